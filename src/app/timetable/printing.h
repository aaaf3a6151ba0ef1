/* Sends pages to a printer through the system's print dialog. */
#pragma once

#include "app/shell/workspace.h"
#include "formats/print/options.h"

#include <gtk/gtk.h>

/* Takes a reference to the pages (HrPrintPage). A failure is reported through the workspace. */
void hr_print_pages(GtkWindow *parent, HrWorkspace *workspace, GPtrArray *pages,
                    const HrPrintOptions *options);
