#include "engine/search/annealer.h"

#include "engine/evaluate/weighted-cost.h"
#include "engine/search/move-selector.h"

#include <string.h>

#define PROPOSAL_WORK 6  /* for a draw, and for each class in it */
#define SMALLEST_RISE 64 /* less is only the rounding of costs */
#define N_BINS (48 * 8)  /* of rises, eight to a doubling */

struct _HrAnnealer {
  HrRandom random;
  HrWeightedCost cost;
  HrMover mover;
  HrMove move;
  HrMoveSelector selector;
  gint64 rises[N_BINS];
  int anchor;
  int dwelling; /* steps left around it */

  HrPlace *best;
  gint64 best_total;
  gboolean best_is_new;

  double relaxation;
  double penalty; /* for each track of an unplaced class; 0 until there is a temperature */
  double *boosts; /* both by class */
  double *penalties;
};

static inline const HrTuning *tuning_of(const HrAnnealer *annealer)
{
  return &annealer->cost.problem->tuning;
}

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random)
{
  HrAnnealer *annealer = g_new0(HrAnnealer, 1);

  annealer->random = random;
  annealer->best = g_new(HrPlace, problem->n_classes + 1);
  annealer->boosts = g_new0(double, problem->n_classes + 1);
  annealer->penalties = g_new0(double, problem->n_classes + 1);
  hr_weighted_cost_init(&annealer->cost, problem, &annealer->random);
  hr_mover_init(&annealer->mover, annealer->cost.partial, &annealer->random);
  hr_move_selector_init(&annealer->selector, annealer->cost.costs, &annealer->random);
  return annealer;
}

void hr_annealer_free(HrAnnealer *annealer)
{
  hr_mover_clear(&annealer->mover);
  hr_weighted_cost_clear(&annealer->cost);
  g_free(annealer->best);
  g_free(annealer->boosts);
  g_free(annealer->penalties);
  g_free(annealer);
}

static void keep_best(HrAnnealer *annealer)
{
  annealer->best_total = annealer->cost.total;
  annealer->best_is_new = TRUE;
  memcpy(annealer->best, annealer->cost.partial->places,
         annealer->cost.problem->n_classes * sizeof(HrPlace));
}

void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights)
{
  hr_weighted_cost_load(&annealer->cost, places, weights);
  hr_mover_reset(&annealer->mover);
  hr_annealer_forget_rises(annealer);
  annealer->relaxation = 0;
  annealer->penalty = 0;
  keep_best(annealer);
}

static inline void count_rise(HrAnnealer *annealer, gint64 rise)
{
  annealer->rises[(hr_float_bits((float)rise) >> 20) - 127 * 8]++;
}

static double rise_of_bin(const HrAnnealer *annealer, int bin)
{
  return ldexp(1 + (bin % 8 + 0.5) / 8, bin >> 3) / annealer->cost.costs->scale;
}

double hr_annealer_rise_quantile(const HrAnnealer *annealer, double share, double above)
{
  int bin = N_BINS;
  gint64 sum = 0;

  while (bin > 0 && rise_of_bin(annealer, bin - 1) > above)
    sum += annealer->rises[--bin];
  for (gint64 below = 0; sum > 0 && bin < N_BINS; bin++) {
    below += annealer->rises[bin];
    if ((double)below > share * (double)sum)
      return rise_of_bin(annealer, bin);
  }
  return 0;
}

void hr_annealer_forget_rises(HrAnnealer *annealer)
{
  memset(annealer->rises, 0, sizeof annealer->rises);
}

gboolean hr_annealer_can_relax(const HrAnnealer *annealer)
{
  return annealer->cost.costs->n_computed == 0;
}

void hr_annealer_relax(HrAnnealer *annealer, double classes)
{
  annealer->relaxation = classes;
}

static void adjust_penalties(HrAnnealer *annealer, double heat)
{
  const HrProblem *problem = annealer->cost.problem;
  const HrMover *mover = &annealer->mover;
  double surplus = (mover->n_unplaced - annealer->relaxation) / (annealer->relaxation + 1);

  if (annealer->penalty == 0)
    annealer->penalty = heat * problem->n_classes / (problem->n_classes + problem->n_tracks);
  annealer->penalty =
      CLAMP(annealer->penalty * (1 + tuning_of(annealer)->penalty_rate * CLAMP(surplus, -1, 1)),
            heat / 1000, HR_BROKEN);
  for (int i = 0; i < mover->n_unplaced; i++)
    annealer->boosts[mover->unplaced[i]] += tuning_of(annealer)->boost_growth;
  for (int c = 0; c < problem->n_classes; c++) {
    double penalty =
        annealer->penalty * (1 + annealer->boosts[c]) * (1 + problem->classes[c].tracks.n);

    annealer->penalties[c] = MIN(penalty, HR_BROKEN / 8.0);
    annealer->boosts[c] *= tuning_of(annealer)->boost_fading;
  }
}

