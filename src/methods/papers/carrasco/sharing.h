/* Carrasco and Pato's fitness: ranks, sharing among similar timetables, and the secondary
 * population. Here a greater fitness is better. */
#pragma once

#include "methods/papers/shared/population.h"

/* The share of the classes that start at different times: one minus the paper's equation 3. */
double hr_sharing_distance(const HrIndividual *a, const HrIndividual *b);

/* Ranks and sorts the members, and gives each its fitness. A radius of 0 shares nothing. */
void hr_sharing_assign(HrIndividual **members, int n, double radius, double power);

/* Adds a copy of the candidate, unless a member is nearer than apart or dominates it, or the
 * population would exceed most. Those that it dominates leave. */
void hr_sharing_admit(GPtrArray *secondary, const HrIndividual *candidate, double apart, int most);

/* One drawn with a chance in proportion to its fitness. */
const HrIndividual *hr_sharing_spin(HrRandom *random, HrIndividual *const *members, int n);
