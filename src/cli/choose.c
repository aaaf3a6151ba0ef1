#include "cli/arguments.h"
#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrPoint) point = hr_parse_point(call, call->arguments[0], error);

  if (point == NULL || !hr_store_choose(call->store, call->term->id, point->id, error))
    return HR_EXIT_REFUSED;
  json_object_set_int_member(call->json, "chosen", point->id);
  hr_say(call, _("Timetable %lld is chosen."), (long long)point->id);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_choose = {
    .name = "choose",
    .usage = "DB POINT",
    .summary = N_("Choose the timetable to use"),
    .needs = HR_NEEDS_TERM,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
