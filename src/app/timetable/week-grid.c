#include "app/timetable/week-grid.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "formats/print/caption.h"

#include <math.h>

#define SPACING 2
#define TALLEST_DAY 120

/* In pixels, when full and when compact. */
static const struct {
  int padding;
  int longest_word; /* that is kept whole */
  int least_cell;
  int least_heading; /* keeps the dash beside a time */
} sizes_for[] = {{8, 96, 44, 64}, {2, 47, 22, 22}};

typedef struct {
  GtkWidget *widget;
  HrRange range;
  int period;
  int class_index;
} Spot;

struct _HrWeekGrid {
  GtkWidget parent_instance;
  HrGrid *grid;
  GArray *cells;   /* Spot, as the grid's cells */
  GArray *targets; /* Spot, by period; empty unless a class is held */
  int row;         /* where the keyboard is */
  int column;
  int hovered; /* the period under the pointer */
  gboolean rebuilding;
  gboolean compact;
};

G_DEFINE_FINAL_TYPE(HrWeekGrid, hr_week_grid, GTK_TYPE_WIDGET)

enum {
  CLASS_SELECTED,
  CLASS_ACTIVATED,
  TARGET_HOVERED,
  TARGET_FOCUSED,
  TARGET_ACTIVATED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];
static const char *const tag_keys[] = {"hr-class", "hr-target"};

static void clear_spot(gpointer spot)
{
  g_clear_pointer(&((Spot *)spot)->widget, gtk_widget_unparent);
}

static GArray *spots_new(void)
{
  GArray *spots = g_array_new(FALSE, TRUE, sizeof(Spot));

  g_array_set_clear_func(spots, clear_spot);
  return spots;
}

static gboolean covers(HrRange range, int row, int column)
{
  return row >= range.row && row < range.row + range.n_rows && column >= range.column &&
         column < range.column + range.n_columns;
}

static GArray *reachable(HrWeekGrid *self)
{
  return self->targets->len > 0 ? self->targets : self->cells;
}

static const Spot *spot_at(const GArray *spots, int row, int column)
{
  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index(spots, Spot, i);
    if (spot->period != HR_NONE && covers(spot->range, row, column))
      return spot;
  }
  return NULL;
}

static void move_cursor(HrWeekGrid *self, const Spot *spot)
{
  if (covers(spot->range, self->row, self->column))
    return;
  self->row = spot->range.row;
  self->column = spot->range.column;
}

static gboolean focus_among(HrWeekGrid *self, const GArray *spots)
{
  const Spot *spot = spot_at(spots, self->row, self->column);

  for (guint i = 0; spot == NULL && i < spots->len; i++)
    if (g_array_index(spots, Spot, i).period != HR_NONE)
      spot = &g_array_index(spots, Spot, i);
  return spot != NULL && gtk_widget_grab_focus(spot->widget);
}

static gboolean has_focus(HrWeekGrid *self)
{
  return gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
}

static void set_look(GtkWidget *widget, const char *look, gboolean wanted)
{
  if (wanted)
    gtk_widget_add_css_class(widget, look);
  else
    gtk_widget_remove_css_class(widget, look);
}

static GtkWidget *box_new(HrWeekGrid *self, GtkAccessibleRole role, gboolean focusable)
{
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                "accessible-role", role, "focusable", focusable, NULL);

  gtk_widget_set_parent(box, GTK_WIDGET(self));
  return box;
}

static GtkWidget *add_label(GtkWidget *box, const char *text, const char *look, gboolean centred)
{
  GtkWidget *label = hr_paragraph_new(text, look);
  PangoAttrList *attributes = pango_attr_list_new();

  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  gtk_label_set_attributes(GTK_LABEL(label), attributes);
  pango_attr_list_unref(attributes);
  if (centred)
    g_object_set(label, "xalign", 0.5F, "justify", GTK_JUSTIFY_CENTER, "vexpand", TRUE, NULL);
  gtk_box_append(GTK_BOX(box), label);
  return label;
}

static const char *describe_pin(HrPlace pin)
{
  if (pin.start != HR_NONE)
    return pin.room != HR_NONE ? _("Time and room pinned") : _("Time pinned");
  return pin.room != HR_NONE ? _("Room pinned") : NULL;
}

