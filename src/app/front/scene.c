#include "app/front/scene.h"

#include "adjust/figures.h"
#include "adjust/replan.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "rules/score.h"
#include "store/points.h"

#include <math.h>

/* Filters are typed with two decimals, so a value passes a bound that it rounds to. */
#define FILTER_SLACK 0.005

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

/* Takes the title. */
static HrPlotPoint *add_point(HrScene *self, const HrPoint *point, char *title)
{
  HrPlotPoint *plotted = g_object_new(HR_TYPE_PLOT_POINT, NULL);

  plotted->point = hr_point_copy(point);
  plotted->title = title;
  for (int k = 0; k < self->term->n_objectives; k++) {
    int own = hr_scene_match(self, k, point->timetable->term);

    plotted->values[k] = own != HR_NONE ? hr_totals_value(&point->totals, own) : NAN;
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

static void add_front(HrScene *self, const HrFront *front)
{
  gboolean valid = hr_front_has_valid(front);

  for (guint i = 0; i < front->points->len; i++)
    add_point(self, front->points->pdata[i],
              valid ? g_strdup_printf(_("Option %u"), i + 1) : g_strdup(_("Best attempt")));
  if (front->points->len < 2)
    return;
  remark(self->points->pdata[hr_front_balanced(front)], _("Balanced"));
  for (int k = 0; k < front->term->n_objectives; k++) {
    HrInterval range = hr_scene_range(self, k, FALSE);
    g_autofree char *text = g_strdup_printf(_("Best: %s"), front->term->objectives[k].name);

    if (range.from < range.to)
      remark(self->points->pdata[hr_front_best(front, k)], text);
  }
}

static void add_overlay(HrScene *self, int index)
{
  const HrOverlay *overlay = self->overlays->pdata[index];

  for (guint i = 0; hr_front_has_valid(overlay->front) && i < overlay->front->points->len; i++)
    add_point(self, overlay->front->points->pdata[i],
              g_strdup_printf(_("Option %u of %s"), i + 1, overlay->title))
        ->overlay = index;
}

/* A kept timetable is scored for the objectives that its own term lacks, so that the published one
 * has a place on the axis of classes moved. */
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
    plotted->values[k] = hr_totals_value(&totals, k);
  }
}

static void add_kept(HrScene *self, const HrKeptPoint *kept)
{
  HrPlotPoint *plotted = find_point(self, kept->point);

  if (plotted == NULL) {
    plotted = add_point(self, kept->point,
                        g_strdup(*kept->name != '\0' ? kept->name : _("Kept timetable")));
    plotted->apart = TRUE;
    complete_values(self, plotted);
  }
  if (*kept->name != '\0' && !plotted->apart)
    remark(plotted, kept->name);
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

static void apply_filters(HrScene *self)
{
  for (guint i = 0; i < self->points->len; i++) {
    HrPlotPoint *plotted = self->points->pdata[i];

    plotted->shown = TRUE;
    for (int k = 0; k < self->term->n_objectives; k++)
      if (plotted->values[k] < self->filters[k].from - FILTER_SLACK ||
          plotted->values[k] > self->filters[k].to + FILTER_SLACK)
        plotted->shown = FALSE;
  }
}

static void clear_filters(HrScene *self)
{
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    self->filters[k] = (HrInterval){-INFINITY, INFINITY};
}

static void adopt_term(HrScene *self, const HrTerm *term)
{
  g_autoptr(HrTerm) old = self->term;
  gboolean same = old != NULL && old->n_objectives == term->n_objectives;
  int moved = hr_replan_objective(term);

  for (int k = 0; same && k < term->n_objectives; k++)
    same = hr_scene_match(self, k, term) == k;
  self->term = hr_term_ref(term);
  if (same)
    return;
  clear_filters(self);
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

  self->points = g_ptr_array_new_with_free_func(g_object_unref);
  adopt_term(self, front != NULL ? front->term : hr_workspace_get_term(self->workspace));
  /* An attempt is no news while the search may yet find better. */
  if (front != NULL && (hr_front_has_valid(front) ||
                        hr_workspace_get_activity(self->workspace) != HR_ACTIVITY_SEARCHING))
    add_front(self, front);
  for (guint i = 0; i < self->overlays->len; i++)
    add_overlay(self, (int)i);
  for (guint i = 0; i < kept->len; i++)
    add_kept(self, kept->pdata[i]);

  self->selected = find_point(self, selected);
  self->has_stray = selected != NULL && self->selected == NULL;
  if (self->has_stray) {
    self->selected = add_point(self, selected, g_strdup(_("Earlier find")));
    self->selected->apart = TRUE;
  }
  apply_filters(self);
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
  if (hr_workspace_get_front(self->workspace) == NULL)
    clear_filters(self);
  rebuild(self);
}

static void on_term_changed(HrScene *self)
{
  g_ptr_array_set_size(self->overlays, 0);
  clear_filters(self);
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

void hr_scene_filter(HrScene *self, int objective, HrInterval range)
{
  self->filters[objective] = range;
  apply_filters(self);
  g_signal_emit_by_name(self, "changed");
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
  if (term == self->term)
    return objective;
  for (int k = 0; k < term->n_objectives; k++)
    if (hr_name_equal(term->objectives[k].name, self->term->objectives[objective].name))
      return k;
  return HR_NONE;
}

char *hr_scene_objective_title(HrScene *self, int objective)
{
  const HrObjective *info = &self->term->objectives[objective];

  if (objective == hr_replan_objective(self->term))
    return g_strdup(info->name);
  return g_strdup_printf(info->hours ? _("%s (hours a week)") : _("%s (score)"), info->name);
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

    g_string_append_printf(text, "%s%s: %s", k > 0 ? "\n" : "", self->term->objectives[k].name,
                           value);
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
