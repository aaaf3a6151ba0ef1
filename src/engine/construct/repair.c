#include "engine/construct/repair.h"

#include "engine/construct/ejection.h"
#include "engine/evaluate/weighted-violations.h"

#include <string.h>

struct _HrRepair {
  const HrProblem *problem;
  HrRandom random;
  HrWeightedViolations violations;
  HrMover mover;
  HrMove move;
  double *least_penalties; /* both by class, for being unplaced */
  double *penalties;
  HrPlace *best;
  int fewest_violations;
  int rounds;
};

static gboolean happens(HrRepair *repair, double chance)
{
  return hr_random_unit(&repair->random) < chance;
}

static int pick(HrRepair *repair, HrIndices list)
{
  return list.at[hr_random_below(&repair->random, list.n)];
}

static gboolean is_unplaced(const HrRepair *repair, int c)
{
  return repair->violations.partial->places[c].start == HR_NONE;
}

static int count_violations(const HrRepair *repair)
{
  return repair->violations.n_broken + repair->mover.n_unplaced;
}

static void remember(HrRepair *repair)
{
  if (count_violations(repair) >= repair->fewest_violations)
    return;
  repair->fewest_violations = count_violations(repair);
  memcpy(repair->best, repair->violations.partial->places,
         repair->problem->n_classes * sizeof(HrPlace));
}

/* With equal penalties the classes that are hardest to place would be the ones left unplaced. */
static void set_penalties(HrRepair *repair)
{
  const HrProblem *problem = repair->problem;
  double sum = 0;

  for (int c = 0; c < problem->n_classes; c++) {
    repair->penalties[c] = (problem->classes[c].rivals.n + 1) * sqrt(problem->classes[c].length);
    sum += repair->penalties[c];
  }
  for (int c = 0; c < problem->n_classes; c++)
    repair->least_penalties[c] = repair->penalties[c] *=
        repair->problem->tuning.repair_penalty * problem->n_classes / sum;
}

HrRepair *hr_repair_new(const HrProblem *problem, const HrPlace *places, HrRandom random)
{
  HrRepair *repair = g_new0(HrRepair, 1);

  repair->problem = problem;
  repair->random = random;
  repair->least_penalties = g_new(double, problem->n_classes + 1);
  repair->penalties = g_new(double, problem->n_classes + 1);
  repair->best = g_new(HrPlace, problem->n_classes + 1);
  repair->fewest_violations = G_MAXINT;
  hr_weighted_violations_init(&repair->violations, problem, places, &repair->random);
  hr_mover_init(&repair->mover, repair->violations.partial, &repair->random);
  hr_mover_reset(&repair->mover);
  repair->mover.longest_chain = repair->problem->tuning.repair_chain;
  for (int k = 0; k < repair->violations.n_musts; k++)
    repair->violations.musts[k].weight = repair->problem->tuning.repair_first_weight;
  set_penalties(repair);
  remember(repair);
  return repair;
}

void hr_repair_free(HrRepair *repair)
{
  hr_mover_clear(&repair->mover);
  hr_weighted_violations_clear(&repair->violations);
  g_free(repair->least_penalties);
  g_free(repair->penalties);
  g_free(repair->best);
  g_free(repair);
}

/* A class that may be in the way of this one: a rival, or the holder of one of its rooms. */
static int draw_obstacle(HrRepair *repair, int c)
{
  const HrPartial *partial = repair->violations.partial;
  const HrCompiledClass *compiled = &repair->problem->classes[c];

  if (!compiled->roomless && happens(repair, repair->problem->tuning.draw_room_holder)) {
    int cell = hr_partial_cells(partial, c, pick(repair, compiled->starts)).first;
    int holder = partial->holders[cell * repair->problem->n_rooms + pick(repair, compiled->rooms)];

    if (holder >= 0)
      return holder;
  }
  return compiled->rivals.n > 0 ? pick(repair, compiled->rivals) : c;
}

static int draw_class(HrRepair *repair)
{
  const HrWeightedViolations *violations = &repair->violations;
  int n_unplaced = repair->mover.n_unplaced;
  int at = hr_random_below(&repair->random, count_violations(repair));
  HrIndices classes =
      at < n_unplaced ? (HrIndices){1, &repair->mover.unplaced[at]}
                      : violations->musts[violations->broken[at - n_unplaced]].constraint.classes;

  if (classes.n == 0 || !happens(repair, repair->problem->tuning.draw_near_violation))
    return hr_random_below(&repair->random, repair->problem->n_classes);

  int c = pick(repair, classes);

  return happens(repair, at < n_unplaced ? repair->problem->tuning.draw_blocker_of_unplaced
                                         : repair->problem->tuning.draw_blocker_of_broken)
             ? draw_obstacle(repair, c)
             : c;
}

static HrMoveKind draw_kind(HrRepair *repair, int c)
{
  static const HrMoveKind kinds[] = {HR_MOVE_CHAIN,     HR_MOVE_CHAIN,  HR_MOVE_CHAIN,
                                     HR_MOVE_CHAIN,     HR_MOVE_COHORT, HR_MOVE_PAST,
                                     HR_MOVE_SAME_ROOMS};

  if (repair->violations.room_musts[c].n > 0 &&
      happens(repair, repair->problem->tuning.draw_room_change))
    return HR_MOVE_ROOM;
  return kinds[hr_random_below(&repair->random, G_N_ELEMENTS(kinds))];
}

