#include "formats/import/shape/grid.h"

#include "base/text.h"
#include "formats/import/contents.h"
#include "formats/import/phrases.h"
#include "formats/import/shape/entries.h"
#include "formats/import/shape/scan.h"
#include "formats/sheets/rows.h"
#include "model/bounds.h"

#include <string.h>

#define MOST_LABELS 3 /* columns beside the days, in a table that is no list */
#define LONGEST_TEXT 2000
#define MOST_CELLS 100000
#define MOST_BLOCKS 20
#define FIRST_HOUR 7
#define SAMPLE_ROWS 40

static void begin_block(HrGridScan *scan)
{
  if (!scan->in_body)
    return;
  scan->in_body = FALSE;
  g_string_truncate(scan->headings, 0);
  g_hash_table_remove_all(scan->open);
}

static gboolean has_lines(const char *text, const char *lines)
{
  gsize n = strlen(lines);

  for (const char *p = text; (p = strstr(p, lines)) != NULL; p++)
    if ((p == text || p[-1] == '\n') && (p[n] == '\0' || p[n] == '\n'))
      return TRUE;
  return FALSE;
}

/* Cells under the same heads are the lines of one. */
static void add_cell(HrGridScan *scan, const HrDrawnCell *cell)
{
  GArray *cells = scan->grid->cells;
  char *key = g_strdup_printf("%d %d %d %d %s\n%s\n%s", cell->identity, cell->weekday, cell->from,
                              cell->to, cell->date, cell->row_label, cell->column_label);
  int at = GPOINTER_TO_INT(g_hash_table_lookup(scan->open, key)) - 1;

  g_hash_table_insert(scan->open, key, GINT_TO_POINTER(at >= 0 ? at + 1 : (int)cells->len + 1));
  if (at < 0) {
    g_array_append_vals(cells, cell, 1);
    return;
  }

  HrDrawnCell *open = &g_array_index(cells, HrDrawnCell, at);
  if (!has_lines(open->text, cell->text) && strlen(open->text) < LONGEST_TEXT) {
    g_autofree char *joined = g_strconcat(open->text, "\n", cell->text, NULL);

    open->text = hr_scan_keep(scan, joined);
  }
}

