#include "app/editors/period-grid.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"

/* A place in the grid. The headings are at -1. */
typedef struct {
  int day;
  int row;
} Spot;

typedef struct {
  GtkWidget *box; /* around its label, which could not take the focus */
  Spot spot;
  char *when;
} Cell;

struct _HrPeriodGrid {
  GtkWidget parent_instance;
  GArray *cells; /* Cell, by period */
  char *shape;   /* the days and starts that the widgets were made for */
  Spot last;     /* the last day and row */
  Spot anchor;   /* two corners of the selection */
  Spot cursor;
  Spot pressed;                /* where a drag began */
  graphene_point_t pressed_at; /* the same, in the window */
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE(HrPeriodGrid, hr_period_grid, GTK_TYPE_WIDGET)

static guint selected_signal;
static guint stroked_signal;

static Cell *cell_of(HrPeriodGrid *self, guint period)
{
  return &g_array_index(self->cells, Cell, period);
}

static gboolean between(int value, int one, int other)
{
  return value >= MIN(one, other) && value <= MAX(one, other);
}

static gboolean is_selected(HrPeriodGrid *self, const Cell *cell)
{
  return between(cell->spot.day, self->anchor.day, self->cursor.day) &&
         between(cell->spot.row, self->anchor.row, self->cursor.row);
}

/* Days may lack a time, so this is the period that is nearest within the day. */
static const Cell *nearest(HrPeriodGrid *self, Spot spot)
{
  const Cell *best = NULL;

  for (guint p = 0; p < self->cells->len; p++) {
    const Cell *cell = cell_of(self, p);

    if (cell->spot.day == spot.day &&
        (best == NULL || ABS(cell->spot.row - spot.row) < ABS(best->spot.row - spot.row)))
      best = cell;
  }
  return best;
}

static void show_selection(HrPeriodGrid *self)
{
  for (guint p = 0; p < self->cells->len; p++) {
    GtkWidget *box = cell_of(self, p)->box;
    gboolean selected = is_selected(self, cell_of(self, p));

    if (selected)
      gtk_widget_set_state_flags(box, GTK_STATE_FLAG_CHECKED, FALSE);
    else
      gtk_widget_unset_state_flags(box, GTK_STATE_FLAG_CHECKED);
    gtk_accessible_update_state(GTK_ACCESSIBLE(box), GTK_ACCESSIBLE_STATE_SELECTED, selected, -1);
  }
}

static gboolean hr_period_grid_grab_focus(GtkWidget *widget)
{
  const Cell *cell = nearest(HR_PERIOD_GRID(widget), HR_PERIOD_GRID(widget)->cursor);

  return cell != NULL && gtk_widget_grab_focus(cell->box);
}

static void select_range(HrPeriodGrid *self, Spot anchor, Spot cursor)
{
  self->anchor = anchor;
  self->cursor = cursor;
  show_selection(self);
  g_signal_emit(self, selected_signal, 0);
}

static gboolean spot_at(HrPeriodGrid *self, double x, double y, Spot *spot)
{
  GtkWidget *child = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);

  if (child == NULL || gtk_widget_get_parent(child) != GTK_WIDGET(self))
    return FALSE;

  GtkGridLayoutChild *place = GTK_GRID_LAYOUT_CHILD(
      gtk_layout_manager_get_layout_child(gtk_widget_get_layout_manager(GTK_WIDGET(self)), child));
  *spot =
      (Spot){gtk_grid_layout_child_get_column(place) - 1, gtk_grid_layout_child_get_row(place) - 1};
  return TRUE;
}

/* A drag that began on a heading takes whole days or whole rows. */
static void drag_to(HrPeriodGrid *self, Spot to)
{
  Spot from = self->pressed;

  select_range(
      self,
      (Spot){from.day < 0 ? self->last.day : from.day, from.row < 0 ? self->last.row : from.row},
      (Spot){from.day < 0 ? 0 : MAX(to.day, 0), from.row < 0 ? 0 : MAX(to.row, 0)});
}

static graphene_point_t in_window(HrPeriodGrid *self, double x, double y)
{
  graphene_point_t point = GRAPHENE_POINT_INIT((float)x, (float)y);
  graphene_point_t result;

  return gtk_widget_compute_point(
             GTK_WIDGET(self), GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self))), &point, &result)
             ? result
             : point;
}

