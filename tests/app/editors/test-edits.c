/* What the data pages do to a term, without a screen. */
#include "adjust/windows.h"
#include "app/editors/changes.h"
#include "app/editors/offers.h"
#include "app/editors/view.h"
#include "app/editors/week-plan.h"
#include "model/sheets/edit.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"

#include "app/editors/slot-plan.h"
#include "app/editors/typed.h"
#include "rules/draft.h"
#include <string.h>

static HrTerm *resolve(const HrData *data)
{
  g_autoptr(GError) error = NULL;
  HrTerm *term = hr_term_from_data(data, NULL, &error);

  g_assert_no_error(error);
  return term;
}

static HrTerm *example(void)
{
  g_autoptr(HrData) data = hr_example_load();
  return resolve(data);
}

static int level_in(const HrTerm *term, const HrWishes *wishes, int p)
{
  const guint64 *masks[] = {wishes->preferred, wishes->avoid, wishes->unavailable};

  for (int level = HR_SHADE_PREFERRED; level <= HR_SHADE_UNAVAILABLE; level++)
    if (masks[level][term->periods[p].day] >> term->periods[p].index & 1)
      return level;
  return HR_SHADE_NEUTRAL;
}

static void test_painting(void)
{
  g_autoptr(GRand) chance = g_rand_new_with_seed(1);
  g_autoptr(HrTerm) term = example();

  for (int stroke = 0; stroke < 60; stroke++) {
    g_autoptr(HrTerm) before = term;
    g_autoptr(GPtrArray) owners = g_ptr_array_new();
    g_autoptr(GArray) periods = hr_ints_new();
    int level = g_rand_int_range(chance, HR_SHADE_NEUTRAL, HR_SHADE_MIXED);

    g_ptr_array_add(owners, (gpointer)before->people[0].row);
    g_ptr_array_add(owners, (gpointer)before->people[1].row);
    for (int p = 0; p < before->n_periods; p++)
      if (g_rand_int_range(chance, 0, 4) == 0)
        g_array_append_val(periods, p);

    g_autoptr(HrData) data = hr_windows_paint(before, before->data, owners, periods, level);
    term = resolve(data);
    g_autofree int *shown = hr_windows_read(term, term->data, owners);
    for (int p = 0; p < term->n_periods; p++) {
      gboolean painted = hr_indices_have((HrIndices){(int)periods->len, (int *)periods->data}, p);
      int now[3];

      if (*term->periods[p].blocked != '\0')
        continue;
      for (int t = 0; t < 3; t++) {
        now[t] = level_in(term, &term->people[t].wishes, p);
        g_assert_cmpint(now[t], ==,
                        painted && t < 2 ? level : level_in(before, &before->people[t].wishes, p));
      }
      g_assert_cmpint(shown[p], ==, now[0] == now[1] ? now[0] : HR_SHADE_MIXED);
    }
  }
}

static void test_times(void)
{
  static const char *const cells[][2] = {
      {"last period", "16:00-17:00"},
      {"Tuesday; Monday 08:00; Monday 09:00", "Monday 08:00-10:00; Tuesday"},
      {"", ""},
  };
  g_autoptr(HrTerm) term = example();

  for (gsize i = 0; i < G_N_ELEMENTS(cells); i++) {
    g_autofree gboolean *periods = hr_times_read(term, cells[i][0]);
    g_autofree char *cell = hr_times_write(term, periods);
    g_assert_cmpstr(cell, ==, cells[i][1]);
  }
}

