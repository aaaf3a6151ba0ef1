/* The way to a first valid timetable where forward search alone does not get there. */
#include "../support/random-term.h"
#include "../support/terms.h"

#include "engine/construct/construction.h"
#include "engine/construct/ejection.h"
#include "engine/construct/forward-search.h"
#include "engine/construct/repair.h"
#include "engine/evaluate/must-bounds.h"
#include "engine/evaluate/weighted-violations.h"
#include "rules/catalogue.h"
#include "rules/score.h"

enum {
  DAYS = 5,
  PERIODS = 6,
  SECTIONS = 12,
};

static double cost_of(const HrWeightedViolations *violations)
{
  double cost = 0;

  for (int k = 0; k < violations->n_musts; k++)
    cost += violations->musts[k].weight * (double)violations->musts[k].excess / HR_ONE;
  return cost;
}

/* Where the excess is not reshaped to guide the search, it is the plain scorer's amount. */
static void assert_amounts_are_plain(const HrWeightedViolations *violations)
{
  const HrTerm *term = violations->problem->term;
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, violations->partial->places);
  g_autoptr(HrScore) plain = hr_score_new(timetable);

  for (int r = 0; r < term->n_rules; r++) {
    gboolean reshaped = FALSE;
    gint64 halves = 0;

    for (int k = 0; k < violations->n_musts; k++) {
      const HrConstraint *must = &violations->musts[k].constraint;

      if (must->rule != &term->rules[r])
        continue;
      halves += must->copies * violations->musts[k].excess;
      reshaped |=
          must->track != HR_NONE && (must->daily || must->rule->type->shape == HR_SHAPE_MAX_DAYS);
    }
    g_assert_cmpint(halves > 0, ==, plain->amounts[r] > 0);
    if (!reshaped)
      g_assert_cmpint(halves / 2, ==, plain->amounts[r]);
  }
}

/* Brings the bounds to a complete timetable move by move. They must then blame a class just where
 * the plain scorer finds a violation. */
static void assert_bounds_are_plain(HrMustBounds *bounds, const HrPartial *own,
                                    const HrPlace *places, HrRandom *random)
{
  const HrTerm *term = own->problem->term;
  g_autofree gint64 *weights = g_new(gint64, term->n_classes);
  gboolean broken = hr_test_score(term, places).hard > 0;
  gboolean blamed = FALSE;

  for (int c = 0; c < term->n_classes; c++)
    if (own->places[c].start != places[c].start || own->places[c].room != places[c].room)
      hr_must_bounds_move(bounds, c, (HrPlace){HR_NONE, HR_NONE});
  for (int c = 0; c < term->n_classes; c++) {
    hr_must_bounds_move(bounds, c, places[c]);
    weights[c] = 1;
  }
  for (int c = 0; c < term->n_classes; c++)
    blamed |= hr_must_bounds_find_culprit(bounds, c, weights, random, &(int){0}) != HR_NONE;
  g_assert_cmpint(hr_must_bounds_find_any_culprit(bounds, random) != HR_NONE, ==, broken);
  if (blamed)
    g_assert_true(broken);
}

static void assert_violations_are_right(const HrWeightedViolations *violations, HrRandom *random)
{
  const HrProblem *problem = violations->problem;
  HrTotals plain = hr_test_score(problem->term, violations->partial->places);
  HrWeightedViolations fresh;

  if (violations->n_broken > 0 || plain.unplaced == 0)
    g_assert_cmpint(plain.hard > 0, ==, violations->n_broken > 0);
  if (plain.unplaced == 0)
    assert_amounts_are_plain(violations);
  hr_weighted_violations_init(&fresh, problem, violations->partial->places, random);
  g_assert_cmpint(violations->n_broken, ==, fresh.n_broken);
  for (int k = 0; k < fresh.n_musts; k++)
    g_assert_cmpint(violations->musts[k].excess, ==, fresh.musts[k].excess);
  for (int c = 0; c < problem->n_classes; c++)
    g_assert_cmpint(violations->blame[c], ==, fresh.blame[c]);
  hr_weighted_violations_clear(&fresh);
}

