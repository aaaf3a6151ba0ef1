/* What stands to the left of the rows of a grid: days, dates, times, rooms or sections. */
#include "base/weekdays.h"
#include "formats/import/contents.h"
#include "formats/import/looks.h"
#include "formats/import/phrases.h"
#include "formats/import/shape/scan.h"

#include <string.h>

#define LONGEST_SPELLING 60
#define LONGEST_ROOM 16
#define SHORTEST_DAY 6

HrAxisTime hr_scan_time_of(const HrGridScan *scan, int row)
{
  const char *text = hr_table_cell(scan->table, row, scan->time_column);

  return scan->by_periods ? hr_axis_period(text) : hr_axis_time(text);
}

/* The one day that is named beside these rows, anywhere or with a letter in each; or -1. */
static int find_day(const HrGridScan *scan, int first, int last_timed, int end)
{
  for (int column = 0; column < scan->first_body; column++) {
    g_autoptr(GString) letters = g_string_new(NULL);
    int found = -1;

    for (int row = first; row < end; row++) {
      const char *text = hr_table_cell(scan->table, row, column);
      int weekday = row <= last_timed ? hr_label_weekday(text) : -1;

      if (weekday >= 0 && found >= 0 && weekday != found)
        return -1;
      found = MAX(found, weekday);
      if (g_utf8_strlen(text, -1) == 1 && !g_ascii_isdigit(*text) &&
          letters->len < LONGEST_SPELLING && hr_table_merged(scan->table, row, column).row == row)
        g_string_append(letters, text);
    }
    found =
        found < 0 && g_utf8_strlen(letters->str, -1) > 2 ? hr_weekday_find(letters->str) : found;
    if (found >= 0)
      return found;
  }
  return -1;
}

/* A day lasts until the times begin again. */
void hr_scan_find_days(HrGridScan *scan, int first_row)
{
  int n = scan->table->n_rows, first = first_row, last_timed = -1, last = -1;

  scan->days = g_new(int, n + 1);
  memset(scan->days, -1, (n + 1) * sizeof(int));
  for (int row = first_row; row <= n; row++) {
    int from = hr_scan_time_of(scan, row).from;

    if (row == n || (from >= 0 && from < last)) {
      int weekday = find_day(scan, first, last_timed, row);

      for (; first < row; first++)
        scan->days[first] = weekday;
    }
    last = from >= 0 ? from : last;
    last_timed = from >= 0 ? row : last_timed;
  }
}

static void read_time(HrGridScan *scan, int row)
{
  int next = scan->time_column + 1;

  const char *text = hr_table_cell(scan->table, row, scan->time_column);

  /* A period's number may stand below its time. */
  if (*text == '\0' ||
      (!scan->by_periods && hr_axis_time(text).from < 0 && hr_axis_period(text).from > 0))
    return;
  scan->left.time = hr_scan_time_of(scan, row);
  if (scan->first_number == 0)
    scan->first_number = MAX(scan->left.time.from, 0);
  if (scan->left.time.from >= 0 && scan->left.time.to == 0 && next < scan->first_body)
    scan->left.time.to = MAX(hr_axis_time(hr_table_cell(scan->table, row, next)).from, 0);
}

static const char *join_labels(HrGridScan *scan)
{
  g_autoptr(GString) label = g_string_new(NULL);

  for (int i = 0; i < HR_MOST_LEFT; i++)
    if (scan->labels[i] != NULL)
      g_string_append_printf(label, "%s%s", label->len > 0 ? " " : "", scan->labels[i]);
  return hr_scan_keep(scan, g_strdelimit(label->str, "\n", ' '));
}

