/* For src/store alone: a point as rows. One of a run has its places in a blob (store/legend.h). One
 * that is kept has a row of `meetings` for each record, and is read from those. */
#pragma once

#include "model/front.h"
#include "store/snapshots.h"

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

/* Both give NULL after a failure. The second reads the blob, from a query for HR_POINT_COLUMNS. */
HrPoint *hr_point_read(HrStore *store, gint64 id);
HrPoint *hr_point_unpack(HrStore *store, sqlite3_stmt *query, const HrSnapshot *snapshot);

#define HR_POINT_COLUMNS "id, places, hard, unplaced, value_1, value_2, value_3, value_4, value_5"

/* Gives a point its meetings, unless it has them. FALSE if its blob cannot be read, which is no
 * failure yet. */
gboolean hr_point_spell_out(HrStore *store, gint64 id);

/* Lets go of the points that were read or written, but for those of infos (HrPointInfo). */
void hr_points_forget_others(HrStore *store, const GPtrArray *infos);
