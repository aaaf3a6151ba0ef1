/* Each kind of constraint is added to college.fet, with a timetable that keeps it and one that
 * breaks it. Our scorer must tell them apart, and so must fet-cl where it is installed. */
#include "../../support/paths.h"
#include "../../support/scratch.h"
#include "base/error.h"
#include "formats/fet/fet.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#include "kinds.h"
#include "methods/solve.h"
#include <sys/resource.h>

#define TIME_END "</Time_Constraints_List>"
#define SPACE_END "</Space_Constraints_List>"

static GString *college(void)
{
  g_autofree char *path = hr_test_source_path("tests/formats/fet/college.fet");
  g_autofree char *text = NULL;

  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return g_string_new(text);
}

static void insert_before(GString *xml, const char *mark, const char *text)
{
  g_string_insert(xml, strstr(xml->str, mark) - xml->str, text);
}

static void add_constraint(GString *xml, const char *kind, const char *weight, const char *body)
{
  static const char *const steps[][2] = {{"(\\w+)=([^,]*),", "<\\1>\\2</\\1>"},
                                         {"(\\w+)\\(([^)]*)\\)", "<\\1>\\2</\\1>"}};
  g_autofree char *text = g_strdup_printf("<Constraint%s>Weight_Percentage=%s,%s</Constraint%s>\n",
                                          kind, weight, body, kind);

  for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
    g_autoptr(GRegex) pattern = g_regex_new(steps[i][0], 0, 0, NULL);
    g_autofree char *before = text;

    text = g_regex_replace(pattern, before, -1, 0, steps[i][1], 0, NULL);
  }
  insert_before(xml, strstr(kind, "Room") || strstr(kind, "Building") ? SPACE_END : TIME_END, text);
}

static char *save(const GString *xml)
{
  char *path = g_build_filename(hr_test_scratch(), "term.fet", NULL);

  g_assert_true(g_file_set_contents_full(path, xml->str, (gssize)xml->len,
                                         G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
  return path;
}

static HrTerm *import(const GString *xml, GPtrArray *notes)
{
  g_autofree char *path = save(xml);
  g_autoptr(GError) error = NULL;
  g_autoptr(HrData) data = hr_fet_read(path, notes, &error);

  g_assert_no_error(error);
  HrTerm *term = hr_term_from_data(data, NULL, &error);
  g_assert_no_error(error);
  return term;
}

static HrTimetable *place(const HrTerm *term, const char *text)
{
  g_autofree char *whole = g_strconcat(text, " 24-", NULL);
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  g_assert_cmpint(term->n_classes, ==, 4);
  for (int i = 0; i < term->n_classes; i++) {
    const char *word = whole + 4 * i;
    timetable->places[i] =
        (HrPlace){(word[0] - '0') * 5 + word[1] - '0', word[2] == '-' ? HR_NONE : word[2] - 'A'};
  }
  return timetable;
}

static GString *export(const HrTimetable *timetable)
{
  g_autofree char *path = g_build_filename(hr_test_scratch(), "export.fet", NULL);
  g_autofree char *text = NULL;

  g_assert_true(hr_fet_write(timetable, path, NULL));
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return g_string_new(text);
}

static gboolean have_fet(void)
{
  g_autofree char *program = g_find_program_in_path("fet-cl");

  return program != NULL;
}

/* With every class locked and a constraint broken, fet-cl can run on past its own time limit. */
static void limit_cpu(gpointer unused)
{
  setrlimit(RLIMIT_CPU, &(struct rlimit){1, 1});
}

static gboolean fet_accepts(const GString *xml)
{
  g_autofree char *path = save(xml);
  g_autofree char *input = g_strconcat("--inputfile=", path, NULL);
  g_autofree char *output = g_strconcat("--outputdir=", hr_test_scratch(), NULL);
  const char *argv[] = {"fet-cl", input, output, "--htmllevel=0", NULL};
  g_autofree char *said = NULL;

  g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, limit_cpu, NULL,
                             &said, NULL, NULL, NULL));
  g_test_message("%s", said);
  return strstr(said, "Simulation successful") != NULL;
}

