/* The registrar's pages of the manual, which the program carries within it. */
#pragma once

#include <gtk/gtk.h>

void hr_help_present(GtkWindow *parent);
