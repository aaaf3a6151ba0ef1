/* The engine's two incremental evaluations against the plain scorer, for every rule and move. */
#include "../support/random-term.h"
#include "../support/terms.h"

#include "engine/construct/forward-search.h"
#include "engine/evaluate/state.h"
#include "engine/evaluate/weighted-cost.h"
#include "engine/search/moves.h"
#include "rules/catalogue.h"
#include "rules/score.h"

static void assert_state_is_right(HrState *state, const HrTerm *term)
{
  HrTotals fast = hr_state_totals(state);
  HrTotals plain = hr_test_score(term, hr_state_places(state));

  g_assert_cmpint(fast.unplaced, ==, plain.unplaced);
  g_assert_cmpint(fast.hard, ==, plain.hard);
  for (int k = 0; k < term->n_objectives; k++)
    g_assert_cmpint(fast.values[k], ==, plain.values[k]);
}

static void test_state_equals_plain_scorer(gconstpointer type)
{
  for (int seed = 0; seed < 6; seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrData) data = hr_test_random_data(&random, seed % 2);

    hr_test_add_random_rule(data, type, "must", &random);
    hr_test_add_random_rule(data, type, "count", &random);
    hr_test_add_random_rule(data, type, "count", &random);

    g_autoptr(HrTerm) term = hr_test_resolve(data);
    g_autoptr(HrProblem) problem = hr_problem_new(term);
    g_autoptr(HrState) state = hr_state_new(problem);

    assert_state_is_right(state, term);
    for (int step = 0; step < 60; step++) {
      for (int n = 1 + hr_random_below(&random, 4); n > 0; n--)
        hr_state_move(state, hr_random_below(&random, term->n_classes),
                      hr_test_random_place(term, &random));
      assert_state_is_right(state, term);
    }
  }
}

static void assert_cost_is_right(const HrWeightedCost *cost, const double *weights, int n_unplaced)
{
  const HrProblem *problem = cost->problem;
  HrTotals plain = hr_test_score(problem->term, cost->partial->places);
  double expected = 0;
  g_assert_cmpint(plain.hard, ==, 0);
  g_assert_cmpint(plain.unplaced, ==, n_unplaced);
  for (int k = 0; k < problem->n_objectives; k++)
    expected += weights[k] * (double)hr_problem_cost(problem, &plain, k) * cost->costs->scale;
  /* Each cost is rounded to a whole number, and one unit of a rule is worth millions. */
  g_assert_cmpfloat_with_epsilon((double)cost->total, expected, 1000);
}

/* Adds to taken the moves of each kind that were made. */
static void walk(const HrProblem *problem, const HrPlace *start, HrRandom *random, int *taken)
{
  const double weights[] = {1, 0.5, 2};
  HrWeightedCost cost;
  HrMover mover;
  HrMove move;

  hr_weighted_cost_init(&cost, problem, random);
  hr_mover_init(&mover, cost.partial, random);
  hr_weighted_cost_load(&cost, start, weights);
  hr_mover_reset(&mover);
  assert_cost_is_right(&cost, weights, 0);
  hr_move_filter_refresh(&mover.filter);
  for (int step = 0; step < 24 * HR_N_MOVE_KINDS; step++) {
    HrMoveKind kind = step % HR_N_MOVE_KINDS;
    gint64 allowance = hr_random_below(random, 2) ? HR_BROKEN / 4 : 0;
    gint64 before = cost.total;
    gint64 rise = 0;

    if (hr_mover_propose(&mover, kind, hr_random_below(random, problem->n_classes), &move) &&
        hr_weighted_cost_try(&cost, &move, allowance, &rise)) {
      taken[kind]++;
      g_assert_cmpint(cost.total - before, <=, allowance);
      hr_mover_follow(&mover, &move);
      hr_move_filter_refresh(&mover.filter);
      assert_cost_is_right(&cost, weights, mover.n_unplaced);
    }
  }

  gint64 walked = cost.total;

  hr_weighted_cost_load(&cost, NULL, NULL);
  g_assert_cmpint(walked, ==, cost.total);
  hr_mover_clear(&mover);
  hr_weighted_cost_clear(&cost);
}

