/* The Options page: the search, and the choice among the timetables that it finds. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

#define HR_TYPE_OPTIONS_PAGE (hr_options_page_get_type())
G_DECLARE_FINAL_TYPE(HrOptionsPage, hr_options_page, HR, OPTIONS_PAGE, AdwBin)

GtkWidget *hr_options_page_new(HrWorkspace *workspace);
