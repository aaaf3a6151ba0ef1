#include "jobs/export.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/sheets/sheets.h"
#include "jobs/formats.h"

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
             ? format->write_class_lists(timetable, path, error)
             : format->write_timetable(timetable, options, path, NULL, error);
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
