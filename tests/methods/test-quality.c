/* Bounds on how good the default method's results are for so many steps.
 *
 * Each figure is a mean over several seeds. Any change to the search draws it anew, so its bound
 * lies about four standard deviations from what is usual, as measured on other seeds:
 *
 *     for set in $(seq 0 11); do HR_SEED_SET=$set build/tests/methods-quality | grep usually; done
 *
 * Arguments such as hot=0.1 set constants of the search. Measure again and tighten the bounds when
 * the search has improved. Loosen one only for a trade that the benchmarks show to be worth it. */
#include "../support/planted-terms.h"
#include "../support/terms.h"

#include "engine/search/indicators.h"
#include "methods/solve.h"
#include "model/sheets/templates.h"

#include <math.h>

#define SEEDS_IN_A_SET 100

typedef struct {
  const char *term;
  int seeds;
  gint64 steps;
  double usual;
  double bound;
  /* For a front, two corners of a box around it, in the objectives' own values. */
  double best[HR_MAX_OBJECTIVES];
  double worst[HR_MAX_OBJECTIVES];
} Trial;

/* Steps to the first valid timetable. The first three hardly vary, so they get a tenth to spare.
 * "packed" is hard for forward search, and "gapless" for repair. */
static const Trial first_valid[] = {
    {"example", 16, 100000, 574, 630},     {"sessions", 16, 100000, 971, 1070},
    {"shifts", 8, 100000, 1462, 1600},     {"packed", 32, 5000000, 7000, 10400},
    {"gapless", 80, 5000000, 9800, 13400},
};

/* The sum of the objectives. */
static const Trial totals[] = {
    {"example", 6, 500000, 886, 895},   {"compact", 6, 500000, 86.1, 89.2},
    {"shifts", 3, 500000, 1079, 1097},  {"department", 4, 100000, 24.9, 29.8},
    {"enrolments", 10, 500000, 25, 33},
};

/* The hypervolume, in percent of the box. */
static const Trial fronts[] = {
    {"example", 4, 1000000, 55.2, 50.8, {500, 280, 0}, {680, 350, 200}},
    {"sessions", 3, 1000000, 69.5, 60, {780, 1120, 0}, {1350, 700, 480}},
    {"compact", 4, 1000000, 53, 48.2, {0, 40, 0}, {70, 75, 90}},
};

static const char *const *settings;

/* The figures above are for the rules that each of these terms had when they were measured. Its
 * later rules follow those, and would make it another problem. */
static HrData *with_first_rules(HrData *data, const char *name)
{
  static const struct {
    const char *term;
    int n_rules;
    int n_objectives;
  } measured[] = {{"example", 9, 3}, {"compact", 6, 3},     {"sessions", 9, 3},
                  {"shifts", 13, 2}, {"department", 26, 2}, {"enrolments", 5, 3}};

  for (gsize i = 0; i < G_N_ELEMENTS(measured); i++) {
    if (!g_str_equal(name, measured[i].term))
      continue;
    while (hr_data_count(data, HR_SHEET_RULES) > measured[i].n_rules)
      hr_data_remove(data, HR_SHEET_RULES, measured[i].n_rules);
    while (hr_data_count(data, HR_SHEET_OBJECTIVES) > measured[i].n_objectives)
      hr_data_remove(data, HR_SHEET_OBJECTIVES, measured[i].n_objectives);
  }
  return data;
}

static HrData *load(const char *name)
{
  if (g_str_equal(name, "packed"))
    return hr_test_packed_data(6, 24, 220);
  if (g_str_equal(name, "gapless"))
    return hr_test_gapless_data(6);
  return with_first_rules(
      g_str_equal(name, "example") ? hr_example_load() : hr_template_load(name, TRUE), name);
}

typedef double (*Measure)(const Trial *trial, const HrFront *front);

