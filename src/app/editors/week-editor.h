/* The periods of the week on a grid, with a form for those that are selected. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

#define HR_TYPE_WEEK_EDITOR (hr_week_editor_get_type())
G_DECLARE_FINAL_TYPE(HrWeekEditor, hr_week_editor, HR, WEEK_EDITOR, GtkBox)

GtkWidget *hr_week_editor_new(HrWorkspace *workspace);
void hr_week_editor_reveal(HrWeekEditor *self, gint64 row_id, int column);
