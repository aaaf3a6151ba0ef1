/* Draws an HrGrid with a widget for each cell, and lets the pointer and the arrow keys reach them.
 * While a class is held, a target lies over each period and they are reached instead.
 *
 * Signals, each with an int:
 *   "class-selected"    a class was clicked or got the focus
 *   "class-activated"   by Enter, Space or a double click
 *   "target-hovered"    a period
 *   "target-focused"
 *   "target-activated" */
#pragma once

#include "formats/print/grid.h"

#include <gtk/gtk.h>

#define HR_TYPE_WEEK_GRID (hr_week_grid_get_type())
G_DECLARE_FINAL_TYPE(HrWeekGrid, hr_week_grid, HR, WEEK_GRID, GtkWidget)

/* From the next grid on, cells are small and brief, with the rest in their tooltips. */
void hr_week_grid_set_compact(HrWeekGrid *self, gboolean compact);

/* Takes the grid, which is of this timetable. With a NULL grid it shows nothing. */
void hr_week_grid_show(HrWeekGrid *self, const HrTimetable *timetable, HrGrid *grid);

/* Outlines classes (int). The first becomes the place where the focus enters. */
void hr_week_grid_mark(HrWeekGrid *self, const GArray *classes);

/* Adds the target of the next period, or gives an earlier one a new accessible name. look is a
 * class of the style sheet. */
void hr_week_grid_set_target(HrWeekGrid *self, int period, const char *look, const char *text,
                             const char *name);
void hr_week_grid_clear_targets(HrWeekGrid *self);

/* Outlines so many targets from a period, which becomes the place where the focus enters. */
void hr_week_grid_aim(HrWeekGrid *self, int period, int length);

/* What any widget stands for, so that a drag can find it under the pointer. */
typedef enum {
  HR_TAG_CLASS,
  HR_TAG_TARGET,
} HrTag;

void hr_widget_set_tag(GtkWidget *widget, HrTag tag, int value);
int hr_widget_pick_tag(GtkWidget *within, double x, double y, HrTag tag); /* or HR_NONE */
