#include "app/timetable/week-grid.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "formats/print/caption.h"

#include "adjust/pins.h"
#include "adjust/troubles.h"
#include "base/text.h"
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
  gboolean timed; /* no heading, and not closed */
  int lanes;      /* of its day, if they are rows */
  int class_index;
} Spot;

struct _HrWeekGrid {
  GtkWidget parent_instance;
  HrGrid *grid;
  GArray *cells; /* Spot, as the grid's cells */
  HrWeekTargets *targets;
  int row; /* where the keyboard is */
  int column;

  gboolean rebuilding;
  gboolean compact;
};

G_DEFINE_FINAL_TYPE(HrWeekGrid, hr_week_grid, GTK_TYPE_WIDGET)

enum {
  CLASS_SELECTED,
  CLASS_ACTIVATED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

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

static gboolean is_holding(HrWeekGrid *self)
{
  return gtk_widget_get_visible(GTK_WIDGET(self->targets));
}

static const Spot *spot_at(const GArray *spots, int row, int column)
{
  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index(spots, Spot, i);
    if (spot->timed && covers(spot->range, row, column))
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

static gboolean focus_cursor(HrWeekGrid *self)
{
  const GArray *spots = self->cells;
  const Spot *spot = spot_at(spots, self->row, self->column);

  for (guint i = 0; spot == NULL && i < spots->len; i++)
    if (g_array_index(spots, Spot, i).timed)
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

  gtk_widget_insert_before(box, GTK_WIDGET(self), GTK_WIDGET(self->targets));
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

static const char *describe_pin(HrPinFlags pins)
{
  if (pins & HR_PIN_TIME)
    return pins & HR_PIN_ROOM ? _("Time and room pinned") : _("Time pinned");
  return pins & HR_PIN_ROOM ? _("Room pinned") : NULL;
}

/* Returns what it says of the pin, or NULL. */
static const char *fill_class(HrWeekGrid *self, GtkWidget *box, const HrTerm *term,
                              const HrGridCell *cell)
{
  const HrClass *class = &term->classes[cell->class_index];
  const char *pin = describe_pin(hr_class_pins(class));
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
  hr_widget_set_class(box, cell->class_index);
  return pin;
}

static GtkWidget *cell_new(HrWeekGrid *self, const HrTerm *term, const HrGridCell *cell)
{
  if (cell->when.day == HR_NONE) {
    GtkWidget *box = box_new(self, GTK_ACCESSIBLE_ROLE_GROUP, FALSE);
    g_autofree char *text =
        g_strndup(cell->text, self->compact ? cell->brief_bytes : cell->bold_bytes);
    if (*text != '\0')
      add_label(box, text, "title", !cell->marks_hour);
    return box;
  }

  GtkWidget *box = box_new(self, GTK_ACCESSIBLE_ROLE_GRID_CELL, TRUE);
  const char *pin = NULL;
  if (cell->role == HR_GRID_CLASS)
    pin = fill_class(self, box, term, cell);
  else
    gtk_widget_add_css_class(box, cell->role == HR_GRID_FREE ? "free" : "blocked");
  if (cell->role == HR_GRID_BLOCKED || cell->role == HR_GRID_UNAVAILABLE) {
    g_autofree char *text =
        g_strndup(cell->text, self->compact ? cell->brief_bytes : strlen(cell->text));

    add_label(box, text, NULL, TRUE);
  }

  g_autofree char *clock = hr_clock_format(cell->when.start);
  g_autoptr(GString) name = g_string_new(term->days[cell->when.day].name);

  g_string_append_printf(name, " %s: %s", clock,
                         cell->role == HR_GRID_FREE ? _("No class") : cell->text);
  if (pin != NULL)
    g_string_append_printf(name, "\n%s", pin);
  g_string_replace(name, "\n", ", ", 0);
  hr_widget_set_name(box, name->str);
  g_object_set_data_full(G_OBJECT(box), "name", g_strdup(name->str), g_free);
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
    int width = MAX(extent(widths, spot->range.column, spot->range.n_columns) - SPACING,
                    least_size(spot->widget, GTK_ORIENTATION_HORIZONTAL, -1));
    int need = least_size(spot->widget, GTK_ORIENTATION_VERTICAL, width) + SPACING + 1;
    gboolean whole = spot->timed && spot->range.n_rows == spot->lanes;
    needs[i] = MAX(need, whole ? sizes_for[self->compact].least_cell : 0);
  }
  return hr_grid_fit_rows(self->grid, needs, height, TALLEST_DAY, heights);
}

static void allocate_cells(HrWeekGrid *self, const double *widths, const double *heights)
{
  const GArray *spots = self->cells;
  gboolean mirrored = gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL;

  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index(spots, Spot, i);
    GtkAllocation area = {extent(widths, 0, spot->range.column),
                          extent(heights, 0, spot->range.row),
                          extent(widths, spot->range.column, spot->range.n_columns) - SPACING,
                          extent(heights, spot->range.row, spot->range.n_rows) - SPACING};
    int least_width = least_size(spot->widget, GTK_ORIENTATION_HORIZONTAL, -1);

    /* By the clock, a break of five minutes has no room for a cell. */
    gtk_widget_set_child_visible(spot->widget, area.width >= least_width && area.height > 0);
    area.width = MAX(area.width, least_width);

    int least = least_size(spot->widget, GTK_ORIENTATION_VERTICAL, area.width);
    area.height = MAX(area.height, least);
    if (mirrored)
      area.x = gtk_widget_get_width(GTK_WIDGET(self)) - area.x - area.width;
    gtk_widget_size_allocate(spot->widget, &area, -1);
  }
}

static void shift_cursor(HrWeekGrid *self, int down, int along)
{
  const Spot *from = spot_at(self->cells, self->row, self->column);

  if (gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL)
    along = -along;
  for (int row = self->row, column = self->column;
       covers((HrRange){0, 0, self->grid->n_rows, self->grid->n_columns}, row, column);
       row += down, column += along) {
    const Spot *spot = spot_at(self->cells, row, column);
    if (spot != NULL && spot != from && gtk_widget_get_child_visible(spot->widget)) {
      self->row = row;
      self->column = column;
      gtk_widget_grab_focus(spot->widget);
      return;
    }
  }
}

static void emit_for_cursor(HrWeekGrid *self, int signal)
{
  const Spot *spot = spot_at(self->cells, self->row, self->column);

  if (spot != NULL && spot->class_index != HR_NONE && !is_holding(self))
    g_signal_emit(self, signals[signal], 0, spot->class_index);
}

static gboolean on_key(HrWeekGrid *self, guint key, guint code, GdkModifierType state)
{
  HrGridKey meaning = hr_grid_key(key, state);

  if (self->grid == NULL)
    return FALSE;
  if (meaning.activates)
    emit_for_cursor(self, CLASS_ACTIVATED);
  else if (meaning.down != 0 || meaning.right != 0)
    shift_cursor(self, meaning.down, meaning.right);
  else
    return FALSE;
  return TRUE;
}

static void on_click(HrWeekGrid *self, int n_presses, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);