/* Returns what it says of the pin, or NULL. */
static const char *fill_class(HrWeekGrid *self, GtkWidget *box, const HrTerm *term,
                              const HrGridCell *cell)
{
  const HrClass *class = &term->classes[cell->class_index];
  const char *pin = describe_pin(class->pin);
  const char *rest = cell->text + cell->bold_bytes;
  g_autofree char *title = g_strndup(cell->text, cell->bold_bytes);
  g_autofree char *colour = g_strdup_printf("colour%d", cell->colour);

  g_autoptr(GString) tooltip = g_string_new(hr_class_title(term, cell->class_index));

  add_label(box, title, "title", self->compact);
  if (self->compact)
    hr_text_add(tooltip, "\n", cell->text);
  else if (*rest != '\0')
    add_label(box, rest + 1, NULL, FALSE);
  if (pin != NULL && !self->compact)
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_IMAGE, "icon-name", "view-pin-symbolic", "pixel-size", 12,
                                "halign", GTK_ALIGN_END, "tooltip-text", pin, NULL));
  if (tooltip->len > 0)
    gtk_widget_set_tooltip_text(box, tooltip->str);
  gtk_widget_add_css_class(box, colour);
  set_look(box, "clash", cell->clash);
  hr_widget_set_tag(box, HR_TAG_CLASS, cell->class_index);
  return pin;
}

static GtkWidget *cell_new(HrWeekGrid *self, const HrTerm *term, const HrGridCell *cell)
{
  if (cell->period == HR_NONE) {
    GtkWidget *box = box_new(self, GTK_ACCESSIBLE_ROLE_GROUP, FALSE);
    g_autofree char *text =
        g_strndup(cell->text, self->compact ? cell->brief_bytes : cell->bold_bytes);
    if (*text != '\0')
      add_label(box, text, "title", TRUE);
    return box;
  }

  GtkWidget *box = box_new(self, GTK_ACCESSIBLE_ROLE_GRID_CELL, TRUE);
  const char *pin = NULL;
  if (cell->role == HR_GRID_CLASS)
    pin = fill_class(self, box, term, cell);
  else
    gtk_widget_add_css_class(box, cell->role == HR_GRID_FREE ? "free" : "blocked");
  if (cell->role == HR_GRID_BLOCKED)
    add_label(box, cell->text, NULL, TRUE);

  g_autofree char *when = hr_term_describe_period(term, cell->period);
  g_autoptr(GString) name = g_string_new(when);
  g_string_append_printf(name, ": %s", cell->role == HR_GRID_FREE ? _("No class") : cell->text);
  if (pin != NULL)
    g_string_append_printf(name, "\n%s", pin);
  g_string_replace(name, "\n", ", ", 0);
  hr_widget_set_name(box, name->str);
  return box;
}

static int widest_word(GtkWidget *box)
{
  int widest = 0;

  for (GtkWidget *child = gtk_widget_get_first_child(box); GTK_IS_LABEL(child);
       child = gtk_widget_get_next_sibling(child)) {
    PangoLayout *layout = pango_layout_copy(gtk_label_get_layout(GTK_LABEL(child)));
    int width = 0;
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD);
    pango_layout_set_width(layout, 1);
    pango_layout_get_pixel_size(layout, &width, NULL);
    g_object_unref(layout);
    widest = MAX(widest, width);
  }
  return widest + 1;
}

static int least_size(GtkWidget *widget, GtkOrientation orientation, int other)
{
  int size = 0;

  gtk_widget_measure(widget, orientation, other, &size, NULL, NULL, NULL);
  return size;
}

static double fit_columns(HrWeekGrid *self, int width, double *widths)
{
  g_autofree double *needs = g_new(double, self->cells->len);

  for (guint i = 0; i < self->cells->len; i++) {
    int word = widest_word(g_array_index(self->cells, Spot, i).widget);
    int need = MIN(word, sizes_for[self->compact].longest_word) + sizes_for[self->compact].padding +
               SPACING;
    int least = g_array_index(self->cells, Spot, i).range.column == 0
                    ? sizes_for[self->compact].least_heading
                    : sizes_for[self->compact].least_cell;
    needs[i] = MAX(need, least) + 1;
  }
  return hr_grid_fit_columns(self->grid, needs, width, widths);
}

