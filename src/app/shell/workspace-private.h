/* What the files of the workspace share. */
#pragma once

#include "app/shell/workspace-control.h"
#include "store/terms.h"

typedef struct _HrSearchTask HrSearchTask;

struct _HrWorkspace {
  GObject parent_instance;

  HrStore *store; /* or NULL */
  HrEntry *entry; /* the current term, or NULL */
  HrData *data;
  HrTerm *term;
  gboolean resolved; /* FALSE if the stored data is wrong, and term is an empty one */
  char *undo_label;
  char *redo_label;

  GPtrArray *notes;
  gboolean checking;
  guint watch_source;
  guint backup_source;
  int n_tasks; /* on other threads */

  GPtrArray *kept;
  const HrPoint *chosen; /* in kept */
  HrPoint *selected;
  HrFront *front;
  gint64 run;
  gboolean run_finished;

  HrSearchPlan plan;
  HrSearchTask *search; /* or NULL */
  HrExplanation *explanation;
};

/* Runs work on a thread and then done on the main one; hr_workspace_close() waits for both. */
void hr_workspace_spawn(HrWorkspace *self, GTaskThreadFunc work, GAsyncReadyCallback done,
                        gpointer data, GDestroyNotify free_data);

/* workspace-watch.c */
void hr_workspace_check(HrWorkspace *self);
void hr_workspace_watch(HrWorkspace *self);

/* workspace-timetables.c. Both read the store and say whether anything differs. */
gboolean hr_workspace_load_kept(HrWorkspace *self);
gboolean hr_workspace_load_front(HrWorkspace *self);
void hr_workspace_forget_timetables(HrWorkspace *self);
void hr_workspace_settle_selection(HrWorkspace *self);

/* workspace-search.c. The search stops and stores its front, unseen. */
void hr_workspace_abandon_search(HrWorkspace *self);
