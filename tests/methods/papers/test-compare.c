/* Indicators, statistics and the comparison. The p values were computed with SciPy 1.10. */
#include "base/error.h"
#include "bench.h"
#include "engine/search/indicators.h"
#include "methods/papers/compare/measures.h"

#include <math.h>
#include <string.h>

#define SIDE 6
#define SAMPLE(...)                          \
  ((HrSample){(const double[]){__VA_ARGS__}, \
              sizeof((const double[]){__VA_ARGS__}) / sizeof(double)})

static gboolean dominates_cell(HrPoints points, int cell)
{
  for (int i = 0; i < points.n; i++) {
    int k = 0;

    for (int rest = cell; k < points.d && points.costs[i * points.d + k] <= rest % SIDE; k++)
      rest /= SIDE;
    if (k == points.d)
      return TRUE;
  }
  return FALSE;
}

static void test_volumes_equal_a_count_of_cells(void)
{
  static const double reference[] = {SIDE, SIDE, SIDE, SIDE, SIDE};
  HrRandom random = hr_random_new(3, 0);

  for (int round = 0; round < 40; round++) {
    int d = 1 + round % 5;
    double costs[2][12 * 5];
    HrPoints a = {costs[0], round % 13, d};
    HrPoints b = {costs[1], 7, d};
    int in_a = 0;
    int only_in_a = 0;

    for (int i = 0; i < 2 * 12 * 5; i++)
      costs[i % 2][i / 2] = hr_random_below(&random, SIDE + 2);
    for (int cell = 0; cell < pow(SIDE, d); cell++) {
      in_a += dominates_cell(a, cell);
      only_in_a += dominates_cell(a, cell) && !dominates_cell(b, cell);
    }
    g_assert_cmpfloat(hr_hypervolume(a, reference), ==, in_a);
    g_assert_cmpfloat(hr_coverage_difference(a, b, reference), ==, only_in_a);
  }
}

static void test_epsilon_is_the_shift_that_covers(void)
{
  HrPoints a = {(const double[]){1, 5, 4, 2}, 2, 2};
  HrPoints b = {(const double[]){0, 4, 2, 2, 3, -1}, 3, 2};

  g_assert_cmpfloat(hr_additive_epsilon(a, b), ==, 3);
  g_assert_cmpfloat(hr_additive_epsilon(b, a), ==, -1);
  g_assert_cmpfloat(hr_additive_epsilon(a, a), ==, 0);
}

static void test_small_samples_get_exact_p_values(void)
{
  HrSample a = SAMPLE(19, 22, 16, 29, 24);

  g_assert_cmpfloat_with_epsilon(hr_sample_deviation(a), 4.949747468305833, 1e-12);
  g_assert_cmpfloat_with_epsilon(hr_mann_whitney(a, SAMPLE(20, 11, 17, 12)), 1.0 / 9, 1e-12);
  g_assert_cmpfloat_with_epsilon(hr_mann_whitney(SAMPLE(0, 0, 3, 3, 5, 9), SAMPLE(3, 5, 5, 9, 12)),
                                 0.15151515151515152, 1e-12);
  g_assert_cmpfloat_with_epsilon(hr_t_test(a, SAMPLE(20, 11, 17, 12)), 0.06013688219151585, 1e-12);
  g_assert_cmpfloat_with_epsilon(hr_t_test(a, SAMPLE(20, 11, 17, 12, 25)), 0.1802759764665096,
                                 1e-12);
  g_assert_cmpfloat_with_epsilon(hr_t_test(SAMPLE(1, 2), SAMPLE(4, 7)), 0.12712843905603044, 1e-12);
}

static void test_large_samples_allow_for_ties(void)
{
  double a[30];
  double b[35];

  for (int i = 0; i < 35; i++) {
    a[i % 30] = i % 30 * 7 % 11;
    b[i] = 2 + i * 5 % 13;
  }
  g_assert_cmpfloat_with_epsilon(hr_mann_whitney((HrSample){a, 30}, (HrSample){b, 35}),
                                 0.00535988049404493, 1e-12);
  g_assert_cmpfloat_with_epsilon(hr_t_test((HrSample){a, 30}, (HrSample){b, 35}),
                                 0.002445328323899107, 1e-12);
}

static void test_equal_or_tiny_samples_show_no_difference(void)
{
  g_assert_cmpfloat(hr_mann_whitney(SAMPLE(0.1, 0.1, 0.1), SAMPLE(0.1, 0.1)), ==, 1);
  g_assert_cmpfloat(hr_t_test(SAMPLE(0.1, 0.1, 0.1), SAMPLE(0.1, 0.1)), ==, 1);
  g_assert_true(isnan(hr_t_test(SAMPLE(1), SAMPLE(2, 3))));
  g_assert_true(isnan(hr_mann_whitney((HrSample){0}, SAMPLE(2, 3))));
}

