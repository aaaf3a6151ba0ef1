/* Following classes, rooms and periods from one version of a term to another. */
#include "model/timetable.h"

#include "base/text.h"
#include "model/division.h"

/* For each row of a sheet in `from`, by id, the row that it has become: the one with its id, or
 * else one with its key that is nobody else's. */
static GHashTable *match_rows(const HrData *from, const HrData *to, HrSheet sheet)
{
  GHashTable *matches = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autoptr(GHashTable) old_ids = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < hr_data_count(from, sheet); i++)
    g_hash_table_add(old_ids, (gpointer)&hr_data_row(from, sheet, i)->id);
  for (int i = 0; i < hr_data_count(to, sheet); i++) {
    HrRow *row = (HrRow *)hr_data_row(to, sheet, i);

    if (g_hash_table_contains(old_ids, &row->id))
      g_hash_table_insert(matches, &row->id, row);
    else
      g_hash_table_insert(by_key, hr_row_key(row), row);
  }
  for (int i = 0; i < hr_data_count(from, sheet); i++) {
    HrRow *row = (HrRow *)hr_data_row(from, sheet, i);

    if (!g_hash_table_contains(matches, &row->id)) {
      g_autofree char *key = hr_row_key(row);
      g_hash_table_insert(matches, &row->id, g_hash_table_lookup(by_key, key));
    }
  }
  return matches;
}

/* A cell of the row that row has become, or NULL. */
static const char *new_cell(GHashTable *matches, const HrRow *row, int column)
{
  const HrRow *match = g_hash_table_lookup(matches, &row->id);
  return match != NULL ? match->cells[column] : NULL;
}

typedef struct {
  const HrTerm *from;
  const HrTerm *to;
  GHashTable *rows[HR_N_SHEETS];
} Versions;

/* A group has no row of its own. If its name has gone, it is the new name in its position. */
static const char *new_group_name(const Versions *versions, const HrPerson *group)
{
  const char *section_name =
      new_cell(versions->rows[HR_SHEET_SECTIONS], group->row, HR_SECTIONS_SECTION);

  if (section_name == NULL || hr_term_find_group(versions->to, group->name) != HR_NONE)
    return group->name;

  const HrTerm *from = versions->from;
  const HrTerm *to = versions->to;
  HrIndices before =
      from->sections[hr_term_find_section(from, group->row->cells[HR_SECTIONS_SECTION])].groups;
  HrIndices after = to->sections[hr_term_find_section(to, section_name)].groups;
  for (int i = 0; i < before.n && i < after.n; i++) {
    const char *name = to->people[after.at[i]].name;

    if (&from->people[before.at[i]] == group && hr_term_find_group(from, name) == HR_NONE)
      return name;
  }
  return group->name;
}

static char *new_students(const Versions *versions, const char *students)
{
  g_auto(GStrv) names = hr_list_split(students);
  g_autofree const char **renamed = g_new0(const char *, g_strv_length(names) + 1);

  for (int i = 0; names[i] != NULL; i++) {
    int section = hr_term_find_section(versions->from, names[i]);
    int group = hr_term_find_group(versions->from, names[i]);

    if (section != HR_NONE)
      renamed[i] = new_cell(versions->rows[HR_SHEET_SECTIONS],
                            versions->from->sections[section].row, HR_SECTIONS_SECTION);
    else if (group != HR_NONE)
      renamed[i] = new_group_name(versions, &versions->from->people[group]);
    if (renamed[i] == NULL)
      renamed[i] = names[i];
  }
  return hr_list_join(renamed);
}

static int match_series(const Versions *versions, const HrSeries *series)
{
  const HrRow *source = versions->from->classes[series->classes.at[0]].row;
  const char *course = new_cell(versions->rows[HR_SHEET_COURSES],
                                versions->from->courses[series->course].row, HR_COURSES_COURSE);
  const char *part = source->sheet == HR_SHEET_PARTS
                         ? new_cell(versions->rows[HR_SHEET_PARTS], source, HR_PARTS_PART)
                         : NULL;
  g_autofree char *students = new_students(versions, series->students);

  if (course == NULL)
    return HR_NONE;
  if (series->number > 0)
    return hr_term_find_parallel(versions->to, hr_term_find_course(versions->to, course),
                                 part != NULL ? part : series->part, series->number);
  return hr_term_find_series(versions->to, hr_term_find_course(versions->to, course), students,
                             part != NULL ? part : series->part);
}

static void match_classes(const Versions *versions, int *matches)
{
  const HrTerm *from = versions->from;
  g_autofree gboolean *taken = g_new0(gboolean, versions->to->n_classes + 1);

  for (int s = 0; s < from->n_series; s++) {
    HrIndices classes = from->series[s].classes;
    gboolean single = *from->classes[classes.at[0]].name != '\0';
    int series = single ? HR_NONE : match_series(versions, &from->series[s]);

    for (int i = 0; i < classes.n; i++) {
      const char *name = single ? new_cell(versions->rows[HR_SHEET_CLASSES],
                                           from->classes[classes.at[i]].row, HR_CLASSES_CLASS)
                                : NULL;
      int match = name != NULL ? hr_term_find_class(versions->to, name) : HR_NONE;

      if (series != HR_NONE && i < versions->to->series[series].classes.n)
        match = versions->to->series[series].classes.at[i];
      matches[classes.at[i]] = match == HR_NONE || taken[match] ? HR_NONE : match;
      if (match != HR_NONE)
        taken[match] = TRUE;
    }
  }
}

