/* The user's language, for both programs. */
#pragma once

/* Call it first in main(). A program run from its build folder uses the translations built there.
 */
void hr_job_init_locale(void);
