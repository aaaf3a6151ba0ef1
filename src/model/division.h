/* Who attends which parallel class. It is part of a timetable's places: an enrolment has one for
 * each parallel part of its course, which holds the series that the student attends. */
#pragma once

#include "model/timetable.h"

static inline const HrParallelPart *hr_course_parallel_part(const HrTerm *term, int course,
                                                            int position)
{
  return &term->parallel_parts[term->courses[course].parallel.at[position]];
}

/* Of the series' part, in HrCourse.parallel. */
static inline int hr_series_position(const HrTerm *term, int series)
{
  return term->parallel_parts[term->series[series].parallel].position;
}

static inline gboolean hr_class_is_parallel(const HrTerm *term, int class_index)
{
  return term->series[term->classes[class_index].series].number > 0;
}

/* The series that the student attends in the part at this position, or HR_NONE. */
static inline int hr_division_get(const HrPlace *places, const HrEnrolment *enrolment, int position)
{
  return places[enrolment->first_place + position].start;
}

static inline void hr_division_set(HrPlace *places, const HrEnrolment *enrolment, int position,
                                   int series)
{
  places[enrolment->first_place + position].start = (gint16)series;
}

/* NULL unless the student is enrolled in the course and it has parallel parts. */
const HrEnrolment *hr_term_find_enrolment(const HrTerm *term, int student, int course);

/* Puts the student into a series, in place of another of its part. Fails without an enrolment. */
gboolean hr_division_seat(const HrTerm *term, HrPlace *places, int student, int series);

/* These two fill `list`, an array of int, if they must. The result is ascending, and lasts until
 * that changes. The second gives groups and enrolled students. */
HrIndices hr_person_classes(const HrTerm *term, const HrPlace *places, int person, GArray *list);
HrIndices hr_class_attendees(const HrTerm *term, const HrPlace *places, int class_index,
                             GArray *list);

/* Appends to an array of int the parallel classes that the person has in any timetable. */
void hr_person_add_possible_classes(const HrTerm *term, int person, GArray *list);

int hr_series_count_students(const HrTerm *term, const HrPlace *places, int series);

/* The seats that a class needs. A parallel class without a limit needs one for each student. */
int hr_class_seats_needed(const HrTerm *term, const HrPlace *places, int class_index);

/* Whether any student has the choice between this series and another, or another variant. */
static inline gboolean hr_series_has_alternatives(const HrTerm *term, int series)
{
  const HrSeries *own = &term->series[series];

  return own->number > 0 && (term->parallel_parts[own->parallel].series.n > 1 ||
                             term->courses[own->course].n_variants > 1);
}

typedef enum {
  HR_ENROLMENT_SOUND,
  HR_ENROLMENT_INCOMPLETE, /* it lacks a class of a part, or has classes of two variants */
  HR_ENROLMENT_UNTIED,     /* it lacks the class that one of its classes goes with */
  HR_ENROLMENT_MISPLACED,  /* it lacks a class in which it is fixed */
} HrEnrolmentFault;

/* Limits aside. With the last two faults, lacking gets the series unless it is NULL. */
HrEnrolmentFault hr_enrolment_find_fault(const HrTerm *term, const HrPlace *places,
                                         const HrEnrolment *enrolment, int *lacking);
