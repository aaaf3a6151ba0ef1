/* Annealing's inner loop for a term made of periods. */
#include "engine/evaluate/weighted-cost.h"
#include "engine/search/move-selector.h"
#include "engine/search/walk.h"

#define PROPOSAL_WORK 6 /* for a draw, and for each class in it */

typedef struct {
  HrAnnealer annealer;
  HrWeightedCost cost;
  HrMover mover;
  HrMove move;
  HrMoveSelector selector;
  int anchor;
  int dwelling; /* steps left around it */
  gint64 best_total;

  double penalty; /* for each track of an unplaced class; 0 until there is a temperature */
  double *boosts; /* both by class */
  double *penalties;
} PeriodWalk;

static inline const HrTuning *tuning_of(const PeriodWalk *walk)
{
  return &walk->cost.problem->tuning;
}

static void keep_best(PeriodWalk *walk)
{
  walk->best_total = walk->cost.total;
  hr_annealer_keep_best(&walk->annealer, walk->cost.partial->places);
}

static void adjust_penalties(PeriodWalk *walk, double heat)
{
  const HrProblem *problem = walk->cost.problem;
  const HrMover *mover = &walk->mover;
  double surplus =
      (mover->n_unplaced - walk->annealer.relaxation) / (walk->annealer.relaxation + 1);

  if (walk->penalty == 0)
    walk->penalty = heat * problem->n_classes / (problem->n_classes + problem->n_tracks);
  walk->penalty = CLAMP(walk->penalty * (1 + tuning_of(walk)->penalty_rate * CLAMP(surplus, -1, 1)),
                        heat / 1000, HR_BROKEN);
  for (int i = 0; i < mover->n_unplaced; i++)
    walk->boosts[mover->unplaced[i]] += tuning_of(walk)->boost_growth;
  for (int c = 0; c < problem->n_classes; c++) {
    double penalty = walk->penalty * (1 + walk->boosts[c]) * (1 + problem->classes[c].tracks.n);

    walk->penalties[c] = MIN(penalty, HR_BROKEN / 8.0);
    walk->boosts[c] *= tuning_of(walk)->boost_fading;
  }
}

static inline gboolean try_move(PeriodWalk *walk, double heat, double penalties, gint64 *rise)
{
  double allowance = heat * hr_random_exponential(&walk->annealer.random) - penalties;

  if (!hr_weighted_cost_try(&walk->cost, &walk->move, (gint64)allowance, rise))
    return FALSE;
  hr_mover_follow(&walk->mover, &walk->move);
  if (walk->cost.total < walk->best_total && walk->mover.n_unplaced == 0)
    keep_best(walk);
  return TRUE;
}

static void relaxed_burst(PeriodWalk *walk, int steps, double heat)
{
  HrMover *mover = &walk->mover;
  double odds = tuning_of(walk)->relaxed_push_odds * (walk->annealer.relaxation + 1);
  gint64 rise = 0;

  for (int i = 0; i < steps; i++) {
    gboolean push = hr_random_unit(&walk->annealer.random) * (mover->n_unplaced + odds) < odds;

    hr_move_filter_refresh(&mover->filter);
    if (hr_mover_propose(mover, push ? HR_MOVE_PUSH : HR_MOVE_ENTER, HR_NONE, &walk->move))
      try_move(walk, heat, hr_move_penalties(&walk->move, walk->penalties), &rise);
  }
}

/* A move stirs the timetable by as much as it changes the cost, and by the classes that it takes.
 */
static inline double stir(const HrMove *move, gint64 rise, double heat)
{
  return (MIN((double)ABS(rise) / (3 * heat + 1), 1) + 0.01) * MIN(move->n, 6);
}

/* A large term does not fit the processor's cache, so the walk dwells around one class at a time.
 */
static inline int draw_class(PeriodWalk *walk)
{
  const HrProblem *problem = walk->cost.problem;

  if (problem->n_classes > tuning_of(walk)->dwelling_from && walk->dwelling-- > 0) {
    HrIndices rivals = problem->classes[walk->anchor].rivals;
    int at = hr_random_below(&walk->annealer.random, rivals.n + 1);

    return at < rivals.n ? rivals.at[at] : walk->anchor;
  }
  walk->dwelling = tuning_of(walk)->dwelling;
  return walk->anchor = hr_random_below(&walk->annealer.random, problem->n_classes);
}

