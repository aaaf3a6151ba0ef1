#include "engine/search/indicators.h"

#include "base/random.h"

#include <math.h>
#include <string.h>

#define GAIN_SAMPLES 8000

static gboolean covers(const double *a, const double *b, int d)
{
  for (int k = 0; k < d; k++)
    if (a[k] > b[k])
      return FALSE;
  return TRUE;
}

/* Adds a point to n rows of which none covers another, and returns how many there are then. */
static int add_uncovered(double *rows, int n, const double *point, int d)
{
  int kept = 0;

  for (int i = 0; i < n; i++)
    if (covers(rows + i * d, point, d))
      return n;
  for (int i = 0; i < n; i++)
    if (!covers(point, rows + i * d, d))
      memmove(rows + kept++ * d, rows + i * d, d * sizeof *rows);
  memcpy(rows + kept * d, point, d * sizeof *rows);
  return kept + 1;
}

static int compare_last(gconstpointer a, gconstpointer b, gpointer last)
{
  double x = ((const double *)a)[GPOINTER_TO_INT(last)];
  double y = ((const double *)b)[GPOINTER_TO_INT(last)];

  return (x > y) - (x < y);
}

/* Sweeps along the last cost. Each point adds its own box in the other costs, less what the earlier
 * points already cover of it, which is the volume of a smaller set in one dimension fewer. */
static double sweep(double *rows, int n, int d, const double *reference)
{
  g_autofree double *inside = NULL;
  double volume = 0;
  int last = d - 1;

  if (n == 0 || d == 0)
    return n > 0;
  inside = g_new(double, (n + 1) * d);
  g_qsort_with_data(rows, n, d * sizeof *rows, compare_last, GINT_TO_POINTER(last));
  for (int i = 0; i < n; i++) {
    const double *point = rows + i * d;
    double *corner = inside + n * d;
    double box = 1;
    int n_inside = 0;

    for (int k = 0; k < last; k++)
      box *= reference[k] - point[k];
    for (int j = 0; j < i; j++) {
      for (int k = 0; k < last; k++)
        corner[k] = fmax(point[k], rows[j * d + k]);
      n_inside = add_uncovered(inside, n_inside, corner, last);
    }
    volume += (reference[last] - point[last]) * (box - sweep(inside, n_inside, last, reference));
  }
  return volume;
}

static double joint_volume(const HrPoints *sets, int n_sets, const double *reference)
{
  int d = sets[0].d;
  g_autofree double *rows = g_new(double, (sets[0].n + sets[n_sets - 1].n) * d + 1);
  int n = 0;

  for (int s = 0; s < n_sets; s++)
    for (int i = 0; i < sets[s].n; i++)
      if (covers(sets[s].costs + i * d, reference, d))
        n = add_uncovered(rows, n, sets[s].costs + i * d, d);
  return sweep(rows, n, d, reference);
}

double hr_hypervolume(HrPoints points, const double *reference)
{
  return joint_volume(&points, 1, reference);
}

double hr_coverage_difference(HrPoints a, HrPoints b, const double *reference)
{
  return fmax(0, joint_volume((HrPoints[]){b, a}, 2, reference) - hr_hypervolume(b, reference));
}

double hr_additive_epsilon(HrPoints a, HrPoints b)
{
  double epsilon = -INFINITY;

  for (int j = 0; j < b.n; j++) {
    double nearest = INFINITY;

    for (int i = 0; i < a.n; i++) {
      double shift = -INFINITY;

      for (int k = 0; k < a.d; k++)
        shift = fmax(shift, a.costs[i * a.d + k] - b.costs[j * a.d + k]);
      nearest = fmin(nearest, shift);
    }
    epsilon = fmax(epsilon, nearest);
  }
  return epsilon;
}

static gboolean dominates(HrPoints points, const double *sample)
{
  for (const double *costs = points.costs; costs < points.costs + (gsize)points.n * points.d;
       costs += points.d) {
    int k = 0;

    while (k < points.d && costs[k] <= sample[k])
      k++;
    if (k == points.d)
      return TRUE;
  }
  return FALSE;
}

double hr_front_gain(HrPoints before, HrPoints after)
{
  g_autofree double *least = g_memdup2(after.costs, after.d * sizeof(double));
  g_autofree double *sides = g_new0(double, after.d);
  g_autofree double *sample = g_new(double, after.d);
  HrRandom random = hr_random_new(0, 0);
  int n_dominated = 0;
  int n_gained = 0;

  for (int i = 0; i < after.n * after.d; i++)
    least[i % after.d] = MIN(least[i % after.d], after.costs[i]);
  for (int i = 0; i < after.n * after.d; i++)
    sides[i % after.d] = MAX(sides[i % after.d], after.costs[i] - least[i % after.d]);
  for (int i = 0; i < GAIN_SAMPLES; i++) {
    for (int k = 0; k < after.d; k++)
      sample[k] =
          least[k] + hr_random_unit(&random) * MAX(1.1 * sides[k], MAX(fabs(least[k]) / 10, 1));
    if (dominates(after, sample)) {
      n_dominated++;
      n_gained += !dominates(before, sample);
    }
  }
  return (double)n_gained / MAX(n_dominated, 1);
}
