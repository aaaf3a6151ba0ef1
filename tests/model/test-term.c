#include "fixture.h"

#include "base/error.h"
#include "base/text.h"
#include "model/front.h"

static void cells_take_what_people_type(void)
{
  static const struct {
    HrSheet sheet;
    int column;
    const char *typed;
    const char *stored; /* NULL if it is refused */
  } cases[] = {
#define CLOCK HR_SHEET_WEEK, HR_WEEK_START
      {CLOCK, "8.30", "08:30"},
      {CLOCK, "8:30 am", "08:30"},
      {CLOCK, "2 P.M.", "14:00"},
      {CLOCK, "12:15am", "00:15"},
      {CLOCK, "12:15 pm", "12:15"},
      {CLOCK, "8:30\u202fPM", "20:30"},
      {CLOCK, "08:30:00", "08:30"},
      {CLOCK, "24:00", "24:00"},
      {CLOCK, "8h30", "08:30"},
      {CLOCK, "0830", "08:30"},
      {CLOCK, "০৮:৩০", "08:30"},
      {CLOCK, "0.354166666666667", "08:30"},
      {CLOCK, "0.75", "18:00"},
      {CLOCK, "8.3"},
      {CLOCK, "8:75"},
      {CLOCK, "24:01"},
      {CLOCK, "13:00 am"},
      {CLOCK, "08:30:20"},
#define DECIMAL HR_SHEET_COURSES, HR_COURSES_CREDITS
      {DECIMAL, "1,5", "1.5"},
      {DECIMAL, "0,125", "0.125"},
      {DECIMAL, "1.125", "1.125"},
      {DECIMAL, " 3.00 ", "3"},
      {DECIMAL, "10", "10"},
      {DECIMAL, ".75", "0.75"},
      {DECIMAL, "0.30000000000000004", "0.3"},
      {DECIMAL, "1.234,5", "1234.5"},
      {DECIMAL, "1,234.5", "1234.5"},
      {DECIMAL, "1,234"},
      {DECIMAL, "0.0001"},
      {DECIMAL, "-1"},
      {DECIMAL, "1.2.3"},
      {DECIMAL, "."},
      {DECIMAL, "99999999999999999999"},
#define WHOLE HR_SHEET_ROOMS, HR_ROOMS_SEATS
      {WHOLE, "3.0", "3"},
      {WHOLE, "1 200", "1200"},
      {WHOLE, "", ""},
      {WHOLE, "1.000"},
      {WHOLE, "3.5"},
      {WHOLE, "34 (36)"},
      {HR_SHEET_RULES, HR_RULES_STRENGTH, " MUST ", "must"},
      {HR_SHEET_RULES, HR_RULES_STRENGTH, "maybe"},
      {HR_SHEET_COURSES, HR_COURSES_ELECTIVE, "TRUE", "yes"},
      {HR_SHEET_COURSES, HR_COURSES_ELECTIVE, "No", ""},
      {HR_SHEET_PARTS, HR_PARTS_LENGTHS, "2 + 1.0", "2+1"},
      {HR_SHEET_PARTS, HR_PARTS_LENGTHS, "2+0"},
      {HR_SHEET_TEACHING, HR_TEACHING_TEACHERS, "Ada;Bob\r\nCy;", "Ada; Bob; Cy"},
      {HR_SHEET_RULES, HR_RULES_TIMES, "Day 1 8:00 – 1:30 pm;Day 2", "Day 1 08:00-13:30; Day 2"},
      {HR_SHEET_RULES, HR_RULES_TIMES, "1:00-3:00 pm", "13:00-15:00"},
      {HR_SHEET_ROOMS, HR_ROOMS_ROOM, "\ufeff\u00a0007 ", "007"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_autofree char *stored = hr_cell_clean(
        &hr_sheet_info(cases[i].sheet)->columns[cases[i].column], cases[i].typed, &error);

    g_assert_cmpstr(stored, ==, cases[i].stored);
    if (stored == NULL)
      assert_says(error->message, cases[i].typed);
  }
}

static void names_match_whatever_their_case_spacing_and_form(void)
{
  const char *const known[] = {"Teacher 04", "Teacher 40", "Ada", NULL};

  g_assert_true(hr_name_equal("  NÚÑEZ,\u00a0 R.", "nu\u0301n\u0303ez, r."));
  g_assert_true(hr_name_equal("İLKER", "ilker"));
  g_assert_false(hr_name_equal("007", "7"));
  g_assert_cmpint(hr_name_compare("room 2", "Room 10"), <, 0);
  g_assert_cmpint(hr_name_compare("Room 2", "Room"), >, 0);
  g_assert_cmpstr(hr_name_suggest("Teachr 04", known), ==, "Teacher 04");
  g_assert_null(hr_name_suggest("Zed", known));
}

static void lists_keep_awkward_names_whole(void)
{
  const char *const names[] = {"Physik; Einführung", "\"Doc\" Brown", "O\"Neil", "\"", NULL};
  g_autofree char *cell = hr_list_join(names);
  g_auto(GStrv) again = hr_list_split(cell);
  g_auto(GStrv) loose = hr_list_split("\"Doc\" Brown ;; \"open");

  g_assert_cmpstrv(again, names);
  g_assert_cmpstrv(loose, ((const char *[]){"\"Doc\" Brown", "\"open", NULL}));
}

static char *describe_classes(const HrTerm *term, const char *course)
{
  HrIndices classes = term->courses[hr_term_find_course(term, course)].classes;
  GString *text = g_string_new(NULL);

  for (int i = 0; i < classes.n; i++) {
    const HrClass *class = &term->classes[classes.at[i]];

    g_string_append_printf(text, "[%s %dx%d", term->series[class->series].students, class->length,
                           class->size);
    for (int k = 0; k < class->teachers.n; k++)
      g_string_append_printf(text, " %s", term->people[class->teachers.at[k]].name);
    g_string_append_printf(text, " /%d]", class->groups.n);
  }
  return g_string_free(text, FALSE);
}

static void curricula_become_classes(void)
{
  /* Each class is [students length x seats teachers /people]. */
  static const char *const cases[][2] = {
      {"courses: X,,First,Lab,1.0", "[A1 2x23 /1][A2 2x23 /1][B 2x28 /1]"},
      {"courses: X,,first,Lab,0.5\npatterns: Lab,0.50,1,2,groups in turn",
       "[A 2x23 /2][B 2x28 /1]"},
      {"courses: X,,First,Theory,2\nteaching: X,B; A,Ada; Bob",
       "[A; B 1x73 Ada Bob /3][A; B 1x73 Ada Bob /3]"},
      {"courses: X,,First,Lab,1\nteaching: X,,Ada | X,A,Bob | X,A2,Cy",
       "[A1 2x23 Bob /1][A2 2x23 Cy /1][B 2x28 Ada /1]"},
      {"courses: X,,First,Lab,1\nteaching: X,A2; B,Ada", "[A1 2x23 /1][A2; B 2x51 Ada /2]"},
      {"courses: X,,First,Theory\nparts: X,,,2+1\nteaching: X,B,,,1",
       "[A 2x45 /2][A 1x45 /2][B 1x28 /1]"},
      {"courses: X,,First\nparts: X,Talk,Theory,1,all together | X,Work,Lab,2,section,,,,9\n"
       "teaching: X,,Ada | X,,Bob,Work\nenrolments: S1,X",
       "[ 1x74 Ada /4][A 2x9 Bob /2][B 2x9 Bob /1]"},
      {"courses: X,,First,Lab,1,yes\nenrolments: S1,X | S2,X; X", "[ 2x2 /2]"},
      {"courses: X\nsections: Both,,73,A1; A2; B\nclasses: One,X,Both,Ada,Theory,2",
       "[Both 2x73 Ada /3]"},
      {"courses: X,,,Theory,3\nsections: Loose,,5", ""},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat(DEPARTMENT, cases[i][0], NULL);
    g_autoptr(HrTerm) term = term_from(text);
    g_autofree char *classes = describe_classes(term, "X");

    g_assert_cmpstr(classes, ==, cases[i][1]);
  }
}

static void rooms_suit_by_kind_unless_listed(void)
{
  g_autoptr(HrTerm) term = term_from(DEPARTMENT "rooms: Any,Lab; Theory | Bare\n"
                                                "classes: L,,,,Lab | N | O,,,,Lab,,,R2; none");
  const HrClass *lab = &term->classes[hr_term_find_class(term, "L")];
  const HrClass *kindless = &term->classes[hr_term_find_class(term, "N")];
  const HrClass *listed = &term->classes[hr_term_find_class(term, "O")];

  g_assert_cmpmem(lab->rooms.at, lab->rooms.n * sizeof(int), ((int[]){2, 3}), 2 * sizeof(int));
  g_assert_cmpmem(kindless->rooms.at, kindless->rooms.n * sizeof(int), (int[]){4}, sizeof(int));
  g_assert_cmpmem(listed->rooms.at, listed->rooms.n * sizeof(int), (int[]){1}, sizeof(int));
  g_assert_true(listed->roomless);
  g_assert_false(lab->roomless);
}

static void stronger_windows_win(void)
{
  g_autoptr(HrTerm) term =
      term_from(DEPARTMENT "preferences: Ada,Tue,13:00,,unavailable | Ada,Tue,,,preferred |"
                           " Ada,Tue,12:00,14:00,avoid\n"
                           "availability: ,A,,Wed,09:00,10:30,unavailable\n"
                           "designations: Dean,4\nteachers: Dee,dean | Eve,Dean,0.5");
  const HrWishes *ada = &term->people[0].wishes;

  g_assert_cmphex(ada->preferred[1], ==, 0x07);
  g_assert_cmphex(ada->avoid[1], ==, 0x08);
  g_assert_cmphex(ada->unavailable[1], ==, 0x10);
  g_assert_false(term->people[1].wishes.has_preferred);
  g_assert_cmphex(term->people[hr_term_find_group(term, "A2")].wishes.unavailable[2], ==, 0x03);
  g_assert_cmpint(term->people[3].weight, ==, 4000);
  g_assert_cmpint(term->people[4].weight, ==, 500);
}

static void rules_cover_whom_and_when_they_name(void)
{
  g_autoptr(HrTerm) term = term_from(
      DEPARTMENT "rules: max periods per day,A; LAB,,2,must | in order,PHYS; LAB,,,must |"
                 " enough seats,Bob,Theory,,must | enough seats,classes,,,off |"
                 " times kept free,,,,must,,,2,,Mon; 09:00-10:00; Tue 12:00; Wed last period |"
                 " avoided times,teachers,,,must");
  const HrRule *rules = term->rules;

  g_assert_cmpint(term->n_rules, ==, 6);
  g_assert_cmpint(rules[1].people.n, ==, 2);
  g_assert_cmpint(rules[1].covers.n, ==, 2);
  g_assert_cmpint(rules[2].ordered.n, ==, 7);
  g_assert_cmpint(rules[2].ordered.at[1], ==, class_of(term, "PHYS", "A", 2));
  g_assert_cmpint(rules[2].ordered.at[6], ==, class_of(term, "LAB", "B", 1));
  g_assert_cmpint(rules[3].covers.n, ==, 4);
  g_assert_cmpint(rules[4].covers.n, ==, 3);
  g_assert_cmpmem(rules[4].times, 24, ((guint64[]){0x1f, 0x09, 0x11}), 24);
  g_assert_cmpmem(rules[5].times, 24, ((guint64[]){0x1f, 0x1f, 0x1f}), 24);
}

static void wrong_data_is_refused_with_place_and_cause(void)
{
  static const char *const cases[][2] = {
      {"teachers: ADA",
       "teachers.csv, row 5: “ADA” is listed twice; see also teachers.csv, row 2."},
      {"teaching: LAB,A,Bbo", "row 8: There is no teacher “Bbo”. Did you mean “Bob”?"},
      {"teaching: MATHS,A", "Did you mean “MATH”?"},
      {"teaching: LAB,Z9", "There is no section, group or student “Z9”."},
      {"sections: C,First\nteaching: PHYS,A; B | PHYS,B; C", "B is in two joint classes of PHYS."},
      {"week: Mon,13:30,15:00", "starts before the one from 13:00 has ended"},
      {"week: Thu,10:00,09:00", "is not after the start"},
      {"week: Thu,11:00,12:00 | Thu,01:00,02:00", "“01:00” would be at night"},
      {"rooms: ,Lab", "“Room” must be filled in."},
      {"rooms: R3,Lab,many", "rooms.csv, row 5: “many” is not a number."},
      {"patterns: Lab,1.0,1,1", "listed twice"},
      {"patterns: Lab,2,1,65", "from 1 to 64 periods"},
      {"teachers: Dee,,1001", "“1001” is more than 1000."},
      {"sections: C,,9,A", "“A” is a section with groups of its own"},
      {"enrolments: A1,MATH", "already the name of a section or a group"},
      {"preferences: Ada,Sun,,,avoid", "The week has no day “Sun”."},
      {"availability: R1,A,,Mon,,,avoid", "exactly one of"},
      {"pins: MATH,A,,1,,Mon,09:15", "No period starts at 09:15 on Mon."},
      {"pins: MATH,A,,1,,Mon", "a day with a start"},
      {"pins: LAB,B,,1,,Mon,09:00 | LAB,B,,,,Tue,09:00", "LAB for B is pinned twice."},
      {"rules: be nice,,,,must", "There is no rule “be nice”."},
      {"rules: max periods per day,groups,,,must", "needs a value under “Limit”"},
      {"rules: enough seats,,,,count,1,Gasp", "Did you mean “Gaps”?"},
      {"rules: enough seats,,,,count", "needs a value under “Objective”"},
      {"rules: enough seats,gruops,,,off", "Did you mean “groups”?"},
      {"teachers: A\nrules: enough seats,A,,,must", "Write “teacher:A” or “students:A”."},
      {"objectives: B,least | C,least | D,least | E,least", "at most 4 objectives"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat(DEPARTMENT, cases[i][0], NULL);
    g_autoptr(HrData) data = data_from(text);
    g_autoptr(GPtrArray) errors = hr_notes_new();
    g_autoptr(GError) error = NULL;

    g_assert_null(hr_term_from_data(data, errors, &error));
    assert_says(error->message, cases[i][1]);
    g_assert_cmpint(errors->len, ==, 1);
  }
}

static void doubtful_and_missing_data_gets_a_note(void)
{
  static const struct {
    const char *more;
    HrNoteLevel level;
    const char *note;
  } cases[] = {
      {"courses: X,,First,Theory,7", HR_NOTE_OBSTACLE, "No pattern says"},
      {"courses: X,,First,Studio\nparts: X,,,1", HR_NOTE_OBSTACLE, "kind “Studio”"},
      {"courses: X,,Frist,Theory,3", HR_NOTE_WARNING, "No section follows the curriculum “Frist”"},
      {"preferences: Ada,Mon,09:30,11:00,avoid", HR_NOTE_WARNING,
       "part of the period on Mon 09:00"},
      {"preferences: Ada,Mon,02:00,04:00,avoid", HR_NOTE_WARNING, "cover no period"},
      {"sections: C,First,9,A1; C2", HR_NOTE_WARNING, "both have a group “A1”"},
      {"teaching: MATH,A1,Cy", HR_NOTE_WARNING, "MATH to A1 applies to no class"},
      {"pins: MATH,A,,4,,Mon,09:00", HR_NOTE_WARNING, "fits no class"},
      {"rules: enough seats,,Thoery,,must", HR_NOTE_WARNING, "kind “Thoery”"},
      {"enrolments: S1,MATH", HR_NOTE_WARNING, "attend none of its classes"},
  };
  g_autoptr(HrTerm) clean = term_from(DEPARTMENT "sections: Year,,73,A1; A2; B");

  g_assert_cmpint(clean->notes->len, ==, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat(DEPARTMENT, cases[i].more, NULL);
    g_autoptr(HrTerm) term = term_from(text);
    g_autofree char *notes = notes_text(term->notes, cases[i].level);

    assert_says(notes, cases[i].note);
    g_assert_cmpint(term->notes->len, ==, 1);
  }
}

static void sheets_may_arrive_one_by_one_in_any_order(void)
{
  g_autoptr(HrData) whole = data_from(DEPARTMENT "pins: MATH,A,,1,,Mon,09:00,R1\n"
                                                 "availability: L1,,,Tue,,,unavailable\n"
                                                 "rules: times kept free,A,,,must,,,,,Mon 13:00");
  g_autofree char *expected = hr_data_fingerprint(whole);

  for (int first = 0; first < 2 * HR_N_SHEETS; first++) {
    g_autoptr(HrData) data = hr_data_new();

    for (int k = 0; k < HR_N_SHEETS; k++) {
      HrSheet sheet = (first + (first < HR_N_SHEETS ? k : HR_N_SHEETS - k)) % HR_N_SHEETS;
      g_autoptr(HrData) one = hr_data_new();

      for (int i = 0; i < hr_data_count(whole, sheet); i++)
        hr_data_append(one, hr_row_ref(hr_data_row(whole, sheet, i)));
      hr_data_merge(data, one, NULL);
      hr_term_unref(resolve(data));
    }

    g_autofree char *fingerprint = hr_data_fingerprint(data);
    g_assert_cmpstr(fingerprint, ==, expected);
  }
}

static void too_many_classes_are_refused(void)
{
  g_autoptr(HrData) data = data_from(DEPARTMENT "patterns: Theory,9,1000,1\n"
                                                "courses: X,,Many,Theory,9");
  g_autoptr(GError) error = NULL;

  for (int i = 0; i < 5000; i++) {
    g_autofree char *name = g_strdup_printf("S%d", i);
    HR_DATA_ADD(data, HR_SHEET_SECTIONS, name, "Many");
  }
  g_assert_null(hr_term_from_data(data, NULL, &error));
  g_assert_error(error, HR_ERROR, HR_ERROR_LIMIT);
  assert_says(error->message, "30000 classes");
}

/* So many classes of the kind Many, dealt out in turn to so many teachers if there are any. */
static HrData *many_classes(int n_classes, int n_teachers, const char *more)
{
  g_autofree char *text = g_strconcat(DEPARTMENT, more, NULL);
  HrData *data = data_from(text);

  for (int i = 0; i < n_classes; i++) {
    g_autofree char *name = g_strdup_printf("K%d", i);
    g_autofree char *teacher = n_teachers > 0 ? g_strdup_printf("T%d", i % n_teachers) : NULL;

    if (i < n_teachers)
      HR_DATA_ADD(data, HR_SHEET_TEACHERS, teacher);
    HR_DATA_ADD(data, HR_SHEET_CLASSES, name, "", "", teacher, "Many");
  }
  return data;
}

static void assert_too_large(const HrData *data, const char *place, const char *cause)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(hr_term_from_data(data, NULL, &error));
  g_assert_error(error, HR_ERROR, HR_ERROR_LIMIT);
  assert_says(error->message, place);
  assert_says(error->message, cause);
}

static void a_person_has_no_more_classes_than_any_week_holds(void)
{
  g_autoptr(HrData) data = many_classes(HR_MAX_PERSON_CLASSES, 1, "");

  hr_term_unref(resolve(data));
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "One more", "", "", "T0");
  assert_too_large(data, "“T0”", "2048 classes");
}

