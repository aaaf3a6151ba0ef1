#include "formats/sheets/timetable-table.h"

#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/tables/csv.h"

const HrColumn hr_placing_columns[HR_N_PLACING_COLUMNS] = {
    {N_("Course"), NULL, HR_CELL_TEXT, HR_NAMES_COURSE},
    {N_("Students"), NULL, HR_CELL_TEXT, HR_NAMES_STUDENTS, HR_COLUMN_LIST},
    {N_("Day"), NULL, HR_CELL_TEXT, HR_NAMES_DAY},
    {N_("Start"), NULL, HR_CELL_CLOCK},
    {N_("Room"), NULL, HR_CELL_TEXT, HR_NAMES_ROOM, HR_COLUMN_MAY_LIST},
    {N_("End"), NULL, HR_CELL_CLOCK},
    {N_("Title"), NULL, HR_CELL_TEXT},
    {N_("Teachers"), NULL, HR_CELL_TEXT, HR_NAMES_TEACHER, HR_COLUMN_LIST},
    {N_("Part"), NULL, HR_CELL_TEXT, HR_NAMES_PART, HR_COLUMN_EXTRA},
    {N_("Periods"), NULL, HR_CELL_WHOLE, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Weeks"), NULL, HR_CELL_WEEKS, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Class"), NULL, HR_CELL_TEXT, HR_NAMES_CLASS, HR_COLUMN_EXTRA},
    /* Not plain “Slot”, which in people’s own tables heads the time. */
    {N_("Slot name"), NULL, HR_CELL_TEXT, HR_NAMES_SLOT, HR_COLUMN_EXTRA},
    /* Text, since in people’s own tables it may head anything. */
    {N_("Number"), NULL, HR_CELL_TEXT, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Duration"), NULL, HR_CELL_TEXT, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Curriculum"), NULL, HR_CELL_TEXT, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Size"), NULL, HR_CELL_TEXT, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
};

static void placing_free(gpointer block)
{
  HrPlacing *placing = block;

  /* It has been moved to another array. */
  if (placing == NULL)
    return;

  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++)
    g_free(placing->cells[i]);
  hr_row_unref(placing->place);
  g_free(placing);
}

GPtrArray *hr_placings_new(void)
{
  return g_ptr_array_new_with_free_func(placing_free);
}

HrPlacing *hr_placings_add(GPtrArray *placings, const HrRow *place, const char *const *cells)
{
  HrPlacing *placing = g_new(HrPlacing, 1);

  placing->place = hr_row_ref(place);
  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++)
    placing->cells[i] = g_strdup(cells[i] != NULL ? cells[i] : "");
  g_ptr_array_add(placings, placing);
  return placing;
}

static char *teachers_of(const HrTerm *term, const HrClass *class)
{
  g_autofree const char **names = g_new0(const char *, class->teachers.n + 1);

  for (int i = 0; i < class->teachers.n; i++)
    names[i] = term->people[class->teachers.at[i]].name;
  return hr_list_join(names);
}

static void add_row(GString *csv, const char *const *cells, const gboolean *wanted)
{
  const char *chosen[HR_N_PLACING_COLUMNS];
  int n = 0;

  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++)
    if (wanted[i])
      chosen[n++] = cells[i] != NULL ? cells[i] : "";
  hr_csv_add_row(csv, chosen, n);
}

/* A room alone is written as it is, whatever signs its name holds. */
static char *rooms_of(const HrTerm *term, int c, const HrBooking *booking)
{
  if (booking->start == HR_NONE)
    return NULL;
  if (booking->n_rooms == 1)
    return g_strdup(term->rooms[booking->rooms[0]].name);
  if (booking->n_rooms > 1 || !term->classes[c].online)
    return hr_booking_list_rooms(term, booking);
  return g_strdup(hr_term_find_room(term, HR_ONLINE) == HR_NONE ? HR_ONLINE : "");
}

/* cells has those of the class. */
static void add_meeting(GString *csv, const HrTerm *term, const HrMeeting *meeting,
                        const char **cells, const gboolean *wanted)
{
  g_autofree char *start = hr_clock_format(meeting->start);
  g_autofree char *end = hr_clock_format(meeting->end);
  g_autofree char *weeks = hr_weeks_format(meeting->weeks);

  cells[HR_PLACING_DAY] = term->days[meeting->day].name;
  cells[HR_PLACING_START] = start;
  cells[HR_PLACING_END] = end;
  cells[HR_PLACING_WEEKS] = weeks;
  add_row(csv, cells, wanted);
}

