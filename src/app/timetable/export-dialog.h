/* Asks what to export or print and where, and does it off the main thread. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

/* parent is any widget in the window. The dialog takes a reference to the timetable. */
void hr_export_dialog_present(GtkWidget *parent, HrWorkspace *workspace,
                              const HrTimetable *timetable);
