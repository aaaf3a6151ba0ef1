/* The table of tuning constants, through --set. */
#include "../support/random-term.h"
#include "../support/terms.h"

#include "base/error.h"
#include "engine/tuning.h"
#include "methods/solve.h"
#include "rules/catalogue.h"

#include <string.h>

static HrTerm *small_term(void)
{
  HrRandom random = hr_random_new(3, 0);
  g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);

  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "groups", "", "", "count", "",
              "Least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "days present", "teachers", "", "", "count", "", "Third");
  return hr_test_resolve(data);
}

static HrFront *solve(const HrTerm *term, const char *method, const char *setting, GError **error)
{
  const char *settings[] = {setting, NULL};
  HrSolveOptions options = {method, settings, .steps = 30000, .seed = 1, .threads = 1};

  return hr_solve(term, &options, NULL, error);
}

static gboolean begin_alike(const HrFront *a, const HrFront *b)
{
  const HrTimetable *first = ((const HrPoint *)a->points->pdata[0])->timetable;
  const HrTimetable *second = ((const HrPoint *)b->points->pdata[0])->timetable;

  return memcmp(first->places, second->places, first->term->n_classes * sizeof(HrPlace)) == 0;
}

static void test_a_constant_steers_the_search(void)
{
  g_autoptr(HrTerm) term = small_term();
  g_autoptr(HrFront) plain = solve(term, NULL, NULL, NULL);
  g_autoptr(HrFront) same = solve(term, NULL, "burst=32", NULL);
  g_autoptr(HrFront) other = solve(term, NULL, "burst=5", NULL);

  g_assert_true(begin_alike(plain, same));
  g_assert_false(begin_alike(plain, other));
}

static void test_the_ends_of_every_range_give_a_timetable(void)
{
  g_autoptr(HrTerm) term = small_term();

  for (const HrConstant *constant = hr_constants; constant->name != NULL; constant++) {
    for (int end = 0; end < 2; end++) {
      g_autofree char *setting =
          g_strdup_printf("%s=%.10g", constant->name, end == 0 ? constant->least : constant->most);
      g_autoptr(GError) error = NULL;
      g_autoptr(HrFront) front = solve(term, NULL, setting, &error);

      g_assert_no_error(error);
      g_assert_true(hr_front_has_valid(front));
    }
  }
}

static void test_wrong_values_are_refused(void)
{
  static const char *const wrong[] = {"burst=0", "burst=1.5", "hot=warm", "knee=nan"};
  g_autoptr(HrTerm) term = small_term();
  g_autoptr(GError) unknown = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(wrong); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(solve(term, NULL, wrong[i], &error));
    g_assert_error(error, HR_ERROR, HR_ERROR_INPUT);
  }
  g_assert_null(solve(term, "nsga2", "burst=5", &unknown));
  g_assert_error(unknown, HR_ERROR, HR_ERROR_NOT_FOUND);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tuning/a-constant-steers-the-search", test_a_constant_steers_the_search);
  g_test_add_func("/tuning/the-ends-of-every-range-give-a-timetable",
                  test_the_ends_of_every_range_give_a_timetable);
  g_test_add_func("/tuning/wrong-values-are-refused", test_wrong_values_are_refused);
  return g_test_run();
}
