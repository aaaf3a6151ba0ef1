#include "fixture.h"

#include "diagnose/check.h"
#include "methods/solve.h"
#include "model/sheets/templates.h"

#define STEPS 400000

static void assert_offers_a_choice(const HrTerm *term)
{
  g_autoptr(GPtrArray) notes = hr_check(term);
  g_autofree char *obstacles = notes_text(notes, HR_NOTE_OBSTACLE);
  g_autofree char *warnings = notes_text(term->notes, HR_NOTE_WARNING);
  g_autoptr(HrFront) front =
      hr_solve(term, &(HrSolveOptions){.steps = STEPS, .seed = 1, .threads = 2}, NULL, NULL);

  g_assert_cmpstr(obstacles, ==, "");
  g_assert_cmpstr(warnings, ==, "");
  g_assert_true(hr_front_has_valid(front));
  g_assert_cmpint(front->points->len, >, 1);
}

static void the_example_offers_a_choice(void)
{
  g_autoptr(HrData) data = hr_example_load();
  g_autoptr(HrTerm) term = resolve(data);

  assert_offers_a_choice(term);
}

static void a_template_offers_a_choice(gconstpointer name)
{
  g_autoptr(HrData) data = hr_template_load(name, TRUE);
  g_autoptr(HrTerm) term = resolve(data);

  assert_offers_a_choice(term);
}

static void a_bare_template_has_ways_and_no_names(void)
{
  for (int i = 0; i < hr_templates_count(); i++) {
    g_autoptr(HrData) data = hr_template_load(hr_templates_get(i)->name, FALSE);
    g_autoptr(HrTerm) term = resolve(data);

    g_assert_cmpint(term->n_starts, >, 0);
    g_assert_cmpint(term->n_rules, >, 0);
    g_assert_cmpint(term->n_objectives, >, 1);
    g_assert_cmpint(term->n_people + term->n_rooms + term->n_courses, ==, 0);
    g_assert_cmpint(term->notes->len, ==, 1);
    g_assert_cmpint(hr_data_has_default_rules(data), ==, i == 0);
  }
}

static void the_two_campuses_have_the_size_of_their_paper(void)
{
  g_autoptr(HrData) data = hr_template_load("shifts", TRUE);
  g_autoptr(HrTerm) term = resolve(data);

  g_assert_cmpint(term->n_classes, ==, 716);
  g_assert_cmpint(term->n_teachers, ==, 108);
  g_assert_cmpint(term->n_rooms, ==, 29);
  g_assert_cmpint(term->n_campuses, ==, 2);
}

static void a_bare_template_keeps_slots_and_weeks_but_no_dates(void)
{
  g_autoptr(HrData) college = hr_template_load("college", FALSE);
  g_autoptr(HrData) faculty = hr_template_load("faculty", FALSE);

  g_assert_cmpint(hr_data_count(college, HR_SHEET_SLOTS), ==, 30);
  g_assert_cmpstr(hr_data_setting(faculty, "weeks"), ==, "12");
  g_assert_cmpstr(hr_data_setting(faculty, "first day"), ==, "");
  g_assert_cmpint(hr_data_count(faculty, HR_SHEET_HOLIDAYS), ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(a_bare_template_has_ways_and_no_names);
  ADD_TEST(a_bare_template_keeps_slots_and_weeks_but_no_dates);
  ADD_TEST(the_two_campuses_have_the_size_of_their_paper);
  ADD_TEST(the_example_offers_a_choice);
  for (int i = 0; i < hr_templates_count(); i++) {
    const char *name = hr_templates_get(i)->name;
    g_autofree char *path = g_strconcat("/a_template_offers_a_choice/", name, NULL);

    g_test_add_data_func(path, name, a_template_offers_a_choice);
  }
  return g_test_run();
}