/* The locks are the last constraints of each list. */
static gboolean fet_accepts_locks(const GString *source, const HrTimetable *timetable)
{
  static const char *const lists[][2] = {{"<ConstraintActivityPreferredStartingTime>", TIME_END},
                                         {"<ConstraintActivityPreferredRoom>", SPACE_END}};
  g_autoptr(GString) exported = export(timetable);
  g_autoptr(GString) locked = g_string_new(source->str);

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
    const char *from = strstr(exported->str, lists[i][0]);
    g_autofree char *locks = g_strndup(from, strstr(from, lists[i][1]) - from);

    insert_before(locked, lists[i][1], locks);
  }
  return fet_accepts(locked);
}

static void check_verdict(const GString *xml, const HrTerm *term, const char *text, gboolean valid,
                          gboolean ask_fet)
{
  g_autoptr(HrTimetable) timetable = place(term, text);
  HrTotals totals = hr_score_totals(timetable);

  g_assert_cmpint(hr_totals_valid(&totals), ==, valid);
  if (ask_fet && have_fet())
    g_assert_cmpint(fet_accepts_locks(xml, timetable), ==, valid);
}

static void test_kind(gconstpointer data)
{
  const Kind *kind = data;
  g_autoptr(GString) xml = college();
  g_autoptr(GPtrArray) notes = hr_notes_new();

  add_constraint(xml, kind->kind, kind->weight != NULL ? kind->weight : "100", kind->body);

  g_autoptr(HrTerm) term = import(xml, notes);
  g_assert_cmpint(hr_notes_count(notes, HR_NOTE_UNSUPPORTED), ==, 0);
  check_verdict(xml, term, kind->kept, TRUE, TRUE);
  /* FET keeps trying on many broken timetables, so they wait for `-m slow`. */
  if (kind->broken != NULL)
    check_verdict(xml, term, kind->broken, FALSE, g_test_slow());
}

static void test_fet_rejects(void)
{
  g_autoptr(GString) xml = college();

  if (!have_fet()) {
    g_test_skip("fet-cl is not installed");
    return;
  }
  add_constraint(xml, "TeacherNotAvailableTimes", "100", "Teacher=Ada," AWAY);

  g_autoptr(HrTerm) term = import(xml, NULL);
  check_verdict(xml, term, "00A 02A 03A", TRUE, TRUE);
  check_verdict(xml, term, "00A 01A 03A", FALSE, TRUE);
}

static void test_lists(void)
{
  g_autoptr(GString) xml = college();
  g_autoptr(HrTerm) term = import(xml, NULL);
  const HrClass *art = &term->classes[hr_term_find_class(term, "17")];

  g_assert_cmpint(term->periods[3].start, ==, 13 * 60);
  g_assert_cmpint(term->periods[4].end, ==, 14 * 60 + 45);
  g_assert_cmpint(term->n_teachers, ==, 2);
  g_assert_cmpint(term->n_people - term->n_teachers, ==, 3);
  g_assert_cmpint(hr_term_find_class(term, "4"), ==, HR_NONE);
  g_assert_cmpstr(term->courses[art->course].name, ==, "Art; & craft");
  g_assert_true(art->roomless);
  g_assert_cmpint(art->rooms.n, ==, 0);
  g_assert_cmpint(art->size, ==, 20);
  g_assert_false(term->classes[0].roomless);
  g_assert_cmpstr(term->objectives[0].name, ==, "Gaps of students");
  g_assert_cmpstr(term->objectives[1].name, ==, "Gaps of teachers");
}

static void test_other_spellings(void)
{
  static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "ISO-8859-9"};

  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
    g_autoptr(GString) xml = college();
    gsize size = 0;

    g_string_replace(xml, "UTF-8", encodings[i], 1);
    g_string_replace(xml, "Maths", "Işık", 0);
    g_string_replace(xml, ">true<", "> True <", 0);
    g_string_replace(xml, "Official", "\n  Official\n", 1);
    g_string_replace(xml, "\n", "\r\n", 0);

    g_autofree char *bytes = g_convert(xml->str, -1, encodings[i], "UTF-8", NULL, &size, NULL);
    g_autoptr(GString) saved = g_string_new_len(bytes, (gssize)size);
    g_autoptr(HrTerm) term = import(saved, NULL);
    g_assert_cmpint(term->n_classes, ==, 4);
    g_assert_cmpstr(term->courses[term->classes[0].course].name, ==, "Işık");
  }
}

