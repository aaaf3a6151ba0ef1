#include "methods/papers/jat/breeder.h"

#include "methods/papers/jat/memory.h"
#include "methods/papers/jat/rooms.h"
#include "methods/papers/shared/genes.h"

#include <math.h>

static const HrNeighbourhood neighbourhoods[] = {
    [HR_CHAPTER_STEADY] = HR_LS1,
    [HR_CHAPTER_HYBRID] = HR_LS3,
    [HR_CHAPTER_PARETO] = HR_LS5,
};

static GArray *all_classes(const HrProblem *problem)
{
  GArray *classes = g_array_new(FALSE, FALSE, sizeof(int));

  for (int c = 0; c < problem->n_classes; c++)
    g_array_append_val(classes, c);
  return classes;
}

GArray *hr_unrestricted_classes(const HrProblem *problem)
{
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(int));
  int most_starts[HR_MAX_DAY_PERIODS + 1] = {0};

  for (int c = 0; c < problem->n_classes; c++) {
    int *most = &most_starts[MIN(problem->classes[c].length, HR_MAX_DAY_PERIODS)];

    *most = MAX(*most, problem->classes[c].starts.n);
  }
  for (int c = 0; c < problem->n_classes; c++) {
    const HrCompiledClass *compiled = &problem->classes[c];

    if (compiled->starts.n == most_starts[MIN(compiled->length, HR_MAX_DAY_PERIODS)])
      g_array_append_val(classes, c);
  }
  return classes->len >= 2 ? g_steal_pointer(&classes) : all_classes(problem);
}

HrBreeder *hr_breeder_new(HrSearch *search, HrChapter chapter)
{
  const HrProblem *problem = hr_search_problem(search);
  gboolean pareto = chapter == HR_CHAPTER_PARETO;
  HrBreeder *breeder = g_new(HrBreeder, 1);

  *breeder = (HrBreeder){
      .crossover = 1,
      .crew = hr_crew_new(search),
      .chapter = chapter,
      .local = pareto ? hr_search_choice(search, "local-search") : HR_LOCAL_FULL,
      .mutation = hr_search_number(search, "mutation"),
      .alpha = hr_search_number(search, "alpha"),
      .beta = hr_search_number(search, "beta"),
      .gamma = hr_search_number(search, "gamma"),
      .tp = hr_search_number(search, "tp"),
      .tau = hr_search_count(search, "tau"),
      .all = all_classes(problem),
      .unrestricted = hr_unrestricted_classes(problem),
      .n_memories = pareto ? MAX(1, problem->n_objectives) : 1,
  };
  breeder->descent =
      (HrDescent){neighbourhoods[chapter], hr_search_count(search, "smax"),
                  breeder->local == HR_LOCAL_FULL, hr_search_count(search, "shakes")};
  for (int i = 0; i < breeder->n_memories; i++)
    breeder->memories[i] = hr_memory_new();
  return breeder;
}

void hr_breeder_free(HrBreeder *breeder)
{
  for (int i = 0; i < breeder->n_memories; i++)
    g_ptr_array_unref(breeder->memories[i]);
  g_array_unref(breeder->all);
  g_array_unref(breeder->unrestricted);
  hr_crew_free(breeder->crew);
  g_free(breeder);
}

/* Mutation, local search and evaluation of the worker's timetable. */
static void finish(const HrBreeder *breeder, HrWorker *worker, gboolean mutate, HrIndividual *child)
{
  HrCandidate candidate = hr_candidate_open(worker, hr_indices_of(breeder->unrestricted));

  if (mutate)
    hr_candidate_mutate(&candidate, breeder->descent.neighbourhoods);
  if (breeder->local != HR_LOCAL_NONE)
    hr_local_descend(&candidate, breeder->descent);
  if (breeder->chapter == HR_CHAPTER_HYBRID)
    hr_local_mend_precedences(&candidate);
  if (breeder->local == HR_LOCAL_FULL && breeder->tp > 0)
    hr_local_empty_worst_period(&candidate, breeder->tp);
  hr_candidate_take(&candidate, child);
}

