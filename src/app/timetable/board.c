/* The board's sizes, its scrolling and its cursor. */
#include "app/shell/widgets.h"
#include "app/timetable/board-private.h"
#include "app/timetable/hint-words.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "model/division.h"

#include <math.h>

#define USUAL_ZOOM 1
#define HEADING_LINES 2.3
#define MOST_NAMES_SHARE 0.25

/* In lines of text, so that the board grows with the user's font. */
static const struct {
  double column_width; /* at least; columns widen to fill the board */
  double lane_height;
} zooms[HR_BOARD_MOST_ZOOM + 1] = {{0.4, 1.2}, {2.5, 2.2}, {4.6, 2.2}, {6.5, 3.2}, {9, 4.2}};

G_DEFINE_FINAL_TYPE_WITH_CODE(HrBoard, hr_board, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
  PROP_ZOOM = 1,
  PROP_HADJUSTMENT,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

static double scrolled(HrBoard *self, GtkOrientation orientation)
{
  return self->adjustments[orientation] != NULL
             ? round(gtk_adjustment_get_value(self->adjustments[orientation]))
             : 0;
}

/* Edges are rounded, not sizes, so that cells line up. */
graphene_rect_t hr_board_area(HrBoard *self, HrBoardSpan span, double lane, double n_lanes)
{
  double x = round(span.from * self->column_width);
  double y = round(lane * self->lane_height);

  return GRAPHENE_RECT_INIT((float)(self->left + x - scrolled(self, GTK_ORIENTATION_HORIZONTAL)),
                            (float)(self->top + y - scrolled(self, GTK_ORIENTATION_VERTICAL)),
                            (float)(round(span.to * self->column_width) - x),
                            (float)(round((lane + n_lanes) * self->lane_height) - y));
}

double hr_board_column_at(HrBoard *self, double x)
{
  return (x - self->left + scrolled(self, GTK_ORIENTATION_HORIZONTAL)) / self->column_width;
}

double hr_board_lane_at(HrBoard *self, double y)
{
  return (y - self->top + scrolled(self, GTK_ORIENTATION_VERTICAL)) / self->lane_height;
}

HrBoardCell hr_board_cell_at(HrBoard *self, double x, double y)
{
  double column = hr_board_column_at(self, x);
  double lane = hr_board_lane_at(self, y);
  HrBoardCell cell = {HR_NONE, HR_NONE, (int)column};

  if (self->layout == NULL || x < self->left || y < self->top ||
      column >= self->layout->columns->len || !gtk_widget_contains(GTK_WIDGET(self), x, y))
    return cell;
  cell.row = hr_board_row_at(self->layout, lane);
  if (cell.row != HR_NONE) {
    const HrBoardRow *row = hr_board_row(self->layout, cell.row);

    cell.block = hr_board_block_at(row, column, (int)lane - row->top);
  }
  return cell;
}

char *hr_board_describe(HrBoard *self, HrBoardCell cell)
{
  const HrTimetable *timetable = self->layout->timetable;
  const HrBoardRow *row = hr_board_row(self->layout, cell.row);
  const HrBoardColumn *column = hr_board_column(self->layout, cell.column);
  const HrBoardBlock *block = cell.block != HR_NONE ? hr_board_block(row, cell.block) : NULL;
  g_autofree char *clock = hr_clock_format(block != NULL ? block->when.start : column->start);
  GString *text = g_string_new(hr_owner_name(timetable->term, row->owner));
  gsize label_bytes = 0;

  g_string_append_printf(text, ", %s %s: ", timetable->term->days[column->day].name, clock);
  if (block == NULL)
    return g_string_free(g_string_append(text, _("No class")), FALSE);

  g_autofree char *caption =
      hr_class_caption(timetable, block->class_index, &block->when, row->owner, 0, &label_bytes);
  g_string_append(text, caption);
  hr_text_add(text, "\n", hr_class_title(timetable->term, block->class_index));
  hr_text_add(text, "\n",
              self->state->troubles->marked[block->class_index] ? _("Breaks a rule") : "");
  return g_string_free(text, FALSE);
}

static graphene_rect_t cursor_area(HrBoard *self)
{
  const HrBoardRow *row = hr_board_row(self->layout, self->cursor.row);
  HrBoardSpan span = {self->cursor.column, self->cursor.column + 1};

  if (self->targets != NULL && self->target != HR_NONE)
    span = g_array_index(self->targets, HrBoardTarget, self->target).tab;
  else if (self->cursor.block != HR_NONE)
    return hr_board_area(self, hr_board_block(row, self->cursor.block)->span,
                         row->top + hr_board_block(row, self->cursor.block)->lane, 1);
  return hr_board_area(self, span, row->top, row->n_lanes);
}

static char *name_cursor(HrBoard *self)
{
  const HrEditingState *state = self->state;

  if (self->targets == NULL || state->aim == HR_NONE) {
    g_autofree char *lines = hr_board_describe(self, self->cursor);
    GString *name = g_string_new(lines);

    g_string_replace(name, "\n", ", ", 0);
    return g_string_free(name, FALSE);
  }

  g_autofree char *where =
      hr_booking_describe(state->timetable->term, state->selected, &state->aim_rooms);
  return hr_hint_name(where, state->verdict);
}

void hr_board_move_cursor(HrBoard *self, HrBoardCell cell, gboolean reveal)
{
  GtkWidget *last = self->spots[0];
  gboolean focused = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;

  self->cursor = cell;
  self->must_reveal |= reveal;
  self->spots[0] = self->spots[1];
  self->spots[1] = last;
  if (cell.row != HR_NONE) {
    g_autofree char *name = name_cursor(self);

    hr_widget_set_name(self->spots[0], name);
    gtk_widget_set_visible(self->spots[0], TRUE);
    if (focused)
      gtk_widget_grab_focus(self->spots[0]);
  }
  gtk_widget_set_visible(last, FALSE);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static HrBoardCell cell_of_class(HrBoard *self, int row, int c)
{
  int block = row != HR_NONE ? hr_board_find_block(hr_board_row(self->layout, row), c) : HR_NONE;

  if (block == HR_NONE)
    return (HrBoardCell){HR_NONE};
  return (HrBoardCell){row, block,
                       (int)hr_board_block(hr_board_row(self->layout, row), block)->span.from};
}

/* The selected class's, in the given row if it is there. Of a slot's several cells the cursor keeps
 * the one that it has. */
static HrBoardCell find_selected(HrBoard *self, int row)
{
  int c = self->state->selected;
  HrBoardCell cell = cell_of_class(self, row, c);

  if (cell.row != HR_NONE && cell.row == self->cursor.row && self->cursor.block != HR_NONE &&
      hr_board_block(hr_board_row(self->layout, row), self->cursor.block)->class_index == c)
    return self->cursor;
  for (int r = 0; c != HR_NONE && cell.row == HR_NONE && r < (int)self->layout->rows->len; r++)
    cell = cell_of_class(self, r, c);
  return cell;
}

static void relate(HrBoard *self, HrIndices people)
{
  const HrTimetable *timetable = self->layout->timetable;
  g_autoptr(GArray) list = hr_ints_new();

  for (int i = 0; i < people.n; i++) {
    HrIndices classes = hr_person_classes(timetable->term, timetable->places, people.at[i], list);

    for (int k = 0; k < classes.n; k++)
      self->related[classes.at[k]] = TRUE;
  }
}

static void on_selection_changed(HrBoard *self)
{
  int c = self->state->selected;

  g_clear_pointer(&self->related, g_free);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (self->layout == NULL || c == HR_NONE)
    return;

  const HrTimetable *timetable = self->layout->timetable;
  g_autoptr(GArray) list = hr_ints_new();

  self->related = g_new0(guint8, timetable->term->n_classes);
  for (guint i = 0; i < self->state->marked->len; i++)
    self->related[g_array_index(self->state->marked, int, i)] = TRUE;
  relate(self, timetable->term->classes[c].teachers);
  relate(self, hr_class_attendees(timetable->term, timetable->places, c, list));
}

static void scroll_to(GtkAdjustment *adjustment, double from, double size, double margin)
{
  double value = gtk_adjustment_get_value(adjustment);
  double page = gtk_adjustment_get_page_size(adjustment);

  if (from < 0 || from + size > page)
    gtk_adjustment_clamp_page(adjustment, value + from - MIN(margin, page / 4),
                              value + from + size + MIN(margin, page / 4));
}

static int line_height(GtkWidget *widget)
{
  g_autoptr(PangoLayout) text = gtk_widget_create_pango_layout(widget, "0");
  int height = 0;

  pango_layout_get_pixel_size(text, NULL, &height);
  return height;
}

/* What is at the top left stays there. */
static void configure(GtkAdjustment *adjustment, double whole, double page, double step)
{
  double old = gtk_adjustment_get_step_increment(adjustment);
  double value = gtk_adjustment_get_value(adjustment) * (old > 0 ? step / old : 1);

  page = MAX(page, 1);
  gtk_adjustment_configure(adjustment, value, 0, MAX(whole, page), step, page * 0.9, page);
}

static void fit(HrBoard *self, int width, int height)
{
  int line = line_height(GTK_WIDGET(self));
  int n_columns = MAX((int)self->layout->columns->len, 1);
  double old_width = self->column_width;
  int old_height = self->lane_height;

  if (self->left == 0)
    self->left = MAX(MIN(hr_board_measure_names(self), (int)(width * MOST_NAMES_SHARE)), 1);
  self->line_height = line;
  self->top = (int)(HEADING_LINES * line);
  self->lane_height = (int)(zooms[self->zoom].lane_height * line);
  self->column_width =
      MAX(zooms[self->zoom].column_width * line, (double)(width - self->left) / n_columns);
  if (self->column_width != old_width || self->lane_height != old_height)
    g_hash_table_remove_all(self->texts);
  configure(self->adjustments[GTK_ORIENTATION_HORIZONTAL], floor(n_columns * self->column_width),
            width - self->left, self->column_width);
  configure(self->adjustments[GTK_ORIENTATION_VERTICAL],
            (double)self->layout->n_lanes * self->lane_height, height - self->top,
            self->lane_height);
}

static void hr_board_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  HrBoard *self = HR_BOARD(widget);

  if (self->layout == NULL)
    return;
  fit(self, width, height);
  if (self->cursor.row == HR_NONE)
    return;

  graphene_rect_t area = cursor_area(self);
  if (self->must_reveal) {
    scroll_to(self->adjustments[GTK_ORIENTATION_HORIZONTAL], (double)area.origin.x - self->left,
              area.size.width, 2 * self->column_width);
    scroll_to(self->adjustments[GTK_ORIENTATION_VERTICAL], (double)area.origin.y - self->top,
              area.size.height, 2 * self->lane_height);
    area = cursor_area(self);
    self->must_reveal = FALSE;
  }
  gtk_widget_measure(self->spots[0], GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(self->spots[0],
                           &(GtkAllocation){(int)area.origin.x, (int)area.origin.y,
                                            (int)area.size.width, (int)area.size.height},
                           -1);
}

static gboolean hr_board_grab_focus(GtkWidget *widget)
{
  HrBoard *self = HR_BOARD(widget);

  return self->cursor.row != HR_NONE && gtk_widget_grab_focus(self->spots[0]);
}

/* The whole board is one stop for the Tab key. */
static gboolean hr_board_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_get_focus_child(widget) == NULL && hr_board_grab_focus(widget);
}

static gboolean hr_board_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                       GtkTooltip *tooltip)
{
  HrBoard *self = HR_BOARD(widget);
  HrBoardCell cell = hr_board_cell_at(self, MAX(x, self->left), y);

  if (cell.row == HR_NONE || self->targets != NULL || (x >= self->left && cell.block == HR_NONE))
    return FALSE;

  g_autofree char *text = hr_board_describe(self, cell);
  gtk_tooltip_set_text(tooltip, x >= self->left
                                    ? text
                                    : hr_owner_name(self->layout->timetable->term,
                                                    hr_board_row(self->layout, cell.row)->owner));
  return TRUE;
}

