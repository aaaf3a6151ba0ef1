/* The pointer and the keyboard on the board, and the targets of a held class. */
#include "app/shell/widgets.h"
#include "app/timetable/board-private.h"

#include <math.h>

/* A drag scrolls within so many pixels of an edge, by this share of its depth there each frame. */
#define EDGE 28
#define EDGE_SPEED 0.4

static const HrBoardTarget *target_at(HrBoard *self, int index)
{
  return &g_array_index(self->targets, HrBoardTarget, index);
}

/* A class in several rooms exchanges the one in whose row it was taken. */
static HrBooking booking_for(HrBoard *self, int row, int start)
{
  HrBooking booking = hr_timetable_booking(self->state->timetable, self->state->selected);
  int room = hr_board_row(self->layout, row)->owner.index;

  if (!self->by_room)
    return (HrBooking){start};
  if (booking.n_rooms <= 1)
    return (HrBooking){start, 1, {room}};
  booking.start = start;
  for (int i = 0; i < booking.n_rooms && !hr_booking_has_room(&booking, room); i++)
    if (booking.rooms[i] == hr_board_row(self->layout, self->held_row)->owner.index)
      booking.rooms[i] = room;
  return booking;
}

const HrHint *hr_board_hint(HrBoard *self, int row, int start)
{
  if (!self->by_room)
    return &self->state->hints[start];

  gpointer key = GSIZE_TO_POINTER((gsize)row * self->state->timetable->term->n_starts + start);
  HrHint *hint = g_hash_table_lookup(self->room_hints, key);

  if (hint == NULL) {
    HrBooking booking = booking_for(self, row, start);

    hint = g_new(HrHint, 1);
    *hint = hr_adviser_hint_in(hr_editing_adviser(self->editing), self->state->selected, &booking);
    g_hash_table_insert(self->room_hints, key, hint);
  }
  return hint;
}

static void aim(HrBoard *self, int row, int target, gboolean reveal)
{
  HrBooking booking = booking_for(self, row, target_at(self, target)->start);

  if (!self->by_room)
    row = self->cursor.row;
  if (target == self->target && row == self->cursor.row)
    return;
  self->target = target;
  self->cursor = (HrBoardCell){row, HR_NONE, (int)target_at(self, target)->tab.from};
  hr_editing_aim_in(self->editing, &booking);
  hr_board_move_cursor(self, self->cursor, reveal);
}

static gboolean aim_at(HrBoard *self, double x, double y)
{
  HrBoardCell cell = hr_board_cell_at(self, x, y);
  double column = hr_board_column_at(self, x);

  if (self->targets == NULL || cell.row == HR_NONE)
    return FALSE;

  const HrBoardRow *row = hr_board_row(self->layout, cell.row);
  double share = (hr_board_lane_at(self, y) - row->top) / row->n_lanes;

  for (int i = 0; i < (int)self->targets->len; i++) {
    const HrBoardTarget *target = target_at(self, i);

    if (target->tab.from <= column && column < target->tab.to &&
        target->lane == (int)(share * target->n_lanes)) {
      aim(self, cell.row, i, FALSE);
      return TRUE;
    }
  }
  return FALSE;
}

static int find_held_row(HrBoard *self)
{
  if (hr_board_row_has(self->layout, self->cursor.row, self->state->selected))
    return self->cursor.row;
  for (int row = 0; self->layout->kind != HR_OWNER_ROOM && row < (int)self->layout->rows->len;
       row++)
    if (hr_board_row_has(self->layout, row, self->state->selected))
      return row;
  return HR_NONE;
}

