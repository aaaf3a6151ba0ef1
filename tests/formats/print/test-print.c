#include "../../support/paths.h"
#include "../../support/random-term.h"
#include "../../support/scratch.h"
#include "../../support/terms.h"
#include "base/error.h"
#include "base/output.h"
#include "base/text.h"
#include "college.h"
#include "formats/print/caption.h"
#include "formats/print/document.h"
#include "formats/print/export.h"
#include "formats/print/grid.h"
#include "model/sheets/edit.h"
#include "rules/catalogue.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <sys/resource.h>

#define ADD(data, sheet, ...) HR_DATA_ADD(data, HR_SHEET_##sheet, __VA_ARGS__)

static const char *const awkward_names[] = {
    "=1+2",
    "Q&A <i>Desk</i>",
    "history",
    "'D'Arcy: Guest [Autumn]?'",
    "Joana Inês Figueiredo Magalhães de Sousa e Brito",
    "Joana Inês Figueiredo Magalhães de Sousa e Lima",
    "অধ্যাপক করিম",
    "أستاذ سمير",
    "Index",
};

/* For the leak sanitizer: Fontconfig keeps its settings, and libxlsxwriter 1.1 loses a copy of each
 * drop-down's formula. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
  return "leak:libfontconfig\nleak:lxw_strdup\n";
}

static char *scratch(const char *name)
{
  return g_build_filename(hr_test_scratch(), name, NULL);
}

static int count_files(const char *folder)
{
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  int n = 0;

  while (g_dir_read_name(dir) != NULL)
    n++;
  return n;
}

static char *read_back(const char *path)
{
  g_autofree char *script = hr_test_source_path("tests/formats/print/read-back.py");
  const char *argv[] = {"/usr/bin/python3", script, path, NULL};
  g_autoptr(GError) error = NULL;
  char *facts = NULL;
  int status = 0;

  g_spawn_sync(NULL, (char **)argv, NULL, 0, NULL, NULL, &facts, NULL, &status, &error);
  g_assert_no_error(error);
  g_assert_cmpint(status, ==, 0);
  return facts;
}

G_GNUC_PRINTF(2, 3) static void assert_has(const char *facts, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *wanted = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (strstr(facts, wanted) == NULL)
    g_error("no “%s” in:\n%s", wanted, facts);
}

/* settings are names and values in turn. */
static HrPrintOptions *options_with(const char *const *settings)
{
  HrPrintOptions *options = hr_print_options_new(NULL, "Arts & Games", "Spring");

  for (int i = 0; settings[i] != NULL; i += 2)
    g_assert_true(hr_print_options_set(options, settings[i], settings[i + 1], NULL));
  return options;
}

#define OPTIONS(...) options_with((const char *[]){__VA_ARGS__, NULL})
#define DATES "first day", "2027-03-02", "last day", "2027-03-29"

static char *export_and_read(const HrTimetable *timetable, const HrPrintOptions *options,
                             const char *name)
{
  g_autofree char *path = scratch(name);
  g_autoptr(GError) error = NULL;

  if (g_str_has_suffix(name, ".xlsx"))
    hr_export_xlsx(timetable, options, path, &error);
  else if (g_str_has_suffix(name, ".pdf"))
    hr_export_pdf(timetable, options, path, &error);
  else
    hr_export_ics(timetable, options, path, NULL, &error);
  g_assert_no_error(error);
  return read_back(path);
}

static void assert_tiles(const HrGrid *grid)
{
  g_autofree int *covered = g_new0(int, grid->n_rows * grid->n_columns);

  for (guint i = 0; i < grid->cells->len; i++) {
    HrRange range = g_array_index(grid->cells, HrGridCell, i).range;
    g_assert_true(range.n_rows > 0 && range.row + range.n_rows <= grid->n_rows);
    g_assert_true(range.n_columns > 0 && range.column + range.n_columns <= grid->n_columns);
    for (int row = range.row; row < range.row + range.n_rows; row++)
      for (int column = range.column; column < range.column + range.n_columns; column++)
        covered[row * grid->n_columns + column]++;
  }
  for (int i = 0; i < grid->n_rows * grid->n_columns; i++)
    g_assert_cmpint(covered[i], ==, 1);
}