static void test_typed_names(void)
{
  static const struct {
    HrSheet sheet;
    int column;
    const char *typed;
    const char *cell; /* or a piece of the error, after a ! */
  } cases[] = {
      {HR_SHEET_TEACHING, HR_TEACHING_TEACHERS, "hazel, bram", "Ada Hazeldale; Bram Ivelbrook"},
      {HR_SHEET_TEACHING, HR_TEACHING_TEACHERS, "jonah", "!fits several"},
      {HR_SHEET_TEACHING, HR_TEACHING_TEACHERS, "Ada Hazeldael", "!Did you mean “Ada Hazeldale”"},
      {HR_SHEET_TEACHING, HR_TEACHING_TEACHERS, ",", ""},
      {HR_SHEET_TEACHING, HR_TEACHING_ROOMS, "No room needed", "none"},
      {HR_SHEET_TEACHING, HR_TEACHING_ROOMS, "Online", "online"},
      {HR_SHEET_TEACHING, HR_TEACHING_WEEKS, "Odd weeks", "odd"},
      {HR_SHEET_TEACHING, HR_TEACHING_WEEKS, "1 - 7, 9", "1-7; 9"},
      {HR_SHEET_COURSES, HR_COURSES_CURRICULUM, "year 1, year 2", "Year 1; Year 2"},
      {HR_SHEET_COURSES, HR_COURSES_CURRICULUM, "Year 1, evening", "Year 1, evening"},
      {HR_SHEET_COURSES, HR_COURSES_KIND, "The", "The"},
      {HR_SHEET_TEACHERS, HR_TEACHERS_TEACHER, "ADA HAZELDALE", "ADA HAZELDALE"},
  };
  g_autoptr(HrTerm) term = example();

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_autofree char *cell = hr_cell_read(term, hr_data_row(term->data, cases[i].sheet, 0),
                                         cases[i].column, cases[i].typed, &error);

    if (cases[i].cell[0] == '!')
      g_assert_true(cell == NULL && strstr(error->message, cases[i].cell + 1) != NULL);
    else
      g_assert_cmpstr(cell, ==, cases[i].cell);
  }
}

static void test_duplicates(void)
{
  g_autoptr(HrTerm) before = example();
  g_autoptr(HrData) data = hr_data_copy(before->data);

  hr_data_duplicate(data, before->people[0].row);
  hr_data_duplicate(data, before->sections[0].row);
  hr_data_duplicate(data, before->courses[0].row);
  g_assert_cmpint(hr_data_duplicate(data, hr_data_row(data, HR_SHEET_PATTERNS, 0)), ==, 0);

  g_autoptr(HrTerm) term = resolve(data);
  const HrPerson *twin = &term->people[term->n_teachers - 1];
  g_assert_cmpstr(twin->name, ==, "Ada Hazeldale 2");
  for (int p = 0; p < term->n_periods; p++)
    g_assert_cmpint(level_in(term, &twin->wishes, p), ==,
                    level_in(term, &term->people[0].wishes, p));
  g_assert_cmpstr(term->sections[term->n_sections - 1].row->cells[HR_SECTIONS_GROUPS], ==,
                  "1A 2-1; 1A 2-2");
  g_assert_cmpstr(term->courses[term->n_courses - 1].name, ==, "CS106");
}

static void test_week_plan(void)
{
  g_autoptr(HrTerm) before = example();
  g_autoptr(HrWeekPlan) plan = hr_week_plan_new(before);
  g_autoptr(HrData) data = hr_data_copy(before->data);
  g_auto(GStrv) nothing = hr_week_plan_apply(plan, data);
  g_autofree char *was = hr_data_fingerprint(before->data);
  g_autofree char *is = hr_data_fingerprint(data);

  g_assert_null(nothing[0]);
  g_assert_cmpstr(is, ==, was);

  g_ptr_array_remove_index(plan->days, 0);
  plan->length = 50;
  plan->pause = 10;
  g_assert_true(hr_week_plan_check(plan, NULL));

  g_auto(GStrv) lost = hr_week_plan_apply(plan, data);
  g_autoptr(HrTerm) term = resolve(data);
  g_assert_true(g_str_has_prefix(lost[0], "Preferences: "));
  g_assert_cmpstr(term->days[0].name, ==, "Tuesday");
  g_assert_cmpint(term->periods[1].end, ==, 9 * 60 + 50);
  g_assert_cmpstr(term->periods[4].blocked, ==, "Lunch");

  plan->length = 90;
  g_assert_false(hr_week_plan_check(plan, NULL));
}

static void test_shared_teaching(void)
{
  g_autoptr(HrData) data = hr_example_load();

  hr_data_clear(data, HR_SHEET_TEACHING);
  HR_DATA_ADD(data, HR_SHEET_TEACHING, "CS101", "", "Ada Hazeldale");

  g_autoptr(HrTerm) before = resolve(data);
  g_autoptr(GPtrArray) lines = hr_lines_of(&hr_series_view, before);
  const HrLine *line = lines->pdata[1];
  g_autoptr(HrData) edited = hr_data_copy(data);
  hr_data_put(edited, hr_row_with(line->row, HR_TEACHING_TEACHERS, "Bram Ivelbrook"));

  g_autoptr(HrTerm) term = resolve(edited);
  g_autoptr(GPtrArray) after = hr_lines_of(&hr_series_view, term);
  for (int i = 0; i < 3; i++)
    g_assert_cmpstr(((HrLine *)after->pdata[i])->texts[4], ==,
                    i == 1 ? "Bram Ivelbrook" : "Ada Hazeldale");
  g_assert_cmpint(((HrLine *)after->pdata[1])->id, ==, line->id);
  g_assert_true(((HrLine *)after->pdata[3])->wanting);
}

