/* Ulak's six hill climbers, on the worker's timetable: by single genes or by groups, for a gain in
 * hard violations, in soft ones or in both. */
#pragma once

#include "methods/papers/shared/worker.h"

typedef enum {
  HR_CLIMB_NONE,
  HR_CLIMB_BOTH, /* less of one and no more of the other */
  HR_CLIMB_HARD,
  HR_CLIMB_SOFT,
} HrClimb;

/* Goes through the other starts and rooms of n classes, and keeps the first gain of each gene. A
 * class is drawn from all with the chance at_random, and else by its number of conflicts. */
void hr_climb_singly(HrWorker *worker, HrClimb climb, int n, double at_random);

/* Tries at most n mutations of groups, until one gains. */
void hr_climb_by_groups(HrWorker *worker, HrClimb climb, int n);
