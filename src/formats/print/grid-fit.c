#include "formats/print/grid.h"

#define LEVEL_STEPS 20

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

double hr_sizes_sum(const double *sizes, int first, int n)
{
  double sum = 0;

  for (int i = first; i < first + n; i++)
    sum += sizes[i];
  return sum;
}

double hr_grid_fit_columns(const HrGrid *grid, const double *needs, double width, double *widths)
{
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
