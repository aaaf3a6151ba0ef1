#include "store/mappings.h"
#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(GPtrArray) mappings = hr_store_mappings(call->store, error);

  if (mappings == NULL)
    return HR_EXIT_REFUSED;

  JsonArray *array = hr_json_array(call->json, "mappings");
  for (guint i = 0; i < mappings->len; i++) {
    const HrSavedMapping *mapping = mappings->pdata[i];

    json_object_set_string_member(hr_json_element(array), "name", mapping->name);
    hr_say(call, "%s", mapping->name);
  }
  return HR_EXIT_DONE;
}

const HrCommand hr_command_mappings = {
    .name = "mappings",
    .usage = "DB",
    .summary = N_("List the saved import mappings"),
    .needs = HR_NEEDS_STORE,
    .run = run,
};
