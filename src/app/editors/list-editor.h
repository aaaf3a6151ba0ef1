/* A view as a searchable list with its form beside it. It follows the data only while in sight. */
#pragma once

#include "app/editors/view.h"

#define HR_TYPE_LIST_EDITOR (hr_list_editor_get_type())
G_DECLARE_FINAL_TYPE(HrListEditor, hr_list_editor, HR, LIST_EDITOR, GtkBox)

GtkWidget *hr_list_editor_new(HrWorkspace *workspace, const HrView *view);

/* Selects a row, whatever is being searched for, and puts the focus in a column unless it is -1. */
void hr_list_editor_reveal(HrListEditor *self, gint64 row_id, int column);

/* Shows a row in the form as one that is being added. */
void hr_list_editor_start(HrListEditor *self, const HrRow *row);
