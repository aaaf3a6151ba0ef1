/* What stands above the columns of a grid: days, times, dates, rooms or sections. */
#include "formats/import/contents.h"
#include "formats/import/looks.h"
#include "formats/import/previewer.h"
#include "formats/import/shape/scan.h"
#include "model/time.h"

#include <string.h>

#define MOST_HEAD_ROWS 5
#define SAMPLE_ROWS 60
#define LONGEST_LABEL 40
#define FINEST_STEP 5 /* minutes */

/* head is the column with the text that stands for this one, or -1. */
static gboolean read_head(HrGridScan *scan, HrGridAxis axis, int row, int head, HrGridHeads *heads)
{
  const char *text = hr_table_cell(scan->table, row, head);

  if (axis == HR_GRID_AXIS_DAYS) {
    heads->date = "";
    return (heads->weekday = hr_axis_weekday(scan->table, row, head)) >= 0;
  }
  heads->time = axis == HR_GRID_AXIS_TIMES ? hr_axis_time(text) : hr_axis_period(text);
  return heads->time.from >= 0;
}

/* A row of bare times below another gives their ends. */
static gboolean read_ends(HrGridScan *scan, int row)
{
  if (scan->axis_row != row - 1 || scan->by_periods ||
      scan->columns[scan->first_body].time.from < 0 || scan->columns[scan->first_body].time.to > 0)
    return FALSE;
  for (int column = scan->first_body; column < scan->table->n_columns; column++)
    scan->columns[column].time.to =
        MAX(hr_axis_time(hr_covering_text(scan->table, row, column)).from, 0);
  return TRUE;
}

static void follow(HrGridHeads *heads, const HrGridHeads *before)
{
  /* "11.25 pm" right after a period that ends at 11.25 am is a slip. */
  if (before->time.to > 0 && heads->time.from == before->time.to + HR_DAY_MINUTES / 2)
    heads->time = (HrAxisTime){before->time.to, heads->time.to - HR_DAY_MINUTES / 2};
  /* The last day lasts while its times go on. */
  if (heads->weekday < 0 && before->time.from >= 0 && heads->time.from > before->time.from)
    heads->weekday = before->weekday;
}

static gboolean same_time(const HrGridScan *scan, int column, int other)
{
  return scan->columns[column].time.from >= 0 &&
         scan->columns[column].time.from == scan->columns[other].time.from;
}

/* Whether merged cells run from one hour into the middle of another, so that its columns are parts
 * of it, and no fields or parallel classes. */
static gboolean has_fine_columns(const HrGridScan *scan, int axis_row)
{
  int n = 0;

  for (int row = axis_row + 1; row < MIN(scan->table->n_rows, axis_row + SAMPLE_ROWS); row++) {
    for (int column = scan->first_body; column < hr_table_width(scan->table, row); column++) {
      int last = column + hr_table_merged(scan->table, row, column).n_columns - 1;

      n += *hr_table_cell(scan->table, row, column) != '\0' && !same_time(scan, column, last) &&
           scan->columns[column].time.from >= 0 && scan->columns[last].time.from >= 0 &&
           (same_time(scan, last, last + 1) || (column > 0 && same_time(scan, column, column - 1)));
    }
  }
  return n >= 2;
}

static int minute_in(const HrTable *table, int row, int column)
{
  const char *text = hr_table_cell(table, row, column);

  return HR_MATCHES(text, "^:?[0-6]?[05]$") ? (int)g_ascii_strtoll(text + (*text == ':'), NULL, 10)
                                            : -1;
}

/* Shares out an hour among its n columns: as a row of minutes beside the axis says, or evenly. */
static void divide_hour(HrGridScan *scan, int row, int first, int n, int end)
{
  int start = scan->columns[first].time.from, from = start;
  int minutes = minute_in(scan->table, row - 1, first) >= 0 ? row - 1 : row + 1;
  int ahead = minute_in(scan->table, minutes, first) == 0; /* they are starts, and no ends */

  for (int i = 0; i < n; i++) {
    int minute = minute_in(scan->table, minutes, first + i + ahead);
    int to =
        minute_in(scan->table, minutes, first) < 0
            ? start + ((end - start) * (i + 1) / n + FINEST_STEP / 2) / FINEST_STEP * FINEST_STEP
            : MAX(start - start % 60 + minute, from);

    to = i == n - 1 ? end : MIN(to, end);
    scan->columns[first + i].time = (HrAxisTime){from, to};
    from = to;
  }
}

static void divide_hours(HrGridScan *scan, int row)
{
  int length = 60;

  for (int first = scan->first_body, n = 1; first < scan->table->n_columns; first += n) {
    HrAxisTime time = scan->columns[first].time;

    for (n = 1; same_time(scan, first, first + n);)
      n++;
    if (time.from < 0)
      continue;

    int next = time.to > 0 ? time.to : scan->columns[first + n].time.from;
    length = next > time.from ? next - time.from : length;
    divide_hour(scan, row, first, n, MIN(time.from + length, HR_DAY_MINUTES));
  }
}

/* A head also stands for the empty cells to its right, since merged cells do not survive in every
 * format. The last reaches as far as the one before it. */
static void read_heads(HrGridScan *scan, int row, HrGridAxis axis)
{
  const HrTable *table = scan->table;
  int first = -1, head = -1, reach = 1;

  for (int column = 0; column < table->n_columns; column++) {
    const char *own = hr_table_cell(table, row, column);

    if (*own != '\0') {
      reach = MAX(first >= 0 ? column - head : 1, hr_table_merged(table, row, column).n_columns);
      head = column;
    } else if (column >= hr_table_width(table, row) && column >= head + reach) {
      head = -1;
    }
    if (read_head(scan, axis, row, head, &scan->columns[column]) && first < 0)
      first = column;
    else if (first < 0 && *own != '\0' && hr_label_weekday(own) >= 0)
      scan->left.weekday = hr_label_weekday(own);
    else if (first < 0 && *own != '\0')
      scan->corner = own;
    scan->columns[column].label = "";
    if (column > 0)
      follow(&scan->columns[column], &scan->columns[column - 1]);
  }
  scan->first_body = MAX(first, 0);
}

