/* Reads down a table, keeping what stands above each column and to the left of each row. */
#include "formats/import/shape/grid.h"

#include "base/text.h"
#include "formats/import/contents.h"
#include "formats/import/phrases.h"
#include "formats/import/shape/entries.h"
#include "formats/sheets/rows.h"
#include "model/bounds.h"
#include "model/time.h"

#include <string.h>

#define LONGEST_PAUSE 15 /* minutes between the periods of one class */
#define MOST_LABELS 3    /* columns beside the days, in a table that is no list */
#define MOST_LEFT 8
#define LONGEST_TEXT 2000
#define MOST_CELLS 100000
#define NO_TIME ((HrAxisTime){-1})

typedef struct {
  int weekday;
  HrAxisTime time;
  const char *label;
} Heads;

typedef struct {
  const HrTable *table;
  HrDrawnWeek *grid;
  Heads *columns;
  Heads left;                  /* of the row in hand */
  int first_body;              /* the first column that has heads */
  int time_column, day_column; /* or -1 */
  int axis_row;                /* the last that headed the columns, or -1 */
  gboolean by_periods;
  gboolean in_body;
  gboolean apart;
  const char *corner;
  const char *labels[MOST_LEFT]; /* by column, the pieces of the row's label */
  GString *headings;
  GHashTable *open; /* by its heads, the position plus 1 of a cell of the block in hand */
} Scan;

static const char *keep(Scan *scan, const char *text)
{
  return g_string_chunk_insert_const(scan->grid->texts, text);
}

static const char *covering_text(const HrTable *table, int row, int column)
{
  return hr_table_cell(table, row, hr_table_merged(table, row, column).column);
}

static gboolean read_head(Scan *scan, HrGridAxis axis, const char *text, Heads *heads)
{
  if (axis == HR_GRID_AXIS_DAYS)
    return (heads->weekday = hr_label_weekday(text)) >= 0;

  int number =
      axis == HR_GRID_AXIS_PERIODS ? (int)CLAMP(g_ascii_strtoll(text, NULL, 10), 0, 99) : 0;
  heads->time = axis == HR_GRID_AXIS_TIMES ? hr_axis_time(text)
                : number > 0               ? (HrAxisTime){number, number}
                                           : NO_TIME;
  return heads->time.from >= 0;
}

static void begin_block(Scan *scan)
{
  if (!scan->in_body)
    return;
  scan->in_body = FALSE;
  g_string_truncate(scan->headings, 0);
  g_hash_table_remove_all(scan->open);
}

/* A row of bare times below another gives their ends. */
static gboolean read_ends(Scan *scan, int row)
{
  if (scan->axis_row != row - 1 || scan->by_periods ||
      scan->columns[scan->first_body].time.from < 0 || scan->columns[scan->first_body].time.to > 0)
    return FALSE;
  for (int column = scan->first_body; column < scan->table->n_columns; column++)
    scan->columns[column].time.to =
        MAX(hr_axis_time(covering_text(scan->table, row, column)).from, 0);
  return TRUE;
}

/* "11.25 pm" right after a period that ends at 11.25 am is a slip. */
static void mend_half_of_day(HrAxisTime *time, HrAxisTime before)
{
  if (before.to > 0 && time->from == before.to + HR_DAY_MINUTES / 2)
    *time = (HrAxisTime){before.to, time->to - HR_DAY_MINUTES / 2};
}

/* A head also stands for the empty cells to its right, since merged cells do not survive in every
 * format. The last reaches as far as the one before it. */
static void read_axis(Scan *scan, int row, HrGridAxis axis)
{
  const HrTable *table = scan->table;
  const char *text = "";
  int first = -1, head = -1, reach = 1;

  for (int column = 0; column < table->n_columns; column++) {
    const char *own = hr_table_cell(table, row, column);

    if (*own != '\0') {
      reach = MAX(first >= 0 ? column - head : 1, hr_table_merged(table, row, column).n_columns);
      head = column;
      text = own;
    } else if (column >= hr_table_width(table, row) && column >= head + reach) {
      text = "";
    }
    if (read_head(scan, axis, text, &scan->columns[column]) && first < 0)
      first = column;
    else if (first < 0 && *own != '\0' && hr_label_weekday(own) >= 0)
      scan->left.weekday = hr_label_weekday(own);
    else if (first < 0 && *own != '\0')
      scan->corner = own;
    scan->columns[column].label = "";
    if (column > 0)
      mend_half_of_day(&scan->columns[column].time, scan->columns[column - 1].time);
  }
  scan->first_body = MAX(first, 0);
  scan->by_periods = axis == HR_GRID_AXIS_PERIODS;
  scan->time_column = axis == HR_GRID_AXIS_DAYS
                          ? hr_find_time_column(table, row + 1, first, &scan->by_periods)
                          : -1;
  scan->left.time = NO_TIME;
}

