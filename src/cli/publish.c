#include "cli/arguments.h"
#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrPoint) point = hr_parse_point(call, call->arguments[0], error);

  if (point == NULL || !hr_store_publish(call->store, call->term->id, point->id, error))
    return HR_EXIT_REFUSED;
  hr_say(call, _("Timetable %lld is published."), (long long)point->id);
  json_object_set_int_member(call->json, "published", point->id);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_publish = {
    .name = "publish",
    .usage = "DB [POINT]",
    .summary = N_("Mark a timetable as the one that people know"),
    .needs = HR_NEEDS_TERM,
    .most_arguments = 1,
    .run = run,
};
