/* An export that runs on a thread of its own. */
#pragma once

#include "app/shell/workspace.h"
#include "formats/print/options.h"
#include "store/store.h"

typedef enum {
  HR_EXPORT_FILE,      /* in the format that the path asks for */
  HR_EXPORT_CALENDARS, /* into a folder */
  HR_EXPORT_CHANGES,
  HR_EXPORT_FORMS, /* into a folder, and of no timetable */
  HR_EXPORT_PAGES, /* for a printer; nothing is written */
} HrExportKind;

/* It owns all of these. */
typedef struct {
  HrExportKind kind;
  HrStore *store;
  gint64 term;
  HrTimetable *timetable;
  HrTimetable *before; /* for the changes */
  HrPrintOptions *options;
  char *path;
  GPtrArray *notes; /* HrNote, afterwards */
  GPtrArray *pages; /* HrPrintPage, afterwards */
} HrExportTask;

/* With the options that the workspace's term remembers. */
HrExportTask *hr_export_task_new(HrWorkspace *workspace, HrExportKind kind,
                                 const HrTimetable *timetable);
void hr_export_task_free(HrExportTask *task);

/* Takes the task. done gets owner, and a result for hr_export_task_finish(). */
void hr_export_task_start(HrExportTask *task, HrWorkspace *workspace, gpointer owner,
                          GAsyncReadyCallback done);

/* NULL if it failed. Otherwise the task lasts until done returns, and the user has been told
 * that its file is saved. */
const HrExportTask *hr_export_task_finish(GAsyncResult *result, HrWorkspace *workspace,
                                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrExportTask, hr_export_task_free)