/* Returns whether a timetable was built; a random must often leaves none. */
static gboolean build_and_walk(const HrRuleType *type, gboolean must, int seed, int *taken)
{
  HrRandom random = hr_random_new(seed, 1);
  g_autoptr(HrData) data = hr_test_random_data(&random, seed % 2);

  hr_test_add_random_rule(data, type, "count", &random);
  hr_test_add_random_rule(data, type, must ? "must" : "count", &random);
  hr_test_add_random_rule(data, hr_catalogue_get(hr_random_below(&random, hr_catalogue_count())),
                          "count", &random);

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  g_autoptr(HrForwardSearch) forward = hr_forward_search_new(problem, NULL, random);

  hr_forward_search_run(forward, 1500);

  HrTotals totals = hr_test_score(term, hr_forward_search_best(forward));

  if (hr_totals_valid(&totals))
    walk(problem, hr_forward_search_best(forward), &random, taken);
  return hr_totals_valid(&totals);
}

static gboolean is_a_measure(const HrRuleType *type)
{
  return (type->flags & HR_RULE_HOURS) || g_str_equal(type->name, "days present");
}

static void test_moves_keep_musts_and_costs(gconstpointer type)
{
  int taken[HR_N_MOVE_KINDS] = {0};
  int with_must = 0;

  for (int seed = 0; seed < 4; seed++)
    g_assert_true(build_and_walk(type, FALSE, seed, taken));
  for (int seed = 0; seed < 40 && with_must < 3; seed++)
    with_must += build_and_walk(type, TRUE, seed, taken);
  for (int kind = 0; kind < HR_N_MOVE_KINDS; kind++)
    g_assert_cmpint(taken[kind], >, 0);
  /* A measure is never 0, and in periods no move changes the weeks of a class. */
  if (!is_a_measure(type) && type != hr_catalogue_find("different weeks"))
    g_assert_cmpint(with_must, >, 0);
}

static void test_shares_name_who_is_involved(void)
{
  HrRandom random = hr_random_new(1, 0);
  g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);

  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "teachers", "", "", "count",
              "2", "Least");

  g_autoptr(HrTerm) term = hr_test_resolve(data);
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  g_autoptr(HrState) state = hr_state_new(problem);
  int meeting = hr_term_find_class(term, "Meeting");
  int choir = hr_term_find_class(term, "Choir");
  int club = hr_term_find_class(term, "Club");
  HrPlace pinned = term->classes[choir].pin;
  int found[64];

  hr_state_move(state, choir, pinned);
  g_assert_cmpint(hr_state_rivals_at(state, meeting, pinned.start, found), ==, 1);
  g_assert_cmpint(found[0], ==, choir);
  g_assert_cmpint(hr_state_rivals_at(state, club, pinned.start, NULL), ==, 0);
  g_assert_false(hr_state_room_is_free(state, club, pinned.start - 1, pinned.room));
  g_assert_true(hr_state_room_is_free(state, club, pinned.start + 1, pinned.room));
  g_assert_true(hr_state_room_is_free(state, choir, pinned.start, pinned.room));

  hr_state_move(state, meeting, (HrPlace){pinned.start, HR_NONE});
  g_assert_cmpint(hr_state_hard_counts(state).teacher_clashes, ==, 1);
  g_assert_cmpint(hr_state_class_share(state, choir).hard, ==, 1);
  g_assert_cmpint(hr_state_class_share(state, club).unplaced, ==, 1);
  g_assert_cmpint(hr_state_person_share(state, hr_term_find_teacher(term, "T5")).hard, ==, 1);
  g_assert_cmpint(hr_state_person_share(state, hr_term_find_teacher(term, "T0")).hard, ==, 0);
  /* 45 minutes at a weight of 2. */
  g_assert_cmpint(hr_state_person_share(state, hr_term_find_teacher(term, "T5")).values[0], ==,
                  HR_VALUE_ONE * 3 / 2);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/engine/shares-name-who-is-involved", test_shares_name_who_is_involved);
  for (int i = 0; i < hr_catalogue_count(); i++) {
    const HrRuleType *type = hr_catalogue_get(i);
    g_autofree char *name = g_strdelimit(g_strdup(type->name), " '", '-');
    g_autofree char *state = g_strconcat("/engine/state-equals-plain-scorer/", name, NULL);
    g_autofree char *moves = g_strconcat("/engine/moves-keep-musts-and-costs/", name, NULL);

    if (hr_test_needs_clock(type))
      continue;
    g_test_add_data_func(state, type, test_state_equals_plain_scorer);
    g_test_add_data_func(moves, type, test_moves_keep_musts_and_costs);
  }
  return g_test_run();
}
