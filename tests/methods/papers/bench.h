/* Terms small enough to work out by hand, and individuals that are nothing but their costs. */
#pragma once

#include "base/text.h"
#include "methods/papers/shared/population.h"
#include "rules/catalogue.h"

typedef struct {
  HrTerm *term;
  HrProblem *problem;
  HrWorker *worker;
} Bench;

/* Days D0, D1 and so on, of periods of an hour in sessions of three. The rooms A and B are for
 * Theory and L for Lab, and there are teachers T1 to T3 and sections S1 to S3. The one objective
 * is the students' hours. */
static inline HrData *small_data(int n_days, int n_periods)
{
  HrData *data = hr_data_new();

  for (int i = 0; i < n_days * n_periods; i++) {
    g_autofree char *day = g_strdup_printf("D%d", i / n_periods);
    g_autofree char *start = hr_clock_format(60 * (8 + i % n_periods));
    g_autofree char *end = hr_clock_format(60 * (9 + i % n_periods));

    HR_DATA_ADD(data, HR_SHEET_WEEK, day, start, end, i % n_periods < 3 ? "Morning" : "Noon");
  }
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "A", "Theory");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "B", "Theory");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "L", "Lab");
  for (int i = 0; i < 3; i++) {
    HR_DATA_ADD(data, HR_SHEET_TEACHERS, (const char *[]){"T1", "T2", "T3"}[i]);
    HR_DATA_ADD(data, HR_SHEET_SECTIONS, (const char *[]){"S1", "S2", "S3"}[i], "", "10");
  }
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Hours", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "groups", "", "", "count",
              "1", "Hours");
  return data;
}

/* Classes are named c0, c1 and so on. A Lab lasts three periods. Empty rooms are those of the kind.
 */
static inline void add_class(HrData *data, const char *students, const char *teacher,
                             const char *kind, const char *rooms)
{
  g_autofree char *name = g_strdup_printf("c%d", hr_data_count(data, HR_SHEET_CLASSES));

  HR_DATA_ADD(data, HR_SHEET_CLASSES, name, "", students, teacher, kind,
              g_str_equal(kind, "Lab") ? "3" : "1", "", rooms);
}

static inline HrTerm *resolve(const HrData *data)
{
  g_autoptr(GError) error = NULL;
  HrTerm *term = hr_term_from_data(data, NULL, &error);

  g_assert_no_error(error);
  return term;
}

static inline Bench bench_new(const HrData *data, const HrPlace *places)
{
  Bench bench = {resolve(data)};

  bench.problem = hr_problem_new(bench.term);
  bench.worker = hr_worker_new(bench.problem, NULL);
  hr_worker_load(bench.worker, places);
  return bench;
}

static inline void bench_clear(Bench *bench)
{
  hr_worker_free(bench->worker);
  hr_problem_free(bench->problem);
  hr_term_unref(bench->term);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bench, bench_clear)

static inline double bench_hours(const Bench *bench)
{
  HrTotals totals = hr_state_totals(bench->worker->state);

  return hr_totals_value(&totals, 0);
}

static inline gboolean bench_is_valid(const Bench *bench)
{
  HrTotals totals = hr_state_totals(bench->worker->state);

  return hr_totals_valid(&totals);
}

/* From "1,5 2,3": individuals with two costs each, and four classes that start in period 0. */
static inline GPtrArray *with_costs(const char *text)
{
  g_auto(GStrv) numbers = g_strsplit_set(text, " ,", -1);
  GPtrArray *population = hr_population_new((int)g_strv_length(numbers) / 2, 4, 0);

  for (int i = 0; numbers[i] != NULL; i++) {
    hr_population_members(population)[i / 2]->costs[i % 2] = g_ascii_strtod(numbers[i], NULL);
    hr_population_members(population)[i / 2]->n_costs = 2;
  }
  return population;
}

static inline void assert_costs(HrIndividual *const *members, int n, const char *expected)
{
  g_autoptr(GString) text = g_string_new(NULL);

  for (int i = 0; i < n; i++)
    g_string_append_printf(text, "%s%g,%g", i > 0 ? " " : "", members[i]->costs[0],
                           members[i]->costs[1]);
  g_assert_cmpstr(text->str, ==, expected);
}

static inline void assert_starts(const HrPlace *places, int n, const char *expected)
{
  g_autoptr(GString) text = g_string_new(NULL);

  for (int c = 0; c < n; c++)
    g_string_append_printf(text, "%s%d", c > 0 ? " " : "", places[c].start);
  g_assert_cmpstr(text->str, ==, expected);
}
