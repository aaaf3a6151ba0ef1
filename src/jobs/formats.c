#include "jobs/formats.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/fet/fet.h"
#include "formats/itc/itc.h"
#include "formats/print/class-lists.h"
#include "formats/print/export.h"
#include "formats/sheets/sheets.h"
#include "formats/sheets/timetable-table.h"
#include "formats/tables/file.h"

#include <string.h>

static HrData *read_fet(const char *path, const char *formulation, GPtrArray *notes, GError **error)
{
  return hr_fet_read(path, notes, error);
}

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

static gboolean write_xml(const HrTimetable *timetable, const HrPrintOptions *options,
                          const char *path, GPtrArray *notes, GError **error)
{
  return hr_itc_write_xml_solution(timetable, path, error);
}

static gboolean write_fet(const HrTimetable *timetable, const HrPrintOptions *options,
                          const char *path, GPtrArray *notes, GError **error)
{
  return hr_fet_write(timetable, path, error);
}

static const HrFileFormat formats[] = {
    {".xlsx", N_("Excel workbook"), HR_FILE_TABLES | HR_FILE_WORKBOOK | HR_FILE_PAGES,
     .write_timetable = write_xlsx, .write_changes = hr_export_changes,
     .write_data = hr_sheets_write_workbook, .write_template = hr_sheets_write_template},
    {".xlsm", N_("Excel workbook with macros"), HR_FILE_TABLES | HR_FILE_WORKBOOK},
    {".xls", N_("Excel 97 workbook"), HR_FILE_TABLES | HR_FILE_WORKBOOK},
    {".ods", N_("OpenDocument spreadsheet"), HR_FILE_TABLES | HR_FILE_WORKBOOK},
    {".csv", N_("Table of classes"), HR_FILE_TABLES, .write_timetable = write_csv,
     .write_class_lists = hr_class_lists_write_csv},
    {".tsv", N_("Table with tabs"), HR_FILE_TABLES},
    {".txt", N_("Table as text"), HR_FILE_TABLES},
    {".pdf", N_("PDF document"), HR_FILE_PAGES, .write_timetable = write_pdf,
     .write_changes = hr_export_changes},
    {".html", N_("Web page"), HR_FILE_WEB, .write_timetable = hr_export_web_page},
    {".ics", N_("Calendar"), HR_FILE_CALENDAR, .write_timetable = hr_export_ics},
    {".ctt", N_("Curriculum benchmark"), HR_FILE_FORMULATIONS, .read_term = hr_itc_read},
    {".ectt", N_("Extended curriculum benchmark"), HR_FILE_FORMULATIONS, .read_term = hr_itc_read},
    {".tim", N_("Enrolment benchmark"), .read_term = hr_itc_read},
    {".sol", N_("Solution of a curriculum benchmark"), .read_timetable = hr_itc_read_solution,
     .write_timetable = write_solution, .suits = hr_itc_suits_sol},
    {".sln", N_("Solution of an enrolment benchmark"), .read_timetable = hr_itc_read_solution,
     .write_timetable = write_solution, .suits = hr_itc_suits_sln},
    {".xml", N_("Instance or solution of the 2019 competition"), .read_term = hr_itc_read_xml,
     .read_timetable = hr_itc_read_xml_solution, .write_timetable = write_xml,
     .holds_timetable = hr_itc_xml_is_solution, .suits = hr_itc_suits_xml},
    {".fet", N_("FET file"), .read_term = read_fet, .write_timetable = write_fet},
};

static gboolean serves(const HrFileFormat *format, HrFileUse use)
{
  switch (use) {
  case HR_FOR_IMPORT:
    return (format->traits & HR_FILE_TABLES) || format->read_term != NULL ||
           format->read_timetable != NULL;
  case HR_FOR_EXPORT:
    return format->write_timetable != NULL;
  case HR_FOR_CHANGES:
    return format->write_changes != NULL;
  case HR_FOR_CLASS_LISTS:
    return format->write_class_lists != NULL || (format->traits & HR_FILE_PAGES);
  case HR_FOR_DATA:
    return format->write_data != NULL;
  case HR_FOR_TEMPLATE:
    return format->write_template != NULL;
  }
  g_return_val_if_reached(FALSE);
}

const HrFileFormat *hr_file_formats_get(HrFileUse use, int index)
{
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
    if (serves(&formats[i], use) && index-- == 0)
      return &formats[i];
  return NULL;
}

const HrFileFormat *hr_file_formats_find(HrFileUse use, const char *path)
{
  const char *dot = strrchr(path, '.');
  const HrFileFormat *format = NULL;

  for (int i = 0; dot != NULL && (format = hr_file_formats_get(use, i)) != NULL; i++)
    if (use == HR_FOR_IMPORT ? hr_file_has_extension(path, format->extension)
                             : g_ascii_strcasecmp(dot, format->extension) == 0)
      return format;
  return NULL;
}

const HrFileFormat *hr_file_formats_need(HrFileUse use, const char *path, GError **error)
{
  const HrFileFormat *format = hr_file_formats_find(use, path);

  if (format != NULL)
    return format;

  g_autofree char *shown = g_filename_display_name(path);
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 0; (format = hr_file_formats_get(use, i)) != NULL; i++)
    g_string_append_printf(list, "%s%s", i > 0 ? " " : "", format->extension);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("The name “%s” must end in one of these, which gives the format: %s"), shown,
              list->str);
  return NULL;
}

char *hr_file_formats_suffixes(HrFileUse use)
{
  GString *list = g_string_new(NULL);
  const HrFileFormat *format = NULL;

  for (int i = 0; (format = hr_file_formats_get(use, i)) != NULL; i++)
    g_string_append_printf(list, "%s%s", i > 0 ? ";" : "", format->extension + 1);
  if (use == HR_FOR_IMPORT)
    g_string_append(list, ";xz;gz");
  return g_string_free(list, FALSE);
}

gboolean hr_file_formats_own_setting(const char *setting)
{
  return hr_fet_owns_setting(setting) || hr_itc_owns_setting(setting);
}
