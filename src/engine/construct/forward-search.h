/* The first way to a valid timetable. It keeps a partial timetable that breaks no must, and at
 * each step places a waiting class where the classes that it pushes out weigh least. A class gains
 * weight each time it has to push, so the hard ones come to stay and the easy ones give way. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrBuilder HrBuilder;

/* Keeps as much of start, if there is one, as it can. */
HrBuilder *hr_builder_new(const HrProblem *problem, const HrPlace *start, HrRandom random);
void hr_builder_free(HrBuilder *builder);

/* Works for about that many steps, each a place tried, and returns how many it took. */
gint64 hr_builder_run(HrBuilder *builder, gint64 steps);

/* Whether each class has a possible place, all others aside. */
gboolean hr_builder_can_place_all(const HrProblem *problem);

/* Whether every class that has a possible place is in one. */
gboolean hr_builder_is_done(const HrBuilder *builder);

/* The fewest classes that have been waiting at once, and the timetable of that moment. */
int hr_builder_fewest_waiting(const HrBuilder *builder);
const HrPlace *hr_builder_best(HrBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrBuilder, hr_builder_free)
