#include "cli/arguments.h"
#include "cli/report.h"

static char *point_text;

static const GOptionEntry options[] = {
    {"point", 0, 0, G_OPTION_ARG_STRING, &point_text,
     N_("Delete only this imported or edited timetable"), "POINT"},
    G_OPTION_ENTRY_NULL,
};

static gboolean delete_named(HrCall *call, GError **error)
{
  if (point_text != NULL) {
    g_autoptr(HrPoint) point = hr_parse_point(call, point_text, error);
    return point != NULL && hr_store_delete_point(call->store, point->id, error);
  }
  if (call->term_name != NULL)
    return hr_store_delete_term(call->store, call->term->id, error);
  if (call->institution_name != NULL)
    return hr_store_delete_institution(call->store, call->term->institution, error);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("Say what to delete, with --point, --term or --institution."));
  return FALSE;
}

static HrExit run(HrCall *call, GError **error)
{
  if (!delete_named(call, error))
    return HR_EXIT_REFUSED;
  hr_say(call, "%s", _("Deleted. horarium-cli undo brings it back."));
  return HR_EXIT_DONE;
}

const HrCommand hr_command_delete = {
    .name = "delete",
    .usage = "DB",
    .summary = N_("Delete a timetable, a term or an institution"),
    .needs = HR_NEEDS_TERM,
    .run = run,
    .options = options,
};
