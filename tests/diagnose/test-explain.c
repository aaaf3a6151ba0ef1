/* The causes of a failure, and the fixes. */
#include "../model/fixture.h"
#include "diagnose/check.h"
#include "diagnose/explain.h"
#include "methods/solve.h"
#include "rules/score.h"

#define STEPS 20000

/* Demands that have no part in any of the troubles below. */
#define BYSTANDERS                                                                  \
  "rules: max periods per day,groups,,4,must | within one session,classes,,,must\n" \
  "preferences: Bob,Wed,13:00,,unavailable\npins: PHYS,B,,1,,Tue,12:00\n"

static const struct {
  const char *name;
  const char *more;
  gboolean proven;
  const char *causes[4];
  const char *fixes[3]; /* the first, and one of the others */
} cases[] = {
    /* Each two of three classes share a teacher, and they have two periods. */
    {"triangle",
     "teachers: P | Q | R\nclasses: X,,,P; Q,Theory | Y,,,Q; R,Theory | Z,,,R; P,Theory\n"
     "rules: allowed times,X; Y; Z,,,must,,,,,Mon 09:00-11:00",
     FALSE,
     {"Mon 09:00-11:00"},
     {"Allow any time on", "Make “Allowed times” a wish"}},
    {"rules_that_contradict",
     "classes: X,,,,Theory | Y,,,,Theory\nrules: same day,X; Y,,,must | min days apart,X; Y,,1,must",
     FALSE,
     {"“Same day”", "“Min days apart”"},
     {" a wish", "“Same day”"}},
    {"absences_that_part_a_pair",
     "teachers: P | Q\nclasses: X,,,P,Theory | Y,,,Q,Theory\nrules: back to back,X; Y,,,must\n"
     "preferences: P,Mon,,,unavailable | Q,Tue,,,unavailable | Q,Wed,,,unavailable",
     FALSE,
     {"“Back to back”", "P is unavailable on Mon.", "Q is unavailable on Tue, Wed."},
     {"Make ", "Make P available on Mon."}},
    {"pin_on_a_day_off",
     "preferences: Ada,Mon,09:00,10:00,unavailable\npins: MATH,A,,1,,Mon,09:00",
     TRUE,
     {"Ada is unavailable at some times on Mon.", "MATH for A is pinned to Mon 09:00."},
     {"Unpin MATH for A.", "Make Ada available on Mon."}},
    {"limit_too_low_for_everyone",
     "rules: max periods per day,groups,,1,must",
     TRUE,
     {"“Max periods per day”"},
     {"Raise “Max periods per day” from 1 to 3", " a wish"}},
    {"teacher_away_too_long",
     "preferences: Ada,Mon,,,unavailable | Ada,Tue,,,unavailable | Ada,Wed,,,unavailable",
     TRUE,
     {"Ada is unavailable on Mon, Tue, Wed."},
     {"Make Ada available on Mon, Tue."}},
    {"labs_in_too_few_hours",
     "rules: allowed times,classes,Lab,,must,,,,,Mon 09:00-11:00; Tue 09:00-11:00",
     TRUE,
     {"“Allowed times”"},
     {"Allow any time on", "Add 1 room of the kind “Lab”."}},
    {"no_room_of_a_kind",
     "classes: X,,,,Studio,,,,,12",
     TRUE,
     {NULL},
     {"Add 1 room of the kind “Studio”. Seats: 12."}},
    {"overloaded_teacher",
     "classes: X,,,Ada,Theory,2 | Y,,,Ada,Theory,2 | Z,,,Ada,Theory,2 | W,,,Ada,Theory,1",
     TRUE,
     {NULL},
     {"Take Ada off these classes"}},
    {"two_troubles",
     "pins: MATH,A,,1,,Mon,11:00\nrules: max classes per day,Ada,,1,must",
     TRUE,
     {"is pinned to Mon 11:00", "“Max classes per day”"},
     {"from 1 to 2: Classes a day for Ada: at most 2. Unpin MATH for A."}},
};

static HrTerm *department_with(const char *more)
{
  g_autofree char *text = g_strconcat(DEPARTMENT, more, NULL);

  return term_from(text);
}

static HrExplanation *explain(const HrTerm *term, GCancellable *cancellable)
{
  HrExplainOptions options = {.steps = STEPS, .seed = 1, .threads = 1};

  return hr_explanation_new(term, &options, cancellable, NULL);
}

/* Returns their texts, a line each. */
static char *assert_fixes_work(const HrTerm *term, const GPtrArray *fixes)
{
  HrSolveOptions options = {.steps = 10 * STEPS, .seed = 99, .threads = 1, .first_valid = TRUE};
  GString *texts = g_string_new(NULL);

  g_assert_cmpint(fixes->len, >, 0);
  for (guint i = 0; i < fixes->len; i++) {
    const HrFix *fix = fixes->pdata[i];
    g_autofree char *text = NULL;
    g_autoptr(HrData) data = hr_fix_apply(term, fix->id, &text, NULL);
    g_autoptr(HrTerm) fixed = resolve(data);
    g_autoptr(HrFront) front = hr_solve(fixed, &options, NULL, NULL);

    g_test_message("%s", text);
    g_assert_nonnull(fix->timetable);
    g_assert_cmpstr(text, ==, fix->text);
    g_assert_true(hr_front_has_valid(front));
    g_assert_null(hr_fix_apply(fixed, fix->id, NULL, NULL));
    g_string_append_printf(texts, "%s\n", text);
  }
  return g_string_free(texts, FALSE);
}

