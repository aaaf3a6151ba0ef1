/* The first way to a valid timetable. It keeps a partial timetable that breaks no must, and at
 * each step places a waiting class where the classes that it pushes out weigh least. A class gains
 * weight each time it has to push, so the hard ones come to stay and the easy ones give way. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrForwardSearch HrForwardSearch;

/* Keeps as much of start, if there is one, as it can. */
HrForwardSearch *hr_forward_search_new(const HrProblem *problem, const HrPlace *start,
                                       HrRandom random);
void hr_forward_search_free(HrForwardSearch *forward);

/* Works for about that many steps, each a place tried, and returns how many it took. */
gint64 hr_forward_search_run(HrForwardSearch *forward, gint64 steps);

/* Whether each class has a possible place, all others aside. */
gboolean hr_forward_search_can_place_all(const HrProblem *problem);

/* Whether every class that has a possible place is in one. */
gboolean hr_forward_search_is_done(const HrForwardSearch *forward);

/* The fewest classes that have been waiting at once, and the timetable of that moment. */
int hr_forward_search_fewest_waiting(const HrForwardSearch *forward);
const HrPlace *hr_forward_search_best(HrForwardSearch *forward);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrForwardSearch, hr_forward_search_free)
