/* The default method and the run around it, through hr_solve(). */
#include "../support/planted-terms.h"
#include "../support/terms.h"

#include "base/error.h"
#include "engine/search/archive.h"
#include "methods/solve.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#include <string.h>

static HrTerm *resolve(HrData *taken)
{
  g_autoptr(HrData) data = taken;

  return hr_test_resolve(data);
}

static HrFront *solve(const HrTerm *term, HrSolveOptions options)
{
  g_autoptr(GError) error = NULL;
  HrFront *front = hr_solve(term, &options, NULL, &error);

  g_assert_no_error(error);
  return front;
}

static const HrPoint *point_at(const HrFront *front, guint index)
{
  return front->points->pdata[index];
}

/* One teacher's four classes in three days of four periods. */
static HrData *one_teacher(void)
{
  HrData *data = hr_data_new();

  hr_test_add_week(data, 3, 4);
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Ada");
  for (const char *name = "ABCD"; *name != '\0'; name++)
    HR_DATA_ADD(data, HR_SHEET_CLASSES, (char[]){*name, '\0'}, "", "", "Ada", "", "1", "", "none");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Days", "least");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Load", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "days present", "teachers", "", "", "count", "1", "Days");
  HR_DATA_ADD(data, HR_SHEET_RULES, "max periods per day", "teachers", "", "1", "count", "2",
              "Load");
  return data;
}

static void test_finds_a_known_front_whole(void)
{
  g_autoptr(HrTerm) term = resolve(one_teacher());
  g_autoptr(HrFront) front = solve(term, (HrSolveOptions){.steps = 200000, .threads = 2});

  /* On d days, 4 - d classes are above the limit. */
  g_assert_cmpuint(front->points->len, ==, 3);
  for (int days = 1; days <= 3; days++) {
    g_assert_cmpint(point_at(front, days - 1)->totals.values[0], ==, days * HR_VALUE_ONE);
    g_assert_cmpint(point_at(front, days - 1)->totals.values[1], ==, 2 * (4 - days) * HR_VALUE_ONE);
  }
}

static void test_total_keeps_the_least_sum(void)
{
  g_autoptr(HrTerm) term = resolve(one_teacher());
  g_autoptr(HrFront) front =
      solve(term, (HrSolveOptions){.steps = 50000, .total = TRUE, .threads = 1});

  g_assert_cmpuint(front->points->len, ==, 1);
  g_assert_cmpint(point_at(front, 0)->totals.values[0], ==, 3 * HR_VALUE_ONE);
}

static void test_points_are_valid_and_unbeaten(void)
{
  g_autoptr(HrTerm) term = resolve(hr_example_load());
  g_autoptr(HrFront) front =
      solve(term, (HrSolveOptions){.steps = 400000, .seed = 3, .threads = 2});

  g_assert_cmpuint(front->points->len, >, 5);
  g_assert_cmpfloat(front->first_valid_seconds, >=, 0);
  for (guint i = 0; i < front->points->len; i++) {
    HrTotals plain = hr_score_totals(point_at(front, i)->timetable);

    g_assert_true(hr_totals_valid(&plain));
    g_assert_cmpmem(plain.values, sizeof plain.values, point_at(front, i)->totals.values,
                    sizeof plain.values);
    for (guint j = 0; j < front->points->len; j++)
      g_assert_true(i == j || !hr_totals_covers(term, &point_at(front, j)->totals, &plain));
  }
}

static gboolean same_timetables(const HrFront *a, const HrFront *b)
{
  gboolean same = a->points->len == b->points->len;

  for (guint i = 0; same && i < a->points->len; i++)
    same = memcmp(point_at(a, i)->timetable->places, point_at(b, i)->timetable->places,
                  a->term->n_classes * sizeof(HrPlace)) == 0;
  return same;
}

static void test_a_step_budget_repeats(void)
{
  g_autoptr(HrTerm) term = resolve(hr_example_load());
  HrSolveOptions options = {.steps = 150000, .seed = 7, .threads = 3};
  g_autoptr(HrFront) first = solve(term, options);
  g_autoptr(HrFront) again = solve(term, options);

  options.seed++;

  g_autoptr(HrFront) other = solve(term, options);

  g_assert_true(same_timetables(first, again));
  g_assert_cmpint(first->steps, ==, again->steps);
  g_assert_false(same_timetables(first, other));
}

static void cancel_once_valid(const HrFront *front, double fraction, gpointer cancellable)
{
  if (hr_front_has_valid(front))
    g_cancellable_cancel(cancellable);
}

