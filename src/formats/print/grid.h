/* A week, or a master sheet, as a table of cells that tile it. The workbook, the PDF and the screen
 * all draw this. It has no sizes; for those on paper see page.h.
 *
 * Classes that overlap in time lie in lanes within their day. A class has a cell for each of its
 * meetings. The rows or columns along which time runs are tracks:
 *
 * - In a term without slots, a track is a period. Where the days' clock times disagree, the heading
 *   of times is repeated.
 * - In a term with slots, the grid goes by the clock. The day is cut at each hour and wherever a
 * cell starts or ends, a track is as long as its minutes, and headings and free cells are hours. */
#pragma once

#include "formats/print/owner.h"
#include "formats/print/workbook.h"

typedef enum {
  HR_GRID_HEADING, /* a day, a time, an owner's name, or the corner */
  HR_GRID_CLASS,
  HR_GRID_FREE,
  HR_GRID_BLOCKED,
  HR_GRID_CLOSED,      /* the day has no such period */
  HR_GRID_UNAVAILABLE, /* a window of the owner's that has a reason; it lies in a lane */
} HrGridRole;

typedef struct {
  HrRange range;
  HrGridRole role;
  char *text;
  gsize bold_bytes;
  gsize brief_bytes; /* as much of the text as will do where room is short */
  HrMeeting when; /* day, start, end and weeks; the day is HR_NONE for a heading or a closed cell */
  int period;     /* the one in which it starts, or HR_NONE */
  int class_index;     /* or HR_NONE */
  int colour;          /* of a class, below HR_N_COLOURS */
  gboolean marks_hour; /* a heading that stands where its hour begins, not in the middle */
  gboolean clash;      /* its text says so too */
} HrGridCell;

/* Light enough for black text to read well when they are printed as greys. */
#define HR_N_COLOURS 10
guint32 hr_grid_colour(int colour);

static inline int hr_class_colour(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];

  return (class->course != HR_NONE ? class->course : class->series) % HR_N_COLOURS;
}

/* One track of one day, over all its lanes. */
typedef struct {
  int day;
  int start;
  int end;
  HrRange range;
} HrGridSlice;

typedef struct {
  gboolean by_clock;
  gboolean days_across; /* so time runs down */
  int n_rows;
  int n_columns;
  /* For each row and column, the lanes that its day or owner has in all; 0 for a heading. */
  GArray *row_lanes;
  GArray *column_lanes;
  /* For each row and column, how long it is if it is a track by the clock, and else 0. */
  GArray *row_minutes;
  GArray *column_minutes;
  GArray *cells;    /* HrGridCell */
  GArray *slices;   /* of a week: HrGridSlice, in order of day and time */
  HrRange *periods; /* of a week: where each period is, over all its lanes */
} HrGrid;

/* What the grids of one timetable share. */
typedef struct _HrLayout HrLayout;

/* By the clock, its grids have the hours of every period and slot, to which a class may be moved.
 */
HrLayout *hr_layout_new(const HrTimetable *timetable);
/* The same, but each grid leaves out the early and late hours in which it has nothing. */
HrLayout *hr_layout_new_trimmed(const HrTimetable *timetable);
void hr_layout_free(HrLayout *layout);

/* The periods of the longest day, or by the clock about as many as would fit; at least 1. */
int hr_layout_day_length(const HrLayout *layout);

HrGrid *hr_grid_new_week(const HrLayout *layout, HrOwner owner, gboolean days_across);

/* Owners down and the periods of some days across, under two rows of headings. */
HrGrid *hr_grid_new_master(const HrLayout *layout, const GArray *owners, int first_day, int n_days);
void hr_grid_free(HrGrid *grid);

/* The tracks of a week that a meeting touches, over all the lanes of its day. It need not be in the
 * grid. The range is empty if it touches none. */
HrRange hr_grid_meeting_range(const HrGrid *grid, const HrMeeting *meeting);

/* Sizes, in any unit. `needs` has a size for each cell. Along the clock, sizes go by minutes, and
 * cells without text need nothing. */

/* Headings get what they need, and the other columns share the rest of `width`, or more if their
 * cells need it. Returns the sum. */
double hr_grid_fit_columns(const HrGrid *grid, const double *needs, double width, double *widths);

/* Each row gets what its cells need. What is left of `height` goes to make the days equally tall,
 * or the hours, up to `tallest`. Returns the sum. */
double hr_grid_fit_rows(const HrGrid *grid, const double *needs, double height, double tallest,
                        double *heights);

double hr_sizes_sum(const double *sizes, int first, int n);

/* Positions in a week whose columns and rows have these sizes, from the corner of its headings.
 * Mirror x where text runs from right to left. */

typedef struct {
  double x;
  double y;
  double width;
  double height;
} HrGridArea;

/* Where any meeting would lie, to the minute, over all the lanes of its day. It is empty if the
 * meeting touches no track. */
HrGridArea hr_grid_meeting_area(const HrGrid *grid, const double *widths, const double *heights,
                                const HrMeeting *meeting);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrLayout, hr_layout_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrGrid, hr_grid_free)