static inline gboolean try_move(HrAnnealer *annealer, double heat, double penalties, gint64 *rise)
{
  double allowance = heat * hr_random_exponential(&annealer->random) - penalties;

  if (!hr_weighted_cost_try(&annealer->cost, &annealer->move, (gint64)allowance, rise))
    return FALSE;
  hr_mover_follow(&annealer->mover, &annealer->move);
  if (annealer->cost.total < annealer->best_total && annealer->mover.n_unplaced == 0)
    keep_best(annealer);
  return TRUE;
}

static void relaxed_burst(HrAnnealer *annealer, int steps, double heat)
{
  HrMover *mover = &annealer->mover;
  double odds = tuning_of(annealer)->relaxed_push_odds * (annealer->relaxation + 1);
  gint64 rise = 0;

  for (int i = 0; i < steps; i++) {
    gboolean push = hr_random_unit(&annealer->random) * (mover->n_unplaced + odds) < odds;

    hr_move_filter_refresh(&mover->filter);
    if (hr_mover_propose(mover, push ? HR_MOVE_PUSH : HR_MOVE_ENTER, HR_NONE, &annealer->move))
      try_move(annealer, heat, hr_move_penalties(&annealer->move, annealer->penalties), &rise);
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
static inline int draw_class(HrAnnealer *annealer)
{
  const HrProblem *problem = annealer->cost.problem;

  if (problem->n_classes > tuning_of(annealer)->dwelling_from && annealer->dwelling-- > 0) {
    HrIndices rivals = problem->classes[annealer->anchor].rivals;
    int at = hr_random_below(&annealer->random, rivals.n + 1);

    return at < rivals.n ? rivals.at[at] : annealer->anchor;
  }
  annealer->dwelling = tuning_of(annealer)->dwelling;
  return annealer->anchor = hr_random_below(&annealer->random, problem->n_classes);
}

static void burst(HrAnnealer *annealer, int steps, double heat)
{
  HrWeightedCost *cost = &annealer->cost;
  HrMove *move = &annealer->move;
  HrMoveKind kind = hr_move_selector_draw(&annealer->selector, &annealer->random);
  gboolean timed = kind != HR_MOVE_ROOM && kind != HR_MOVE_ROOMS;
  double gain = 0;

  cost->work = 0;
  annealer->mover.work =
      kind >= HR_MOVE_TRADE ? hr_move_filter_refresh(&annealer->mover.filter) : 0;
  for (int i = 0; i < steps; i++) {
    gboolean found = hr_mover_propose(&annealer->mover, kind, draw_class(annealer), move);
    gint64 rise = 0;

    cost->work += PROPOSAL_WORK * (1 + move->n);
    if (found && try_move(annealer, heat, 0, &rise))
      gain += stir(move, rise, heat);
    if (rise > SMALLEST_RISE && rise < HR_BROKEN / 2 && move->n <= 2 && timed)
      count_rise(annealer, rise);
  }
  hr_move_selector_report(&annealer->selector, kind,
                          (HrRecord){steps, (double)(cost->work + annealer->mover.work), gain},
                          &annealer->random);
}

void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature)
{
  double heat = MIN(temperature * annealer->cost.costs->scale, HR_BROKEN / 128.0);
  gboolean relaxed = annealer->relaxation > 0 || annealer->mover.n_unplaced > 0;

  if (relaxed)
    adjust_penalties(annealer, heat);
  for (; steps > 0; steps -= tuning_of(annealer)->burst) {
    if (relaxed && hr_random_unit(&annealer->random) < tuning_of(annealer)->relaxed_bursts)
      relaxed_burst(annealer, MIN(steps, tuning_of(annealer)->burst), heat);
    else
      burst(annealer, MIN(steps, tuning_of(annealer)->burst), heat);
  }
}

const HrPlace *hr_annealer_places(const HrAnnealer *annealer)
{
  return annealer->mover.n_unplaced == 0 ? annealer->cost.partial->places : NULL;
}

const HrPlace *hr_annealer_take_best(HrAnnealer *annealer)
{
  gboolean is_new = annealer->best_is_new;

  annealer->best_is_new = FALSE;
  return is_new ? annealer->best : NULL;
}