/* Students' hours to be least and teachers' to be most, in one day. */
static HrTerm *small_term(int n_classes)
{
  g_autoptr(HrData) data = small_data(1, 6);

  for (int i = 0; i < n_classes; i++)
    add_class(data, "S1", i % 2 == 0 ? "T1" : "T2", "Theory", "");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Ease", "most");
  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "teachers", "", "", "count",
              "1", "Ease");
  return resolve(data);
}

static HrComparison *compare(const HrTerm *term, const char *entrants, const char *setting,
                             GCancellable *cancellable, GError **error)
{
  g_auto(GStrv) names = g_strsplit(entrants, ",", -1);
  const char *settings[] = {setting, NULL};
  HrSolveOptions options = {.settings = settings, .steps = 3000, .seed = 5, .threads = 1};

  return hr_compare(term, (const char *const *)names, 3, &options, cancellable, error);
}

/* The front is (4, 6), (5, 8) and (6, 10), so its volume is 0.5 × 0.1 + 0.5 × 0.6 + 0.1 × 1.1. */
static void test_comparison_measures_each_seed(void)
{
  g_autoptr(HrTerm) term = small_term(4);
  g_autoptr(HrComparison) comparison =
      compare(term, "nsga2:start=random,moga,paes", "population=40", NULL, NULL);
  g_autoptr(JsonNode) node = hr_comparison_to_json(comparison);
  g_autofree char *text = hr_comparison_to_text(comparison);
  JsonObject *root = json_node_get_object(node);
  JsonObject *first =
      json_array_get_object_element(json_object_get_array_member(root, "methods"), 0);
  JsonObject *last_run =
      json_array_get_object_element(json_object_get_array_member(first, "runs"), 2);

  g_assert_cmpfloat(comparison->best[1], ==, 10);
  g_assert_cmpfloat(comparison->worst[1], ==, 6);
  g_assert_cmpint(json_array_get_length(json_object_get_array_member(root, "pairs")), ==, 3);
  g_assert_cmpstr(json_object_get_string_member(first, "name"), ==, "nsga2:start=random");
  g_assert_cmpint(json_object_get_int_member(last_run, "seed"), ==, 7);
  g_assert_cmpint(json_object_get_int_member(last_run, "generations"), ==, 3000 / 40 - 1);
  g_assert_cmpfloat(json_object_get_double_member(last_run, "total"), ==, -4);
  g_assert_cmpfloat(json_object_get_double_member(last_run, "epsilon"), ==, 0);
  g_assert_cmpfloat_with_epsilon(json_object_get_double_member(last_run, "hypervolume"), 0.46,
                                 1e-9);
  g_assert_nonnull(strstr(text, "0.460 ± 0.000"));
  g_assert_nonnull(strstr(text, "moga against paes"));
  g_assert_cmpfloat(json_object_get_double_member(last_run, "all_valid_generation"), >, 0);
  g_assert_true(json_object_get_null_member(last_run, "last_soft_mean"));
  g_assert_true(json_object_get_null_member(last_run, "flawless_generation"));
  g_assert_nonnull(strstr(text, "Generations to all valid"));
  g_assert_null(strstr(text, "Soft mean"));
}

static const HrTrial *first_trial(const HrComparison *comparison, int entrant)
{
  return &g_array_index(((HrEntrant *)comparison->entrants->pdata[entrant])->trials, HrTrial, 0);
}

/* The third objective is the only one with a rule, and cannot be less than 3. */
static void test_the_soft_condition_falls_only_with_the_modified_tournament(void)
{
  g_autoptr(HrData) data = small_data(2, 6);

  for (int i = 0; i < 3; i++)
    add_class(data, "S1", "", "Theory", "");
  hr_data_clear(data, HR_SHEET_OBJECTIVES);
  for (int k = 0; k < 3; k++)
    HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, (const char *[]){"One", "Two", "Hours"}[k], "least");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrComparison) comparison = compare(
      term, "nsga2:start=random,nsga2:start=random:tournament=plain", "population=20", NULL, NULL);
  const double *modified = first_trial(comparison, 0)->measures;

  g_assert_cmpfloat(modified[HR_MEASURE_FIRST_SOFT_MEAN], >, 3);
  g_assert_cmpfloat(modified[HR_MEASURE_LAST_SOFT_MEAN], ==, 3);
  g_assert_cmpfloat(first_trial(comparison, 1)->measures[HR_MEASURE_LAST_SOFT_MEAN], >, 3);
}

