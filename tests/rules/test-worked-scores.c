/* Whole timetables of small invented terms, from their files to their scores. Each expected figure
 * is worked out in the comments, from the competitions' definitions or from docs/rules.md. None was
 * taken from the program, and none may be. */
#include "../support/scratch.h"
#include "../support/terms.h"
#include "formats/import/assistant.h"
#include "formats/itc/itc.h"
#include "rules/score.h"

#define TOLERANCE 1e-6

/* What all violations of one name add up to, with their weights. A list ends with a NULL name. */
typedef struct {
  const char *name;
  double cost;
} Part;

#define PARTS(...) ((const Part[]){__VA_ARGS__, {NULL}})
#define NO_PARTS ((const Part[]){{NULL}})

static char *write_file(const char *name, const char *text)
{
  char *path = g_build_filename(hr_test_scratch(), name, NULL);

  g_assert_true(
      g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
  return path;
}

/* With a NULL name, of every violation of that strength. */
static double cost_of(const HrTerm *term, const HrScore *score, HrStrength strength,
                      const char *name)
{
  double cost = 0;

  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];

    if (violation->strength != strength || (name != NULL && !g_str_equal(violation->name, name)))
      continue;
    if (strength == HR_STRENGTH_MUST)
      cost += (double)violation->amount / HR_ONE;
    else
      cost += (double)(violation->amount * term->rules[violation->rule].weight) / HR_VALUE_ONE;
  }
  return cost;
}

/* The score must have these parts of that strength, and no others. */
static void assert_parts(const HrTimetable *timetable, HrStrength strength, const Part *parts)
{
  g_autoptr(HrScore) score = hr_score_new(timetable);
  double sum = 0;

  for (const Part *part = parts; part->name != NULL; part++) {
    double cost = cost_of(timetable->term, score, strength, part->name);

    g_test_message("%s: %g, and %g on paper", part->name, cost, part->cost);
    g_assert_cmpfloat_with_epsilon(cost, part->cost, TOLERANCE);
    sum += part->cost;
  }
  g_assert_cmpfloat_with_epsilon(cost_of(timetable->term, score, strength, NULL), sum, TOLERANCE);
}

/* Both with the sentences and without. */
static void assert_totals(const HrTimetable *timetable, int hard, int unplaced,
                          const double values[static HR_MAX_OBJECTIVES])
{
  g_autoptr(HrScore) score = hr_score_new(timetable);
  const HrTotals totals[] = {score->totals, hr_score_totals(timetable)};

  for (gsize i = 0; i < G_N_ELEMENTS(totals); i++) {
    g_assert_cmpint(totals[i].hard, ==, hard);
    g_assert_cmpint(totals[i].unplaced, ==, unplaced);
    for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
      g_assert_cmpfloat_with_epsilon(hr_totals_value(&totals[i], k), values[k], TOLERANCE);
  }
}

#define VALUES(...) ((const double[HR_MAX_OBJECTIVES]){__VA_ARGS__})

static HrTimetable *read_competition(const char *name, const char *instance,
                                     const char *formulation, const char *solution)
{
  g_autoptr(GError) error = NULL;
  g_autofree char *source = write_file(name, instance);
  g_autofree char *path = write_file(g_str_has_suffix(name, ".tim") ? "a.sln" : "a.sol", solution);
  g_autoptr(HrData) data = hr_itc_read(source, formulation, NULL, &error);

  g_assert_no_error(error);

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  HrTimetable *timetable = hr_itc_read_solution(term, path, &error);

  g_assert_no_error(error);
  return timetable;
}

/* A course has a teacher, lectures, least days and students. */
static const char ctt[] = "Name: Worked\nCourses: 4\nRooms: 3\nDays: 3\nPeriods_per_day: 5\n"
                          "Curricula: 2\nConstraints: 1\n"
                          "COURSES:\n"
                          "geo Ada 4 3 45\n"
                          "art Bo  3 2 20\n"
                          "law Cy  2 2 60\n"
                          "zoo Ada 2 1 25\n"
                          "ROOMS:\nhall 50\nden 30\nbarn 22\n"
                          "CURRICULA:\none 2 geo art\ntwo 3 art law zoo\n"
                          "UNAVAILABILITY_CONSTRAINTS:\nlaw 2 0\n"
                          "END.\n";

