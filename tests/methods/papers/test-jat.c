/* The operators of Jat's thesis. */
#include "bench.h"
#include "methods/papers/jat/archives.h"
#include "methods/papers/jat/breeder.h"
#include "methods/papers/jat/local-search.h"
#include "methods/papers/jat/memory.h"
#include "methods/papers/jat/rooms.h"
#include "support/random-term.h"

#include <math.h>

static const int all[] = {0, 1, 2, 3};

/* Four classes of S1, in a day of six periods. */
static Bench one_section(const HrPlace *places)
{
  g_autoptr(HrData) data = small_data(1, 6);

  for (int i = 0; i < 4; i++)
    add_class(data, "S1", "", "Theory", "");
  return bench_new(data, places);
}

static void test_matching_moves_others_to_make_room(void)
{
  g_autoptr(HrData) data = small_data(1, 6);

  add_class(data, "", "", "Theory", "A; B");
  add_class(data, "", "", "Theory", "B; L");
  add_class(data, "", "", "Theory", "A");
  add_class(data, "", "", "Theory", "A");

  g_auto(Bench) bench = bench_new(data, NULL);
  const HrPlace *places = bench.worker->places;
  HrCandidate candidate;

  hr_rooms_load(bench.worker, (const HrPlace[]){{0, 0}, {0, 1}, {0, 0}, {0, 0}});
  for (int c = 0; c < 4; c++)
    g_assert_cmpint(places[c].room, ==, ((const int[]){1, 2, 0, HR_NONE})[c]);

  candidate = hr_candidate_open(bench.worker, (HrIndices){4, all});
  g_assert_cmpint(candidate.penalty.hard, ==, 1);
  g_assert_true(hr_candidate_make(&candidate, &(HrShift){1, {2}, {5}}));
  g_assert_cmpint(places[3].room, ==, 0);
  g_assert_true(bench_is_valid(&bench));
}

static void test_neighbourhoods_go_in_the_order_of_the_thesis(void)
{
  static const struct {
    HrNeighbourhood neighbourhood;
    int index;
    const char *starts;
  } cases[] = {
      {HR_N1, 0, "1 2 3 5"}, {HR_N1, 3, "4 2 3 5"}, {HR_N2, 0, "2 0 3 5"}, {HR_N2, 2, "5 2 3 0"},
      {HR_N3, 0, "2 3 0 5"}, {HR_N3, 1, "3 0 2 5"}, {HR_N3, 2, "3 2 5 0"}, {HR_N7, 0, "3 5 0 2"},
  };
  g_auto(Bench) bench = one_section((const HrPlace[]){{0, 0}, {2, 0}, {3, 0}, {5, 0}});
  HrCandidate candidate = hr_candidate_open(bench.worker, (HrIndices){4, all});

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    HrShift move = hr_shifts_get(&candidate, cases[i].neighbourhood, all, 0, cases[i].index);

    g_assert_true(hr_shift_is_possible(&candidate, &move));
    hr_candidate_make(&candidate, &move);
    assert_starts(bench.worker->places, 4, cases[i].starts);
    hr_candidate_undo(&candidate);
  }
}

static void test_moves_keep_the_count_of_clashes_and_never_share_a_room(void)
{
  HrRandom random = hr_random_new(7, 0);
  g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);
  g_auto(Bench) bench = bench_new(data, NULL);
  g_autoptr(GArray) unrestricted = hr_unrestricted_classes(bench.problem);
  HrCandidate candidate = hr_candidate_open(bench.worker, hr_indices_of(unrestricted));
  gint64 most_clashes = 0;

  g_assert_cmpint(unrestricted->len, <, bench.problem->n_classes);
  for (int i = 0; i < 3000; i++) {
    hr_candidate_mutate(&candidate, HR_LS3 | HR_N7);
    g_assert_cmpint(candidate.clashes, ==,
                    hr_candidate_open(bench.worker, candidate.unrestricted).clashes);
    g_assert_cmpint(hr_state_hard_counts(bench.worker->state).room_clashes, ==, 0);
    most_clashes = MAX(most_clashes, candidate.clashes);
  }
  g_assert_cmpint(most_clashes, >, 3);
}

static void test_descent_mends_clashes_and_then_costs(void)
{
  g_auto(Bench) bench = one_section((const HrPlace[]){{0, 0}, {0, 1}, {5, 0}, {5, 1}});
  HrCandidate candidate = hr_candidate_open(bench.worker, (HrIndices){4, all});

  hr_local_descend(&candidate, (HrDescent){HR_LS1, 1, .soft = TRUE});
  g_assert_cmpint(candidate.penalty.hard, ==, 1);
  hr_local_descend(&candidate, (HrDescent){HR_LS1, 100});
  g_assert_true(bench_is_valid(&bench));
  g_assert_cmpfloat(bench_hours(&bench), ==, 6);
  hr_local_descend(&candidate, (HrDescent){HR_LS1, 100, .soft = TRUE});
  g_assert_true(bench_is_valid(&bench));
  g_assert_cmpfloat(bench_hours(&bench), ==, 4);
}