static void found(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  hr_genes_initialise(worker, index, child->places);
  hr_rooms_load(worker, child->places);
  finish(data, worker, FALSE, child);
}

void hr_cross_biased(HrWorker *worker, const HrPlace *a, const HrPlace *b, HrPlace *child)
{
  int n = worker->problem->n_classes;
  g_autofree HrPenalty *in_a = g_new(HrPenalty, n + 1);

  hr_worker_load(worker, a);
  for (int c = 0; c < n; c++)
    in_a[c] = hr_class_penalty(worker, c);
  hr_worker_load(worker, b);
  for (int c = 0; c < n; c++)
    child[c] = hr_penalty_less(in_a[c], hr_class_penalty(worker, c)) ? a[c] : b[c];
}

static const HrPlace *choose_parent(HrWorker *worker, const HrMates *mates)
{
  if (mates->compare == NULL)
    return mates->members[hr_worker_below(worker, mates->n)]->places;
  return hr_tournament(&worker->random, mates->members, mates->n, mates->compare)->places;
}

static void breed(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const HrBreeder *breeder = data;
  gboolean hybrid = breeder->chapter == HR_CHAPTER_HYBRID;
  gboolean alone = breeder->second.n == 0;
  gboolean guided = hr_worker_chance(worker, breeder->gamma);
  const HrPlace *parent = choose_parent(worker, &breeder->first);
  const HrPlace *places = child->places;

  if (guided)
    hr_memory_guide(breeder->memories[hr_worker_below(worker, breeder->n_memories)], worker,
                    hr_indices_of(hybrid ? breeder->unrestricted : breeder->all), breeder->beta,
                    child->places);
  else if (alone || !hr_worker_chance(worker, breeder->crossover))
    places = parent;
  else if (hybrid)
    hr_cross_biased(worker, parent, choose_parent(worker, &breeder->second), child->places);
  else
    hr_genes_cross_uniformly(worker, parent, choose_parent(worker, &breeder->second),
                             child->places);

  if (places == parent)
    hr_worker_load(worker, places);
  else
    hr_rooms_load(worker, places);
  finish(breeder, worker, (alone && !guided) || hr_worker_chance(worker, breeder->mutation), child);
}

/* With several objectives, a memory stays empty until some of the best have 0 in its objective, and
 * its children are then wholly random (the thesis's algorithm 24 and 7.2.3.2). */
static void renew_memory(HrBreeder *breeder, HrIndividual *const *elders, int n)
{
  gboolean pareto = breeder->chapter == HR_CHAPTER_PARETO;
  g_autofree HrIndividual **best = g_memdup2(elders, n * sizeof *elders);
  HrWorker *worker = hr_crew_worker(breeder->crew);

  if (pareto)
    hr_rank_and_crowd(best, n);
  else
    hr_sort(best, n, hr_compare_fitness);
  for (int k = 0; k < breeder->n_memories; k++) {
    g_ptr_array_set_size(breeder->memories[k], 0);
    for (int i = 0; i < MAX(1, lround(breeder->alpha * n)); i++)
      if (!pareto || best[i]->costs[k] == 0)
        hr_memory_add(breeder->memories[k], worker, best[i]);
  }
}

gboolean hr_breeder_found(HrBreeder *breeder, HrIndividual **children, int n)
{
  return hr_crew_found(breeder->crew, children, n, found, breeder);
}

gboolean hr_breeder_breed(HrBreeder *breeder, HrIndividual *const *elders, int n_elders,
                          HrIndividual **children, int n)
{
  if (breeder->gamma > 0 && breeder->generation % breeder->tau == 0)
    renew_memory(breeder, elders, n_elders);
  breeder->generation++;
  return hr_crew_breed(breeder->crew, children, n, breed, breeder);
}
