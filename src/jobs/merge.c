#include "jobs/merge.h"

#include "base/error.h"
#include "base/i18n.h"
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

/* Valid beats invalid, and of two invalid ones only the nearer miss is worth keeping. */
static gboolean is_as_good(const HrTerm *term, const HrTotals *a, const HrTotals *b)
{
  if (hr_totals_valid(a) && hr_totals_valid(b))
    return hr_totals_covers(term, a, b);
  return a->unplaced + a->hard <= b->unplaced + b->hard;
}

/* Equal data may still list its rows in another order, so each timetable is carried over. */
static void offer(HrFront *merged, const HrPoint *point)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_carry(point->timetable, merged->term);
  HrTotals totals = hr_score_totals(timetable);

  for (guint i = 0; i < merged->points->len; i++)
    if (is_as_good(merged->term, &((HrPoint *)merged->points->pdata[i])->totals, &totals))
      return;
  for (guint i = merged->points->len; i-- > 0;)
    if (is_as_good(merged->term, &totals, &((HrPoint *)merged->points->pdata[i])->totals))
      g_ptr_array_remove_index(merged->points, i);
  g_ptr_array_add(merged->points, hr_point_new(timetable, &totals));
}

/* Searches near a timetable have one more objective, and agree only if that is the same one. */
static gboolean add_front(HrFront **merged, const HrFront *front, const char *path, GError **error)
{
  if (*merged == NULL) {
    *merged = hr_front_new(front->term);
    (*merged)->method = g_strdup("merge");
  }

  g_autofree char *own = hr_data_fingerprint((*merged)->term->data);
  g_autofree char *other = hr_data_fingerprint(front->term->data);
  if (strcmp(own, other) != 0) {
    refuse(path, _("“%s” cannot be merged: its search was made for a term that differs."), error);
    return FALSE;
  }
  for (guint i = 0; i < front->points->len; i++)
    offer(*merged, front->points->pdata[i]);
  (*merged)->seconds += front->seconds;
  (*merged)->steps += front->steps;
  return TRUE;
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

HrFront *hr_job_merge(HrStore *store, gint64 term, const char *const *others, GError **error)
{
  g_return_val_if_fail(others[0] != NULL, NULL);

  g_autoptr(HrEntry) entry = hr_store_term(store, term, error);
  g_autoptr(HrData) data = entry != NULL ? hr_store_load(store, term, error) : NULL;
  if (data == NULL)
    return NULL;

  GError *failure = NULL;
  g_autoptr(HrFront) merged = NULL;
  g_autoptr(HrFront) own = load_fresh_run(store, term, data, &failure);
  if (own != NULL)
    add_front(&merged, own, hr_store_path(store), &failure);
  for (; failure == NULL && *others != NULL; others++) {
    g_autoptr(HrFront) front = load_other(*others, entry, data, &failure);

    if (front != NULL)
      add_front(&merged, front, *others, &failure);
  }
  if (merged == NULL || failure != NULL) {
    g_propagate_error(error, failure);
    return NULL;
  }

  gint64 run = 0;
  g_ptr_array_sort(merged->points, compare_points);
  return hr_store_save_run(store, term, &run, merged, TRUE, error) ? g_steal_pointer(&merged)
                                                                   : NULL;
}
