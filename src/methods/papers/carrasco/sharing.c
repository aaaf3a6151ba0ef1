#include "methods/papers/carrasco/sharing.h"

#include <math.h>

/* How far below the worst of one rank the best of the next must stay. */
#define RANK_GAP 0.99

double hr_sharing_distance(const HrIndividual *a, const HrIndividual *b)
{
  int different = 0;

  for (int c = 0; c < a->n_classes; c++)
    different += a->places[c].start != b->places[c].start;
  return (double)different / MAX(1, a->n_classes);
}

/* Leaves in each one's crowding the sum of equation 1, to which it adds 1 itself. */
static void count_niches(HrIndividual *const *front, int n, double radius, double power)
{
  for (int i = 0; i < n; i++)
    front[i]->crowding = 1;
  for (int i = 0; radius > 0 && i < n; i++)
    for (int j = 0; j < i; j++) {
      double distance = hr_sharing_distance(front[i], front[j]);
      double share = distance < radius ? 1 - pow(distance / radius, power) : 0;

      front[i]->crowding += share;
      front[j]->crowding += share;
    }
}

void hr_sharing_assign(HrIndividual **members, int n, double radius, double power)
{
  double ceiling = 1;

  hr_rank(members, n);
  for (int first = 0, end = 0; first < n; first = end) {
    double dummy = MIN(1.0 / (members[first]->rank + 1), ceiling);

    while (end < n && members[end]->rank == members[first]->rank)
      end++;
    count_niches(members + first, end - first, radius, power);
    for (int i = first; i < end; i++) {
      members[i]->fitness = dummy / members[i]->crowding;
      ceiling = MIN(ceiling, RANK_GAP * members[i]->fitness);
    }
  }
}

void hr_sharing_admit(GPtrArray *secondary, const HrIndividual *candidate, double apart, int most)
{
  HrIndividual **members = hr_population_members(secondary);

  if (hr_any_dominates(members, (int)secondary->len, candidate))
    return;
  for (guint i = 0; i < secondary->len; i++)
    if (hr_sharing_distance(members[i], candidate) < apart)
      return;
  hr_drop_dominated(secondary, candidate);
  if ((int)secondary->len < most)
    g_ptr_array_add(secondary, hr_individual_dup(candidate));
}

const HrIndividual *hr_sharing_spin(HrRandom *random, HrIndividual *const *members, int n)
{
  double left = 0;
  int i = 0;

  for (int j = 0; j < n; j++)
    left += members[j]->fitness;
  left *= hr_random_unit(random);
  while (i < n - 1 && left >= members[i]->fitness)
    left -= members[i++]->fitness;
  return members[i];
}
