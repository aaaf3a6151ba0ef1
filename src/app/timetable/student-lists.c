/* Lists of enrolled students: those of the selected class, and those with a clash. */
#include "adjust/students.h"
#include "app/shell/widgets.h"
#include "app/timetable/lead-list.h"
#include "app/timetable/panels.h"
#include "base/i18n.h"
#include "model/division.h"

#define LIST_HEIGHT 200

static GArray *list_enrolled(const HrEditingState *state)
{
  GArray *students = hr_ints_new();
  g_autoptr(GArray) list = hr_ints_new();

  if (state->timetable == NULL || state->selected == HR_NONE)
    return students;

  const HrTerm *term = state->timetable->term;
  HrIndices attendees = hr_class_attendees(term, state->timetable->places, state->selected, list);
  for (int i = 0; i < attendees.n; i++)
    if (term->people[attendees.at[i]].role == HR_PERSON_STUDENT)
      g_array_append_val(students, attendees.at[i]);
  return students;
}

static char *list_class(GPtrArray *leads, const HrEditingState *state, gpointer unused)
{
  const HrTerm *term = state->timetable->term;
  g_autoptr(GArray) students = list_enrolled(state);

  for (guint i = 0; i < students->len; i++) {
    int student = g_array_index(students, int, i);
    HrLead *lead = hr_leads_add(
        leads, term->people[student].name,
        hr_student_is_fixed(term, student, state->selected) ? _("Always kept here") : NULL);

    lead->owner = (HrOwner){HR_OWNER_STUDENT, student};
    g_array_append_val(lead->classes, state->selected);
  }
  g_ptr_array_sort(leads, hr_leads_compare_texts);
  if (state->selected == HR_NONE || !hr_class_is_parallel(term, state->selected))
    return g_strdup_printf(hr_plural("%u enrolled student", "%u enrolled students", leads->len),
                           leads->len);

  g_autofree char *size =
      hr_series_describe_students(state->timetable, term->classes[state->selected].series);
  /* Translators: after how many students a class has. */
  return g_strdup_printf(_("%s. Click a student to see their week or to move them."), size);
}

static void show_class_list(HrLeadList *list, HrEditing *editing)
{
  const HrEditingState *state = hr_editing_state(editing);
  g_autoptr(GArray) students = list_enrolled(state);
  int shown = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(list), "class")) - 1;

  gtk_widget_set_visible(GTK_WIDGET(list), students->len > 0 && state->hints == NULL);
  /* Clicking a student selects the class again, and the list should not jump then. */
  if (shown != state->selected)
    hr_lead_list_refill(list);
  g_object_set_data(G_OBJECT(list), "class", GINT_TO_POINTER(state->selected + 1));
}

GtkWidget *hr_class_list_new(HrEditing *editing)
{
  HrLeadList *list = hr_lead_list_new(editing, _("Students of the class"), list_class, NULL);

  g_object_set(list, "visible", FALSE, "vexpand", FALSE, "height-request", LIST_HEIGHT, NULL);
  gtk_box_prepend(GTK_BOX(list), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
  hr_follow(editing, "selection-changed", show_class_list, list);
  hr_follow(editing, "hold-changed", show_class_list, list);
  return GTK_WIDGET(list);
}

char *hr_list_clashing_students(GPtrArray *leads, const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) clashes = hr_list_student_clashes(timetable);
  int n_students = 0;

  for (guint i = 0; i < clashes->len; i++) {
    const HrStudentClash *clash = &g_array_index(clashes, HrStudentClash, i);
    g_autofree char *one = hr_term_describe_class(term, clash->classes[0]);
    g_autofree char *other = hr_term_describe_class(term, clash->classes[1]);
    g_autofree char *detail = g_strdup_printf(_("%s clashes with %s."), one, other);
    HrLead *lead = hr_leads_add(leads, term->people[clash->student].name, detail);
    /* The first is selected, so it should be one that the student can leave. */
    int first = hr_series_has_alternatives(term, term->classes[clash->classes[1]].series);

    lead->owner = (HrOwner){HR_OWNER_STUDENT, clash->student};
    g_array_append_val(lead->classes, clash->classes[first]);
    g_array_append_val(lead->classes, clash->classes[!first]);
    n_students += i == 0 || clash[-1].student != clash->student;
  }
  g_ptr_array_sort(leads, hr_leads_compare_texts);
  if (n_students == 0)
    return g_strdup(_("No enrolled student has a clash."));
  return g_strdup_printf(
      hr_plural("%d student has a clash.", "%d students have a clash.", n_students), n_students);
}
