#include "adjust/replan.h"
#include "base/i18n.h"
#include "formats/print/document.h"
#include "formats/print/export.h"
#include "formats/print/list.h"

static const HrListColumn columns[] = {
    {N_("Name"), 22},   {N_("Kind"), 11},  {N_("Class"), 24},
    {N_("Before"), 24}, {N_("After"), 24}, {N_("Change"), 52},
};

static void add_row(GPtrArray *cells, const char *const *row)
{
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
    g_ptr_array_add(cells, g_strdup(row[i]));
}

static void add_change(GPtrArray *cells, const char *who, const char *kind, const HrChange *change)
{
  add_row(cells, (const char *[]){who, kind, change->name, change->from, change->to, change->text});
}

static GPtrArray *list_changes(const HrTimetable *before, const HrTimetable *after)
{
  g_autoptr(GPtrArray) changes = hr_changes_new(before, after);

  hr_changes_add_students(changes, before, after);

  g_autoptr(GPtrArray) people = hr_changes_by_person(changes);
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < people->len; i++) {
    const HrChangesFor *person = people->pdata[i];
    for (guint j = 0; j < person->changes->len; j++)
      add_change(cells, person->name,
                 person->teacher   ? _("Teacher")
                 : person->student ? _("Student")
                                   : _("Section"),
                 person->changes->pdata[j]);
  }
  for (guint i = 0; i < changes->len; i++) {
    const HrChange *change = changes->pdata[i];
    if (change->teachers[0] == NULL && change->sections[0] == NULL && change->student == NULL)
      add_change(cells, "", "", change);
  }
  g_auto(GStrv) renamings = hr_list_renamings(before->term, after->term);
  for (char **sentence = renamings; *sentence != NULL; sentence++)
    add_row(cells, (const char *[]){"", "", "", "", "", *sentence});
  if (cells->len == 0)
    add_row(cells, (const char *[]){"", "", "", "", "", _("Nothing has changed.")});
  return cells;
}

static char *title_for_pages(const HrTimetable *before, const HrPrintOptions *options)
{
  for (guint i = options->versions->len; i-- > 0;) {
    const HrPrintVersion *version = &g_array_index(options->versions, HrPrintVersion, i);
    g_autoptr(GPtrArray) differences = hr_changes_new(version->timetable, before);

    hr_changes_add_students(differences, version->timetable, before);
    if (differences->len == 0)
      return g_strdup_printf(_("Changes since version %d"), version->number);
  }
  return g_strdup(_("Changes"));
}

gboolean hr_export_changes(const HrTimetable *before, const HrTimetable *after,
                           const HrPrintOptions *options, const char *path, GError **error)
{
  g_autoptr(GPtrArray) cells = list_changes(before, after);
  HrList list = {_("Changes"), columns, G_N_ELEMENTS(columns), cells};
  g_autofree char *lower = g_ascii_strdown(path, -1);

  if (g_str_has_suffix(lower, ".pdf")) {
    g_autofree char *title = title_for_pages(before, options);

    list.title = title;

    g_autoptr(GPtrArray) pages = hr_list_pages(&list, options);
    return hr_document_write_pdf(pages, options, path, error);
  }

  g_autoptr(HrWorkbook) workbook = hr_workbook_new(path, error);
  if (workbook == NULL)
    return FALSE;
  hr_list_write_sheet(&list, hr_workbook_add_sheet(workbook, list.title), options);
  return hr_workbook_save(workbook, error);
}
