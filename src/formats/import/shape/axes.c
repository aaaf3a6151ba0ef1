/* Telling the days and times along the edges of a grid. */
#include "base/text.h"
#include "formats/import/contents.h"
#include "formats/import/phrases.h"
#include "formats/import/shape/grid.h"

#include <string.h>

#define LONGEST_LABEL 60
#define LONGEST_REMARK 20
#define NOON (12 * 60)
#define EARLIEST (6 * 60) /* an earlier hour is one of the afternoon */
#define MOST_LABEL_COLUMNS 5
#define SAMPLE_ROWS 40

static gboolean names_days(const char *text)
{
  g_autofree char *days = hr_find_days(text);

  return days != NULL;
}

HrAxisTime hr_axis_time(const char *text)
{
  HrAxisTime time = {-1};

  if (strlen(text) > LONGEST_LABEL || strpbrk(text, "0123456789") == NULL)
    return time;

  /* The start may stand above the end. */
  g_autofree char *joined =
      g_regex_replace(HR_PATTERN("^(\\d\\d?[:.]\\d\\d ?(?:[ap]m)?)\\s+(?=\\d\\d?[:.]\\d\\d)"), text,
                      -1, 0, "\\1-", 0, NULL);
  g_autofree char *plain = g_regex_replace_literal(
      HR_PATTERN("noon"), g_strdelimit(joined, "_", '-'), -1, 0, "pm", 0, NULL);
  g_autofree char *usual =
      g_regex_replace(HR_PATTERN("^(\\d\\d?)-(\\d\\d)\\s*-\\s*(\\d\\d?)-(\\d\\d)$"), plain, -1, 0,
                      "\\1:\\2-\\3:\\4", 0, NULL);
  g_autoptr(GArray) spans = hr_spans_parse(usual);
  if (spans->len == 1) {
    const HrTimeSpan *span = &g_array_index(spans, HrTimeSpan, 0);

    if (span->from < span->to && strlen(span->days) <= LONGEST_REMARK && !names_days(span->days) &&
        !HR_MATCHES(span->days, "\\d{3}"))
      time = (HrAxisTime){span->from, span->to};
  } else if (HR_MATCHES(text, "^\\d\\d?([:.h]\\d\\d(:00)?\\s*([ap]\\.?m\\.?)?|\\s*[ap]m|h)$") &&
             hr_clock_parse(text, &time.from)) {
    time.to = 0;
  }
  if (time.from >= 0 && time.from < EARLIEST && time.to < NOON)
    time = (HrAxisTime){time.from + NOON, time.to > 0 ? time.to + NOON : 0};
  return time;
}

static gboolean is_number(const char *text, int number)
{
  char *end = NULL;

  return g_ascii_strtoll(text, &end, 10) == number && *end == '\0';
}

HrGridAxis hr_row_axis(const HrTable *table, int row)
{
  int n_days = 0, n_times = 0, n_ranges = 0, n_rises = 0, n_periods = 0, n_texts = 0;
  int last = -1;
  guint weekdays = 0;

  for (int column = 0; column < hr_table_width(table, row); column++) {
    const char *text = hr_table_cell(table, row, column);
    int weekday = hr_label_weekday(text);
    HrAxisTime time = hr_axis_time(text);

    n_texts += *text != '\0';
    n_days += weekday >= 0;
    weekdays |= weekday >= 0 ? 1U << weekday : 0;
    n_periods += is_number(text, n_periods + 1);
    n_times += time.from >= 0;
    n_ranges += time.to > 0;
    n_rises += time.from > last;
    last = time.from >= 0 ? time.from : last;
  }
  if (__builtin_popcount(weekdays) >= (n_days + 1 >= n_texts ? 2 : 3))
    return HR_GRID_AXIS_DAYS;
  if (n_rises >= (n_ranges == n_times && n_times + 1 >= n_texts ? 2 : 3) &&
      (2 * n_times >= n_texts || (n_ranges >= 4 && n_rises == n_ranges)))
    return HR_GRID_AXIS_TIMES;
  return n_periods >= 4 && n_periods + 3 >= n_texts ? HR_GRID_AXIS_PERIODS : HR_GRID_AXIS_NONE;
}

int hr_find_time_column(const HrTable *table, int first_row, int before, gboolean *by_periods)
{
  int numbered = -1;

  *by_periods = FALSE;
  for (int column = 0; column < MIN(before, MOST_LABEL_COLUMNS); column++) {
    int n_times = 0, n_periods = 0;

    for (int row = first_row; row < MIN(table->n_rows, first_row + SAMPLE_ROWS); row++) {
      n_times += hr_axis_time(hr_table_cell(table, row, column)).from >= 0;
      n_periods += is_number(hr_table_cell(table, row, column), n_periods + 1);
    }
    if (n_times >= 2)
      return column;
    numbered = n_periods >= 3 && column == before - 1 ? column : numbered;
  }
  *by_periods = numbered >= 0;
  return numbered;
}

gboolean hr_row_labels_grid(const HrTable *table, int row, int first_column)
{
  int n_labels = 0, n_numbered = 0, n_cells = 0, n_classes = 0;

  for (int column = first_column; column < hr_table_width(table, row); column++) {
    const char *label = hr_table_cell(table, row, column);

    if (hr_content_has_time(hr_column_content(table, column, row + 1)))
      return FALSE;
    n_labels += *label != '\0';
    n_numbered += strpbrk(label, "0123456789") != NULL;
    for (int below = row + 1; below < MIN(table->n_rows, row + SAMPLE_ROWS); below++) {
      const char *text = hr_table_cell(table, below, column);

      n_cells += *text != '\0';
      n_classes += strchr(text, '\n') != NULL || (*text != '\0' && hr_is_course_code(text));
    }
  }
  return n_labels >= 2 && (2 * n_numbered > n_labels || 3 * n_classes > 2 * n_cells);
}