/* Edges are rounded, not sizes, so that cells line up. */
static int extent(const double *sizes, int first, int n)
{
  return (int)(lround(hr_sizes_sum(sizes, 0, first + n)) - lround(hr_sizes_sum(sizes, 0, first)));
}

static double fit_rows(HrWeekGrid *self, const double *widths, int height, double *heights)
{
  g_autofree double *needs = g_new(double, self->cells->len);

  for (guint i = 0; i < self->cells->len; i++) {
    const Spot *spot = &g_array_index(self->cells, Spot, i);
    int width = extent(widths, spot->range.column, spot->range.n_columns) - SPACING;
    int need = least_size(spot->widget, GTK_ORIENTATION_VERTICAL, width) + SPACING + 1;
    gboolean whole =
        spot->period != HR_NONE && spot->range.n_rows == self->grid->periods[spot->period].n_rows;
    needs[i] = MAX(need, whole ? sizes_for[self->compact].least_cell : 0);
  }
  return hr_grid_fit_rows(self->grid, needs, height, TALLEST_DAY, heights);
}

static void allocate_spots(HrWeekGrid *self, const GArray *spots, const double *widths,
                           const double *heights)
{
  gboolean mirrored = gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL;

  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index(spots, Spot, i);
    GtkAllocation area = {extent(widths, 0, spot->range.column),
                          extent(heights, 0, spot->range.row),
                          extent(widths, spot->range.column, spot->range.n_columns) - SPACING,
                          extent(heights, spot->range.row, spot->range.n_rows) - SPACING};
    int least = least_size(spot->widget, GTK_ORIENTATION_VERTICAL, area.width);
    area.height = MAX(area.height, least);
    if (mirrored)
      area.x = gtk_widget_get_width(GTK_WIDGET(self)) - area.x - area.width;
    gtk_widget_size_allocate(spot->widget, &area, -1);
  }
}

static void shift_cursor(HrWeekGrid *self, int down, int along)
{
  const Spot *from = spot_at(reachable(self), self->row, self->column);

  if (gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL)
    along = -along;
  for (int row = self->row, column = self->column;
       covers((HrRange){0, 0, self->grid->n_rows, self->grid->n_columns}, row, column);
       row += down, column += along) {
    const Spot *spot = spot_at(reachable(self), row, column);
    if (spot != NULL && spot != from) {
      self->row = row;
      self->column = column;
      gtk_widget_grab_focus(spot->widget);
      return;
    }
  }
}

static void emit_for_cursor(HrWeekGrid *self, int for_class, int for_target)
{
  const Spot *spot = spot_at(reachable(self), self->row, self->column);

  if (spot != NULL && self->targets->len > 0)
    g_signal_emit(self, signals[for_target], 0, spot->period);
  else if (spot != NULL && spot->class_index != HR_NONE)
    g_signal_emit(self, signals[for_class], 0, spot->class_index);
}

