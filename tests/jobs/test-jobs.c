/* What the window alone asks of the jobs. tests/cli covers the rest through the command line. */
#include "../store/bench.h"
#include "../support/paths.h"
#include "jobs/import.h"
#include "jobs/solve.h"
#include "jobs/timetables.h"
#include "rules/score.h"

static gint64 keep_edit(Bench *bench, gint64 from, int second)
{
  g_autoptr(HrTimetable) edited = timetable_with(bench, second);
  gint64 id = 0;

  OK(id = hr_job_keep_edit(bench->store, bench->term, from, edited, "Move", &error));
  g_assert_cmpint(hr_store_chosen(bench->store, bench->term), ==, id);
  return id;
}

static int second_of(Bench *bench, gint64 id)
{
  g_autoptr(HrPoint) point = NULL;

  OK(point = hr_store_load_point(bench->store, id, &error));
  return point->timetable->places[1].start;
}

static void test_edits(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrTimetable) timetable = timetable_with(bench, 1);
  HrTotals totals = hr_score_totals(timetable);
  g_autoptr(HrPoint) unstored = hr_point_new(timetable, &totals);
  gint64 found = hr_job_choose(bench->store, bench->term, unstored, NULL);
  gint64 draft = keep_edit(bench, found, 2);

  g_assert_cmpint(draft, !=, found);
  g_assert_cmpint(keep_edit(bench, draft, 3), ==, draft);
  OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(second_of(bench, draft), ==, 2);

  OK(hr_store_publish(bench->store, bench->term, draft, &error));
  g_assert_cmpint(keep_edit(bench, draft, 3), !=, draft);
  OK(hr_store_publish(bench->store, bench->term, 0, &error));
  OK(hr_store_name_point(bench->store, draft, "For the dean", &error));
  g_assert_cmpint(keep_edit(bench, draft, 3), !=, draft);
  g_assert_cmpint(second_of(bench, draft), ==, 2);
  g_assert_cmpint(second_of(bench, found), ==, 1);
}

static void test_staleness(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrTimetable) timetable = timetable_with(bench, 1);
  g_autoptr(HrData) data = present_data(bench);

  hr_data_set_setting(data, "heading", "Spring");
  g_assert_false(hr_job_is_stale(timetable->term, data));
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "201");
  g_assert_true(hr_job_is_stale(timetable->term, data));
}

static void test_cancelled(Bench *bench, gconstpointer unused)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  HrSolveOptions options = {.steps = 1000, .threads = 1};
  g_autoptr(HrFront) first = NULL;
  g_autoptr(HrFront) second = NULL;
  g_autoptr(HrPoint) point = NULL;

  OK(first = hr_job_solve(bench->store, bench->term, &options, NULL, NULL, NULL, &error));
  OK(hr_job_choose(bench->store, bench->term, first->points->pdata[0], &error));
  g_cancellable_cancel(cancellable);
  OK(second = hr_job_solve(bench->store, bench->term, &options, NULL, NULL, cancellable, &error));
  OK(point = hr_job_default_point(bench->store, bench->term, &error));
  g_assert_cmpint(point->id, ==, ((HrPoint *)first->points->pdata[0])->id);
}

static void test_stale_import(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) base = present_data(bench);
  g_autoptr(HrData) merged = hr_data_copy(base);
  g_autoptr(HrImport) import = NULL;

  HR_DATA_ADD(merged, HR_SHEET_TEACHERS, "Bo");
  OK(import = hr_import_new(base, merged, NULL, &error));
  add_room(bench, "Added during the preview");
  REFUSED(hr_import_apply(import, bench->store, bench->term, NULL, &error), HR_ERROR_STORE,
          "*changed elsewhere*");
  g_assert_cmpint(count_rooms(bench), ==, 3);
}

static void test_corrected_fet_file(Bench *bench, gconstpointer unused)
{
  g_autofree char *path = hr_test_source_path("tests/formats/fet/college.fet");
  g_autoptr(HrData) base = present_data(bench);
  g_autoptr(HrImport) import = NULL;

  hr_data_set_setting(base, "heading", "Spring");
  hr_data_set_setting(base, "FET hour 10:00", "First");
  OK(import = hr_import_read(base, (const char *[]){path, NULL}, NULL, NULL, &error));
  g_assert_cmpstr(hr_data_setting(import->term->data, "heading"), ==, "Spring");
  g_assert_cmpstr(hr_data_setting(import->term->data, "FET hour 10:00"), ==, "");
  g_assert_cmpstr(hr_data_setting(import->term->data, "FET hour 13:00"), ==, "1:00");
}

int main(int argc, char **argv)
{
  init_tests(&argc, &argv);
  ADD("/timetables/an-edit-replaces-only-an-unnamed-unpublished-edit", test_edits);
  ADD("/timetables/only-a-change-to-the-problem-makes-one-stale", test_staleness);
  ADD("/solve/a-cancelled-search-is-no-error-and-keeps-the-choice", test_cancelled);
  ADD("/import/never-overwrites-an-edit-made-since-it-was-read", test_stale_import);
  ADD("/import/a-fet-file-drops-the-spellings-of-the-one-before", test_corrected_fet_file);
  return g_test_run();
}
