#include "engine/evaluate/weighted-violations.h"

#include "engine/evaluate/amount.h"

static inline void set_undoably(HrWeightedViolations *violations, gint64 *at, gint64 value)
{
  violations->undos[violations->n_undos++] = (HrUndo){at, *at};
  *at = value;
}

static inline gint64 amount_of(HrWeightedViolations *violations, const HrWeightedMust *must,
                               int day)
{
  const HrProblem *problem = violations->problem;

  if (must->masks == NULL)
    return hr_amount_on_places(problem, &must->constraint, violations->partial->places, day,
                               violations->scratch);
  if (day == HR_NONE)
    return hr_amount_of_week(problem->term, &must->constraint, must->masks);

  gint64 amount = hr_amount_of_day(problem->term, &must->constraint, day, must->masks[day]);

  /* A day can be mended by emptying it, too. */
  if (amount > HR_ONE && must->masks[day] != 0)
    return MIN(amount, __builtin_popcountll(must->masks[day]) * HR_ONE);
  return amount;
}

/* A day too many counts the same however full it is, which shows no way to be rid of it. The
 * periods on the lightest days do. */
static gint64 weigh_days(const HrWeightedViolations *violations, const HrWeightedMust *must,
                         gint64 amount)
{
  gboolean at_times = (must->constraint.rule->type->flags & HR_RULE_TAKES_TIMES) != 0;
  int loads[HR_MAX_DAYS];
  int n = 0;
  int periods = 0;

  for (int d = 0; d < violations->problem->n_days; d++) {
    loads[n] =
        __builtin_popcountll(must->masks[d] & (at_times ? must->constraint.rule->times[d] : ~0ULL));
    n += loads[n] > 0;
  }
  for (gint64 left = amount; left > 0 && n > 0; left -= HR_ONE) {
    int lightest = 0;

    for (int i = 1; i < n; i++)
      lightest = loads[i] < loads[lightest] ? i : lightest;
    periods += loads[lightest];
    loads[lightest] = loads[--n];
  }
  return amount + (gint64)(violations->problem->tuning.extra_day_period *
                           (double)(periods * HR_ONE - amount));
}

static gint64 measure(HrWeightedViolations *violations, HrWeightedMust *must)
{
  gint64 amount = must->amounts != NULL ? must->sum : amount_of(violations, must, HR_NONE);

  for (guint64 days = must->amounts != NULL ? violations->days : 0; days != 0;) {
    int day = hr_bits_pop(&days);
    gint64 on_day = amount_of(violations, must, day);

    if (on_day != must->amounts[day]) {
      amount += on_day - must->amounts[day];
      set_undoably(violations, &must->amounts[day], on_day);
      set_undoably(violations, &must->sum, amount);
    }
  }
  if (amount == 0)
    return 0;
  if (must->constraint.rule->type->shape == HR_SHAPE_MAX_DAYS && must->masks != NULL)
    return weigh_days(violations, must, amount);
  return amount;
}

/* Brings a must up to date, and returns the rise in its cost. */
static inline double review(HrWeightedViolations *violations, int index)
{
  HrWeightedMust *must = &violations->musts[index];
  gint64 was = must->excess;
  gint64 excess = measure(violations, must);

  must->trial = violations->trial;
  if (excess == was)
    return 0;
  set_undoably(violations, &must->excess, excess);
  if (excess == 0 || was == 0)
    violations->turned[violations->n_turned++] = index;
  return must->weight * (double)(excess - was) / HR_ONE;
}

static void note_turned(HrWeightedViolations *violations)
{
  for (int t = 0; t < violations->n_turned; t++) {
    int index = violations->turned[t];
    const HrWeightedMust *must = &violations->musts[index];

    for (int i = 0; i < must->constraint.classes.n; i++)
      violations->blame[must->constraint.classes.at[i]] += must->excess > 0 ? 1 : -1;
    if (must->excess > 0)
      violations->broken[violations->n_broken++] = index;
    for (int i = 0; must->excess == 0 && i < violations->n_broken; i++)
      if (violations->broken[i] == index)
        violations->broken[i] = violations->broken[--violations->n_broken];
  }
}

