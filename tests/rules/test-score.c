/* The scorer against the independent judge of terms in sheets, where that is at hand. */
#include "../support/paths.h"
#include "../support/scratch.h"
#include "base/random.h"
#include "formats/import/assistant.h"
#include "formats/sheets/sheets.h"
#include "formats/sheets/timetable-table.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#include <json-glib/json-glib.h>

/* The judge knows a must by its name and its kind. */
static gint64 our_amount(const HrTerm *term, const HrScore *score, const char *key)
{
  gint64 amount = 0;

  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];
    const char *kind =
        violation->rule != HR_NONE ? term->rules[violation->rule].row->cells[HR_RULES_KIND] : "";
    g_autofree char *name = g_strstrip(g_strjoin(" ", violation->name, kind, NULL));

    if (violation->strength == HR_STRENGTH_MUST && g_str_equal(name, key))
      amount += violation->amount;
  }
  return amount / HR_ONE;
}

static void compare(const HrTimetable *timetable, const char *judge, const char *folder,
                    const char *table)
{
  const HrTerm *term = timetable->term;
  const char *argv[] = {"python3", "-B", judge, folder, table, NULL};
  g_autoptr(HrScore) score = hr_score_new(timetable);
  g_autofree char *output = NULL;

  g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output,
                             NULL, NULL, NULL));
  g_test_message("%s", output);

  g_autoptr(JsonNode) root = json_from_string(output, NULL);
  JsonObject *verdict = json_node_get_object(root);
  JsonObject *values = json_object_get_object_member(verdict, "objectives");
  JsonObject *broken = json_object_get_object_member(verdict, "broken");
  g_autoptr(GList) keys = json_object_get_members(broken);
  g_assert_cmpint(score->totals.hard, ==, json_object_get_int_member(verdict, "hard"));
  g_assert_cmpint(score->totals.unplaced, ==, json_object_get_int_member(verdict, "unplaced"));
  for (int k = 0; k < term->n_objectives; k++)
    g_assert_cmpfloat_with_epsilon(hr_totals_value(&score->totals, k),
                                   json_object_get_double_member(values, term->objectives[k].name),
                                   0.0051);
  for (const GList *key = keys; key != NULL; key = key->next)
    g_assert_cmpint(our_amount(term, score, key->data), ==,
                    json_object_get_int_member(broken, key->data));
}

static HrData *read_sheets(const char *folder)
{
  g_autoptr(HrPreview) preview =
      hr_assistant_import(NULL, (const char *[]){folder, NULL}, NULL, NULL, NULL);

  return hr_data_copy(preview->data);
}

static void test_committee(void)
{
  g_autofree char *judge = hr_test_reference_path("judges/term.py");
  g_autofree char *folder = hr_test_reference_path("terms/aust");
  g_autofree char *table = hr_test_reference_path("terms/aust-committee.csv");

  if (judge == NULL || folder == NULL || table == NULL)
    return;

  g_autoptr(HrData) data = read_sheets(folder);
  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);
  g_autoptr(HrTimetable) timetable = hr_assistant_read_timetable(term, table, NULL, NULL);
  compare(timetable, judge, folder, table);
}

/* Brings in what the judge knows and the term does not use. */
static void add_the_rest(HrData *data)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_PREFERENCES); i += 3)
    hr_data_replace(data, i,
                    hr_row_with(hr_data_row(data, HR_SHEET_PREFERENCES, i), HR_PREFERENCES_LEVEL,
                                i % 2 == 0 ? "avoid" : "unavailable"));
  hr_data_replace(data, 4,
                  hr_row_with(hr_data_row(data, HR_SHEET_WEEK, 4), HR_WEEK_BLOCKED, "Assembly"));
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Others", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "enough seats", "classes", "", "", "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "one room per session", "teachers", "", "", "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "free periods between classes", "groups", "Theory", "", "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "class in avoided times", "teachers", "", "", "count", "0.5",
              "Others");
}

static void test_random(void)
{
  g_autofree char *judge = hr_test_reference_path("judges/term.py");
  g_autofree char *source = hr_test_reference_path("terms/aust");

  if (judge == NULL || source == NULL)
    return;

  g_autofree char *folder = g_build_filename(hr_test_scratch(), "term", NULL);
  g_autofree char *table = g_build_filename(hr_test_scratch(), "random.csv", NULL);
  g_autoptr(HrData) data = read_sheets(source);
  add_the_rest(data);
  g_assert_true(hr_sheets_write_folder(data, folder, NULL));

  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);
  for (int seed = 1; seed <= 3; seed++) {
    g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
    HrRandom random = hr_random_new(seed, 0);

    for (int i = seed; i < term->n_classes; i++) {
      timetable->places[i].start = hr_random_below(&random, term->n_periods);
      timetable->places[i].room = hr_random_below(&random, term->n_rooms);
    }
    g_assert_true(hr_timetable_write_csv(timetable, table, NULL));
    compare(timetable, judge, folder, table);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/score/the-judge-agrees-on-a-committees-timetable", test_committee);
  g_test_add_func("/score/the-judge-agrees-on-random-timetables", test_random);
  return g_test_run();
}
