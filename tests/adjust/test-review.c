#include "../support/terms.h"
#include "adjust/firm.h"
#include "adjust/review.h"
#include "base/text.h"
#include "model/sheets/templates.h"
#include "rules/score.h"

#define N_PERIODS 10

/* A week of three days from 08:00, with rooms of 5, 30 and 60 seats, and the default rules. */
static HrData *small_data(void)
{
  HrData *data = hr_data_new();

  hr_test_add_week(data, 3, N_PERIODS);
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "Cell", "", "5");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "Room", "", "30");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "Hall", "", "60");
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Ada");
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Bo");
  hr_data_add_default_rules(data);
  return data;
}

static void add_class(HrData *data, const char *course, const char *teacher, const char *size)
{
  g_autofree char *name = g_strdup_printf("c%d", hr_data_count(data, HR_SHEET_CLASSES));
  gboolean known = FALSE;

  for (int i = 0; i < hr_data_count(data, HR_SHEET_COURSES); i++)
    known |= g_str_equal(hr_data_row(data, HR_SHEET_COURSES, i)->cells[0], course);
  if (!known)
    HR_DATA_ADD(data, HR_SHEET_COURSES, course);
  HR_DATA_ADD(data, HR_SHEET_CLASSES, name,
              course, [HR_CLASSES_TEACHERS] = teacher, [HR_CLASSES_SIZE] = size);
}

/* Each word is a class of Ada's with 22 students: its course, day, period and room. */
static HrTimetable *timetable_of(HrData *data, const char *plan)
{
  g_auto(GStrv) words = g_strsplit(plan, " ", -1);

  for (int i = 0; words[i] != NULL; i++)
    add_class(data, (char[]){words[i][0], '\0'}, "Ada", "22");

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  HrTimetable *timetable = hr_timetable_new(term, NULL);
  for (int i = 0; words[i] != NULL; i++)
    timetable->places[i] = (HrPlace){(gint16)((words[i][1] - '0') * N_PERIODS + words[i][2] - '0'),
                                     (gint16)(words[i][3] - '0')};
  return timetable;
}

static char *list_faults(const GPtrArray *review)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < review->len; i++) {
    const HrFinding *finding = review->pdata[i];

    g_string_append_printf(text, "%s%s %d", i > 0 ? ", " : "", finding->fault, finding->count);
  }
  return g_string_free(text, FALSE);
}

static void test_faults(void)
{
  static const char *const cases[][2] = {
      {"A001 B011", ""},
      {"A000 B011", "overfull 1"},
      {"A001 A011", "twice-a-day 1"},
      {"A001 B101 C111", "single-class 1"},
      {"A001 A101", ""}, /* one course cannot share its days */
      {"A031 B041 C051 D061", "no-lunch 1"},
      {"A001 B011 C021 D031", ""},
      {"A001 B011 C021 D031 E041", "long-run 1"},
      {"A001 B031", ""},
      {"A001 B041", "long-gap 1"},
      {"A001 A102", ""},
      {"A000 A101 A202", "overfull 1, scattered 1"},
      {"A000 A011 A021 B101", "overfull 1, twice-a-day 1, single-class 1"},
  };

  /* With a slot, the same week is judged by the clock. */
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    g_autoptr(HrData) data = small_data();

    if (i % 2 == 1)
      HR_DATA_ADD(data, HR_SHEET_SLOTS, "Late", "",
                  hr_data_row(data, HR_SHEET_WEEK, 0)->cells[HR_WEEK_DAY], "19:00", "20:15");

    g_autoptr(HrTimetable) timetable = timetable_of(data, cases[i / 2][0]);
    g_autoptr(GPtrArray) review = hr_review_new(timetable);
    g_autofree char *faults = list_faults(review);
    g_assert_cmpstr(faults, ==, cases[i / 2][1]);
  }
}

static void test_names(void)
{
  g_autoptr(HrData) data = small_data();

  HR_DATA_ADD(data, HR_SHEET_CLASSES,
              "Talk", [HR_CLASSES_TEACHERS] = "Bo", [HR_CLASSES_SIZE] = "90");
  add_class(data, "A", "Ada", "22");
  add_class(data, "B", "Ada", "22");

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, (HrPlace[]){{10, 2}, {0, 1}, {8, 1}});
  g_autoptr(GPtrArray) review = hr_review_new(timetable);
  g_autofree char *faults = list_faults(review);
  const HrFinding *const *findings = (const HrFinding *const *)review->pdata;

  g_assert_cmpstr(faults, ==, "overfull 1, long-gap 1, most-waiting 7");
  g_assert_cmpstr(
      findings[0]->detail, ==,
      "Talk has too few seats in Hall: 60 instead of 90. 1 class has no room of its kind that is large enough.");
  g_assert_null(findings[0]->wish);
  g_assert_true(g_str_has_prefix(findings[1]->detail, "Ada (Mon"));
  g_assert_cmpstr(findings[2]->text, ==, "Ada is far worse off than the others.");
  g_assert_cmpstr(findings[2]->wish->cells[HR_RULES_FOR], ==, "Ada");
}

