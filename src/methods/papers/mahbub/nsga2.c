/* NSGA-II on the slot vector, after Mahbub and others (2020). */
#include "methods/papers/mahbub/census.h"
#include "methods/papers/mahbub/slots.h"
#include "methods/papers/mahbub/tournament.h"
#include "methods/papers/methods.h"
#include "methods/papers/shared/crew.h"
#include "methods/papers/shared/options.h"

#include <string.h>

#define N_OPTIMISED 2

typedef enum {
  START_SMART,
  START_HALF,
  START_RANDOM,
} Start;

static const HrOption options[] = {
    HR_OPTION_POPULATION("300"),
    HR_OPTION_CROSSOVER("0.9"),
    HR_OPTION_MUTATION("0.2"),
    {"start", "smart", N_("How the first population is made"), "smart|half|random"},
    {"block", "3", N_("Most classes in a row in a smart start"), NULL, 1, HR_MAX_DAY_PERIODS},
    {"tournament", "modified", N_("How parents are chosen"), "plain|modified"},
    {NULL},
};

typedef struct {
  const HrSlots *slots;
  HrIndividual **parents;
  int size;
  double crossover, mutation;
  Start start;
  HrCompareFunc tournament;
} Mahbub;

static void evaluate(const Mahbub *mahbub, HrWorker *worker, HrIndividual *child)
{
  hr_slots_repair(mahbub->slots, &worker->random, child->genes);
  hr_slots_decode(mahbub->slots, child->genes, child->places);
  hr_worker_load(worker, child->places);
  hr_individual_take(child, worker);
  child->fitness = 0;
  while (child->n_costs > N_OPTIMISED)
    child->fitness += child->costs[--child->n_costs];
}

static void found(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Mahbub *mahbub = data;

  if (mahbub->start == START_SMART || (mahbub->start == START_HALF && index % 2 == 0) ||
      (index == 0 && worker->start != NULL)) {
    hr_slots_start_smartly(mahbub->slots, worker, index, child->genes);
  } else {
    for (int s = 0; s < child->n_genes; s++)
      child->genes[s] = s;
    hr_random_shuffle(&worker->random, child->genes, child->n_genes);
  }
  evaluate(mahbub, worker, child);
}

static void breed(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Mahbub *mahbub = data;
  HrRandom *random = &worker->random;
  const HrIndividual *a = hr_tournament(random, mahbub->parents, mahbub->size, mahbub->tournament);
  const HrIndividual *b = hr_tournament(random, mahbub->parents, mahbub->size, mahbub->tournament);
  int n = child->n_genes;

  if (hr_worker_chance(worker, mahbub->crossover)) {
    int one = hr_random_below(random, n);
    int other = hr_random_below(random, n);

    hr_slots_cross(a->genes, b->genes, n, MIN(one, other), MAX(one, other), child->genes);
  } else {
    memcpy(child->genes, a->genes, n * sizeof(int));
  }
  if (hr_worker_chance(worker, mahbub->mutation)) {
    int one = hr_random_below(random, n);
    int other = hr_random_below(random, n);
    int kept = child->genes[one];

    child->genes[one] = child->genes[other];
    child->genes[other] = kept;
  }
  evaluate(mahbub, worker, child);
}

static void run(HrSearch *search)
{
  const HrProblem *problem = hr_search_problem(search);
  int size = hr_search_count(search, "population");
  g_autoptr(HrCrew) crew = hr_crew_new(search);
  g_autoptr(HrSlots) slots = hr_slots_new(problem, hr_search_count(search, "block"));
  g_autoptr(GPtrArray) all = hr_population_new(2 * size, problem->n_classes, slots->n);
  HrIndividual **members = hr_population_members(all);
  gboolean modified = hr_search_choice(search, "tournament");
  gint64 generation = 0;
  Mahbub mahbub = {
      .slots = slots,
      .parents = members,
      .size = size,
      .crossover = hr_search_number(search, "crossover"),
      .mutation = hr_search_number(search, "mutation"),
      .start = hr_search_choice(search, "start"),
      .tournament = modified ? hr_compare_soft_condition : hr_compare_crowded,
  };

  if (!hr_crew_found(crew, members, size, found, &mahbub))
    return;
  do {
    int n = generation == 0 ? size : 2 * size;

    hr_rank_and_crowd(members, n);
    if (modified)
      hr_sort(members, n, hr_compare_survival);
    hr_census_take(hr_search_options(search)->census, members, size, generation++,
                   problem->n_objectives > N_OPTIMISED);
  } while (hr_crew_breed(crew, members + size, size, breed, &mahbub));
}

const HrMethod hr_method_nsga2 = {"nsga2", N_("NSGA-II with a smart start (Mahbub 2020)"), options,
                                  run};