/* Each of the four classes has three swaps, and none gains. */
static void test_smax_counts_moves_that_are_tried_in_vain(void)
{
  g_auto(Bench) bench = one_section((const HrPlace[]){{0, 0}, {1, 0}, {2, 0}, {3, 0}});
  HrCandidate candidate = hr_candidate_open(bench.worker, (HrIndices){4, all});

  hr_local_descend(&candidate, (HrDescent){HR_N2, 2, .soft = TRUE});
  g_assert_cmpint(bench.worker->steps, ==, 2);
  hr_local_descend(&candidate, (HrDescent){HR_N2, 100, .soft = TRUE});
  g_assert_cmpint(bench.worker->steps, ==, 2 + 4 * 3);
}

/* Whichever class moves, one of its 23 other starts is next to the other class. */
static void test_the_worst_period_sends_each_class_to_its_best_start(void)
{
  g_autoptr(HrData) data = small_data(4, 6);

  add_class(data, "S1", "", "Theory", "");
  add_class(data, "S1", "", "Theory", "");
  HR_DATA_ADD(data, HR_SHEET_RULES, "max days per week", "S1", "", "1", "must");

  g_auto(Bench) bench = bench_new(data, NULL);

  for (int i = 0; i < 10; i++) {
    HrCandidate candidate;

    hr_worker_load(bench.worker, (const HrPlace[]){{0, 0}, {5, 0}});
    candidate = hr_candidate_open(bench.worker, (HrIndices){2, all});
    hr_local_empty_worst_period(&candidate, 1);
    g_assert_true(bench_is_valid(&bench));
    g_assert_cmpfloat(bench_hours(&bench), ==, 2);
  }
}

static void test_the_worst_period_is_emptied_only_for_a_gain(void)
{
  g_auto(Bench) bench = one_section((const HrPlace[]){{0, 0}, {3, 0}, {3, 1}, {5, 0}});
  HrCandidate candidate = hr_candidate_open(bench.worker, (HrIndices){4, all});

  hr_local_empty_worst_period(&candidate, 1);
  g_assert_true(bench_is_valid(&bench));
  g_assert_cmpint(bench.worker->places[1].start, !=, 3);
  g_assert_cmpint(bench.worker->places[2].start, !=, 3);

  hr_worker_load(bench.worker, (const HrPlace[]){{0, 0}, {1, 0}, {2, 0}, {3, 0}});
  candidate = hr_candidate_open(bench.worker, candidate.unrestricted);
  hr_local_empty_worst_period(&candidate, 1);
  assert_starts(bench.worker->places, 4, "0 1 2 3");
}

static void test_a_class_moves_before_its_follower(void)
{
  g_autoptr(HrData) data = small_data(1, 6);

  add_class(data, "", "", "Theory", "");
  add_class(data, "", "", "Theory", "");
  HR_DATA_ADD(data, HR_SHEET_RULES, "in order", "c0; c1", "", "", "must");

  g_auto(Bench) bench = bench_new(data, (const HrPlace[]){{4, 0}, {1, 0}});
  HrCandidate candidate = hr_candidate_open(bench.worker, (HrIndices){2, all});

  hr_local_mend_precedences(&candidate);
  assert_starts(bench.worker->places, 2, "0 1");
}

/* Without students or a teacher, only a room clash is a penalty. */
static Bench four_free_classes(void)
{
  g_autoptr(HrData) data = small_data(4, 6);

  for (int i = 0; i < 4; i++)
    add_class(data, "", "", "Theory", "");
  return bench_new(data, NULL);
}

static void test_memory_holds_only_places_without_a_penalty(void)
{
  g_auto(Bench) bench = four_free_classes();
  g_autoptr(GPtrArray) memory = hr_memory_new();
  HrPlace first[] = {{13, 1}, {2, 0}, {2, 0}, {7, 0}};
  HrPlace second[] = {{20, 1}, {9, 0}, {7, 0}, {7, 0}};
  int reached[4] = {0};

  hr_memory_add(memory, bench.worker, &(HrIndividual){.places = first, .n_classes = 4});
  hr_memory_add(memory, bench.worker, &(HrIndividual){.places = second, .n_classes = 4});
  for (int i = 0; i < 400; i++) {
    HrPlace child[4];

    hr_memory_guide(memory, bench.worker, (HrIndices){4, all}, 1, child);
    for (int c = 0; c < 4; c++)
      reached[c] |= 1 << child[c].start;
  }
  g_assert_cmphex(reached[0], ==, 1 << 13 | 1 << 20);
  g_assert_cmphex(reached[1], ==, 1 << 9);
  g_assert_cmphex(reached[2], ==, 0xffffff);
  g_assert_cmphex(reached[3], ==, 1 << 7);
}

