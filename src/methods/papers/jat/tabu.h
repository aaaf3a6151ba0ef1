/* Jat's tabu search (algorithm 22), over timetables without clashes from which classes may be
 * missing. */
#pragma once

#include "methods/papers/jat/breeder.h"

// clang-format off
#define HR_OPTIONS_TABU \
  {"neighbours", "0.1", N_("Share of the neighbours that an iteration tries"), NULL, 0.001, 1}, \
  {"tenure", "0.01", N_("Iterations for which a moved class rests, per class"), NULL, 0, 1}
// clang-format on

/* Runs until the search is over. The rooms of from must be matched. */
void hr_tabu_search(HrSearch *search, HrCrew *crew, const HrIndividual *from);
