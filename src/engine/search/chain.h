/* The steps that moves are put together from, for the files that propose them. Each works on
 * mover->move, and fails if that would grow beyond mover->limit or a class may not start there. */
#pragma once

#include "engine/search/moves.h"

#define HR_TIED_SHARE 0.85 /* of the moves of a class, those that its tied classes follow */

static inline int hr_chain_pick(HrMover *mover, HrIndices list)
{
  return list.at[hr_random_below(mover->random, list.n)];
}

static inline gboolean hr_chain_add(HrMover *mover, int c, int shift, int room)
{
  const HrProblem *problem = mover->board->problem;
  HrPlace from = mover->board->places[c];
  int start = from.start + shift;

  if (mover->moving[c])
    return TRUE;
  if (mover->move->n >= mover->limit || (guint)start >= (guint)problem->n_periods ||
      !hr_problem_may_start(problem, c, start))
    return FALSE;
  mover->moving[c] = TRUE;
  mover->move->changes[mover->move->n++] = (HrClassMove){c, from, {start, room}};
  return TRUE;
}

static inline int hr_change_shift(const HrClassMove *change)
{
  return change->to.start - change->from.start;
}

static inline gboolean hr_chain_join(HrMover *mover, int c, int shift, gboolean same_rooms)
{
  return hr_chain_add(mover, c, shift, same_rooms ? mover->board->places[c].room : HR_ANY_ROOM);
}

static inline gboolean hr_chain_loosen(HrMover *mover, int c)
{
  if (mover->moving[c])
    return TRUE;
  if (mover->move->n >= mover->limit)
    return FALSE;
  mover->moving[c] = TRUE;
  mover->move->changes[mover->move->n++] =
      (HrClassMove){c, mover->board->places[c], {HR_NONE, HR_NONE}};
  return TRUE;
}

/* Sends a class that a change lands on back the other way, or else leaves it loose. */
static inline gboolean hr_chain_push(HrMover *mover, int c, const HrClassMove *change,
                                     gboolean same_rooms, gboolean loose)
{
  return loose ? hr_chain_loosen(mover, c)
               : hr_chain_join(mover, c, -hr_change_shift(change), same_rooms);
}

static inline gboolean hr_chain_push_attended(HrMover *mover, const HrClassMove *change,
                                              gboolean same_rooms, gboolean loose)
{
  HrIndices cohorts = mover->board->problem->lessons[change->class_index].cohorts;
  HrCellRange cells = hr_board_cells(mover->board, change->class_index, change->to.start);

  for (int i = 0; i < cohorts.n; i++) {
    const guint16 *attending = hr_board_attending(mover->board, cohorts.at[i]);

    for (int cell = cells.first; cell < cells.end; cell += cells.stride)
      if (attending[cell] != 0 &&
          !hr_chain_push(mover, attending[cell] - 1, change, same_rooms, loose))
        return FALSE;
  }
  return TRUE;
}

static inline gboolean hr_chain_push_rivals(HrMover *mover, const HrClassMove *change,
                                            gboolean same_rooms, gboolean loose)
{
  const HrProblem *problem = mover->board->problem;
  const HrLesson *lesson = &problem->lessons[change->class_index];
  if (mover->board->attending != NULL)
    return hr_chain_push_attended(mover, change, same_rooms, loose);
  for (int p = change->to.start; p < change->to.start + lesson->length; p++) {
    const guint64 *under_way = mover->board->under_way + p * problem->class_words;

    for (int i = 0; i < lesson->n_rival_words; i++) {
      const HrWord *rivals = &lesson->rival_words[i];

      for (guint64 met = under_way[rivals->word] & rivals->bits; met != 0;)
        if (!hr_chain_push(mover, rivals->word * 64 + hr_bits_pop(&met), change, same_rooms, loose))
          return FALSE;
    }
  }
  return TRUE;
}

static inline gboolean hr_chain_push_holders(HrMover *mover, const HrClassMove *change,
                                             gboolean loose)
{
  const HrBoard *board = mover->board;
  HrCellRange cells = hr_board_cells(board, change->class_index, change->to.start);

  for (int cell = cells.first; cell < cells.end && change->to.room >= 0; cell += cells.stride) {
    int holder = board->holders[cell * board->problem->n_rooms + change->to.room];

    if (holder >= 0 && !hr_chain_push(mover, holder, change, TRUE, loose))
      return FALSE;
  }
  return TRUE;
}

/* Classes that shift alike stay clear of each other, but the two directions can cross. */
static inline gboolean hr_chain_lands_clear(const HrMover *mover)
{
  const HrProblem *problem = mover->board->problem;
  const HrMove *move = mover->move;

  for (int i = 1; i < move->n; i++) {
    const HrClassMove *a = &move->changes[i];

    for (const HrClassMove *b = move->changes; b < a; b++)
      if (hr_change_shift(a) != hr_change_shift(b) && a->to.start != HR_NONE &&
          a->to.start < b->to.start + problem->lessons[b->class_index].length &&
          b->to.start < a->to.start + problem->lessons[a->class_index].length &&
          hr_problem_are_rivals(problem, a->class_index, b->class_index))
        return FALSE;
  }
  return TRUE;
}

/* Tied classes mostly come along. Now and then they stay, or one could never change sides. */
static inline gboolean hr_chain_bring_tied(HrMover *mover, const HrClassMove *change,
                                           gboolean same_rooms)
{
  HrIndices tied = mover->board->problem->lessons[change->class_index].tied;

  if (tied.n == 0 || change->from.start == HR_NONE ||
      hr_random_unit(mover->random) >= HR_TIED_SHARE)
    return TRUE;
  for (int i = 0; i < tied.n; i++)
    if (mover->board->places[tied.at[i]].start != HR_NONE &&
        !hr_chain_join(mover, tied.at[i], hr_change_shift(change), same_rooms))
      return FALSE;
  return TRUE;
}

/* Adds whatever the classes in the move land on. tidy says that they all come from two periods. */
static inline gboolean hr_chain_close(HrMover *mover, gboolean same_rooms, gboolean tidy)
{
  const HrMove *move = mover->move;

  for (int i = 0; i < move->n; i++) {
    const HrClassMove *change = &move->changes[i];
    const HrLesson *lesson = &mover->board->problem->lessons[change->class_index];
    if (change->to.start == HR_NONE)
      continue;
    if (!hr_chain_bring_tied(mover, change, same_rooms) ||
        !hr_chain_push_rivals(mover, change, same_rooms, FALSE) ||
        (same_rooms && !hr_chain_push_holders(mover, change, FALSE)))
      return FALSE;
    for (int j = 0; j < lesson->together.n; j++)
      if (!hr_chain_join(mover, lesson->together.at[j], hr_change_shift(change), same_rooms))
        return FALSE;
    tidy &= lesson->length == 1 && lesson->tied.n == 0;
  }
  return tidy || hr_chain_lands_clear(mover);
}

static inline gboolean hr_chain_swaps_twins(const HrProblem *problem, const HrMove *move)
{
  return move->n == 2 && move->changes[0].from.start == move->changes[1].to.start &&
         problem->lessons[move->changes[0].class_index].twin ==
             problem->lessons[move->changes[1].class_index].twin;
}

static inline gboolean hr_chain_end(HrMover *mover, gboolean found)
{
  const HrMove *move = mover->move;

  for (int i = 0; i < move->n; i++)
    mover->moving[move->changes[i].class_index] = FALSE;
  return found && !hr_chain_swaps_twins(mover->board->problem, move);
}
