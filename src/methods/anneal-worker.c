#include "methods/anneal-worker.h"

#include "engine/tune.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SLICE_MICROSECONDS 50000
#define BUILD_SLICE_STEPS 4096
#define BUILD_STRIDE 64
#define ANNEAL_SLICE_STEPS 262144
#define STRIDE 4096 /* steps at one temperature */

void hr_annealer_debug(HrAnnealer *annealer);

void hr_worker_init(HrWorker *worker, const HrSearch *search, int index)
{
  const HrProblem *problem = hr_search_problem(search);
  const HrSolveOptions *options = hr_search_options(search);

  *worker = (HrWorker){
      .search = search,
      .problem = problem,
      .builder = hr_builder_new(problem, options->start != NULL ? options->start->places : NULL,
                                hr_random_new(options->seed, 2 * index + 1)),
      .annealer = hr_annealer_new(problem, hr_random_new(options->seed, 2 * index + 2)),
      .state = hr_state_new(problem),
      .found = hr_archive_new(problem, options->total),
      .origin = g_new(HrPlace, problem->n_classes),
  };
}

void hr_worker_clear(HrWorker *worker)
{
  hr_builder_free(worker->builder);
  hr_annealer_free(worker->annealer);
  hr_state_free(worker->state);
  hr_archive_free(worker->found);
  g_free(worker->origin);
}

static gboolean counts_steps(const HrWorker *worker)
{
  return hr_search_options(worker->search)->steps > 0;
}

/* The share of the budget that is spent, taking the other workers to keep pace with this one. */
static double spent(const HrWorker *worker)
{
  const HrSolveOptions *options = hr_search_options(worker->search);
  double fraction = hr_search_fraction(worker->search);

  if (!counts_steps(worker))
    return fraction;
  return fraction + (double)worker->steps * options->threads / (double)options->steps;
}

static gboolean slice_goes_on(const HrWorker *worker, gint64 steps, gint64 deadline)
{
  if (hr_search_is_interrupted(worker->search) || spent(worker) >= 1)
    return FALSE;
  return counts_steps(worker) ? worker->steps < steps : g_get_monotonic_time() < deadline;
}

void hr_worker_build(HrWorker *worker, gint *done)
{
  gint64 deadline = g_get_monotonic_time() + SLICE_MICROSECONDS;

  do {
    worker->steps += hr_builder_run(worker->builder, BUILD_STRIDE);
    if (hr_builder_is_done(worker->builder)) {
      g_atomic_int_set(done, TRUE);
      return;
    }
  } while (slice_goes_on(worker, BUILD_SLICE_STEPS, deadline) &&
           (counts_steps(worker) || !g_atomic_int_get(done)));
}

void hr_worker_set_goal(HrWorker *worker, const HrGoal *goal)
{
  worker->goal = *goal;
  memcpy(worker->origin, goal->from, worker->problem->n_classes * sizeof(HrPlace));
  worker->phase = HR_PHASE_GAUGING;
  worker->begun = spent(worker);
  worker->ends = worker->begun + goal->share;
  worker->stage = 0;
  worker->stage_steps = 0;
  worker->uphill = (HrUphill){0};
  worker->temperature = 0;
  worker->hot = 0;
  hr_annealer_load(worker->annealer, worker->origin, goal->weights);
}

static void offer(HrWorker *worker, const HrPlace *places)
{
  hr_state_load(worker->state, places);

  HrTotals totals = hr_state_totals(worker->state);

  g_warn_if_fail(hr_totals_valid(&totals));
  if (hr_totals_valid(&totals) && !hr_archive_covers(hr_search_archive(worker->search), &totals))
    hr_archive_offer(worker->found, places, &totals);
}

