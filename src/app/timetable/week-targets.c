#include "app/timetable/week-targets.h"

#include "app/shell/widgets.h"

#include <math.h>

#define SPACING 2

typedef struct {
  GtkWidget *widget;
  int start;
  HrMeeting when;
} Tab;

struct _HrWeekTargets {
  GtkWidget parent_instance;

  GArray *tabs;     /* Tab */
  GArray *outlines; /* Tab: the whole meetings of the start that is aimed at */
  int cursor;       /* the tab where the keyboard is, or HR_NONE */
  int hovered;      /* the start under the pointer */

  /* While it is being allocated. */
  const HrGrid *grid;
  const double *widths;
  const double *heights;
  gboolean days_across;
};

G_DEFINE_FINAL_TYPE(HrWeekTargets, hr_week_targets, GTK_TYPE_WIDGET)

enum {
  HOVERED,
  FOCUSED,
  ACTIVATED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void clear_tab(gpointer tab)
{
  g_clear_pointer(&((Tab *)tab)->widget, gtk_widget_unparent);
}

static GArray *tabs_new(void)
{
  GArray *tabs = g_array_new(FALSE, FALSE, sizeof(Tab));

  g_array_set_clear_func(tabs, clear_tab);
  return tabs;
}

static const Tab *tab_at(HrWeekTargets *self, int index)
{
  return &g_array_index(self->tabs, Tab, index);
}

static int find_tab(HrWeekTargets *self, GtkWidget *widget)
{
  for (int i = 0; widget != NULL && i < (int)self->tabs->len; i++)
    if (widget == tab_at(self, i)->widget ||
        gtk_widget_is_ancestor(widget, tab_at(self, i)->widget))
      return i;
  return HR_NONE;
}

static HrGridArea tab_area(HrWeekTargets *self, int index)
{
  HrMeeting own = tab_at(self, index)->when;
  int lane = 0;
  int n_lanes = 0;

  for (int i = 0; i < (int)self->tabs->len; i++) {
    const HrMeeting *other = &tab_at(self, i)->when;

    if (other->day == own.day && other->start > own.start)
      own.end = MIN(own.end, other->start);
    if (other->day == own.day && other->start == own.start) {
      lane += i < index;
      n_lanes++;
    }
  }

  HrGridArea area = hr_grid_meeting_area(self->grid, self->widths, self->heights, &own);
  double *edge = self->days_across ? &area.x : &area.y;
  double *breadth = self->days_across ? &area.width : &area.height;

  *breadth /= MAX(n_lanes, 1);
  *edge += lane * *breadth;
  return area;
}

/* Edges are rounded, not sizes, so that tabs line up with the cells. */
static void allocate_child(HrWeekTargets *self, GtkWidget *child, HrGridArea area)
{
  int x = (int)lround(area.x);
  int y = (int)lround(area.y);
  GtkAllocation allocation = {x, y, (int)lround(area.x + area.width) - x - SPACING,
                              (int)lround(area.y + area.height) - y - SPACING};
  int least = 0;

  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  allocation.width = MAX(allocation.width, least);
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, allocation.width, &least, NULL, NULL, NULL);
  allocation.height = MAX(allocation.height, least);
  if (gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL)
    allocation.x = gtk_widget_get_width(GTK_WIDGET(self)) - x - allocation.width;
  gtk_widget_size_allocate(child, &allocation, -1);
}

/* How far a tab lies from the cursor's by so many days or else along the day, or G_MAXINT if it
 * lies in another direction. */
static int distance(HrWeekTargets *self, int index, int days, int along)
{
  const HrMeeting *from = &tab_at(self, self->cursor)->when;
  const HrMeeting *to = &tab_at(self, index)->when;
  int n_days = (to->day - from->day) * days;
  int later = ((to->start - from->start) * (int)self->tabs->len + index - self->cursor) * along;

  if (days != 0)
    return n_days > 0 ? n_days * HR_DAY_MINUTES + abs(to->start - from->start) : G_MAXINT;
  return to->day == from->day && later > 0 ? later : G_MAXINT;
}

static void shift_cursor(HrWeekTargets *self, int down, int right)
{
  int best = HR_NONE;
  int nearest = G_MAXINT;

  if (gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL)
    right = -right;
  for (int i = 0; i < (int)self->tabs->len; i++) {
    int far = self->days_across ? distance(self, i, right, down) : distance(self, i, down, right);

    best = far < nearest ? i : best;
    nearest = MIN(nearest, far);
  }
  if (best != HR_NONE)
    gtk_widget_grab_focus(tab_at(self, best)->widget);
}

static gboolean on_key(HrWeekTargets *self, guint key, guint code, GdkModifierType state)
{
  HrGridKey meaning = hr_grid_key(key, state);

  if (self->cursor == HR_NONE)
    return FALSE;
  if (meaning.activates)
    g_signal_emit(self, signals[ACTIVATED], 0, tab_at(self, self->cursor)->start);
  else if (meaning.down != 0 || meaning.right != 0)
    shift_cursor(self, meaning.down, meaning.right);
  else
    return FALSE;
  return TRUE;
}

static void on_click(HrWeekTargets *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  int index = find_tab(self, gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT));

  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  if (index != HR_NONE && gtk_widget_grab_focus(tab_at(self, index)->widget))
    g_signal_emit(self, signals[ACTIVATED], 0, tab_at(self, index)->start);
}

static void on_motion(HrWeekTargets *self, double x, double y)
{
  int start = hr_week_targets_pick(self, GTK_WIDGET(self), x, y);

  /* GTK repeats the last motion whenever widgets move, which must not undo the arrow keys. */
  if (start != HR_NONE && start != self->hovered)
    g_signal_emit(self, signals[HOVERED], 0, start);
  self->hovered = start;
}