void hr_board_follow_hold(HrBoard *self)
{
  gboolean was_holding = self->targets != NULL;

  g_clear_pointer(&self->targets, g_array_unref);
  g_hash_table_remove_all(self->room_hints);
  if (self->layout == NULL || self->cursor.row == HR_NONE ||
      !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  if (self->state->hints == NULL) {
    const HrBoardRow *row = hr_board_row(
        self->layout, was_holding && self->held_row != HR_NONE ? self->held_row : self->cursor.row);
    int block = hr_board_find_block(row, self->state->selected);
    int column =
        block != HR_NONE ? (int)hr_board_block(row, block)->span.from : self->cursor.column;

    hr_board_move_cursor(
        self, (HrBoardCell){(int)(row - hr_board_row(self->layout, 0)), block, column}, FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    return;
  }

  const HrClass *class = &self->state->timetable->term->classes[self->state->selected];
  self->held_row = find_held_row(self);
  self->by_room = self->layout->kind == HR_OWNER_ROOM && class->rooms.n + class->suites.n > 0 &&
                  (class->most_rooms == 1 || self->held_row != HR_NONE);
  self->targets = hr_board_targets(self->layout, self->state->selected);
  self->target = HR_NONE;
  if (self->held_row != HR_NONE && self->held_row != self->cursor.row) {
    self->cursor = (HrBoardCell){self->held_row, HR_NONE, self->cursor.column};
    self->must_reveal = TRUE;
  }
  gtk_widget_grab_focus(GTK_WIDGET(self));
  hr_board_follow_aim(self);
}

/* The editing aims at first by itself, and at no room. */
void hr_board_follow_aim(HrBoard *self)
{
  int nearest = HR_NONE;

  if (self->targets == NULL || self->target != HR_NONE)
    return;
  for (int i = 0; i < (int)self->targets->len; i++)
    if (target_at(self, i)->start == self->state->aim &&
        (nearest == HR_NONE || target_at(self, i)->tab.from < self->cursor.column + 1))
      nearest = i;
  if (nearest != HR_NONE)
    aim(self, self->cursor.row, nearest, FALSE);
}

static int class_in(HrBoard *self, HrBoardCell cell)
{
  if (cell.row == HR_NONE || cell.block == HR_NONE)
    return HR_NONE;
  return hr_board_block(hr_board_row(self->layout, cell.row), cell.block)->class_index;
}

static void go_to(HrBoard *self, HrBoardCell cell, gboolean reveal)
{
  hr_board_move_cursor(self, cell, reveal);
  hr_editing_select(self->editing, class_in(self, cell));
  if (cell.block != HR_NONE)
    g_signal_emit_by_name(self, "class-selected");
}

/* HrBoardCell: the row's blocks, and among them the columns that none of them covers. */
static GArray *list_stops(HrBoard *self, int at)
{
  const HrBoardRow *row = hr_board_row(self->layout, at);
  GArray *stops = g_array_new(FALSE, FALSE, sizeof(HrBoardCell));
  int block = 0;

  for (int column = 0; column < (int)self->layout->columns->len; column++) {
    if (hr_board_block_at(row, column + 0.5, -1) == HR_NONE)
      g_array_append_vals(stops, &(HrBoardCell){at, HR_NONE, column}, 1);
    for (; block < (int)row->blocks->len && hr_board_block(row, block)->span.from < column + 1;
         block++)
      g_array_append_vals(stops, &(HrBoardCell){at, block, column}, 1);
  }
  return stops;
}

static void step_along(HrBoard *self, int steps)
{
  g_autoptr(GArray) stops = list_stops(self, self->cursor.row);
  int at = 0;

  for (int i = 0; i < (int)stops->len; i++) {
    HrBoardCell stop = g_array_index(stops, HrBoardCell, i);

    if (self->cursor.block != HR_NONE ? stop.block == self->cursor.block
                                      : stop.column <= self->cursor.column)
      at = i;
  }
  go_to(self, g_array_index(stops, HrBoardCell, CLAMP(at + steps, 0, (int)stops->len - 1)), TRUE);
}

static void step(HrBoard *self, int down, int right)
{
  int row = CLAMP(self->cursor.row + down, 0, (int)self->layout->rows->len - 1);
  int column = self->cursor.column;

  if (self->targets != NULL && self->targets->len > 0)
    aim(self, row, CLAMP(self->target + right, 0, (int)self->targets->len - 1), TRUE);
  else if (right != 0)
    step_along(self, right);
  else
    go_to(self,
          (HrBoardCell){row, hr_board_block_at(hr_board_row(self->layout, row), column + 0.5, -1),
                        column},
          TRUE);
}

/* To the first column of the next day or of the one before. */
static void step_day(HrBoard *self, int direction)
{
  int n = (int)self->layout->columns->len;
  int day = hr_board_column(self->layout, self->cursor.column)->day + direction;
  int column = 0;
  int target = 0;

  while (column < n - 1 && hr_board_column(self->layout, column)->day < day)
    column++;
  while (self->targets != NULL && target < (int)self->targets->len - 1 &&
         target_at(self, target)->tab.from < column)
    target++;
  if (self->targets == NULL)
    self->cursor.column = column;
  step(self, 0, self->targets != NULL ? target - self->target : 0);
}

static void activate(HrBoard *self)
{
  if (self->targets != NULL)
    hr_editing_put_down(self->editing);
  else if (class_in(self, self->cursor) != HR_NONE)
    hr_editing_hold(self->editing, class_in(self, self->cursor));
}

static gboolean on_key(HrBoard *self, guint key, guint code, GdkModifierType state)
{
  HrGridKey meaning = hr_grid_key(key, state);
  int page = MAX((gtk_widget_get_height(GTK_WIDGET(self)) - self->top) / self->lane_height - 1, 1);

  if (self->cursor.row == HR_NONE)
    return FALSE;
  if ((state & GDK_CONTROL_MASK) && (key == GDK_KEY_Left || key == GDK_KEY_Right))
    step_day(self, key == GDK_KEY_Left ? -1 : 1);
  else if (key == GDK_KEY_Escape && self->targets == NULL && self->state->selected != HR_NONE)
    hr_editing_select(self->editing, HR_NONE);
  else if (meaning.activates)
    activate(self);
  else if (meaning.down != 0 || meaning.right != 0)
    step(self, meaning.down, meaning.right);
  else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    step(self, key == GDK_KEY_Page_Up ? -page : page, 0);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    step(self, 0, key == GDK_KEY_Home ? -G_MAXINT16 : G_MAXINT16);
  else
    return FALSE;
  return TRUE;
}

static void on_click(HrBoard *self, int n_presses, double x, double y)
{
  HrBoardCell cell = hr_board_cell_at(self, x, y);

  if (cell.row == HR_NONE)
    return;
  if (self->targets == NULL)
    go_to(self, cell, FALSE);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (self->targets != NULL ? aim_at(self, x, y) : n_presses == 2)
    activate(self);
}

/* GTK repeats the last motion whenever widgets move, which must not undo the arrow keys. Once a
 * drop is refused, the pointer must be able to cross the board to the ways of making room. */
static void on_motion(HrBoard *self, double x, double y)
{
  gboolean moved = x != self->pointer[0] || y != self->pointer[1];

  self->pointer[0] = x;
  self->pointer[1] = y;
  if (moved && self->state->chains == NULL)
    aim_at(self, x, y);
}

static gboolean on_scroll(HrBoard *self, double dx, double dy, GtkEventController *controller)
{
  if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
    return FALSE;
  g_object_set(self, "zoom", CLAMP(self->zoom + (dy < 0) - (dy > 0), 0, HR_BOARD_MOST_ZOOM), NULL);
  return TRUE;
}

void hr_board_add_controllers(HrBoard *self)
{
  const struct {
    GtkEventController *controller;
    const char *signal;
    GCallback handler;
  } all[] = {
      {gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key)},
      {GTK_EVENT_CONTROLLER(gtk_gesture_click_new()), "released", G_CALLBACK(on_click)},
      {gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion)},
      {gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
       G_CALLBACK(on_scroll)},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(all); i++) {
    g_signal_connect_swapped(all[i].controller, all[i].signal, all[i].handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), all[i].controller);
  }
}

