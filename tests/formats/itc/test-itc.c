#include "../../support/paths.h"
#include "../../support/scratch.h"
#include "base/error.h"
#include "base/random.h"
#include "formats/itc/itc.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#include <glib/gstdio.h>
#include <json-glib/json-glib.h>

static const char curricula[] =
    "Name: Small\nCourses: 3\nRooms: 2\nDays: 2\nPeriods_per_day: 4\n"
    "Curricula: 2\nMin_Max_Daily_Lectures: 2 2\nUnavailabilityConstraints: 1\nRoomConstraints: 1\n\n"
    "COURSES:\nalg Ada 3 2 30 1\nbio Bo 2 2 10 0\nidle Bo 0 0 5 0\n\n"
    "ROOMS:\nbig 25 0\nfar 8 1\n\n"
    "CURRICULA:\nfirst 2 alg bio\nsecond 1 bio\n\n"
    "UNAVAILABILITY_CONSTRAINTS:\nbio 1 0\n\n"
    "ROOM_CONSTRAINTS:\nbio far\n\nEND.\n";
static const char lectures[] = "alg big 0 0\nalg far 0 1\nalg big 0 3\nbio far 1 1\nbio big 1 3\n";

/* Three events, two rooms, one feature and two students. */
static const char enrolments[] = "3 2 1 2\n2 1\n1 1 1\n1 0 0\n0\n1\n0\n0\n1\n";

static char *write_file(const char *name, const char *text)
{
  char *path = g_build_filename(hr_test_scratch(), name, NULL);

  g_assert_true(
      g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
  return path;
}

static HrTerm *read_term(const char *path, const char *formulation)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(HrData) data = hr_itc_read(path, formulation, NULL, &error);

  g_assert_no_error(error);
  HrTerm *term = hr_term_from_data(data, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(hr_notes_count(term->notes, HR_NOTE_OBSTACLE), ==, 0);
  return term;
}

static HrTimetable *read_solution(const HrTerm *term, const char *path)
{
  g_autoptr(GError) error = NULL;
  HrTimetable *timetable = hr_itc_read_solution(term, path, &error);

  g_assert_no_error(error);
  return timetable;
}

static HrTotals score_text(const HrTerm *term, const char *name, const char *text)
{
  g_autofree char *path = write_file(name, text);
  g_autoptr(HrTimetable) timetable = read_solution(term, path);

  return hr_score_totals(timetable);
}

static void test_formulations(void)
{
  /* The lectures are 34 seats short and 2 days short, with 2 extra rooms, 1 unsuitable room,
   * 5 isolated lectures, 3 windows, 1 lecture over the load, 3 that are no doubles and 1 journey.
   */
  static const struct {
    const char *name;
    int time, rooms, hard;
  } expected[] = {
      {"UD1", 5 * 2 + 5, 34, 0},
      {"UD2", 5 * 2 + 2 * 5, 34 + 2, 0},
      {"UD3", 4 * 3 + 2, 34 + 3, 0},
      {"UD4", 2 + 3 + 1 + 3, 34, 1},
      {"ud5", 5 * 2 + 5 + 2 * 3 + 2, 34 + 2, 0},
  };
  g_autofree char *path = write_file("small.ectt", curricula);

  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
    g_autoptr(HrTerm) term = read_term(path, expected[i].name);
    HrTotals totals = score_text(term, "small.sol", lectures);

    g_assert_cmpfloat(hr_totals_value(&totals, 0), ==, expected[i].time);
    g_assert_cmpfloat(hr_totals_value(&totals, 1), ==, expected[i].rooms);
    g_assert_cmpint(totals.hard, ==, expected[i].hard);
    g_assert_cmpint(totals.unplaced, ==, 0);
    g_assert_cmpint(score_text(term, "small.sol", "bio big 1 0").hard, ==, 1);
  }
}

