/* A timetable as a .fet file in which every class is locked. */
#include "formats/fet/fet.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/fet/names.h"
#include "formats/sheets/uniform-week.h"
#include "formats/tables/file.h"
#include "model/booking.h"

#define FORMAT_VERSION "6.8.5"
#define UNKNOWN_SEATS 30000 /* the most that FET takes */

typedef struct {
  const HrTerm *term;
  const HrPlace *places;
  GString *xml;
  int depth;
  GPtrArray *hours; /* their names */
  int *ids;         /* by class */
  GHashTable *recalled[HR_FET_N_SORTS];
} Writer;

static void write_line(Writer *writer, const char *format, const char *name)
{
  for (int i = 0; i < writer->depth; i++)
    g_string_append_c(writer->xml, '\t');
  g_string_append_printf(writer->xml, format, name);
}

static void begin(Writer *writer, const char *name)
{
  write_line(writer, "<%s>\n", name);
  writer->depth++;
}

static void end(Writer *writer, const char *name)
{
  writer->depth--;
  write_line(writer, "</%s>\n", name);
}

static void put(Writer *writer, const char *name, const char *text)
{
  g_autofree char *element = g_markup_printf_escaped("<%s>%s</%s>", name, text, name);

  write_line(writer, "%s\n", element);
}

static void put_number(Writer *writer, const char *name, int number)
{
  put(writer, name, hr_digits(number).text);
}

static const char *recall(Writer *writer, HrFetSort sort, const char *ours)
{
  char *theirs = g_hash_table_lookup(writer->recalled[sort], ours);

  if (theirs == NULL) {
    theirs = hr_fet_recall_name(writer->term->data, sort, ours);
    g_hash_table_insert(writer->recalled[sort], g_strdup(ours), theirs);
  }
  return theirs;
}

static void put_name(Writer *writer, const char *name, HrFetSort sort, const char *ours)
{
  put(writer, name, recall(writer, sort, ours));
}

static void put_entry(Writer *writer, const char *entry, HrFetSort sort, const char *ours)
{
  begin(writer, entry);
  put_name(writer, "Name", sort, ours);
  end(writer, entry);
}

/* FET's days all have the same hours, so the longest day names them. */
static void write_week(Writer *writer)
{
  const HrTerm *term = writer->term;
  const HrDay *longest = &term->days[0];

  begin(writer, "Days_List");
  put_number(writer, "Number_of_Days", term->n_days);
  for (int day = 0; day < term->n_days; day++) {
    put_entry(writer, "Day", HR_FET_DAY, term->days[day].name);
    if (term->days[day].n_periods > longest->n_periods)
      longest = &term->days[day];
  }
  end(writer, "Days_List");
  begin(writer, "Hours_List");
  put_number(writer, "Number_of_Hours", longest->n_periods);
  for (int p = 0; p < longest->n_periods; p++) {
    g_autofree char *start = hr_clock_format(term->periods[longest->first + p].start);

    put_entry(writer, "Hour", HR_FET_HOUR, start);
    g_ptr_array_add(writer->hours, (gpointer)recall(writer, HR_FET_HOUR, start));
  }
  end(writer, "Hours_List");
}

static void write_names(Writer *writer)
{
  const HrTerm *term = writer->term;

  begin(writer, "Subjects_List");
  for (int i = 0; i < term->n_courses; i++)
    put_entry(writer, "Subject", HR_FET_SUBJECT, term->courses[i].name);
  for (int i = 0; i < term->n_classes; i++)
    if (term->classes[i].course == HR_NONE &&
        hr_term_find_course(term, term->classes[i].name) == HR_NONE)
      put_entry(writer, "Subject", HR_FET_SUBJECT, term->classes[i].name);
  end(writer, "Subjects_List");
  begin(writer, "Activity_Tags_List");
  for (int i = 0; i < term->n_kinds; i++)
    put_entry(writer, "Activity_Tag", HR_FET_TAG, term->kinds[i]);
  end(writer, "Activity_Tags_List");
  begin(writer, "Teachers_List");
  for (int i = 0; i < term->n_teachers; i++)
    put_entry(writer, "Teacher", HR_FET_TEACHER, term->people[i].name);
  end(writer, "Teachers_List");
}

static void begin_students(Writer *writer, const char *level, const char *name, int size)
{
  begin(writer, level);
  put_name(writer, "Name", HR_FET_STUDENTS, name);
  put_number(writer, "Number_of_Students", MIN(size, UNKNOWN_SEATS));
}

