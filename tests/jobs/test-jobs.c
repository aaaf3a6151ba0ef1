/* What the window alone asks of the jobs. tests/cli covers the rest through the command line. */
#include "../store/bench.h"
#include "../support/paths.h"
#include "jobs/formats.h"
#include "jobs/import.h"
#include "jobs/merge.h"
#include "jobs/solve.h"
#include "jobs/timetables.h"
#include "rules/score.h"
#include "store/backups.h"

#include <glib/gstdio.h>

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

static HrStanding standing_of(Bench *bench, int second)
{
  g_autoptr(HrTimetable) timetable = timetable_with(bench, second);
  HrStanding standing;

  OK(hr_job_find_standing(bench->store, bench->term, timetable, &standing, &error));
  return standing;
}

static void test_versions(Bench *bench, gconstpointer unused)
{
  gint64 first = keep_edit(bench, 0, 2);

  g_assert_cmpint(standing_of(bench, 2).before.number, ==, 0);
  OK(hr_store_publish(bench->store, bench->term, first, &error));
  gint64 second = keep_edit(bench, first, 3);
  g_assert_cmpint(standing_of(bench, 3).own.number, ==, 0);
  g_assert_cmpint(standing_of(bench, 3).before.point, ==, first);

  OK(hr_store_publish(bench->store, bench->term, second, &error));
  g_assert_cmpint(standing_of(bench, 3).own.number, ==, 2);
  g_assert_cmpint(standing_of(bench, 3).before.point, ==, first);
  g_assert_cmpint(standing_of(bench, 2).own.number, ==, 1);

  gint64 third = keep_edit(bench, first, 1);
  g_autoptr(HrPointInfo) info =
      hr_store_point_info(bench->store, keep_edit(bench, second, 1), NULL);
  g_assert_cmpint(third, !=, first);
  g_assert_cmpint(second_of(bench, first), ==, 2);
  g_assert_cmpint(info->source, ==, first);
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
  g_auto(HrSaving) saving = {NULL};

  OK(first = hr_job_solve(bench->store, bench->term, &options, NULL, &saving, NULL, &error));
  OK(hr_job_choose(bench->store, bench->term, first->points->pdata[0], &error));
  g_cancellable_cancel(cancellable);
  OK(second =
         hr_job_solve(bench->store, bench->term, &options, NULL, &saving, cancellable, &error));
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

/* As a sync client does. The open store still has the old file. */
static void replace_database(Bench *bench)
{
  g_autofree char *copy = scratch("from-the-server");

  OK(hr_store_backup(bench->store, copy, &error));
  g_assert_cmpint(g_rename(copy, bench->path), ==, 0);
}

static void assert_holds_front(const char *path, const HrFront *front)
{
  g_autoptr(HrStore) store = NULL;
  g_autoptr(HrEntry) term = NULL;
  g_autoptr(HrFront) saved = NULL;

  OK(store = hr_store_open(path, FALSE, &error));
  OK(term = hr_store_find_term(store, "College", "Spring", &error));
  OK(saved = hr_store_load_run(store, hr_store_last_run(store, term->id), &error));
  g_assert_cmpint(saved->points->len, ==, front->points->len);
  for (guint i = 0; i < front->points->len; i++)
    g_assert_cmpmem(((HrPoint *)saved->points->pdata[i])->timetable->places, 2 * sizeof(HrPlace),
                    ((HrPoint *)front->points->pdata[i])->timetable->places, 2 * sizeof(HrPlace));
}

static void test_rescue(Bench *bench, gconstpointer unused)
{
  HrSolveOptions options = {.steps = 1000, .threads = 1};
  g_autofree char *expected = scratch("test-rescued-2.horarium");
  g_autofree char *taken = scratch("test-rescued-1.horarium");
  g_auto(HrSaving) saving = {.spare = hr_test_scratch()};
  g_autoptr(HrFront) front = NULL;
  g_autoptr(HrFront) merged = NULL;
  g_autofree char *contents = NULL;

  OK(g_file_set_contents(taken, "someone's", -1, &error));
  replace_database(bench);
  OK(front = hr_job_solve(bench->store, bench->term, &options, NULL, &saving, NULL, &error));
  g_assert_error(saving.error, HR_ERROR, HR_ERROR_STORE);
  g_assert_cmpstr(saving.copy, ==, expected);
  g_assert_nonnull(strstr(saving.error->message, expected));
  g_assert_true(hr_front_has_valid(front));
  g_assert_cmpint(((HrPoint *)front->points->pdata[0])->id + saving.id, ==, 0);
  assert_holds_front(expected, front);
  OK(g_file_get_contents(taken, &contents, NULL, &error));
  g_assert_cmpstr(contents, ==, "someone's");

  reopen(bench);
  OK(merged = hr_job_merge(bench->store, bench->term, (const char *[]){expected, NULL}, &error));
  g_assert_cmpint(merged->points->len, ==, front->points->len);
}

#define N_UNEVEN 36

/* The small term in a day whose period p starts at minute p * p + p. */
static HrData *uneven_day(void)
{
  g_autoptr(HrData) small = small_data();
  HrData *data = hr_data_new();

  for (int p = 0; p < N_UNEVEN; p++) {
    int minute = p * p + p;
    g_autofree char *from = g_strdup_printf("%02d:%02d", minute / 60, minute % 60);
    g_autofree char *to = g_strdup_printf("%02d:%02d", (minute + 1) / 60, (minute + 1) % 60);

    HR_DATA_ADD(data, HR_SHEET_WEEK, "Monday", from, to);
  }
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    for (int i = 0; sheet != HR_SHEET_WEEK && i < hr_data_count(small, sheet); i++)
      hr_data_append(data, hr_row_ref(hr_data_row(small, sheet, i)));
  return data;
}

/* A longer day is worse in one objective and better in the other, so no span beats another. */
static void test_large_merge(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = uneven_day();
  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);
  g_autoptr(HrFront) front = hr_front_new(term);
  g_autoptr(GHashTable) spans = g_hash_table_new(NULL, NULL);
  g_autoptr(HrEntry) entry = hr_store_term(bench->store, bench->term, NULL);
  g_autofree char *other = scratch("other.horarium");
  g_autoptr(HrFront) merged = NULL;

  for (gint16 a = 0; a < N_UNEVEN; a++) {
    for (gint16 b = 0; b <= a; b++) {
      g_autoptr(HrTimetable) timetable = hr_timetable_new(term, (HrPlace[]){{b, 0}, {a, 0}});
      HrTotals totals = hr_score_totals(timetable);

      g_ptr_array_add(front->points, hr_point_new(timetable, &totals));
      if (a != b)
        g_hash_table_add(spans, GINT_TO_POINTER(a * a + a - b * b - b));
    }
  }
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Change week", &error));
  OK(hr_job_save_elsewhere(other, entry, front, &error));
  OK(merged = hr_job_merge(bench->store, bench->term, (const char *[]){other, NULL}, &error));
  g_assert_cmpint(g_hash_table_size(spans), >, 300);
  g_assert_cmpint(merged->points->len, ==, g_hash_table_size(spans));
}