static void test_cancelling_keeps_what_was_found(void)
{
  g_autoptr(HrTerm) term = resolve(hr_example_load());
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  HrSolveOptions options = {
      .steps = G_MAXINT, .progress = cancel_once_valid, .user_data = cancellable, .threads = 2};
  g_autoptr(HrFront) front = hr_solve(term, &options, cancellable, NULL);

  g_assert_true(hr_front_has_valid(front));
  g_assert_cmpint(front->steps, <, 1000000);
}

static void test_an_impossible_term_gives_its_best_part(void)
{
  HrData *data = one_teacher();

  HR_DATA_ADD(data, HR_SHEET_RULES, "max periods per day", "teachers", "", "1", "must");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrFront) front = solve(term, (HrSolveOptions){.steps = 5000, .threads = 2});

  g_assert_false(hr_front_has_valid(front));
  g_assert_cmpuint(front->points->len, ==, 1);
  g_assert_cmpint(point_at(front, 0)->totals.unplaced, ==, 1);
  g_assert_cmpint(point_at(front, 0)->totals.hard, ==, 0);
  g_assert_cmpfloat(front->first_valid_seconds, <, 0);
}

static void test_rivals_that_must_start_together_stay_out(void)
{
  HrData *data = one_teacher();

  HR_DATA_ADD(data, HR_SHEET_CLASSES, "E", "", "", "", "", "1", "", "none");
  HR_DATA_ADD(data, HR_SHEET_RULES, "same start", "E; A; B", "", "", "must");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrFront) front = solve(term, (HrSolveOptions){.steps = 100000, .threads = 1});

  g_assert_cmpint(point_at(front, 0)->totals.unplaced, ==, 3);
  g_assert_cmpint(point_at(front, 0)->totals.hard, ==, 0);
}

static void test_a_valid_start_is_kept(void)
{
  g_autoptr(HrTerm) term = resolve(hr_example_load());
  HrSolveOptions options = {.steps = 100000, .first_valid = TRUE, .threads = 1};
  g_autoptr(HrFront) first = solve(term, options);

  options.start = point_at(first, 0)->timetable;
  options.seed++;

  g_autoptr(HrFront) again = solve(term, options);

  g_assert_true(hr_front_has_valid(first));
  g_assert_true(same_timetables(first, again));
}

static void test_a_planted_perfect_timetable_ends_the_search(void)
{
  g_autoptr(HrTerm) term = resolve(hr_test_packed_data(5, 18, 150));
  g_autoptr(HrFront) front = solve(term, (HrSolveOptions){.steps = 20000000, .threads = 1});

  g_assert_true(hr_front_has_valid(front));
  g_assert_cmpint(point_at(front, 0)->totals.values[0], ==, 0);
  g_assert_cmpint(front->steps, <, 20000000);
}

/* Neither could move alone without breaking the must. */
static void test_classes_back_to_back_move_together(void)
{
  HrData *data = hr_data_new();

  hr_test_add_week(data, 5, 8);
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "A", "", "", "", "", "1", "", "none");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "B", "", "", "", "", "2", "", "none");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Elsewhere", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "back to back", "A; B", "", "", "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "allowed start times", "A", "", "", "count", "1",
              "Elsewhere", [HR_RULES_TIMES] = "Thursday 10:00");

  g_autoptr(HrTerm) term = resolve(data);

  for (int seed = 1; seed <= 3; seed++) {
    g_autoptr(HrFront) front =
        solve(term, (HrSolveOptions){.steps = 100000, .threads = 1, .seed = seed});

    g_assert_true(hr_front_has_valid(front));
    g_assert_cmpint(point_at(front, 0)->totals.values[0], ==, 0);
  }
}

static void test_strangers_are_refused_by_name(void)
{
  g_autoptr(HrTerm) term = resolve(one_teacher());
  const HrSolveOptions wrong[] = {
      {.method = "stranger"},
      {.settings = (const char *[]){"stranger=1", NULL}},
      {.settings = (const char *[]){"stranger", NULL}},
      {.method = "nsga2", .settings = (const char *[]){"population=stranger", NULL}},
      {.method = "nsga2", .settings = (const char *[]){"start=stranger", NULL}},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(wrong); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(hr_solve(term, &wrong[i], NULL, &error));
    g_assert_nonnull(strstr(error->message, "stranger"));
  }
}

