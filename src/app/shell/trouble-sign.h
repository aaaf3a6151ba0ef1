/* A sign that shows while the timetable in use is not valid by today's data, so that an edit which
 * harms it is noticed on the page where it is made. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

GtkWidget *hr_trouble_sign_new(HrWorkspace *workspace);
