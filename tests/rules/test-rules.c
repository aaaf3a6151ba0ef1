/* A worked example of every rule, and the promises that the rules' flags make to the engine. */
#include "../support/paths.h"
#include "../support/random-term.h"
#include "../support/terms.h"
#include "base/text.h"
#include "rules/cases.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#include <math.h>

/* A timetable is written as one word a class: its day and period from 0, its room or `-`, and then
 * any of: a length, L for a lab, o or e for its weeks, p if it needs a projector, r if only room A
 * will do. The day `_` leaves it unplaced, and a name from add_slots() in place of the day and
 * period puts it in that slot. All classes are of one course, taught by Ada to the 30 students of
 * S, or with s to the enrolled student Sam. */
typedef struct {
  const char *rule;
  const char *kept; /* has the amount 0; NULL for a measure */
  const char *broken;
  double amount;
  const char *says;
  const char *limit, *length, *times, *rooms, *kind, *other, *slots;
} Example;

static const Example examples[] = {
    {"max classes per day", "00AL 01AL 02A", "00AL 01AL 02AL", 1,
     "too many classes on Mon: 3, with a limit of 2. This is about classes of kind Lab.", "2",
     .kind = "Lab"},
    {"max periods per day", "00A3 03A3", "00A4 04A4", 2, "too many periods on Mon: 8", "6"},
    {"max periods per day", "00A2o 02A2e", "00A2 02A2o", 1, "This is in odd weeks.", "2"},
    {"min periods per day", "00A3", "00A", 2, "1 instead of 3", "3"},
    {"no day with a single period", "00A2", "02A 10A 15A", 1, "single period on Mon"},
    {"no day with a single class", "00A 05A", "02A3 10A 15A", 1, "single class on Mon"},
    {"hours from first to last class", NULL, "00A 03A2", 5, "5:00 hours"},
    {"max periods from first to last class", "00A 04A", "00A 06A", 2, "7, with a limit of 5", "5"},
    {"max periods at times", "00A3", "04A4", 1, "at these times on Mon: 1, with a limit of 0", "0",
     .times = "last period"},
    {"avoided times", "06A", "07A 16A2", 2, "to be avoided", .times = "last period"},
    {"free periods between classes", "43A 45A", "30A 33A", 2, "on Thu: 2"},
    {"max gaps per day", "30A 33A", "00A 03A", 1, "2, with a limit of 1", "1"},
    {"longest gap", "00A 03A 06A", "00A 02A 07A", 2, "waits too long", "2"},
    {"no isolated class", "00A 01A 04A2", "00A 01A 04A", 1, "none just before or after"},
    {"max periods in a row", "00A2 03A2", "00A2 02A2", 2, "in a row on Mon: 4", "2"},
    {"lunch break", "04A 15A", "04A 05A", 1, "no time for the break", .length = "1",
     .times = "12:00-14:00"},
    {"last class of the day", "00A 03AL", "00AL 03A", 1, "should end the day", .kind = "Lab"},
    {"gap before other kind", "00A 01AL 03A", "00AL 01A", 1, "too close", .length = "1",
     .kind = "Lab", .other = "Theory"},
    /* 50 + 50 + 75 minutes are 30 too many, on two days. */
    {"max minutes per day", "M1A M3A", "M1A M2A M3A", 1, "on Wed: 175, with a limit of 145", "145"},
    {"max minutes per day", "00A 01Ao", "00A 01A2o", 0.5, "This is in odd weeks.", "120"},
    /* 08:00 to 13:25 is 45 minutes too long, on two days. */
    {"max minutes from first to last class", "M2A M4A", "M1A M4A", 1.5, "on Mon: 325", "280"},
    /* A break of 15 minutes ends a run, and one of 10 does not: 08:00 to 09:50 is 30 too many. */
    {"max minutes without a break", "M2A M3A", "M1A M2A M3A", 1, "on Mon: 110", "80", "15"},
    /* Two slots are one pair, though they are 10 minutes apart on two days. */
    {"min minutes between classes", "M2A M3A", "M1A M2A M3A", 1, "a break of 15 minutes", "15"},
    {"min minutes between classes", "00A 02A", "00A 01A 10A 11A", 2, "too close", "15"},
    /* 08:50 to 10:05, on two days. Breaks of 10 and 15 minutes are no waiting. */
    {"hours free between classes", "M1A M2A M3A", "M1A M3A", 2.5, "1:15 hours"},
    {"hours free between classes", "43A 45A", "42A 45A", 1, "1:00 hours between classes on Fri"},
    /* 13:25 to 14:00 is the longer stretch, and 15 minutes short, on two days. */
    {"lunch break in minutes", "M3A 05A", "M4A", 0.5, "no time for the break", .length = "50",
     .times = "12:00-14:00"},
    {"max days per week", "00A 10A 20A", "00A 10A 20A 30A 40A", 2, "too many days: 5", "3"},
    {"min days per week", "00A 10A 20A", "00A 01A 10A", 1, "too few days: 2", "3"},
    {"min free days", "00A 10A 20A 30A", "00A 10A 20A 30A 40A", 1, "with a limit of 4", "1"},
    {"days present", NULL, "00A 01A 30A", 2, "comes in on Mon"},
    {"max days at times", "06A 07A 10A", "07A 17A 26A", 2, "too many days: 3", "1",
     .times = "14:00-16:00"},
    {"max long days per week", "00A 06A 10A 15A", "00A 06A 10A 16A 20A 26A", 2, "long days: 3", "1",
     "6"},
    {"one shift", "05A 16A", "00A4 15A2", 2, "both shifts", .times = "08:00-12:00"},
    {"max gaps per week", "00A 03A", "00A 03A 10A 14A", 3, "in the week: 5", "2"},
    {"max late starts per week", "00A 11A", "01A 11A 22A", 3, "too late", "1"},
    {"min rest between days", "06A 11A 47A", "07A 10A", 2, "between Mon and Tue", "2"},
    {"min rest between weeks", "47A 01A", "47A 00A", 1, "between Fri and Mon", "1"},
    {"common free time", "20A 23A", "21A 23A", 1, "No common free time", .length = "2",
     .times = "Wed 08:00-12:00"},
    {"within one session", "02A2", "03A2", 1, "into the next"},
    {"allowed start times", "01A2", "02A2", 1, "(Mon 10:00)", .times = "09:00; 11:00"},
    {"allowed times", "02A2", "03A2", 1, "should not be held", .times = "08:00-12:00"},
    {"times kept free", "24A2", "25A2", 1, "should not be held", .times = "Wed 14:00-16:00"},
    {"preferred slots", "M1A M2A 10A", "M1A M3A M4A", 2, "should not be held", .slots = "Early"},
    {"unsuitable slots", "M3A 00A", "M1A M3A M4A", 2, "should not be held", .slots = "Early; M4"},
    {"class outside preferred times", "02A2", "03A2", 3, "preferred times of Ada"},
    {"class in avoided times", "30A", "40A 41A", 6, "avoided for Ada"},
    {"enough seats", "00A 01-", "00B", 1, "in B: 20 instead of 30"},
    {"seats short", "00A", "00B", 10, "too few seats"},
    {"needed features", "00Ap 01B", "00Bp", 1, "needs Projector, which B lacks"},
    {"preferred rooms", "00A 01B", "00C 01-", 2, "is in C", .rooms = "A; B"},
    {"unsuitable rooms", "00A 01-", "00C", 1, "does not suit", .rooms = "C"},
    {"room outside preferred times", "00C 10A", "10C", 1, "preferred times of C"},
    {"room in avoided times", "10C 40A", "40C", 1, "avoided for C"},
    {"one room per session", "00A 01A 04B", "00A 01B 02A", 1, "changes rooms"},
    {"max campus changes per day", "00A 01B 10C", "00A 01C 02- 03A", 2, "on Mon: 2", "0"},
    {"max campus changes per week", "00A 01C 10A", "00A 01C 10A 11C 20C 21A", 2, "in the week: 3",
     "1"},
    {"travel time", "00A 01B 03C", "00A 01C", 1, "no time to travel", .length = "1"},
    /* North to South takes 15 minutes. The pair counts once for Ada and once for S. */
    {"time to travel", "M1A M2B M3C", "M1A M2C", 2, "takes longer than the break"},
    {"time to travel", "00A 01- 02C", "00A 01Co", 1, "This is in odd weeks."},
    {"max different rooms", "00A 01B 02-", "00A 01B 10C", 1, "too many rooms: 3", "2"},
    {"same room if adjacent", "00A 01A 03B", "00A 01B", 1, "same room"},
    {"max meetings per day", "00A 01AL 10Ao 11Ae", "00A 01A", 1, "too many on that day", "1"},
    {"spread over min days", "00A 10A 20A", "00A 01A 10A", 1, "2 instead of 3", "3"},
    {"min days between meetings", "00A 20A", "00A 10A", 1, "too close", "2"},
    {"double lectures", "00A 01A 10B", "00A 02A 10A 11B", 4, "not next to"},
    {"one room for a course", "00A 10A 11BL", "00A 10B 20A", 1, "too many rooms: 2"},
    {"after other kind", "00A 10A 11AL", "00AL 01A 10A", 2, "should come before", .kind = "Lab",
     .other = "Theory"},
    {"in order", "00A2 02A 10A", "00A2 01B", 1, "should come before"},
    {"in order if on one day", "10A 00A", "01A 00A", 1, "should come before"},
    {"not at once", "00Ao 00Be 01A", "00A2 01B", 1, "at the same time"},
    {"same start", "00A 00B", "00A 00B 01C", 2, "start together"},
    {"same day", "00A 05A", "00A 10A", 1, "same day"},
    {"same time of day", "01A 31A", "01A 32A", 1, "same time of day"},
    {"back to back", "42A2 45A", "00A 02A 01A", 2, "followed at once"},
    {"back to back", "00A _0A 02A", "07A 10A", 1, "followed at once"},
    {"in one block", "45A 41A 42A2", "00A 01A 03A", 1, "next to each other"},
    {"adjacent if on one day", "01A 00A 15A", "43A 45A", 1, "next to each other"},
    {"min days apart", "00A 10A", "00A 01AL", 1, "too close", "1"},
    {"max days apart", "00A 20A", "00A 40A", 1, "too far", "2"},
    {"min periods apart", "03A 00A 10A", "00A 02A", 1, "too close", "2"},
    {"max on one day", "00A 01A 10A", "00A 01A 02AL", 1, "too many on that day", "2"},
    {"max at once", "00A 00B 10A 10B 10C", "00A2 00B2 01C", 1, "at the same time", "2",
     .times = "Mon"},
    {"max periods used", "07A 07B 10A", "07A 17A 26A2", 2, "periods: 3", "1",
     .times = "last period"},
    {"same attendees", "00A 01B 03C", "00A 01C 01B", 2, "Nobody can attend both"},
    {"same hours", "00A3 11A", "00A2 11A2", 1, "in the same hours"},
    {"different hours", "00A 11A", "00A2 11A 25A", 1, "in different hours"},
    {"different days", "M1A 10A", "M1A 25A 10A", 1, "on different days"},
    {"same weeks", "00Ao 10A", "00Ao 10Ae", 1, "in the same weeks"},
    {"different weeks", "00Ao 10Ae", "00Ao 10A", 1, "in different weeks"},
    {"at once", "00A2 01B", "00Ao 00Be", 1, "at the same time"},
    {"same room", "00A 10A", "00A 10B 20A", 2, "in the same room"},
    {"different rooms", "00A 10B", "00A 10B 20A", 1, "in different rooms"},
    {"in order in the term", "40Ao 00Ae", "00Ae 40Ao", 1, "should come before"},
    {"min minutes apart", "M2A M3A", "M1A M2A M3A", 1, "too close", "15"},
    {"max span on one day", "00A 02A 17A", "00A 03A", 1, "too far", "180"},
    {"max days used", "00A 01A 10A", "M1A 10A 40A", 2, "too many days: 4", "2"},
    {"max minutes on one day", "00A2 10A2", "00A2 04Ao", 0.5, "too many minutes", "120"},
    {"max breaks on one day", "00A 01A 03A", "00A 02A 04A 06A", 2, "breaks on one day: 3", "1",
     "30"},
    /* One class by itself is no block. */
    {"max minutes in a block", "00A3 04A", "00A2 02A", 1, "in a block: 180", "120", "30"},
    {"student clashes", "00As 01Bs 03Cs", "00As 01Cs 01Bs", 2, "Sam has both"},
    {"classes moved", "10A 00A 25B", "00B 10A", 1, "than before"},
};

