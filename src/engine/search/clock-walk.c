/* Annealing's inner loop for a term that goes by the clock. */
#include "engine/clock/ejection-chain.h"
#include "engine/search/walk.h"

#include <math.h>

/* Knowing a rise means scoring a hopeless move to the end, so it stops at this many. */
#define ENOUGH_RISES 10000
#define ENROLMENTS_A_STEP 100
#define UNIT_RISE 0x1p24 /* what a value of 1 in the heaviest objective is scaled to */

typedef struct {
  HrAnnealer annealer;
  HrSchedule *schedule;
  HrClockCost cost;
  HrEjectionChain chain;
  double best_total;
} ClockWalk;

static void keep_best(ClockWalk *walk)
{
  walk->best_total = walk->cost.total;
  hr_annealer_keep_best(&walk->annealer, walk->schedule->places);
}

static double draw_allowance(HrAnnealer *annealer, double temperature)
{
  return temperature * hr_random_exponential(&annealer->random) +
         HR_SMALLEST_RISE / annealer->scale;
}

/* Near a known timetable, chance alone moves no student. */
static void move_student(ClockWalk *walk, double temperature)
{
  if (hr_sectioning_propose(&walk->cost.sectioning))
    hr_clock_cost_decide(
        &walk->cost,
        walk->annealer.problem->home != NULL ? 0 : draw_allowance(&walk->annealer, temperature),
        NULL);
}

static void move_class(ClockWalk *walk, double temperature)
{
  HrAnnealer *annealer = &walk->annealer;
  double rise = 0;

  if (!hr_ejection_chain_propose(&walk->chain,
                                 hr_random_below(&annealer->random, annealer->problem->n_classes)))
    return;
  hr_clock_cost_decide(&walk->cost, draw_allowance(annealer, temperature),
                       annealer->n_rises < ENOUGH_RISES ? &rise : NULL);
  if (rise * annealer->scale > HR_SMALLEST_RISE && walk->cost.n_moved <= 2)
    hr_annealer_count_rise(annealer, (float)MIN(rise * annealer->scale, 0x1p47));
}

static void take_steps(HrAnnealer *annealer, int steps, double temperature)
{
  ClockWalk *walk = (ClockWalk *)annealer;
  gboolean divides = walk->cost.sectioning.n_seats > 0;
  /* With many students, copying each new best would take longer than finding it. */
  int between_looks = 1 + annealer->problem->term->n_enrolments / ENROLMENTS_A_STEP;

  for (int i = steps - 1; i >= 0; i--) {
    if (divides && hr_random_unit(&annealer->random) < annealer->problem->tuning.student_share)
      move_student(walk, temperature);
    else
      move_class(walk, temperature);
    if (walk->cost.total < walk->best_total - HR_SMALLEST_RISE / annealer->scale &&
        i % between_looks == 0)
      keep_best(walk);
  }
}

static void load(HrAnnealer *annealer, const HrPlace *places, const double *weights)
{
  ClockWalk *walk = (ClockWalk *)annealer;
  double heaviest = 0;

  hr_schedule_load(walk->schedule, places);
  hr_clock_cost_reset(&walk->cost, weights);
  for (int k = 0; k < annealer->problem->n_objectives; k++)
    heaviest = MAX(heaviest, fabs(walk->cost.factors[k]));
  annealer->scale = heaviest > 0 ? UNIT_RISE / (heaviest * HR_VALUE_ONE) : 1;
  keep_best(walk);
}

static const HrPlace *get_places(const HrAnnealer *annealer)
{
  return ((const ClockWalk *)annealer)->schedule->places;
}

static void free_walk(HrAnnealer *annealer)
{
  ClockWalk *walk = (ClockWalk *)annealer;

  hr_ejection_chain_clear(&walk->chain);
  hr_clock_cost_clear(&walk->cost);
  hr_schedule_free(walk->schedule);
  g_free(walk);
}

HrAnnealer *hr_clock_walk_new(const HrProblem *problem, HrRandom random)
{
  static const HrWalk functions = {free_walk, load, take_steps, get_places};
  ClockWalk *walk = g_new0(ClockWalk, 1);

  walk->annealer = (HrAnnealer){&functions, problem, random};
  walk->schedule = hr_schedule_new(problem);
  hr_clock_cost_init(&walk->cost, walk->schedule, &walk->annealer.random);
  hr_ejection_chain_init(&walk->chain, &walk->cost, &walk->annealer.random);
  return &walk->annealer;
}
