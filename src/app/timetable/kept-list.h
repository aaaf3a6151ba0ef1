/* The term's timetables as the page's lists offer them. */
#pragma once

#include "app/shell/workspace.h"
#include "store/points.h"

#include <gtk/gtk.h>

typedef struct {
  HrPoint *point;
  int version; /* if it stands for a published version as it was; else 0 */
} HrListed;

/* HrListed: the one in use, the published versions from the latest back, and the others that are
 * kept. titles gets for each its name and what it is. */
GArray *hr_list_timetables(HrWorkspace *workspace, GtkStringList *titles);