static void test_the_archive_thins_evenly_and_keeps_its_ends(void)
{
  g_autoptr(HrTerm) term = resolve(one_teacher());
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  g_autoptr(HrArchive) archive = hr_archive_new(problem, FALSE);
  const HrPlace places[4] = {{0}};
  gboolean in_stretch[20] = {0};
  gint64 least[HR_MAX_OBJECTIVES];
  gint64 most[HR_MAX_OBJECTIVES];

  for (int i = 0; i < 1000; i++) {
    int x = i * 377 % 1000;

    g_assert_true(hr_archive_offer(archive, places, &(HrTotals){.values = {x, 999 - x}}));
    g_assert_false(hr_archive_offer(archive, places, &(HrTotals){.values = {1000, 1000}}));
  }
  hr_archive_thin(archive);
  hr_archive_bounds(archive, least, most);
  g_assert_cmpint(hr_archive_count(archive), ==, HR_ARCHIVE_SIZE);
  g_assert_cmpint(least[0], ==, 0);
  g_assert_cmpint(least[1], ==, 0);
  for (int i = 0; i < HR_ARCHIVE_SIZE; i++)
    in_stretch[hr_archive_get(archive, i)->costs[0] / 50] = TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(in_stretch); i++)
    g_assert_true(in_stretch[i]);

  g_assert_true(hr_archive_offer(archive, places, &(HrTotals){0}));
  g_assert_false(hr_archive_offer(archive, places, &(HrTotals){0}));
  g_assert_cmpint(hr_archive_count(archive), ==, 1);
}

/* Its front has one, two and three days. */
static void test_limits_keep_a_part_of_the_front(void)
{
  g_autoptr(HrTerm) term = resolve(one_teacher());
  HrLimit limit = {"days", 2 * HR_VALUE_ONE};
  HrSolveOptions options = {.steps = 1000000, .threads = 1, .limits = &limit, .n_limits = 1};
  g_autoptr(HrFront) within = solve(term, options);

  g_assert_cmpint(within->points->len, ==, 2);
  g_assert_cmpint(point_at(within, 1)->totals.values[0], ==, limit.value);

  g_autoptr(GPtrArray) known = g_ptr_array_new();

  for (guint i = 0; i < within->points->len; i++)
    g_ptr_array_add(known, point_at(within, i)->timetable);
  limit.value = 0;
  options.steps = 1;
  options.known = known;

  g_autoptr(HrFront) none = solve(term, options);

  options.keep_outside = TRUE;

  g_autoptr(HrFront) kept = solve(term, options);

  g_assert_cmpint(none->points->len, ==, 0);
  g_assert_cmpint(kept->points->len, ==, 2);
}

static void test_settling(void)
{
  g_autoptr(HrTerm) small = resolve(one_teacher());
  g_autoptr(HrTerm) large = resolve(hr_template_load("sessions", TRUE));
  HrSolveOptions options = {.steps = 150000, .settle = TRUE, .seed = 1, .threads = 1};
  g_autoptr(HrFront) settled = NULL;
  g_autoptr(HrFront) moving = NULL;

  moving = solve(large, options);
  g_assert_cmpint(moving->steps, >, options.steps);
  g_assert_cmpint(moving->steps, <, 9 * options.steps);
  options.steps = 1500000;
  settled = solve(small, options);
  g_assert_true(hr_front_has_valid(settled));
  g_assert_cmpint(settled->steps, <, options.steps / 4);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solve/finds-a-known-front-whole", test_finds_a_known_front_whole);
  g_test_add_func("/solve/total-keeps-the-least-sum", test_total_keeps_the_least_sum);
  g_test_add_func("/solve/points-are-valid-and-unbeaten", test_points_are_valid_and_unbeaten);
  g_test_add_func("/solve/a-step-budget-repeats", test_a_step_budget_repeats);
  g_test_add_func("/solve/cancelling-keeps-what-was-found", test_cancelling_keeps_what_was_found);
  g_test_add_func("/solve/an-impossible-term-gives-its-best-part",
                  test_an_impossible_term_gives_its_best_part);
  g_test_add_func("/solve/rivals-that-must-start-together-stay-out",
                  test_rivals_that_must_start_together_stay_out);
  g_test_add_func("/solve/limits-keep-a-part-of-the-front", test_limits_keep_a_part_of_the_front);
  g_test_add_func("/solve/a-valid-start-is-kept", test_a_valid_start_is_kept);
  g_test_add_func("/solve/a-planted-perfect-timetable-ends-the-search",
                  test_a_planted_perfect_timetable_ends_the_search);
  g_test_add_func("/solve/classes-back-to-back-move-together",
                  test_classes_back_to_back_move_together);
  g_test_add_func("/solve/strangers-are-refused-by-name", test_strangers_are_refused_by_name);
  g_test_add_func("/archive/thins-evenly-and-keeps-its-ends",
                  test_the_archive_thins_evenly_and_keeps_its_ends);
  g_test_add_func("/solve/a-search-ends-when-its-front-stops-moving", test_settling);
  return g_test_run();
}
