/* A search whose front is stored. */
#pragma once

#include "jobs/rescue.h"
#include "methods/solve.h"

/* Loads the term, searches and stores the front as a run: every few seconds, and when it ends or is
 * cancelled. It blocks, so the window calls it on a thread; options->progress is called there too,
 * with points whose ids are 0. Those of the result have ids, and saving gets the run's.
 *
 * If the last save fails the front is still returned, without ids. saving->error then says why, and
 * what hr_job_rescue() did about it.
 *
 * A front that is empty, since nothing was within the limits, is not stored. options->start and
 * options->known may be of older versions of the term.
 *
 * With near, the search starts from that timetable, and the classes moved from it are one more
 * objective. A term that has no class, week or objective yet is an HR_ERROR_INPUT. */
HrFront *hr_job_solve(HrStore *store, gint64 term, const HrSolveOptions *options,
                      const HrTimetable *near, HrSaving *saving, GCancellable *cancellable,
                      GError **error);

/* The term's present data, resolved. */
HrTerm *hr_job_load_term(HrStore *store, gint64 term, GError **error);

/* Fails for a term that has no class, week or objective yet. */
gboolean hr_job_can_solve(const HrTerm *term, GError **error);
