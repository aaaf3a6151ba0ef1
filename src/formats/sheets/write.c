#include "formats/sheets/sheets.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/print/workbook.h"
#include "formats/tables/csv.h"
#include "model/sheets/templates.h"

#include <errno.h>
#include <glib/gstdio.h>

#define SPARE_ROWS 2000 /* below the data, with drop-downs */
#define LONGEST_EXCEL_TEXT 32767
#define NARROWEST 12
#define WIDEST 50
#define EXAMPLES 3

static const HrStyle heading = {HR_STYLE_BOLD | HR_STYLE_BOX | HR_STYLE_TEXT, 0xdde6f0};
static const HrStyle text_style = {HR_STYLE_TEXT};

/* The columns of a CSV file: extra ones stay out while unused. */
typedef struct {
  int n;
  int at[HR_MAX_SHEET_COLUMNS];
} Columns;

static Columns choose_columns(const HrData *data, HrSheet sheet)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);
  Columns columns = {0};

  for (int column = 0; column < info->n_columns; column++) {
    gboolean wanted = !(info->columns[column].flags & HR_COLUMN_EXTRA);

    for (int i = 0; !wanted && i < hr_data_count(data, sheet); i++)
      wanted = *hr_data_row(data, sheet, i)->cells[column] != '\0';
    if (wanted)
      columns.at[columns.n++] = column;
  }
  return columns;
}

static GString *format_csv(const HrData *data, HrSheet sheet)
{
  Columns columns = choose_columns(data, sheet);
  const char *cells[HR_MAX_SHEET_COLUMNS];
  GString *csv = g_string_new(NULL);

  for (int row = -1; row < hr_data_count(data, sheet); row++) {
    for (int i = 0; i < columns.n; i++)
      cells[i] = row < 0 ? hr_sheet_info(sheet)->columns[columns.at[i]].name
                         : hr_data_row(data, sheet, row)->cells[columns.at[i]];
    hr_csv_add_row(csv, cells, columns.n);
  }
  hr_csv_finish(csv);
  return csv;
}

static gboolean prepare_csv(const HrData *data, HrSheet sheet, const char *path, GPtrArray *outputs,
                            GError **error)
{
  g_autoptr(GString) csv = format_csv(data, sheet);
  HrOutput *output = hr_output_new(path, error);

  if (output == NULL)
    return FALSE;
  g_ptr_array_add(outputs, output);

  FILE *file = g_fopen(hr_output_temporary(output), "wbe");
  if (file == NULL)
    return hr_output_fail(path, errno, error);

  gboolean whole = fwrite(csv->str, 1, csv->len, file) == csv->len;
  return (fclose(file) == 0 && whole) || hr_output_fail(path, errno, error);
}

gboolean hr_sheets_write_folder(const HrData *data, const char *path, GError **error)
{
  g_autoptr(GPtrArray) outputs = g_ptr_array_new_with_free_func((GDestroyNotify)hr_output_free);

  if (g_mkdir_with_parents(path, 0777) != 0)
    return hr_output_fail(path, errno, error);
  /* All are written aside first, so that a full disk does not leave half of two terms. */
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_autofree char *file = g_strdup_printf("%s/%s.csv", path, hr_sheet_info(sheet)->name);

    if ((hr_data_count(data, sheet) > 0 || sheet == HR_SHEET_WEEK ||
         g_file_test(file, G_FILE_TEST_EXISTS)) &&
        !prepare_csv(data, sheet, file, outputs, error))
      return FALSE;
  }
  for (guint i = 0; i < outputs->len; i++)
    if (!hr_output_commit(outputs->pdata[i], error))
      return FALSE;
  return TRUE;
}

static gboolean is_number(const HrColumn *column)
{
  return column->type == HR_CELL_WHOLE || column->type == HR_CELL_DECIMAL;
}

static void write_column(HrWorksheet *worksheet, const HrData *data, HrSheet sheet, int column)
{
  const HrColumn *info = &hr_sheet_info(sheet)->columns[column];
  const HrStyle *style = is_number(info) ? NULL : &text_style;
  glong width = NARROWEST;

  hr_worksheet_text(worksheet, 0, column, info->name, &heading);
  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    const char *text = hr_data_row(data, sheet, i)->cells[column];
    gint64 thousandths = 0;

    width = MAX(width, g_utf8_strlen(text, -1) + 2);
    if (is_number(info) && hr_decimal_parse(text, &thousandths))
      hr_worksheet_number(worksheet, i + 1, column, (double)thousandths / 1000, NULL);
    else if (*text != '\0')
      hr_worksheet_text(worksheet, i + 1, column, text, style);
  }
  hr_worksheet_set_column(worksheet, column, (double)MIN(width, WIDEST), style);
}

/* The sheet whose first column lists such names, each once; or HR_N_SHEETS. */
static HrSheet listing_sheet(HrNames names)
{
  for (HrSheet sheet = HR_SHEET_WEEK + 1; sheet < HR_N_SHEETS; sheet++) {
    const HrColumn *first = hr_sheet_info(sheet)->columns;

    if (first->names == names && (first->flags & HR_COLUMN_DEFINES))
      return sheet;
  }
  return HR_N_SHEETS;
}

