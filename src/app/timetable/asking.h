/* Giving a timetable out, after a question if anything is wrong with it. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

/* Both go by today's data, unless version says that the point is to be exported as it was
 * published. parent is any widget in the window. */
void hr_ask_to_export(GtkWidget *parent, HrWorkspace *workspace, const HrPoint *point, int version);
void hr_ask_to_publish(GtkWidget *parent, HrWorkspace *workspace, const HrPoint *point);