/* A section with groups is a year. A name has one level in FET, so a person is a year only if no
 * section has it as a group. */
static void write_students(Writer *writer)
{
  const HrTerm *term = writer->term;
  g_autofree gboolean *written = g_new0(gboolean, term->n_people + 1);

  begin(writer, "Students_List");
  for (int i = 0; i < term->n_sections; i++) {
    const HrSection *section = &term->sections[i];

    if (hr_term_find_group(term, section->name) != HR_NONE)
      continue;
    begin_students(writer, "Year", section->name, section->size);
    for (const int *g = section->groups.at; g < section->groups.at + section->groups.n; g++) {
      begin_students(writer, "Group", term->people[*g].name, term->people[*g].size);
      end(writer, "Group");
      written[*g] = TRUE;
    }
    end(writer, "Year");
  }
  for (int i = term->n_teachers; i < term->n_people; i++) {
    if (written[i])
      continue;
    begin_students(writer, "Year", term->people[i].name, term->people[i].size);
    end(writer, "Year");
  }
  end(writer, "Students_List");
}

/* The sets that the term names for the class, or else its groups one by one. */
static void write_attendance(Writer *writer, const HrClass *class)
{
  const HrTerm *term = writer->term;
  g_auto(GStrv) names = hr_list_split(term->series[class->series].students);
  gboolean named = names[0] != NULL;

  for (int i = 0; names[i] != NULL; i++) {
    int section = hr_term_find_section(term, names[i]);

    named &= section == HR_NONE || term->sections[section].groups.n == 1 ||
             hr_term_find_group(term, names[i]) == HR_NONE;
  }
  for (int i = 0; named && names[i] != NULL; i++) {
    int group = hr_term_find_group(term, names[i]);

    put_name(writer, "Students", HR_FET_STUDENTS,
             group != HR_NONE ? term->people[group].name
                              : term->sections[hr_term_find_section(term, names[i])].name);
  }
  for (int i = 0; !named && i < class->groups.n; i++)
    put_name(writer, "Students", HR_FET_STUDENTS, term->people[class->groups.at[i]].name);
}

static int seats_of(const HrTerm *term, int room)
{
  return room == HR_NONE || term->rooms[room].seats == HR_NONE
             ? UNKNOWN_SEATS
             : CLAMP(term->rooms[room].seats, 1, UNKNOWN_SEATS);
}

static void write_activity(Writer *writer, int index)
{
  const HrTerm *term = writer->term;
  const HrClass *class = &term->classes[index];
  HrBooking booking = hr_booking_get(term, writer->places, index);
  int course = class->course != HR_NONE ? class->course : hr_term_find_course(term, class->name);

  begin(writer, "Activity");
  for (int i = 0; i < class->teachers.n; i++)
    put_name(writer, "Teacher", HR_FET_TEACHER, term->people[class->teachers.at[i]].name);
  put_name(writer, "Subject", HR_FET_SUBJECT,
           course != HR_NONE ? term->courses[course].name : class->name);
  if (class->kind != HR_NONE && !hr_indices_have(class->tags, class->kind))
    put_name(writer, "Activity_Tag", HR_FET_TAG, term->kinds[class->kind]);
  for (int i = 0; i < class->tags.n; i++)
    put_name(writer, "Activity_Tag", HR_FET_TAG, term->kinds[class->tags.at[i]]);
  write_attendance(writer, class);
  put_number(writer, "Duration", class->length);
  put_number(writer, "Total_Duration", class->length);
  put_number(writer, "Id", writer->ids[index]);
  put_number(writer, "Activity_Group_Id", 0);
  /* FET has no way to allow an overfull room, which a term may. */
  put_number(writer, "Number_Of_Students",
             MIN(class->size, seats_of(term, booking.n_rooms == 1 ? booking.rooms[0] : HR_NONE)));
  put(writer, "Active", "true");
  end(writer, "Activity");
}

/* The name of the virtual room for a class's several rooms, which are put in the order of its
 * sets. suite gets the suite that it is, or NULL if it is made for just these rooms. */
static char *name_virtual_room(Writer *writer, int index, HrBooking *booking, const HrSuite **suite)
{
  const HrTerm *term = writer->term;
  HrIndices suites = term->classes[index].suites;
  int order[HR_MAX_CLASS_ROOMS];

  for (int i = 0; i < suites.n; i++) {
    *suite = &term->suites[suites.at[i]];
    if (hr_booking_fills_suite(booking, *suite, order)) {
      memcpy(booking->rooms, order, sizeof(int) * booking->n_rooms);
      return g_strdup(recall(writer, HR_FET_ROOM, (*suite)->name));
    }
  }
  *suite = NULL;

  g_autofree char *rooms = hr_booking_describe_rooms(term, index, booking);
  return g_strdup_printf("[%s]", rooms);
}