static void test_home_room(void)
{
  g_autoptr(GString) xml = college();

  add_constraint(xml, "StudentsSetHomeRoom", "100", "Students=G2,Room=C,");

  g_autoptr(HrTerm) term = import(xml, NULL);
  check_verdict(xml, term, "00A 01A 02A 24C", TRUE, TRUE);
  check_verdict(xml, term, "00A 01A 02A 24-", FALSE, FALSE);
}

static void test_weights(void)
{
  g_autoptr(GString) xml = college();

  add_constraint(xml, "TeachersMaxHoursDaily", "90", "Maximum_Hours_Daily=1,");
  add_constraint(xml, "ActivityPreferredRoom", "99.9", "Activity_Id=17,Room=C,");
  add_constraint(xml, "TeachersMaxDaysPerWeek", "100", "Max_Days_Per_Week=0,Active=false,");

  g_autoptr(HrTerm) term = import(xml, NULL);
  g_autoptr(HrTimetable) timetable = place(term, "00A 01A 02A");
  HrTotals totals = hr_score_totals(timetable);
  g_assert_true(hr_totals_valid(&totals));
  g_assert_cmpstr(term->objectives[1].name, ==, "Unmet wishes of teachers");
  g_assert_cmpfloat(hr_totals_value(&totals, 0), ==, 3);
  g_assert_cmpfloat(hr_totals_value(&totals, 1), ==, 2);
}

static void test_export(void)
{
  g_autoptr(GString) xml = college();
  g_autoptr(HrTerm) term = import(xml, NULL);
  g_autoptr(HrTimetable) timetable = place(term, "00A 14B 02C");
  g_autoptr(GString) exported = export(timetable);
  g_autoptr(HrTerm) again = import(exported, NULL);

  g_assert_nonnull(strstr(exported->str, "<Teacher>ADA</Teacher>"));
  g_assert_nonnull(strstr(exported->str, "<Room>none</Room>"));
  g_assert_nonnull(strstr(exported->str, "<Preferred_Hour>2:00 - 2:45 </Preferred_Hour>"));
  for (int i = 0; i < term->n_classes; i++) {
    const HrClass *class = &again->classes[i];

    g_assert_cmpstr(class->name, ==, term->classes[i].name);
    g_assert_cmpint(class->groups.n, ==, term->classes[i].groups.n);
    g_assert_cmpint(class->pin.start, ==, timetable->places[i].start);
    g_assert_cmpint(class->rooms.n > 0 ? class->rooms.at[0] : HR_NONE, ==,
                    timetable->places[i].room);
  }
  g_assert_true(!have_fet() || fet_accepts(exported));
}

static void test_unsupported(void)
{
  g_autoptr(GString) xml = college();
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(GString) said = g_string_new(NULL);

  insert_before(xml, "</Rooms_List>", "<Room><Name>V</Name><Virtual>true</Virtual></Room>");
  add_constraint(xml, "ActivityPreferredRoom", "100", "Activity_Id=1,Room=V,");
  add_constraint(xml, "TeachersMaxRoomChangesPerDay", "100", "");
  add_constraint(xml, "TeachersMaxRoomChangesPerDay", "100", "");
  add_constraint(xml, "Unheard", "100", "Active=false,");

  g_autoptr(HrTerm) term = import(xml, notes);
  for (guint i = 0; i < notes->len; i++)
    g_string_append(said, ((const HrNote *)notes->pdata[i])->text);
  g_assert_cmpint(hr_notes_count(notes, HR_NOTE_UNSUPPORTED), ==, 2);
  g_assert_nonnull(strstr(said->str, "2 constraints of the kind ConstraintTeachersMaxRoomChanges"));
  g_assert_nonnull(strstr(said->str, "1 constraint of the kind ConstraintActivityPreferredRoom"));
  g_assert_cmpint(term->n_rooms, ==, 3);
}

