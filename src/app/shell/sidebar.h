/* The list of pages, in the order of the work, with the notes of the check below it. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

GtkWidget *hr_sidebar_new(HrWorkspace *workspace);
