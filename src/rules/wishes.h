/* Wishes as the rules judge them, whether or not a rule of the term counts them. */
#pragma once

#include "model/timetable.h"

/* Whether a meeting of a placed class is outside the preferred times or in avoided ones. */
gboolean hr_wishes_are_unmet(const HrWishes *wishes, const HrTimetable *timetable, int class_index);
