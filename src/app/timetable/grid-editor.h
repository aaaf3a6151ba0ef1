/* Lets a week view edit: ties its grid to an HrEditing, for as long as the view lasts. */
#pragma once

#include "app/timetable/editing.h"
#include "app/timetable/week-view.h"

void hr_grid_editor_attach(HrWeekView *view, HrEditing *editing);
