/* Timetables outlast the way in which their terms are resolved. */
#include "../support/random-term.h"
#include "bench.h"
#include "methods/solve.h"
#include "model/record.h"
#include "model/sheets/templates.h"
#include "rules/score.h"
#include "store/snapshots.h"

static void run_sql(Bench *bench, const char *sql)
{
  hr_db_write(bench->store);
  hr_db_script(bench->store, sql);
  OK(hr_db_leave(bench->store, &error));
}

static gint64 ask(Bench *bench, const char *sql)
{
  hr_db_read(bench->store);

  gint64 number = hr_db_number(bench->store, sql, "");
  OK(hr_db_leave(bench->store, &error));
  return number;
}

static HrTerm *resolve(const HrData *data)
{
  HrTerm *term = NULL;

  OK(term = hr_term_from_data(data, NULL, &error));
  return term;
}

static HrTimetable *scattered(const HrTerm *term)
{
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  for (int c = 1; c < term->n_classes; c++)
    timetable->places[c] =
        (HrPlace){(gint16)(c * 7 % term->n_periods), (gint16)(c % term->n_rooms)};
  return timetable;
}

/* Stores it as the one point of a run and as an edited timetable, which are points 1 and 2. */
static void store_both_ways(Bench *bench, const HrTimetable *timetable)
{
  g_autoptr(HrFront) front = hr_front_new(timetable->term);
  HrTotals totals = hr_score_totals(timetable);

  g_ptr_array_add(front->points, hr_point_new(timetable, &totals));
  OK(hr_store_save_run(bench->store, bench->term, &(gint64){0}, front, TRUE, &error));
  OK(hr_store_add_point(bench->store, bench->term, timetable, HR_ORIGIN_HAND, "Edit", &error));
}

/* Makes the stored timetables meet other classes in their sheets than those they were made with,
 * which is what a version that resolves otherwise would do. */
static void swap_sheets(Bench *bench, const HrTerm *other)
{
  hr_db_write(bench->store);

  gint64 snapshot = hr_snapshot_save(bench->store, bench->term, other);
  hr_db_run(bench->store,
            "UPDATE snapshots SET sheets = (SELECT sheets FROM snapshots WHERE id = ?)", "l",
            snapshot);
  OK(hr_db_leave(bench->store, &error));
  reopen(bench);
}

static HrPoint *assert_loads_as(Bench *bench, gint64 id, const HrTimetable *timetable)
{
  HrTotals totals = hr_score_totals(timetable);
  HrPoint *point = NULL;

  OK(point = hr_store_load_point(bench->store, id, &error));

  g_autoptr(GPtrArray) expected = hr_timetable_write_records(timetable);
  g_autoptr(GPtrArray) found = hr_timetable_write_records(point->timetable);
  g_assert_true(hr_records_agree(found, expected));
  g_assert_cmpint(point->totals.hard, ==, totals.hard);
  g_assert_cmpmem(point->totals.values, sizeof totals.values, totals.values, sizeof totals.values);
  g_assert_cmpint(point->timetable->term->n_objectives, ==, timetable->term->n_objectives);
  return point;
}

static HrData *upside_down(const HrData *data)
{
  HrData *turned = hr_data_new();

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    int n = hr_data_count(data, sheet);

    for (int i = 0; i < n; i++)
      hr_data_append(turned, hr_row_ref(hr_data_row(
                                 data, sheet, hr_sheet_info(sheet)->ordered ? i : n - 1 - i)));
  }
  return turned;
}

static void test_reordering(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = hr_example_load();
  g_autoptr(HrData) turned = upside_down(data);
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTerm) reordered = resolve(turned);
  g_autoptr(HrTimetable) timetable = scattered(term);

  store_both_ways(bench, timetable);
  swap_sheets(bench, reordered);
  for (gint64 id = 1; id <= 2; id++) {
    g_autoptr(HrPoint) point = assert_loads_as(bench, id, timetable);
    const HrTerm *loaded = point->timetable->term;

    g_assert_false(loaded->plain);
    g_assert_cmpstr(loaded->classes[0].key, !=, term->classes[0].key);
    g_assert_cmpstr(loaded->rooms[0].name, !=, term->rooms[0].name);
  }

  /* A run of the reordered term must not go by the old legend. */
  g_autoptr(HrPoint) point = hr_store_load_point(bench->store, 1, NULL);
  store_both_ways(bench, point->timetable);
  reopen(bench);
  hr_point_free(assert_loads_as(bench, 3, timetable));
}

static void test_other_classes(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = present_data(bench);
  g_autoptr(HrTimetable) timetable = timetable_with(bench, 2);

  /* The same keys, but the classes last longer. */
  hr_data_replace(data, 0,
                  hr_row_with(hr_data_row(data, HR_SHEET_PATTERNS, 0), HR_PATTERNS_PERIODS, "2"));

  g_autoptr(HrTerm) longer = resolve(data);
  store_both_ways(bench, timetable);
  swap_sheets(bench, longer);
  for (gint64 id = 1; id <= 2; id++) {
    g_autoptr(HrPoint) point = assert_loads_as(bench, id, timetable);

    g_assert_true(point->timetable->term->plain);
    REFUSED(
        hr_store_add_point(bench->store, bench->term, point->timetable, HR_ORIGIN_HAND, "", &error),
        HR_ERROR_INPUT, "*shown and printed*");
  }
  OK(hr_store_publish(bench->store, bench->term, 1, &error));
  reopen(bench);
  hr_point_free(assert_loads_as(bench, 1, timetable));
}

