/* The workspace's search, and the explanation that follows one that found nothing valid. */
#include "app/shell/workspace-private.h"

#include "adjust/replan.h"
#include "base/i18n.h"
#include "jobs/explain.h"
#include "jobs/solve.h"
#include "rules/score.h"

#include <math.h>

#define POLL_MILLISECONDS 250

/* Falling short by a tenth of the range more weighs e times as much. */
#define SHORTFALL_STEEPNESS 10

struct _HrSearchTask {
  HrActivity activity;
  GCancellable *cancellable;
  guint poll_source;

  HrStore *store;
  HrEntry *entry;
  HrSearchPlan plan;
  HrTimetable *near;
  GPtrArray *known; /* HrTimetable */
  HrPoint *origin;  /* that the search goes on from, or NULL */
  HrLimit limits[HR_MAX_OBJECTIVES];
  int n_limits;
  HrTerm *term; /* to explain, or whose objectives the limits name */
  HrSaving saving;

  GMutex lock; /* over the two below, which the thread writes */
  HrFront *latest;
  double fraction;
};

static void search_free(gpointer data)
{
  HrSearchTask *search = data;

  g_object_unref(search->cancellable);
  hr_store_unref(search->store);
  hr_entry_free(search->entry);
  hr_saving_clear(&search->saving);
  g_free(search->plan.method);
  g_strfreev(search->plan.settings);
  g_clear_pointer(&search->near, hr_timetable_unref);
  g_ptr_array_unref(search->known);
  hr_point_free(search->origin);
  g_clear_pointer(&search->term, hr_term_unref);
  g_clear_pointer(&search->latest, hr_front_unref);
  g_mutex_clear(&search->lock);
  g_free(search);
}

static void note_front(const HrFront *front, double fraction, gpointer data)
{
  HrSearchTask *search = data;

  g_mutex_lock(&search->lock);
  g_clear_pointer(&search->latest, hr_front_unref);
  search->latest = front != NULL ? hr_front_ref(front) : NULL;
  search->fraction = fraction;
  g_mutex_unlock(&search->lock);
}

static void note_fraction(double fraction, gpointer data)
{
  note_front(NULL, fraction, data);
}

static gboolean poll_search(gpointer data)
{
  HrWorkspace *self = data;
  HrFront *latest;

  g_mutex_lock(&self->search->lock);
  latest = g_steal_pointer(&self->search->latest);
  g_mutex_unlock(&self->search->lock);
  if (latest != NULL) {
    g_clear_pointer(&self->front, hr_front_unref);
    self->front = latest;
  }
  if (latest != NULL || self->search->activity == HR_ACTIVITY_EXPLAINING)
    g_signal_emit_by_name(self, "search-changed");
  return G_SOURCE_CONTINUE;
}

static HrSearchTask *begin(HrWorkspace *self, HrActivity activity)
{
  HrSearchTask *search = g_new0(HrSearchTask, 1);

  search->activity = activity;
  search->cancellable = g_cancellable_new();
  search->store = hr_store_ref(self->store);
  search->entry = hr_workspace_copy_entry(self);
  search->known = g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref);
  search->plan = self->plan;
  search->plan.method = g_strdup(self->plan.method);
  search->plan.settings = g_strdupv(self->plan.settings);
  if (search->plan.seed < 0)
    search->plan.seed = g_random_int_range(1, G_MAXINT32);
  g_mutex_init(&search->lock);
  search->poll_source = g_timeout_add(POLL_MILLISECONDS, poll_search, self);
  g_clear_pointer(&self->explanation, hr_explanation_free);
  self->search = search;
  return search;
}

static void detach(HrWorkspace *self)
{
  g_source_remove(self->search->poll_source);
  self->search = NULL;
}

static HrSolveOptions options_of(HrSearchTask *search)
{
  return (HrSolveOptions){
      .method = search->plan.method,
      .settings = (const char *const *)search->plan.settings,
      .seconds = search->plan.seconds,
      .settle = search->plan.settle && search->plan.steps == 0,
      .steps = search->plan.steps,
      .seed = search->plan.seed,
      .threads = search->plan.threads,
      .known = search->known,
      .limits = search->limits,
      .n_limits = search->n_limits,
      .keep_outside = TRUE,
      .progress = note_front,
      .user_data = search,
  };
}

static void solve_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  HrSearchTask *search = data;
  HrSolveOptions options = options_of(search);
  GError *error = NULL;
  HrFront *front = hr_job_solve(search->store, search->entry->id, &options, search->near,
                                &search->saving, search->cancellable, &error);

  if (front != NULL)
    g_task_return_pointer(task, front, (GDestroyNotify)hr_front_unref);
  else
    g_task_return_error(task, error);
}