static void test_enrolments(void)
{
  g_autofree char *path = write_file("small.tim", enrolments);
  g_autoptr(HrTerm) term = read_term(path, NULL);
  HrTotals totals = score_text(term, "small.sln", "8 0\n7 1\n6 1\n");

  g_assert_true(hr_totals_valid(&totals));
  g_assert_cmpfloat(hr_totals_value(&totals, 0), ==, 2);
  g_assert_cmpfloat(hr_totals_value(&totals, 1), ==, 1);
  g_assert_cmpfloat(hr_totals_value(&totals, 2), ==, 1);
  /* The first event is too large for the second room, and the third needs its feature. */
  g_assert_cmpint(score_text(term, "small.sln", "8 1\n7 1\n6 0\n").hard, ==, 2);
  g_assert_cmpint(score_text(term, "small.sln", "-1 -1\n7 -1\n6 1\n").unplaced, ==, 2);
}

static void test_enrolments_of_2007(void)
{
  g_autoptr(GString) text = g_string_new(enrolments);

  for (int i = 0; i < 3 * 45; i++)
    g_string_append(text, i == 45 + 10 ? "0\n" : "1\n");
  g_string_append(text, "0 0 -1\n0 0 0\n1 0 0\n");

  g_autofree char *path = write_file("small.tim", text->str);
  g_autoptr(HrTerm) term = read_term(path, NULL);
  g_assert_cmpint(score_text(term, "small.sln", "8 0\n7 1\n6 1\n").hard, ==, 0);
  g_assert_cmpint(score_text(term, "small.sln", "8 0\n10 1\n6 1\n").hard, ==, 1);
  g_assert_cmpint(score_text(term, "small.sln", "5 0\n7 1\n6 1\n").hard, ==, 1);
}

static void check_round_trip(const char *instance, const char *text, const char *solution,
                             const char *lines)
{
  g_autofree char *source = write_file(instance, text);
  g_autofree char *path = write_file(solution, lines);
  g_autoptr(HrTerm) term = read_term(source, NULL);
  g_autoptr(HrTimetable) timetable = read_solution(term, path);
  g_autofree char *written = NULL;

  g_remove(path);
  g_assert_true(hr_itc_write_solution(timetable, path, NULL));
  g_assert_true(g_file_get_contents(path, &written, NULL, NULL));
  g_assert_cmpstr(written, ==, lines);
}

static void test_round_trips(void)
{
  g_autofree char *marked = g_strconcat("\xef\xbb\xbf", curricula, NULL);

  check_round_trip("small.ECTT", marked, "small.sol", lectures);
  check_round_trip("small.tim", enrolments, "small.sln", "8 0\n-1 -1\n44 1\n");
}

static void test_bad_instances(void)
{
  static const char *const cases[][3] = {
      {"Rooms: 2", "Rooms: two", "bad.ectt, line 3: “two” is not a whole number"},
      {"Days: 2", "Days: 0", "The week has no periods"},
      {"bio Bo", "ALG Bo", "line 13: “ALG” is listed twice"},
      {"1 bio", "1 chem", "line 22: There is no course “chem”"},
      {"bio 1 0", "bio 2 0", "from 0 to 1"},
      {"bio far", "bio near", "There is no room “near”"},
      {"END.", "", "ends too early"},
      {"ROOMS:", "HALLS:", "Expected “ROOMS:”"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) text = g_string_new(curricula);
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
    g_autofree char *path = write_file("bad.ectt", text->str);
    g_assert_null(hr_itc_read(path, NULL, NULL, &error));
    g_test_message("%s", error->message);
    g_assert_nonnull(strstr(error->message, cases[i][2]));
  }
}

static void check_refused(const char *name, const char *text, const char *formulation)
{
  g_autofree char *path = write_file(name, text);
  g_autoptr(GError) error = NULL;

  g_assert_null(hr_itc_read(path, formulation, NULL, &error));
  g_assert_error(error, HR_ERROR, HR_ERROR_INPUT);
}

static void test_cut_files(void)
{
  for (gsize n = 0; n + 1 < strlen(curricula); n++) {
    g_autofree char *start = g_strndup(curricula, n);
    check_refused("cut.ectt", start, NULL);
  }
  for (gsize n = 0; n + 1 < strlen(enrolments); n++) {
    g_autofree char *start = g_strndup(enrolments, n);
    check_refused("cut.tim", start, NULL);
  }
  check_refused("cut.tim.xz",
                "\xfd"
                "7zXZ",
                NULL);
}

