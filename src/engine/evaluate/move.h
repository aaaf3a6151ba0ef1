/* A change to the places of a few classes, to be scored and then made or dropped. */
#pragma once

#include "engine/evaluate/partial.h"

#define HR_MAX_MOVE 96
#define HR_ANY_ROOM (-2) /* in HrClassMove.to, where any other room is only a wish */

typedef struct {
  HrClassMove at[HR_MAX_MOVE];
  int n;
} HrMove;

/* The penalties of the classes that a move leaves unplaced, less that of an unplaced one that it
 * places. */
static inline double hr_move_penalties(const HrMove *move, const double *penalties)
{
  double sum = 0;

  for (const HrClassMove *moved = move->at; moved < move->at + move->n; moved++)
    sum += ((moved->to.start == HR_NONE) - (moved->from.start == HR_NONE)) *
           penalties[moved->class_index];
  return sum;
}

/* Whether orders and common starts hold, once the partial timetable's places have the move's
 * starts. */
static inline gboolean hr_move_keeps_order(const HrMove *move, const HrPartial *partial)
{
  const HrPlace *places = partial->places;

  /* Classes in order are rivals, so they cannot overlap, and their starts tell. */
  for (const HrClassMove *moved = move->at; moved < move->at + move->n; moved++) {
    const HrCompiledClass *compiled = &partial->problem->classes[moved->class_index];
    if (moved->to.start == HR_NONE)
      continue;
    for (int i = 0; i < compiled->before.n; i++)
      if (places[compiled->before.at[i]].start > moved->to.start)
        return FALSE;
    for (int i = 0; i < compiled->after.n; i++)
      if ((guint)places[compiled->after.at[i]].start < (guint)moved->to.start)
        return FALSE;
    for (int i = 0; i < compiled->together.n; i++)
      if (places[compiled->together.at[i]].start != moved->to.start)
        return FALSE;
  }
  return TRUE;
}
