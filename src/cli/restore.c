#include "cli/report.h"
#include "store/backups.h"

static void list_backups(HrCall *call)
{
  g_autoptr(GPtrArray) backups = hr_backups_list(call->database);
  JsonArray *array = hr_json_array(call->json, "backups");

  for (guint i = 0; i < backups->len; i++) {
    const HrBackup *backup = backups->pdata[i];
    JsonObject *object = hr_json_element(array);
    g_autofree char *made = hr_format_moment(backup->made);
    g_autofree char *shown = g_filename_display_name(backup->path);

    json_object_set_string_member(object, "file", shown);
    json_object_set_string_member(object, "made", made);
    hr_say(call, "%s  %s", made, shown);
  }
  if (backups->len == 0)
    hr_say(call, "%s", _("There are no automatic backups yet."));
}

static HrExit run(HrCall *call, GError **error)
{
  if (call->arguments[0] == NULL)
    list_backups(call);
  else if (hr_backups_restore(call->database, call->arguments[0], error))
    hr_report_file(call, call->database);
  else
    return HR_EXIT_REFUSED;
  return HR_EXIT_DONE;
}

const HrCommand hr_command_restore = {
    .name = "restore",
    .usage = "DB [BACKUP]",
    .summary = N_("Restore a backup, or list the automatic ones"),
    .needs = HR_NEEDS_PATH,
    .most_arguments = 1,
    .run = run,
};
