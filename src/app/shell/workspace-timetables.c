/* The workspace's front, kept timetables and selection. */
#include "app/shell/workspace-private.h"

#include "base/i18n.h"
#include "jobs/timetables.h"
#include "rules/catalogue.h"

static void kept_free(gpointer data)
{
  HrKeptPoint *kept = data;

  hr_point_free(kept->point);
  g_free(kept->name);
  g_free(kept);
}

gboolean hr_point_same(const HrPoint *a, const HrPoint *b)
{
  const HrTerm *term;

  if (a == NULL || b == NULL)
    return a == b;
  if (a->id != 0 && b->id != 0 && a->id != b->id)
    return FALSE;
  term = a->timetable->term;
  return term->n_places == b->timetable->term->n_places &&
         memcmp(a->totals.values, b->totals.values, sizeof a->totals.values) == 0 &&
         (term->n_places == 0 || memcmp(a->timetable->places, b->timetable->places,
                                        sizeof(HrPlace) * term->n_places) == 0);
}

static gboolean same_kept(const GPtrArray *these, const GPtrArray *those)
{
  if (these->len != those->len)
    return FALSE;
  for (guint i = 0; i < these->len; i++) {
    const HrKeptPoint *a = these->pdata[i], *b = those->pdata[i];

    if (!hr_point_same(a->point, b->point) ||
        a->point->timetable->term != b->point->timetable->term || a->published != b->published ||
        a->frozen != b->frozen || strcmp(a->name, b->name) != 0)
      return FALSE;
  }
  return TRUE;
}

gboolean hr_workspace_load_kept(HrWorkspace *self)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func(kept_free);
  g_autoptr(GPtrArray) infos =
      self->entry != NULL ? hr_store_timetables(self->store, self->entry->id, &error) : NULL;
  const HrPoint *chosen = NULL;

  for (guint i = 0; infos != NULL && i < infos->len; i++) {
    const HrPointInfo *info = infos->pdata[i];
    HrKeptPoint kept = {
        .point = hr_store_load_point(self->store, info->id, error == NULL ? &error : NULL),
        .imported = info->origin == HR_ORIGIN_IMPORT,
        .edited = info->origin == HR_ORIGIN_HAND,
        .published = info->published,
        .frozen = info->frozen,
        .source = info->source,
        .made = info->made,
    };

    if (kept.point == NULL)
      continue;
    kept.name = g_strdup(info->name);
    g_ptr_array_add(list, g_memdup2(&kept, sizeof kept));
    if (info->chosen)
      chosen = kept.point;
  }
  g_autoptr(GArray) versions =
      infos != NULL ? hr_store_versions(self->store, self->entry->id, NULL) : NULL;

  if (same_kept(list, self->kept) && hr_point_same(chosen, self->chosen) &&
      (versions == NULL || versions->len == self->versions->len))
    return FALSE;

  gboolean still_looking = hr_point_same(chosen, self->chosen);
  g_array_set_size(self->versions, 0);
  if (versions != NULL)
    g_array_append_vals(self->versions, versions->data, versions->len);
  if (error != NULL)
    hr_workspace_report(self, _("A Timetable Cannot Be Read"), error);
  g_ptr_array_unref(self->kept);
  self->kept = g_steal_pointer(&list);
  self->chosen = chosen;
  if (!still_looking || hr_workspace_find_stored(self, self->looked_at) == NULL)
    g_clear_pointer(&self->looked_at, hr_point_free);
  return TRUE;
}

gboolean hr_workspace_load_front(HrWorkspace *self)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) runs = NULL;
  const HrRunInfo *last;

  if (self->entry == NULL || self->search != NULL || self->front_unsaved)
    return FALSE;
  runs = hr_store_runs(self->store, self->entry->id, NULL);
  last = runs != NULL && runs->len > 0 ? runs->pdata[0] : NULL;
  if (last == NULL
          ? self->front == NULL
          : last->id == self->run && (self->front == NULL ||
                                      (last->finished == self->run_finished &&
                                       (last->finished || last->seconds == self->front->seconds))))
    return FALSE;

  g_clear_pointer(&self->front, hr_front_unref);
  g_clear_pointer(&self->explanation, hr_explanation_free);
  self->run = last != NULL ? last->id : 0;
  self->run_finished = last != NULL && last->finished;
  if (last != NULL)
    self->front = hr_store_load_run(self->store, last->id, &error);
  if (error != NULL)
    hr_workspace_report(self, _("A Timetable Cannot Be Read"), error);
  return TRUE;
}

void hr_workspace_forget_timetables(HrWorkspace *self)
{
  g_ptr_array_unref(self->kept);
  self->kept = g_ptr_array_new();
  self->chosen = NULL;
  self->run = 0;
  g_clear_pointer(&self->selected, hr_point_free);
  g_clear_pointer(&self->looked_at, hr_point_free);
  g_array_set_size(self->versions, 0);
  g_clear_pointer(&self->front, hr_front_unref);
  g_clear_pointer(&self->explanation, hr_explanation_free);
}

static const HrPoint *find_in_front(HrWorkspace *self, const HrPoint *point)
{
  for (guint i = 0; self->front != NULL && i < self->front->points->len; i++)
    if (hr_point_same(self->front->points->pdata[i], point))
      return self->front->points->pdata[i];
  return NULL;
}

const HrPoint *hr_workspace_find_stored(HrWorkspace *self, const HrPoint *point)
{
  for (guint i = 0; i < self->kept->len; i++) {
    const HrKeptPoint *kept = self->kept->pdata[i];

    if (hr_point_same(kept->point, point))
      return kept->point;
  }
  return find_in_front(self, point);
}