static void add_week(HrData *data)
{
  static const char *const days[] = {"Mon", "Tue", "Wed", "Thu", "Fri"};

  for (int day = 0; day < 5; day++) {
    for (int p = 0; p < 8; p++) {
      g_autofree char *start = hr_clock_format((8 + p) * 60);
      g_autofree char *end = hr_clock_format((9 + p) * 60);

      HR_DATA_ADD(data, HR_SHEET_WEEK, days[day], start, end, p < 4 ? "Morning" : "Afternoon",
                  day == 4 && p == 4 ? "Prayer" : "");
    }
  }
}

static void add_slots(HrData *data)
{
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "M1", "Any; Early", "Mon; Wed", "08:00", "08:50");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "M2", "Any; Early", "Mon; Wed", "09:00", "09:50");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "M3", "Any", "Mon; Wed", "10:05", "11:20");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "M4", "Any", "Mon; Wed", "12:10", "13:25");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "M5", "", "Mon; Wed", "14:00", "14:50");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "M6", "Any", "Mon; Wed", "15:00", "15:50", "odd");
}

static HrData *institution(void)
{
  HrData *data = hr_data_new();

  add_week(data);
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "A", "", "40", "Projector", "North");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "B", "", "20", "", "North");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "C", "", "40", "", "South");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "D");
  HR_DATA_ADD(data, HR_SHEET_TRAVEL, "North", "South", "15");
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Ada", "", "3");
  HR_DATA_ADD(data, HR_SHEET_SECTIONS, "S", "", "30");
  HR_DATA_ADD(data, HR_SHEET_COURSES, "X");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, "Ada", "Mon", "08:00", "12:00", "preferred");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, "Ada", "Fri", "08:00", "16:00", "avoid");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, "Ada", "Tue", "11:00", "12:00", "unavailable");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "", "S", "", "Thu", "10:00", "11:00", "unavailable");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "", "", "X", "Wed", "15:00", "16:00", "unavailable");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "B", "", "", "Thu", "15:00", "16:00", "unavailable");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "C", "", "", "Mon", "08:00", "16:00", "preferred");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "C", "", "", "Fri", "08:00", "16:00", "avoid");
  HR_DATA_ADD(data, HR_SHEET_BASELINE, [HR_PINS_CLASS] = "c0", "Mon", "08:00", "A");
  HR_DATA_ADD(data, HR_SHEET_BASELINE, [HR_PINS_CLASS] = "c1", "Tue", "08:00", "A");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Cost", "least");
  return data;
}