#define BOTH                                                            \
  "<Room><Name>V</Name><Capacity>900</Capacity><Virtual>true</Virtual>" \
  "<Number_of_Sets_of_Real_Rooms>2</Number_of_Sets_of_Real_Rooms>"      \
  "<Set_of_Real_Rooms><Number_of_Real_Rooms>1</Number_of_Real_Rooms>"   \
  "<Real_Room>C</Real_Room></Set_of_Real_Rooms>"                        \
  "<Set_of_Real_Rooms><Number_of_Real_Rooms>1</Number_of_Real_Rooms>"   \
  "<Real_Room>A</Real_Room></Set_of_Real_Rooms></Room>"

static HrFront *solve(const HrTerm *term)
{
  HrSolveOptions options = {.steps = 20000, .seed = 1, .threads = 1, .first_valid = TRUE};
  HrFront *front = hr_solve(term, &options, NULL, NULL);

  g_assert_true(hr_front_has_valid(front));
  return front;
}

static void test_virtual_room(void)
{
  g_autoptr(GString) xml = college();

  insert_before(xml, "</Rooms_List>", BOTH);
  add_constraint(xml, "ActivityPreferredRoom", "100", "Activity_Id=17,Room=V,");
  /* More than the real rooms hold, which FET does not mind. */
  g_string_replace(xml, "<Id>17</Id>", "<Id>17</Id><Number_Of_Students>800</Number_Of_Students>",
                   1);

  g_autoptr(HrTerm) term = import(xml, NULL);
  g_autoptr(HrFront) front = solve(term);
  const HrTimetable *timetable = ((const HrPoint *)front->points->pdata[0])->timetable;
  HrBooking booking = hr_timetable_booking(timetable, hr_term_find_class(term, "17"));
  g_autofree char *rooms = hr_booking_list_rooms(term, &booking);
  g_autoptr(GString) exported = export(timetable);
  g_autoptr(HrTerm) again = import(exported, NULL);

  g_assert_cmpstr(rooms, ==, "A; C");
  g_assert_cmpint(again->classes[hr_term_find_class(again, "17")].pin_detail.rooms.n, ==, 2);
  g_assert_true(!have_fet() || (fet_accepts_locks(xml, timetable) && fet_accepts(exported)));
}

static void test_wished_rooms(void)
{
  g_autoptr(GString) xml = college();

  add_constraint(xml, "ActivityPreferredRoom", "95", "Activity_Id=17,Room=C,");

  g_autoptr(HrTerm) term = import(xml, NULL);
  g_autoptr(HrFront) front = solve(term);
  const HrPlace *places = ((const HrPoint *)front->points->pdata[0])->timetable->places;
  g_assert_cmpint(places[hr_term_find_class(term, "17")].room, ==, hr_term_find_room(term, "C"));
}

static void test_hours_in_interval(void)
{
  g_autoptr(GString) xml = college();

  add_constraint(xml, "TeacherMaxHoursDailyInInterval", "100",
                 ADA "Interval_Start_Hour=10:00,Interval_End_Hour=12:00,Maximum_Hours_Daily=1,");

  g_autoptr(HrTerm) term = import(xml, NULL);
  check_verdict(xml, term, "00A 02A 11A", TRUE, FALSE);
  check_verdict(xml, term, "00A 01A 11A", FALSE, FALSE);
}

static void test_stale_names(void)
{
  g_autoptr(GString) xml = college();
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(GString) said = g_string_new(NULL);

  add_constraint(xml, "ActivityTagPreferredRoom", "100", "Activity_Tag=Gone,Room=C,");
  add_constraint(xml, "ActivitiesSameStartingDay", "100", TWO "Activity_Id=99,");

  g_autoptr(HrTerm) term = import(xml, notes);
  for (guint i = 0; i < notes->len; i++)
    g_string_append(said, ((const HrNote *)notes->pdata[i])->text);
  g_assert_nonnull(strstr(said->str, "ConstraintActivityTagPreferredRoom names “Gone”"));
  g_assert_nonnull(strstr(said->str, "names the activity 99"));
  check_verdict(xml, term, "00A 01A 02A", TRUE, FALSE);
  check_verdict(xml, term, "00A 11A 02A", FALSE, FALSE);
}

