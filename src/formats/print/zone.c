#include "formats/print/zone.h"

#include "base/error.h"
#include "base/i18n.h"

#define DAY_SECONDS 86400
#define DATE_OF_1970 719163

/* The database's index has a line "Z Asia/Kolkata …" for each zone, and "L Asia/Kolkata
 * Asia/Calcutta" for each other name. Some systems have no file for those other names. */
static char *look_up(const char *name, char **file)
{
  const char *folder = g_getenv("TZDIR");
  g_autofree char *path =
      g_build_filename(folder != NULL ? folder : "/usr/share/zoneinfo", "tzdata.zi", NULL);
  g_autofree char *index = NULL;
  g_autofree char *escaped = g_regex_escape_string(name, -1);
  g_autofree char *pattern = g_strdup_printf("^(?:Z|L (\\S+)) ((?i)%s)(?: |$)", escaped);
  g_autoptr(GRegex) line = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_file_get_contents(path, &index, NULL, NULL) || !g_regex_match(line, index, 0, &match)) {
    *file = g_strdup(name);
    return g_strdup(name);
  }

  g_autofree char *target = g_match_info_fetch(match, 1);
  *file = *target != '\0' ? g_steal_pointer(&target) : g_match_info_fetch(match, 2);
  return g_match_info_fetch(match, 2);
}

char *hr_zone_find(const char *name, GTimeZone **zone, GError **error)
{
  g_autoptr(GTimeZone) found = NULL;
  g_autofree char *spelt = NULL;
  g_autofree char *file = NULL;

  /* GLib would take other text for an offset, a rule or the path of any file. */
  if (g_ascii_strcasecmp(name, "UTC") == 0) {
    spelt = g_strdup("UTC");
    found = g_time_zone_new_utc();
  } else if (g_regex_match_simple("^[A-Za-z]{1,20}(/[A-Za-z0-9_+-]{1,40}){1,2}\\z", name, 0, 0)) {
    spelt = look_up(name, &file);
    found = g_time_zone_new_identifier(file);
  }
  if (found == NULL) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("“%s” is not a time zone. Write a region and a city, like Asia/Dhaka."), name);
    return NULL;
  }
  if (zone != NULL)
    *zone = g_steal_pointer(&found);
  return g_steal_pointer(&spelt);
}

/* In seconds: from this moment on, clocks are so far ahead of UTC. */
typedef struct {
  gint64 moment;
  int offset;
} Onset;

static int offset_at(GTimeZone *zone, gint64 moment)
{
  return g_time_zone_get_offset(zone,
                                g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, moment));
}

/* GLib does not list a zone's changes, so each is found between two days that differ. */
static GArray *list_onsets(GTimeZone *zone, gint64 from, gint64 to)
{
  GArray *onsets = g_array_new(FALSE, FALSE, sizeof(Onset));
  Onset onset = {from, offset_at(zone, from)};

  g_array_append_val(onsets, onset);
  for (gint64 day = from; day < to; day += DAY_SECONDS) {
    gint64 before = day;
    gint64 after = day + DAY_SECONDS;

    if (offset_at(zone, after) == onset.offset)
      continue;
    while (after - before > 1) {
      gint64 middle = before + (after - before) / 2;

      if (offset_at(zone, middle) == onset.offset)
        before = middle;
      else
        after = middle;
    }
    onset = (Onset){after, offset_at(zone, after)};
    g_array_append_val(onsets, onset);
  }
  return onsets;
}

static void add_offset(GString *text, const char *property, int offset)
{
  int minutes = ABS(offset) / 60;

  g_string_append_printf(text, "%s:%c%02d%02d\r\n", property, offset < 0 ? '-' : '+', minutes / 60,
                         minutes % 60);
}

static void add_observance(GString *text, const char *kind, Onset onset, int offset_before)
{
  g_autoptr(GDateTime) clock = g_date_time_new_from_unix_utc(onset.moment + offset_before);
  g_autofree char *start = g_date_time_format(clock, "%Y%m%dT%H%M%S");

  g_string_append_printf(text, "BEGIN:%s\r\nDTSTART:%s\r\n", kind, start);
  add_offset(text, "TZOFFSETFROM", offset_before);
  add_offset(text, "TZOFFSETTO", onset.offset);
  g_string_append_printf(text, "END:%s\r\n", kind);
}

char *hr_zone_define(const char *name, GTimeZone *zone, int first, int last)
{
  /* A day more at each end covers whatever the offset is. */
  g_autoptr(GArray) list =
      list_onsets(zone, (gint64)(MAX(first - 1, 2) - DATE_OF_1970) * DAY_SECONDS,
                  (gint64)(last + 2 - DATE_OF_1970) * DAY_SECONDS);
  const Onset *onsets = (const Onset *)list->data;
  GString *text = g_string_new(NULL);
  int standard = G_MAXINT;

  for (guint i = 0; i < list->len; i++)
    standard = MIN(standard, onsets[i].offset);
  g_string_append_printf(text, "BEGIN:VTIMEZONE\r\nTZID:%s\r\n", name);
  /* The first comes from the offset that follows it, as it does for whoever repeats them yearly. */
  for (guint i = 0; i < list->len; i++)
    add_observance(text, onsets[i].offset > standard ? "DAYLIGHT" : "STANDARD", onsets[i],
                   onsets[i > 0 ? i - 1 : MIN(1, list->len - 1)].offset);
  return g_string_free(g_string_append(text, "END:VTIMEZONE\r\n"), FALSE);
}
