#include "app/timetable/dragging.h"

#include "app/shell/widgets.h"
#include "formats/print/caption.h"

#define GHOST_OFFSET 14

#define HR_TYPE_DRAGGING (hr_dragging_get_type())
G_DECLARE_FINAL_TYPE(HrDragging, hr_dragging, HR, DRAGGING, GObject)

struct _HrDragging {
  GObject parent_instance;
  HrEditing *editing;
  const HrEditingState *state;
  GtkWidget *stage;
  HrWeekGrid *week;
  HrBoard *board;
  GtkWidget *ghost; /* follows the pointer */
  int pressed;      /* the class under the button that is down, or HR_NONE */
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE(HrDragging, hr_dragging, G_TYPE_OBJECT)

/* Turns a position on the stage into one on the board, if that is shown. */
static gboolean to_board(HrDragging *self, double *x, double *y)
{
  return gtk_widget_get_mapped(GTK_WIDGET(self->board)) &&
         gtk_widget_translate_coordinates(self->stage, GTK_WIDGET(self->board), *x, *y, x, y);
}

/* Says whether there is a target at that position on the stage. */
static gboolean aim_at(HrDragging *self, double x, double y)
{
  if (to_board(self, &x, &y))
    return hr_board_drag_to(self->board, x, y);

  int start = hr_week_targets_pick(hr_week_grid_get_targets(self->week), self->stage, x, y);
  if (start != HR_NONE && start != self->state->aim) {
    hr_editing_aim(self->editing, start);
    /* The focus scrolls a cell that is half hidden into view. */
    gtk_widget_grab_focus(GTK_WIDGET(self->week));
  }
  return start != HR_NONE;
}

static void on_begin(HrDragging *self, double x, double y, GtkGesture *gesture)
{
  GtkWidget *under = gtk_widget_pick(self->stage, x, y, GTK_PICK_DEFAULT);

  self->pressed = hr_widget_pick_class(self->stage, x, y);
  if (under == GTK_WIDGET(self->board) && to_board(self, &x, &y))
    self->pressed = hr_board_press(self->board, x, y);
  if (self->pressed == HR_NONE)
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_DENIED);
}

static void start_dragging(HrDragging *self, GtkGesture *gesture)
{
  g_autofree char *label = hr_class_label(self->state->timetable->term, self->pressed);

  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  hr_editing_hold(self->editing, self->pressed);
  self->pressed = HR_NONE;
  self->dragging = self->state->hints != NULL;
  gtk_label_set_text(GTK_LABEL(self->ghost), label);
}

static void add_start_point(GtkGestureDrag *gesture, double *x, double *y)
{
  double start_x = 0;
  double start_y = 0;

  gtk_gesture_drag_get_start_point(gesture, &start_x, &start_y);
  *x += start_x;
  *y += start_y;
}

static void on_update(HrDragging *self, double x, double y, GtkGestureDrag *gesture)
{
  if (self->pressed != HR_NONE && gtk_drag_check_threshold(self->stage, 0, 0, (int)x, (int)y))
    start_dragging(self, GTK_GESTURE(gesture));
  gtk_widget_set_visible(self->ghost, self->dragging && self->state->hints != NULL);
  if (!self->dragging)
    return;

  add_start_point(gesture, &x, &y);
  aim_at(self, x, y);
  if (gtk_widget_get_direction(self->stage) == GTK_TEXT_DIR_RTL)
    x = gtk_widget_get_width(self->stage) - x;
  gtk_widget_set_margin_start(self->ghost, MAX((int)x + GHOST_OFFSET, 0));
  gtk_widget_set_margin_top(self->ghost, MAX((int)y + GHOST_OFFSET, 0));
}

static void on_end(HrDragging *self, double x, double y, GtkGestureDrag *gesture)
{
  gboolean dragged = self->dragging;

  add_start_point(gesture, &x, &y);
  gboolean on_target = dragged && aim_at(self, x, y);
  self->dragging = FALSE;
  self->pressed = HR_NONE;
  hr_board_end_drag(self->board);
  gtk_widget_set_visible(self->ghost, FALSE);
  if (on_target)
    hr_editing_put_down(self->editing);
  else if (dragged)
    hr_editing_release(self->editing);
}

/* An interrupted drag must not drop the class wherever it happens to be. */
static void on_cancel(HrDragging *self)
{
  if (self->dragging)
    hr_editing_release(self->editing);
}

static gboolean on_key(HrDragging *self, guint key)
{
  if (key != GDK_KEY_Escape || self->state->hints == NULL)
    return FALSE;
  hr_editing_release(self->editing);
  return TRUE;
}

static void hr_dragging_finalize(GObject *object)
{
  g_object_unref(HR_DRAGGING(object)->editing);
  G_OBJECT_CLASS(hr_dragging_parent_class)->finalize(object);
}

static void hr_dragging_class_init(HrDraggingClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_dragging_finalize;
}

static void hr_dragging_init(HrDragging *self)
{
  self->pressed = HR_NONE;
}

void hr_dragging_attach(GtkOverlay *stage, HrEditing *editing, HrWeekGrid *week, HrBoard *board)
{
  HrDragging *self = g_object_new(HR_TYPE_DRAGGING, NULL);
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
  GtkEventController *keys = gtk_event_controller_key_new();

  self->editing = g_object_ref(editing);
  self->state = hr_editing_state(editing);
  self->stage = GTK_WIDGET(stage);
  self->week = week;
  self->board = board;
  self->ghost = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "can-target", FALSE, "halign",
                             GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(self->ghost, "held-class");
  gtk_overlay_add_overlay(stage, self->ghost);
  gtk_overlay_set_clip_overlay(stage, self->ghost, TRUE);
  g_object_set_data_full(G_OBJECT(stage), "dragging", self, g_object_unref);

  gtk_event_controller_set_propagation_phase(drag, GTK_PHASE_CAPTURE);
  hr_follow(drag, "drag-begin", on_begin, self);
  hr_follow(drag, "drag-update", on_update, self);
  hr_follow(drag, "drag-end", on_end, self);
  hr_follow(drag, "cancel", on_cancel, self);
  hr_follow(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(self->stage, drag);
  gtk_widget_add_controller(self->stage, keys);
}
