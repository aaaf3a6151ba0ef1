#include "engine/clock/cost.h"

void hr_clock_cost_init(HrClockCost *cost, HrSchedule *schedule)
{
  const HrProblem *problem = schedule->problem;

  *cost = (HrClockCost){
      .schedule = schedule,
      .class_costs = g_new0(double, problem->n_classes + 1),
      .constraint_costs = g_new0(double, problem->n_watched + 1),
      .touched = g_new0(int, problem->n_watched + 1),
      .trial_costs = g_new0(double, problem->n_watched + 1),
      .constraint_stamps = g_new0(guint64, problem->n_watched + 1),
      .class_stamps = g_new0(guint64, problem->n_classes + 1),
  };
}

void hr_clock_cost_clear(HrClockCost *cost)
{
  g_free(cost->class_costs);
  g_free(cost->constraint_costs);
  g_free(cost->touched);
  g_free(cost->trial_costs);
  g_free(cost->constraint_stamps);
  g_free(cost->class_stamps);
}

static double score_class(const HrClockCost *cost, int c)
{
  const HrCompiledClass *compiled = &cost->schedule->problem->classes[c];
  HrPlace place = cost->schedule->places[c];
  double sum = 0;

  if (compiled->start_values != NULL)
    sum += hr_clock_cost_of_row(cost, compiled->start_values,
                                hr_indices_find(compiled->starts, place.start));
  if (compiled->room_values != NULL)
    sum += hr_clock_cost_of_row(cost, compiled->room_values,
                                hr_indices_find(compiled->rooms, place.room) + 1);
  return sum;
}

static double score_constraint(HrClockCost *cost, int k)
{
  const HrTerm *term = cost->schedule->term;
  const HrConstraint *constraint = cost->schedule->problem->watched[k];
  const HrRule *rule = constraint->rule;
  double factor = cost->factors[rule->objective];
  gint64 sum = factor != 0 ? hr_schedule_sum(cost->schedule, constraint) * constraint->copies : 0;

  if (sum == 0)
    return 0;
  if (rule->further_weight != HR_NONE && rule->unit == HR_UNIT_SET)
    return factor * (double)hr_rule_value(term, rule, sum);
  if (rule->further_weight != HR_NONE)
    factor *= (double)rule->further_weight / 1000;
  return factor * (double)sum * (double)rule->weight / term->n_weeks;
}

void hr_clock_cost_reset(HrClockCost *cost, const double *weights)
{
  const HrProblem *problem = cost->schedule->problem;

  cost->never_negative = TRUE;
  for (int k = 0; k < problem->n_objectives; k++) {
    if (weights != NULL)
      cost->factors[k] = problem->term->objectives[k].most ? -weights[k] : weights[k];
    cost->never_negative &= cost->factors[k] >= 0;
  }
  cost->total = 0;
  for (int c = 0; c < problem->n_classes; c++)
    cost->total += cost->class_costs[c] = score_class(cost, c);
  for (int k = problem->n_watched_musts; k < problem->n_watched; k++)
    cost->total += cost->constraint_costs[k] = score_constraint(cost, k);
}

/* Returns what those that are new to the trial cost until now. */
static double touch(HrClockCost *cost, HrIndices watched)
{
  double sum = 0;

  for (int i = 0; i < watched.n; i++) {
    int k = watched.at[i];

    if (cost->constraint_stamps[k] != cost->stamp) {
      cost->constraint_stamps[k] = cost->stamp;
      cost->touched[cost->n_touched++] = k;
      sum += cost->constraint_costs[k];
    }
  }
  return sum;
}

/* Lists the constraints that the journal bears on, and returns the rise if all came to cost 0. */
static double begin_trial(HrClockCost *cost)
{
  const HrSchedule *schedule = cost->schedule;
  double rise = 0;

  cost->stamp++;
  cost->n_touched = 0;
  cost->n_moved = 0;
  for (const HrRebooking *undo = schedule->journal; undo < schedule->journal + schedule->n_journal;
       undo++) {
    int c = undo->class_index;
    const HrIndices *watches = schedule->problem->classes[c].watches;

    /* Only its first entry tells where it came from. */
    if (cost->class_stamps[c] == cost->stamp)
      continue;
    cost->class_stamps[c] = cost->stamp;
    cost->n_moved++;
    rise += score_class(cost, c) - cost->class_costs[c] - touch(cost, watches[HR_WATCH_ROOM]);
    if (undo->before.start != schedule->places[c].start)
      rise -= touch(cost, watches[HR_WATCH_TIME]);
  }
  return rise;
}

static gboolean keeps_musts(HrClockCost *cost)
{
  const HrProblem *problem = cost->schedule->problem;

  for (int i = 0; i < cost->n_touched; i++)
    if (cost->touched[i] < problem->n_watched_musts &&
        hr_schedule_sum(cost->schedule, problem->watched[cost->touched[i]]) > 0)
      return FALSE;
  return TRUE;
}

static void accept(HrClockCost *cost, double rise)
{
  HrSchedule *schedule = cost->schedule;

  for (int i = 0; i < schedule->n_journal; i++)
    cost->class_costs[schedule->journal[i].class_index] =
        score_class(cost, schedule->journal[i].class_index);
  for (int i = 0; i < cost->n_touched; i++)
    cost->constraint_costs[cost->touched[i]] = cost->trial_costs[i];
  cost->total += rise;
  hr_schedule_commit(schedule);
}

gboolean hr_clock_cost_decide(HrClockCost *cost, double allowance, double *rise)
{
  int n_musts = cost->schedule->problem->n_watched_musts;
  gboolean may_give_up = rise == NULL && cost->never_negative;
  double sum = begin_trial(cost);

  for (int i = 0; i < cost->n_touched && !(may_give_up && sum > allowance); i++)
    sum += cost->trial_costs[i] =
        cost->touched[i] >= n_musts ? score_constraint(cost, cost->touched[i]) : 0;
  if (rise != NULL)
    *rise = sum;
  if (sum > allowance || !keeps_musts(cost)) {
    hr_schedule_roll_back(cost->schedule, 0);
    return FALSE;
  }
  accept(cost, sum);
  return TRUE;
}
