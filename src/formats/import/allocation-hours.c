/* hr_allocation_read_hours() of allocation.h. */
#include "formats/import/allocation.h"

#define FEWEST_TERM_HOURS 12
#define MOST_KINDS 20

/* Whether a course has lines that differ in a kind like Lecture or Lab, each with its hours. */
static gboolean has_line_for_each_part(HrSource *source, const GPtrArray *lines)
{
  g_autoptr(GHashTable) kinds = g_hash_table_new(g_str_hash, g_str_equal);
  guint32 given = hr_fields_given(source->mapping->table, source->mapping->fields);

  for (guint i = 0; i < lines->len && !(given >> HR_ALLOCATION_LTP & 15); i++) {
    char *const *cells = ((const HrAllocationLine *)lines->pdata[i])->cells.at;
    const char *other = g_hash_table_lookup(kinds, cells[HR_ALLOCATION_COURSE]);

    if (hr_part_word(cells[HR_ALLOCATION_KIND]) < 0 || *cells[HR_ALLOCATION_CREDITS] == '\0')
      continue;
    if (other != NULL && !g_str_equal(other, cells[HR_ALLOCATION_KIND]))
      return hr_source_confirm(
          source, "parts",
          _("Is each row one part of a course, with its weekly hours and its own teachers?"), TRUE);
    g_hash_table_insert(kinds, cells[HR_ALLOCATION_COURSE], cells[HR_ALLOCATION_KIND]);
  }
  return FALSE;
}

/* Nobody has twelve hours of one lecture a week, so such hours are those of a whole term. */
static int count_weeks(HrSource *source, const GPtrArray *lines, gboolean by_part)
{
  const HrChoice choices[] = {{"1", _("They are weekly hours")},
                              {"10", "10"},
                              {"12", "12"},
                              {"13", "13"},
                              {"14", "14"},
                              {"15", "15"},
                              {"16", "16"},
                              {"17", "17"},
                              {"18", "18"},
                              {"20", "20"},
                              {"30", "30"},
                              {NULL}};
  const int usual = 5;
  int n = 0, n_long = 0;

  for (guint i = 0; i < lines->len; i++) {
    char *const *cells = ((const HrAllocationLine *)lines->pdata[i])->cells.at;

    for (int field = HR_ALLOCATION_CREDITS; field <= HR_ALLOCATION_PRACTICALS; field++) {
      gint64 hours = 0;

      if ((field == HR_ALLOCATION_CREDITS) == by_part && hr_decimal_parse(cells[field], &hours)) {
        n += hours > 0;
        n_long += hours >= FEWEST_TERM_HOURS * 1000;
      }
    }
  }
  if (2 * n_long <= n)
    return 1;

  int choice = hr_source_ask(
      source, "weeks",
      _("The hours seem to be those of a whole term. How many weeks do they spread over?"), choices,
      usual);
  return (int)g_ascii_strtoll(choices[choice].value, NULL, 10);
}

/* A teaching load also counts exams and supervision, which meet in no week. */
static void drop_other_duties(HrSource *source, GPtrArray *lines)
{
  g_autoptr(GPtrArray) kinds = g_ptr_array_new_null_terminated(0, g_free, TRUE);

  for (guint i = lines->len; i-- > 0;) {
    char *const *cells = ((const HrAllocationLine *)lines->pdata[i])->cells.at;
    gint64 hours = 0;

    if (hr_part_word(cells[HR_ALLOCATION_KIND]) >= 0 &&
        hr_decimal_parse(cells[HR_ALLOCATION_CREDITS], &hours) && hours > 0)
      continue;
    if (kinds->len < MOST_KINDS)
      hr_names_add_once(kinds, cells[HR_ALLOCATION_KIND]);
    g_ptr_array_remove_index(lines, i);
  }
  if (kinds->len == 0)
    return;

  g_autofree char *list = hr_names_enumerate((const char *const *)kinds->pdata, MOST_KINDS);
  hr_table_note(
      source->mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
      _("Rows without hours, or of these kinds, are taken for no classes and left out: %s"), list);
}

HrHoursReading hr_allocation_read_hours(HrSource *source, GPtrArray *lines)
{
  HrHoursReading reading = {has_line_for_each_part(source, lines)};

  reading.n_weeks = count_weeks(source, lines, reading.by_part);
  if (reading.by_part && reading.n_weeks > 1)
    drop_other_duties(source, lines);
  return reading;
}
