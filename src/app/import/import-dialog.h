/* Bringing files and pasted cells into the current term, as one step to undo. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

/* parent is any widget in the window. With NULL paths the dialog asks for files, a folder or
 * pasted cells, and offers an empty workbook to fill in. */
void hr_import_dialog_present(GtkWidget *parent, HrWorkspace *workspace, const char *const *paths);

/* The same for what the clipboard holds. Cells that say nothing of themselves are taken for rows of
 * the likely sheet. */
void hr_import_dialog_paste(GtkWidget *parent, HrWorkspace *workspace, HrSheet likely);
