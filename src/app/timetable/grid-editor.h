/* Lets a week view edit: ties its grid to an HrEditing, and adds dragging. */
#pragma once

#include "app/timetable/editing.h"
#include "app/timetable/week-view.h"

/* A drag may start on any widget within `stage` that is tagged with a class. What this makes lasts
 * as long as the stage. */
void hr_grid_editor_attach(HrWeekView *view, GtkOverlay *stage, HrEditing *editing);
