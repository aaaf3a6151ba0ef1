#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "formats/print/calendars.h"
#include "formats/print/export.h"

#include <errno.h>

static gboolean fail_empty(GError **error)
{
  g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                      _("Nobody who was chosen has a class within the term's dates."));
  return FALSE;
}

static gboolean write_calendar(const HrCalendars *calendars, const char *whose,
                               const GPtrArray *events, const char *path, GError **error)
{
  g_autofree char *opening = hr_calendars_opening(calendars, whose);
  g_autoptr(GString) text = g_string_new(opening);

  for (guint i = 0; i < events->len; i++)
    g_string_append(text, events->pdata[i]);
  g_string_append(text, HR_CALENDAR_CLOSING);
  return hr_output_write(path, text->str, text->len, error);
}

gboolean hr_export_ics(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GPtrArray *notes, GError **error)
{
  g_autoptr(HrCalendars) calendars = hr_calendars_new(timetable, options, TRUE, notes, error);

  if (calendars == NULL)
    return FALSE;

  g_autoptr(GArray) owners = hr_calendars_owners(options, timetable->term);
  g_autoptr(GPtrArray) events = hr_calendars_all_events(calendars);
  const char *whose =
      owners->len == 1 ? hr_owner_name(timetable->term, g_array_index(owners, HrOwner, 0)) : "";

  return events->len > 0 ? write_calendar(calendars, whose, events, path, error)
                         : fail_empty(error);
}

gboolean hr_export_ics_folder(const HrTimetable *timetable, const HrPrintOptions *options,
                              const char *folder, GPtrArray *notes, GError **error)
{
  g_autoptr(HrCalendars) calendars = hr_calendars_new(timetable, options, TRUE, notes, error);
  g_autoptr(GArray) owners = hr_calendars_owners(options, timetable->term);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  if (calendars == NULL)
    return FALSE;
  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    const char *whose = hr_owner_name(timetable->term, owner);
    g_autoptr(GPtrArray) events = hr_calendars_own_events(calendars, owner);

    if (events->len == 0)
      continue;
    if (g_mkdir_with_parents(folder, 0777) != 0)
      return hr_output_fail(folder, errno, error);

    g_autofree char *name = hr_output_claim_name(taken, whose, ".ics");
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!write_calendar(calendars, whose, events, path, error))
      return FALSE;
  }
  return g_hash_table_size(taken) > 0 || fail_empty(error);
}
