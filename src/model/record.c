#include "model/record.h"

#include "base/text.h"
#include "model/division.h"

#include <string.h>

static const struct {
  const char *name;
  gboolean list;
} columns[HR_N_RECORD_CELLS] = {
    [HR_RECORD_KEY] = {"key"},
    [HR_RECORD_COURSE] = {"course"},
    [HR_RECORD_PART] = {"part"},
    [HR_RECORD_TITLE] = {"title"},
    [HR_RECORD_CLASS] = {"class"},
    [HR_RECORD_NUMBER] = {"number"},
    [HR_RECORD_MEETING] = {"meeting"},
    [HR_RECORD_PERIODS] = {"periods"},
    [HR_RECORD_MOST_ROOMS] = {"most_rooms"},
    [HR_RECORD_TEACHERS] = {"teachers", TRUE},
    [HR_RECORD_STUDENTS] = {"students", TRUE},
    [HR_RECORD_TAUGHT_TO] = {"taught_to"},
    [HR_RECORD_SECTIONS] = {"sections", TRUE},
    [HR_RECORD_ATTENDEES] = {"attendees", TRUE},
    [HR_RECORD_SLOT] = {"slot"},
    [HR_RECORD_DAY] = {"day"},
    [HR_RECORD_DAY_NUMBER] = {"day_number"},
    [HR_RECORD_START] = {"start"},
    [HR_RECORD_END] = {"end"},
    [HR_RECORD_WEEKS] = {"weeks"},
    [HR_RECORD_ROOMS] = {"rooms", TRUE},
};

const char *hr_record_cell_name(HrRecordCell cell)
{
  return columns[cell].name;
}

GPtrArray *hr_records_new(void)
{
  return g_ptr_array_new_with_free_func(g_free);
}

/* The record and its text are one block. */
void hr_records_add(GPtrArray *records, const char *const *cells)
{
  gsize size = sizeof(HrRecord);

  for (int i = 0; i < HR_N_RECORD_CELLS; i++)
    size += cells[i] != NULL ? strlen(cells[i]) + 1 : 0;

  HrRecord *record = g_malloc(size);
  char *next = (char *)(record + 1);
  for (int i = 0; i < HR_N_RECORD_CELLS; i++) {
    record->cells[i] = cells[i] != NULL ? next : "";
    if (cells[i] != NULL)
      next = g_stpcpy(next, cells[i]) + 1;
  }
  g_ptr_array_add(records, record);
}

static const char *cell_at(const GPtrArray *records, guint index, HrRecordCell cell)
{
  return ((const HrRecord *)records->pdata[index])->cells[cell];
}

static int compare_records(gconstpointer a, gconstpointer b)
{
  static const HrRecordCell order[] = {HR_RECORD_KEY, HR_RECORD_DAY, HR_RECORD_START,
                                       HR_RECORD_WEEKS};
  const HrRecord *one = *(const HrRecord *const *)a;
  const HrRecord *other = *(const HrRecord *const *)b;
  int difference = 0;

  for (gsize i = 0; difference == 0 && i < G_N_ELEMENTS(order); i++)
    difference = strcmp(one->cells[order[i]], other->cells[order[i]]);
  return difference;
}

static GPtrArray *sorted(const GPtrArray *records)
{
  GPtrArray *copy = g_ptr_array_sized_new(records->len);

  g_ptr_array_extend(copy, (GPtrArray *)records, NULL, NULL);
  g_ptr_array_sort(copy, compare_records);
  return copy;
}

static gboolean cells_agree(HrRecordCell cell, const char *one, const char *other)
{
  if (strcmp(one, other) == 0)
    return TRUE;
  if (!columns[cell].list)
    return FALSE;

  g_autofree char *one_key = hr_list_key(one);
  g_autofree char *other_key = hr_list_key(other);
  return strcmp(one_key, other_key) == 0;
}

