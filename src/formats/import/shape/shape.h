/* The steps that turn a table of any layout into plain rows. Each is a question, whose default is
 * what the table suggests. */
#pragma once

#include "formats/import/previewer.h"

/* unfold.c. Makes the first grid of each file one table with a row for each class in them all, and
 * marks the others as absorbed. */
void hr_sources_unfold(const GPtrArray *sources);

/* own-workbook.c. If a file's sources are a workbook that Horarium printed, its list of classes
 * takes the moves that were made in its weeks.  */
gboolean hr_sources_read_own_workbook(const GPtrArray *sources);

/* steps.c. The other steps, on a table whose header has been guessed. */
void hr_source_shape(HrSource *source);

/* A step's table has its header in the first row. Columns keep their places, and new ones follow.
 */
void hr_source_take_table(HrSource *source, HrTable *table);
void hr_source_take_and_guess(HrSource *source, HrTable *table);

/* rows.c */
void hr_source_shape_header(HrSource *source);
void hr_source_shape_headings(HrSource *source);

/* cells.c: the steps that make one more column out of others. */
void hr_source_shape_cells(HrSource *source);

/* ranges.c: a first and a last date as weeks. */
void hr_source_shape_date_ranges(HrSource *source);

/* columns.c */
gboolean hr_source_shape_day_columns(HrSource *source); /* says whether it has */
void hr_source_shape_repeated_columns(HrSource *source);
