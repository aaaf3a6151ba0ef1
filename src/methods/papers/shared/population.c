#include "methods/papers/shared/population.h"

#include <math.h>
#include <string.h>

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

HrIndividual *hr_individual_new(int n_classes, int n_genes)
{
  HrIndividual *individual = g_new0(HrIndividual, 1);

  individual->places = g_new0(HrPlace, n_classes + 1);
  individual->genes = g_new0(int, n_genes + 1);
  individual->n_classes = n_classes;
  individual->n_genes = n_genes;
  return individual;
}

HrIndividual *hr_individual_dup(const HrIndividual *individual)
{
  HrIndividual *twin = hr_individual_new(individual->n_classes, individual->n_genes);

  hr_individual_copy(twin, individual);
  return twin;
}

void hr_individual_copy(HrIndividual *to, const HrIndividual *from)
{
  HrPlace *places = to->places;
  int *genes = to->genes;

  *to = *from;
  to->places = memcpy(places, from->places, from->n_classes * sizeof *places);
  to->genes = memcpy(genes, from->genes, from->n_genes * sizeof *genes);
}

void hr_individual_free(HrIndividual *individual)
{
  g_free(individual->places);
  g_free(individual->genes);
  g_free(individual);
}

void hr_individual_take(HrIndividual *individual, HrWorker *worker)
{
  const HrProblem *problem = worker->problem;

  for (int c = 0; c < problem->n_classes; c++)
    individual->places[c] = worker->places[c];
  individual->totals = hr_state_totals(worker->state);
  individual->violation = individual->totals.hard + individual->totals.unplaced;
  individual->n_costs = problem->n_objectives;
  for (int k = 0; k < problem->n_objectives; k++)
    individual->costs[k] = (double)hr_problem_cost(problem, &individual->totals, k) / HR_VALUE_ONE;
  worker->steps++;
}

GPtrArray *hr_population_new(int n, int n_classes, int n_genes)
{
  GPtrArray *population = g_ptr_array_new_full(n + 1, (GDestroyNotify)hr_individual_free);

  for (int i = 0; i < n; i++)
    g_ptr_array_add(population, hr_individual_new(n_classes, n_genes));
  return population;
}

int hr_compare_dominance(const HrIndividual *a, const HrIndividual *b)
{
  gboolean a_gains = FALSE;
  gboolean b_gains = FALSE;

  if (a->violation != b->violation)
    return ORDER(a->violation, b->violation);
  for (int k = 0; k < a->n_costs; k++) {
    a_gains |= a->costs[k] < b->costs[k];
    b_gains |= b->costs[k] < a->costs[k];
  }
  return b_gains - a_gains;
}

int hr_compare_fitness(const HrIndividual *a, const HrIndividual *b)
{
  if (a->violation != b->violation)
    return ORDER(a->violation, b->violation);
  return ORDER(a->fitness, b->fitness);
}

int hr_compare_crowded(const HrIndividual *a, const HrIndividual *b)
{
  return a->rank != b->rank ? ORDER(a->rank, b->rank) : ORDER(b->crowding, a->crowding);
}

static int compare_costs_in_turn(const HrIndividual *a, const HrIndividual *b)
{
  int order = ORDER(a->violation, b->violation);

  for (int k = 0; order == 0 && k < a->n_costs; k++)
    order = ORDER(a->costs[k], b->costs[k]);
  return order;
}

static int compare_ranks(const HrIndividual *a, const HrIndividual *b)
{
  return ORDER(a->rank, b->rank);
}

double hr_cost_distance(const HrIndividual *a, const HrIndividual *b)
{
  double sum = 0;

  for (int k = 0; k < a->n_costs; k++)
    sum += (a->costs[k] - b->costs[k]) * (a->costs[k] - b->costs[k]);
  return sqrt(sum);
}

static int compare_members(gconstpointer a, gconstpointer b, gpointer compare)
{
  return (*(HrCompareFunc *)compare)(*(HrIndividual *const *)a, *(HrIndividual *const *)b);
}

