/* Ulak's objectives: counts of hard and soft violations, in more or fewer groups. */
#pragma once

#include "methods/papers/shared/population.h"

typedef enum {
  HR_GROUPING_ONE,  /* everything added up */
  HR_GROUPING_TWO,  /* hard; soft */
  HR_GROUPING_FOUR, /* rooms; other hard; single classes and the spread of courses; other soft */
  HR_GROUPING_EACH, /* rooms; groups' clashes; teachers'; other hard; each kind of counted rule */
} HrGroupingLevel;

typedef struct {
  HrGroupingLevel level;
  int n_hard, n_costs;
  int cost_of_rule[]; /* HR_NONE for a must */
} HrGrouping;

/* Free with g_free(). */
HrGrouping *hr_grouping_new(const HrTerm *term, HrGroupingLevel level);

/* hr_individual_take() with these objectives as the costs, and so without a violation. */
void hr_grouping_take(const HrGrouping *grouping, HrIndividual *individual, HrWorker *worker);