static void test_no_sheets(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = hr_example_load();
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) timetable = scattered(term);

  store_both_ways(bench, timetable);
  run_sql(bench, "UPDATE snapshots SET sheets = substr(sheets, 1, 40)");
  reopen(bench);
  for (gint64 id = 1; id <= 2; id++)
    hr_point_free(assert_loads_as(bench, id, timetable));
}

static void test_divided_students(Bench *bench, gconstpointer unused)
{
  HrRandom random = hr_random_new(1, 0);
  g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);

  hr_test_add_clock_features(data, &random);
  hr_test_add_parallel_features(data, &random);

  g_autoptr(HrData) turned = upside_down(data);
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTerm) reordered = resolve(turned);
  HrSolveOptions options = {.steps = 200000, .threads = 1, .seed = 1, .first_valid = TRUE};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);
  const HrTimetable *timetable = ((const HrPoint *)front->points->pdata[0])->timetable;

  g_assert_true(hr_front_has_valid(front));
  store_both_ways(bench, timetable);
  reopen(bench);
  for (int round = 0; round < 3; round++) {
    for (gint64 id = 1; id <= 2; id++) {
      g_autoptr(HrPoint) point = assert_loads_as(bench, id, timetable);

      g_assert_cmpint(point->timetable->term->plain, ==, round == 2);
    }
    if (round == 0)
      swap_sheets(bench, reordered);
    else
      run_sql(bench, "UPDATE snapshots SET sheets = substr(sheets, 1, 40)");
    reopen(bench);
  }
}

static void test_one_move(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = hr_example_load();
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) before = scattered(term);
  g_autoptr(HrTimetable) after = scattered(term);

  after->places[0] = (HrPlace){0, 0};
  store_both_ways(bench, before);
  OK(hr_store_replace_point(bench->store, 2, after, "Move", &error));
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM journal WHERE of_table = 'meetings' AND put"),
                  ==, 1);
  hr_point_free(assert_loads_as(bench, 2, after));
  OK(hr_store_undo(bench->store, NULL, &error));
  hr_point_free(assert_loads_as(bench, 2, before));
}

/* What the window does after each commit. */
static GPtrArray *load_all(Bench *bench)
{
  g_autoptr(GPtrArray) infos = hr_store_timetables(bench->store, bench->term, NULL);
  GPtrArray *points = g_ptr_array_new_with_free_func((GDestroyNotify)hr_point_free);

  for (guint i = 0; i < infos->len; i++)
    g_ptr_array_add(points,
                    hr_store_load_point(bench->store, ((HrPointInfo *)infos->pdata[i])->id, NULL));
  return points;
}

static void test_no_reloading(Bench *bench, gconstpointer unused)
{
  for (int i = 0; i < 12; i++) {
    g_autofree char *name = g_strdup_printf("Room %d", i);

    add_room(bench, name);

    g_autoptr(HrTimetable) timetable = timetable_with(bench, 1);
    OK(hr_store_add_point(bench->store, bench->term, timetable, HR_ORIGIN_HAND, "", &error));
  }
  reopen(bench);

  g_autoptr(GPtrArray) before = load_all(bench);
  add_room(bench, "One more");

  /* Another program changes the last one. */
  Bench other = {.path = bench->path, .term = bench->term};
  reopen(&other);
  g_autoptr(HrTimetable) moved = timetable_with(&other, 3);
  OK(hr_store_replace_point(other.store, 12, moved, "Move", &error));
  hr_store_unref(other.store);

  g_autoptr(GPtrArray) after = load_all(bench);
  for (int i = 0; i < 11; i++)
    g_assert_true(((HrPoint *)after->pdata[i])->timetable ==
                  ((HrPoint *)before->pdata[i])->timetable);
  g_assert_cmpint(((HrPoint *)after->pdata[11])->timetable->places[1].start, ==, 3);
  g_assert_cmpint(g_hash_table_size(bench->store->kept), ==, 12);
}

int main(int argc, char **argv)
{
  init_tests(&argc, &argv);
  ADD("/timetables-survive-another-order-of-classes", test_reordering);
  ADD("/timetables-survive-sheets-that-give-other-classes", test_other_classes);
  ADD("/timetables-survive-the-loss-of-their-sheets", test_no_sheets);
  ADD("/students-stay-in-their-parallel-classes", test_divided_students);
  ADD("/moving-one-class-writes-one-row", test_one_move);
  ADD("/an-edit-reloads-no-timetable-that-it-left-alone", test_no_reloading);
  return g_test_run();
}
