/* The parts of the Timetable page around its week. */
#pragma once

#include "app/timetable/editing.h"

#include <gtk/gtk.h>

/* The selected class with its pins and room, what a held one would do, and the unplaced. */
GtkWidget *hr_class_panel_new(HrEditing *editing);

/* Offers the rooms that the selected class could have where it is. */
GtkWidget *hr_room_picker_new(HrEditing *editing);

/* Broken rules and unmet wishes, by rule or by person; who is worst off; room use. */
GtkWidget *hr_review_panel_new(HrEditing *editing);

/* What differs from another kept timetable, at first the published one. */
GtkWidget *hr_changes_panel_new(HrEditing *editing);

/* Chooses among the kept timetables, and names, publishes and removes them. */
GtkWidget *hr_kept_bar_new(HrWorkspace *workspace);
char *hr_kept_title(const HrKeptPoint *kept);
