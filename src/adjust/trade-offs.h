/* Choosing among timetables in a person's terms: what an objective's total comes to for one person,
 * a few timetables that stand for a whole front, and who gains by taking one in place of another.
 */
#pragma once

#include "model/front.h"

typedef struct {
  double per;       /* a total divided by this is the figure to show: 1, or a number of people */
  const char *unit; /* translated: "hours a week for a student"; or "" */
  const char
      *motto; /* translated, for a timetable that favours it: "Better for students"; or NULL */
} HrFigureUnit;

HrFigureUnit hr_measure_of(const HrTerm *term, int objective);

#define HR_MAX_PICKS 4

typedef struct {
  int point;   /* in the front */
  char *title; /* translated: "Balanced" */
  char *text;  /* translated sentences: what it gains over the balanced one, and at what price */
} HrPick;

/* HrPick, all different. The balanced point is the first, and each of the others favours one
 * objective without going to an extreme. Empty if the front has no choice. */
GArray *hr_picks_new(const HrFront *front);

typedef struct {
  int person;  /* in the term of the second timetable */
  double gain; /* roughly in hours a week; negative for a loss */
  char *text;  /* translated: what differs in their week */
} HrGain;

/* HrGain, the greatest first, for each person whose week is better or worse in `to` than in `from`.
 * The two may be of different versions of a term. */
GArray *hr_gains_new(const HrTimetable *from, const HrTimetable *to);
