/* Sets of teaching weeks, and the Weeks cells that give them. */
#pragma once

#include <glib.h>

/* Bit i is week i + 1. */
typedef guint64 HrWeeks;

#define HR_WEEKS_EVERY G_MAXUINT64
#define HR_WEEKS_ODD G_GUINT64_CONSTANT(0x5555555555555555)
#define HR_WEEKS_EVEN G_GUINT64_CONSTANT(0xaaaaaaaaaaaaaaaa)

/* Takes `every`, `odd`, `even`, or numbers like "1-7; 9; 11-14 odd". Empty is every week. The error
 * gives the cause alone. */
gboolean hr_weeks_parse(const char *text, HrWeeks *weeks, GError **error);

/* As in a cell: "every", "odd", "1-7; 9". */
char *hr_weeks_format(HrWeeks weeks);

/* Translated: "Odd weeks", "Weeks 1–7, 9". */
char *hr_weeks_describe(HrWeeks weeks);

/* Whether it takes numbers to say which they are. */
static inline gboolean hr_weeks_are_numbered(HrWeeks weeks)
{
  return weeks != HR_WEEKS_EVERY && weeks != HR_WEEKS_ODD && weeks != HR_WEEKS_EVEN;
}

static inline int hr_weeks_count(HrWeeks weeks)
{
  return __builtin_popcountll(weeks);
}