static void test_biased_crossover_takes_each_class_from_the_better_parent(void)
{
  g_auto(Bench) bench = four_free_classes();
  HrPlace child[4];

  hr_cross_biased(bench.worker, (const HrPlace[]){{1, 0}, {1, 0}, {2, 0}, {3, 0}},
                  (const HrPlace[]){{5, 0}, {6, 0}, {7, 0}, {7, 0}}, child);
  assert_starts(child, 4, "5 6 2 3");
}

static void test_paes_prefers_the_less_crowded_region(void)
{
  static const struct {
    const char *child;
    int most;
    gboolean accepted;
    const char *archive;
  } cases[] = {
      {"2,16", 9, FALSE, "0,16 1,15 16,0"},
      {"17,1", 9, FALSE, "0,16 1,15 16,0"},
      {"0,14", 9, TRUE, "16,0 0,14"},
      {"8,8", 9, TRUE, "0,16 1,15 16,0 8,8"},
      {"2,14", 9, FALSE, "0,16 1,15 16,0 2,14"},
      {"2,14", 3, FALSE, "0,16 1,15 16,0"},
  };
  HrRandom random = hr_random_new(1, 0);
  g_autoptr(GPtrArray) full = with_costs("0,16 1,15 16,0");
  g_autoptr(GPtrArray) others = with_costs("1,15 8,8");

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) archive = with_costs("0,16 1,15 16,0");
    g_autoptr(GPtrArray) child = with_costs(cases[i].child);

    g_assert_cmpint(
        hr_paes_admit(archive, others->pdata[0], child->pdata[0], cases[i].most, 2, &random), ==,
        cases[i].accepted);
    assert_costs(hr_population_members(archive), (int)archive->len, cases[i].archive);
  }
  g_assert_true(hr_paes_admit(full, others->pdata[0], others->pdata[1], 3, 2, &random));
  g_assert_cmpfloat(
      MAX(hr_population_members(full)[0]->costs[0], hr_population_members(full)[1]->costs[0]), ==,
      8);
  assert_costs(hr_population_members(full) + 2, 1, "16,0");
}

static void test_epsilon_archive_keeps_one_to_a_box(void)
{
  g_autoptr(GPtrArray) archive = hr_population_new(0, 4, 0);
  g_autoptr(GPtrArray) children = with_costs("5,25 18,12 11,14 19,11 10,29 25,11 22,3");

  for (guint i = 0; i < children->len; i++)
    hr_epsilon_admit(archive, children->pdata[i], 10);
  assert_costs(hr_population_members(archive), (int)archive->len, "5,25 11,14 22,3");
}

static void test_spea2_adds_strengths_and_truncates_the_nearest(void)
{
  g_autoptr(GPtrArray) population = with_costs("0,9 3,5 4,4 9,0 5,6 6,7");
  HrIndividual **members = hr_population_members(population);

  /* 3,5 and 4,4 have strength 2, and 5,6 has 1. The second nearest to 6,7 is at √13. */
  hr_spea2_select(members, 6, 3);
  assert_costs(members + 3, 3, "3,5 5,6 6,7");
  g_assert_cmpfloat(floor(members[4]->fitness), ==, 4);
  g_assert_cmpfloat_with_epsilon(members[5]->fitness, 5 + 1 / (sqrt(13) + 2), 1e-12);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/jat/matching-moves-others-to-make-room",
                  test_matching_moves_others_to_make_room);
  g_test_add_func("/jat/neighbourhoods-go-in-the-order-of-the-thesis",
                  test_neighbourhoods_go_in_the_order_of_the_thesis);
  g_test_add_func("/jat/moves-keep-the-count-of-clashes-and-never-share-a-room",
                  test_moves_keep_the_count_of_clashes_and_never_share_a_room);
  g_test_add_func("/jat/descent-mends-clashes-and-then-costs",
                  test_descent_mends_clashes_and_then_costs);
  g_test_add_func("/jat/the-worst-period-is-emptied-only-for-a-gain",
                  test_the_worst_period_is_emptied_only_for_a_gain);
  g_test_add_func("/jat/smax-counts-moves-that-are-tried-in-vain",
                  test_smax_counts_moves_that_are_tried_in_vain);
  g_test_add_func("/jat/the-worst-period-sends-each-class-to-its-best-start",
                  test_the_worst_period_sends_each_class_to_its_best_start);
  g_test_add_func("/jat/a-class-moves-before-its-follower", test_a_class_moves_before_its_follower);
  g_test_add_func("/jat/memory-holds-only-places-without-a-penalty",
                  test_memory_holds_only_places_without_a_penalty);
  g_test_add_func("/jat/biased-crossover-takes-each-class-from-the-better-parent",
                  test_biased_crossover_takes_each_class_from_the_better_parent);
  g_test_add_func("/jat/paes-prefers-the-less-crowded-region",
                  test_paes_prefers_the_less_crowded_region);
  g_test_add_func("/jat/epsilon-archive-keeps-one-to-a-box",
                  test_epsilon_archive_keeps_one_to_a_box);
  g_test_add_func("/jat/spea2-adds-strengths-and-truncates-the-nearest",
                  test_spea2_adds_strengths_and_truncates_the_nearest);
  return g_test_run();
}