static HrPlace add_class(HrData *data, int index, const char *word)
{
  const char *marks = word + 3;
  g_autofree char *name = g_strdup_printf("c%d", index);
  char length[] = {g_ascii_isdigit(*marks) ? *marks : '1', '\0'};
  const char *weeks = strchr(marks, 'o') ? "odd" : strchr(marks, 'e') ? "even" : "";
  gboolean in_slot = word[0] == 'M';
  gboolean enrolled = strchr(marks, 's') != NULL;

  if (enrolled && index == 0)
    HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, "Sam", "X");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, name, "X", enrolled ? "" : "S", enrolled ? "" : "Ada",
              strchr(marks, 'L') ? "Lab" : "Theory", in_slot ? "" : length, weeks,
              strchr(marks, 'r') ? "A" : "A; B; C; none",
              strchr(marks, 'p') ? "Projector" : "", [HR_CLASSES_SLOTS] = in_slot ? "Any" : "");
  if (word[0] == '_')
    return (HrPlace){HR_NONE, HR_NONE};

  int start = in_slot ? 5 * 8 + word[1] - '1' : (word[0] - '0') * 8 + word[1] - '0';
  return (HrPlace){start, word[2] == '-' ? HR_NONE : word[2] - 'A'};
}

static HrScore *score(const HrData *base, const char *classes)
{
  g_autoptr(HrData) data = hr_data_copy(base);
  g_auto(GStrv) words = g_strsplit(classes, " ", -1);
  HrPlace places[8];

  if (strchr(classes, 'M') != NULL)
    add_slots(data);
  for (int i = 0; words[i] != NULL; i++)
    places[i] = add_class(data, i, words[i]);

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, places);
  HrScore *result = hr_score_new(timetable);
  HrTotals totals = hr_score_totals(timetable);
  g_assert_cmpint(totals.hard, ==, result->totals.hard);
  g_assert_cmpint(totals.unplaced, ==, result->totals.unplaced);
  g_assert_cmpint(totals.values[0], ==, result->totals.values[0]);
  return result;
}

