/* A plain grid of text cells, from a CSV or TSV file, a worksheet or the clipboard. It knows
 * nothing of terms. A table never changes once it is read, so threads share it freely.
 *
 * Rows without text are left out; the others remember their number in the file. Rows and columns
 * count from 0. */
#pragma once

#include <glib.h>

/* In one file, on top of model/bounds.h. Empty cells count where text follows them in a row. */
#define HR_MAX_CELLS 4000000
#define HR_MAX_TABLES 10000

typedef struct {
  char *name;   /* of the worksheet, or of the file without its extension */
  char *origin; /* "rooms.csv" or "term.xlsx [rooms]", for messages */
  char *caveat; /* a translated sentence on what may have been misread, or NULL */
  gboolean hidden;
  gboolean delimited; /* it was text, where a stray separator shifts cells */
  gboolean overflows;
  int n_rows;
  int n_columns;
} HrTable;

typedef struct {
  int row; /* of its top left cell */
  int column;
  int n_rows; /* of the table, so without those that have no text */
  int n_columns;
} HrCellRange;

HrTable *hr_table_ref(const HrTable *table);
void hr_table_unref(HrTable *table);

/* Valid UTF-8 without spaces around it, and "" outside the table. Numbers have a decimal point,
 * times are HH:MM, and a line break is \n. The text of merged cells is in their first column, and
 * is repeated in each of their rows. */
const char *hr_table_cell(const HrTable *table, int row, int column);
int hr_table_width(const HrTable *table, int row); /* up to its last cell with text */
int hr_table_line(const HrTable *table, int row);  /* as a spreadsheet numbers it, from 1 */

/* The name of its file. */
char *hr_table_file(const HrTable *table);

/* That of the table, unless the row was made from another's. */
const char *hr_table_origin(const HrTable *table, int row);

/* The merged cells with text that a cell is one of, or else that cell alone. */
HrCellRange hr_table_merged(const HrTable *table, int row, int column);

/* An empty table with the name, the origin and the caveat of another, to fill before it is shared.
 */
HrTable *hr_table_derive(const HrTable *from);

/* The columns from `begin` up to `end`, with their merged cells. Rows may then be empty. */
HrTable *hr_table_crop(const HrTable *table, int begin, int end);

/* The cells of a row, for each column, and then so many more that are NULL. Free the array alone.
 */
const char **hr_table_copy_row(const HrTable *table, int row, int n_more);

/* Adds a row with the origin and the line of a row of `from`. Cells may be NULL. Beyond the limits
 * of a file it adds nothing, and sets `overflows`. */
void hr_table_append(HrTable *table, const HrTable *from, int row, const char *const *cells, int n);

/* "A", "B", ..., "AA". */
char *hr_column_letters(int column);

/* For CSV and TSV. What is left empty is detected. */
typedef struct {
  const char *encoding;
  char delimiter;
} HrTableOptions;

/* An empty array of HrTable that owns them. */
GPtrArray *hr_tables_new(void);

/* Adds the tables of a file, whose kind is told by its contents, or those of a folder: its CSV and
 * TSV files or, if it has none, its workbooks. options may be NULL. */
gboolean hr_tables_read(GPtrArray *tables, const char *path, const HrTableOptions *options,
                        GError **error);

/* The same from memory, for all but .xls. */
gboolean hr_tables_parse(GPtrArray *tables, const char *file_name, const char *bytes, gsize size,
                         const HrTableOptions *options, GError **error);

/* Adds cells that were copied from a spreadsheet. */
gboolean hr_tables_paste(GPtrArray *tables, const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrTable, hr_table_unref)
