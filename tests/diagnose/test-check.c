#include "../model/fixture.h"
#include "../support/random-term.h"

#include "adjust/unplaced.h"
#include "diagnose/check.h"
#include "methods/solve.h"
#include "rules/cases.h"
#include "rules/score.h"

#define STEPS 20000

/* Of these three, two can be held one after the other. */
#define SLOTS                                                               \
  "slots: Early,Day,Thu; Fri,09:00,09:50 | Long,Day,Thu; Fri,09:30,10:45 |" \
  " Late,Day,Thu; Fri,10:00,10:50\n"

static HrTerm *department_with(const char *more)
{
  g_autofree char *text = g_strconcat(DEPARTMENT, more, NULL);
  return term_from(text);
}

static HrFront *solve(const HrTerm *term, guint64 seed)
{
  HrSolveOptions options = {.steps = STEPS, .seed = seed, .threads = 1, .first_valid = TRUE};
  return hr_solve(term, &options, NULL, NULL);
}

static const struct {
  const char *name;
  const char *more;
  HrSheet sheet; /* that the finding leads to */
  const char *finding;
} impossible[] = {
    {"overloaded_teacher", "preferences: Ada,Mon,,,unavailable | Ada,Tue,,,unavailable",
     HR_SHEET_TEACHERS, "Ada has 6 periods to teach but is available for 4."},
    {"overloaded_group", "availability: ,A1,,Mon,,,unavailable | ,A1,,Tue,09:00,11:00,unavailable",
     HR_SHEET_SECTIONS, "A1 has 7 periods of classes but is available for 6."},
    {"classes_that_share_few_times", "rules: allowed times,MATH,,,must,,,,,Mon; Tue 09:00",
     HR_SHEET_TEACHERS, "Ada needs 6 periods for these classes, but their possible times give 5"},
    {"too_few_rooms_of_a_kind", "availability: L1,,,Mon,,,unavailable | L1,,,Tue,,,unavailable",
     HR_SHEET_ROOMS, "classes need 6 periods in L1, but can get only 4"},
    {"too_few_large_rooms",
     "rules: enough seats,,Theory,,must\navailability: R1,,,Mon,,,unavailable |"
     " R1,,,Tue,,,unavailable",
     HR_SHEET_ROOMS, "classes need 5 periods in R1, but can get only 4"},
    {"no_room_large_enough", "rules: enough seats,,,,must", HR_SHEET_COURSES,
     "LAB for B has no possible room. It needs 28 seats, but its largest room has 25."},
    {"no_room_with_a_feature", "classes: X,,,,Lab,,,,Kiln\nrules: needed features,,,,must",
     HR_SHEET_CLASSES, "X has no possible room. A rule forbids it"},
    {"class_longer_than_any_session", "classes: X,,,,Lab,3", HR_SHEET_CLASSES,
     "It needs 3 open periods in a row"},
    {"teachers_never_free_together",
     "teachers: Dee | Eve\nclasses: X,,,Dee; Eve,Theory\n"
     "preferences: Dee,Mon,,,unavailable | Eve,Tue,,,unavailable | Eve,Wed,,,unavailable",
     HR_SHEET_CLASSES, "X has no possible time. Dee is unavailable. Eve is unavailable."},
    {"long_classes_that_do_not_pack",
     "week: Thu,09:00,10:00 | Thu,10:00,11:00 | Thu,11:00,12:00 |"
     " Fri,09:00,10:00 | Fri,10:00,11:00 | Fri,11:00,12:00\n"
     "rules: allowed times,LAB,,,must,,,,,Thu; Fri",
     HR_SHEET_ROOMS, "3 classes of 2 or more periods need L1, where only 2 fit"},
    {"daily_periods", "rules: max periods per day,groups,,2,must", HR_SHEET_RULES,
     "A1: 7 periods a week are needed"},
    {"daily_classes", "rules: max classes per day,Ada,,1,must", HR_SHEET_RULES,
     "Ada: 6 classes a week are needed"},
    {"few_days_of_few_periods",
     "rules: max periods per day,Ada,,2,must | max days per week,Ada,,2,must", HR_SHEET_RULES,
     "leaves only 4"},
    {"meetings_too_far_apart", "rules: min days between meetings,MATH,,2,must", HR_SHEET_RULES,
     "MATH for A: 3 days are needed"},
    {"order_against_a_pin",
     "classes: X,,,,Theory | Y,,,,Theory\npins: ,,,,X,Wed,13:00\nrules: in order,X; Y,,,must",
     HR_SHEET_RULES, "Y must come after X"},
    {"one_teacher_in_two_at_once",
     "classes: X,,,Cy,Theory | Y,,,Cy,Theory\nrules: same start,X; Y,,,must", HR_SHEET_RULES,
     "X and Y must start together, but both need Cy."},
    {"pins_on_one_teacher", "pins: MATH,A,,1,,Mon,09:00 | MATH,B,,1,,Mon,09:00", HR_SHEET_PINS,
     "MATH for A and MATH for B can only be held at the same time (Mon 09:00), but both need Ada."},
    {"pins_in_one_room", "pins: MATH,A,,1,,Mon,09:00,R1 | PHYS,B,,1,,Mon,09:00,R1", HR_SHEET_PINS,
     "both need R1"},
    {"more_pins_than_rooms",
     "classes: X,,,,Theory\npins: MATH,A,,1,,Mon,09:00 | PHYS,B,,1,,Mon,09:00 | ,,,,X,Mon,09:00",
     HR_SHEET_PINS, "3 classes can only be held on Mon 09:00, but there are rooms for 2"},
    {"pin_at_lunch", "pins: MATH,A,,1,,Mon,11:00", HR_SHEET_PINS,
     "MATH for A is pinned to Mon 11:00, but cannot be held then. It would take a blocked period"},
    {"pins_against_a_rule",
     "pins: MATH,A,,1,,Mon,09:00 | MATH,A,,2,,Mon,10:00\nrules: max meetings per day,,,1,must",
     HR_SHEET_RULES, "The classes that cannot move break the rule"},
    {"more_classes_than_slots",
     SLOTS
     "teachers: Dee\nclasses: X,,,Dee,Theory,,,,,,,Day | Y,,,Dee,Theory,,,,,,,Day | Z,,,Dee,Theory,,,,,,,Day",
     HR_SHEET_TEACHERS, "Dee has more classes than fit in their possible times: X, Y, Z."},
    {"too_few_rooms_in_one_half",
     SLOTS
     "classes: X,,,,Theory,,1-3,,,,,Day,2 | Y,,,,Theory,,3-6,,,,,Day,2 | Z,,,,Theory,,,,,,,Day",
     HR_SHEET_ROOMS, "need R1, R2, and do not all fit in their possible times: X, Y, Z."},
    {"two_rooms_that_are_never_both_open",
     SLOTS "classes: X,,,,Theory,,,,,,,Day,2\navailability: R1,,,Thu,,,unavailable,2",
     HR_SHEET_CLASSES, "X needs 2 rooms at once"},
    {"slots_pinned_across_each_other",
     SLOTS "classes: X,,,Cy,Theory,,,,,,,Day | Y,,,Cy,Theory,,,,,,,Day\n"
           "pins: ,,,,X,Thu,09:00 | ,,,,Y,Fri,09:30",
     HR_SHEET_PINS, "but both need Cy"},
    {"window_that_cuts_a_period",
     "classes: X,,,Cy,Theory\nrules: allowed times,X,,,must,,,,,Mon 09:00-11:00\n"
     "preferences: Cy,Mon,09:30,10:45,unavailable",
     HR_SHEET_CLASSES, "X has no possible time."},
    {"part_that_reaches_nobody",
     "courses: BIO,,,Theory\nenrolments: S1,BIO\nparts: BIO,Talk,,1,all together | BIO,Lab,Lab,2",
     HR_SHEET_PARTS, "BIO Lab reaches nobody"},
};

