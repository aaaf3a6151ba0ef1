/* How a hint for a held class is shown where there is little room. */
#pragma once

#include "adjust/hints.h"

const char *hr_hint_look(HrHintKind kind); /* a class of the style sheet */

/* The sign, and whether the timetable would be better, worse, both or the same: in a word, or
 * briefly as a mark. */
char *hr_hint_badge(const HrTerm *term, const HrHint *hint, gboolean brief);

/* For a screen reader: where a target is, and the sentences on it. */
char *hr_hint_name(const char *where, const char *sentences);
