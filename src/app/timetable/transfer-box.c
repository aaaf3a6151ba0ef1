/* Moving one student to another parallel class, with what each would change. */
#include "adjust/students.h"
#include "app/shell/widgets.h"
#include "app/timetable/panels.h"
#include "base/i18n.h"
#include "model/division.h"

#define HR_TYPE_TRANSFER_BOX (hr_transfer_box_get_type())
G_DECLARE_FINAL_TYPE(HrTransferBox, hr_transfer_box, HR, TRANSFER_BOX, GtkBox)

struct _HrTransferBox {
  GtkBox parent_instance;
  HrEditing *editing;
  const HrEditingState *state;
  GPtrArray *transfers; /* HrTransfer, as the buttons offer them; or NULL */
  guint pending;
};

G_DEFINE_FINAL_TYPE(HrTransferBox, hr_transfer_box, GTK_TYPE_BOX)

static const char *student_name(HrTransferBox *self)
{
  return self->state->timetable->term->people[self->state->student].name;
}

/* Whether the shown student attends the selected class, and could have another. */
static gboolean has_choice(const HrEditingState *state)
{
  if (state->timetable == NULL || !state->editable || state->hints != NULL ||
      state->selected == HR_NONE || state->student == HR_NONE)
    return FALSE;

  const HrTerm *term = state->timetable->term;
  const HrClass *class = &term->classes[state->selected];
  const HrEnrolment *enrolment = hr_term_find_enrolment(term, state->student, class->course);
  return enrolment != NULL && hr_series_has_alternatives(term, class->series) &&
         hr_division_get(state->timetable->places, enrolment,
                         hr_series_position(term, class->series)) == class->series;
}

static void on_transfer(HrTransferBox *self, GtkButton *button)
{
  const HrTransfer *transfer = g_object_get_data(G_OBJECT(button), "transfer");
  g_autoptr(HrTimetable) result = hr_timetable_ref(transfer->result);
  int entered = result->term->series[transfer->series].classes.at[0];
  const char *student = result->term->people[self->state->student].name;
  g_autofree char *name = hr_term_describe_class(result->term, entered);
  g_autofree char *label = g_strdup_printf(_("Move %s"), student);

  if (!hr_workspace_commit_timetable(self->state->workspace, result, NULL, label))
    return;
  hr_editing_select(self->editing, entered);
  hr_workspace_toast_undo(self->state->workspace, _("%s is now in %s"), student, name);
}

static void on_fix(HrTransferBox *self, GtkCheckButton *check)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_ref(self->state->timetable);
  g_autoptr(HrData) data =
      hr_student_fix(timetable->term, self->state->student, self->state->selected,
                     gtk_check_button_get_active(check));

  hr_workspace_commit_timetable(self->state->workspace, timetable, data,
                                _("Change a student’s fixed class"));
}

static void add_transfer(HrTransferBox *self, HrTransfer *transfer)
{
  GtkWidget *button = gtk_button_new();
  g_autofree char *name = g_strdelimit(g_strdup(transfer->text), "\n", ' ');

  gtk_button_set_child(GTK_BUTTON(button), hr_paragraph_new(transfer->text, "caption"));
  gtk_widget_set_sensitive(button, transfer->result != NULL);
  hr_widget_set_name(button, name);
  g_object_set_data(G_OBJECT(button), "transfer", transfer);
  hr_follow(button, "clicked", on_transfer, self);
  gtk_box_append(GTK_BOX(self), button);
}

static void fill(HrTransferBox *self)
{
  const HrEditingState *state = self->state;
  gboolean fixed = hr_student_is_fixed(state->timetable->term, state->student, state->selected);
  g_autofree char *heading = g_strdup_printf(_("Move %s to another class"), student_name(self));
  g_autofree char *keep = g_strdup_printf(_("Always keep %s here"), student_name(self));
  GtkWidget *check = gtk_check_button_new();

  gtk_check_button_set_active(GTK_CHECK_BUTTON(check), fixed);
  gtk_check_button_set_child(GTK_CHECK_BUTTON(check), hr_paragraph_new(keep, NULL));
  hr_widget_set_name(check, keep);
  hr_follow(check, "toggled", on_fix, self);
  gtk_box_append(GTK_BOX(self), check);
  if (fixed)
    return;
  gtk_box_append(GTK_BOX(self), hr_paragraph_new(heading, "heading"));
  self->transfers =
      hr_adviser_transfers(hr_editing_adviser(self->editing), state->student, state->selected);
  for (guint i = 0; i < self->transfers->len; i++)
    add_transfer(self, self->transfers->pdata[i]);
}

static gboolean refill(gpointer data)
{
  HrTransferBox *self = data;

  self->pending = 0;
  hr_container_clear(self);
  g_clear_pointer(&self->transfers, g_ptr_array_unref);
  gtk_widget_set_sensitive(GTK_WIDGET(self), TRUE);
  gtk_widget_set_visible(GTK_WIDGET(self), has_choice(self->state));
  if (has_choice(self->state))
    fill(self);
  return G_SOURCE_REMOVE;
}

/* One click changes the week and the selection, and between the two they need not fit. */
static void on_changed(HrTransferBox *self)
{
  gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
  if (self->pending == 0)
    self->pending = g_idle_add(refill, self);
}

static void hr_transfer_box_dispose(GObject *object)
{
  HrTransferBox *self = HR_TRANSFER_BOX(object);

  g_clear_handle_id(&self->pending, g_source_remove);
  g_clear_pointer(&self->transfers, g_ptr_array_unref);
  g_clear_object(&self->editing);
  G_OBJECT_CLASS(hr_transfer_box_parent_class)->dispose(object);
}

static void hr_transfer_box_class_init(HrTransferBoxClass *class)
{
  G_OBJECT_CLASS(class)->dispose = hr_transfer_box_dispose;
}

static void hr_transfer_box_init(HrTransferBox *self)
{
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

GtkWidget *hr_transfer_box_new(HrEditing *editing)
{
  HrTransferBox *self = g_object_new(HR_TYPE_TRANSFER_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 6, NULL);

  self->editing = g_object_ref(editing);
  self->state = hr_editing_state(editing);
  hr_follow(editing, "selection-changed", on_changed, self);
  hr_follow(editing, "student-changed", on_changed, self);
  hr_follow(editing, "hold-changed", on_changed, self);
  return GTK_WIDGET(self);
}
