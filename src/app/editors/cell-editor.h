/* A table whose cells can be typed over, as in a spreadsheet. What is typed goes through the form's
 * field for that column, which reads it, saves it and explains a refusal.
 *
 * The entry lies over the table, since one inside a GtkColumnView crashes GTK 4.8. */
#pragma once

#include "app/editors/form.h"
#include "app/editors/table.h"

#include <adwaita.h>

#define HR_TYPE_CELL_EDITOR (hr_cell_editor_get_type())
G_DECLARE_FINAL_TYPE(HrCellEditor, hr_cell_editor, HR, CELL_EDITOR, AdwBin)

/* The table becomes its child. The form shows the table's selection. */
HrCellEditor *hr_cell_editor_new(const HrView *view, HrTable *table, HrForm *form);

/* Saves what is being typed, or drops it. Call one before the form is shown other lines. */
void hr_cell_editor_finish(HrCellEditor *self);
void hr_cell_editor_cancel(HrCellEditor *self);
