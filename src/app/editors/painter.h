/* A week grid with brushes, on which the times of teachers, rooms, students or courses are painted.
 */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

#define HR_TYPE_PAINTER (hr_painter_get_type())
G_DECLARE_FINAL_TYPE(HrPainter, hr_painter, HR, PAINTER, GtkBox)

HrPainter *hr_painter_new(HrWorkspace *workspace, HrSheet owners);

/* Shows the owners of some HrLine, all at once. Call it again whenever the data has changed. */
void hr_painter_show(HrPainter *self, GPtrArray *lines);
