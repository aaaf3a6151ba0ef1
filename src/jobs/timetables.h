/* What both programs do with a stored timetable. */
#pragma once

#include "store/points.h"

/* Whether the problem has changed since a front or a timetable was made for `made_for`. data is the
 * term's present data. */
gboolean hr_job_is_stale(const HrTerm *made_for, const HrData *data);

/* The timetable that is meant when none is named: the chosen one, else the most balanced point of
 * the last run, else the latest timetable of the term's own. Each may be NULL, and so the result.
 */
const HrPoint *hr_job_pick_default(const HrPoint *chosen, const HrFront *last_run,
                                   const HrPoint *latest);

/* The same from the store. If there is none the error is HR_ERROR_NOT_FOUND. */
HrPoint *hr_job_default_point(HrStore *store, gint64 term, GError **error);

/* Chooses a point and returns its id. One that is not stored yet, being of a search that still
 * runs, is stored first. */
gint64 hr_job_choose(HrStore *store, gint64 term, const HrPoint *point, GError **error);

/* Stores a timetable that was edited by hand from the point `from` (or 0), chooses it, and returns
 * its id, as one step of undo. It takes the place of `from` only if that is itself an edit by hand
 * that is not named and never was published. */
gint64 hr_job_keep_edit(HrStore *store, gint64 term, gint64 from, const HrTimetable *edited,
                        const char *label, GError **error);

/* Where a timetable stands among its term's published versions. A number is 0 for none. */
typedef struct {
  HrVersion own;    /* none for a draft */
  HrVersion before; /* to list changes against: the one before its own, or for a draft the latest */
} HrStanding;

/* A timetable is a version if it is that version as it was stored. It is also the latest for as
 * long as no class differs from that, whatever has been renamed or added to the data since. */
gboolean hr_job_find_standing(HrStore *store, gint64 term, const HrTimetable *timetable,
                              HrStanding *standing, GError **error);

/* A timetable table, a .sol or a .sln, as a timetable of term. */
HrTimetable *hr_job_read_timetable(const HrTerm *term, const char *path, GError **error);
