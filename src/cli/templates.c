#include "model/sheets/templates.h"
#include "cli/report.h"
#include "jobs/export.h"

static char *workbook;

static const GOptionEntry options[] = {
    {"workbook", 0, 0, G_OPTION_ARG_FILENAME, &workbook, N_("Write an empty workbook to fill in"),
     "FILE"},
    G_OPTION_ENTRY_NULL,
};

static void list_templates(HrCall *call)
{
  JsonArray *array = hr_json_array(call->json, "templates");
  g_autoptr(GString) table = g_string_new(NULL);

  for (int i = 0; i < hr_templates_count(); i++) {
    const HrTemplate *template = hr_templates_get(i);
    JsonObject *object = hr_json_element(array);

    json_object_set_string_member(object, "name", template->name);
    json_object_set_string_member(object, "title", _(template->title));
    json_object_set_string_member(object, "summary", _(template->description));
    g_string_append_printf(table, "%s\t%s\n", template->name, _(template->description));
  }
  hr_say_table(call, table->str);
}

static HrExit run(HrCall *call, GError **error)
{
  if (workbook == NULL)
    list_templates(call);
  else if (hr_job_export_template(workbook, error))
    hr_report_file(call, workbook);
  else
    return HR_EXIT_REFUSED;
  return HR_EXIT_DONE;
}

const HrCommand hr_command_templates = {
    .name = "templates",
    .usage = "",
    .summary = N_("List the templates that a term can start from"),
    .needs = HR_NEEDS_NOTHING,
    .run = run,
    .options = options,
};
