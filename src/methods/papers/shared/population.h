/* Individuals, and the ways of comparing and choosing them that several methods have in common. */
#pragma once

#include "methods/papers/shared/worker.h"

#define HR_MAX_COSTS 16

typedef struct {
  HrPlace *places;
  int *genes; /* whatever else its method keeps */
  int n_classes, n_genes;
  HrTotals totals;

  /* What it is compared by: first the violation, then the costs, all to be made least. */
  gint64 violation;
  double costs[HR_MAX_COSTS];
  int n_costs;

  int rank;        /* 0 is best */
  double crowding; /* the room around it */
  double fitness;  /* as its method defines it */
} HrIndividual;

HrIndividual *hr_individual_new(int n_classes, int n_genes);
HrIndividual *hr_individual_dup(const HrIndividual *individual);
void hr_individual_copy(HrIndividual *to, const HrIndividual *from);
void hr_individual_free(HrIndividual *individual);

/* Evaluates the worker's timetable into it, as one step. The violation counts broken musts and
 * unplaced classes, and the costs are the term's objectives in the user's units. */
void hr_individual_take(HrIndividual *individual, HrWorker *worker);

/* An array that owns n new individuals. */
GPtrArray *hr_population_new(int n, int n_classes, int n_genes);

static inline HrIndividual **hr_population_members(const GPtrArray *population)
{
  return (HrIndividual **)population->pdata;
}

/* Negative if a is better, positive if b is, and 0 if neither. */
typedef int (*HrCompareFunc)(const HrIndividual *a, const HrIndividual *b);

/* The lesser violation wins, and with equal ones Pareto dominance decides. */
int hr_compare_dominance(const HrIndividual *a, const HrIndividual *b);
/* By violation, then by the least fitness. */
int hr_compare_fitness(const HrIndividual *a, const HrIndividual *b);
/* By rank, then by the most crowding distance. */
int hr_compare_crowded(const HrIndividual *a, const HrIndividual *b);

static inline gboolean hr_dominates(const HrIndividual *a, const HrIndividual *b)
{
  return hr_compare_dominance(a, b) < 0;
}

/* The Euclidean distance between their costs. */
double hr_cost_distance(const HrIndividual *a, const HrIndividual *b);

/* Best first, with equals left in their order. compare must be a total order. */
void hr_sort(HrIndividual **members, int n, HrCompareFunc compare);

/* The better of two drawn at random. */
HrIndividual *hr_tournament(HrRandom *random, HrIndividual *const *members, int n,
                            HrCompareFunc compare);

/* Gives each the number of its non-dominated front, and sorts by it. */
void hr_rank(HrIndividual **members, int n);

/* Gives each its crowding distance among these n, in units of each cost's range if scaled. */
void hr_crowd(HrIndividual *const *members, int n, gboolean scaled);

/* NSGA-II's order of survival: by rank, and within a front by crowding distance. */
void hr_rank_and_crowd(HrIndividual **members, int n);

gboolean hr_any_dominates(HrIndividual *const *members, int n, const HrIndividual *newcomer);

/* The position of the first that newcomer dominates, or HR_NONE. */
int hr_find_dominated(HrIndividual *const *members, int n, const HrIndividual *newcomer);

/* Removes those that newcomer dominates, and says whether there were any. */
gboolean hr_drop_dominated(GPtrArray *population, const HrIndividual *newcomer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrIndividual, hr_individual_free)
