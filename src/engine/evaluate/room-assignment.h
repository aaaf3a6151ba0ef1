/* Finds rooms for the classes of a move. */
#pragma once

#include "engine/evaluate/cost-tables.h"
#include "engine/evaluate/matching.h"
#include "engine/search/moves.h"

typedef struct {
  HrBoard *board;
  const HrPrices *prices;
  HrRandom *random;
  HrMatching matching;
  guint8 *loose; /* by class: no rule ties its room to another class's */
  guint turn;    /* which of a class's rules to look to first */
} HrSeating;

void hr_seating_init(HrSeating *seating, HrBoard *board, const HrPrices *prices, HrRandom *random);
void hr_seating_clear(HrSeating *seating);

/* The board's places must have the move's new starts, while its rooms are still held at the old
 * ones. Afterwards the places have the rooms that were found, and classes that gave up theirs for
 * another have joined the move. Whether it succeeds or not, hr_seating_undo() puts all back. */
gboolean hr_seating_find(HrSeating *seating, HrMove *move);
void hr_seating_undo(HrSeating *seating, const HrMove *move);