static void test_long_names(void)
{
  g_autoptr(GString) xml = college();

  g_string_replace(xml, "<Name>Ada</Name>", "<Name>Ada</Name><Long_Name>Ada Quill</Long_Name>", 1);
  g_string_replace(xml, "<Name>Mon</Name>", "<Name>Mon</Name><Long_Name>Sunday</Long_Name>", 1);
  g_string_replace(xml, "<Name>Maths</Name>", "<Name>Maths</Name><Long_Name>Sums</Long_Name>", 1);

  g_autoptr(HrTerm) term = import(xml, NULL);
  g_autoptr(HrTimetable) timetable = place(term, "00A 01A 02A");
  g_assert_cmpstr(term->people[0].name, ==, "Ada Quill");
  g_assert_cmpint(term->days[0].weekday, ==, 6);
  g_assert_cmpstr(term->courses[hr_term_find_course(term, "Maths")].title, ==, "Sums");
  g_assert_true(!have_fet() || fet_accepts_locks(xml, timetable));
}

static void test_hour_names(void)
{
  static const struct {
    const char *first, *second;
    int start, end; /* of the first */
  } cases[] = {
      {"<Name>6:00 PM - 7:15 PM</Name>", "<Name>7:30 PM - 8:45 PM</Name>", 1080, 1155},
      {"<Name>6:00-7:15pm</Name>", "<Name>7:30-8:45pm</Name>", 1080, 1155},
      {"<Name>11:00 - 12:15 p.m.</Name>", "<Name>12:30 - 1:45 p.m.</Name>", 660, 735},
      {"<Name>6-7 pm</Name>", "<Name>7pm-8pm</Name>", 1080, 1140},
      {"<Name>9 AM</Name>", "<Name>1 PM</Name>", 540, 780},
      {"<Name>8</Name><Long_Name>14:00-15:30</Long_Name>",
       "<Name>9</Name><Long_Name>15:45-17:15</Long_Name>", 840, 930},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) xml = g_string_new(NULL);

    g_string_printf(xml,
                    "<fet version=\"7.0\"><Days_List><Day><Name>Mon</Name></Day></Days_List>"
                    "<Hours_List><Hour>%s</Hour><Hour>%s</Hour></Hours_List></fet>",
                    cases[i].first, cases[i].second);

    g_autoptr(HrTerm) term = import(xml, NULL);
    g_assert_cmpint(term->periods[0].start, ==, cases[i].start);
    g_assert_cmpint(term->periods[0].end, ==, cases[i].end);
  }
}

static void check_refused(const char *from, const char *to, int code, const char *says)
{
  g_autoptr(GString) xml = college();
  g_autoptr(GError) error = NULL;

  g_assert_cmpint(g_string_replace(xml, from, to, 1), ==, 1);
  g_autofree char *path = save(xml);
  g_assert_null(hr_fet_read(path, NULL, &error));
  g_assert_error(error, HR_ERROR, code);
  g_test_message("%s", error->message);
  g_assert_nonnull(strstr(error->message, says));
}

