/* Where tests find files. */
#pragma once

#include <glib.h>

/* A path below the project's root. */
char *hr_test_source_path(const char *relative);

/* A path below the reference folder beside the project, which holds data that is not ours to
 * ship. Where it is absent, this marks the test as skipped and returns NULL. */
char *hr_test_reference_path(const char *relative);
