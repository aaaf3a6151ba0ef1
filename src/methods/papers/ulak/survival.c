#include "methods/papers/ulak/survival.h"

#include <math.h>

static void exchange(HrIndividual **a, HrIndividual **b)
{
  HrIndividual *kept = *a;

  *a = *b;
  *b = kept;
}

static int of_the_closest_pair(HrRandom *random, HrIndividual *const *front, int n)
{
  double least = INFINITY;
  int pair[2] = {0, 0};

  for (int i = 0; i < n; i++)
    for (int j = 0; j < i; j++) {
      double distance = hr_cost_distance(front[i], front[j]);

      if (distance < least) {
        least = distance;
        pair[0] = i;
        pair[1] = j;
      }
    }
  return pair[hr_random_below(random, 2)];
}

/* Sharing reaches as far as the mean distance within the front. */
static void measure_sharing(HrIndividual *const *front, int n)
{
  double radius = 0;

  for (int i = 0; i < n; i++)
    for (int j = 0; j < i; j++)
      radius += 2 * hr_cost_distance(front[i], front[j]) / (n * (n - 1));
  for (int i = 0; i < n; i++) {
    front[i]->crowding = 0;
    for (int j = 0; radius > 0 && j < n; j++)
      front[i]->crowding -= fmax(0, 1 - hr_cost_distance(front[i], front[j]) / radius);
  }
}

static int choose_victim(HrRandom *random, HrIndividual *const *front, int n, HrPrune prune)
{
  int victim = 0;

  if (prune == HR_PRUNE_CLOSEST)
    return of_the_closest_pair(random, front, n);
  if (prune == HR_PRUNE_SHARING)
    measure_sharing(front, n);
  else
    hr_crowd(front, n, FALSE);
  for (int i = 1; i < n; i++)
    if (front[i]->crowding <= front[victim]->crowding)
      victim = i;
  return victim;
}

int hr_survival_gather_front(HrRandom *random, HrIndividual **members, int n, int most,
                             HrPrune prune)
{
  int n_front = 0;

  hr_rank(members, n);
  while (n_front < n && members[n_front]->rank == 0)
    n_front++;
  for (; n_front > most; n_front--)
    exchange(&members[choose_victim(random, members, n_front, prune)], &members[n_front - 1]);
  return n_front;
}

void hr_survival_replace(HrIndividual **members, HrIndividual **children, int n, int n_front,
                         int scheme)
{
  int n_elite = scheme == 1 ? n : scheme == 2 ? 0 : n_front;

  for (int i = n_elite; i < n; i++)
    if (!hr_dominates(members[i], children[i]))
      exchange(&members[i], &children[i]);
  for (int i = 0; i < n_elite; i++) {
    int order = hr_compare_dominance(children[i], members[i]);
    int loser = HR_NONE;

    if (order < 0)
      exchange(&members[i], &children[i]);
    if ((order < 0 && scheme >= 4) || (order == 0 && scheme == 5))
      loser = hr_find_dominated(members + n_front, n - n_front, children[i]);
    if (loser != HR_NONE)
      exchange(&members[n_front + loser], &children[i]);
  }
}

void hr_survival_rank_by_count(HrIndividual *const *members, int n)
{
  for (int i = 0; i < n; i++) {
    members[i]->rank = 0;
    for (int j = 0; j < n; j++)
      members[i]->rank += hr_dominates(members[j], members[i]);
  }
  hr_crowd(members, n, FALSE);
}
