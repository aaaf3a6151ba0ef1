/* Reasons why a term can have no valid timetable, found by counting and matching, without a search.
 * An obstacle is a proof; finding none proves nothing. */
#pragma once

#include "model/term.h"

/* HrNote, owned: the term's own notes and what the check finds, obstacles first. Each leads to the
 * row to mend. Any thread may call it. */
GPtrArray *hr_check(const HrTerm *term);

/* Its two halves. */
GPtrArray *hr_check_obstacles(const HrTerm *term);
void hr_check_warn(const HrTerm *term, GPtrArray *notes);

/* The same for people, with one obstacle for each cause. It names and leads to the rule, absence or
 * pin that is to blame. Where there are obstacles it takes some tens of times as long. */
GPtrArray *hr_diagnose(const HrTerm *term);
