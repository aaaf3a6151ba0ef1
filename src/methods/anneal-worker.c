#include "methods/anneal-worker.h"

#include "engine/tune.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SLICE_MICROSECONDS 50000
#define BUILD_SLICE_STEPS 4096
#define BUILD_STRIDE 64
#define ANNEAL_SLICE_STEPS 262144
#define GAUGE_STEPS_PER_CLASS 30
#define GAUGE_STAGES 3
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
  hr_annealer_reset_rises(worker->annealer);
  hr_annealer_loosen(worker->annealer, 0);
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
  worker->hot = worker->temperature;
  worker->cold =
      MIN(TUNE("COLD", 0.1) * hr_annealer_rise_quantile(worker->annealer, TUNE("COLDQ", 0.02), 0),
          worker->hot / 20);
  worker->cold = MAX(worker->cold, worker->hot / TUNE("SPAN", 200));
  if (TUNE("T0", 0) > 0) {
    worker->hot = TUNE("T0", 0) * HR_VALUE_ONE;
    worker->cold = TUNE("T1", 0) * HR_VALUE_ONE;
  }
  if (TUNE("Q", 0) > 0) {
    fprintf(stderr, "hot %.3g cold %.3g q", worker->hot / HR_VALUE_ONE,
            worker->cold / HR_VALUE_ONE);
    double qs[] = {.02, .05, .1, .25, .5, .75, .9};
    for (int i = 0; i < 7; i++)
      fprintf(stderr, " %.3g",
              hr_annealer_rise_quantile(worker->annealer, qs[i], 0) / HR_VALUE_ONE);
    fprintf(stderr, "\n");
  }
  if (worker->goal.warmth < 1) {
    worker->hot *= pow(TUNE("MAIN", 12), worker->goal.warmth - 1);
    hr_annealer_load(worker->annealer, worker->origin, NULL);
  }
  worker->stage = 0;
}

static void gauge(HrWorker *worker)
{
  if (worker->stage_steps < GAUGE_STEPS_PER_CLASS * worker->problem->n_classes)
    return;
  worker->stage_steps = 0;
  worker->temperature =
      TUNE("HOT", 0.3) *
      hr_annealer_rise_quantile(worker->annealer, TUNE("HOTQ", 0.5),
                                hr_annealer_rise_quantile(worker->annealer, 0.9, 0) / 40);
  if (worker->temperature == 0)
    worker->temperature = 1;
  if (++worker->stage == GAUGE_STAGES)
    begin_cooling(worker);
  else
    hr_annealer_reset_rises(worker->annealer);
}

static void cool(HrWorker *worker)
{
  double progress = (spent(worker) - worker->begun) / (worker->ends - worker->begun);

  progress = progress < 1 ? MAX(progress, 0) : 1;
  if (TUNE("LOG", 0) > 0 && progress * 20 >= worker->stage + 1) {
    worker->stage++;
    fprintf(stderr, "T %.3g cost %.1f |", worker->temperature / HR_VALUE_ONE,
            hr_annealer_cost(worker->annealer) / HR_VALUE_ONE);
    hr_annealer_debug(worker->annealer);
  }
  hr_annealer_loosen(worker->annealer,
                     TUNE("LOOSE", 0.06) * worker->problem->n_classes *
                         pow(MAX(0, 1 - progress / TUNE("L_END", 0.8)), TUNE("L_POW", 1)));
  double span = log(worker->hot / worker->cold);
  double main = MIN(span, worker->goal.warmth * log(TUNE("MAIN", 12)));
  double at = pow(progress, TUNE("SHAPE", 1.3)) * (main + TUNE("TAIL", 0.2) * (span - main));

  worker->temperature = worker->hot * exp(-MIN(at, main) - MAX(at - main, 0) / TUNE("TAIL", 0.2));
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
    hr_annealer_walk(worker->annealer, STRIDE, worker->temperature);
    worker->steps += STRIDE;
    worker->stage_steps += STRIDE;
    if (!total && hr_annealer_is_complete(worker->annealer))
      offer(worker, hr_annealer_places(worker->annealer));
    if (spent(worker) >= worker->ends)
      worker->phase = HR_PHASE_IDLE;
  } while (worker->phase != HR_PHASE_IDLE && slice_goes_on(worker, ANNEAL_SLICE_STEPS, deadline));

  const HrPlace *best = hr_annealer_take_best(worker->annealer);

  if (best != NULL)
    offer(worker, best);
}
