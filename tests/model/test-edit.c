#include "edits.h"

#include "model/sheets/templates.h"

#define RICH                                                                                  \
  DEPARTMENT "preferences: Ada,Mon,09:00,11:00,preferred | Bob,Tue,,,avoid\n"                 \
             "availability: L1,,,Tue,,,avoid | ,A1,,Wed,,,avoid\n"                            \
             "courses: ART,,First\nparts: ART,Talk,Theory,1,,,R1; R2 | ART,Work,Lab,1\n"      \
             "teaching: ART,A; B,Ada; Cy,Talk\nclasses: Trip,PHYS,A1,Cy,Theory\n"             \
             "pins: MATH,A,,1,,Mon,09:00,R1 | ART,B,Work,1,,Tue,10:00 | ,,,,Trip,Wed,09:00\n" \
             "rules: times kept free,Ada; Bob,Work,,must,,,,,Mon 13:00-14:00; Tue |"          \
             " max periods per day,Cy; LAB,,2,must\n"

static HrTimetable *scatter(const HrTerm *term)
{
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  for (int c = 0; c < term->n_classes; c++)
    timetable->places[c] = (HrPlace){c % term->n_periods, c % term->n_rooms};
  return timetable;
}

static void renaming_everything_keeps_the_term_and_its_timetable(void)
{
  g_autoptr(HrData) data = data_from(RICH);
  g_autoptr(HrTerm) before = resolve(data);
  g_autoptr(HrTimetable) timetable = scatter(before);

  g_assert_true(hr_data_shares_rows(before->data, data));
  change(data, HR_SHEET_TEACHERS, "Ada", HR_TEACHERS_TEACHER, "Lovelace; Ada");
  change(data, HR_SHEET_TEACHERS, "Bob", HR_TEACHERS_TEACHER, "groups");
  change(data, HR_SHEET_ROOMS, "R1", HR_ROOMS_ROOM, "Hall");
  change(data, HR_SHEET_SECTIONS, "A", HR_SECTIONS_GROUPS, "Red; A2");
  change(data, HR_SHEET_SECTIONS, "A", HR_SECTIONS_SECTION, "Alpha");
  change(data, HR_SHEET_SECTIONS, "B", HR_SECTIONS_SECTION, "A");
  change(data, HR_SHEET_COURSES, "LAB", HR_COURSES_COURSE, "Cy");
  change(data, HR_SHEET_PARTS, "ART, Work", HR_PARTS_PART, "Studio");
  change(data, HR_SHEET_CLASSES, "Trip", HR_CLASSES_CLASS, "Outing");
  change(data, HR_SHEET_OBJECTIVES, "Gaps", HR_OBJECTIVES_OBJECTIVE, "Holes");
  change(data, HR_SHEET_WEEK, "Mon, 09:00", HR_WEEK_START, "08:45");
  hr_data_rename(data, HR_NAMES_DAY, "Tue", "Tuesday");
  hr_data_rename(data, HR_NAMES_DAY, "mon", "Monday");
  hr_data_rename(data, HR_NAMES_KIND, "Lab", "Practical");
  hr_data_rename(data, HR_NAMES_CURRICULUM, "First", "Year 1");

  g_autoptr(HrTerm) after = resolve(data);
  g_autoptr(HrTimetable) carried = hr_timetable_carry(timetable, after);
  g_assert_false(hr_data_shares_rows(before->data, data));
  g_assert_cmpint(after->n_classes, ==, before->n_classes);
  for (int c = 0; c < after->n_classes; c++) {
    g_assert_cmpmem(&carried->places[c], sizeof(HrPlace), &timetable->places[c], sizeof(HrPlace));
    g_assert_cmpint(after->classes[c].pin.start, ==, before->classes[c].pin.start);
    g_assert_cmpint(after->classes[c].teachers.n, ==, before->classes[c].teachers.n);
  }
  for (int r = 0; r < after->n_rules; r++)
    g_assert_cmpint(after->rules[r].covers.n, ==, before->rules[r].covers.n);
  g_assert_cmpstr(cell(data, HR_SHEET_RULES, 1, HR_RULES_TIMES), ==, "Monday 13:00-14:00; Tuesday");
  g_assert_cmpstr(cell(data, HR_SHEET_RULES, 2, HR_RULES_FOR), ==, "teacher:Cy; course:Cy");
}

