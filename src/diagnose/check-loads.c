/* People and rooms that have more classes than time. */
#include "diagnose/checker.h"

#include "base/text.h"

#define MOST_NAMED 4

static int available_periods(const HrTerm *term, const HrPerson *person)
{
  int n = 0;

  for (int d = 0; d < term->n_days; d++)
    n += __builtin_popcountll(hr_mask_first(term->days[d].n_periods) & ~term->days[d].blocked &
                              ~person->wishes.unavailable[d]);
  return n;
}

static gboolean check_total(HrChecker *checker, const HrPerson *person, int week)
{
  g_autoptr(GArray) classes = hr_checker_select(checker, person->classes, week, NULL);
  int need = hr_checker_periods(checker, hr_indices_of(classes));
  int have = available_periods(checker->term, person);

  if (need <= have)
    return FALSE;
  hr_checker_obstacle(checker, person->row, -1,
                      person->role == HR_PERSON_TEACHER
                          ? hr_plural("%s has %d period to teach but is available for %d.",
                                      "%s has %d periods to teach but is available for %d.", need)
                          : hr_plural("%s has %d period of classes but is available for %d.",
                                      "%s has %d periods of classes but is available for %d.",
                                      need),
                      person->name, need, have);
  return TRUE;
}

static gboolean check_fit(HrChecker *checker, const HrPerson *person, int week)
{
  g_autoptr(GArray) classes = hr_checker_select(checker, person->classes, week, NULL);
  g_autoptr(GArray) blamed = hr_ints_new();
  HrShortage shortage = {blamed};
  gboolean is_short = hr_checker_find_shortage(checker, hr_indices_of(classes), NULL, &shortage);
  int length = is_short ? 0 : hr_checker_find_misfit(checker, hr_indices_of(classes), 1, &shortage);

  if (!is_short && length == 0)
    return FALSE;

  g_autofree char *names = hr_bar_name_classes(checker->term, hr_indices_of(blamed));
  if (is_short)
    hr_checker_obstacle(
        checker, person->row, -1,
        hr_plural("%s needs %d period for these classes, but their possible times give %d: %s.",
                  "%s needs %d periods for these classes, but their possible times give %d: %s.",
                  shortage.need),
        person->name, shortage.need, shortage.have, names);
  else
    hr_checker_obstacle(
        checker, person->row, -1,
        hr_plural("%s has %d class of %d or more periods, but has time for %d: %s.",
                  "%s has %d classes of %d or more periods, but has time for %d: %s.",
                  shortage.need),
        person->name, shortage.need, length, shortage.have, names);
  return TRUE;
}

/* This looks at every week itself. */
static gboolean check_crowd(HrChecker *checker, const HrPerson *person, int week)
{
  g_autoptr(GArray) crowd = hr_ints_new();

  if (week > 0 || !checker->term->by_clock ||
      !hr_checker_find_crowd(checker, person->classes, NULL, crowd))
    return FALSE;

  g_autofree char *names = hr_bar_name_classes(checker->term, hr_indices_of(crowd));
  hr_checker_obstacle(checker, person->row, -1,
                      _("%s has more classes than fit in their possible times: %s."), person->name,
                      names);
  return TRUE;
}

void hr_checker_try_people(HrChecker *checker)
{
  const HrTerm *term = checker->term;
  /* People with the same classes have the same trouble, and so do the groups of a section. */
  g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
  gboolean (*const arguments[])(HrChecker *, const HrPerson *, int) = {check_total, check_fit,
                                                                       check_crowd};

  for (gsize a = 0; a < G_N_ELEMENTS(arguments); a++) {
    /* Only the first argument looks at a person's own absences. */
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);

    for (int p = 0; p < term->n_people && !hr_checker_is_full(checker); p++) {
      const HrPerson *person = &term->people[p];

      if (checker->problem->cohort_of[p] == HR_NONE)
        continue;

      gpointer cohort = (gpointer)&checker->problem->cohorts[checker->problem->cohort_of[p]];
      gboolean skip = g_hash_table_contains(done, person->row) ||
                      g_hash_table_contains(done, cohort) ||
                      (a > 0 && g_hash_table_contains(tried, cohort));
      gboolean found = FALSE;
      for (HrWeeks weeks = checker->weeks; weeks != 0 && !skip && !found;)
        found = arguments[a](checker, person, hr_bits_pop(&weeks));
      if (found)
        g_hash_table_add(done, (gpointer)person->row);
      g_hash_table_add(found ? done : tried, cohort);
    }
  }
}

