#include "model/templates.h"
#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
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
  return HR_EXIT_DONE;
}

const HrCommand hr_command_templates = {
    .name = "templates",
    .usage = "",
    .summary = N_("List the templates that a term can start from"),
    .needs = HR_NEEDS_NOTHING,
    .run = run,
};