static void burst(PeriodWalk *walk, int steps, double heat)
{
  HrWeightedCost *cost = &walk->cost;
  HrMove *move = &walk->move;
  HrMoveKind kind = hr_move_selector_draw(&walk->selector, &walk->annealer.random);
  gboolean timed = kind != HR_MOVE_ROOM && kind != HR_MOVE_ROOMS;
  double gain = 0;

  cost->work = 0;
  walk->mover.work = kind >= HR_MOVE_TRADE ? hr_move_filter_refresh(&walk->mover.filter) : 0;
  for (int i = 0; i < steps; i++) {
    gboolean found = hr_mover_propose(&walk->mover, kind, draw_class(walk), move);
    gint64 rise = 0;

    cost->work += PROPOSAL_WORK * (1 + move->n);
    if (found && try_move(walk, heat, 0, &rise))
      gain += stir(move, rise, heat);
    if (rise > HR_SMALLEST_RISE && rise < HR_BROKEN / 2 && move->n <= 2 && timed)
      hr_annealer_count_rise(&walk->annealer, (float)rise);
  }
  hr_move_selector_report(&walk->selector, kind,
                          (HrMoveYield){steps, (double)(cost->work + walk->mover.work), gain},
                          &walk->annealer.random);
}

static void take_steps(HrAnnealer *annealer, int steps, double temperature)
{
  PeriodWalk *walk = (PeriodWalk *)annealer;
  double heat = MIN(temperature * annealer->scale, HR_BROKEN / 128.0);
  gboolean relaxed = annealer->relaxation > 0 || walk->mover.n_unplaced > 0;

  if (relaxed)
    adjust_penalties(walk, heat);
  for (; steps > 0; steps -= tuning_of(walk)->burst) {
    if (relaxed && hr_random_unit(&annealer->random) < tuning_of(walk)->relaxed_bursts)
      relaxed_burst(walk, MIN(steps, tuning_of(walk)->burst), heat);
    else
      burst(walk, MIN(steps, tuning_of(walk)->burst), heat);
  }
}

static void load(HrAnnealer *annealer, const HrPlace *places, const double *weights)
{
  PeriodWalk *walk = (PeriodWalk *)annealer;

  hr_weighted_cost_load(&walk->cost, places, weights);
  hr_mover_reset(&walk->mover);
  annealer->scale = walk->cost.costs->scale;
  walk->penalty = 0;
  keep_best(walk);
}

static const HrPlace *get_places(const HrAnnealer *annealer)
{
  const PeriodWalk *walk = (const PeriodWalk *)annealer;

  return walk->mover.n_unplaced == 0 ? walk->cost.partial->places : NULL;
}

static void free_walk(HrAnnealer *annealer)
{
  PeriodWalk *walk = (PeriodWalk *)annealer;

  hr_mover_clear(&walk->mover);
  hr_weighted_cost_clear(&walk->cost);
  g_free(walk->boosts);
  g_free(walk->penalties);
  g_free(walk);
}

HrAnnealer *hr_period_walk_new(const HrProblem *problem, HrRandom random)
{
  static const HrWalk functions = {free_walk, load, take_steps, get_places};
  PeriodWalk *walk = g_new0(PeriodWalk, 1);

  walk->annealer = (HrAnnealer){&functions, problem, random};
  walk->boosts = g_new0(double, problem->n_classes + 1);
  walk->penalties = g_new0(double, problem->n_classes + 1);
  hr_weighted_cost_init(&walk->cost, problem, &walk->annealer.random);
  hr_mover_init(&walk->mover, walk->cost.partial, &walk->annealer.random);
  hr_move_selector_init(&walk->selector, walk->cost.costs, &walk->annealer.random);
  walk->annealer.can_relax = walk->cost.costs->n_computed == 0;
  return &walk->annealer;
}