static void on_drag_begin(HrPeriodGrid *self, double x, double y, GtkGesture *gesture)
{
  Spot spot;

  /* What is being typed elsewhere is saved first, for the periods that it was meant for. */
  hr_period_grid_grab_focus(GTK_WIDGET(self));
  self->dragging = spot_at(self, x, y, &spot);
  if (!self->dragging)
    return;

  gboolean extend =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_SHIFT_MASK;
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  self->pressed = extend ? self->anchor : spot;
  self->pressed_at = in_window(self, x, y);
  drag_to(self, spot);
}

static void on_drag_update(HrPeriodGrid *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x = 0;
  double y = 0;
  Spot spot;

  gtk_gesture_drag_get_start_point(gesture, &x, &y);

  /* The press may have ended an edit whose refusal pushes the grid down. That is no drag. */
  graphene_point_t now = in_window(self, x + dx, y + dy);
  if (self->dragging && !graphene_point_near(&now, &self->pressed_at, 2) &&
      spot_at(self, x + dx, y + dy, &spot))
    drag_to(self, spot);
}

static void on_drag_end(HrPeriodGrid *self, double dx, double dy, GtkGestureDrag *gesture)
{
  if (!self->dragging)
    return;
  on_drag_update(self, dx, dy, gesture);
  self->dragging = FALSE;
  hr_period_grid_grab_focus(GTK_WIDGET(self));
  g_signal_emit(self, stroked_signal, 0);
}

static void move_cursor(HrPeriodGrid *self, int along, int down, gboolean extend)
{
  Spot to = self->cursor;

  if (gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL)
    along = -along;
  to.day = CLAMP(to.day + along, 0, self->last.day);
  for (int row = to.row + down; down != 0 && between(row, 0, self->last.row); row += down) {
    if (nearest(self, (Spot){to.day, row})->spot.row == row) {
      to.row = row;
      break;
    }
  }
  if (!extend)
    to = nearest(self, to)->spot;
  select_range(self, extend ? self->anchor : to, to);
  hr_period_grid_grab_focus(GTK_WIDGET(self));
}

static gboolean on_key(HrPeriodGrid *self, guint key, guint code, GdkModifierType state)
{
  HrGridKey meaning = hr_grid_key(key, state);

  if (self->cells->len == 0)
    return FALSE;
  if (meaning.right != 0 || meaning.down != 0)
    move_cursor(self, meaning.right, meaning.down, (state & GDK_SHIFT_MASK) != 0);
  else if ((state & GDK_CONTROL_MASK) && key == GDK_KEY_a)
    select_range(self, self->last, (Spot){0, 0});
  else if (meaning.activates)
    g_signal_emit(self, stroked_signal, 0);
  else
    return FALSE;
  return TRUE;
}

/* The whole grid is one stop for the Tab key. */
static gboolean hr_period_grid_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_get_focus_child(widget) == NULL && hr_period_grid_grab_focus(widget);
}

static void clear(HrPeriodGrid *self)
{
  GtkWidget *child;

  g_array_set_size(self->cells, 0);
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(self))) != NULL)
    gtk_widget_unparent(child);
}

static void clear_cell(gpointer cell)
{
  g_free(((Cell *)cell)->when);
}

static void hr_period_grid_dispose(GObject *object)
{
  clear(HR_PERIOD_GRID(object));
  G_OBJECT_CLASS(hr_period_grid_parent_class)->dispose(object);
}

static void hr_period_grid_finalize(GObject *object)
{
  g_array_unref(HR_PERIOD_GRID(object)->cells);
  g_free(HR_PERIOD_GRID(object)->shape);
  G_OBJECT_CLASS(hr_period_grid_parent_class)->finalize(object);
}