static void test_new_rules(void)
{
  g_autoptr(HrTerm) term = example();

  for (int i = 0; i < hr_catalogue_count(); i++) {
    const HrRuleType *type = hr_catalogue_get(i);
    g_autoptr(HrData) data = hr_data_copy(term->data);

    HrRow *row = hr_rule_draft(type->name, NULL);

    hr_rule_complete(data, &row);
    hr_data_append(data, row);

    g_autoptr(HrTerm) with = hr_term_from_data(data, NULL, NULL);
    g_assert_cmpint(with == NULL, ==,
                    (type->flags & (HR_RULE_TAKES_ROOMS | HR_RULE_TAKES_SLOTS)) != 0);
  }
}

static void test_painting_spares_what_it_cannot_show(void)
{
  g_autoptr(HrData) data = hr_example_load();
  g_autoptr(GPtrArray) owners = g_ptr_array_new();
  g_autoptr(GArray) periods = hr_ints_new();
  const char *name = hr_data_row(data, HR_SHEET_TEACHERS, 0)->cells[0];

  hr_data_clear(data, HR_SHEET_PREFERENCES);
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, name, "Monday", "08:00", "09:00", "unavailable", "",
              "Senate");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, name, "Monday", "09:00", "10:00", "unavailable", "1-7");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, name, "Monday", "10:30", "11:15", "unavailable");

  g_autoptr(HrTerm) term = resolve(data);

  g_ptr_array_add(owners, (gpointer)term->people[0].row);
  g_array_append_vals(periods, (int[]){0, 1, 6}, 3);

  g_autoptr(HrData) painted = hr_windows_paint(term, data, owners, periods, HR_SHADE_AVOID);
  g_autofree int *before = hr_windows_read(term, data, owners);

  for (int i = 0; i < 3; i++)
    g_assert_true(hr_data_row(painted, HR_SHEET_PREFERENCES, i) ==
                  hr_data_row(data, HR_SHEET_PREFERENCES, i));
  g_assert_cmpint(hr_data_count(painted, HR_SHEET_PREFERENCES), ==, 5);
  g_assert_cmpint(before[1], ==, HR_SHADE_MIXED);
  g_assert_cmpint(before[3], ==, HR_SHADE_UNAVAILABLE);
}

static void test_slot_plan(void)
{
  g_autoptr(HrData) data = hr_data_new();
  HrSlotPlan plan = {
      "Three hours", (const char *[]){"Tuesday", "Thursday", NULL}, FALSE, 75, 15, 8 * 60,
      12 * 60 + 15};

  g_assert_cmpint(hr_slot_plan_apply(&plan, data), ==, 3);
  plan.set = "Seminars";
  g_assert_cmpint(hr_slot_plan_apply(&plan, data), ==, 3);
  plan.on_each = TRUE;
  g_assert_cmpint(hr_slot_plan_apply(&plan, data), ==, 6);

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTerm) week = hr_marking_week_new(term);

  g_assert_cmpint(term->n_slots, ==, 9);
  g_assert_cmpstr(term->slots[1].name, ==, "Tue Thu 09:30-10:45");
  g_assert_cmpstr(term->slots[1].row->cells[HR_SLOTS_SET], ==, "Three hours; Seminars");
  g_assert_cmpint(week->n_periods, ==, 2 * 9);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/editors/painting-changes-just-those-periods-of-those-owners", test_painting);
  g_test_add_func("/editors/marked-times-are-written-in-the-fewest-words", test_times);
  g_test_add_func("/editors/a-typed-name-is-completed-or-explained", test_typed_names);
  g_test_add_func("/editors/a-duplicate-gets-the-next-name-and-the-same-times", test_duplicates);
  g_test_add_func("/editors/a-new-week-keeps-blocks-and-says-what-is-lost", test_week_plan);
  g_test_add_func("/editors/a-class-gets-its-own-teacher-out-of-a-shared-row",
                  test_shared_teaching);
  g_test_add_func("/editors/a-new-rule-is-complete-unless-it-needs-rooms-or-slots", test_new_rules);
  g_test_add_func("/editors/painting-spares-reasons-weeks-and-odd-minutes",
                  test_painting_spares_what_it_cannot_show);
  g_test_add_func("/editors/usual-slots-follow-from-days-and-minutes", test_slot_plan);
  return g_test_run();
}
