/* How the workspace presents a timetable: its name, by today's data, and which one is looked at. */
#include "app/shell/workspace-private.h"

#include "base/i18n.h"

const HrKeptPoint *hr_workspace_find_kept(HrWorkspace *self, gint64 id)
{
  for (guint i = 0; i < self->kept->len; i++)
    if (((const HrKeptPoint *)self->kept->pdata[i])->point->id == id)
      return self->kept->pdata[i];
  return NULL;
}

const GArray *hr_workspace_get_versions(HrWorkspace *self)
{
  return self->versions;
}

char *hr_workspace_title(HrWorkspace *self, const HrPoint *point)
{
  const HrKeptPoint *kept = hr_workspace_find_kept(self, point->id);
  gint64 id = kept != NULL && *kept->name == '\0' ? kept->source : point->id;
  const HrKeptPoint *source = hr_workspace_find_kept(self, id);

  if (source != NULL && *source->name != '\0')
    return g_strdup(source->name);
  /* A search numbers its timetables when it ends. */
  return id != 0 ? g_strdup_printf(_("Timetable %ld"), (long)id) : g_strdup(_("New timetable"));
}

HrTimetable *hr_workspace_today(HrWorkspace *self, const HrTimetable *timetable)
{
  if (timetable->term == self->term || !self->resolved)
    return hr_timetable_ref(timetable);

  g_autofree HrPlace *places = hr_timetable_carry_places(timetable, self->term);

  for (int c = 0; c < self->term->n_classes; c++)
    if (places[c].start == HR_NONE)
      hr_booking_put(self->term, places, c, &HR_NO_BOOKING);
  return hr_timetable_new(self->term, places);
}

const HrPoint *hr_workspace_get_viewed(HrWorkspace *self, int *version)
{
  if (version != NULL)
    *version = self->looked_at != NULL ? self->looked_at_version : 0;
  if (self->looked_at != NULL)
    return self->looked_at;
  return self->chosen != NULL ? self->chosen : self->selected;
}

void hr_workspace_look_at(HrWorkspace *self, const HrPoint *point, int version)
{
  /* point may be the one that was looked at. */
  G_GNUC_UNUSED g_autoptr(HrPoint) old = g_steal_pointer(&self->looked_at);

  self->looked_at = point != NULL ? hr_point_copy(point) : NULL;
  self->looked_at_version = version;
  g_signal_emit_by_name(self, "view-changed");
}
