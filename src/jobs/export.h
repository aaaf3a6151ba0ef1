/* Writing a timetable or a term's data in the format that a file's name asks for. Targets are
 * replaced atomically, and any thread may call these. */
#pragma once

#include "formats/print/options.h"

/* What had to be assumed is added to notes (HrNote), which may be NULL. */
gboolean hr_job_export(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GPtrArray *notes, GError **error);

/* What changed for each teacher and section, to .xlsx or .pdf. */
gboolean hr_job_export_changes(const HrTimetable *before, const HrTimetable *after,
                               const HrPrintOptions *options, const char *path, GError **error);

/* Who attends each parallel class: as a table, or in pages with the weeks that the options ask for.
 */
gboolean hr_job_export_class_lists(const HrTimetable *timetable, const HrPrintOptions *options,
                                   const char *path, GError **error);

/* The term's sheets: a workbook if path ends in .xlsx, else a folder of CSV files. */
gboolean hr_job_export_data(const HrData *data, const char *path, GError **error);

/* Writes an empty workbook to fill in. The name must end in .xlsx. */
gboolean hr_job_export_template(const char *path, GError **error);