gboolean hr_records_agree(const GPtrArray *these, const GPtrArray *those)
{
  if (these->len != those->len)
    return FALSE;

  g_autoptr(GPtrArray) one = sorted(these);
  g_autoptr(GPtrArray) other = sorted(those);
  for (guint i = 0; i < one->len; i++)
    for (HrRecordCell cell = 0; cell < HR_N_RECORD_CELLS; cell++)
      if (!cells_agree(cell, cell_at(one, i, cell), cell_at(other, i, cell)))
        return FALSE;
  return TRUE;
}

/* Adds a record with these cells, and the time of the meeting. */
static void add_timed(GPtrArray *records, const HrTerm *term, HrRecord record,
                      const HrMeeting *meeting)
{
  g_autofree char *number = g_strdup_printf("%d", meeting->day + 1);
  g_autofree char *start = hr_clock_format(meeting->start);
  g_autofree char *end = hr_clock_format(meeting->end);
  g_autofree char *weeks = meeting->weeks != 0 ? hr_weeks_format(meeting->weeks) : NULL;

  record.cells[HR_RECORD_DAY] = term->days[meeting->day].name;
  record.cells[HR_RECORD_DAY_NUMBER] = number;
  record.cells[HR_RECORD_START] = start;
  record.cells[HR_RECORD_END] = end;
  record.cells[HR_RECORD_WEEKS] = weeks;
  hr_records_add(records, record.cells);
}

GPtrArray *hr_term_write_times(const HrTerm *term)
{
  GPtrArray *times = hr_records_new();

  for (const HrPeriod *period = term->periods; period < term->periods + term->n_periods; period++)
    add_timed(times, term, (HrRecord){0}, &(HrMeeting){period->day, period->start, period->end});
  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++)
    for (int i = 0; i < slot->n_meetings; i++)
      add_timed(times, term, (HrRecord){{[HR_RECORD_SLOT] = slot->name}}, &slot->meetings[i]);
  return times;
}

int hr_record_find_time(const HrRecord *record, const HrTerm *term)
{
  int start = 0;

  if (*record->cells[HR_RECORD_SLOT] != '\0') {
    int slot = hr_term_find_slot(term, record->cells[HR_RECORD_SLOT]);
    return slot != HR_NONE ? term->n_periods + slot : HR_NONE;
  }
  if (!hr_clock_parse(record->cells[HR_RECORD_START], &start))
    return HR_NONE;
  return hr_term_find_period(term, hr_term_find_day(term, record->cells[HR_RECORD_DAY]), start);
}

GPtrArray *hr_term_write_enrolments(const HrTerm *term)
{
  GPtrArray *records = hr_records_new();

  for (int e = 0; e < term->n_enrolments; e++) {
    const HrEnrolment *enrolment = &term->enrolments[e];
    g_autofree char *student =
        hr_list_join((const char *[]){term->people[enrolment->student].name, NULL});

    hr_records_add(records, (const char *[HR_N_RECORD_CELLS]){
                                [HR_RECORD_COURSE] = term->courses[enrolment->course].name,
                                [HR_RECORD_ATTENDEES] = student});
  }
  return records;
}

int hr_record_find_enrolment(const HrRecord *record, const HrTerm *term)
{
  g_auto(GStrv) names = hr_list_split(record->cells[HR_RECORD_ATTENDEES]);
  int student = names[0] != NULL ? hr_term_find_group(term, names[0]) : HR_NONE;
  int course = hr_term_find_course(term, record->cells[HR_RECORD_COURSE]);
  const HrEnrolment *enrolment =
      student != HR_NONE ? hr_term_find_enrolment(term, student, course) : NULL;

  return enrolment != NULL ? (int)(enrolment - term->enrolments) : HR_NONE;
}

