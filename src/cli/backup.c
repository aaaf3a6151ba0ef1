#include "cli/report.h"
#include "store/backups.h"

static HrExit run(HrCall *call, GError **error)
{
  if (!hr_store_backup(call->store, call->arguments[0], error))
    return HR_EXIT_REFUSED;
  hr_report_file(call, call->arguments[0]);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_backup = {
    .name = "backup",
    .usage = "DB OUT",
    .summary = N_("Write a copy of the database, even while it is in use"),
    .needs = HR_NEEDS_STORE,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