/* Unplaced classes come back first, so that many timetables on the way are complete. */
static gboolean propose(HrMover *mover, HrRandom *random, HrMove *move)
{
  const HrProblem *problem = mover->partial->problem;
  int c = mover->n_unplaced > 0 ? mover->unplaced[hr_random_below(random, mover->n_unplaced)]
                                : hr_random_below(random, problem->n_classes);
  HrIndices starts = problem->classes[c].starts;
  int kind = hr_random_below(random, HR_MOVE_HOME + 2);

  if (mover->n_unplaced > 0 || kind == HR_MOVE_HOME)
    return hr_mover_eject(mover, c, starts.at[hr_random_below(random, starts.n)], move);
  return kind > HR_MOVE_HOME ? hr_mover_leave(mover, c, move)
                             : hr_mover_propose(mover, kind, c, move);
}

/* Returns how many complete timetables it came by. */
static int walk(const HrProblem *problem, HrRandom *random)
{
  g_autoptr(HrTimetable) empty = hr_timetable_new(problem->term, NULL);
  g_autoptr(HrPartial) bounded = hr_partial_new(problem);
  HrMustBounds *bounds = hr_must_bounds_new(bounded);
  HrWeightedViolations violations;
  HrMover mover;
  HrMove move;
  int complete = 0;

  hr_weighted_violations_init(&violations, problem, empty->places, random);
  hr_mover_init(&mover, violations.partial, random);
  hr_mover_reset(&mover);
  for (int k = 0; k < violations.n_musts; k++)
    violations.musts[k].weight += hr_random_unit(random);
  for (int step = 0; step < 300; step++) {
    double allowance = hr_random_below(random, 2) ? 1000 : hr_random_below(random, 3) - 1;
    double before = cost_of(&violations);

    if (!propose(&mover, random, &move))
      continue;
    if (!hr_weighted_violations_try(&violations, &move, allowance)) {
      g_assert_cmpfloat(cost_of(&violations), ==, before);
      continue;
    }
    hr_mover_follow(&mover, &move);
    g_assert_cmpfloat(cost_of(&violations) - before, <=, allowance + 1e-6);
    if (mover.n_unplaced == 0 || step % 8 == 0)
      assert_violations_are_right(&violations, random);
    if (mover.n_unplaced == 0)
      assert_bounds_are_plain(bounds, bounded, violations.partial->places, random);
    complete += mover.n_unplaced == 0;
  }
  hr_must_bounds_free(bounds);
  hr_mover_clear(&mover);
  hr_weighted_violations_clear(&violations);
  return complete;
}

static void test_musts_agree_with_plain_scorer(gconstpointer type)
{
  int complete = 0;

  for (int seed = 0; seed < 40 && complete < 60; seed++) {
    HrRandom random = hr_random_new(seed, 2);
    g_autoptr(HrData) data = hr_test_random_data(&random, seed % 2);
    for (int n = 0; n <= seed / 2 % 2; n++)
      hr_test_add_random_rule(data, type, "must", &random);

    g_autoptr(HrTerm) term = hr_test_resolve(data);
    g_autoptr(HrProblem) problem = hr_problem_new(term);

    if (hr_forward_search_can_place_all(problem))
      complete += walk(problem, &random);
  }
  g_assert_cmpint(complete, >, 0);
}

static void add_must(HrData *data, const char *rule, const char *whom, const char *limit)
{
  HR_DATA_ADD(data, HR_SHEET_RULES, rule, whom, "", limit, "must");
}

/* On each day of the planted timetable, a section, a teacher and a room share a lane: its first
 * four or five periods, on one campus. Teachers change lanes within a campus from hour to hour. */
static HrData *planted_term(void)
{
  HrData *data = hr_data_new();
  HrRandom random = hr_random_new(3, 0);
  int teachers[SECTIONS];

  hr_test_add_week(data, DAYS, PERIODS);
  for (int i = 0; i < SECTIONS; i++) {
    g_autofree char *section = g_strdup_printf("S%d", i);
    g_autofree char *teacher = g_strdup_printf("T%d", i);
    g_autofree char *room = g_strdup_printf("R%d", i);

    HR_DATA_ADD(data, HR_SHEET_SECTIONS, section);
    HR_DATA_ADD(data, HR_SHEET_TEACHERS, teacher);
    HR_DATA_ADD(data, HR_SHEET_ROOMS, room,
                "Theory", [HR_ROOMS_CAMPUS] = i < SECTIONS / 2 ? "North" : "South");
    teachers[i] = i;
  }
  for (int day = 0; day < DAYS; day++) {
    hr_random_shuffle(&random, teachers, SECTIONS);
    for (int hour = 0; hour < 4 + day % 2; hour++) {
      hr_random_shuffle(&random, teachers, SECTIONS / 2);
      hr_random_shuffle(&random, teachers + SECTIONS / 2, SECTIONS / 2);
      for (int i = 0; i < SECTIONS; i++) {
        g_autofree char *name = g_strdup_printf("C%d-%d-%d", day, hour, i);
        g_autofree char *section = g_strdup_printf("S%d", i);
        g_autofree char *teacher = g_strdup_printf("T%d", teachers[i]);

        HR_DATA_ADD(data, HR_SHEET_CLASSES, name, "", section, teacher, "Theory", "1");
      }
    }
  }
  add_must(data, "max gaps per week", "groups; teachers", "0");
  add_must(data, "max late starts per week", "groups", "0");
  add_must(data, "min periods per day", "groups; teachers", "4");
  add_must(data, "max campus changes per day", "groups", "0");
  add_must(data, "max campus changes per day", "teachers", "1");
  return data;
}

