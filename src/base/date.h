/* Dates as they are written in cells. A date is a day's number, as g_date_get_julian() gives it. */
#pragma once

#include <glib.h>

/* Takes "2027-01-31". The error gives the cause alone. */
gboolean hr_date_parse(const char *text, int *date, GError **error);
char *hr_date_format(int date);

/* From 0 for Monday. */
static inline int hr_date_weekday(int date)
{
  return (date - 1) % 7;
}
