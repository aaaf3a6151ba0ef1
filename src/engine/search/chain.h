/* The steps that moves are put together from, for the files that propose them. Each works on
 * mover->move, and fails if that would grow beyond mover->limit or a class may not start there. */
#pragma once

#include "engine/search/moves.h"

static inline int hr_chain_pick(HrMover *mover, HrIndices list)
{
  return list.at[hr_random_below(mover->random, list.n)];
}

static inline gboolean hr_chain_add(HrMover *mover, int c, int shift, int room)
{
  const HrProblem *problem = mover->partial->problem;
  HrPlace from = mover->partial->places[c];
  int start = from.start + shift;

  if (mover->moving[c])
    return TRUE;
  if (mover->move->n >= mover->limit || (guint)start >= (guint)problem->n_periods ||
      !hr_problem_may_start(problem, c, start))
    return FALSE;
  mover->moving[c] = TRUE;
  mover->move->at[mover->move->n++] = (HrClassMove){c, from, {start, room}};
  return TRUE;
}

static inline int hr_class_move_shift(const HrClassMove *moved)
{
  return moved->to.start - moved->from.start;
}

static inline gboolean hr_chain_join(HrMover *mover, int c, int shift, gboolean same_rooms)
{
  return hr_chain_add(mover, c, shift, same_rooms ? mover->partial->places[c].room : HR_ANY_ROOM);
}

static inline gboolean hr_chain_unplace(HrMover *mover, int c)
{
  if (mover->moving[c])
    return TRUE;
  if (mover->move->n >= mover->limit)
    return FALSE;
  mover->moving[c] = TRUE;
  mover->move->at[mover->move->n++] =
      (HrClassMove){c, mover->partial->places[c], {HR_NONE, HR_NONE}};
  return TRUE;
}

/* Sends a class that a change lands on back the other way, or else leaves it unplaced. */
static inline gboolean hr_chain_push(HrMover *mover, int c, const HrClassMove *moved,
                                     gboolean same_rooms, gboolean unplaces)
{
  return unplaces ? hr_chain_unplace(mover, c)
                  : hr_chain_join(mover, c, -hr_class_move_shift(moved), same_rooms);
}

static inline gboolean hr_chain_push_attended(HrMover *mover, const HrClassMove *moved,
                                              gboolean same_rooms, gboolean unplaces)
{
  HrIndices cohorts = mover->partial->problem->classes[moved->class_index].cohorts;
  HrPeriodCells cells = hr_partial_cells(mover->partial, moved->class_index, moved->to.start);

  for (int i = 0; i < cohorts.n; i++) {
    const guint16 *attending = hr_partial_attending(mover->partial, cohorts.at[i]);

    for (int cell = cells.first; cell < cells.end; cell += cells.stride)
      if (attending[cell] != 0 &&
          !hr_chain_push(mover, attending[cell] - 1, moved, same_rooms, unplaces))
        return FALSE;
  }
  return TRUE;
}

static inline gboolean hr_chain_push_rivals(HrMover *mover, const HrClassMove *moved,
                                            gboolean same_rooms, gboolean unplaces)
{
  const HrProblem *problem = mover->partial->problem;
  const HrCompiledClass *compiled = &problem->classes[moved->class_index];
  if (mover->partial->attending != NULL)
    return hr_chain_push_attended(mover, moved, same_rooms, unplaces);
  for (int p = moved->to.start; p < moved->to.start + compiled->length; p++) {
    const guint64 *under_way = mover->partial->under_way + p * problem->class_words;

    for (int i = 0; i < compiled->n_rival_words; i++) {
      const HrWord *rivals = &compiled->rival_words[i];

      for (guint64 met = under_way[rivals->word] & rivals->bits; met != 0;)
        if (!hr_chain_push(mover, rivals->word * 64 + hr_bits_pop(&met), moved, same_rooms,
                           unplaces))
          return FALSE;
    }
  }
  return TRUE;
}

