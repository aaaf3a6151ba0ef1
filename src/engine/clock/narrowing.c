#include "engine/clock/narrowing.h"

#include "engine/clock/schedule.h"

#include <string.h>

#define MOST_WORK 100000000 /* comparisons; a few tenths of a second */

/* A rival with more starts than this nearly always has one that is out of the way. */
#define FEW_STARTS 16

typedef struct {
  HrProblem *problem;
  HrSchedule *fixed; /* with the classes that have no choice */
  gint64 work;
} Narrower;

/* Whether the other class has a start that goes with this footprint: under the must, or without one
 * by not overlapping. */
static gboolean is_supported(Narrower *narrower, const HrFootprint *when, int other,
                             const HrConstraint *must)
{
  const HrProblem *problem = narrower->problem;
  HrIndices starts = problem->classes[other].starts;
  gboolean first = must != NULL && must->classes.at[0] == when->class_index;

  for (int i = 0; i < starts.n; i++, narrower->work++) {
    HrFootprint theirs = hr_footprint_of(problem, other, starts.at[i]);

    if (must == NULL ? !hr_footprints_overlap(problem->term, when, &theirs)
                     : (when->uneven & theirs.uneven) != HR_NONE ||
                           !must->rule->type->pair_breaks(must->rule, first ? when : &theirs,
                                                          first ? &theirs : when))
      return TRUE;
  }
  return starts.n == 0;
}

static gboolean has_a_room(Narrower *narrower, const HrFootprint *when)
{
  const HrCompiledClass *compiled = &narrower->problem->classes[when->class_index];

  if (compiled->roomless ||
      hr_class_takes_several(&narrower->problem->term->classes[when->class_index]))
    return TRUE;
  for (int i = 0; i < compiled->rooms.n; i++) {
    narrower->work += 1 + narrower->fixed->rooms[compiled->rooms.at[i]].n;
    if (hr_schedule_room_is_free(narrower->fixed, when, compiled->rooms.at[i]))
      return TRUE;
  }
  return FALSE;
}

static gboolean is_possible(Narrower *narrower, int c, int start)
{
  const HrProblem *problem = narrower->problem;
  HrIndices rivals = problem->classes[c].rivals;
  HrIndices watched = problem->classes[c].watches[HR_WATCH_MUSTS];
  HrFootprint when = hr_footprint_of(problem, c, start);

  narrower->work += rivals.n + watched.n;
  for (int i = 0; i < rivals.n; i++)
    if (problem->classes[rivals.at[i]].starts.n <= FEW_STARTS &&
        !is_supported(narrower, &when, rivals.at[i], NULL))
      return FALSE;
  for (int i = 0; i < watched.n; i++) {
    const HrConstraint *must = problem->watched[watched.at[i]];
    int partner = hr_constraint_partner(must, c);

    if (partner != HR_NONE && must->rule->type->pair_breaks != NULL &&
        !is_supported(narrower, &when, partner, must))
      return FALSE;
  }
  return has_a_room(narrower, &when);
}

/* Returns whether it lost a start. */
static gboolean narrow_class(Narrower *narrower, int c)
{
  HrCompiledClass *compiled = (HrCompiledClass *)&narrower->problem->classes[c];
  int *starts = (int *)compiled->starts.at;
  gint64 *values = (gint64 *)compiled->start_values;
  int width = narrower->problem->n_objectives;
  int before = compiled->starts.n;
  int n = 0;

  for (int i = 0; i < before; i++) {
    if ((n == 0 && i == before - 1) || is_possible(narrower, c, starts[i])) {
      if (values != NULL)
        memmove(values + n * width, values + i * width, width * sizeof *values);
      starts[n++] = starts[i];
    } else {
      hr_bits_flip((guint64 *)compiled->start_bits, starts[i]);
    }
  }
  compiled->starts.n = n;
  if (hr_problem_is_fixed(narrower->problem, c) && compiled->rooms.n == 1) {
    hr_schedule_book(narrower->fixed, c, &(HrBooking){starts[0], 1, {compiled->rooms.at[0]}});
    hr_schedule_commit(narrower->fixed);
  }
  return n < before;
}

void hr_problem_narrow(HrProblem *problem)
{
  g_autoptr(HrSchedule) fixed = hr_schedule_new(problem);
  Narrower narrower = {problem, fixed};
  gboolean changed = TRUE;

  /* The first round may only fix classes. */
  for (int round = 0; changed || round < 2; round++) {
    changed = FALSE;
    for (int c = 0; c < problem->n_classes && narrower.work < MOST_WORK; c++)
      changed |= narrow_class(&narrower, c);
  }
}