static void read_column_labels(Scan *scan, int row)
{
  for (int column = scan->first_body; column < scan->table->n_columns; column++)
    scan->columns[column].label = covering_text(scan->table, row, column);
}

static void read_row_time(Scan *scan, int row)
{
  const char *text = hr_table_cell(scan->table, row, scan->time_column);
  int next = scan->time_column + 1;

  if (*text == '\0')
    return;
  read_head(scan, scan->by_periods ? HR_GRID_AXIS_PERIODS : HR_GRID_AXIS_TIMES, text, &scan->left);
  if (scan->left.time.from >= 0 && scan->left.time.to == 0 && next < scan->first_body)
    scan->left.time.to = MAX(hr_axis_time(hr_table_cell(scan->table, row, next)).from, 0);
}

static const char *join_labels(Scan *scan)
{
  g_autoptr(GString) label = g_string_new(NULL);

  for (int i = 0; i < MOST_LEFT; i++)
    if (scan->labels[i] != NULL)
      g_string_append_printf(label, "%s%s", label->len > 0 ? " " : "", scan->labels[i]);
  return keep(scan, g_strdelimit(label->str, "\n", ' '));
}

/* What is empty there is as in the row above, unless empty rows lie between. */
static void read_left(Scan *scan, int row)
{
  gboolean labelled = FALSE;
  int before = scan->left.weekday;

  if (hr_table_line(scan->table, row) > hr_table_line(scan->table, row - 1) + 1) {
    scan->left.time = NO_TIME;
    scan->left.label = "";
    scan->left.weekday = scan->day_column >= 0 && scan->in_body ? -1 : before;
  }
  if (scan->time_column >= 0)
    read_row_time(scan, row);
  for (int column = 0; column < scan->first_body; column++) {
    const char *text = hr_table_cell(scan->table, row, column);
    int weekday = hr_label_weekday(text);

    if (weekday < 0 && (scan->day_column < 0 || column == scan->day_column))
      weekday = hr_date_weekday(text);
    if (*text == '\0' || column == scan->time_column || hr_axis_time(text).from >= 0)
      continue;
    if (weekday >= 0 || column == scan->day_column) {
      scan->left.weekday = weekday;
      scan->day_column = column;
    } else if (scan->time_column < 0 && hr_cell_content(text) != HR_CONTENT_DATE) {
      for (int i = MIN(column, MOST_LEFT - 1); i < MOST_LEFT; i++)
        scan->labels[i] = NULL;
      scan->labels[MIN(column, MOST_LEFT - 1)] = text;
      labelled = TRUE;
    }
  }
  if (labelled || scan->left.weekday != before)
    scan->left.label = labelled ? join_labels(scan) : "";
}

/* Cells under the same heads are the lines of one. */
static void add_cell(Scan *scan, const HrDrawnCell *cell)
{
  GArray *cells = scan->grid->cells;
  char *key = g_strdup_printf("%d %d %d\n%s\n%s", cell->identity, cell->weekday, cell->from,
                              cell->row_label, cell->column_label);
  int at = GPOINTER_TO_INT(g_hash_table_lookup(scan->open, key)) - 1;

  g_hash_table_insert(scan->open, key, GINT_TO_POINTER(at >= 0 ? at + 1 : (int)cells->len + 1));
  if (at < 0) {
    g_array_append_vals(cells, cell, 1);
    return;
  }

  HrDrawnCell *open = &g_array_index(cells, HrDrawnCell, at);
  if (strstr(open->text, cell->text) == NULL && strlen(open->text) < LONGEST_TEXT) {
    g_autofree char *joined = g_strconcat(open->text, "\n", cell->text, NULL);

    open->text = keep(scan, joined);
  }
}

static void read_body(Scan *scan, int row)
{
  gboolean outside = FALSE;

  for (int column = scan->first_body; column < scan->table->n_columns; column++) {
    const Heads *heads = &scan->columns[column];
    HrCellRange range = hr_table_merged(scan->table, row, column);
    HrAxisTime time = heads->time.from >= 0 ? heads->time : scan->left.time;
    HrDrawnCell cell = {scan->table,
                        row,
                        covering_text(scan->table, row, column),
                        heads->weekday >= 0 ? heads->weekday : scan->left.weekday,
                        time.from,
                        time.to,
                        scan->by_periods,
                        scan->left.label,
                        heads->label,
                        scan->corner};

    if (*cell.text == '\0' || hr_label_weekday(cell.text) >= 0 || range.column < scan->first_body)
      continue;
    if (cell.weekday < 0 || cell.from < 0) {
      outside |= !hr_cell_is_break(cell.text);
      continue;
    }
    cell.identity = scan->apart ? range.row * HR_MAX_COLUMNS + range.column : 0;
    cell.headings = keep(scan, scan->headings->str);
    add_cell(scan, &cell);
    scan->in_body = TRUE;
  }
  if (outside && scan->grid->n_outside++ == 0)
    scan->grid->first_outside = row;
}