static void add_drop_downs(HrWorksheet **worksheets, const HrData *data, HrSheet sheet)
{
  static const char *const days[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                     "Friday", "Saturday", "Sunday",    NULL};
  const HrSheetInfo *info = hr_sheet_info(sheet);

  for (int i = 0; i < info->n_columns; i++) {
    const HrColumn *column = &info->columns[i];
    HrRange range = {1, i, hr_data_count(data, sheet) + SPARE_ROWS, 1};
    HrSheet source = listing_sheet(column->names);

    if (column->choices != NULL)
      hr_worksheet_offer(worksheets[sheet], range, column->choices);
    else if (column->names == HR_NAMES_DAY && hr_data_count(data, HR_SHEET_WEEK) == 0)
      hr_worksheet_offer(worksheets[sheet], range, days);
    else if (source != HR_N_SHEETS && !(column->flags & HR_COLUMN_DEFINES))
      hr_worksheet_offer_range(worksheets[sheet], range, worksheets[source],
                               (HrRange){1, 0, hr_data_count(data, source) + SPARE_ROWS, 1});
  }
}

static void add_sheets(HrWorkbook *workbook, const HrData *data)
{
  HrWorksheet *worksheets[HR_N_SHEETS];

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    worksheets[sheet] = hr_workbook_add_sheet(workbook, hr_sheet_info(sheet)->name);
    for (int column = 0; column < hr_sheet_info(sheet)->n_columns; column++)
      write_column(worksheets[sheet], data, sheet, column);
    hr_worksheet_freeze(worksheets[sheet], 1, 0);
  }
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    add_drop_downs(worksheets, data, sheet);
}

static gboolean fits_excel(const HrRow *row, GError **error)
{
  for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++) {
    if (g_utf8_strlen(row->cells[column], -1) > LONGEST_EXCEL_TEXT) {
      g_set_error(error, HR_ERROR, HR_ERROR_OUTPUT,
                  _("A cell of the sheet %s is too long for a workbook. Export to a folder of CSV "
                    "files instead."),
                  hr_sheet_info(row->sheet)->name);
      return FALSE;
    }
  }
  return TRUE;
}

gboolean hr_sheets_write_workbook(const HrData *data, const char *path, GError **error)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    for (int i = 0; i < hr_data_count(data, sheet); i++)
      if (!fits_excel(hr_data_row(data, sheet, i), error))
        return FALSE;

  g_autoptr(HrWorkbook) workbook = hr_workbook_new(path, error);
  if (workbook == NULL)
    return FALSE;
  add_sheets(workbook, data);
  return hr_workbook_save(workbook, error);
}

/* The first of the terms that has rows in the sheet, or the last. */
static const HrData *find_example(const GPtrArray *terms, HrSheet sheet)
{
  guint i = 0;

  while (i + 1 < terms->len && hr_data_count(terms->pdata[i], sheet) == 0)
    i++;
  return terms->pdata[i];
}

/* A line for each column, so that no part of the guide looks like a table to import. */
static int explain_sheet(HrWorksheet *guide, int row, HrSheet sheet, const HrData *example)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);

  hr_worksheet_text(guide, row, 0, info->name, &heading);
  hr_worksheet_text(guide, row, 1, _(info->title), &heading);
  for (int i = 0; i < EXAMPLES; i++)
    hr_worksheet_text(guide, row, 2 + i, _("Example"), &heading);
  for (int column = 0; column < info->n_columns; column++) {
    hr_worksheet_text(guide, ++row, 0, info->columns[column].name, &(HrStyle){HR_STYLE_BOLD});
    hr_worksheet_text(guide, row, 1, _(info->columns[column].hint), NULL);
    for (int i = 0; i < MIN(EXAMPLES, hr_data_count(example, sheet)); i++)
      hr_worksheet_text(guide, row, 2 + i, hr_data_row(example, sheet, i)->cells[column], NULL);
  }
  return row + 2;
}

static void add_guide(HrWorkbook *workbook)
{
  g_autoptr(GPtrArray) terms = g_ptr_array_new_with_free_func((GDestroyNotify)hr_data_unref);
  HrWorksheet *guide = hr_workbook_add_sheet(workbook, HR_GUIDE_SHEET);
  int row = 3;

  g_ptr_array_add(terms, hr_example_load());
  for (int i = 0; i < hr_templates_count(); i++)
    g_ptr_array_add(terms, hr_template_load(hr_templates_get(i)->name, TRUE));
  hr_worksheet_text(guide, 0, 0,
                    _("Fill in the sheets that you need and leave the others empty. Then import "
                      "this workbook into Horarium."),
                    &(HrStyle){HR_STYLE_BOLD});
  hr_worksheet_text(guide, 1, 0,
                    _("Most terms need week, rooms, teachers, sections, patterns, courses and "
                      "teaching. Put a semicolon between several names in a cell."),
                    NULL);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    row = explain_sheet(guide, row, sheet, find_example(terms, sheet));
  hr_worksheet_set_column(guide, 0, 14, NULL);
  hr_worksheet_set_column(guide, 1, 70, NULL);
  for (int i = 0; i < EXAMPLES; i++)
    hr_worksheet_set_column(guide, 2 + i, 28, NULL);
  hr_worksheet_hide_grid(guide);
  hr_worksheet_set_print(guide, &(HrSheetPrint){9, TRUE});
}

gboolean hr_sheets_write_template(const char *path, GError **error)
{
  g_autoptr(HrWorkbook) workbook = hr_workbook_new(path, error);
  g_autoptr(HrData) empty = hr_data_new();

  if (workbook == NULL)
    return FALSE;
  add_guide(workbook);
  add_sheets(workbook, empty);
  return hr_workbook_save(workbook, error);
}