static void names_the_cause_and_fixes_it(gconstpointer data)
{
  int i = GPOINTER_TO_INT(data);
  g_autofree char *more = g_strconcat(BYSTANDERS, cases[i].more, NULL);
  g_autoptr(HrTerm) term = department_with(more);
  g_autoptr(HrExplanation) explanation = explain(term, NULL);
  g_autofree char *fixes = assert_fixes_work(term, explanation->fixes);
  g_autoptr(GString) causes = g_string_new(NULL);
  gboolean alone = !g_str_equal(cases[i].name, "two_troubles");

  g_assert_cmpint(explanation->verdict, ==,
                  cases[i].causes[0] != NULL ? HR_VERDICT_CAUSES : HR_VERDICT_CROWDED);
  g_assert_cmpint(explanation->proven, ==, cases[i].proven);
  g_assert_cmpint(strstr(explanation->summary, "no proof") == NULL, ==, cases[i].proven);
  for (guint k = 0; k < explanation->causes->len; k++) {
    const HrCause *cause = explanation->causes->pdata[k];

    g_assert_cmpint(cause->confirmed, ==, alone);
    g_string_append(causes, cause->text);
  }
  g_assert_cmpint(explanation->causes->len, ==, g_strv_length((char **)cases[i].causes));
  for (const char *const *cause = cases[i].causes; *cause != NULL; cause++)
    assert_says(causes->str, *cause);
  assert_says(((const HrFix *)explanation->fixes->pdata[0])->text, cases[i].fixes[0]);
  if (cases[i].fixes[1] != NULL)
    assert_says(fixes, cases[i].fixes[1]);
}

static void the_odd_student_is_named_and_not_the_many(void)
{
  g_autoptr(HrTerm) term = term_from(
      "week: Mon,09:00,10:00 | Mon,10:00,11:00\nrooms: R | S\ncourses: P | Q | R\n"
      "parts: P,,,1,all together | Q,,,1,all together | R,,,1,all together\n"
      "enrolments: a1,P; Q | Odd,P; R | a2,P; Q | b1,Q; R | b2,Q; R\nobjectives: Gaps,least");

  for (guint64 seed = 1; seed <= 6; seed++) {
    HrExplainOptions options = {.steps = 2000, .seed = seed, .threads = 1};
    g_autoptr(HrExplanation) explanation = hr_explanation_new(term, &options, NULL, NULL);
    g_autofree char *fixes = assert_fixes_work(term, explanation->fixes);

    g_assert_cmpint(explanation->causes->len, ==, 1);
    assert_says(((const HrCause *)explanation->causes->pdata[0])->text, "Odd alone");
    g_assert_true(g_str_has_prefix(fixes, "Allow clashes"));
    assert_says(fixes, "Add 1 period at the end of each day.");
  }
}

static void of_two_rules_that_contradict_the_newer_is_blamed(void)
{
  static const char *const rules[][2] = {
      {"rules: same day,X; Y,,,must\n", "“Same day”"},
      {"rules: min days apart,X; Y,,1,must\n", "“Min days apart”"}};

  for (int newer = 0; newer < 2; newer++) {
    g_autofree char *before =
        g_strconcat("classes: X,,,,Theory | Y,,,,Theory\n", rules[!newer][0], NULL);
    g_autofree char *after =
        g_strconcat("classes: X,,,,Theory | Y,,,,Theory\n", rules[0][0], rules[1][0], NULL);
    g_autoptr(HrTerm) old = department_with(before);
    g_autoptr(HrTerm) term = department_with(after);
    g_autoptr(HrFront) front = hr_solve(
        old, &(HrSolveOptions){.steps = STEPS, .threads = 1, .first_valid = TRUE}, NULL, NULL);
    HrExplainOptions options = {.steps = STEPS,
                                .threads = 1,
                                .earlier = ((const HrPoint *)front->points->pdata[0])->timetable};
    g_autoptr(HrExplanation) explanation = hr_explanation_new(term, &options, NULL, NULL);

    assert_says(((const HrCause *)explanation->causes->pdata[0])->text, rules[newer][1]);
    assert_says(((const HrFix *)explanation->fixes->pdata[0])->text, rules[newer][1]);
  }
}

static void too_few_places_get_a_parallel_class(void)
{
  g_autoptr(HrTerm) term = term_from(
      "week: Mon,09:00,10:00 | Mon,10:00,11:00\nrooms: R | S\ncourses: P\n"
      "parts: P,Lab,,1,in parallel,,,,2,,,,1\nenrolments: a,P | b,P | c,P\nobjectives: Gaps,least");
  g_autoptr(HrExplanation) explanation = explain(term, NULL);
  g_autofree char *fixes = assert_fixes_work(term, explanation->fixes);

  g_assert_cmpstr(fixes, ==, "Add 1 parallel class like P Lab 1.\n");
}