static void begin_cooling(HrWorker *worker)
{
  worker->phase = HR_PHASE_COOLING;
  worker->begun = spent(worker);
  worker->cold = worker->temperature;
  worker->hot = MAX(worker->hot, worker->cold);
  if (TUNE("T0", 0) > 0) {
    worker->hot = TUNE("T0", 0) * HR_VALUE_ONE;
    worker->cold = TUNE("T1", 0) * HR_VALUE_ONE;
  }
  if (TUNE("LOG", 0) > 0)
    fprintf(stderr, "hot %.3g cold %.3g\n", worker->hot / HR_VALUE_ONE,
            worker->cold / HR_VALUE_ONE);
  if (worker->goal.warmth < 1) {
    worker->hot = worker->cold * pow(worker->hot / worker->cold, worker->goal.warmth);
    hr_annealer_load(worker->annealer, worker->origin, NULL);
  }
  worker->stage = 0;
}

static void gauge(HrWorker *worker)
{
  HrUphill uphill = worker->uphill;

  if (worker->stage_steps < 40 * worker->problem->n_classes)
    return;
  worker->stage_steps = 0;
  worker->uphill = (HrUphill){0};

  double taken = (double)uphill.taken / (double)MAX(uphill.tried, 1);

  if (TUNE("LOG", 0) > 1)
    fprintf(stderr, "gauge T %.3g cost %.1f tried %ld taken %.4f mean %.3g mean taken %.3g\n",
            worker->temperature / HR_VALUE_ONE, hr_annealer_cost(worker->annealer) / HR_VALUE_ONE,
            uphill.tried, taken, uphill.tried_rise / (double)uphill.tried / HR_VALUE_ONE,
            uphill.taken_rise / (double)uphill.taken / HR_VALUE_ONE);
  if (worker->stage++ == 0) {
    worker->temperature = uphill.tried > 0 ? uphill.tried_rise / (double)uphill.tried : 1;
    return;
  }
  if (worker->hot == 0 && taken < TUNE("HOT", 0.15))
    worker->hot = worker->temperature;
  if (taken < TUNE("COLD", 0.0003) || worker->stage > 60)
    begin_cooling(worker);
  else
    worker->temperature *= 0.75;
}

static void cool(HrWorker *worker)
{
  double progress = (spent(worker) - worker->begun) / (worker->ends - worker->begun);

  if (TUNE("LOG", 0) > 0 && progress * 20 >= worker->stage + 1) {
    HrUphill uphill = worker->uphill;
    worker->stage++;
    fprintf(stderr, "T %.3g cost %.1f taken %.5f /step %.5f mean %.3g mt %.3g |",
            worker->temperature / HR_VALUE_ONE, hr_annealer_cost(worker->annealer) / HR_VALUE_ONE,
            (double)uphill.taken / (double)uphill.tried,
            (double)uphill.taken / (double)worker->stage_steps,
            uphill.tried_rise / (double)uphill.tried / HR_VALUE_ONE,
            uphill.taken_rise / (double)uphill.taken / HR_VALUE_ONE);
    hr_annealer_debug(worker->annealer);
    worker->uphill = (HrUphill){0};
    worker->stage_steps = 0;
  }
  worker->temperature = worker->hot * pow(worker->cold / worker->hot, CLAMP(progress, 0, 1));
}

void hr_worker_anneal(HrWorker *worker)
{
  gint64 deadline = g_get_monotonic_time() + SLICE_MICROSECONDS;
  gboolean total = hr_search_options(worker->search)->total;

  do {
    if (worker->phase == HR_PHASE_GAUGING)
      gauge(worker);
    if (worker->phase == HR_PHASE_COOLING)
      cool(worker);
    hr_annealer_walk(worker->annealer, STRIDE, worker->temperature, &worker->uphill);
    worker->steps += STRIDE;
    worker->stage_steps += STRIDE;
    if (!total)
      offer(worker, hr_annealer_places(worker->annealer));
    if (spent(worker) >= worker->ends)
      worker->phase = HR_PHASE_IDLE;
  } while (worker->phase != HR_PHASE_IDLE && slice_goes_on(worker, ANNEAL_SLICE_STEPS, deadline));

  const HrPlace *best = hr_annealer_take_best(worker->annealer);

  if (best != NULL)
    offer(worker, best);
}
