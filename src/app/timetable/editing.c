#include "app/timetable/editing.h"

#include "adjust/figures.h"
#include "base/i18n.h"
#include "engine/clock/dividing.h"
#include "formats/print/caption.h"

#define MOST_CHAINS 4

struct _HrEditing {
  GObject parent_instance;
  HrEditingState state;
  HrAdviser *adviser; /* made when it is first needed */
};

G_DEFINE_FINAL_TYPE(HrEditing, hr_editing, G_TYPE_OBJECT)

enum {
  TIMETABLE_CHANGED,
  SELECTION_CHANGED,
  HOLD_CHANGED,
  AIM_CHANGED,
  STUDENT_CHANGED,
  SHOW_WEEK,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static void clear_aim(HrEditingState *state)
{
  state->aim = HR_NONE;
  g_clear_pointer(&state->verdict, g_free);
  g_clear_pointer(&state->chains, g_array_unref);
}

static void mark(HrEditing *self, const int *classes, int n_classes)
{
  HrEditingState *state = &self->state;

  hr_editing_release(self);
  g_array_set_size(state->marked, 0);
  g_array_append_vals(state->marked, classes, n_classes);
  state->selected = n_classes > 0 ? classes[0] : HR_NONE;
}

static gboolean same_places(const HrTimetable *a, const HrTimetable *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return a->term == b->term &&
         memcmp(a->places, b->places, a->term->n_places * sizeof(HrPlace)) == 0;
}

static int follow_class(const HrTimetable *from, const HrTimetable *to, int class_index)
{
  if (class_index == HR_NONE || to == NULL)
    return HR_NONE;

  g_autofree int *match = hr_term_match_classes(from->term, to->term);
  return match[class_index];
}

static int first_aim(const HrTimetable *timetable, int class_index)
{
  const HrTerm *term = timetable->term;
  HrIndices slots = term->classes[class_index].slots;
  int start = timetable->places[class_index].start;

  if (start != HR_NONE && hr_term_is_own_start(term, class_index, start))
    return start;
  if (slots.n > 0)
    return term->n_periods + slots.at[0];
  return term->n_periods > 0 ? 0 : HR_NONE;
}

/* Takes why, which may be NULL. */
static char *explain(HrEditing *self, const HrHint *hint, char *why)
{
  g_autofree char *said = hr_editing_describe_hint(self, hint);
  g_autofree char *reason = why;

  return g_strjoin("\n", said, reason, NULL);
}

static void hr_editing_finalize(GObject *object)
{
  HrEditing *self = HR_EDITING(object);

  clear_aim(&self->state);
  g_free(self->state.hints);
  g_array_unref(self->state.marked);
  g_clear_pointer(&self->adviser, hr_adviser_free);
  g_clear_pointer(&self->state.timetable, hr_timetable_unref);
  g_object_unref(self->state.workspace);
  G_OBJECT_CLASS(hr_editing_parent_class)->finalize(object);
}

static void hr_editing_class_init(HrEditingClass *class)
{
  static const char *const names[N_SIGNALS] = {"timetable-changed", "selection-changed",
                                               "hold-changed",      "aim-changed",
                                               "student-changed",   "show-week"};

  G_OBJECT_CLASS(class)->finalize = hr_editing_finalize;
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], HR_TYPE_EDITING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, i == SHOW_WEEK ? 2 : 0, G_TYPE_INT, G_TYPE_INT);
}

static void hr_editing_init(HrEditing *self)
{
  self->state.marked = g_array_new(FALSE, FALSE, sizeof(int));
  self->state.selected = HR_NONE;
  self->state.aim = HR_NONE;
  self->state.student = HR_NONE;
}

HrEditing *hr_editing_new(HrWorkspace *workspace)
{
  HrEditing *self = g_object_new(HR_TYPE_EDITING, NULL);

  self->state.workspace = g_object_ref(workspace);
  return self;
}

const HrEditingState *hr_editing_state(HrEditing *self)
{
  return &self->state;
}

