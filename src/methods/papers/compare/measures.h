/* The second half of a comparison: from the fronts to the figures. */
#pragma once

#include "methods/papers/compare.h"
#include "methods/papers/compare/statistics.h"

/* Fills in the scale, every trial's measures and the pairings. All entrants have as many trials. */
void hr_comparison_measure(HrComparison *comparison);

/* A measure of the trials that have it, as an array of double. */
GArray *hr_entrant_values(const HrEntrant *entrant, HrMeasure measure);

static inline HrSample hr_sample_of(const GArray *values)
{
  return (HrSample){(const double *)(gconstpointer)values->data, (int)values->len};
}
