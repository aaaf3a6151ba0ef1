/* The genetic algorithm of Teoh, Wibowo and Ngadiman (2015). */
#include "methods/papers/methods.h"
#include "methods/papers/shared/crew.h"
#include "methods/papers/shared/genes.h"
#include "methods/papers/shared/options.h"
#include "methods/papers/teoh/rectification.h"

static const HrOption options[] = {
    HR_OPTION_POPULATION("50"),
    HR_OPTION_CROSSOVER("0.5"),
    HR_OPTION_MUTATION("0.1"),
    {"rows", "3", N_("Most classes that a mutation moves"), NULL, 1, 1000},
    HR_OPTION_HARD_WEIGHT("10"),
    {"rectification", "on", N_("Move classes in conflict to free places"), HR_SWITCH},
    {NULL},
};

typedef struct {
  HrIndividual **parents; /* best first */
  int rows;
  double crossover, mutation, hard_weight;
  gboolean rectifies;
} Teoh;

static void evaluate(const Teoh *teoh, HrWorker *worker, HrIndividual *child)
{
  hr_worker_load(worker, child->places);
  if (teoh->rectifies)
    hr_rectify(worker);
  hr_individual_take(child, worker);
  child->fitness = hr_worker_weigh(worker, &child->totals, teoh->hard_weight);
  child->violation = 0; /* it is part of the fitness */
}

static void found(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  hr_genes_initialise(worker, index, child->places);
  evaluate(data, worker, child);
}

/* Every child is of the two best (the paper's 3.2), each of which leads in turn. */
static void breed(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Teoh *teoh = data;
  int n = child->n_classes;
  const HrIndividual *a = teoh->parents[index % 2];
  const HrIndividual *b = teoh->parents[1 - index % 2];
  int cut = hr_worker_chance(worker, teoh->crossover) ? hr_worker_below(worker, n) : n;

  hr_genes_cross_at(a->places, b->places, n, cut, child->places);
  if (hr_worker_chance(worker, teoh->mutation))
    for (int rows = 1 + hr_worker_below(worker, teoh->rows); rows > 0; rows--) {
      int c = hr_worker_below(worker, n);

      child->places[c] = hr_genes_random_place(worker, c);
    }
  evaluate(teoh, worker, child);
}

static void run(HrSearch *search)
{
  int size = hr_search_count(search, "population");
  g_autoptr(HrCrew) crew = hr_crew_new(search);
  g_autoptr(GPtrArray) all = hr_population_new(2 * size, hr_search_problem(search)->n_classes, 0);
  HrIndividual **members = hr_population_members(all);
  Teoh teoh = {
      .parents = members,

      .rows = hr_search_count(search, "rows"),
      .crossover = hr_search_number(search, "crossover"),
      .mutation = hr_search_number(search, "mutation"),
      .hard_weight = hr_search_number(search, "hard-weight"),
      .rectifies = hr_search_choice(search, "rectification"),
  };

  if (!hr_crew_found(crew, members, size, found, &teoh))
    return;
  hr_sort(members, size, hr_compare_fitness);
  while (hr_crew_breed(crew, members + size, size, breed, &teoh)) {
    /* Children go first, so that they win ties and the population can drift. */
    for (int i = 0; i < size; i++) {
      HrIndividual *parent = members[i];

      members[i] = members[size + i];
      members[size + i] = parent;
    }
    hr_sort(members, 2 * size, hr_compare_fitness);
  }
}

const HrMethod hr_method_rectify = {
    "rectify", N_("Genetic algorithm with rectification (Teoh 2015)"), options, run};