static void names_the_cause(gconstpointer data)
{
  int i = GPOINTER_TO_INT(data);
  g_autoptr(HrTerm) term = department_with(impossible[i].more);
  g_autoptr(GPtrArray) notes = hr_check(term);

  g_assert_cmpint(hr_notes_count(notes, HR_NOTE_OBSTACLE), >, 0);

  const HrNote *first = notes->pdata[0];
  g_test_message("%s", first->text);
  assert_says(first->text, impossible[i].finding);
  g_assert_cmpint(first->row->sheet, ==, impossible[i].sheet);
}

static void odd_and_even_weeks_share_a_period(void)
{
  g_autoptr(HrTerm) term = term_from(
      "week: Mon,09:00,10:00\nrooms: R\nteachers: Ada\n"
      "classes: X,,,Ada,,1,odd | Y,,,Ada,,1,even\nrules: max periods per day,Ada,,1,must");
  g_autoptr(GPtrArray) notes = hr_check(term);

  g_assert_cmpint(notes->len, ==, 0);
}

/* Makes a person unavailable in most periods that the timetable leaves them free. */
static void hem_in(HrData *data, const HrTimetable *planted, int p, HrRandom *random)
{
  const HrTerm *term = planted->term;
  const HrPerson *person = &term->people[p];
  guint64 busy[HR_MAX_DAYS] = {0};

  for (int i = 0; i < person->classes.n; i++) {
    int start = planted->places[person->classes.at[i]].start;
    busy[term->periods[start].day] |= hr_term_class_mask(term, person->classes.at[i], start);
  }
  for (const HrPeriod *period = term->periods; period < term->periods + term->n_periods; period++) {
    const char *const *cells = period->row->cells;

    if ((busy[period->day] >> period->index & 1) || hr_random_below(random, 10) == 0)
      continue;
    if (person->role == HR_PERSON_TEACHER)
      HR_DATA_ADD(data, HR_SHEET_PREFERENCES, person->name, cells[0], cells[1], cells[2],
                  "unavailable");
    else
      HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "", person->name, "", cells[0], cells[1], cells[2],
                  "unavailable");
  }
}

