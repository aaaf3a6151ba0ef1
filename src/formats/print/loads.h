/* The worksheets that a head of department asks for: a row for each teacher, or for each room. */
#pragma once

#include "formats/print/options.h"
#include "formats/print/workbook.h"

void hr_loads_write_teachers(HrWorksheet *sheet, const HrTimetable *timetable,
                             const HrPrintOptions *options);
void hr_loads_write_rooms(HrWorksheet *sheet, const HrTimetable *timetable,
                          const HrPrintOptions *options);
