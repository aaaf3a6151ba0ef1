#include "methods/papers/shared/genes.h"

HrPlace hr_genes_random_place(HrWorker *worker, int class_index)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  int start = hr_worker_pick(worker, compiled->starts);

  return start == HR_NONE ? HR_NOWHERE : (HrPlace){start, hr_worker_pick(worker, compiled->rooms)};
}

HrPlace hr_genes_given_place(const HrWorker *worker, int individual, int class_index)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  HrPlace place =
      individual == 0 && worker->start != NULL ? worker->start[class_index] : HR_NOWHERE;

  if (place.start == HR_NONE || !hr_bits_have(compiled->start_bits, place.start))
    return HR_NOWHERE;
  if (place.room == HR_NONE ? !compiled->roomless : !hr_bits_have(compiled->room_bits, place.room))
    return HR_NOWHERE;
  return place;
}

void hr_genes_initialise(HrWorker *worker, int individual, HrPlace *places)
{
  for (int c = 0; c < worker->problem->n_classes; c++) {
    places[c] = hr_genes_given_place(worker, individual, c);
    if (places[c].start == HR_NONE)
      places[c] = hr_genes_random_place(worker, c);
  }
}

void hr_genes_cross_at(const HrPlace *a, const HrPlace *b, int n, int cut, HrPlace *child)
{
  for (int c = 0; c < n; c++)
    child[c] = c < cut ? a[c] : b[c];
}

void hr_genes_cross_uniformly(HrWorker *worker, const HrPlace *a, const HrPlace *b, HrPlace *child)
{
  for (int c = 0; c < worker->problem->n_classes; c++)
    child[c] = hr_worker_below(worker, 2) == 0 ? a[c] : b[c];
}

gint64 hr_genes_room_cost(const HrProblem *problem, int class_index, int room)
{
  const gint64 *table = problem->room_tables[problem->classes[class_index].room_table];
  HrTotals totals = {0};

  for (int k = 0; k < problem->n_objectives; k++)
    totals.values[k] = table[(room + 1) * problem->n_objectives + k];
  return hr_problem_total(problem, &totals);
}

int hr_genes_cheapest_room(const HrWorker *worker, int class_index, int start, int from)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  gint64 least = G_MAXINT64;
  int best = HR_NONE;

  for (int i = 0; i < compiled->rooms.n; i++) {
    int room = compiled->rooms.at[(from + i) % compiled->rooms.n];
    gint64 cost;

    if (!hr_state_room_is_free(worker->state, class_index, start, room))
      continue;
    if (compiled->room_table == 0)
      return room;
    cost = hr_genes_room_cost(worker->problem, class_index, room);
    if (cost < least) {
      least = cost;
      best = room;
    }
  }
  return best;
}

int hr_genes_calmest_starts(const HrWorker *worker, int class_index, int except, int *starts)
{
  HrIndices allowed = worker->problem->classes[class_index].starts;
  int fewest = G_MAXINT;
  int n = 0;

  for (int i = 0; i < allowed.n; i++) {
    int rivals = hr_state_rivals_at(worker->state, class_index, allowed.at[i], NULL);

    if (allowed.at[i] == except || rivals > fewest)
      continue;
    if (rivals < fewest)
      n = 0;
    fewest = rivals;
    starts[n++] = allowed.at[i];
  }
  return n;
}
