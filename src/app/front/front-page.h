/* The Results page: the search, and the choice among the timetables that it finds. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

#define HR_TYPE_FRONT_PAGE (hr_front_page_get_type())
G_DECLARE_FINAL_TYPE(HrFrontPage, hr_front_page, HR, FRONT_PAGE, AdwBin)

GtkWidget *hr_front_page_new(HrWorkspace *workspace);
