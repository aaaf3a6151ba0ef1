/* The part of the workspace that only the window and the Results page use: which database and term
 * are open, and how searches are run. */
#pragma once

#include "app/shell/workspace.h"
#include "diagnose/explain.h"
#include "methods/solve.h"

HrWorkspace *hr_workspace_new(void);

/* Opens the term last used in the file. If it fails, what was open stays open. */
gboolean hr_workspace_open(HrWorkspace *self, const char *path, gboolean create, GError **error);

/* Stops all work on the database, waits until that has been saved, and lets go of the file. */
void hr_workspace_close(HrWorkspace *self);

void hr_workspace_switch_term(HrWorkspace *self, gint64 term);

typedef struct {
  char *method;   /* NULL for the default */
  GStrv settings; /* "key=value", or NULL */
  int seconds;
  gboolean settle; /* as in HrSolveOptions, unless there are steps */
  gint64 steps;    /* unless 0, the budget in place of seconds */
  gint64 seed;     /* negative for a new one each time */
  int threads;     /* 0 for one per core */
} HrSearchPlan;

/* Goes on from the front that is there. limits may name objectives that the term lacks. What is
 * outside them stays in the front, and gets none of the effort. */
void hr_workspace_search_longer(HrWorkspace *self, const HrLimit *limits, int n_limits);

/* What the next search will use; change it in place. The workspace frees the strings. */
HrSearchPlan *hr_workspace_get_plan(HrWorkspace *self);

typedef enum {
  HR_ACTIVITY_NONE,
  HR_ACTIVITY_SEARCHING,
  HR_ACTIVITY_EXPLAINING, /* it follows a search that found no valid timetable */
} HrActivity;

HrActivity hr_workspace_get_activity(HrWorkspace *self);
double hr_workspace_get_fraction(HrWorkspace *self);

/* Looks for why the front has no valid timetable. hr_workspace_stop_search() stops this too. */
void hr_workspace_explain(HrWorkspace *self);
const HrExplanation *hr_workspace_get_explanation(HrWorkspace *self); /* or NULL */
/* Makes one of its fixes, as a step to undo, and searches again. */
void hr_workspace_apply_fix(HrWorkspace *self, int index);

/* Whether the database refused the front of the last search, which is on show all the same. */
gboolean hr_workspace_is_front_unsaved(HrWorkspace *self);

/* Saves such a front to a database, off the main thread, and then opens that one. It may be the
 * open one's own path: what is there now can be another file. */
void hr_workspace_save_front(HrWorkspace *self, const char *path);

/* The stored run that the front is, or 0. */
gint64 hr_workspace_get_run(HrWorkspace *self);

/* Whether two points are the same timetable, stored or not. Either may be NULL. */
gboolean hr_point_same(const HrPoint *a, const HrPoint *b);
