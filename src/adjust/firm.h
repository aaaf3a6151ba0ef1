/* Firm rules: those that give way only if nothing else fits.
 *
 * Counting a rule cannot do that, since a front trades every objective against the others, and a
 * must can leave no timetable at all. So short searches first find out which firm rules can be
 * kept, and the main search takes those for musts. */
#pragma once

#include "methods/solve.h"

/* hr_solve() that heeds firm rules, within the same budget. It finds a valid timetable whenever the
 * plain search does. Re-planning, a search for the first valid timetable and the papers' methods
 * only count them. */
HrFront *hr_solve_firmly(const HrTerm *term, const HrSolveOptions *options,
                         GCancellable *cancellable, GError **error);
