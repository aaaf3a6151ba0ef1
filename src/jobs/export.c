#include "jobs/export.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/fet/fet.h"
#include "formats/itc/itc.h"
#include "formats/print/export.h"
#include "formats/sheets/sheets.h"
#include "formats/sheets/timetable-table.h"

#include <string.h>

static gboolean write_xlsx(const HrTimetable *timetable, const HrPrintOptions *options,
                           const char *path, GPtrArray *notes, GError **error)
{
  return hr_export_xlsx(timetable, options, path, error);
}

static gboolean write_csv(const HrTimetable *timetable, const HrPrintOptions *options,
                          const char *path, GPtrArray *notes, GError **error)
{
  return hr_timetable_write_csv(timetable, path, error);
}

static gboolean write_pdf(const HrTimetable *timetable, const HrPrintOptions *options,
                          const char *path, GPtrArray *notes, GError **error)
{
  return hr_export_pdf(timetable, options, path, error);
}

static gboolean write_solution(const HrTimetable *timetable, const HrPrintOptions *options,
                               const char *path, GPtrArray *notes, GError **error)
{
  return hr_itc_write_solution(timetable, path, error);
}

static gboolean write_fet(const HrTimetable *timetable, const HrPrintOptions *options,
                          const char *path, GPtrArray *notes, GError **error)
{
  return hr_fet_write(timetable, path, error);
}

static const HrExportFormat formats[] = {
    {".xlsx", N_("Excel workbook"), write_xlsx},
    {".csv", N_("Table of classes"), write_csv},
    {".pdf", N_("PDF document"), write_pdf},
    {".ics", N_("Calendar"), hr_export_ics},
    {".sol", N_("Solution of a curriculum benchmark"), write_solution},
    {".sln", N_("Solution of an enrolment benchmark"), write_solution},
    {".fet", N_("FET file"), write_fet},
};

int hr_export_formats_count(void)
{
  return G_N_ELEMENTS(formats);
}

const HrExportFormat *hr_export_formats_get(int index)
{
  g_return_val_if_fail(index >= 0 && index < hr_export_formats_count(), NULL);
  return &formats[index];
}

static gboolean has_extension(const char *path, const char *extension)
{
  const char *dot = strrchr(path, '.');
  return dot != NULL && g_ascii_strcasecmp(dot, extension) == 0;
}

static const HrExportFormat *find_format(const char *path)
{
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
    if (has_extension(path, formats[i].extension))
      return &formats[i];
  return NULL;
}

static gboolean refuse_name(const char *path, const char *const *extensions, GError **error)
{
  g_autofree char *shown = g_filename_display_name(path);
  g_autofree char *list = g_strjoinv(" ", (char **)extensions);

  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("The name “%s” must end in one of these, which gives the format: %s"), shown, list);
  return FALSE;
}

gboolean hr_job_export(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GPtrArray *notes, GError **error)
{
  const HrExportFormat *format = find_format(path);
  const char *extensions[G_N_ELEMENTS(formats) + 1] = {NULL};

  if (format != NULL)
    return format->write(timetable, options, path, notes, error);
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
    extensions[i] = formats[i].extension;
  return refuse_name(path, extensions, error);
}

gboolean hr_job_export_changes(const HrTimetable *before, const HrTimetable *after,
                               const HrPrintOptions *options, const char *path, GError **error)
{
  if (has_extension(path, ".xlsx") || has_extension(path, ".pdf"))
    return hr_export_changes(before, after, options, path, error);
  return refuse_name(path, (const char *[]){".xlsx", ".pdf", NULL}, error);
}

gboolean hr_job_export_data(const HrData *data, const char *path, GError **error)
{
  if (has_extension(path, ".xlsx"))
    return hr_sheets_write_workbook(data, path, error);
  if (find_format(path) == NULL && !has_extension(path, ".xls") && !has_extension(path, ".ods"))
    return hr_sheets_write_folder(data, path, error);

  g_autofree char *shown = g_filename_display_name(path);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("A term’s sheets go to an .xlsx workbook or to a folder, not to “%s”."), shown);
  return FALSE;
}

gboolean hr_job_export_template(const char *path, GError **error)
{
  if (has_extension(path, ".xlsx"))
    return hr_sheets_write_template(path, error);
  return refuse_name(path, (const char *[]){".xlsx", NULL}, error);
}
