/* A timetable that is drawn: which day, time and labels each of its cells stands under. */
#pragma once

#include "formats/tables/table.h"

/* Its texts last as long as its grid. */
typedef struct {
  const HrTable *table;
  int row;
  const char *text;
  int weekday;
  const char *date; /* or "odd" or "even" for half a cell, or "" */
  int from; /* minutes, or with by_periods the numbers of the first and the last; -1 if its text has
               the time */
  int to;
  gboolean by_periods;
  const char *row_label; /* such as a room or a section, or "" */
  const char *column_label;
  const char *corner;   /* what heads the row labels, or "" */
  const char *headings; /* the lines above its block */
  int identity;         /* with HR_DRAWN_APART, equal only for the parts of one merged cell */
} HrDrawnCell;

typedef struct {
  GArray *cells; /* HrDrawnCell. Like cells in a row of periods are one. */
  GStringChunk *texts;
  GPtrArray *blocks;  /* the tables of grids that stand side by side */
  int n_outside;      /* rows with a cell that is no label, and has no day or no time */
  int first_outside;  /* a line */
  gboolean halved;    /* some cells are of odd or even weeks */
  int guessed_length; /* of periods that have only a start, or 0 */
} HrDrawnWeek;

typedef enum {
  HR_DRAWN_STRICT,  /* days or times head the columns */
  HR_DRAWN_LENIENT, /* or rooms or sections do */
  HR_DRAWN_FORCED,  /* whatever they look like */
  HR_DRAWN_APART,   /* strict, and no two cells are joined */
} HrDrawnReading;

/* NULL if the table is no grid. weekday is that of cells under no day, or -1. */
HrDrawnWeek *hr_drawn_week_read(const HrTable *table, HrDrawnReading reading, int weekday);
void hr_drawn_week_free(HrDrawnWeek *grid);

/* "08:00-09:30" or "3-4". */
char *hr_drawn_cell_time(const HrDrawnCell *cell);

/* axes.c */

typedef struct {
  int from; /* -1 if the text is no time */
  int to;   /* 0 if it gives only a start */
  int day;  /* its weekday plus 1, if it names one */
} HrAxisTime;

/* That of a cell in a row of days, or -1. */
int hr_axis_weekday(const HrTable *table, int row, int column);
HrAxisTime hr_axis_time(const char *text);
HrAxisTime hr_axis_period(const char *text); /* "3", "III", "3rd period" or "3-4" */

typedef enum {
  HR_GRID_AXIS_NONE,
  HR_GRID_AXIS_DAYS,
  HR_GRID_AXIS_TIMES,
  HR_GRID_AXIS_PERIODS, /* 1, 2, 3, ... */
} HrGridAxis;

/* What a row has for each column, if it heads them. */
HrGridAxis hr_row_axis(const HrTable *table, int row);

/* The first of a grid's leftmost columns in which times run down, or -1. */
int hr_find_time_column(const HrTable *table, int first_row, int before, gboolean *by_periods);

/* Whether a column repeats the days or the times. */
gboolean hr_column_is_edge(const HrTable *table, int column, int first_row);

/* Whether the row names rooms or sections over cells that hold classes, and not a list's columns.
 */
gboolean hr_row_labels_grid(const HrTable *table, int row, int first_column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrDrawnWeek, hr_drawn_week_free)
