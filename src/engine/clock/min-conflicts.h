/* The search for a first valid timetable of a term that goes by the clock: min-conflicts with
 * breakout weights, over partial timetables without a clash.
 *
 * A turn takes a waiting class, or one of a broken must, and puts it where the classes that it
 * pushes out and the musts that it breaks weigh least. Whatever keeps giving trouble gains weight,
 * and so does each start from which a class pushes, which stops it from coming back there for ever.
 */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrMinConflicts HrMinConflicts;

/* These are as in engine/construct/construction.h. */
HrMinConflicts *hr_min_conflicts_new(const HrProblem *problem, const HrPlace *start,
                                     HrRandom random);
void hr_min_conflicts_free(HrMinConflicts *search);
gint64 hr_min_conflicts_run(HrMinConflicts *search);
gboolean hr_min_conflicts_is_done(const HrMinConflicts *search);

/* The timetable with the fewest waiting classes and broken musts so far. */
const HrPlace *hr_min_conflicts_best(const HrMinConflicts *search);

/* Whether every class has a possible place. */
gboolean hr_min_conflicts_can_place_all(const HrMinConflicts *search);
