/* A popover in which one offer is picked, or several are ticked.
 *
 * Signal:
 *   "picked"  (const char *cell) the value, or the list of those ticked, in the order of ticking */
#pragma once

#include <gtk/gtk.h>

#define HR_TYPE_PICKER (hr_picker_get_type())
G_DECLARE_FINAL_TYPE(HrPicker, hr_picker, HR, PICKER, GtkPopover)

HrPicker *hr_picker_new(gboolean many);

/* Takes the offers. Call it before each showing, with the cell as it is. */
void hr_picker_fill(HrPicker *self, GPtrArray *offers, const char *cell, const char *search);
