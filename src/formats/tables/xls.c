/* Excel's workbooks up to 2003. */
#include "formats/tables/builder.h"

#include "base/i18n.h"

#ifdef HR_HAVE_FREEXL

#include <freexl.h>

static char *cell_text(const FreeXL_CellValue *cell)
{
  switch (cell->type) {
  case FREEXL_CELL_NULL:
    return NULL;
  case FREEXL_CELL_INT:
    return hr_table_number(cell->value.int_value);
  case FREEXL_CELL_DOUBLE:
    return hr_table_number(cell->value.double_value);
  default:
    return g_strdup(cell->value.text_value);
  }
}

static gboolean read_worksheet(HrTableBuilder *builder, const void *workbook, unsigned short index,
                               const HrXlsSheet *sheet)
{
  const char *name = NULL;
  unsigned int n_rows = 0;
  unsigned short n_columns = 0;

  if (freexl_get_worksheet_name(workbook, index, &name) != FREEXL_OK ||
      freexl_select_active_worksheet(workbook, index) != FREEXL_OK ||
      freexl_worksheet_dimensions(workbook, &n_rows, &n_columns) != FREEXL_OK ||
      !hr_table_builder_begin(builder, name != NULL ? name : ""))
    return FALSE;
  builder->table->hidden = sheet->hidden;
  hr_table_builder_warn(
      builder,
      sheet->has_formulas
          ? _("In an old .xls file, formulas are read as empty, and this sheet has some. Save it as .xlsx to have their results.")
          : _("In an old .xls file, numbers lose their format, so 007 may become 7. If that matters, save it as .xlsx."));
  for (unsigned int row = 0; row < n_rows && n_columns > 0; row++) {
    for (unsigned short column = 0; column < n_columns; column++) {
      FreeXL_CellValue cell;

      if (freexl_get_cell_value(workbook, row, column, &cell) != FREEXL_OK)
        return FALSE;

      g_autofree char *text = cell_text(&cell);
      if (text != NULL && !hr_table_builder_put(builder, (gint64)row + 1, column, text))
        return FALSE;
    }
  }
  for (guint i = 0; i < sheet->merges->len; i++)
    hr_table_builder_merge(builder, g_array_index(sheet->merges, HrMerge, i));
  return TRUE;
}

void hr_read_xls(HrTableBuilder *builder, const char *path, const char *bytes, gsize size)
{
  const void *workbook = NULL;
  unsigned int protection = 0;
  unsigned int n_sheets = 0;
  g_autoptr(GArray) sheets = hr_survey_xls(builder, bytes, size);
  gboolean read = sheets != NULL && freexl_open(path, &workbook) == FREEXL_OK &&
                  freexl_get_info(workbook, FREEXL_BIFF_PASSWORD, &protection) == FREEXL_OK &&
                  protection != FREEXL_BIFF_OBFUSCATED &&
                  freexl_get_info(workbook, FREEXL_BIFF_SHEET_COUNT, &n_sheets) == FREEXL_OK &&
                  n_sheets > 0 && n_sheets <= sheets->len;

  for (unsigned int i = 0; read && i < n_sheets; i++)
    read =
        read_worksheet(builder, workbook, (unsigned short)i, &g_array_index(sheets, HrXlsSheet, i));
  if (workbook != NULL)
    freexl_close(workbook);
  if (!read)
    hr_table_builder_fail(
        builder, HR_ERROR_INPUT,
        _("Horarium cannot read this old .xls file. It may have a password, be damaged, or use a form that is not supported. If Excel or LibreOffice opens it, save it there as .xlsx."));
}

#else

void hr_read_xls(HrTableBuilder *builder, const char *path, const char *bytes, gsize size)
{
  hr_table_builder_fail(builder, HR_ERROR_UNSUPPORTED,
                        _("This build of Horarium cannot read old .xls files, nor any with a "
                          "password. Save it as .xlsx."));
}

#endif
