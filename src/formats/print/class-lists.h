/* Who attends each parallel class. */
#pragma once

#include "formats/print/options.h"
#include "formats/print/workbook.h"

/* Both have a row for each student in each parallel class. */
gboolean hr_class_lists_write_csv(const HrTimetable *timetable, const HrPrintOptions *options,
                                  const char *path, GError **error);
void hr_class_lists_write_sheet(HrWorksheet *sheet, const HrTimetable *timetable,
                                const HrPrintOptions *options);

/* Appends pages (HrPrintPage) with the names in each class, for its teacher to take along. */
void hr_class_lists_add_pages(GPtrArray *pages, const HrTimetable *timetable,
                              const HrPrintOptions *options);