static void test_wrong_formulations(void)
{
  check_refused("small.ectt", curricula, "UD6");
  check_refused(
      "small.ctt",
      "Name: x Courses: 0 Rooms: 0 Days: 1 Periods_per_day: 1 Curricula: 0 Constraints: 0 COURSES: ROOMS: CURRICULA: UNAVAILABILITY_CONSTRAINTS: END.",
      "UD3");
}

static void test_bad_solutions(void)
{
  static const char *const cases[][3] = {
      {"bad.sol", "alg big 0 0\nchem big 0 1", "line 2: There is no course “chem”"},
      {"bad.sol", "alg big 0 4", "from 0 to 3"},
      {"bad.sol", "bio big 0 0\nbio big 0 1\nbio big 0 2", "line 3: There are more lines for bio"},
      {"bad.sln", "0 0", "cannot tell"},
  };
  g_autofree char *source = write_file("small.ectt", curricula);
  g_autoptr(HrTerm) term = read_term(source, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = write_file(cases[i][0], cases[i][1]);
    g_autoptr(GError) error = NULL;

    g_assert_null(hr_itc_read_solution(term, path, &error));
    g_assert_nonnull(strstr(error->message, cases[i][2]));
  }
}

/* The judges' parts, and the names in our score that add up to each. */
static const struct {
  const char *part;
  const char *names[2];
  gboolean exact; /* clashes are counted differently, so only their presence must agree */
} parts[] = {
    {"lectures", {"unplaced"}, TRUE},
    {"conflicts", {"group clash", "teacher clash"}},
    {"availability", {"course unavailable"}, TRUE},
    {"room_occupation", {"room clash"}, TRUE},
    {"room_suitability", {"unsuitable rooms"}, TRUE},
    {"room_capacity", {"seats short"}, TRUE},
    {"min_working_days", {"spread over min days"}, TRUE},
    {"room_stability", {"one room for a course"}, TRUE},
    {"double_lectures", {"double lectures"}, TRUE},
    {"isolated", {"no isolated class"}, TRUE},
    {"windows", {"free periods between classes"}, TRUE},
    {"student_load", {"min periods per day", "max periods per day"}, TRUE},
    {"travel", {"travel time"}, TRUE},
    {"last_period", {"avoided times"}, TRUE},
    {"consecutive", {"max periods in a row"}, TRUE},
    {"single", {"no day with a single period"}, TRUE},
    {"student_clash", {"group clash"}},
    {"room_clash", {"room clash"}},
    {"unsuitable", {"enough seats", "needed features"}},
    {"unavailable", {"course unavailable"}, TRUE},
    {"precedence", {"in order"}, TRUE},
};

static gint64 our_part(const HrTerm *term, const HrScore *score, const char *const *names)
{
  gint64 sum = 0;

  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];

    if (g_str_equal(violation->name, names[0]) || g_strcmp0(violation->name, names[1]) == 0)
      sum += violation->amount *
             (violation->rule == HR_NONE ? 1000 : term->rules[violation->rule].weight);
  }
  return sum / HR_VALUE_ONE;
}

static void compare(const HrTerm *term, const char *judge, const char *instance,
                    const char *solution, const char *formulation)
{
  const char *argv[] = {"python3",   "-B",     judge,
                        instance,    solution, formulation != NULL ? "--formulation" : NULL,
                        formulation, NULL};
  g_autoptr(HrTimetable) timetable = read_solution(term, solution);
  g_autoptr(HrScore) score = hr_score_new(timetable);
  g_autofree char *output = NULL;
  int status = 0;
  guint compared = 0;

  g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, &output,
                             NULL, &status, NULL));
  g_test_message("%s", output);

  g_autoptr(JsonNode) root = json_from_string(output, NULL);
  JsonObject *verdict = json_node_get_object(root),
             *theirs = json_object_get_object_member(verdict, "parts");
  const gint64 *values = score->totals.values;
  g_assert_cmpint(hr_totals_valid(&score->totals), ==, status == 0);
  g_assert_cmpint(values[0] + values[1] + values[2], ==,
                  json_object_get_int_member(verdict, "cost") * HR_VALUE_ONE);
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    if (!json_object_has_member(theirs, parts[i].part))
      continue;
    gint64 ours = our_part(term, score, parts[i].names),
           part = json_object_get_int_member(theirs, parts[i].part);
    g_assert_cmpint(parts[i].exact ? ours : ours > 0, ==, parts[i].exact ? part : part > 0);
    compared++;
  }
  g_assert_cmpint(compared, ==, json_object_get_size(theirs));
}