/* A row with one or two texts, right above a row of heads or above more such rows. */
static gboolean is_heading(const HrTable *table, int row)
{
  for (int below = row; below < MIN(table->n_rows, row + 6); below++) {
    int n = 0;

    if (below > row && hr_row_axis(table, below) != HR_GRID_AXIS_NONE)
      return TRUE;
    for (int column = 0; column < hr_table_width(table, below); column++) {
      const char *text = hr_table_cell(table, below, column);

      n += *text == '\0' ? 0 : hr_axis_time(text).from >= 0 ? 3 : 1;
    }
    if (n >
        (below > row || row == 0 || hr_table_line(table, row) > hr_table_line(table, row - 1) + 1
             ? 2
             : 1))
      return FALSE;
  }
  return FALSE;
}

static void read_heading(Scan *scan, int row)
{
  begin_block(scan);
  for (int column = 0; column < hr_table_width(scan->table, row); column++) {
    const char *text = hr_table_cell(scan->table, row, column);

    if (hr_label_weekday(text) >= 0)
      scan->left.weekday = hr_label_weekday(text);
    else if (hr_table_merged(scan->table, row, column).n_rows > 1)
      scan->corner = *text != '\0' ? text : scan->corner;
    else if (*text != '\0' && scan->headings->len < LONGEST_TEXT)
      g_string_append_printf(scan->headings, "%s%s", scan->headings->len > 0 ? "\n" : "", text);
  }
}

/* A day's name alone in its row heads the rows below. */
static gboolean read_lone_day(Scan *scan, int row)
{
  int last = hr_table_width(scan->table, row) - 1;
  int weekday = hr_label_weekday(hr_table_cell(scan->table, row, last));

  for (int column = 0; column < last; column++)
    if (*hr_table_cell(scan->table, row, column) != '\0')
      return FALSE;
  if (weekday >= 0)
    scan->left = (Heads){weekday, NO_TIME, ""};
  return weekday >= 0;
}

static void read_row(Scan *scan, int row)
{
  HrGridAxis axis = hr_row_axis(scan->table, row);
  gboolean follows = scan->axis_row >= 0 && scan->axis_row == row - 1;

  if (axis != HR_GRID_AXIS_NONE) {
    begin_block(scan);
    if (!(axis == HR_GRID_AXIS_TIMES && read_ends(scan, row)) &&
        !(axis == HR_GRID_AXIS_PERIODS && follows &&
          scan->columns[scan->first_body].time.from >= 0))
      read_axis(scan, row, axis);
    scan->axis_row = row;
    return;
  }
  if (scan->axis_row < 0 || is_heading(scan->table, row)) {
    read_heading(scan, row);
    return;
  }
  if (read_lone_day(scan, row))
    return;
  read_left(scan, row);
  if (follows && scan->time_column >= 0 && scan->left.time.from < 0)
    read_column_labels(scan, row);
  else
    read_body(scan, row);
}

/* Gives a time that is only a start its end: the next start, or as much as the one before had. */
static void find_ends(GArray *cells, const HrTable *table)
{
  gboolean starts[HR_DAY_MINUTES + 1] = {FALSE};

  for (int row = 0; row < table->n_rows; row++) {
    for (int column = 0; column < hr_table_width(table, row); column++) {
      HrAxisTime time = hr_axis_time(hr_table_cell(table, row, column));

      starts[CLAMP(time.from, 0, HR_DAY_MINUTES)] |= time.from > 0 && time.to == 0;
    }
  }
  for (guint i = 0; i < cells->len; i++) {
    HrDrawnCell *cell = &g_array_index(cells, HrDrawnCell, i);
    int next = cell->from + 1, before = cell->from - 1;

    if (cell->to > 0)
      continue;
    while (next <= HR_DAY_MINUTES && !starts[next])
      next++;
    while (before > 0 && !starts[before])
      before--;
    cell->to = next <= HR_DAY_MINUTES
                   ? next
                   : MIN(cell->from + (before > 0 ? cell->from - before : 60), HR_DAY_MINUTES);
  }
}

static void join_runs(GArray *cells)
{
  g_autoptr(GHashTable) last = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  HrDrawnCell *at = &g_array_index(cells, HrDrawnCell, 0);
  guint n = 0;

  for (guint i = 0; i < cells->len; i++) {
    char *key = g_strdup_printf("%d %d\n%s\n%s\n%s\n%s", at[i].identity, at[i].weekday,
                                at[i].row_label, at[i].column_label, at[i].headings, at[i].text);
    HrDrawnCell *run = g_hash_table_lookup(last, key);

    if (run != NULL && at[i].from > run->from &&
        at[i].from - run->to <= (run->by_periods ? 1 : LONGEST_PAUSE)) {
      run->to = MAX(run->to, at[i].to);
    } else {
      run = &at[n++];
      *run = at[i];
    }
    g_hash_table_insert(last, key, run);
  }
  g_array_set_size(cells, n);
}

