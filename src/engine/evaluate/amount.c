#include "engine/evaluate/amount.h"

#include <string.h>

#define FEW_A_DAY 3

static gint64 days_short(const HrTerm *term, const HrConstraint *constraint, const HrPlace *places)
{
  guint64 days = 0;
  int missing = constraint->rule->limit;

  for (int i = 0; i < constraint->classes.n; i++) {
    int start = places[constraint->classes.at[i]].start;

    if (start != HR_NONE) {
      guint64 day = HR_BIT(term->periods[start].day);

      missing -= (days & day) == 0;
      days |= day;
    }
  }
  return MAX(missing, 0) * HR_ONE;
}

static gint64 extra_rooms(const HrConstraint *constraint, const HrPlace *places, int *rooms)
{
  int n = 0;

  for (int i = 0; i < constraint->classes.n; i++) {
    HrPlace place = places[constraint->classes.at[i]];
    int seen = place.start == HR_NONE || place.room == HR_NONE;

    for (int j = 0; j < n; j++)
      seen |= rooms[j] == place.room;
    rooms[n] = place.room;
    n += !seen;
  }
  return MAX(n - 1, 0) * HR_ONE;
}

static int gather(const HrTerm *term, const HrConstraint *constraint, const HrPlace *places,
                  int day, int *classes)
{
  int first = day == HR_NONE ? 0 : term->days[day].first;
  guint span = day == HR_NONE ? term->n_periods : term->days[day].n_periods;
  int n = 0;

  for (int i = 0; i < constraint->classes.n; i++) {
    classes[n] = constraint->classes.at[i];
    n += (guint)(places[classes[n]].start - first) < span;
  }
  return n;
}

/* Whether some session of one day may have two rooms. Mostly none has, and this is quicker than
 * counting them. */
static gboolean may_mix_rooms(const HrProblem *problem, const int *classes, int n,
                              const HrPlace *places)
{
  const HrPeriod *periods = problem->term->periods;
  gint16 first_room[HR_MAX_DAY_PERIODS];
  guint64 seen = 0;

  for (int i = 0; i < n; i++) {
    HrPlace place = places[classes[i]];
    int end = hr_problem_end(problem, classes[i], place.start);

    for (int p = place.start; p < end && place.room != HR_NONE; p++) {
      int session = periods[p].session & 63;

      if ((seen & HR_BIT(session)) && first_room[session] != place.room)
        return TRUE;
      seen |= HR_BIT(session);
      first_room[session] = place.room;
    }
  }
  return FALSE;
}

static gboolean mixes_campuses(const HrTerm *term, const int *classes, int n, const HrPlace *places)
{
  int first[HR_MAX_DAYS];
  guint64 seen = 0;

  for (int i = 0; i < n; i++) {
    HrPlace place = places[classes[i]];
    int campus = place.room != HR_NONE ? term->rooms[place.room].campus : HR_NONE;
    int day = term->periods[place.start].day;

    if (campus == HR_NONE)
      continue;
    if ((seen & HR_BIT(day)) && first[day] != campus)
      return TRUE;
    seen |= HR_BIT(day);
    first[day] = campus;
  }
  return FALSE;
}

/* Keeps only the classes that share a period with another, which are few, and returns how many. */
static int keep_overlapping(const HrTerm *term, int *classes, int n, const HrPlace *places)
{
  guint64 once[HR_MAX_DAYS];
  guint64 twice[HR_MAX_DAYS];
  guint64 any = 0;
  int kept = 0;

  memset(once, 0, term->n_days * sizeof *once);
  memset(twice, 0, term->n_days * sizeof *twice);
  for (int i = 0; i < n; i++) {
    int start = places[classes[i]].start;
    int day = term->periods[start].day;
    guint64 mask = hr_term_class_mask(term, classes[i], start);

    twice[day] |= once[day] & mask;
    once[day] |= mask;
    any |= twice[day];
  }
  for (int i = 0; i < n && any != 0; i++) {
    int start = places[classes[i]].start;

    classes[kept] = classes[i];
    kept += (twice[term->periods[start].day] & hr_term_class_mask(term, classes[i], start)) != 0;
  }
  return kept;
}

static gboolean crowds_a_day(const HrTerm *term, const HrConstraint *constraint,
                             const HrPlace *places)
{
  guint64 seen[FEW_A_DAY + 1] = {G_MAXUINT64};
  int limit = constraint->rule->limit;
  guint64 crowded = 0;

  if (limit < 0 || limit > FEW_A_DAY)
    return TRUE;
  /* seen[k] has the days with at least k classes. */
  for (int i = 0; i < constraint->classes.n; i++) {
    int start = places[constraint->classes.at[i]].start;
    guint64 day = start != HR_NONE ? HR_BIT(term->periods[start].day) : 0;

    crowded |= seen[limit] & day;
    for (int k = FEW_A_DAY; k > 0; k--)
      seen[k] |= seen[k - 1] & day;
  }
  return crowded != 0;
}

static void sort_by_start(int *classes, int n, const HrPlace *places)
{
  for (int i = 1; i < n; i++) {
    int c = classes[i];
    int j = i;

    for (; j > 0 && places[classes[j - 1]].start > places[c].start; j--)
      classes[j] = classes[j - 1];
    classes[j] = c;
  }
}

gint64 hr_amount_on_places(const HrProblem *problem, const HrConstraint *constraint,
                           const HrPlace *places, int day, int *scratch)
{
  const HrTerm *term = problem->term;
  const HrRuleType *type = constraint->rule->type;

  if (type->shape == HR_SHAPE_MIN_DAYS)
    return days_short(term, constraint, places);
  if (type->shape == HR_SHAPE_EXTRA_ROOMS)
    return extra_rooms(constraint, places, scratch);

  if (type->shape == HR_SHAPE_PER_DAY && !crowds_a_day(term, constraint, places))
    return 0;

  int n = gather(term, constraint, places, day, scratch);
  if (type->shape == HR_SHAPE_APART && (n = keep_overlapping(term, scratch, n, places)) == 0)
    return 0;

  if (n == 0 && type->unit == HR_UNIT_CLASS)
    return 0;
  if (type->shape == HR_SHAPE_SESSION_ROOMS && !may_mix_rooms(problem, scratch, n, places))
    return 0;
  if (type->shape == HR_SHAPE_CAMPUSES && !mixes_campuses(term, scratch, n, places))
    return 0;
  if (type->unit != HR_UNIT_SET)
    sort_by_start(scratch, n, places);
  return type->amount(&(HrCase){term, constraint->rule, places, scratch, n, constraint->person, day,
                                constraint->series});
}
