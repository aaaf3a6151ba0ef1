/* Two children: a list, and its form. The form is beside the list where there is room for both, and
 * below it in a narrow window.
 *
 * Properties:
 *   "side-width"  that of the form when it is beside the list
 *   "top-share"   the list's share of the height when it is above the form */
#pragma once

#include <gtk/gtk.h>

#define HR_TYPE_SPLIT (hr_split_get_type())
G_DECLARE_FINAL_TYPE(HrSplit, hr_split, HR, SPLIT, GtkWidget)
