/* Which kind of move to try next. Each kind gets a share of the work that grows with what it has
 * lately achieved for the work it had, so no kind of term needs a mix of its own. */
#pragma once

#include "engine/evaluate/cost-tables.h"
#include "engine/search/moves.h"

#define HR_MENU_SIZE 256

typedef struct {
  double steps;
  double work; /* as in HrWeightedCost */
  double gain;
} HrMoveYield;

typedef struct {
  const HrTuning *tuning;
  double worth[HR_N_MOVE_KINDS]; /* of a gain; 0 for a kind that the term has no use for */
  HrMoveYield records[HR_N_MOVE_KINDS];
  guint8 menu[HR_MENU_SIZE]; /* kinds, each as often as it should be drawn */
  int reports;
} HrMoveSelector;

void hr_move_selector_init(HrMoveSelector *selector, const HrCostTables *costs, HrRandom *random);
void hr_move_selector_report(HrMoveSelector *selector, HrMoveKind kind, HrMoveYield record,
                             HrRandom *random);

static inline HrMoveKind hr_move_selector_draw(const HrMoveSelector *selector, HrRandom *random)
{
  return selector->menu[hr_random_below(random, HR_MENU_SIZE)];
}
