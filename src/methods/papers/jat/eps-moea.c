/* The ε-dominance evolutionary algorithm with Jat's operators (algorithms 5 and 28). */
#include "methods/papers/jat/archives.h"
#include "methods/papers/jat/breeder.h"
#include "methods/papers/methods.h"

#include <math.h>

/* An individual with the costs of its box's best corner, for comparing only. */
static HrIndividual box_of(const HrIndividual *individual, double epsilon)
{
  HrIndividual box = *individual;

  for (int k = 0; k < box.n_costs; k++)
    box.costs[k] = floor(box.costs[k] / epsilon) * epsilon;
  return box;
}

void hr_epsilon_admit(GPtrArray *archive, const HrIndividual *child, double epsilon)
{
  HrIndividual box = box_of(child, epsilon);

  for (int i = (int)archive->len - 1; i >= 0; i--) {
    const HrIndividual *member = archive->pdata[i];
    HrIndividual other = box_of(member, epsilon);
    int order = hr_compare_dominance(&box, &other);

    /* Within a box, the one that dominates is also the one nearer to the corner. */
    if (order == 0 && hr_cost_distance(&box, &other) == 0)
      order = hr_cost_distance(child, &box) < hr_cost_distance(member, &box) ? -1 : 1;
    if (order > 0)
      return;
    if (order < 0)
      g_ptr_array_remove_index(archive, i);
  }
  g_ptr_array_add(archive, hr_individual_dup(child));
}

static void join_population(HrIndividual **members, int n, const HrIndividual *child,
                            HrRandom *random)
{
  int place = hr_find_dominated(members, n, child);

  if (place == HR_NONE && !hr_any_dominates(members, n, child))
    place = hr_random_below(random, n);
  if (place != HR_NONE)
    hr_individual_copy(members[place], child);
}

static void run(HrSearch *search)
{
  int size = hr_search_count(search, "population");
  int lambda = hr_search_count(search, "lambda");
  double epsilon = hr_search_number(search, "epsilon");
  int n = hr_search_problem(search)->n_classes;
  g_autoptr(HrBreeder) breeder = hr_breeder_new(search, HR_CHAPTER_PARETO);
  g_autoptr(GPtrArray) all = hr_population_new(size + lambda, n, 0);
  g_autoptr(GPtrArray) archive = hr_population_new(0, n, 0);
  HrIndividual **members = hr_population_members(all);

  breeder->first = (HrMates){members, size, hr_compare_dominance};
  if (!hr_breeder_found(breeder, members, size))
    return;
  for (int i = 0; i < size; i++)
    hr_epsilon_admit(archive, members[i], epsilon);
  for (;;) {
    breeder->second = (HrMates){hr_population_members(archive), (int)archive->len};
    if (!hr_breeder_breed(breeder, members, size, members + size, lambda))
      return;
    for (int i = size; i < size + lambda; i++) {
      join_population(members, size, members[i], &hr_crew_worker(breeder->crew)->random);
      hr_epsilon_admit(archive, members[i], epsilon);
    }
  }
}

// clang-format off
#define OPTIONS \
  HR_OPTION_POPULATION("40"), \
  {"lambda", "2", N_("Children in a generation"), NULL, 1, 100}, \
  {"epsilon", "10", N_("Difference in an objective that is too small to matter"), NULL, 0.001, 1e9}
// clang-format on

static const HrOption plain[] = {OPTIONS, HR_OPTIONS_PLAIN, {NULL}};
static const HrOption guided[] = {OPTIONS, HR_OPTIONS_GUIDED, {NULL}};

const HrMethod hr_method_eps_moea = {
    "eps-moea", N_("Evolutionary algorithm with epsilon dominance (Jat 2012)"), plain, run};
const HrMethod hr_method_gs_eps_moea = {
    "gs-eps-moea", N_("Preset of eps-moea with guided and local search"), guided, run};
