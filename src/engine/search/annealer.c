#include "engine/search/annealer.h"

#include "engine/evaluate/weighted-cost.h"
#include "engine/search/move-selector.h"

#include <string.h>

#define BURST 32         /* moves of one kind in a row, which the processor predicts better */
#define PROPOSAL_WORK 6  /* for a draw, and for each class in it */
#define SMALLEST_RISE 64 /* less is only the rounding of prices */
#define N_BINS (48 * 8)  /* of rises, eight to a doubling */

#define CACHED_CLASSES 1000
#define DWELLING 400

#define LOOSE_BURSTS 0.5 /* their share while classes may be loose */
#define PUSH_ODDS 0.43   /* against entering, when as many are loose as should be */
#define FEE_RATE 0.02
/* A class that stays loose pays more, or the hardest ones would sit out for good. */
#define GRUDGE_GROWTH 0.005
#define GRUDGE_FADING 0.9995

struct _HrAnnealer {
  HrRandom random;
  HrLedger ledger;
  HrMover mover;
  HrMove move;
  HrMix mix;
  gint64 rises[N_BINS];
  int anchor;
  int dwelling; /* steps left around it */

  HrPlace *best;
  gint64 best_total;
  gboolean best_is_new;

  double looseness;
  double fee;      /* for each track of a loose class; 0 until there is a temperature */
  double *grudges; /* both by class */
  double *fees;
};

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random)
{
  HrAnnealer *annealer = g_new0(HrAnnealer, 1);

  annealer->random = random;
  annealer->best = g_new(HrPlace, problem->n_classes + 1);
  annealer->grudges = g_new0(double, problem->n_classes + 1);
  annealer->fees = g_new0(double, problem->n_classes + 1);
  hr_ledger_init(&annealer->ledger, problem, &annealer->random);
  hr_mover_init(&annealer->mover, annealer->ledger.board, &annealer->random);
  hr_mix_init(&annealer->mix, annealer->ledger.prices, &annealer->random);
  return annealer;
}

void hr_annealer_free(HrAnnealer *annealer)
{
  hr_mover_clear(&annealer->mover);
  hr_ledger_clear(&annealer->ledger);
  g_free(annealer->best);
  g_free(annealer->grudges);
  g_free(annealer->fees);
  g_free(annealer);
}

static void keep_best(HrAnnealer *annealer)
{
  annealer->best_total = annealer->ledger.total;
  annealer->best_is_new = TRUE;
  memcpy(annealer->best, annealer->ledger.board->places,
         annealer->ledger.problem->n_classes * sizeof(HrPlace));
}

void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights)
{
  hr_ledger_load(&annealer->ledger, places, weights);
  hr_mover_reset(&annealer->mover);
  hr_annealer_forget_rises(annealer);
  annealer->looseness = 0;
  annealer->fee = 0;
  keep_best(annealer);
}

static inline void count_rise(HrAnnealer *annealer, gint64 rise)
{
  annealer->rises[(hr_float_bits((float)rise) >> 20) - 127 * 8]++;
}