/* Rooms that some class may use, and the classes that may use exactly those. */
typedef struct {
  const guint64 *rooms;
  int n_rooms;
  GArray *classes;
} Pool;

static void pool_free(gpointer block)
{
  g_array_unref(((Pool *)block)->classes);
  g_free(block);
}

static int compare_pools(gconstpointer a, gconstpointer b)
{
  return (*(Pool *const *)a)->n_rooms - (*(Pool *const *)b)->n_rooms;
}

static Pool *add_pool(GPtrArray *pools, const guint64 *rooms, int n_rooms)
{
  Pool *pool = g_new(Pool, 1);

  *pool = (Pool){rooms, n_rooms, hr_ints_new()};
  g_ptr_array_add(pools, pool);
  return pool;
}

/* The smallest first, so that a note names as few rooms as it can. */
static GPtrArray *find_pools(const HrProblem *problem)
{
  GPtrArray *pools = g_ptr_array_new_with_free_func(pool_free);
  g_autoptr(GHashTable) known =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

  for (int c = 0; c < problem->n_classes; c++) {
    const HrCompiledClass *compiled = &problem->classes[c];

    if (compiled->roomless || compiled->rooms.n == 0)
      continue;

    GBytes *key = g_bytes_new_static(compiled->room_bits, sizeof(guint64) * problem->room_words);
    Pool *pool = g_hash_table_lookup(known, key);
    if (pool == NULL)
      pool = add_pool(pools, compiled->room_bits, compiled->rooms.n);
    g_hash_table_insert(known, key, pool);
    g_array_append_val(pool->classes, c);
  }
  g_ptr_array_sort(pools, compare_pools);
  return pools;
}

static GArray *classes_within(HrChecker *checker, const GPtrArray *pools, const Pool *pool)
{
  GArray *classes = hr_ints_new();

  for (guint i = 0; i < pools->len; i++) {
    const Pool *other = pools->pdata[i];
    guint64 outside = 0;

    for (int w = 0; w < checker->problem->room_words && outside == 0; w++)
      outside = other->rooms[w] & ~pool->rooms[w];
    if (outside == 0)
      g_array_append_vals(classes, other->classes->data, other->classes->len);
  }
  checker->work -= 4 * (pools->len + classes->len);
  return classes;
}

/* "Too few rooms", with their kind if the classes have one in common that the rooms have too. */
static char *name_shortage(const HrTerm *term, const Pool *pool, HrIndices classes)
{
  int kind = term->classes[classes.at[0]].kind;

  for (int i = 0; i < classes.n; i++)
    if (term->classes[classes.at[i]].kind != kind)
      kind = HR_NONE;
  for (int r = 0; r < term->n_rooms; r++)
    if (hr_bits_have(pool->rooms, r) && !hr_indices_have(term->rooms[r].kinds, kind))
      kind = HR_NONE;
  return kind != HR_NONE ? g_strdup_printf(_("Too few rooms of the kind “%s”"), term->kinds[kind])
                         : g_strdup(_("Too few rooms"));
}

