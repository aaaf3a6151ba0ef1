#include "methods/papers/shared/crew.h"

/* About how many steps a thread takes between two looks at the budget. */
#define BATCH_STEPS 2048

struct _HrCrew {
  HrSearch *search;
  GPtrArray *workers;
  guint64 n_streams;  /* of random numbers, used so far */
  gint64 child_steps; /* what a child took in the last batch */
};

typedef struct {
  HrCrew *crew;
  HrIndividual **children;
  HrBreedFunc breed;
  gconstpointer data;
  guint64 first_stream;
  gint64 allowance;
  int next, end;
} Batch;

HrCrew *hr_crew_new(HrSearch *search)
{
  HrCrew *crew = g_new0(HrCrew, 1);

  crew->search = search;
  crew->workers = g_ptr_array_new_with_free_func((GDestroyNotify)hr_worker_free);
  crew->child_steps = BATCH_STEPS;
  for (int i = 0; i < hr_search_options(search)->threads; i++)
    g_ptr_array_add(crew->workers, hr_worker_new(hr_search_problem(search), search));
  return crew;
}

void hr_crew_free(HrCrew *crew)
{
  g_ptr_array_unref(crew->workers);
  g_free(crew);
}

HrWorker *hr_crew_worker(HrCrew *crew)
{
  HrWorker *worker = crew->workers->pdata[0];

  worker->random = hr_random_new(hr_search_options(crew->search)->seed, crew->n_streams++);
  return worker;
}

/* A child that is begun is finished, so those that are made have no gaps between them. */
static void work(int thread, gpointer data)
{
  Batch *batch = data;
  HrSearch *search = batch->crew->search;
  HrWorker *worker = batch->crew->workers->pdata[thread];

  do {
    int index = g_atomic_int_add(&batch->next, 1);

    if (index >= batch->end)
      break;
    worker->random = hr_random_new(hr_search_options(search)->seed, batch->first_stream + index);
    worker->allowance = worker->steps + batch->allowance;
    batch->breed(worker, batch->children[index], index, batch->data);
  } while (!hr_search_is_interrupted(search));
}

static void run_batch(HrCrew *crew, Batch *batch, int n)
{
  gint64 budget = hr_search_options(crew->search)->steps;
  gint64 left = budget > 0 ? MAX(1, budget - hr_search_steps(crew->search)) : G_MAXINT64 / 2;
  gint64 size = crew->workers->len * MAX(1, BATCH_STEPS / crew->child_steps);
  int first = batch->end;
  gint64 steps = 0;

  size = MIN(size, MIN(left, n - first));
  batch->next = first;
  batch->end = first + (int)size;
  batch->allowance = left / size;
  if (size == 1)
    work(0, batch);
  else
    hr_search_in_parallel(crew->search, work, batch);

  for (guint i = 0; i < crew->workers->len; i++) {
    HrWorker *worker = crew->workers->pdata[i];

    steps += worker->steps;
    worker->steps = 0;
  }
  hr_search_add_steps(crew->search, steps);
  crew->child_steps = MAX(1, steps / size);
  for (int i = first; i < MIN(batch->next, batch->end); i++)
    hr_search_offer(crew->search, batch->children[i]->places, &batch->children[i]->totals);
}

gboolean hr_crew_found(HrCrew *crew, HrIndividual **children, int n, HrBreedFunc breed,
                       gconstpointer data)
{
  Batch batch = {crew, children, breed, data, crew->n_streams};

  crew->n_streams += n;
  while (batch.end < n) {
    run_batch(crew, &batch, n);
    if (hr_search_is_over(crew->search))
      return FALSE;
  }
  return TRUE;
}

gboolean hr_crew_breed(HrCrew *crew, HrIndividual **children, int n, HrBreedFunc breed,
                       gconstpointer data)
{
  hr_search_add_generation(crew->search);
  return hr_crew_found(crew, children, n, breed, data);
}