/* An instance, its published solution or NULL, and a formulation unless it is a .tim. */
static const char *const benchmarks[][3] = {
    {"comp01.ctt", "comp01.sol", "UD1"},
    {"comp02.ctt", "comp02.sol", "UD2"},
    {"comp05.ctt", "comp05.sol", "UD2"},
    {"comp07.ctt", "comp07.sol", "UD2"},
    {"comp12.ctt", "comp12.sol", "UD2"},
    {"comp01.ectt", "comp01.sol", "UD2"},
    {"comp02.ectt", "comp02.sol", "UD1"},
    {"comp05.ectt", "comp05.sol", "UD3"},
    {"comp07.ectt", "comp07.sol", "UD4"},
    {"comp05.ectt", "comp05.sol", "UD5"},
    {"Udine1.ectt", NULL, "UD3"},
    {"DDS2.ectt", NULL, "UD4"},
    {"EA03.ectt", NULL, "UD5"},
    {"socha/small01.tim.xz", "small01.sln"},
    {"itc2002/competition05.tim.xz", "competition05.sln"},
    {"itc2007/comp-2007-2-1.tim.xz", "comp-2007-2-1.sln"},
    {"itc2007/comp-2007-2-10.tim.xz", "comp-2007-2-10.sln"},
};

static void test_judges(gconstpointer data)
{
  const char *const *row = data;
  g_autofree char *judge =
      hr_test_reference_path(row[2] != NULL ? "judges/curriculum.py" : "judges/enrolment.py");
  g_autofree char *set =
      hr_test_reference_path(row[2] != NULL ? "benchmarks/curriculum" : "benchmarks/enrolment");

  if (judge == NULL || set == NULL)
    return;

  g_autofree char *instance = g_build_filename(set, row[0], NULL);
  g_autofree char *path =
      g_build_filename(hr_test_scratch(), row[2] != NULL ? "random.sol" : "random.sln", NULL);
  g_autoptr(HrTerm) term = read_term(instance, row[2]);
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  HrRandom random = hr_random_new(term->n_classes, 0);
  if (row[1] != NULL) {
    g_autofree char *published = g_build_filename(set, "solutions", row[1], NULL);
    compare(term, judge, instance, published, row[2]);
  }
  for (int i = 0; i < term->n_classes; i++) {
    if (hr_random_below(&random, 20) == 0)
      continue;
    timetable->places[i].start = hr_random_below(&random, term->n_periods);
    timetable->places[i].room = hr_random_below(&random, term->n_rooms);
  }
  g_assert_true(hr_itc_write_solution(timetable, path, NULL));
  compare(term, judge, instance, path, row[2]);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/contest/each-formulation-has-its-cost", test_formulations);
  g_test_add_func("/contest/enrolments-have-three-objectives", test_enrolments);
  g_test_add_func("/contest/availability-and-precedence-are-musts", test_enrolments_of_2007);
  g_test_add_func("/contest/solutions-are-written-as-they-were-read", test_round_trips);
  g_test_add_func("/contest/a-bad-instance-is-refused-with-its-line", test_bad_instances);
  g_test_add_func("/contest/a-file-cut-anywhere-is-refused", test_cut_files);
  g_test_add_func("/contest/a-formulation-needs-its-data", test_wrong_formulations);
  g_test_add_func("/contest/a-bad-solution-is-refused-with-its-line", test_bad_solutions);
  for (gsize i = 0; i < G_N_ELEMENTS(benchmarks); i++) {
    g_autofree char *name = g_strdup_printf("/contest/the-judge-agrees/%s%s", benchmarks[i][0],
                                            benchmarks[i][2] != NULL ? benchmarks[i][2] : "");
    g_test_add_data_func(name, benchmarks[i], test_judges);
  }
  return g_test_run();
}
