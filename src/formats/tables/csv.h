/* Writing CSV that spreadsheets open safely and that formats/tables/table.h reads back unchanged.
 */
#pragma once

#include <glib.h>

/* A cell that a spreadsheet would run as a formula gets an apostrophe before it. */
void hr_csv_add_row(GString *csv, const char *const *cells, int n_cells);

/* Adds a byte order mark if Excel needs one to know the encoding. */
void hr_csv_finish(GString *csv);
