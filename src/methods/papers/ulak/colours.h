/* Ulak's crossovers and mutations. The thesis sees a timetable as a colouring: a class's colour is
 * its start, and a second chromosome holds its room. A class keeps its colour where an operator
 * would give it one that it may not have. */
#pragma once

#include "methods/papers/shared/worker.h"

typedef enum {
  HR_CROSSOVER_POINT,
  HR_CROSSOVER_UNIFORM,
  HR_CROSSOVER_GROUP,
} HrCrossover;

typedef enum {
  HR_MUTATION_SINGLE,
  HR_MUTATION_GROUP,
  HR_MUTATION_COMBINE,
  HR_MUTATION_DISTRIBUTE,
  HR_N_MUTATIONS,
} HrMutation;

/* The group crossover leaves a in the worker. */
void hr_colours_cross(HrWorker *worker, HrCrossover crossover, const HrPlace *a, const HrPlace *b,
                      HrPlace *child);

/* One mutation, with a gene or colours drawn at random. */
void hr_colours_mutate(HrWorker *worker, HrMutation mutation, HrPlace *places);

/* A mutation of groups, with these three colours. A swap is of the first two. */
void hr_colours_regroup(HrWorker *worker, HrMutation mutation, const int colours[3],
                        HrPlace *places);
