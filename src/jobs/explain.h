/* What follows a search that found no valid timetable. Both block, and cancelling is no error. */
#pragma once

#include "adjust/unplaced.h"
#include "diagnose/explain.h"
#include "jobs/rescue.h"

/* When the check has proved that nothing valid exists, only a good attempt is wanted. */
#define HR_HOPELESS_SECONDS 5

/* hr_explain_unplaced() with the usual bound. After a search that was stopped, cancellable is
 * cancelled already; a moment's work is then done even so, which is all that a small term needs. */
GPtrArray *hr_job_explain_unplaced(const HrTimetable *attempt, GCancellable *cancellable);

/* Whether to look for the cause unasked. That one of the papers' methods found nothing says little
 * about the term. */
gboolean hr_job_explains_unasked(const HrSolveOptions *search);

/* As long as the search took but at most half a minute, or its steps for each further search. */
HrExplainOptions hr_job_explain_budget(const HrSolveOptions *search);

/* Of the stored searches, or NULL. */
HrFront *hr_job_last_valid_front(HrStore *store, gint64 term);

/* hr_explanation_new() for `resolved`, a version of the stored term. A valid timetable that turns
 * up is stored under a name, as one step of undo; saving gets its id, or says what became of it. */
HrExplanation *hr_job_explain(HrStore *store, const HrEntry *term, const HrTerm *resolved,
                              const HrExplainOptions *budget, HrSaving *saving,
                              GCancellable *cancellable, GError **error);

/* Makes a fix of the explanation, as one step of undo, and returns its text. It takes a moment. */
char *hr_job_fix(HrStore *store, gint64 term, const char *id, GError **error);
