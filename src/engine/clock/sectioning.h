/* The moves of students between parallel classes. Each keeps the limits, the ties, the variants and
 * the fixed numbers, and stays in the roster's journal for hr_clock_cost_decide(). */
#pragma once

#include "base/random.h"
#include "engine/clock/pair-costs.h"

typedef struct {
  HrPairCosts *costs;
  HrRoster *roster;
  HrRandom *random;
  double fault_price; /* what a fault weighs beside costs */
  HrSeat *seats;      /* those with a choice that can matter */
  int n_seats;
  int *students; /* scratch */
} HrSectioning;

void hr_sectioning_init(HrSectioning *sectioning, HrPairCosts *costs, HrRandom *random);
void hr_sectioning_clear(HrSectioning *sectioning);

static inline double hr_sectioning_weigh(const HrSectioning *sectioning, HrCharge charge)
{
  return charge.cost + sectioning->fault_price * charge.faults;
}

/* Puts a student into a series: into a free place if there is one, and else by a swap with the best
 * of so many of its students. Returns whether it did. */
gboolean hr_sectioning_transfer(HrSectioning *sectioning, int enrolment, int series, int sample);

/* Moves a student or swaps two, mostly one who has a clash. Returns whether it did. */
gboolean hr_sectioning_propose(HrSectioning *sectioning);

/* Moves students out of the clashes that these classes now have, where that is a gain. `avoidable`
 * is what those clashes weigh. It gives up once a gain of `needed` is out of reach. */
void hr_sectioning_mend(HrSectioning *sectioning, HrIndices moved, double avoidable, double needed);

/* ways.c. A way is a series for each part that an enrolment attends. This gives the enrolment one
 * with space that has the series `wanted`, unless that is HR_NONE. It keeps the student's other
 * classes where it can, and else takes the cheapest. It fails after so many tries. */
gboolean hr_sectioning_find_way(HrSectioning *sectioning, int enrolment, int wanted, int tries);

/* Exchanges the series of two enrolments of a course in one part, and in those that must go with
 * it. Fails, with nothing changed, if either is fixed there. */
gboolean hr_sectioning_exchange(HrSectioning *sectioning, HrSeat seat, int other);
