/* Mahbub's modified binary tournament, which gives up crowding distance for the soft condition. */
#pragma once

#include "methods/papers/shared/population.h"

/* The soft condition is an individual's fitness. */
static inline int hr_compare_soft_condition(const HrIndividual *a, const HrIndividual *b)
{
  if (a->violation == 0 && b->violation == 0 && a->rank == b->rank)
    return hr_compare_fitness(a, b);
  return hr_compare_crowded(a, b);
}

/* NSGA-II's order of survival, with its ties between valid members broken by the soft condition. A
 * population soon lies on a few points, and if ties went to the older, no child that the tournament
 * had bred for its soft condition could enter. */
static inline int hr_compare_survival(const HrIndividual *a, const HrIndividual *b)
{
  int order = hr_compare_crowded(a, b);

  return order != 0 ? order : hr_compare_soft_condition(a, b);
}
