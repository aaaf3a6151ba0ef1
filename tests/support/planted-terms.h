/* Tight terms, each built around a hidden timetable, so that they are known to have a valid one. */
#pragma once

#include "model/sheets/data.h"

/* Students who enrol alone. The timetable fills every room in every period but the last of each of
 * three days, and the one objective counts students in those last periods. */
HrData *hr_test_packed_data(int n_rooms, int n_slots, int n_students);

/* Sections that must have days without gaps, and teachers who must come on three days of the five,
 * with no more gaps than the timetable gives them. n_sections is a multiple of 3. */
HrData *hr_test_gapless_data(int n_sections);

/* At least so many classes of 3×50 or 2×75 minutes and labs across both, some in half of the term
 * and some in two rooms, on two campuses. The timetable keeps the rooms at least 80% full, has
 * enough seats, and leaves everyone time to travel. */
HrData *hr_test_slotted_data(int n_classes, int seed);

/* Students who each take 5 of 24 courses. A course has two lectures and four parallel labs, whose
 * places are 90% full, and one teacher for them all. In the timetable nobody has a clash. */
HrData *hr_test_divided_data(int n_students, int seed);
