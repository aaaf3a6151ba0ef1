/* The multi-objective genetic algorithm of Ulak (2010). */
#include "methods/papers/methods.h"
#include "methods/papers/shared/crew.h"
#include "methods/papers/shared/genes.h"
#include "methods/papers/shared/options.h"
#include "methods/papers/ulak/climbers.h"
#include "methods/papers/ulak/colours.h"
#include "methods/papers/ulak/grouping.h"
#include "methods/papers/ulak/survival.h"

#include <math.h>

/* HrClimb's values, and then two of them in turn: the hard one takes what the other has left. */
#define CLIMBS "none|both|hard|soft|hard+both"
#define CLIMB_IN_TURN (HR_CLIMB_SOFT + 1)

static const HrOption options[] = {
    {"population", "20", N_("Timetables in the population"), NULL, 2, 200},
    {"objectives", "four", N_("How violations are grouped into objectives"), "one|two|four|each"},
    {"pareto-size", "0.5", N_("Greatest share of the population in the front"), NULL, 0, 1},
    {"pruning", "crowding", N_("How the front is pruned"), "closest|sharing|crowding"},
    {"selection", "tournament", N_("How parents are chosen"), "tournament|crowding"},
    HR_OPTION_CROSSOVER("0.9"),
    {"crossover-kind", "uniform", N_("Kind of crossover"), "point|uniform|group"},
    {"mutations", "1", N_("Mutations expected in a child"), NULL, 0, 100},
    {"mutation-kind", "single", N_("Kind of mutation"), "single|group|combine|distribute"},
    {"single-climber", "hard+both", N_("What the climber of single classes must improve"), CLIMBS},
    {"group-climber", "both", N_("What the climber of groups must improve"), CLIMBS},
    {"hcgenes", "0.04", N_("Share of classes that the climber tries"), NULL, 0, 1},
    {"hcrand", "0.5", N_("Chance that the climber draws from all classes"), NULL, 0, 1},
    {"hciter", "8", N_("Mutations of groups that the climber tries"), NULL, 0, 1000},
    {"hcsize", "1", N_("Share of the front that climbs"), NULL, 0, 1},
    {"hcovsize", "0.1", N_("Share of the others that climbs"), NULL, 0, 1},
    {"replacement", "5", N_("Scheme that forms the next generation"), "1|2|3|4|5"},
    {NULL},
};

typedef struct {
  const HrSearch *search;
  const HrGrouping *grouping;
  HrIndividual **members;
  int size, n_front;
  gboolean crowded;
} Ulak;

static void found(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Ulak *ulak = data;

  hr_genes_initialise(worker, index, child->places);
  hr_worker_load(worker, child->places);
  hr_grouping_take(ulak->grouping, child, worker);
}

static void climb(const HrSearch *search, HrWorker *worker)
{
  int n = (int)ceil(hr_search_number(search, "hcgenes") * worker->problem->n_classes);
  double at_random = hr_search_number(search, "hcrand");
  int tries = hr_search_count(search, "hciter");
  int singly = hr_search_choice(search, "single-climber");
  int by_groups = hr_search_choice(search, "group-climber");

  hr_climb_singly(worker, singly == CLIMB_IN_TURN ? HR_CLIMB_BOTH : singly, n, at_random);
  if (singly == CLIMB_IN_TURN)
    hr_climb_singly(worker, HR_CLIMB_HARD, n, at_random);
  if (by_groups == CLIMB_IN_TURN)
    hr_climb_by_groups(worker, HR_CLIMB_HARD, tries);
  hr_climb_by_groups(worker, by_groups == CLIMB_IN_TURN ? HR_CLIMB_BOTH : by_groups, tries);
}

/* A child is its peer, crossed with a mate and mutated. */
static void breed(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Ulak *ulak = data;
  const HrSearch *search = ulak->search;
  const HrIndividual *peer = ulak->members[index];
  const HrIndividual *mate =
      hr_tournament(&worker->random, ulak->members, ulak->size,
                    ulak->crowded ? hr_compare_crowded : hr_compare_dominance);
  double rate = hr_search_number(search, "mutations") / child->n_classes;

  if (hr_worker_chance(worker, hr_search_number(search, "crossover")))
    hr_colours_cross(worker, hr_search_choice(search, "crossover-kind"), peer->places, mate->places,
                     child->places);
  else
    hr_individual_copy(child, peer);
  for (int c = 0; c < child->n_classes; c++)
    if (hr_worker_chance(worker, rate))
      hr_colours_mutate(worker, hr_search_choice(search, "mutation-kind"), child->places);
  hr_worker_load(worker, child->places);
  if (hr_worker_chance(worker,
                       hr_search_number(search, index < ulak->n_front ? "hcsize" : "hcovsize")))
    climb(search, worker);
  hr_grouping_take(ulak->grouping, child, worker);
}

static void run(HrSearch *search)
{
  const HrProblem *problem = hr_search_problem(search);
  int size = hr_search_count(search, "population");
  int most_in_front = MAX(1, (int)(hr_search_number(search, "pareto-size") * size));
  g_autoptr(HrCrew) crew = hr_crew_new(search);
  g_autoptr(GPtrArray) all = hr_population_new(2 * size, problem->n_classes, 0);
  g_autofree HrGrouping *grouping =
      hr_grouping_new(problem->term, hr_search_choice(search, "objectives"));
  HrIndividual **members = hr_population_members(all);
  Ulak ulak = {search, grouping, members, size, 0, hr_search_choice(search, "selection")};

  if (!hr_crew_found(crew, members, size, found, &ulak))
    return;
  for (;;) {
    ulak.n_front = hr_survival_gather_front(&hr_crew_worker(crew)->random, members, size,
                                            most_in_front, hr_search_choice(search, "pruning"));
    if (ulak.crowded)
      hr_survival_rank_by_count(members, size);
    if (!hr_crew_breed(crew, members + size, size, breed, &ulak))
      return;
    hr_survival_replace(members, members + size, size, ulak.n_front,
                        1 + hr_search_choice(search, "replacement"));
  }
}

const HrMethod hr_method_moga = {
    "moga", N_("Genetic algorithm with hard and soft objectives (Ulak 2010)"), options, run};
