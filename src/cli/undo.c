/* undo and redo. */
#include "cli/report.h"

/* Takes the label, which is NULL if there is no such step. */
static HrExit report(HrCall *call, gboolean ok, char *taken, const char *format)
{
  g_autofree char *label = taken;

  if (!ok)
    return HR_EXIT_REFUSED;
  json_object_set_string_member(call->json, "step", label);
  hr_say(call, format, label != NULL ? label : "");
  return HR_EXIT_DONE;
}

static HrExit run_undo(HrCall *call, GError **error)
{
  gboolean ok = hr_store_undo(call->store, NULL, error);
  return report(call, ok, hr_store_redo_label(call->store), _("Undone: %s"));
}

static HrExit run_redo(HrCall *call, GError **error)
{
  gboolean ok = hr_store_redo(call->store, NULL, error);
  return report(call, ok, hr_store_undo_label(call->store), _("Redone: %s"));
}

const HrCommand hr_command_undo = {
    .name = "undo",
    .usage = "DB",
    .summary = N_("Take back the last change to the database"),
    .needs = HR_NEEDS_STORE,
    .run = run_undo,
};

const HrCommand hr_command_redo = {
    .name = "redo",
    .usage = "DB",
    .summary = N_("Make again the change that was last undone"),
    .needs = HR_NEEDS_STORE,
    .run = run_redo,
};
