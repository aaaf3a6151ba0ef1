/* Saving a front that the workspace's database refused. */
#include "app/shell/workspace-private.h"

#include "base/i18n.h"
#include "jobs/rescue.h"

typedef struct {
  char *path;
  HrEntry *term;
  HrFront *front;
} Rescue;

static void rescue_free(gpointer data)
{
  Rescue *rescue = data;

  g_free(rescue->path);
  hr_entry_free(rescue->term);
  hr_front_unref(rescue->front);
  g_free(rescue);
}

static void save_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  const Rescue *rescue = data;
  GError *error = NULL;

  if (hr_job_save_elsewhere(rescue->path, rescue->term, rescue->front, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer data)
{
  HrWorkspace *self = HR_WORKSPACE(source);
  const Rescue *rescue = data;
  g_autofree char *name = g_filename_display_basename(rescue->path);
  g_autoptr(GError) error = NULL;

  if (!g_task_propagate_boolean(G_TASK(result), &error))
    hr_workspace_report(self, _("The Timetables Were Not Saved"), error);
  else if (self->front != rescue->front)
    hr_workspace_toast(self, _("Saved “%s”"), name);
  else if (hr_workspace_open(self, rescue->path, FALSE, &error))
    hr_workspace_toast(self, _("Saved. You are now working in “%s”."), name);
  else
    hr_workspace_report(self, _("The Database Cannot Be Opened"), error);
}

gboolean hr_workspace_is_front_unsaved(HrWorkspace *self)
{
  return self->front_unsaved;
}

void hr_workspace_save_front(HrWorkspace *self, const char *path)
{
  if (!self->front_unsaved)
    return;

  Rescue rescue = {g_strdup(path), hr_workspace_copy_entry(self), hr_front_ref(self->front)};
  hr_workspace_spawn(self, save_in_thread, on_saved, g_memdup2(&rescue, sizeof rescue),
                     rescue_free);
}