/* Adds the meetings of a class, whose own cells are in record. read_place() is the way back. */
static void write_place(GPtrArray *records, const HrTimetable *timetable, int c, HrRecord record)
{
  const HrTerm *term = timetable->term;
  HrBooking booking = hr_timetable_booking(timetable, c);
  const HrSlot *slot = hr_term_slot_at(term, booking.start);
  g_autofree char *weeks = hr_weeks_format(term->classes[c].weeks);
  g_autofree char *rooms = hr_booking_list_rooms(term, &booking);
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = booking.start != HR_NONE ? hr_term_meetings(term, c, booking.start, meetings) : 0;

  record.cells[HR_RECORD_SLOT] = slot != NULL ? slot->name : NULL;
  record.cells[HR_RECORD_WEEKS] = weeks;
  record.cells[HR_RECORD_ROOMS] = *rooms == '\0' && term->classes[c].online ? HR_ONLINE : rooms;
  if (n == 0)
    hr_records_add(records, record.cells);
  for (int i = 0; i < n; i++)
    add_timed(records, term, record, &meetings[i]);
}

/* Places a class as its meetings say. Fails if the term has no such place. */
static gboolean read_place(HrTimetable *timetable, int c, const HrRecord *const *meetings, int n)
{
  const HrTerm *term = timetable->term;
  const char *const *cells = meetings[0]->cells;
  gboolean online = term->classes[c].online && strcmp(cells[HR_RECORD_ROOMS], HR_ONLINE) == 0;
  g_auto(GStrv) rooms = hr_list_split(online ? "" : cells[HR_RECORD_ROOMS]);
  HrBooking booking = {hr_record_find_time(meetings[0], term), (int)g_strv_length(rooms)};
  HrMeeting own[HR_MAX_SLOT_MEETINGS];

  if (booking.n_rooms > term->classes[c].most_rooms)
    return FALSE;
  for (int i = 0; i < booking.n_rooms; i++) {
    booking.rooms[i] = hr_term_find_room(term, rooms[i]);
    if (booking.rooms[i] == HR_NONE)
      return FALSE;
  }
  hr_booking_put(term, timetable->places, c, &booking);
  if (booking.start == HR_NONE)
    return n == 1 && *cells[HR_RECORD_DAY] == '\0' && *cells[HR_RECORD_SLOT] == '\0';

  int n_own = hr_term_meetings(term, c, booking.start, own);
  return n == MAX(n_own, 1);
}

static char *join_people(const HrTerm *term, HrIndices people)
{
  g_autofree const char **names = g_new0(const char *, people.n + 1);

  for (int i = 0; i < people.n; i++)
    names[i] = term->people[people.at[i]].name;
  return hr_list_join(names);
}

/* For each class a GPtrArray of the names of its sections, ending with NULL. */
static GPtrArray *list_sections(const HrTerm *term)
{
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);

  for (int c = 0; c < term->n_classes; c++)
    g_ptr_array_add(lists, g_ptr_array_new());
  for (int s = 0; s < term->n_sections; s++)
    for (int i = 0; i < term->sections[s].classes.n; i++)
      g_ptr_array_add(lists->pdata[term->sections[s].classes.at[i]],
                      (gpointer)term->sections[s].name);
  for (int c = 0; c < term->n_classes; c++)
    g_ptr_array_add(lists->pdata[c], NULL);
  return lists;
}

