/* What keeps each unplaced class out of a timetable. */
#pragma once

#include "model/timetable.h"

typedef struct {
  int class_index;
  char *text;       /* translated sentences: the class, and what stands in its way */
  GArray *blockers; /* int: the placed classes that are in the way at its least crowded time */
} HrUnplaced;

/* HrUnplaced, owned, for each class that the timetable does not place. It does not search. */
GPtrArray *hr_explain_unplaced(const HrTimetable *timetable);