static void test_refusals(void)
{
  g_autoptr(GString) deep = g_string_new(NULL);

  for (int i = 0; i < HR_MAX_NESTING; i++)
    g_string_append(deep, "<a>");
  check_refused("<Mode>", deep->str, HR_ERROR_LIMIT, "too deeply");
  check_refused("Official", "Terms", HR_ERROR_UNSUPPORTED, "mode “Terms”");
  check_refused("6.8.5\">\n<Mode>Official</Mode>", "5.27.3-morocco\">", HR_ERROR_UNSUPPORTED,
                "morocco");
  check_refused("<fet ", "<!DOCTYPE fet [<!ENTITY x SYSTEM \"college.fet\">]><fet ", HR_ERROR_INPUT,
                "entities");
  check_refused("Official", "&x;", HR_ERROR_INPUT, "line 4: The file is damaged.");
  check_refused("</fet>", "", HR_ERROR_INPUT, "damaged");
  check_refused("<Teacher>ADA", "<Teacher>Bo", HR_ERROR_INPUT, "“Teacher” names “Bo”");
  check_refused("</fet>", "</fet><fet/>", HR_ERROR_INPUT, "goes on after its end");
  check_refused("Maths", "Math\xe9", HR_ERROR_INPUT,
                "line 20: The text is not in the encoding UTF-8");
  check_refused(">true<", ">perhaps<", HR_ERROR_INPUT, "line 47: “perhaps” is not one of these");
  check_refused("<Name>C<", "<Name>A<", HR_ERROR_INPUT, "line 77: “A” is listed twice");
  check_refused("<Id>2", "<Id>1", HR_ERROR_INPUT, "“1” is listed twice");
  check_refused("<Duration>1", "<Duration>0", HR_ERROR_INPUT, "from 1 to 64");
  check_refused("<Day>Tue", "<Day>Sun", HR_ERROR_INPUT, "“Sun”");
  check_refused(">100<", ">nan<", HR_ERROR_INPUT, "not a weight");
}

static void test_too_much(void)
{
  g_autoptr(GString) xml = college();
  g_autoptr(GString) rooms = g_string_new(NULL);
  g_autoptr(GString) body = g_string_new("Subject=Maths,");
  g_autoptr(GError) error = NULL;

  for (int i = 0; i < 2000; i++) {
    g_string_append_printf(rooms, "<Room><Name>%d</Name></Room>", i);
    g_string_append_printf(body, "<Preferred_Room>%d</Preferred_Room>", i);
  }
  insert_before(xml, "</Rooms_List>", rooms->str);
  for (int i = 100; i < 700; i++) {
    g_autofree char *activity = g_strdup_printf(
        "<Activity><Subject>Maths</Subject><Duration>1</Duration><Id>%d</Id></Activity>", i);
    insert_before(xml, "</Activities_List>", activity);
  }
  add_constraint(xml, "SubjectPreferredRooms", "100", body->str);

  g_autofree char *path = save(xml);
  g_assert_null(hr_fet_read(path, NULL, &error));
  g_assert_error(error, HR_ERROR, HR_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (int i = 0; i < (int)G_N_ELEMENTS(kinds); i++) {
    g_autofree char *name =
        g_strdup_printf("/fet/means-what-it-does-in-fet/%s-%d", kinds[i].kind, i);
    g_test_add_data_func(name, &kinds[i], test_kind);
  }
  g_test_add_func("/fet/fet-rejects-a-broken-timetable", test_fet_rejects);
  g_test_add_func("/fet/the-lists-become-a-term", test_lists);
  g_test_add_func("/fet/other-encodings-and-spellings-give-the-same-term", test_other_spellings);
  g_test_add_func("/fet/a-home-room-binds-a-class-without-preferences", test_home_room);
  g_test_add_func("/fet/lower-weights-are-counted", test_weights);
  g_test_add_func("/fet/an-export-is-locked-and-keeps-ids-and-names", test_export);
  g_test_add_func("/fet/what-cannot-be-expressed-is-listed-with-its-count", test_unsupported);
  g_test_add_func("/fet/other-modes-and-bad-files-are-refused", test_refusals);
  g_test_add_func("/fet/a-file-that-multiplies-its-lists-is-refused", test_too_much);
  g_test_add_func("/fet/a-virtual-room-is-a-suite", test_virtual_room);
  g_test_add_func("/fet/the-first-timetable-has-the-wished-rooms", test_wished_rooms);
  g_test_add_func("/fet/hours-in-an-interval-are-limited", test_hours_in_interval);
  g_test_add_func("/fet/stale-names-in-constraints-get-a-warning", test_stale_names);
  g_test_add_func("/fet/long-names-are-used", test_long_names);
  g_test_add_func("/fet/hours-may-have-am-and-pm", test_hour_names);
  return g_test_run();
}
