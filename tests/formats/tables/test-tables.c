#include "../../fuzz/zip.h"
#include "../../support/paths.h"
#include "base/error.h"
#include "formats/tables/builder.h"
#include "formats/tables/csv.h"
#include "formats/tables/table.h"
#include "model/bounds.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

/* Each row as "line:cell|cell ", or the error. */
static char *show(const GPtrArray *tables, const GError *error)
{
  GString *text = g_string_new(error != NULL ? error->message : "");

  for (guint i = 0; i < tables->len; i++) {
    const HrTable *table = tables->pdata[i];

    g_string_append(text, table->hidden ? "hidden " : "");
    for (int row = 0; row < table->n_rows; row++) {
      g_string_append_printf(text, "%d:", hr_table_line(table, row));
      for (int column = 0; column < hr_table_width(table, row); column++)
        g_string_append_printf(text, column > 0 ? "|%s" : "%s", hr_table_cell(table, row, column));
      g_string_append_c(text, ' ');
    }
  }
  return g_strchomp(g_string_free(text, FALSE));
}

static void expect(const char *bytes, gsize size, const char *encoding, const char *expected)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();
  g_autoptr(GError) error = NULL;

  hr_tables_parse(tables, "f", bytes, size, &(HrTableOptions){encoding}, &error);

  g_autofree char *shown = show(tables, error);
  g_assert_cmpstr(shown, ==, expected);
}

static void expect_text(const char *text, const char *expected)
{
  expect(text, strlen(text), NULL, expected);
}

static void expect_zip(GBytes *zip, const char *expected)
{
  expect(g_bytes_get_data(zip, NULL), g_bytes_get_size(zip), NULL, expected);
  g_bytes_unref(zip);
}

static char *repeat(const char *before, const char *text, int times, const char *after)
{
  GString *all = g_string_new(before);

  while (times-- > 0)
    g_string_append(all, text);
  return g_string_free(g_string_append(all, after), FALSE);
}

static void test_delimiters(void)
{
  expect_text("a,b\n1,x; y; z\n2,v; w; u", "1:a|b 2:1|x; y; z 3:2|v; w; u");
  expect_text("Rooms, spring\r\n\r\na;b\r\n1,5;2,5\r\n;\r\n", "1:Rooms, spring 3:a|b 4:1,5|2,5");
  expect_text("a\tb\rVale, A.\t2\r", "1:a|b 2:Vale, A.|2");
  expect_text("sep=|\na|b,c,d\n", "2:a|b,c,d");
  expect_text("```csv\na,b\n```\n", "2:a|b");
}

static void test_quotes(void)
{
  expect_text("a, \"b,\"\"c\"\"\" ,\"d\ne\"\nf,5\" disk,\"g\" h",
              "1:a|b,\"c\"|d\ne 2:f|5\" disk|\"g\" h");
  expect_text("a,b\n\"c,d\ne,f\n", "f: A quotation mark in row 2 is never closed.");
}

static void test_encodings(void)
{
  static const char *const samples[][2] = {
      {"UTF-16", "Jörð,রহমান"},
      {"UTF-16BE", "Name,Rank"},
      {"UTF-16LE", "Name,Rank"},
      {"UTF-32", "Ağa,x"},
      {"WINDOWS-1252", "Conceição,Weiß"},
      {"WINDOWS-1254", "Ayşe Yılmaz,Öğretim Görevlisi Çağrı Işık"},
      {"WINDOWS-1251", "Иванова Мария Петровна,старший преподаватель"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
    gsize size = 0;
    g_autofree char *bytes =
        g_convert(samples[i][1], -1, samples[i][0], "UTF-8", NULL, &size, NULL);
    g_autofree char *expected = g_strdelimit(g_strconcat("1:", samples[i][1], NULL), ",", '|');

    expect(bytes, size, NULL, expected);
  }
  expect_text("\xef\xbb\xbf\"a\",b", "1:a|b");
  expect("Vale\0\0,b", 8, NULL, "1:Vale|b");
  expect("\xe9,b", 3, "WINDOWS-1251", "1:й|b");
  expect("\xe9,b", 3, "UTF-8", "f: The text is not in the encoding UTF-8. Choose another.");
  expect("a", 1, "runes", "f: There is no encoding “runes”.");
}

static void test_formulas_stay_text(void)
{
  static const char *const cells[] = {"=1+1", "+x", "-", "@a", "'=b", "'c", "d;=e"};
  g_autoptr(GString) csv = g_string_new(NULL);

  hr_csv_add_row(csv, cells, G_N_ELEMENTS(cells));
  g_assert_cmpstr(csv->str, ==, "'=1+1,'+x,'-,'@a,''=b,'c,\"d;=e\"\n");
  expect_text(csv->str, "1:=1+1|+x|-|@a|'=b|'c|d;=e");
}

static void test_paste(void)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();

  g_assert_true(hr_tables_paste(tables, "Vale, A.\r\nAsh, B.\r\n", NULL));

  g_autofree char *shown = show(tables, NULL);
  g_assert_cmpstr(shown, ==, "1:Vale, A. 2:Ash, B.");
}

