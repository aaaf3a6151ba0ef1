/* Too many classes for their times, by the clock. Take a few moments of a week, so that every
 * possible meeting holds one. Each class is under way at some least number of them, and each moment
 * has room for one class of a person, or for as many as there are open rooms. */
#include "diagnose/checker.h"

/* A moment is a minute of the week, counted from the start of its first day. */
static int start_moment(const HrMeeting *meeting)
{
  return meeting->day * HR_DAY_MINUTES + meeting->start;
}

static int last_moment(const HrMeeting *meeting)
{
  return meeting->day * HR_DAY_MINUTES + meeting->end - 1;
}

static int compare_ends(gconstpointer a, gconstpointer b)
{
  return last_moment(a) - last_moment(b);
}

/* int, ascending: as few as there can be. */
static GArray *choose_moments(HrChecker *checker, HrIndices classes, int week)
{
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(HrMeeting));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GArray *moments = hr_ints_new();
  int latest = HR_NONE;

  for (int i = 0; i < classes.n; i++) {
    HrIndices starts = checker->problem->classes[classes.at[i]].starts;
    int length = checker->term->classes[classes.at[i]].length;

    for (int k = 0; k < starts.n; k++) {
      HrMeeting meetings[HR_MAX_SLOT_MEETINGS];

      if (!g_hash_table_add(seen,
                            GINT_TO_POINTER(starts.at[k] * (HR_MAX_DAY_PERIODS + 1) + length)))
        continue;

      int n = hr_term_meetings(checker->term, classes.at[i], starts.at[k], meetings);
      for (int m = 0; m < n; m++)
        if (meetings[m].weeks & HR_BIT(week))
          g_array_append_val(all, meetings[m]);
    }
    checker->work -= 100 * starts.n;
  }
  g_array_sort(all, compare_ends);
  for (guint i = 0; i < all->len; i++) {
    if (start_moment(&g_array_index(all, HrMeeting, i)) > latest) {
      latest = last_moment(&g_array_index(all, HrMeeting, i));
      g_array_append_val(moments, latest);
    }
  }
  return moments;
}

static int count_before(HrIndices moments, int moment)
{
  int low = 0;

  for (int high = moments.n; low < high;) {
    int middle = (low + high) / 2;

    if (moments.at[middle] < moment)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* The fewest of the moments at which the class is under way, from any of its starts. */
static int count_held(const HrChecker *checker, int c, HrIndices moments, int week)
{
  HrIndices starts = checker->problem->classes[c].starts;
  int fewest = moments.n;

  for (int k = 0; k < starts.n && fewest > 0; k++) {
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int n = hr_term_meetings(checker->term, c, starts.at[k], meetings);
    int held = 0;

    for (int m = 0; m < n; m++)
      if (meetings[m].weeks & HR_BIT(week))
        held += count_before(moments, last_moment(&meetings[m]) + 1) -
                count_before(moments, start_moment(&meetings[m]));
    fewest = MIN(fewest, held);
  }
  return fewest;
}

static int count_places(HrChecker *checker, const guint64 *rooms, HrIndices moments, int week)
{
  int places = 0;

  for (int w = 0; w < checker->problem->room_words; w++) {
    for (guint64 bits = rooms[w]; bits != 0;) {
      const HrRoom *room = &checker->term->rooms[w * 64 + hr_bits_pop(&bits)];

      for (int i = 0; i < moments.n; i++) {
        int minute = moments.at[i] % HR_DAY_MINUTES;
        HrMeeting moment = {moments.at[i] / HR_DAY_MINUTES, minute, minute + 1,
                            .weeks = HR_BIT(week)};

        places +=
            hr_windows_overlapping(room->wishes.windows[HR_LEVEL_UNAVAILABLE], &moment) == NULL;
      }
      checker->work -= 4 * moments.n;
    }
  }
  return places;
}

static gboolean is_crowd(HrChecker *checker, HrIndices classes, const guint64 *rooms, int week,
                         GArray *crowd)
{
  g_autoptr(GArray) chosen = choose_moments(checker, classes, week);
  HrIndices moments = hr_indices_of(chosen);
  int need = 0;

  for (int i = 0; i < classes.n; i++) {
    const HrClass *class = &checker->term->classes[classes.at[i]];
    int held = count_held(checker, classes.at[i], moments, week);

    need += held * (rooms != NULL && class->suites.n == 0 ? class->room_count : 1);
    if (held > 0)
      g_array_append_val(crowd, classes.at[i]);
  }
  if (need > (rooms != NULL ? count_places(checker, rooms, moments, week) : moments.n))
    return TRUE;
  g_array_set_size(crowd, 0);
  return FALSE;
}

/* The classes of the week. Of a basket one person has one course, so the first stands for all. */
static GArray *select_classes(const HrChecker *checker, HrIndices classes, int week,
                              gboolean of_person)
{
  const HrTerm *term = checker->term;
  g_autofree int *taken = g_new0(int, term->n_baskets + 1); /* the course plus 1 */
  GArray *selected = hr_ints_new();

  for (int i = 0; i < classes.n; i++) {
    const HrClass *class = &term->classes[classes.at[i]];
    int basket = of_person ? hr_term_class_basket(term, classes.at[i]) : HR_NONE;

    if (checker->stuck[classes.at[i]] || !(class->weeks & HR_BIT(week)))
      continue;
    if (basket != HR_NONE && taken[basket] == 0)
      taken[basket] = class->course + 1;
    if (basket == HR_NONE || taken[basket] == class->course + 1)
      g_array_append_val(selected, classes.at[i]);
  }
  return selected;
}

static gboolean starts_lie_within(HrChecker *checker, int c, int other)
{
  HrIndices starts = checker->problem->classes[c].starts;
  int i = 0;

  while (i < starts.n && hr_problem_may_start(checker->problem, other, starts.at[i]))
    i++;
  checker->work -= 2 + 2 * i;
  return i == starts.n;
}

/* Tries the classes that have no other starts than one of them has, and then all. */
static gboolean find_in_week(HrChecker *checker, HrIndices classes, const guint64 *rooms, int week,
                             GArray *crowd)
{
  g_autofree gboolean *tried = g_new0(gboolean, classes.n + 1);
  g_autoptr(GArray) within = hr_ints_new();

  for (int i = 0; i < classes.n && checker->work > 0; i++) {
    const HrCompiledClass *widest = &checker->problem->classes[classes.at[i]];

    if (tried[i])
      continue;
    g_array_set_size(within, 0);
    for (int k = 0; k < classes.n; k++) {
      if (starts_lie_within(checker, classes.at[k], classes.at[i])) {
        g_array_append_val(within, classes.at[k]);
        tried[k] |= checker->problem->classes[classes.at[k]].starts.n == widest->starts.n;
      }
    }
    if (within->len > 1 && (int)within->len < classes.n &&
        is_crowd(checker, hr_indices_of(within), rooms, week, crowd))
      return TRUE;
  }
  return classes.n > 1 && checker->work > 0 && is_crowd(checker, classes, rooms, week, crowd);
}

gboolean hr_checker_find_crowd(HrChecker *checker, HrIndices classes, const guint64 *rooms,
                               GArray *crowd)
{
  for (HrWeeks weeks = checker->weeks; weeks != 0 && checker->work > 0;) {
    int week = hr_bits_pop(&weeks);
    g_autoptr(GArray) selected = select_classes(checker, classes, week, rooms == NULL);

    if (find_in_week(checker, hr_indices_of(selected), rooms, week, crowd))
      return TRUE;
  }
  return FALSE;
}
