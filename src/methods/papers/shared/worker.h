/* What one thread makes timetables with: a scored timetable whose changes can be undone, random
 * numbers, and a count of its steps. */
#pragma once

#include "base/random.h"
#include "engine/evaluate/state.h"
#include "methods/search.h"

#define HR_NOWHERE ((HrPlace){HR_NONE, HR_NONE})

typedef struct {
  const HrProblem *problem;
  HrState *state;
  const HrPlace *places; /* the state's */
  HrRandom random;
  const HrPlace *start; /* what the user asked to begin from, or NULL */
  gboolean first_valid; /* any valid timetable will do */

  gint64 steps;
  gint64 allowance; /* of steps */
  gboolean interrupted;

  HrSearch *search;
  GThread *reporter; /* the method's own thread */
  guint polls;
  GArray *journal;
  guint64 *seen_rooms; /* scratch, a set of rooms */
  guint16 *rivals;     /* see hr_worker_count_rivals() */
  int *counted;        /* by class, its start as rivals has it */
} HrWorker;

/* Without a search, nothing interrupts it. */
HrWorker *hr_worker_new(const HrProblem *problem, HrSearch *search);
void hr_worker_free(HrWorker *worker);

/* Whether to finish the timetable in hand as fast as possible. Cheap enough to ask at every step.
 */
gboolean hr_worker_must_stop(HrWorker *worker);

/* Undo takes back every move since the last keep or load. */
void hr_worker_load(HrWorker *worker, const HrPlace *places);
void hr_worker_move(HrWorker *worker, int class_index, HrPlace place);
void hr_worker_keep(HrWorker *worker);
void hr_worker_undo(HrWorker *worker);

/* Brings worker->rivals up to date: at [start * n_classes + class], how many rivals the class would
 * overlap from a start that it may have. It pays where many moves are tried for one that is made.
 */
void hr_worker_count_rivals(HrWorker *worker);

/* Each broken must counts for hard_weight, and the objectives for their plain sum. */
double hr_worker_weigh(const HrWorker *worker, const HrTotals *totals, double hard_weight);

static inline int hr_worker_below(HrWorker *worker, int n)
{
  return hr_random_below(&worker->random, n);
}

static inline gboolean hr_worker_chance(HrWorker *worker, double chance)
{
  return hr_random_unit(&worker->random) < chance;
}

/* One of the indices, or HR_NONE if there are none. */
static inline int hr_worker_pick(HrWorker *worker, HrIndices indices)
{
  return indices.n > 0 ? indices.at[hr_worker_below(worker, indices.n)] : HR_NONE;
}

/* 0 to n - 1 in random order. Free with g_free(). */
int *hr_worker_permutation(HrWorker *worker, int n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrWorker, hr_worker_free)