/* The rise in the cost of those musts of a move that were broken, or unless it is exact, the most
 * that it could fall by. */
static double add_broken(HrWeightedViolations *violations, const HrMove *move,
                         const HrIndices *lists, gboolean exact)
{
  double rise = 0;

  for (const HrClassMove *moved = move->at; moved < move->at + move->n; moved++) {
    HrIndices list = lists[moved->class_index];

    for (int i = 0; violations->blame[moved->class_index] > 0 && i < list.n; i++) {
      int index = list.at[i];
      const HrWeightedMust *must = &violations->musts[index];

      if (must->excess > 0 && must->trial != violations->trial)
        rise += exact ? review(violations, index) : -must->weight * (double)must->excess / HR_ONE;
    }
  }
  return rise;
}

/* The other musts can only cost more, so this stops once nothing is left to spend. The must that
 * stopped it moves up its list, to be asked sooner next time. */
static double spend_on_unbroken(HrWeightedViolations *violations, const HrMove *move,
                                const HrIndices *lists, double left)
{
  for (int m = 0; m < move->n && left >= 0; m++) {
    HrIndices list = lists[move->at[m].class_index];
    int *at = (int *)list.at;

    for (int i = 0; i < list.n; i++) {
      int index = at[i];

      if (violations->musts[index].trial == violations->trial)
        continue;
      left -= review(violations, index);
      if (left < 0) {
        at[i] = at[i / 2];
        at[i / 2] = index;
        break;
      }
    }
  }
  return left;
}

static void flip_masks(HrWeightedViolations *violations, int c, int start)
{
  const HrProblem *problem = violations->problem;
  const HrCompiledClass *compiled = &problem->classes[c];

  if (start == HR_NONE)
    return;

  const HrPeriod *period = &problem->term->periods[start];

  violations->days |= HR_BIT(period->day);
  for (int i = 0; i < compiled->tracks.n; i++) {
    int track = compiled->tracks.at[i];
    int length = problem->tracks[track].starts_only ? 1 : compiled->length;

    violations->masks[track * problem->n_days + period->day] ^= hr_mask_first(length)
                                                                << period->index;
  }
}

/* Gives the first n classes of a move their new starts, or their old ones back. */
static void shift(HrWeightedViolations *violations, const HrMove *move, int n, gboolean back)
{
  for (const HrClassMove *moved = move->at; moved < move->at + n; moved++) {
    violations->partial->places[moved->class_index].start = (back ? moved->from : moved->to).start;
    flip_masks(violations, moved->class_index, moved->from.start);
    flip_masks(violations, moved->class_index, moved->to.start);
  }
}

static gboolean is_affordable(HrWeightedViolations *violations, HrMove *move, double left)
{
  if (move->at[0].from.start != move->at[0].to.start) {
    double hope = -add_broken(violations, move, violations->room_musts, FALSE);

    if (!hr_move_keeps_order(move, violations->partial))
      return FALSE;
    left -= add_broken(violations, move, violations->time_musts, TRUE);
    left = spend_on_unbroken(violations, move, violations->time_musts, left + hope);
    if (left < 0)
      return FALSE;
    left -= hope;
  }
  if (hr_room_assignment_find(&violations->assignment, move)) {
    left -= add_broken(violations, move, violations->room_musts, TRUE);
    if (spend_on_unbroken(violations, move, violations->room_musts, left) >= 0)
      return TRUE;
  }
  hr_room_assignment_undo(&violations->assignment, move);
  return FALSE;
}

gboolean hr_weighted_violations_try(HrWeightedViolations *violations, HrMove *move,
                                    double allowance)
{
  int n = move->n;

  if (allowance < 0) {
    int blame = 0;

    for (int i = 0; i < n; i++)
      blame += violations->blame[move->at[i].class_index];
    if (blame == 0)
      return FALSE;
  }
  violations->trial++;
  violations->days = 0;
  violations->n_undos = violations->n_turned = 0;
  shift(violations, move, n, FALSE);
  if (!is_affordable(violations, move, allowance)) {
    shift(violations, move, n, TRUE);
    while (violations->n_undos-- > 0)
      *violations->undos[violations->n_undos].at = violations->undos[violations->n_undos].was;
    return FALSE;
  }
  for (const HrClassMove *moved = move->at; moved < move->at + n; moved++) {
    hr_partial_flip_time(violations->partial, moved->class_index, moved->from.start);
    hr_partial_flip_time(violations->partial, moved->class_index, moved->to.start);
  }
  note_turned(violations);
  return TRUE;
}

