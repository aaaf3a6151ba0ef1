/* Writing a timetable or a term's data in the format that a file's name asks for. Targets are
 * replaced atomically, and any thread may call these. */
#pragma once

#include "formats/print/options.h"
#include "store/store.h"

/* Tells the options which version of a stored term the timetable is, and of those before it. One
 * that cannot be read must not stop an export, so that is only a note. */
void hr_job_add_versions(HrPrintOptions *options, HrStore *store, gint64 term,
                         const HrTimetable *timetable, GPtrArray *notes);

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

/* A wish form for each teacher whom the options select, into a folder. Where a teacher has no
 * wishes yet, it shows those of the institution's term before. */
gboolean hr_job_export_forms(HrStore *store, gint64 term, const HrPrintOptions *options,
                             const char *folder, GError **error);

/* The term's sheets: a workbook if path ends in .xlsx, else a folder of CSV files. */
gboolean hr_job_export_data(const HrData *data, const char *path, GError **error);

/* Writes an empty workbook to fill in. The name must end in .xlsx. */
gboolean hr_job_export_template(const char *path, GError **error);