static void assert_week(const HrTimetable *timetable, const HrGrid *grid, HrOwner owner)
{
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
  int missing = 0;

  assert_tiles(grid);
  for (guint i = 0; i < classes->len; i++)
    missing += timetable->places[g_array_index(classes, int, i)].start != HR_NONE;
  for (guint i = 0; i < grid->cells->len; i++) {
    const HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);
    if (cell->role != HR_GRID_CLASS)
      continue;
    HrRange first = grid->periods[timetable->places[cell->class_index].start];
    g_assert_true(cell->range.row >= first.row && cell->range.row < first.row + first.n_rows);
    g_assert_true(cell->range.column >= first.column &&
                  cell->range.column < first.column + first.n_columns);
    missing--;
  }
  g_assert_cmpint(missing, ==, 0);
}

static void test_grids_tile(void)
{
  for (guint64 seed = 1; seed <= 30; seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrData) data = hr_test_random_data(&random, seed % 3 == 0);
    g_autoptr(HrTimetable) timetable = hr_test_empty_timetable(data);
    const HrTerm *term = timetable->term;
    for (int c = 0; c < term->n_classes; c++)
      timetable->places[c] = hr_test_random_place(term, &random);

    g_autoptr(HrLayout) layout = hr_layout_new(timetable);
    for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
      g_autoptr(GArray) owners = hr_owners_list(term, kind);
      g_autoptr(HrGrid) master = hr_grid_new_master(layout, owners, 1, term->n_days - 1);
      assert_tiles(master);
      for (guint i = 0; i < owners->len; i++) {
        HrOwner owner = g_array_index(owners, HrOwner, i);
        g_autoptr(HrGrid) week = hr_grid_new_week(layout, owner, seed % 2 == 0);
        assert_week(timetable, week, owner);
      }
    }
  }
}

static int count_clashes(const HrTimetable *timetable)
{
  g_autoptr(HrLayout) layout = hr_layout_new(timetable);
  g_autoptr(HrGrid) grid = hr_grid_new_week(layout, (HrOwner){HR_OWNER_SECTION, 0}, FALSE);
  int n = 0;

  for (guint i = 0; i < grid->cells->len; i++)
    n += g_str_has_suffix(g_array_index(grid->cells, HrGridCell, i).text, "\nClash!");
  return n;
}

static void test_clashes_are_marked(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();

  g_assert_cmpint(count_clashes(timetable), ==, 0);
  hr_test_place(timetable, "BIO", 1, 1, 1);
  g_assert_cmpint(count_clashes(timetable), ==, 2);
  hr_test_place(timetable, "ETH", 0, 4, HR_NONE);
  g_assert_cmpint(count_clashes(timetable), ==, 4);
}

static void test_colours_are_light(void)
{
  for (int i = 0; i < HR_N_COLOURS; i++) {
    guint32 c = hr_grid_colour(i);
    g_assert_cmpfloat(0.3 * (c >> 16) + 0.59 * (c >> 8 & 0xFF) + 0.11 * (c & 0xFF), >, 220);
  }
}

