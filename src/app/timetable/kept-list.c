#include "app/timetable/kept-list.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

static void clear_listed(gpointer listed)
{
  hr_point_free(((HrListed *)listed)->point);
}

static gboolean has_namesake(HrWorkspace *workspace, const HrKeptPoint *kept)
{
  const GPtrArray *all = hr_workspace_get_kept(workspace);

  for (guint i = 0; *kept->name == '\0' && i < all->len; i++) {
    const HrKeptPoint *other = all->pdata[i];

    if (other != kept && other->source == kept->source && other->edited && kept->edited &&
        !other->frozen)
      return TRUE;
  }
  return FALSE;
}

/* Edits of one timetable are told apart by when they were begun. */
static char *describe_kept(HrWorkspace *workspace, const HrKeptPoint *kept)
{
  g_autofree char *title = hr_workspace_title(workspace, kept->point);
  g_autofree char *date = hr_moment_format(kept->made);

  if (has_namesake(workspace, kept))
    return g_strdup_printf(_("%s (edited %s)"), title, date);
  return g_strdup_printf(kept->imported ? _("%s (imported)")
                         : kept->edited ? _("%s (edited)")
                                        : "%s",
                         title);
}

static char *describe_version(HrWorkspace *workspace, const HrVersion *version,
                              const HrPoint *point)
{
  g_autofree char *title = hr_workspace_title(workspace, point);
  g_autofree char *date = hr_moment_format(version->published);
  g_autofree char *named = g_strdup_printf(_("Version %d: %s"), version->number, title);

  return version->published != 0 ? g_strdup_printf("%s (%s)", named, date)
                                 : g_steal_pointer(&named);
}

/* Takes the title. */
static void add(GArray *list, GtkStringList *titles, const HrPoint *point, int version, char *title)
{
  gtk_string_list_take(titles, title);
  g_array_append_vals(list, &(HrListed){hr_point_copy(point), version}, 1);
}

GArray *hr_list_timetables(HrWorkspace *workspace, GtkStringList *titles)
{
  const HrPoint *chosen = hr_workspace_get_chosen(workspace);
  const GArray *versions = hr_workspace_get_versions(workspace);
  const GPtrArray *all = hr_workspace_get_kept(workspace);
  GArray *list = g_array_new(FALSE, FALSE, sizeof(HrListed));

  g_array_set_clear_func(list, clear_listed);
  if (chosen != NULL) {
    g_autofree char *title = hr_workspace_title(workspace, chosen);

    add(list, titles, chosen, 0, g_strdup_printf(_("%s (in use)"), title));
  }
  for (guint i = versions->len; i-- > 0;) {
    const HrVersion *version = &g_array_index(versions, HrVersion, i);
    const HrKeptPoint *kept = hr_workspace_find_kept(workspace, version->point);

    if (kept != NULL)
      add(list, titles, kept->point, version->number,
          describe_version(workspace, version, kept->point));
  }
  for (guint i = all->len; i-- > 0;) {
    const HrKeptPoint *kept = all->pdata[i];

    if (!kept->frozen && kept->point != chosen)
      add(list, titles, kept->point, 0, describe_kept(workspace, kept));
  }
  return list;
}
