#include "model/division.h"

const HrEnrolment *hr_term_find_enrolment(const HrTerm *term, int student, int course)
{
  HrIndices own = term->people[student].enrolments;

  for (int i = 0; i < own.n; i++)
    if (term->enrolments[own.at[i]].course == course)
      return &term->enrolments[own.at[i]];
  return NULL;
}

gboolean hr_division_seat(const HrTerm *term, HrPlace *places, int student, int series)
{
  const HrEnrolment *enrolment = hr_term_find_enrolment(term, student, term->series[series].course);

  if (enrolment == NULL || term->series[series].number == 0)
    return FALSE;
  hr_division_set(places, enrolment, hr_series_position(term, series), series);
  return TRUE;
}

HrIndices hr_person_classes(const HrTerm *term, const HrPlace *places, int person, GArray *list)
{
  const HrPerson *who = &term->people[person];

  if (who->enrolments.n == 0)
    return who->classes;
  g_array_append_vals(g_array_set_size(list, 0), who->classes.at, who->classes.n);
  for (int i = 0; i < who->enrolments.n; i++) {
    const HrEnrolment *enrolment = &term->enrolments[who->enrolments.at[i]];

    for (int k = 0; k < term->courses[enrolment->course].parallel.n; k++) {
      int series = hr_division_get(places, enrolment, k);

      if (series != HR_NONE)
        g_array_append_vals(list, term->series[series].classes.at, term->series[series].classes.n);
    }
  }
  g_array_sort(list, hr_ints_compare);
  return hr_indices_of(list);
}

HrIndices hr_class_attendees(const HrTerm *term, const HrPlace *places, int class_index,
                             GArray *list)
{
  const HrClass *class = &term->classes[class_index];

  if (!hr_class_is_parallel(term, class_index))
    return class->groups;

  HrIndices enrolments = term->courses[class->course].enrolments;
  int position = hr_series_position(term, class->series);
  g_array_set_size(list, 0);
  for (int i = 0; i < enrolments.n; i++)
    if (hr_division_get(places, &term->enrolments[enrolments.at[i]], position) == class->series)
      g_array_append_val(list, term->enrolments[enrolments.at[i]].student);
  return hr_indices_of(list);
}

void hr_person_add_possible_classes(const HrTerm *term, int person, GArray *list)
{
  HrIndices enrolments = term->people[person].enrolments;

  for (int i = 0; i < enrolments.n; i++) {
    HrIndices classes = term->courses[term->enrolments[enrolments.at[i]].course].classes;

    for (int k = 0; k < classes.n; k++)
      if (hr_class_is_parallel(term, classes.at[k]))
        g_array_append_val(list, classes.at[k]);
  }
}

int hr_series_count_students(const HrTerm *term, const HrPlace *places, int series)
{
  HrIndices enrolments = term->courses[term->series[series].course].enrolments;
  int position = hr_series_position(term, series);
  int n = 0;

  for (int i = 0; i < enrolments.n; i++)
    n += hr_division_get(places, &term->enrolments[enrolments.at[i]], position) == series;
  return n;
}

int hr_class_seats_needed(const HrTerm *term, const HrPlace *places, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  const HrSeries *series = &term->series[class->series];

  if (series->number == 0 || series->limit != HR_NONE)
    return class->size;
  return hr_series_count_students(term, places, class->series);
}

static gboolean is_complete(const HrTerm *term, const HrPlace *places, const HrEnrolment *enrolment)
{
  const HrCourse *course = &term->courses[enrolment->course];
  int variant = course->n_variants > 0;

  for (int k = 0; k < course->parallel.n; k++)
    if (hr_division_get(places, enrolment, k) != HR_NONE)
      variant = MAX(variant, term->parallel_parts[course->parallel.at[k]].variant);
  for (int k = 0; k < course->parallel.n; k++) {
    int own = term->parallel_parts[course->parallel.at[k]].variant;

    if ((hr_division_get(places, enrolment, k) != HR_NONE) != (own == 0 || own == variant))
      return FALSE;
  }
  return TRUE;
}

static gboolean lacks(const HrTerm *term, const HrPlace *places, const HrEnrolment *enrolment,
                      int series, int *lacking)
{
  if (series == HR_NONE ||
      hr_division_get(places, enrolment, hr_series_position(term, series)) == series)
    return FALSE;
  if (lacking != NULL)
    *lacking = series;
  return TRUE;
}

HrEnrolmentFault hr_enrolment_find_fault(const HrTerm *term, const HrPlace *places,
                                         const HrEnrolment *enrolment, int *lacking)
{
  if (!is_complete(term, places, enrolment))
    return HR_ENROLMENT_INCOMPLETE;
  for (int k = 0; k < term->courses[enrolment->course].parallel.n; k++) {
    int series = hr_division_get(places, enrolment, k);

    if (enrolment->fixed != NULL && lacks(term, places, enrolment, enrolment->fixed[k], lacking))
      return HR_ENROLMENT_MISPLACED;
    if (series != HR_NONE &&
        lacks(term, places, enrolment, term->series[series].goes_with, lacking))
      return HR_ENROLMENT_UNTIED;
  }
  return HR_ENROLMENT_SOUND;
}