double hr_weighted_violations_of_class(const HrWeightedViolations *violations, int class_index)
{
  HrIndices lists[] = {violations->time_musts[class_index], violations->room_musts[class_index]};
  double cost = 0;

  for (int l = 0; l < 2 && violations->blame[class_index] > 0; l++) {
    for (int i = 0; i < lists[l].n; i++) {
      const HrWeightedMust *must = &violations->musts[lists[l].at[i]];

      cost += must->weight * (double)must->excess / HR_ONE;
    }
  }
  return cost;
}

static void add_musts(HrWeightedViolations *violations)
{
  const HrProblem *problem = violations->problem;
  g_autofree int *numbers = g_new(int, problem->n_watched + 1);

  for (int k = 0; k < problem->n_watched; k++)
    numbers[k] = k < problem->n_watched_musts ? k : HR_NONE;
  violations->time_musts = hr_problem_select_watch(problem, HR_WATCH_TIME, numbers);
  violations->room_musts = hr_problem_select_watch(problem, HR_WATCH_ROOM, numbers);
  violations->n_musts = problem->n_watched_musts;
  violations->musts = g_new(HrWeightedMust, violations->n_musts + 1);
  for (int k = 0; k < violations->n_musts; k++) {
    const HrConstraint *constraint = problem->watched[k];

    violations->musts[k] = (HrWeightedMust){
        .constraint = *constraint,
        .masks = constraint->track != HR_NONE
                     ? violations->masks + constraint->track * problem->n_days
                     : NULL,
        .amounts = constraint->daily ? g_new0(gint64, problem->n_days) : NULL,
        .weight = 1,
    };
  }
}

void hr_weighted_violations_init(HrWeightedViolations *violations, const HrProblem *problem,
                                 const HrPlace *places, HrRandom *random)
{
  *violations = (HrWeightedViolations){
      .problem = problem,
      .partial = hr_partial_new(problem),
      .costs = hr_cost_tables_new(problem),
      .masks = g_new0(guint64, (gsize)problem->n_tracks * problem->n_days + 1),
      .blame = g_new0(int, problem->n_classes + 1),
      .scratch = g_new(int, problem->n_classes + 1),
  };
  hr_room_assignment_init(&violations->assignment, violations->partial, violations->costs, random);
  for (int c = 0; c < problem->n_classes; c++) {
    hr_partial_move(violations->partial, c, places[c]);
    flip_masks(violations, c, places[c].start);
  }
  add_musts(violations);
  for (int c = 0; c < problem->n_classes; c++)
    violations->assignment.may_change_room[c] = violations->room_musts[c].n == 0;
  violations->broken = g_new(int, violations->n_musts + 1);
  violations->turned = g_new(int, violations->n_musts + 1);
  violations->undos = g_new(HrUndo, (gsize)violations->n_musts * (2 * problem->n_days + 1) + 1);
  violations->days = hr_mask_first(problem->n_days);
  for (int k = 0; k < violations->n_musts; k++)
    review(violations, k);
  note_turned(violations);
}

void hr_weighted_violations_clear(HrWeightedViolations *violations)
{
  for (int k = 0; k < violations->n_musts; k++)
    g_free(violations->musts[k].amounts);
  hr_room_assignment_clear(&violations->assignment);
  hr_cost_tables_free(violations->costs);
  hr_partial_free(violations->partial);
  g_free(violations->masks);
  g_free(violations->musts);
  g_free(violations->time_musts);
  g_free(violations->room_musts);
  g_free(violations->broken);
  g_free(violations->blame);
  g_free(violations->undos);
  g_free(violations->turned);
  g_free(violations->scratch);
}
