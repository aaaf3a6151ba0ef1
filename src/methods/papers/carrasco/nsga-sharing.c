/* The non-dominated sorting genetic algorithm of Carrasco and Pato (2001). An individual's genes
 * list its classes once for each guide, from the best week's to the worst's. */
#include "methods/papers/carrasco/matrix.h"
#include "methods/papers/carrasco/sharing.h"
#include "methods/papers/methods.h"
#include "methods/papers/shared/crew.h"
#include "methods/papers/shared/options.h"

static const HrOption options[] = {
    HR_OPTION_POPULATION("200"),
    {"sharing", "on", N_("Share fitness among similar timetables"), HR_SWITCH},
    {"secondary", "on", N_("Keep a secondary population of the best timetables"), HR_SWITCH},
    {"radius", "0.5", N_("Distance within which fitness is shared"), NULL, 0, 1},
    {"power", "1", N_("Exponent of the sharing function"), NULL, 0.1, 10},
    {"apart", "0.005", N_("Least distance within the secondary population"), NULL, 0, 1},
    {"inherit-least", "0.8", N_("Least share of classes from the guiding parent"), NULL, 0, 1},
    {"inherit-most", "0.95", N_("Greatest share of classes from the guiding parent"), NULL, 0, 1},
    {"reinsert", "0.01", N_("Greatest share of classes that a mutation moves"), NULL, 0, 1},
    HR_OPTION_HARD_WEIGHT("1000"),
    {NULL},
};

typedef struct {
  const int *by_difficulty;
  const HrIndividual **parents; /* in pairs */
  double inherit_least, inherit_most, reinsert, hard_weight;
} Carrasco;

static void evaluate(const Carrasco *carrasco, HrWorker *worker, HrIndividual *child)
{
  hr_individual_take(child, worker);
  for (int k = 0; k < child->n_costs; k++)
    child->costs[k] += carrasco->hard_weight * (double)child->violation;
  child->violation = 0;
  for (HrGuide guide = 0; guide < HR_N_GUIDES; guide++)
    hr_matrix_order_by_guide(worker, guide, carrasco->hard_weight,
                             child->genes + guide * child->n_classes);
}

static void found(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Carrasco *carrasco = data;

  hr_matrix_construct(worker, carrasco->by_difficulty, index, carrasco->hard_weight);
  evaluate(carrasco, worker, child);
}

/* Of a pair's two children, the first is guided by teachers and the second by students. */
static void breed(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Carrasco *carrasco = data;
  const HrIndividual *a = carrasco->parents[index];
  const HrIndividual *b = carrasco->parents[index ^ 1];
  int n = child->n_classes;
  double share = carrasco->inherit_least + hr_random_unit(&worker->random) *
                                               (carrasco->inherit_most - carrasco->inherit_least);
  g_autofree int *order = hr_worker_permutation(worker, n);
  int most = MAX(carrasco->reinsert > 0, (int)(carrasco->reinsert * n));

  hr_matrix_cross(worker, a->places, b->places, a->genes + index % HR_N_GUIDES * n,
                  (int)(share * n), carrasco->hard_weight);
  hr_matrix_mutate(worker, order, hr_worker_below(worker, most + 1), carrasco->hard_weight);
  evaluate(carrasco, worker, child);
}

static void update_secondary(HrSearch *search, GPtrArray *population, GPtrArray *secondary)
{
  HrIndividual **members = hr_population_members(population);

  hr_rank(members, (int)population->len);
  for (guint i = 0; i < population->len && members[i]->rank == 0; i++)
    hr_sharing_admit(secondary, members[i], hr_search_number(search, "apart"),
                     (int)population->len);
}

static void choose_parents(HrSearch *search, HrRandom *random, GPtrArray *population,
                           GPtrArray *secondary, const HrIndividual **parents)
{
  g_autoptr(GPtrArray) both = g_ptr_array_new();
  double radius = hr_search_choice(search, "sharing") ? hr_search_number(search, "radius") : 0;

  g_ptr_array_extend(both, population, NULL, NULL);
  g_ptr_array_extend(both, secondary, NULL, NULL);
  hr_sharing_assign(hr_population_members(both), (int)both->len, radius,
                    hr_search_number(search, "power"));
  /* One more than the population, so that an odd one's last child has a second parent. */
  for (guint i = 0; i <= population->len; i++)
    parents[i] = hr_sharing_spin(random, hr_population_members(both), (int)both->len);
}

static void run(HrSearch *search)
{
  const HrProblem *problem = hr_search_problem(search);
  int size = hr_search_count(search, "population");
  int n = problem->n_classes;
  g_autoptr(HrCrew) crew = hr_crew_new(search);
  g_autoptr(GPtrArray) population = hr_population_new(size, n, HR_N_GUIDES * n);
  g_autoptr(GPtrArray) children = hr_population_new(size, n, HR_N_GUIDES * n);
  g_autoptr(GPtrArray) secondary = hr_population_new(0, n, 0);
  g_autofree int *by_difficulty = hr_matrix_order_by_difficulty(problem);
  g_autofree const HrIndividual **parents = g_new(const HrIndividual *, size + 1);
  Carrasco carrasco = {
      .by_difficulty = by_difficulty,
      .parents = parents,
      .inherit_least = hr_search_number(search, "inherit-least"),
      .inherit_most = hr_search_number(search, "inherit-most"),
      .reinsert = hr_search_number(search, "reinsert"),
      .hard_weight = hr_search_number(search, "hard-weight"),
  };
  gboolean more = hr_crew_found(crew, hr_population_members(population), size, found, &carrasco);

  while (more) {
    GPtrArray *old = population;

    if (hr_search_choice(search, "secondary"))
      update_secondary(search, population, secondary);
    choose_parents(search, &hr_crew_worker(crew)->random, population, secondary, parents);
    more = hr_crew_breed(crew, hr_population_members(children), size, breed, &carrasco);
    population = children;
    children = old;
  }
}

const HrMethod hr_method_nsga_sharing = {
    "nsga-sharing", N_("NSGA with fitness sharing (Carrasco and Pato 2001)"), options, run};
