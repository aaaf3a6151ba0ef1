#include "diagnose/check.h"

#include "diagnose/checker.h"
#include "diagnose/flow.h"

#include "diagnose/idle.h"
#include <string.h>

#define MOST_NOTES 100
#define MATCHING_WORK 100000000 /* a few tenths of a second */

gboolean hr_checker_is_full(const HrChecker *checker)
{
  return checker->notes->len >= MOST_NOTES;
}

GArray *hr_checker_select(const HrChecker *checker, HrIndices classes, int week, const HrRule *rule)
{
  GArray *selected = hr_ints_new();

  for (int i = 0; i < classes.n; i++) {
    int c = classes.at[i];
    const HrClass *class = &checker->term->classes[c];
    gboolean in_basket = hr_term_class_basket(checker->term, c) != HR_NONE;

    if ((class->weeks & HR_BIT(week)) && class->slots.n == 0 && !in_basket && !checker->stuck[c] &&
        (rule == NULL || hr_indices_have(rule->covers, c)))
      g_array_append_val(selected, c);
  }
  return selected;
}

int hr_checker_periods(const HrChecker *checker, HrIndices classes)
{
  int periods = 0;

  for (int i = 0; i < classes.n; i++)
    periods += checker->term->classes[classes.at[i]].length;
  return periods;
}

void hr_checker_open_by_day(const HrChecker *checker, HrIndices classes, int *open)
{
  memset(open, 0, sizeof(int) * checker->term->n_days);
  for (int w = 0; w < checker->words; w++) {
    guint64 any = 0;

    for (int i = 0; i < classes.n; i++)
      any |= checker->reach[classes.at[i] * checker->words + w];
    while (any != 0)
      open[checker->term->periods[w * 64 + hr_bits_pop(&any)].day]++;
  }
}

static int compare_reach(gconstpointer a, gconstpointer b, gpointer user_data)
{
  const HrChecker *checker = user_data;

  return memcmp(checker->reach + *(const int *)a * checker->words,
                checker->reach + *(const int *)b * checker->words,
                sizeof(guint64) * checker->words);
}

gboolean hr_checker_find_shortage(HrChecker *checker, HrIndices classes, const int *capacities,
                                  HrShortage *shortage)
{
  if (classes.n == 0 || checker->work <= 0)
    return FALSE;

  g_autofree int *sorted = g_memdup2(classes.at, sizeof(int) * classes.n);
  g_autofree HrNeed *needs = g_new0(HrNeed, classes.n);
  int ones[HR_MAX_PERIODS];
  int n = 0;

  for (int p = 0; p < checker->term->n_periods; p++)
    ones[p] = 1;
  /* Classes that can take the same periods are one need. */
  g_qsort_with_data(sorted, classes.n, sizeof(int), compare_reach, checker);
  checker->work -= 40 * classes.n;
  for (int i = 0; i < classes.n; i++) {
    if (i == 0 || compare_reach(&sorted[i - 1], &sorted[i], checker) != 0)
      needs[n++].slots = checker->reach + sorted[i] * checker->words;
    needs[n - 1].need += checker->term->classes[sorted[i]].length;
    needs[n - 1].most_per_slot++;
  }
  if (hr_flow_shortfall(needs, n, capacities != NULL ? capacities : ones, checker->term->n_periods,
                        &checker->work) == 0)
    return FALSE;
  shortage->need = shortage->have = 0;
  for (int k = 0, first = 0; k < n; first += needs[k++].most_per_slot) {
    if (needs[k].blamed) {
      g_array_append_vals(shortage->classes, sorted + first, needs[k].most_per_slot);
      shortage->need += needs[k].need;
      shortage->have += needs[k].got;
    }
  }
  g_array_sort(shortage->classes, hr_ints_compare);
  return TRUE;
}

/* Taking whichever block ends first gives the most blocks that do not overlap. */
static int count_blocks(const HrChecker *checker, HrIndices classes, int length)
{
  guint64 starts[HR_MAX_PERIODS / 64] = {0};
  int n = 0;

  for (int i = 0; i < classes.n; i++)
    for (int w = 0; w < checker->words; w++)
      starts[w] |= checker->problem->classes[classes.at[i]].start_bits[w];
  for (int p = 0; p < checker->term->n_periods; p += hr_bits_have(starts, p) ? length : 1)
    n += hr_bits_have(starts, p);
  return n;
}

