#include "engine/clock/dividing.h"

#include "engine/clock/ejection-chain.h"

#include <string.h>

#define WAY_TRIES 5000
#define SEATING_ROUNDS 4
#define STEPS_AT_ONCE 256

/* Moves for each seat that has a choice. */
#define FIRST_POLISH 1
#define FULL_POLISH 40

/* The temperature falls to a third over so many steps for each class, and starts again. */
#define CYCLE_STEPS 2000

struct _HrDividing {
  const HrProblem *problem;
  HrRandom random;
  HrSchedule *schedule;
  HrClockCost cost;
  HrEjectionChain chain;
  gboolean all_seated;
  gint64 steps;
  HrPlace *best;
  int best_faults;
};

static int count_parts(const HrTerm *term, int enrolment)
{
  return term->courses[term->enrolments[enrolment].course].parallel.n;
}

static gboolean is_sound(const HrTerm *term, const HrPlace *places, int enrolment)
{
  return hr_enrolment_find_fault(term, places, &term->enrolments[enrolment], NULL) ==
         HR_ENROLMENT_SOUND;
}

static void keep_way(HrDividing *dividing, const HrPlace *kept, int e)
{
  const HrTerm *term = dividing->problem->term;
  HrRoster *roster = &dividing->schedule->roster;
  int mark = roster->n_journal;

  for (int k = 0; k < count_parts(term, e); k++)
    hr_roster_seat(roster, (HrSeat){e, k}, hr_division_get(kept, &term->enrolments[e], k));
  if (roster->excess > 0)
    hr_roster_roll_back(roster, mark);
}

/* Those who are fixed in a class go first, so that nobody takes their place. */
static gboolean seat_all(HrDividing *dividing, const HrPlace *kept, const int *order)
{
  const HrTerm *term = dividing->problem->term;
  HrRoster *roster = &dividing->schedule->roster;
  gboolean all = TRUE;

  for (int e = 0; e < term->n_enrolments; e++)
    for (int k = 0; k < count_parts(term, e); k++)
      hr_roster_seat(roster, (HrSeat){e, k}, HR_NONE);
  for (int fixed = 1; fixed >= 0; fixed--) {
    for (int e = 0; kept != NULL && e < term->n_enrolments; e++)
      if ((term->enrolments[e].fixed != NULL) == fixed)
        keep_way(dividing, kept, e);
    for (const int *e = order; e < order + term->n_enrolments; e++)
      if ((term->enrolments[*e].fixed != NULL) == fixed && !is_sound(term, roster->places, *e))
        all &= hr_sectioning_find_way(&dividing->cost.sectioning, *e, HR_NONE, WAY_TRIES);
  }
  hr_schedule_commit(dividing->schedule);
  return all;
}

/* Where ties are partial, an unlucky order leaves the last students no way. */
static void seat(HrDividing *dividing, const HrPlace *kept)
{
  int n = dividing->problem->term->n_enrolments;
  g_autofree int *order = g_new0(int, n + 1);

  for (int e = 0; e < n; e++)
    order[e] = e;
  for (int round = 0; round < SEATING_ROUNDS && !dividing->all_seated; round++) {
    hr_random_shuffle(&dividing->random, order, n);
    dividing->all_seated = seat_all(dividing, round == 1 || round == 2 ? NULL : kept, order);
  }
  hr_clock_cost_reset(&dividing->cost, NULL);
}

static void keep_best(HrDividing *dividing)
{
  dividing->best_faults = dividing->cost.faults;
  memcpy(dividing->best, dividing->schedule->places,
         dividing->problem->term->n_places * sizeof *dividing->best);
}

static void polish(HrDividing *dividing, int steps_a_seat)
{
  HrSectioning *sectioning = &dividing->cost.sectioning;

  for (gint64 i = 0; i < (gint64)steps_a_seat * sectioning->n_seats; i++)
    if (hr_sectioning_propose(sectioning))
      hr_clock_cost_decide(&dividing->cost, 0, NULL);
  keep_best(dividing);
}

