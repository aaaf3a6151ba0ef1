/* For src/store alone: the data that a timetable was made for, with the legend and the objectives
 * that it had then. Timetables share a snapshot if both sheets and legend are the same. */
#pragma once

#include "store/db.h"
#include "store/legend.h"

struct _HrSnapshot {
  char *digest;
  /* From its sheets; or a plain one, if they no longer give the classes of its legend. */
  HrTerm *term;
  HrLegendMap *map;
};

void hr_snapshot_free(HrSnapshot *snapshot);

/* The id of the snapshot of `resolved`, which is added if the term lacks it. Its legend is in the
 * order of `resolved`. */
gint64 hr_snapshot_save(HrStore *store, gint64 term, const HrTerm *resolved);

/* The store's own, good until the next snapshot is saved or loaded. NULL if it cannot be read,
 * which is no failure yet. */
const HrSnapshot *hr_snapshot_load(HrStore *store, gint64 snapshot);

/* What can be read of its sheets, or NULL. whole says whether that is all. */
HrData *hr_snapshot_sheets(HrStore *store, gint64 snapshot, gboolean *whole);

/* Gives a snapshot that lacks them the legend, and the objectives of `resolved`. */
void hr_snapshot_describe(HrStore *store, gint64 snapshot, GBytes *legend, const HrTerm *resolved);

/* A plain term in which the records of one of its timetables can be read, or NULL. */
HrTerm *hr_snapshot_plain_term(HrStore *store, gint64 snapshot, const GPtrArray *records);

/* Deletes those that no run, point or step of undo needs. */
void hr_snapshots_prune(HrStore *store);
