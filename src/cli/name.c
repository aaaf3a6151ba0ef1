#include "cli/arguments.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrPoint) point = hr_parse_point(call, call->arguments[0], error);

  if (point == NULL || !hr_store_name_point(call->store, point->id, call->arguments[1], error))
    return HR_EXIT_REFUSED;

  g_autoptr(HrPointInfo) info = hr_store_point_info(call->store, point->id, error);
  if (info == NULL)
    return HR_EXIT_REFUSED;
  json_object_set_int_member(call->json, "point", point->id);
  json_object_set_string_member(call->json, "name", info->name);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_name = {
    .name = "name",
    .usage = "DB POINT NAME",
    .summary = N_("Give a timetable a name"),
    .needs = HR_NEEDS_TERM,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
