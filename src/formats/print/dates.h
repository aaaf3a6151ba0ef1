/* Ties a term's week to the calendar. */
#pragma once

#include "formats/print/options.h"

#include "formats/print/caption.h"
#include "model/calendar.h"

gboolean hr_date_check(const char *text, GError **error);
gboolean hr_time_zone_check(const char *text, GError **error);

typedef struct {
  int first; /* dates, as in base/date.h */
  int last;
  HrCalendar calendar; /* in which every day has a weekday */
  GArray *weeks;       /* as hr_calendar_week_dates() gives them */
  GTimeZone *zone;     /* NULL for the local time of whoever reads it */
  char *zone_name;
} HrTermDates;

/* What the options lack is assumed, and said in notes. Clear the dates even if this fails. */
gboolean hr_term_dates_init(HrTermDates *dates, const HrTerm *term, const HrPrintOptions *options,
                            GPtrArray *notes, GError **error);
void hr_term_dates_clear(HrTermDates *dates);

/* int: the dates on which a day of the week has a class of this rhythm. */
GArray *hr_term_dates_list(const HrTermDates *dates, int day, HrRhythm rhythm);
