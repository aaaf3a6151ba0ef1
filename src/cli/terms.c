#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(GPtrArray) terms = hr_store_terms(call->store, 0, error);
  g_autoptr(HrEntry) last = hr_store_find_term(call->store, NULL, NULL, NULL);
  g_autoptr(GString) table = g_string_new(NULL);

  if (terms == NULL)
    return HR_EXIT_REFUSED;

  JsonArray *array = hr_json_array(call->json, "terms");
  for (guint i = 0; i < terms->len; i++) {
    const HrEntry *term = terms->pdata[i];
    JsonObject *object = hr_json_element(array);
    gboolean is_last = last != NULL && last->id == term->id;

    json_object_set_string_member(object, "institution", term->institution_name);
    json_object_set_string_member(object, "term", term->name);
    json_object_set_boolean_member(object, "last_used", is_last);
    g_string_append_printf(table, "%s\t%s\t%s\n", term->institution_name, term->name,
                           is_last ? _("last used") : "");
  }
  hr_say_table(call, table->str);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_terms = {
    .name = "terms",
    .usage = "DB",
    .summary = N_("List the institutions and their terms"),
    .needs = HR_NEEDS_STORE,
    .run = run,
};
