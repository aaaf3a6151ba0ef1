/* The weighted sum of the objectives of a valid timetable that goes by the clock, and what the
 * changes in its schedule's journal would do to it.
 *
 * It differs from the plain scorer's only by what that rounds: the mean over the weeks, and the
 * charge before a further weight, which here is rounded for rules on sets alone. */
#pragma once

#include "engine/clock/sectioning.h"

typedef struct {
  HrSchedule *schedule;
  double factors[HR_MAX_OBJECTIVES]; /* negative where more is better */
  gboolean never_negative;
  double total;
  int faults; /* see HrCharge; a valid timetable has none */

  double *class_costs;        /* of each class's start and room */
  HrCharge *constraint_costs; /* by watched constraint */
  HrPairCosts pairs;
  HrSectioning sectioning;

  /* The trial in hand. */
  int *touched; /* watched constraints */
  HrCharge *trial_costs;
  int n_touched;
  guint64 *constraint_stamps;
  guint64 *class_stamps;
  guint64 stamp;
  int *moved;
  int n_moved;
} HrClockCost;

void hr_clock_cost_init(HrClockCost *cost, HrSchedule *schedule, HrRandom *random);
void hr_clock_cost_clear(HrClockCost *cost);

/* Scores the schedule afresh. There is a weight for each objective; NULL keeps the weights.
 * A fault then outweighs any cost, unless the caller lowers sectioning.fault_price. */
void hr_clock_cost_reset(HrClockCost *cost, const double *weights);

/* Of a row of HrCompiledClass.start_values or room_values. */
static inline double hr_clock_cost_of_row(const HrClockCost *cost, const gint64 *values, int row)
{
  int n = cost->schedule->problem->n_objectives;
  double sum = 0;

  for (int k = 0; values != NULL && k < n; k++)
    sum += cost->factors[k] * (double)values[row * n + k];
  return sum;
}

/* Commits the journal if that breaks no must and raises the total by no more than the allowance,
 * and else rolls it back. Every class must be placed where it may be, and without a clash. Unless
 * rise is NULL, which is quicker, it gets the rise even of a change that is refused. It may move
 * students out of the way of the moved classes first. */
gboolean hr_clock_cost_decide(HrClockCost *cost, double allowance, double *rise);