  while (widget != NULL && gtk_widget_get_parent(widget) != GTK_WIDGET(self))
    widget = gtk_widget_get_parent(widget);
  if (widget == NULL || !gtk_widget_get_focusable(widget) || !gtk_widget_grab_focus(widget))
    return;
  emit_for_cursor(self, n_presses == 2 ? CLASS_ACTIVATED : CLASS_SELECTED);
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
  allocate_cells(self, widths, heights);
  hr_week_targets_allocate(self->targets, self->grid, widths, heights,
                           &(GtkAllocation){0, 0, width, height});
}

static gboolean hr_week_grid_grab_focus(GtkWidget *widget)
{
  HrWeekGrid *self = HR_WEEK_GRID(widget);

  return is_holding(self) ? gtk_widget_grab_focus(GTK_WIDGET(self->targets)) : focus_cursor(self);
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
  for (guint i = 0; i < self->cells->len; i++)
    if (g_array_index(self->cells, Spot, i).widget == child)
      move_cursor(self, &g_array_index(self->cells, Spot, i));
  emit_for_cursor(self, CLASS_SELECTED);
}

static void hr_week_grid_dispose(GObject *object)
{
  HrWeekGrid *self = HR_WEEK_GRID(object);

  self->rebuilding = TRUE;
  if (self->targets != NULL)
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->targets)));
  g_clear_pointer(&self->cells, g_array_unref);
  g_clear_pointer(&self->grid, hr_grid_free);
  G_OBJECT_CLASS(hr_week_grid_parent_class)->dispose(object);
}

static void hr_week_grid_class_init(HrWeekGridClass *class)
{
  static const char *const names[N_SIGNALS] = {"class-selected", "class-activated"};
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

  self->cells = spots_new();
  self->targets = g_object_new(HR_TYPE_WEEK_TARGETS, NULL);
  gtk_widget_set_parent(GTK_WIDGET(self->targets), GTK_WIDGET(self));
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_click), self);

  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_add_controller(GTK_WIDGET(self), click);
}

