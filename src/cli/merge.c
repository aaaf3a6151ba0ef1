#include "jobs/merge.h"
#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrFront) front = hr_job_merge(call->store, call->term->id, call->arguments, error);

  if (front == NULL)
    return HR_EXIT_REFUSED;
  hr_report_front(call, front);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_merge = {
    .name = "merge",
    .usage = "DB OTHER_DB…",
    .summary = N_("Join the searches made on copies of a database"),
    .needs = HR_NEEDS_TERM,
    .least_arguments = 1,
    .most_arguments = G_MAXINT,
    .run = run,
};
