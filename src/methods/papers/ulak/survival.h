/* Ulak's Pareto front of fixed size, and the five schemes that form the next generation. */
#pragma once

#include "methods/papers/shared/population.h"

typedef enum {
  HR_PRUNE_CLOSEST,  /* either of the closest pair */
  HR_PRUNE_SHARING,  /* the one with the most others around it */
  HR_PRUNE_CROWDING, /* the one with the least crowding distance */
} HrPrune;

/* Puts the non-dominated members first, pruned to at most so many, and returns how many. */
int hr_survival_gather_front(HrRandom *random, HrIndividual **members, int n, int most,
                             HrPrune prune);

/* Forms the next generation in members, whose first n_front are the front, by scheme 1 to 5. Each
 * child is the peer of the member with its index. Whoever is left out ends among the children. */
void hr_survival_replace(HrIndividual **members, HrIndividual **children, int n, int n_front,
                         int scheme);

/* Gives each as its rank the number that dominate it, and its crowding distance among all. */
void hr_survival_rank_by_count(HrIndividual *const *members, int n);
