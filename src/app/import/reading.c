#include "app/import/reading.h"

#include "formats/fet/fet.h"
#include "formats/itc/itc.h"
#include "formats/tables/file.h"
#include "store/mappings.h"

static GStrv load_mappings(HrStore *store)
{
  /* Without them the assistant only guesses afresh. */
  g_autoptr(GPtrArray) saved = hr_store_mappings(store, NULL);
  g_autoptr(GStrvBuilder) texts = g_strv_builder_new();

  for (guint i = 0; saved != NULL && i < saved->len; i++)
    g_strv_builder_add(texts, ((const HrSavedMapping *)saved->pdata[i])->text);
  return g_strv_builder_end(texts);
}

HrReading *hr_reading_new(const HrData *base, const char *const *paths, const char *text,
                          GHashTable *answers, HrStore *store)
{
  HrReading *reading = g_new(HrReading, 1);
  GHashTableIter iter;
  gpointer key = NULL;
  gpointer value = NULL;

  *reading = (HrReading){
      hr_data_ref(base),    g_strdupv((char **)paths),
      g_strdup(text),       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
      load_mappings(store), .notes = hr_notes_new()};
  for (g_hash_table_iter_init(&iter, answers); g_hash_table_iter_next(&iter, &key, &value);)
    g_hash_table_insert(reading->answers, g_strdup(key), g_strdup(value));
  return reading;
}

void hr_reading_free(HrReading *reading)
{
  hr_data_unref(reading->base);
  g_strfreev(reading->paths);
  g_free(reading->text);
  g_hash_table_unref(reading->answers);
  g_strfreev(reading->remembered);
  g_clear_pointer(&reading->tables, g_ptr_array_unref);
  g_clear_pointer(&reading->preview, hr_preview_free);
  g_clear_pointer(&reading->import, hr_import_free);
  g_ptr_array_unref(reading->notes);
  g_clear_pointer(&reading->changes, g_ptr_array_unref);
  g_clear_error(&reading->error);
  g_free(reading);
}

gboolean hr_reading_has_formulations(const HrReading *reading)
{
  for (char **path = reading->paths; path != NULL && *path != NULL; path++)
    if (hr_file_has_extension(*path, ".ctt") || hr_file_has_extension(*path, ".ectt"))
      return TRUE;
  return FALSE;
}

static gboolean has_only_tables(const HrReading *reading)
{
  for (char **path = reading->paths; path != NULL && *path != NULL; path++)
    if (hr_itc_is_instance(*path) || hr_itc_is_solution(*path) || hr_fet_is_file(*path))
      return FALSE;
  return TRUE;
}

static gboolean load_tables(HrReading *reading)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();
  HrTableOptions options = {g_hash_table_lookup(reading->answers, HR_KEY_ENCODING)};

  if (options.encoding != NULL && *options.encoding == '\0')
    options.encoding = NULL;
  if (reading->paths == NULL && !hr_tables_paste(tables, reading->text, &reading->error))
    return FALSE;
  for (char **path = reading->paths; path != NULL && *path != NULL; path++)
    if (!hr_tables_read(tables, *path, &options, &reading->error))
      return FALSE;
  reading->tables = g_steal_pointer(&tables);
  return TRUE;
}

static GStrv list_answers(GHashTable *answers)
{
  g_autoptr(GStrvBuilder) list = g_strv_builder_new();
  GHashTableIter iter;
  gpointer key = NULL;
  gpointer value = NULL;

  for (g_hash_table_iter_init(&iter, answers); g_hash_table_iter_next(&iter, &key, &value);) {
    g_autofree char *answer = g_strconcat(key, "=", value, NULL);

    g_strv_builder_add(list, answer);
  }
  return g_strv_builder_end(list);
}

static void preview_tables(HrReading *reading)
{
  g_auto(GStrv) answers = list_answers(reading->answers);
  HrAssistantOptions options = {.answers = (const char *const *)answers,
                                .remembered = (const char *const *)reading->remembered};
  HrPreview *preview = reading->preview = hr_preview_new(reading->base, reading->tables, &options);

  hr_notes_copy(reading->notes, preview->notes, HR_NOTE_ERROR);
  hr_notes_copy(reading->notes, preview->notes, HR_NOTE_WARNING);
  reading->changes = hr_row_changes(reading->base, preview->data);
  if (preview->term != NULL)
    reading->import = hr_import_from_preview(reading->base, preview);
  else
    reading->error = g_error_copy(preview->error);
}

static void read_whole_term(HrReading *reading)
{
  HrImportOptions options = {
      .formulation = g_hash_table_lookup(reading->answers, HR_KEY_FORMULATION),
      .skip_unsupported =
          g_strcmp0(g_hash_table_lookup(reading->answers, HR_KEY_UNSUPPORTED), HR_ANSWER_SKIP) == 0,
  };

  reading->import = hr_import_read(reading->base, (const char *const *)reading->paths, &options,
                                   reading->notes, &reading->error);
  if (reading->import != NULL)
    reading->changes = hr_row_changes(reading->base, reading->import->term->data);
}

static void read_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
  HrReading *reading = data;

  if (!has_only_tables(reading))
    read_whole_term(reading);
  else if (reading->tables != NULL || load_tables(reading))
    preview_tables(reading);
  g_task_return_pointer(task, reading, (GDestroyNotify)hr_reading_free);
}

void hr_reading_start(HrReading *reading, gpointer owner, GAsyncReadyCallback callback)
{
  g_autoptr(GTask) task = g_task_new(owner, NULL, callback, NULL);

  g_task_set_task_data(task, reading, NULL);
  g_task_run_in_thread(task, read_in_thread);
}

HrReading *hr_reading_finish(GAsyncResult *result)
{
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