static void test_xlsx(void)
{
  expect_zip(hr_test_xlsx("<row r='2'><c r='B2' t='s'><v>0</v></c><c s='1'><v>7</v></c>"
                          "<c s='2'><v>0.354166666666667</v></c><c s='3'><v>46419</v></c>"
                          "<c s='4'><v>8.3</v></c><c><v>0.30000000000000004</v></c></row>"
                          "<row><c t='inlineStr'><is><t>a_x005F_x0041_</t></is></c>"
                          "<c r='C3'><f>B1*2</f><v/></c><c t='str'><f>X</f><v/></c>"
                          "<c t='e'><v>#N/A</v></c></row><mergeCell ref='B2:B1048576'/>",
                          "<si><r><t>R</t></r><r><t>&amp;D</t></r><rPh><t>no</t></rPh></si>",
                          "<numFmt numFmtId='164' formatCode='000'/>"
                          "<numFmt numFmtId='165' formatCode='[$-en-gb]h:mm\"day\"'/>"
                          "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/>"
                          "<xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='14'/>"
                          "<xf numFmtId='2'/></cellXfs>"),
             "2:|R&D|007|08:30|2027-02-01|8.30|0.3 3:a_x0041_|R&D|=B1*2||#N/A");
}

static void test_ods(void)
{
  expect_zip(
      hr_test_ods("<table name='a'><table-row><table-cell number-rows-spanned='2'>"
                  "<annotation><p>no</p></annotation><p>a<s c='2'/>b</p><p>c</p></table-cell>"
                  "<table-cell value-type='float' value='1.5'><p>1,50</p></table-cell>"
                  "<table-cell value-type='float' value='7'><p>007</p></table-cell>"
                  "<table-cell number-columns-repeated='16381'/></table-row><table-row>"
                  "<covered-table-cell/><table-cell number-columns-repeated='2' "
                  "value-type='time' time-value='PT13H05M00S'><p>1:05 PM</p></table-cell>"
                  "</table-row><table-row number-rows-repeated='1048574'><table-cell/>"
                  "</table-row></table><table name='b' style-name='gone'/>"),
      "1:a  b\nc|1.5|007 2:a  b\nc|13:05|13:05 hidden");
}

static void test_xls(void)
{
  g_autofree char *path = hr_test_source_path("tests/formats/tables/halls.xls");
  g_autoptr(GPtrArray) tables = hr_tables_new();
  g_autoptr(GError) error = NULL;

  hr_tables_read(tables, path, NULL, &error);
#ifdef HR_HAVE_FREEXL
  g_autofree char *shown = show(tables, error);
  g_assert_cmpstr(shown, ==,
                  "1:Halls of the east wing 3:Hall|Category|Places 4:204|Seminar|18||08:30:00 "
                  "5:009|seminar|20 (22) 6:3E1|Studio 7:Aula Ç|Studio|12");
#else
  g_assert_error(error, HR_ERROR, HR_ERROR_UNSUPPORTED);
#endif
}

/* The verdict on halls.xls with the bytes at an offset replaced. */
static void expect_survey(gsize offset, const char *patch, gsize n, const char *expected)
{
  g_autofree char *path = hr_test_source_path("tests/formats/tables/halls.xls");
  g_autofree char *bytes = NULL;
  HrTableBuilder builder = {"f"};
  gsize size = 0;

  g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
  memcpy(bytes + offset, patch, n);

  g_autoptr(GArray) sheets = hr_survey_xls(&builder, bytes, size);
  g_assert_cmpstr(builder.error != NULL ? builder.error->message
                  : sheets != NULL      ? "sound"
                                        : "damaged",
                  ==, expected);
  g_clear_error(&builder.error);
}

