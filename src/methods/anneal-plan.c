#include "methods/anneal-plan.h"

#include "engine/tune.h"

#include <math.h>

void hr_planner_init(HrPlanner *planner, const HrProblem *problem, gboolean total,
                     gboolean replanning, int threads, HrRandom random)
{
  const HrTerm *term = problem->term;

  *planner = (HrPlanner){problem, random, threads, .replanning = replanning};
  for (int k = 0; k < term->n_objectives; k++) {
    gboolean live = FALSE;

    for (int r = 0; r < term->n_rules; r++)
      live |= term->rules[r].objective == k && term->rules[r].weight > 0;
    if (live)
      planner->live[planner->n_live++] = k;
  }
  planner->single = total || planner->n_live <= 1;
}

static const HrPlace *best_under(const HrPlanner *planner, const HrArchive *archive,
                                 const double *weights)
{
  const HrEntry *best = NULL;
  double least = 0;

  for (int i = 0; i < hr_archive_count(archive); i++) {
    const HrEntry *entry = hr_archive_get(archive, i);
    double cost = 0;

    for (int k = 0; k < planner->problem->n_objectives; k++)
      cost += weights[k] * (double)entry->costs[k];
    if (best == NULL || cost < least) {
      best = entry;
      least = cost;
    }
  }
  return best != NULL ? best->places : NULL;
}

HrGoal hr_planner_next(HrPlanner *planner, const HrArchive *archive, double spent)
{
  HrGoal goal = {.share = 1 - spent, .warmth = 1};
  gint64 least[HR_MAX_OBJECTIVES];
  gint64 most[HR_MAX_OBJECTIVES];

  hr_archive_bounds(archive, least, most);
  for (int i = 0; i < planner->n_live; i++) {
    int k = planner->live[i];

    goal.weights[k] = planner->single ? 1
                                      : pow(0.01, hr_random_unit(&planner->random)) /
                                            (double)MAX(most[k] - least[k], HR_VALUE_ONE);
  }
  if (TUNE("W0", -1) >= 0) {
    goal.weights[0] = TUNE("W0", -1);
    goal.weights[1] = TUNE("W1", 0);
    goal.weights[2] = TUNE("W2", 0);
  } else if (!planner->single)
    goal.share = MIN(goal.share, 0.02 + spent / 8);
  goal.from = best_under(planner, archive, goal.weights);
  planner->n_goals++;
  return goal;
}
