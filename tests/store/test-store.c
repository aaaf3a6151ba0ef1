#include "bench.h"
#include "model/sheets/templates.h"
#include "rules/score.h"
#include "store/journal.h"
#include "store/mappings.h"

static gint64 ask(Bench *bench, const char *sql)
{
  hr_db_read(bench->store);

  gint64 number = hr_db_number(bench->store, sql, "");
  OK(hr_db_leave(bench->store, &error));
  return number;
}

static void assert_same_data(const HrData *a, const HrData *b)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_assert_cmpint(hr_data_count(a, sheet), ==, hr_data_count(b, sheet));
    for (int i = 0; i < hr_data_count(a, sheet); i++) {
      g_assert_cmpint(hr_data_row(a, sheet, i)->id, ==, hr_data_row(b, sheet, i)->id);
      g_assert_true(hr_row_equal(hr_data_row(a, sheet, i), hr_data_row(b, sheet, i)));
    }
  }
}

static void assert_holds(Bench *bench, const HrData *data)
{
  g_autoptr(HrData) loaded = present_data(bench);
  assert_same_data(loaded, data);
}

static void assert_undo_label(Bench *bench, const char *expected)
{
  g_autofree char *label = hr_store_undo_label(bench->store);
  g_assert_cmpstr(label, ==, expected);
}

static void test_every_column(Bench *bench, gconstpointer unused)
{
  static const char *const samples[] = {[HR_CELL_TEXT] = "it's \"text\"; ঢাকা\n--",
                                        [HR_CELL_WHOLE] = "12",
                                        [HR_CELL_DECIMAL] = "1.25",
                                        [HR_CELL_CLOCK] = "08:30",
                                        [HR_CELL_LENGTHS] = "2+1",
                                        [HR_CELL_TIMES] = "Monday 08:00-10:00",
                                        [HR_CELL_WEEKS] = "1-7; 9",
                                        [HR_CELL_DATE] = "2027-03-26"};
  g_autoptr(HrData) data = hr_data_new();

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    const HrSheetInfo *info = hr_sheet_info(sheet);

    for (guint round = 0; round <= 8; round++) {
      const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

      for (int i = 0; i < info->n_columns; i++) {
        char **choices = (char **)info->columns[i].choices;

        if (info->columns[i].type == HR_CELL_WEEKS && round % 4 == 3)
          choices = NULL;
        if (round < 8 || (info->columns[i].flags & HR_COLUMN_REQUIRED))
          cells[i] = choices != NULL ? choices[round % g_strv_length(choices)]
                                     : samples[info->columns[i].type];
      }
      hr_data_append(data, hr_row_new(sheet, cells));
    }
  }
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Fill", &error));
  reopen(bench);
  assert_holds(bench, data);
}

static void test_templates(Bench *bench, gconstpointer unused)
{
  for (int i = 0; i < hr_templates_count(); i++) {
    g_autoptr(HrData) data = hr_template_load(hr_templates_get(i)->name, TRUE);

    OK(hr_store_save(bench->store, bench->term, NULL, data, "Template", &error));
    reopen(bench);
    assert_holds(bench, data);
  }
}

static void test_cells_are_cleaned(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = present_data(bench);

  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Bo", "", "1,5");
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Add", &error));

  g_autoptr(HrData) loaded = present_data(bench);
  g_assert_cmpstr(hr_data_row(loaded, HR_SHEET_TEACHERS, 1)->cells[HR_TEACHERS_WEIGHT], ==, "1.5");

  g_autoptr(HrData) wrong = hr_data_copy(data);
  HR_DATA_ADD(wrong, HR_SHEET_ROOMS, "202", "Theory");
  HR_DATA_ADD(wrong, HR_SHEET_TEACHERS, "Cy", "", "heavy");
  REFUSED(hr_store_save(bench->store, bench->term, data, wrong, "Wrong", &error), HR_ERROR_INPUT,
          "*Cy*heavy*");
  assert_holds(bench, loaded);
  assert_undo_label(bench, "Add");
}

