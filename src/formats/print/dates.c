#include "formats/print/dates.h"

#include "base/date.h"
#include "base/error.h"
#include "base/i18n.h"
#include "formats/print/zone.h"

#define USUAL_WEEKS 15

#define assume(notes, ...) \
  hr_notes_add(notes, HR_NOTE_WARNING, HR_SHEET_SETTINGS, NULL, -1, __VA_ARGS__)

static gboolean check_days(const HrTerm *term, const HrCalendar *calendar, GError **error)
{
  if (term->n_days > 7) {
    g_set_error_literal(error, HR_ERROR, HR_ERROR_UNSUPPORTED,
                        _("A calendar needs a week of at most seven days."));
    return FALSE;
  }
  for (int day = 0; day < term->n_days; day++) {
    if (calendar->weekdays[day] != HR_NONE)
      continue;
    g_set_error(
        error, HR_ERROR, HR_ERROR_INPUT,
        term->days[day].n_periods > 0
            ? _("A calendar needs to know which weekday “%s” is. Fill in its Weekday in the week.")
            : _("A calendar needs to know which weekday “%s” is. Write the weekday’s name in the slots."),
        term->days[day].name);
    return FALSE;
  }
  return TRUE;
}

static gboolean set_first(HrTermDates *dates, const HrPrintOptions *options, GPtrArray *notes,
                          GError **error)
{
  GDate today;

  if (*options->first_day != '\0')
    return hr_date_parse(options->first_day, &dates->first, error);
  g_date_clear(&today, 1);
  g_date_set_time_t(&today, time(NULL));
  dates->first = (int)g_date_get_julian(&today);
  assume(notes, "%s", _("The term has no first day, so the calendar starts today."));
  return TRUE;
}

/* So many teaching weeks end within this many days, unless most of them are holidays. */
static int ample_days(int n_weeks)
{
  return 7 * n_weeks + 366;
}

/* n_weeks is the number of teaching weeks, or 0 if the term does not say. */
static gboolean set_last(HrTermDates *dates, const HrPrintOptions *options, int n_weeks,
                         GPtrArray *notes, GError **error)
{
  if (*options->last_day == '\0') {
    dates->last = dates->first + (n_weeks > 0 ? ample_days(n_weeks) : USUAL_WEEKS * 7 - 1);
    if (n_weeks == 0)
      assume(notes, "%s", _("The term has no last day, so the calendar runs for 15 weeks."));
    return TRUE;
  }
  if (!hr_date_parse(options->last_day, &dates->last, error))
    return FALSE;
  if (dates->last < dates->first)
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                        _("The last day of the term is before its first day."));
  return dates->last >= dates->first;
}

static gboolean set_weeks(HrTermDates *dates, const HrTerm *term, const HrData *data,
                          const HrPrintOptions *options, GPtrArray *notes, GError **error)
{
  gboolean has_end = *options->last_day != '\0';
  int fixed = hr_data_count_weeks(data);
  int n_weeks = fixed > 0 || !term->weeks_numbered ? fixed : term->n_weeks;

  if (!set_last(dates, options, n_weeks, notes, error))
    return FALSE;
  dates->weeks = hr_calendar_week_dates(&dates->calendar, dates->first, dates->last);

  int n_dated = (int)dates->weeks->len;

  if (n_dated < n_weeks || (has_end && fixed > 0 && n_dated > fixed))
    assume(
        notes,
        _("The term has %d teaching weeks, but its dates give %d. The calendar ends with the fewer."),
        n_weeks, n_dated);
  if (n_weeks > 0 && n_dated > n_weeks && (fixed > 0 || !has_end))
    g_array_set_size(dates->weeks, n_weeks);
  return TRUE;
}

gboolean hr_date_check(const char *text, GError **error)
{
  int date = 0;

  return hr_date_parse(text, &date, error);
}

gboolean hr_time_zone_check(const char *text, GError **error)
{
  g_autofree char *name = hr_zone_find(text, NULL, error);

  return name != NULL;
}

gboolean hr_term_dates_init(HrTermDates *dates, const HrTerm *term, const HrPrintOptions *options,
                            GPtrArray *notes, GError **error)
{
  const HrData *data = options->data != NULL ? options->data : term->data;

  *dates = (HrTermDates){.calendar = hr_calendar_new(term, data)};
  if (*options->time_zone == '\0')
    assume(notes, "%s",
           _("The term has no time zone, so calendars show its clock times unchanged."));
  else if ((dates->zone_name = hr_zone_find(options->time_zone, &dates->zone, error)) == NULL)
    return FALSE;
  return check_days(term, &dates->calendar, error) && set_first(dates, options, notes, error) &&
         set_weeks(dates, term, data, options, notes, error);
}

void hr_term_dates_clear(HrTermDates *dates)
{
  hr_calendar_clear(&dates->calendar);
  g_clear_pointer(&dates->weeks, g_array_unref);
  g_clear_pointer(&dates->zone, g_time_zone_unref);
  g_clear_pointer(&dates->zone_name, g_free);
}

GArray *hr_term_dates_list(const HrTermDates *dates, int day, HrRhythm rhythm)
{
  GArray *list = hr_ints_new();

  for (int week = 0; week < (int)dates->weeks->len; week++) {
    int date = hr_calendar_day_date(&dates->calendar, g_array_index(dates->weeks, int, week), day);

    if (hr_rhythm_has_week(rhythm, week) && date >= dates->first && date <= dates->last &&
        !hr_calendar_is_holiday(&dates->calendar, date))
      g_array_append_val(list, date);
  }
  return list;
}
