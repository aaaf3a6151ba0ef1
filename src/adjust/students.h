/* Help with the students of a timetable: who has a clash, and where else one could go. */
#pragma once

#include "adjust/hints.h"

typedef struct {
  int student;
  int classes[2];
} HrStudentClash;

/* HrStudentClash, by student: each two classes of an enrolled student that overlap. Where a rule
 * `student clashes` covers them, also those that leave no time for the way. */
GArray *hr_list_student_clashes(const HrTimetable *timetable);

typedef struct {
  int series;
  char *text;          /* translated lines: the class, how full it is, and what would change */
  HrTimetable *result; /* NULL if the student cannot go there, and text says why */
} HrTransfer;

/* HrTransfer, owned, the best first: the other classes that the student could have in place of a
 * parallel class. A full one takes them by a swap. */
GPtrArray *hr_adviser_transfers(HrAdviser *adviser, int student, int class_index);

/* "18 of 20 students", or "18 students" for a class without a limit. */
char *hr_series_describe_students(const HrTimetable *timetable, int series);

/* Whether the term fixes the student in this parallel class. */
gboolean hr_student_is_fixed(const HrTerm *term, int student, int class_index);

/* A copy of the term's data in which they are, or are not. */
HrData *hr_student_fix(const HrTerm *term, int student, int class_index, gboolean fixed);
