/* The search for a first valid timetable. The builder nearly always has one at once. Where it has
 * not, it takes turns with the mender, since each solves terms that the other cannot. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrStarter HrStarter;

/* Keeps as much of start, if there is one, as it can. */
HrStarter *hr_starter_new(const HrProblem *problem, const HrPlace *start, HrRandom random);
void hr_starter_free(HrStarter *starter);

/* Works for a moment, and returns how many steps that took. */
gint64 hr_starter_run(HrStarter *starter);

/* Whether every class that has a possible place is in one. */
gboolean hr_starter_is_done(const HrStarter *starter);

/* The valid timetable, or else the builder's fullest. */
const HrPlace *hr_starter_best(HrStarter *starter);