static void test_workbook(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS("paper", "Letter", "master", "rooms");
  g_autofree char *facts = export_and_read(timetable, options, "a.xlsx");
  static const char *const wanted[] = {
      "sheet|1A|landscape|1|one page|ltr|",
      "cell|1A|s|Arts & Games · Spring\n",
      "at|1A|Tuesday|10:00|11:00|ALG/007/Ada\n",
      "at|1A|Monday|08:00|10:00|BIO/1A1 · L1/Ada\n",
      "at|1A|Monday|09:00|11:00|BIO/1A2 · L2/Ben\n",
      "at|1A|Monday|11:00|12:00|Lunch\n",
      "at|1A|Monday|12:00|13:00|DEB/007/Ben/Even weeks\n",
      "at|1A|Friday|09:15|10:45|CAD/L1/Odd weeks: 1A1/Even weeks: 1A2\n",
      "at|Ada|Tuesday|10:00|11:00|ALG/1A · 007\n",
      "at|L2|Monday|09:00|11:00|BIO/1A2/Ben\n",
      "at|Rooms, Monday–Friday|007|10:00|11:00|ALG/1A\n",
      "cell|1A|s|Hours a week: 7 in all, 4.25 for the average group\n",
      "cell|Ben|s|Hours a week: 2.5\n",
      "cell|1A|s|Not placed: ETH for 1A\n",
      "cell|1A|s|BIO  Biology – Ada, Ben\n",
      "link|007|'007'!A1\n",
      "sheet|All classes|landscape|1|flows|ltr|A1:J7|",
      "row|All classes|ALG|1A|Tuesday|10:00|007|11:00|Algebra, Sets & Logic|Ada||\n",
      "row|All classes|ETH|1A|||||Ethics|||\n",
      "link|Teaching loads|'Teaching loads'!A1\n",
      "row|Teaching loads|Ada||3|2|2|3||ALG, BIO\n",
      "cell|Teaching loads|n|2.5\n",
      "row|Room use|L2|Lab||2|1|22|\n",
  };

  g_assert_true(g_str_has_prefix(facts, "sheet|Index|"));
  for (guint i = 0; i < G_N_ELEMENTS(wanted); i++)
    assert_has(facts, "%s", wanted[i]);
}

static void test_awkward_names(void)
{
  g_autoptr(HrData) data = hr_test_college();
  g_autoptr(HrPrintOptions) options = OPTIONS("by", "teacher,room");

  for (guint i = 0; i < G_N_ELEMENTS(awkward_names); i++) {
    ADD(data, TEACHERS, awkward_names[i]);
    ADD(data, CLASSES, awkward_names[i], "", "", awkward_names[i], "Theory", "1");
  }
  g_autoptr(HrTimetable) timetable = hr_test_empty_timetable(data);
  for (int i = 0; i < (int)G_N_ELEMENTS(awkward_names); i++)
    timetable->places[hr_term_find_class(timetable->term, awkward_names[i])] = (HrPlace){i, 0};

  g_autofree char *book = export_and_read(timetable, options, "a.xlsx");
  g_autofree char *pdf = export_and_read(timetable, options, "a.pdf");
  for (guint i = 0; i < G_N_ELEMENTS(awkward_names); i++) {
    assert_has(book, "link|%s|'", awkward_names[i]);
    assert_has(book, "|s|%s/007\n", awkward_names[i]);
    if (g_str_is_ascii(awkward_names[i]))
      assert_has(pdf, "Spring %s Teacher", awkward_names[i]);
  }
  assert_has(book, "link|history|'history (2)'!A1");
  assert_has(book, "Sousa e Lima|'Joana Inês Figueiredo Magal (2)'!A1");
  assert_has(book, "|'`D''Arcy- Guest (Autumn)-`'!A1");
  g_assert_null(strstr(book, "|f|"));
}

static void test_enrolments_alone(void)
{
  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(HrPrintOptions) options = OPTIONS("by", "section");

  hr_test_add_day(data, "Day 1", 9 * 60, 60, 1, HR_NONE);
  ADD(data, ROOMS, "R", "Hall");
  ADD(data, COURSES, "E1");
  ADD(data, PARTS, "E1", "", "Hall", "1", "all together");
  ADD(data, ENROLMENTS, "Sam", "E1");
  g_autoptr(HrTimetable) timetable = hr_test_empty_timetable(data);
  hr_test_place(timetable, "E1", 0, 0, 0);

  g_autofree char *facts = export_and_read(timetable, options, "a.xlsx");
  assert_has(facts, "at|Sam|Day 1|09:00|10:00|E1/R\n");
}

