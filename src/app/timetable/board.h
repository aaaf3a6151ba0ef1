/* The whole department at once, to scroll through and to edit. It draws only what is in view, and
 * one cell at a time is a widget, which has the focus and speaks to a screen reader.
 *
 * Property: "zoom", from 0 for the whole week at a glance to HR_BOARD_MOST_ZOOM.
 * Signal: "class-selected", when a class is clicked or reached by the keyboard. */
#pragma once

#include "app/timetable/board-layout.h"
#include "app/timetable/editing.h"

#include <gtk/gtk.h>

#define HR_BOARD_MOST_ZOOM 4

#define HR_TYPE_BOARD (hr_board_get_type())
G_DECLARE_FINAL_TYPE(HrBoard, hr_board, HR, BOARD, GtkWidget)

void hr_board_set_editing(HrBoard *self, HrEditing *editing); /* once */

/* Takes the layout, which is of the editing's timetable, or NULL. */
void hr_board_show(HrBoard *self, HrBoardLayout *layout);

/* Goes to the selected class, in the owner's row if it can; with none selected, to that row. Fails
 * if that is not on the board. */
gboolean hr_board_reveal(HrBoard *self, HrOwner owner);

/* For a drag. The first gives the class at a position, or HR_NONE. The second aims the held class,
 * scrolls while the pointer is at an edge, and says whether there is a target under it. */
int hr_board_press(HrBoard *self, double x, double y);
gboolean hr_board_drag_to(HrBoard *self, double x, double y);
void hr_board_end_drag(HrBoard *self);
