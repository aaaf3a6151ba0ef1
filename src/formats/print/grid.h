/* A week, or a master sheet, as a table of cells that tile it. The workbook, the PDF and the screen
 * all draw this. It has no sizes; for those on paper see page.h.
 *
 * Classes that overlap in time lie in lanes within their day. Where the days' clock times disagree,
 * the heading of times is repeated. */
#pragma once

#include "formats/print/owner.h"
#include "formats/print/workbook.h"

typedef enum {
  HR_GRID_HEADING, /* a day, a time, an owner's name, or the corner */
  HR_GRID_CLASS,
  HR_GRID_FREE,
  HR_GRID_BLOCKED,
  HR_GRID_CLOSED, /* the day has no such period */
} HrGridRole;

typedef struct {
  HrRange range;
  HrGridRole role;
  char *text;
  gsize bold_bytes;
  gsize brief_bytes; /* as much of the text as will do where room is short */
  int period;        /* the first that it covers; HR_NONE for a heading or a closed cell */
  int class_index;   /* or HR_NONE */
  int colour;        /* of a class, below HR_N_COLOURS */
  gboolean clash;    /* its text says so too */
} HrGridCell;

/* Light enough for black text to read well when they are printed as greys. */
#define HR_N_COLOURS 10
guint32 hr_grid_colour(int colour);

typedef struct {
  int n_rows;
  int n_columns;
  /* For each row and column, the lanes that its day or owner has in all; 0 for a heading. */
  GArray *row_lanes;
  GArray *column_lanes;
  GArray *cells;    /* HrGridCell */
  HrRange *periods; /* of a week: where each period is, over all its lanes */
} HrGrid;

/* What the grids of one timetable share. */
typedef struct _HrLayout HrLayout;

HrLayout *hr_layout_new(const HrTimetable *timetable);
void hr_layout_free(HrLayout *layout);

HrGrid *hr_grid_new_week(const HrLayout *layout, HrOwner owner, gboolean days_across);

/* Owners down and the periods of some days across, under two rows of headings. */
HrGrid *hr_grid_new_master(const HrLayout *layout, const GArray *owners, int first_day, int n_days);
void hr_grid_free(HrGrid *grid);

/* Sizes, in any unit. `needs` has a size for each cell. */

/* Headings get what they need, and the other columns share the rest of `width`, or more if their
 * cells need it. Returns the sum. */
double hr_grid_fit_columns(const HrGrid *grid, const double *needs, double width, double *widths);

/* Each row gets what its cells need. What is left of `height` goes to make the days equally tall,
 * up to `tallest`. Returns the sum. */
double hr_grid_fit_rows(const HrGrid *grid, const double *needs, double height, double tallest,
                        double *heights);

double hr_sizes_sum(const double *sizes, int first, int n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrLayout, hr_layout_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrGrid, hr_grid_free)
