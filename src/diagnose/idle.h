/* What the user has entered, and what comes to nothing in the term as a whole. What can be told of
 * one row alone is among the term's own notes. */
#pragma once

#include "model/term.h"

/* Adds warnings. A term without classes is still being entered, and gets none. */
void hr_warn_of_idle(const HrTerm *term, GPtrArray *notes);