static gboolean on_key(HrWeekGrid *self, guint key, guint code, GdkModifierType state)
{
  int down =
      (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) - (key == GDK_KEY_Up || key == GDK_KEY_KP_Up);
  int along = (key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
              (key == GDK_KEY_Left || key == GDK_KEY_KP_Left);

  if (self->grid == NULL || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return FALSE;
  if (down != 0 || along != 0)
    shift_cursor(self, down, along);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)
    emit_for_cursor(self, CLASS_ACTIVATED, TARGET_ACTIVATED);
  else
    return FALSE;
  return TRUE;
}

static void on_click(HrWeekGrid *self, int n_presses, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
  gboolean holding = self->targets->len > 0;

  while (widget != NULL && gtk_widget_get_parent(widget) != GTK_WIDGET(self))
    widget = gtk_widget_get_parent(widget);
  if (widget == NULL || !gtk_widget_get_focusable(widget) || !gtk_widget_grab_focus(widget))
    return;
  if (holding || n_presses == 2)
    emit_for_cursor(self, CLASS_ACTIVATED, TARGET_ACTIVATED);
  else
    emit_for_cursor(self, CLASS_SELECTED, TARGET_FOCUSED);
}

static void on_motion(HrWeekGrid *self, double x, double y)
{
  int period = hr_widget_pick_tag(GTK_WIDGET(self), x, y, HR_TAG_TARGET);

  /* GTK repeats the last motion whenever widgets move, which must not undo the arrow keys. */
  if (period != HR_NONE && period != self->hovered)
    g_signal_emit(self, signals[TARGET_HOVERED], 0, period);
  self->hovered = period;
}

static GtkSizeRequestMode hr_week_grid_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void hr_week_grid_measure(GtkWidget *widget, GtkOrientation orientation, int other,
                                 int *least, int *natural, int *least_baseline,
                                 int *natural_baseline)
{
  HrWeekGrid *self = HR_WEEK_GRID(widget);

  *least = *natural = 0;
  if (self->grid == NULL)
    return;

  g_autofree double *widths = g_new(double, self->grid->n_columns);
  g_autofree double *heights = g_new(double, self->grid->n_rows);
  double size = fit_columns(self, orientation == GTK_ORIENTATION_VERTICAL ? other : 0, widths);
  if (orientation == GTK_ORIENTATION_VERTICAL)
    size = fit_rows(self, widths, 0, heights);
  *least = *natural = (int)ceil(size);
}

static void hr_week_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  HrWeekGrid *self = HR_WEEK_GRID(widget);

  if (self->grid == NULL)
    return;

  g_autofree double *widths = g_new(double, self->grid->n_columns);
  g_autofree double *heights = g_new(double, self->grid->n_rows);
  fit_columns(self, width, widths);
  fit_rows(self, widths, height, heights);
  allocate_spots(self, self->cells, widths, heights);
  allocate_spots(self, self->targets, widths, heights);
}

static gboolean hr_week_grid_grab_focus(GtkWidget *widget)
{
  return focus_among(HR_WEEK_GRID(widget), reachable(HR_WEEK_GRID(widget)));
}

/* The whole grid is one stop for the Tab key. */
static gboolean hr_week_grid_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return !has_focus(HR_WEEK_GRID(widget)) && hr_week_grid_grab_focus(widget);
}

static void hr_week_grid_set_focus_child(GtkWidget *widget, GtkWidget *child)
{
  HrWeekGrid *self = HR_WEEK_GRID(widget);

  GTK_WIDGET_CLASS(hr_week_grid_parent_class)->set_focus_child(widget, child);
  if (child == NULL || self->rebuilding)
    return;
  for (guint i = 0; i < reachable(self)->len; i++)
    if (g_array_index(reachable(self), Spot, i).widget == child)
      move_cursor(self, &g_array_index(reachable(self), Spot, i));
  emit_for_cursor(self, CLASS_SELECTED, TARGET_FOCUSED);
}

static void hr_week_grid_dispose(GObject *object)
{
  HrWeekGrid *self = HR_WEEK_GRID(object);

  self->rebuilding = TRUE;
  g_clear_pointer(&self->targets, g_array_unref);
  g_clear_pointer(&self->cells, g_array_unref);
  g_clear_pointer(&self->grid, hr_grid_free);
  G_OBJECT_CLASS(hr_week_grid_parent_class)->dispose(object);
}

static void hr_week_grid_class_init(HrWeekGridClass *class)
{
  static const char *const names[N_SIGNALS] = {
      "class-selected", "class-activated", "target-hovered", "target-focused", "target-activated"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();

  G_OBJECT_CLASS(class)->dispose = hr_week_grid_dispose;
  widget_class->get_request_mode = hr_week_grid_get_request_mode;
  widget_class->measure = hr_week_grid_measure;
  widget_class->size_allocate = hr_week_grid_size_allocate;
  widget_class->focus = hr_week_grid_focus;
  widget_class->grab_focus = hr_week_grid_grab_focus;
  widget_class->set_focus_child = hr_week_grid_set_focus_child;
  gtk_widget_class_set_css_name(widget_class, "weekgrid");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], HR_TYPE_WEEK_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_INT);

  gtk_css_provider_load_from_resource(style, "/org/horarium/Horarium/timetable/style.css");
  gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void hr_week_grid_init(HrWeekGrid *self)
{
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
  GtkEventController *motion = gtk_event_controller_motion_new();

  self->cells = spots_new();
  self->targets = spots_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_click), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_add_controller(GTK_WIDGET(self), click);
  gtk_widget_add_controller(GTK_WIDGET(self), motion);
}

