/* Days and hours. FET's hours are only names, which often hold clock times. */
#include "formats/fet/reader.h"

#include "base/text.h"

#define HOUR 60
#define DAWN (6 * HOUR)
#define HALF_DAY (12 * HOUR)
#define MIDNIGHT (24 * HOUR - 1)
#define NO_TIME (-1)
#define HALF "\\s*[ap]\\.?m\\b"

/* Unless it is NULL, long_names gets the long name of each, or else the same. */
static GPtrArray *read_names(HrFetReader *reader, HrFetSort sort, const char *list,
                             const char *entry, GPtrArray *long_names)
{
  GPtrArray *names = g_ptr_array_new();

  HR_EACH_CHILD (child, hr_element_child(reader->root, list), NULL) {
    /* Older files list the bare names. */
    if (!g_str_equal(child->name, entry) && !g_str_equal(child->name, "Name"))
      continue;
    const char *name = child->children != NULL ? hr_element_text(child, "Name") : child->text;
    const char *long_name = hr_element_text(child, "Long_Name");

    if (long_names != NULL)
      g_ptr_array_add(long_names, (gpointer)(*long_name != '\0' ? long_name : name));
    if (hr_fet_define(reader, sort, name, long_name)->index != (int)names->len)
      hr_fet_fail(reader, child, _("“%s” is listed twice."), name);
    g_ptr_array_add(names, (gpointer)name);
  }
  return names;
}

/* The first two clock times in a name, or a name that is just an hour. In "6:00 - 7:15 PM" both
 * are in the evening. */
static void find_clocks(const GRegex *pattern, const char *name, int clocks[2])
{
  g_autoptr(GMatchInfo) match = NULL;
  char halves[2] = {0};
  gint64 hour = 0;

  clocks[0] = clocks[1] = NO_TIME;
  if (g_ascii_string_to_signed(name, 10, 0, 23, &hour, NULL))
    clocks[0] = (int)hour * HOUR;
  g_regex_match(pattern, name, 0, &match);
  for (int i = 0; i < 2 && g_match_info_matches(match); i++, g_match_info_next(match, NULL)) {
    g_autofree char *hours = g_match_info_fetch(match, 1);
    g_autofree char *minutes = g_match_info_fetch(match, 2);
    g_autofree char *half = g_match_info_fetch(match, 3);

    clocks[i] = (int)(g_ascii_strtoll(hours, NULL, 10) * HOUR +
                      (minutes != NULL ? g_ascii_strtoll(minutes, NULL, 10) : 0));
    halves[i] = half != NULL ? g_ascii_tolower(*half) : '\0';
    if (halves[i] == 'p' && clocks[i] < HALF_DAY)
      clocks[i] += HALF_DAY;
  }
  if (halves[0] == '\0' && halves[1] == 'p' && clocks[0] + HALF_DAY < clocks[1])
    clocks[0] += HALF_DAY;
}

/* After 12:00, "1:00" is in the afternoon. */
static int later_than(int clock, int before)
{
  return clock != NO_TIME && clock <= before && clock < HALF_DAY ? clock + HALF_DAY : clock;
}

/* Changes the week only if the names give a day that makes sense. */
static gboolean read_clocks(HrUniformWeek *week, const GPtrArray *names)
{
  g_autoptr(GRegex) pattern =
      g_regex_new("(?<![0-9])([0-9]{1,2})(?:[:.h]([0-5][0-9])(?![0-9])|(?=" HALF
                  "|\\s*-\\s*[0-9]{1,2}" HALF "))(?:"
                  "\\s*([ap])\\.?m\\b"
                  ")?",
                  G_REGEX_CASELESS, 0, NULL);
  HrUniformWeek found = *week;

  for (int p = 0; p < found.n_periods; p++) {
    int clocks[2], before = p > 0 ? found.starts[p - 1] : NO_TIME;

    find_clocks(pattern, names->pdata[p], clocks);
    found.starts[p] = later_than(clocks[0], before);
    found.ends[p] = later_than(clocks[1], found.starts[p]);
    if (found.starts[p] <= before || found.starts[p] < DAWN || found.starts[p] >= MIDNIGHT)
      return FALSE;
  }
  for (int p = 0; p < found.n_periods; p++) {
    gboolean last = p + 1 == found.n_periods;
    int latest = last ? MIDNIGHT : found.starts[p + 1];
    int usual = p > 0 ? found.ends[p - 1] - found.starts[p - 1] : HOUR;

    if (found.ends[p] <= found.starts[p] || found.ends[p] > latest)
      found.ends[p] = last ? MIN(found.starts[p] + usual, latest) : latest;
  }
  *week = found;
  return TRUE;
}

void hr_fet_read_week(HrFetReader *reader)
{
  g_autoptr(GPtrArray) long_hours = g_ptr_array_new();
  g_autoptr(GPtrArray) days = read_names(reader, HR_FET_DAY, "Days_List", "Day", NULL);
  g_autoptr(GPtrArray) hours = read_names(reader, HR_FET_HOUR, "Hours_List", "Hour", long_hours);
  HrUniformWeek *week = &reader->week;

  if (reader->error != NULL ||
      !hr_uniform_week_init(week, (int)days->len, (int)hours->len, reader->path, &reader->error))
    return;
  for (int day = 0; day < week->n_days; day++) {
    const HrFetItem *item = reader->items[HR_FET_DAY]->pdata[day];

    g_free(week->days[day]);
    week->days[day] = g_strdup(item->name);
  }
  if (!read_clocks(week, long_hours) && !read_clocks(week, hours))
    hr_notes_add(
        reader->notes, HR_NOTE_WARNING, HR_SHEET_WEEK, NULL, -1,
        _("The file’s hours have no clock times, so they were given times from 08:00 on."));
  for (int p = 0; p < week->n_periods; p++) {
    g_autofree char *start = hr_clock_format(week->starts[p]);

    hr_fet_keep_name(reader->data, HR_FET_HOUR, start, hours->pdata[p]);
  }
}
