#include "cli/report.h"
#include "jobs/solve.h"

static HrFront *empty_front(HrCall *call, GError **error)
{
  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, error);
  return term != NULL ? hr_front_new(term) : NULL;
}

static HrExit run(HrCall *call, GError **error)
{
  gint64 last = hr_store_last_run(call->store, call->term->id);
  g_autoptr(HrFront) front =
      last != 0 ? hr_store_load_run(call->store, last, error) : empty_front(call, error);

  if (front == NULL || !hr_report_staleness(call, front->term, error))
    return HR_EXIT_REFUSED;
  hr_report_front(call, front);
  hr_json_set_id(call->json, "run", last);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_front = {
    .name = "front",
    .usage = "DB",
    .summary = N_("List the timetables of the last search"),
    .needs = HR_NEEDS_TERM,
    .run = run,
};