static inline gboolean hr_chain_push_holders(HrMover *mover, const HrClassMove *moved,
                                             gboolean unplaces)
{
  const HrPartial *partial = mover->partial;
  HrPeriodCells cells = hr_partial_cells(partial, moved->class_index, moved->to.start);

  for (int cell = cells.first; cell < cells.end && moved->to.room >= 0; cell += cells.stride) {
    int holder = partial->holders[cell * partial->problem->n_rooms + moved->to.room];

    if (holder >= 0 && !hr_chain_push(mover, holder, moved, TRUE, unplaces))
      return FALSE;
  }
  return TRUE;
}

/* Classes that shift alike stay clear of each other, but the two directions can cross. */
static inline gboolean hr_chain_lands_clear(const HrMover *mover)
{
  const HrProblem *problem = mover->partial->problem;
  const HrMove *move = mover->move;

  for (int i = 1; i < move->n; i++) {
    const HrClassMove *a = &move->at[i];

    for (const HrClassMove *b = move->at; b < a; b++)
      if (hr_class_move_shift(a) != hr_class_move_shift(b) && a->to.start != HR_NONE &&
          a->to.start < b->to.start + problem->classes[b->class_index].length &&
          b->to.start < a->to.start + problem->classes[a->class_index].length &&
          hr_problem_are_rivals(problem, a->class_index, b->class_index))
        return FALSE;
  }
  return TRUE;
}

/* Tied classes mostly come along. Now and then they stay, or one could never change sides. */
static inline gboolean hr_chain_bring_tied(HrMover *mover, const HrClassMove *moved,
                                           gboolean same_rooms)
{
  HrIndices tied = mover->partial->problem->classes[moved->class_index].tied;

  if (tied.n == 0 || moved->from.start == HR_NONE ||
      hr_random_unit(mover->random) >= mover->partial->problem->tuning.tied_share)
    return TRUE;
  for (int i = 0; i < tied.n; i++)
    if (mover->partial->places[tied.at[i]].start != HR_NONE &&
        !hr_chain_join(mover, tied.at[i], hr_class_move_shift(moved), same_rooms))
      return FALSE;
  return TRUE;
}

/* Adds whatever the classes in the move land on. tidy says that they all come from two periods. */
static inline gboolean hr_chain_close(HrMover *mover, gboolean same_rooms, gboolean tidy)
{
  const HrMove *move = mover->move;

  for (int i = 0; i < move->n; i++) {
    const HrClassMove *moved = &move->at[i];
    const HrCompiledClass *compiled = &mover->partial->problem->classes[moved->class_index];
    if (moved->to.start == HR_NONE)
      continue;
    if (!hr_chain_bring_tied(mover, moved, same_rooms) ||
        !hr_chain_push_rivals(mover, moved, same_rooms, FALSE) ||
        (same_rooms && !hr_chain_push_holders(mover, moved, FALSE)))
      return FALSE;
    for (int j = 0; j < compiled->together.n; j++)
      if (!hr_chain_join(mover, compiled->together.at[j], hr_class_move_shift(moved), same_rooms))
        return FALSE;
    tidy &= compiled->length == 1 && compiled->tied.n == 0;
  }
  return tidy || hr_chain_lands_clear(mover);
}

static inline gboolean hr_chain_swaps_twins(const HrProblem *problem, const HrMove *move)
{
  return move->n == 2 && move->at[0].from.start == move->at[1].to.start &&
         problem->classes[move->at[0].class_index].twin ==
             problem->classes[move->at[1].class_index].twin;
}

static inline gboolean hr_chain_end(HrMover *mover, gboolean found)
{
  const HrMove *move = mover->move;

  for (int i = 0; i < move->n; i++)
    mover->moving[move->at[i].class_index] = FALSE;
  return found && !hr_chain_swaps_twins(mover->partial->problem, move);
}