static HrDividing *begin(const HrProblem *problem, const HrPlace *places, HrRandom random)
{
  static const double alike[HR_MAX_OBJECTIVES] = {1, 1, 1, 1, 1};
  HrDividing *dividing = g_new0(HrDividing, 1);

  *dividing = (HrDividing){problem, random, hr_schedule_new(problem),
                           .best = g_new0(HrPlace, problem->term->n_places + 1)};
  hr_clock_cost_init(&dividing->cost, dividing->schedule, &dividing->random);
  hr_ejection_chain_init(&dividing->chain, &dividing->cost, &dividing->random);
  hr_schedule_load(dividing->schedule, places);
  hr_clock_cost_reset(&dividing->cost, alike);
  return dividing;
}

HrDividing *hr_dividing_new(const HrProblem *problem, const HrPlace *places, const HrPlace *kept,
                            HrRandom random)
{
  HrDividing *dividing = begin(problem, places, random);

  seat(dividing, kept);
  polish(dividing, FIRST_POLISH);
  return dividing;
}

void hr_dividing_free(HrDividing *dividing)
{
  hr_ejection_chain_clear(&dividing->chain);
  hr_clock_cost_clear(&dividing->cost);
  hr_schedule_free(dividing->schedule);
  g_free(dividing->best);
  g_free(dividing);
}

gboolean hr_dividing_is_done(const HrDividing *dividing)
{
  return dividing->best_faults == 0 || !dividing->all_seated;
}

static void take_step(HrDividing *dividing)
{
  const HrProblem *problem = dividing->problem;
  gint64 cycle = (gint64)CYCLE_STEPS * problem->n_classes;
  double temperature = problem->tuning.dividing_temperature /
                       (1 + 2 * (double)(dividing->steps % cycle) / (double)cycle);
  /* Students alone go first, since they may be enough. */
  gboolean of_student =
      dividing->steps++ < FULL_POLISH / 4 * (gint64)dividing->cost.sectioning.n_seats ||
      hr_random_unit(&dividing->random) < problem->tuning.dividing_student_share;

  if (of_student ? hr_sectioning_propose(&dividing->cost.sectioning)
                 : hr_ejection_chain_propose(
                       &dividing->chain, hr_random_below(&dividing->random, problem->n_classes)))
    hr_clock_cost_decide(&dividing->cost,
                         of_student && problem->home != NULL
                             ? 0
                             : temperature * hr_random_exponential(&dividing->random),
                         NULL);
  if (dividing->cost.faults < dividing->best_faults)
    keep_best(dividing);
}

gint64 hr_dividing_run(HrDividing *dividing)
{
  int steps = 0;

  if (dividing->steps == 0) {
    hr_clock_cost_reset(&dividing->cost, (double[HR_MAX_OBJECTIVES]){0});
    dividing->cost.sectioning.fault_price = 1;
  }
  for (; steps < STEPS_AT_ONCE && !hr_dividing_is_done(dividing); steps++)
    take_step(dividing);
  return steps;
}

const HrPlace *hr_dividing_best(const HrDividing *dividing)
{
  return dividing->best;
}

HrTimetable *hr_timetable_divide(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  int n_sound = 0;

  for (int e = 0; e < term->n_enrolments; e++)
    n_sound += is_sound(term, timetable->places, e);
  if (n_sound == term->n_enrolments)
    return hr_timetable_ref(timetable);

  g_autoptr(HrProblem) problem = hr_problem_new(term);
  g_autoptr(HrDividing) dividing = begin(problem, timetable->places, hr_random_new(1, 0));
  seat(dividing, timetable->places);
  polish(dividing, n_sound == 0 ? FULL_POLISH : 0);
  return hr_timetable_new(term, dividing->best);
}

GPtrArray *hr_timetable_transfers(const HrTimetable *timetable, const HrProblem *problem,
                                  const HrEnrolment *enrolment, HrIndices series)
{
  g_autoptr(HrDividing) dividing = begin(problem, timetable->places, hr_random_new(1, 0));
  GPtrArray *results = g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref);

  for (int i = 0; i < series.n; i++) {
    hr_sectioning_transfer(&dividing->cost.sectioning, (int)(enrolment - problem->term->enrolments),
                           series.at[i], G_MAXINT);
    g_ptr_array_add(results, hr_timetable_new(problem->term, dividing->schedule->places));
    hr_roster_roll_back(&dividing->schedule->roster, 0);
  }
  return results;
}
