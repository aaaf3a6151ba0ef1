/* Planning again near a timetable that people already know, and telling them what changed. */
#pragma once

#include "model/front.h"
#include "model/timetable.h"

/* The term of data with `near` as its baseline, and one more objective, the last: the classes
 * moved. near may be of an older version of the term. If start is not NULL it gets near carried
 * over to the new term, for HrSolveOptions.start. data does not change; what is added is in the
 * new term's own data. */
HrTerm *hr_replan_term(const HrData *data, const HrTimetable *near, HrTimetable **start,
                       GError **error);

/* The objective that counts the classes moved, or HR_NONE. */
int hr_replan_objective(const HrTerm *term);

/* The index of the point to take if the user has not said: where the classes moved are counted the
 * one that moves fewest, and else the most balanced. HR_NONE for an empty front. */
int hr_replan_nearest(const HrFront *front);

/* A copy of data without what hr_replan_term() added: to tell whether a front is out of date. */
HrData *hr_replan_strip(const HrData *data);

typedef struct {
  int before; /* a class of the old timetable's term, or HR_NONE for one that is new */
  int after;  /* a class of the new timetable's term, or HR_NONE for one that is gone */
  char *name; /* of the class */
  char *from; /* "Monday 08:00, 101", or "" if it had no place */
  char *to;
  char *text;     /* a translated sentence */
  GStrv teachers; /* whom it concerns, in either timetable */
  GStrv sections;
  char *student; /* if it is one student who has another class, and else NULL */
} HrChange;

/* HrChange, owned: each class whose time, room or teachers differ. Meetings of one series that
 * have merely changed places with each other are no change. */
GPtrArray *hr_changes_new(const HrTimetable *before, const HrTimetable *after);

/* Appends a change for each parallel class that a student has left, joined or exchanged for
 * another. Their `from` and `to` name the classes too. */
void hr_changes_add_students(GPtrArray *changes, const HrTimetable *before,
                             const HrTimetable *after);

/* Translated sentences on the courses, rooms, teachers and sections that have another name. */
GStrv hr_list_renamings(const HrTerm *before, const HrTerm *after);

typedef struct {
  char *name;
  gboolean teacher;
  gboolean student;   /* a section is neither */
  GPtrArray *changes; /* HrChange, borrowed from the list that was grouped */
} HrChangesFor;

/* HrChangesFor, owned: the teachers by name, then the sections, then the students. */
GPtrArray *hr_changes_by_person(const GPtrArray *changes);