/* With no database open the window may be gone too. */
static void tell_if_unsaved(HrWorkspace *self, const HrSearchTask *search)
{
  gboolean stays_on_show = search == self->search && search->activity == HR_ACTIVITY_SEARCHING;

  if (search->saving.error == NULL)
    return;
  if (self->store == NULL)
    g_printerr("%s\n", search->saving.error->message);
  g_signal_emit_by_name(self, stays_on_show ? "front-refused" : "error",
                        _("This Database Did Not Take the Timetables"),
                        search->saving.error->message);
}

/* The point that falls least short of the values of origin, each scaled to the front's range. In an
 * objective that origin lacks, the best will do. */
static const HrPoint *nearest_in_values(const HrFront *front, const HrPoint *origin)
{
  g_autofree double *shortfalls = g_new0(double, front->points->len);
  guint nearest = 0;

  for (int k = 0; k < front->term->n_objectives; k++) {
    const HrPoint *best = front->points->pdata[hr_front_best(front, k)];
    int own = hr_term_find_objective(origin->timetable->term, front->term->objectives[k].name);
    gint64 wanted = own != HR_NONE ? origin->totals.values[own] : best->totals.values[k];
    gint64 range = HR_VALUE_ONE;

    for (guint i = 0; i < front->points->len; i++)
      range = MAX(range, ABS(((HrPoint *)front->points->pdata[i])->totals.values[k] -
                             best->totals.values[k]));
    for (guint i = 0; i < front->points->len; i++) {
      gint64 excess = ((HrPoint *)front->points->pdata[i])->totals.values[k] - wanted;

      shortfalls[i] += exp(SHORTFALL_STEEPNESS * (front->term->objectives[k].most ? -1 : 1) *
                           (double)excess / (double)range);
    }
  }
  for (guint i = 0; i < front->points->len; i++)
    if (shortfalls[i] < shortfalls[nearest])
      nearest = i;
  return front->points->pdata[nearest];
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data)
{
  HrWorkspace *self = HR_WORKSPACE(source);
  HrSearchTask *search = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(HrFront) front = g_task_propagate_pointer(G_TASK(result), &error);
  HrSolveOptions options = options_of(search);

  tell_if_unsaved(self, search);
  if (search != self->search) {
    hr_workspace_refresh(self);
    return;
  }
  detach(self);
  g_clear_pointer(&self->front, hr_front_unref);
  if (front != NULL) {
    self->front = hr_front_ref(front);
    self->run = search->saving.id;
    self->front_unsaved = search->saving.error != NULL;
    self->run_finished = TRUE;
  } else {
    hr_workspace_load_front(self);
    hr_workspace_report(self, _("The Search Could Not Be Done"), error);
  }
  g_signal_emit_by_name(self, "timetables-changed");
  g_signal_emit_by_name(self, "search-changed");
  if (front != NULL && self->selected == NULL && front->points->len > 0)
    hr_workspace_select(self, search->origin != NULL
                                  ? nearest_in_values(front, search->origin)
                                  : front->points->pdata[hr_replan_nearest(front)]);
  hr_workspace_settle_selection(self);
  if (front != NULL && !hr_front_has_valid(front) && !self->front_unsaved &&
      hr_job_explains_unasked(&options) && !g_cancellable_is_cancelled(search->cancellable))
    hr_workspace_explain(self);
}

static HrSearchTask *begin_search(HrWorkspace *self)
{
  hr_workspace_show_page(self, HR_PAGE_FRONT);
  hr_workspace_abandon_search(self);
  return begin(self, HR_ACTIVITY_SEARCHING);
}

/* With keep_front, the front stays on show until the search has a new one. */
static void launch(HrWorkspace *self, HrSearchTask *search, gboolean keep_front)
{
  hr_workspace_spawn(self, solve_in_thread, on_solved, search, search_free);
  if (!keep_front)
    g_clear_pointer(&self->front, hr_front_unref);
  self->run = 0;
  g_signal_emit_by_name(self, "search-changed");
  hr_workspace_select(self, NULL);
}

void hr_workspace_start_search(HrWorkspace *self, const HrTimetable *near)
{
  if (self->entry == NULL)
    return;

  HrSearchTask *search = begin_search(self);

  search->near = near != NULL ? hr_timetable_ref(near) : NULL;
  if (!self->checking && hr_notes_count(self->notes, HR_NOTE_OBSTACLE) > 0)
    search->plan.seconds = MIN(search->plan.seconds, HR_HOPELESS_SECONDS);
  launch(self, search, FALSE);
}

void hr_workspace_search_on(HrWorkspace *self, const HrPoint *from)
{
  if (self->entry == NULL)
    return;

  /* It may belong to what the new search replaces. */
  HrPoint *origin = hr_point_copy(from);
  HrSearchTask *search = begin_search(self);

  search->origin = origin;
  g_ptr_array_add(search->known, hr_timetable_ref(origin->timetable));
  launch(self, search, FALSE);
}

