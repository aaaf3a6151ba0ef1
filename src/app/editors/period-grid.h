/* The periods of the week, with days across and times down, in which a rectangle is selected: by
 * dragging, by the heading of a day or a time, or by the arrow keys with Shift.
 *
 * Signals:
 *   "selected"  the selection has changed
 *   "stroked"   the pointer was released, or Space or Enter was pressed */
#pragma once

#include "model/term.h"

#include <gtk/gtk.h>

#define HR_TYPE_PERIOD_GRID (hr_period_grid_get_type())
G_DECLARE_FINAL_TYPE(HrPeriodGrid, hr_period_grid, HR, PERIOD_GRID, GtkWidget)

/* With `lasting` the selection stays in sight when the focus is elsewhere. */
HrPeriodGrid *hr_period_grid_new(const char *name, gboolean lasting);

/* Call hr_period_grid_mark() for each period afterwards. */
void hr_period_grid_set_week(HrPeriodGrid *self, const HrTerm *term);

/* look is a class of the style sheet; a screen reader says `spoken` in place of the text. */
void hr_period_grid_mark(HrPeriodGrid *self, int period, const char *look, const char *text,
                         const char *spoken);

GArray *hr_period_grid_get_selected(HrPeriodGrid *self); /* int */
void hr_period_grid_select(HrPeriodGrid *self, int period);
