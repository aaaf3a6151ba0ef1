#include "methods/papers/mahbub/census.h"

void hr_census_take(HrCensus *census, HrIndividual *const *members, int n, gint64 generation,
                    gboolean soft)
{
  double sum = 0;
  int n_violators = 0;

  if (census == NULL)
    return;
  for (int i = 0; i < n; i++) {
    if (members[i]->violation > 0)
      return;
    sum += members[i]->fitness;
    n_violators += members[i]->fitness != 0;
  }
  census->last_mean = soft ? sum / MAX(1, n_violators) : NAN;
  if (isnan(census->all_valid_generation)) {
    census->all_valid_generation = (double)generation;
    census->first_mean = census->last_mean;
  }
}
