/* Takes from the classes of a term that goes by the clock the starts that no valid timetable gives
 * them, so that a search wastes no moves there: arc consistency over the musts on two classes, and
 * the rooms that are closed or held by a class without a choice. */
#pragma once

#include "engine/compile/problem.h"

/* No class loses its last start. What explains a failure needs a problem that is not narrowed. */
void hr_problem_narrow(HrProblem *problem);
