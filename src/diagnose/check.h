/* Reasons why a term can have no valid timetable, found by counting and matching, without a search.
 * An obstacle is a proof; finding none proves nothing. */
#pragma once

#include "model/term.h"

/* HrNote, owned: the term's own notes and what the check finds, obstacles first. Each leads to the
 * row to mend. Any thread may call it. */
GPtrArray *hr_check(const HrTerm *term);
