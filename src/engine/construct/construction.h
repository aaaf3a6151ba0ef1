/* The search for a first valid timetable. Forward search nearly always has one at once. Where it
 * has not, it takes turns with repair, since each solves terms that the other cannot. A term
 * that goes by the clock has min-conflicts instead, and then its students are divided. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrConstruction HrConstruction;

/* Keeps as much of start, if there is one, as it can. start must outlive it. */
HrConstruction *hr_construction_new(const HrProblem *problem, const HrPlace *start,
                                    HrRandom random);
void hr_construction_free(HrConstruction *construction);

/* Works for a moment, and returns how many steps that took. */
gint64 hr_construction_run(HrConstruction *construction);

/* For giving up: divides the students over the classes as they are, unless that has been done. */
void hr_construction_divide(HrConstruction *construction);

/* Whether every class that has a possible place is in one. */
gboolean hr_construction_is_done(const HrConstruction *construction);

/* The valid timetable, or else forward search's fullest. */
const HrPlace *hr_construction_best(HrConstruction *construction);