static void hr_period_grid_class_init(HrPeriodGridClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_period_grid_dispose;
  G_OBJECT_CLASS(class)->finalize = hr_period_grid_finalize;
  widget_class->focus = hr_period_grid_focus;
  widget_class->grab_focus = hr_period_grid_grab_focus;
  gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_GRID_LAYOUT);
  gtk_widget_class_set_css_name(widget_class, "periodgrid");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
  selected_signal = g_signal_new("selected", HR_TYPE_PERIOD_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  stroked_signal = g_signal_new("stroked", HR_TYPE_PERIOD_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void hr_period_grid_init(HrPeriodGrid *self)
{
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkGesture *drag = gtk_gesture_drag_new();

  self->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  g_array_set_clear_func(self->cells, clear_cell);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}

HrPeriodGrid *hr_period_grid_new(const char *name, gboolean lasting)
{
  HrPeriodGrid *self = g_object_new(HR_TYPE_PERIOD_GRID, NULL);

  hr_widget_set_name(self, name);
  gtk_widget_add_css_class(GTK_WIDGET(self), lasting ? "lasting" : "passing");
  return self;
}

static GtkWidget *attach(HrPeriodGrid *self, Spot spot, const char *text)
{
  gboolean heading = spot.day < 0 || spot.row < 0;
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "justify", GTK_JUSTIFY_CENTER,
                                  "can-target", FALSE, NULL);
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "accessible-role",
                                heading ? GTK_ACCESSIBLE_ROLE_GROUP : GTK_ACCESSIBLE_ROLE_GRID_CELL,
                                "focusable", !heading, NULL);

  /* Days share the width equally whatever their cells hold. */
  if (spot.day >= 0)
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 3, "max-width-chars", 3,
                 "hexpand", TRUE, NULL);
  if (heading)
    gtk_widget_add_css_class(box, "edge");
  gtk_box_append(GTK_BOX(box), label);
  gtk_widget_set_parent(box, GTK_WIDGET(self));
  g_object_set(
      gtk_layout_manager_get_layout_child(gtk_widget_get_layout_manager(GTK_WIDGET(self)), box),
      "column", spot.day + 1, "row", spot.row + 1, NULL);
  return box;
}

static void build(HrPeriodGrid *self, const HrTerm *term)
{
  int rows[24 * 60 + 1] = {0}; /* by start: first whether it is used, then its row */

  int columns[HR_MAX_DAYS] = {0}; /* by day; one that only slots name has none */

  self->last = (Spot){-1, -1};
  for (int p = 0; p < term->n_periods; p++)
    rows[term->periods[p].start] = TRUE;
  for (int d = 0; d < term->n_days; d++) {
    if (term->days[d].n_periods == 0)
      continue;
    columns[d] = ++self->last.day;
    attach(self, (Spot){columns[d], -1}, term->days[d].name);
  }
  for (int start = 0; start < (int)G_N_ELEMENTS(rows); start++) {
    if (!rows[start])
      continue;
    g_autofree char *clock = hr_clock_format(start);
    rows[start] = ++self->last.row;
    attach(self, (Spot){-1, rows[start]}, clock);
  }
  for (int p = 0; p < term->n_periods; p++) {
    Spot spot = {columns[term->periods[p].day], rows[term->periods[p].start]};
    Cell cell = {attach(self, spot, ""), spot, hr_term_describe_period(term, p)};

    g_array_append_val(self->cells, cell);
  }
}

void hr_period_grid_set_week(HrPeriodGrid *self, const HrTerm *term)
{
  g_autoptr(GString) shape = g_string_new(NULL);
  gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;

  for (int p = 0; p < term->n_periods; p++)
    g_string_append_printf(shape, "%s\n%d\n", term->days[term->periods[p].day].name,
                           term->periods[p].start);
  if (g_strcmp0(shape->str, self->shape) == 0)
    return;
  g_free(self->shape);
  self->shape = g_strdup(shape->str);
  if (had_focus)
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
  clear(self);
  build(self, term);

  g_autoptr(GArray) selected = hr_period_grid_get_selected(self);
  self->cursor.day = MAX(MIN(self->cursor.day, self->last.day), 0);
  if (selected->len == 0 && term->n_periods > 0)
    self->anchor = self->cursor = nearest(self, self->cursor)->spot;
  show_selection(self);
  if (had_focus)
    hr_period_grid_grab_focus(GTK_WIDGET(self));
}

void hr_period_grid_mark(HrPeriodGrid *self, int period, const char *look, const char *text,
                         const char *spoken)
{
  const Cell *cell = cell_of(self, period);
  g_autofree char *name = g_strdup_printf("%s: %s", cell->when, spoken);

  gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(cell->box)), text);
  gtk_widget_set_css_classes(cell->box, (const char *[]){"period", look, NULL});
  hr_widget_set_name(cell->box, name);
}

GArray *hr_period_grid_get_selected(HrPeriodGrid *self)
{
  GArray *periods = hr_ints_new();

  for (int p = 0; p < (int)self->cells->len; p++)
    if (is_selected(self, cell_of(self, p)))
      g_array_append_val(periods, p);
  return periods;
}

void hr_period_grid_select(HrPeriodGrid *self, int period)
{
  select_range(self, cell_of(self, period)->spot, cell_of(self, period)->spot);
}
