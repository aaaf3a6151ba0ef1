/* The names of the days of the week. A term's need not be in the language that the program runs
 * in. Weekdays count from 0 for Monday. */
#pragma once

#include <glib.h>

#define HR_WEEKDAY_LANGUAGES 7

/* English comes first. */
extern const char *const hr_weekday_names[HR_WEEKDAY_LANGUAGES][7];

/* Among seven names, or -1. A name may be cut short, like "Tue", where that leaves no doubt. */
int hr_weekday_find_in(const char *name, const char *const *language);

/* The same in English, or else in the other languages if they agree; plurals and "Thurs" too. */
int hr_weekday_find(const char *name);

/* The weekdays of several names that are all of one language, the user's own among them. Returns
 * FALSE unless every name can be told. */
gboolean hr_weekdays_match(const char *const *names, int n, int *weekdays);
