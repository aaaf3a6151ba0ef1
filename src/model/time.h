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

static inline gboolean hr_meetings_overlap(const HrMeeting *a, const HrMeeting *b)
{
  return a->day == b->day && a->start < b->end && b->start < a->end && (a->weeks & b->weeks) != 0;
}

static inline guint64 hr_meeting_mask(HrMeeting meeting)
{
  return hr_mask_first(meeting.to) & ~hr_mask_first(meeting.from);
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
