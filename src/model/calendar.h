/* Which dates a term's weeks have. */
#pragma once

#include "model/term.h"

/* The holiday that a date falls in, or NULL. */
const HrHoliday *hr_term_holiday_on(const HrTerm *term, int date);

/* int: the date on which each teaching week begins, from week 1 on. A calendar week begins on the
 * weekday of the term's first day. It is a teaching week if one of the term's days falls in it from
 * `first` to `last` and on no holiday. Days whose weekdays are unknown count as Monday to Friday.
 */
GArray *hr_term_week_dates(const HrTerm *term, int first, int last);

/* The date of one of the term's days, whose weekday must be known, in such a week. */
static inline int hr_term_day_date(const HrTerm *term, int week_date, int day)
{
  return week_date + (term->days[day].weekday - term->days[0].weekday + 7) % 7;
}