static void test_empty_term(void)
{
  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(HrPrintOptions) options = OPTIONS("master", "room", "days", "across");
  g_autofree char *path = scratch("a.pdf");
  g_autoptr(GError) error = NULL;

  ADD(data, ROOMS, "R", "Hall");
  g_autoptr(HrTimetable) timetable = hr_test_empty_timetable(data);
  g_autofree char *without = export_and_read(timetable, options, "a.xlsx");
  g_assert_null(strstr(without, "sheet|R|"));

  options->empty_weeks = TRUE;
  g_autofree char *facts = export_and_read(timetable, options, "a.xlsx");
  assert_has(facts, "cell|R|s|Hours a week: 0\n");

  options->by = 0;
  g_assert_false(hr_export_pdf(timetable, options, path, &error));
  g_assert_error(error, HR_ERROR, HR_ERROR_INPUT);
}

static void test_pdf(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options =
      OPTIONS("heading", "Class routine", "effective from", "2 March", "signatures", "Dean; Head",
              "paper", "a3", "days", "across");

  g_assert_true(hr_print_options_set_only(options, timetable->term,
                                          (const char *[]){"ada", "1A", NULL}, NULL));
  g_autofree char *facts = export_and_read(timetable, options, "a.pdf");
  assert_has(facts, "page|2|1191|842\n");
  g_assert_null(strstr(facts, "page|3|"));
  assert_has(facts, "text|2|Arts & Games · Spring Class routine Ada Teacher · Effective from 2 M");
  assert_has(facts, "Odd weeks: 1A1");
  assert_has(facts, "word|1|Monday|left\n");
  assert_has(facts, "word|1|Friday|right\n");
  assert_has(facts, "word|2|Dean|left\n");
  assert_has(facts, "word|2|Head|right\n");
}

static void test_right_to_left(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();

  g_setenv("LANGUAGE", "ar", TRUE);
  g_autoptr(HrPrintOptions) options = OPTIONS("by", "section");
  g_setenv("LANGUAGE", "", TRUE);

  g_autofree char *book = export_and_read(timetable, options, "a.xlsx");
  g_autofree char *pdf = export_and_read(timetable, options, "a.pdf");
  assert_has(book, "sheet|1A|landscape|9|one page|rtl|");
  assert_has(pdf, "word|1|Monday|right\n");
}

static void test_master_is_split(void)
{
  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(HrPrintOptions) options = OPTIONS("by", "none", "master", "room");

  hr_test_add_day(data, "Monday", 8 * 60, 30, 12, HR_NONE);
  hr_test_add_day(data, "Tuesday", 8 * 60, 30, 12, HR_NONE);
  for (int i = 1; i <= 24; i++) {
    g_autofree char *name = g_strdup_printf("R%d", i);
    ADD(data, ROOMS, name, "Hall");
  }

  g_autoptr(HrTimetable) timetable = hr_test_empty_timetable(data);
  g_autofree char *pdf = export_and_read(timetable, options, "a.pdf");
  g_autofree char *book = export_and_read(timetable, options, "a.xlsx");
  for (int i = 1; i <= 24; i++) {
    assert_has(pdf, "word|%d|R%d|", i <= 12 ? 1 : 2, i);
    assert_has(pdf, "word|%d|R%d|", i <= 12 ? 3 : 4, i);
  }
  assert_has(pdf, "word|4|Tuesday|");
  assert_has(pdf, "word|4|13:30|");
  assert_has(book, "sheet|Rooms, Tuesday|landscape|9|flows|ltr|None|1\n");
}

