/* Edits of whole rows, and saving an edit that takes other things with it. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

/* FALSE in a read-only file. */
gboolean hr_term_is_editable(HrWorkspace *workspace);

/* Commits data. If sentences says that something else goes with it, or if classes go or teachers'
 * weights change, the user is asked first. Unless it is NULL, toast is shown afterwards. */
void hr_commit_asking(GtkWidget *parent, HrWorkspace *workspace, const HrData *data,
                      const char *label, const char *const *sentences, const char *heading,
                      const char *accept, const char *toast);

/* rows are HrRow of one sheet. */
void hr_delete_asking(GtkWidget *parent, HrWorkspace *workspace, const GPtrArray *rows);

/* Adds a copy of a row, under the next free name and with its times and parts. Returns the
 * copy's id, or 0 if the row has a key that is no name of its own and so cannot be repeated. */
gint64 hr_data_duplicate(HrData *data, const HrRow *row);

/* Puts another text in a cell of *row, which is replaced. */
void hr_row_set(HrRow **row, int column, const char *text);

/* The groups of a section that is cut into n: 1A1 and 1A2, or 11-1 and 11-2. */
char *hr_groups_cell(const char *section, int n);
