/* What the workspace does unasked: the check, backups, and looking for other programs' changes. */
#include "app/shell/workspace-private.h"

#include "base/i18n.h"
#include "jobs/check.h"
#include "store/backups.h"

#define WATCH_SECONDS 2
#define BACKUP_SECONDS (20 * 60)

/* Not left to the GTask, whose last reference may be dropped by its thread: that is no place to
 * finalize a widget, and closing would not wait for it. */
typedef struct {
  HrWorkspace *workspace;
  GObject *owner;
  GAsyncReadyCallback done;
  GDestroyNotify free_data;
} Errand;

static void on_task_done(GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Errand *errand = user_data;
  gpointer data = g_task_get_task_data(G_TASK(result));

  errand->done(errand->owner, result, data);
  if (errand->free_data != NULL)
    errand->free_data(data);
  errand->workspace->n_tasks--;
  g_object_unref(errand->owner);
  g_object_unref(errand->workspace);
}

void hr_workspace_spawn_for(HrWorkspace *self, gpointer owner, GTaskThreadFunc work,
                            GAsyncReadyCallback done, gpointer data, GDestroyNotify free_data)
{
  Errand errand = {g_object_ref(self), g_object_ref(owner), done, free_data};
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_task_done, g_memdup2(&errand, sizeof errand));

  self->n_tasks++;
  g_task_set_task_data(task, data, NULL);
  g_task_run_in_thread(task, work);
}

void hr_workspace_spawn(HrWorkspace *self, GTaskThreadFunc work, GAsyncReadyCallback done,
                        gpointer data, GDestroyNotify free_data)
{
  hr_workspace_spawn_for(self, self, work, done, data, free_data);
}

static void check_in_thread(GTask *task, gpointer source, gpointer term, GCancellable *cancellable)
{
  g_task_return_pointer(task, hr_job_check(term), (GDestroyNotify)g_ptr_array_unref);
}

static void on_checked(GObject *source, GAsyncResult *result, gpointer term)
{
  HrWorkspace *self = HR_WORKSPACE(source);
  g_autoptr(GPtrArray) notes = g_task_propagate_pointer(G_TASK(result), NULL);

  self->checking = FALSE;
  if (term != self->term) {
    hr_workspace_check(self);
    return;
  }
  g_ptr_array_unref(self->notes);
  self->notes = g_steal_pointer(&notes);
  g_signal_emit_by_name(self, "notes-changed");
}

/* One check runs at a time; when it ends on old data, the next begins. */
void hr_workspace_check(HrWorkspace *self)
{
  if (self->checking || self->entry == NULL || !self->resolved)
    return;
  self->checking = TRUE;
  hr_workspace_spawn(self, check_in_thread, on_checked, hr_term_ref(self->term),
                     (GDestroyNotify)hr_term_unref);
}

const GPtrArray *hr_workspace_get_notes(HrWorkspace *self)
{
  return self->notes;
}

static void back_up_in_thread(GTask *task, gpointer source, gpointer store,
                              GCancellable *cancellable)
{
  GError *error = NULL;

  if (hr_store_backup_if_due(store, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_backed_up(GObject *source, GAsyncResult *result, gpointer store)
{
  g_autoptr(GError) error = NULL;

  if (!g_task_propagate_boolean(G_TASK(result), &error))
    hr_workspace_report(HR_WORKSPACE(source), _("No Automatic Backup Was Made"), error);
}

static gboolean back_up(gpointer data)
{
  HrWorkspace *self = data;

  if (!hr_store_is_read_only(self->store))
    hr_workspace_spawn(self, back_up_in_thread, on_backed_up, hr_store_ref(self->store),
                       (GDestroyNotify)hr_store_unref);
  return G_SOURCE_CONTINUE;
}

static gboolean look_for_changes(gpointer data)
{
  HrWorkspace *self = data;
  g_autoptr(HrData) before = hr_data_ref(self->data);

  if (hr_store_changed_elsewhere(self->store)) {
    hr_workspace_refresh(self);
    if (self->data != before)
      hr_workspace_toast(self, _("Another program has changed this term"));
  }
  return G_SOURCE_CONTINUE;
}

void hr_workspace_watch(HrWorkspace *self)
{
  g_clear_handle_id(&self->watch_source, g_source_remove);
  g_clear_handle_id(&self->backup_source, g_source_remove);
  if (self->store == NULL)
    return;
  self->watch_source = g_timeout_add_seconds(WATCH_SECONDS, look_for_changes, self);
  self->backup_source = g_timeout_add_seconds(BACKUP_SECONDS, back_up, self);
  back_up(self);
}
