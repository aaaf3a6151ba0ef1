/* The dialog that makes a week from its days, the length of a period and the sessions. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

#define HR_TYPE_WEEK_SETUP (hr_week_setup_get_type())
G_DECLARE_FINAL_TYPE(HrWeekSetup, hr_week_setup, HR, WEEK_SETUP, AdwWindow)

void hr_week_setup_present(GtkWidget *parent, HrWorkspace *workspace);
