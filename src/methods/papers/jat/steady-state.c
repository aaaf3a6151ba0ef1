#include "methods/papers/jat/steady-state.h"

#include "methods/papers/methods.h"

#include <math.h>

HrIndividual *hr_steady_state_evolve(HrSearch *search, HrBreeder *breeder, double until)
{
  int size = hr_search_count(search, "population");
  g_autoptr(GPtrArray) all = hr_population_new(size + 1, hr_search_problem(search)->n_classes, 0);
  HrIndividual **members = hr_population_members(all);

  breeder->first = breeder->second = (HrMates){members, size, hr_compare_fitness};
  breeder->crossover = hr_search_number(search, "crossover");
  if (!hr_breeder_found(breeder, members, size))
    return NULL;
  hr_sort(members, size, hr_compare_fitness);
  while (hr_search_fraction(search) < until) {
    if (!hr_breeder_breed(breeder, members, size, members + size, 1))
      return NULL;
    hr_individual_copy(members[size - 1], members[size]);
    hr_sort(members, size, hr_compare_fitness);
  }
  return hr_individual_dup(members[0]);
}

static void run(HrSearch *search)
{
  g_autoptr(HrBreeder) breeder = hr_breeder_new(search, HR_CHAPTER_STEADY);

  hr_steady_state_evolve(search, breeder, INFINITY);
}

/* The thesis defines these five as settings of one another: of the chance of a crossover, of
 * guided search (gamma), and of LS2 (tp). */
static const HrOption ssma[] = {HR_OPTIONS_STEADY("0.8", "0", "0"), {NULL}};
static const HrOption ma[] = {HR_OPTIONS_STEADY("0.8", "0", "0.2"), {NULL}};
static const HrOption gals[] = {HR_OPTIONS_STEADY("1", "0", "0.2"), {NULL}};
static const HrOption gsga[] = {HR_OPTIONS_STEADY("1", "0.8", "0"), {NULL}};
static const HrOption egsga[] = {HR_OPTIONS_STEADY("1", "0.8", "0.2"), {NULL}};

const HrMethod hr_method_ssma = {"ssma", N_("Steady-state memetic algorithm (Jat 2012)"), ssma,
                                 run};
const HrMethod hr_method_ma = {"ma", N_("Preset of ssma with a second local search"), ma, run};
const HrMethod hr_method_gals = {"gals", N_("Preset of ma with a crossover for every child"), gals,
                                 run};
const HrMethod hr_method_gsga = {"gsga", N_("Preset of ssma with guided search"), gsga, run};
const HrMethod hr_method_egsga = {"egsga", N_("Preset of gsga with a second local search"), egsga,
                                  run};
