#include "app/front/views.h"

#include "adjust/figures.h"
#include "app/front/pen.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#include <math.h>

#define EDGE 12.0

#define HR_TYPE_HISTORY_CHART (hr_history_chart_get_type())
G_DECLARE_FINAL_TYPE(HrHistoryChart, hr_history_chart, HR, HISTORY_CHART, GtkWidget)

struct _HrHistoryChart {
  GtkWidget parent_instance;

  HrScene *scene;
};

G_DEFINE_FINAL_TYPE(HrHistoryChart, hr_history_chart, GTK_TYPE_WIDGET)

typedef struct {
  double seconds;
  double best;
} Sample;

/* Of an overlay, or with HR_NONE of the present run. */
static GArray *samples_new(HrScene *scene, int overlay, int objective)
{
  const HrFront *front = overlay != HR_NONE ? ((HrOverlay *)scene->overlays->pdata[overlay])->front
                                            : hr_workspace_get_front(scene->workspace);
  int own = front != NULL ? hr_scene_match(scene, objective, front->term) : HR_NONE;
  GArray *samples = g_array_new(FALSE, FALSE, sizeof(Sample));

  for (guint i = 0; own != HR_NONE && i < front->history->len; i++) {
    const HrMilestone *milestone = &g_array_index(front->history, HrMilestone, i);
    Sample sample = {milestone->seconds,
                     (double)milestone->best[own] / HR_VALUE_ONE / scene->measures[objective].per};

    if (milestone->n_points > 0)
      g_array_append_val(samples, sample);
  }
  return samples;
}

static void draw_line(HrPen *pen, const GArray *samples, int overlay, const HrScale *across,
                      const HrScale *up)
{
  double x = 0, y = 0;

  if (samples->len == 0)
    return;
  for (guint i = 0; i < samples->len; i++) {
    x = hr_scale_at(across, g_array_index(samples, Sample, i).seconds);
    if (i > 0)
      cairo_line_to(pen->cr, x, y);
    y = hr_scale_at(up, g_array_index(samples, Sample, i).best);
    cairo_line_to(pen->cr, x, y);
  }
  hr_pen_colour(pen, overlay == HR_NONE ? &pen->accent : &pen->ink, overlay == HR_NONE ? 1 : 0.7);
  cairo_set_line_width(pen->cr, overlay == HR_NONE ? 2.2 : 1.2);
  cairo_stroke(pen->cr);
  hr_pen_shape(pen, overlay == HR_NONE ? HR_GLYPH_CIRCLE : HR_GLYPH_OVERLAY + overlay, x, y, 4.5);
  cairo_stroke(pen->cr);
}

static void draw_objective(HrPen *pen, HrScene *scene, int objective, int width, HrInterval band)
{
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree char *title = hr_scene_objective_title(scene, objective);
  HrInterval seconds = {0, 0.1}, values = {INFINITY, -INFINITY};
  double left = EDGE + hr_pen_measure(pen, "000000", HR_TEXT_FAINT, 0).width;
  HrScale across, up;

  for (int overlay = HR_NONE; overlay < (int)scene->overlays->len; overlay++) {
    GArray *samples = samples_new(scene, overlay, objective);

    g_ptr_array_add(lines, samples);
    for (guint i = 0; i < samples->len; i++) {
      Sample sample = g_array_index(samples, Sample, i);

      seconds.to = fmax(seconds.to, sample.seconds);
      values = (HrInterval){fmin(values.from, sample.best), fmax(values.to, sample.best)};
    }
  }
  across = hr_scale_new(seconds, (HrInterval){left, width - EDGE}, 80);
  across.values.from = 0;
  up = hr_scale_new(values, (HrInterval){band.to - pen->line - 8, band.from + pen->line + 4}, 36);
  hr_pen_measure(pen, title, HR_TEXT_BOLD, width - left - EDGE);
  hr_pen_show(pen, left, band.from, 0, 0);
  hr_pen_grid(pen, &across, &up);
  for (guint i = lines->len; i-- > 0;)
    draw_line(pen, lines->pdata[i], (int)i - 1, &across, &up);
}

static void hr_history_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  HrScene *scene = HR_HISTORY_CHART(widget)->scene;
  g_auto(HrPen) pen = hr_pen_begin(widget, snapshot);
  int width = gtk_widget_get_width(widget), n = scene->term->n_objectives;
  double top = EDGE, bottom = gtk_widget_get_height(widget) - EDGE - pen.line;

  if (scene->overlays->len > 0) {
    hr_pen_runs_legend(&pen, scene, EDGE, top + pen.line / 2, width - 2 * EDGE);
    top += pen.line + 8;
  }
  for (int k = 0; k < n; k++)
    draw_objective(&pen, scene, k, width,
                   (HrInterval){top + (bottom - top) * k / n, top + (bottom - top) * (k + 1) / n});
  hr_pen_measure(&pen, _("Best value found, by seconds of search"), HR_TEXT_FAINT, width);
  hr_pen_show(&pen, width / 2.0, bottom, 0.5, 0);
}

static void on_changed(HrHistoryChart *self)
{
  g_autoptr(GString) text = g_string_new(NULL);

  for (int k = 0; k < self->scene->term->n_objectives; k++) {
    g_autoptr(GArray) samples = samples_new(self->scene, HR_NONE, k);

    if (samples->len > 0) {
      g_autofree char *first = hr_figure_format(g_array_index(samples, Sample, 0).best);
      g_autofree char *last =
          hr_figure_format(g_array_index(samples, Sample, samples->len - 1).best);

      g_string_append_printf(text, _("%s went from %s to %s."),
                             self->scene->term->objectives[k].name, first, last);
      g_string_append_c(text, '\n');
    }
  }
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 text->str, -1);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void hr_history_chart_class_init(HrHistoryChartClass *klass)
{
  GTK_WIDGET_CLASS(klass)->snapshot = hr_history_chart_snapshot;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "chart");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void hr_history_chart_init(HrHistoryChart *self)
{
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  hr_widget_set_name(self, _("Best value found, by seconds of search"));
}

GtkWidget *hr_history_chart_new(HrScene *scene)
{
  HrHistoryChart *self = g_object_new(HR_TYPE_HISTORY_CHART, NULL);

  self->scene = hr_scene_attach(scene, self);
  hr_follow(scene, "changed", on_changed, self);
  return GTK_WIDGET(self);
}
