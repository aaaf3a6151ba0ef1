/* The worksheet that has a row for each weekly meeting. */
#pragma once

#include "formats/print/options.h"
#include "formats/print/workbook.h"

void hr_meeting_list_write(HrWorksheet *sheet, const HrTimetable *timetable,
                           const HrPrintOptions *options);
