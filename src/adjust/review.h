/* A second look at a timetable: the faults that people commonly complain of, whether or not a rule
 * counts them, each with the wish that would make a search mend it. */
#pragma once

#include "model/timetable.h"

typedef struct {
  const char *fault; /* its sort, like "no-lunch"; see docs/second-look.md */
  char *text;        /* a translated sentence with numbers */
  char *detail;      /* another, with the worst cases by name; or "" */
  GStrv names;       /* of all the people or classes that it hurts, the worst hit first */
  int count;         /* of days, courses or classes; for one person, their figure */
  double harm;       /* orders the findings, and has no unit */
  HrRow *wish;       /* a counted rule without an objective; NULL if none could help */
  char *scope;       /* whom it is about, which with `fault` tells it from the other findings */
} HrFinding;

/* HrFinding, owned and worst first. Overfull rooms always lead. */
GPtrArray *hr_review_new(const HrTimetable *timetable);

/* The finding of another review that is about the same fault and people, or NULL. */
const HrFinding *hr_review_find(const GPtrArray *review, const HrFinding *like);

/* Whether the data counts the finding's wish among its wishes already. */
gboolean hr_data_has_wish(const HrData *data, const HrFinding *finding);

/* Adds the finding's wish, or if the data has it, makes it weigh more. */
void hr_data_add_wish(HrData *data, const HrFinding *finding);

/* Translated sentences on what became of a finding of `before` in `after`, whose review is given,
 * and on what that cost. Both are measured by the rules that `before` was made for, so that the new
 * wish does not show as a loss. */
GStrv hr_review_describe_outcome(const HrTimetable *before, const HrFinding *finding,
                                 const HrTimetable *after, const GPtrArray *review);