void hr_scan_read_axis(HrGridScan *scan, int row, HrGridAxis axis)
{
  gboolean has_times = scan->axis_row == row - 1 && !scan->by_periods &&
                       scan->columns[scan->first_body].time.from >= 0;

  if ((axis == HR_GRID_AXIS_TIMES && read_ends(scan, row)) ||
      (axis == HR_GRID_AXIS_PERIODS && has_times))
    return;
  read_heads(scan, row, axis);
  scan->by_periods = axis == HR_GRID_AXIS_PERIODS;
  scan->first_number = scan->by_periods ? scan->columns[scan->first_body].time.from : 0;
  scan->time_column =
      axis == HR_GRID_AXIS_DAYS
          ? hr_find_time_column(scan->table, row + 1, scan->first_body, &scan->by_periods)
          : -1;
  scan->timed_cells = axis == HR_GRID_AXIS_DAYS && scan->time_column < 0;
  scan->left.time = HR_NO_TIME;
  if (axis == HR_GRID_AXIS_TIMES && !scan->apart && has_fine_columns(scan, row))
    divide_hours(scan, row);
}

/* "odd" or "even" if a text says so, and else "". */
static const char *weeks_of(const char *text)
{
  if (HR_MATCHES(text, "^(odd|[ií]mpar\\pL?|ungerade|неч[её]тн\\pL*|числитель|单周)( \\pL+)?$"))
    return "odd";
  return HR_MATCHES(text, "^(even|par\\pL?|gerade|ч[её]тн\\pL*|знаменатель|双周)( \\pL+)?$")
             ? "even"
             : "";
}

gboolean hr_scan_read_subheads(HrGridScan *scan, int row)
{
  int n_texts = 0, n_fields = 0, n_dates = 0;

  for (int column = scan->first_body; column < hr_table_width(scan->table, row); column++) {
    const char *text = hr_table_cell(scan->table, row, column);

    n_texts += *text != '\0';
    n_fields += hr_text_is_header(text) || minute_in(scan->table, row, column) >= 0;
    n_dates +=
        *text != '\0' && (hr_cell_content(text) == HR_CONTENT_DATE || *weeks_of(text) != '\0');
  }
  for (int column = scan->first_body; column < scan->table->n_columns && 2 * n_dates > n_texts;
       column++) {
    const char *text = hr_covering_text(scan->table, row, column);

    scan->columns[column].date = hr_cell_content(text) == HR_CONTENT_DATE ? text : weeks_of(text);
  }
  return n_texts > 1 && 2 * (n_fields + n_dates) > n_texts;
}

/* The text above a column, or else the nearest to its left. */
static const char *label_over(const HrGridScan *scan, int row, int column)
{
  while (column > scan->first_body && *hr_table_cell(scan->table, row, column) == '\0')
    column--;
  return hr_covering_text(scan->table, row, column);
}

static gboolean repeats_labels(const HrGridScan *scan, int row)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  int n = 0;

  for (int column = scan->first_body; column < hr_table_width(scan->table, row); column++) {
    const char *text = hr_table_cell(scan->table, row, column);

    n += *text != '\0' && !scan->columns[column].idle && !g_hash_table_add(seen, (gpointer)text);
  }
  return 2 * n >= (int)g_hash_table_size(seen);
}

void hr_scan_read_labels(HrGridScan *scan, int row)
{
  int width = hr_table_width(scan->table, row), reach = 0;

  /* Groups 1 and 2 of each year are told apart by the year above them. */
  scan->qualified = scan->label_row >= 0 && repeats_labels(scan, row);

  for (int column = scan->first_body, gap = 0; column < scan->table->n_columns; column++) {
    gboolean own = *hr_covering_text(scan->table, row, column) != '\0';

    reach = own ? gap : reach;
    gap = own ? 0 : gap + 1;

    const char *label = own || (scan->label_row >= 0 && (column < width || gap <= reach))
                            ? label_over(scan, row, column)
                            : "";
    g_autofree char *whole =
        g_strjoin(" ", scan->qualified && *label != '\0' ? label_over(scan, row - 1, column) : "",
                  label, NULL);
    scan->columns[column].label = hr_scan_keep(scan, g_strstrip(whole));
  }
}

/* How much a text is like the name of a room or a section. */
static int weigh_label(const char *text)
{
  if (g_utf8_strlen(text, -1) > LONGEST_LABEL || HR_MATCHES(text, "^\\d\\d?$"))
    return 1;
  return strpbrk(text, "0123456789") != NULL || hr_is_room_like(text) || hr_is_group_like(text) ? 3
                                                                                                : 2;
}

int hr_scan_find_labels(const HrGridScan *scan, int below, int fewest)
{
  int best = -1, most = 0;

  for (int row = below - 1; row >= MAX(below - MOST_HEAD_ROWS, 0); row--) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int score = 0, n = 0;

    for (int column = scan->first_body; column < hr_table_width(scan->table, row); column++) {
      const char *text = hr_table_cell(scan->table, row, column);

      if (*text == '\0' || hr_text_is_header(text) || *weeks_of(text) != '\0')
        continue;
      n++;
      score += g_hash_table_add(seen, (gpointer)text) ? weigh_label(text) : 1;
    }
    if (n >= fewest && score > most) {
      best = row;
      most = score;
    }
  }
  return best;
}
