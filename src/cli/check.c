#include "jobs/check.h"
#include "cli/report.h"
#include "jobs/solve.h"

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, error);

  if (term == NULL)
    return HR_EXIT_REFUSED;

  g_autoptr(GPtrArray) notes = hr_job_check(term);
  int n_obstacles = hr_report_notes(call, notes, HR_NOTE_OBSTACLE);
  if (n_obstacles == 0)
    hr_say(call, "%s", _("Nothing was found that rules out a valid timetable."));
  hr_report_notes(call, notes, HR_NOTE_WARNING);
  return n_obstacles > 0 ? HR_EXIT_NO : HR_EXIT_DONE;
}

const HrCommand hr_command_check = {
    .name = "check",
    .usage = "DB",
    .summary = N_("Look for reasons why no valid timetable can exist"),
    .needs = HR_NEEDS_TERM,
    .run = run,
};