static void report_rooms(HrChecker *checker, const Pool *pool, const HrShortage *shortage,
                         int length)
{
  const HrTerm *term = checker->term;
  g_autofree const char **rooms = g_new0(const char *, term->n_rooms + 1);
  const HrRow *row = term->rooms[0].row;

  for (int r = 0, n = 0; r < term->n_rooms; r++) {
    if (hr_bits_have(pool->rooms, r)) {
      row = n == 0 ? term->rooms[r].row : row;
      rooms[n++] = term->rooms[r].name;
    }
  }

  g_autofree char *lack = name_shortage(term, pool, hr_indices_of(shortage->classes));
  g_autofree char *where = hr_names_enumerate(rooms, MOST_NAMED);
  g_autofree char *names = hr_bar_name_classes(term, hr_indices_of(shortage->classes));
  if (term->by_clock)
    hr_checker_obstacle(
        checker, row, -1,
        _("%s: these classes need %s, and do not all fit in their possible times: %s."), lack,
        where, names);
  else if (length == 0)
    hr_checker_obstacle(
        checker, row, -1,
        hr_plural("%s: classes need %d period in %s, but can get only %d. They are %s.",
                  "%s: classes need %d periods in %s, but can get only %d. They are %s.",
                  shortage->need),
        lack, shortage->need, where, shortage->have, names);
  else
    hr_checker_obstacle(
        checker, row, -1,
        hr_plural("%s: %d class of %d or more periods needs %s, where only %d fit: %s.",
                  "%s: %d classes of %d or more periods need %s, where only %d fit: %s.",
                  shortage->need),
        lack, shortage->need, length, where, shortage->have, names);
  for (guint i = 0; i < shortage->classes->len; i++)
    checker->stuck[g_array_index(shortage->classes, int, i)] = TRUE;
}

static void check_pool(HrChecker *checker, const GPtrArray *pools, const Pool *pool)
{
  const HrProblem *problem = checker->problem;
  g_autoptr(GArray) within = classes_within(checker, pools, pool);
  int capacities[HR_MAX_PERIODS] = {0};

  if (checker->term->by_clock) {
    g_autoptr(GArray) crowd = hr_ints_new();

    if (hr_checker_find_crowd(checker, hr_indices_of(within), pool->rooms, crowd))
      report_rooms(checker, pool, &(HrShortage){crowd}, 0);
    return;
  }
  for (int p = 0; p < problem->n_periods; p++)
    for (int w = 0; w < problem->room_words; w++)
      capacities[p] += __builtin_popcountll(pool->rooms[w] &
                                            ~problem->closed_rooms[p * problem->room_words + w]);
  for (HrWeeks weeks = checker->weeks; weeks != 0;) {
    g_autoptr(GArray) classes =
        hr_checker_select(checker, hr_indices_of(within), hr_bits_pop(&weeks), NULL);
    g_autoptr(GArray) blamed = hr_ints_new();
    HrShortage shortage = {blamed};
    int length = 0;

    if (hr_checker_find_shortage(checker, hr_indices_of(classes), capacities, &shortage) ||
        (length = hr_checker_find_misfit(checker, hr_indices_of(classes), pool->n_rooms,
                                         &shortage)) > 0) {
      report_rooms(checker, pool, &shortage, length);
      return;
    }
  }
}

void hr_checker_try_rooms(HrChecker *checker)
{
  const HrProblem *problem = checker->problem;
  g_autoptr(GPtrArray) pools = find_pools(problem);
  g_autofree guint64 *used = g_new0(guint64, problem->room_words + 1);
  int n_used = 0;

  /* Pools that overlap may each have room enough, and not all of them together. */
  for (int w = 0; w < problem->room_words; w++) {
    for (guint i = 0; i < pools->len; i++)
      used[w] |= ((const Pool *)pools->pdata[i])->rooms[w];
    n_used += __builtin_popcountll(used[w]);
  }
  add_pool(pools, used, n_used);
  for (guint i = 0; i < pools->len && checker->work > 0 && !hr_checker_is_full(checker); i++)
    check_pool(checker, pools, pools->pdata[i]);
}