static void hr_board_css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS(hr_board_parent_class)->css_changed(widget, change);
  if (HR_BOARD(widget)->texts != NULL)
    g_hash_table_remove_all(HR_BOARD(widget)->texts);
}

static void on_scrolled(HrBoard *self)
{
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void hr_board_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  HrBoard *self = HR_BOARD(object);

  if (id == PROP_ZOOM) {
    self->zoom = g_value_get_int(value);
    on_scrolled(self);
  } else if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT) {
    GtkAdjustment **adjustment = &self->adjustments[id == PROP_VADJUSTMENT];

    if (*adjustment != NULL)
      g_signal_handlers_disconnect_by_data(*adjustment, self);
    if (g_set_object(adjustment, g_value_get_object(value)) && *adjustment != NULL)
      hr_follow(*adjustment, "value-changed", on_scrolled, self);
  }
}

static void hr_board_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  HrBoard *self = HR_BOARD(object);

  if (id == PROP_ZOOM)
    g_value_set_int(value, self->zoom);
  else if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object(value, self->adjustments[id == PROP_VADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void hr_board_dispose(GObject *object)
{
  HrBoard *self = HR_BOARD(object);

  if (self->editing != NULL)
    g_signal_handlers_disconnect_by_data(self->editing, self);
  g_clear_object(&self->editing);
  for (int i = 0; i < 2; i++) {
    g_clear_pointer(&self->spots[i], gtk_widget_unparent);
    g_clear_object(&self->adjustments[i]);
  }
  g_clear_pointer(&self->layout, hr_board_layout_free);
  g_clear_pointer(&self->texts, g_hash_table_unref);
  g_clear_pointer(&self->room_hints, g_hash_table_unref);
  g_clear_pointer(&self->targets, g_array_unref);
  g_clear_pointer(&self->related, g_free);
  G_OBJECT_CLASS(hr_board_parent_class)->dispose(object);
}

static void hr_board_class_init(HrBoardClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  object_class->dispose = hr_board_dispose;
  object_class->set_property = hr_board_set_property;
  object_class->get_property = hr_board_get_property;
  widget_class->size_allocate = hr_board_size_allocate;
  widget_class->snapshot = hr_board_paint;
  widget_class->focus = hr_board_focus;
  widget_class->grab_focus = hr_board_grab_focus;
  widget_class->query_tooltip = hr_board_query_tooltip;
  widget_class->css_changed = hr_board_css_changed;
  gtk_widget_class_set_css_name(widget_class, "board");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);

  g_object_class_install_property(
      object_class, PROP_ZOOM,
      g_param_spec_int("zoom", NULL, NULL, 0, HR_BOARD_MOST_ZOOM, USUAL_ZOOM,
                       G_PARAM_READWRITE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS));
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  g_signal_new("class-selected", HR_TYPE_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

static void hr_board_init(HrBoard *self)
{
  self->texts = g_hash_table_new_full(NULL, NULL, NULL, g_object_unref);
  self->room_hints = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  self->cursor.row = self->pressed.row = HR_NONE;
  self->column_width = self->lane_height = 1;
  for (int i = 0; i < 2; i++) {
    self->spots[i] = g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_GRID_CELL,
                                  "focusable", TRUE, "can-target", FALSE, "visible", FALSE, NULL);
    gtk_widget_set_parent(self->spots[i], GTK_WIDGET(self));
  }
  g_object_set(self, "overflow", GTK_OVERFLOW_HIDDEN, "has-tooltip", TRUE, NULL);
  hr_board_add_controllers(self);
}

void hr_board_set_editing(HrBoard *self, HrEditing *editing)
{
  self->editing = g_object_ref(editing);
  self->state = hr_editing_state(editing);
  hr_follow(editing, "selection-changed", on_selection_changed, self);
  hr_follow(editing, "hold-changed", hr_board_follow_hold, self);
  hr_follow(editing, "aim-changed", hr_board_follow_aim, self);
}

/* The row of the owner whose row had the cursor, or else the first. */
static int follow_row(const HrBoardLayout *from, int row, const HrBoardLayout *to)
{
  if (from == NULL || row == HR_NONE)
    return 0;

  const char *name = hr_owner_name(from->timetable->term, hr_board_row(from, row)->owner);
  return MAX(hr_board_find_row(to, hr_owner_find(to->timetable->term, from->kind, name)), 0);
}

void hr_board_show(HrBoard *self, HrBoardLayout *layout)
{
  HrBoardLayout *old = self->layout;
  gboolean other_rows = old == NULL || layout == NULL || old->kind != layout->kind ||
                        old->rows->len != layout->rows->len;
  HrBoardCell cell = {HR_NONE, HR_NONE};

  self->layout = layout;
  self->pressed.row = HR_NONE;
  g_clear_pointer(&self->targets, g_array_unref);
  g_hash_table_remove_all(self->texts);
  if (layout != NULL && layout->rows->len > 0 && layout->columns->len > 0) {
    int row = follow_row(old, self->cursor.row, layout);
    int column = MIN(self->cursor.column, (int)layout->columns->len - 1);

    self->cursor.block = HR_NONE;
    cell = find_selected(self, row);
    if (cell.row == HR_NONE)
      cell = (HrBoardCell){row, hr_board_block_at(hr_board_row(layout, row), column + 0.5, -1),
                           column};
  }
  if (other_rows || old->timetable->term != layout->timetable->term)
    self->left = 0;
  g_clear_pointer(&old, hr_board_layout_free);
  hr_board_move_cursor(self, cell, other_rows);
  on_selection_changed(self);
  if (self->state->hints != NULL)
    hr_board_follow_hold(self);
}

gboolean hr_board_reveal(HrBoard *self, HrOwner owner)
{
  int c = self->state->selected;
  int row = owner.index != HR_NONE ? hr_board_find_row(self->layout, owner) : HR_NONE;
  HrBoardCell cell = find_selected(self, row != HR_NONE ? row : self->cursor.row);

  /* A class without a place can be put down in any view. */
  if (c != HR_NONE && self->state->timetable->places[c].start == HR_NONE)
    return TRUE;
  if (c == HR_NONE && row != HR_NONE)
    cell = (HrBoardCell){
        row, hr_board_block_at(hr_board_row(self->layout, row), self->cursor.column + 0.5, -1),
        self->cursor.column};
  if (self->pressed.row != HR_NONE)
    cell = self->pressed;
  if (cell.row != HR_NONE)
    hr_board_move_cursor(self, cell, self->pressed.row == HR_NONE);
  return cell.row != HR_NONE;
}
