/* What the files of the review share. */
#pragma once

#include "adjust/review.h"

#define HR_REVIEW_NAMES 3 /* in a finding's detail */

/* Adds a finding without texts, and gives it. */
HrFinding *hr_review_add(GPtrArray *review, const char *fault, const char *scope);

/* A counted row of the rules sheet. Limit, length and times may be NULL. */
HrRow *hr_review_wish_new(const char *rule, const char *scope, const char *weight,
                          const char *limit, const char *length, const char *times);

/* Whether a period is about an hour, and every break of half an hour or more is a period too. Rules
 * in periods then say what those in minutes do, and a search is faster with them. */
gboolean hr_term_is_hourly(const HrTerm *term);

void hr_review_faults(GPtrArray *review, const HrTimetable *timetable);
void hr_review_fairness(GPtrArray *review, const HrTimetable *timetable);