static void test_only_difference(Bench *bench, gconstpointer unused)
{
  static const char *const last_step =
      "SELECT count(*) FROM journal WHERE step = (SELECT max(id) FROM steps) AND of_table <> 'terms'";
  g_autoptr(HrData) data = hr_example_load();

  OK(hr_store_save(bench->store, bench->term, NULL, data, "Example", &error));
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Nothing", &error));
  assert_undo_label(bench, "Example");

  hr_data_remove(data, HR_SHEET_TEACHING, 0);
  hr_data_insert(data, 1, hr_row_new(HR_SHEET_ROOMS, (const char *[HR_MAX_SHEET_COLUMNS]){"New"}));
  hr_data_replace(data, 2,
                  hr_row_with(hr_data_row(data, HR_SHEET_COURSES, 2), HR_COURSES_TITLE, "T"));
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Three", &error));
  g_assert_cmpint(ask(bench, last_step), ==, 3);
}

static void edit_at_random(HrData *data, GRand *random)
{
  int n = hr_data_count(data, HR_SHEET_ROOMS);
  int index = g_rand_int_range(random, 0, n);
  int kind = g_rand_int_range(random, n > 1 ? 0 : 1, 5);
  g_autofree char *name = g_strdup_printf("%u", g_rand_int(random));
  g_autoptr(HrRow) row = hr_row_ref(hr_data_row(data, HR_SHEET_ROOMS, index));

  if (kind <= 1)
    hr_data_remove(data, HR_SHEET_ROOMS, index);
  if (kind == 1)
    hr_data_insert(data, g_rand_int_range(random, 0, n), hr_row_ref(row));
  if (kind == 2)
    hr_data_replace(data, index, hr_row_with(row, HR_ROOMS_ROOM, name));
  /* Always at the front, to use up the room between positions. */
  if (kind >= 3)
    hr_data_insert(data, 0, hr_row_new(HR_SHEET_ROOMS, (const char *[HR_MAX_SHEET_COLUMNS]){name}));
}

static void test_random_edits(Bench *bench, gconstpointer unused)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GPtrArray) versions = g_ptr_array_new_with_free_func((GDestroyNotify)hr_data_unref);

  g_ptr_array_add(versions, present_data(bench));
  for (int i = 0; i < 50; i++) {
    HrData *data = hr_data_copy(versions->pdata[i]);

    for (int k = 0; k < 4; k++)
      edit_at_random(data, random);
    HR_DATA_ADD(data, HR_SHEET_TEACHERS, "So that every save is a step");
    OK(hr_store_save(bench->store, bench->term, versions->pdata[i], data, "Edit", &error));
    g_ptr_array_add(versions, data);
  }
  reopen(bench);
  for (int i = 50; i > 0; i--) {
    assert_holds(bench, versions->pdata[i]);
    OK(hr_store_undo(bench->store, NULL, &error));
  }
  reopen(bench);
  for (int i = 0; i < 50; i++) {
    assert_holds(bench, versions->pdata[i]);
    OK(hr_store_redo(bench->store, NULL, &error));
  }
  REFUSED(hr_store_redo(bench->store, NULL, &error), HR_ERROR_NOT_FOUND, "*nothing to redo*");
}

static void test_edit_ends_redo(Bench *bench, gconstpointer unused)
{
  add_room(bench, "201");
  OK(hr_store_undo(bench->store, NULL, &error));
  add_room(bench, "202");
  g_assert_null(hr_store_redo_label(bench->store));
  OK(hr_store_undo(bench->store, NULL, &error));
  assert_undo_label(bench, "Add “Spring”");
}

static void test_history_is_bounded(Bench *bench, gconstpointer unused)
{
  for (int i = 0; i < HR_KEPT_UNDO_STEPS + 5; i++)
    OK(hr_store_rename_term(bench->store, bench->term, i % 2 ? "Odd" : "Even", &error));
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM steps"), ==, HR_KEPT_UNDO_STEPS);
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM journal"), ==, HR_KEPT_UNDO_STEPS);
}

static void test_grouping(Bench *bench, gconstpointer unused)
{
  OK(hr_store_begin(bench->store, "Abandoned", &error));
  add_room(bench, "201");
  g_assert_false(hr_store_end(bench->store, FALSE, NULL));
  g_assert_cmpint(count_rooms(bench), ==, 2);

  OK(hr_store_begin(bench->store, "Both", &error));
  add_room(bench, "201");
  REFUSED(hr_store_rename_term(bench->store, bench->term, " ", &error), HR_ERROR_INPUT, "*empty*");
  add_room(bench, "202");
  OK(hr_store_end(bench->store, TRUE, &error));
  g_assert_cmpint(count_rooms(bench), ==, 4);
  assert_undo_label(bench, "Both");
  OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(count_rooms(bench), ==, 2);
}

