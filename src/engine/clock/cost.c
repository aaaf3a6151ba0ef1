#include "engine/clock/cost.h"

#include <math.h>

/* In the heaviest objective's units. */
#define FAULT_PRICE 1e9

void hr_clock_cost_init(HrClockCost *cost, HrSchedule *schedule, HrRandom *random)
{
  const HrProblem *problem = schedule->problem;
  int n_constraints = problem->n_watched + problem->n_divided;

  *cost = (HrClockCost){
      .schedule = schedule,
      .class_costs = g_new0(double, problem->n_classes + 1),
      .constraint_costs = g_new0(HrCharge, n_constraints + 1),
      .touched = g_new0(int, n_constraints + 1),
      .trial_costs = g_new0(HrCharge, n_constraints + 1),
      .constraint_stamps = g_new0(guint64, n_constraints + 1),
      .class_stamps = g_new0(guint64, problem->n_classes + 1),
      .moved = g_new0(int, problem->n_classes + 1),
  };
  hr_pair_costs_init(&cost->pairs, schedule);
  hr_sectioning_init(&cost->sectioning, &cost->pairs, random);
}

void hr_clock_cost_clear(HrClockCost *cost)
{
  hr_sectioning_clear(&cost->sectioning);
  hr_pair_costs_clear(&cost->pairs);
  g_free(cost->class_costs);
  g_free(cost->constraint_costs);
  g_free(cost->touched);
  g_free(cost->trial_costs);
  g_free(cost->constraint_stamps);
  g_free(cost->class_stamps);
  g_free(cost->moved);
}

static double score_class(const HrClockCost *cost, int c)
{
  const HrCompiledClass *compiled = &cost->schedule->problem->classes[c];
  HrPlace place = cost->schedule->places[c];
  int start =
      compiled->start_values != NULL ? hr_indices_find(compiled->starts, place.start) : HR_NONE;
  double sum = start != HR_NONE ? hr_clock_cost_of_row(cost, compiled->start_values, start) : 0;

  if (compiled->room_values != NULL)
    sum += hr_clock_cost_of_row(cost, compiled->room_values,
                                hr_indices_find(compiled->rooms, place.room) + 1);
  return sum;
}

static double score_count(HrClockCost *cost, const HrConstraint *constraint)
{
  const HrTerm *term = cost->schedule->term;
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

/* For a count, or for a divided must. */
static HrCharge score_constraint(HrClockCost *cost, int k)
{
  const HrConstraint *constraint = cost->schedule->problem->watched[k];
  gint64 unit = HR_ONE * cost->schedule->term->n_weeks;

  if (constraint->rule->strength == HR_STRENGTH_COUNT)
    return (HrCharge){score_count(cost, constraint)};
  return (HrCharge){0, (int)((hr_schedule_sum(cost->schedule, constraint) + unit - 1) / unit)};
}

void hr_clock_cost_reset(HrClockCost *cost, const double *weights)
{
  const HrProblem *problem = cost->schedule->problem;
  double heaviest = 0;

  cost->never_negative = TRUE;
  for (int k = 0; k < problem->n_objectives; k++) {
    if (weights != NULL)
      cost->factors[k] = problem->term->objectives[k].most ? -weights[k] : weights[k];
    cost->never_negative &= cost->factors[k] >= 0;
    heaviest = MAX(heaviest, fabs(cost->factors[k]) * HR_VALUE_ONE);
  }
  cost->sectioning.fault_price = FAULT_PRICE * (heaviest > 0 ? heaviest : 1);

  HrCharge sum = hr_pair_costs_reset(&cost->pairs, cost->factors);
  for (int c = 0; c < problem->n_classes; c++)
    sum.cost += cost->class_costs[c] = score_class(cost, c);
  for (int k = problem->n_watched_musts; k < problem->n_watched + problem->n_divided; k++)
    hr_charge_add(&sum, cost->constraint_costs[k] = score_constraint(cost, k), 1);
  cost->total = sum.cost;
  cost->faults = sum.faults;
}

/* Takes from the rise what those that are new to the trial cost until now. */
static void touch(HrClockCost *cost, HrIndices watched, HrCharge *rise)
{
  for (int i = 0; i < watched.n; i++) {
    int k = watched.at[i];

    if (cost->constraint_stamps[k] != cost->stamp) {
      cost->constraint_stamps[k] = cost->stamp;
      cost->touched[cost->n_touched++] = k;
      hr_charge_add(rise, cost->constraint_costs[k], -1);
    }
  }
}

static HrIndices list_moved(const HrClockCost *cost)
{
  return (HrIndices){cost->n_moved, cost->moved};
}

/* Lists the moved classes and their constraints, and returns the rise if all that they are in came
 * to cost nothing. */
static HrCharge begin_trial(HrClockCost *cost)
{
  const HrSchedule *schedule = cost->schedule;
  HrCharge rise = {0};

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
    cost->moved[cost->n_moved++] = c;
    rise.cost += score_class(cost, c) - cost->class_costs[c];
    touch(cost, watches[HR_WATCH_ROOM], &rise);
    if (undo->before.start != schedule->places[c].start)
      touch(cost, watches[HR_WATCH_TIME], &rise);
  }
  hr_charge_add(&rise, hr_pair_costs_before(&cost->pairs, list_moved(cost)), -1);
  return rise;
}

