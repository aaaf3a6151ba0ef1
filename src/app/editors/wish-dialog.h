/* The dialog in which a rule is found by everyday words, filled in, and only then added. */
#pragma once

#include "app/shell/workspace.h"

#include <adwaita.h>

#define HR_TYPE_WISH_DIALOG (hr_wish_dialog_get_type())
G_DECLARE_FINAL_TYPE(HrWishDialog, hr_wish_dialog, HR, WISH_DIALOG, AdwWindow)

/* owners are HrLine of teachers, sections or courses, whom the wish is then for; or NULL. */
void hr_wish_dialog_present(GtkWidget *parent, HrWorkspace *workspace, const GPtrArray *owners);