static gint64 find(Bench *bench, const char *institution, const char *term)
{
  g_autoptr(HrEntry) entry = hr_store_find_term(bench->store, institution, term, NULL);
  return entry != NULL ? entry->id : 0;
}

static void test_terms(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = present_data(bench);
  gint64 copy = 0;
  gint64 other = 0;

  OK(copy = hr_store_add_term(bench->store, "College", "Autumn", data, &error));
  OK(other = hr_store_add_term(bench->store, "Academy", "Spring", NULL, &error));
  REFUSED(hr_store_add_term(bench->store, " COLLEGE", "spring ", NULL, &error), HR_ERROR_INPUT,
          "*already in use*");
  g_assert_cmpint(find(bench, NULL, NULL), ==, other);
  g_assert_cmpint(find(bench, "college", NULL), ==, copy);
  OK(hr_store_use_term(bench->store, bench->term, &error));
  reopen(bench);
  g_assert_cmpint(find(bench, NULL, "SPRING"), ==, bench->term);
  REFUSED(hr_store_find_term(bench->store, "Academy", "Autumn", &error), HR_ERROR_NOT_FOUND,
          "*no term “Autumn”*");

  g_autoptr(GPtrArray) terms = hr_store_terms(bench->store, 0, NULL);
  g_assert_cmpint(terms->len, ==, 3);
  g_assert_cmpstr(((HrEntry *)terms->pdata[0])->institution_name, ==, "Academy");
  g_assert_cmpstr(((HrEntry *)terms->pdata[2])->name, ==, "Autumn");

  add_room(bench, "Only in spring");
  bench->term = copy;
  g_assert_cmpint(count_rooms(bench), ==, 2);
}

/* Its points have their second class in the periods from first to last. */
static HrFront *save_run(Bench *bench, gint64 *run, int first, int last, gboolean finished)
{
  g_autoptr(HrTimetable) model = timetable_with(bench, 1);
  HrFront *front = hr_front_new(model->term);
  HrMilestone milestone = {0.5, 77, 1, {1, 2, 3, 4, 5}};

  front->method = g_strdup("anneal");
  front->seed = G_MAXUINT64;
  front->steps = 1234;
  g_array_append_val(front->history, milestone);
  for (int second = first; second <= last; second++) {
    g_autoptr(HrTimetable) timetable = hr_timetable_new(model->term, model->places);

    timetable->places[1].start = (gint16)second;
    HrTotals totals = hr_score_totals(timetable);
    g_ptr_array_add(front->points, hr_point_new(timetable, &totals));
  }
  OK(hr_store_save_run(bench->store, bench->term, run, front, finished, &error));
  return front;
}

static gint64 id_at(const HrFront *front, int index)
{
  return ((const HrPoint *)front->points->pdata[index])->id;
}

/* Gives the id of the last point. */
static gint64 add_run(Bench *bench)
{
  gint64 run = 0;
  g_autoptr(HrFront) front = save_run(bench, &run, 1, 3, TRUE);

  return id_at(front, 2);
}

static void assert_point(Bench *bench, gint64 id, int second, int n_rooms)
{
  g_autoptr(HrPoint) point = NULL;

  OK(point = hr_store_load_point(bench->store, id, &error));
  g_assert_cmpint(point->timetable->places[1].start, ==, second);
  g_assert_cmpint(point->timetable->term->n_rooms, ==, n_rooms);
  g_assert_cmpfloat(hr_totals_value(&point->totals, 0), ==, second + 1);
}

static void test_run_outlives_data(Bench *bench, gconstpointer unused)
{
  gint64 run = 0;
  g_autoptr(HrFront) saved = save_run(bench, &run, 1, 3, TRUE);
  g_autoptr(HrData) nothing = hr_data_new();
  g_autoptr(HrFront) loaded = NULL;

  OK(hr_store_save(bench->store, bench->term, NULL, nothing, "Clear", &error));
  reopen(bench);
  OK(loaded =
         hr_store_load_run(bench->store, hr_store_last_run(bench->store, bench->term), &error));
  assert_same_data(loaded->term->data, saved->term->data);
  g_assert_cmpuint(loaded->seed, ==, G_MAXUINT64);
  g_assert_cmpint(loaded->steps, ==, 1234);
  g_assert_cmpint(g_array_index(loaded->history, HrMilestone, 0).best[4], ==, 5);
  g_assert_cmpint(loaded->points->len, ==, 3);
  for (int i = 0; i < 3; i++) {
    g_assert_cmpint(id_at(loaded, i), ==, id_at(saved, i));
    assert_point(bench, id_at(saved, i), i + 1, 2);
  }
}

