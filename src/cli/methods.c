#include "cli/report.h"
#include "engine/tuning.h"
#include "methods/solve.h"

static gboolean lists_tuning;

static const GOptionEntry flags[] = {
    {"tuning", 0, 0, G_OPTION_ARG_NONE, &lists_tuning,
     N_("Also list the default method’s tuning constants, which --set takes for experiments")},
    G_OPTION_ENTRY_NULL,
};

static void report_tuning(HrCall *call)
{
  JsonArray *array = hr_json_array(call->json, "tuning");
  g_autoptr(GString) table = g_string_new("\n");

  for (const HrConstant *constant = hr_constants; constant->name != NULL; constant++) {
    JsonObject *object = hr_json_element(array);
    char fallback[G_ASCII_DTOSTR_BUF_SIZE];

    g_ascii_formatd(fallback, sizeof fallback, "%g", constant->fallback);
    json_object_set_string_member(object, "key", constant->name);
    json_object_set_string_member(object, "default", fallback);
    json_object_set_string_member(object, "summary", constant->meaning);
    json_object_set_double_member(object, "least", constant->least);
    json_object_set_double_member(object, "most", constant->most);
    g_string_append_printf(table, "  %s=%s\t%s\n", constant->name, fallback, constant->meaning);
  }
  hr_say_table(call, table->str);
}

static void report_option(JsonArray *array, GString *table, const HrOption *option)
{
  JsonObject *object = hr_json_element(array);

  json_object_set_string_member(object, "key", option->key);
  json_object_set_string_member(object, "default", option->fallback);
  json_object_set_string_member(object, "summary", _(option->summary));
  g_string_append_printf(table, "  %s=%s\t%s", option->key, option->fallback, _(option->summary));
  if (option->choices != NULL) {
    g_auto(GStrv) choices = g_strsplit(option->choices, "|", -1);

    hr_json_set_texts(object, "choices", choices);
    g_string_append_printf(table, " (%s)", option->choices);
  } else {
    json_object_set_double_member(object, "least", option->least);
    json_object_set_double_member(object, "most", option->most);
  }
  g_string_append_c(table, '\n');
}

static HrExit run(HrCall *call, GError **error)
{
  JsonArray *methods = hr_json_array(call->json, "methods");

  for (int i = 0; i < hr_methods_count(); i++) {
    const HrMethod *method = hr_methods_get(i);
    JsonObject *object = hr_json_element(methods);
    g_autoptr(GString) table = g_string_new(NULL);

    json_object_set_string_member(object, "name", method->name);
    json_object_set_string_member(object, "summary", _(method->summary));

    JsonArray *array = hr_json_array(object, "options");
    for (const HrOption *option = method->options; option != NULL && option->key != NULL; option++)
      report_option(array, table, option);
    hr_say(call, "%s%s: %s", i > 0 ? "\n" : "", method->name, _(method->summary));
    hr_say_table(call, table->str);
  }
  if (lists_tuning)
    report_tuning(call);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_methods = {
    .name = "methods",
    .usage = "",
    .summary = N_("List the search methods and their options"),
    .needs = HR_NEEDS_NOTHING,
    .run = run,
    .options = flags,
};
