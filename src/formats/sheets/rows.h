/* From the rows of a table, as people keep them, to clean cells. What is wrong or doubtful goes to
 * notes, with the file and the row. */
#pragma once

#include "base/error.h"
#include "formats/tables/table.h"
#include "model/sheets/note.h"

/* How far down a header may be. */
#define HR_HEADER_ROWS 30

/* A table of a user's can have more meanings than any sheet has columns. */
#define HR_MAX_FIELDS 17

/* The cells of a row in the making, which it owns. */
typedef struct {
  char *at[HR_MAX_FIELDS];
} HrCells;

void hr_cells_clear(HrCells *cells);
void hr_cells_set(HrCells *cells, int field, char *text); /* takes the text */

/* Steps through the data of a table:
 *
 *   g_auto(HrRowReader) reader = {table, header, fields, columns, notes};
 *   while (hr_row_reader_next(&reader))
 *     ...
 *
 * It passes over totals, units, repeated headers, footnotes, and rows with no cell in any field. */
typedef struct {
  const HrTable *table;
  int header;        /* a row, or -1 */
  const int *fields; /* for each column of the table, one of `columns` or -1 */
  const HrColumn *columns;
  GPtrArray *notes;
  GHashTable *left_out; /* by origin, the set of lines to pass over; or NULL */
  int row;
  HrRow *place; /* an empty row with the origin and the line of this one */
} HrRowReader;

gboolean hr_row_reader_next(HrRowReader *reader);
void hr_row_reader_clear(HrRowReader *reader);

/* The texts of the row's first n fields. The columns of a field that has several are joined. */
void hr_row_reader_fill(const HrRowReader *reader, HrCells *cells, int n);

/* hr_cell_clean() on each, with a note in place of an error; says whether all were good. It also
 * takes 1E+01 and "34 (36)" as numbers, and "-" as none. */
gboolean hr_row_reader_clean(const HrRowReader *reader, HrCells *cells, int n);

/* A note about the row. */
void hr_row_reader_note(const HrRowReader *reader, HrNoteLevel level, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Whether text is like #N/A, or like TBA. */
gboolean hr_text_is_error(const char *text);
gboolean hr_text_is_placeholder(const char *text);

/* A bit for each field that some column has. */
guint32 hr_fields_given(const HrTable *table, const int *fields);

/* A note about a table as a whole. */
void hr_table_note(const HrTable *table, GPtrArray *notes, HrNoteLevel level, const char *format,
                   ...) G_GNUC_PRINTF(4, 5);

/* Sets error from the first error among notes, if there is one, and then returns FALSE. */
gboolean hr_notes_check(const GPtrArray *notes, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrRowReader, hr_row_reader_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrCells, hr_cells_clear)