static void test_review(Bench *bench, gconstpointer unused)
{
  g_autofree char *fet = hr_test_source_path("tests/formats/fet/college.fet");
  HrImportReview review = {"Room\tSeats\nAnnex\t12\n"};
  g_autoptr(HrData) base = present_data(bench);
  g_autoptr(HrImport) alone = NULL;
  g_autoptr(HrImport) both = NULL;

  OK(alone = hr_import_read(base, (const char *[]){fet, NULL}, NULL, NULL, &error));
  OK(both = hr_import_read(base, (const char *[]){fet, NULL}, &(HrImportOptions){.review = &review},
                           NULL, &error));
  g_assert_cmpint(both->term->n_rooms, ==, alone->term->n_rooms + 1);
  g_assert_cmpint(both->term->n_classes, ==, alone->term->n_classes);
  g_assert_cmpint(review.preview->mappings->len, ==, 1);
  hr_import_review_clear(&review);
}

static void test_formats(Bench *bench, gconstpointer unused)
{
  g_autofree char *imports = hr_file_formats_suffixes(HR_FOR_IMPORT);
  g_autofree char *changes = hr_file_formats_suffixes(HR_FOR_CHANGES);

  g_assert_cmpstr(imports, ==, "xlsx;xlsm;xls;ods;csv;tsv;txt;ctt;ectt;tim;sol;sln;xml;fet;xz;gz");
  g_assert_cmpstr(changes, ==, "xlsx;pdf");
  g_assert_cmpstr(hr_file_formats_find(HR_FOR_IMPORT, "a.b/COMP.TIM.xz")->extension, ==, ".tim");
  g_assert_null(hr_file_formats_find(HR_FOR_IMPORT, "week.pdf"));
  REFUSED(hr_file_formats_need(HR_FOR_EXPORT, "week.csv.gz", &error), HR_ERROR_INPUT,
          "*: .xlsx .csv .pdf .html .ics .sol .sln .xml .fet");
}

static void test_default(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrTimetable) timetable = timetable_with(bench, 1);
  HrTotals totals = hr_score_totals(timetable);
  g_autoptr(HrPoint) chosen = hr_point_new(timetable, &totals);
  g_autoptr(HrPoint) latest = hr_point_copy(chosen);
  g_autoptr(HrFront) run = hr_front_new(timetable->term);

  g_assert_null(hr_job_pick_default(NULL, NULL, NULL));
  g_assert_true(hr_job_pick_default(NULL, run, latest) == latest);
  g_ptr_array_add(run->points, hr_point_copy(chosen));
  g_assert_true(hr_job_pick_default(NULL, run, latest) == run->points->pdata[0]);
  g_assert_true(hr_job_pick_default(chosen, run, latest) == chosen);
}

int main(int argc, char **argv)
{
  init_tests(&argc, &argv);
  ADD("/timetables/an-edit-replaces-only-an-unnamed-unpublished-edit", test_edits);
  ADD("/timetables/published-versions-stay-and-follow-each-other", test_versions);
  ADD("/timetables/only-a-change-to-the-problem-makes-one-stale", test_staleness);
  ADD("/solve/a-cancelled-search-is-no-error-and-keeps-the-choice", test_cancelled);
  ADD("/import/never-overwrites-an-edit-made-since-it-was-read", test_stale_import);
  ADD("/import/a-fet-file-drops-the-spellings-of-the-one-before", test_corrected_fet_file);
  ADD("/import/a-review-takes-a-whole-term-and-tables-together", test_review);
  ADD("/solve/a-front-that-the-database-refuses-goes-to-a-new-file", test_rescue);
  ADD("/timetables/the-default-is-chosen-else-balanced-else-latest", test_default);
  ADD("/formats/choosers-and-errors-follow-from-the-table", test_formats);
  ADD("/merge/keeps-every-unbeaten-point-however-many", test_large_merge);
  return g_test_run();
}
