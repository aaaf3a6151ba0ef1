#include "engine/search/move-selector.h"

#define REPORTS_PER_REVIEW 512
#define MEMORY 0.97      /* the part of a record that outlives a review */
#define GREED 0.7        /* the power of its yield that a kind's share follows */
#define LEAST_SHARE 0.03 /* beside the best kind's 1 */

static gboolean has_sessions(const HrTerm *term)
{
  for (int p = 1; p < term->n_periods; p++)
    if (term->periods[p].index > 0 && term->periods[p].session != term->periods[p - 1].session)
      return TRUE;
  return FALSE;
}

/* Changes of room and slides are often taken and seldom lead anywhere; exchanges of sessions are
 * the opposite. */
static void find_worth(const HrPrices *prices, double *worth)
{
  const HrProblem *problem = prices->problem;

  worth[HR_MOVE_SHORT] = worth[HR_MOVE_CHAIN] = worth[HR_MOVE_DAYS] = worth[HR_MOVE_COHORT] = 1;
  worth[HR_MOVE_TRADE] = worth[HR_MOVE_RELAY] = 1;
  worth[HR_MOVE_SWAP] = problem->n_rooms > 0 ? 1 : 0;
  worth[HR_MOVE_SESSIONS] = has_sessions(problem->term) ? 3 : 0;
  for (int c = 0; c < problem->n_classes; c++) {
    if (problem->lessons[c].length > 1)
      worth[HR_MOVE_PAST] = 0.3;
    if (problem->lessons[c].room_table != 0)
      worth[HR_MOVE_ROOM] = 0.15;
    if (problem->term->classes[c].baseline.start != HR_NONE)
      worth[HR_MOVE_HOME] = 1;
    if (prices->classes[c].room_probes.n > 0) {
      worth[HR_MOVE_SAME_ROOMS] = 1;
      worth[HR_MOVE_ROOM] = worth[HR_MOVE_ROOMS] = 0.15;
    }
  }
}

static double yield_of(const HrMix *mix, int kind)
{
  return mix->worth[kind] * mix->records[kind].gain / (mix->records[kind].work + 1);
}

static void review(HrMix *mix, HrRandom *random)
{
  double draws[HR_N_MOVE_KINDS] = {0};
  double best = 0;
  double sum = 0;

  for (int k = 0; k < HR_N_MOVE_KINDS; k++)
    best = MAX(best, yield_of(mix, k));
  for (int k = 0; k < HR_N_MOVE_KINDS; k++) {
    HrRecord *record = &mix->records[k];
    double share = LEAST_SHARE + (best > 0 ? pow(yield_of(mix, k) / best, GREED) : 0);

    if (mix->worth[k] > 0)
      draws[k] = share * (record->steps + 1) / (record->work + 8);
    sum += draws[k];
    *record = (HrRecord){record->steps * MEMORY, record->work * MEMORY, record->gain * MEMORY};
  }

  /* The random start lets a kind with a tiny share have its turn now and then. */
  double reached = hr_random_unit(random);

  for (int k = 0, at = 0; k < HR_N_MOVE_KINDS; k++) {
    reached += draws[k] / sum * HR_MENU_SIZE;
    while (at < HR_MENU_SIZE && at + 1 <= reached)
      mix->menu[at++] = k;
  }
}

void hr_mix_init(HrMix *mix, const HrPrices *prices, HrRandom *random)
{
  *mix = (HrMix){0};
  find_worth(prices, mix->worth);
  review(mix, random);
}

void hr_mix_report(HrMix *mix, HrMoveKind kind, HrRecord record, HrRandom *random)
{
  mix->records[kind].steps += record.steps;
  mix->records[kind].work += record.work;
  mix->records[kind].gain += record.gain;
  if (++mix->reports == REPORTS_PER_REVIEW) {
    mix->reports = 0;
    review(mix, random);
  }
}
