/* When some people are all free, and which rooms are free then. */
#pragma once

#include "model/timetable.h"

typedef struct {
  HrIndices people;
  int length; /* in periods; a term without periods has the meetings of its slots instead */
  int seats;  /* a room whose seats are not given has enough */
} HrFreeQuery;

typedef struct {
  HrMeeting when;
  GArray *rooms; /* int, the smallest first; may be empty */
} HrFreeTime;

/* HrFreeTime, in order: the times that are not blocked, and at which none of the people has a class
 * or is unavailable in any week. */
GArray *hr_find_free_times(const HrTimetable *timetable, const HrFreeQuery *query);
