/* For src/store alone: the data that a timetable was made for, and the timetable's places in it.
 *
 * Places go by the order of classes, rooms and periods, so a snapshot is shared only by data with
 * the same rows in the same order. Its digest says so. */
#pragma once

#include "model/front.h"
#include "store/db.h"

/* The id of the snapshot of `resolved`, which is added if the term lacks it. */
gint64 hr_snapshot_save(HrStore *store, gint64 term, const HrTerm *resolved);

/* NULL after a failure. */
HrTerm *hr_snapshot_load(HrStore *store, gint64 snapshot);

/* Deletes those that no run, point or step of undo needs. */
void hr_snapshots_prune(HrStore *store);

GBytes *hr_places_pack(const HrTimetable *timetable);

/* The columns of points that hr_point_read() reads. */
#define HR_POINT_COLUMNS "id, places, hard, unplaced, value_1, value_2, value_3, value_4, value_5"

/* NULL after a failure. */
HrPoint *hr_point_read(HrStore *store, sqlite3_stmt *query, const HrTerm *resolved);

typedef struct {
  gint64 id; /* of the point to replace, or 0 for a new one */
  gint64 term;
  gint64 snapshot;
  gint64 run; /* or 0 */
  int position;
  const char *origin;
} HrPointHome;

/* Gives the point's id. */
gint64 hr_point_write(HrStore *store, const HrPointHome *home, const HrTimetable *timetable,
                      const HrTotals *totals);
