#include "engine/search/move-selector.h"

static gboolean has_sessions(const HrTerm *term)
{
  for (int p = 1; p < term->n_periods; p++)
    if (term->periods[p].index > 0 && term->periods[p].session != term->periods[p - 1].session)
      return TRUE;
  return FALSE;
}

/* Changes of room and slides are often taken and seldom lead anywhere; exchanges of sessions are
 * the opposite. */
static void find_worth(const HrCostTables *costs, double *worth)
{
  const HrProblem *problem = costs->problem;

  worth[HR_MOVE_SHORT] = worth[HR_MOVE_CHAIN] = worth[HR_MOVE_DAYS] = worth[HR_MOVE_COHORT] = 1;
  worth[HR_MOVE_TRADE] = worth[HR_MOVE_RELAY] = 1;
  worth[HR_MOVE_SWAP] = problem->n_rooms > 0 ? 1 : 0;
  worth[HR_MOVE_SESSIONS] = has_sessions(problem->term) ? problem->tuning.worth_of_sessions : 0;
  for (int c = 0; c < problem->n_classes; c++) {
    if (problem->classes[c].length > 1)
      worth[HR_MOVE_PAST] = problem->tuning.worth_of_slides;
    if (problem->classes[c].room_table != 0)
      worth[HR_MOVE_ROOM] = problem->tuning.worth_of_rooms;
    if (problem->term->classes[c].baseline.start != HR_NONE)
      worth[HR_MOVE_HOME] = 1;
    if (costs->classes[c].room_watch.n > 0) {
      worth[HR_MOVE_SAME_ROOMS] = 1;
      worth[HR_MOVE_ROOM] = worth[HR_MOVE_ROOMS] = problem->tuning.worth_of_rooms;
    }
  }
}

static double yield_of(const HrMoveSelector *selector, int kind)
{
  return selector->worth[kind] * selector->records[kind].gain / (selector->records[kind].work + 1);
}

static void review(HrMoveSelector *selector, HrRandom *random)
{
  double draws[HR_N_MOVE_KINDS] = {0};
  double best = 0;
  double sum = 0;

  for (int k = 0; k < HR_N_MOVE_KINDS; k++)
    best = MAX(best, yield_of(selector, k));
  for (int k = 0; k < HR_N_MOVE_KINDS; k++) {
    HrMoveYield *record = &selector->records[k];
    double share =
        selector->tuning->selector_least_share +
        (best > 0 ? pow(yield_of(selector, k) / best, selector->tuning->selector_greed) : 0);

    if (selector->worth[k] > 0)
      draws[k] = share * (record->steps + 1) / (record->work + 8);
    sum += draws[k];
    *record = (HrMoveYield){record->steps * selector->tuning->selector_memory,
                            record->work * selector->tuning->selector_memory,
                            record->gain * selector->tuning->selector_memory};
  }

  /* The random start lets a kind with a tiny share have its turn now and then. */
  double reached = hr_random_unit(random);

  for (int k = 0, at = 0; k < HR_N_MOVE_KINDS; k++) {
    reached += draws[k] / sum * HR_MENU_SIZE;
    while (at < HR_MENU_SIZE && at + 1 <= reached)
      selector->menu[at++] = k;
  }
}

void hr_move_selector_init(HrMoveSelector *selector, const HrCostTables *costs, HrRandom *random)
{
  *selector = (HrMoveSelector){&costs->problem->tuning};
  find_worth(costs, selector->worth);
  review(selector, random);
}

void hr_move_selector_report(HrMoveSelector *selector, HrMoveKind kind, HrMoveYield record,
                             HrRandom *random)
{
  selector->records[kind].steps += record.steps;
  selector->records[kind].work += record.work;
  selector->records[kind].gain += record.gain;
  if (++selector->reports == selector->tuning->selector_review) {
    selector->reports = 0;
    review(selector, random);
  }
}
