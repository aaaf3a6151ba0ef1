/* The board, under what chooses and narrows its rows.
 *
 * Property: "editing", which is set once. */
#pragma once

#include "app/timetable/board.h"

#define HR_TYPE_BOARD_VIEW (hr_board_view_get_type())
G_DECLARE_FINAL_TYPE(HrBoardView, hr_board_view, HR, BOARD_VIEW, GtkBox)

HrBoard *hr_board_view_get_board(HrBoardView *self);