static void put_real_rooms(Writer *writer, HrIndices rooms)
{
  put_number(writer, "Number_of_Real_Rooms", rooms.n);
  for (int i = 0; i < rooms.n; i++)
    put_name(writer, "Real_Room", HR_FET_ROOM, writer->term->rooms[rooms.at[i]].name);
}

static void write_virtual_rooms(Writer *writer)
{
  g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int c = 0; c < writer->term->n_classes; c++) {
    HrBooking booking = hr_booking_get(writer->term, writer->places, c);
    const HrSuite *suite = NULL;
    g_autofree char *name =
        booking.n_rooms > 1 ? name_virtual_room(writer, c, &booking, &suite) : NULL;

    if (name == NULL || !g_hash_table_add(written, g_strdup(name)))
      continue;
    begin(writer, "Room");
    put(writer, "Name", name);
    put_number(writer, "Capacity", UNKNOWN_SEATS);
    put(writer, "Virtual", "true");
    put_number(writer, "Number_of_Sets_of_Real_Rooms", booking.n_rooms);
    for (int i = 0; i < booking.n_rooms; i++) {
      begin(writer, "Set_of_Real_Rooms");
      put_real_rooms(writer, suite != NULL ? suite->lists[i] : (HrIndices){1, &booking.rooms[i]});
      end(writer, "Set_of_Real_Rooms");
    }
    end(writer, "Room");
  }
}

static void write_rooms(Writer *writer)
{
  const HrTerm *term = writer->term;

  begin(writer, "Buildings_List");
  for (int i = 0; i < term->n_campuses; i++)
    put_entry(writer, "Building", HR_FET_BUILDING, term->campuses[i]);
  end(writer, "Buildings_List");
  begin(writer, "Rooms_List");
  for (int i = 0; i < term->n_rooms; i++) {
    const HrRoom *room = &term->rooms[i];

    begin(writer, "Room");
    put_name(writer, "Name", HR_FET_ROOM, room->name);
    put_name(writer, "Building", HR_FET_BUILDING,
             room->campus != HR_NONE ? term->campuses[room->campus] : "");
    put_number(writer, "Capacity", seats_of(term, i));
    end(writer, "Room");
  }
  write_virtual_rooms(writer);
  end(writer, "Rooms_List");
}

static void begin_constraint(Writer *writer, const char *kind)
{
  begin(writer, kind);
  put_number(writer, "Weight_Percentage", 100);
}

static void end_constraint(Writer *writer, const char *kind)
{
  put(writer, "Active", "true");
  end(writer, kind);
}

/* The hours that a shorter day lacks are breaks too. */
static void write_breaks(Writer *writer)
{
  const HrTerm *term = writer->term;
  guint64 closed[HR_MAX_DAYS];
  int count = 0;

  for (int day = 0; day < term->n_days; day++) {
    closed[day] = (term->days[day].blocked | ~hr_mask_first(term->days[day].n_periods)) &
                  hr_mask_first((int)writer->hours->len);
    count += __builtin_popcountll(closed[day]);
  }
  if (count == 0)
    return;
  begin_constraint(writer, "ConstraintBreakTimes");
  put_number(writer, "Number_of_Break_Times", count);
  for (int day = 0; day < term->n_days; day++) {
    for (guint64 left = closed[day]; left != 0; left &= left - 1) {
      begin(writer, "Break_Time");
      put_name(writer, "Day", HR_FET_DAY, term->days[day].name);
      put(writer, "Hour", writer->hours->pdata[__builtin_ctzll(left)]);
      end(writer, "Break_Time");
    }
  }
  end_constraint(writer, "ConstraintBreakTimes");
}

static void write_lock(Writer *writer, int index, gboolean of_room)
{
  const char *kind =
      of_room ? "ConstraintActivityPreferredRoom" : "ConstraintActivityPreferredStartingTime";
  const HrTerm *term = writer->term;
  HrPlace place = writer->places[index];
  HrBooking booking = hr_booking_get(term, writer->places, index);

  if (place.start == HR_NONE || (of_room && booking.n_rooms == 0))
    return;
  begin_constraint(writer, kind);
  put_number(writer, "Activity_Id", writer->ids[index]);
  if (of_room && booking.n_rooms > 1) {
    const HrSuite *suite = NULL;
    g_autofree char *name = name_virtual_room(writer, index, &booking, &suite);

    put(writer, "Room", name);
    put_real_rooms(writer, hr_booking_rooms(&booking));
  } else if (of_room) {
    put_name(writer, "Room", HR_FET_ROOM, term->rooms[booking.rooms[0]].name);
  } else {
    put_name(writer, "Preferred_Day", HR_FET_DAY, term->days[term->periods[place.start].day].name);
    put(writer, "Preferred_Hour", writer->hours->pdata[term->periods[place.start].index]);
  }
  put(writer, "Permanently_Locked", "false");
  end_constraint(writer, kind);
}

