/* The dialog that adds the usual slots, from their days and lengths. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

#define HR_TYPE_SLOT_SETUP (hr_slot_setup_get_type())
G_DECLARE_FINAL_TYPE(HrSlotSetup, hr_slot_setup, HR, SLOT_SETUP, AdwWindow)

void hr_slot_setup_present(GtkWidget *parent, HrWorkspace *workspace);