static gint64 amount_of(const HrScore *result, const char *name, const char *says)
{
  gint64 amount = 0;
  gboolean said = says == NULL;

  for (guint i = 0; i < result->violations->len; i++) {
    const HrViolation *violation = result->violations->pdata[i];

    if (!g_str_equal(violation->name, name))
      continue;
    g_test_message("%s", violation->text);
    amount += violation->amount;
    said = said || strstr(violation->text, says) != NULL;
  }
  g_assert_true(said);
  return amount;
}

static HrData *with_rule(const Example *example, const char *strength)
{
  HrData *data = institution();

  HR_DATA_ADD(data, HR_SHEET_RULES, example->rule, "", example->kind, example->limit, strength,
              "2.5", "Cost", "", example->length, example->times, example->rooms, example->other,
              example->slots);
  return data;
}

static void test_example(gconstpointer data)
{
  const Example *example = data;
  g_autoptr(HrData) counted = with_rule(example, "count");
  g_autoptr(HrData) required = with_rule(example, "must");
  g_autoptr(HrScore) count = score(counted, example->broken);
  g_autoptr(HrScore) must = score(required, example->broken);
  g_autofree char *sentence = hr_rule_describe(hr_data_row(counted, HR_SHEET_RULES, 0));

  g_assert_cmpfloat((double)amount_of(count, example->rule, example->says) / HR_ONE, ==,
                    example->amount);
  g_assert_cmpfloat(hr_totals_value(&count->totals, 0), ==, 2.5 * example->amount);
  g_assert_cmpfloat((double)(must->totals.hard - count->totals.hard), ==, ceil(example->amount));
  g_assert_cmpint(must->totals.values[0], ==, 0);
  g_assert_null(strpbrk(sentence, "{}"));
  g_assert_null(strstr(sentence, "…"));
  if (example->kept != NULL) {
    g_autoptr(HrScore) kept = score(counted, example->kept);
    g_assert_cmpint(kept->amounts[0], ==, 0);
  }
}

