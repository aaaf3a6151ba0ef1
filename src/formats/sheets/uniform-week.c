#include "formats/sheets/uniform-week.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "base/weekdays.h"
#include "formats/tables/file.h"
#include "model/sheets/phrase.h"

#define FIRST_START (8 * 60)
#define LAST_END (23 * 60)

HrDigits hr_digits(int number)
{
  HrDigits digits;

  g_snprintf(digits.text, sizeof digits.text, "%d", number);
  return digits;
}

gboolean hr_uniform_week_init(HrUniformWeek *week, int n_days, int n_periods, const char *path,
                              GError **error)
{
  static const int lengths[] = {60, 45, 30, 20, 15, 10};
  const int *minutes = lengths;

  if (n_days < 1 || n_periods < 1)
    return hr_file_fail(error, HR_ERROR_INPUT, path, 0, _("The week has no periods."));
  if (n_days > HR_MAX_DAYS)
    return hr_file_fail(error, HR_ERROR_LIMIT, path, 0, _("A week can have at most %d days."),
                        HR_MAX_DAYS);
  if (n_periods > HR_MAX_DAY_PERIODS)
    return hr_file_fail(error, HR_ERROR_LIMIT, path, 0, _("A day can have at most %d periods."),
                        HR_MAX_DAY_PERIODS);
  if (n_days * n_periods > HR_MAX_PERIODS)
    return hr_file_fail(error, HR_ERROR_LIMIT, path, 0, _("A week can have at most %d periods."),
                        HR_MAX_PERIODS);

  *week = (HrUniformWeek){n_days, n_periods};
  for (int day = 0; day < n_days; day++)
    week->days[day] =
        n_days <= 7 ? g_strdup(hr_weekday_names[day]) : g_strdup_printf("Day %d", day + 1);
  while (FIRST_START + *minutes * n_periods > LAST_END)
    minutes++;
  for (int p = 0; p < n_periods; p++) {
    week->starts[p] = FIRST_START + p * *minutes;
    week->ends[p] = week->starts[p] + *minutes;
  }
  return TRUE;
}

void hr_uniform_week_clear(HrUniformWeek *week)
{
  for (int day = 0; day < week->n_days; day++)
    g_clear_pointer(&week->days[day], g_free);
}

void hr_data_add_uniform_week(HrData *data, const HrUniformWeek *week, const guint64 *blocked,
                              const char *label)
{
  for (int day = 0; day < week->n_days; day++) {
    for (int p = 0; p < week->n_periods; p++) {
      g_autofree char *start = hr_clock_format(week->starts[p]);
      g_autofree char *end = hr_clock_format(week->ends[p]);

      HR_DATA_ADD(data, HR_SHEET_WEEK, [HR_WEEK_DAY] = week->days[day], [HR_WEEK_START] = start,
                  [HR_WEEK_END] = end,
                  [HR_WEEK_BLOCKED] = blocked != NULL && (blocked[day] >> p & 1) ? label : "");
    }
  }
}

/* Takes the first run of periods out of mask, which must not be empty. */
static HrSpan take_run(const HrUniformWeek *week, int day, guint64 *mask)
{
  int first = __builtin_ctzll(*mask), last = first;

  while (last + 1 < week->n_periods && (*mask >> (last + 1) & 1))
    last++;
  *mask &= G_MAXUINT64 << last << 1;
  return (HrSpan){first == 0 && last == week->n_periods - 1 ? HR_SPAN_DAY : HR_SPAN_WINDOW,
                  week->days[day], week->starts[first], week->ends[last]};
}

void hr_data_add_windows(HrData *data, const HrUniformWeek *week, HrSheet sheet, int column,
                         const char *owner, const guint64 *periods, const char *level)
{
  int first = sheet == HR_SHEET_PREFERENCES ? (int)HR_PREFERENCES_DAY : (int)HR_AVAILABILITY_DAY;

  for (int day = 0; day < week->n_days; day++) {
    for (guint64 mask = periods[day]; mask != 0;) {
      HrSpan run = take_run(week, day, &mask);
      g_autofree char *from = hr_clock_format(run.from);
      g_autofree char *to = hr_clock_format(run.to);
      const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

      cells[column] = owner;
      cells[first] = run.day;
      cells[first + 1] = from;
      cells[first + 2] = to;
      cells[first + 3] = level;
      hr_data_append(data, hr_row_new(sheet, cells));
    }
  }
}

char *hr_uniform_week_times(const HrUniformWeek *week, const guint64 *periods)
{
  GString *cell = g_string_new(NULL);
  gboolean daily = TRUE;
  char every_day[] = "";

  for (int day = 1; day < week->n_days; day++)
    daily &= periods[day] == periods[0];
  for (int day = 0; day < (daily ? 1 : week->n_days); day++) {
    for (guint64 mask = periods[day]; mask != 0;) {
      HrSpan run = take_run(week, day, &mask);

      if (daily)
        run = (HrSpan){HR_SPAN_WINDOW, every_day, run.from, run.to};
      g_autofree char *item = hr_span_format(&run);
      hr_list_cell_add(cell, HR_NAMES_NOTHING, item);
    }
  }
  return g_string_free(cell, FALSE);
}

void hr_list_cell_add(GString *cell, HrNames sort, const char *name)
{
  g_autofree char *item = sort == HR_NAMES_NOTHING ? g_strdup(name) : hr_scope_format(sort, name);
  g_autofree char *quoted = hr_list_join((const char *[]){item, NULL});

  if (cell->len > 0)
    g_string_append(cell, "; ");
  g_string_append(cell, quoted);
}
