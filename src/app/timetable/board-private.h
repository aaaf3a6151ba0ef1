/* What the files of the board share. */
#pragma once

#include "app/timetable/board.h"

/* A block of a row, or else one of its free columns. */
typedef struct {
  int row; /* HR_NONE for no cell */
  int block;
  int column;
} HrBoardCell;

struct _HrBoard {
  GtkWidget parent_instance;
  HrEditing *editing;
  const HrEditingState *state;
  HrBoardLayout *layout;         /* or NULL */
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  int zoom;

  /* In pixels. The headings are `left` wide and `top` high. */
  int left;
  int top;
  double column_width;
  int lane_height;
  int line_height;
  GHashTable *texts; /* a block or a row to its PangoLayout, for these sizes */

  HrBoardCell cursor;
  GtkWidget
      *spots[2]; /* the first lies on the cursor; they take turns, so that each step is spoken */
  gboolean must_reveal;
  guint8 *related; /* by class: shares a teacher or students with the selected one; or NULL */

  /* While a class is held; else targets is NULL. */
  GArray *targets;        /* HrBoardTarget */
  int target;             /* the one that is aimed at, or HR_NONE */
  int held_row;           /* HR_NONE if the class has no row on the board */
  gboolean by_room;       /* a row is a choice of room */
  GHashTable *room_hints; /* a row and a start to its HrHint, as they are first needed */

  HrBoardCell pressed; /* where a drag may be starting */
  double pointer[2];
  guint drag_tick;
};

/* board.c. Areas are in the widget's coordinates, as it is scrolled now. */
graphene_rect_t hr_board_area(HrBoard *self, HrBoardSpan span, double lane, double n_lanes);
HrBoardCell hr_board_cell_at(HrBoard *self, double x, double y);
double hr_board_column_at(HrBoard *self, double x);
double hr_board_lane_at(HrBoard *self, double y);
char *hr_board_describe(HrBoard *self, HrBoardCell cell);
void hr_board_move_cursor(HrBoard *self, HrBoardCell cell, gboolean reveal);

/* board-input.c */
void hr_board_add_controllers(HrBoard *self);
void hr_board_follow_hold(HrBoard *self);
void hr_board_follow_aim(HrBoard *self);
const HrHint *hr_board_hint(HrBoard *self, int row, int start);

/* board-paint.c */
void hr_board_paint(GtkWidget *widget, GtkSnapshot *snapshot);
int hr_board_measure_names(HrBoard *self);
