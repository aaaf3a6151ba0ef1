/* A timetable without clashes and its price, kept up to date move by move. */
#pragma once

#include "engine/evaluate/room-assignment.h"

/* A case of a probe, priced during a trial. */
typedef struct {
  int slot;
  gint64 price;
} HrQuote;

typedef struct {
  const HrProblem *problem;
  HrBoard *board;
  HrPrices *prices;
  HrSeating seating;
  gint64 total;
  guint64 *masks;       /* by day, n_tracks each */
  gint64 *slot_prices;  /* by slot */
  guint64 *slot_trials; /* by slot, the last trial that quoted it */
  guint64 trial;
  HrQuote *quotes;
  int n_quotes;
  int *scratch;
  gint64 work; /* a rough count of look-ups, which unlike the clock repeats exactly */
} HrLedger;

void hr_ledger_init(HrLedger *ledger, const HrProblem *problem, HrRandom *random);
void hr_ledger_clear(HrLedger *ledger);

/* places must have no price of HR_BROKEN, and weights are as for hr_prices_set(). NULL keeps
 * either. */
void hr_ledger_load(HrLedger *ledger, const HrPlace *places, const double *weights);

/* Makes the move if rooms are found, it breaks no must, and it raises the total by at most
 * allowance. Otherwise it changes nothing. *rise is the change, or for a move that is refused as
 * much of it as was computed; HR_BROKEN if it cannot be made at all. */
gboolean hr_ledger_try(HrLedger *ledger, HrMove *move, gint64 allowance, gint64 *rise);
