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
  GArray *versions;
  HrPoint *looked_at; /* or NULL */
  int looked_at_version;
  HrPoint *selected;
  HrFront *front;
  gint64 run;
  gboolean run_finished;
  gboolean front_unsaved; /* the store refused it, so reading the store must not replace it */

  HrSearchPlan plan;
  HrSearchTask *search; /* or NULL */
  HrExplanation *explanation;
};

/* hr_workspace_spawn_for() with the workspace as the owner. */
void hr_workspace_spawn(HrWorkspace *self, GTaskThreadFunc work, GAsyncReadyCallback done,
                        gpointer data, GDestroyNotify free_data);

/* The current term, for another thread. */
HrEntry *hr_workspace_copy_entry(HrWorkspace *self);

/* workspace-watch.c */
void hr_workspace_check(HrWorkspace *self);
void hr_workspace_watch(HrWorkspace *self);

/* workspace-timetables.c. Both read the store and say whether anything differs. */
gboolean hr_workspace_load_kept(HrWorkspace *self);
gboolean hr_workspace_load_front(HrWorkspace *self);
void hr_workspace_forget_timetables(HrWorkspace *self);
void hr_workspace_settle_selection(HrWorkspace *self);
const HrPoint *hr_workspace_find_stored(HrWorkspace *self, const HrPoint *point); /* or NULL */

/* workspace-search.c. The search stops and stores its front, unseen. */
void hr_workspace_abandon_search(HrWorkspace *self);
