/* Edits of a term with slots, suites, travel and cross-listed courses. */
#include "edits.h"

/* Bob's "Mon" is Monday only while a slot calls it so. */
#define TERM                                                                                      \
  "slots: MW 9,Short,Monday; Wednesday,09:00,09:50 | MW 10,Short,Monday; Wednesday,10:00,10:50 |" \
  " A,Long,Tuesday,09:00,10:15 | A,Long,Friday,11:00,12:15\n"                                     \
  "rooms: R1,Theory,50,,North | R2,Theory,30,,South | R3,Theory,30,,South | Barn,,9,,Barn\n"      \
  "suites: Pair,R1 | Pair,R2; R3\n"                                                               \
  "travel: North,South,20 | R1,R3,5 | Barn,North,30\n"                                            \
  "teachers: Ada | Bob\n"                                                                         \
  "preferences: Ada,Friday,09:00,11:00,avoid | Bob,Mon,,,avoid\n"                                 \
  "sections: S,First,20\n"                                                                        \
  "patterns: Theory,3,,,section,Short\n"                                                          \
  "courses: MATH,,First,Theory,3,,,STAT | ART,,First,Theory,3\n"                                  \
  "parts: ART,Talk,Theory,,,,Pair,,,,A | MATH,Main,Theory\n"                                      \
  "teaching: STAT,S,Ada,Main\n"                                                                   \
  "pins: MATH,S,,,,Wednesday,09:00 | ART,S,,,,,,R1; R2,A\n"                                       \
  "rules: preferred slots,classes,,,must,,,,,,,,MW 9; Long\n"                                     \
  "slots: M 14,,Mon,14:00,15:00\n"

static void assert_resolves(const HrData *data)
{
  hr_term_unref(resolve(data));
}

static void renaming_follows_slots_sets_suites_and_places(void)
{
  g_autoptr(HrData) data = data_from(TERM);

  change(data, HR_SHEET_SLOTS, "A, Tuesday, 09:00", HR_SLOTS_SLOT, "B");
  change(data, HR_SHEET_SUITES, "Pair, R1", HR_SUITES_SUITE, "Both");
  change(data, HR_SHEET_ROOMS, "R1", HR_ROOMS_ROOM, "Hall");
  change(data, HR_SHEET_ROOMS, "Barn", HR_ROOMS_ROOM, "Loft");
  change(data, HR_SHEET_ROOMS, "R2", HR_ROOMS_CAMPUS, "Quay");
  g_assert_cmpstr(cell(data, HR_SHEET_TRAVEL, 0, HR_TRAVEL_TO), ==, "South");
  change(data, HR_SHEET_ROOMS, "R3", HR_ROOMS_CAMPUS, "Quay");
  change(data, HR_SHEET_SLOTS, "MW 9, Monday; Wednesday, 09:00", HR_SLOTS_SET, "Brief");
  change(data, HR_SHEET_SLOTS, "MW 10, Monday; Wednesday, 10:00", HR_SLOTS_SET, "Brief");
  change(data, HR_SHEET_PARTS, "MATH, Main", HR_PARTS_PART, "Lecture");

  assert_resolves(data);
  g_assert_cmpstr(cell(data, HR_SHEET_SLOTS, 3, HR_SLOTS_SLOT), ==, "B");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 1, HR_PINS_SLOT), ==, "B");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 1, HR_PINS_ROOM), ==, "Hall; R2");
  g_assert_cmpstr(cell(data, HR_SHEET_PARTS, 0, HR_PARTS_ROOMS), ==, "Both");
  g_assert_cmpstr(cell(data, HR_SHEET_TRAVEL, 0, HR_TRAVEL_TO), ==, "Quay");
  g_assert_cmpstr(cell(data, HR_SHEET_TRAVEL, 1, HR_TRAVEL_FROM), ==, "Hall");
  g_assert_cmpstr(cell(data, HR_SHEET_TRAVEL, 2, HR_TRAVEL_FROM), ==, "Barn");
  g_assert_cmpstr(cell(data, HR_SHEET_PATTERNS, 0, HR_PATTERNS_SLOTS), ==, "Brief");
  g_assert_cmpstr(cell(data, HR_SHEET_TEACHING, 0, HR_TEACHING_PART), ==, "Lecture");
}

static void what_stood_on_another_code_stays_with_its_course(void)
{
  g_autoptr(HrData) data = data_from(TERM);

  change(data, HR_SHEET_COURSES, "MATH", HR_COURSES_ALSO_CALLED, "");
  g_assert_cmpstr(cell(data, HR_SHEET_TEACHING, 0, HR_TEACHING_COURSE), ==, "MATH");
}

static void a_pin_moves_with_its_slot_and_not_with_a_period(void)
{
  g_autoptr(HrData) data = data_from(TERM "week: Wednesday,09:00,10:00 | Wednesday,10:00,11:00\n");

  change(data, HR_SHEET_WEEK, "Wednesday, 09:00", HR_WEEK_START, "08:30");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_START), ==, "09:00");
  change(data, HR_SHEET_SLOTS, "MW 9, Monday; Wednesday, 09:00", HR_SLOTS_START, "08:30");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_START), ==, "08:30");
  g_free(remove_row(data, HR_SHEET_WEEK, "Wednesday, 08:30"));
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_START), ==, "08:30");
  change(data, HR_SHEET_SLOTS, "MW 9, Monday; Wednesday, 08:30", HR_SLOTS_DAY, "Tuesday");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_DAY), ==, "Tuesday");
  assert_resolves(data);
}

