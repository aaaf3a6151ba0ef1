/* Jat's steady-state memetic algorithm: one child a generation, which replaces the worst member. */
#pragma once

#include "methods/papers/jat/breeder.h"

#define HR_OPTIONS_STEADY(crossover, gamma, tp)               \
  HR_OPTION_POPULATION("50"), HR_OPTION_CROSSOVER(crossover), \
      HR_OPTIONS_BREEDER("0.5", "0.3", gamma, tp, "1000")

/* Runs until this share of the budget is spent, and returns the best individual, or NULL if the
 * search is over. */
HrIndividual *hr_steady_state_evolve(HrSearch *search, HrBreeder *breeder, double until);
