/* Mahbub's measures of a population (the paper's tables 3 and 4), which no front can show. */
#pragma once

#include "methods/papers/shared/population.h"

#include <math.h>

/* NAN stands for what has not been seen. */
struct _HrCensus {
  double all_valid_generation; /* the first in which every member is valid */
  double first_mean;           /* of the soft condition, in that generation */
  double last_mean;            /* and in the last one that was completed */
};

#define HR_EMPTY_CENSUS ((HrCensus){NAN, NAN, NAN})

/* Call it for each generation in turn. The soft condition is an individual's fitness, and its mean
 * is over the members that violate it. Without soft, the term has none. census may be NULL. */
void hr_census_take(HrCensus *census, HrIndividual *const *members, int n, gint64 generation,
                    gboolean soft);