static void hr_week_targets_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  HrWeekTargets *self = HR_WEEK_TARGETS(widget);

  for (int i = 0; self->grid != NULL && i < (int)self->tabs->len; i++)
    allocate_child(self, tab_at(self, i)->widget, tab_area(self, i));
  for (guint i = 0; self->grid != NULL && i < self->outlines->len; i++) {
    const Tab *outline = &g_array_index(self->outlines, Tab, i);

    allocate_child(self, outline->widget,
                   hr_grid_meeting_area(self->grid, self->widths, self->heights, &outline->when));
  }
}

static gboolean hr_week_targets_grab_focus(GtkWidget *widget)
{
  HrWeekTargets *self = HR_WEEK_TARGETS(widget);

  return self->tabs->len > 0 && gtk_widget_grab_focus(tab_at(self, MAX(self->cursor, 0))->widget);
}

static void hr_week_targets_set_focus_child(GtkWidget *widget, GtkWidget *child)
{
  HrWeekTargets *self = HR_WEEK_TARGETS(widget);
  int index = child != NULL ? find_tab(self, child) : HR_NONE;

  GTK_WIDGET_CLASS(hr_week_targets_parent_class)->set_focus_child(widget, child);
  if (index == HR_NONE)
    return;
  self->cursor = index;
  g_signal_emit(self, signals[FOCUSED], 0, tab_at(self, index)->start);
}

static void hr_week_targets_dispose(GObject *object)
{
  HrWeekTargets *self = HR_WEEK_TARGETS(object);

  g_clear_pointer(&self->tabs, g_array_unref);
  g_clear_pointer(&self->outlines, g_array_unref);
  G_OBJECT_CLASS(hr_week_targets_parent_class)->dispose(object);
}

static void hr_week_targets_class_init(HrWeekTargetsClass *class)
{
  static const char *const names[N_SIGNALS] = {"hovered", "focused", "activated"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_week_targets_dispose;
  widget_class->size_allocate = hr_week_targets_size_allocate;
  widget_class->grab_focus = hr_week_targets_grab_focus;
  widget_class->set_focus_child = hr_week_targets_set_focus_child;
  gtk_widget_class_set_css_name(widget_class, "weektargets");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], HR_TYPE_WEEK_TARGETS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void hr_week_targets_init(HrWeekTargets *self)
{
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
  GtkEventController *motion = gtk_event_controller_motion_new();

  self->tabs = tabs_new();
  self->outlines = tabs_new();
  self->cursor = self->hovered = HR_NONE;
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_click), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_add_controller(GTK_WIDGET(self), click);
  gtk_widget_add_controller(GTK_WIDGET(self), motion);
}

/* The badge is an overlay, so that a tab can be smaller than its text. */
static GtkWidget *tab_new(const HrTarget *target)
{
  GtkWidget *tab = g_object_new(GTK_TYPE_OVERLAY, "accessible-role", GTK_ACCESSIBLE_ROLE_GRID_CELL,
                                "focusable", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  GtkWidget *badge = hr_paragraph_new(target->badge, NULL);

  g_object_set(badge, "xalign", 0.5F, "justify", GTK_JUSTIFY_CENTER, "valign", GTK_ALIGN_END, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(tab), badge);
  gtk_widget_add_css_class(tab, "target");
  gtk_widget_add_css_class(tab, target->look);
  hr_widget_set_name(tab, target->name);
  return tab;
}

void hr_week_targets_add(HrWeekTargets *self, const HrTarget *target)
{
  for (int m = 0; m < target->n_meetings; m++) {
    Tab tab = {tab_new(target), target->start, target->meetings[m]};

    gtk_widget_set_parent(tab.widget, GTK_WIDGET(self));
    g_array_append_val(self->tabs, tab);
  }
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

void hr_week_targets_clear(HrWeekTargets *self)
{
  self->cursor = HR_NONE;
  g_array_set_size(self->tabs, 0);
  g_array_set_size(self->outlines, 0);
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

void hr_week_targets_aim(HrWeekTargets *self, int start, const char *name)
{
  g_array_set_size(self->outlines, 0);
  for (int i = 0; i < (int)self->tabs->len; i++) {
    if (tab_at(self, i)->start != start)
      continue;

    Tab outline = {g_object_new(GTK_TYPE_BOX, "can-target", FALSE, NULL), start,
                   tab_at(self, i)->when};

    gtk_widget_add_css_class(outline.widget, "aimed");
    gtk_widget_set_parent(outline.widget, GTK_WIDGET(self));
    g_array_append_val(self->outlines, outline);
    hr_widget_set_name(tab_at(self, i)->widget, name);
    if (self->cursor == HR_NONE || tab_at(self, self->cursor)->start != start)
      self->cursor = i;
  }
}

void hr_week_targets_allocate(HrWeekTargets *self, const HrGrid *grid, const double *widths,
                              const double *heights, const GtkAllocation *area)
{
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  self->grid = grid;
  self->widths = widths;
  self->heights = heights;
  self->days_across = grid->days_across;
  gtk_widget_measure(GTK_WIDGET(self), GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(GTK_WIDGET(self), area, -1);
  self->grid = NULL;
}

int hr_week_targets_pick(HrWeekTargets *self, GtkWidget *within, double x, double y)
{
  int index = find_tab(self, gtk_widget_pick(within, x, y, GTK_PICK_DEFAULT));

  return index != HR_NONE ? tab_at(self, index)->start : HR_NONE;
}
