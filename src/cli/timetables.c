#include "cli/report.h"

static const struct {
  const char *name;
  const char *title;
} origins[] = {
    [HR_ORIGIN_SEARCH] = {"search", N_("found by a search")},
    [HR_ORIGIN_IMPORT] = {"import", N_("imported")},
    [HR_ORIGIN_HAND] = {"hand", N_("edited by hand")},
};

static gboolean report_versions(HrCall *call, GError **error)
{
  g_autoptr(GArray) versions = hr_store_versions(call->store, call->term->id, error);
  JsonArray *array = hr_json_array(call->json, "versions");

  for (guint i = 0; versions != NULL && i < versions->len; i++) {
    const HrVersion *version = &g_array_index(versions, HrVersion, i);
    g_autofree char *date = version->published != 0 ? hr_format_moment(version->published) : NULL;
    JsonObject *object = hr_json_element(array);

    json_object_set_int_member(object, "version", version->number);
    json_object_set_int_member(object, "point", version->point);
    json_object_set_string_member(object, "date", date);
    if (date != NULL)
      hr_say(call, _("Version %d is timetable %lld, published on %s."), version->number,
             (long long)version->point, date);
    else
      hr_say(call, _("Version %d is timetable %lld."), version->number, (long long)version->point);
  }
  return versions != NULL;
}

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(GPtrArray) infos = hr_store_timetables(call->store, call->term->id, error);
  g_autoptr(GString) table = g_string_new(NULL);
  g_autoptr(JsonArray) array = json_array_new();

  if (infos == NULL)
    return HR_EXIT_REFUSED;
  for (guint i = 0; i < infos->len; i++) {
    const HrPointInfo *info = infos->pdata[i];
    g_autoptr(HrPoint) point = hr_store_load_point(call->store, info->id, error);
    g_autofree char *made = hr_format_moment(info->made);
    JsonObject *object = hr_json_element(array);

    if (point == NULL)
      return HR_EXIT_REFUSED;
    json_object_set_int_member(object, "id", info->id);
    json_object_set_string_member(object, "name", info->name);
    json_object_set_string_member(object, "origin", origins[info->origin].name);
    json_object_set_string_member(object, "made", made);
    json_object_set_boolean_member(object, "chosen", info->chosen);
    json_object_set_boolean_member(object, "published", info->published);
    hr_json_set_totals(object, point->timetable->term, &point->totals);
    g_string_append_printf(table, "%" G_GINT64_FORMAT "\t%s\t%s\t%s\t%s\t%s\n", info->id,
                           info->name, made, _(origins[info->origin].title),
                           info->chosen ? _("chosen") : "", info->published ? _("published") : "");
  }
  json_object_set_array_member(call->json, "timetables", g_steal_pointer(&array));
  hr_say_table(call, table->str);
  return report_versions(call, error) ? HR_EXIT_DONE : HR_EXIT_REFUSED;
}

const HrCommand hr_command_timetables = {
    .name = "timetables",
    .usage = "DB",
    .summary = N_("List the named, imported, edited, chosen and published timetables"),
    .needs = HR_NEEDS_TERM,
    .run = run,
};
