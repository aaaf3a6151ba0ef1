/* When the rows of a timetable say that their classes are, however a table writes it. */
#pragma once

#include "formats/import/previewer.h"

/* Whether the table's times are the numbers of periods. It asks where they could be. */
gboolean hr_source_counts_periods(HrSource *source);

/* HrTimeSpan for the cells of a placing, each with its days; none if they give no range. With
 * by_periods they have the numbers of periods. */
GArray *hr_source_read_spans(HrSource *source, char *const *cells, gboolean by_periods);

/* Makes a span of periods one of minutes, on a day. Fails if the week has no such periods. */
gboolean hr_span_find_periods(HrTimeSpan *span, const HrData *data, const char *day);
