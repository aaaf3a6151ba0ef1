/* Advice on real terms, which are not ours to ship. */
#include "../model/fixture.h"
#include "../support/paths.h"

#include "adjust/replan.h"
#include "diagnose/check.h"
#include "formats/itc/itc.h"
#include "formats/tables/file.h"
#include "jobs/import.h"
#include "methods/solve.h"

static HrImport *import_from(const char *source, const char *timetable)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) notes = hr_notes_new();
  HrImport *import = hr_import_read(NULL, (const char *[]){source, timetable, NULL},
                                    &(HrImportOptions){0}, notes, &error);

  g_assert_no_error(error);
  return import;
}

static void assert_no_obstacle(const char *source)
{
  g_autoptr(HrImport) import = import_from(source, NULL);
  g_autoptr(GPtrArray) notes = hr_check(import->term);
  g_autofree char *obstacles = notes_text(notes, HR_NOTE_OBSTACLE);

  g_assert_cmpstr(obstacles, ==, "");
}

static int check_instances_below(const char *folder)
{
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  int n = 0;

  for (const char *name = NULL; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    gboolean instance = hr_file_has_extension(path, ".ctt") ||
                        hr_file_has_extension(path, ".ectt") || hr_file_has_extension(path, ".tim");

    if (instance)
      assert_no_obstacle(path);
    n += instance ? 1 : check_instances_below(path);
  }
  return n;
}

static void no_benchmark_instance_has_an_obstacle(void)
{
  g_autofree char *folder = hr_test_reference_path("benchmarks");

  if (folder != NULL)
    g_assert_cmpint(check_instances_below(folder), >, 0);
}

static void a_real_department_is_mended_near_its_committee_timetable(void)
{
  g_autofree char *folder = hr_test_reference_path("terms/aust");
  g_autofree char *table = hr_test_reference_path("terms/aust-committee.csv");

  if (folder == NULL || table == NULL)
    return;
  assert_no_obstacle(folder);

  g_autoptr(HrImport) import = import_from(folder, table);
  const HrTimetable *committee = import->timetables->pdata[0];
  g_autoptr(HrTimetable) start = NULL;
  g_autoptr(HrTerm) term = hr_replan_term(import->term->data, committee, &start, NULL);
  HrSolveOptions options = {.steps = 500000, .seed = 1, .threads = 2, .start = start};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);
  const HrPoint *nearest = front->points->pdata[hr_front_best(front, hr_replan_objective(term))];
  g_autoptr(GPtrArray) changes = hr_changes_new(committee, nearest->timetable);

  g_test_message("%u changes", changes->len);
  g_assert_cmpint(term->n_classes, ==, 397);
  g_assert_cmpint(import->term->notes->len, ==, 0);
  g_assert_true(hr_totals_valid(&nearest->totals));
  /* The three classes that it lacks are added, not moved. */
  g_assert_cmpint(changes->len, ==,
                  nearest->totals.values[hr_replan_objective(term)] / HR_VALUE_ONE + 3);
  g_assert_cmpint(changes->len, <, term->n_classes / 2);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(no_benchmark_instance_has_an_obstacle);
  ADD_TEST(a_real_department_is_mended_near_its_committee_timetable);
  return g_test_run();
}
