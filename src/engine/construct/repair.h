/* The second way to a first valid timetable, for terms too tight for forward search. Musts about
 * the shape of days (no gaps, an early start, one campus) can be judged only once nearly all
 * classes are placed, which is where forward search is weakest.
 *
 * Repair avoids clashes, but may break other musts and leave classes unplaced, each at a cost. It
 * walks with the annealer's moves, drawn around these violations. A violation that lasts grows
 * dearer until something else gives way. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrRepair HrRepair;

/* places may be partial, and break no must but the watched ones. Every class must have a
 * possible place. */
HrRepair *hr_repair_new(const HrProblem *problem, const HrPlace *places, HrRandom random);
void hr_repair_free(HrRepair *repair);

/* Tries some moves, and returns how many. */
int hr_repair_run(HrRepair *repair);

/* The timetable with the fewest violations so far, and whether it has none. */
const HrPlace *hr_repair_best(const HrRepair *repair);
gboolean hr_repair_is_done(const HrRepair *repair);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrRepair, hr_repair_free)
