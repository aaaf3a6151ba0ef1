/* The table that the grids of a file become, with a row for each class. */
#pragma once

#include "formats/import/previewer.h"
#include "formats/import/shape/entries.h"

enum {
  HR_UNFOLDED_DAY,
  HR_UNFOLDED_TIME,
  HR_UNFOLDED_ROW,
  HR_UNFOLDED_COLUMN,
  HR_UNFOLDED_HEADING,
  HR_UNFOLDED_SHEET,
  HR_UNFOLDED_WEEKS,
  HR_UNFOLDED_PIECES,
  HR_N_UNFOLDED = HR_UNFOLDED_PIECES + HR_PIECE_TIME
};

/* unfolded.c. Gives its columns their likeliest meanings. corner is what heads the row labels. */
void hr_mapping_assign_unfolded(HrMapping *mapping, const char *corner, gboolean coded);

/* legend.c. Adds the titles and the teachers that the file's tables list for its courses. */
void hr_source_read_legends(HrSource *source, const GPtrArray *tables);

/* slot-codes.c. grids has an HrDrawnWeek or NULL for each source. If they merely say when codes
 * like A1 meet, and a list gives its courses such codes, makes that list the timetable. */
gboolean hr_sources_read_slot_codes(const GPtrArray *sources, const GPtrArray *grids);
