/* The evaluations and the searches of terms that go by the clock, against the plain scorer. */
#include "../support/planted-terms.h"
#include "../support/random-term.h"
#include "../support/terms.h"

#include "engine/clock/ejection-chain.h"
#include "engine/construct/construction.h"
#include "engine/evaluate/state.h"
#include "methods/solve.h"
#include "rules/catalogue.h"

/* With an odd seed it has parallel classes, and with every other of those their clashes count. */
static HrTerm *random_term(const HrRuleType *type, const char *strength, int seed, HrRandom *random)
{
  g_autoptr(HrData) data = hr_test_random_data(random, FALSE);

  hr_test_add_clock_features(data, random);
  if (seed % 2 == 1)
    hr_test_add_parallel_features(data, random);
  if (seed % 4 == 1)
    hr_test_add_random_rule(data, hr_catalogue_find("student clashes"), "count", random);
  hr_test_add_random_rule(data, type, strength, random);
  hr_test_add_random_rule(data, type, "count", random);
  hr_test_add_random_rule(data, hr_catalogue_get(hr_random_below(random, hr_catalogue_count())),
                          "count", random);
  return hr_test_resolve(data);
}

/* Any student into any class of theirs, whatever that breaks. */
static void reseat(HrState *state, const HrTerm *term, HrRandom *random)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, hr_state_places(state));

  for (int n = 0; n < 3; n++) {
    const HrEnrolment *enrolment = &term->enrolments[hr_random_below(random, term->n_enrolments)];
    int position = hr_random_below(random, term->courses[enrolment->course].parallel.n);
    HrIndices series = hr_course_parallel_part(term, enrolment->course, position)->series;

    hr_division_set(timetable->places, enrolment, position,
                    series.at[hr_random_below(random, series.n)]);
  }
  hr_state_load(state, timetable->places);
}

static void test_state_equals_plain_scorer(gconstpointer type)
{
  for (int seed = 0; seed < 4; seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrTerm) term = random_term(type, "must", seed, &random);
    g_autoptr(HrProblem) problem = hr_problem_new(term);
    g_autoptr(HrState) state = hr_state_new(problem);

    g_assert_true(term->by_clock);
    for (int step = 0; step < 60; step++) {
      for (int n = 1 + hr_random_below(&random, 4); n > 0; n--) {
        int c = hr_random_below(&random, term->n_classes);
        HrBooking booking = hr_test_random_booking(term, c, &random);

        hr_state_book(state, c, &booking);
      }

      if (term->n_enrolments > 0)
        reseat(state, term, &random);

      HrTotals fast = hr_state_totals(state);
      HrTotals plain = hr_test_score(term, hr_state_places(state));

      g_assert_cmpint(fast.unplaced, ==, plain.unplaced);
      g_assert_cmpint(fast.hard, ==, plain.hard);
      for (int k = 0; k < term->n_objectives; k++)
        g_assert_cmpint(fast.values[k], ==, plain.values[k]);
    }
  }
}

static void assert_cost_is_right(const HrClockCost *cost, const double *weights)
{
  const HrProblem *problem = cost->schedule->problem;
  HrTotals plain = hr_test_score(problem->term, cost->schedule->places);
  double expected = 0;

  g_assert_true(hr_totals_valid(&plain));
  for (int k = 0; k < problem->n_objectives; k++)
    expected += weights[k] * (double)hr_problem_cost(problem, &plain, k);
  /* The plain scorer rounds each of three means by up to half a part, at a weight of up to 3. */
  g_assert_cmpfloat_with_epsilon(cost->total, expected, 3 * 0.5 * 3000 * 2);
}

/* Returns how many moves were made. */
static int walk(const HrProblem *problem, const HrPlace *start, HrRandom *random)
{
  const double weights[] = {1, 0.5, 2};
  g_autoptr(HrSchedule) schedule = hr_schedule_new(problem);
  HrClockCost cost;
  HrEjectionChain chain;
  int taken = 0;

  hr_clock_cost_init(&cost, schedule, random);
  hr_ejection_chain_init(&chain, &cost, random);
  hr_schedule_load(schedule, start);
  hr_clock_cost_reset(&cost, weights);
  for (int step = 0; step < 150; step++) {
    double allowance = hr_random_below(random, 2) ? 1e15 : 0;
    double before = cost.total;
    gboolean proposed =
        problem->term->n_enrolments > 0 && step % 3 == 0
            ? hr_sectioning_propose(&cost.sectioning)
            : hr_ejection_chain_propose(&chain, hr_random_below(random, problem->n_classes));

    if (proposed && hr_clock_cost_decide(&cost, allowance, NULL)) {
      taken++;
      g_assert_cmpfloat(cost.total - before, <=, allowance + 1);
      assert_cost_is_right(&cost, weights);
    }
  }
  assert_cost_is_right(&cost, weights);
  hr_ejection_chain_clear(&chain);
  hr_clock_cost_clear(&cost);
  return taken;
}

/* Returns whether a timetable was built; a random must often leaves none. */
static gboolean build_and_walk(const HrRuleType *type, const char *strength, int seed)
{
  HrRandom random = hr_random_new(seed, 1);
  g_autoptr(HrTerm) term = random_term(type, strength, seed, &random);
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  HrConstruction *search = hr_construction_new(problem, NULL, random);

  for (int i = 0; i < 80 && !hr_construction_is_done(search); i++)
    hr_construction_run(search);

  HrTotals totals = hr_test_score(term, hr_construction_best(search));

  /* It also stops once all that is left is a class without any possible place. */
  g_assert_true(hr_construction_is_done(search) || !hr_totals_valid(&totals));
  g_assert_true(!hr_construction_is_done(search) || totals.hard == 0 || totals.unplaced > 0);
  if (hr_totals_valid(&totals))
    g_assert_cmpint(walk(problem, hr_construction_best(search), &random), >, 0);
  hr_construction_free(search);
  return hr_totals_valid(&totals);
}

static void test_moves_keep_musts_and_costs(gconstpointer data)
{
  const HrRuleType *type = data;
  gboolean is_measure = (type->flags & HR_RULE_HOURS) || g_str_equal(type->name, "days present");
  int with_must = 0;

  for (int seed = 0; seed < 4; seed++)
    g_assert_true(build_and_walk(type, "count", seed));
  if (is_measure)
    return;
  for (int seed = 0; seed < 60 && with_must < 3; seed++)
    with_must += build_and_walk(type, "must", seed);
  g_assert_cmpint(with_must, >, 0);
}

static void test_planted_term(void)
{
  g_autoptr(HrData) data = hr_test_slotted_data(200, 1);
  g_autoptr(HrTerm) term = hr_test_resolve(data);
  HrSolveOptions options = {.steps = 200000, .threads = 1, .seed = 1, .first_valid = TRUE};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);

  g_assert_cmpint(term->n_classes, >=, 200);
  g_assert_true(hr_front_has_valid(front));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/clock/a-planted-term-with-full-rooms-is-solved", test_planted_term);
  for (int i = 0; i < hr_catalogue_count(); i++) {
    const HrRuleType *type = hr_catalogue_get(i);
    g_autofree char *name = g_strdelimit(g_strdup(type->name), " '", '-');
    g_autofree char *state = g_strconcat("/clock/state-equals-plain-scorer/", name, NULL);
    g_autofree char *moves = g_strconcat("/clock/moves-keep-musts-and-costs/", name, NULL);

    g_test_add_data_func(state, type, test_state_equals_plain_scorer);
    g_test_add_data_func(moves, type, test_moves_keep_musts_and_costs);
  }
  return g_test_run();
}
