#include "methods/papers/shared/worker.h"

#define POLL_EVERY 64

typedef struct {
  int class_index;
  HrPlace was;
} Entry;

HrWorker *hr_worker_new(const HrProblem *problem, HrSearch *search)
{
  HrWorker *worker = g_new0(HrWorker, 1);

  worker->problem = problem;
  worker->state = hr_state_new(problem);
  worker->places = hr_state_places(worker->state);
  worker->allowance = G_MAXINT64;
  worker->search = search;
  worker->reporter = g_thread_self();
  worker->journal = g_array_new(FALSE, FALSE, sizeof(Entry));
  worker->seen_rooms = g_new0(guint64, problem->room_words + 1);
  if (search != NULL) {
    const HrSolveOptions *options = hr_search_options(search);

    worker->start = options->start != NULL ? options->start->places : NULL;
    worker->first_valid = options->first_valid;
  }
  return worker;
}

void hr_worker_free(HrWorker *worker)
{
  hr_state_free(worker->state);
  g_array_unref(worker->journal);
  g_free(worker->seen_rooms);
  g_free(worker->rivals);
  g_free(worker->counted);
  g_free(worker);
}

gboolean hr_worker_must_stop(HrWorker *worker)
{
  if (worker->search != NULL && !worker->interrupted && worker->polls++ % POLL_EVERY == 0) {
    /* One local search can take seconds, and asking is what keeps the progress bar moving. */
    if (g_thread_self() == worker->reporter)
      hr_search_is_over(worker->search);
    worker->interrupted = hr_search_is_interrupted(worker->search);
  }
  return worker->interrupted || worker->steps >= worker->allowance;
}

void hr_worker_load(HrWorker *worker, const HrPlace *places)
{
  hr_state_load(worker->state, places);
  hr_worker_keep(worker);
}

void hr_worker_move(HrWorker *worker, int class_index, HrPlace place)
{
  Entry entry = {class_index, worker->places[class_index]};

  g_array_append_val(worker->journal, entry);
  hr_state_move(worker->state, class_index, place.start == HR_NONE ? HR_NOWHERE : place);
}

void hr_worker_keep(HrWorker *worker)
{
  g_array_set_size(worker->journal, 0);
}

void hr_worker_undo(HrWorker *worker)
{
  for (int i = (int)worker->journal->len - 1; i >= 0; i--) {
    const Entry *entry = &g_array_index(worker->journal, Entry, i);

    hr_state_move(worker->state, entry->class_index, entry->was);
  }
  hr_worker_keep(worker);
}

static void count_for_rivals(HrWorker *worker, int class_index, int start, int sign)
{
  const HrProblem *problem = worker->problem;
  const HrCompiledClass *compiled = &problem->classes[class_index];

  for (int i = 0; start != HR_NONE && i < compiled->rivals.n; i++) {
    int rival = compiled->rivals.at[i];

    for (int p = MAX(0, start - problem->classes[rival].length + 1); p < start + compiled->length;
         p++)
      worker->rivals[p * problem->n_classes + rival] += sign;
  }
}

void hr_worker_count_rivals(HrWorker *worker)
{
  int n = worker->problem->n_classes;

  if (worker->rivals == NULL) {
    worker->rivals = g_new0(guint16, (gsize)n * worker->problem->n_periods + 1);
    worker->counted = g_new(int, n + 1);
    for (int c = 0; c < n; c++)
      worker->counted[c] = HR_NONE;
  }
  for (int c = 0; c < n; c++)
    if (worker->counted[c] != worker->places[c].start) {
      count_for_rivals(worker, c, worker->counted[c], -1);
      worker->counted[c] = worker->places[c].start;
      count_for_rivals(worker, c, worker->counted[c], 1);
    }
}

double hr_worker_weigh(const HrWorker *worker, const HrTotals *totals, double hard_weight)
{
  return hard_weight * (double)(totals->hard + totals->unplaced) +
         (double)hr_problem_total(worker->problem, totals) / HR_VALUE_ONE;
}

int *hr_worker_permutation(HrWorker *worker, int n)
{
  int *order = g_new(int, n + 1);

  for (int i = 0; i < n; i++)
    order[i] = i;
  hr_random_shuffle(&worker->random, order, n);
  return order;
}
