/* What is in force in every term, whatever its rules. */
#pragma once

#include "rules/score.h"

/* The violations that count toward HrTotals.hard and HrTotals.unplaced. Unless violations is NULL,
 * it gets an HrViolation for each.
 *
 * A clash counts, per person or room and period, the classes beyond the first in the fuller of the
 * odd and the even week. A person who is unavailable counts once per class, and the rest count
 * once per class. */
HrTotals hr_always_score(const HrTimetable *timetable, GPtrArray *violations);
