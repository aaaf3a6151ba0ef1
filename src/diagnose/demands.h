/* What a user has asked for and could give up: a must, someone's unavailable times, a pin, or that
 * students who are enrolled in the same courses have no clash. Private to src/diagnose. */
#pragma once

#include "model/timetable.h"

typedef enum {
  HR_DEMAND_ATTENDANCE,
  HR_DEMAND_RULE,
  HR_DEMAND_ABSENCE,
  HR_DEMAND_PIN,
} HrDemandKind;

typedef struct {
  HrDemandKind kind;
  int subject;     /* the rule, the pinned class or the unavailable room; else HR_NONE */
  const char *who; /* is unavailable */
  GPtrArray *rows; /* HrRow, the term's own; at least one */
  GArray *people;  /* int: who are unavailable, or attend */
  GArray *classes; /* int: all that it may bear on */
} HrDemand;

/* HrDemand, owned. Those that one would sooner give up come later: students first and the fewest of
 * them last, then the others from the widest to the narrowest. */
GPtrArray *hr_demands_list(const HrTerm *term);

/* Translated sentences that say what it demands. */
char *hr_demand_describe(const HrDemand *demand, const HrTerm *term);

/* In case of doubt it is not. The timetable is of the demand's term. */
gboolean hr_demand_is_met(const HrDemand *demand, const HrTimetable *timetable);
/* The days, a bit each, on which an absence or a rule on single classes is broken. */
guint64 hr_demand_broken_days(const HrDemand *demand, const HrTimetable *timetable);

/* The day of one of the rows of an absence. */
int hr_absence_day(const HrTerm *term, const HrRow *row);
/* "Monday, Tuesday" */
char *hr_days_describe(const HrTerm *term, guint64 days);