static void read_body(HrGridScan *scan, int row)
{
  gboolean outside = FALSE;

  for (int column = scan->first_body; column < scan->table->n_columns; column++) {
    const HrGridHeads *heads = &scan->columns[column];
    HrCellRange range = hr_table_merged(scan->table, row, column);
    HrAxisTime time = heads->time.from >= 0 ? heads->time : scan->left.time;
    HrDrawnCell cell = {.table = scan->table,
                        .row = row,
                        .text = hr_covering_text(scan->table, row, column),
                        .weekday = heads->weekday >= 0 ? heads->weekday : scan->left.weekday,
                        .date = *heads->date != '\0' ? heads->date : scan->left.date,
                        .from = time.from,
                        .to = time.to,
                        .by_periods = scan->by_periods,
                        .row_label = scan->left.label,
                        .column_label = heads->label,
                        .corner = scan->corner};

    if (*cell.text == '\0' || heads->idle || range.column < scan->first_body ||
        (cell.from == cell.to && !cell.by_periods) || hr_label_weekday(cell.text) >= 0)
      continue;
    if (cell.weekday < 0 || (cell.from < 0 && !scan->timed_cells) ||
        (scan->label_row >= 0 && *heads->label == '\0')) {
      outside |= !hr_cell_is_break(cell.text);
      continue;
    }
    cell.identity = scan->apart ? range.row * HR_MAX_COLUMNS + range.column : 0;
    /* Numbers that begin at 8 are hours. */
    if (cell.by_periods && scan->first_number >= FIRST_HOUR && cell.from == cell.to) {
      cell.from = (cell.from < FIRST_HOUR ? cell.from + 12 : cell.from) * 60;
      cell.to = cell.from + 60;
      cell.by_periods = FALSE;
    }
    if (*cell.date == '\0') {
      cell.date = hr_scan_half(scan, row, column);
      scan->grid->halved |= *cell.date != '\0';
    }
    cell.headings = hr_scan_keep(scan, scan->headings->str);
    add_cell(scan, &cell);
    scan->in_body = TRUE;
  }
  if (outside && scan->grid->n_outside++ == 0)
    scan->grid->first_outside = hr_table_line(scan->table, row);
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

static void read_heading(HrGridScan *scan, int row)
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
static gboolean read_lone_day(HrGridScan *scan, int row)
{
  int last = hr_table_width(scan->table, row) - 1;
  int weekday = hr_label_weekday(hr_table_cell(scan->table, row, last));

  for (int column = 0; column < last; column++)
    if (*hr_table_cell(scan->table, row, column) != '\0')
      return FALSE;
  if (weekday >= 0)
    scan->left = (HrGridHeads){weekday, HR_NO_TIME, "", ""};
  return weekday >= 0;
}

/* Rooms or sections may be named again for each day, or be others further down. */
static gboolean has_labels_again(const HrGridScan *scan, int row)
{
  const HrTable *table = scan->table;
  int n_texts = 0, n_same = 0;
  gboolean same_corner = hr_label_weekday(hr_table_cell(table, row, 0)) >= 0 &&
                         hr_label_weekday(hr_table_cell(table, scan->label_row, 0)) >= 0;

  for (int column = 0; column < hr_table_width(table, row); column++) {
    const char *text = hr_table_cell(table, row, column);
    gboolean same =
        *text != '\0' && g_str_equal(text, hr_table_cell(table, scan->label_row, column));

    same_corner |= same && column < scan->first_body;
    n_texts += *text != '\0' && column >= scan->first_body;
    n_same += same && column >= scan->first_body;
  }
  return n_texts >= 2 && hr_scan_time_of(scan, row).from < 0 &&
         (same_corner || 2 * n_same > n_texts);
}

static gboolean read_labels_again(HrGridScan *scan, int row)
{
  if (!has_labels_again(scan, row))
    return scan->qualified && hr_scan_time_of(scan, row).from < 0 &&
           has_labels_again(scan, row + 1);
  hr_scan_read_left(scan, row);
  scan->left.time = HR_NO_TIME;
  if (scan->in_body)
    hr_scan_read_labels(scan, row);
  scan->in_body = FALSE;
  return TRUE;
}

/* Each week of a term may have a block under its dates. */
static gboolean has_dates(const HrGridScan *scan, int row)
{
  return hr_date_weekday(hr_table_cell(scan->table, row, scan->first_body)) >= 0;
}

static void read_row(HrGridScan *scan, int row)
{
  HrGridAxis axis = scan->label_row < 0 ? hr_row_axis(scan->table, row) : HR_GRID_AXIS_NONE;
  gboolean follows = scan->axis_row >= 0 && scan->axis_row == row - 1;

  if (axis != HR_GRID_AXIS_NONE) {
    begin_block(scan);
    hr_scan_read_axis(scan, row, axis);
    if (row < HR_HEADER_ROWS)
      hr_scan_find_halves(scan, row + 1);
    scan->axis_row = row;
    return;
  }
  if ((follows || (scan->axis_row >= 0 && has_dates(scan, row))) &&
      hr_scan_read_subheads(scan, row)) {
    scan->axis_row = row;
    return;
  }
  if (scan->axis_row < 0 || (scan->label_row < 0 && is_heading(scan->table, row))) {
    read_heading(scan, row);
    return;
  }
  if (read_lone_day(scan, row) || (scan->label_row >= 0 && read_labels_again(scan, row)))
    return;
  hr_scan_read_left(scan, row);
  if (follows && scan->label_row < 0 && scan->time_column >= 0 && scan->left.time.from < 0)
    hr_scan_read_labels(scan, row);
  else
    read_body(scan, row);
}

static int count_texts(const HrTable *table, int row, gboolean days)
{
  int n = 0;

  for (int column = 0; column < hr_table_width(table, row); column++) {
    const char *text = hr_table_cell(table, row, column);

    n += *text != '\0' && (hr_axis_weekday(table, row, column) >= 0) == days;
  }
  return n;
}

/* Whether the cells under days have times, and more than times. */
static gboolean has_timed_classes(const HrTable *table, int axis_row, int first)
{
  int n_timed = 0, n_bare = 0, n_cells = 0;

  for (int row = axis_row + 1; row < MIN(table->n_rows, axis_row + SAMPLE_ROWS); row++) {
    for (int column = first; column < hr_table_width(table, axis_row); column++) {
      const char *text = hr_table_cell(table, row, column);
      gboolean timed = hr_cell_has_time(text);

      n_cells += *text != '\0';
      n_timed += timed;
      n_bare += timed && hr_cell_content(text) == HR_CONTENT_RANGE;
    }
  }
  return n_timed >= 3 && 2 * n_bare < n_cells && (n_bare > 0 || 2 * n_timed > n_cells);
}

/* Days over cells that hold times or marks, or beside many other columns, are those of a list. */
static gboolean has_axis(const HrTable *table)
{
  for (int row = 0; row < MIN(table->n_rows - 1, HR_HEADER_ROWS); row++) {
    HrGridAxis axis = hr_row_axis(table, row);
    gboolean by_periods = FALSE;
    int first = 0;

    /* Numbers that merely count the columns start in the first. */
    if (axis == HR_GRID_AXIS_NONE ||
        (axis == HR_GRID_AXIS_PERIODS && hr_axis_period(hr_table_cell(table, row, 0)).from > 0))
      continue;
    if (axis != HR_GRID_AXIS_DAYS)
      return TRUE;
    while (hr_axis_weekday(table, row, first) < 0)
      first++;
    if (hr_row_axis(table, row + 1) >= HR_GRID_AXIS_TIMES &&
        count_texts(table, row + 1, FALSE) > count_texts(table, row, TRUE) + MOST_LABELS)
      return TRUE;
    return count_texts(table, row, FALSE) <= MOST_LABELS &&
           (hr_find_time_column(table, row + 1, first, &by_periods) >= 0 ||
            has_timed_classes(table, row, first));
  }
  return FALSE;
}

/* For rooms or sections across, and times down. Returns the first row to read on from, or -1. */
static int begin_under_labels(HrGridScan *scan, gboolean forced)
{
  const HrTable *table = scan->table;
  int row = 0;

  scan->time_column = hr_find_time_column(table, 0, table->n_columns, &scan->by_periods);
  if (scan->time_column < 0)
    return -1;
  scan->first_body = scan->time_column + 1;
  while (hr_scan_time_of(scan, row).from < 0 || row == 0 ||
         (scan->by_periods && hr_scan_find_labels(scan, row, 2) < 0))
    if (++row >= MIN(table->n_rows, SAMPLE_ROWS + HR_HEADER_ROWS))
      return -1;
  scan->first_body += hr_axis_time(hr_table_cell(table, row, scan->first_body)).from >= 0;
  scan->label_row = hr_scan_find_labels(scan, row, forced ? 1 : 2);
  if (scan->label_row < 0 && forced && row > 1 && hr_scan_read_subheads(scan, row - 1))
    scan->label_row = row - 2;
  if (scan->label_row < 0 ||
      !(forced || hr_row_labels_grid(table, scan->label_row, scan->first_body)))
    return -1;
  for (int above = 0; above < scan->label_row; above++)
    read_heading(scan, above);
  for (int column = scan->first_body; column < table->n_columns; column++)
    scan->columns[column].idle = hr_column_is_edge(table, column, row);
  hr_scan_read_labels(scan, scan->label_row);
  hr_scan_find_days(scan, row);
  hr_scan_find_halves(scan, row);
  scan->axis_row = scan->label_row;
  return scan->label_row + 1;
}

/* Adds the cells of a table, and says whether it is a grid. */
static gboolean scan_table(HrDrawnWeek *grid, const HrTable *table, HrDrawnReading reading,
                           int weekday)
{
  g_autofree HrGridHeads *columns = g_new(HrGridHeads, table->n_columns + 2);
  g_autoptr(GString) headings = g_string_new(NULL);
  g_autoptr(GHashTable) open = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  HrGridScan scan = {table,
                     grid,
                     columns,
                     {weekday, HR_NO_TIME, "", ""},
                     .time_column = -1,
                     .day_column = -1,
                     .axis_row = -1,
                     .label_row = -1,
                     .corner = "",
                     .headings = headings,
                     .open = open,
                     .apart = reading == HR_DRAWN_APART};

  for (int column = 0; column < table->n_columns + 2; column++)
    columns[column] = (HrGridHeads){-1, HR_NO_TIME, "", ""};

  int first = has_axis(table) ? 0
              : reading == HR_DRAWN_LENIENT || reading == HR_DRAWN_FORCED
                  ? begin_under_labels(&scan, reading == HR_DRAWN_FORCED)
                  : -1;
  for (int row = first; first >= 0 && row < table->n_rows && grid->cells->len <= MOST_CELLS; row++)
    read_row(&scan, row);
  g_free(scan.days);
  return first >= 0;
}

/* The column after the grid that begins at one, where the same axis follows again after a gap. */
static int find_block_end(const HrTable *table, int row, HrGridAxis axis, int begin)
{
  int first = -1, last = -1;

  for (int column = begin; column < hr_table_width(table, row); column++) {
    const char *text = hr_table_cell(table, row, column);
    int value = axis == HR_GRID_AXIS_DAYS ? hr_label_weekday(text) : hr_axis_time(text).from;

    if (value < 0)
      continue;
    if (value == first && last + 1 < column && last > begin + 1)
      return last + 1;
    first = first < 0 ? value : first;
    last = column + hr_table_merged(table, row, column).n_columns - 1;
  }
  return table->n_columns;
}

static void find_blocks(const HrTable *table, GPtrArray *blocks)
{
  HrGridAxis axis = HR_GRID_AXIS_NONE;
  int row = -1;

  while (axis == HR_GRID_AXIS_NONE && ++row < MIN(table->n_rows, HR_HEADER_ROWS))
    axis = hr_row_axis(table, row);
  for (int begin = 0, end = 0; axis != HR_GRID_AXIS_NONE && end < table->n_columns; begin = end) {
    end = blocks->len < MOST_BLOCKS ? find_block_end(table, row, axis, begin) : table->n_columns;
    if (begin > 0 || end < table->n_columns)
      g_ptr_array_add(blocks, hr_table_crop(table, begin, end));
  }
}

HrDrawnWeek *hr_drawn_week_read(const HrTable *table, HrDrawnReading reading, int weekday)
{
  g_autoptr(HrDrawnWeek) grid = g_new0(HrDrawnWeek, 1);

  grid->cells = g_array_new(FALSE, FALSE, sizeof(HrDrawnCell));
  grid->texts = g_string_chunk_new(1024);
  grid->blocks = hr_tables_new();
  if ((gint64)table->n_rows * table->n_columns > 10 * MOST_CELLS)
    return NULL;
  if (reading != HR_DRAWN_APART)
    find_blocks(table, grid->blocks);

  /* Blocks that share one left edge are one grid. */
  gboolean apart = grid->blocks->len > 0;
  for (guint i = 0; i < grid->blocks->len && apart; i++) {
    guint before = grid->cells->len;

    apart = scan_table(grid, grid->blocks->pdata[i], reading, weekday) && grid->cells->len > before;
  }
  if (!apart) {
    g_array_set_size(grid->cells, 0);
    grid->n_outside = 0;
  }
  if ((!apart && !scan_table(grid, table, reading, weekday)) || grid->cells->len > MOST_CELLS ||
      (grid->cells->len == 0 && grid->n_outside > 0))
    return NULL;
  hr_drawn_week_join(grid, table);
  return g_steal_pointer(&grid);
}

void hr_drawn_week_free(HrDrawnWeek *grid)
{
  g_array_unref(grid->cells);
  g_string_chunk_free(grid->texts);
  g_ptr_array_unref(grid->blocks);
  g_free(grid);
}

char *hr_drawn_cell_time(const HrDrawnCell *cell)
{
  if (cell->from < 0)
    return g_strdup("");
  if (cell->by_periods)
    return g_strdup_printf("%d-%d", cell->from, cell->to);
  return hr_range_format(cell->from, cell->to);
}
