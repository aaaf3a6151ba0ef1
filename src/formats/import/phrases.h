/* Days, ranges of time and course codes as people type them. */
#pragma once

#include <glib.h>

/* The days in a text like "Mon, Wed", "Sun-Tue" or "TR", named as in the week where that has them;
 * NULL if it is no such text. */
GStrv hr_days_parse(const char *text, const char *const *week);

/* The words of such a text. */
GStrv hr_days_split(const char *text);

typedef struct {
  char *days; /* what stood beside the times, or "" */
  int from;
  int to;
} HrTimeSpan;

/* HrTimeSpan, owned: each range of a text like "MW 1:00-2:30 PM; F 9-10" or "18.30-21.00 Thursday".
 * Empty if it has none. */
GArray *hr_spans_parse(const char *text);

/* The same for "M W 2 F 3 4" or "Tue 1-2", with the numbers of the first and the last period. */
GArray *hr_period_spans_parse(const char *text);

/* The text with plain signs for its full-width ones, or NULL if it has none. */
char *hr_text_narrow(const char *text);

/* Like "24M12 6T3": days from 2 for Monday, a shift and its periods. These are spans too. */
gboolean hr_is_shift_code(const char *text);

/* "1-7; 9" from "1–7, 9" or "Weeks 1-7,9". */
char *hr_weeks_tidy(const char *text);

/* "08:00-09:30" */
char *hr_range_format(int from, int to);

/* Cuts "CS301 - Data Structures" down to the code, and returns the title or NULL. */
char *hr_course_unpack(char **course);
gboolean hr_is_course_code(const char *text);

/* A pattern that ignores letter case, compiled at its first use. */
#define HR_PATTERN(source)              \
  __extension__({                       \
    static GRegex *compiled;            \
    hr_pattern_once(&compiled, source); \
  })
const GRegex *hr_pattern_once(GRegex **compiled, const char *source);

#define HR_MATCHES(text, source) g_regex_match(HR_PATTERN(source), text, 0, NULL)