static void test_always_in_force(void)
{
  static const Example cases[] = {
      {"group clash", "00Ao 00Be", "00A3 01B3 01C", 3,
       "S has more than one class at once (Mon 09:00)"},
      {"teacher clash", "00A2 02A", "00Ao 00Be 00C", 1, "Ada has"},
      {"room clash", "00- 00- 01Ao 01Ae", "00A2 00A2", 2, "A has"},
      {"past the end of the day", "06A2", "07A2", 1, "runs past"},
      {"blocked period", "42A2", "43A2", 1, "Prayer"},
      {"wrong slot", "M1A M6Ao", "M5A M6Ae", 2, "not in one of its own slots and weeks"},
      {"wrong kind of room", "00- 01Ar", "00D 01-r", 2, "has no room"},
      {"teacher unavailable", "12A", "12A2", 1, "Ada is unavailable"},
      {"students unavailable", "31A", "32A", 1, "S is unavailable"},
      {"room unavailable", "37A", "37B", 1, "B is unavailable"},
      {"course unavailable", "26A", "27A", 1, "X is unavailable"},
      {"unplaced", "00A", "_0A _0A", 2, "has no place"},
  };
  g_autoptr(HrData) data = institution();

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(HrScore) kept = score(data, cases[i].kept);
    g_autoptr(HrScore) broken = score(data, cases[i].broken);

    g_assert_cmpint(amount_of(kept, cases[i].rule, NULL), ==, 0);
    g_assert_cmpint(amount_of(broken, cases[i].rule, cases[i].says), ==,
                    (int)cases[i].amount * HR_ONE);
    g_assert_false(hr_totals_valid(&broken->totals));
  }
}

