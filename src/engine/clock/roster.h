/* The division of students in a schedule, kept both ways round: the students of each parallel
 * class, and the classes of each student. Every change since the last commit can be undone. */
#pragma once

#include "engine/compile/problem.h"
#include "model/division.h"

/* An enrolment in one of its course's parallel parts. */
typedef struct {
  int enrolment;
  int position;
} HrSeat;

typedef struct {
  HrSeat seat;
  int before; /* a series, or HR_NONE */
} HrReseating;

typedef struct {
  int *at;
  int n;
} HrRosterList;

typedef struct {
  const HrTerm *term;
  HrPlace *places;       /* the schedule's */
  HrRosterList *members; /* by series: enrolments, in any order */
  HrRosterList *classes; /* by person: all of theirs, ascending */
  int *positions;        /* by place, among the members */
  int *memory;
  int excess; /* the students by which classes are over their limits */
  guint64 version;

  HrReseating *journal; /* its length is a mark to roll back to */
  int n_journal;
  int journal_capacity;
} HrRoster;

/* Nobody is in a parallel class at first. */
void hr_roster_init(HrRoster *roster, const HrTerm *term, HrPlace *places);
void hr_roster_clear(HrRoster *roster);

/* series is of the seat's part, or HR_NONE. */
void hr_roster_seat(HrRoster *roster, HrSeat seat, int series);
void hr_roster_roll_back(HrRoster *roster, int mark);

static inline int hr_roster_get(const HrRoster *roster, HrSeat seat)
{
  return hr_division_get(roster->places, &roster->term->enrolments[seat.enrolment], seat.position);
}

static inline gboolean hr_roster_has_space(const HrRoster *roster, int series)
{
  int limit = roster->term->series[series].limit;

  return limit == HR_NONE || roster->members[series].n < limit;
}
