/* Drop-downs of users' names, which may be of any length. */
#pragma once

#include <gtk/gtk.h>

/* For a GtkStringList. A long name does not widen the window, but the list shows it whole. */
void hr_picker_shorten(GtkDropDown *picker, PangoEllipsizeMode where);