/* The same, where geo and law want double lectures and the barn is on another site. */
static const char ectt[] = "Name: Worked\nCourses: 4\nRooms: 3\nDays: 3\nPeriods_per_day: 5\n"
                           "Curricula: 2\nMin_Max_Daily_Lectures: 2 3\n"
                           "UnavailabilityConstraints: 1\nRoomConstraints: 2\n"
                           "COURSES:\n"
                           "geo Ada 4 3 45 1\n"
                           "art Bo  3 2 20 0\n"
                           "law Cy  2 2 60 1\n"
                           "zoo Ada 2 1 25 0\n"
                           "ROOMS:\nhall 50 0\nden 30 0\nbarn 22 1\n"
                           "CURRICULA:\none 2 geo art\ntwo 3 art law zoo\n"
                           "UNAVAILABILITY_CONSTRAINTS:\nlaw 2 0\n"
                           "ROOM_CONSTRAINTS:\ngeo barn\nzoo hall\n"
                           "END.\n";

/*              period 0   1          2          3          4
 * one, day 0   geo hall   geo hall   art barn   .          geo den
 *      day 1   art den    .          .          .          geo barn
 *      day 2   .          .          art den    .          .
 * two, day 0   law den    law barn   art barn   zoo hall   .
 *      day 1   art den    .          .          zoo den    .
 *      day 2   .          .          art den    .          .
 */
static const char lectures[] = "geo hall 0 0\ngeo hall 0 1\ngeo den 0 4\ngeo barn 1 4\n"
                               "art barn 0 2\nart den 1 0\nart den 2 2\n"
                               "law den 0 0\nlaw barn 0 1\n"
                               "zoo hall 0 3\nzoo den 1 3\n";

/* The units of each part, before a formulation weighs them. Sums by day are one's, then two's. */
enum {
  SEATS = (45 - 30) + (45 - 22) + (60 - 30) + (60 - 22), /* geo, then law, in den and barn */
  DAYS_SHORT = (3 - 2) + (2 - 1),                        /* geo, law */
  MORE_ROOMS = 2 + 1 + 1 + 1,                            /* geo has three rooms, the others two */
  UNSUITABLE = 2,                                        /* geo in the barn, zoo in the hall */
  NOT_DOUBLE = 1 + 2, /* on day 0, geo's last; both of law, which are in different rooms */
  ISOLATED = (1 + 2 + 1) + (0 + 2 + 1),
  WINDOWS = (1 + 3 + 0) + (0 + 2 + 0),
  OVER_LOAD = 2,  /* both have four lectures on day 0 */
  UNDER_LOAD = 2, /* both have one on day 2 */
  JOURNEYS = 3,   /* on day 0, one goes to the barn, and two goes there and back */
};

static void assert_ud1(const HrTimetable *timetable)
{
  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"spread over min days", 5 * DAYS_SHORT}, {"no isolated class", ISOLATED},
                     {"seats short", SEATS}));
  assert_totals(timetable, 0, 0, VALUES(10 + 7, 106));
}

static void assert_ud2(const HrTimetable *timetable)
{
  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"spread over min days", 5 * DAYS_SHORT}, {"no isolated class", 2 * ISOLATED},
                     {"seats short", SEATS}, {"one room for a course", MORE_ROOMS}));
  assert_totals(timetable, 0, 0, VALUES(10 + 14, 106 + 5));
}

static void test_ud1(void)
{
  g_autoptr(HrTimetable) plain = read_competition("a.ctt", ctt, "UD1", lectures);
  g_autoptr(HrTimetable) extended = read_competition("a.ectt", ectt, "UD1", lectures);

  assert_ud1(plain);
  assert_ud1(extended);
}

static void test_ud2(void)
{
  g_autoptr(HrTimetable) plain = read_competition("a.ctt", ctt, NULL, lectures);
  g_autoptr(HrTimetable) extended = read_competition("a.ectt", ectt, "UD2", lectures);

  assert_ud2(plain);
  assert_ud2(extended);
}

static void test_ud3(void)
{
  g_autoptr(HrTimetable) timetable = read_competition("a.ectt", ectt, "UD3", lectures);

  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"free periods between classes", 4 * WINDOWS},
                     {"max periods per day", 2 * OVER_LOAD},
                     {"min periods per day", 2 * UNDER_LOAD}, {"seats short", SEATS},
                     {"unsuitable rooms", 3 * UNSUITABLE}));
  assert_totals(timetable, 0, 0, VALUES(24 + 4 + 4, 106 + 6));
}

