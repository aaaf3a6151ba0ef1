#include "jobs/merge.h"

#include "base/error.h"
#include "base/i18n.h"
#include "engine/search/archive.h"
#include "jobs/timetables.h"
#include "rules/score.h"
#include "store/terms.h"

#include <string.h>

/* The term's last run if that is for data. NULL without an error if there is no such run. */
static HrFront *load_fresh_run(HrStore *store, gint64 term, const HrData *data, GError **error)
{
  gint64 run = hr_store_last_run(store, term);
  g_autoptr(HrFront) front = run != 0 ? hr_store_load_run(store, run, error) : NULL;

  return front != NULL && !hr_job_is_stale(front->term, data) ? g_steal_pointer(&front) : NULL;
}

static void refuse(const char *path, const char *format, GError **error)
{
  g_autofree char *shown = g_filename_display_name(path);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, format, shown);
}

/* The other file's term of the same name, or failing that the one last used. */
static HrFront *load_other(const char *path, const HrEntry *own, const HrData *data, GError **error)
{
  g_autoptr(HrStore) store = hr_store_open(path, FALSE, error);

  if (store == NULL)
    return NULL;

  g_autoptr(HrEntry) entry = hr_store_find_term(store, own->institution_name, own->name, NULL);
  if (entry == NULL && (entry = hr_store_find_term(store, NULL, NULL, error)) == NULL)
    return NULL;

  GError *failure = NULL;
  HrFront *front = load_fresh_run(store, entry->id, data, &failure);
  if (failure != NULL)
    g_propagate_error(error, failure);
  else if (hr_store_last_run(store, entry->id) == 0)
    refuse(path, _("“%s” holds no search of this term to merge."), error);
  else if (front == NULL)
    refuse(path, _("“%s” cannot be merged: its search was made for a term that differs."), error);
  return front;
}

typedef struct {
  HrFront *front; /* without points until the end; NULL before the first run is added */
  HrProblem *problem;
  HrArchive *valid;
  HrPoint *attempt; /* the nearest miss, in case nothing is valid */
} Merger;

static void merger_clear(Merger *merger)
{
  g_clear_pointer(&merger->attempt, hr_point_free);
  g_clear_pointer(&merger->valid, hr_archive_free);
  g_clear_pointer(&merger->problem, hr_problem_free);
  g_clear_pointer(&merger->front, hr_front_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Merger, merger_clear)

static gint64 count_misses(const HrTotals *totals)
{
  return totals->hard + totals->unplaced;
}

/* Equal data may still list its rows in another order, so each timetable is carried over. */
static void offer(Merger *merger, const HrPoint *point)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_carry(point->timetable, merger->front->term);
  HrTotals totals = hr_score_totals(timetable);

  if (hr_totals_valid(&totals)) {
    hr_archive_offer(merger->valid, timetable->places, &totals);
  } else if (merger->attempt == NULL ||
             count_misses(&totals) < count_misses(&merger->attempt->totals)) {
    g_clear_pointer(&merger->attempt, hr_point_free);
    merger->attempt = hr_point_new(timetable, &totals);
  }
}

/* Searches near a timetable have one more objective, and agree only if that is the same one. */
static void add_front(Merger *merger, const HrFront *front, const char *path, GError **error)
{
  if (merger->front == NULL) {
    merger->front = hr_front_new(front->term);
    merger->front->method = g_strdup("merge");
    merger->problem = hr_problem_new(front->term);
    merger->valid = hr_archive_new(merger->problem, FALSE);
    hr_archive_keep_all(merger->valid);
  }

  g_autofree char *own = hr_data_fingerprint(merger->front->term->data);
  g_autofree char *other = hr_data_fingerprint(front->term->data);
  if (strcmp(own, other) != 0) {
    refuse(path, _("“%s” cannot be merged: its search was made for a term that differs."), error);
    return;
  }
  for (guint i = 0; i < front->points->len; i++)
    offer(merger, front->points->pdata[i]);
  merger->front->seconds += front->seconds;
  merger->front->steps += front->steps;
}

static int compare_points(gconstpointer a, gconstpointer b)
{
  const gint64 *values_a = (*(HrPoint *const *)a)->totals.values;
  const gint64 *values_b = (*(HrPoint *const *)b)->totals.values;

  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    if (values_a[k] != values_b[k])
      return values_a[k] < values_b[k] ? -1 : 1;
  return 0;
}

static void collect_points(Merger *merger)
{
  GPtrArray *points = merger->front->points;

  for (int i = 0; i < hr_archive_count(merger->valid); i++) {
    const HrArchivePoint *kept = hr_archive_get(merger->valid, i);
    g_autoptr(HrTimetable) timetable = hr_timetable_new(merger->front->term, kept->places);

    g_ptr_array_add(points, hr_point_new(timetable, &kept->totals));
  }
  if (points->len == 0 && merger->attempt != NULL)
    g_ptr_array_add(points, g_steal_pointer(&merger->attempt));
  g_ptr_array_sort(points, compare_points);
}

HrFront *hr_job_merge(HrStore *store, gint64 term, const char *const *others, GError **error)
{
  g_return_val_if_fail(others[0] != NULL, NULL);

  g_autoptr(HrEntry) entry = hr_store_term(store, term, error);
  g_autoptr(HrData) data = entry != NULL ? hr_store_load(store, term, error) : NULL;
  if (data == NULL)
    return NULL;

  GError *failure = NULL;
  g_auto(Merger) merger = {NULL};
  g_autoptr(HrFront) own = load_fresh_run(store, term, data, &failure);
  if (own != NULL)
    add_front(&merger, own, hr_store_path(store), &failure);
  for (; failure == NULL && *others != NULL; others++) {
    g_autoptr(HrFront) front = load_other(*others, entry, data, &failure);

    if (front != NULL)
      add_front(&merger, front, *others, &failure);
  }
  if (merger.front == NULL || failure != NULL) {
    g_propagate_error(error, failure);
    return NULL;
  }

  gint64 run = 0;
  collect_points(&merger);
  if (!hr_store_save_run(store, term, &run, merger.front, TRUE, error))
    return NULL;
  return hr_front_ref(merger.front);
}