int *hr_term_match_classes(const HrTerm *from, const HrTerm *to)
{
  static const HrSheet sheets[] = {HR_SHEET_SECTIONS, HR_SHEET_COURSES, HR_SHEET_PARTS,
                                   HR_SHEET_CLASSES};
  int *matches = g_new0(int, from->n_classes + 1);
  Versions versions = {from, to};

  if (from == to) {
    for (int c = 0; c < from->n_classes; c++)
      matches[c] = c;
    return matches;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++)
    versions.rows[sheets[i]] = match_rows(from->data, to->data, sheets[i]);
  match_classes(&versions, matches);
  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++)
    g_hash_table_unref(versions.rows[sheets[i]]);
  return matches;
}

static int carry_start(const Versions *versions, int start)
{
  const HrTerm *to = versions->to;
  const HrSlot *slot = hr_term_slot_at(versions->from, start);

  if (slot != NULL) {
    const char *name = new_cell(versions->rows[HR_SHEET_SLOTS], slot->row, HR_SLOTS_SLOT);
    int found = hr_term_find_slot(to, name != NULL ? name : slot->name);

    return found != HR_NONE ? to->n_periods + found : HR_NONE;
  }

  const HrRow *period =
      g_hash_table_lookup(versions->rows[HR_SHEET_WEEK], &versions->from->periods[start].row->id);
  if (period == NULL)
    return HR_NONE;
  return hr_term_find_period(to, hr_term_find_day(to, period->cells[HR_WEEK_DAY]),
                             hr_row_value(period, HR_WEEK_START, HR_NONE));
}

/* A class that has gone from periods to slots, or the other way, keeps no start. */
static HrBooking carry_booking(const Versions *versions, const HrBooking *old, int c)
{
  const HrClass *class = &versions->to->classes[c];
  HrBooking booking = {carry_start(versions, old->start)};

  if ((hr_term_slot_at(versions->to, booking.start) != NULL) != (class->slots.n > 0))
    booking.start = HR_NONE;
  for (int i = 0; i < old->n_rooms && booking.n_rooms < class->most_rooms; i++) {
    const char *name = new_cell(versions->rows[HR_SHEET_ROOMS],
                                versions->from->rooms[old->rooms[i]].row, HR_ROOMS_ROOM);
    int room = name != NULL ? hr_term_find_room(versions->to, name) : HR_NONE;

    if (room != HR_NONE)
      booking.rooms[booking.n_rooms++] = room;
  }
  return booking;
}

static void carry_division(const Versions *versions, const HrPlace *old, const int *matches,
                           HrPlace *places)
{
  const HrTerm *from = versions->from;

  for (int e = 0; e < from->n_enrolments; e++) {
    const HrEnrolment *enrolment = &from->enrolments[e];
    const char *name = new_cell(versions->rows[HR_SHEET_ENROLMENTS],
                                from->people[enrolment->student].row, HR_ENROLMENTS_STUDENT);
    int student = name != NULL ? hr_term_find_group(versions->to, name) : HR_NONE;

    for (int k = 0; student != HR_NONE && k < from->courses[enrolment->course].parallel.n; k++) {
      int series = hr_division_get(old, enrolment, k);
      int c = series != HR_NONE ? matches[from->series[series].classes.at[0]] : HR_NONE;

      if (c != HR_NONE)
        hr_division_seat(versions->to, places, student, versions->to->classes[c].series);
    }
  }
}

static HrPlace *carry(const HrTimetable *timetable, const HrTerm *term, gboolean whole)
{
  static const HrSheet sheets[] = {HR_SHEET_WEEK, HR_SHEET_SLOTS, HR_SHEET_ROOMS,
                                   HR_SHEET_ENROLMENTS};
  const HrTerm *from = timetable->term;
  g_autofree int *matches = hr_term_match_classes(from, term);
  HrPlace *places = g_new(HrPlace, term->n_places + 1);
  Versions versions = {from, term};

  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++)
    versions.rows[sheets[i]] = match_rows(from->data, term->data, sheets[i]);
  for (int i = 0; i < term->n_places; i++)
    places[i] = (HrPlace){HR_NONE, HR_NONE};
  for (int c = 0; c < from->n_classes; c++) {
    HrBooking old = hr_timetable_booking(timetable, c);

    if (matches[c] == HR_NONE || old.start == HR_NONE)
      continue;

    HrBooking booking = carry_booking(&versions, &old, matches[c]);
    if (!whole || (booking.start != HR_NONE && booking.n_rooms == old.n_rooms))
      hr_booking_put(term, places, matches[c], &booking);
  }
  carry_division(&versions, timetable->places, matches, places);
  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++)
    g_hash_table_unref(versions.rows[sheets[i]]);
  return places;
}

HrPlace *hr_timetable_carry_places(const HrTimetable *timetable, const HrTerm *term)
{
  return carry(timetable, term, FALSE);
}

HrTimetable *hr_timetable_carry(const HrTimetable *timetable, const HrTerm *term)
{
  g_autofree HrPlace *places = carry(timetable, term, TRUE);
  return hr_timetable_new(term, places);
}
