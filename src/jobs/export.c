#include "jobs/export.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/forms/forms.h"
#include "formats/sheets/sheets.h"
#include "jobs/formats.h"
#include "jobs/timetables.h"
#include "rules/catalogue.h"
#include "store/terms.h"

static gboolean load_versions(HrPrintOptions *options, HrStore *store, gint64 term,
                              const HrTimetable *timetable, GError **error)
{
  g_autoptr(GArray) versions = hr_store_versions(store, term, error);
  HrStanding standing;

  if (versions == NULL || !hr_job_find_standing(store, term, timetable, &standing, error))
    return FALSE;
  for (guint i = 0; i < versions->len; i++) {
    const HrVersion *version = &g_array_index(versions, HrVersion, i);

    if (version->number > MAX(standing.own.number, standing.before.number))
      break;

    g_autoptr(HrPoint) point = hr_store_load_point(store, version->point, error);
    if (point == NULL)
      return FALSE;
    hr_print_options_add_version(options, version->number, version->published, point->timetable);
  }
  options->status =
      standing.own.number > 0 && options->versions->len > 0 ? HR_PRINT_PUBLISHED : HR_PRINT_DRAFT;
  return TRUE;
}

void hr_job_add_versions(HrPrintOptions *options, HrStore *store, gint64 term,
                         const HrTimetable *timetable, GPtrArray *notes)
{
  g_autoptr(GError) error = NULL;

  if (load_versions(options, store, term, timetable, &error))
    return;
  g_array_set_size(options->versions, 0);
  hr_notes_add(notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
               _("The published versions cannot be read, so the export says nothing of them. %s"),
               error->message);
}

gboolean hr_job_export(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GPtrArray *notes, GError **error)
{
  const HrFileFormat *format = hr_file_formats_need(HR_FOR_EXPORT, path, error);
  return format != NULL && format->write_timetable(timetable, options, path, notes, error);
}

gboolean hr_job_export_changes(const HrTimetable *before, const HrTimetable *after,
                               const HrPrintOptions *options, const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_need(HR_FOR_CHANGES, path, error);
  return format != NULL && format->write_changes(before, after, options, path, error);
}

gboolean hr_job_export_class_lists(const HrTimetable *timetable, const HrPrintOptions *options,
                                   const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_need(HR_FOR_CLASS_LISTS, path, error);

  if (format == NULL)
    return FALSE;
  if (timetable->term->n_enrolments == 0) {
    g_set_error(
        error, HR_ERROR, HR_ERROR_INPUT,
        _("There are no class lists, since no student is enrolled in a course that is taught in parallel."));
    return FALSE;
  }
  return format->write_class_lists != NULL
             ? format->write_class_lists(timetable, options, path, error)
             : format->write_timetable(timetable, options, path, NULL, error);
}

/* An empty one for an institution's first term. */
static HrData *load_term_before(HrStore *store, gint64 term, GError **error)
{
  g_autoptr(HrEntry) entry = hr_store_term(store, term, error);
  g_autoptr(GPtrArray) terms =
      entry != NULL ? hr_store_terms(store, entry->institution, error) : NULL;

  if (terms == NULL)
    return NULL;
  for (guint i = 1; i < terms->len; i++)
    if (((const HrEntry *)terms->pdata[i])->id == term)
      return hr_store_load(store, ((const HrEntry *)terms->pdata[i - 1])->id, error);
  return hr_data_new();
}

gboolean hr_job_export_forms(HrStore *store, gint64 term, const HrPrintOptions *options,
                             const char *folder, GError **error)
{
  g_autoptr(HrData) earlier = load_term_before(store, term, error);
  g_autoptr(HrTerm) resolved =
      earlier != NULL ? hr_term_from_data(options->data, NULL, error) : NULL;

  return resolved != NULL && hr_forms_write(resolved, earlier, options, folder, error);
}

/* Whoever gives such a name expects a file, and would be surprised by a folder. */
static gboolean is_named_as_a_file(const char *path)
{
  const HrFileFormat *readable = hr_file_formats_find(HR_FOR_IMPORT, path);

  return hr_file_formats_find(HR_FOR_EXPORT, path) != NULL ||
         (readable != NULL && (readable->traits & HR_FILE_WORKBOOK));
}

gboolean hr_job_export_data(const HrData *data, const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_find(HR_FOR_DATA, path);

  if (format != NULL)
    return format->write_data(data, path, error);
  if (!is_named_as_a_file(path))
    return hr_sheets_write_folder(data, path, error);

  g_autofree char *shown = g_filename_display_name(path);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("A term’s sheets go to an .xlsx workbook or to a folder, not to “%s”."), shown);
  return FALSE;
}

gboolean hr_job_export_template(const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_need(HR_FOR_TEMPLATE, path, error);
  return format != NULL && format->write_template(path, error);
}
