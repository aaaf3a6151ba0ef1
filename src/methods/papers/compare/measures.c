#include "methods/papers/compare/measures.h"

#include "engine/search/indicators.h"

#include <math.h>

/* A little beyond the worst values, so that the ends of a front count too. */
static const double reference[HR_MAX_OBJECTIVES] = {1.1, 1.1, 1.1, 1.1, 1.1};
G_STATIC_ASSERT(HR_MAX_OBJECTIVES == 5);

static int count_valid(const HrFront *front)
{
  return hr_front_has_valid(front) ? (int)front->points->len : 0;
}

static double value_of(const HrFront *front, int point, int objective)
{
  return hr_totals_value(&((const HrPoint *)front->points->pdata[point])->totals, objective);
}

static void widen_scale(HrComparison *comparison, const HrFront *front)
{
  for (int i = 0; i < count_valid(front); i++)
    for (int k = 0; k < comparison->term->n_objectives; k++) {
      gboolean most = comparison->term->objectives[k].most;

      comparison->best[k] = (most ? fmax : fmin)(comparison->best[k], value_of(front, i, k));
      comparison->worst[k] = (most ? fmin : fmax)(comparison->worst[k], value_of(front, i, k));
    }
}

/* Appends the front's scaled costs, and returns all that are in the array. */
static HrPoints add_scaled(const HrComparison *comparison, const HrFront *front, GArray *costs)
{
  int d = MAX(1, comparison->term->n_objectives);

  for (int i = 0; i < count_valid(front); i++)
    for (int k = 0; k < d; k++) {
      double range = comparison->worst[k] - comparison->best[k];
      double cost = fabs(range) > 0 ? (value_of(front, i, k) - comparison->best[k]) / range : 0;

      g_array_append_val(costs, cost);
    }
  return (HrPoints){hr_sample_of(costs).at, (int)costs->len / d, d};
}

static double least_total(const HrFront *front)
{
  double least = NAN;

  for (int i = 0; i < count_valid(front); i++) {
    double total = 0;

    for (int k = 0; k < front->term->n_objectives; k++)
      total += value_of(front, i, k) * (front->term->objectives[k].most ? -1 : 1);
    least = fmin(least, total);
  }
  return least;
}

/* A search ends with the first such timetable, and so in its generation. */
static gboolean is_flawless(const HrFront *front)
{
  for (int k = 0; k < front->term->n_objectives; k++)
    if (front->term->objectives[k].most)
      return FALSE;
  return least_total(front) == 0;
}

static void measure_trial(const HrComparison *comparison, HrTrial *trial, HrPoints all)
{
  g_autoptr(GArray) costs = g_array_new(FALSE, FALSE, sizeof(double));
  HrPoints points = add_scaled(comparison, trial->front, costs);
  gboolean valid = points.n > 0;

  trial->measures[HR_MEASURE_FIRST_VALID_SECONDS] = valid ? trial->front->first_valid_seconds : NAN;
  trial->measures[HR_MEASURE_FIRST_VALID_GENERATION] =
      valid ? (double)trial->front->first_valid_generation : NAN;
  trial->measures[HR_MEASURE_TOTAL] = least_total(trial->front);
  trial->measures[HR_MEASURE_HYPERVOLUME] = hr_hypervolume(points, reference);
  trial->measures[HR_MEASURE_EPSILON] = valid ? hr_additive_epsilon(points, all) : NAN;
  trial->measures[HR_MEASURE_FLAWLESS_GENERATION] =
      is_flawless(trial->front) ? (double)trial->front->generations : NAN;
  trial->measures[HR_MEASURE_ALL_VALID_GENERATION] = trial->census.all_valid_generation;
  trial->measures[HR_MEASURE_FIRST_SOFT_MEAN] = trial->census.first_mean;
  trial->measures[HR_MEASURE_LAST_SOFT_MEAN] = trial->census.last_mean;
}

GArray *hr_entrant_values(const HrEntrant *entrant, HrMeasure measure)
{
  GArray *values = g_array_new(FALSE, FALSE, sizeof(double));

  for (guint i = 0; i < entrant->trials->len; i++) {
    double value = g_array_index(entrant->trials, HrTrial, i).measures[measure];

    if (!isnan(value))
      g_array_append_val(values, value);
  }
  return values;
}

static HrPairing pair(const HrComparison *comparison, int first, int second)
{
  const HrEntrant *a = comparison->entrants->pdata[first];
  const HrEntrant *b = comparison->entrants->pdata[second];
  guint runs = a->trials->len;
  HrPairing pairing = {first, second, runs > 0 ? 0 : NAN, runs > 0 ? 0 : NAN};

  for (guint i = 0; i < runs; i++) {
    g_autoptr(GArray) a_costs = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) b_costs = g_array_new(FALSE, FALSE, sizeof(double));
    HrPoints of_a = add_scaled(comparison, g_array_index(a->trials, HrTrial, i).front, a_costs);
    HrPoints of_b = add_scaled(comparison, g_array_index(b->trials, HrTrial, i).front, b_costs);

    pairing.only_a += hr_coverage_difference(of_a, of_b, reference) / runs;
    pairing.only_b += hr_coverage_difference(of_b, of_a, reference) / runs;
  }
  for (HrMeasure m = 0; m < HR_N_MEASURES; m++) {
    g_autoptr(GArray) of_a = hr_entrant_values(a, m);
    g_autoptr(GArray) of_b = hr_entrant_values(b, m);

    pairing.mann_whitney[m] = hr_mann_whitney(hr_sample_of(of_a), hr_sample_of(of_b));
    pairing.t_test[m] = hr_t_test(hr_sample_of(of_a), hr_sample_of(of_b));
  }
  return pairing;
}

void hr_comparison_measure(HrComparison *comparison)
{
  g_autoptr(GPtrArray) trials = g_ptr_array_new();
  g_autoptr(GArray) costs = g_array_new(FALSE, FALSE, sizeof(double));
  int n = (int)comparison->entrants->len;
  HrPoints all = {0};

  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    comparison->best[k] = comparison->worst[k] = NAN;
  for (int e = 0; e < n; e++) {
    const HrEntrant *entrant = comparison->entrants->pdata[e];

    for (guint i = 0; i < entrant->trials->len; i++) {
      g_ptr_array_add(trials, &g_array_index(entrant->trials, HrTrial, i));
      widen_scale(comparison, g_array_index(entrant->trials, HrTrial, i).front);
    }
  }
  for (guint i = 0; i < trials->len; i++)
    all = add_scaled(comparison, ((HrTrial *)trials->pdata[i])->front, costs);
  for (guint i = 0; i < trials->len; i++)
    measure_trial(comparison, trials->pdata[i], all);
  for (int a = 0; a < n; a++)
    for (int b = a + 1; b < n; b++) {
      HrPairing pairing = pair(comparison, a, b);

      g_array_append_val(comparison->pairings, pairing);
    }
}
