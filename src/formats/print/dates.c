#include "formats/print/dates.h"

#include "base/date.h"
#include "base/error.h"
#include "base/i18n.h"

#define USUAL_WEEKS 15

static gboolean parse_date(const char *text, GDate *date, GError **error)
{
  int day = 0;

  if (!hr_date_parse(text, &day, error))
    return FALSE;
  g_date_clear(date, 1);
  g_date_set_julian(date, day);
  return TRUE;
}

/* Only listed zones: libical would take any other name for the path of a file. */
static icaltimezone *find_zone(const char *name, GError **error)
{
  icalarray *zones = icaltimezone_get_builtin_timezones();

  if (g_ascii_strcasecmp(name, "UTC") == 0)
    return icaltimezone_get_utc_timezone();
  for (size_t i = 0; zones != NULL && i < zones->num_elements; i++) {
    icaltimezone *zone = icalarray_element_at(zones, i);
    if (g_ascii_strcasecmp(name, icaltimezone_get_location(zone)) == 0)
      return zone;
  }
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("“%s” is not a time zone. Write a region and a city, like Asia/Dhaka."), name);
  return NULL;
}

static gboolean match_weekdays(const HrTerm *term, int *weekdays)
{
  for (int day = 0; day < term->n_days; day++)
    if ((weekdays[day] = term->days[day].weekday) == HR_NONE)
      return FALSE;
  return TRUE;
}

static void assume(GPtrArray *notes, const char *sentence)
{
  hr_notes_add(notes, HR_NOTE_WARNING, HR_SHEET_SETTINGS, NULL, -1, "%s", sentence);
}

static gboolean set_span(HrTermDates *dates, const HrPrintOptions *options, GPtrArray *notes,
                         GError **error)
{
  if (*options->first_day == '\0') {
    g_date_set_time_t(&dates->first, time(NULL));
    assume(notes, _("The term has no first day, so the calendar starts today."));
  } else if (!parse_date(options->first_day, &dates->first, error)) {
    return FALSE;
  }

  if (*options->last_day == '\0') {
    dates->last = dates->first;
    g_date_add_days(&dates->last, USUAL_WEEKS * 7 - 1);
    assume(notes, _("The term has no last day, so the calendar runs for 15 weeks."));
  } else if (!parse_date(options->last_day, &dates->last, error)) {
    return FALSE;
  }

  if (g_date_compare(&dates->last, &dates->first) >= 0)
    return TRUE;
  g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                      _("The last day of the term is before its first day."));
  return FALSE;
}

static gboolean set_days(HrTermDates *dates, const HrTerm *term, GPtrArray *notes, GError **error)
{
  int weekdays[HR_MAX_DAYS] = {0};
  int first_weekday = (int)g_date_get_weekday(&dates->first) - G_DATE_MONDAY;

  if (term->n_days > 7) {
    g_set_error_literal(error, HR_ERROR, HR_ERROR_UNSUPPORTED,
                        _("A calendar needs a week of at most seven days."));
    return FALSE;
  }
  if (!match_weekdays(term, weekdays)) {
    for (int day = 0; day < term->n_days; day++)
      weekdays[day] = (first_weekday + day) % 7;
    assume(notes, _("The days are not named as weekdays, so they are counted from the first day "
                    "of the term."));
  }

  int late = (first_weekday - weekdays[0] + 7) % 7;
  gboolean teaches = FALSE;
  for (int day = 0; day < term->n_days; day++)
    teaches |= (weekdays[day] - weekdays[0] + 7) % 7 >= late;
  /* A term that opens at a weekend has its first week after it. */
  int shift = teaches ? -late : 7 - late;
  for (int day = 0; day < term->n_days; day++)
    g_date_set_julian(&dates->days[day], g_date_get_julian(&dates->first) + shift +
                                             (weekdays[day] - weekdays[0] + 7) % 7);
  return TRUE;
}

gboolean hr_date_check(const char *text, GError **error)
{
  GDate date;

  return parse_date(text, &date, error);
}

gboolean hr_time_zone_check(const char *text, GError **error)
{
  return find_zone(text, error) != NULL;
}

gboolean hr_term_dates_init(HrTermDates *dates, const HrTerm *term, const HrPrintOptions *options,
                            GPtrArray *notes, GError **error)
{
  *dates = (HrTermDates){0};
  if (*options->time_zone == '\0')
    assume(notes, _("The term has no time zone, so calendars show its clock times unchanged."));
  else if ((dates->zone = find_zone(options->time_zone, error)) == NULL)
    return FALSE;
  return set_span(dates, options, notes, error) && set_days(dates, term, notes, error);
}
