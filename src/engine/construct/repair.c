#include "engine/construct/repair.h"

#include "engine/construct/ejection.h"
#include "engine/evaluate/weighted-violations.h"

#include <string.h>

/* Prices are in units of a breach. A must's weight rises while it is broken and fades toward 1, and
 * so does the fee of a class while it is loose. */
#define TEMPERATURE 0.05
#define FIRST_WEIGHT 0.02 /* so that all classes are placed before their days take shape */
#define FEE 6             /* for a class of the usual size */
#define GROWTH 0.14 /* in a round, of a lone fault: of its weight, or in parts of its least fee */
#define FADING 0.98
#define STUBBORN 200 /* the weight at which a must's classes are placed anew */

#define ROUND_STEPS 128
#define ROUNDS_TO_FADE 200
#define LONGEST_CHAIN 12
#define BARGE_TRIES 6
#define MAX_REDRAWN 40 /* classes */

/* Shares of the draws. A loose class seldom fits until those in its way have moved. */
#define AROUND_FAULTS 0.8
#define IN_WAY_OF_LOOSE 0.8
#define IN_WAY_OF_BROKEN 0.3
#define IN_WAY_BY_ROOM 0.25
#define BARGING 0.1
#define LEAVING 0.015
#define CHANGING_ROOM 0.1

struct _HrMender {
  const HrProblem *problem;
  HrRandom random;
  HrBreaches breaches;
  HrMover mover;
  HrMove move;
  double *least_fees; /* both by class, for being loose */
  double *fees;
  HrPlace *best;
  int fewest_faults;
  int rounds;
};

static gboolean happens(HrMender *mender, double chance)
{
  return hr_random_unit(&mender->random) < chance;
}

static int pick(HrMender *mender, HrIndices list)
{
  return list.at[hr_random_below(&mender->random, list.n)];
}

static gboolean is_loose(const HrMender *mender, int c)
{
  return mender->breaches.board->places[c].start == HR_NONE;
}

static int count_faults(const HrMender *mender)
{
  return mender->breaches.n_broken + mender->mover.n_loose;
}

static void remember(HrMender *mender)
{
  if (count_faults(mender) >= mender->fewest_faults)
    return;
  mender->fewest_faults = count_faults(mender);
  memcpy(mender->best, mender->breaches.board->places,
         mender->problem->n_classes * sizeof(HrPlace));
}

/* With equal fees the classes that are hardest to place would be the ones left loose. */
static void set_fees(HrMender *mender)
{
  const HrProblem *problem = mender->problem;
  double sum = 0;

  for (int c = 0; c < problem->n_classes; c++) {
    mender->fees[c] = (problem->lessons[c].rivals.n + 1) * sqrt(problem->lessons[c].length);
    sum += mender->fees[c];
  }
  for (int c = 0; c < problem->n_classes; c++)
    mender->least_fees[c] = mender->fees[c] *= FEE * problem->n_classes / sum;
}

HrMender *hr_mender_new(const HrProblem *problem, const HrPlace *places, HrRandom random)
{
  HrMender *mender = g_new0(HrMender, 1);

  mender->problem = problem;
  mender->random = random;
  mender->least_fees = g_new(double, problem->n_classes + 1);
  mender->fees = g_new(double, problem->n_classes + 1);
  mender->best = g_new(HrPlace, problem->n_classes + 1);
  mender->fewest_faults = G_MAXINT;
  hr_breaches_init(&mender->breaches, problem, places, &mender->random);
  hr_mover_init(&mender->mover, mender->breaches.board, &mender->random);
  hr_mover_reset(&mender->mover);
  mender->mover.longest_chain = LONGEST_CHAIN;
  for (int k = 0; k < mender->breaches.n_guards; k++)
    mender->breaches.guards[k].weight = FIRST_WEIGHT;
  set_fees(mender);
  remember(mender);
  return mender;
}

void hr_mender_free(HrMender *mender)
{
  hr_mover_clear(&mender->mover);
  hr_breaches_clear(&mender->breaches);
  g_free(mender->least_fees);
  g_free(mender->fees);
  g_free(mender->best);
  g_free(mender);
}

/* A class that may be in the way of this one: a rival, or the holder of one of its rooms. */
static int draw_obstacle(HrMender *mender, int c)
{
  const HrBoard *board = mender->breaches.board;
  const HrLesson *lesson = &mender->problem->lessons[c];

  if (!lesson->roomless && happens(mender, IN_WAY_BY_ROOM)) {
    int cell = hr_board_cells(board, c, pick(mender, lesson->starts)).first;
    int holder = board->holders[cell * mender->problem->n_rooms + pick(mender, lesson->rooms)];

    if (holder >= 0)
      return holder;
  }
  return lesson->rivals.n > 0 ? pick(mender, lesson->rivals) : c;
}

static int draw_class(HrMender *mender)
{
  const HrBreaches *breaches = &mender->breaches;
  int n_loose = mender->mover.n_loose;
  int at = hr_random_below(&mender->random, count_faults(mender));
  HrIndices classes = at < n_loose ? (HrIndices){1, &mender->mover.loose[at]}
                                   : breaches->guards[breaches->broken[at - n_loose]].classes;

  if (classes.n == 0 || !happens(mender, AROUND_FAULTS))
    return hr_random_below(&mender->random, mender->problem->n_classes);

  int c = pick(mender, classes);

  return happens(mender, at < n_loose ? IN_WAY_OF_LOOSE : IN_WAY_OF_BROKEN)
             ? draw_obstacle(mender, c)
             : c;
}

