/* Telling what a file is and reading it: hr_import_read() of jobs/import.h, and
 * hr_job_read_timetable() of jobs/timetables.h. */
#include "jobs/import.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/fet/fet.h"
#include "jobs/check.h"
#include "jobs/formats.h"
#include "jobs/timetables.h"

typedef struct {
  const HrImportOptions *options;
  GPtrArray *notes;
  HrData *data;         /* the term, with the sources read so far */
  GPtrArray *solutions; /* paths; they can be read only once the term is whole */
  GPtrArray *tables;    /* paths; they are read together, since they refer to each other */
} Reading;

static gboolean refuse_unsupported(const char *path, const GPtrArray *notes, guint from,
                                   GError **error)
{
  g_autoptr(GString) list = g_string_new(NULL);
  g_autofree char *shown = g_filename_display_name(path);

  for (guint i = from; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];

    if (note->level == HR_NOTE_UNSUPPORTED)
      g_string_append_printf(list, "\n- %s", note->text);
  }
  if (list->len > 0)
    g_set_error(error, HR_ERROR, HR_ERROR_UNSUPPORTED,
                _("“%s” holds what Horarium cannot express:%s"), shown, list->str);
  return list->len == 0;
}

static gboolean has_classes(const HrData *data)
{
  return hr_data_count(data, HR_SHEET_COURSES) + hr_data_count(data, HR_SHEET_CLASSES) > 0;
}

/* Merging would keep what a corrected file has dropped. Only the settings are not its to say. */
static gboolean read_whole_term(Reading *reading, const HrFileFormat *format, const char *path,
                                GError **error)
{
  guint n_notes = reading->notes->len;
  g_autoptr(HrData) data =
      format->read_term(path, reading->options->formulation, reading->notes, error);

  if (data == NULL || (!reading->options->skip_unsupported &&
                       !refuse_unsupported(path, reading->notes, n_notes, error)))
    return FALSE;
  for (int i = 0; i < hr_data_count(reading->data, HR_SHEET_SETTINGS); i++) {
    const char *const *cells = hr_data_row(reading->data, HR_SHEET_SETTINGS, i)->cells;

    if (!hr_file_formats_own_setting(cells[HR_SETTINGS_SETTING]) &&
        *hr_data_setting(data, cells[HR_SETTINGS_SETTING]) == '\0')
      hr_data_set_setting(data, cells[HR_SETTINGS_SETTING], cells[HR_SETTINGS_VALUE]);
  }
  if (*hr_data_setting(data, "heading") == '\0')
    hr_data_set_setting(data, "heading", hr_fet_institution(data));
  if (has_classes(reading->data)) {
    g_autofree char *shown = g_filename_display_name(path);

    hr_notes_add(reading->notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
                 _("“%s” holds a whole term, which takes the place of this term’s data."), shown);
  }
  hr_data_unref(reading->data);
  reading->data = g_steal_pointer(&data);
  return TRUE;
}

static gboolean read_source(Reading *reading, const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_find(HR_FOR_IMPORT, path);

  if (format != NULL && format->read_term != NULL &&
      (format->holds_timetable == NULL || !format->holds_timetable(path)))
    return read_whole_term(reading, format, path, error);
  /* Tables are told by their contents, so a folder or a strange name is taken for some. */
  g_ptr_array_add(format != NULL && format->read_timetable != NULL ? reading->solutions
                                                                   : reading->tables,
                  (gpointer)path);
  return TRUE;
}

static GPtrArray *load_tables(const Reading *reading, const char *pasted, GError **error)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();

  if (pasted != NULL && !hr_tables_paste(tables, pasted, error))
    return NULL;
  for (guint i = 0; i < reading->tables->len; i++)
    if (!hr_tables_read(tables, reading->tables->pdata[i], &reading->options->tables.text, error))
      return NULL;
  return g_steal_pointer(&tables);
}

static HrImport *review_tables(Reading *reading, const HrData *base, GError **error)
{
  HrImportReview *review = reading->options->review;

  if (review->tables == NULL &&
      (review->tables = load_tables(reading, review->pasted, error)) == NULL)
    return NULL;
  g_clear_pointer(&review->preview, hr_preview_free);
  review->preview = hr_preview_new(reading->data, review->tables, &reading->options->tables);
  hr_notes_copy(reading->notes, review->preview->notes, HR_NOTE_ERROR);
  hr_notes_copy(reading->notes, review->preview->notes, HR_NOTE_WARNING);
  if (review->preview->term != NULL)
    return hr_import_from_preview(base, review->preview);
  g_propagate_error(error, g_error_copy(review->preview->error));
  return NULL;
}

static HrImport *read_tables(Reading *reading, const HrData *base, GError **error)
{
  const HrImportReview *review = reading->options->review;

  if (reading->tables->len == 0 && (review == NULL || review->pasted == NULL))
    return hr_import_new(base, reading->data, reading->notes, error);
  if (review != NULL)
    return review_tables(reading, base, error);
  g_ptr_array_add(reading->tables, NULL);

  g_autoptr(HrPreview) preview =
      hr_assistant_import(reading->data, (const char *const *)reading->tables->pdata,
                          &reading->options->tables, reading->notes, error);
  return preview != NULL ? hr_import_from_preview(base, preview) : NULL;
}

/* Takes the timetable, which is NULL after a failure. */
static gboolean add_timetable(HrImport *import, HrTimetable *timetable, const char *path)
{
  if (timetable == NULL)
    return FALSE;
  g_ptr_array_add(import->timetables, timetable);
  g_ptr_array_add(import->names, g_filename_display_basename(path));
  return TRUE;
}

static HrImport *read_all(Reading *reading, const HrData *base, const char *const *sources,
                          GError **error)
{
  for (; *sources != NULL; sources++)
    if (!read_source(reading, *sources, error))
      return NULL;

  g_autoptr(HrImport) import = read_tables(reading, base, error);
  for (guint i = 0; import != NULL && i < reading->solutions->len; i++) {
    const char *path = reading->solutions->pdata[i];

    if (!add_timetable(import, hr_job_read_timetable(import->term, path, error), path))
      return NULL;
  }
  if (import != NULL)
    hr_job_warn(import->term, reading->notes);
  return g_steal_pointer(&import);
}

HrImport *hr_import_read(const HrData *base, const char *const *sources,
                         const HrImportOptions *options, GPtrArray *notes, GError **error)
{
  static const HrImportOptions defaults;
  Reading reading = {options != NULL ? options : &defaults,
                     notes != NULL ? g_ptr_array_ref(notes) : hr_notes_new(),
                     base != NULL ? hr_data_copy(base) : hr_data_new(), g_ptr_array_new(),
                     g_ptr_array_new()};
  HrImport *import = read_all(&reading, base, sources, error);

  g_ptr_array_unref(reading.tables);
  g_ptr_array_unref(reading.solutions);
  hr_data_unref(reading.data);
  g_ptr_array_unref(reading.notes);
  return import;
}

HrTimetable *hr_job_read_timetable(const HrTerm *term, const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_find(HR_FOR_IMPORT, path);

  if (format != NULL && format->read_timetable != NULL)
    return format->read_timetable(term, path, error);
  return hr_assistant_read_timetable(term, path, NULL, error);
}
