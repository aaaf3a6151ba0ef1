/* Making a timetable valid again by moving as few classes as can be found. */
#pragma once

#include "methods/solve.h"

/* A timetable of the same term. Each violation first gets the shortest chain of moves that lessens
 * it. Only if some remain is there a search, within the budget of `options`. If that fails too, or
 * it is cancelled, the result has what the chains could mend. */
HrTimetable *hr_mend(const HrTimetable *timetable, const HrSolveOptions *options,
                     GCancellable *cancellable);
