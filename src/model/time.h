/* Time by the clock: meetings, slots and windows. Times of day are minutes after midnight. */
#pragma once

#include "base/bits.h"
#include "model/sheets/data.h"
#include "model/sheets/weeks.h"

#define HR_DAY_MINUTES (24 * 60)

/* Two meetings with no longer a break between them follow each other at once. */
#define HR_PASSING_MINUTES 20

/* When a class meets once a week. */
typedef struct {
  int day;
  int start;
  int end;
  int from; /* the periods of its day that it touches, from this one up to but without `to` */
  int to;
  HrWeeks weeks;
} HrMeeting;

/* Whether they share a day of a week, and each starts less than `gap` minutes after the other ends.
 */
static inline gboolean hr_meetings_within(const HrMeeting *a, const HrMeeting *b, int gap)
{
  return a->day == b->day && a->start < b->end + gap && b->start < a->end + gap &&
         (a->weeks & b->weeks) != 0;
}

static inline gboolean hr_meetings_overlap(const HrMeeting *a, const HrMeeting *b)
{
  return hr_meetings_within(a, b, 0);
}

static inline guint64 hr_meeting_mask(HrMeeting meeting)
{
  return hr_mask_first(meeting.to) & ~hr_mask_first(meeting.from);
}

/* When a class is under way or a room is closed, in a form that is quick to compare. */
typedef struct {
  guint64 days;
  HrWeeks weeks;
  gint16 start; /* the earliest and the latest minute on any of the days */
  gint16 end;
  gint16 uneven;      /* HR_NONE if it fills all of that, else the start whose meetings tell */
  gint16 class_index; /* or HR_NONE */
} HrFootprint;

/* As hr_meetings_within(). With one that is uneven, it only says that they may be. */
static inline gboolean hr_footprints_within(const HrFootprint *a, const HrFootprint *b, int gap)
{
  /* Without short cuts, since no one of the four can be predicted. */
  return ((a->days & b->days) != 0) & (a->start < b->end + gap) & (b->start < a->end + gap) &
         ((a->weeks & b->weeks) != 0);
}

/* A standard meeting time, which a class takes as a whole. */
typedef struct {
  const char *name;
  const HrRow *row;          /* its first */
  const HrMeeting *meetings; /* at least one, in order of time */
  int n_meetings;
} HrSlot;

/* In the order of the Level column's choices, so the stronger come later. */
typedef enum {
  HR_LEVEL_PREFERRED,
  HR_LEVEL_AVOID,
  HR_LEVEL_UNAVAILABLE,
  HR_N_LEVELS,
} HrLevel;

typedef struct {
  int day;
  int from;
  int to;
  HrWeeks weeks;
  const char *reason; /* or "" */
  const HrRow *row;
} HrWindow;

/* In order of day and start. They may overlap. */
typedef struct {
  const HrWindow *at;
  int n;
} HrWindows;

/* The first that has a minute in common with the meeting in one of its weeks, or NULL. */
const HrWindow *hr_windows_overlapping(HrWindows windows, const HrMeeting *meeting);

/* Whether together they cover the meeting, in each of its weeks that are among `weeks`. */
gboolean hr_windows_contain(HrWindows windows, const HrMeeting *meeting, HrWeeks weeks);
