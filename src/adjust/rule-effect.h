/* What a rule would do, said before it is added. */
#pragma once

#include "model/timetable.h"

/* Translated sentences on whom a row of the rules sheet covers in the term, whether it is there or
 * not, and on how often the timetable breaks it. That may be NULL, or of another version of the
 * term. For a row that is wrong, they say why. */
char *hr_rule_describe_effect(const HrTerm *term, const HrRow *row, const HrTimetable *timetable);