static void test_pin(void)
{
  g_autoptr(HrData) data = institution();

  HR_DATA_ADD(data, HR_SHEET_PINS, [HR_PINS_CLASS] = "c0", "Mon", "09:00");
  HR_DATA_ADD(data, HR_SHEET_PINS, [HR_PINS_CLASS] = "c1", [HR_PINS_ROOM] = "B");

  g_autoptr(HrScore) kept = score(data, "01C 10B");
  g_autoptr(HrScore) broken = score(data, "00C 10A");
  g_assert_true(hr_totals_valid(&kept->totals));
  g_assert_cmpint(amount_of(broken, "pin", "pinned"), ==, 2 * HR_ONE);
  g_assert_cmpint(broken->totals.hard, ==, 2);
}

static void test_half_a_fault_is_a_fault(void)
{
  g_autoptr(HrData) data = with_rule(&(Example){"max periods per day", .limit = "1"}, "must");
  g_autoptr(HrScore) result = score(data, "00A2o");

  g_assert_cmpint(result->amounts[0], ==, HR_ONE / 2);
  g_assert_cmpint(result->totals.hard, ==, 1);
}

static void test_sentence(void)
{
  g_autoptr(HrRow) row = hr_row_new(
      HR_SHEET_RULES, (const char *[HR_MAX_SHEET_COLUMNS]){" Max Classes per day",
                                                           "teacher:{limit}; groups", "Lab", "2"});
  g_autofree char *sentence = hr_rule_describe(row);

  g_assert_cmpstr(
      sentence, ==,
      "Classes a day for {limit}, all students: at most 2. This is about classes of kind Lab.");
}

static void test_times_in_sentence(void)
{
  static const char *const cases[][2] = {
      {"", "Keep all times free for all classes."},
      {"Monday FIRST PERIOD; last period; 08:00-09:00",
       "Keep Monday first period, last period, 08:00-09:00 free for all classes."},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(HrRow) row = hr_row_new(
        HR_SHEET_RULES, (const char *[HR_MAX_SHEET_COLUMNS]){
                            "times kept free", "classes", [HR_RULES_TIMES] = cases[i][0]});
    g_autofree char *sentence = hr_rule_describe(row);

    g_assert_cmpstr(sentence, ==, cases[i][1]);
  }
}

static void test_every_rule_is_shown(void)
{
  g_autofree char *path = hr_test_source_path("docs/rules.md");
  g_autofree char *page = NULL;

  g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
  for (int i = 0; i < hr_catalogue_count(); i++) {
    const HrRuleType *type = hr_catalogue_get(i);
    g_autofree char *row = g_strdup_printf("\n| %s |", type->name);
    gboolean worked = FALSE;

    g_test_message("%s", type->name);
    for (gsize j = 0; j < G_N_ELEMENTS(examples); j++)
      worked |= g_str_equal(examples[j].rule, type->name);
    g_assert_true(worked);
    g_assert_nonnull(strstr(page, row));
    g_assert_true(hr_catalogue_find(type->name) == type);
  }
}

static void check_masks(const HrCase *c, HrWeeks weeks, gpointer compared)
{
  const HrRuleType *type = c->rule->type;
  guint64 busy[HR_MAX_DAYS] = {0}, shown[HR_MAX_DAYS] = {0};

  if (type->day_masks == NULL && type->week_masks == NULL)
    return;
  for (int i = 0; i < c->n_classes; i++) {
    int start = c->places[c->classes[i]].start, day = c->term->periods[start].day;
    guint64 mask = hr_term_class_mask(c->term, c->classes[i], start);

    if (busy[day] & mask)
      return;
    busy[day] |= mask;
    shown[day] |= type->flags & HR_RULE_MASKS_STARTS ? mask & -mask : mask;
  }

  static const guint64 nowhere[HR_MAX_DAYS];
  const guint64 *away =
      type->flags & HR_RULE_MASKS_AWAY ? c->term->people[c->person].wishes.unavailable : nowhere;
  g_assert_cmpint(type->amount(c), ==,
                  type->day_masks != NULL
                      ? type->day_masks(c->term, c->rule, c->day, shown[c->day], away[c->day])
                      : type->week_masks(c->term, c->rule, shown, away));
  ++*(int *)compared;
}

