#include "engine/mender.h"

#include "engine/ledger.h"

/* Prices are in breaches of a must that has not grown dearer. */
#define TEMPERATURE 0.13
#define GROWTH 0.08 /* in a round */
#define FADING 0.9
#define ROUNDS_TO_FADE 200

#define ROUND_STEPS 128
#define FOCUS 0.7 /* the share of moves drawn around what is broken */
#define BARGING 0.4
#define LONGEST_CHAIN 16

struct _HrMender {
  HrRandom random;
  HrLedger ledger;
  HrMover mover;
  HrMove move;
  double *fees; /* by class, for being loose */
  int *broken;  /* probes */
  int n_broken;
  int rounds;
};

HrMender *hr_mender_new(const HrProblem *problem, const HrPlace *places, HrRandom random)
{
  HrMender *mender = g_new0(HrMender, 1);

  mender->random = random;
  hr_ledger_init(&mender->ledger, hr_prices_new(problem, HR_PRICE_FAULTS), &mender->random);
  hr_ledger_load(&mender->ledger, places, NULL);
  hr_mover_init(&mender->mover, mender->ledger.board, &mender->random);
  hr_mover_reset(&mender->mover);
  mender->mover.longest_chain = LONGEST_CHAIN;
  mender->broken = g_new(int, mender->ledger.prices->n_probes + 1);
  mender->fees = g_new(double, problem->n_classes + 1);
  for (int c = 0; c < problem->n_classes; c++)
    mender->fees[c] = 1;
  return mender;
}

void hr_mender_free(HrMender *mender)
{
  hr_mover_clear(&mender->mover);
  hr_ledger_clear(&mender->ledger);
  g_free(mender->broken);
  g_free(mender->fees);
  g_free(mender);
}

static void fade(HrMender *mender)
{
  HrPrices *prices = mender->ledger.prices;

  for (int k = 0; k < prices->n_probes; k++)
    prices->probes[k].factor = 1 + (prices->probes[k].factor - 1) * FADING;
  for (int c = 0; c < prices->problem->n_classes; c++)
    mender->fees[c] = 1 + (mender->fees[c] - 1) * FADING;
  hr_ledger_load(&mender->ledger, NULL, NULL);
}

static void press_on_broken(HrMender *mender)
{
  HrLedger *ledger = &mender->ledger;

  mender->n_broken = 0;
  for (int k = 0; k < ledger->prices->n_probes; k++) {
    if (hr_ledger_probe_price(ledger, k) == 0)
      continue;
    mender->broken[mender->n_broken++] = k;
    hr_ledger_set_factor(ledger, k, ledger->prices->probes[k].factor + GROWTH);
  }
  for (int i = 0; i < mender->mover.n_loose; i++)
    mender->fees[mender->mover.loose[i]] += GROWTH;
}

static int draw_class(HrMender *mender)
{
  const HrPrices *prices = mender->ledger.prices;
  int n_loose = mender->mover.n_loose;
  int at = hr_random_below(&mender->random, n_loose + mender->n_broken);

  if (n_loose + mender->n_broken > 0 && hr_random_unit(&mender->random) < FOCUS) {
    if (at < n_loose)
      return mender->mover.loose[at];

    HrIndices classes = hr_probe_classes(prices, &prices->probes[mender->broken[at - n_loose]]);

    if (classes.n > 0)
      return classes.at[hr_random_below(&mender->random, classes.n)];
  }
  return hr_random_below(&mender->random, prices->problem->n_classes);
}

static HrMoveKind draw_kind(HrMender *mender, int c)
{
  static const HrMoveKind kinds[] = {HR_MOVE_CHAIN,      HR_MOVE_CHAIN,  HR_MOVE_CHAIN,
                                     HR_MOVE_CHAIN,      HR_MOVE_COHORT, HR_MOVE_PAST,
                                     HR_MOVE_SAME_ROOMS, HR_MOVE_ROOM};
  HrMoveKind kind = kinds[hr_random_below(&mender->random, G_N_ELEMENTS(kinds))];

  if (mender->ledger.board->places[c].start == HR_NONE || hr_random_unit(&mender->random) < BARGING)
    return HR_MOVE_BARGE;
  if (mender->ledger.prices->classes[c].room_probes.n == 0 &&
      (kind == HR_MOVE_ROOM || kind == HR_MOVE_SAME_ROOMS))
    return HR_MOVE_COHORT;
  return kind;
}

static void step(HrMender *mender)
{
  HrMove *move = &mender->move;
  int c = draw_class(mender);
  gint64 rise = 0;

  if (!hr_mover_propose(&mender->mover, draw_kind(mender, c), c, move))
    return;

  double allowance =
      TEMPERATURE * hr_random_exponential(&mender->random) - hr_move_fees(move, mender->fees);

  if (hr_ledger_try(&mender->ledger, move, (gint64)(allowance * HR_ONE), &rise))
    hr_mover_follow(&mender->mover, move);
}

int hr_mender_run(HrMender *mender)
{
  int steps = 0;

  if (++mender->rounds % ROUNDS_TO_FADE == 0)
    fade(mender);
  press_on_broken(mender);
  for (; steps < ROUND_STEPS && hr_mender_result(mender) == NULL; steps++)
    step(mender);
  return steps;
}

const HrPlace *hr_mender_result(const HrMender *mender)
{
  return mender->ledger.total == 0 && mender->mover.n_loose == 0 ? mender->ledger.board->places
                                                                 : NULL;
}
