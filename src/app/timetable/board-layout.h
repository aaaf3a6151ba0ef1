/* Where things lie on the board: owners down the side, and the week across. Positions are in
 * columns and lanes, so they hold at any zoom. It knows nothing of widgets. */
#pragma once

#include "formats/print/owner.h"

/* A period, or in a term with slots an hour. */
typedef struct {
  int day;
  int start;
  int end;
  gboolean blocked;
} HrBoardColumn;

/* A stretch of the week, in columns. */
typedef struct {
  double from;
  double to;
} HrBoardSpan;

/* One meeting of a class. Those of a row that overlap lie in different lanes. */
typedef struct {
  int class_index;
  HrMeeting when;
  HrBoardSpan span;
  int lane;
} HrBoardBlock;

typedef struct {
  HrOwner owner;
  int top; /* its first lane, among those of all rows */
  int n_lanes;
  GArray *blocks; /* HrBoardBlock, in order of time */
} HrBoardRow;

typedef enum {
  HR_BOARD_ALL,
  HR_BOARD_WITH_CLASSES,
  HR_BOARD_WITH_TROUBLES,
} HrBoardFilter;

typedef struct {
  HrOwnerKind kind;
  HrWeeks weeks;
  HrBoardFilter filter;
  const char *search;     /* part of an owner's name; failing that, of a course or a teacher */
  const guint8 *troubled; /* by class */
} HrBoardQuery;

typedef struct {
  HrTimetable *timetable;
  HrOwnerKind kind;
  GArray *columns; /* HrBoardColumn */
  GArray *rows;    /* HrBoardRow */
  int n_lanes;
  guint8 *found; /* by class, if the search was for classes; else NULL */
} HrBoardLayout;

HrBoardLayout *hr_board_layout_new(const HrTimetable *timetable, const HrBoardQuery *query);
void hr_board_layout_free(HrBoardLayout *layout);

static inline const HrBoardRow *hr_board_row(const HrBoardLayout *layout, int row)
{
  return &g_array_index(layout->rows, HrBoardRow, row);
}

static inline const HrBoardColumn *hr_board_column(const HrBoardLayout *layout, int column)
{
  return &g_array_index(layout->columns, HrBoardColumn, column);
}

static inline const HrBoardBlock *hr_board_block(const HrBoardRow *row, int block)
{
  return &g_array_index(row->blocks, HrBoardBlock, block);
}

HrBoardSpan hr_board_span(const HrBoardLayout *layout, int day, int start, int end);

/* These give indices, or HR_NONE. A lane below 0 stands for any. */
int hr_board_row_at(const HrBoardLayout *layout, double lane);
int hr_board_block_at(const HrBoardRow *row, double column, int lane);
int hr_board_find_block(const HrBoardRow *row, int class_index);
int hr_board_find_row(const HrBoardLayout *layout, HrOwner owner);

/* Whether the class is the row's owner's, placed or not. */
gboolean hr_board_row_has(const HrBoardLayout *layout, int row, int class_index);

/* Where a meeting of a held class could begin. Its tab lasts until the next begins, and tabs that
 * begin together share the row's height. */
typedef struct {
  int start;
  HrBoardSpan tab;
  HrBoardSpan whole;
  int lane;
  int n_lanes;
} HrBoardTarget;

/* HrBoardTarget, in order of time. */
GArray *hr_board_targets(const HrBoardLayout *layout, int class_index);
