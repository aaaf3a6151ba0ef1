#include "targets.h"

#include "formats/fet/fet.h"
#include "formats/import/assistant.h"
#include "formats/itc/itc.h"
#include "formats/tables/builder.h"
#include "rules/catalogue.h"
#include "zip.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static gboolean verdict(gconstpointer result, const GError *error)
{
  g_assert_true((result != NULL) == (error == NULL));
  g_assert_true(error == NULL ||
                (*error->message != '\0' && g_utf8_validate(error->message, -1, NULL)));
  return result != NULL;
}

/* The second preview meets the term that the first one made, and the mappings that it left. */
static gboolean import_twice(const char *bytes, gsize size, const char *mapping)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();
  g_autoptr(GError) error = NULL;
  HrAssistantOptions options = {.answers = (const char *[]){"problems=skip", NULL},
                                .mapping = mapping};

  if (!hr_tables_parse(tables, "input", bytes, size, NULL, &error))
    return verdict(NULL, error);

  g_autoptr(HrPreview) first = hr_preview_new(NULL, tables, &options);
  if (!verdict(first->term, first->error))
    return FALSE;

  const HrRemembered *remembered = first->remember->len > 0 ? first->remember->pdata[0] : NULL;
  const char *texts[] = {remembered != NULL ? remembered->text : NULL, NULL};
  options.remembered = texts;

  g_autoptr(HrPreview) second = hr_preview_new(first->data, tables, &options);
  g_autoptr(GPtrArray) changes = hr_row_changes(first->data, second->data);
  return verdict(second->term, second->error) && changes != NULL;
}

static gboolean run_file(const HrFuzzTarget *target, const char *bytes, gsize size)
{
  return import_twice(bytes, size, NULL);
}

/* The input is the worksheet, the strings and the styles, with a line of `%` between them. */
static gboolean run_xml(const HrFuzzTarget *target, const char *bytes, gsize size)
{
  g_autofree char *text = g_strndup(bytes, size);
  g_autofree char *padded = g_strconcat(text, "\n%\n\n%\n", NULL);
  g_auto(GStrv) parts = g_strsplit(padded, "\n%\n", 4);
  g_autoptr(GBytes) zip = g_str_equal(target->name, "ods")
                              ? hr_test_ods(text)
                              : hr_test_xlsx(parts[0], parts[1], parts[2] != NULL ? parts[2] : "");

  return import_twice(g_bytes_get_data(zip, NULL), g_bytes_get_size(zip), NULL);
}

static gboolean run_mapping(const HrFuzzTarget *target, const char *bytes, gsize size)
{
  static const char table[] = "Kod,Kto,Ile\nA101,\"Vale, Ash\",2\n";
  g_autofree char *json = g_strndup(bytes, size);

  return import_twice(table, strlen(table), json);
}

/* Only the check before FreeXL opens a file is ours. */
static gboolean run_xls(const HrFuzzTarget *target, const char *bytes, gsize size)
{
  HrTableBuilder builder = {.file_name = "input"};
  g_autoptr(GArray) sheets = hr_survey_xls(&builder, bytes, size);
  gboolean sound = sheets != NULL;

  g_assert_true(!sound || builder.error == NULL);
  g_clear_error(&builder.error);
  return sound;
}

/* These readers take a path, and tell the format by its extension. */
static char *write_input(const char *extension, const char *bytes, gsize size)
{
  g_autofree char *name = g_strconcat("horarium-XXXXXX.", extension, NULL);
  char *path = NULL;
  int fd = g_file_open_tmp(name, &path, NULL);
  gssize written = write(fd, bytes, size);

  g_assert_cmpint(written, ==, size);
  close(fd);
  return path;
}

static HrTerm *read_term(const char *extension, const char *bytes, gsize size)
{
  g_autofree char *path = write_input(extension, bytes, size);
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(HrData) data =
      g_str_equal(extension, "fet") ? hr_fet_read(path, notes, &error)
      : g_str_equal(extension, "xml")
          ? hr_itc_read_xml(path, NULL, notes, &error)
          : hr_itc_read(path, g_str_equal(extension, "ectt") ? "UD4" : NULL, notes, &error);
  HrTerm *term = data != NULL ? hr_term_from_data(data, NULL, &error) : NULL;

  g_unlink(path);
  verdict(term, error);
  return term;
}

static gboolean run_term(const HrFuzzTarget *target, const char *bytes, gsize size)
{
  g_autoptr(HrTerm) term = read_term(target->name, bytes, size);
  return term != NULL;
}

/* The input is an instance, a line of `%`, and a solution. */
static gboolean run_solution(const HrFuzzTarget *target, const char *bytes, gsize size)
{
  const char *mark = memmem(bytes, size, "\n%\n", 3);
  const char *instance = g_str_equal(target->name, "sol")   ? "ctt"
                         : g_str_equal(target->name, "sln") ? "tim"
                                                            : "xml";
  g_autoptr(HrTerm) term = mark != NULL ? read_term(instance, bytes, mark + 1 - bytes) : NULL;

  if (term == NULL)
    return FALSE;

  g_autofree char *path = write_input(target->name, mark + 3, bytes + size - mark - 3);
  g_autoptr(GError) error = NULL;
  g_autoptr(HrTimetable) timetable =
      (g_str_equal(instance, "xml") ? hr_itc_read_xml_solution : hr_itc_read_solution)(term, path,
                                                                                       &error);
  g_unlink(path);
  return verdict(timetable, error);
}

const HrFuzzTarget hr_fuzz_targets[] = {
    {"text", run_file},       {"zip", run_file},
    {"xlsx", run_xml},        {"ods", run_xml},
    {"mapping", run_mapping}, {"ctt", run_term},
    {"ectt", run_term},       {"tim", run_term},
    {"sol", run_solution},    {"sln", run_solution},
    {"xml", run_solution},    {"fet", run_term},
    {"xls", run_xls},         {NULL},
};