static void test_calendar(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS(DATES, "time zone", "europe/lisbon");
  g_autofree char *facts = export_and_read(timetable, options, "a.ics");

  assert_has(facts, "zone|Europe/Lisbon\nevents|5\n");
  assert_has(facts,
             "ALG Algebra, Sets & Logic (1A)|007|10:00+0000|11:00|03-02 03-09 03-16 03-23\n");
  assert_has(facts, "BIO Biology (1A1)|L1|08:00+0000|10:00|03-08 03-15 03-22 03-29\n");
  assert_has(facts, "DEB Debating (1A)|007|12:00+0000|13:00|03-08 03-22\n");
  assert_has(facts, "CAD Drawing (1A)|L1|09:15+0000|10:45|03-05 03-12 03-19 03-26\n");
}

static void test_calendar_for_each_group(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS(DATES, "time zone", "Asia/Dhaka", "by", "group");
  g_autofree char *folder = scratch("calendars");
  g_autofree char *second = scratch("calendars/1A2.ics");

  g_assert_true(hr_export_ics_folder(timetable, options, folder, NULL, NULL));
  g_assert_cmpint(count_files(folder), ==, 2);
  g_autofree char *facts = read_back(second);
  assert_has(facts, "events|4\n");
  assert_has(facts, "CAD Drawing (1A)|L1|09:15+0600|10:45|03-12 03-26\n");
}

static void test_calendar_says_what_it_assumed(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS("first day", "2027-03-06", "time zone", "UTC");
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autofree char *path = scratch("a.ics");

  g_assert_true(hr_export_ics(timetable, options, path, notes, NULL));
  g_assert_cmpint(notes->len, ==, 1);
  /* The term opens on a Saturday, so 8 March is in its first week. */
  g_autofree char *facts = read_back(path);
  assert_has(facts, "DEB Debating (1A)|007|12:00+0000|13:00|03-15 03-29 ");

  g_assert_true(hr_print_options_set(options, "last day", "2027-03-01", NULL));
  g_assert_false(hr_export_ics(timetable, options, path, NULL, NULL));
}

static int count(const char *text, const char *part)
{
  g_auto(GStrv) pieces = g_strsplit(text, part, -1);

  return (int)g_strv_length(pieces) - 1;
}

static char *calendar_text(const HrTimetable *timetable, const HrPrintOptions *options)
{
  g_autofree char *path = scratch("a.ics");
  char *text = NULL;

  g_assert_true(hr_export_ics(timetable, options, path, NULL, NULL));
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

static void test_calendar_follows_renaming(void)
{
  g_autoptr(HrTimetable) first = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS(DATES);
  g_autoptr(HrData) data = hr_data_copy(first->term->data);

  g_assert_true(
      hr_print_options_set_only(options, first->term, (const char *[]){"Ada", NULL}, NULL));
  g_autofree char *before = calendar_text(first, options);

  /* A new course takes the name that the renamed one had. */
  hr_data_rename(data, HR_NAMES_COURSE, "ALG", "SET");
  hr_data_rename(data, HR_NAMES_TEACHER, "Ada", "Ida");
  ADD(data, COURSES, "ALG", "Algorithms", "First", "Theory", "1");
  ADD(data, TEACHING, "ALG", "1A", "Ida");
  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrTimetable) second = hr_timetable_carry(first, term);
  hr_test_place(second, "ALG", 0, 5, 0);
  hr_print_options_add_version(options, 1, 0, first);
  g_assert_true(hr_print_options_set_only(options, term, (const char *[]){"Ida", NULL}, NULL));

  g_autofree char *after = calendar_text(second, options);
  g_autofree char *id = g_strndup(strstr(before, "UID:"), 45);
  g_assert_cmpint(count(before, "UID:"), ==, 2);
  g_assert_cmpint(count(after, "UID:"), ==, 3);
  g_assert_cmpint(count(after, "CANCELLED"), ==, 0);
  g_assert_true(g_str_has_prefix(strstr(strstr(after, id), "SUMMARY:"), "SUMMARY:SET "));
}

