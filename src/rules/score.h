/* The plain scorer: what users see, and what the engine is held equal to. */
#pragma once

#include "model/front.h"

typedef struct {
  /* The rule's name in the sheet, or for what is always in force: "group clash", "teacher clash",
   * "room clash", "past the end of the day", "blocked period", "wrong kind of room", "teacher
   * unavailable", "students unavailable", "room unavailable", "course unavailable", "pin", "wrong
   * slot", "student without a class", "wrong parallel class", "class too full", "unplaced". */
  const char *name;
  const char *title; /* translated */
  int rule;          /* in HrTerm.rules, or HR_NONE for what is always in force */
  HrStrength strength;
  gint64 amount;   /* in HR_ONE parts, before the rule's weight */
  int person;      /* or HR_NONE */
  GArray *classes; /* int */
  char *text;      /* a translated sentence */
} HrViolation;

typedef struct {
  HrTotals totals;
  gint64 *amounts;       /* by rule */
  GPtrArray *violations; /* HrViolation: every case whose amount is not 0, musts first */
} HrScore;

HrScore *hr_score_new(const HrTimetable *timetable);
/* Likewise for what makes it invalid alone; the values are 0. */
HrScore *hr_score_new_musts(const HrTimetable *timetable);
void hr_score_free(HrScore *score);

/* The same totals without the sentences, which is much faster. */
HrTotals hr_score_totals(const HrTimetable *timetable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrScore, hr_score_free)
