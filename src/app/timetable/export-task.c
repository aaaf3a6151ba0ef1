#include "app/timetable/export-task.h"

#include "base/i18n.h"
#include "formats/print/document.h"
#include "formats/print/export.h"
#include "jobs/export.h"

static gboolean run(HrExportTask *task, GError **error)
{
  if (task->timetable != NULL)
    hr_job_add_versions(task->options, task->store, task->term, task->timetable, task->notes);
  switch (task->kind) {
  case HR_EXPORT_FORMS:
    return hr_job_export_forms(task->store, task->term, task->options, task->path, error);
  case HR_EXPORT_FILE:
    return hr_job_export(task->timetable, task->options, task->path, task->notes, error);
  case HR_EXPORT_CALENDARS:
    return hr_export_ics_folder(task->timetable, task->options, task->path, task->notes, error);
  case HR_EXPORT_CHANGES:
    return hr_job_export_changes(task->before, task->timetable, task->options, task->path, error);
  case HR_EXPORT_PAGES:
    task->pages = hr_document_new(task->timetable, task->options);
    return hr_document_check(task->pages, error);
  }
  g_return_val_if_reached(FALSE);
}

static void work(GTask *thread, gpointer owner, gpointer task, GCancellable *cancellable)
{
  GError *error = NULL;

  if (run(task, &error))
    g_task_return_boolean(thread, TRUE);
  else
    g_task_return_error(thread, error);
}

HrExportTask *hr_export_task_new(HrWorkspace *workspace, HrExportKind kind,
                                 const HrTimetable *timetable)
{
  HrExportTask *task = g_new0(HrExportTask, 1);

  task->kind = kind;
  task->store = hr_store_ref(hr_workspace_get_store(workspace));
  task->term = hr_workspace_get_term_id(workspace);
  task->timetable = timetable != NULL ? hr_timetable_ref(timetable) : NULL;
  task->options = hr_print_options_new(hr_workspace_get_data(workspace),
                                       hr_workspace_get_institution(workspace),
                                       hr_workspace_get_term_name(workspace));
  hr_print_options_set_calendar(task->options, hr_workspace_get_calendar(workspace));
  task->notes = hr_notes_new();
  return task;
}

void hr_export_task_free(HrExportTask *task)
{
  hr_store_unref(task->store);
  g_clear_pointer(&task->timetable, hr_timetable_unref);
  g_clear_pointer(&task->before, hr_timetable_unref);
  hr_print_options_free(task->options);
  g_free(task->path);
  g_ptr_array_unref(task->notes);
  g_clear_pointer(&task->pages, g_ptr_array_unref);
  g_free(task);
}

void hr_export_task_start(HrExportTask *task, HrWorkspace *workspace, gpointer owner,
                          GAsyncReadyCallback done)
{
  hr_workspace_spawn_for(workspace, owner, work, done, task, (GDestroyNotify)hr_export_task_free);
}

const HrExportTask *hr_export_task_finish(GAsyncResult *result, HrWorkspace *workspace,
                                          GError **error)
{
  const HrExportTask *task = g_task_get_task_data(G_TASK(result));

  if (!g_task_propagate_boolean(G_TASK(result), error))
    return NULL;
  if (task->path != NULL)
    hr_workspace_toast_saved(workspace, task->path);
  return task;
}
