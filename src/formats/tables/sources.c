/* Files, folders and pasted text, each handed to its reader. */
#include "formats/tables/builder.h"

#include "base/i18n.h"
#include "model/bounds.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define ZIP_MAGIC "PK\x03\x04"
#define XLS_MAGIC "\xd0\xcf\x11\xe0"
#define MAGIC_BYTES 4

static const char *const text_extensions[] = {".csv", ".tsv", ".txt", NULL};
static const char *const workbook_extensions[] = {".xlsx", ".xlsm", ".ods", ".xls", NULL};

static gboolean has_magic(const char *bytes, gsize size, const char *magic)
{
  return size >= MAGIC_BYTES && memcmp(bytes, magic, MAGIC_BYTES) == 0;
}

/* Many student systems save a web page under the name .xls. */
static gboolean is_markup(const char *text)
{
  static const char *const openings[] = {"<?xml", "<!doctype", "<html", "<table", "%pdf-"};

  text += strspn(text, " \t\r\n");
  for (gsize i = 0; i < G_N_ELEMENTS(openings); i++)
    if (g_ascii_strncasecmp(text, openings[i], strlen(openings[i])) == 0)
      return TRUE;
  return FALSE;
}

static void read_text(HrTableBuilder *builder, const char *bytes, gsize size,
                      HrTableOptions options)
{
  g_autofree char *guessed = NULL;
  g_autofree char *text = hr_decode_text(builder, bytes, size, options.encoding, &guessed);

  if (text != NULL && is_markup(text))
    hr_table_builder_fail(
        builder, HR_ERROR_INPUT,
        _("This is a web page or a document. Open it in a spreadsheet and save it as .xlsx."));
  else if (text != NULL)
    hr_read_delimited(builder, text, options.delimiter);
  if (builder->error == NULL && guessed != NULL)
    builder->table->caveat = g_strdup_printf(
        _("The text was read as %s. If letters look wrong, choose another encoding."), guessed);
}

static gboolean within_size(HrTableBuilder *builder, gint64 size)
{
  return size <= HR_MAX_FILE_BYTES ||
         hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("The file is larger than %d MB."),
                               (int)(HR_MAX_FILE_BYTES >> 20));
}

static void read_bytes(HrTableBuilder *builder, const char *bytes, gsize size,
                       const HrTableOptions *options)
{
  if (!within_size(builder, (gint64)size))
    return;
  if (has_magic(bytes, size, ZIP_MAGIC))
    hr_read_zipped(builder, bytes, size);
  else
    read_text(builder, bytes, size, options != NULL ? *options : (HrTableOptions){0});
}

/* Reads to the end and not by the size, which a pipe does not have. */
static void load(HrTableBuilder *builder, const char *path, GString *contents)
{
  FILE *file = g_fopen(path, "rbe");
  char chunk[BUFSIZ];
  GStatBuf status;

  if (file != NULL && (g_stat(path, &status) != 0 || within_size(builder, status.st_size)))
    for (gsize got = 1; got > 0 && within_size(builder, (gint64)contents->len);) {
      got = fread(chunk, 1, sizeof chunk, file);
      g_string_append_len(contents, chunk, (gssize)got);
    }
  if (file == NULL || ferror(file))
    hr_table_builder_fail(builder, HR_ERROR_INPUT, "%s", g_strerror(errno));
  if (file != NULL)
    fclose(file);
}

static void read_file(HrTableBuilder *builder, const char *path, const HrTableOptions *options)
{
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(GString) contents = g_string_new(NULL);
  const char *outer = builder->file_name;

  builder->file_name = name;
  load(builder, path, contents);
  if (builder->error == NULL && has_magic(contents->str, contents->len, XLS_MAGIC))
    hr_read_xls(builder, path, contents->str, contents->len);
  else if (builder->error == NULL)
    read_bytes(builder, contents->str, contents->len, options);
  builder->file_name = outer;
}

static int compare_paths(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Hidden files and Excel's lock files are passed over. */
static void list_files(GDir *folder, const char *path, const char *const *extensions,
                       GPtrArray *paths)
{
  g_dir_rewind(folder);
  for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autofree char *file = g_build_filename(path, name, NULL);
    const char *dot = strrchr(lower, '.');

    if (*name != '.' && *name != '~' && dot != NULL && g_strv_contains(extensions, dot) &&
        g_file_test(file, G_FILE_TEST_IS_REGULAR))
      g_ptr_array_add(paths, g_steal_pointer(&file));
  }
  g_ptr_array_sort(paths, compare_paths);
}

static void read_folder(HrTableBuilder *builder, const char *path, const HrTableOptions *options)
{
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

  if (folder == NULL) {
    hr_table_builder_fail(builder, HR_ERROR_INPUT, "%s", g_strerror(EACCES));
    return;
  }
  list_files(folder, path, text_extensions, paths);
  if (paths->len == 0)
    list_files(folder, path, workbook_extensions, paths);
  if (paths->len == 0)
    hr_table_builder_fail(builder, HR_ERROR_INPUT, _("The folder has no spreadsheets."));
  for (guint i = 0; i < paths->len && builder->error == NULL; i++)
    read_file(builder, paths->pdata[i], options);
}

/* A failure takes back the tables that came before it. */
static gboolean finish(HrTableBuilder *builder, guint n_before, GError **error)
{
  if (builder->error == NULL)
    return TRUE;
  g_ptr_array_set_size(builder->tables, (int)n_before);
  g_propagate_error(error, builder->error);
  return FALSE;
}

gboolean hr_tables_read(GPtrArray *tables, const char *path, const HrTableOptions *options,
                        GError **error)
{
  g_autofree char *name = g_filename_display_basename(path);
  HrTableBuilder builder = {name, tables};
  guint n_before = tables->len;

  if (g_file_test(path, G_FILE_TEST_IS_DIR))
    read_folder(&builder, path, options);
  else
    read_file(&builder, path, options);
  return finish(&builder, n_before, error);
}

gboolean hr_tables_parse(GPtrArray *tables, const char *file_name, const char *bytes, gsize size,
                         const HrTableOptions *options, GError **error)
{
  HrTableBuilder builder = {file_name, tables};
  guint n_before = tables->len;

  read_bytes(&builder, bytes, size, options);
  return finish(&builder, n_before, error);
}

gboolean hr_tables_paste(GPtrArray *tables, const char *text, GError **error)
{
  /* Without a tab it is one column, whose names may well hold commas. */
  return hr_tables_parse(tables, _("Pasted cells"), text, strlen(text),
                         &(HrTableOptions){"UTF-8", '\t'}, error);
}
