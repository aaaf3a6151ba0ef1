/* The shared operators, and those of Mahbub, of Carrasco and Pato, of Ulak and of Teoh. */
#include "bench.h"
#include "methods/papers/carrasco/matrix.h"
#include "methods/papers/carrasco/sharing.h"
#include "methods/papers/mahbub/census.h"
#include "methods/papers/mahbub/slots.h"
#include "methods/papers/mahbub/tournament.h"
#include "methods/papers/teoh/rectification.h"
#include "methods/papers/ulak/climbers.h"
#include "methods/papers/ulak/colours.h"
#include "methods/papers/ulak/grouping.h"
#include "methods/papers/ulak/survival.h"

#include <math.h>

static void test_ranks_are_those_of_peeling_fronts(void)
{
  HrRandom random = hr_random_new(1, 0);
  g_autoptr(GPtrArray) population = hr_population_new(120, 0, 0);
  HrIndividual **members = hr_population_members(population);

  for (int i = 0; i < 120; i++) {
    members[i]->n_costs = 3;
    members[i]->violation = hr_random_below(&random, 6) / 4;
    for (int k = 0; k < 3; k++)
      members[i]->costs[k] = hr_random_below(&random, 7);
  }
  hr_rank(members, 120);
  for (int i = 0; i < 120; i++) {
    int rank = 0;

    for (int j = 0; j < 120; j++)
      if (hr_dominates(members[j], members[i]))
        rank = MAX(rank, members[j]->rank + 1);
    g_assert_cmpint(members[i]->rank, ==, rank);
    g_assert_cmpint(members[i]->rank, >=, members[MAX(0, i - 1)]->rank);
  }
}

static void test_the_ends_and_the_lonely_survive_first(void)
{
  g_autoptr(GPtrArray) population = with_costs("9,9 1,8 0,10 2,7 10,0");
  HrIndividual **members = hr_population_members(population);

  hr_rank_and_crowd(members, 5);
  assert_costs(members, 5, "0,10 10,0 2,7 1,8 9,9");
  g_assert_cmpfloat_with_epsilon(members[2]->crowding, 0.9 + 0.8, 1e-12);
  g_assert_cmpfloat_with_epsilon(members[3]->crowding, 0.2 + 0.3, 1e-12);
}

static void test_modified_tournament_prefers_the_soft_condition(void)
{
  HrIndividual lonely = {.crowding = 2, .fitness = 900};
  HrIndividual kind = {.crowding = 1, .fitness = 700};
  HrIndividual *pair[] = {&lonely, &kind};
  HrRandom random = hr_random_new(1, 0);

  g_assert_true(hr_tournament(&random, pair, 2, hr_compare_crowded) == &lonely);
  g_assert_true(hr_tournament(&random, pair, 2, hr_compare_soft_condition) == &kind);
  kind.rank = 1;
  g_assert_true(hr_tournament(&random, pair, 2, hr_compare_soft_condition) == &lonely);
}

static void test_soft_condition_breaks_only_ties_of_survival(void)
{
  HrIndividual old = {.fitness = 900};
  HrIndividual kind = {.fitness = 700};

  g_assert_cmpint(hr_compare_survival(&kind, &old), <, 0);
  old.crowding = 1;
  g_assert_cmpint(hr_compare_survival(&kind, &old), >, 0);
  old = (HrIndividual){.violation = 1, .fitness = 900};
  kind.violation = 1;
  g_assert_cmpint(hr_compare_survival(&kind, &old), ==, 0);
}

static void test_census_begins_when_all_are_valid(void)
{
  HrIndividual a = {.fitness = 900, .violation = 1};
  HrIndividual b = {.fitness = 700};
  HrIndividual *members[] = {&a, &b, &(HrIndividual){0}};
  HrCensus census = HR_EMPTY_CENSUS;

  hr_census_take(&census, members, 3, 4, TRUE);
  g_assert_true(isnan(census.all_valid_generation) && isnan(census.last_mean));
  a.violation = 0;
  hr_census_take(&census, members, 3, 5, TRUE);
  a.fitness = 500;
  hr_census_take(&census, members, 3, 6, TRUE);
  g_assert_cmpfloat(census.all_valid_generation, ==, 5);
  g_assert_cmpfloat(census.first_mean, ==, 800);
  g_assert_cmpfloat(census.last_mean, ==, 600);
}

