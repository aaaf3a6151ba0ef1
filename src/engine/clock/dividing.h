/* The first division of students over the parallel classes of a timetable, and the search that then
 * rids it of faults by moving students and classes. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrDividing HrDividing;

/* Takes the classes from places. Students keep what is sound of their classes in `kept`, unless
 * that is NULL, and the others are put where they clash least. */
HrDividing *hr_dividing_new(const HrProblem *problem, const HrPlace *places, const HrPlace *kept,
                            HrRandom random);
void hr_dividing_free(HrDividing *dividing);

/* Works for a moment, and returns how many steps that took. The classes must be validly placed. */
gint64 hr_dividing_run(HrDividing *dividing);

/* Whether no fault is left, or some student can have no class at all. */
gboolean hr_dividing_is_done(const HrDividing *dividing);

/* The timetable with the fewest faults so far. */
const HrPlace *hr_dividing_best(const HrDividing *dividing);

/* The same timetable with a class for each student who lacks one, where there is space. No class
 * moves, and no other student unless a limit leaves no choice. */
HrTimetable *hr_timetable_divide(const HrTimetable *timetable);

/* For each of the series an HrTimetable, owned, in which the student has been moved or swapped into
 * it. Where that cannot be done it is unchanged. */
GPtrArray *hr_timetable_transfers(const HrTimetable *timetable, const HrProblem *problem,
                                  const HrEnrolment *enrolment, HrIndices series);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrDividing, hr_dividing_free)
