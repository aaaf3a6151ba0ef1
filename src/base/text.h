/* Names, lists, clock times and numbers as they are written in cells, whatever the locale. */
#pragma once

#include <glib.h>

/* Equal for names that differ only in case, spacing or Unicode normal form. */
char *hr_name_key(const char *name);
gboolean hr_name_equal(const char *a, const char *b);

/* Adds a copy to an array that owns its names, unless it has an equal one. */
void hr_names_add_once(GPtrArray *names, const char *name);

/* Orders "Room 2" before "Room 10". */
int hr_name_compare(const char *a, const char *b);

/* The candidate that name is most likely a misspelling of, or NULL. */
const char *hr_name_suggest(const char *name, const char *const *candidates);

/* Names in a cell are separated by `;`. One that holds `;` or starts with a quote is written in
 * double quotes, with inner quotes doubled. */
GStrv hr_list_split(const char *cell);
char *hr_list_join(const char *const *names);

/* Replaces a list by one that also has the names of another, each once. */
void hr_list_extend(char **cell, const char *more);

/* Equal for lists of the same names in any order. */
char *hr_list_key(const char *cell);

/* "A, B, C and 4 more", translated, for a sentence. */
char *hr_names_enumerate(const char *const *names, int most);

/* Without the space and the invisible marks around it, and with control characters as spaces. */
char *hr_text_tidy(const char *text, gboolean keep_lines);

/* Clock times are minutes after midnight. */
gboolean hr_clock_parse(const char *text, int *minutes);
char *hr_clock_format(int minutes);

/* Decimals are thousandths. A comma may stand for the point, except where it could as well group
 * thousands, as in "1,234". */
gboolean hr_decimal_parse(const char *text, gint64 *thousandths);
char *hr_decimal_format(gint64 thousandths);

/* Whether one of the marks is followed by exactly three digits, so that it might group them. */
gboolean hr_number_is_ambiguous(const char *text, const char *marks);