static void add_class(GString *csv, const HrTimetable *timetable, int c, const gboolean *wanted)
{
  const HrTerm *term = timetable->term;
  const HrClass *class = &term->classes[c];
  HrBooking booking = hr_timetable_booking(timetable, c);
  const HrSlot *slot = hr_term_slot_at(term, booking.start);
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = booking.start != HR_NONE ? hr_term_meetings(term, c, booking.start, meetings) : 0;
  g_autofree char *teachers = teachers_of(term, class);
  g_autofree char *periods = g_strdup_printf("%d", class->length);
  g_autofree char *weeks = hr_weeks_format(class->weeks);
  g_autofree char *rooms = rooms_of(term, c, &booking);
  g_autofree char *number = g_strdup_printf("%d", term->series[class->series].number);
  const char *cells[HR_N_PLACING_COLUMNS] = {
      [HR_PLACING_STUDENTS] = term->series[class->series].students,
      [HR_PLACING_ROOM] = rooms,
      [HR_PLACING_TEACHERS] = teachers,
      [HR_PLACING_PART] = term->series[class->series].part,
      [HR_PLACING_PERIODS] = class->slots.n == 0 ? periods : NULL,
      [HR_PLACING_WEEKS] = weeks,
      [HR_PLACING_CLASS] = class->name,
      [HR_PLACING_NUMBER] = term->series[class->series].number > 0 ? number : NULL,
      [HR_PLACING_SLOT] = slot != NULL ? slot->name : NULL,
  };

  if (class->course != HR_NONE) {
    cells[HR_PLACING_COURSE] = term->courses[class->course].name;
    cells[HR_PLACING_TITLE] = term->courses[class->course].title;
  }
  if (n == 0)
    add_row(csv, cells, wanted);
  for (int i = 0; i < n; i++)
    add_meeting(csv, term, &meetings[i], cells, wanted);
}

/* Whether another of the class's slots would give the same rows. */
static gboolean has_twin_slot(const HrTerm *term, int c, int start)
{
  HrIndices slots = term->classes[c].slots;

  for (int i = 0; i < slots.n; i++) {
    int other = term->n_periods + slots.at[i];

    if (other != start && hr_term_starts_agree(term, c, start, other))
      return TRUE;
  }
  return FALSE;
}

static gboolean lengths_differ(const HrTerm *term, const HrClass *class)
{
  HrIndices others = term->courses[class->course].classes;
  int i = 0;

  while (term->classes[others.at[i]].slots.n > 0)
    i++;
  return class->length != term->classes[others.at[i]].length;
}

static void want_columns_for(const HrTimetable *timetable, int c, gboolean *wanted)
{
  const HrTerm *term = timetable->term;
  const HrClass *class = &term->classes[c];
  int start = timetable->places[c].start;
  const HrSlot *slot = hr_term_slot_at(term, start);

  wanted[HR_PLACING_PART] |= *term->series[class->series].part != '\0';
  wanted[HR_PLACING_WEEKS] |= class->weeks != HR_WEEKS_EVERY;
  wanted[HR_PLACING_CLASS] |= *class->name != '\0';
  wanted[HR_PLACING_NUMBER] |= term->series[class->series].number > 0;
  wanted[HR_PLACING_PERIODS] |=
      class->course != HR_NONE && class->slots.n == 0 && lengths_differ(term, class);
  wanted[HR_PLACING_SLOT] |= slot != NULL && has_twin_slot(term, c, start);
  for (int i = 0; slot != NULL && i < slot->n_meetings; i++)
    wanted[HR_PLACING_WEEKS] |= slot->meetings[i].weeks != HR_WEEKS_EVERY;
}

gboolean hr_timetable_write_csv(const HrTimetable *timetable, const char *path, GError **error)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GString) csv = g_string_new(NULL);
  const char *names[HR_N_PLACING_COLUMNS];
  gboolean wanted[HR_N_PLACING_COLUMNS];

  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++) {
    names[i] = hr_placing_columns[i].name;
    wanted[i] = !(hr_placing_columns[i].flags & HR_COLUMN_EXTRA);
  }
  for (int c = 0; c < term->n_classes; c++)
    want_columns_for(timetable, c, wanted);
  add_row(csv, names, wanted);
  for (int c = 0; c < term->n_classes; c++)
    add_class(csv, timetable, c, wanted);
  hr_csv_finish(csv);
  return hr_output_write(path, csv->str, csv->len, error);
}
