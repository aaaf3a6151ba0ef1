/* For each period, the classes that could start there by displacing at most one rival. In a tight
 * term nearly every move drawn blindly is impossible, and one bit test here spares drawing it.
 * The filter may lag behind the partial timetable, so a move that passes must still be checked. */
#pragma once

#include "engine/evaluate/partial.h"

typedef struct {
  const HrPartial *partial;
  guint64 *allowed; /* all three by period, class_words each */
  guint64 *open;    /* allowed, with at most one rival there */
  guint64 *free;    /* allowed, with none */
  guint64 *stale;   /* periods */
} HrMoveFilter;

void hr_move_filter_init(HrMoveFilter *filter, const HrPartial *partial);
void hr_move_filter_clear(HrMoveFilter *filter);

void hr_move_filter_forget(HrMoveFilter *filter);

/* Notes that a class has left a start or come to it. */
static inline void hr_move_filter_touch(HrMoveFilter *filter, int class_index, int start)
{
  int end = start == HR_NONE ? 0 : start + filter->partial->problem->classes[class_index].length;

  for (int p = MAX(start, 0); p < end; p++)
    hr_bits_add(filter->stale, p);
}

/* Catches up with the partial timetable, and returns the number of look-ups that it took. */
int hr_move_filter_refresh(HrMoveFilter *filter);

static inline gboolean hr_move_filter_is_open(const HrMoveFilter *filter, int class_index,
                                              int start)
{
  return hr_bits_have(filter->open + start * filter->partial->problem->class_words, class_index);
}

static inline gboolean hr_move_filter_is_free(const HrMoveFilter *filter, int class_index,
                                              int start)
{
  return hr_bits_have(filter->free + start * filter->partial->problem->class_words, class_index);
}
