/* The names of the days of the week. A term's need not be in the language that the program runs
 * in. Weekdays count from 0 for Monday. */
#pragma once

#include <glib.h>

/* In English. */
extern const char *const hr_weekday_names[7];

/* By English, or else by the other languages if they agree; or -1. A name may be a plural, or cut
 * short like "Tue" where that leaves no doubt. */
int hr_weekday_find(const char *name);

/* The weekdays of several names that are all of one language, the user's own among them, or are
 * letters like M T W Th F. Returns FALSE unless every name can be told. */
gboolean hr_weekdays_match(const char *const *names, int n, int *weekdays);
