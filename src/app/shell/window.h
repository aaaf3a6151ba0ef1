/* The main window: the header bar, the sidebar, and the pages of a workspace. */
#pragma once

#include "app/shell/workspace-control.h"

#include <adwaita.h>

#define HR_TYPE_MAIN_WINDOW (hr_main_window_get_type())
G_DECLARE_FINAL_TYPE(HrMainWindow, hr_main_window, HR, MAIN_WINDOW, AdwApplicationWindow)

HrMainWindow *hr_main_window_new(GtkApplication *application, HrWorkspace *workspace);

/* Opens the database at path, which is made if it is missing, or with NULL the one last used. If
 * it cannot be opened the window says why, and offers ways on. */
void hr_main_window_start(HrMainWindow *self, const char *path);

/* Shows why no database is open. The file at path is the one that a backup would replace. */
void hr_main_window_show_failure(HrMainWindow *self, const char *path, const GError *error);

HrWorkspace *hr_main_window_get_workspace(HrMainWindow *self);
HrPage hr_main_window_get_page(HrMainWindow *self);

/* The open database, or the one that failed to open. */
const char *hr_main_window_get_path(HrMainWindow *self);