static void touch_series(HrClockCost *cost, int series, HrCharge *rise)
{
  HrIndices classes =
      series != HR_NONE ? cost->schedule->term->series[series].classes : (HrIndices){0};

  for (int i = 0; i < classes.n; i++)
    touch(cost, cost->schedule->problem->classes[classes.at[i]].divided_watch, rise);
}

static void touch_student(HrClockCost *cost, int enrolment, HrCharge *rise)
{
  const HrProblem *problem = cost->schedule->problem;

  touch(cost, problem->students[problem->term->enrolments[enrolment].student].watches, rise);
}

static void touch_attendees(HrClockCost *cost, HrCharge *rise)
{
  const HrSchedule *schedule = cost->schedule;

  for (const int *c = cost->moved; c < cost->moved + cost->n_moved; c++) {
    HrRosterList members = schedule->roster.members[schedule->term->classes[*c].series];

    touch(cost, schedule->problem->classes[*c].divided_watch, rise);
    for (int i = 0; i < members.n; i++)
      touch_student(cost, members.at[i], rise);
  }
}

static void touch_reseated(HrClockCost *cost, HrCharge *rise)
{
  const HrRoster *roster = &cost->schedule->roster;

  for (const HrReseating *undo = roster->journal; undo < roster->journal + roster->n_journal;
       undo++) {
    touch_student(cost, undo->seat.enrolment, rise);
    touch_series(cost, undo->before, rise);
    touch_series(cost, hr_roster_get(roster, undo->seat), rise);
  }
}

static inline double weigh(const HrClockCost *cost, HrCharge charge)
{
  return hr_sectioning_weigh(&cost->sectioning, charge);
}

/* Scores the touched constraints in a range, until the rise is above `most`. */
static void score_touched(HrClockCost *cost, int from, int to, double most, HrCharge *rise)
{
  int n_musts = cost->schedule->problem->n_watched_musts;

  for (int i = from; i < to && weigh(cost, *rise) <= most; i++) {
    cost->trial_costs[i] =
        cost->touched[i] >= n_musts ? score_constraint(cost, cost->touched[i]) : (HrCharge){0};
    hr_charge_add(rise, cost->trial_costs[i], 1);
  }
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

static gboolean accept(HrClockCost *cost, HrCharge rise)
{
  for (int i = 0; i < cost->n_moved; i++)
    cost->class_costs[cost->moved[i]] = score_class(cost, cost->moved[i]);
  for (int i = 0; i < cost->n_touched; i++)
    cost->constraint_costs[cost->touched[i]] = cost->trial_costs[i];
  cost->total += rise.cost;
  cost->faults += rise.faults;
  hr_pair_costs_settle(&cost->pairs);
  hr_schedule_commit(cost->schedule);
  return TRUE;
}

static gboolean refuse(HrClockCost *cost)
{
  hr_roster_roll_back(&cost->schedule->roster, 0);
  hr_schedule_roll_back(cost->schedule, 0);
  cost->pairs.reseated = (HrCharge){0};
  return FALSE;
}

/* What moving students is likely to take off a rise. Every fault may be worth a try. */
static double hope_for(const HrClockCost *cost, HrCharge avoidable)
{
  return weigh(cost,
               (HrCharge){cost->schedule->problem->tuning.mending_hope * MAX(avoidable.cost, 0),
                          avoidable.faults});
}

gboolean hr_clock_cost_decide(HrClockCost *cost, double allowance, double *rise)
{
  gboolean divided = cost->schedule->problem->n_divided > 0;
  double most = rise == NULL && cost->never_negative ? allowance : HUGE_VAL;
  HrCharge sum = begin_trial(cost);
  HrCharge avoidable = {0};
  int n_plain = cost->n_touched;

  if (divided)
    touch_attendees(cost, &sum);
  if (weigh(cost, sum) + weigh(cost, cost->pairs.reseated) > most && !divided)
    return refuse(cost);
  hr_charge_add(&sum, hr_pair_costs_after(&cost->pairs, list_moved(cost), &avoidable), 1);

  double hope = hope_for(cost, avoidable);
  score_touched(cost, 0, n_plain, most + hope, &sum);

  gboolean possible =
      cost->n_moved == 0 || weigh(cost, sum) - hope <= allowance || !cost->never_negative;
  if (!(possible && keeps_musts(cost))) {
    if (rise == NULL)
      return refuse(cost);
    possible = FALSE;
  }
  if (possible && hope > 0 && weigh(cost, sum) > allowance)
    hr_sectioning_mend(&cost->sectioning, list_moved(cost), weigh(cost, avoidable),
                       weigh(cost, sum) - allowance);
  hr_charge_add(&sum, cost->pairs.reseated, 1);
  if (divided)
    touch_reseated(cost, &sum);
  score_touched(cost, n_plain, cost->n_touched, most, &sum);
  if (rise != NULL)
    *rise = sum.cost;
  return possible && weigh(cost, sum) <= allowance ? accept(cost, sum) : refuse(cost);
}