static HrMoveKind draw_kind(HrMender *mender, int c)
{
  static const HrMoveKind kinds[] = {HR_MOVE_CHAIN,     HR_MOVE_CHAIN,  HR_MOVE_CHAIN,
                                     HR_MOVE_CHAIN,     HR_MOVE_COHORT, HR_MOVE_PAST,
                                     HR_MOVE_SAME_ROOMS};

  if (mender->breaches.room_guards[c]->len > 0 && happens(mender, CHANGING_ROOM))
    return HR_MOVE_ROOM;
  return kinds[hr_random_below(&mender->random, G_N_ELEMENTS(kinds))];
}

static gboolean try_move(HrMender *mender, double allowance)
{
  HrMove *move = &mender->move;

  if (!hr_breaches_try(&mender->breaches, move, allowance - hr_move_fees(move, mender->fees)))
    return FALSE;
  hr_mover_follow(&mender->mover, move);
  remember(mender);
  return TRUE;
}

/* The starts of a class at which the fees of its rivals come to no more than purse. */
static int list_affordable(const HrMender *mender, int c, double purse, int *starts)
{
  const HrProblem *problem = mender->problem;
  const HrLesson *lesson = &problem->lessons[c];
  double tolls[HR_MAX_PERIODS];
  int n = 0;

  memset(tolls, 0, problem->n_periods * sizeof *tolls);
  for (int i = 0; i < lesson->rivals.n; i++) {
    int rival = lesson->rivals.at[i];
    int start = mender->breaches.board->places[rival].start;
    int end = start == HR_NONE ? 0 : start + problem->lessons[rival].length;

    for (int s = MAX(0, start - lesson->length + 1); s < end; s++)
      tolls[s] += mender->fees[rival];
  }
  for (int i = 0; i < lesson->starts.n; i++)
    if (tolls[lesson->starts.at[i]] <= purse)
      starts[n++] = lesson->starts.at[i];
  return n;
}

/* Returns the steps that it took. */
static int barge(HrMender *mender, int c, double allowance)
{
  HrIndices together = mender->problem->lessons[c].together;
  double purse = allowance + hr_breaches_of_class(&mender->breaches, c);
  int starts[HR_MAX_PERIODS];
  int tries = 0;

  for (int i = -1; is_loose(mender, c) && i < together.n; i++)
    purse += mender->fees[i < 0 ? c : together.at[i]];
  for (int n = list_affordable(mender, c, purse, starts); n > 0 && tries < BARGE_TRIES; n--) {
    int at = hr_random_below(&mender->random, n);

    tries++;
    if (hr_mover_barge(&mender->mover, c, starts[at], &mender->move) && try_move(mender, allowance))
      break;
    starts[at] = starts[n - 1];
  }
  return 1 + tries;
}

static int step(HrMender *mender)
{
  int c = draw_class(mender);
  double allowance = TEMPERATURE * hr_random_exponential(&mender->random);
  gboolean blamed = mender->breaches.blame[c] > 0;

  if (is_loose(mender, c) || (blamed && happens(mender, BARGING)))
    return barge(mender, c, allowance);
  if (blamed && happens(mender, LEAVING)
          ? hr_mover_leave(&mender->mover, c, &mender->move)
          : hr_mover_propose(&mender->mover, draw_kind(mender, c), c, &mender->move))
    try_move(mender, allowance);
  return 1;
}

/* Many faults that all grew at the full rate would stir up more than they settle. */
static void press_on_faults(HrMender *mender)
{
  HrBreaches *breaches = &mender->breaches;
  double growth = GROWTH / sqrt(count_faults(mender));

  for (int i = 0; i < breaches->n_broken; i++)
    breaches->guards[breaches->broken[i]].weight += growth;
  for (int i = 0; i < mender->mover.n_loose; i++) {
    int c = mender->mover.loose[i];

    mender->fees[c] += growth * mender->least_fees[c];
  }
}

static void fade(HrMender *mender)
{
  HrBreaches *breaches = &mender->breaches;

  for (int k = 0; k < breaches->n_guards; k++)
    breaches->guards[k].weight = 1 + (breaches->guards[k].weight - 1) * FADING;
  for (int c = 0; c < mender->problem->n_classes; c++)
    mender->fees[c] = mender->least_fees[c] + (mender->fees[c] - mender->least_fees[c]) * FADING;
}

/* A must can get into a corner where every move makes it worse, which no weight helps. */
static void redraw_stubborn(HrMender *mender)
{
  const HrBreaches *breaches = &mender->breaches;

  for (int i = 0; i < breaches->n_broken; i++) {
    HrGuard *guard = &breaches->guards[breaches->broken[i]];
    HrIndices classes = guard->classes;

    if (guard->weight < STUBBORN)
      continue;
    guard->weight /= 3;
    for (int k = 0; k < MIN(classes.n, MAX_REDRAWN); k++) {
      int c = classes.n > MAX_REDRAWN ? pick(mender, classes) : classes.at[k];

      if (!is_loose(mender, c) && hr_mover_leave(&mender->mover, c, &mender->move))
        try_move(mender, G_MAXFLOAT);
    }
    return;
  }
}

int hr_mender_run(HrMender *mender)
{
  int steps = 0;

  if (++mender->rounds % ROUNDS_TO_FADE == 0)
    fade(mender);
  press_on_faults(mender);
  redraw_stubborn(mender);
  while (steps < ROUND_STEPS && !hr_mender_is_done(mender))
    steps += step(mender);
  return steps;
}

const HrPlace *hr_mender_best(const HrMender *mender)
{
  return mender->best;
}

gboolean hr_mender_is_done(const HrMender *mender)
{
  return mender->fewest_faults == 0;
}