/* Two sections with three theory classes and a lab each, over two days of two sessions. */
static HrData *sessions_data(void)
{
  HrData *data = small_data(2, 6);

  for (int i = 0; i < 8; i++)
    add_class(data, i % 2 == 0 ? "S1" : "S2", "T1", i < 6 ? "Theory" : "Lab", "");
  HR_DATA_ADD(data, HR_SHEET_RULES, "within one session", "classes", "Lab", "", "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "max periods per day", "groups", "", "3", "must");
  return data;
}

static void test_slot_vector_has_a_theory_and_a_lab_part(void)
{
  g_autoptr(HrData) data = sessions_data();
  g_auto(Bench) bench = bench_new(data, NULL);
  g_autoptr(HrSlots) slots = hr_slots_new(bench.problem, 3);

  g_assert_cmpint(slots->n_parts, ==, 2);
  g_assert_cmpint(slots->part_first[1], ==, 2 * 2 * 2 * 3);
  g_assert_cmpint(slots->n, ==, 24 + 2 * 2);
  for (int s = 0; s < slots->n; s++)
    g_assert_cmpint(slots->at[s].block, ==, s >= 24 ? 1 : s % 3 == 0 ? 3 : 0);
}

static void test_two_point_crossover_keeps_a_permutation(void)
{
  static const int a[] = {0, 1, 2, 3, 4, 5, 6};
  static const int b[] = {6, 2, 5, 0, 3, 1, 4};
  static const int expected[] = {6, 5, 2, 3, 4, 0, 1};
  int child[7];

  hr_slots_cross(a, b, 7, 2, 4, child);
  g_assert_cmpmem(child, sizeof child, expected, sizeof expected);
}

static void test_repair_swaps_the_misplaced_and_else_takes_a_free_slot(void)
{
  g_autoptr(HrData) data = sessions_data();
  g_auto(Bench) bench = bench_new(data, NULL);
  g_autoptr(HrSlots) slots = hr_slots_new(bench.problem, 3);
  int vector[28];

  /* Labs 6 and 7 are in theory slots, and theory class 0 is in a lab slot. */
  for (int s = 0; s < 28; s++)
    vector[s] = s;
  vector[0] = 24;
  vector[24] = 0;
  hr_slots_repair(slots, &bench.worker->random, vector);
  g_assert_cmpint(vector[6], ==, 0);
  g_assert_cmpint(vector[24], ==, 6);
  g_assert_cmpint(vector[7], >, 24);
  g_assert_cmpint(vector[vector[7]], ==, 7);
}

static void test_smart_start_fills_sessions_and_ignores_only_teachers(void)
{
  g_autoptr(HrData) data = sessions_data();
  g_auto(Bench) bench = bench_new(data, NULL);
  g_autoptr(HrSlots) slots = hr_slots_new(bench.problem, 3);
  gint64 teacher_clashes = 0;

  for (int i = 0; i < 20; i++) {
    HrPlace places[8];
    int vector[28];

    hr_slots_start_smartly(slots, bench.worker, i, vector);
    hr_slots_decode(slots, vector, places);
    hr_worker_load(bench.worker, places);
    for (int c = 2; c < 6; c++) {
      g_assert_cmpint(places[c].start / 3, ==, places[c % 2].start / 3);
      g_assert_cmpint(places[c].room, ==, places[c % 2].room);
    }
    g_assert_cmpint(hr_state_totals(bench.worker->state).hard, ==,
                    hr_state_hard_counts(bench.worker->state).teacher_clashes);
    teacher_clashes += hr_state_hard_counts(bench.worker->state).teacher_clashes;
  }
  g_assert_cmpint(teacher_clashes, >, 0);
}

static void test_sharing_lowers_the_similar_but_keeps_ranks_apart(void)
{
  g_autoptr(GPtrArray) population = with_costs("1,3 2,2 3,1 4,4");
  HrIndividual **members = hr_population_members(population);

  members[1]->places[0].start = 1;
  for (int c = 0; c < 4; c++)
    members[2]->places[c].start = 2;
  g_assert_cmpfloat(hr_sharing_distance(members[0], members[1]), ==, 0.25);
  hr_sharing_assign(members, 4, 0, 1);
  g_assert_cmpfloat(members[0]->fitness, ==, 1);
  g_assert_cmpfloat(members[3]->fitness, ==, 0.5);
  hr_sharing_assign(members, 4, 1, 2);
  g_assert_cmpfloat_with_epsilon(members[0]->fitness, 1 / (2 - 0.0625), 1e-12);
  g_assert_cmpfloat(members[2]->fitness, ==, 1);
  members[1]->places[0].start = 0;
  hr_sharing_assign(members, 4, 1, 2);
  g_assert_cmpfloat(members[0]->fitness, ==, 0.5);
  g_assert_cmpfloat(members[3]->fitness, <, 0.5);
}

static void test_roulette_follows_fitness(void)
{
  HrIndividual likely = {.fitness = 0.75};
  HrIndividual unlikely = {.fitness = 0.25};
  HrRandom random = hr_random_new(1, 0);
  int n = 0;

  for (int i = 0; i < 4000; i++)
    n += hr_sharing_spin(&random, (HrIndividual *[]){&unlikely, &likely}, 2) == &likely;
  g_assert_cmpfloat_with_epsilon(n, 3000, 100);
}

/* The paper's figure 3: x4 is too like the second member, and x5 dominates the third. */
static void test_secondary_population_takes_only_the_distinct(void)
{
  g_autoptr(GPtrArray) secondary = with_costs("1,9 5,5 9,2");
  g_autoptr(GPtrArray) candidates = with_costs("4,6 8,1");

  for (int c = 0; c < 4; c++) {
    hr_population_members(secondary)[1]->places[c].start = 1;
    hr_population_members(candidates)[0]->places[c].start = c > 0 ? 1 : 2;
    hr_population_members(candidates)[1]->places[c].start = 3;
  }
  for (int i = 0; i < 2; i++)
    hr_sharing_admit(secondary, candidates->pdata[i], 0.5, 10);
  assert_costs(hr_population_members(secondary), (int)secondary->len, "1,9 5,5 8,1");
}

/* The paper's figure 4: classes 2 to 4 come from A and compiled 1 from B, where compiled 5 has the
 * cell that compiled 2 has taken. */
static void test_guided_crossover_repairs_an_overlap(void)
{
  static const HrPlace a[] = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}};
  static const HrPlace b[] = {{5, 1}, {0, 1}, {3, 1}, {4, 1}, {1, 0}};
  g_autoptr(HrData) data = small_data(1, 6);

  for (int i = 0; i < 5; i++)
    add_class(data, "", "", "Theory", "");

  g_auto(Bench) bench = bench_new(data, NULL);

  hr_matrix_cross(bench.worker, a, b, (const int[]){1, 2, 3, 0, 4}, 3, 1000);
  assert_starts(bench.worker->places, 4, "5 1 2 3");
  g_assert_true(bench_is_valid(&bench));
}

