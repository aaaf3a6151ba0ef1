#include "app/front/scene.h"

#include "adjust/figures.h"
#include "adjust/replan.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "jobs/explain.h"
#include "rules/score.h"
#include "store/points.h"

#include <math.h>

/* Less than any difference between two values, and more than their rounding. */
#define LIMIT_SLACK 1e-9

G_DEFINE_FINAL_TYPE(HrPlotPoint, hr_plot_point, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE(HrScene, hr_scene, G_TYPE_OBJECT)

static void hr_plot_point_finalize(GObject *object)
{
  HrPlotPoint *plotted = HR_PLOT_POINT(object);

  hr_point_free(plotted->point);
  g_free(plotted->title);
  g_string_free(plotted->remarks, TRUE);
  G_OBJECT_CLASS(hr_plot_point_parent_class)->finalize(object);
}

static void hr_plot_point_class_init(HrPlotPointClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = hr_plot_point_finalize;
}

static void hr_plot_point_init(HrPlotPoint *plotted)
{
  plotted->overlay = HR_NONE;
  plotted->remarks = g_string_new(NULL);
}

static void overlay_free(gpointer data)
{
  HrOverlay *overlay = data;

  hr_front_unref(overlay->front);
  g_free(overlay->title);
  g_free(overlay);
}

static void remark(HrPlotPoint *plotted, const char *text)
{
  g_string_append_printf(plotted->remarks, "%s%s", plotted->remarks->len > 0 ? " · " : "", text);
}

static HrPlotPoint *add_point(HrScene *self, const HrPoint *point)
{
  HrPlotPoint *plotted = g_object_new(HR_TYPE_PLOT_POINT, NULL);

  plotted->point = hr_point_copy(point);
  plotted->title = hr_workspace_title(self->workspace, point);
  plotted->shown = TRUE;
  for (int k = 0; k < self->term->n_objectives; k++) {
    int own = hr_scene_match(self, k, point->timetable->term);

    plotted->values[k] =
        own != HR_NONE ? hr_totals_value(&point->totals, own) / self->measures[k].per : NAN;
  }
  g_ptr_array_add(self->points, plotted);
  return plotted;
}

static HrPlotPoint *find_point(HrScene *self, const HrPoint *point)
{
  for (guint i = 0; point != NULL && i < self->points->len; i++)
    if (hr_point_same(((HrPlotPoint *)self->points->pdata[i])->point, point))
      return self->points->pdata[i];
  return NULL;
}

static gboolean is_within_limits(HrScene *self, const HrPlotPoint *plotted)
{
  for (int k = 0; k < self->term->n_objectives; k++)
    if ((plotted->values[k] - self->limits[k]) * (self->term->objectives[k].most ? -1 : 1) >
        LIMIT_SLACK)
      return FALSE;
  return TRUE;
}

/* It comes first, so a point of the front has the same index in the scene. */
static void add_front(HrScene *self, const HrFront *front)
{
  g_autoptr(HrFront) within = hr_front_new(front->term);
  g_autoptr(GArray) indices = hr_ints_new();

  for (int i = 0; i < (int)front->points->len; i++) {
    if (is_within_limits(self, add_point(self, front->points->pdata[i]))) {
      g_ptr_array_add(within->points, hr_point_copy(front->points->pdata[i]));
      g_array_append_val(indices, i);
    }
  }
  g_array_unref(self->picks);
  self->picks = hr_picks_new(within);
  for (guint i = 0; i < self->picks->len; i++) {
    HrPick *pick = &g_array_index(self->picks, HrPick, i);

    pick->point = g_array_index(indices, int, pick->point);
    remark(self->points->pdata[pick->point], pick->title);
  }
}

/* The values of a timetable that is not whole say nothing. */
static void add_attempt(HrScene *self, const HrPoint *attempt)
{
  self->attempt = add_point(self, attempt);
  remark(self->attempt, _("Best attempt"));
  for (int k = 0; k < self->term->n_objectives; k++)
    self->attempt->values[k] = NAN;
}

static void find_earlier(HrScene *self)
{
  g_clear_pointer(&self->earlier, hr_front_unref);
  self->earlier = hr_job_last_valid_front(hr_workspace_get_store(self->workspace),
                                          hr_workspace_get_term_id(self->workspace));
  self->earlier_than = hr_workspace_get_run(self->workspace);
}

static void forget_limits(HrScene *self)
{
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    self->limits[k] = NAN;
}

static void add_overlay(HrScene *self, int index)
{
  const HrOverlay *overlay = self->overlays->pdata[index];

  for (guint i = 0; hr_front_has_valid(overlay->front) && i < overlay->front->points->len; i++)
    add_point(self, overlay->front->points->pdata[i])->overlay = index;
}

/* A kept timetable is scored for the objectives that its own term lacks, so that the published one
 * has a place on the axis of classes moved. One that needs mending would look best there, and
 * gets none. */
static void complete_values(HrScene *self, HrPlotPoint *plotted)
{
  g_autoptr(HrTimetable) carried = NULL;
  HrTotals totals = {0};

  for (int k = 0; k < self->term->n_objectives; k++) {
    if (!isnan(plotted->values[k]) || self->term->plain)
      continue;
    if (carried == NULL) {
      carried = hr_timetable_carry(plotted->point->timetable, self->term);
      totals = hr_score_totals(carried);
    }
    if (hr_totals_valid(&totals) || k != hr_replan_objective(self->term))
      plotted->values[k] = hr_totals_value(&totals, k) / self->measures[k].per;
  }
}

static void add_kept(HrScene *self, const HrKeptPoint *kept)
{
  HrPlotPoint *plotted = find_point(self, kept->point);

  if (plotted == NULL) {
    plotted = add_point(self, kept->point);
    plotted->apart = TRUE;
    complete_values(self, plotted);
  }

  if (kept->point == hr_workspace_get_chosen(self->workspace))
    remark(plotted, _("In use"));
  if (kept->published)
    remark(plotted, _("Published"));
  if (kept->imported)
    remark(plotted, _("Imported"));
  if (kept->edited)
    remark(plotted, _("Edited"));
  if (!hr_totals_valid(&kept->point->totals))
    remark(plotted, _("Not valid"));
}

static void adopt_term(HrScene *self, const HrTerm *term)
{
  g_autoptr(HrTerm) old = self->term;
  gboolean same = old != NULL && old->n_objectives == term->n_objectives;
  int moved = hr_replan_objective(term);

  for (int k = 0; same && k < term->n_objectives; k++)
    same = hr_scene_match(self, k, term) == k;
  self->term = hr_term_ref(term);
  for (int k = 0; k < term->n_objectives && term != old; k++) {
    HrFigureUnit measure = hr_measure_of(term, k);

    if (measure.per != self->measures[k].per)
      self->limits[k] = NAN;
    self->measures[k] = measure;
  }
  if (same)
    return;
  forget_limits(self);
  for (int axis = 0; axis < HR_N_AXES; axis++)
    self->axes[axis] = axis < term->n_objectives ? axis : HR_NONE;
  /* Whoever plans again cares most for how much changes. */
  for (int axis = 0; moved != HR_NONE && axis < MIN(HR_N_AXES, term->n_objectives); axis++)
    self->axes[axis] = axis == 0 ? moved : axis - 1;
}

static void rebuild(HrScene *self)
{
  const HrFront *front = hr_workspace_get_front(self->workspace);
  const GPtrArray *kept = hr_workspace_get_kept(self->workspace);
  const HrPoint *selected = hr_workspace_get_selected(self->workspace);
  g_autoptr(GPtrArray) old = self->points;

  /* An attempt is no news while the search may yet find better. */
  gboolean failed = front != NULL && front->points->len > 0 && !hr_front_has_valid(front) &&
                    hr_workspace_get_activity(self->workspace) != HR_ACTIVITY_SEARCHING;

  if (failed && self->earlier_than != hr_workspace_get_run(self->workspace))
    find_earlier(self);

  const HrFront *shown = failed && self->earlier != NULL ? self->earlier : front;

  self->points = g_ptr_array_new_with_free_func(g_object_unref);
  self->attempt = NULL;
  g_array_set_size(self->picks, 0);
  adopt_term(self, shown != NULL ? shown->term : hr_workspace_get_term(self->workspace));
  if (shown != NULL && hr_front_has_valid(shown))
    add_front(self, shown);
  if (failed)
    add_attempt(self, front->points->pdata[0]);
  for (guint i = 0; i < self->overlays->len; i++)
    add_overlay(self, (int)i);
  for (guint i = 0; i < kept->len; i++)
    add_kept(self, kept->pdata[i]);

  self->selected = find_point(self, selected);
  self->has_stray = selected != NULL && self->selected == NULL;
  if (self->has_stray) {
    self->selected = add_point(self, selected);
    self->selected->apart = TRUE;
  }
  for (guint i = 0; i < self->points->len; i++) {
    HrPlotPoint *plotted = self->points->pdata[i];

    plotted->shown = plotted != self->attempt && is_within_limits(self, plotted);
  }
  g_signal_emit_by_name(self, "changed");
  g_signal_emit_by_name(self, "selected");
}

static void on_selection_changed(HrScene *self)
{
  const HrPoint *selected = hr_workspace_get_selected(self->workspace);

  self->selected = find_point(self, selected);
  if (self->has_stray || (selected != NULL && self->selected == NULL))
    rebuild(self);
  else
    g_signal_emit_by_name(self, "selected");
}

static void on_search_changed(HrScene *self)
{
  HrLimit limits[HR_MAX_OBJECTIVES];

  if (hr_workspace_get_front(self->workspace) == NULL && hr_scene_get_limits(self, limits) > 0) {
    hr_workspace_toast(self->workspace, "%s",
                       _("This is a new search, so your limits are cleared."));
    forget_limits(self);
  }
  rebuild(self);
}

static void on_term_changed(HrScene *self)
{
  g_ptr_array_set_size(self->overlays, 0);
  g_clear_pointer(&self->earlier, hr_front_unref);
  self->earlier_than = HR_NONE;
  forget_limits(self);
}

static void on_data_changed(HrScene *self)
{
  if (hr_workspace_get_front(self->workspace) == NULL)
    rebuild(self);
}

static void hr_scene_finalize(GObject *object)
{
  HrScene *self = HR_SCENE(object);

  g_ptr_array_unref(self->points);
  g_ptr_array_unref(self->overlays);
  g_array_unref(self->picks);
  g_clear_pointer(&self->earlier, hr_front_unref);
  hr_term_unref(self->term);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(hr_scene_parent_class)->finalize(object);
}

static void hr_scene_class_init(HrSceneClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = hr_scene_finalize;
  g_signal_new("changed", HR_TYPE_SCENE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("selected", HR_TYPE_SCENE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void hr_scene_init(HrScene *self)
{
  self->overlays = g_ptr_array_new_with_free_func(overlay_free);
  self->picks = g_array_new(FALSE, FALSE, sizeof(HrPick));
  self->earlier_than = HR_NONE;
}

HrScene *hr_scene_new(HrWorkspace *workspace)
{
  HrScene *self = g_object_new(HR_TYPE_SCENE, NULL);

  self->workspace = g_object_ref(workspace);
  hr_follow(workspace, "term-changed", on_term_changed, self);
  hr_follow(workspace, "data-changed", on_data_changed, self);
  hr_follow(workspace, "timetables-changed", rebuild, self);
  hr_follow(workspace, "search-changed", on_search_changed, self);
  hr_follow(workspace, "selection-changed", on_selection_changed, self);
  rebuild(self);
  return self;
}

HrAxis hr_scene_axis_of(HrScene *self, int objective)
{
  HrAxis axis = 0;

  while (axis < HR_N_AXES && self->axes[axis] != objective)
    axis++;
  return axis;
}

void hr_scene_place(HrScene *self, int objective, HrAxis axis)
{
  HrAxis from = hr_scene_axis_of(self, objective);

  if (from != HR_N_AXES)
    self->axes[from] = axis != HR_N_AXES ? self->axes[axis] : HR_NONE;
  if (axis != HR_N_AXES)
    self->axes[axis] = objective;
  g_signal_emit_by_name(self, "changed");
}

void hr_scene_limit(HrScene *self, int objective, double value)
{
  self->limits[objective] = value;
  rebuild(self);
}

int hr_scene_get_limits(HrScene *self, HrLimit *limits)
{
  int n = 0;

  for (int k = 0; k < self->term->n_objectives; k++)
    if (!isnan(self->limits[k]))
      limits[n++] = (HrLimit){self->term->objectives[k].name,
                              llround(self->limits[k] * self->measures[k].per * HR_VALUE_ONE)};
  return n;
}

void hr_scene_clear_limits(HrScene *self)
{
  forget_limits(self);
  rebuild(self);
}

static int find_overlay(HrScene *self, gint64 run)
{
  for (guint i = 0; i < self->overlays->len; i++)
    if (((HrOverlay *)self->overlays->pdata[i])->run == run)
      return (int)i;
  return HR_NONE;
}

gboolean hr_scene_has_overlay(HrScene *self, gint64 run)
{
  return find_overlay(self, run) != HR_NONE;
}

void hr_scene_toggle_overlay(HrScene *self, gint64 run, const char *title)
{
  int index = find_overlay(self, run);
  g_autoptr(GError) error = NULL;

  if (index != HR_NONE) {
    g_ptr_array_remove_index(self->overlays, index);
  } else if (self->overlays->len < HR_MAX_OVERLAYS) {
    HrOverlay overlay = {
        .run = run,
        .front = hr_store_load_run(hr_workspace_get_store(self->workspace), run, &error),
    };

    if (overlay.front == NULL) {
      hr_workspace_report(self->workspace, _("A Timetable Cannot Be Read"), error);
    } else {
      overlay.title = g_strdup(title);
      g_ptr_array_add(self->overlays, g_memdup2(&overlay, sizeof overlay));
    }
  }
  rebuild(self);
}

HrInterval hr_scene_range(HrScene *self, int objective, gboolean shown_only)
{
  HrInterval range = {INFINITY, -INFINITY};

  for (guint i = 0; i < self->points->len; i++) {
    const HrPlotPoint *plotted = self->points->pdata[i];

    if (plotted->shown || !shown_only)
      range = (HrInterval){fmin(range.from, plotted->values[objective]),
                           fmax(range.to, plotted->values[objective])};
  }
  return range;
}

int hr_scene_match(HrScene *self, int objective, const HrTerm *term)
{
  return term == self->term ? objective
                            : hr_term_find_objective(term, self->term->objectives[objective].name);
}

char *hr_scene_objective_title(HrScene *self, int objective)
{
  const char *name = self->term->objectives[objective].name;
  const char *unit = self->measures[objective].unit;

  return *unit != '\0' ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
}

char *hr_plot_point_value(const HrPlotPoint *plotted, int objective)
{
  return isnan(plotted->values[objective]) ? g_strdup("–")
                                           : hr_figure_format(plotted->values[objective]);
}

char *hr_scene_describe_values(HrScene *self, const HrPlotPoint *plotted)
{
  GString *text = g_string_new(NULL);

  for (int k = 0; k < self->term->n_objectives; k++) {
    g_autofree char *value = hr_plot_point_value(plotted, k);

    g_string_append_printf(text, "%s%s: %s %s", k > 0 ? "\n" : "", self->term->objectives[k].name,
                           value, self->measures[k].unit);
  }
  return g_string_free(text, FALSE);
}

HrScene *hr_scene_attach(HrScene *self, gpointer object)
{
  g_object_set_data_full(object, "hr-scene", g_object_ref(self), g_object_unref);
  return self;
}

HrScene *hr_scene_of(gpointer object)
{
  return g_object_get_data(object, "hr-scene");
}