static gboolean scroll_at_edges(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  HrBoard *self = HR_BOARD(widget);
  const int headings[] = {self->left, self->top};

  if (self->targets == NULL || !gtk_widget_contains(widget, self->pointer[0], self->pointer[1]))
    return G_SOURCE_CONTINUE;
  /* Only between rooms is there anything to be had in other rows. */
  for (GtkOrientation way = 0;
       way <= (self->by_room ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL); way++) {
    double before = MIN(headings[way] - self->pointer[way], EDGE);
    double after = self->pointer[way] - (gtk_widget_get_size(widget, way) - EDGE);

    gtk_adjustment_set_value(self->adjustments[way],
                             gtk_adjustment_get_value(self->adjustments[way]) +
                                 EDGE_SPEED * (MAX(after, 0) - MAX(before, 0)));
  }
  aim_at(self, self->pointer[0], self->pointer[1]);
  return G_SOURCE_CONTINUE;
}

int hr_board_press(HrBoard *self, double x, double y)
{
  HrBoardCell cell = hr_board_cell_at(self, x, y);

  /* The class is to be held in the row where it is taken, and nothing is to scroll then. */
  self->pressed = class_in(self, cell) != HR_NONE ? cell : (HrBoardCell){HR_NONE};
  return class_in(self, cell);
}

gboolean hr_board_drag_to(HrBoard *self, double x, double y)
{
  self->pointer[0] = x;
  self->pointer[1] = y;
  if (self->drag_tick == 0)
    self->drag_tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_at_edges, NULL, NULL);
  return aim_at(self, x, y);
}

void hr_board_end_drag(HrBoard *self)
{
  if (self->drag_tick != 0)
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->drag_tick);
  self->drag_tick = 0;
  self->pressed.row = HR_NONE;
}
