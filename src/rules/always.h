/* What is in force in every term, whatever its rules. */
#pragma once

#include "rules/score.h"

/* The violations that count toward HrTotals.hard and HrTotals.unplaced. Unless violations is NULL,
 * it gets an HrViolation for each.
 *
 * A clash counts, per person or room and period, the classes beyond the first in the fuller of the
 * odd and the even week. In a term that goes by the clock it counts, per person or room, the pairs
 * of classes that ever overlap. A person who is unavailable counts once per class, and the rest
 * count once per class. */
HrTotals hr_always_score(const HrTimetable *timetable, GPtrArray *violations);

/* Those that a class has by itself, which are all but its clashes. */
int hr_always_count_class(const HrTerm *term, const HrPlace *places, int class_index);

/* Those of a student's enrolments and parallel classes, but for classes that are too full. classes
 * are all of theirs, in any order. */
int hr_always_count_student(const HrTerm *term, const HrPlace *places, int person,
                            HrIndices classes);