void hr_workspace_search_longer(HrWorkspace *self, const HrLimit *limits, int n_limits)
{
  g_return_if_fail(n_limits <= HR_MAX_OBJECTIVES);
  if (self->front == NULL)
    return;

  HrSearchTask *search = begin_search(self);

  for (guint i = 0; i < self->front->points->len; i++)
    g_ptr_array_add(search->known,
                    hr_timetable_ref(((HrPoint *)self->front->points->pdata[i])->timetable));
  search->term = hr_term_ref(self->term);
  for (int i = 0; i < n_limits; i++) {
    int k = hr_term_find_objective(search->term, limits[i].objective);

    if (k != HR_NONE)
      search->limits[search->n_limits++] =
          (HrLimit){search->term->objectives[k].name, limits[i].value};
  }
  launch(self, search, TRUE);
}

static void explain_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  HrSearchTask *search = data;
  HrSolveOptions options = options_of(search);
  HrExplainOptions budget = hr_job_explain_budget(&options);
  GError *error = NULL;

  budget.attempt = search->known->pdata[0];
  budget.progress = note_fraction;
  budget.user_data = search;

  HrExplanation *explanation = hr_job_explain(search->store, search->entry, search->term, &budget,
                                              &search->saving, search->cancellable, &error);
  if (explanation != NULL)
    g_task_return_pointer(task, explanation, (GDestroyNotify)hr_explanation_free);
  else
    g_task_return_error(task, error);
}

static void on_explained(GObject *source, GAsyncResult *result, gpointer data)
{
  HrWorkspace *self = HR_WORKSPACE(source);
  const HrSearchTask *search = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(HrExplanation) explanation = g_task_propagate_pointer(G_TASK(result), &error);

  tell_if_unsaved(self, search);
  if (search->saving.id != 0)
    hr_workspace_refresh(self);
  if (search != self->search)
    return;
  detach(self);
  self->explanation = g_steal_pointer(&explanation);
  g_signal_emit_by_name(self, "search-changed");
  if (error != NULL) {
    hr_workspace_report(self, _("The Search Could Not Be Done"), error);
  } else if (self->explanation->timetable != NULL) {
    HrTotals totals = hr_score_totals(self->explanation->timetable);
    g_autoptr(HrPoint) point = hr_point_new(self->explanation->timetable, &totals);

    point->id = search->saving.id;
    hr_workspace_select(self, point);
  }
}

void hr_workspace_explain(HrWorkspace *self)
{
  HrSearchTask *search;

  if (self->front == NULL || self->front->points->len == 0 || self->search != NULL)
    return;
  search = begin(self, HR_ACTIVITY_EXPLAINING);
  search->term = hr_term_ref(self->term);
  g_ptr_array_add(search->known,
                  hr_timetable_ref(((HrPoint *)self->front->points->pdata[0])->timetable));
  hr_workspace_spawn(self, explain_in_thread, on_explained, search, search_free);
  g_signal_emit_by_name(self, "search-changed");
}

void hr_workspace_apply_fix(HrWorkspace *self, int index)
{
  g_return_if_fail(self->explanation != NULL && index < (int)self->explanation->fixes->len);

  const HrFix *fix = self->explanation->fixes->pdata[index];
  g_autoptr(HrTimetable) valid = fix->timetable != NULL ? hr_timetable_ref(fix->timetable) : NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(HrData) data = hr_fix_apply(self->term, fix->id, NULL, &error);

  if (data == NULL || !hr_workspace_commit(self, data, _("Apply fix"), NULL, &error)) {
    hr_workspace_report(self, _("Nothing Was Changed"), error);
    return;
  }

  HrSearchTask *search = begin_search(self);

  if (valid != NULL)
    g_ptr_array_add(search->known, g_steal_pointer(&valid));
  launch(self, search, FALSE);
  hr_workspace_toast_undo(self, _("The fix is applied"));
}

void hr_workspace_stop_search(HrWorkspace *self)
{
  if (self->search != NULL)
    g_cancellable_cancel(self->search->cancellable);
}

void hr_workspace_abandon_search(HrWorkspace *self)
{
  self->front_unsaved = FALSE;
  hr_workspace_stop_search(self);
  if (self->search != NULL)
    detach(self);
}

gboolean hr_workspace_is_searching(HrWorkspace *self)
{
  return self->search != NULL;
}

HrActivity hr_workspace_get_activity(HrWorkspace *self)
{
  return self->search != NULL ? self->search->activity : HR_ACTIVITY_NONE;
}

double hr_workspace_get_fraction(HrWorkspace *self)
{
  double fraction;

  if (self->search == NULL)
    return 0;
  g_mutex_lock(&self->search->lock);
  fraction = self->search->fraction;
  g_mutex_unlock(&self->search->lock);
  return fraction;
}

const HrExplanation *hr_workspace_get_explanation(HrWorkspace *self)
{
  return self->explanation;
}

HrSearchPlan *hr_workspace_get_plan(HrWorkspace *self)
{
  return &self->plan;
}
