/* A timetable as a file for people. Each of these replaces its target atomically, may be called on
 * any thread, and writes in the user's language. */
#pragma once

#include "formats/print/options.h"

/* An index, the master sheets, a sheet for each week, a list of all classes, the class lists,
 * teaching loads and the use of rooms.
 */
gboolean hr_export_xlsx(const HrTimetable *timetable, const HrPrintOptions *options,
                        const char *path, GError **error);

/* The master sheets, the weeks and the class lists. */
gboolean hr_export_pdf(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GError **error);

/* One calendar with the classes of everyone whom the options select, each class once. What had to
 * be assumed, such as dates that the options lack, is added to notes (HrNote), which may be NULL.
 */
gboolean hr_export_ics(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GPtrArray *notes, GError **error);

/* A calendar for each of them that has a class, in a folder that is made if need be. */
gboolean hr_export_ics_folder(const HrTimetable *timetable, const HrPrintOptions *options,
                              const char *folder, GPtrArray *notes, GError **error);

/* One file for a browser, in which anyone finds their week. It has single students only if the
 * options ask for them by their kind, and calendars only if the term has a first day. */
gboolean hr_export_web_page(const HrTimetable *timetable, const HrPrintOptions *options,
                            const char *path, GPtrArray *notes, GError **error);

/* What changed for each teacher and section: a PDF if path ends in .pdf, else a workbook. */
gboolean hr_export_changes(const HrTimetable *before, const HrTimetable *after,
                           const HrPrintOptions *options, const char *path, GError **error);
