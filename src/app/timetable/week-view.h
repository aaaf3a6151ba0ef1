/* The week of any section, teacher or room of a timetable, under a picker of whose it is. */
#pragma once

#include "app/timetable/week-grid.h"

#include <gtk/gtk.h>

#define HR_TYPE_WEEK_VIEW (hr_week_view_get_type())
G_DECLARE_FINAL_TYPE(HrWeekView, hr_week_view, HR, WEEK_VIEW, GtkWidget)

/* Signal: "owner-changed" (), whenever the grid has been filled afresh. */
GtkWidget *hr_week_view_new(void);

/* For a narrow place: a class shows only its course, and the rest in a tooltip. */
void hr_week_view_set_compact(HrWeekView *self, gboolean compact);

/* Takes a reference; NULL shows nothing. It stays with the same owner where it can. */
void hr_week_view_set_timetable(HrWeekView *self, const HrTimetable *timetable);

/* The index is HR_NONE while nothing is shown. */
HrOwner hr_week_view_get_owner(HrWeekView *self);
void hr_week_view_set_owner(HrWeekView *self, HrOwner owner);

/* For a page that edits: the grid, and room for a button beside the picker. */
HrWeekGrid *hr_week_view_get_grid(HrWeekView *self);
void hr_week_view_add_tool(HrWeekView *self, GtkWidget *tool);
