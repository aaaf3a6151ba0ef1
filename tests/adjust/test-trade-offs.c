#include "adjust/trade-offs.h"

#include "../model/fixture.h"

#define DAYS \
  "objectives: Days,least | Mixed,least\nrules: days present,teachers,,,count,1,Days | days present,teachers,,,count,2,Mixed | days present,groups,,,count,1,Mixed\n"

static void a_total_is_shared_among_those_whom_it_is_about(void)
{
  g_autoptr(HrTerm) term = term_from(DEPARTMENT DAYS "teachers: Idle");

  g_assert_cmpfloat(hr_measure_of(term, 0).per, ==, 3);
  g_assert_cmpstr(hr_measure_of(term, 0).unit, ==, "free periods a week for a student");
  g_assert_cmpfloat(hr_measure_of(term, 1).per, ==, 3);
  g_assert_cmpstr(hr_measure_of(term, 1).unit, ==, "days a week for a teacher");
  g_assert_cmpfloat(hr_measure_of(term, 2).per, ==, 1);
  g_assert_cmpstr(hr_measure_of(term, 2).unit, ==, "penalty points");
}

static void the_picks_favour_one_objective_without_going_to_its_extreme(void)
{
  static const int values[][2] = {{0, 300}, {3, 120}, {60, 60}, {120, 3}, {300, 0}};
  g_autoptr(HrTerm) term = term_from(DEPARTMENT DAYS);
  g_autoptr(HrTimetable) empty = hr_timetable_new(term, NULL);
  g_autoptr(HrFront) front = hr_front_new(term);

  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    g_ptr_array_add(front->points,
                    hr_point_new(empty, &(HrTotals){.values = {values[i][0] * HR_VALUE_ONE,
                                                               values[i][1] * HR_VALUE_ONE}}));

  g_autoptr(GArray) picks = hr_picks_new(front);
  const HrPick *at = &g_array_index(picks, HrPick, 0);

  g_assert_cmpint(picks->len, ==, 3);
  g_assert_true(at[0].point == 2 && at[1].point == 1 && at[2].point == 3);
  g_assert_cmpstr(at[1].title, ==, "Better for students");
  g_assert_cmpstr(at[1].text, ==, "Gaps 1 instead of 20, but Days 40 instead of 20.");
}

static void whoever_saves_a_day_gains(void)
{
  g_autoptr(HrTerm) term = term_from(DEPARTMENT);
  g_autoptr(HrTimetable) from = hr_timetable_new(term, NULL);

  from->places[class_of(term, "MATH", "B", 1)] = place_of(term, "Mon", 9, "R1");
  from->places[class_of(term, "PHYS", "B", 1)] = place_of(term, "Tue", 9, "R1");
  from->places[class_of(term, "PHYS", "A", 1)] = place_of(term, "Tue", 10, "R1");

  g_autoptr(HrTimetable) to = hr_timetable_new(term, from->places);

  to->places[class_of(term, "PHYS", "B", 1)] = place_of(term, "Mon", 10, "R1");

  g_autoptr(GArray) gains = hr_gains_new(from, to);
  const HrGain *at = &g_array_index(gains, HrGain, 0);

  g_assert_cmpint(gains->len, ==, 2);
  g_assert_true(at[0].person == hr_term_find_group(term, "B") && at[0].gain > 0);
  g_assert_cmpstr(at[0].text, ==, "Days: 1 instead of 2.");
  g_assert_true(at[1].person == hr_term_find_teacher(term, "Bob") && at[1].gain < 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(a_total_is_shared_among_those_whom_it_is_about);
  ADD_TEST(the_picks_favour_one_objective_without_going_to_its_extreme);
  ADD_TEST(whoever_saves_a_day_gains);
  return g_test_run();
}
