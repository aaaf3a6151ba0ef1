/* A term's data as the sheets of model/sheet.h, in a workbook or a folder of CSV files. For tables
 * in any other shape, see formats/assistant/assistant.h. */
#pragma once

#include "model/note.h"

/* The rows of the sheets in a folder, a workbook or a single file, going by their names. given has
 * HR_N_SHEETS placings and is filled for hr_data_merge(). Warnings and every wrong cell are added
 * to notes. Both may be NULL. */
HrData *hr_sheets_read(const char *path, guint32 *given, GPtrArray *notes, GError **error);

/* What these write is read back as the same term. The folder is made if need be, and sheets that
 * an earlier export left in it are emptied. */
gboolean hr_sheets_write_workbook(const HrData *data, const char *path, GError **error);
gboolean hr_sheets_write_folder(const HrData *data, const char *path, GError **error);

/* A workbook to fill in: empty sheets with drop-downs, after a guide with examples. */
gboolean hr_sheets_write_template(const char *path, GError **error);

/* The name of that guide, which is no table to import. */
#define HR_GUIDE_SHEET "guide"
