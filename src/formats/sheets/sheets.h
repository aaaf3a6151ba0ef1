/* Writes a term's data as the sheets of model/sheets/sheet.h, to a workbook or a folder of CSV
 * files. formats/import/assistant.h reads them, like tables of any other shape. */
#pragma once

#include "model/sheets/data.h"

/* What these write is read back as the same term. The folder is made if need be, and sheets that
 * an earlier export left in it are emptied. */
gboolean hr_sheets_write_workbook(const HrData *data, const char *path, GError **error);
gboolean hr_sheets_write_folder(const HrData *data, const char *path, GError **error);

/* A workbook to fill in: empty sheets with drop-downs, after a guide with examples. */
gboolean hr_sheets_write_template(const char *path, GError **error);

/* The name of that guide, which is no table to import. */
#define HR_GUIDE_SHEET "guide"