static void test_wish(void)
{
  g_autoptr(HrData) data = small_data();
  g_autoptr(HrTimetable) before = timetable_of(data, "A031 B041 C051 D061");
  g_autoptr(GPtrArray) review = hr_review_new(before);
  const HrFinding *lunch = review->pdata[0];
  int n = hr_data_count(data, HR_SHEET_RULES);

  g_assert_false(hr_data_has_wish(data, lunch));
  hr_data_add_wish(data, lunch);
  g_assert_true(hr_data_has_wish(data, lunch));
  hr_data_add_wish(data, lunch);
  g_assert_cmpint(hr_data_count(data, HR_SHEET_RULES), ==, n + 1);
  g_assert_cmpstr(hr_data_row(data, HR_SHEET_RULES, n)->cells[HR_RULES_WEIGHT], ==, "15");

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_assert_cmpint(hr_notes_count(term->notes, HR_NOTE_WARNING), ==, 0);

  g_autoptr(HrTimetable) after =
      hr_timetable_new(term, (HrPlace[]){{0, 1}, {1, 1}, {10, 1}, {11, 1}});
  g_autoptr(GPtrArray) again = hr_review_new(after);
  g_auto(GStrv) outcome = hr_review_describe_outcome(before, lunch, after, again);
  g_assert_cmpstrv(outcome, ((const char *[]){"That is now mended.",
                                              "What it cost: Teacher days from 1 to 2.", NULL}));
}

static HrFront *solve(const HrData *data, gint64 steps)
{
  g_autoptr(HrTerm) term = hr_test_resolve(data);
  HrFront *front =
      hr_solve_firmly(term, &(HrSolveOptions){.steps = steps, .seed = 1, .threads = 2}, NULL, NULL);

  g_assert_true(hr_front_has_valid(front));
  for (guint i = 0; i < front->points->len; i++) {
    const HrPoint *point = front->points->pdata[i];
    HrTotals totals = hr_score_totals(point->timetable);

    g_assert_true(point->timetable->term == term && hr_totals_valid(&totals));
    g_assert_cmpmem(totals.values, sizeof totals.values, point->totals.values,
                    sizeof totals.values);
  }
  return front;
}

/* The most that any point of the front has. */
static int count_worst(const HrFront *front, const char *fault)
{
  int worst = 0;

  for (guint i = 0; i < front->points->len; i++) {
    g_autoptr(GPtrArray) review =
        hr_review_new(((const HrPoint *)front->points->pdata[i])->timetable);

    for (guint f = 0; f < review->len; f++)
      if (g_str_equal(((const HrFinding *)review->pdata[f])->fault, fault))
        worst = MAX(worst, ((const HrFinding *)review->pdata[f])->count);
  }
  return worst;
}

static void test_firm_rules_hold(void)
{
  g_autoptr(HrData) data = hr_template_load("compact", TRUE);

  HR_DATA_ADD(data, HR_SHEET_ROOMS, "Cupboard", "Lab", "5");

  g_autoptr(HrFront) front = solve(data, 300000);
  g_assert_cmpint(front->points->len, >, 1);
  g_assert_cmpint(count_worst(front, "overfull"), ==, 0);
  g_assert_cmpint(count_worst(front, "twice-a-day"), ==, 0);
  g_assert_cmpint(count_worst(front, "long-run"), ==, 0);
}

/* The hall has 30 periods for 32 classes, and Ada's course has four meetings in three days. */
static void test_firm_rules_give_way(void)
{
  g_autoptr(HrData) data = small_data();

  for (int i = 0; i < 32; i++)
    HR_DATA_ADD(
        data, HR_SHEET_CLASSES,
        (char[]){'L', (char)('a' + i / 8), (char)('a' + i % 8), '\0'}, [HR_CLASSES_SIZE] = "50");
  for (int i = 0; i < 4; i++)
    add_class(data, "A", "Ada", "22");
  for (int i = 0; i < 6; i++)
    add_class(data, (char[]){(char)('B' + i), '\0'}, "Bo", "22");

  g_autoptr(HrFront) front = solve(data, 200000);
  g_assert_cmpint(count_worst(front, "overfull"), ==, 2);
  g_assert_cmpint(count_worst(front, "long-run"), ==, 0);
}

static void test_earlier_defaults(void)
{
  g_autoptr(HrData) data = hr_template_load("compact", FALSE);

  hr_data_clear(data, HR_SHEET_RULES);
  HR_DATA_ADD(data, HR_SHEET_RULES, "free periods between classes", "groups", "", "", "count", "1",
              "Student gaps");
  HR_DATA_ADD(data, HR_SHEET_RULES, "days present", "teachers", "", "", "count", "1",
              "Teacher days");
  HR_DATA_ADD(data, HR_SHEET_RULES, "class outside preferred times", "teachers", "", "", "count",
              "1", "Unmet wishes");
  HR_DATA_ADD(data, HR_SHEET_RULES, "class in avoided times", "teachers", "", "", "count", "1",
              "Unmet wishes");
  HR_DATA_ADD(data, HR_SHEET_RULES, "enough seats", "classes", "", "", "count", "5",
              "Unmet wishes");
  g_assert_false(hr_data_has_default_rules(data));
  HR_DATA_ADD(data, HR_SHEET_RULES, "max meetings per day", "classes", "", "1", "count", "1",
              "Unmet wishes");
  g_assert_true(hr_data_has_default_rules(data));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/review/each-fault-is-found-from-its-threshold-on", test_faults);
  g_test_add_func("/review/findings-name-who-is-hurt", test_names);
  g_test_add_func("/review/a-wish-is-added-once-and-its-cost-is-told", test_wish);
  g_test_add_func("/firm/no-point-breaks-a-rule-that-can-be-kept", test_firm_rules_hold);
  g_test_add_func("/firm/a-rule-gives-way-no-further-than-it-must", test_firm_rules_give_way);
  g_test_add_func("/firm/the-default-rules-of-release-1-are-still-known", test_earlier_defaults);
  return g_test_run();
}
