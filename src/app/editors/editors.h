/* The pages on which a term is entered, from Week to Rules. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

/* A page fills itself when it is first shown, and answers "show-row" for its own sheets. */
GtkWidget *hr_editors_page_new(HrWorkspace *workspace, HrPage page);
