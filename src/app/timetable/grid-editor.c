#include "app/timetable/grid-editor.h"

#include "adjust/figures.h"
#include "app/shell/widgets.h"
#include "formats/print/caption.h"
#include "model/division.h"

#include <math.h>

#define GHOST_OFFSET 14

#define HR_TYPE_GRID_EDITOR (hr_grid_editor_get_type())
G_DECLARE_FINAL_TYPE(HrGridEditor, hr_grid_editor, HR, GRID_EDITOR, GObject)

struct _HrGridEditor {
  GObject parent_instance;
  HrEditing *editing;
  const HrEditingState *state;
  HrWeekView *view;
  HrWeekGrid *grid;
  HrWeekTargets *targets;
  GtkWidget *stage;
  GtkWidget *ghost; /* follows the pointer */
  int pressed;      /* the class under the button that is down, or HR_NONE */
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE(HrGridEditor, hr_grid_editor, G_TYPE_OBJECT)

static const struct {
  const char *look;
  const char *sign;
} hint_kinds[] = {
    [HR_HINT_HERE] = {"here", "●"},
    [HR_HINT_MOVE] = {"move", "✓"},
    [HR_HINT_SWAP] = {"swap", "⇄"},
    [HR_HINT_REFUSED] = {"refused", "✕"},
};

/* "✓ ▲2.5 = ▼1": the objectives in their order, better, unchanged or worse. */
static char *badge_text(const HrTerm *term, const HrHint *hint)
{
  GString *text = g_string_new(hint_kinds[hint->kind].sign);

  for (int i = 0; hint->n_placements > 0 && i < term->n_objectives; i++) {
    double amount = fabs((double)hint->change[i] / HR_VALUE_ONE);
    g_autofree char *figure = hr_figure_format(amount >= 1 ? round(amount * 10) / 10 : amount);
    gboolean better = (hint->change[i] > 0) == term->objectives[i].most;
    if (hint->change[i] == 0)
      g_string_append(text, " =");
    else
      g_string_append_printf(text, " %s\u2060%s", better ? "▲" : "▼", figure);
  }
  return g_string_free(text, FALSE);
}

static char *name_target(const HrTerm *term, int start, const char *sentences)
{
  g_autofree char *when = hr_term_describe_period(term, start);

  return g_strdelimit(g_strdup_printf("%s: %s", when, sentences), "\n", ' ');
}

static void add_target(HrGridEditor *self, int start)
{
  const HrTerm *term = self->state->timetable->term;
  const HrHint *hint = &self->state->hints[start];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n_meetings = hr_term_meetings(term, self->state->selected, start, meetings);
  g_autofree char *badge = badge_text(term, hint);
  g_autofree char *sentences = hr_editing_describe_hint(self->editing, hint);
  g_autofree char *name = name_target(term, start, sentences);

  hr_week_targets_add(self->targets, &(HrTarget){start, meetings, n_meetings,
                                                 hint_kinds[hint->kind].look, badge, name});
}

static void show_aim(HrGridEditor *self)
{
  const HrEditingState *state = self->state;
  g_autofree char *name = name_target(state->timetable->term, state->aim, state->verdict);

  hr_week_targets_aim(self->targets, state->aim, name);
}

static void show_selection(HrGridEditor *self)
{
  hr_week_grid_mark(self->grid, self->state->marked);
}

/* Also after another week is picked, since a class can be carried from one week to another. */
static void show_targets(HrGridEditor *self)
{
  const HrEditingState *state = self->state;

  hr_week_grid_clear_targets(self->grid);
  show_selection(self);
  if (state->hints == NULL || hr_week_view_get_owner(self->view).index == HR_NONE)
    return;
  for (int start = 0; start < state->timetable->term->n_starts; start++)
    if (hr_term_is_own_start(state->timetable->term, state->selected, start))
      add_target(self, start);
  if (state->aim != HR_NONE)
    show_aim(self);
}

static void on_hold_changed(HrGridEditor *self)
{
  show_targets(self);

  gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void on_timetable_changed(HrGridEditor *self)
{
  hr_week_view_set_timetable(self->view, self->state->timetable);
}

static gboolean week_has(const HrTimetable *timetable, HrOwner owner, int class_index)
{
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);

  for (guint i = 0; i < classes->len; i++)
    if (g_array_index(classes, int, i) == class_index)
      return TRUE;
  return FALSE;
}

static void on_show_week(HrGridEditor *self, int kind, int index)
{
  const HrTimetable *timetable = self->state->timetable;
  HrOwner owner = index != HR_NONE ? (HrOwner){kind, index} : hr_week_view_get_owner(self->view);
  int c = self->state->selected;

  if (index == HR_NONE && c != HR_NONE &&
      (owner.index == HR_NONE || !week_has(timetable, owner, c))) {
    const HrClass *class = &timetable->term->classes[c];
    g_autoptr(GArray) list = hr_ints_new();
    HrIndices attendees = hr_class_attendees(timetable->term, timetable->places, c, list);
    HrIndices people = attendees.n > 0 ? attendees : class->teachers;

    if (people.n > 0)
      owner = hr_owner_of_person(timetable->term, people.at[0]);
    else if (timetable->places[c].room != HR_NONE)
      owner = (HrOwner){HR_OWNER_ROOM, timetable->places[c].room};
  }
  hr_week_view_set_owner(self->view, owner);
}

/* Once a drop is refused, the pointer must be able to cross the grid to the ways of making room. */
static void on_hover(HrGridEditor *self, int start)
{
  if (self->state->chains == NULL)
    hr_editing_aim(self->editing, start);
}

static void on_drag_begin(HrGridEditor *self, double x, double y, GtkGesture *gesture)
{
  self->pressed = hr_widget_pick_class(self->stage, x, y);
  if (self->pressed == HR_NONE)
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_DENIED);
}

