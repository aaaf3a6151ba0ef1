/* Names, lists, clock times and numbers as they are written in cells, whatever the locale. */
#pragma once

#include <glib.h>

/* Equal for names that differ only in case, spacing or Unicode normal form. */
char *hr_name_key(const char *name);
gboolean hr_name_equal(const char *a, const char *b);

/* Orders "Room 2" before "Room 10". */
int hr_name_compare(const char *a, const char *b);

/* The candidate that name is most likely a misspelling of, or NULL. */
const char *hr_name_suggest(const char *name, const char *const *candidates);

/* Names in a cell are separated by `;`. One that holds `;` or starts with a quote is written in
 * double quotes, with inner quotes doubled. */
GStrv hr_list_split(const char *cell);
char *hr_list_join(const char *const *names);

/* Clock times are minutes after midnight. */
gboolean hr_clock_parse(const char *text, int *minutes);
char *hr_clock_format(int minutes);

/* Decimals are thousandths. */
gboolean hr_decimal_parse(const char *text, gint64 *thousandths);
char *hr_decimal_format(gint64 thousandths);
