#include "app/front/views.h"

#include "app/front/plot-paint.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#include <math.h>

#define REACH 24 /* pixels from a point within which the pointer means it */

#define HR_TYPE_PLOT (hr_plot_get_type())
G_DECLARE_FINAL_TYPE(HrPlot, hr_plot, HR, PLOT, GtkWidget)

struct _HrPlot {
  GtkWidget parent_instance;

  HrScene *scene;
  HrPlotFrame frame; /* as last drawn */
  HrPlotPoint *hovered;
};

G_DEFINE_FINAL_TYPE(HrPlot, hr_plot, GTK_TYPE_WIDGET)

static HrPlotPoint *point_near(HrPlot *self, double x, double y)
{
  HrPlotPoint *nearest = NULL;
  double least = REACH;

  for (guint i = 0; i < self->scene->points->len; i++) {
    HrPlotPoint *plotted = self->scene->points->pdata[i];
    graphene_point_t at;

    if (plotted->shown && hr_plot_locate(&self->frame, self->scene, plotted, &at) &&
        hypot(at.x - x, at.y - y) <= least) {
      least = hypot(at.x - x, at.y - y);
      nearest = plotted;
    }
  }
  return nearest;
}

static void hover(HrPlot *self, HrPlotPoint *plotted)
{
  if (self->hovered == plotted)
    return;
  self->hovered = plotted;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), plotted != NULL ? "pointer" : NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(HrPlot *self, double x, double y)
{
  hover(self, point_near(self, x, y));
}

static void on_leave(HrPlot *self)
{
  hover(self, NULL);
}

static void on_press(HrPlot *self, int n_presses, double x, double y)
{
  const HrPlotPoint *plotted = point_near(self, x, y);

  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (plotted != NULL)
    hr_workspace_select(self->scene->workspace, plotted->point);
}

/* Points with equal values are ordered too, so that the keys reach every one. */
static double order(HrPlot *self, HrAxis axis, guint a, guint b)
{
  const HrPlotPoint *first = self->scene->points->pdata[a], *second = self->scene->points->pdata[b];
  int objective = self->scene->axes[axis];

  if (objective != HR_NONE && first->values[objective] != second->values[objective])
    return first->values[objective] - second->values[objective];
  return (double)a - b;
}

/* Selects the next point along an axis, or from_end the first one counting from the other end. */
static void move_cursor(HrPlot *self, HrAxis axis, int direction, gboolean from_end)
{
  GPtrArray *points = self->scene->points;
  guint current = 0, best = G_MAXUINT;

  if (!g_ptr_array_find(points, self->scene->selected, &current))
    from_end = TRUE;
  for (guint i = 0; i < points->len; i++) {
    const HrPlotPoint *plotted = points->pdata[i];

    if (plotted->shown && (from_end || order(self, axis, i, current) * direction > 0) &&
        (best == G_MAXUINT || order(self, axis, i, best) * direction < 0))
      best = i;
  }
  if (best != G_MAXUINT)
    hr_workspace_select(self->scene->workspace, ((HrPlotPoint *)points->pdata[best])->point);
}

static gboolean on_key(HrPlot *self, guint key, guint code, GdkModifierType state)
{
  static const struct {
    guint key;
    guint keypad;
    HrAxis axis;
    int direction;
    gboolean from_end;
  } keys[] = {
      {GDK_KEY_Right, GDK_KEY_KP_Right, HR_AXIS_ACROSS, 1},
      {GDK_KEY_Left, GDK_KEY_KP_Left, HR_AXIS_ACROSS, -1},
      {GDK_KEY_Up, GDK_KEY_KP_Up, HR_AXIS_UP, 1},
      {GDK_KEY_Down, GDK_KEY_KP_Down, HR_AXIS_UP, -1},
      {GDK_KEY_Home, GDK_KEY_KP_Home, HR_AXIS_ACROSS, 1, TRUE},
      {GDK_KEY_End, GDK_KEY_KP_End, HR_AXIS_ACROSS, -1, TRUE},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    if (key == keys[i].key || key == keys[i].keypad) {
      hover(self, NULL);
      move_cursor(self, keys[i].axis, keys[i].direction, keys[i].from_end);
      return TRUE;
    }
  }
  return FALSE;
}

/* A screen reader speaks the name of the focus when it changes, so the name tells the selection. */
static void on_selected(HrPlot *self)
{
  const HrPlotPoint *plotted = self->scene->selected;
  g_autoptr(GString) name = g_string_new(_("Plot of timetables"));

  if (plotted != NULL) {
    g_autofree char *values = hr_scene_describe_values(self->scene, plotted);

    g_string_append_printf(name, "\n%s\n%s\n%s", plotted->title, values, plotted->remarks->str);
  }
  hr_widget_set_name(self, name->str);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_changed(HrPlot *self)
{
  const HrPlotPoint *old = self->hovered;

  self->hovered = NULL;
  for (guint i = 0; old != NULL && i < self->scene->points->len; i++)
    if (hr_point_same(((HrPlotPoint *)self->scene->points->pdata[i])->point, old->point))
      self->hovered = self->scene->points->pdata[i];
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void hr_plot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  HrPlot *self = HR_PLOT(widget);
  g_auto(HrPen) pen = hr_pen_begin(widget, snapshot);

  self->frame = hr_plot_paint(&pen, self->scene, self->hovered, gtk_widget_get_width(widget),
                              gtk_widget_get_height(widget));
}

static void hr_plot_class_init(HrPlotClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  widget_class->snapshot = hr_plot_snapshot;
  gtk_widget_class_set_css_name(widget_class, "chart");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void hr_plot_init(HrPlot *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkGesture *click = gtk_gesture_click_new();

  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_size_request(widget, 320, 200);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 _("The arrow keys go from one timetable to the next."), -1);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), self);
  gtk_widget_add_controller(widget, motion);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
}

GtkWidget *hr_plot_new(HrScene *scene)
{
  HrPlot *self = g_object_new(HR_TYPE_PLOT, NULL);

  self->scene = hr_scene_attach(scene, self);
  hr_follow(scene, "changed", on_changed, self);
  hr_follow(scene, "selected", on_selected, self);
  on_selected(self);
  return GTK_WIDGET(self);
}