static void test_ud4(void)
{
  g_autoptr(HrTimetable) timetable = read_competition("a.ectt", ectt, "UD4", lectures);

  assert_parts(timetable, HR_STRENGTH_MUST, PARTS({"unsuitable rooms", UNSUITABLE}));
  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"spread over min days", DAYS_SHORT},
                     {"free periods between classes", WINDOWS}, {"max periods per day", OVER_LOAD},
                     {"min periods per day", UNDER_LOAD}, {"double lectures", NOT_DOUBLE},
                     {"seats short", SEATS}));
  assert_totals(timetable, 2, 0, VALUES(2 + 6 + 2 + 2 + 3, 106));
}

static void test_ud5(void)
{
  g_autoptr(HrTimetable) timetable = read_competition("a.ectt", ectt, "UD5", lectures);

  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"spread over min days", 5 * DAYS_SHORT}, {"no isolated class", ISOLATED},
                     {"free periods between classes", 2 * WINDOWS},
                     {"max periods per day", 2 * OVER_LOAD},
                     {"min periods per day", 2 * UNDER_LOAD}, {"seats short", SEATS},
                     {"travel time", 2 * JOURNEYS}));
  assert_totals(timetable, 0, 0, VALUES(10 + 7 + 12 + 4 + 4, 106 + 6));
}

/* Six of the eleven lectures, in pairs in the first period. Ada has both of day 0 and curriculum
 * two both of day 1. Those of day 2 share the den, at the time that law cannot. */
static void test_broken_lectures(void)
{
  g_autoptr(HrTimetable) timetable = read_competition("a.ctt", ctt, NULL,
                                                      "geo hall 0 0\nzoo den 0 0\n"
                                                      "art den 1 0\nlaw hall 1 0\n"
                                                      "geo den 2 0\nlaw den 2 0\n");

  assert_parts(timetable, HR_STRENGTH_MUST,
               PARTS({"teacher clash", 1}, {"group clash", 1}, {"room clash", 1},
                     {"course unavailable", 1}, {"unplaced", 11 - 6}));
  /* geo and art each lack a day. All of one's three lectures and of two's four are isolated. law
   * lacks seats in both its rooms and geo in the den, and each has two rooms. */
  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"spread over min days", 5 * 2}, {"no isolated class", 2 * (3 + 4)},
                     {"seats short", 10 + 30 + 15}, {"one room for a course", 2}));
  assert_totals(timetable, 4, 5, VALUES(10 + 14, 55 + 2));
}

/* Events a to g. A day has nine slots, so 8 ends the first day and 44 the last. */
static const char tim[] = "7 2 1 4\n"
                          "3 2\n"            /* the seats of the rooms */
                          "1 1 1 1 1 1 0\n"  /* a student takes a b c d e f */
                          "0 1 1 1 0 0 1\n"  /* b c d g */
                          "1 0 1 0 1 0 1\n"  /* a c e g */
                          "1 0 0 0 0 1 0\n"  /* a f */
                          "0 1\n"            /* the small room has the feature */
                          "0 0 0 1 0 0 0\n"; /* which d needs */

/* A student's slots, by day   last slots   third and later in a row   days with one
 * 5 6 7 8 | 9 10              1            2, and none overnight      0
 * 6 7 8 | 44                  2            1                          1
 * 5 7 | 9 | 44                1            0                          2
 * 5 | 10                      0            0                          2
 */
static void test_enrolments(void)
{
  g_autoptr(HrTimetable) timetable =
      read_competition("a.tim", tim, NULL, "5 0\n6 1\n7 0\n8 1\n9 0\n10 1\n44 0\n");

  assert_parts(timetable, HR_STRENGTH_MUST, NO_PARTS);
  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"avoided times", 1 + 2 + 1}, {"max periods in a row", 2 + 1},
                     {"no day with a single period", 1 + 2 + 2}));
  assert_totals(timetable, 0, 0, VALUES(4, 3, 5));
}

/* a has three students in two seats, b and c share two students in slot 7, d lacks its feature, e
 * has no place, and f and g share a room. A slot with a clash is busy once:
 *
 * A student's slots, by day   last slots   third and later in a row   days with one
 * 5 7 7 8 | 44                2            0                          1
 * 7 7 8 | 44                  2            0                          1
 * 5 7 | 44                    1            0                          1
 * 5 | 44                      1            0                          2
 */