static void test_xls_declarations(void)
{
  enum {
    N_LISTS = 0x48,
    N_STRINGS = 0x5D5,
    N_ROWS = 0x6AD,
    FIRST_CELL = 0x77F,
    LAST_LINK = 0x121C
  };
  const char *too_many = "f: A file can have at most 4000000 cells.";

  /* The sheet has five columns. */
  expect_survey(N_ROWS, "\x00\x35\x0c", 3, "sound");
  expect_survey(N_ROWS, "\x01\x35\x0c", 3, too_many);
  expect_survey(FIRST_CELL, "\xff\xff\xff\x00", 4, too_many);
  expect_survey(N_STRINGS, "\xff\xff\xff\x7f", 4, "damaged");
  expect_survey(N_LISTS, "\xff\xff\xff\x7f", 4, "damaged");
  expect_survey(LAST_LINK, "\0\0\0\0", 4, "damaged");
}

static void test_xls_merges(void)
{
  /* A record of two ranges takes the place of the one about the sheet's window. */
  static const guint8 record[22] = {0xE5, 0, 18, 0, 2, 0, 3, 0, 4, 0, 1, 0, 2, 0};
  const gsize window = 0x8c3;
  g_autofree char *path = hr_test_source_path("tests/formats/tables/halls.xls");
  g_autofree char *bytes = NULL;
  HrTableBuilder builder = {"f"};
  gsize size = 0;

  g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
  memcpy(bytes + window, record, sizeof record);

  g_autoptr(GArray) sheets = hr_survey_xls(&builder, bytes, size);
  const HrXlsSheet *sheet = &g_array_index(sheets, HrXlsSheet, 0);
  g_assert_false(sheet->hidden);
  g_assert_cmpmem(sheet->merges->data, sizeof(HrMerge), (&(HrMerge){4, 5, 1, 2}), sizeof(HrMerge));
}

/* Under the sanitizers, this shows that no offset in a file is trusted. */
static void test_xls_mutations(void)
{
  g_autofree char *path = hr_test_source_path("tests/formats/tables/halls.xls");
  g_autofree char *whole = NULL;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int verdicts[2] = {0};
  gsize size = 0;

  g_assert_true(g_file_get_contents(path, &whole, &size, NULL));
  for (int round = 0; round < 5000; round++) {
    int kept = round % 4 == 0 ? g_rand_int_range(random, 1, (int)size) : (int)size;
    g_autofree char *bytes = g_memdup2(whole, kept);
    HrTableBuilder builder = {"f"};

    for (int i = 0; i < 30; i++)
      bytes[g_rand_int_range(random, 0, kept)] = (char)g_rand_int(random);

    g_autoptr(GArray) sheets = hr_survey_xls(&builder, bytes, kept);
    verdicts[sheets != NULL]++;
    g_clear_error(&builder.error);
  }
  g_assert_cmpint(MIN(verdicts[FALSE], verdicts[TRUE]), >, 500);
}

static void test_other_files(void)
{
  const char *neither =
      "f: This is neither a spreadsheet nor text in a known encoding. Save it as .xlsx.";

  expect_zip(hr_test_zip((const char *[]){"word/document.xml", "<a/>", NULL}), neither);
  expect_text("\x01\x02\x03\x04\x05", neither);
  expect_text("PK\x03\x04 cut short", "f: The file is damaged.");
  expect_zip(hr_test_xlsx("<row><c t='s'><v>5</v></c></row>", "", ""), "f: The file is damaged.");
  expect_zip(hr_test_xlsx("<row>", "", ""), "f: The file is damaged.");
  expect_text(
      "<html><table>",
      "f: This is a web page or a document. Open it in a spreadsheet and save it as .xlsx.");
}

static void test_entities(void)
{
  expect_zip(
      hr_test_zip((const char *[]){"content.xml",
                                   "<!DOCTYPE d [<!ENTITY a 'x'><!ENTITY b SYSTEM 'absent.txt'>]>"
                                   "<spreadsheet><table><table-row><table-cell><p>&a;&b;</p>"
                                   "</table-cell></table-row></table></spreadsheet>",
                                   NULL}),
      "f: The file is damaged.");
}