static void the_check_tells_of_each_cause_once(void)
{
  static const struct {
    const char *more;
    HrSheet sheet;
    const char *words[2];
  } terms[] = {
      {"rules: allowed times,classes,,,must,,,,,Mon 09:00",
       HR_SHEET_RULES,
       {"“Allowed times”", "LAB for"}},
      {"rules: allowed times,classes,Lab,,must,,,,,Mon",
       HR_SHEET_RULES,
       {"“Allowed times”", "Too few rooms of the kind “Lab”"}},
      {"availability: ,A,,Mon,,,unavailable | ,A,,Tue,,,unavailable | ,A,,Wed,,,unavailable",
       HR_SHEET_AVAILABILITY,
       {"A is unavailable on Mon, Tue, Wed.", "no possible time"}},
      {"teachers: P | Q | R | S\nclasses: W,,,P,Theory,3 | X,,,Q,Theory,3 | Y,,,R,Theory,3 | Z,,,S,Theory,3",
       HR_SHEET_CLASSES,
       {"W has no possible time", "too: X, Y, Z."}},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(terms); i++) {
    g_autofree char *more = g_strconcat(BYSTANDERS, terms[i].more, NULL);
    g_autoptr(HrTerm) term = department_with(more);
    g_autoptr(GPtrArray) notes = hr_diagnose(term);
    const HrNote *first = notes->pdata[0];

    g_assert_cmpint(hr_notes_count(notes, HR_NOTE_OBSTACLE), ==, 1);
    g_assert_cmpint(first->sheet, ==, terms[i].sheet);
    assert_says(first->text, terms[i].words[0]);
    assert_says(first->text, terms[i].words[1]);
  }
}

static void the_classes_without_a_teacher_add_up(void)
{
  g_autoptr(HrTerm) term = department_with(
      "classes: T,MATH,A,,Theory | U,MATH,A,,Theory | V,MATH,A,,Theory | W,MATH,B,,Theory | X,MATH,B,,Theory | Y,,,,Theory");
  g_autoptr(GPtrArray) notes = hr_diagnose(term);
  g_autofree char *warnings = notes_text(notes, HR_NOTE_WARNING);

  assert_says(warnings, "6 classes have no teacher yet");
  assert_says(warnings, " and 2 more.");
}

static void a_wrong_id_is_refused(void)
{
  static const char *const ids[] = {"",
                                    "1",
                                    "-",
                                    "c",
                                    "c0.",
                                    "c999.0-abcdef",
                                    "r0.99999999999-",
                                    "f0.1-000000",
                                    "t99999999999999999999.1"};
  g_autoptr(HrTerm) term = department_with(BYSTANDERS);

  for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(hr_fix_apply(term, ids[i], NULL, &error));
    assert_says(error->message, "There is no fix");
  }
}

static void no_demand_is_blamed_without_cause(void)
{
  g_autoptr(HrTerm) solvable = department_with(BYSTANDERS);
  g_autoptr(HrTerm) crowded =
      term_from("week: Mon,09:00,10:00 | Mon,10:00,11:00\nrooms: R | S\nteachers: P | Q | R\n"
                "classes: X,,,P; Q | Y,,,Q; R | Z,,,R; P\nrules: enough seats,,,,must");
  g_autoptr(GCancellable) cancelled = g_cancellable_new();

  g_cancellable_cancel(cancelled);

  g_autoptr(HrExplanation) solved = explain(solvable, NULL);
  g_autoptr(HrExplanation) full = explain(crowded, NULL);
  g_autoptr(HrExplanation) unknown = explain(crowded, cancelled);
  HrTotals totals = hr_score_totals(solved->timetable);
  g_assert_cmpint(solved->verdict, ==, HR_VERDICT_SOLVED);
  g_assert_true(hr_totals_valid(&totals));
  g_assert_cmpint(full->verdict, ==, HR_VERDICT_CROWDED);
  g_assert_false(full->proven);
  g_assert_cmpint(unknown->verdict, ==, HR_VERDICT_UNKNOWN);
  g_assert_cmpint(solved->causes->len + full->causes->len + unknown->causes->len, ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/names_the_cause_and_fixes_it/", cases[i].name, NULL);

    g_test_add_data_func(path, GINT_TO_POINTER(i), names_the_cause_and_fixes_it);
  }
  ADD_TEST(the_odd_student_is_named_and_not_the_many);
  ADD_TEST(of_two_rules_that_contradict_the_newer_is_blamed);
  ADD_TEST(too_few_places_get_a_parallel_class);
  ADD_TEST(the_check_tells_of_each_cause_once);
  ADD_TEST(the_classes_without_a_teacher_add_up);
  ADD_TEST(a_wrong_id_is_refused);
  ADD_TEST(no_demand_is_blamed_without_cause);
  return g_test_run();
}