/* S1 has c0 and c1, and S2 has c2 and c3. */
static Bench two_sections(const HrPlace *places)
{
  g_autoptr(HrData) data = small_data(1, 6);

  for (int i = 0; i < 4; i++)
    add_class(data, i < 2 ? "S1" : "S2", "", "Theory", "");
  return bench_new(data, places);
}

static void test_guide_lists_the_best_week_first(void)
{
  static const int expected[] = {2, 3, 0, 1};
  g_auto(Bench) bench = two_sections((const HrPlace[]){{0, 0}, {5, 0}, {2, 0}, {3, 0}});
  int order[4];

  hr_matrix_order_by_guide(bench.worker, HR_GUIDE_STUDENTS, 1000, order);
  g_assert_cmpmem(order, sizeof order, expected, sizeof expected);
}

static void test_mutation_reinserts_at_the_least_penalty(void)
{
  g_auto(Bench) bench = two_sections((const HrPlace[]){{0, 0}, {5, 0}, {1, 0}, {2, 0}});

  hr_matrix_mutate(bench.worker, (const int[]){1}, 1, 1000);
  assert_starts(bench.worker->places, 4, "0 1 1 2");
  g_assert_cmpint(bench.worker->places[1].room, ==, 1);
}

static void test_construction_begins_with_long_classes_and_avoids_clashes(void)
{
  g_autoptr(HrData) data = sessions_data();
  g_auto(Bench) bench = bench_new(data, NULL);
  g_autofree int *order = hr_matrix_order_by_difficulty(bench.problem);

  g_assert_cmpint(order[0], ==, 6);
  g_assert_cmpint(order[1], ==, 7);
  hr_matrix_construct(bench.worker, order, 1, 1000);
  g_assert_cmpint(hr_state_totals(bench.worker->state).unplaced, ==, 0);
  g_assert_cmpint(hr_state_hard_counts(bench.worker->state).teacher_clashes, ==, 0);
}

