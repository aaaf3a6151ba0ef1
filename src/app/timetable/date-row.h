/* A row for a date, which is typed as the user writes dates or picked from a calendar, and is spelt
 * out below the title. Its property "date" is as in a sheet, or what was typed if that is no date.
 */
#pragma once

#include <adwaita.h>

#define HR_TYPE_DATE_ROW (hr_date_row_get_type())
G_DECLARE_FINAL_TYPE(HrDateRow, hr_date_row, HR, DATE_ROW, AdwActionRow)
