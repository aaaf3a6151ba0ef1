#include "app/front/views.h"

#include "app/front/plot-paint.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#include <math.h>
#include <string.h>

/* In pixels: from a point, within which the pointer means it; between points that lie on one
 * another; and the way of the pointer that makes a click a drag. */
#define REACH 24
#define OVERLAP 4
#define LEAST_DRAG 12

#define ZOOM_STEP 1.5
#define MOST_ZOOM 200

#define HR_TYPE_PLOT (hr_plot_get_type())
G_DECLARE_FINAL_TYPE(HrPlot, hr_plot, HR, PLOT, GtkWidget)

struct _HrPlot {
  GtkWidget parent_instance;

  HrScene *scene;
  HrPlotFrame frame; /* as last drawn */
  HrPlotView view;
  double zoom;         /* 1 for none */
  int axes[HR_N_AXES]; /* that the zoom is for */
  graphene_point_t pointer;
};

G_DEFINE_FINAL_TYPE(HrPlot, hr_plot, GTK_TYPE_WIDGET)

/* FALSE for a point that is not to be seen. */
static gboolean locate(HrPlot *self, const HrPlotPoint *plotted, graphene_point_t *at)
{
  return plotted != NULL && plotted->shown &&
         hr_plot_locate(&self->frame, self->scene, plotted, at) &&
         graphene_rect_contains_point(&self->frame.area, at);
}

static HrPlotPoint *label_at(HrPlot *self, graphene_point_t pointer)
{
  for (const HrPlotLabel *label = self->frame.labels;
       label < self->frame.labels + self->frame.n_labels; label++)
    if (graphene_rect_contains_point(&label->box, &pointer) &&
        label->point < self->scene->points->len)
      return self->scene->points->pdata[label->point];
  return NULL;
}

/* HrPlotPoint: that of a label, or else the nearest and all that lie on it. */
static GPtrArray *points_at(HrPlot *self, graphene_point_t pointer)
{
  GPtrArray *found = g_ptr_array_new();
  GPtrArray *points = self->scene->points;
  graphene_point_t at, nearest = {0};
  double least = INFINITY;

  if (label_at(self, pointer) != NULL) {
    g_ptr_array_add(found, label_at(self, pointer));
    return found;
  }
  for (guint i = 0; i < points->len; i++) {
    if (locate(self, points->pdata[i], &at) &&
        graphene_point_distance(&at, &pointer, NULL, NULL) < least) {
      least = graphene_point_distance(&at, &pointer, NULL, NULL);
      nearest = at;
    }
  }
  for (guint i = 0; i < points->len && least <= REACH; i++)
    if (locate(self, points->pdata[i], &at) &&
        graphene_point_distance(&at, &nearest, NULL, NULL) <= OVERLAP)
      g_ptr_array_add(found, points->pdata[i]);
  return found;
}

static void hover(HrPlot *self, const HrPlotPoint *plotted, int n_beneath)
{
  if (self->view.hovered == plotted && self->view.n_beneath == n_beneath)
    return;
  self->view.hovered = plotted;
  self->view.n_beneath = n_beneath;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), plotted != NULL ? "pointer" : NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(HrPlot *self)
{
  hover(self, NULL, 0);
}

static void on_motion(HrPlot *self, double x, double y)
{
  self->pointer = GRAPHENE_POINT_INIT((float)x, (float)y);

  g_autoptr(GPtrArray) found = points_at(self, self->pointer);

  if (found->len == 0)
    on_leave(self);
  else
    hover(self,
          g_ptr_array_find(found, self->scene->selected, NULL) ? self->scene->selected
                                                               : found->pdata[0],
          (int)found->len - 1);
}

/* Each click on points that lie on one another takes the next. */
static void click(HrPlot *self, graphene_point_t pointer)
{
  g_autoptr(GPtrArray) found = points_at(self, pointer);
  guint next = 0;

  if (found->len == 0)
    return;
  if (g_ptr_array_find(found, self->scene->selected, &next))
    next = (next + 1) % found->len;
  hr_workspace_select(self->scene->workspace, ((HrPlotPoint *)found->pdata[next])->point);
  on_motion(self, pointer.x, pointer.y);
}

