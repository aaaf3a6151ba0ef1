/* Dragging a class with the pointer, in the week or on the board, whichever is shown. */
#pragma once

#include "app/timetable/board.h"
#include "app/timetable/week-grid.h"

/* A drag may also start on any widget within `stage` that is tagged with a class. What this makes
 * lasts as long as the stage. */
void hr_dragging_attach(GtkOverlay *stage, HrEditing *editing, HrWeekGrid *week, HrBoard *board);
