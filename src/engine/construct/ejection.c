#include "engine/construct/ejection.h"

#include "engine/search/chain.h"

/* Whether one of a class's rooms is free at its new start, or held only by classes that move. */
static gboolean may_find_room(const HrMover *mover, const HrClassMove *moved)
{
  const HrPartial *partial = mover->partial;
  const HrCompiledClass *compiled = &partial->problem->classes[moved->class_index];
  HrPeriodCells cells = hr_partial_cells(partial, moved->class_index, moved->to.start);
  guint64 free = compiled->roomless;

  for (int w = 0; free == 0 && w < partial->problem->room_words; w++)
    free = hr_partial_free_rooms(partial, moved->class_index, cells, w);
  for (int i = 0; free == 0 && i < mover->move->n; i++) {
    const HrClassMove *other = &mover->move->at[i];

    free = other->from.room != HR_NONE && hr_bits_have(compiled->room_bits, other->from.room) &&
           hr_partial_sole_holder(partial, cells, other->from.room) == other->class_index;
  }
  return free != 0;
}

static gboolean propose_leave(HrMover *mover, int c)
{
  const HrCompiledClass *classes = mover->partial->problem->classes;
  const HrMove *move = mover->move;
  gboolean done;

  mover->limit = HR_MAX_MOVE / 2;
  done = hr_chain_unplace(mover, c);
  for (int m = 0; m < move->n; m++) {
    const HrCompiledClass *compiled = &classes[move->at[m].class_index];

    for (int i = 0; i < compiled->together.n; i++)
      done &= hr_chain_unplace(mover, compiled->together.at[i]);
    for (int i = 0; i < compiled->tied.n; i++)
      if (mover->partial->places[compiled->tied.at[i]].start != HR_NONE)
        done &= hr_chain_unplace(mover, compiled->tied.at[i]);
  }
  return done;
}

static gboolean propose_ejection(HrMover *mover, int c, int start)
{
  const HrCompiledClass *classes = mover->partial->problem->classes;
  HrMove *move = mover->move;
  int shift = start - mover->partial->places[c].start;

  mover->limit = HR_MAX_MOVE / 2;
  if (shift == 0 || !hr_chain_add(mover, c, shift, HR_ANY_ROOM) ||
      !hr_chain_bring_tied(mover, move->at, FALSE))
    return FALSE;
  for (HrClassMove *moved = move->at; moved < move->at + move->n; moved++) {
    const HrCompiledClass *compiled = &classes[moved->class_index];
    gboolean unplaces = moved->to.start == HR_NONE;

    for (int i = 0; i < compiled->together.n; i++)
      if (!(unplaces ? hr_chain_unplace(mover, compiled->together.at[i])
                     : hr_chain_add(mover, compiled->together.at[i], shift, HR_ANY_ROOM)))
        return FALSE;
    if (unplaces)
      continue;
    if (!hr_chain_push_rivals(mover, moved, FALSE, TRUE))
      return FALSE;
    if (compiled->rooms.n > 0 &&
        (!may_find_room(mover, moved) ||
         (compiled->rooms.n > 1 &&
          hr_random_unit(mover->random) < mover->partial->problem->tuning.ejection_seizing)))
      moved->to.room = hr_chain_pick(mover, compiled->rooms);
    if (!hr_chain_push_holders(mover, moved, TRUE))
      return FALSE;
  }
  return TRUE;
}

gboolean hr_mover_eject(HrMover *mover, int class_index, int start, HrMove *move)
{
  mover->move = move;
  move->n = 0;
  return hr_chain_end(mover, propose_ejection(mover, class_index, start));
}

gboolean hr_mover_leave(HrMover *mover, int class_index, HrMove *move)
{
  mover->move = move;
  move->n = 0;
  return hr_chain_end(mover, propose_leave(mover, class_index));
}