static gboolean try_move(HrRepair *repair, double allowance)
{
  HrMove *move = &repair->move;

  if (!hr_weighted_violations_try(&repair->violations, move,
                                  allowance - hr_move_penalties(move, repair->penalties)))
    return FALSE;
  hr_mover_follow(&repair->mover, move);
  remember(repair);
  return TRUE;
}

/* The starts of a class at which the penalties of its rivals come to no more than budget. */
static int list_affordable(const HrRepair *repair, int c, double budget, int *starts)
{
  const HrProblem *problem = repair->problem;
  const HrCompiledClass *compiled = &problem->classes[c];
  double ejection_costs[HR_MAX_PERIODS];
  int n = 0;

  memset(ejection_costs, 0, problem->n_periods * sizeof *ejection_costs);
  for (int i = 0; i < compiled->rivals.n; i++) {
    int rival = compiled->rivals.at[i];
    int start = repair->violations.partial->places[rival].start;
    int end = start == HR_NONE ? 0 : start + problem->classes[rival].length;

    for (int s = MAX(0, start - compiled->length + 1); s < end; s++)
      ejection_costs[s] += repair->penalties[rival];
  }
  for (int i = 0; i < compiled->starts.n; i++)
    if (ejection_costs[compiled->starts.at[i]] <= budget)
      starts[n++] = compiled->starts.at[i];
  return n;
}

/* Returns the steps that it took. */
static int eject(HrRepair *repair, int c, double allowance)
{
  HrIndices together = repair->problem->classes[c].together;
  double budget = allowance + hr_weighted_violations_of_class(&repair->violations, c);
  int starts[HR_MAX_PERIODS];
  int tries = 0;

  for (int i = -1; is_unplaced(repair, c) && i < together.n; i++)
    budget += repair->penalties[i < 0 ? c : together.at[i]];
  for (int n = list_affordable(repair, c, budget, starts);
       n > 0 && tries < repair->problem->tuning.ejection_tries; n--) {
    int at = hr_random_below(&repair->random, n);

    tries++;
    if (hr_mover_eject(&repair->mover, c, starts[at], &repair->move) && try_move(repair, allowance))
      break;
    starts[at] = starts[n - 1];
  }
  return 1 + tries;
}

static int step(HrRepair *repair)
{
  int c = draw_class(repair);
  double allowance =
      repair->problem->tuning.repair_temperature * hr_random_exponential(&repair->random);
  gboolean blamed = repair->violations.blame[c] > 0;

  if (is_unplaced(repair, c) || (blamed && happens(repair, repair->problem->tuning.draw_ejection)))
    return eject(repair, c, allowance);
  if (blamed && happens(repair, repair->problem->tuning.draw_leaving)
          ? hr_mover_leave(&repair->mover, c, &repair->move)
          : hr_mover_propose(&repair->mover, draw_kind(repair, c), c, &repair->move))
    try_move(repair, allowance);
  return 1;
}

/* Many violations that all grew at the full rate would stir up more than they settle. */
static void press_on_violations(HrRepair *repair)
{
  HrWeightedViolations *violations = &repair->violations;
  double growth = repair->problem->tuning.repair_growth / sqrt(count_violations(repair));

  for (int i = 0; i < violations->n_broken; i++)
    violations->musts[violations->broken[i]].weight += growth;
  for (int i = 0; i < repair->mover.n_unplaced; i++) {
    int c = repair->mover.unplaced[i];

    repair->penalties[c] += growth * repair->least_penalties[c];
  }
}

static void fade(HrRepair *repair)
{
  HrWeightedViolations *violations = &repair->violations;

  for (int k = 0; k < violations->n_musts; k++)
    violations->musts[k].weight =
        1 + (violations->musts[k].weight - 1) * repair->problem->tuning.repair_fading;
  for (int c = 0; c < repair->problem->n_classes; c++)
    repair->penalties[c] =
        repair->least_penalties[c] +
        (repair->penalties[c] - repair->least_penalties[c]) * repair->problem->tuning.repair_fading;
}

/* A must can get into a corner where every move makes it worse, which no weight helps. */
static void redraw_stubborn(HrRepair *repair)
{
  const HrWeightedViolations *violations = &repair->violations;

  for (int i = 0; i < violations->n_broken; i++) {
    HrWeightedMust *must = &violations->musts[violations->broken[i]];
    HrIndices classes = must->constraint.classes;

    if (must->weight < repair->problem->tuning.repair_stubborn)
      continue;
    must->weight /= repair->problem->tuning.repair_relief;
    for (int k = 0; k < MIN(classes.n, repair->problem->tuning.repair_most_redrawn); k++) {
      int c = classes.n > repair->problem->tuning.repair_most_redrawn ? pick(repair, classes)
                                                                      : classes.at[k];

      if (!is_unplaced(repair, c) && hr_mover_leave(&repair->mover, c, &repair->move))
        try_move(repair, G_MAXFLOAT);
    }
    return;
  }
}

int hr_repair_run(HrRepair *repair)
{
  int steps = 0;

  if (++repair->rounds % repair->problem->tuning.repair_fade_rounds == 0)
    fade(repair);
  press_on_violations(repair);
  redraw_stubborn(repair);
  while (steps < repair->problem->tuning.repair_round && !hr_repair_is_done(repair))
    steps += step(repair);
  return steps;
}

const HrPlace *hr_repair_best(const HrRepair *repair)
{
  return repair->best;
}

gboolean hr_repair_is_done(const HrRepair *repair)
{
  return repair->fewest_violations == 0;
}