static void a_timetable_follows_names_and_loses_what_is_gone(void)
{
  g_autoptr(HrTerm) before = term_from(DEPARTMENT);
  g_autoptr(HrTimetable) timetable = hr_timetable_new(before, NULL);
  g_autoptr(HrData) data = data_from("courses: NEW,,First,Theory,2\n" DEPARTMENT);

  timetable->places[class_of(before, "MATH", "B", 2)] = place_of(before, "Tue", 10, "R2");
  timetable->places[class_of(before, "PHYS", "A", 1)] = place_of(before, "Wed", 9, "R1");
  g_free(remove_row(data, HR_SHEET_ROOMS, "R1"));

  g_autoptr(HrTerm) after = resolve(data);
  g_autoptr(HrTimetable) carried = hr_timetable_carry(timetable, after);
  HrPlace expected = place_of(after, "Tue", 10, "R2");
  g_assert_cmpmem(&carried->places[class_of(after, "MATH", "B", 2)], sizeof(HrPlace), &expected,
                  sizeof expected);
  g_assert_cmpint(carried->places[class_of(after, "PHYS", "A", 1)].start, ==, HR_NONE);
}

static void deleting_any_row_leaves_a_term_that_resolves(void)
{
  g_autoptr(HrData) whole = data_from(RICH);

  assert_survives_deleting(whole);
}

static void deleting_says_what_goes_and_widens_nothing(void)
{
  g_autoptr(HrData) data = data_from(RICH);
  g_autofree char *teacher = remove_row(data, HR_SHEET_TEACHERS, "Ada");
  g_autofree char *course = remove_row(data, HR_SHEET_COURSES, "LAB");
  g_autofree char *section = remove_row(data, HR_SHEET_SECTIONS, "B");

  assert_says(teacher, "Preferences: 1 entry is deleted (“Ada, Mon”).");
  assert_says(teacher, "Teaching: 3 entries are changed");
  assert_says(course, "Teaching: 3 entries are deleted");
  assert_says(section, "“MATH, B”");
  g_assert_cmpstr(cell(data, HR_SHEET_RULES, 1, HR_RULES_FOR), ==, "Bob");
  g_assert_cmpstr(cell(data, HR_SHEET_RULES, 2, HR_RULES_STRENGTH), ==, "off");
}

static void taking_a_group_out_drops_what_stood_on_it(void)
{
  g_autoptr(HrData) data = data_from(DEPARTMENT);
  g_auto(GStrv) sentences = hr_data_put_and_prune(
      data, hr_row_with(find_row(data, HR_SHEET_SECTIONS, "A"), HR_SECTIONS_GROUPS, "A2"));

  g_assert_cmpstrv(sentences,
                   ((const char *[]){"Teaching: 1 entry is deleted (“LAB, A1”).", NULL}));
  hr_term_unref(resolve(data));
}

static void importing_again_changes_nothing(void)
{
  g_autoptr(HrData) data = data_from(RICH);
  g_autoptr(HrData) before = hr_data_copy(data);
  g_autoptr(HrData) again = data_from(RICH);

  hr_data_merge(data, again, NULL);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_assert_cmpint(hr_data_count(data, sheet), ==, hr_data_count(before, sheet));
    for (int i = 0; i < hr_data_count(data, sheet); i++) {
      g_assert_cmpint(hr_data_row(data, sheet, i)->id, ==, hr_data_row(before, sheet, i)->id);
      g_assert_true(hr_row_equal(hr_data_row(data, sheet, i), hr_data_row(before, sheet, i)));
    }
  }
}

static void an_import_updates_adds_and_replaces(void)
{
  g_autoptr(HrData) data = data_from(RICH);
  g_autoptr(HrData) incoming =
      data_from("rooms: r2,,99 | R3,,10\npreferences: ada,Wed,,,avoid\nteaching: MATH,A; B,Cy\n"
                "courses: X,Ex,First,Theory,2 | X,,Second,Theory,2");
  guint32 given[HR_N_SHEETS];

  memset(given, 0xff, sizeof given);
  given[HR_SHEET_ROOMS] = 1 << HR_ROOMS_ROOM | 1 << HR_ROOMS_SEATS;
  hr_data_merge(data, incoming, given);

  g_autoptr(HrTerm) term = resolve(data);
  g_assert_cmpint(term->n_rooms, ==, 4);
  g_assert_cmpint(term->rooms[1].seats, ==, 99);
  g_assert_cmpstr(cell(data, HR_SHEET_ROOMS, 1, HR_ROOMS_KIND), ==, "Theory");
  g_assert_false(term->people[0].wishes.has_preferred);
  g_assert_cmphex(term->people[1].wishes.avoid[1], ==, 0x1f);
  g_assert_cmpint(term->courses[0].classes.n, ==, 3);
  g_assert_cmpstr(find_row(data, HR_SHEET_COURSES, "X")->cells[HR_COURSES_CURRICULUM], ==,
                  "First; Second");
}