/* The focus moves to the new cells before the old ones go, or GTK would send it elsewhere. */
static void retire(HrWeekGrid *self, GArray *old)
{
  self->rebuilding = TRUE;
  if (has_focus(self))
    focus_among(self, self->cells);
  g_array_unref(old);
  self->rebuilding = FALSE;
}

void hr_week_grid_set_compact(HrWeekGrid *self, gboolean compact)
{
  self->compact = compact != FALSE;
  set_look(GTK_WIDGET(self), "compact", compact);
}

void hr_week_grid_show(HrWeekGrid *self, const HrTimetable *timetable, HrGrid *grid)
{
  hr_week_grid_clear_targets(self);

  GArray *old = self->cells;
  g_clear_pointer(&self->grid, hr_grid_free);
  self->grid = grid;
  self->cells = spots_new();
  for (guint i = 0; grid != NULL && i < grid->cells->len; i++) {
    const HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);
    Spot spot = {cell_new(self, timetable->term, cell), cell->range, cell->period,
                 cell->class_index};
    g_array_append_val(self->cells, spot);
  }
  retire(self, old);
}

void hr_week_grid_mark(HrWeekGrid *self, const GArray *classes)
{
  for (guint i = 0; i < self->cells->len; i++) {
    const Spot *spot = &g_array_index(self->cells, Spot, i);
    guint at = 0;
    while (at < classes->len && g_array_index(classes, int, at) != spot->class_index)
      at++;
    set_look(spot->widget, "chosen", at < classes->len);
    if (at > 0 || classes->len == 0 || self->targets->len > 0)
      continue;
    move_cursor(self, spot);
    if (has_focus(self) && gtk_widget_get_focus_child(GTK_WIDGET(self)) != spot->widget)
      gtk_widget_grab_focus(spot->widget);
  }
}

void hr_week_grid_set_target(HrWeekGrid *self, int period, const char *look, const char *text,
                             const char *name)
{
  g_return_if_fail(self->grid != NULL && period <= (int)self->targets->len);

  if (period == (int)self->targets->len) {
    Spot spot = {box_new(self, GTK_ACCESSIBLE_ROLE_GRID_CELL, TRUE), self->grid->periods[period],
                 period, HR_NONE};
    gtk_widget_set_valign(add_label(spot.widget, text, NULL, TRUE), GTK_ALIGN_END);
    gtk_widget_add_css_class(spot.widget, "target");
    gtk_widget_add_css_class(spot.widget, look);
    hr_widget_set_tag(spot.widget, HR_TAG_TARGET, period);
    g_array_append_val(self->targets, spot);
  }
  hr_widget_set_name(g_array_index(self->targets, Spot, period).widget, name);
}

void hr_week_grid_clear_targets(HrWeekGrid *self)
{
  GArray *old = self->targets;

  self->targets = spots_new();
  retire(self, old);
}

void hr_week_grid_aim(HrWeekGrid *self, int period, int length)
{
  for (int p = 0; p < (int)self->targets->len; p++) {
    const Spot *spot = &g_array_index(self->targets, Spot, p);
    set_look(spot->widget, "aimed", p >= period && p < period + length);
    if (p == period)
      move_cursor(self, spot);
  }
}

void hr_widget_set_tag(GtkWidget *widget, HrTag tag, int value)
{
  g_object_set_data(G_OBJECT(widget), tag_keys[tag], GINT_TO_POINTER(value + 1));
}

int hr_widget_pick_tag(GtkWidget *within, double x, double y, HrTag tag)
{
  for (GtkWidget *widget = gtk_widget_pick(within, x, y, GTK_PICK_DEFAULT); widget != NULL;
       widget = gtk_widget_get_parent(widget)) {
    int value = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(widget), tag_keys[tag])) - 1;
    if (value != HR_NONE)
      return value;
  }
  return HR_NONE;
}