/* Adds random musts of every kind, and keeps those that the timetable happens to meet. */
static void add_musts_that_hold(HrData *data, const HrTimetable *planted, HrRandom *random)
{
  for (int i = 0; i < 3 * hr_catalogue_count(); i++)
    hr_test_add_random_rule(data, hr_catalogue_get(i / 3), "must", random);

  g_autoptr(HrTerm) term = resolve(data);
  for (int r = term->n_rules - 1; r >= 0; r--)
    if (hr_rule_amount(term, &term->rules[r], planted->places) > 0)
      hr_data_remove(data, HR_SHEET_RULES, r);
}

static void assert_no_obstacle(const HrData *data, const HrTimetable *planted)
{
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) witness = hr_timetable_new(term, planted->places);
  g_autoptr(GPtrArray) notes = hr_check(term);
  g_autofree char *obstacles = notes_text(notes, HR_NOTE_OBSTACLE);
  HrTotals totals = hr_score_totals(witness);

  g_assert_true(hr_totals_valid(&totals));
  g_assert_cmpstr(obstacles, ==, "");
}

static void never_calls_a_solvable_term_by_the_clock_impossible(void)
{
  int n_checked = 0;

  for (int seed = 0; seed < 60; seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);

    hr_test_add_clock_features(data, &random);

    g_autoptr(HrTerm) loose = resolve(data);
    g_autoptr(HrFront) front = solve(loose, seed);
    if (!hr_front_has_valid(front))
      continue;

    const HrTimetable *planted = ((const HrPoint *)front->points->pdata[0])->timetable;
    hr_data_clear(data, HR_SHEET_PINS);
    for (int c = 0; c < loose->n_classes; c++) {
      HrBooking booking = hr_timetable_booking(planted, c);

      booking.n_rooms *= c % 2;
      if (hr_random_below(&random, 4) <= seed % 4)
        hr_data_append(data, hr_booking_row(HR_SHEET_PINS, loose, c, &booking));
    }
    add_musts_that_hold(data, planted, &random);
    assert_no_obstacle(data, planted);
    n_checked++;
  }
  g_assert_cmpint(n_checked, >, 30);
}