static void test_run_saved_as_it_goes(Bench *bench, gconstpointer unused)
{
  gint64 run = 0;

  hr_front_unref(save_run(bench, &run, 1, 2, FALSE));

  g_autoptr(HrFront) early = hr_store_load_run(bench->store, run, NULL);
  OK(hr_store_choose(bench->store, bench->term, id_at(early, 0), &error));

  g_autoptr(HrFront) late = save_run(bench, &run, 2, 3, TRUE);
  g_autoptr(GPtrArray) runs = hr_store_runs(bench->store, bench->term, NULL);
  g_assert_cmpint(runs->len, ==, 1);
  g_assert_cmpint(((HrRunInfo *)runs->pdata[0])->n_points, ==, 2);
  g_assert_true(((HrRunInfo *)runs->pdata[0])->finished);
  g_assert_cmpint(id_at(late, 0), ==, id_at(early, 1));
  assert_point(bench, hr_store_chosen(bench->store, bench->term), 1, 2);
}

static void outdate_everything(Bench *bench)
{
  for (int i = 0; i <= HR_KEPT_RUNS; i++)
    add_run(bench);
}

static void test_pruning(Bench *bench, gconstpointer unused)
{
  gint64 once_chosen = add_run(bench);
  gint64 named = add_run(bench);

  OK(hr_store_choose(bench->store, bench->term, once_chosen, &error));
  OK(hr_store_name_point(bench->store, named, "Draft", &error));
  OK(hr_store_choose(bench->store, bench->term, named, &error));
  add_room(bench, "201");

  gint64 forgotten = add_run(bench);
  add_room(bench, "202");
  outdate_everything(bench);
  reopen(bench);
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM runs"), ==, HR_KEPT_RUNS);
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM snapshots"), ==, 2);
  REFUSED(hr_store_load_point(bench->store, forgotten, &error), HR_ERROR_NOT_FOUND,
          "*no timetable*");
  for (int i = 0; i < 3; i++)
    OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(hr_store_chosen(bench->store, bench->term), ==, once_chosen);
  assert_point(bench, once_chosen, 3, 2);
  assert_point(bench, named, 3, 2);
}

static void test_undo_after_pruning(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrTimetable) first = timetable_with(bench, 1);
  gint64 point = 0;

  OK(point = hr_store_add_point(bench->store, bench->term, first, HR_ORIGIN_HAND, "Move", &error));
  add_room(bench, "201");

  g_autoptr(HrTimetable) second = timetable_with(bench, 2);
  OK(hr_store_replace_point(bench->store, point, second, "Move", &error));
  OK(hr_store_delete_point(bench->store, point, &error));
  add_room(bench, "202");
  outdate_everything(bench);
  reopen(bench);
  for (int i = 0; i < 2; i++)
    OK(hr_store_undo(bench->store, NULL, &error));
  assert_point(bench, point, 2, 3);
  OK(hr_store_undo(bench->store, NULL, &error));
  assert_point(bench, point, 1, 2);
}

static void test_undo_deletion(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = present_data(bench);
  g_autoptr(HrEntry) entry = hr_store_term(bench->store, bench->term, NULL);
  gint64 point = add_run(bench);
  gint64 about = 0;

  OK(hr_store_publish(bench->store, bench->term, point, &error));
  OK(hr_store_name_point(bench->store, point, "Final", &error));
  OK(hr_store_delete_institution(bench->store, entry->institution, &error));
  for (int round = 0; round < 2; round++) {
    g_assert_cmpint(ask(bench, "SELECT count(*) FROM points"), ==, 0);
    REFUSED(hr_store_load(bench->store, bench->term, &error), HR_ERROR_NOT_FOUND, "*deleted*");
    reopen(bench);
    assert_undo_label(bench, "Delete “College”");
    OK(hr_store_undo(bench->store, &about, &error));
    g_assert_cmpint(about, ==, bench->term);
    assert_holds(bench, data);
    g_assert_cmpint(hr_store_published(bench->store, bench->term), ==, point);
    g_assert_cmpint(ask(bench, "SELECT point FROM point_names"), ==, point);
    assert_point(bench, point, 3, 2);
    OK(hr_store_redo(bench->store, &about, &error));
    g_assert_cmpint(about, ==, 0);
  }
}

