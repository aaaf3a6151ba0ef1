/* Rooms for the classes that may go without one. Construction leaves them out, since that is the
 * surest way to a valid timetable. */
#pragma once

#include "engine/evaluate/state.h"

/* Gives each such class of the state a free room, where that makes nothing worse. */
void hr_seat_roomless(const HrProblem *problem, HrState *state);
