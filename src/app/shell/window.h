/* The main window: the header bar, the sidebar, and the pages of a workspace. */
#pragma once

#include "app/shell/workspace-control.h"

#include <adwaita.h>

#define HR_TYPE_WINDOW (hr_window_get_type())
G_DECLARE_FINAL_TYPE(HrWindow, hr_window, HR, WINDOW, AdwApplicationWindow)

HrWindow *hr_window_new(GtkApplication *application, HrWorkspace *workspace);

/* Opens the database at path, which is made if it is missing, or with NULL the one last used. If
 * it cannot be opened the window says why, and offers ways on. */
void hr_window_start(HrWindow *self, const char *path);

/* Shows why no database is open. The file at path is the one that a backup would replace. */
void hr_window_show_failure(HrWindow *self, const char *path, const GError *error);

HrWorkspace *hr_window_get_workspace(HrWindow *self);
HrPage hr_window_get_page(HrWindow *self);

/* The open database, or the one that failed to open. */
const char *hr_window_get_path(HrWindow *self);
