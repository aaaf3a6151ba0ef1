/* The list of pages, in the order of the work, with the next step and the notes of the check below
 * it. In a narrow window it shows icons alone. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

GtkWidget *hr_sidebar_new(HrWorkspace *workspace);
