/* A timetable without clashes and its weighted cost, kept up to date move by move. */
#pragma once

#include "engine/evaluate/room-assignment.h"

/* A computed case, scored during a trial. */
typedef struct {
  int index; /* of the case */
  gint64 weighted;
} HrPendingCost;

typedef struct {
  const HrProblem *problem;
  HrPartial *partial;
  HrCostTables *costs;
  HrRoomAssignment assignment;
  gint64 total;
  guint64 *masks;       /* by day, n_tracks each */
  gint64 *case_costs;   /* by case */
  guint64 *case_trials; /* by case, the last trial that computed it */
  guint64 trial;
  HrPendingCost *pending;
  int n_pending;
  int *scratch;
  gint64 work; /* a rough count of look-ups, which unlike the clock repeats exactly */
} HrWeightedCost;

void hr_weighted_cost_init(HrWeightedCost *cost, const HrProblem *problem, HrRandom *random);
void hr_weighted_cost_clear(HrWeightedCost *cost);

/* places must have no cost of HR_BROKEN, and weights are as for hr_cost_tables_set(). NULL keeps
 * either. */
void hr_weighted_cost_load(HrWeightedCost *cost, const HrPlace *places, const double *weights);

/* Makes the move if rooms are found, it breaks no must, and it raises the total by at most
 * allowance. Otherwise it changes nothing. *rise is the change, or for a move that is refused as
 * much of it as was computed; HR_BROKEN if it cannot be made at all. */
gboolean hr_weighted_cost_try(HrWeightedCost *cost, HrMove *move, gint64 allowance, gint64 *rise);