void hr_editing_refresh(HrEditing *self)
{
  HrEditingState *state = &self->state;
  const HrPoint *chosen = hr_workspace_get_chosen(state->workspace);
  const HrTerm *term = hr_workspace_get_term(state->workspace);
  gboolean outdated =
      chosen != NULL && hr_workspace_is_outdated(state->workspace, chosen->timetable->term);
  g_autoptr(HrTimetable) fresh = NULL;

  if (chosen != NULL)
    fresh = outdated || chosen->timetable->term == term
                ? hr_timetable_ref(chosen->timetable)
                : hr_timetable_carry(chosen->timetable, term);
  if (outdated == state->outdated && same_places(fresh, state->timetable))
    return;

  int selected = follow_class(state->timetable, fresh, state->selected);
  mark(self, &selected, selected != HR_NONE);

  g_autoptr(HrTimetable) old = state->timetable;
  state->timetable = g_steal_pointer(&fresh);
  state->outdated = outdated;
  if (self->adviser != NULL && state->timetable != NULL && state->timetable->term == old->term)
    hr_adviser_set_timetable(self->adviser, state->timetable);
  else
    g_clear_pointer(&self->adviser, hr_adviser_free);
  g_signal_emit(self, signals[TIMETABLE_CHANGED], 0);
  g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

void hr_editing_select(HrEditing *self, int class_index)
{
  if (class_index == self->state.selected)
    return;
  mark(self, &class_index, class_index != HR_NONE);
  g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

void hr_editing_set_week(HrEditing *self, HrOwner owner)
{
  int student = owner.kind == HR_OWNER_STUDENT ? owner.index : HR_NONE;

  if (student == self->state.student)
    return;
  self->state.student = student;
  g_signal_emit(self, signals[STUDENT_CHANGED], 0);
}

void hr_editing_show(HrEditing *self, HrOwner owner, const GArray *classes)
{
  mark(self, classes != NULL ? (const int *)classes->data : NULL,
       classes != NULL ? (int)classes->len : 0);
  g_signal_emit(self, signals[SHOW_WEEK], 0, (int)owner.kind, owner.index);
  g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

HrAdviser *hr_editing_adviser(HrEditing *self)
{
  if (self->state.outdated) {
    hr_workspace_toast(self->state.workspace, "%s",
                       _("Update this timetable to the changed data before editing it."));
    return NULL;
  }
  if (self->adviser == NULL)
    self->adviser = hr_adviser_new(self->state.timetable);
  return self->adviser;
}

void hr_editing_hold(HrEditing *self, int class_index)
{
  HrEditingState *state = &self->state;

  hr_editing_release(self);
  hr_editing_select(self, class_index);
  if (hr_editing_adviser(self) == NULL)
    return;
  g_signal_emit(self, signals[SHOW_WEEK], 0, 0, HR_NONE);
  state->hints = hr_adviser_hints(self->adviser, class_index);
  g_signal_emit(self, signals[HOLD_CHANGED], 0);
  hr_editing_aim(self, first_aim(state->timetable, class_index));
}

void hr_editing_aim(HrEditing *self, int start)
{
  HrEditingState *state = &self->state;

  if (state->hints == NULL || start == state->aim)
    return;
  clear_aim(state);
  state->aim = start;
  state->verdict = explain(self, &state->hints[start],
                           state->hints[start].kind == HR_HINT_REFUSED
                               ? hr_adviser_why_not(self->adviser, state->selected, start)
                               : NULL);
  g_signal_emit(self, signals[AIM_CHANGED], 0);
}

void hr_editing_drop(HrEditing *self, int start)
{
  HrEditingState *state = &self->state;

  if (state->hints == NULL)
    return;

  const HrHint *hint = &state->hints[start];
  if (hint->kind == HR_HINT_HERE) {
    hr_editing_release(self);
  } else if (hint->kind != HR_HINT_REFUSED) {
    hr_editing_apply(self, hint->placements, hint->n_placements);
  } else {
    hr_editing_aim(self, start);
    if (state->chains == NULL)
      state->chains = hr_adviser_chains(self->adviser, state->selected, start, MOST_CHAINS);
    g_signal_emit(self, signals[AIM_CHANGED], 0);
  }
}

void hr_editing_release(HrEditing *self)
{
  if (self->state.hints == NULL)
    return;
  g_clear_pointer(&self->state.hints, g_free);
  clear_aim(&self->state);
  g_signal_emit(self, signals[HOLD_CHANGED], 0);
}

char *hr_editing_describe_placements(HrEditing *self, const HrPlacement *placements,
                                     int n_placements, const gint64 *change)
{
  const HrTimetable *timetable = self->state.timetable;
  const HrTerm *term = timetable->term;
  g_autofree char *first = hr_placement_describe(term, &placements[0]);
  g_autofree char *effect = hr_change_describe(term, change);
  GString *text = g_string_new(first);

  /* The meetings of a course share a name, so the others are told by where they are. */
  for (int i = 1; i < n_placements; i++) {
    int c = placements[i].class_index;
    HrBooking home = hr_timetable_booking(timetable, c);
    g_autofree char *name = hr_term_describe_class(term, c);
    g_autofree char *from = hr_booking_describe(term, c, &home);
    g_autofree char *to = hr_booking_describe(term, c, &placements[i].to);
    g_string_append_printf(g_string_append_c(text, '\n'), _("Move %s from %s to %s."), name, from,
                           to);
  }
  hr_text_add(text, "\n", effect);
  return g_string_free(text, FALSE);
}

char *hr_editing_describe_hint(HrEditing *self, const HrHint *hint)
{
  if (hint->kind == HR_HINT_HERE)
    return g_strdup(_("It is here now."));
  if (hint->kind == HR_HINT_REFUSED)
    return g_strdup(_("It cannot go here."));

  g_autofree char *placements =
      hr_editing_describe_placements(self, hint->placements, hint->n_placements, hint->change);
  return g_strjoin(
      "\n", hint->kind == HR_HINT_MOVE ? _("It can go here.") : _("It can go here by a swap."),
      placements, NULL);
}

char *hr_editing_explain_room_hint(HrEditing *self, const HrRoomHint *offer)
{
  return explain(self, &offer->hint,
                 offer->hint.kind == HR_HINT_REFUSED
                     ? hr_adviser_why_not_in(self->adviser, self->state.selected, &offer->booking)
                     : NULL);
}

void hr_editing_apply(HrEditing *self, const HrPlacement *placements, int n_placements)
{
  g_autoptr(HrTimetable) edited =
      hr_placements_apply(self->state.timetable, placements, n_placements);
  g_autofree char *name = hr_class_label(edited->term, placements[0].class_index);
  /* Translators: a step to undo; %s is a class. */
  g_autofree char *label = g_strdup_printf(_("Move %s"), name);

  hr_editing_release(self);
  hr_workspace_commit_timetable(self->state.workspace, edited, NULL, label);
}

void hr_editing_pin(HrEditing *self, const int *classes, int n_classes, HrPinFlags flags,
                    gboolean pinned)
{
  g_return_if_fail(!self->state.outdated);

  g_autoptr(HrTimetable) timetable = hr_timetable_ref(self->state.timetable);
  g_autoptr(HrData) data =
      hr_pins_change(timetable, (HrIndices){n_classes, classes}, flags, pinned);

  if (data != NULL)
    hr_workspace_commit_timetable(self->state.workspace, timetable, data, _("Change pins"));
}

void hr_editing_update(HrEditing *self)
{
  g_autoptr(HrTimetable) carried =
      hr_timetable_carry(self->state.timetable, hr_workspace_get_term(self->state.workspace));
  g_autoptr(HrTimetable) divided = hr_timetable_divide(carried);

  hr_workspace_commit_timetable(self->state.workspace, divided, NULL, _("Update timetable"));
}