void hr_sort(HrIndividual **members, int n, HrCompareFunc compare)
{
  g_qsort_with_data(members, n, sizeof *members, compare_members, &compare);
}

HrIndividual *hr_tournament(HrRandom *random, HrIndividual *const *members, int n,
                            HrCompareFunc compare)
{
  int first = hr_random_below(random, n);
  int second = n > 1 ? (first + 1 + hr_random_below(random, n - 1)) % n : first;

  return members[compare(members[first], members[second]) <= 0 ? first : second];
}

/* Sorted by their costs in turn, none is dominated by a later one. So each goes to the first front
 * in which nothing dominates it, and those fronts can be bisected. */
void hr_rank(HrIndividual **members, int n)
{
  g_autofree int *last_of_front = g_new(int, n + 1);
  g_autofree int *previous = g_new(int, n + 1);
  int n_fronts = 0;

  hr_sort(members, n, compare_costs_in_turn);
  for (int i = 0; i < n; i++) {
    int low = 0;
    int high = n_fronts;

    while (low < high) {
      int middle = (low + high) / 2;
      int j = last_of_front[middle];

      while (j != HR_NONE && !hr_dominates(members[j], members[i]))
        j = previous[j];
      if (j == HR_NONE)
        high = middle;
      else
        low = middle + 1;
    }
    previous[i] = low < n_fronts ? last_of_front[low] : HR_NONE;
    n_fronts = MAX(n_fronts, low + 1);
    last_of_front[low] = i;
    members[i]->rank = low;
  }
  hr_sort(members, n, compare_ranks);
}

static int compare_one_cost(gconstpointer a, gconstpointer b, gpointer cost)
{
  int k = GPOINTER_TO_INT(cost);

  return ORDER((*(HrIndividual *const *)a)->costs[k], (*(HrIndividual *const *)b)->costs[k]);
}

void hr_crowd(HrIndividual *const *members, int n, gboolean scaled)
{
  g_autofree HrIndividual **line = g_memdup2(members, n * sizeof *members);

  for (int i = 0; i < n; i++)
    members[i]->crowding = 0;
  for (int k = 0; n > 0 && k < members[0]->n_costs; k++) {
    double range;

    g_qsort_with_data(line, n, sizeof *line, compare_one_cost, GINT_TO_POINTER(k));
    range = line[n - 1]->costs[k] - line[0]->costs[k];
    line[0]->crowding = line[n - 1]->crowding = INFINITY;
    for (int i = 1; range > 0 && i < n - 1; i++)
      line[i]->crowding += (line[i + 1]->costs[k] - line[i - 1]->costs[k]) / (scaled ? range : 1);
  }
}

void hr_rank_and_crowd(HrIndividual **members, int n)
{
  hr_rank(members, n);
  for (int first = 0, end = 0; first < n; first = end) {
    while (end < n && members[end]->rank == members[first]->rank)
      end++;
    hr_crowd(members + first, end - first, TRUE);
  }
  hr_sort(members, n, hr_compare_crowded);
}

gboolean hr_any_dominates(HrIndividual *const *members, int n, const HrIndividual *newcomer)
{
  for (int i = 0; i < n; i++)
    if (hr_dominates(members[i], newcomer))
      return TRUE;
  return FALSE;
}

int hr_find_dominated(HrIndividual *const *members, int n, const HrIndividual *newcomer)
{
  for (int i = 0; i < n; i++)
    if (hr_dominates(newcomer, members[i]))
      return i;
  return HR_NONE;
}

gboolean hr_drop_dominated(GPtrArray *population, const HrIndividual *newcomer)
{
  guint before = population->len;

  for (int i = (int)before - 1; i >= 0; i--)
    if (hr_dominates(newcomer, population->pdata[i]))
      g_ptr_array_remove_index(population, i);
  return population->len < before;
}