static void test_broken_enrolments(void)
{
  g_autoptr(HrTimetable) timetable =
      read_competition("a.tim", tim, NULL, "5 1\n7 1\n7 0\n8 0\n-1 -1\n44 0\n44 0\n");

  assert_parts(timetable, HR_STRENGTH_MUST,
               PARTS({"enough seats", 1}, {"group clash", 2}, {"needed features", 1},
                     {"unplaced", 1}, {"room clash", 1}));
  assert_totals(timetable, 5, 1, VALUES(2 + 2 + 1 + 1, 0, 1 + 1 + 1 + 2));
}

static const char *const sheets[][2] = {
    {"week.csv", "Day,Start,End,Session,Blocked\n"
                 "Monday,08:00,08:50,Morning,\n"
                 "Monday,09:00,09:50,Morning,\n"
                 "Monday,10:00,10:50,Morning,\n"
                 "Monday,11:00,12:00,,Lunch\n"
                 "Monday,12:00,13:15,Afternoon,\n"
                 "Monday,13:30,14:45,Afternoon,\n"
                 "Tuesday,08:00,08:50,Morning,\n"
                 "Tuesday,09:00,09:50,Morning,\n"
                 "Tuesday,10:00,10:50,Morning,\n"
                 "Tuesday,11:00,12:00,,Lunch\n"
                 "Tuesday,12:00,13:15,Afternoon,\n"
                 "Tuesday,13:30,14:45,Afternoon,\n"},
    {"rooms.csv", "Room,Kind,Seats\nA,Theory,40\nB,Theory,25\nL,Lab,20\n"},
    {"designations.csv", "Designation,Weight\nProfessor,3\n"},
    {"teachers.csv", "Teacher,Designation,Weight\nAda,Professor,\nBo,Professor,0.5\nCy,,\n"},
    {"preferences.csv", "Teacher,Day,From,To,Level\n"
                        "Ada,Monday,08:00,10:00,preferred\n"
                        "Bo,Tuesday,,,avoid\n"
                        "Cy,Monday,12:00,,unavailable\n"},
    {"sections.csv", "Section,Curriculum,Students,Groups\n1A,First,30,1A1; 1A2\n1B,First,20,\n"},
    {"courses.csv", "Course,Curriculum,Kind\nMAT,First,Theory\nPHY,First,Lab\nSEM,First,Theory\n"},
    {"parts.csv", "Course,Lengths,Taught to,Weeks\n"
                  "MAT,2+1,section,\n"
                  "PHY,2,each group,\n"
                  "SEM,1,all together,odd\n"},
    {"teaching.csv", "Course,Students,Teachers\nMAT,,Ada\nPHY,,Bo\nSEM,,Cy\n"},
    {"objectives.csv", "Objective,Aim\nStudents,least\nDays,most\nWishes,least\n"},
    {"rules.csv", "Rule,For,Kind,Limit,Strength,Weight,Objective\n"
                  "hours from first to last class,groups,,,count,1,Students\n"
                  "free periods between classes,groups,,,count,2,Students\n"
                  "days present,teachers,,,count,1,Days\n"
                  "class outside preferred times,teachers,,,count,1,Wishes\n"
                  "class in avoided times,teachers,,,count,1.5,Wishes\n"
                  "seats short,classes,,,count,0.1,Wishes\n"
                  "max meetings per day,classes,,1,must,,\n"
                  "max periods per day,groups,Lab,2,must,,\n"
                  "enough seats,classes,,,off,,\n"},
};

static HrTimetable *read_sheets(const char *table)
{
  g_autoptr(GError) error = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++)
    g_free(write_file(sheets[i][0], sheets[i][1]));

  g_autoptr(HrPreview) preview =
      hr_assistant_import(NULL, (const char *[]){hr_test_scratch(), NULL}, NULL, NULL, &error);

  g_assert_no_error(error);

  g_autofree char *path = write_file("timetable.csv", table);
  g_autoptr(HrTerm) term = hr_test_resolve(preview->data);
  HrTimetable *timetable = hr_assistant_read_timetable(term, path, NULL, &error);

  g_assert_no_error(error);
  return timetable;
}

/*                08:00   09:00   10:00   lunch   12:00   13:30-14:45
 * 1A1, Monday    MAT     MAT     .               PHY     PHY
 *      Tuesday   (SEM)   .       .               .       MAT
 * 1A2, Monday    MAT     MAT     .               .       .
 *      Tuesday   (SEM)   PHY     PHY             .       MAT
 * 1B,  Monday    PHY     PHY     MAT             .       .
 *      Tuesday   (SEM)   MAT     MAT             .       .
 *
 * SEM is in odd weeks, so a Tuesday counts as the mean of one with it and one without.
 */
