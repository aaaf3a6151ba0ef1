/* A solution of the 2019 competition. It knows a class by its code, and rooms and students by name.
 */
#include "base/error.h"
#include "base/output.h"
#include "config.h"
#include "formats/itc/itc.h"
#include "formats/itc/sectioning.h"
#include "formats/tables/file.h"
#include "model/division.h"

#include <string.h>

static int count_days(const HrTerm *term)
{
  gint64 n = g_ascii_strtoll(hr_data_setting(term->data, HR_ITC_DAYS), NULL, 10);

  return n >= 1 && n <= 7 ? (int)n : 7;
}

/* Fails if the meetings differ in their hours or weeks, or the format has no words for them. */
static gboolean find_time(const HrTerm *term, int c, int start, HrItcTime *time)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_term_meetings(term, c, start, meetings);

  if (n == 0)
    return FALSE;
  *time = (HrItcTime){0, meetings->weeks & hr_term_weeks(term), meetings->start, meetings->end};
  for (const HrMeeting *meeting = meetings; meeting < meetings + n; meeting++) {
    int weekday = term->days[meeting->day].weekday;

    if (weekday == HR_NONE || weekday >= count_days(term) || meeting->start != time->start ||
        meeting->end != time->end || meeting->weeks != meetings->weeks)
      return FALSE;
    time->days |= HR_BIT(weekday);
  }
  return time->start % HR_ITC_TICK == 0;
}

/* From a code to its class plus 1. NULL unless that tells every class. */
static GHashTable *index_codes(const HrTerm *term, const char *path, GError **error)
{
  g_autoptr(GHashTable) codes = g_hash_table_new(g_str_hash, g_str_equal);

  for (int c = 0; c < term->n_classes; c++) {
    const HrSeries *series = &term->series[term->classes[c].series];

    if (series->number == 0 || *series->code == '\0' || term->classes[c].slots.n == 0 ||
        term->classes[c].most_rooms > 1 ||
        !g_hash_table_insert(codes, (gpointer)series->code, GINT_TO_POINTER(c + 1))) {
      hr_file_fail(
          error, HR_ERROR_UNSUPPORTED, path, 0,
          _("This format needs parallel classes in slots, each with one room and a class code of its own. Use a .csv file."));
      return NULL;
    }
  }
  return g_steal_pointer(&codes);
}

static int find_slot(const HrTerm *term, int c, const HrItcTime *given, HrIndices slots)
{
  for (int i = 0; i < slots.n; i++) {
    int start = term->n_periods + (slots.at != NULL ? slots.at[i] : i);
    HrItcTime time;

    if (find_time(term, c, start, &time) && time.days == given->days &&
        time.start == given->start && time.weeks == given->weeks)
      return start;
  }
  return HR_NONE;
}

/* A time that is not the class's own is kept if the term has it, for the scorer to report. Else
 * the class has no place. */
static void read_place(HrItcReader *reader, const HrElement *element, HrTimetable *timetable, int c)
{
  const HrTerm *term = timetable->term;
  HrItcTime time = hr_itc_time(reader, element, FALSE);
  const char *name = hr_element_attribute(element, "room");
  int room = hr_term_find_room(term, name);
  int start = find_slot(term, c, &time, term->classes[c].slots);

  if (start == HR_NONE)
    start = find_slot(term, c, &time, (HrIndices){term->n_slots});
  if (room == HR_NONE && *name != '\0')
    hr_itc_fail(reader, element, _("There is no room “%s”."), name);
  if (start != HR_NONE)
    timetable->places[c] = (HrPlace){start, room};
}

/* Adds to `doubled` an enrolment that gets a second class of one part. */
static void read_student(HrItcReader *reader, const HrElement *element, HrTimetable *timetable,
                         int c, GPtrArray *doubled)
{
  const HrTerm *term = timetable->term;
  const HrClass *class = &term->classes[c];
  const char *name = hr_itc_text(reader, element, "id");
  int student = hr_term_find_group(term, name);
  const HrEnrolment *enrolment =
      student != HR_NONE ? hr_term_find_enrolment(term, student, class->course) : NULL;
  int position = hr_series_position(term, class->series);

  if (enrolment == NULL) {
    hr_itc_fail(reader, element, _("“%s” is not enrolled in %s."), name,
                term->courses[class->course].name);
    return;
  }
  if (hr_division_get(timetable->places, enrolment, position) != HR_NONE)
    g_ptr_array_add(doubled, (gpointer)enrolment);
  hr_division_set(timetable->places, enrolment, position, class->series);
}

/* A timetable cannot hold two classes of one part for a student. With none in the course, the
 * scorer reports the same fault: that they do not have one in each part. */
static void unseat(HrTimetable *timetable, const HrEnrolment *enrolment)
{
  for (int k = 0; k < timetable->term->courses[enrolment->course].parallel.n; k++)
    hr_division_set(timetable->places, enrolment, k, HR_NONE);
}

