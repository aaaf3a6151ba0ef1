#include "app/import/reading.h"

#include "formats/forms/forms.h"
#include "jobs/formats.h"

HrReading *hr_reading_new(const HrData *base, const char *const *paths, const char *text,
                          GHashTable *answers, HrStore *store)
{
  HrReading *reading = g_new(HrReading, 1);
  GHashTableIter iter;
  gpointer key = NULL;
  gpointer value = NULL;

  /* If the saved mappings cannot be read, the assistant only guesses afresh. */
  *reading = (HrReading){hr_data_ref(base),
                         g_strdupv((char **)paths),
                         g_strdup(text),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                         hr_import_load_mappings(store, NULL, NULL),
                         .notes = hr_notes_new()};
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
  for (char **path = reading->paths; path != NULL && *path != NULL; path++) {
    const HrFileFormat *format = hr_file_formats_find(HR_FOR_IMPORT, *path);

    if (format != NULL && (format->traits & HR_FILE_FORMULATIONS))
      return TRUE;
  }
  return FALSE;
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

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  static const char *const no_paths[] = {NULL};
  HrReading *reading = data;
  g_auto(GStrv) answers = list_answers(reading->answers);
  const char *encoding = g_hash_table_lookup(reading->answers, HR_KEY_ENCODING);
  HrImportReview review = {reading->text, reading->tables};
  HrImportOptions options = {
      .formulation = g_hash_table_lookup(reading->answers, HR_KEY_FORMULATION),
      .skip_unsupported =
          g_strcmp0(g_hash_table_lookup(reading->answers, HR_KEY_UNSUPPORTED), HR_ANSWER_SKIP) == 0,
      .tables = {.text.encoding = g_strcmp0(encoding, "") != 0 ? encoding : NULL,
                 .answers = (const char *const *)answers,
                 .remembered = (const char *const *)reading->remembered},
      .review = &review,
  };

  reading->forms = reading->paths != NULL && reading->tables == NULL &&
                   hr_forms_are_among((const char *const *)reading->paths);
  if (reading->forms) {
    g_task_return_boolean(task, TRUE);
    return;
  }
  reading->import = hr_import_read(
      reading->base, reading->paths != NULL ? (const char *const *)reading->paths : no_paths,
      &options, reading->notes, &reading->error);
  reading->tables = review.tables;
  reading->preview = review.preview;
  if (reading->import != NULL)
    reading->changes = hr_row_changes(reading->base, reading->import->term->data);
  else if (reading->preview != NULL)
    reading->changes = hr_row_changes(reading->base, reading->preview->data);
  g_task_return_boolean(task, TRUE);
}

void hr_reading_start(HrReading *reading, HrWorkspace *workspace, gpointer owner,
                      GAsyncReadyCallback callback)
{
  hr_workspace_spawn_for(workspace, owner, read_in_thread, callback, reading, NULL);
}