int hr_checker_find_misfit(const HrChecker *checker, HrIndices classes, int lanes,
                           HrShortage *shortage)
{
  guint64 lengths = 0;

  for (int i = 0; i < classes.n; i++)
    lengths |= HR_BIT(checker->term->classes[classes.at[i]].length - 1);
  while (lengths != 0) {
    int length = hr_bits_pop(&lengths) + 1;

    g_array_set_size(shortage->classes, 0);
    for (int i = 0; i < classes.n; i++)
      if (checker->term->classes[classes.at[i]].length >= length)
        g_array_append_val(shortage->classes, classes.at[i]);
    shortage->need = (int)shortage->classes->len;
    shortage->have = lanes * count_blocks(checker, hr_indices_of(shortage->classes), length);
    if (length > 1 && shortage->need > shortage->have)
      return length;
  }
  g_array_set_size(shortage->classes, 0);
  return 0;
}

static HrWeeks find_changing_weeks(const HrTerm *term)
{
  HrWeeks changes = 1;

  for (int c = 0; c < term->n_classes; c++)
    changes |= term->classes[c].weeks ^ term->classes[c].weeks << 1;
  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++)
    for (int m = 0; m < slot->n_meetings; m++)
      changes |= slot->meetings[m].weeks ^ slot->meetings[m].weeks << 1;
  return changes & hr_term_weeks(term);
}

static void find_obstacles(const HrTerm *term, GPtrArray *notes)
{
  static void (*const arguments[])(HrChecker *) = {hr_checker_try_classes, hr_checker_try_fixed,
                                                   hr_checker_try_people,  hr_checker_try_rules,
                                                   hr_checker_try_rooms,   hr_checker_try_parallel};
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  int words = hr_bits_words(term->n_periods);
  g_autofree guint64 *reach = g_new0(guint64, term->n_classes * words);
  g_autofree gboolean *stuck = g_new0(gboolean, term->n_classes);
  HrChecker checker = {term,  problem, notes, find_changing_weeks(term),
                       words, reach,   stuck, MATCHING_WORK};

  for (int c = 0; c < term->n_classes; c++) {
    HrIndices starts = problem->classes[c].starts;

    for (int i = 0; i < starts.n && term->classes[c].slots.n == 0; i++)
      for (int p = starts.at[i]; p < starts.at[i] + term->classes[c].length; p++)
        hr_bits_add(reach + c * words, p);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(arguments); i++)
    arguments[i](&checker);
}

/* It counts as the Teaching page does: the meetings that a course has for its students are one. */
static void warn_of_untaught(const HrTerm *term, GPtrArray *notes)
{
  g_autoptr(GArray) untaught = hr_ints_new();
  g_autofree gboolean *counted = g_new0(gboolean, term->n_series + 1);

  for (int c = 0; c < term->n_classes && term->n_teachers > 0; c++) {
    const HrClass *class = &term->classes[c];

    if (class->teachers.n == 0 && (!counted[class->series] || *class->name != '\0')) {
      g_array_append_val(untaught, c);
      counted[class->series] = TRUE;
    }
  }
  if (untaught->len == 0)
    return;

  g_autofree char *names = hr_bar_name_classes(term, hr_indices_of(untaught));
  hr_notes_add(notes, HR_NOTE_WARNING, HR_SHEET_TEACHING, NULL, -1,
               hr_plural("%d class has no teacher yet: %s.", "%d classes have no teacher yet: %s.",
                         untaught->len),
               (int)untaught->len, names);
}

GPtrArray *hr_check_obstacles(const HrTerm *term)
{
  GPtrArray *notes = hr_notes_new();

  hr_notes_copy(notes, term->notes, HR_NOTE_OBSTACLE);
  if (term->n_starts > 0 && term->n_classes > 0)
    find_obstacles(term, notes);
  return notes;
}

void hr_check_warn(const HrTerm *term, GPtrArray *notes)
{
  hr_notes_copy(notes, term->notes, HR_NOTE_WARNING);
  warn_of_untaught(term, notes);
  hr_warn_of_idle(term, notes);
}

GPtrArray *hr_check(const HrTerm *term)
{
  GPtrArray *notes = hr_check_obstacles(term);

  hr_check_warn(term, notes);
  return notes;
}
