/* Which dates a term's weeks have. */
#pragma once

#include "model/term.h"

typedef struct {
  int n_days;
  int weekdays[HR_MAX_DAYS]; /* as in HrDay */
  GArray *holidays;          /* int: the first and the last date of each */
} HrCalendar;

/* For the term's days, with the holidays and the Weekday column of data. That may be a later
 * version than the term's own, since neither need change a timetable. */
HrCalendar hr_calendar_new(const HrTerm *term, const HrData *data);
void hr_calendar_clear(HrCalendar *calendar);

gboolean hr_calendar_is_holiday(const HrCalendar *calendar, int date);

/* int: the date on which each teaching week begins, from week 1 on. A calendar week begins on the
 * weekday of the term's first day. It is a teaching week if one of the term's days falls in it from
 * `first` to `last` and on no holiday. Days whose weekdays are unknown count as Monday to Friday.
 */
GArray *hr_calendar_week_dates(const HrCalendar *calendar, int first, int last);

/* The date of one of the term's days, whose weekday must be known, in such a week. */
static inline int hr_calendar_day_date(const HrCalendar *calendar, int week_date, int day)
{
  return week_date + (calendar->weekdays[day] - calendar->weekdays[0] + 7) % 7;
}

/* The number in the setting `weeks`, or 0 if it is empty or no such number. */
int hr_data_count_weeks(const HrData *data);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrCalendar, hr_calendar_clear)