/* Returns whether the text is a piece of the row's label. */
static gboolean read_cell(HrGridScan *scan, const char *text, int column)
{
  g_autofree char *word = g_strndup(text, strcspn(text, " \n"));
  int weekday = hr_label_weekday(text);

  /* "Saturday A" */
  if (weekday < 0 && column == 0 && strlen(word) >= SHORTEST_DAY)
    weekday = hr_label_weekday(word);

  gboolean dated = weekday < 0 && hr_cell_content(text) == HR_CONTENT_DATE;

  if (dated) {
    scan->left.date = text;
    weekday = scan->day_column < 0 || column == scan->day_column ? hr_date_weekday(text) : -1;
  }
  if (weekday >= 0 || column == scan->day_column) {
    scan->left.weekday = weekday;
    scan->day_column = column;
    return FALSE;
  }
  if (scan->time_column >= 0 || dated ||
      HR_MATCHES(hr_table_cell(scan->table, scan->axis_row, column),
                 "^((s|sl|sr)\\.? ?no|no|#|№|stt|cap(acity)?|seats)\\.?$"))
    return FALSE;
  for (int i = MIN(column, HR_MOST_LEFT - 1); i < HR_MOST_LEFT; i++)
    scan->labels[i] = NULL;
  scan->labels[MIN(column, HR_MOST_LEFT - 1)] = text;
  return TRUE;
}

/* What is empty there is as in the row above, unless empty rows lie between. */
void hr_scan_read_left(HrGridScan *scan, int row)
{
  gboolean labelled = FALSE;
  int before = scan->left.weekday;

  if (hr_table_line(scan->table, row) > hr_table_line(scan->table, row - 1) + 1 &&
      (scan->days == NULL || scan->days[row] < 0 || scan->days[row] != scan->days[row + 1])) {
    scan->left.time = HR_NO_TIME;
    scan->left.label = "";
    scan->left.weekday = scan->day_column >= 0 && scan->in_body ? -1 : before;
  }
  if (scan->time_column >= 0)
    read_time(scan, row);
  for (int column = 0; column < scan->first_body; column++) {
    const char *text = hr_table_cell(scan->table, row, column);

    if (*text != '\0' && column != scan->time_column && hr_axis_time(text).from < 0)
      labelled |= read_cell(scan, text, column);
  }
  if (scan->left.time.day > 0)
    scan->left.weekday = scan->left.time.day - 1;
  else if (scan->days != NULL && scan->days[row] >= 0)
    scan->left.weekday = scan->days[row];
  if (labelled || scan->left.weekday != before)
    scan->left.label = labelled ? join_labels(scan) : "";
}

/* 1 or 2 if the cell takes that row of the two of its period, 0 if it takes both, else -1. */
static int half_of(const HrGridScan *scan, int row, int column)
{
  HrCellRange band = hr_table_merged(
      scan->table, row, scan->time_column >= 0 ? scan->time_column : scan->first_body - 1);
  HrCellRange range = hr_table_merged(scan->table, row, column);

  if (band.n_rows != 2)
    return -1;
  return range.row <= band.row && range.row + range.n_rows >= band.row + 2 ? 0 : 1 + row - band.row;
}

void hr_scan_find_halves(HrGridScan *scan, int first_row)
{
  int counts[3] = {0}, n_lines = 0, n_others = 0;

  for (int row = first_row; row < scan->table->n_rows; row++) {
    for (int column = scan->first_body; column < hr_table_width(scan->table, row); column++) {
      const char *text = hr_table_cell(scan->table, row, column);
      int half = *text != '\0' ? half_of(scan, row, column) : -1;

      counts[MAX(half, 0)] += half >= 0;
      n_others += half < 0 && *text != '\0';
      /* The lower half may merely go on with the teacher or the room. */
      n_lines +=
          half == 2 && strchr(text, '\n') == NULL &&
          (hr_is_titled_person(text) || (hr_is_room_like(text) && strlen(text) < LONGEST_ROOM));
    }
  }
  scan->halved = !scan->apart && counts[2] > 2 * n_lines && counts[0] > MAX(counts[2], n_others);
}

const char *hr_scan_half(const HrGridScan *scan, int row, int column)
{
  int half = scan->halved ? half_of(scan, row, column) : 0;

  return half == 1 ? "odd" : half == 2 ? "even" : "";
}