static void test_redo_brings_runs(Bench *bench, gconstpointer unused)
{
  gint64 point = add_run(bench);

  OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM institutions"), ==, 0);
  OK(hr_store_redo(bench->store, NULL, &error));
  assert_point(bench, point, 3, 2);
}

static void test_point_guards(Bench *bench, gconstpointer unused)
{
  gint64 point = add_run(bench);
  gint64 other = hr_store_add_term(bench->store, "College", "Autumn", NULL, NULL);

  REFUSED(hr_store_choose(bench->store, other, point, &error), HR_ERROR_INPUT, "*another term*");
  REFUSED(hr_store_delete_point(bench->store, point, &error), HR_ERROR_INPUT, "Only a timetable*");
  OK(hr_store_name_point(bench->store, point, "Final", &error));
  REFUSED(hr_store_name_point(bench->store, point - 1, "final", &error), HR_ERROR_INPUT,
          "*in use*");

  g_autoptr(GPtrArray) listed = hr_store_timetables(bench->store, bench->term, NULL);
  g_assert_cmpint(listed->len, ==, 1);
  g_assert_cmpstr(((HrPointInfo *)listed->pdata[0])->name, ==, "Final");
}

static void test_mappings(Bench *bench, gconstpointer unused)
{
  OK(hr_store_save_mapping(bench->store, "Lehrplan", "old", &error));
  OK(hr_store_save_mapping(bench->store, "Rooms", "rooms", &error));
  OK(hr_store_save_mapping(bench->store, "Gone", "gone", &error));
  OK(hr_store_save_mapping(bench->store, "lehrplan", "new", &error));
  OK(hr_store_save_mapping(bench->store, "gone", NULL, &error));
  reopen(bench);

  g_autoptr(GPtrArray) mappings = hr_store_mappings(bench->store, NULL);
  g_assert_cmpint(mappings->len, ==, 2);
  g_assert_cmpstr(((HrSavedMapping *)mappings->pdata[0])->text, ==, "new");
}

static gpointer save_runs(gpointer bench)
{
  outdate_everything(bench);
  return NULL;
}

static void test_threads(Bench *bench, gconstpointer unused)
{
  GThread *search = g_thread_new("search", save_runs, bench);

  for (int i = 0; i < 20; i++) {
    g_autofree char *name = g_strdup_printf("Room %d", i);
    add_room(bench, name);
  }
  g_thread_join(search);
  for (int i = 0; i < 20; i++)
    OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(count_rooms(bench), ==, 2);
  g_assert_cmpint(ask(bench, "SELECT count(*) FROM points"), ==, 3 * HR_KEPT_RUNS);
}

int main(int argc, char **argv)
{
  init_tests(&argc, &argv);
  ADD("/data/every-column-and-choice-loads-back-exactly", test_every_column);
  ADD("/data/every-template-loads-back-exactly", test_templates);
  ADD("/data/cells-are-cleaned-or-the-whole-save-is-refused", test_cells_are_cleaned);
  ADD("/data/only-the-difference-is-written", test_only_difference);
  ADD("/undo/random-edits-are-undone-and-redone-across-restarts", test_random_edits);
  ADD("/undo/a-new-edit-ends-redo", test_edit_ends_redo);
  ADD("/undo/the-history-is-bounded", test_history_is_bounded);
  ADD("/undo/grouped-writes-are-one-step-or-none", test_grouping);
  ADD("/undo/a-deleted-institution-comes-back-with-its-timetables", test_undo_deletion);
  ADD("/undo/redoing-a-new-term-brings-back-its-runs", test_redo_brings_runs);
  ADD("/undo/pruning-spares-what-undo-needs", test_undo_after_pruning);
  ADD("/terms/are-found-by-name-and-last-use-and-own-their-data", test_terms);
  ADD("/runs/load-back-after-the-data-is-gone", test_run_outlives_data);
  ADD("/runs/saving-again-keeps-ids-and-the-choice", test_run_saved_as_it_goes);
  ADD("/runs/old-ones-go-but-what-was-ever-chosen-stays", test_pruning);
  ADD("/runs/are-saved-on-one-thread-while-another-edits", test_threads);
  ADD("/points/misuse-is-refused", test_point_guards);
  ADD("/mappings/are-replaced-and-forgotten-by-name", test_mappings);
  return g_test_run();
}