static double mean_over_seeds(const Trial *trial, HrSolveOptions options, Measure measure)
{
  g_autoptr(HrData) data = load(trial->term);
  g_autoptr(HrTerm) term = hr_test_resolve(data);
  const char *set = g_getenv("HR_SEED_SET");
  double sum = 0;

  options.steps = trial->steps;
  options.settings = settings;
  options.seed = set != NULL ? SEEDS_IN_A_SET * g_ascii_strtoull(set, NULL, 10) : 0;
  for (int i = 0; i < trial->seeds; i++) {
    g_autoptr(GError) error = NULL;

    options.seed++;

    g_autoptr(HrFront) front = hr_solve(term, &options, NULL, &error);

    g_assert_no_error(error);
    if (!hr_front_has_valid(front)) {
      g_test_message("Seed %" G_GUINT64_FORMAT " gives no valid timetable.", options.seed);
      return NAN;
    }
    sum += measure(trial, front);
  }
  return sum / trial->seeds;
}

/* A failure lets the other trials run: which of them fail tells what has got worse. */
static void report(const Trial *trial, double figure, gboolean within_bound)
{
  g_test_message("%s: %.2f, usually %g, bound %g", g_test_get_path(), figure, trial->usual,
                 trial->bound);
  if (!within_bound)
    g_test_fail();
}

static double log_of_steps(const Trial *trial, const HrFront *front)
{
  return log((double)front->steps);
}

/* The mean is geometric, because a few seeds take many times as long as the rest. */
static void test_first_valid(gconstpointer data)
{
  const Trial *trial = data;
  HrSolveOptions options = {.first_valid = TRUE, .threads = 1};
  double steps = exp(mean_over_seeds(trial, options, log_of_steps));

  report(trial, steps, steps <= trial->bound);
}

static double total_cost(const Trial *trial, const HrFront *front)
{
  const HrPoint *point = front->points->pdata[0];
  double sum = 0;

  for (int k = 0; k < front->term->n_objectives; k++)
    sum += hr_totals_value(&point->totals, k);
  return sum;
}

static void test_total(gconstpointer data)
{
  const Trial *trial = data;
  double cost = mean_over_seeds(trial, (HrSolveOptions){.total = TRUE, .threads = 1}, total_cost);

  report(trial, cost, cost <= trial->bound);
}

static double percent_of_box(const Trial *trial, const HrFront *front)
{
  static const double far_corner[HR_MAX_OBJECTIVES] = {1, 1, 1, 1};
  int n = (int)front->points->len;
  int d = front->term->n_objectives;
  g_autofree double *costs = g_new(double, (gsize)n *d);

  for (int i = 0; i < n; i++) {
    const HrPoint *point = front->points->pdata[i];

    for (int k = 0; k < d; k++) {
      double from_best = hr_totals_value(&point->totals, k) - trial->best[k];

      costs[i * d + k] = MIN(from_best / (trial->worst[k] - trial->best[k]), 1);
    }
  }
  return 100 * hr_hypervolume((HrPoints){costs, n, d}, far_corner);
}

static void test_front(gconstpointer data)
{
  const Trial *trial = data;
  double volume = mean_over_seeds(trial, (HrSolveOptions){.threads = 2}, percent_of_box);

  report(trial, volume, volume >= trial->bound);
}

static void add_trials(const char *claim, const Trial *trials, gsize n, GTestDataFunc test)
{
  for (gsize i = 0; i < n; i++) {
    g_autofree char *path = g_strdup_printf("/quality/%s/%s", claim, trials[i].term);

    g_test_add_data_func(path, &trials[i], test);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  settings = (const char *const *)argv + 1;
  add_trials("a-valid-timetable-comes-soon", first_valid, G_N_ELEMENTS(first_valid),
             test_first_valid);
  add_trials("the-total-is-low", totals, G_N_ELEMENTS(totals), test_total);
  add_trials("the-front-is-wide-and-near", fronts, G_N_ELEMENTS(fronts), test_front);
  return g_test_run();
}
