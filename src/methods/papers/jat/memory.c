#include "methods/papers/jat/memory.h"

#include "methods/papers/jat/neighbourhoods.h"
#include "methods/papers/shared/genes.h"

#include <math.h>

GPtrArray *hr_memory_new(void)
{
  return g_ptr_array_new_with_free_func(g_free);
}

void hr_memory_add(GPtrArray *memory, HrWorker *worker, const HrIndividual *individual)
{
  HrPlace *places = g_new(HrPlace, individual->n_classes + 1);

  hr_worker_load(worker, individual->places);
  for (int c = 0; c < individual->n_classes; c++) {
    HrPenalty penalty = hr_class_penalty(worker, c);

    places[c] = penalty.hard == 0 && penalty.soft == 0 ? individual->places[c] : HR_NOWHERE;
  }
  g_ptr_array_add(memory, places);
}

void hr_memory_guide(const GPtrArray *memory, HrWorker *worker, HrIndices eligible, double share,
                     HrPlace *child)
{
  g_autofree int *order = hr_worker_permutation(worker, eligible.n);

  for (int c = 0; c < worker->problem->n_classes; c++)
    child[c] = hr_genes_random_place(worker, c);
  for (int i = 0; i < lround(share * eligible.n); i++) {
    int c = eligible.at[order[i]];
    int n_listed = 0;

    for (guint j = 0; j < memory->len; j++) {
      const HrPlace *places = memory->pdata[j];

      if (places[c].start != HR_NONE && hr_worker_below(worker, ++n_listed) == 0)
        child[c] = places[c];
    }
  }
}
