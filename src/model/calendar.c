#include "model/calendar.h"

#include "base/date.h"
#include "base/text.h"

#define MONDAY_TO_FRIDAY 0x1f

HrCalendar hr_calendar_new(const HrTerm *term, const HrData *data)
{
  HrCalendar calendar = {term->n_days, .holidays = hr_ints_new()};

  for (int d = 0; d < term->n_days; d++)
    calendar.weekdays[d] = term->days[d].weekday;
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_WEEK, i);
    int day = hr_term_find_day(term, row->cells[HR_WEEK_DAY]);

    if (day != HR_NONE)
      calendar.weekdays[day] = hr_row_value(row, HR_WEEK_WEEKDAY, calendar.weekdays[day]);
  }
  for (int i = 0; i < hr_data_count(data, HR_SHEET_HOLIDAYS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_HOLIDAYS, i);
    int first = hr_row_value(row, HR_HOLIDAYS_FROM, HR_NONE);
    int span[] = {first, hr_row_value(row, HR_HOLIDAYS_TO, first)};

    if (first != HR_NONE)
      g_array_append_vals(calendar.holidays, span, 2);
  }
  return calendar;
}

void hr_calendar_clear(HrCalendar *calendar)
{
  g_clear_pointer(&calendar->holidays, g_array_unref);
}

gboolean hr_calendar_is_holiday(const HrCalendar *calendar, int date)
{
  HrIndices spans = hr_indices_of(calendar->holidays);

  for (int i = 0; i < spans.n; i += 2)
    if (spans.at[i] <= date && date <= spans.at[i + 1])
      return TRUE;
  return FALSE;
}

/* A bit for each weekday with classes, or 0 if one is unknown. */
static guint find_weekdays(const HrCalendar *calendar)
{
  guint weekdays = 0;

  for (int d = 0; d < calendar->n_days; d++) {
    if (calendar->weekdays[d] == HR_NONE)
      return 0;
    weekdays |= 1U << calendar->weekdays[d];
  }
  return weekdays;
}

GArray *hr_calendar_week_dates(const HrCalendar *calendar, int first, int last)
{
  GArray *dates = hr_ints_new();
  guint known = find_weekdays(calendar);
  guint weekdays = known != 0 ? known : MONDAY_TO_FRIDAY;
  int opening = known != 0 ? calendar->weekdays[0] : 0;

  for (int week = first - (hr_date_weekday(first) - opening + 7) % 7; week <= last; week += 7) {
    gboolean teaches = FALSE;

    for (int date = MAX(week, first); date <= MIN(week + 6, last) && !teaches; date++)
      teaches = (weekdays >> hr_date_weekday(date) & 1) && !hr_calendar_is_holiday(calendar, date);
    if (teaches)
      g_array_append_val(dates, week);
  }
  return dates;
}

int hr_data_count_weeks(const HrData *data)
{
  gint64 thousandths = 0;

  if (!hr_decimal_parse(hr_data_setting(data, "weeks"), &thousandths) || thousandths % 1000 != 0)
    return 0;
  return thousandths > 0 && thousandths / 1000 <= HR_MAX_WEEKS ? (int)(thousandths / 1000) : 0;
}
