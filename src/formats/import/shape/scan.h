/* A reading of a grid from the top down, which keeps what stands above each column and to the left
 * of each row. */
#pragma once

#include "formats/import/shape/grid.h"

#define HR_NO_TIME ((HrAxisTime){-1})
#define HR_MOST_LEFT 8

typedef struct {
  int weekday;
  HrAxisTime time;
  const char *label;
  const char *date;
  gboolean idle; /* a column that repeats the left edge */
} HrGridHeads;

typedef struct {
  const HrTable *table;
  HrDrawnWeek *grid;
  HrGridHeads *columns;
  HrGridHeads left;            /* of the row in hand */
  int first_body;              /* the first column that has heads */
  int time_column, day_column; /* or -1 */
  int axis_row;                /* the last that headed the columns, or -1 */
  int label_row;               /* where rooms or sections head them, the first that did; or -1 */
  int *days;                   /* by row, the one weekday beside its run of times, or -1; or NULL */
  gboolean by_periods;
  gboolean in_body;
  gboolean apart;
  gboolean qualified;   /* its labels need the row above them */
  int first_number;     /* on an axis of numbers */
  gboolean halved;      /* the upper and the lower half of a cell are odd and even weeks */
  gboolean timed_cells; /* no edge has times */
  const char *corner;
  const char *labels[HR_MOST_LEFT]; /* by column, the pieces of the row's label */
  GString *headings;
  GHashTable *open; /* by its heads, the position plus 1 of a cell of the block in hand */
} HrGridScan;

static inline const char *hr_covering_text(const HrTable *table, int row, int column)
{
  return hr_table_cell(table, row, hr_table_merged(table, row, column).column);
}

static inline const char *hr_scan_keep(HrGridScan *scan, const char *text)
{
  return g_string_chunk_insert_const(scan->grid->texts, text);
}

/* heads.c: the top edge. */

void hr_scan_read_axis(HrGridScan *scan, int row, HrGridAxis axis);

/* Takes the row below an axis for a further part of it, if it is one. */
gboolean hr_scan_read_subheads(HrGridScan *scan, int row);
void hr_scan_read_labels(HrGridScan *scan, int row);

/* Among the rows above one, that which best names rooms or sections; or -1. */
int hr_scan_find_labels(const HrGridScan *scan, int below, int fewest);

/* sides.c: the left edge. */

HrAxisTime hr_scan_time_of(const HrGridScan *scan, int row);
void hr_scan_find_days(HrGridScan *scan, int first_row);
void hr_scan_read_left(HrGridScan *scan, int row);

/* Sets `halved` if most classes take two rows, and some take one of them. */
void hr_scan_find_halves(HrGridScan *scan, int first_row);
const char *hr_scan_half(const HrGridScan *scan, int row, int column); /* "odd", "even" or "" */

/* runs.c. Gives each cell an end, and joins like cells in a row of periods. */
void hr_drawn_week_join(HrDrawnWeek *grid, const HrTable *table);
