/* Ties a term's week to the calendar. */
#pragma once

#include "formats/print/options.h"

#include <libical/ical.h>

gboolean hr_date_check(const char *text, GError **error);
gboolean hr_time_zone_check(const char *text, GError **error);

typedef struct {
  GDate first;
  GDate last;
  /* When each day falls in the first week, which starts with the term's first named day. That may
   * be before `first`. */
  GDate days[HR_MAX_DAYS];
  icaltimezone *zone; /* libical's own; NULL for the local time of whoever reads it */
} HrTermDates;

/* What the options lack is assumed, and said in notes. */
gboolean hr_term_dates_init(HrTermDates *dates, const HrTerm *term, const HrPrintOptions *options,
                            GPtrArray *notes, GError **error);
