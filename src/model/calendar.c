#include "model/calendar.h"

#include "base/date.h"

#define MONDAY_TO_FRIDAY 0x1f

const HrHoliday *hr_term_holiday_on(const HrTerm *term, int date)
{
  for (int i = 0; i < term->n_holidays; i++)
    if (term->holidays[i].first <= date && date <= term->holidays[i].last)
      return &term->holidays[i];
  return NULL;
}

/* A bit for each weekday with classes, or 0 if one is unknown. */
static guint find_weekdays(const HrTerm *term)
{
  guint weekdays = 0;

  for (int d = 0; d < term->n_days; d++) {
    if (term->days[d].weekday == HR_NONE)
      return 0;
    weekdays |= 1U << term->days[d].weekday;
  }
  return weekdays;
}

GArray *hr_term_week_dates(const HrTerm *term, int first, int last)
{
  GArray *dates = hr_ints_new();
  guint known = find_weekdays(term);
  guint weekdays = known != 0 ? known : MONDAY_TO_FRIDAY;
  int opening = known != 0 ? term->days[0].weekday : 0;

  for (int week = first - (hr_date_weekday(first) - opening + 7) % 7; week <= last; week += 7) {
    gboolean teaches = FALSE;

    for (int date = MAX(week, first); date <= MIN(week + 6, last) && !teaches; date++)
      teaches = (weekdays >> hr_date_weekday(date) & 1) && hr_term_holiday_on(term, date) == NULL;
    if (teaches)
      g_array_append_val(dates, week);
  }
  return dates;
}
