/* Another department's timetable, as the times at which this term's rooms and teachers are taken.
 */
#include "formats/import/previewer.h"

#define UNAVAILABLE "unavailable"

static char *find_reason(const HrSource *source)
{
  char *file = hr_table_file(source->mapping->table);
  char *dot = g_strrstr(file, ".");

  if (dot != NULL && dot > file)
    *dot = '\0';
  return file;
}

static void remove_earlier(HrData *data, HrSheet sheet, int column, const char *reason)
{
  for (int i = hr_data_count(data, sheet) - 1; i >= 0; i--)
    if (g_str_equal(hr_data_row(data, sheet, i)->cells[column], reason))
      hr_data_remove(data, sheet, i);
}

/* Returns how many of the field's names the term has. The others are added to strangers. */
static int book(HrSource *source, const HrPlacing *placing, int field, const char *reason,
                GPtrArray *strangers)
{
  HrNames sort = hr_placing_columns[field].names;
  char *const *cells = placing->cells;
  g_auto(GStrv) names = hr_source_split(source, sort, cells[field]);
  int n = 0;

  for (int i = 0; names[i] != NULL; i++) {
    const char *name = hr_previewer_spelling(source->previewer, sort, names[i]);

    n += name != NULL;
    if (name != NULL && field == HR_PLACING_ROOM)
      HR_DATA_ADD(source->previewer->data, HR_SHEET_AVAILABILITY, name, "", "",
                  cells[HR_PLACING_DAY], cells[HR_PLACING_START], cells[HR_PLACING_END],
                  UNAVAILABLE, cells[HR_PLACING_WEEKS], reason);
    else if (name != NULL)
      HR_DATA_ADD(source->previewer->data, HR_SHEET_PREFERENCES, name, cells[HR_PLACING_DAY],
                  cells[HR_PLACING_START], cells[HR_PLACING_END], UNAVAILABLE,
                  cells[HR_PLACING_WEEKS], reason);
    else if (strangers->len < 1000 &&
             !g_ptr_array_find_with_equal_func(strangers, names[i], g_str_equal, NULL))
      g_ptr_array_add(strangers, g_strdup(names[i]));
  }
  return n;
}

static gboolean is_bookable(HrSource *source, const HrPlacing *placing)
{
  const char *day = placing->cells[HR_PLACING_DAY];
  int start = 0, end = 0;

  if (*day != '\0' && !hr_placing_times(placing, &start, &end))
    hr_notes_add(source->previewer->preview->notes, HR_NOTE_ERROR, HR_N_SHEETS, placing->place, -1,
                 "%s", _("A booking needs a start and a later end."));
  else if (*day != '\0' && hr_previewer_spelling(source->previewer, HR_NAMES_DAY, day) == NULL)
    hr_notes_add(source->previewer->preview->notes, HR_NOTE_WARNING, HR_N_SHEETS, placing->place,
                 -1, _("The week has no day “%s”."), day);
  else
    return *day != '\0';
  return FALSE;
}

/* Its file's name is the reason, by which importing it again replaces them. */
void hr_source_book(HrSource *source)
{
  g_autoptr(GPtrArray) placings = g_steal_pointer(&source->placings);
  g_autoptr(GPtrArray) strangers = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  g_autofree char *reason = find_reason(source);
  GPtrArray *notes = source->previewer->preview->notes;
  int n = 0;

  remove_earlier(source->previewer->data, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_REASON, reason);
  remove_earlier(source->previewer->data, HR_SHEET_PREFERENCES, HR_PREFERENCES_REASON, reason);
  for (guint i = 0; i < placings->len; i++)
    if (is_bookable(source, placings->pdata[i]))
      n += book(source, placings->pdata[i], HR_PLACING_ROOM, reason, strangers) +
           book(source, placings->pdata[i], HR_PLACING_TEACHERS, reason, strangers);
  if (n == 0)
    hr_table_note(source->mapping->table, notes, HR_NOTE_WARNING,
                  _("It uses none of this term’s rooms and teachers, so nothing is booked."));
  if (strangers->len > 0) {
    g_autofree char *list = hr_names_enumerate((const char *const *)strangers->pdata, 10);

    hr_table_note(source->mapping->table, notes, HR_NOTE_WARNING,
                  _("These are not in this term, so they are not booked: %s"), list);
  }
}
