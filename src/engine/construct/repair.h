/* The second way to a first valid timetable, for terms too tight for the builder. Musts about the
 * shape of days (no gaps, an early start, one campus) can be judged only once nearly all classes
 * are placed, which is where the builder is weakest.
 *
 * The mender avoids clashes, but may break other musts and leave classes loose, each at a price. It
 * walks with the annealer's moves, drawn around these faults. A fault that lasts grows dearer
 * until something else gives way. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrMender HrMender;

/* places may be partial, and break no must but those of tracks and checks. Every class must have a
 * possible place. */
HrMender *hr_mender_new(const HrProblem *problem, const HrPlace *places, HrRandom random);
void hr_mender_free(HrMender *mender);

/* Tries some moves, and returns how many. */
int hr_mender_run(HrMender *mender);

/* The timetable with the fewest faults so far, and whether it has none. */
const HrPlace *hr_mender_best(const HrMender *mender);
gboolean hr_mender_is_done(const HrMender *mender);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrMender, hr_mender_free)
