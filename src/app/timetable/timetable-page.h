/* The Timetable page: a timetable by today's data, to look at, adjust, mend, publish and export. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

#define HR_TYPE_TIMETABLE_PAGE (hr_timetable_page_get_type())
G_DECLARE_FINAL_TYPE(HrTimetablePage, hr_timetable_page, HR, TIMETABLE_PAGE, AdwBin)

GtkWidget *hr_timetable_page_new(HrWorkspace *workspace);