/* Changes one class's room, time and presence in turn, and holds the amount to the flags. */
static void check_flags(const HrTerm *term, HrPlace *places, HrRandom *random, int index)
{
  const HrRule *rule = &term->rules[0];
  HrPlace old = places[index], other = hr_test_random_place(term, random);
  gint64 amount = hr_rule_amount(term, rule, places);

  g_assert_cmpint(amount, >=, 0);
  if (old.start == HR_NONE || other.start == HR_NONE)
    return;
  places[index] = (HrPlace){old.start, other.room};
  g_assert_true(rule->type->flags & HR_RULE_READS_ROOM ||
                hr_rule_amount(term, rule, places) == amount);
  places[index] = (HrPlace){other.start, old.room};
  g_assert_true(rule->type->flags & HR_RULE_READS_TIME ||
                hr_rule_amount(term, rule, places) == amount);
  places[index] = (HrPlace){HR_NONE, HR_NONE};
  g_assert_true(rule->type->flags & HR_RULE_FILLABLE ||
                hr_rule_amount(term, rule, places) <= amount);
}

static void test_promises(gconstpointer data)
{
  const HrRuleType *type = data;
  int compared = 0;

  for (int seed = 1; seed <= 8; seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrData) rows = hr_test_random_data(&random, seed % 2);
    if (hr_test_needs_clock(type))
      hr_test_add_clock_features(rows, &random);
    hr_test_add_random_rule(rows, type, "count", &random);
    g_autoptr(HrTerm) term = hr_test_resolve(rows);
    g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);

    for (int round = 0; round < 12; round++) {
      /* Every other timetable is sparse, so that many weeks have no clash. */
      for (int i = 0; i < term->n_classes; i++)
        timetable->places[i] = round % 2 == 0 || (i + round) % 3 == 0
                                   ? hr_test_random_place(term, &random)
                                   : (HrPlace){HR_NONE, HR_NONE};
      hr_rule_foreach_case(term, &term->rules[0], timetable->places, check_masks, &compared);
      for (int i = round; i < term->n_classes; i += 12)
        check_flags(term, timetable->places, &random, i);
    }
  }
  g_assert_true(compared > 0 || (type->day_masks == NULL && type->week_masks == NULL));
}

static void add_test(const char *format, const char *rule, int index, gconstpointer data,
                     GTestDataFunc test)
{
  g_autofree char *path = g_strdelimit(g_strdup_printf(format, rule, index), " ", '-');

  g_test_add_data_func(path, data, test);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (int i = 0; i < (int)G_N_ELEMENTS(examples); i++)
    add_test("/rules/%s/counts-and-explains-example-%d", examples[i].rule, i, &examples[i],
             test_example);
  for (int i = 0; i < hr_catalogue_count(); i++)
    add_test("/rules/%s/keeps-to-its-flags-and-masks", hr_catalogue_get(i)->name, 0,
             hr_catalogue_get(i), test_promises);
  g_test_add_func("/rules/what-is-always-in-force-is-counted", test_always_in_force);
  g_test_add_func("/rules/a-pin-binds-only-what-it-gives", test_pin);
  g_test_add_func("/rules/a-must-broken-every-other-week-is-broken", test_half_a_fault_is_a_fault);
  g_test_add_func("/rules/a-row-reads-as-a-sentence", test_sentence);
  g_test_add_func("/rules/a-sentence-words-its-times", test_times_in_sentence);
  g_test_add_func("/rules/every-rule-has-an-example-and-a-row-in-the-docs",
                  test_every_rule_is_shown);
  return g_test_run();
}
