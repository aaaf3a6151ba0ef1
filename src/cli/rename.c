#include "cli/report.h"

static HrExit run(HrCall *call, GError **error)
{
  const char *name = call->arguments[0];
  gboolean of_institution = call->institution_name != NULL && call->term_name == NULL;
  gboolean ok = of_institution
                    ? hr_store_rename_institution(call->store, call->term->institution, name, error)
                    : hr_store_rename_term(call->store, call->term->id, name, error);
  g_autoptr(HrEntry) renamed = ok ? hr_store_term(call->store, call->term->id, error) : NULL;

  if (renamed == NULL)
    return HR_EXIT_REFUSED;
  hr_report_term(call, renamed);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_rename = {
    .name = "rename",
    .usage = "DB NAME",
    .summary = N_("Rename a term, or with --institution alone, an institution"),
    .needs = HR_NEEDS_TERM,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
