/* The parts of the Timetable page around its week. */
#pragma once

#include "app/timetable/editing.h"

#include <gtk/gtk.h>

/* The selected class with its pins and room, what a held one would do, and the unplaced. */
GtkWidget *hr_class_panel_new(HrEditing *editing);

/* Offers the rooms that the selected class could have where it is. */
GtkWidget *hr_room_picker_new(HrEditing *editing);

/* The enrolled students of the selected class, each of whom leads to their week. */
GtkWidget *hr_class_list_new(HrEditing *editing);

/* Where else the student whose week is shown could go, in place of the selected parallel class. */
GtkWidget *hr_transfer_box_new(HrEditing *editing);

/* Adds a lead for each clash of an enrolled student, and gives a sentence to stand above them. */
char *hr_list_clashing_students(GPtrArray *leads, const HrTimetable *timetable);

/* Broken rules and unmet wishes, by rule or by person; who is worst off; room use. */
GtkWidget *hr_review_panel_new(HrEditing *editing);
void hr_review_panel_show_troubles(GtkWidget *panel);

/* Free rooms, and times when some people are all free. */
GtkWidget *hr_free_panel_new(HrEditing *editing);

/* What differs from another timetable, at first from the version before. */
GtkWidget *hr_changes_panel_new(HrEditing *editing);

/* What the last mending moved. */
GtkWidget *hr_mended_panel_new(HrEditing *editing);

/* Picks the timetable to look at, and names, re-plans and removes it. */
GtkWidget *hr_kept_bar_new(HrEditing *editing);