static void start_dragging(HrGridEditor *self, GtkGesture *gesture)
{
  g_autofree char *label = hr_class_label(self->state->timetable->term, self->pressed);

  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  hr_editing_hold(self->editing, self->pressed);
  self->pressed = HR_NONE;
  self->dragging = self->state->hints != NULL;
  gtk_label_set_text(GTK_LABEL(self->ghost), label);
}

static int target_under(HrGridEditor *self, GtkGestureDrag *gesture, double *x, double *y)
{
  double start_x = 0;
  double start_y = 0;

  gtk_gesture_drag_get_start_point(gesture, &start_x, &start_y);
  *x += start_x;
  *y += start_y;
  return hr_week_targets_pick(self->targets, self->stage, *x, *y);
}

static void on_drag_update(HrGridEditor *self, double x, double y, GtkGestureDrag *gesture)
{
  if (self->pressed != HR_NONE && gtk_drag_check_threshold(self->stage, 0, 0, (int)x, (int)y))
    start_dragging(self, GTK_GESTURE(gesture));
  gtk_widget_set_visible(self->ghost, self->dragging && self->state->hints != NULL);
  if (!self->dragging)
    return;

  int start = target_under(self, gesture, &x, &y);
  if (gtk_widget_get_direction(self->stage) == GTK_TEXT_DIR_RTL)
    x = gtk_widget_get_width(self->stage) - x;
  gtk_widget_set_margin_start(self->ghost, MAX((int)x + GHOST_OFFSET, 0));
  gtk_widget_set_margin_top(self->ghost, MAX((int)y + GHOST_OFFSET, 0));
  if (start == HR_NONE || start == self->state->aim)
    return;
  hr_editing_aim(self->editing, start);
  /* The focus scrolls a cell that is half hidden into view. */
  gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void on_drag_end(HrGridEditor *self, double x, double y, GtkGestureDrag *gesture)
{
  int start = target_under(self, gesture, &x, &y);
  gboolean dragged = self->dragging;

  self->dragging = FALSE;
  self->pressed = HR_NONE;
  gtk_widget_set_visible(self->ghost, FALSE);
  if (dragged && start != HR_NONE)
    hr_editing_drop(self->editing, start);
  else if (dragged)
    hr_editing_release(self->editing);
}

/* An interrupted drag must not drop the class wherever it happens to be. */
static void on_drag_cancel(HrGridEditor *self)
{
  if (self->dragging)
    hr_editing_release(self->editing);
}

static gboolean on_key(HrGridEditor *self, guint key)
{
  if (key != GDK_KEY_Escape || self->state->hints == NULL)
    return FALSE;
  hr_editing_release(self->editing);
  return TRUE;
}

static void hr_grid_editor_finalize(GObject *object)
{
  g_object_unref(HR_GRID_EDITOR(object)->editing);
  G_OBJECT_CLASS(hr_grid_editor_parent_class)->finalize(object);
}

static void hr_grid_editor_class_init(HrGridEditorClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_grid_editor_finalize;
}

static void hr_grid_editor_init(HrGridEditor *self)
{
  self->pressed = HR_NONE;
}

static void add_controllers(HrGridEditor *self)
{
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
  GtkEventController *keys = gtk_event_controller_key_new();

  gtk_event_controller_set_propagation_phase(drag, GTK_PHASE_CAPTURE);
  hr_follow(drag, "drag-begin", on_drag_begin, self);
  hr_follow(drag, "drag-update", on_drag_update, self);
  hr_follow(drag, "drag-end", on_drag_end, self);
  hr_follow(drag, "cancel", on_drag_cancel, self);
  hr_follow(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(self->stage, drag);
  gtk_widget_add_controller(self->stage, keys);
}

void hr_grid_editor_attach(HrWeekView *view, GtkOverlay *stage, HrEditing *editing)
{
  HrGridEditor *self = g_object_new(HR_TYPE_GRID_EDITOR, NULL);

  self->editing = g_object_ref(editing);
  self->state = hr_editing_state(editing);
  self->view = view;
  self->grid = hr_week_view_get_grid(view);
  self->targets = hr_week_grid_get_targets(self->grid);
  self->stage = GTK_WIDGET(stage);
  self->ghost = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "can-target", FALSE, "halign",
                             GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(self->ghost, "held-class");
  gtk_overlay_add_overlay(stage, self->ghost);
  gtk_overlay_set_clip_overlay(stage, self->ghost, TRUE);
  g_object_set_data_full(G_OBJECT(stage), "grid-editor", self, g_object_unref);

  add_controllers(self);
  hr_follow(editing, "timetable-changed", on_timetable_changed, self);
  hr_follow(editing, "selection-changed", show_selection, self);
  hr_follow(editing, "hold-changed", on_hold_changed, self);
  hr_follow(editing, "aim-changed", show_aim, self);
  hr_follow(editing, "show-week", on_show_week, self);
  hr_follow(view, "owner-changed", show_targets, self);
  hr_follow(self->targets, "hovered", on_hover, self);
  hr_follow(self->grid, "class-selected", hr_editing_select, editing);
  hr_follow(self->grid, "class-activated", hr_editing_hold, editing);
  hr_follow(self->targets, "focused", hr_editing_aim, editing);
  hr_follow(self->targets, "activated", hr_editing_drop, editing);
}