static void a_term_too_dense_to_search_is_refused(void)
{
  g_autoptr(HrData) apart = many_classes(17000, 0, "rules: not at once,classes,Many,,must");
  g_autoptr(HrData) counted = many_classes(17000, 850, "rules: not at once,classes,,,count,1,Gaps");
  g_autoptr(HrData) chained = many_classes(12000, 0, "");
  g_autoptr(HrData) ruled = many_classes(2000, 0, "");

  assert_too_large(apart, "rules.csv, row 3", "1024 MB");
  hr_term_unref(resolve(counted));
  for (int i = 1; i < 12000; i++) {
    g_autofree char *pair = g_strdup_printf("class:K%d; class:K%d", i - 1, i);
    HR_DATA_ADD(chained, HR_SHEET_RULES, "in order", pair, "", "", "must");
  }
  assert_too_large(chained, "in order", "1024 MB");
  for (int i = 0; i < 5000; i++)
    HR_DATA_ADD(ruled, HR_SHEET_RULES, "needed features", "classes", "", "", "must");
  assert_too_large(ruled, "needed features", "1024 MB");
}

static void a_front_knows_its_best_and_balanced_points(void)
{
  static const gint64 values[][2] = {{0, 0}, {10, 1000}, {3, 700}, {0, -5}};
  g_autoptr(HrTerm) term = term_from(DEPARTMENT "objectives: Hours,most");
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  g_autoptr(HrFront) front = hr_front_new(term);

  g_assert_cmpint(hr_front_balanced(front), ==, HR_NONE);
  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    g_ptr_array_add(front->points,
                    hr_point_new(timetable, &(HrTotals){0, 0, {values[i][0], values[i][1]}}));
  g_assert_cmpint(hr_front_best(front, 0), ==, 0);
  g_assert_cmpint(hr_front_best(front, 1), ==, 1);
  g_assert_cmpint(hr_front_balanced(front), ==, 2);
  g_assert_true(hr_totals_covers(term, &(HrTotals){0, 0, {1, 5}}, &(HrTotals){0, 0, {1, 4}}));
  g_assert_false(hr_totals_covers(term, &(HrTotals){0, 0, {2, 5}}, &(HrTotals){0, 0, {1, 4}}));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(cells_take_what_people_type);
  ADD_TEST(names_match_whatever_their_case_spacing_and_form);
  ADD_TEST(lists_keep_awkward_names_whole);
  ADD_TEST(curricula_become_classes);
  ADD_TEST(rooms_suit_by_kind_unless_listed);
  ADD_TEST(stronger_windows_win);
  ADD_TEST(rules_cover_whom_and_when_they_name);
  ADD_TEST(wrong_data_is_refused_with_place_and_cause);
  ADD_TEST(doubtful_and_missing_data_gets_a_note);
  ADD_TEST(sheets_may_arrive_one_by_one_in_any_order);
  ADD_TEST(too_many_classes_are_refused);
  ADD_TEST(a_person_has_no_more_classes_than_any_week_holds);
  ADD_TEST(a_term_too_dense_to_search_is_refused);
  ADD_TEST(a_front_knows_its_best_and_balanced_points);
  return g_test_run();
}
