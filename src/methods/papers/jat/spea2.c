/* The improved strength Pareto algorithm with Jat's operators (algorithms 4 and 29). */
#include "methods/papers/jat/archives.h"
#include "methods/papers/jat/breeder.h"
#include "methods/papers/methods.h"

#include <math.h>

typedef struct {
  double distance;
  int other;
} Neighbour;

static int compare_neighbours(gconstpointer a, gconstpointer b, gpointer unused)
{
  double x = ((const Neighbour *)a)->distance;
  double y = ((const Neighbour *)b)->distance;

  return (x > y) - (x < y);
}

/* A row of n for each member, nearest first. Each begins with a distance of 0, to itself. */
static Neighbour *list_neighbours(HrIndividual *const *members, int n)
{
  Neighbour *rows = g_new(Neighbour, n * n);

  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++)
      rows[i * n + j] = (Neighbour){hr_cost_distance(members[i], members[j]), j};
    g_qsort_with_data(rows + i * n, n, sizeof *rows, compare_neighbours, NULL);
  }
  return rows;
}

static void assign_fitness(HrIndividual *const *members, int n)
{
  g_autofree Neighbour *rows = list_neighbours(members, n);
  g_autofree int *strength = g_new0(int, n);
  int k = MIN((int)sqrt(n), n - 1);

  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      strength[i] += hr_dominates(members[i], members[j]);
  for (int i = 0; i < n; i++) {
    members[i]->fitness = 1 / (rows[i * n + k].distance + 2);
    for (int j = 0; j < n; j++)
      if (hr_dominates(members[j], members[i]))
        members[i]->fitness += strength[j];
  }
}

/* Whether a's nearest neighbour that is left is nearer than b's, or else the next, and so on. */
static gboolean is_nearer(const Neighbour *a, const Neighbour *b, int n, const gboolean *gone)
{
  for (int i = 0, j = 0;; i++, j++) {
    while (i < n && gone[a[i].other])
      i++;
    while (j < n && gone[b[j].other])
      j++;
    if (i == n || j == n)
      return FALSE;
    if (a[i].distance != b[j].distance)
      return a[i].distance < b[j].distance;
  }
}

static void truncate_front(HrIndividual **front, int n, int n_kept)
{
  g_autofree Neighbour *rows = list_neighbours(front, n);
  g_autofree gboolean *gone = g_new0(gboolean, n);
  g_autofree HrIndividual **before = g_memdup2(front, n * sizeof *front);

  for (int left = n; left > n_kept; left--) {
    int victim = HR_NONE;

    for (int i = 0; i < n; i++)
      if (!gone[i] && (victim == HR_NONE || is_nearer(rows + i * n, rows + victim * n, n, gone)))
        victim = i;
    gone[victim] = TRUE;
    front[left - 1] = before[victim];
  }
  for (int i = 0; i < n; i++)
    if (!gone[i])
      *front++ = before[i];
}

void hr_spea2_select(HrIndividual **members, int n, int n_kept)
{
  int n_front = 0;

  assign_fitness(members, n);
  hr_sort(members, n, hr_compare_fitness);
  while (n_front < n && members[n_front]->fitness < 1)
    n_front++;
  if (n_front > n_kept)
    truncate_front(members, n_front, n_kept);
}

/* One array holds the archive and then the population. */
static void run(HrSearch *search)
{
  int size = hr_search_count(search, "population");
  int most = hr_search_count(search, "archive");
  g_autoptr(HrBreeder) breeder = hr_breeder_new(search, HR_CHAPTER_PARETO);
  g_autoptr(GPtrArray) all =
      hr_population_new(most + size, hr_search_problem(search)->n_classes, 0);
  HrIndividual **members = hr_population_members(all);
  int kept = 0;

  if (!hr_breeder_found(breeder, members, size))
    return;
  for (;;) {
    g_autofree HrIndividual **population = g_memdup2(members + kept, size * sizeof *members);
    int n = kept + size;

    kept = MIN(most, n);
    hr_spea2_select(members, n, kept);
    breeder->first = breeder->second = (HrMates){members, kept, hr_compare_fitness};
    if (!hr_breeder_breed(breeder, population, size, members + kept, size))
      return;
  }
}

#define OPTIONS HR_OPTION_POPULATION("48"), HR_OPTION_ARCHIVE("40")

static const HrOption plain[] = {OPTIONS, HR_OPTIONS_PLAIN, {NULL}};
static const HrOption guided[] = {OPTIONS, HR_OPTIONS_GUIDED, {NULL}};

const HrMethod hr_method_spea2 = {"spea2", N_("Strength Pareto evolutionary algorithm (Jat 2012)"),
                                  plain, run};
const HrMethod hr_method_gs_spea2 = {"gs-spea2", N_("Preset of spea2 with guided and local search"),
                                     guided, run};
