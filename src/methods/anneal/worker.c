#include "methods/anneal/worker.h"

#include <math.h>
#include <string.h>

#define SLICE_MICROSECONDS 50000
#define BUILD_SLICE_STEPS 4096
#define ANNEAL_SLICE_STEPS 262144

/* Under limits, the timetable with the best sum may be of no use. */
static gboolean keeps_best_only(const HrSolveOptions *options)
{
  return options->total && options->n_limits == 0;
}

static const HrPlace *first_places(const HrSolveOptions *options)
{
  if (options->start != NULL)
    return options->start->places;
  if (options->known != NULL && options->known->len > 0)
    return ((const HrTimetable *)options->known->pdata[0])->places;
  return NULL;
}

void hr_anneal_worker_init(HrAnnealWorker *worker, const HrSearch *search, int index)
{
  const HrProblem *problem = hr_search_problem(search);
  const HrSolveOptions *options = hr_search_options(search);

  *worker = (HrAnnealWorker){
      .search = search,
      .problem = problem,
      .construction = hr_construction_new(problem, first_places(options),
                                          hr_random_new(options->seed, 2 * index + 1)),
      .annealer = hr_annealer_new(problem, hr_random_new(options->seed, 2 * index + 2)),
      .state = hr_state_new(problem),
      .found = hr_archive_new(problem, keeps_best_only(options)),
      .origin = g_new(HrPlace, problem->term->n_places),
  };
}

void hr_anneal_worker_clear(HrAnnealWorker *worker)
{
  hr_construction_free(worker->construction);
  hr_annealer_free(worker->annealer);
  hr_state_free(worker->state);
  hr_archive_free(worker->found);
  g_free(worker->origin);
}

static gboolean counts_steps(const HrAnnealWorker *worker)
{
  return hr_search_options(worker->search)->steps > 0;
}

/* The share of the budget that is spent, taking the other workers to keep pace with this one. */
static double spent(const HrAnnealWorker *worker)
{
  const HrSolveOptions *options = hr_search_options(worker->search);
  double fraction = hr_search_fraction(worker->search);

  if (!counts_steps(worker))
    return fraction;
  return fraction + hr_search_share_of_steps(worker->search, worker->steps * options->threads);
}

static gboolean slice_goes_on(const HrAnnealWorker *worker, gint64 steps, gint64 deadline)
{
  if (hr_search_is_interrupted(worker->search) || spent(worker) >= 1)
    return FALSE;
  return counts_steps(worker) ? worker->steps < steps : g_get_monotonic_time() < deadline;
}

void hr_anneal_worker_build(HrAnnealWorker *worker, gint *done)
{
  gint64 deadline = g_get_monotonic_time() + SLICE_MICROSECONDS;

  do {
    worker->steps += hr_construction_run(worker->construction);
    if (hr_construction_is_done(worker->construction)) {
      g_atomic_int_set(done, TRUE);
      return;
    }
  } while (slice_goes_on(worker, BUILD_SLICE_STEPS, deadline) &&
           (counts_steps(worker) || !g_atomic_int_get(done)));
}

/* Only a goal that melts its timetable has the time to bring unplaced classes back. */
static gboolean relaxes(const HrAnnealWorker *worker)
{
  return worker->goal.warmth == 1 && hr_annealer_can_relax(worker->annealer);
}

void hr_anneal_worker_set_goal(HrAnnealWorker *worker, const HrGoal *goal)
{
  worker->goal = *goal;
  memcpy(worker->origin, goal->from, worker->problem->term->n_places * sizeof(HrPlace));
  worker->phase = HR_PHASE_GAUGING;
  worker->ends = spent(worker) + goal->share;
  worker->next_press =
      relaxes(worker) ? worker->problem->tuning.relaxed_until : worker->problem->tuning.press_from;
  worker->stage = 0;
  worker->stage_steps = 0;
  worker->temperature = 0;
  hr_annealer_load(worker->annealer, worker->origin, goal->weights);
}

static void offer(HrAnnealWorker *worker, const HrPlace *places)
{
  if (places == NULL)
    return;
  hr_state_load(worker->state, places);

  HrTotals totals = hr_state_totals(worker->state);

  g_return_if_fail(hr_totals_valid(&totals));
  if (!hr_archive_covers(hr_search_archive(worker->search), &totals))
    hr_archive_offer(worker->found, places, &totals);
}

/* The median rise, leaving out those that only a tie-breaking weight causes. */
static double typical_rise(const HrAnnealer *annealer)
{
  double rise =
      hr_annealer_rise_quantile(annealer, 0.5, hr_annealer_rise_quantile(annealer, 0.9, 0) / 40);

  return rise > 0 ? rise : 1;
}

