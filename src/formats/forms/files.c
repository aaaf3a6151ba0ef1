/* Finding the forms among files and folders. */
#include "formats/forms/form.h"

#include "formats/tables/file.h"

#include <glib/gstdio.h>

/* Every import asks whether it is of forms. Beyond these sizes a file is not read to find out. */
#define MOST_WORKBOOK_BYTES (1 << 20)
#define MOST_TEXT_BYTES (1 << 16)

/* 0 for a file that is not named as a spreadsheet. */
static gint64 most_bytes(const char *path)
{
  static const char *const workbooks[] = {".xlsx", ".xlsm", ".xls", ".ods"};
  static const char *const texts[] = {".csv", ".tsv", ".txt"};

  for (guint i = 0; i < G_N_ELEMENTS(workbooks); i++)
    if (hr_file_has_extension(path, workbooks[i]))
      return MOST_WORKBOOK_BYTES;
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    if (hr_file_has_extension(path, texts[i]))
      return MOST_TEXT_BYTES;
  return 0;
}

static int compare_paths(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static GPtrArray *list_folder(GDir *folder, const char *path)
{
  GPtrArray *files = g_ptr_array_new_with_free_func(g_free);

  /* Excel and LibreOffice keep lock files beside whatever is open. */
  for (const char *name; (name = g_dir_read_name(folder)) != NULL;)
    if (*name != '.' && !g_str_has_prefix(name, "~$") && most_bytes(name) > 0)
      g_ptr_array_add(files, g_build_filename(path, name, NULL));
  g_ptr_array_sort(files, compare_paths);
  return files;
}

GPtrArray *hr_form_list_files(const char *const *paths)
{
  GPtrArray *files = g_ptr_array_new_with_free_func(g_free);

  for (; *paths != NULL; paths++) {
    g_autoptr(GDir) folder = g_dir_open(*paths, 0, NULL);

    if (folder != NULL)
      g_ptr_array_extend_and_steal(files, list_folder(folder, *paths));
    else
      g_ptr_array_add(files, g_strdup(*paths));
  }
  return files;
}

gboolean hr_table_is_form(const HrTable *table)
{
  g_auto(HrStamp) stamp = {0};

  return hr_stamp_find(table, &stamp);
}

gboolean hr_forms_are_among(const char *const *paths)
{
  g_autoptr(GPtrArray) files = hr_form_list_files(paths);

  for (guint i = 0; i < files->len; i++) {
    const char *path = files->pdata[i];
    GStatBuf status;

    /* A pipe can be read only once. A renaming may have cost a form its extension. */
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || g_stat(path, &status) != 0 ||
        status.st_size > MAX(most_bytes(path), MOST_TEXT_BYTES))
      continue;

    g_autoptr(GPtrArray) tables = hr_tables_new();
    gboolean is_read = hr_tables_read(tables, path, NULL, NULL);

    for (guint k = 0; is_read && k < tables->len; k++)
      if (hr_table_is_form(tables->pdata[k]))
        return TRUE;
  }
  return FALSE;
}
