/* Draws an HrGrid with a widget for each cell, and lets the pointer and the arrow keys reach them.
 * While a class is held, its targets lie over the cells and are reached instead.
 *
 * Signals, each with an int:
 *   "class-selected"    a class was clicked or got the focus
 *   "class-activated"   by Enter, Space or a double click
 */
#pragma once

#include "formats/print/grid.h"

#include "app/timetable/week-targets.h"
#include <gtk/gtk.h>

#define HR_TYPE_WEEK_GRID (hr_week_grid_get_type())
G_DECLARE_FINAL_TYPE(HrWeekGrid, hr_week_grid, HR, WEEK_GRID, GtkWidget)

/* From the next grid on, cells are small and brief, with the rest in their tooltips. */
void hr_week_grid_set_compact(HrWeekGrid *self, gboolean compact);

/* Takes the grid, which is of this timetable. With a NULL grid it shows nothing. */
void hr_week_grid_show(HrWeekGrid *self, const HrTimetable *timetable, HrGrid *grid);

/* Outlines classes (int). The first becomes the place where the focus enters. */
void hr_week_grid_mark(HrWeekGrid *self, const GArray *classes);

/* Marks the classes that break something, and says so in their names. flags are HrTroubles.marked.
 */
void hr_week_grid_flag(HrWeekGrid *self, const guint8 *flags);

/* Its own. Clear them through the grid, which takes the focus back. */
HrWeekTargets *hr_week_grid_get_targets(HrWeekGrid *self);
void hr_week_grid_clear_targets(HrWeekGrid *self);

/* The class that any widget stands for, so that a drag can find it under the pointer. */
void hr_widget_set_class(GtkWidget *widget, int class_index);
int hr_widget_pick_class(GtkWidget *within, double x, double y); /* or HR_NONE */
