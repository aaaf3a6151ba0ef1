/* What a method gets from hr_solve(): the problem, its options, the budget, threads, and the
 * archive that every method reports to. Call these on the method's own thread unless a function
 * says otherwise. */
#pragma once

#include "engine/search/archive.h"
#include "methods/solve.h"

const HrProblem *hr_search_problem(const HrSearch *search);

/* With threads resolved to at least 1. */
const HrSolveOptions *hr_search_options(const HrSearch *search);

/* The checked value of one of the method's options, or its default. Any thread may ask. */
double hr_search_number(const HrSearch *search, const char *key);
int hr_search_choice(const HrSearch *search, const char *key); /* its position in choices */

/* A step is one move tried or one timetable evaluated. */
void hr_search_add_steps(HrSearch *search, gint64 steps);
void hr_search_add_generation(HrSearch *search);
gint64 hr_search_steps(const HrSearch *search);

/* The share of the budget that is spent, from 0 to 1, and the share of it that so many steps are.
 * With rounds, it is the present round's budget. Jobs may ask. */
double hr_search_fraction(const HrSearch *search);
double hr_search_share_of_steps(const HrSearch *search, gint64 steps);

/* Once the search is over, begins another round if the options ask for that and it is worth it. */
gboolean hr_search_next_round(HrSearch *search);

/* Whether to stop: the budget is spent, the user has cancelled, the first valid timetable was all
 * that was asked for, or a timetable without any cost has been found. It also reports progress, so
 * ask several times a second. */
gboolean hr_search_is_over(HrSearch *search);

/* Whether the user has cancelled or the clock has run out. Any thread may ask, in loops that would
 * otherwise keep the user waiting. With a step budget only cancelling makes it true. */
gboolean hr_search_is_interrupted(const HrSearch *search);

/* Reports a timetable. A valid one goes to the archive; of the others the best is kept, in case no
 * valid one turns up. It is cheap when the timetable is no gain. */
void hr_search_offer(HrSearch *search, const HrPlace *places, const HrTotals *totals);

/* What has been kept so far: within the limits, and regardless of them. Without limits the two are
 * one. Jobs may read them. */
const HrArchive *hr_search_archive(const HrSearch *search);
const HrArchive *hr_search_whole_archive(const HrSearch *search);

/* By objective, the most that it may cost, or HR_NO_LIMIT. Any thread may ask. */
#define HR_NO_LIMIT G_MAXINT64
const gint64 *hr_search_limits(const HrSearch *search);

/* Calls job once for each thread index, at the same time, and waits for them all. For a run to be
 * repeatable, what a job does must depend on its index alone, not on the other jobs' pace. */
typedef void (*HrSearchJob)(int thread, gpointer data);
void hr_search_in_parallel(HrSearch *search, HrSearchJob job, gpointer data);
