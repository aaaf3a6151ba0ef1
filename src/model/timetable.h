/* A place for each class of a term. It holds its term, so it can be shown and exported whatever
 * has become of the data since. Change one only while you hold its sole reference. */
#pragma once

#include "model/booking.h"

typedef struct {
  const HrTerm *term;
  HrPlace *places; /* term->n_places; start is HR_NONE for a class that is not placed */
} HrTimetable;

/* Copies places; with NULL nothing is placed. */
HrTimetable *hr_timetable_new(const HrTerm *term, const HrPlace *places);
HrTimetable *hr_timetable_ref(const HrTimetable *timetable);
void hr_timetable_unref(HrTimetable *timetable);

static inline HrBooking hr_timetable_booking(const HrTimetable *timetable, int class_index)
{
  return hr_booking_get(timetable->term, timetable->places, class_index);
}

/* The same timetable for another version of its term. Classes, rooms and periods are known by the
 * ids of their rows, so through a renaming, and else by name. What has no match is not placed. */
HrTimetable *hr_timetable_carry(const HrTimetable *timetable, const HrTerm *term);

/* The places alone, each time and each room carried even if the other has no match. Free with
 * g_free(). */
HrPlace *hr_timetable_carry_places(const HrTimetable *timetable, const HrTerm *term);

/* The class of `to` that each class of `from` has become, or HR_NONE. Free with g_free(). */
int *hr_term_match_classes(const HrTerm *from, const HrTerm *to);

/* A row of the sheet, pins or baseline, that gives the class as much as the booking has. */
HrRow *hr_booking_row(HrSheet sheet, const HrTerm *term, int class_index, const HrBooking *booking);

/* Fills the sheet, pins or baseline, afresh with the places of all classes. */
void hr_data_set_places(HrData *data, HrSheet sheet, const HrTerm *term, const HrPlace *places);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrTimetable, hr_timetable_unref)
