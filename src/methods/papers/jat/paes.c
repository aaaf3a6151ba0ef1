/* The Pareto archived evolution strategy with Jat's operators (algorithms 3 and 27). */
#include "methods/papers/jat/archives.h"
#include "methods/papers/jat/breeder.h"
#include "methods/papers/methods.h"

#include <math.h>

typedef struct {
  const GPtrArray *archive;
  double low[HR_MAX_COSTS], high[HR_MAX_COSTS];
  double divisions;
} Grid;

static Grid span_grid(const GPtrArray *archive, const HrIndividual *child, int depth)
{
  Grid grid = {.archive = archive, .divisions = ldexp(1, depth)};

  for (int k = 0; k < child->n_costs; k++) {
    grid.low[k] = grid.high[k] = child->costs[k];
    for (guint i = 0; i < archive->len; i++) {
      grid.low[k] = fmin(grid.low[k], hr_population_members(archive)[i]->costs[k]);
      grid.high[k] = fmax(grid.high[k], hr_population_members(archive)[i]->costs[k]);
    }
  }
  return grid;
}

static double cell(const Grid *grid, const HrIndividual *individual, int k)
{
  double range = grid->high[k] - grid->low[k];

  if (range == 0)
    return 0;
  return fmin(floor((individual->costs[k] - grid->low[k]) / range * grid->divisions),
              grid->divisions - 1);
}

/* The members of the archive in the same region. */
static int crowd(const Grid *grid, const HrIndividual *individual)
{
  int n = 0;

  for (guint i = 0; i < grid->archive->len; i++) {
    int k = 0;

    while (k < individual->n_costs &&
           cell(grid, grid->archive->pdata[i], k) == cell(grid, individual, k))
      k++;
    n += k == individual->n_costs;
  }
  return n;
}

static int draw_most_crowded(const Grid *grid, HrRandom *random)
{
  int most = 0;
  int n_equal = 0;
  int drawn = 0;

  for (guint i = 0; i < grid->archive->len; i++) {
    int n = crowd(grid, grid->archive->pdata[i]);

    if (n > most)
      n_equal = 0;
    most = MAX(most, n);
    if (n == most && hr_random_below(random, ++n_equal) == 0)
      drawn = (int)i;
  }
  return drawn;
}

gboolean hr_paes_admit(GPtrArray *archive, const HrIndividual *parent, const HrIndividual *child,
                       int most, int depth, HrRandom *random)
{
  HrIndividual **members = hr_population_members(archive);
  gboolean less_crowded;
  Grid grid;

  if (hr_dominates(parent, child) || hr_any_dominates(members, (int)archive->len, child))
    return FALSE;
  if (hr_drop_dominated(archive, child)) {
    g_ptr_array_add(archive, hr_individual_dup(child));
    return TRUE;
  }
  grid = span_grid(archive, child, depth);
  less_crowded = crowd(&grid, child) < crowd(&grid, parent);
  if ((int)archive->len < most) {
    g_ptr_array_add(archive, hr_individual_dup(child));
  } else {
    HrIndividual *victim = members[draw_most_crowded(&grid, random)];

    if (crowd(&grid, child) < crowd(&grid, victim))
      hr_individual_copy(victim, child);
  }
  return less_crowded || hr_dominates(child, parent);
}

static void run(HrSearch *search)
{
  int n = hr_search_problem(search)->n_classes;
  g_autoptr(HrBreeder) breeder = hr_breeder_new(search, HR_CHAPTER_PARETO);
  g_autoptr(GPtrArray) archive = hr_population_new(0, n, 0);
  g_autoptr(HrIndividual) parent = hr_individual_new(n, 0);
  g_autoptr(HrIndividual) child = hr_individual_new(n, 0);

  breeder->first = (HrMates){&parent, 1};
  if (!hr_breeder_found(breeder, &parent, 1))
    return;
  g_ptr_array_add(archive, hr_individual_dup(parent));
  while (hr_breeder_breed(breeder, hr_population_members(archive), (int)archive->len, &child, 1))
    if (hr_paes_admit(archive, parent, child, hr_search_count(search, "archive"),
                      hr_search_count(search, "depth"), &hr_crew_worker(breeder->crew)->random))
      hr_individual_copy(parent, child);
}

// clang-format off
#define OPTIONS \
  HR_OPTION_ARCHIVE("10"), {"depth", "5", N_("Halvings of each objective in the grid"), NULL, 0, 30}
// clang-format on

static const HrOption plain[] = {OPTIONS, HR_OPTIONS_PLAIN, {NULL}};
static const HrOption guided[] = {OPTIONS, HR_OPTIONS_GUIDED, {NULL}};

const HrMethod hr_method_paes = {"paes", N_("Pareto archived evolution strategy (Jat 2012)"), plain,
                                 run};
const HrMethod hr_method_gs_paes = {"gs-paes", N_("Preset of paes with guided and local search"),
                                    guided, run};