static void test_sheets(void)
{
  g_autoptr(HrTimetable) timetable = read_sheets("Course,Students,Periods,Day,Start,Room\n"
                                                 "MAT,1A,2,Monday,08:00,A\n"
                                                 "MAT,1A,1,Tuesday,13:30,B\n"
                                                 "MAT,1B,1,Monday,10:00,B\n"
                                                 "MAT,1B,2,Tuesday,09:00,B\n"
                                                 "PHY,1A1,2,Monday,12:00,L\n"
                                                 "PHY,1A2,2,Tuesday,09:00,L\n"
                                                 "PHY,1B,2,Monday,08:00,L\n"
                                                 "SEM,1A; 1B,1,Tuesday,08:00,A\n");
  double minutes = 405 + (405 + 75) / 2.0 +  /* 1A1 */
                   110 + (405 + 345) / 2.0 + /* 1A2 */
                   170 + (170 + 110) / 2.0;  /* 1B */
  double free_periods = 1 + (3 + 0) / 2.0 +  /* 1A1 */
                        0 + (1 + 1) / 2.0;   /* 1A2 */
  double days = 2 + 2 + (1 + 0) / 2.0;       /* Ada, Bo, Cy */
  double outside = 3 * 3;                    /* three of Ada's four, at the weight of a professor */
  double avoided = 1 * 0.5;                  /* Bo's Tuesday lab, at the weight that is Bo's own */
  double seats = (30 - 25) + (50 - 40);      /* 1A in B; everyone in A */

  assert_parts(timetable, HR_STRENGTH_MUST, NO_PARTS);
  assert_parts(timetable, HR_STRENGTH_COUNT,
               PARTS({"hours from first to last class", minutes / 60},
                     {"free periods between classes", 2 * free_periods}, {"days present", days},
                     {"class outside preferred times", outside},
                     {"class in avoided times", 1.5 * avoided}, {"seats short", 0.1 * seats}));
  assert_totals(timetable, 0, 0, VALUES(24 + 7, 4.5, 9 + 0.75 + 1.5));
}

static void test_broken_sheets(void)
{
  g_autoptr(HrTimetable) timetable =
      read_sheets("Course,Students,Periods,Day,Start,Room\n"
                  "MAT,1A,2,Monday,08:00,A\n"
                  "MAT,1A,1,Monday,10:00,L\n"     /* in a lab, and its second meeting that day */
                  "MAT,1B,2,Monday,08:00,A\n"     /* Ada and A are taken in both periods */
                  "MAT,1B,1,,,\n"                 /* not placed */
                  "PHY,1A1,2,Tuesday,10:00,L\n"   /* into lunch */
                  "PHY,1A2,2,Tuesday,13:30,L\n"   /* beyond the last period */
                  "PHY,1B,2,Tuesday,08:00,L\n"    /* nothing amiss */
                  "SEM,1A; 1B,1,Monday,12:00,A\n" /* when Cy is away */
      );
  HrTotals totals = hr_score_totals(timetable);

  assert_parts(timetable, HR_STRENGTH_MUST,
               PARTS({"wrong kind of room", 1}, {"max meetings per day", 1}, {"teacher clash", 2},
                     {"room clash", 2}, {"unplaced", 1}, {"blocked period", 1},
                     {"past the end of the day", 1}, {"teacher unavailable", 1}));
  g_assert_cmpint(totals.hard, ==, 1 + 1 + 2 + 2 + 1 + 1 + 1);
  g_assert_cmpint(totals.unplaced, ==, 1);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/worked/curricula-cost-as-on-paper/UD1", test_ud1);
  g_test_add_func("/worked/curricula-cost-as-on-paper/UD2", test_ud2);
  g_test_add_func("/worked/curricula-cost-as-on-paper/UD3", test_ud3);
  g_test_add_func("/worked/curricula-cost-as-on-paper/UD4", test_ud4);
  g_test_add_func("/worked/curricula-cost-as-on-paper/UD5", test_ud5);
  g_test_add_func("/worked/broken-curricula-have-each-violation", test_broken_lectures);
  g_test_add_func("/worked/enrolments-cost-as-on-paper", test_enrolments);
  g_test_add_func("/worked/broken-enrolments-have-each-violation", test_broken_enrolments);
  g_test_add_func("/worked/sheets-cost-as-on-paper", test_sheets);
  g_test_add_func("/worked/broken-sheets-have-each-violation", test_broken_sheets);
  return g_test_run();
}
