/* What hints, chains and explanations share. Private to src/adjust.
 *
 * Every question leaves the state as it found it: equal to the timetable. */
#pragma once

#include "adjust/hints.h"
#include "diagnose/bars.h"

struct _HrAdviser {
  HrTimetable *timetable;
  const HrTerm *term;
  HrProblem *problem;
  HrState *state;
  HrTotals totals; /* of the timetable */
  gint64 *amounts; /* of the timetable, by rule */
  int *found;      /* scratch for hr_state_rivals_at() */
};

#define HR_NOWHERE ((HrPlace){HR_NONE, HR_NONE})

/* Puts a class back where the timetable has it. */
void hr_adviser_restore(HrAdviser *adviser, int class_index);

/* A must from rule `from` on that the state breaks more than the timetable does, or HR_NONE. While
 * some class is unplaced, musts that placing it might mend are let off. */
int hr_adviser_worse_must(HrAdviser *adviser, int from);

/* The rooms of a class for i from 0 to hr_adviser_count_rooms(); the last may be HR_NONE. */
int hr_adviser_count_rooms(const HrAdviser *adviser, int class_index);
int hr_adviser_room(const HrAdviser *adviser, int class_index, int i);

gboolean hr_adviser_is_closed(const HrAdviser *adviser, int class_index, HrPlace place);

/* Moves the class to start, in the best free room that breaks no must; or else takes it out and
 * returns FALSE. */
gboolean hr_adviser_seat(HrAdviser *adviser, int class_index, int start);

/* Fills in how the state's values differ from the timetable's, and returns that as one cost. */
gint64 hr_adviser_change(HrAdviser *adviser, gint64 *change);
