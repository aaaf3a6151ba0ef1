/* A popover in which the times of a rule are marked on the week.
 *
 * Signal:
 *   "picked"  (const char *cell) when it closes, if they were changed */
#pragma once

#include "model/term.h"

#include <gtk/gtk.h>

#define HR_TYPE_TIMES_PICKER (hr_times_picker_get_type())
G_DECLARE_FINAL_TYPE(HrTimesPicker, hr_times_picker, HR, TIMES_PICKER, GtkPopover)

/* Call it before each showing, with the cell as it is. */
void hr_times_picker_fill(HrTimesPicker *self, const HrTerm *term, const char *cell);