static void what_comes_to_nothing_gets_a_warning(void)
{
  static const char *const cases[][2] = {
      {"preferences: Ada,Mon,,,avoid", "times to avoid of Ada have no effect"},
      {"availability: ,A1,,Mon,,,preferred\nrules: class outside preferred times,teachers,,,must",
       "preferred times of A1 have no effect"},
      {"availability: ,,MATH,Mon,,,preferred", "preferred times of MATH have no effect"},
      {"availability: R1,,,Mon,,,avoid", "no rule “Room in avoided times”"},
      {"teachers: Dee\nrules: max days per week,Dee,,2,must",
       "“Max days per week” covers no class"},
      {"rules: within one session,MATH,Lab,,must", "covers no class"},
      {"classes: X,,,Cy,Theory\nrules: same start,X,,,must", "covers only one"},
      {"settings: weeks,3 | first day,2027-01-04 | last day,2027-01-22\nholidays: 2027-01-11,2027-01-15",
       "has 3 teaching weeks, but its dates give 2."},
      {"settings: first day,2027-01-04 | last day,2027-01-22\nholidays: 2026-01-11",
       "from 2026-01-11 lies outside"},
      {"rooms: S1,Studio", "No class needs a room of these kinds: Studio."},
      {"rooms: S1,Theory; Thoery", "kinds: Thoery."},
      {"rooms: S1", "have no kind, so no class can use them: S1."},
      {"travel: R1,R2,10", "The minutes of travel have no effect."},
      {"rules: time to travel,groups,,,must", "until the minutes of travel are entered"},
      {"baseline: MATH,A,,1,,Mon,09:00", "The earlier timetable has no effect."},
      {SLOTS, "nothing names them under Slots: Early, Long, Late."},
      {"suites: Both,R1 | Both,R2", "nothing names them under Rooms: Both."},
      {"courses: X,,First,Theory,2,,Options\nteaching: X,,Cy",
       "only one course, so there is nothing to choose: Options."},
      {"designations: Professor,3\nteachers: Dee,Proffesor", "so they count 1: Proffesor."},
      {"preferences: Ada,Mon,,,avoid,,Dentist\nrules: class in avoided times,,,,must",
       "“Dentist” is printed only"},
      {SLOTS "classes: X,,,Cy,Theory,,,,,,,Day\npreferences: Cy,Thu,15:00,16:00,unavailable",
       "touch no slot"},
      {"courses: X,,First,Theory\nenrolments: S1,X\nparts: X,Talk,,1,all together | X,Drill,,1\nteaching: X,,Cy",
       "X Drill is taught to sections, so the students who are enrolled"},
      {"courses: X\nclasses: X1,X,B,Cy,Theory\nteaching: X,,Ada",
       "The teaching of X applies to no class."},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(HrTerm) term = department_with(cases[i][0]);
    g_autoptr(GPtrArray) notes = hr_check(term);
    g_autofree char *warnings = notes_text(notes, HR_NOTE_WARNING);

    assert_says(warnings, cases[i][1]);
    g_assert_cmpint(hr_notes_count(notes, HR_NOTE_WARNING), ==, 1);
  }
}

static void never_calls_a_solvable_term_impossible(void)
{
  int n_checked = 0;

  for (int seed = 0; seed < 150; seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrData) data = hr_test_random_data(&random, seed % 2);
    g_autoptr(HrTerm) loose = resolve(data);
    g_autoptr(HrFront) front = solve(loose, seed);

    if (!hr_front_has_valid(front))
      continue;

    const HrTimetable *planted = ((const HrPoint *)front->points->pdata[0])->timetable;
    for (int p = 0; p < loose->n_people; p++)
      if (hr_random_below(&random, 3) == 0)
        hem_in(data, planted, p, &random);

    g_autoptr(HrTimetable) pins = hr_timetable_new(loose, NULL);
    for (int c = 0; c < loose->n_classes; c++)
      pins->places[c] =
          hr_random_below(&random, 4) < seed % 4
              ? (HrPlace){planted->places[c].start, c % 2 == 0 ? planted->places[c].room : HR_NONE}
              : loose->classes[c].pin;
    hr_data_set_places(data, HR_SHEET_PINS, loose, pins->places);
    add_musts_that_hold(data, planted, &random);
    assert_no_obstacle(data, planted);
    n_checked++;
  }
  g_assert_cmpint(n_checked, >, 100);
}

static void an_unplaced_class_names_what_blocks_it(void)
{
  g_autoptr(HrTerm) term = department_with(
      "teachers: P | Q | R\nclasses: X,,,P; Q,Theory | Y,,,Q; R,Theory | Z,,,R; P,Theory\n"
      "rules: allowed times,X; Y; Z,,,must,,,,,Mon 09:00-11:00");
  g_autoptr(HrFront) front = solve(term, 1);
  g_autoptr(GPtrArray) all =
      hr_explain_unplaced(((const HrPoint *)front->points->pdata[0])->timetable, G_MAXINT64, NULL);

  g_assert_cmpint(all->len, ==, 1);

  const HrUnplaced *unplaced = all->pdata[0];
  g_assert_cmpint(unplaced->blockers->len, ==, 1);
  assert_says(unplaced->text, "none of its 2 possible times");
  assert_says(unplaced->text, "is busy with");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(impossible); i++) {
    g_autofree char *path = g_strconcat("/names_the_cause/", impossible[i].name, NULL);
    g_test_add_data_func(path, GINT_TO_POINTER(i), names_the_cause);
  }
  ADD_TEST(odd_and_even_weeks_share_a_period);
  ADD_TEST(never_calls_a_solvable_term_impossible);
  ADD_TEST(never_calls_a_solvable_term_by_the_clock_impossible);
  ADD_TEST(what_comes_to_nothing_gets_a_warning);
  ADD_TEST(an_unplaced_class_names_what_blocks_it);
  return g_test_run();
}
