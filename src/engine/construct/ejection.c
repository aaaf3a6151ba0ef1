#include "engine/construct/ejection.h"

#include "engine/search/chain.h"

/* The share of barges that take any room although one is free, which may be on the wrong campus. */
#define SEIZING 0.15

/* Whether one of a class's rooms is free at its new start, or held only by classes that move. */
static gboolean may_find_room(const HrMover *mover, const HrClassMove *change)
{
  const HrBoard *board = mover->board;
  const HrLesson *lesson = &board->problem->lessons[change->class_index];
  HrCellRange cells = hr_board_cells(board, change->class_index, change->to.start);
  guint64 free = lesson->roomless;

  for (int w = 0; free == 0 && w < board->problem->room_words; w++)
    free = hr_board_free_rooms(board, change->class_index, cells, w);
  for (int i = 0; free == 0 && i < mover->move->n; i++) {
    const HrClassMove *other = &mover->move->changes[i];

    free = other->from.room != HR_NONE && hr_bits_have(lesson->room_bits, other->from.room) &&
           hr_board_sole_holder(board, cells, other->from.room) == other->class_index;
  }
  return free != 0;
}

static gboolean propose_leave(HrMover *mover, int c)
{
  const HrLesson *lessons = mover->board->problem->lessons;
  const HrMove *move = mover->move;
  gboolean done;

  mover->limit = HR_MAX_MOVE / 2;
  done = hr_chain_loosen(mover, c);
  for (int m = 0; m < move->n; m++) {
    const HrLesson *lesson = &lessons[move->changes[m].class_index];

    for (int i = 0; i < lesson->together.n; i++)
      done &= hr_chain_loosen(mover, lesson->together.at[i]);
    for (int i = 0; i < lesson->tied.n; i++)
      if (mover->board->places[lesson->tied.at[i]].start != HR_NONE)
        done &= hr_chain_loosen(mover, lesson->tied.at[i]);
  }
  return done;
}

static gboolean propose_barge(HrMover *mover, int c, int start)
{
  const HrLesson *lessons = mover->board->problem->lessons;
  HrMove *move = mover->move;
  int shift = start - mover->board->places[c].start;

  mover->limit = HR_MAX_MOVE / 2;
  if (shift == 0 || !hr_chain_add(mover, c, shift, HR_ANY_ROOM) ||
      !hr_chain_bring_tied(mover, move->changes, FALSE))
    return FALSE;
  for (HrClassMove *change = move->changes; change < move->changes + move->n; change++) {
    const HrLesson *lesson = &lessons[change->class_index];
    gboolean loose = change->to.start == HR_NONE;

    for (int i = 0; i < lesson->together.n; i++)
      if (!(loose ? hr_chain_loosen(mover, lesson->together.at[i])
                  : hr_chain_add(mover, lesson->together.at[i], shift, HR_ANY_ROOM)))
        return FALSE;
    if (loose)
      continue;
    if (!hr_chain_push_rivals(mover, change, FALSE, TRUE))
      return FALSE;
    if (lesson->rooms.n > 0 && (!may_find_room(mover, change) ||
                                (lesson->rooms.n > 1 && hr_random_unit(mover->random) < SEIZING)))
      change->to.room = hr_chain_pick(mover, lesson->rooms);
    if (!hr_chain_push_holders(mover, change, TRUE))
      return FALSE;
  }
  return TRUE;
}

gboolean hr_mover_barge(HrMover *mover, int class_index, int start, HrMove *move)
{
  mover->move = move;
  move->n = 0;
  return hr_chain_end(mover, propose_barge(mover, class_index, start));
}

gboolean hr_mover_leave(HrMover *mover, int class_index, HrMove *move)
{
  mover->move = move;
  move->n = 0;
  return hr_chain_end(mover, propose_leave(mover, class_index));
}
