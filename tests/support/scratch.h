/* G_TEST_OPTION_ISOLATE_DIRS would do as well, but in GLib 2.74 it leaks its paths. */
#pragma once

/* An empty folder for the running test, the same on every call, and removed when the test ends. */
const char *hr_test_scratch(void);