static void test_repeats(void)
{
  const char *format = "<table><table-row number-rows-repeated='%s'><table-cell "
                       "number-columns-repeated='%s'><p>%s</p></table-cell></table-row></table>";
  g_autofree char *word = g_strnfill(30000, 'x');
  g_autofree char *wide = g_strdup_printf(format, "1", "99999999999", "x");
  g_autofree char *tall = g_strdup_printf(format, "99999999999", "1", "x");
  g_autofree char *heavy = g_strdup_printf(format, "400000", "1", word);
  g_autoptr(GString) rows = g_string_new(NULL);

  expect_zip(hr_test_ods(wide), "f: A sheet can have at most 1024 columns.");
  expect_zip(hr_test_ods(tall), "f: A sheet can have at most 500000 rows.");
  expect_zip(hr_test_ods(heavy), "f: The file unpacks to more than 64 MB.");
  for (int line = 1; line <= HR_MAX_CELLS / HR_MAX_COLUMNS + 1; line++)
    g_string_append_printf(rows, "<c r='AMJ%d'><v>1</v></c>", line);
  expect_zip(hr_test_xlsx(rows->str, "", ""), "f: A file can have at most 4000000 cells.");
}

static void test_nesting(void)
{
  const char *message = "f: The file has too many elements, or nests them too deeply.";
  g_autofree char *ends = repeat("", "</a>", HR_MAX_NESTING + 1, "");
  g_autofree char *deep = repeat("", "<a>", HR_MAX_NESTING + 1, ends);
  g_autofree char *crowded = repeat("<a", " b=''", 5000, "/>");
  g_autofree char *sheets = repeat("", "<table/>", HR_MAX_TABLES + 1, "");

  expect_zip(hr_test_xlsx(deep, "", ""), message);
  expect_zip(hr_test_xlsx(crowded, "", ""), message);
  expect_zip(hr_test_ods(sheets), "f: An import can have at most 10000 sheets.");
}

static void test_sizes(void)
{
  g_autoptr(GBytes) zip = hr_test_ods("");
  gsize size = 0;
  g_autofree char *bytes = g_bytes_unref_to_data(g_steal_pointer(&zip), &size);
  char *directory = memmem(bytes, size, "PK\x01\x02", 4);
  g_autoptr(GPtrArray) tables = hr_tables_new();
  g_autoptr(GError) error = NULL;
  g_autofree char *path = NULL;
  int fd = g_file_open_tmp(NULL, &path, NULL);

  /* The highest byte of the unpacked size that the archive declares. */
  directory[27] = 0x7f;
  expect(bytes, size, NULL, "f: The file unpacks to more than 256 MB.");
  g_assert_cmpint(ftruncate(fd, HR_MAX_FILE_BYTES + 1), ==, 0);
  g_assert_false(hr_tables_read(tables, path, NULL, &error));
  g_assert_error(error, HR_ERROR, HR_ERROR_LIMIT);
  close(fd);
  g_unlink(path);
}

int main(int argc, char **argv)
{
  setlocale(LC_ALL, "C.UTF-8");
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/text/delimiter-is-detected", test_delimiters);
  g_test_add_func("/text/quotes-are-read-as-spreadsheets-write-them", test_quotes);
  g_test_add_func("/text/encoding-is-detected-or-given", test_encodings);
  g_test_add_func("/text/formulas-stay-text-and-come-back", test_formulas_stay_text);
  g_test_add_func("/text/pasted-names-keep-their-commas", test_paste);
  g_test_add_func("/workbook/xlsx-cells-read-as-shown", test_xlsx);
  g_test_add_func("/workbook/ods-cells-read-as-shown", test_ods);
  g_test_add_func("/workbook/xls-cells-read-as-shown", test_xls);
  g_test_add_func("/workbook/xls-merged-cells-are-found", test_xls_merges);
  g_test_add_func("/refused/other-and-damaged-files", test_other_files);
  g_test_add_func("/refused/xls-that-declares-too-much", test_xls_declarations);
  g_test_add_func("/refused/xls-with-random-damage", test_xls_mutations);
  g_test_add_func("/refused/entities", test_entities);
  g_test_add_func("/refused/huge-repeats", test_repeats);
  g_test_add_func("/refused/deep-or-crowded-xml", test_nesting);
  g_test_add_func("/refused/large-files-and-parts", test_sizes);
  return g_test_run();
}
