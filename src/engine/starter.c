#include "engine/starter.h"

#include "engine/builder.h"
#include "engine/mender.h"

#define BUILD_STRIDE 64
#define HEAD_START_PER_CLASS 50         /* steps that the builder has to itself */
#define MENDER_STEPS_PER_BUILDER_STEP 2 /* which gives them about equal time */

struct _HrStarter {
  const HrProblem *problem;
  HrRandom random;
  HrBuilder *builder;
  HrBuilder *drafter; /* makes the timetable that the mender starts from */
  HrMender *mender;
  gboolean mendable;
  double credit; /* the mender's, in steps */
};

static HrRandom split(HrStarter *starter)
{
  return hr_random_new(hr_random_bits(&starter->random), 0);
}

/* The mender is for musts that the drafter ignores, and needs every class placed. */
static gboolean is_mendable(const HrProblem *problem)
{
  gboolean mendable = FALSE;

  for (int k = 0; k < problem->n_checks; k++)
    mendable |=
        problem->checks[k].rule->strength == HR_STRENGTH_MUST && !problem->checks[k].related;
  for (int t = 0; t < problem->n_tracks; t++)
    for (int i = 0; i < problem->tracks[t].n_charges; i++)
      mendable |= problem->tracks[t].charges[i].rule->strength == HR_STRENGTH_MUST;
  for (int c = 0; c < problem->n_classes; c++)
    mendable &= hr_builder_can_place(problem, c);
  return mendable;
}

HrStarter *hr_starter_new(const HrProblem *problem, const HrPlace *start, HrRandom random)
{
  HrStarter *starter = g_new0(HrStarter, 1);

  *starter = (HrStarter){
      .problem = problem,
      .random = random,
      .mendable = is_mendable(problem),
      .credit = -HEAD_START_PER_CLASS * MENDER_STEPS_PER_BUILDER_STEP * problem->n_classes,
  };
  starter->builder = hr_builder_new(problem, start, TRUE, split(starter));
  return starter;
}

void hr_starter_free(HrStarter *starter)
{
  hr_builder_free(starter->builder);
  g_clear_pointer(&starter->drafter, hr_builder_free);
  g_clear_pointer(&starter->mender, hr_mender_free);
  g_free(starter);
}

static gint64 mend(HrStarter *starter)
{
  if (starter->mender != NULL)
    return hr_mender_run(starter->mender);
  if (starter->drafter == NULL)
    starter->drafter =
        hr_builder_new(starter->problem, hr_builder_best(starter->builder), FALSE, split(starter));

  gint64 steps = hr_builder_run(starter->drafter, BUILD_STRIDE);

  if (hr_builder_is_done(starter->drafter))
    starter->mender =
        hr_mender_new(starter->problem, hr_builder_best(starter->drafter), split(starter));
  return steps;
}

gint64 hr_starter_run(HrStarter *starter)
{
  gint64 steps;

  if (starter->mendable && starter->credit > 0) {
    steps = mend(starter);
    starter->credit -= (double)steps;
  } else {
    steps = hr_builder_run(starter->builder, BUILD_STRIDE);
    starter->credit += MENDER_STEPS_PER_BUILDER_STEP * (double)steps;
  }
  return steps;
}

static const HrPlace *mended(const HrStarter *starter)
{
  return starter->mender != NULL ? hr_mender_result(starter->mender) : NULL;
}

gboolean hr_starter_is_done(const HrStarter *starter)
{
  return hr_builder_is_done(starter->builder) || mended(starter) != NULL;
}

const HrPlace *hr_starter_best(HrStarter *starter)
{
  return mended(starter) != NULL ? mended(starter) : hr_builder_best(starter->builder);
}
