/* One thread of the default method. It works in slices, and between two slices the method merges
 * what the workers found, in a fixed order, and gives a new goal to any that has none. */
#pragma once

#include "engine/construct/construction.h"
#include "engine/evaluate/state.h"
#include "engine/search/annealer.h"
#include "methods/anneal/plan.h"
#include "methods/search.h"

typedef enum {
  HR_PHASE_IDLE,
  HR_PHASE_GAUGING, /* a short walk that finds the temperatures for a goal */
  HR_PHASE_COOLING,
} HrPhase;

typedef struct {
  const HrSearch *search;
  const HrProblem *problem;
  HrConstruction *construction;
  HrAnnealer *annealer;
  HrState *state;
  HrArchive *found; /* in this slice */
  gint64 steps;     /* in this slice */

  HrPhase phase;
  HrGoal goal;
  HrPlace *origin;
  double begun; /* when cooling began and when the goal ends, as shares of the budget */
  double ends;
  double next_press;
  double hot;
  double knee;
  double cold;
  double temperature;
  gint64 stage_steps;
  int stage;
  guint strides;
} HrAnnealWorker;

void hr_anneal_worker_init(HrAnnealWorker *worker, const HrSearch *search, int index);
void hr_anneal_worker_clear(HrAnnealWorker *worker);

/* Each runs one slice. done is shared by the workers, and set by the first that finishes. */
void hr_anneal_worker_build(HrAnnealWorker *worker, gint *done);
void hr_anneal_worker_run(HrAnnealWorker *worker);

void hr_anneal_worker_set_goal(HrAnnealWorker *worker, const HrGoal *goal);
