#include "app/timetable/kept-list.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

static void clear_listed(gpointer listed)
{
  hr_point_free(((HrListed *)listed)->point);
}

char *hr_version_describe(const HrVersion *version)
{
  g_autofree char *date = hr_moment_format(version->published);

  if (version->published == 0)
    return g_strdup_printf(_("version %d"), version->number);
  return g_strdup_printf(_("version %d of %s"), version->number, date);
}

static char *describe_origin(const HrKeptPoint *kept)
{
  g_autofree char *date = hr_moment_format(kept->made);

  return g_strdup_printf(kept->imported ? _("imported %s")
                         : kept->edited ? _("edited %s")
                                        : _("found %s"),
                         date);
}

/* Takes the remark. */
static void add(GArray *list, GtkStringList *titles, HrWorkspace *workspace, HrListed listed,
                char *remark)
{
  g_autofree char *title = hr_workspace_title(workspace, listed.point);

  gtk_string_list_take(titles, g_strdup_printf("%s (%s)", title, remark));
  g_array_append_val(list, listed);
  g_free(remark);
}

GArray *hr_list_timetables(HrWorkspace *workspace, GtkStringList *titles)
{
  const HrPoint *chosen = hr_workspace_get_chosen(workspace);
  const GArray *versions = hr_workspace_get_versions(workspace);
  const GPtrArray *all = hr_workspace_get_kept(workspace);
  GArray *list = g_array_new(FALSE, FALSE, sizeof(HrListed));

  g_array_set_clear_func(list, clear_listed);
  if (chosen != NULL)
    add(list, titles, workspace, (HrListed){hr_point_copy(chosen)}, g_strdup(_("in use")));
  for (guint i = versions->len; i-- > 0;) {
    const HrVersion *version = &g_array_index(versions, HrVersion, i);
    const HrKeptPoint *kept = hr_workspace_find_kept(workspace, version->point);

    if (kept != NULL)
      add(list, titles, workspace, (HrListed){hr_point_copy(kept->point), version->number},
          hr_version_describe(version));
  }
  for (guint i = all->len; i-- > 0;) {
    const HrKeptPoint *kept = all->pdata[i];

    if (!kept->frozen && kept->point != chosen)
      add(list, titles, workspace, (HrListed){hr_point_copy(kept->point)}, describe_origin(kept));
  }
  return list;
}