static void test_changes(void)
{
  g_autoptr(HrTimetable) before = hr_test_college_timetable();
  g_autoptr(HrTimetable) after = hr_timetable_new(before->term, before->places);
  g_autoptr(HrPrintOptions) options = OPTIONS("paper", "a4");
  g_autofree char *book = scratch("a.xlsx");
  g_autofree char *pdf = scratch("a.pdf");

  hr_print_options_add_version(options, 3, 0, before);
  hr_test_place(after, "ALG", 0, 5, 0);
  g_assert_true(hr_export_changes(before, after, options, book, NULL));
  g_assert_true(hr_export_changes(before, after, options, pdf, NULL));
  g_autofree char *cells = read_back(book);
  g_autofree char *text = read_back(pdf);
  assert_has(cells, "row|Changes|Ada|Teacher|ALG for 1A|Tuesday 10:00, 007|Tuesday 09:00, 007|");
  assert_has(cells, "row|Changes|1A|Section|ALG for 1A|");
  g_assert_null(strstr(cells, "Ben"));
  assert_has(text, "Changes since version 3");
  assert_has(text, "Ada Teacher ALG for 1A Tuesday 10:00, 007 Tuesday 09:00, 007");
}

static void test_options(void)
{
  static const char *const wrong[][2] = {
      {"by", "section,pupil"},     {"paper", "a9"},          {"days", "up"},
      {"first day", "2027-02-30"}, {"last day", "3/4/2027"}, {"time zone", "Mars/Olympus"},
  };
  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(HrPrintOptions) options = OPTIONS(DATES, "paper", "legal", "days", "across");

  for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(hr_print_options_set(options, wrong[i][0], wrong[i][1], &error));
    g_assert_error(error, HR_ERROR, HR_ERROR_INPUT);
  }
  g_assert_true(hr_print_options_remember(options, data));
  g_assert_false(hr_print_options_remember(options, data));

  g_autoptr(HrPrintOptions) again = hr_print_options_new(data, NULL, NULL);
  g_assert_true(again->days_across);
  g_assert_cmpstr(again->paper->name, ==, "legal");
  g_assert_cmpstr(again->first_day, ==, "2027-03-02");
}

static void test_workbook_guards(void)
{
  g_autofree char *path = scratch("a.xlsx");
  g_autoptr(HrWorkbook) workbook = hr_workbook_new(path, NULL);
  HrWorksheet *first = hr_workbook_add_sheet(workbook, "Işık");
  HrWorksheet *second = hr_workbook_add_sheet(workbook, "IŞIK");

  hr_worksheet_text(second, 0, 0, "twin", NULL);
  hr_worksheet_text(hr_workbook_add_sheet(workbook, " "), 0, 0, "nameless", NULL);
  hr_worksheet_text(first, 0, 0, "a\xFF b\xEF\xBF\xBF", NULL);
  hr_worksheet_text(first, 1, 0, "_x0041_", NULL);
  hr_worksheet_merge(first, (HrRange){2, 0, 1, 1}, "<r>&\001</r>", 3, NULL);
  hr_worksheet_offer(first, (HrRange){0, 1, 2, 1}, (const char *[]){"odd", "even", NULL});
  hr_worksheet_offer_range(first, (HrRange){0, 2, 2, 1}, second, (HrRange){1, 0, 9, 1});
  g_assert_true(hr_workbook_save(workbook, NULL));

  g_autofree char *facts = read_back(path);
  assert_has(facts, "|s|a\uFFFD b\uFFFD\n");
  assert_has(facts, "cell|IŞIK (2)|s|twin\n");
  assert_has(facts, "cell|-|s|nameless\n");
  assert_has(facts, "|s|_x0041_\n");
  assert_has(facts, "|s|<r>&");
  assert_has(facts, "offer|Işık|B1:B2|\"odd,even\"\n");
  assert_has(facts, "offer|Işık|C1:C2|'IŞIK (2)'!$A$2:$A$10\n");
}

