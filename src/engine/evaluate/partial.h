/* A timetable without clashes, perhaps partial: which classes are under way in each period and who
 * holds each room. The default search works on it. It knows no costs. */
#pragma once

#include "engine/compile/problem.h"

#define HR_CLOSED (-2) /* the holder of a room that is unavailable */

typedef struct {
  int class_index;
  HrPlace from;
  HrPlace to;
} HrClassMove;

/* A cell is a period, or where odd and even weeks differ, a period in one of the two. */
typedef struct {
  int first;
  int end;
  int stride;
} HrPeriodCells;

typedef struct {
  const HrProblem *problem;
  HrPlace *places;
  guint64 *under_way; /* by period, class_words each */
  guint64 *taken;     /* by cell, room_words each */
  gint16 *holders;    /* by cell, n_rooms each */
  int cells_per_period;
  /* By cohort and cell, the class attended plus 1. Where classes have few cohorts and no other
   * rivals, this is the quicker way to find what is in a class's way; elsewhere it is NULL. */
  guint16 *attending;
} HrPartial;

HrPartial *hr_partial_new(const HrProblem *problem);
void hr_partial_free(HrPartial *partial);
void hr_partial_empty(HrPartial *partial);

static inline HrPeriodCells hr_partial_cells(const HrPartial *partial, int class_index, int start)
{
  const HrCompiledClass *compiled = &partial->problem->classes[class_index];
  int per = partial->cells_per_period;

  return (HrPeriodCells){start * per + (compiled->weeks == HR_WEEKS_EVEN),
                         (start + compiled->length) * per,
                         compiled->weeks == HR_WEEKS_EVERY ? 1 : 2};
}

static inline guint16 *hr_partial_attending(const HrPartial *partial, int cohort)
{
  return partial->attending + cohort * partial->problem->n_periods * partial->cells_per_period;
}

/* Enters a class in the periods from start, or takes it out again. The caller sets places. */
static inline void hr_partial_flip_time(HrPartial *partial, int class_index, int start)
{
  const HrProblem *problem = partial->problem;
  const HrCompiledClass *compiled = &problem->classes[class_index];
  HrPeriodCells cells = hr_partial_cells(partial, class_index, start);

  if (start == HR_NONE)
    return;
  for (int p = start; p < start + compiled->length; p++)
    hr_bits_flip(partial->under_way + p * problem->class_words, class_index);
  for (int i = 0; partial->attending != NULL && i < compiled->cohorts.n; i++)
    for (int cell = cells.first; cell < cells.end; cell += cells.stride)
      hr_partial_attending(partial, compiled->cohorts.at[i])[cell] ^= class_index + 1;
}

/* Makes holder, the class itself or HR_NONE, the holder of the room of a place. */
static inline void hr_partial_set_holder(HrPartial *partial, int class_index, HrPlace place,
                                         int holder)
{
  const HrProblem *problem = partial->problem;
  HrPeriodCells cells = hr_partial_cells(partial, class_index, place.start);

  if (place.room == HR_NONE)
    return;
  for (int cell = cells.first; cell < cells.end; cell += cells.stride) {
    hr_bits_flip(partial->taken + cell * problem->room_words, place.room);
    partial->holders[cell * problem->n_rooms + place.room] = holder;
  }
}

/* One word of the set of rooms that a class may use and that are free in these cells. */
static inline guint64 hr_partial_free_rooms(const HrPartial *partial, int class_index,
                                            HrPeriodCells cells, int word)
{
  guint64 free = partial->problem->classes[class_index].room_bits[word];

  for (int cell = cells.first; cell < cells.end; cell += cells.stride)
    free &= ~partial->taken[cell * partial->problem->room_words + word];
  return free;
}

static inline gboolean hr_partial_may_take(const HrPartial *partial, int class_index,
                                           HrPeriodCells cells, int room)
{
  return room != HR_NONE &&
         (hr_partial_free_rooms(partial, class_index, cells, room >> 6) & HR_BIT(room));
}

/* The one class that holds a room in these cells: HR_NONE if it is free, and HR_CLOSED if it is
 * unavailable or held by several. */
static inline int hr_partial_sole_holder(const HrPartial *partial, HrPeriodCells cells, int room)
{
  int sole = HR_NONE;

  for (int cell = cells.first; cell < cells.end; cell += cells.stride) {
    int holder = partial->holders[cell * partial->problem->n_rooms + room];

    if (holder != HR_NONE && sole != HR_NONE && holder != sole)
      return HR_CLOSED;
    if (holder != HR_NONE)
      sole = holder;
  }
  return sole;
}

/* Moves a class, in time and room, to a place that is free. A start of HR_NONE takes it out. */
void hr_partial_move(HrPartial *partial, int class_index, HrPlace place);

/* The other classes with which a class would best share a room from start, because a rule counts
 * their rooms. found has room for limit classes. Returns how many there are. */
int hr_partial_room_mates(const HrPartial *partial, int class_index, int start, int *found,
                          int limit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrPartial, hr_partial_free)
