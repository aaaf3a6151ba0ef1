/* Telling what a file is and reading it: hr_import_read() of jobs/import.h, and
 * hr_job_read_timetable() of jobs/timetables.h. */
#include "jobs/import.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/fet/fet.h"
#include "formats/itc/itc.h"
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
static gboolean read_whole_term(Reading *reading, const char *path, GError **error)
{
  guint n_notes = reading->notes->len;
  g_autoptr(HrData) data = hr_fet_is_file(path) ? hr_fet_read(path, reading->notes, error)
                                                : hr_itc_read(path, reading->options->formulation,
                                                              reading->notes, error);

  if (data == NULL || (!reading->options->skip_unsupported &&
                       !refuse_unsupported(path, reading->notes, n_notes, error)))
    return FALSE;
  for (int i = 0; i < hr_data_count(reading->data, HR_SHEET_SETTINGS); i++) {
    const char *const *cells = hr_data_row(reading->data, HR_SHEET_SETTINGS, i)->cells;

    if (!hr_fet_owns_setting(cells[HR_SETTINGS_SETTING]) &&
        *hr_data_setting(data, cells[HR_SETTINGS_SETTING]) == '\0')
      hr_data_set_setting(data, cells[HR_SETTINGS_SETTING], cells[HR_SETTINGS_VALUE]);
  }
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
  if (hr_itc_is_instance(path) || hr_fet_is_file(path))
    return read_whole_term(reading, path, error);
  g_ptr_array_add(hr_itc_is_solution(path) ? reading->solutions : reading->tables, (gpointer)path);
  return TRUE;
}

static HrImport *read_tables(Reading *reading, const HrData *base, GError **error)
{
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

  g_autoptr(HrImport) import = reading->tables->len > 0
                                   ? read_tables(reading, base, error)
                                   : hr_import_new(base, reading->data, reading->notes, error);
  for (guint i = 0; import != NULL && i < reading->solutions->len; i++) {
    const char *path = reading->solutions->pdata[i];

    if (!add_timetable(import, hr_itc_read_solution(import->term, path, error), path))
      return NULL;
  }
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
  return hr_itc_is_solution(path) ? hr_itc_read_solution(term, path, error)
                                  : hr_assistant_read_timetable(term, path, NULL, error);
}
