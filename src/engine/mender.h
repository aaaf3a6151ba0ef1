/* The second way to a first valid timetable, for terms whose musts are about the shape of days:
 * no gaps, a least number of periods, an early start. Those can be judged only once nearly all
 * classes are placed, which is where the builder is weakest.
 *
 * The mender starts from a timetable that only avoids clashes, and walks it with the annealer's
 * moves, drawn around what is broken. A must that stays broken grows dearer until it gives way. */
#pragma once

#include "engine/problem.h"
#include "engine/random.h"

typedef struct _HrMender HrMender;

/* places has every class, and breaks no must but those of tracks and checks. */
HrMender *hr_mender_new(const HrProblem *problem, const HrPlace *places, HrRandom random);
void hr_mender_free(HrMender *mender);

/* Tries some moves, and returns how many. */
int hr_mender_run(HrMender *mender);

/* The valid timetable, once there is one, or else NULL. */
const HrPlace *hr_mender_result(const HrMender *mender);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrMender, hr_mender_free)