static void write_constraints(Writer *writer, const char *list, const char *basic,
                              gboolean of_rooms)
{
  begin(writer, list);
  begin_constraint(writer, basic);
  end_constraint(writer, basic);
  if (!of_rooms)
    write_breaks(writer);
  for (int i = 0; i < writer->term->n_classes; i++)
    write_lock(writer, i, of_rooms);
  end(writer, list);
}

static int *choose_ids(const HrTerm *term)
{
  int *ids = g_new(int, term->n_classes + 1);
  int highest = 0;

  for (int i = 0; i < term->n_classes; i++) {
    gint64 id = HR_NONE;

    if (!g_ascii_string_to_signed(term->classes[i].name, 10, 0, G_MAXINT - HR_MAX_CLASSES, &id,
                                  NULL) ||
        !g_str_equal(hr_digits((int)id).text, term->classes[i].name))
      id = HR_NONE;
    ids[i] = (int)id;
    highest = MAX(highest, ids[i]);
  }
  for (int i = 0; i < term->n_classes; i++)
    if (ids[i] == HR_NONE)
      ids[i] = ++highest;
  return ids;
}

static void write_document(Writer *writer)
{
  g_string_append(writer->xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  begin(writer, "fet version=\"" FORMAT_VERSION "\"");
  put(writer, "Mode", "Official");
  if (*hr_fet_institution(writer->term->data) != '\0')
    put(writer, "Institution_Name", hr_fet_institution(writer->term->data));
  write_week(writer);
  write_names(writer);
  write_students(writer);
  begin(writer, "Activities_List");
  for (int i = 0; i < writer->term->n_classes; i++)
    write_activity(writer, i);
  end(writer, "Activities_List");
  write_rooms(writer);
  write_constraints(writer, "Time_Constraints_List", "ConstraintBasicCompulsoryTime", FALSE);
  write_constraints(writer, "Space_Constraints_List", "ConstraintBasicCompulsorySpace", TRUE);
  end(writer, "fet");
}

gboolean hr_fet_write(const HrTimetable *timetable, const char *path, GError **error)
{
  const HrTerm *term = timetable->term;

  if (term->plain)
    return hr_file_fail(error, HR_ERROR_UNSUPPORTED, path, 0,
                        _("The rules that this timetable was made for can no longer be read."));
  if (term->n_enrolments > 0)
    return hr_file_fail(
        error, HR_ERROR_UNSUPPORTED, path, 0,
        _("A FET file cannot hold students who are divided over parallel classes."));
  if (term->n_periods == 0 && (term->n_slots == 0 || term->n_classes == 0))
    return hr_file_fail(error, HR_ERROR_UNSUPPORTED, path, 0, _("The week has no periods."));
  for (const HrClass *class = term->classes; class < term->classes + term->n_classes; class ++) {
    if (class->weeks != HR_WEEKS_EVERY)
      return hr_file_fail(error, HR_ERROR_UNSUPPORTED, path, 0,
                          term->weeks_numbered
                              ? _("A FET file cannot hold classes that meet in some weeks only.")
                              : _("A FET file cannot hold classes in odd or even weeks."));
    if (class->slots.n > 0 || term->n_baskets > 0)
      return hr_file_fail(error, HR_ERROR_UNSUPPORTED, path, 0,
                          _("A FET file cannot hold slots or baskets."));
  }

  g_autoptr(GString) xml = g_string_new(NULL);
  g_autoptr(GPtrArray) hours = g_ptr_array_new();
  g_autofree int *ids = choose_ids(term);
  Writer writer = {term, timetable->places, xml, 0, hours, ids};
  for (int sort = 0; sort < HR_FET_N_SORTS; sort++)
    writer.recalled[sort] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  write_document(&writer);
  for (int sort = 0; sort < HR_FET_N_SORTS; sort++)
    g_hash_table_unref(writer.recalled[sort]);
  return hr_output_write(path, xml->str, xml->len, error);
}
