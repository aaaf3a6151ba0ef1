#include "engine/construct/construction.h"

#include "engine/clock/dividing.h"
#include "engine/clock/min-conflicts.h"
#include "engine/construct/forward-search.h"
#include "engine/construct/repair.h"

#define BUILD_STRIDE 64

struct _HrConstruction {
  const HrProblem *problem;
  HrRandom random;
  /* For a term that goes by the clock, these three take the place of all that follows. */
  HrMinConflicts *by_clock;
  HrDividing *dividing; /* once the classes are placed, if there are students to divide */
  const HrPlace *start;
  HrForwardSearch *forward;
  HrRepair *repair;
  gboolean repairable;
  double credit;       /* repair's, in steps */
  double repair_steps; /* steps */
  double next_handover;
};

static HrRandom split(HrConstruction *construction)
{
  return hr_random_new(hr_random_bits(&construction->random), 0);
}

/* Where clashes are all there is to avoid, forward search is the quicker by far. And repair would
 * go on for ever trying to place a class that has no possible place. */
static gboolean is_repairable(const HrProblem *problem)
{
  return problem->n_watched_musts > 0 && hr_forward_search_can_place_all(problem);
}

HrConstruction *hr_construction_new(const HrProblem *problem, const HrPlace *start, HrRandom random)
{
  HrConstruction *construction = g_new0(HrConstruction, 1);

  if (problem->term->by_clock) {
    *construction = (HrConstruction){problem, hr_random_new(random.state, 1),
                                     hr_min_conflicts_new(problem, start, random), .start = start};
    return construction;
  }
  *construction = (HrConstruction){
      .problem = problem,
      .random = random,
      .repairable = is_repairable(problem),
      .credit =
          -problem->tuning.forward_head_start * problem->tuning.repair_ratio * problem->n_classes,
      .next_handover = problem->tuning.handover_first * problem->n_classes,
  };
  construction->forward = hr_forward_search_new(problem, start, split(construction));
  return construction;
}

void hr_construction_free(HrConstruction *construction)
{
  g_clear_pointer(&construction->by_clock, hr_min_conflicts_free);
  g_clear_pointer(&construction->dividing, hr_dividing_free);
  g_clear_pointer(&construction->forward, hr_forward_search_free);
  g_clear_pointer(&construction->repair, hr_repair_free);
  g_free(construction);
}

/* Forward search goes on from what it can keep of repair's best, if that is more than its own. */
static void hand_over(HrConstruction *construction)
{
  g_autoptr(HrForwardSearch) other = hr_forward_search_new(
      construction->problem, hr_repair_best(construction->repair), split(construction));

  if (hr_forward_search_fewest_waiting(other) <
      hr_forward_search_fewest_waiting(construction->forward)) {
    hr_forward_search_free(construction->forward);
    construction->forward = g_steal_pointer(&other);
  }
}

static gint64 run_repair(HrConstruction *construction)
{
  if (construction->repair == NULL)
    construction->repair = hr_repair_new(
        construction->problem, hr_forward_search_best(construction->forward), split(construction));

  int steps = hr_repair_run(construction->repair);

  construction->credit -= steps;
  construction->repair_steps += steps;
  if (construction->repair_steps >= construction->next_handover) {
    construction->next_handover *= construction->problem->tuning.handover_growth;
    hand_over(construction);
  }
  return steps;
}

void hr_construction_divide(HrConstruction *construction)
{
  if (construction->problem->term->n_enrolments > 0 && construction->dividing == NULL)
    construction->dividing =
        hr_dividing_new(construction->problem, hr_min_conflicts_best(construction->by_clock),
                        construction->start, split(construction));
}

static gint64 run_by_clock(HrConstruction *construction)
{
  if (construction->dividing != NULL)
    return hr_dividing_run(construction->dividing);

  gint64 steps = hr_min_conflicts_run(construction->by_clock);
  if (hr_min_conflicts_is_done(construction->by_clock))
    hr_construction_divide(construction);
  return steps;
}

static gboolean is_done_by_clock(const HrConstruction *construction)
{
  if (!hr_min_conflicts_is_done(construction->by_clock))
    return FALSE;
  if (construction->dividing == NULL)
    return construction->problem->term->n_enrolments == 0;
  return hr_dividing_is_done(construction->dividing) ||
         !hr_min_conflicts_can_place_all(construction->by_clock);
}

gint64 hr_construction_run(HrConstruction *construction)
{
  if (construction->by_clock != NULL)
    return run_by_clock(construction);
  if (construction->repairable && construction->credit > 0)
    return run_repair(construction);

  gint64 steps = hr_forward_search_run(construction->forward, BUILD_STRIDE);

  construction->credit += construction->problem->tuning.repair_ratio * (double)steps;
  return steps;
}

static gboolean is_repaired(const HrConstruction *construction)
{
  return construction->repair != NULL && hr_repair_is_done(construction->repair);
}

gboolean hr_construction_is_done(const HrConstruction *construction)
{
  if (construction->by_clock != NULL)
    return is_done_by_clock(construction);
  return hr_forward_search_is_done(construction->forward) || is_repaired(construction);
}

const HrPlace *hr_construction_best(HrConstruction *construction)
{
  if (construction->dividing != NULL)
    return hr_dividing_best(construction->dividing);
  if (construction->by_clock != NULL)
    return hr_min_conflicts_best(construction->by_clock);
  return is_repaired(construction) ? hr_repair_best(construction->repair)
                                   : hr_forward_search_best(construction->forward);
}