static int count_texts(const HrTable *table, int row, gboolean days)
{
  int n = 0;

  for (int column = 0; column < hr_table_width(table, row); column++) {
    const char *text = hr_table_cell(table, row, column);

    n += *text != '\0' && (hr_label_weekday(text) >= 0) == days;
  }
  return n;
}

/* Days over cells that hold times or marks, or beside many other columns, are those of a list. */
static gboolean has_axis(const HrTable *table)
{
  for (int row = 0; row < MIN(table->n_rows - 1, HR_HEADER_ROWS); row++) {
    HrGridAxis axis = hr_row_axis(table, row);
    gboolean by_periods = FALSE;
    int first = 0;

    if (axis == HR_GRID_AXIS_NONE)
      continue;
    if (axis != HR_GRID_AXIS_DAYS)
      return TRUE;
    while (hr_label_weekday(hr_table_cell(table, row, first)) < 0)
      first++;
    if (hr_row_axis(table, row + 1) >= HR_GRID_AXIS_TIMES &&
        count_texts(table, row + 1, FALSE) > count_texts(table, row, TRUE) + MOST_LABELS)
      return TRUE;
    return count_texts(table, row, FALSE) <= MOST_LABELS &&
           hr_find_time_column(table, row + 1, first, &by_periods) >= 0;
  }
  return FALSE;
}

/* For rooms or sections across, and times down. Returns the first row to read on from, or -1. */
static int begin_under_labels(Scan *scan)
{
  const HrTable *table = scan->table;
  int row = 0;

  scan->time_column = hr_find_time_column(table, 0, table->n_columns, &scan->by_periods);
  if (scan->time_column < 0 || scan->by_periods)
    return -1;
  while (hr_axis_time(hr_table_cell(table, row, scan->time_column)).from < 0)
    row++;
  scan->first_body = scan->time_column + 1;
  scan->first_body += hr_axis_time(hr_table_cell(table, row, scan->first_body)).from >= 0;
  scan->axis_row = row - 1;
  while (scan->axis_row > 0 && hr_table_width(table, scan->axis_row) <= scan->first_body + 1)
    scan->axis_row--;
  if (row == 0 || !hr_row_labels_grid(table, scan->axis_row, scan->first_body))
    return -1;
  for (int above = 0; above < scan->axis_row; above++)
    read_heading(scan, above);
  read_column_labels(scan, scan->axis_row);
  return scan->axis_row + 1;
}

HrDrawnWeek *hr_drawn_week_read(const HrTable *table, HrDrawnReading reading, int weekday)
{
  g_autoptr(HrDrawnWeek) grid = g_new0(HrDrawnWeek, 1);
  g_autofree Heads *columns = g_new(Heads, table->n_columns + 2);
  g_autoptr(GString) headings = g_string_new(NULL);
  g_autoptr(GHashTable) open = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Scan scan = {table,
               grid,
               columns,
               {weekday, NO_TIME, ""},
               .time_column = -1,
               .day_column = -1,
               .axis_row = -1,
               .corner = "",
               .headings = headings,
               .open = open,
               .apart = reading == HR_DRAWN_APART};

  grid->cells = g_array_new(FALSE, FALSE, sizeof(HrDrawnCell));
  grid->texts = g_string_chunk_new(1024);
  for (int column = 0; column < table->n_columns + 2; column++)
    columns[column] = (Heads){-1, NO_TIME, ""};
  if ((gint64)table->n_rows * table->n_columns > 10 * MOST_CELLS)
    return NULL;

  int first = has_axis(table) ? 0 : reading == HR_DRAWN_LENIENT ? begin_under_labels(&scan) : -1;
  for (int row = first; first >= 0 && row < table->n_rows && grid->cells->len <= MOST_CELLS; row++)
    read_row(&scan, row);
  if (first < 0 || grid->cells->len > MOST_CELLS || (grid->cells->len == 0 && grid->n_outside > 0))
    return NULL;
  if (grid->cells->len > 0) {
    find_ends(grid->cells, table);
    join_runs(grid->cells);
  }
  return g_steal_pointer(&grid);
}

void hr_drawn_week_free(HrDrawnWeek *grid)
{
  g_array_unref(grid->cells);
  g_string_chunk_free(grid->texts);
  g_free(grid);
}

char *hr_drawn_cell_time(const HrDrawnCell *cell)
{
  if (cell->by_periods)
    return g_strdup_printf("%d-%d", cell->from, cell->to);
  return hr_range_format(cell->from, cell->to);
}
