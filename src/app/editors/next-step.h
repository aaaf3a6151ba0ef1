/* A button that says what the term needs next, and leads there. It is hidden once there is a
 * timetable.
 *
 * Property:
 *   "compact"  it shows an arrow alone, with the words as a tooltip */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

#define HR_TYPE_NEXT_STEP (hr_next_step_get_type())
G_DECLARE_FINAL_TYPE(HrNextStep, hr_next_step, HR, NEXT_STEP, GtkButton)

GtkWidget *hr_next_step_new(HrWorkspace *workspace);