static void on_drag_update(HrPlot *self, double dx, double dy, GtkGestureDrag *drag)
{
  double x, y;

  gtk_gesture_drag_get_start_point(drag, &x, &y);
  graphene_rect_init(&self->view.region, (float)x, (float)y, (float)dx, (float)dy);
  self->view.dragging = fabs(dx) > LEAST_DRAG && fabs(dy) > LEAST_DRAG;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void limit_axis(HrPlot *self, HrAxis axis, HrInterval values)
{
  int k = self->scene->axes[axis];

  if (k != HR_NONE && hr_scene_range(self->scene, k, FALSE).from < INFINITY)
    hr_scene_limit(self->scene, k,
                   fmax(self->scene->term->objectives[k].most ? values.from : values.to, 0));
}

/* Nobody minds a timetable that is better than the region, so only its worse sides are limits. */
static void on_drag_end(HrPlot *self, double dx, double dy, GtkGestureDrag *drag)
{
  const graphene_rect_t *region = &self->view.region;
  const HrScale *across = &self->frame.across, *up = &self->frame.up;
  double x, y;

  gtk_widget_grab_focus(GTK_WIDGET(self));
  on_drag_update(self, dx, dy, drag);
  gtk_gesture_drag_get_start_point(drag, &x, &y);
  if (!self->view.dragging) {
    click(self, GRAPHENE_POINT_INIT((float)x, (float)y));
    return;
  }
  self->view.dragging = self->view.zoomed = FALSE;
  limit_axis(self, HR_AXIS_ACROSS,
             (HrInterval){hr_scale_value(across, region->origin.x),
                          hr_scale_value(across, region->origin.x + region->size.width)});
  limit_axis(self, HR_AXIS_UP,
             (HrInterval){hr_scale_value(up, region->origin.y + region->size.height),
                          hr_scale_value(up, region->origin.y)});
}

/* What is at the centre stays there. */
static void zoom_around(HrPlot *self, double factor, graphene_point_t centre)
{
  HrPlotView *view = &self->view;
  double before = view->zoomed ? self->zoom : 1;
  double fixed[] = {hr_scale_value(&self->frame.across, centre.x),
                    hr_scale_value(&self->frame.up, centre.y)};

  self->zoom = CLAMP(before * factor, 1, MOST_ZOOM);
  for (int axis = 0; axis < 2; axis++) {
    HrInterval old = view->zoomed ? view->zoom[axis] : self->frame.whole[axis];

    view->zoom[axis] =
        old.from < old.to
            ? (HrInterval){fixed[axis] + (old.from - fixed[axis]) * before / self->zoom,
                           fixed[axis] + (old.to - fixed[axis]) * before / self->zoom}
            : old;
  }
  view->zoomed = self->zoom > 1.01;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void hr_plot_zoom(GtkWidget *plot, int steps)
{
  HrPlot *self = HR_PLOT(plot);
  graphene_point_t centre;

  if (!locate(self, self->scene->selected, &centre))
    graphene_rect_get_center(&self->frame.area, &centre);
  zoom_around(self, steps != 0 ? pow(ZOOM_STEP, steps) : 0, centre);
}

static gboolean on_scroll(HrPlot *self, double dx, double dy)
{
  zoom_around(self, pow(ZOOM_STEP, -CLAMP(dy, -1, 1) / 2), self->pointer);
  on_leave(self);
  return TRUE;
}

/* Brings the selected point back into a zoomed plot. */
static void follow_selection(HrPlot *self)
{
  for (int axis = 0; axis < 2 && self->view.zoomed && self->scene->selected != NULL; axis++) {
    HrInterval *zoom = &self->view.zoom[axis];
    double value = self->scene->axes[axis] != HR_NONE
                       ? self->scene->selected->values[self->scene->axes[axis]]
                       : NAN;
    double half = (zoom->to - zoom->from) / 2;
    HrInterval seen = hr_scale_new(*zoom, (HrInterval){0, 1}, 1).values;

    if (value < seen.from || value > seen.to)
      *zoom = (HrInterval){value - half, value + half};
  }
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
      on_leave(self);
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
  const HrPlotPoint *old = self->view.hovered;

  self->view.hovered = NULL;
  for (guint i = 0; old != NULL && i < self->scene->points->len; i++)
    if (hr_point_same(((HrPlotPoint *)self->scene->points->pdata[i])->point, old->point))
      self->view.hovered = self->scene->points->pdata[i];
  if (memcmp(self->axes, self->scene->axes, sizeof self->axes) != 0 ||
      hr_workspace_get_front(self->scene->workspace) == NULL)
    self->view.zoomed = FALSE;
  memcpy(self->axes, self->scene->axes, sizeof self->axes);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void hr_plot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  HrPlot *self = HR_PLOT(widget);
  g_auto(HrPen) pen = hr_pen_begin(widget, snapshot);

  self->frame = hr_plot_paint(&pen, self->scene, &self->view, gtk_widget_get_width(widget),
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
  GtkEventController *scroll =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *drag = gtk_gesture_drag_new();

  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_size_request(widget, 260, 180);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 _("The arrow keys go from one timetable to the next."), -1);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  gtk_widget_add_controller(widget, motion);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_add_controller(widget, scroll);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
}

GtkWidget *hr_plot_new(HrScene *scene)
{
  HrPlot *self = g_object_new(HR_TYPE_PLOT, NULL);

  self->scene = hr_scene_attach(scene, self);
  hr_follow(scene, "changed", on_changed, self);
  hr_follow(scene, "selected", on_selected, self);
  hr_follow(scene->workspace, "selection-changed", follow_selection, self);
  on_selected(self);
  return GTK_WIDGET(self);
}
