/* What it costs for two classes to be near each other: by the students whom they share, and by the
 * counted rules that keep classes apart. It is kept for each pair of neighbours, so that moving a
 * class takes the same time however many attend it.
 *
 * A change is priced against a copy of the schedule as it was last settled. */
#pragma once

#include "engine/clock/schedule.h"

/* A fault is a clash of a divided student who must have none, or a broken must about one. */
typedef struct {
  double cost;
  int faults;
} HrCharge;

static inline void hr_charge_add(HrCharge *sum, HrCharge more, int sign)
{
  sum->cost += sign * more.cost;
  sum->faults += sign * more.faults;
}

typedef struct {
  double near;      /* if they overlap or are too near */
  float overlap;    /* further, if they overlap */
  guint16 strict;   /* students for whom an overlap is a fault */
  guint16 punctual; /* those of them for whom too near is one too */
} HrPairCost;

typedef struct {
  HrSchedule *schedule;
  HrPairCost *pairs; /* as HrWord.first numbers them */
  guint64 **live;    /* by class, for each word of its neighbours: those that cost anything now */
  guint64 *live_memory;
  double *weights;    /* by person, of one clash */
  double negligible;  /* what rounding leaves of a sum of those */
  double loyalty;     /* what it costs to be away from HrProblem.home, if clashes cost nothing */
  gboolean *flexible; /* by class: its students may have an alternative */
  guint64 *moved;     /* scratch, a set of classes */

  HrPlace *settled;
  HrFootprint *settled_footprints;
  HrCharge reseated; /* what the roster's journal has added, with the classes where they are now */
} HrPairCosts;

void hr_pair_costs_init(HrPairCosts *costs, HrSchedule *schedule);
void hr_pair_costs_clear(HrPairCosts *costs);

/* Settles on the schedule as it is, and returns its whole charge. There is a factor for each
 * objective. */
HrCharge hr_pair_costs_reset(HrPairCosts *costs, const double *factors);

/* What these classes were charged where they were settled, and are now, with the students as they
 * were settled. avoidable gets the part of the second that other classes might spare students. */
HrCharge hr_pair_costs_before(HrPairCosts *costs, HrIndices moved);
HrCharge hr_pair_costs_after(HrPairCosts *costs, HrIndices moved, HrCharge *avoidable);

/* What a student would be charged for a series in this seat, with their other seats as they are. */
HrCharge hr_pair_costs_of_seat(const HrPairCosts *costs, HrSeat seat, int series);

/* What a student is charged for the clash of two classes. */
static inline HrCharge hr_pair_costs_of_clash(const HrPairCosts *costs, int student,
                                              HrNearness nearness)
{
  const HrCompiledStudent *compiled = &costs->schedule->problem->students[student];

  return (HrCharge){costs->weights[student],
                    nearness == HR_OVERLAPPING ? compiled->strict : compiled->punctual};
}

/* hr_roster_seat(), with the difference added to `reseated`. */
void hr_pair_costs_reseat(HrPairCosts *costs, HrSeat seat, int series);

/* Takes the schedule's journals as settled. Call it just before they are committed. */
void hr_pair_costs_settle(HrPairCosts *costs);
