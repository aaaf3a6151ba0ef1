/* Enrolled students who join the classes that a section has of a course. */
#include "model/resolve/classes.h"

static const HrRow *allotment_at(const HrResolver *resolver, int course, int i)
{
  return hr_data_row(resolver->data, HR_SHEET_ALLOTMENTS,
                     resolver->course_allotments[course].at[i]);
}

static int student_of(const HrResolver *resolver, const HrRow *row)
{
  return hr_term_find_group(resolver->term, row->cells[HR_ALLOTMENTS_STUDENT]);
}

int hr_count_loose_students(const HrResolver *resolver, int course)
{
  g_autoptr(GHashTable) joined = g_hash_table_new(NULL, NULL);

  for (int i = 0; i < resolver->course_allotments[course].n; i++) {
    const HrRow *row = allotment_at(resolver, course, i);

    if (*row->cells[HR_ALLOTMENTS_SECTION] != '\0')
      g_hash_table_add(joined, GINT_TO_POINTER(student_of(resolver, row) + 1));
  }
  return resolver->course_students[course].n - (int)g_hash_table_size(joined);
}

static int count_attending(const HrClass *class, const GArray *groups)
{
  int n = 0;

  for (guint i = 0; i < groups->len; i++)
    n += hr_indices_have(class->groups, g_array_index(groups, int, i));
  return n;
}

/* Adds the student to the lists of the classes that all of the section's groups attend. */
static void join(HrResolver *resolver, const HrRow *row, int course, HrLists *joining)
{
  const char *section = row->cells[HR_ALLOTMENTS_SECTION];
  const char *part = row->cells[HR_ALLOTMENTS_PART];
  HrIndices classes = resolver->courses[course].classes;
  g_autoptr(GArray) groups = hr_ints_new();
  gboolean any = FALSE;
  int split = HR_NONE;

  if (hr_resolver_add_students(resolver, section, groups) == HR_NONE) {
    hr_resolver_unknown(resolver, row, HR_ALLOTMENTS_SECTION, HR_NAMES_STUDENTS, section);
    return;
  }
  for (const int *c = classes.at; c < classes.at + classes.n; c++) {
    const HrClass *class = &resolver->classes[*c];
    int attending = count_attending(class, groups);

    if (attending == 0 ||
        (*part != '\0' && !hr_name_equal(part, resolver->series[class->series].part)))
      continue;
    any = TRUE;
    if (attending == (int)groups->len)
      hr_lists_add(joining, *c, student_of(resolver, row));
    else
      split = *c;
  }
  if (!any)
    hr_resolver_note(resolver, HR_NOTE_OBSTACLE, row, HR_ALLOTMENTS_SECTION,
                     _("%s is to join %s in %s, but they have no such class."),
                     row->cells[HR_ALLOTMENTS_STUDENT], section, resolver->courses[course].name);
  else if (split != HR_NONE)
    hr_resolver_note(
        resolver, HR_NOTE_OBSTACLE, row, HR_ALLOTMENTS_SECTION,
        _("The groups of %s have separate classes of %s. Name the group that %s joins."), section,
        resolver->courses[course].name, row->cells[HR_ALLOTMENTS_STUDENT]);
}

/* A Size that was entered is what the class needs, whoever comes. */
static gboolean has_given_size(const HrResolver *resolver, const HrClass *class)
{
  const HrRow *teaching = resolver->series[class->series].teaching;
  int column = hr_sheet_find_column(class->row->sheet, "Size");

  return (column >= 0 && *class->row->cells[column] != '\0') ||
         (teaching != NULL && *teaching->cells[HR_TEACHING_SIZE] != '\0');
}

void hr_resolve_retakes(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  g_auto(HrLists) joining = hr_lists_new(term->n_classes);

  for (int course = 0; course < term->n_courses; course++)
    for (int i = 0; i < resolver->course_allotments[course].n; i++)
      if (*allotment_at(resolver, course, i)->cells[HR_ALLOTMENTS_SECTION] != '\0')
        join(resolver, allotment_at(resolver, course, i), course, &joining);
  for (int c = 0; c < term->n_classes; c++) {
    HrClass *class = &resolver->classes[c];
    HrIndices students = hr_lists_get(&joining, c);
    int before = class->groups.n;

    if (students.n == 0)
      continue;

    g_autoptr(GArray) people = g_array_append_vals(hr_ints_new(), class->groups.at, before);
    class->groups =
        hr_resolver_keep_set(resolver, g_array_append_vals(people, students.at, students.n));
    if (!has_given_size(resolver, class))
      class->size += class->groups.n - before;
  }
}