static void a_repeat_within_an_import_is_still_refused(void)
{
  static const char *const repeats[] = {"teachers: Ada | ada",
                                        "courses: X,,First,Theory,2 | X,,Second,Theory,3"};

  for (gsize i = 0; i < G_N_ELEMENTS(repeats); i++) {
    g_autoptr(HrData) data = data_from(DEPARTMENT);
    g_autoptr(HrData) incoming = data_from(repeats[i]);
    g_autoptr(GError) error = NULL;

    hr_data_merge(data, incoming, NULL);
    g_assert_null(hr_term_from_data(data, NULL, &error));
    assert_says(error->message, "listed twice");
  }
}

static void default_rules_give_way_to_imported_ones(void)
{
  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(HrData) objectives = data_from("objectives: Own,least");

  g_assert_true(hr_data_add_default_rules(data));
  g_assert_false(hr_data_add_default_rules(data));
  hr_data_merge(data, objectives, NULL);

  g_autoptr(HrTerm) term = resolve(data);
  g_assert_cmpint(term->n_objectives, ==, 1);
}

static void setting_a_pin_leaves_the_others_alone(void)
{
  g_autoptr(HrData) data = data_from(DEPARTMENT "pins: math,a,,,,Mon,09:00 | MATH,A,,,,Tue,09:00");
  g_autoptr(HrTerm) before = resolve(data);
  g_autoptr(HrTimetable) pins = hr_timetable_new(before, NULL);
  int first = class_of(before, "MATH", "A", 1);

  pins->places[first + 1] = before->classes[first + 1].pin;
  pins->places[first + 2] = (HrPlace){HR_NONE, 1};
  hr_data_set_places(data, HR_SHEET_PINS, before, pins->places);

  g_autoptr(HrTerm) after = resolve(data);
  g_assert_null(after->classes[first].pin_row);
  g_assert_cmpint(after->classes[first + 1].pin.start, ==, place_of(after, "Tue", 9, "").start);
  g_assert_cmpint(after->classes[first + 2].pin.start, ==, HR_NONE);
  g_assert_cmpint(after->classes[first + 2].pin.room, ==, 1);
}

static void the_fingerprint_tells_problems_apart(void)
{
  static const char *const texts[] = {
      "rooms: A | B\nobjectives: X,least | Y,least",
      "settings: Heading,Hello\nrooms: B | A\nobjectives: X,least | Y,least",
      "rooms: A | B\nobjectives: Y,least | X,least",
      "rooms: A,B\nobjectives: X,least | Y,least",
  };
  g_autoptr(HrData) first = data_from(texts[0]);
  g_autofree char *expected = hr_data_fingerprint(first);

  for (gsize i = 1; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(HrData) data = data_from(texts[i]);
    g_autofree char *fingerprint = hr_data_fingerprint(data);

    g_assert_cmpint(strcmp(fingerprint, expected) == 0, ==, i == 1);
  }
}

static void names_are_listed_for_drop_downs(void)
{
  g_autoptr(HrData) data = data_from(RICH "teachers: B");
  g_auto(GStrv) days = hr_data_names(data, HR_NAMES_DAY);
  g_auto(GStrv) students = hr_data_names(data, HR_NAMES_STUDENTS);
  g_auto(GStrv) kinds = hr_data_names(data, HR_NAMES_KIND);
  g_auto(GStrv) scopes = hr_data_names(data, HR_NAMES_SCOPE);

  g_assert_cmpstrv(days, ((const char *[]){"Mon", "Tue", "Wed", NULL}));
  g_assert_cmpstrv(students, ((const char *[]){"A", "A1", "A2", "B", NULL}));
  g_assert_cmpstrv(kinds, ((const char *[]){"Lab", "Theory", NULL}));
  g_assert_true(g_strv_contains((const char *const *)scopes, "teacher:B"));
  g_assert_true(g_strv_contains((const char *const *)scopes, "Trip"));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(renaming_everything_keeps_the_term_and_its_timetable);
  ADD_TEST(a_timetable_follows_names_and_loses_what_is_gone);
  ADD_TEST(deleting_any_row_leaves_a_term_that_resolves);
  ADD_TEST(deleting_says_what_goes_and_widens_nothing);
  ADD_TEST(taking_a_group_out_drops_what_stood_on_it);
  ADD_TEST(importing_again_changes_nothing);
  ADD_TEST(an_import_updates_adds_and_replaces);
  ADD_TEST(a_repeat_within_an_import_is_still_refused);
  ADD_TEST(default_rules_give_way_to_imported_ones);
  ADD_TEST(setting_a_pin_leaves_the_others_alone);
  ADD_TEST(the_fingerprint_tells_problems_apart);
  ADD_TEST(names_are_listed_for_drop_downs);
  return g_test_run();
}
