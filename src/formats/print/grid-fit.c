#include "formats/print/grid.h"

#define LEVEL_STEPS 20
/* A shorter cell stretches its own tracks, rather than the whole day. */
#define SHORTEST_TO_SCALE 45

static int lanes_of(const GArray *lanes, int track)
{
  return g_array_index(lanes, int, track);
}

/* A day with parallel classes is wider than the others, but not in proportion. */
static double column_weight(const HrGrid *grid, int column)
{
  int lanes = lanes_of(grid->column_lanes, column);

  return lanes > 1 ? 0.7 : lanes;
}

static double raised(const HrGrid *grid, const double *heights, int row, double level)
{
  int lanes = lanes_of(grid->row_lanes, row);

  return lanes > 0 ? MAX(heights[row], level / lanes) : heights[row];
}

/* The rows or the columns of a cell. */
static void tracks_of(const HrGrid *grid, const HrGridCell *cell, int *first, int *n)
{
  *first = grid->days_across ? cell->range.row : cell->range.column;
  *n = grid->days_across ? cell->range.n_rows : cell->range.n_columns;
}

static int sum_minutes(const GArray *minutes, int first, int n)
{
  int sum = 0;

  for (int i = first; i < first + n; i++)
    sum += g_array_index(minutes, int, i);
  return sum;
}

/* Gives cells what they lack, shared between their tracks by minutes. */
static void stretch(const HrGrid *grid, const GArray *minutes, const double *needs, double *sizes)
{
  for (guint i = 0; i < grid->cells->len; i++) {
    const HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);
    int first, n;

    tracks_of(grid, cell, &first, &n);
    int length = sum_minutes(minutes, first, n);
    double lack = needs[i] - hr_sizes_sum(sizes, first, n);
    if (lack <= 0 || (length > 0 && *cell->text == '\0'))
      continue;
    for (int track = first; track < first + n; track++)
      sizes[track] += length > 0 ? lack * g_array_index(minutes, int, track) / length : lack / n;
  }
}

static double scale_to(const HrGrid *grid, const GArray *minutes, const double *needs,
                       double minute, double *sizes)
{
  for (guint track = 0; track < minutes->len; track++)
    sizes[track] = minute * g_array_index(minutes, int, track);
  stretch(grid, minutes, needs, sizes);
  return hr_sizes_sum(sizes, 0, (int)minutes->len);
}

/* Sizes the tracks by the clock. A minute is as long as the cells need, or longer to fill `room`
 * with hours of at most `longest`. */
static double fit_clock(const HrGrid *grid, const double *needs, double room, double longest,
                        double *sizes)
{
  const GArray *minutes = grid->days_across ? grid->row_minutes : grid->column_minutes;
  double minute = 0;

  for (guint i = 0; i < grid->cells->len; i++) {
    const HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);
    int first, n;

    tracks_of(grid, cell, &first, &n);
    int length = sum_minutes(minutes, first, n);
    if (length > 0 && *cell->text != '\0')
      minute = MAX(minute, needs[i] / MAX(length, SHORTEST_TO_SCALE));
  }

  /* A longer minute leaves less to stretch, so the sum grows no faster than this reckons. */
  int total = MAX(sum_minutes(minutes, 0, (int)minutes->len), 1);
  for (int i = 0; i < LEVEL_STEPS; i++) {
    double spare = room - scale_to(grid, minutes, needs, minute, sizes);
    double more = MIN(spare / total, longest / 60 - minute);
    if (more * total < 1e-3)
      break;
    minute += more;
  }
  return hr_sizes_sum(sizes, 0, (int)minutes->len);
}

double hr_sizes_sum(const double *sizes, int first, int n)
{
  double sum = 0;

  for (int i = first; i < first + n; i++)
    sum += sizes[i];
  return sum;
}

double hr_grid_fit_columns(const HrGrid *grid, const double *needs, double width, double *widths)
{
  if (grid->by_clock && !grid->days_across && grid->n_columns > 1)
    return fit_clock(grid, needs, width, G_MAXDOUBLE, widths);

  g_autofree double *weights = g_new0(double, grid->n_columns);
  double unit = 0;

  for (int column = 0; column < grid->n_columns; column++) {
    weights[column] = column_weight(grid, column);
    widths[column] = 0;
  }
  for (guint i = 0; i < grid->cells->len; i++) {
    HrRange range = g_array_index(grid->cells, HrGridCell, i).range;
    double weight = hr_sizes_sum(weights, range.column, range.n_columns);
    if (weight > 0)
      unit = MAX(unit, needs[i] / weight);
    else
      widths[range.column] = MAX(widths[range.column], needs[i]);
  }

  double weight = hr_sizes_sum(weights, 0, grid->n_columns);
  double rest = width - hr_sizes_sum(widths, 0, grid->n_columns);
  if (weight > 0)
    unit = MAX(unit, rest / weight);
  else
    widths[0] += MAX(rest, 0);
  for (int column = 0; column < grid->n_columns; column++)
    widths[column] += unit * weights[column];
  return hr_sizes_sum(widths, 0, grid->n_columns);
}

double hr_grid_fit_rows(const HrGrid *grid, const double *needs, double height, double tallest,
                        double *heights)
{
  if (grid->by_clock && grid->days_across)
    return fit_clock(grid, needs, height, tallest, heights);

  memset(heights, 0, grid->n_rows * sizeof *heights);
  /* Cells of one row first, since they may leave those that span rows with all they need. */
  for (int spanning = FALSE; spanning <= TRUE; spanning++)
    for (guint i = 0; i < grid->cells->len; i++) {
      HrRange range = g_array_index(grid->cells, HrGridCell, i).range;
      double lack = needs[i] - hr_sizes_sum(heights, range.row, range.n_rows);
      if (lack <= 0 || (range.n_rows > 1) != spanning)
        continue;
      for (int row = range.row; row < range.row + range.n_rows; row++)
        heights[row] += lack / range.n_rows;
    }

  double level = 0;
  double step = tallest;
  for (int i = 0; i < LEVEL_STEPS && level < tallest; i++) {
    double sum = 0;
    for (int row = 0; row < grid->n_rows; row++)
      sum += raised(grid, heights, row, level + step);
    level += sum <= height ? step : 0;
    step /= 2;
  }
  for (int row = 0; row < grid->n_rows; row++)
    heights[row] = raised(grid, heights, row, level);
  return hr_sizes_sum(heights, 0, grid->n_rows);
}
