#include "app/timetable/grid-editor.h"

#include "app/shell/widgets.h"
#include "app/timetable/hint-words.h"
#include "model/division.h"

#define HR_TYPE_GRID_EDITOR (hr_grid_editor_get_type())
G_DECLARE_FINAL_TYPE(HrGridEditor, hr_grid_editor, HR, GRID_EDITOR, GObject)

struct _HrGridEditor {
  GObject parent_instance;
  HrEditing *editing;
  const HrEditingState *state;
  HrWeekView *view;
  HrWeekGrid *grid;
  HrWeekTargets *targets;
};

G_DEFINE_FINAL_TYPE(HrGridEditor, hr_grid_editor, G_TYPE_OBJECT)

static char *name_target(const HrTerm *term, int start, const char *sentences)
{
  g_autofree char *when = hr_term_describe_period(term, start);

  return hr_hint_name(when, sentences);
}

static void add_target(HrGridEditor *self, int start)
{
  const HrTerm *term = self->state->timetable->term;
  const HrHint *hint = &self->state->hints[start];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n_meetings = hr_term_meetings(term, self->state->selected, start, meetings);
  g_autofree char *badge = hr_hint_badge(term, hint, FALSE);
  g_autofree char *sentences = hr_editing_describe_hint(self->editing, hint);
  g_autofree char *name = name_target(term, start, sentences);

  hr_week_targets_add(self->targets, &(HrTarget){start, meetings, n_meetings,
                                                 hr_hint_look(hint->kind), badge, name});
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
  if (self->state->troubles != NULL)
    hr_week_grid_flag(self->grid, self->state->troubles->marked);
}

/* Also after another week is picked, since a class can be carried from one week to another. */
static void show_targets(HrGridEditor *self)
{
  const HrEditingState *state = self->state;

  hr_week_grid_clear_targets(self->grid);
  show_selection(self);
  if (state->hints == NULL || hr_week_view_get_owner(self->view).index == HR_NONE ||
      !gtk_widget_get_mapped(GTK_WIDGET(self->view)))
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
  if (gtk_widget_get_mapped(GTK_WIDGET(self->view)))
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void on_timetable_changed(HrGridEditor *self)
{
  hr_week_view_set_timetable(self->view, self->state->timetable);
}

static void on_activated(HrGridEditor *self, int start)
{
  hr_editing_aim(self->editing, start);
  hr_editing_put_down(self->editing);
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
}

void hr_grid_editor_attach(HrWeekView *view, HrEditing *editing)
{
  HrGridEditor *self = g_object_new(HR_TYPE_GRID_EDITOR, NULL);

  self->editing = g_object_ref(editing);
  self->state = hr_editing_state(editing);
  self->view = view;
  self->grid = hr_week_view_get_grid(view);
  self->targets = hr_week_grid_get_targets(self->grid);
  g_object_set_data_full(G_OBJECT(view), "grid-editor", self, g_object_unref);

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
  hr_follow(self->targets, "activated", on_activated, self);
}
