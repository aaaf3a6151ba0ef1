#include "methods/papers/teoh/rectification.h"

/* Draws from the paper's matrix of free places without building it. */
static HrPlace draw_free_place(HrWorker *worker, int class_index)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  HrPlace drawn = worker->places[class_index];
  int n_free = 0;

  for (int i = 0; i < compiled->starts.n; i++) {
    int start = compiled->starts.at[i];

    if (hr_state_rivals_at(worker->state, class_index, start, NULL) > 0)
      continue;
    if (compiled->roomless && hr_worker_below(worker, ++n_free) == 0)
      drawn = (HrPlace){start, HR_NONE};
    for (int j = 0; j < compiled->rooms.n; j++)
      if (hr_state_room_is_free(worker->state, class_index, start, compiled->rooms.at[j]) &&
          hr_worker_below(worker, ++n_free) == 0)
        drawn = (HrPlace){start, compiled->rooms.at[j]};
  }
  return drawn;
}

void hr_rectify(HrWorker *worker)
{
  int n = worker->problem->n_classes;
  g_autofree int *order = hr_worker_permutation(worker, n);

  for (int i = 0; i < n && hr_state_totals(worker->state).hard > 0; i++) {
    if (hr_worker_must_stop(worker))
      break;
    if (hr_state_class_share(worker->state, order[i]).hard > 0) {
      hr_worker_move(worker, order[i], draw_free_place(worker, order[i]));
      worker->steps++;
    }
  }
  hr_worker_keep(worker);
}