static double rise_of_bin(const HrAnnealer *annealer, int bin)
{
  return ldexp(1 + (bin % 8 + 0.5) / 8, bin >> 3) / annealer->ledger.prices->scale;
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

gboolean hr_annealer_can_loosen(const HrAnnealer *annealer)
{
  return annealer->ledger.prices->n_probes == 0;
}

void hr_annealer_loosen(HrAnnealer *annealer, double classes)
{
  annealer->looseness = classes;
}

static void adjust_fees(HrAnnealer *annealer, double heat)
{
  const HrProblem *problem = annealer->ledger.problem;
  const HrMover *mover = &annealer->mover;
  double surplus = (mover->n_loose - annealer->looseness) / (annealer->looseness + 1);

  if (annealer->fee == 0)
    annealer->fee = heat * problem->n_classes / (problem->n_classes + problem->n_tracks);
  annealer->fee =
      CLAMP(annealer->fee * (1 + FEE_RATE * CLAMP(surplus, -1, 1)), heat / 1000, HR_BROKEN);
  for (int i = 0; i < mover->n_loose; i++)
    annealer->grudges[mover->loose[i]] += GRUDGE_GROWTH;
  for (int c = 0; c < problem->n_classes; c++) {
    double fee = annealer->fee * (1 + annealer->grudges[c]) * (1 + problem->lessons[c].tracks.n);

    annealer->fees[c] = MIN(fee, HR_BROKEN / 8.0);
    annealer->grudges[c] *= GRUDGE_FADING;
  }
}

static inline gboolean try_move(HrAnnealer *annealer, double heat, double fees, gint64 *rise)
{
  double allowance = heat * hr_random_exponential(&annealer->random) - fees;

  if (!hr_ledger_try(&annealer->ledger, &annealer->move, (gint64)allowance, rise))
    return FALSE;
  hr_mover_follow(&annealer->mover, &annealer->move);
  if (annealer->ledger.total < annealer->best_total && annealer->mover.n_loose == 0)
    keep_best(annealer);
  return TRUE;
}

static void loose_burst(HrAnnealer *annealer, int steps, double heat)
{
  HrMover *mover = &annealer->mover;
  double odds = PUSH_ODDS * (annealer->looseness + 1);
  gint64 rise = 0;

  for (int i = 0; i < steps; i++) {
    gboolean push = hr_random_unit(&annealer->random) * (mover->n_loose + odds) < odds;

    hr_screen_refresh(&mover->screen);
    if (hr_mover_propose(mover, push ? HR_MOVE_PUSH : HR_MOVE_ENTER, HR_NONE, &annealer->move))
      try_move(annealer, heat, hr_move_fees(&annealer->move, annealer->fees), &rise);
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
  const HrProblem *problem = annealer->ledger.problem;

  if (problem->n_classes > CACHED_CLASSES && annealer->dwelling-- > 0) {
    HrIndices rivals = problem->lessons[annealer->anchor].rivals;
    int at = hr_random_below(&annealer->random, rivals.n + 1);

    return at < rivals.n ? rivals.at[at] : annealer->anchor;
  }
  annealer->dwelling = DWELLING;
  return annealer->anchor = hr_random_below(&annealer->random, problem->n_classes);
}

static void burst(HrAnnealer *annealer, int steps, double heat)
{
  HrLedger *ledger = &annealer->ledger;
  HrMove *move = &annealer->move;
  HrMoveKind kind = hr_mix_draw(&annealer->mix, &annealer->random);
  gboolean timed = kind != HR_MOVE_ROOM && kind != HR_MOVE_ROOMS;
  double gain = 0;

  ledger->work = 0;
  annealer->mover.work = kind >= HR_MOVE_TRADE ? hr_screen_refresh(&annealer->mover.screen) : 0;
  for (int i = 0; i < steps; i++) {
    gboolean found = hr_mover_propose(&annealer->mover, kind, draw_class(annealer), move);
    gint64 rise = 0;

    ledger->work += PROPOSAL_WORK * (1 + move->n);
    if (found && try_move(annealer, heat, 0, &rise))
      gain += stir(move, rise, heat);
    if (rise > SMALLEST_RISE && rise < HR_BROKEN / 2 && move->n <= 2 && timed)
      count_rise(annealer, rise);
  }
  hr_mix_report(&annealer->mix, kind,
                (HrRecord){steps, (double)(ledger->work + annealer->mover.work), gain},
                &annealer->random);
}

void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature)
{
  double heat = MIN(temperature * annealer->ledger.prices->scale, HR_BROKEN / 128.0);
  gboolean loose = annealer->looseness > 0 || annealer->mover.n_loose > 0;

  if (loose)
    adjust_fees(annealer, heat);
  for (; steps > 0; steps -= BURST) {
    if (loose && hr_random_unit(&annealer->random) < LOOSE_BURSTS)
      loose_burst(annealer, MIN(steps, BURST), heat);
    else
      burst(annealer, MIN(steps, BURST), heat);
  }
}

const HrPlace *hr_annealer_places(const HrAnnealer *annealer)
{
  return annealer->mover.n_loose == 0 ? annealer->ledger.board->places : NULL;
}

const HrPlace *hr_annealer_take_best(HrAnnealer *annealer)
{
  gboolean is_new = annealer->best_is_new;

  annealer->best_is_new = FALSE;
  return is_new ? annealer->best : NULL;
}