/* Few systems have such a locale installed, and one with numbers alone is quickly made. */
static void use_decimal_comma(void)
{
  g_autofree char *source = scratch("comma.txt");
  g_autofree char *folder = scratch("comma");
  const char *argv[] = {"localedef", "--quiet", "-c", "-i", source, folder, NULL};

  g_assert_true(g_file_set_contents(source,
                                    "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\n"
                                    "grouping -1\nEND LC_NUMERIC\n",
                                    -1, NULL));
  g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL,
                             NULL, NULL));
  g_setenv("LOCPATH", hr_test_scratch(), TRUE);
  g_assert_nonnull(setlocale(LC_NUMERIC, "comma"));
  g_unsetenv("LOCPATH");
  g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
}

static void test_decimal_comma(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS("by", "teacher");

  use_decimal_comma();
  g_autofree char *facts = export_and_read(timetable, options, "a.xlsx");
  setlocale(LC_NUMERIC, "C");
  assert_has(facts, "cell|Ben|s|Hours a week: 2.5\n");
}

/* A limit on the size of files makes writes fall short as a full disk does. */
static void test_full_disk(void)
{
  g_autoptr(HrTimetable) timetable = hr_test_college_timetable();
  g_autoptr(HrPrintOptions) options = OPTIONS(DATES);
  g_autofree char *folder = scratch("out");
  g_autofree char *path = scratch("out/a");
  struct rlimit usual;

  g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
  g_assert_true(hr_output_write(path, "old", 3, NULL));
  g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
  signal(SIGXFSZ, SIG_IGN);
  for (int round = 0; round < 5; round++) {
    g_autoptr(GError) error = NULL;
    g_autofree char *left = NULL;
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){round < 3 ? 500 : 3000 * (round - 2), usual.rlim_max});
    if (round == 0)
      hr_export_pdf(timetable, options, path, &error);
    else if (round == 1)
      hr_export_ics(timetable, options, path, NULL, &error);
    else
      hr_export_xlsx(timetable, options, path, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_error(error, HR_ERROR, HR_ERROR_OUTPUT);
    g_assert_true(g_file_get_contents(path, &left, NULL, NULL));
    g_assert_cmpstr(left, ==, "old");
    g_assert_cmpint(count_files(folder), ==, 1);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/grid/cells-tile-and-hold-every-class", test_grids_tile);
  g_test_add_func("/grid/clashes-are-marked-in-words", test_clashes_are_marked);
  g_test_add_func("/grid/colours-print-as-light-greys", test_colours_are_light);
  g_test_add_func("/xlsx/classes-are-in-their-cells", test_workbook);
  g_test_add_func("/xlsx/awkward-names-stay-as-typed", test_awkward_names);
  g_test_add_func("/xlsx/students-stand-in-for-sections", test_enrolments_alone);
  g_test_add_func("/xlsx/a-term-without-a-week-exports", test_empty_term);
  g_test_add_func("/xlsx/any-text-and-name-opens", test_workbook_guards);
  g_test_add_func("/xlsx/opens-under-a-decimal-comma", test_decimal_comma);
  g_test_add_func("/pdf/follows-the-options", test_pdf);
  g_test_add_func("/pages/mirror-for-right-to-left", test_right_to_left);
  g_test_add_func("/pages/master-sheet-is-split-evenly", test_master_is_split);
  g_test_add_func("/pages/changes-are-listed-by-person", test_changes);
  g_test_add_func("/ics/events-recur-within-the-term", test_calendar);
  g_test_add_func("/ics/a-group-gets-its-own-turns", test_calendar_for_each_group);
  g_test_add_func("/ics/events-outlast-renaming", test_calendar_follows_renaming);
  g_test_add_func("/ics/says-what-it-assumed", test_calendar_says_what_it_assumed);
  g_test_add_func("/options/are-checked-and-remembered", test_options);
  g_test_add_func("/output/full-disk-leaves-the-old-file", test_full_disk);
  return g_test_run();
}