static void test_a_class_with_preferences_is_harder_to_place(void)
{
  g_autoptr(HrData) data = small_data(1, 6);

  add_class(data, "", "T1", "Theory", "");
  add_class(data, "", "T2", "Theory", "");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, "T2", "D0", "08:00", "10:00", "preferred");
  HR_DATA_ADD(data, HR_SHEET_RULES, "class outside preferred times", "teachers", "", "", "count",
              "1", "Hours");

  g_auto(Bench) bench = bench_new(data, NULL);
  g_autofree int *order = hr_matrix_order_by_difficulty(bench.problem);

  g_assert_cmpint(order[0], ==, 1);
}

static void test_soft_objectives_are_the_thesis_pairs_in_any_order_of_rules(void)
{
  static const struct {
    const char *rule, *scope, *limit;
    int cost;
  } rules[] = {
      {"seats short", "classes", "", 2},
      {"one room for a course", "classes", "", 3},
      {"no isolated class", "groups", "", 3},
      {"spread over min days", "classes", "2", 2},
  };

  for (int first = 0; first < 4; first++) {
    g_autoptr(HrData) data = small_data(2, 6);

    add_class(data, "S1", "", "Theory", "");
    hr_data_clear(data, HR_SHEET_RULES);
    for (int i = first; i < first + 4; i++)
      HR_DATA_ADD(data, HR_SHEET_RULES, rules[i % 4].rule, rules[i % 4].scope, "",
                  rules[i % 4].limit, "count", "1", "Hours");

    g_autoptr(HrTerm) term = resolve(data);
    g_autofree HrGrouping *grouping = hr_grouping_new(term, HR_GROUPING_FOUR);

    for (int r = 0; r < 4; r++)
      g_assert_cmpint(grouping->cost_of_rule[r], ==, rules[(first + r) % 4].cost);
  }
}

static void test_violations_are_grouped_at_four_levels(void)
{
  static const double expected[][5] = {{7}, {3, 4}, {2, 1, 0, 4}, {2, 1, 0, 0, 4}};
  static const int n_costs[] = {1, 2, 4, 5};
  g_auto(Bench) bench = two_sections((const HrPlace[]){{0, 0}, {0, 0}, {0, 0}, {2, 0}});
  g_autoptr(HrIndividual) individual = hr_individual_new(4, 0);

  for (HrGroupingLevel level = 0; level <= HR_GROUPING_EACH; level++) {
    g_autofree HrGrouping *grouping = hr_grouping_new(bench.term, level);

    hr_grouping_take(grouping, individual, bench.worker);
    g_assert_cmpint(individual->n_costs, ==, n_costs[level]);
    for (int k = 0; k < n_costs[level]; k++)
      g_assert_cmpfloat(individual->costs[k], ==, expected[level][k]);
  }
}

static void test_group_mutations_move_only_their_colours(void)
{
  static const int reachable[HR_N_MUTATIONS][4] = {
      [HR_MUTATION_GROUP] = {0x2, 0x1, 0x4, 0x8},
      [HR_MUTATION_COMBINE] = {0x5, 0x6, 0x4, 0x8},
      [HR_MUTATION_DISTRIBUTE] = {0x7, 0x2, 0x4, 0x8},
  };
  g_auto(Bench) bench = two_sections(NULL);

  for (HrMutation mutation = HR_MUTATION_GROUP; mutation < HR_N_MUTATIONS; mutation++) {
    int reached[4] = {0};

    for (int i = 0; i < 50; i++) {
      HrPlace places[] = {{0, 0}, {1, 0}, {2, 0}, {3, 0}};

      hr_colours_regroup(bench.worker, mutation, (const int[]){0, 1, 2}, places);
      for (int c = 0; c < 4; c++)
        reached[c] |= 1 << places[c].start;
    }
    g_assert_cmpmem(reached, sizeof reached, reachable[mutation], sizeof reached);
  }
}

