/* Rows that several methods have in their option tables, each with its own paper's default. */
#pragma once

#include "base/i18n.h"
#include "methods/search.h"

// clang-format off
#define HR_OPTION_POPULATION(fallback) \
  {"population", fallback, N_("Timetables in the population"), NULL, 2, 1000}
#define HR_OPTION_CROSSOVER(fallback) \
  {"crossover", fallback, N_("Chance of a crossover"), NULL, 0, 1}
#define HR_OPTION_MUTATION(fallback) \
  {"mutation", fallback, N_("Chance of a mutation"), NULL, 0, 1}
#define HR_OPTION_HARD_WEIGHT(fallback) \
  {"hard-weight", fallback, N_("Penalty for each broken must"), NULL, 0, 1e9}
// clang-format on

#define HR_SWITCH "off|on"

static inline int hr_search_count(const HrSearch *search, const char *key)
{
  return (int)hr_search_number(search, key);
}
