/* What to tell the user about a term's data. Any thread may ask. */
#pragma once

#include "model/term.h"

/* hr_diagnose() of diagnose/check.h, with warnings about the settings. */
GPtrArray *hr_job_check(const HrTerm *term);

/* Adds a warning for everything entered that comes to nothing, for a job that goes on regardless.
 * It looks for no further obstacles, so it is quick. */
void hr_job_warn(const HrTerm *term, GPtrArray *notes);