static void test_group_crossover_takes_the_worst_colour_from_the_mate(void)
{
  static const HrPlace a[] = {{1, 0}, {2, 0}, {4, 0}, {4, 1}};
  static const HrPlace b[] = {{4, 0}, {5, 0}, {4, 1}, {3, 0}};
  g_auto(Bench) bench = two_sections(NULL);
  int reached = 0;

  for (int i = 0; i < 60; i++) {
    HrPlace child[4];

    hr_colours_cross(bench.worker, HR_CROSSOVER_GROUP, a, b, child);
    assert_starts(child, 3, "4 2 4");
    reached |= 1 << child[3].start;
  }
  g_assert_cmpint(reached, ==, 0x3f);
}

/* The only way out of S1's clash makes its day longer. */
static void test_climbers_accept_what_their_names_say(void)
{
  static const HrPlace places[] = {{0, 0}, {0, 1}, {2, 0}, {5, 0}};
  g_auto(Bench) bench = two_sections(places);

  hr_climb_singly(bench.worker, HR_CLIMB_BOTH, 30, 1);
  g_assert_false(bench_is_valid(&bench));
  g_assert_cmpfloat(bench_hours(&bench), ==, 3);
  hr_climb_singly(bench.worker, HR_CLIMB_SOFT, 30, 1);
  g_assert_cmpfloat(bench_hours(&bench), ==, 2);
  hr_worker_load(bench.worker, places);
  hr_climb_singly(bench.worker, HR_CLIMB_HARD, 30, 0);
  g_assert_true(bench_is_valid(&bench));
  hr_worker_load(bench.worker, places);
  hr_climb_by_groups(bench.worker, HR_CLIMB_HARD, 200);
  g_assert_true(bench_is_valid(&bench));
}

/* S1's day costs 6 and S2's 2, so three draws in four are of a class that can gain. */
static void test_climber_draws_classes_by_their_conflicts(void)
{
  g_auto(Bench) bench = two_sections(NULL);
  int n_gains = 0;

  for (int i = 0; i < 1000; i++) {
    hr_worker_load(bench.worker, (const HrPlace[]){{0, 0}, {5, 0}, {2, 1}, {3, 1}});
    hr_climb_singly(bench.worker, HR_CLIMB_BOTH, 1, 0);
    n_gains += bench_hours(&bench) < 8;
  }
  g_assert_cmpfloat_with_epsilon(n_gains, 750, 50);
}

static void test_pruning_thins_the_dense_part_of_the_front(void)
{
  HrRandom random = hr_random_new(1, 0);

  for (HrPrune prune = HR_PRUNE_CLOSEST; prune <= HR_PRUNE_CROWDING; prune++) {
    g_autoptr(GPtrArray) population = with_costs("0,20 20,20 9,11 10,10 20,0");
    HrIndividual **members = hr_population_members(population);

    g_assert_cmpint(hr_survival_gather_front(&random, members, 5, 3, prune), ==, 3);
    g_assert_cmpfloat_with_epsilon(members[3]->costs[0], 9.5, 0.6);
    assert_costs(members + 4, 1, "20,20");
  }
}

static void test_replacement_follows_each_scheme(void)
{
  static const struct {
    const char *children;
    int scheme;
    const char *next;
  } cases[] = {
      /* The thesis's figure 5.3. */
      {"1,4 6,3 7,7 9,3", 3, "1,4 5,2 6,6 9,3"}, {"1,4 4,3 7,7 9,3", 1, "1,4 5,2 6,6 8,4"},
      {"1,4 4,3 7,7 9,3", 2, "1,4 4,3 6,6 9,3"}, {"1,4 4,3 7,7 9,3", 3, "1,4 5,2 6,6 9,3"},
      {"1,4 4,3 7,7 9,3", 4, "1,4 5,2 2,5 9,3"}, {"1,4 4,3 7,7 9,3", 5, "1,4 5,2 2,5 4,3"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) members = with_costs("2,5 5,2 6,6 8,4");
    g_autoptr(GPtrArray) children = with_costs(cases[i].children);

    hr_survival_replace(hr_population_members(members), hr_population_members(children), 4, 2,
                        cases[i].scheme);
    assert_costs(hr_population_members(members), 4, cases[i].next);
  }
}

