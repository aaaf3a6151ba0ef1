/* What the grids of one timetable share: which meetings clash, and the times that tracks stand for.
 * Only the grid's own files include this. */
#pragma once

#include "formats/print/grid.h"

/* The time of one track. Arrays of these are in order and do not overlap. */
typedef struct {
  int start;
  int end;
} HrTrackTime;

/* Days in a row that share a heading of times. */
typedef struct {
  int first_day;
  int n_days;
  GArray *times; /* HrTrackTime */
} HrBand;

struct _HrLayout {
  HrTimetable *timetable;
  guint64 *clashes; /* by class: a bit for each meeting in a clash that no timetable may have */
  gboolean by_clock;
  gboolean trimmed;
  HrTrackTime hours; /* by the clock: the whole hours around every period and slot */
  GArray *bands;     /* otherwise: HrBand, each of days whose periods are either equal or apart */
};

/* Sets the bits of the meetings that one person or room has at once. */
void hr_layout_mark_clashes(const HrLayout *layout, HrOwner owner, guint64 *clashes);

/* The whole hours around a time. */
static inline HrTrackTime hr_hours_around(HrTrackTime time)
{
  return (HrTrackTime){time.start / 60 * 60, (time.end + 59) / 60 * 60};
}

/* Widens a time, which may be empty, to take in another. */
static inline void hr_track_time_widen(HrTrackTime *time, int start, int end)
{
  *time = time->start < time->end ? (HrTrackTime){MIN(time->start, start), MAX(time->end, end)}
                                  : (HrTrackTime){start, end};
}