static void begin_cooling(HrAnnealWorker *worker, double typical)
{
  double smallest = hr_annealer_rise_quantile(worker->annealer, 0.02, 0);

  worker->phase = HR_PHASE_COOLING;
  worker->begun = spent(worker);
  worker->knee = worker->problem->tuning.knee * typical;
  worker->hot = worker->knee * pow((relaxes(worker) ? worker->problem->tuning.hot_relaxed
                                                    : worker->problem->tuning.hot) /
                                       worker->problem->tuning.knee,
                                   worker->goal.warmth);
  worker->cold =
      CLAMP(worker->problem->tuning.cold * smallest, worker->knee / 20, worker->knee / 2);
  if (worker->goal.warmth < 1)
    hr_annealer_load(worker->annealer, worker->origin, NULL);
}

/* Rises depend on the temperature that they are sampled at, so it takes a few rounds. */
static void gauge(HrAnnealWorker *worker)
{
  if (worker->stage_steps < worker->problem->tuning.gauge_steps * worker->problem->n_classes)
    return;

  double typical = typical_rise(worker->annealer);

  worker->stage_steps = 0;
  worker->temperature = worker->problem->tuning.hot * typical;
  if (++worker->stage == worker->problem->tuning.gauge_rounds)
    begin_cooling(worker, typical);
  else
    hr_annealer_forget_rises(worker->annealer);
}

/* Raises a little the weight of each objective that is outside its limit, or off the goal's edge.
 */
static void press(HrAnnealWorker *worker)
{
  const HrPlace *places = hr_annealer_places(worker->annealer);
  const gint64 *limits = hr_search_limits(worker->search);
  HrGoal *goal = &worker->goal;
  gboolean pressed = FALSE;

  if (places == NULL)
    return;
  offer(worker, hr_annealer_take_best(worker->annealer));
  hr_state_load(worker->state, places);

  HrTotals totals = hr_state_totals(worker->state);

  for (int k = 0; k < worker->problem->n_objectives; k++) {
    if (hr_problem_cost(worker->problem, &totals, k) >
        (k == goal->edge ? goal->edge_cost : limits[k])) {
      goal->weights[k] *= worker->problem->tuning.press;
      pressed = TRUE;
    } else if (k != goal->edge && goal->weights[k] > goal->least_weights[k]) {
      goal->weights[k] /= worker->problem->tuning.press;
      pressed = TRUE;
    }
  }
  if (pressed)
    hr_annealer_load(worker->annealer, hr_state_places(worker->state), goal->weights);
}

static void cool(HrAnnealWorker *worker)
{
  double progress = (spent(worker) - worker->begun) / (worker->ends - worker->begun);
  double upper = log(worker->hot / worker->knee);
  double lower = log(worker->knee / worker->cold);

  progress = progress < 1 ? MAX(progress, 0) : 1;

  double drop = pow(progress, worker->problem->tuning.linger) *
                (upper + lower / worker->problem->tuning.haste);

  worker->temperature =
      worker->hot * exp(-MIN(drop, upper) - MAX(drop - upper, 0) * worker->problem->tuning.haste);
  if (relaxes(worker))
    hr_annealer_relax(worker->annealer,
                      worker->problem->tuning.relaxed_share * worker->problem->n_classes *
                          MAX(0, 1 - progress / worker->problem->tuning.relaxed_until));
  if ((worker->goal.edge != HR_NONE || hr_search_options(worker->search)->n_limits > 0) &&
      progress >= worker->next_press) {
    worker->next_press = progress + worker->problem->tuning.press_every;
    press(worker);
  }
}

void hr_anneal_worker_run(HrAnnealWorker *worker)
{
  gint64 deadline = g_get_monotonic_time() + SLICE_MICROSECONDS;
  gboolean total = keeps_best_only(hr_search_options(worker->search));

  do {
    if (worker->phase == HR_PHASE_GAUGING)
      gauge(worker);
    if (worker->phase == HR_PHASE_COOLING)
      cool(worker);
    hr_annealer_walk(worker->annealer, worker->problem->tuning.stride, worker->temperature);
    worker->steps += worker->problem->tuning.stride;
    worker->stage_steps += worker->problem->tuning.stride;
    if (!total && ++worker->strides %
                          (1 + (worker->problem->n_classes + worker->problem->term->n_enrolments) /
                                   worker->problem->tuning.offer_classes) ==
                      0)
      offer(worker, hr_annealer_places(worker->annealer));
    if (spent(worker) >= worker->ends)
      worker->phase = HR_PHASE_IDLE;
  } while (worker->phase != HR_PHASE_IDLE && slice_goes_on(worker, ANNEAL_SLICE_STEPS, deadline));
  offer(worker, hr_annealer_take_best(worker->annealer));
}
