#include "app/timetable/editing.h"

#include "adjust/figures.h"
#include "adjust/mend.h"
#include "app/shell/workspace-control.h"
#include "base/i18n.h"
#include "formats/print/caption.h"

#define MOST_CHAINS 4
#define MENDING_SECONDS 2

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
  MENDING_CHANGED,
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
  g_clear_pointer(&self->state.mended_from, hr_timetable_unref);
  g_clear_pointer(&self->state.troubles, hr_troubles_free);
  g_object_unref(self->state.workspace);
  G_OBJECT_CLASS(hr_editing_parent_class)->finalize(object);
}

static void hr_editing_class_init(HrEditingClass *class)
{
  static const char *const names[N_SIGNALS] = {
      "timetable-changed", "selection-changed", "hold-changed", "aim-changed",
      "student-changed",   "mending-changed",   "show-week"};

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

/* What may change though no class does. */
static void read_standing(HrEditingState *state, const HrPoint *viewed)
{
  HrWorkspace *workspace = state->workspace;
  HrStore *store = hr_workspace_get_store(workspace);
  const HrPoint *chosen = hr_workspace_get_chosen(workspace);

  state->in_use = viewed != NULL && state->version == 0 && hr_point_same(viewed, chosen);
  state->editable = viewed != NULL && state->version == 0 && (state->in_use || chosen == NULL) &&
                    state->timetable->term == hr_workspace_get_term(workspace) &&
                    !hr_store_is_read_only(store);
  state->lately = viewed != NULL && hr_totals_valid(&viewed->totals);
  if (viewed != NULL)
    hr_job_find_standing(store, hr_workspace_get_term_id(workspace), state->timetable,
                         &state->standing, NULL);
}

/* Takes the timetable, which may be NULL. */
static void adopt(HrEditing *self, HrTimetable *fresh)
{
  HrEditingState *state = &self->state;
  int selected = follow_class(state->timetable, fresh, state->selected);

  mark(self, &selected, selected != HR_NONE);

  g_autoptr(HrTimetable) old = state->timetable;
  state->timetable = fresh;
  g_clear_pointer(&state->troubles, hr_troubles_free);
  if (fresh != NULL)
    state->troubles = hr_troubles_new(fresh);
  if (self->adviser != NULL && fresh != NULL && fresh->term == old->term)
    hr_adviser_set_timetable(self->adviser, fresh);
  else
    g_clear_pointer(&self->adviser, hr_adviser_free);
}

void hr_editing_refresh(HrEditing *self)
{
  HrEditingState *state = &self->state;
  const HrPoint *viewed = hr_workspace_get_viewed(state->workspace, &state->version);
  g_autoptr(HrTimetable) fresh = NULL;

  if (viewed != NULL)
    fresh = state->version > 0 ? hr_timetable_ref(viewed->timetable)
                               : hr_workspace_today(state->workspace, viewed->timetable);
  hr_editing_release(self);
  if (!same_places(fresh, state->timetable)) {
    g_clear_pointer(&state->mended_from, hr_timetable_unref);
    adopt(self, g_steal_pointer(&fresh));
  }
  read_standing(state, viewed);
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

static const char *why_not_editable(const HrEditingState *state)
{
  if (hr_store_is_read_only(hr_workspace_get_store(state->workspace)))
    return _("This database is read-only.");
  if (state->version > 0)
    return _("A published version stays as it is. Edit the timetable in use.");
  if (state->timetable->term != hr_workspace_get_term(state->workspace))
    return _("Mend the problems in the data first.");
  return _("Only the timetable in use can be edited.");
}

HrAdviser *hr_editing_adviser(HrEditing *self)
{
  if (!self->state.editable) {
    hr_workspace_toast(self->state.workspace, "%s", why_not_editable(&self->state));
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
  hr_editing_aim_in(self, &(HrBooking){start});
}

void hr_editing_aim_in(HrEditing *self, const HrBooking *booking)
{
  HrEditingState *state = &self->state;
  gboolean any_room = booking->n_rooms == 0;
  char *why = NULL;

  if (state->hints == NULL || booking->start == HR_NONE ||
      (booking->start == state->aim && hr_bookings_same_rooms(booking, &state->aim_rooms)))
    return;

  clear_aim(state);
  state->aim = booking->start;
  state->aim_rooms = *booking;
  state->aimed = any_room ? state->hints[state->aim]
                          : hr_adviser_hint_in(self->adviser, state->selected, booking);
  if (state->aimed.kind == HR_HINT_REFUSED)
    why = any_room ? hr_adviser_why_not(self->adviser, state->selected, state->aim)
                   : hr_adviser_why_not_in(self->adviser, state->selected, booking);
  state->verdict = explain(self, &state->aimed, why);
  g_signal_emit(self, signals[AIM_CHANGED], 0);
}

void hr_editing_put_down(HrEditing *self)
{
  HrEditingState *state = &self->state;
  HrHint hint = state->aimed;

  if (state->hints == NULL || state->aim == HR_NONE)
    return;
  if (hint.kind == HR_HINT_HERE) {
    hr_editing_release(self);
  } else if (hint.kind != HR_HINT_REFUSED) {
    hr_editing_apply(self, hint.placements, hint.n_placements);
  } else {
    gboolean stays = state->hints[state->aim].kind == HR_HINT_HERE;

    if (state->chains == NULL)
      state->chains =
          hr_adviser_chains(self->adviser, state->selected, state->aim, stays ? 0 : MOST_CHAINS);
    g_signal_emit(self, signals[AIM_CHANGED], 0);
  }
}

void hr_editing_force(HrEditing *self)
{
  const HrEditingState *state = &self->state;
  HrPlacement forced = {state->selected, state->aim_rooms};

  g_return_if_fail(state->aim != HR_NONE);
  if (forced.to.n_rooms == 0)
    forced.to = hr_adviser_force(self->adviser, state->selected, state->aim);
  hr_editing_apply(self, &forced, 1);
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
  g_return_if_fail(self->state.editable);

  g_autoptr(HrTimetable) timetable = hr_timetable_ref(self->state.timetable);
  g_autoptr(HrData) data =
      hr_pins_change(timetable, (HrIndices){n_classes, classes}, flags, pinned);

  if (data != NULL)
    hr_workspace_commit_timetable(self->state.workspace, timetable, data, _("Change pins"));
}

typedef struct {
  HrTimetable *timetable;
  HrSolveOptions budget;
} Mending;

static void mending_free(gpointer data)
{
  hr_timetable_unref(((Mending *)data)->timetable);
  g_free(data);
}

static void mend_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Mending *mending = data;

  g_task_return_pointer(task, hr_mend(mending->timetable, &mending->budget, NULL),
                        (GDestroyNotify)hr_timetable_unref);
}

static void on_mended(GObject *source, GAsyncResult *result, gpointer data)
{
  HrEditing *self = HR_EDITING(source);
  HrEditingState *state = &self->state;
  const Mending *mending = data;
  g_autoptr(HrTimetable) mended = g_task_propagate_pointer(G_TASK(result), NULL);

  /* The data or the timetable may have changed meanwhile, unseen by a page that is not shown. */
  state->mending = FALSE;
  hr_editing_refresh(self);
  if (state->editable && same_places(mending->timetable, state->timetable) &&
      (same_places(mended, state->timetable) ||
       hr_workspace_commit_timetable(state->workspace, mended, NULL, _("Mend timetable")))) {
    hr_editing_refresh(self);
    g_clear_pointer(&state->mended_from, hr_timetable_unref);
    state->mended_from = hr_timetable_ref(mending->timetable);
    hr_editing_select(self, HR_NONE);
  }
  g_signal_emit(self, signals[MENDING_CHANGED], 0);
}

void hr_editing_mend(HrEditing *self)
{
  HrEditingState *state = &self->state;
  const HrSearchPlan *plan = hr_workspace_get_plan(state->workspace);

  g_return_if_fail(state->editable && !state->mending);

  Mending mending = {
      hr_timetable_ref(state->timetable),
      {.seconds = MENDING_SECONDS, .steps = plan->steps, .seed = 1, .threads = plan->threads}};
  state->mending = TRUE;
  g_clear_pointer(&state->mended_from, hr_timetable_unref);
  hr_workspace_spawn_for(state->workspace, self, mend_in_thread, on_mended,
                         g_memdup2(&mending, sizeof mending), mending_free);
  g_signal_emit(self, signals[MENDING_CHANGED], 0);
}

void hr_install_editing_property(GObjectClass *class)
{
  g_object_class_install_property(class, 1,
                                  g_param_spec_object("editing", NULL, NULL, HR_TYPE_EDITING,
                                                      G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}
