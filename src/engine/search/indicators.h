/* Measures of how good a front is. A set of points is n rows of d costs, all to be made least. */
#pragma once

#include <glib.h>

typedef struct {
  const double *costs;
  int n, d;
} HrPoints;

/* The volume that the points dominate, up to the reference point. */
double hr_hypervolume(HrPoints points, const double *reference);

/* Zitzler's coverage difference D(a, b): the volume that a dominates and b does not. */
double hr_coverage_difference(HrPoints a, HrPoints b, const double *reference);

/* The least amount to take from all of a's costs for each point of b to be covered by one of a.
 * Neither may be empty. */
double hr_additive_epsilon(HrPoints a, HrPoints b);

/* The share of the volume that `after` dominates which `before` does not, in the box around
 * `after`. A side of that is at least a tenth of the costs, or 1, so that it serves a single point
 * too. It is an estimate, at a price that does not grow with the power of d. */
double hr_front_gain(HrPoints before, HrPoints after);
