#include "jobs/timetables.h"

#include "adjust/replan.h"
#include "base/error.h"
#include "base/i18n.h"

#include <string.h>

static char *fingerprint(const HrData *data)
{
  g_autoptr(HrData) plain = hr_replan_strip(data);
  return hr_data_fingerprint(plain);
}

gboolean hr_job_is_stale(const HrTerm *made_for, const HrData *data)
{
  if (hr_data_shares_rows(made_for->data, data))
    return FALSE;

  g_autofree char *then = fingerprint(made_for->data);
  g_autofree char *now = fingerprint(data);
  return strcmp(then, now) != 0;
}

const HrPoint *hr_job_pick_default(const HrPoint *chosen, const HrFront *last_run,
                                   const HrPoint *latest)
{
  if (chosen != NULL)
    return chosen;
  if (last_run != NULL && last_run->points->len > 0)
    return last_run->points->pdata[hr_front_balanced(last_run)];
  return latest;
}

/* The lists are used, and not hr_store_chosen(), because a failure must not pass for "none". Each
 * candidate is loaded only if those before it are lacking. */
HrPoint *hr_job_default_point(HrStore *store, gint64 term, GError **error)
{
  g_autoptr(GPtrArray) own = hr_store_timetables(store, term, error);
  g_autoptr(GPtrArray) runs = own != NULL ? hr_store_runs(store, term, error) : NULL;
  g_autoptr(HrPoint) chosen = NULL;
  g_autoptr(HrFront) last_run = NULL;
  g_autoptr(HrPoint) latest = NULL;
  const HrPointInfo *info = NULL;

  if (runs == NULL)
    return NULL;
  for (guint i = 0; i < own->len; i++) {
    info = own->pdata[i];
    if (info->chosen && (chosen = hr_store_load_point(store, info->id, error)) == NULL)
      return NULL;
  }
  if (chosen == NULL && runs->len > 0) {
    last_run = hr_store_load_run(store, ((const HrRunInfo *)runs->pdata[0])->id, error);
    if (last_run == NULL)
      return NULL;
  }
  if (info != NULL && hr_job_pick_default(chosen, last_run, NULL) == NULL &&
      (latest = hr_store_load_point(store, info->id, error)) == NULL)
    return NULL;

  const HrPoint *point = hr_job_pick_default(chosen, last_run, latest);
  if (point != NULL)
    return hr_point_copy(point);
  g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND, _("The term has no timetable yet."));
  return NULL;
}

static gboolean same_classes(const HrTimetable *version, const HrTimetable *timetable)
{
  g_autoptr(GPtrArray) changes = hr_changes_new(version, timetable);

  hr_changes_add_students(changes, version, timetable);
  return changes->len == 0;
}

gboolean hr_job_find_standing(HrStore *store, gint64 term, const HrTimetable *timetable,
                              HrStanding *standing, GError **error)
{
  g_autoptr(GArray) versions = hr_store_versions(store, term, error);

  *standing = (HrStanding){0};
  if (versions == NULL)
    return FALSE;

  const HrVersion *all = (const HrVersion *)versions->data;
  int n = (int)versions->len;
  int own = n;

  for (int i = n - 1; i >= 0; i--) {
    g_autoptr(HrPoint) point = hr_store_load_point(store, all[i].point, error);

    if (point == NULL)
      return FALSE;

    if (!same_classes(point->timetable, timetable))
      continue;
    if (i == n - 1)
      own = i;
    if (!hr_job_is_stale(point->timetable->term, timetable->term->data)) {
      own = i;
      break;
    }
  }
  if (own < n)
    standing->own = all[own];
  if (own > 0)
    standing->before = all[own - 1];
  return TRUE;
}

/* Ends the step that made the point, which is 0 if that failed. */
static gint64 end_by_choosing(HrStore *store, gint64 term, gint64 point, GError **error)
{
  gboolean ok = point != 0 && hr_store_choose(store, term, point, error);
  return hr_store_end(store, ok, error) ? point : 0;
}

gint64 hr_job_choose(HrStore *store, gint64 term, const HrPoint *point, GError **error)
{
  gint64 id = point->id;

  if (!hr_store_begin(store, NULL, error))
    return 0;
  if (id == 0)
    id = hr_store_add_point(store, term, point->timetable, HR_ORIGIN_SEARCH, NULL, error);
  return end_by_choosing(store, term, id, error);
}

gint64 hr_job_keep_edit(HrStore *store, gint64 term, gint64 from, const HrTimetable *edited,
                        const char *label, GError **error)
{
  if (!hr_store_begin(store, label, error))
    return 0;

  g_autoptr(HrPointInfo) info = hr_store_point_info(store, from, NULL);
  gboolean is_draft = info != NULL && info->term == term && info->origin == HR_ORIGIN_HAND &&
                      *info->name == '\0' && !info->frozen;
  gint64 id = 0;

  if (!is_draft)
    id = hr_store_add_point(store, term, edited, HR_ORIGIN_HAND, label, error);
  else if (hr_store_replace_point(store, from, edited, label, error))
    id = from;
  if (!is_draft && id != 0 && info != NULL &&
      !hr_store_set_source(store, id, *info->name != '\0' ? info->id : info->source, error))
    id = 0;
  return end_by_choosing(store, term, id, error);
}