static void read_classes(HrItcReader *reader, const HrElement *root, GHashTable *codes,
                         HrTimetable *timetable)
{
  g_autofree gboolean *seen = g_new0(gboolean, timetable->term->n_classes + 1);
  g_autoptr(GPtrArray) doubled = g_ptr_array_new();

  HR_EACH_CHILD (element, root, "class") {
    const char *code = hr_itc_text(reader, element, "id");
    int c = GPOINTER_TO_INT(g_hash_table_lookup(codes, code)) - 1;

    if (c == HR_NONE || seen[c]) {
      hr_itc_fail(reader, element,
                  c == HR_NONE ? _("There is no class “%s”.") : _("“%s” is listed twice."), code);
      return;
    }
    seen[c] = TRUE;
    if (*hr_element_attribute(element, "days") != '\0')
      read_place(reader, element, timetable, c);
    HR_EACH_CHILD (student, element, "student")
      read_student(reader, student, timetable, c, doubled);
  }
  for (guint i = 0; i < doubled->len; i++)
    unseat(timetable, doubled->pdata[i]);
}

gboolean hr_itc_xml_is_solution(const char *path)
{
  g_autoptr(HrDocument) document = hr_document_read(path, NULL);

  return document != NULL && strcmp(document->root->name, "solution") == 0;
}

HrTimetable *hr_itc_read_xml_solution(const HrTerm *term, const char *path, GError **error)
{
  g_autoptr(GHashTable) codes = index_codes(term, path, error);
  g_autoptr(HrDocument) document = codes != NULL ? hr_document_read(path, error) : NULL;

  if (document == NULL)
    return NULL;

  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  HrItcReader reader = {path, NULL, count_days(term), term->n_weeks};
  if (strcmp(document->root->name, "solution") != 0)
    hr_itc_fail(&reader, document->root, _("This is not a solution of the 2019 competition."));
  read_classes(&reader, document->root, codes, timetable);
  if (reader.error == NULL)
    return g_steal_pointer(&timetable);
  g_propagate_error(error, reader.error);
  return NULL;
}

static void put_attribute(GString *xml, const char *name, const char *value)
{
  g_autofree char *escaped = g_markup_escape_text(value, -1);

  g_string_append_printf(xml, " %s=\"%s\"", name, escaped);
}

static void put_bits(GString *xml, const char *name, guint64 bits, int n)
{
  char digits[HR_MAX_WEEKS + 1] = "";

  for (int i = 0; i < n; i++)
    digits[i] = (bits & HR_BIT(i)) ? '1' : '0';
  put_attribute(xml, name, digits);
}

static gboolean put_class(GString *xml, const HrTimetable *timetable, int c)
{
  const HrTerm *term = timetable->term;
  HrPlace place = timetable->places[c];
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices students = hr_class_attendees(term, timetable->places, c, list);
  HrItcTime time;

  put_attribute(g_string_append(xml, "  <class"), "id", term->series[term->classes[c].series].code);
  if (place.start != HR_NONE) {
    if (!find_time(term, c, place.start, &time))
      return FALSE;
    put_bits(xml, "days", time.days, count_days(term));
    g_string_append_printf(xml, " start=\"%d\"", time.start / HR_ITC_TICK);
    put_bits(xml, "weeks", time.weeks, term->n_weeks);
  }
  if (place.room != HR_NONE)
    put_attribute(xml, "room", term->rooms[place.room].name);
  g_string_append(xml, students.n > 0 ? ">\n" : "/>\n");
  for (int i = 0; i < students.n; i++) {
    put_attribute(g_string_append(xml, "    <student"), "id", term->people[students.at[i]].name);
    g_string_append(xml, "/>\n");
  }
  g_string_append(xml, students.n > 0 ? "  </class>\n" : "");
  return TRUE;
}

gboolean hr_itc_write_xml_solution(const HrTimetable *timetable, const char *path, GError **error)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GHashTable) codes = index_codes(term, path, error);
  g_autoptr(GString) xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<solution");

  if (codes == NULL)
    return FALSE;
  put_attribute(xml, "name", hr_data_setting(term->data, HR_ITC_NAME));
  put_attribute(xml, "technique", "Horarium " HR_VERSION);
  g_string_append(xml, ">\n");
  for (int c = 0; c < term->n_classes; c++) {
    if (!put_class(xml, timetable, c)) {
      g_autofree char *name = hr_term_describe_class(term, c);

      return hr_file_fail(error, HR_ERROR_UNSUPPORTED, path, 0,
                          _("This format cannot hold the time of %s. Use a .csv file."), name);
    }
  }
  g_string_append(xml, "</solution>\n");
  return hr_output_write(path, xml->str, xml->len, error);
}

gboolean hr_itc_suits_xml(const HrTerm *term)
{
  g_autoptr(GHashTable) codes = index_codes(term, "", NULL);

  return codes != NULL;
}