static void test_generations_to_no_cost_are_counted(void)
{
  g_autoptr(HrData) data = small_data(2, 6);

  for (int i = 0; i < 8; i++)
    add_class(data, "S1", "", "Theory", "");
  hr_data_clear(data, HR_SHEET_RULES);
  HR_DATA_ADD(data, HR_SHEET_RULES, "free periods between classes", "groups", "", "", "count", "1",
              "Hours");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrComparison) comparison = compare(term, "rectify", "population=2", NULL, NULL);
  const HrTrial *trial = first_trial(comparison, 0);

  g_assert_cmpfloat(trial->measures[HR_MEASURE_TOTAL], ==, 0);
  g_assert_cmpfloat(trial->measures[HR_MEASURE_FIRST_VALID_GENERATION], ==, 0);
  g_assert_cmpfloat(trial->measures[HR_MEASURE_FLAWLESS_GENERATION], >, 0);
  g_assert_cmpfloat(trial->measures[HR_MEASURE_FLAWLESS_GENERATION], ==, trial->front->generations);
}

static void test_runs_without_a_valid_timetable_have_no_figures(void)
{
  g_autoptr(HrTerm) term = small_term(7);
  g_autoptr(HrComparison) comparison = compare(term, "tabu,rectify", NULL, NULL, NULL);
  g_autoptr(JsonNode) node = hr_comparison_to_json(comparison);
  g_autofree char *json = json_to_string(node, FALSE);
  g_autofree char *text = hr_comparison_to_text(comparison);

  g_assert_nonnull(strstr(json, "\"first_valid_seconds\":{\"mean\":null"));
  g_assert_null(strstr(json, "nan"));
  g_assert_nonnull(strstr(text, "0/3"));
  g_assert_null(strstr(text, "nan"));
}

static void test_cancelling_drops_the_unfinished_seed(void)
{
  g_autoptr(HrTerm) term = small_term(4);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();

  g_cancellable_cancel(cancellable);

  g_autoptr(HrComparison) comparison = compare(term, "tabu,rectify", NULL, cancellable, NULL);
  g_autofree char *text = hr_comparison_to_text(comparison);

  g_assert_cmpint(((HrEntrant *)comparison->entrants->pdata[0])->trials->len, ==, 0);
  g_assert_nonnull(strstr(text, "0/0"));
}

static void test_wrong_names_and_settings_are_refused(void)
{
  static const char *const cases[][3] = {
      {"tabu,nsga3", NULL, "nsga3"},         {"tabu,", NULL, "no method"},
      {"tabu,nsga2:start=sly", NULL, "sly"}, {"tabu:population=9", NULL, "population"},
      {"tabu,paes", "colour=red", "colour"}, {"", NULL, "at least one method"},
  };
  g_autoptr(HrTerm) term = small_term(4);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(compare(term, cases[i][0], cases[i][1], NULL, &error));
    g_assert_cmpint(error->domain, ==, HR_ERROR);
    g_assert_nonnull(strstr(error->message, cases[i][2]));
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/compare/volumes-equal-a-count-of-cells", test_volumes_equal_a_count_of_cells);
  g_test_add_func("/compare/epsilon-is-the-shift-that-covers",
                  test_epsilon_is_the_shift_that_covers);
  g_test_add_func("/compare/small-samples-get-exact-p-values",
                  test_small_samples_get_exact_p_values);
  g_test_add_func("/compare/large-samples-allow-for-ties", test_large_samples_allow_for_ties);
  g_test_add_func("/compare/equal-or-tiny-samples-show-no-difference",
                  test_equal_or_tiny_samples_show_no_difference);
  g_test_add_func("/compare/comparison-measures-each-seed", test_comparison_measures_each_seed);
  g_test_add_func("/compare/runs-without-a-valid-timetable-have-no-figures",
                  test_runs_without_a_valid_timetable_have_no_figures);
  g_test_add_func("/compare/cancelling-drops-the-unfinished-seed",
                  test_cancelling_drops_the_unfinished_seed);
  g_test_add_func("/compare/wrong-names-and-settings-are-refused",
                  test_wrong_names_and_settings_are_refused);
  g_test_add_func("/compare/the-soft-condition-falls-only-with-the-modified-tournament",
                  test_the_soft_condition_falls_only_with_the_modified_tournament);
  g_test_add_func("/compare/generations-to-no-cost-are-counted",
                  test_generations_to_no_cost_are_counted);
  return g_test_run();
}