/* The paper's figure 2: the first two lectures have the same room and time. */
static void test_rectification_moves_one_of_two_in_conflict(void)
{
  static const HrPlace places[] = {{0, 0}, {0, 0}, {3, 1}, {4, 0}};
  g_auto(Bench) bench = two_sections(NULL);

  for (int i = 0; i < 20; i++) {
    hr_worker_load(bench.worker, places);
    hr_rectify(bench.worker);
    g_assert_true(bench_is_valid(&bench));
    g_assert_true((bench.worker->places[0].start == 0) != (bench.worker->places[1].start == 0));
    assert_starts(bench.worker->places + 2, 2, "3 4");
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/operators/ranks-are-those-of-peeling-fronts",
                  test_ranks_are_those_of_peeling_fronts);
  g_test_add_func("/operators/the-ends-and-the-lonely-survive-first",
                  test_the_ends_and_the_lonely_survive_first);
  g_test_add_func("/operators/modified-tournament-prefers-the-soft-condition",
                  test_modified_tournament_prefers_the_soft_condition);
  g_test_add_func("/operators/slot-vector-has-a-theory-and-a-lab-part",
                  test_slot_vector_has_a_theory_and_a_lab_part);
  g_test_add_func("/operators/two-point-crossover-keeps-a-permutation",
                  test_two_point_crossover_keeps_a_permutation);
  g_test_add_func("/operators/repair-swaps-the-misplaced-and-else-takes-a-free-slot",
                  test_repair_swaps_the_misplaced_and_else_takes_a_free_slot);
  g_test_add_func("/operators/smart-start-fills-sessions-and-ignores-only-teachers",
                  test_smart_start_fills_sessions_and_ignores_only_teachers);
  g_test_add_func("/operators/sharing-lowers-the-similar-but-keeps-ranks-apart",
                  test_sharing_lowers_the_similar_but_keeps_ranks_apart);
  g_test_add_func("/operators/roulette-follows-fitness", test_roulette_follows_fitness);
  g_test_add_func("/operators/secondary-population-takes-only-the-distinct",
                  test_secondary_population_takes_only_the_distinct);
  g_test_add_func("/operators/guided-crossover-repairs-an-overlap",
                  test_guided_crossover_repairs_an_overlap);
  g_test_add_func("/operators/guide-lists-the-best-week-first",
                  test_guide_lists_the_best_week_first);
  g_test_add_func("/operators/mutation-reinserts-at-the-least-penalty",
                  test_mutation_reinserts_at_the_least_penalty);
  g_test_add_func("/operators/construction-begins-with-long-classes-and-avoids-clashes",
                  test_construction_begins_with_long_classes_and_avoids_clashes);
  g_test_add_func("/operators/violations-are-grouped-at-four-levels",
                  test_violations_are_grouped_at_four_levels);
  g_test_add_func("/operators/group-mutations-move-only-their-colours",
                  test_group_mutations_move_only_their_colours);
  g_test_add_func("/operators/group-crossover-takes-the-worst-colour-from-the-mate",
                  test_group_crossover_takes_the_worst_colour_from_the_mate);
  g_test_add_func("/operators/climbers-accept-what-their-names-say",
                  test_climbers_accept_what_their_names_say);
  g_test_add_func("/operators/pruning-thins-the-dense-part-of-the-front",
                  test_pruning_thins_the_dense_part_of_the_front);
  g_test_add_func("/operators/replacement-follows-each-scheme",
                  test_replacement_follows_each_scheme);
  g_test_add_func("/operators/rectification-moves-one-of-two-in-conflict",
                  test_rectification_moves_one_of_two_in_conflict);
  g_test_add_func("/operators/soft-condition-breaks-only-ties-of-survival",
                  test_soft_condition_breaks_only_ties_of_survival);
  g_test_add_func("/operators/census-begins-when-all-are-valid",
                  test_census_begins_when_all_are_valid);
  g_test_add_func("/operators/a-class-with-preferences-is-harder-to-place",
                  test_a_class_with_preferences_is_harder_to_place);
  g_test_add_func("/operators/soft-objectives-are-the-thesis-pairs-in-any-order-of-rules",
                  test_soft_objectives_are_the_thesis_pairs_in_any_order_of_rules);
  g_test_add_func("/operators/climber-draws-classes-by-their-conflicts",
                  test_climber_draws_classes_by_their_conflicts);
  return g_test_run();
}
