/* Sending out teachers' wish forms and taking them back, with a list of who has not answered. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

/* parent is any widget in the window. Unless paths is NULL, those forms are imported at once. */
void hr_forms_dialog_present(GtkWidget *parent, HrWorkspace *workspace, const char *const *paths);