/* The focus moves to the cells before what has it goes, or GTK would send it elsewhere. */
static void rescue_focus(HrWeekGrid *self)
{
  self->rebuilding = TRUE;
  if (has_focus(self))
    focus_cursor(self);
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
    gboolean timed = cell->when.day != HR_NONE;
    int lanes = grid->days_across ? 1 : g_array_index(grid->row_lanes, int, cell->range.row);
    Spot spot = {cell_new(self, timetable->term, cell), cell->range, timed, lanes,
                 cell->class_index};
    g_array_append_val(self->cells, spot);
  }
  rescue_focus(self);
  g_array_unref(old);
}

void hr_week_grid_mark(HrWeekGrid *self, const GArray *classes)
{
  const Spot *cursor = spot_at(self->cells, self->row, self->column);
  int first = classes->len > 0 && !is_holding(self) ? g_array_index(classes, int, 0) : HR_NONE;

  for (guint i = 0; i < self->cells->len; i++) {
    const Spot *spot = &g_array_index(self->cells, Spot, i);
    guint at = 0;

    while (at < classes->len && g_array_index(classes, int, at) != spot->class_index)
      at++;
    set_look(spot->widget, "chosen", at < classes->len);
    /* Of a slot's several cells, the cursor stays on the one that it has. */
    if (first != HR_NONE && spot->class_index == first &&
        (cursor == NULL || cursor->class_index != first))
      cursor = spot;
  }
  if (first == HR_NONE || cursor == NULL || cursor->class_index != first)
    return;
  move_cursor(self, cursor);
  if (has_focus(self) && gtk_widget_get_focus_child(GTK_WIDGET(self)) != cursor->widget)
    gtk_widget_grab_focus(cursor->widget);
}

void hr_week_grid_flag(HrWeekGrid *self, const guint8 *flags)
{
  for (guint i = 0; i < self->cells->len; i++) {
    const Spot *spot = &g_array_index(self->cells, Spot, i);

    if (spot->class_index == HR_NONE || !flags[spot->class_index] ||
        gtk_widget_has_css_class(spot->widget, "troubled"))
      continue;

    g_autofree char *name = g_strjoin(", ", g_object_get_data(G_OBJECT(spot->widget), "name"),
                                      _("Breaks a rule"), NULL);
    GtkLabel *title = GTK_LABEL(gtk_widget_get_first_child(spot->widget));
    g_autofree char *warned = g_strconcat("⚠ ", gtk_label_get_text(title), NULL);

    gtk_label_set_text(title, warned);
    gtk_widget_add_css_class(spot->widget, "troubled");
    if (flags[spot->class_index] == HR_MARK_CLASH)
      gtk_widget_add_css_class(spot->widget, "clash");
    hr_widget_set_name(spot->widget, name);
  }
}

HrWeekTargets *hr_week_grid_get_targets(HrWeekGrid *self)
{
  return self->targets;
}

void hr_week_grid_clear_targets(HrWeekGrid *self)
{
  rescue_focus(self);
  hr_week_targets_clear(self->targets);
}

void hr_widget_set_class(GtkWidget *widget, int class_index)
{
  g_object_set_data(G_OBJECT(widget), "hr-class", GINT_TO_POINTER(class_index + 1));
}

/* The class that is drawn there, even under the targets of one that is held. */
static GtkWidget *pick_under_targets(GtkWidget *within, double x, double y)
{
  GtkWidget *picked = gtk_widget_pick(within, x, y, GTK_PICK_DEFAULT);
  GtkWidget *targets =
      picked != NULL ? gtk_widget_get_ancestor(picked, HR_TYPE_WEEK_TARGETS) : NULL;

  if (targets == NULL)
    return picked;
  gtk_widget_set_can_target(targets, FALSE);
  picked = gtk_widget_pick(within, x, y, GTK_PICK_DEFAULT);
  gtk_widget_set_can_target(targets, TRUE);
  return picked;
}

int hr_widget_pick_class(GtkWidget *within, double x, double y)
{
  for (GtkWidget *widget = pick_under_targets(within, x, y); widget != NULL;
       widget = gtk_widget_get_parent(widget)) {
    int value = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(widget), "hr-class")) - 1;

    if (value != HR_NONE)
      return value;
  }
  return HR_NONE;
}
