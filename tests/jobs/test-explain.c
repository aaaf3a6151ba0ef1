/* The bounds on explaining a failure, and what becomes of a timetable that it finds. */
#include "../store/bench.h"
#include "jobs/explain.h"
#include "jobs/solve.h"

#include <string.h>

#define N_COURSES 10

/* One teacher has 20 classes, in a week of four periods. */
static HrTerm *overfull_term(void)
{
  g_autoptr(HrData) data = small_data();
  HrTerm *term = NULL;

  for (int i = 2; i <= N_COURSES; i++) {
    g_autofree char *course = g_strdup_printf("C%d", i);

    HR_DATA_ADD(data, HR_SHEET_COURSES, course, "", "First", "Theory", "2");
    HR_DATA_ADD(data, HR_SHEET_TEACHING, course, "1A", "Ada");
  }
  OK(term = hr_term_from_data(data, NULL, &error));
  return term;
}

static HrTimetable *fill_the_week(const HrTerm *term)
{
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  for (gint16 c = 0; c < 4; c++)
    timetable->places[c] = (HrPlace){c, 0};
  return timetable;
}

/* Takes the list. All 16 must be in it, by name, and the examined ones first. */
static int count_examined(const HrTerm *term, GPtrArray *taken)
{
  g_autoptr(GPtrArray) all = taken;
  int n = 0;

  g_assert_cmpint(all->len, ==, 16);
  for (int i = 0; i < 16; i++) {
    const HrUnplaced *unplaced = all->pdata[i];
    g_autofree char *name = hr_term_describe_class(term, 4 + i);

    g_assert_cmpint(unplaced->class_index, ==, 4 + i);
    g_assert_true(g_str_has_prefix(unplaced->text, name));
    g_assert_nonnull(
        strstr(unplaced->text, unplaced->examined ? "Ada is busy" : "no time to find"));
    g_assert_cmpint(unplaced->blockers->len, ==, unplaced->examined ? 1 : 0);
    g_assert_true(!unplaced->examined || n++ == i);
  }
  return n;
}

static void test_work(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrTerm) term = overfull_term();
  g_autoptr(HrTimetable) attempt = fill_the_week(term);
  int some = count_examined(term, hr_explain_unplaced(attempt, 10000, NULL));
  int more = count_examined(term, hr_explain_unplaced(attempt, 20000, NULL));

  g_assert_cmpint(count_examined(term, hr_explain_unplaced(attempt, 0, NULL)), ==, 0);
  g_assert_cmpint(some, >, 0);
  g_assert_cmpint(more, >, some);
  g_assert_cmpint(more, <, 16);
  g_assert_cmpint(count_examined(term, hr_job_explain_unplaced(attempt, NULL)), ==, 16);
}

static void test_cancelling(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrTerm) term = overfull_term();
  g_autoptr(HrTimetable) attempt = fill_the_week(term);
  g_autoptr(GCancellable) stop = g_cancellable_new();

  g_cancellable_cancel(stop);
  g_assert_cmpint(count_examined(term, hr_explain_unplaced(attempt, G_MAXINT64, stop)), ==, 0);
  g_assert_cmpint(count_examined(term, hr_job_explain_unplaced(attempt, stop)), ==, 16);
}

/* Of five rules only the one that keeps two meetings off the only day is to blame. */
static void test_number_of_tests(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = small_data();
  g_autoptr(HrTerm) term = NULL;
  HrExplainOptions options = {.steps = 1000, .threads = 1};

  HR_DATA_ADD(data, HR_SHEET_RULES, "max meetings per day", "classes", "", "1", "must");
  for (int i = 0; i < 4; i++)
    HR_DATA_ADD(data, HR_SHEET_RULES, "max periods per day", i % 2 ? "groups" : "teachers", "",
                i < 2 ? "3" : "4", "must");
  OK(term = hr_term_from_data(data, NULL, &error));

  g_autoptr(HrExplanation) whole = hr_explanation_new(term, &options, NULL, NULL);
  options.most_tests = 2;
  g_autoptr(HrExplanation) cut = hr_explanation_new(term, &options, NULL, NULL);
  g_assert_cmpint(whole->causes->len, ==, 1);
  g_assert_cmpint(cut->verdict, ==, HR_VERDICT_UNKNOWN);
  g_assert_cmpint(cut->causes->len + cut->fixes->len, ==, 0);
}

static void explain_solvable(Bench *bench, const HrEntry *entry, HrSaving *saving)
{
  g_autoptr(HrData) data = small_data();
  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);
  HrExplainOptions budget = hr_job_explain_budget(&(HrSolveOptions){.steps = 1000, .threads = 1});
  g_autoptr(HrExplanation) explanation = NULL;

  OK(explanation = hr_job_explain(bench->store, entry, term, &budget, saving, NULL, &error));
  g_assert_cmpint(explanation->verdict, ==, HR_VERDICT_SOLVED);
}

static void test_found(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrEntry) entry = hr_store_term(bench->store, bench->term, NULL);
  g_auto(HrSaving) saving = {NULL};

  explain_solvable(bench, entry, &saving);
  explain_solvable(bench, entry, &saving);
  g_assert_no_error(saving.error);
  reopen(bench);

  g_autoptr(GPtrArray) listed = hr_store_timetables(bench->store, bench->term, NULL);
  g_assert_cmpint(listed->len, ==, 2);
  g_assert_cmpint(((HrPointInfo *)listed->pdata[1])->id, ==, saving.id);
  g_assert_cmpstr(((HrPointInfo *)listed->pdata[1])->name, ==, "Found by a further search (2)");
}

static void test_found_but_refused(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrEntry) entry = hr_store_term(bench->store, bench->term, NULL);
  g_auto(HrSaving) saving = {NULL};
  g_autoptr(HrStore) copy = NULL;

  OK(hr_store_delete_term(bench->store, bench->term, &error));
  explain_solvable(bench, entry, &saving);
  g_assert_error(saving.error, HR_ERROR, HR_ERROR_NOT_FOUND);
  OK(copy = hr_store_open(saving.copy, FALSE, &error));

  g_autoptr(HrEntry) term = hr_store_find_term(copy, "College", "Spring", NULL);
  g_autoptr(HrFront) front = hr_store_load_run(copy, hr_store_last_run(copy, term->id), NULL);
  g_assert_true(hr_front_has_valid(front));
}

int main(int argc, char **argv)
{
  init_tests(&argc, &argv);
  ADD("/unplaced/work-bounds-the-reasons-but-not-the-list", test_work);
  ADD("/unplaced/cancelling-ends-it-but-a-stopped-search-still-gets-reasons", test_cancelling);
  ADD("/causes/a-budget-in-steps-bounds-the-number-of-tests", test_number_of_tests);
  ADD("/causes/a-timetable-that-turns-up-is-stored-and-listed", test_found);
  ADD("/causes/one-that-the-database-refuses-goes-to-a-new-file", test_found_but_refused);
  return g_test_run();
}