static void test_repair_finds_a_planted_timetable(void)
{
  g_autoptr(HrData) data = planted_term();
  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  g_autoptr(HrTimetable) empty = hr_timetable_new(term, NULL);
  g_autoptr(HrRepair) repair = hr_repair_new(problem, empty->places, hr_random_new(1, 0));
  int steps = 0;

  while (steps < 5000000 && !hr_repair_is_done(repair))
    steps += hr_repair_run(repair);
  HrTotals totals = hr_test_score(term, hr_repair_best(repair));

  g_assert_true(hr_totals_valid(&totals));
}

/* Two more classes must share a day and cannot, which nothing but the search finds out. */
static void test_a_tight_impossible_term_is_nearly_placed(void)
{
  g_autoptr(HrData) data = planted_term();

  HR_DATA_ADD(data, HR_SHEET_CLASSES, "A", "", "", "", "", "1", "", "none");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "B", "", "", "", "", "1", "", "none");
  add_must(data, "max days apart", "A; B", "0");
  add_must(data, "min days apart", "A; B", "1");

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  HrConstruction *construction = hr_construction_new(problem, NULL, hr_random_new(1, 0));
  HrTotals totals = {.unplaced = term->n_classes};
  gint64 steps = 0;

  for (int turn = 1; steps < 8000000 && totals.unplaced > 1; turn++) {
    steps += hr_construction_run(construction);
    if (turn % 256 == 0)
      totals = hr_test_score(term, hr_construction_best(construction));
  }
  g_assert_false(hr_construction_is_done(construction));
  g_assert_cmpint(totals.unplaced, ==, 1);
  g_assert_cmpint(totals.hard, ==, 0);
  hr_construction_free(construction);
}

static gboolean is_implied(int n_classes, const char *rule, const char *limit)
{
  g_autoptr(HrData) data = hr_data_new();

  hr_test_add_week(data, 2, 3);
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Ada");
  for (int i = 0; i < n_classes; i++)
    HR_DATA_ADD(data, HR_SHEET_CLASSES, (char[]){(char)('A' + i), '\0'}, "", "", "Ada", "", "1", "",
                "none");
  add_must(data, rule, "teachers", limit);

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrProblem) problem = hr_problem_new(term);

  return problem->tracks[0].constraints[0].implied;
}

static void test_only_unbreakable_musts_go_unwatched(void)
{
  g_assert_true(is_implied(6, "max gaps per week", "0"));
  g_assert_false(is_implied(5, "max gaps per week", "0"));
  g_assert_true(is_implied(4, "max periods per day", "3"));
  g_assert_false(is_implied(4, "max periods per day", "2"));
  g_assert_false(is_implied(6, "min periods per day", "4"));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/repair/finds-a-planted-timetable", test_repair_finds_a_planted_timetable);
  g_test_add_func("/repair/a-tight-impossible-term-is-nearly-placed",
                  test_a_tight_impossible_term_is_nearly_placed);
  g_test_add_func("/repair/only-unbreakable-musts-go-unwatched",
                  test_only_unbreakable_musts_go_unwatched);
  for (int i = 0; i < hr_catalogue_count(); i++) {
    const HrRuleType *type = hr_catalogue_get(i);
    g_autofree char *name = g_strdelimit(g_strdup(type->name), " '", '-');
    g_autofree char *path = g_strconcat("/repair/musts-agree-with-plain-scorer/", name, NULL);

    if (!hr_test_needs_clock(type))
      g_test_add_data_func(path, type, test_musts_agree_with_plain_scorer);
  }
  return g_test_run();
}
