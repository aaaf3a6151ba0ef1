#include "engine/construct/construction.h"

#include "engine/construct/forward-search.h"
#include "engine/construct/repair.h"
#include "engine/evaluate/amount.h"

#define BUILD_STRIDE 64
#define HEAD_START_PER_CLASS 50          /* steps that the builder has to itself */
#define MENDER_STEPS_PER_BUILDER_STEP 12 /* which gives the mender most of the time */
#define FIRST_HANDOVER_PER_CLASS 200     /* steps of the mender */
#define HANDOVER_GROWTH 1.5

struct _HrStarter {
  const HrProblem *problem;
  HrRandom random;
  HrBuilder *builder;
  HrMender *mender;
  gboolean mendable;
  double credit; /* the mender's, in steps */
  double mended; /* steps */
  double next_handover;
};

static HrRandom split(HrStarter *starter)
{
  return hr_random_new(hr_random_bits(&starter->random), 0);
}

/* Where clashes are all there is to avoid, the builder is the quicker by far. And the mender would
 * go on for ever trying to place a class that has no possible place. */
static gboolean is_mendable(const HrProblem *problem)
{
  gboolean mendable = FALSE;

  for (int k = 0; k < problem->n_checks; k++)
    mendable |= hr_check_needs_guard(&problem->checks[k]);
  for (int t = 0; t < problem->n_tracks; t++)
    for (int i = 0; i < problem->tracks[t].n_charges; i++)
      mendable |= hr_charge_needs_guard(&problem->tracks[t].charges[i]);
  return mendable && hr_builder_can_place_all(problem);
}

HrStarter *hr_starter_new(const HrProblem *problem, const HrPlace *start, HrRandom random)
{
  HrStarter *starter = g_new0(HrStarter, 1);

  *starter = (HrStarter){
      .problem = problem,
      .random = random,
      .mendable = is_mendable(problem),
      .credit = -HEAD_START_PER_CLASS * MENDER_STEPS_PER_BUILDER_STEP * problem->n_classes,
      .next_handover = FIRST_HANDOVER_PER_CLASS * problem->n_classes,
  };
  starter->builder = hr_builder_new(problem, start, split(starter));
  return starter;
}

void hr_starter_free(HrStarter *starter)
{
  hr_builder_free(starter->builder);
  g_clear_pointer(&starter->mender, hr_mender_free);
  g_free(starter);
}

/* The builder goes on from what it can keep of the mender's best, if that is more than its own. */
static void hand_over(HrStarter *starter)
{
  g_autoptr(HrBuilder) other =
      hr_builder_new(starter->problem, hr_mender_best(starter->mender), split(starter));

  if (hr_builder_fewest_waiting(other) < hr_builder_fewest_waiting(starter->builder)) {
    hr_builder_free(starter->builder);
    starter->builder = g_steal_pointer(&other);
  }
}

static gint64 mend(HrStarter *starter)
{
  if (starter->mender == NULL)
    starter->mender =
        hr_mender_new(starter->problem, hr_builder_best(starter->builder), split(starter));

  int steps = hr_mender_run(starter->mender);

  starter->credit -= steps;
  starter->mended += steps;
  if (starter->mended >= starter->next_handover) {
    starter->next_handover *= HANDOVER_GROWTH;
    hand_over(starter);
  }
  return steps;
}

gint64 hr_starter_run(HrStarter *starter)
{
  if (starter->mendable && starter->credit > 0)
    return mend(starter);

  gint64 steps = hr_builder_run(starter->builder, BUILD_STRIDE);

  starter->credit += MENDER_STEPS_PER_BUILDER_STEP * (double)steps;
  return steps;
}

static gboolean is_mended(const HrStarter *starter)
{
  return starter->mender != NULL && hr_mender_is_done(starter->mender);
}

gboolean hr_starter_is_done(const HrStarter *starter)
{
  return hr_builder_is_done(starter->builder) || is_mended(starter);
}

const HrPlace *hr_starter_best(HrStarter *starter)
{
  return is_mended(starter) ? hr_mender_best(starter->mender) : hr_builder_best(starter->builder);
}
