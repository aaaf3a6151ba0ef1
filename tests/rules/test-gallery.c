#include "../support/terms.h"
#include "base/text.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"
#include "rules/draft.h"
#include "rules/gallery.h"

#define FIRST_FEW 3

static HrTerm *template_term(const char *name)
{
  g_autoptr(HrData) data = name != NULL ? hr_template_load(name, TRUE) : hr_example_load();

  return hr_test_resolve(data);
}

static gboolean is_answered(const HrTerm *term, const char *wish, const char *rules)
{
  g_autoptr(GPtrArray) found = hr_gallery_search(term, wish);
  g_auto(GStrv) right = hr_list_split(rules);
  g_autoptr(GString) given = g_string_new(NULL);

  for (int i = 0; right[i] != NULL; i++)
    g_assert_nonnull(hr_catalogue_find(right[i]));
  for (guint i = 0; i < MIN(found->len, FIRST_FEW); i++) {
    const char *name = ((const HrRuleType *)found->pdata[i])->name;

    if (g_strv_contains((const char *const *)right, name))
      return TRUE;
    g_string_append_printf(given, " [%s]", name);
  }
  g_test_message("“%s” gives%s", wish, given->str);
  return FALSE;
}

/* How many of the wishes in the file, counted from 0, have a right rule among the first few. */
static int count_answered(int from, int to)
{
  g_autoptr(HrTerm) term = template_term(NULL);
  g_autofree char *text = NULL;
  int answered = 0;
  int n = 0;

  g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "rules", "wishes.tsv", NULL),
                                    &text, NULL, NULL));

  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (char **line = lines; *line != NULL && n < to; line++) {
    g_auto(GStrv) cells = g_strsplit(*line, "\t", 2);

    if (**line != '#' && **line != '\0' && n++ >= from)
      answered += is_answered(term, cells[0], cells[1]);
  }
  g_assert_cmpint(n, ==, to);
  g_test_message("%d of %d", answered, to - from);
  return answered;
}

static void test_wishes(void)
{
  g_assert_cmpint(count_answered(0, 40), >=, 36);
  g_assert_cmpint(count_answered(40, 60), >=, 13);
}

static const char *first_for(const HrTerm *term, const char *text)
{
  g_autoptr(GPtrArray) found = hr_gallery_search(term, text);

  return found->len > 0 ? ((const HrRuleType *)found->pdata[0])->name : NULL;
}

static void test_first(void)
{
  g_autoptr(HrTerm) term = template_term(NULL);
  g_autoptr(HrTerm) college = template_term("college");

  g_assert_cmpstr(first_for(term, "same time"), ==, "same start");
  g_assert_cmpstr(first_for(term, "not at the same time"), ==, "not at once");
  g_assert_cmpstr(first_for(term, "elective"), ==, "not at once");
  g_assert_cmpstr(first_for(term, "senior"), ==, "class outside preferred times");
  g_assert_cmpstr(first_for(term, "LUNC"), ==, "lunch break");
  g_assert_cmpstr(first_for(college, "lunch"), ==, "lunch break in minutes");
  g_assert_null(first_for(term, "zzzz"));
  g_assert_null(first_for(term, " the "));
}

static void test_titles(void)
{
  g_autoptr(HrData) data = hr_template_load("college", TRUE);

  hr_test_add_day(data, "Monday", 8 * 60, 60, 8, HR_NONE);

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  for (int i = 0; i < hr_catalogue_count(); i++)
    g_assert_true(is_answered(term, hr_catalogue_get(i)->title, hr_catalogue_get(i)->name));
}

static void test_draft(void)
{
  g_autoptr(HrTerm) term = template_term(NULL);
  g_autoptr(HrRow) days = hr_gallery_draft(term, hr_catalogue_find("max days per week"), NULL,
                                           "ada hazeldale at most 3 days");
  g_autoptr(HrRow) labs =
      hr_gallery_draft(term, hr_catalogue_find("allowed times"), NULL, "labs in the afternoon");
  g_autoptr(HrRow) order =
      hr_gallery_draft(term, hr_catalogue_find("back to back"), NULL, "CS102 then CS101");
  g_autoptr(HrRow) room =
      hr_gallery_draft(term, hr_catalogue_find("preferred rooms"), NULL, "in Lab 2");

  g_assert_cmpstr(days->cells[HR_RULES_FOR], ==, "Ada Hazeldale");
  g_assert_cmpstr(days->cells[HR_RULES_LIMIT], ==, "3");
  g_assert_null(hr_rule_lacks(days));
  g_assert_cmpstr(labs->cells[HR_RULES_KIND], ==, "Lab");
  g_assert_cmpstr(hr_rule_lacks(labs), ==, "Choose the times.");
  g_assert_cmpstr(order->cells[HR_RULES_FOR], ==, "CS102; CS101");
  g_assert_cmpstr(room->cells[HR_RULES_ROOMS], ==, "Lab 2");
  g_assert_cmpstr(room->cells[HR_RULES_KIND], ==, "");
  g_assert_nonnull(hr_rule_lacks(room));
}

static void assert_objective(const char *template, const char *scope, const char *expected)
{
  g_autoptr(HrData) data = hr_template_load(template, TRUE);
  HrRow *row = hr_rule_draft("longest gap", scope);

  hr_rule_complete(data, &row);
  g_assert_cmpstr(row->cells[HR_RULES_OBJECTIVE], ==, expected);
  hr_data_append(data, row);
  hr_term_unref(hr_test_resolve(data));
}

static void test_objective(void)
{
  assert_objective("compact", "groups", "Unmet wishes");
  assert_objective("shifts", "groups", "Student penalties");
  assert_objective("shifts", "teachers", "Teacher penalties");
  assert_objective("enrolments", "groups", "Unmet wishes");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/gallery/everyday-wishes-find-their-rules", test_wishes);
  g_test_add_func("/gallery/a-denial-and-the-term-decide-what-is-first", test_first);
  g_test_add_func("/gallery/every-rule-is-found-by-its-title", test_titles);

  g_test_add_func("/gallery/a-draft-takes-names-and-numbers-from-the-search", test_draft);
  g_test_add_func("/gallery/a-wish-spoils-no-plain-objective", test_objective);
  return g_test_run();
}
