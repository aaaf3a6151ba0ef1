#include "methods/papers/ulak/colours.h"

#include "methods/papers/shared/genes.h"

static void recolour(const HrWorker *worker, HrPlace *places, int class_index, int colour)
{
  if (colour != HR_NONE && hr_problem_may_start(worker->problem, class_index, colour))
    places[class_index].start = colour;
}

/* The colour whose classes break the most musts, and of those the dearest. */
static int worst_colour(HrWorker *worker)
{
  const HrProblem *problem = worker->problem;
  g_autofree gint64 *hard = g_new0(gint64, problem->n_periods + 1);
  g_autofree gint64 *soft = g_new0(gint64, problem->n_periods + 1);
  int worst = HR_NONE;

  for (int c = 0; c < problem->n_classes; c++) {
    HrTotals share = hr_state_class_share(worker->state, c);

    hard[worker->places[c].start + 1] += share.hard;
    soft[worker->places[c].start + 1] += hr_problem_total(problem, &share);
  }
  for (int p = 0; p < problem->n_periods; p++)
    if (worst == HR_NONE || hard[p + 1] > hard[worst + 1] ||
        (hard[p + 1] == hard[worst + 1] && soft[p + 1] > soft[worst + 1]))
      worst = p;
  return worst;
}

/* The thesis's algorithm 5.3. */
static void cross_groups(HrWorker *worker, const HrPlace *a, const HrPlace *b, HrPlace *child)
{
  int worst;

  hr_worker_load(worker, a);
  worst = worst_colour(worker);
  hr_genes_cross_uniformly(worker, a, b, child);
  for (int c = 0; c < worker->problem->n_classes; c++) {
    child[c].start = a[c].start;
    if (b[c].start == worst)
      child[c].start = worst;
    else if (a[c].start == worst)
      child[c].start = hr_genes_random_place(worker, c).start;
  }
}

void hr_colours_cross(HrWorker *worker, HrCrossover crossover, const HrPlace *a, const HrPlace *b,
                      HrPlace *child)
{
  int n = worker->problem->n_classes;

  if (crossover == HR_CROSSOVER_POINT)
    hr_genes_cross_at(a, b, n, hr_worker_below(worker, n), child);
  else if (crossover == HR_CROSSOVER_UNIFORM)
    hr_genes_cross_uniformly(worker, a, b, child);
  else
    cross_groups(worker, a, b, child);
}

void hr_colours_regroup(HrWorker *worker, HrMutation mutation, const int colours[3],
                        HrPlace *places)
{
  for (int c = 0; c < worker->problem->n_classes; c++) {
    gboolean first = places[c].start == colours[0];

    if (!first && places[c].start != colours[1])
      continue;
    if (mutation == HR_MUTATION_GROUP)
      recolour(worker, places, c, colours[first ? 1 : 0]);
    else if (mutation == HR_MUTATION_COMBINE && hr_worker_chance(worker, 0.5))
      recolour(worker, places, c, colours[2]);
    else if (mutation == HR_MUTATION_DISTRIBUTE && first && hr_worker_chance(worker, 0.5))
      recolour(worker, places, c, colours[1 + hr_worker_below(worker, 2)]);
  }
}

void hr_colours_mutate(HrWorker *worker, HrMutation mutation, HrPlace *places)
{
  int c = hr_worker_below(worker, worker->problem->n_classes);
  HrPlace place = hr_genes_random_place(worker, c);
  int colours[3] = {places[c].start, place.start, hr_genes_random_place(worker, c).start};

  if (mutation != HR_MUTATION_SINGLE)
    hr_colours_regroup(worker, mutation, colours, places);
  else if (hr_worker_below(worker, 2) == 0)
    places[c].start = place.start;
  else
    places[c].room = place.room;
}
