/* A term's timetables: the runs of the search with their points, and points of their own. Each is
 * stored with the data that it was made for, and comes back with that HrTerm, whatever has become
 * of the term since. If that data no longer gives the classes that it gave, the term is a plain
 * one (model/record.h), and the point still has its places and values.
 *
 * Runs are results, not edits: they are no steps of undo, and only the latest HR_KEPT_RUNS of a
 * term stay. A point that was ever chosen, named or published outlives its run. */
#pragma once

#include "model/front.h"
#include "store/store.h"

#define HR_KEPT_RUNS 10

typedef struct {
  gint64 id;
  gint64 started; /* seconds since 1970 */
  char *method;
  guint64 seed;
  double seconds;
  int n_points;
  gboolean finished; /* FALSE while it runs, and for good if its program was killed */
} HrRunInfo;

/* HrRunInfo, owned, the latest first. */
GPtrArray *hr_store_runs(HrStore *store, gint64 term, GError **error);

/* With its history, and its points with their ids, in the order that they were saved in. */
HrFront *hr_store_load_run(HrStore *store, gint64 run, GError **error);

/* With *run 0 this adds a run and sets *run; otherwise it replaces that run's front, and points
 * that are still there keep their ids. If finished, the points of front get their ids; if not,
 * front is only read. */
gboolean hr_store_save_run(HrStore *store, gint64 term, gint64 *run, const HrFront *front,
                           gboolean finished, GError **error);

typedef enum {
  HR_ORIGIN_SEARCH,
  HR_ORIGIN_IMPORT,
  HR_ORIGIN_HAND,
} HrOrigin;

typedef struct {
  gint64 id;
  gint64 term;
  gint64 run; /* or 0 */
  HrOrigin origin;
  char *name;  /* or "" */
  gint64 made; /* seconds since 1970 */
  gboolean chosen;
  gboolean published;
  gboolean frozen; /* it is or was published, so it must stay as it is */
  gint64 source;   /* the first of the timetables that it was edited from, or its own id */
} HrPointInfo;

void hr_point_info_free(HrPointInfo *info);

/* HrPointInfo, owned, oldest first: the points that are imported, edited by hand, named, chosen or
 * ever published. The store holds on to those that were last listed, so loading one again costs
 * next to nothing while it is unchanged. */
GPtrArray *hr_store_timetables(HrStore *store, gint64 term, GError **error);
HrPointInfo *hr_store_point_info(HrStore *store, gint64 point, GError **error);
HrPoint *hr_store_load_point(HrStore *store, gint64 point, GError **error);

/* A point that belongs to no run. Both score the timetable. Only a point that was edited by hand
 * or imported can be replaced or deleted. jobs/timetables.h knows when to add and when to replace.
 */
gint64 hr_store_add_point(HrStore *store, gint64 term, const HrTimetable *timetable,
                          HrOrigin origin, const char *label, GError **error);
gboolean hr_store_replace_point(HrStore *store, gint64 point, const HrTimetable *timetable,
                                const char *label, GError **error);
gboolean hr_store_delete_point(HrStore *store, gint64 point, GError **error);

/* Steps of undo with labels of their own. A term has at most one chosen and one published point,
 * and 0 leaves it with none. Names differ within a term, and "" removes one. */
gboolean hr_store_choose(HrStore *store, gint64 term, gint64 point, GError **error);
gboolean hr_store_publish(HrStore *store, gint64 term, gint64 point, GError **error);
gboolean hr_store_name_point(HrStore *store, gint64 point, const char *name, GError **error);

/* Says what a new point was edited from, within the step that adds it. */
gboolean hr_store_set_source(HrStore *store, gint64 point, gint64 source, GError **error);

/* Each publishing makes a version, unless the point is the latest version already. */
typedef struct {
  int number; /* from 1 within its term, and never used again */
  gint64 point;
  gint64 published; /* seconds since 1970; 0 for one of format 1, which kept no date */
} HrVersion;

/* HrVersion, oldest first. Only deleting its point takes one away. */
GArray *hr_store_versions(HrStore *store, gint64 term, GError **error);

/* 0 if there is none. */
gint64 hr_store_chosen(HrStore *store, gint64 term);
gint64 hr_store_published(HrStore *store, gint64 term);
gint64 hr_store_last_run(HrStore *store, gint64 term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrPointInfo, hr_point_info_free)