static void deleting_any_row_leaves_a_term_that_resolves(void)
{
  g_autoptr(HrData) alone = data_from(TERM);
  g_autoptr(HrData) mixed =
      data_from(TERM "week: Day 1,09:00,10:00,,,Thursday | Friday,08:00,09:00\n"
                     "slots: D,Long,Day 1,12:00,13:00\n");

  assert_survives_deleting(alone);
  assert_survives_deleting(mixed);
}

static void deleting_takes_what_stood_on_it_and_no_more(void)
{
  g_autoptr(HrData) data = data_from(TERM);
  g_autofree char *slot = remove_row(data, HR_SHEET_SLOTS, "MW 9, Monday; Wednesday, 09:00");
  g_autofree char *alias = remove_row(data, HR_SHEET_SLOTS, "M 14, Mon, 14:00");
  g_autofree char *room = remove_row(data, HR_SHEET_ROOMS, "R1");

  assert_says(slot, "Pins: 1 entry is deleted");
  g_assert_cmpstr(cell(data, HR_SHEET_RULES, 0, HR_RULES_SLOTS), ==, "Long");
  assert_says(alias, "Preferences: 1 entry is changed");
  g_assert_cmpstr(cell(data, HR_SHEET_PREFERENCES, 1, HR_PREFERENCES_DAY), ==, "Monday");
  assert_says(room, "Travel: 3 entries are deleted");
  assert_says(room, "Suites: 1 entry is deleted");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_ROOM), ==, "R2");
  g_free(remove_row(data, HR_SHEET_ROOMS, "R2"));
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_SLOT), ==, "A");
  g_free(remove_row(data, HR_SHEET_ROOMS, "R3"));
  g_assert_cmpstr(cell(data, HR_SHEET_PARTS, 0, HR_PARTS_ROOMS), ==, "");
}

static void importing_again_changes_nothing(void)
{
  g_autoptr(HrData) data = data_from(TERM "holidays: 2030-11-04,2030-11-08,Recess\n");
  g_autoptr(HrData) again = data_from(TERM "holidays: 2030-11-04,2030-11-08,Recess\n");
  g_autoptr(HrData) before = hr_data_copy(data);

  hr_data_merge(data, again, NULL);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_assert_cmpint(hr_data_count(data, sheet), ==, hr_data_count(before, sheet));
    for (int i = 0; i < hr_data_count(data, sheet); i++) {
      g_assert_true(hr_row_equal(hr_data_row(data, sheet, i), hr_data_row(before, sheet, i)));
      g_assert_cmpint(hr_data_row(data, sheet, i)->id, ==, hr_data_row(before, sheet, i)->id);
    }
  }
}

static void an_imported_slot_or_suite_replaces_all_its_rows(void)
{
  g_autoptr(HrData) data = data_from(TERM "holidays: 2030-11-04,2030-11-08,Recess\n");
  g_autoptr(HrData) incoming =
      data_from("slots: A,,Friday,13:00,14:15 | MW 9,,Monday; Wednesday,09:05,09:55\n"
                "suites: Pair,R1 | Pair,R2\ntravel: South,North,25\nteaching: MATH,S,Bob,Main\n"
                "holidays: 2030-11-04,2030-11-06,Break\n");
  guint32 given[HR_N_SHEETS];

  memset(given, 0xff, sizeof given);
  given[HR_SHEET_SLOTS] &= ~(1U << HR_SLOTS_SET);
  hr_data_merge(data, incoming, given);

  g_autoptr(HrTerm) term = resolve(data);
  const HrSlot *slot = &term->slots[hr_term_find_slot(term, "A")];
  g_assert_cmpint(slot->n_meetings, ==, 1);
  g_assert_cmpint(slot->meetings[0].start, ==, 13 * 60);
  g_assert_cmpstr(slot->row->cells[HR_SLOTS_SET], ==, "Long");
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_START), ==, "09:05");
  g_assert_cmpint(term->suites[0].n_lists, ==, 2);
  g_assert_cmpint(hr_data_count(data, HR_SHEET_TRAVEL), ==, 3);
  g_assert_cmpint(hr_term_travel_minutes(term, 0, 1), ==, 25);
  g_assert_cmpint(hr_data_count(data, HR_SHEET_TEACHING), ==, 1);
  g_assert_cmpint(hr_data_count(term->data, HR_SHEET_HOLIDAYS), ==, 1);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(renaming_follows_slots_sets_suites_and_places);
  ADD_TEST(what_stood_on_another_code_stays_with_its_course);
  ADD_TEST(a_pin_moves_with_its_slot_and_not_with_a_period);
  ADD_TEST(deleting_any_row_leaves_a_term_that_resolves);
  ADD_TEST(deleting_takes_what_stood_on_it_and_no_more);
  ADD_TEST(importing_again_changes_nothing);
  ADD_TEST(an_imported_slot_or_suite_replaces_all_its_rows);
  return g_test_run();
}
