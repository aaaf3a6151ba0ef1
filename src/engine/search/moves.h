/* Random changes to a timetable that bring no clash of people. Proposing one leaves the
 * timetable as it is; engine/evaluate/weighted-cost.h scores it, finds the rooms and makes it.
 *
 * Nearly all are chains: some classes shift by a number of periods, the rivals that they land on
 * shift back by as many, and so on. One class makes a plain move, two a swap, more a Kempe chain,
 * and a long class trades places with several short ones in the same way. */
#pragma once

#include "base/random.h"
#include "engine/evaluate/move.h"
#include "engine/search/move-filter.h"

typedef enum {
  HR_MOVE_SHORT,      /* one class, or a swap with what is in its way */
  HR_MOVE_SWAP,       /* a class and the holder of a room trade places */
  HR_MOVE_CHAIN,      /* a longer chain */
  HR_MOVE_SAME_ROOMS, /* a chain in which every class keeps its room */
  HR_MOVE_PAST,       /* a class slides by a period, or past its neighbour */
  HR_MOVE_COHORT,     /* two classes of the same people trade places */
  HR_MOVE_SESSIONS,   /* a cohort's classes of two sessions trade places */
  HR_MOVE_DAYS,       /* and of two days */
  HR_MOVE_ROOM,       /* a class takes another room, or trades rooms */
  HR_MOVE_ROOMS,      /* so do all its room mates */
  HR_MOVE_HOME,       /* a class returns to the timetable that is being re-planned */

  /* These draw their own class, through the filter. */
  HR_MOVE_TRADE, /* one class, or a swap with the one class in its way */
  HR_MOVE_RELAY, /* the class in its way goes to a third period */
  HR_MOVE_PUSH,  /* the class in its way is left unplaced */
  HR_MOVE_ENTER, /* an unplaced class takes a place, and may leave another unplaced */
  HR_N_MOVE_KINDS,
} HrMoveKind;

typedef struct {
  const HrPartial *partial;
  HrRandom *random;
  guint8 *moving; /* by class; all zero between proposals */
  HrMoveFilter filter;
  int *unplaced; /* the classes that have no place */
  int n_unplaced;
  int longest_chain;
  HrMove *move;
  int limit;
  gint64 work; /* as in HrWeightedCost */
} HrMover;

void hr_mover_init(HrMover *mover, const HrPartial *partial, HrRandom *random);
void hr_mover_clear(HrMover *mover);

/* To be told that the partial timetable has been loaded anew, and of each move that is made. */
void hr_mover_reset(HrMover *mover);
void hr_mover_follow(HrMover *mover, const HrMove *move);

/* A move of that class. Returns FALSE if the draw led nowhere. */
gboolean hr_mover_propose(HrMover *mover, HrMoveKind kind, int class_index, HrMove *move);
