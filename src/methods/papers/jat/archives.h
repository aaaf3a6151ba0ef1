/* How PAES, ε-MOEA and SPEA2 each decide who stays. An archive owns copies of its members. */
#pragma once

#include "methods/papers/shared/population.h"

/* Algorithm 27, lines 14 to 39, on a grid that halves each objective's range depth times. Returns
 * whether the child becomes the parent. */
gboolean hr_paes_admit(GPtrArray *archive, const HrIndividual *parent, const HrIndividual *child,
                       int most, int depth, HrRandom *random);

/* Keeps one individual in each box of side epsilon that no other occupied box dominates. */
void hr_epsilon_admit(GPtrArray *archive, const HrIndividual *child, double epsilon);

/* Gives each its fitness by equations 7.2 to 7.5, and puts first the n_kept that form the archive.
 */
void hr_spea2_select(HrIndividual **members, int n, int n_kept);
