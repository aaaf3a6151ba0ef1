/* One thread of the default method. It works in slices, and between two slices the method merges
 * what the workers found, in a fixed order, and gives a new goal to any that has none. */
#pragma once

#include "engine/annealer.h"
#include "engine/starter.h"
#include "engine/state.h"
#include "methods/anneal-plan.h"
#include "methods/search.h"

typedef enum {
  HR_PHASE_IDLE,
  HR_PHASE_GAUGING, /* a short walk that finds the temperatures for a goal */
  HR_PHASE_COOLING,
} HrPhase;

typedef struct {
  const HrSearch *search;
  const HrProblem *problem;
  HrStarter *starter;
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
} HrWorker;

void hr_worker_init(HrWorker *worker, const HrSearch *search, int index);
void hr_worker_clear(HrWorker *worker);

/* Each runs one slice. done is shared by the workers, and set by the first that finishes. */
void hr_worker_build(HrWorker *worker, gint *done);
void hr_worker_anneal(HrWorker *worker);

void hr_worker_set_goal(HrWorker *worker, const HrGoal *goal);
