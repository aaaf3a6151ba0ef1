/* The holidays, and how many weeks the term has. */
#include "base/date.h"
#include "model/calendar.h"
#include "model/resolve/resolver.h"

static void check_holidays(HrResolver *resolver)
{
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_HOLIDAYS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_HOLIDAYS, i);
    int first = hr_row_value(row, HR_HOLIDAYS_FROM, HR_NONE);

    if (hr_row_value(row, HR_HOLIDAYS_TO, first) < first)
      hr_resolver_error(resolver, row, HR_HOLIDAYS_TO,
                        _("The last day, %s, is before the first, %s."), row->cells[HR_HOLIDAYS_TO],
                        row->cells[HR_HOLIDAYS_FROM]);
  }
}

static HrWeeks weeks_in(const HrRow *row, int column)
{
  HrWeeks weeks = 0;

  return hr_weeks_parse(row->cells[column], &weeks, NULL) ? weeks : HR_WEEKS_EVERY;
}

typedef void (*CellFunc)(HrResolver *resolver, const HrRow *row, int column, HrWeeks weeks);

static void foreach_numbered_cell(HrResolver *resolver, CellFunc func)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    int column = hr_sheet_find_column(sheet, "Weeks");

    for (int i = 0; column >= 0 && i < hr_data_count(resolver->data, sheet); i++) {
      const HrRow *row = hr_data_row(resolver->data, sheet, i);
      HrWeeks weeks = weeks_in(row, column);

      if (hr_weeks_are_numbered(weeks))
        func(resolver, row, column, weeks);
    }
  }
}

static void note_highest(HrResolver *resolver, const HrRow *row, int column, HrWeeks weeks)
{
  resolver->term->n_weeks = MAX(resolver->term->n_weeks, 64 - __builtin_clzll(weeks));
}

static void check_within_term(HrResolver *resolver, const HrRow *row, int column, HrWeeks weeks)
{
  HrWeeks all = hr_term_weeks(resolver->term);
  gboolean is_window = row->sheet == HR_SHEET_PREFERENCES || row->sheet == HR_SHEET_AVAILABILITY;

  if (weeks & ~all)
    hr_resolver_note(resolver, (weeks & all) || is_window ? HR_NOTE_WARNING : HR_NOTE_OBSTACLE, row,
                     column,
                     _("The term ends with week %d, so “%s” names weeks that it does not have."),
                     resolver->term->n_weeks, row->cells[column]);
}

static const HrRow *find_setting(const HrData *data, const char *name)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_SETTINGS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_SETTINGS, i);

    if (hr_name_equal(row->cells[HR_SETTINGS_SETTING], name) &&
        *row->cells[HR_SETTINGS_VALUE] != '\0')
      return row;
  }
  return NULL;
}

/* As the setting says, or 0. A value that is no number matters only where weeks are numbered. */
static int count_given(HrResolver *resolver)
{
  const HrRow *row = find_setting(resolver->data, "weeks");
  int count = hr_data_count_weeks(resolver->data);

  if (row == NULL || count > 0)
    return count;
  hr_notes_add(resolver->term->weeks_numbered ? resolver->errors : resolver->box->notes,
               resolver->term->weeks_numbered ? HR_NOTE_ERROR : HR_NOTE_WARNING, row->sheet, row,
               HR_SETTINGS_VALUE, _("“%s” is not a number of weeks from 1 to %d."),
               row->cells[HR_SETTINGS_VALUE], HR_MAX_WEEKS);
  return 0;
}

/* As the dates give, or 0. */
static int count_dated(HrResolver *resolver)
{
  int first = 0;
  int last = 0;

  if (!hr_date_parse(hr_data_setting(resolver->data, "first day"), &first, NULL) ||
      !hr_date_parse(hr_data_setting(resolver->data, "last day"), &last, NULL))
    return 0;

  g_auto(HrCalendar) calendar = hr_calendar_new(resolver->term, resolver->data);
  g_autoptr(GArray) dates = hr_calendar_week_dates(&calendar, first, last);
  hr_resolver_within(resolver, find_setting(resolver->data, "last day"), dates->len, HR_MAX_WEEKS,
                     _("A term with numbered weeks can have at most %d."));
  return MIN((int)dates->len, HR_MAX_WEEKS);
}

/* Calendars would end early, or leave out holidays that were meant to count. */
static void check_dates(HrResolver *resolver, int n_weeks)
{
  const HrData *data = resolver->data;
  int first = 0;
  int last = 0;

  if (!hr_date_parse(hr_data_setting(data, "first day"), &first, NULL) ||
      !hr_date_parse(hr_data_setting(data, "last day"), &last, NULL))
    return;
  for (int i = 0; i < hr_data_count(data, HR_SHEET_HOLIDAYS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_HOLIDAYS, i);
    int from = hr_row_value(row, HR_HOLIDAYS_FROM, first);

    if (from > last || hr_row_value(row, HR_HOLIDAYS_TO, from) < first)
      hr_resolver_note(resolver, HR_NOTE_WARNING, row, HR_HOLIDAYS_FROM,
                       _("The holiday from %s lies outside the term’s dates."),
                       row->cells[HR_HOLIDAYS_FROM]);
  }
  if (n_weeks == 0)
    return;

  g_auto(HrCalendar) calendar = hr_calendar_new(resolver->term, data);
  g_autoptr(GArray) dates = hr_calendar_week_dates(&calendar, first, last);
  if ((int)dates->len != n_weeks)
    hr_resolver_note(
        resolver, HR_NOTE_WARNING, find_setting(data, "last day"), HR_SETTINGS_VALUE,
        _("The term has %d teaching weeks, but its dates give %d. A recess does not count. Change the last day or the number of weeks."),
        n_weeks, (int)dates->len);
}

void hr_resolve_weeks(HrResolver *resolver)
{
  HrTerm *term = resolver->term;

  check_holidays(resolver);
  foreach_numbered_cell(resolver, note_highest);
  term->weeks_numbered = term->n_weeks > 0;
  term->by_clock |= term->weeks_numbered;

  int count = count_given(resolver);
  check_dates(resolver, count);
  if (!term->weeks_numbered) {
    term->n_weeks = 2;
    return;
  }
  resolver->weeks_fixed = count > 0;
  count = count > 0 ? count : count_dated(resolver);
  term->n_weeks = count > 0 ? count : term->n_weeks;
  foreach_numbered_cell(resolver, check_within_term);
}

HrWeeks hr_resolver_weeks(const HrResolver *resolver, const HrRow *row, int column)
{
  HrWeeks weeks = weeks_in(row, column);
  HrWeeks all = hr_term_weeks(resolver->term);

  if (!hr_weeks_are_numbered(weeks) || (weeks & all) == 0)
    return weeks;
  return resolver->weeks_fixed && (weeks & all) == all ? HR_WEEKS_EVERY : weeks & all;
}
