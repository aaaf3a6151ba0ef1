#include "base/i18n.h"
#include "cli/report.h"
#include "jobs/explain.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autofree char *text = hr_job_fix(call->store, call->term->id, call->arguments[0], error);

  if (text == NULL)
    return HR_EXIT_REFUSED;
  json_object_set_string_member(call->json, "id", call->arguments[0]);
  json_object_set_string_member(call->json, "text", text);
  hr_say(call, _("Applied: %s"), text);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_fix = {
    .name = "fix",
    .usage = "DB ID",
    .summary = N_("Make a change that a search without a valid timetable has offered"),
    .needs = HR_NEEDS_TERM,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