static const HrPoint *default_selection(HrWorkspace *self)
{
  const HrKeptPoint *latest = self->kept->len > 0 ? self->kept->pdata[self->kept->len - 1] : NULL;

  return hr_job_pick_default(self->chosen, self->front, latest != NULL ? latest->point : NULL);
}

/* A point that the user picked during a search stays selected though a better one has come. */
void hr_workspace_settle_selection(HrWorkspace *self)
{
  const HrPoint *stored = hr_workspace_find_stored(self, self->selected);

  if (stored != NULL)
    hr_workspace_select(self, stored);
  else if (self->selected == NULL || self->selected->id != 0)
    hr_workspace_select(self, self->search == NULL ? default_selection(self) : NULL);
}

void hr_workspace_select(HrWorkspace *self, const HrPoint *point)
{
  if (hr_point_same(point, self->selected) && (point == NULL || point->id == self->selected->id))
    return;
  /* point may be the old selection, or belong to it. */
  G_GNUC_UNUSED g_autoptr(HrPoint) old = g_steal_pointer(&self->selected);

  self->selected = point != NULL ? hr_point_copy(point) : NULL;
  g_signal_emit_by_name(self, "selection-changed");
}

const GPtrArray *hr_workspace_get_kept(HrWorkspace *self)
{
  return self->kept;
}

const HrFront *hr_workspace_get_front(HrWorkspace *self)
{
  return self->front;
}

gint64 hr_workspace_get_run(HrWorkspace *self)
{
  return self->run;
}

const HrPoint *hr_workspace_get_selected(HrWorkspace *self)
{
  return self->selected;
}

const HrPoint *hr_workspace_get_chosen(HrWorkspace *self)
{
  return self->chosen;
}

/* Takes the error of a write. */
static gboolean conclude(HrWorkspace *self, GError *taken)
{
  g_autoptr(GError) error = taken;

  hr_workspace_refresh(self);
  if (error != NULL)
    hr_workspace_report(self, _("Nothing Was Changed"), error);
  return error == NULL;
}

gboolean hr_workspace_choose(HrWorkspace *self, const HrPoint *point)
{
  GError *error = NULL;

  hr_job_choose(self->store, self->entry->id, point, &error);
  if (!conclude(self, error))
    return FALSE;
  hr_workspace_look_at(self, NULL, 0);
  return TRUE;
}

gboolean hr_workspace_name_timetable(HrWorkspace *self, const HrPoint *point, const char *name)
{
  GError *error = NULL;

  hr_store_name_point(self->store, point->id, name, &error);
  return conclude(self, error);
}

static gboolean publish(HrWorkspace *self, const HrPoint *point, GError **error)
{
  gint64 term = self->entry->id;
  gint64 id = hr_job_choose(self->store, term, point, error);

  if (id != 0 && hr_workspace_is_outdated(self, point->timetable->term)) {
    g_autoptr(HrTimetable) today = hr_workspace_today(self, point->timetable);

    id = hr_job_keep_edit(self->store, term, id, today, NULL, error);
  }
  return id != 0 && hr_store_publish(self->store, term, id, error);
}

gboolean hr_workspace_publish(HrWorkspace *self, const HrPoint *point)
{
  GError *error = NULL;

  if (hr_store_begin(self->store, _("Publish timetable"), &error))
    hr_store_end(self->store, publish(self, point, &error), &error);
  return conclude(self, error);
}

/* A point of a run stays in its run, and only ceases to be kept. */
static gboolean remove_point(HrStore *store, gint64 id, GError **error)
{
  g_autoptr(HrPointInfo) info = hr_store_point_info(store, id, error);

  if (info == NULL || (info->chosen && !hr_store_choose(store, info->term, 0, error)))
    return FALSE;
  return info->origin == HR_ORIGIN_SEARCH ? hr_store_name_point(store, id, "", error)
                                          : hr_store_delete_point(store, id, error);
}

gboolean hr_workspace_remove_timetable(HrWorkspace *self, const HrPoint *point)
{
  GError *error = NULL;

  if (hr_store_begin(self->store, _("Remove timetable"), &error))
    hr_store_end(self->store, remove_point(self->store, point->id, &error), &error);
  return conclude(self, error);
}

static gboolean save_edit(HrWorkspace *self, const HrTimetable *timetable, const HrData *data,
                          const char *label, GError **error)
{
  const HrPoint *viewed = hr_workspace_get_viewed(self, NULL);
  gint64 term = self->entry->id, from = viewed != NULL ? viewed->id : 0;
  gboolean ok;

  if (!hr_store_begin(self->store, label, error))
    return FALSE;
  ok = (data == NULL || hr_store_save(self->store, term, self->data, data, label, error)) &&
       hr_job_keep_edit(self->store, term, from, timetable, label, error) != 0;
  return hr_store_end(self->store, ok, error);
}

gboolean hr_workspace_commit_timetable(HrWorkspace *self, const HrTimetable *timetable,
                                       const HrData *data, const char *label)
{
  GError *error = NULL;
  g_autoptr(HrTerm) term = data != NULL ? hr_term_from_data(data, NULL, &error) : NULL;
  g_autoptr(HrTimetable) carried = term != NULL ? hr_timetable_carry(timetable, term) : NULL;

  if (error == NULL)
    save_edit(self, carried != NULL ? carried : timetable, data, label, &error);
  if (!conclude(self, error))
    return FALSE;
  hr_workspace_select(self, self->chosen);
  return TRUE;
}
