#include "../../support/random-term.h"
#include "../../support/scratch.h"
#include "base/error.h"
#include "base/text.h"
#include "engine/clock/dividing.h"
#include "formats/import/assistant.h"
#include "formats/sheets/sheets.h"
#include "formats/sheets/timetable-table.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"

#include <locale.h>
#include <string.h>

static char *scratch(const char *name)
{
  return g_build_filename(hr_test_scratch(), name, NULL);
}

static void assert_same_rows(const HrData *a, const HrData *b)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_assert_cmpint(hr_data_count(a, sheet), ==, hr_data_count(b, sheet));
    for (int i = 0; i < hr_data_count(a, sheet); i++)
      for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++)
        g_assert_cmpstr(hr_data_row(a, sheet, i)->cells[column], ==,
                        hr_data_row(b, sheet, i)->cells[column]);
  }
}

/* The one folder is written again and again, so sheets left from the term before would show. */
static void assert_comes_back(const HrData *data)
{
  for (int workbook = 0; workbook < 2; workbook++) {
    g_autofree char *path = scratch(workbook ? "term.xlsx" : "term");
    g_autoptr(GPtrArray) notes = hr_notes_new();
    g_autoptr(GError) error = NULL;

    (workbook ? hr_sheets_write_workbook : hr_sheets_write_folder)(data, path, &error);
    g_assert_no_error(error);

    g_autoptr(HrPreview) preview =
        hr_assistant_import(NULL, (const char *[]){path, NULL}, NULL, notes, &error);
    g_assert_no_error(error);
    g_assert_true(hr_preview_is_plain(preview));
    g_assert_cmpint(notes->len, ==, 0);
    assert_same_rows(data, preview->data);
  }
}

static void test_templates(void)
{
  g_autoptr(HrData) example = hr_example_load();

  assert_comes_back(example);
  for (int i = 0; i < 2 * hr_templates_count(); i++) {
    g_autoptr(HrData) data = hr_template_load(hr_templates_get(i / 2)->name, i % 2);

    assert_comes_back(data);
  }
}

static void test_awkward_names(void)
{
  static const char *const names[] = {"=2+2",       "'=x",     "-5",   "@home", "007",
                                      "1E3",        "TBA",     "a;b",  "\"Q\"", "x, y",
                                      "A <i>&amp;", "_x0041_", "নীলা", "نور",   NULL};
  g_autoptr(HrData) data = hr_template_load("compact", FALSE);
  g_autofree char *list = hr_list_join(names);

  for (int i = 0; names[i] != NULL; i++) {
    HR_DATA_ADD(data, HR_SHEET_TEACHERS, names[i], "", "1.125");
    HR_DATA_ADD(data, HR_SHEET_ROOMS, names[i]);
    HR_DATA_ADD(data, HR_SHEET_PREFERENCES, names[i], "Monday", "", "", "avoid");
  }
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Senate", "", "", list, [HR_CLASSES_ROOMS] = list);
  hr_data_set_setting(data, "heading", "Two\nlines");
  assert_comes_back(data);
}

static void test_template_workbook(void)
{
  g_autofree char *path = scratch("empty.xlsx");
  g_autoptr(HrData) example = hr_example_load();
  g_autoptr(GPtrArray) notes = hr_notes_new();

  g_assert_true(hr_sheets_write_template(path, NULL));

  g_autoptr(HrPreview) preview =
      hr_assistant_import(example, (const char *[]){path, NULL}, NULL, notes, NULL);
  const HrMapping *guide = preview->mappings->pdata[0];
  g_assert_cmpint(preview->mappings->len, ==, HR_N_SHEETS + 1);
  g_assert_cmpint(guide->table->n_rows, >, HR_N_SHEETS);
  g_assert_cmpint(notes->len, ==, 0);
  assert_same_rows(example, preview->data);
}

static void test_single_sheet(void)
{
  g_autofree char *path = scratch("Rooms.CSV");
  g_autoptr(GError) error = NULL;
  g_autoptr(HrData) base = hr_data_new();
  const char *paths[] = {path, NULL};

  g_assert_true(g_file_set_contents(path, "Spring\n\n SEATS ;room\n4E+01;A\nmany;B\n", -1, NULL));
  g_assert_null(hr_assistant_import(NULL, paths, NULL, NULL, &error));
  g_assert_cmpstr(error->message, ==, "Rooms.CSV, row 5: Seats: “many” is not a number.");
  g_assert_true(g_file_set_contents(path, "Spring\n\n SEATS ;room\n4E+01;A\n", -1, NULL));
  HR_DATA_ADD(base, HR_SHEET_ROOMS, "A", "Lab", "10");

  g_autoptr(HrPreview) preview = hr_assistant_import(base, paths, NULL, NULL, NULL);
  const HrRow *room = hr_data_row(preview->data, HR_SHEET_ROOMS, 0);
  g_assert_cmpstr(room->cells[HR_ROOMS_SEATS], ==, "40");
  g_assert_cmpstr(room->cells[HR_ROOMS_KIND], ==, "Lab");
}

static void assert_timetable_comes_back(const HrData *data, HrRandom *random)
{
  g_autofree char *path = scratch("mine.csv");
  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  g_autoptr(GError) error = NULL;

  for (int c = 0; c < term->n_classes; c++) {
    HrBooking booking = term->classes[c].pin.start != HR_NONE
                            ? hr_booking_of_place(term->classes[c].pin)
                            : hr_test_random_booking(term, c, random);

    if (booking.start != HR_NONE && hr_term_is_own_start(term, c, booking.start))
      hr_booking_put(term, timetable->places, c, &booking);
  }
  g_assert_true(hr_timetable_write_csv(timetable, path, NULL));

  /* The table has no students, so those of parallel classes are divided afresh. */
  g_autoptr(HrTimetable) divided = hr_timetable_divide(timetable);
  g_autoptr(HrTimetable) back = hr_assistant_read_timetable(term, path, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpmem(back->places, term->n_places * sizeof(HrPlace), divided->places,
                  term->n_places * sizeof(HrPlace));
}

static void test_timetables(void)
{
  HrRandom random = hr_random_new(1, 0);

  for (int i = 0; i < 20 + hr_templates_count(); i++) {
    g_autoptr(HrData) data = i < hr_templates_count()
                                 ? hr_template_load(hr_templates_get(i)->name, TRUE)
                                 : hr_test_random_data(&random, i % 2);

    assert_timetable_comes_back(data, &random);
  }
}

int main(int argc, char **argv)
{
  setlocale(LC_ALL, "C.UTF-8");
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/export/every-template-comes-back-exactly", test_templates);
  g_test_add_func("/export/awkward-names-come-back-exactly", test_awkward_names);
  g_test_add_func("/export/the-empty-workbook-imports-nothing", test_template_workbook);
  g_test_add_func("/export/timetables-come-back-exactly", test_timetables);
  g_test_add_func("/read/a-sheet-gives-its-columns-or-names-the-fault", test_single_sheet);
  return g_test_run();
}
