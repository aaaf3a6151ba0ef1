/* hr_sheets_read() of formats/sheets/sheets.h. */
#include "formats/sheets/sheets.h"

#include "formats/sheets/rows.h"
#include "model/i18n.h"

static int match_header(const HrTable *table, int row, HrSheet sheet, int *fields)
{
  int n = 0;

  for (int column = 0; column < table->n_columns; column++) {
    fields[column] = hr_sheet_find_column(sheet, hr_table_cell(table, row, column));
    n += fields[column] >= 0;
  }
  return n;
}

static guint32 read_sheet(HrData *data, const HrTable *table, HrSheet sheet, GPtrArray *notes)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);
  g_autofree int *fields = g_new(int, table->n_columns);
  g_auto(HrRowReader) reader = {table, 0, fields, info->columns, notes};

  for (int row = 1; row < MIN(table->n_rows, HR_HEADER_ROWS); row++)
    if (match_header(table, row, sheet, fields) > match_header(table, reader.header, sheet, fields))
      reader.header = row;
  if (match_header(table, reader.header, sheet, fields) == 0) {
    hr_table_note(table, notes, HR_NOTE_ERROR, _("The column %s is missing."),
                  info->columns[0].name);
    return 0;
  }
  while (hr_row_reader_next(&reader)) {
    g_auto(HrCells) cells = {0};

    hr_row_reader_fill(&reader, &cells, info->n_columns);
    if (hr_row_reader_clean(&reader, &cells, info->n_columns))
      hr_data_append(data, hr_row_new_full(sheet, (const char *const *)cells.at, 0, table->origin,
                                           reader.place->line));
  }
  return hr_fields_given(table, fields);
}

HrData *hr_sheets_read(const char *path, guint32 *given, GPtrArray *notes, GError **error)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();
  g_autoptr(GPtrArray) own_notes = hr_notes_new();
  g_autoptr(HrData) data = hr_data_new();
  guint32 columns[HR_N_SHEETS] = {0};
  gboolean any = FALSE;

  if (!hr_tables_read(tables, path, NULL, error))
    return NULL;
  for (guint i = 0; i < tables->len; i++) {
    const HrTable *table = tables->pdata[i];
    int sheet = hr_sheet_find(table->name);

    if (sheet >= 0 && table->n_rows > 0 && !table->hidden) {
      columns[sheet] |= read_sheet(data, table, sheet, own_notes);
      any = TRUE;
    }
  }
  if (!any) {
    g_autofree char *name = g_filename_display_basename(path);

    hr_notes_add(own_notes, HR_NOTE_ERROR, HR_N_SHEETS, NULL, -1, _("%s: %s"), name,
                 _("There is no table to import."));
  }
  for (int sheet = 0; given != NULL && sheet < HR_N_SHEETS; sheet++)
    given[sheet] = columns[sheet];
  hr_notes_copy(notes, own_notes, HR_NOTE_ERROR);
  hr_notes_copy(notes, own_notes, HR_NOTE_WARNING);
  return hr_notes_check(own_notes, error) ? g_steal_pointer(&data) : NULL;
}