static void write_class(GPtrArray *records, const HrTimetable *timetable, int c,
                        const GPtrArray *section_names)
{
  const HrTerm *term = timetable->term;
  const HrClass *class = &term->classes[c];
  const HrSeries *series = &term->series[class->series];
  const HrColumn *taught_to = &hr_sheet_info(HR_SHEET_PARTS)->columns[HR_PARTS_TAUGHT_TO];
  g_autofree char *meeting = g_strdup_printf("%d", class->meeting);
  g_autofree char *periods = g_strdup_printf("%d", class->length);
  g_autofree char *most_rooms = g_strdup_printf("%d", class->most_rooms);
  g_autofree char *teachers = join_people(term, class->teachers);
  g_autofree char *sections = hr_list_join((const char *const *)section_names->pdata);
  g_autoptr(GArray) list = hr_ints_new();
  g_autofree char *attendees =
      join_people(term, hr_class_attendees(term, timetable->places, c, list));
  g_autofree char *number = g_strdup_printf("%d", series->number);
  HrRecord record = {{
      [HR_RECORD_KEY] = class->key,
      [HR_RECORD_PART] = series->part,
      [HR_RECORD_CLASS] = class->name,
      [HR_RECORD_NUMBER] = series->number > 0 ? number : NULL,
      [HR_RECORD_MEETING] = meeting,
      [HR_RECORD_PERIODS] = class->slots.n == 0 ? periods : NULL,
      [HR_RECORD_MOST_ROOMS] = class->most_rooms > 1 ? most_rooms : NULL,
      [HR_RECORD_TEACHERS] = teachers,
      [HR_RECORD_STUDENTS] = series->students,
      [HR_RECORD_TAUGHT_TO] = taught_to->choices[series->taught_to],
      [HR_RECORD_SECTIONS] = sections,
      [HR_RECORD_ATTENDEES] = attendees,
  }};

  if (class->course != HR_NONE) {
    record.cells[HR_RECORD_COURSE] = term->courses[class->course].name;
    record.cells[HR_RECORD_TITLE] = term->courses[class->course].title;
  }
  write_place(records, timetable, c, record);
}

GPtrArray *hr_timetable_write_records(const HrTimetable *timetable)
{
  g_autoptr(GPtrArray) sections = list_sections(timetable->term);
  GPtrArray *records = hr_records_new();

  for (int c = 0; c < timetable->term->n_classes; c++)
    write_class(records, timetable, c, sections->pdata[c]);
  return records;
}

int *hr_records_find_classes(const GPtrArray *records, const HrTerm *term)
{
  g_autoptr(GHashTable) by_key = g_hash_table_new(g_str_hash, g_str_equal);
  int *classes = g_new0(int, records->len + 1);

  for (int c = 0; c < term->n_classes; c++)
    g_hash_table_insert(by_key, (gpointer)term->classes[c].key, GINT_TO_POINTER(c + 1));
  for (guint i = 0; i < records->len; i++)
    classes[i] =
        GPOINTER_TO_INT(g_hash_table_lookup(by_key, cell_at(records, i, HR_RECORD_KEY))) - 1;
  return classes;
}

static gboolean read_attendees(HrTimetable *timetable, int c, const char *cell)
{
  const HrTerm *term = timetable->term;
  g_auto(GStrv) names = hr_list_split(hr_class_is_parallel(term, c) ? cell : "");

  for (int i = 0; names[i] != NULL; i++) {
    int student = hr_term_find_group(term, names[i]);

    if (student == HR_NONE ||
        !hr_division_seat(term, timetable->places, student, term->classes[c].series))
      return FALSE;
  }
  return TRUE;
}

HrTimetable *hr_timetable_read_records(const HrTerm *term, const GPtrArray *records)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  g_autofree int *classes = hr_records_find_classes(records, term);
  g_autofree gboolean *seen = g_new0(gboolean, term->n_classes + 1);
  int n_seen = 0;

  for (guint first = 0, end = 0; first < records->len; first = end) {
    int c = classes[first];

    while (end < records->len && classes[end] == c)
      end++;
    if (c == HR_NONE || seen[c] ||
        !read_attendees(timetable, c, cell_at(records, first, HR_RECORD_ATTENDEES)) ||
        !read_place(timetable, c, (const HrRecord *const *)records->pdata + first,
                    (int)(end - first)))
      return NULL;
    seen[c] = TRUE;
    n_seen++;
  }
  return n_seen == term->n_classes ? g_steal_pointer(&timetable) : NULL;
}
