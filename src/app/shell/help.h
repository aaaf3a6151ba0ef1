/* The registrar's pages of the manual, which the program carries within it. */
#pragma once

#include <gtk/gtk.h>

/* Opens at a page such as "rules.md", from which Back leads to the guide; or with NULL at that. */
void hr_help_present(GtkWindow *parent, const char *page);
