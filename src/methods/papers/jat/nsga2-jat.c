/* NSGA-II with Jat's operators (algorithms 2 and 26). */
#include "methods/papers/jat/breeder.h"
#include "methods/papers/methods.h"

static void run(HrSearch *search)
{
  int size = hr_search_count(search, "population");
  g_autoptr(HrBreeder) breeder = hr_breeder_new(search, HR_CHAPTER_PARETO);
  g_autoptr(GPtrArray) all = hr_population_new(2 * size, hr_search_problem(search)->n_classes, 0);
  HrIndividual **members = hr_population_members(all);

  breeder->first = breeder->second = (HrMates){members, size, hr_compare_crowded};
  if (!hr_breeder_found(breeder, members, size))
    return;
  hr_rank_and_crowd(members, size);
  while (hr_breeder_breed(breeder, members, size, members + size, size))
    hr_rank_and_crowd(members, 2 * size);
}

static const HrOption plain[] = {HR_OPTION_POPULATION("48"), HR_OPTIONS_PLAIN, {NULL}};
static const HrOption guided[] = {HR_OPTION_POPULATION("48"), HR_OPTIONS_GUIDED, {NULL}};

const HrMethod hr_method_nsga2_jat = {"nsga2-jat", N_("NSGA-II (Jat 2012)"), plain, run};
const HrMethod hr_method_gs_nsga2 = {
    "gs-nsga2", N_("Preset of nsga2-jat with guided and local search"), guided, run};
