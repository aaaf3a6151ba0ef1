/* A timetable in figures that mean something to a person. Where weeks differ, a figure is the mean
 * over the term's weeks. A group attends all the courses of a basket, as it does for the rules. */
#pragma once

#include "model/front.h"

/* Whether waiting and the use of rooms are in hours, since slots need not fit periods. Else they
 * are in periods. */
static inline gboolean hr_figures_count_hours(const HrTerm *term)
{
  return term->n_slots > 0;
}

typedef struct {
  double class_hours;   /* in class, a week */
  double present_hours; /* from the first class to the last, summed over the days */
  double waiting;       /* between classes, without blocked periods and passing time */
  double days;          /* with a class */
  int unmet;            /* classes outside preferred times or in avoided ones */
} HrPersonFigures;

typedef struct {
  double used;
  double open; /* what periods and slots cover, where it is neither blocked nor unavailable */
  double fill; /* the mean share of its seats that its classes take; 0 if unknown */
} HrRoomFigures;

typedef struct {
  HrPersonFigures *people; /* by person */
  HrRoomFigures *rooms;    /* by room */
  HrPersonFigures groups;  /* the mean over groups and students with a class; unmet is the sum */
  HrPersonFigures teachers;
  int n_unmet_teachers;
  double room_use; /* the share of all rooms' open time that is used */
} HrFigures;

HrFigures *hr_figures_new(const HrTimetable *timetable);
void hr_figures_free(HrFigures *figures);

/* int: teachers, or else groups and students, that have a class, worst off first: by unmet wishes,
 * then waiting, then hours present beyond those in class. */
GArray *hr_figures_worst_off(const HrFigures *figures, const HrTerm *term, gboolean teachers);

/* Translated sentences: average hours, who is worst off, whose wishes are unmet, room use. */
GStrv hr_figures_summary(const HrTimetable *timetable);

/* Translated sentences on one person's week. */
GStrv hr_figures_describe_person(const HrFigures *figures, const HrTerm *term, int person);

/* A number for display, in the user's locale, with at most two decimals and no trailing zeros. */
char *hr_figure_format(double value);

/* "Student hours: 2.5 better" for each objective that change (as in HrHint) alters, a line each. */
char *hr_change_describe(const HrTerm *term, const gint64 *change);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrFigures, hr_figures_free)
