/* The notes of the check as a list whose rows lead to the place to mend. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

/* It follows the workspace, and hides itself while there is nothing to list. */
GtkWidget *hr_notes_list_new(HrWorkspace *workspace, gboolean with_warnings);

/* A button that says how many notes there are, and opens the list. Its child is a box that ends
 * with the words. */
GtkWidget *hr_notes_button_new(HrWorkspace *workspace);

/* A row for a GtkListBox, which shows that cell when it is activated. With HR_N_SHEETS it leads
 * nowhere. icon and subtitle may be NULL. */
GtkWidget *hr_lead_row_new(HrWorkspace *workspace, const char *icon, const char *title,
                           const char *subtitle, HrSheet sheet, const HrRow *row, int column);

/* The last row of a list that leaves n more out. */
GtkWidget *hr_more_row_new(int n);
