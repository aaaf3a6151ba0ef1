#include "engine/evaluate/partial.h"

#include <string.h>

static gboolean cohorts_are_quicker(const HrProblem *problem)
{
  gint64 saving = 0;

  for (int k = 0; k < problem->n_constraints; k++)
    if (problem->constraints[k].implied)
      return FALSE;
  for (int c = 0; c < problem->n_classes; c++)
    saving += problem->classes[c].n_rival_words - problem->classes[c].cohorts.n;
  return saving > 0;
}

HrPartial *hr_partial_new(const HrProblem *problem)
{
  HrPartial *partial = g_new0(HrPartial, 1);

  partial->problem = problem;
  partial->cells_per_period = 1;
  for (int c = 0; c < problem->n_classes; c++)
    if (problem->classes[c].weeks != HR_WEEKS_EVERY)
      partial->cells_per_period = 2;

  gsize n_cells = (gsize)problem->n_periods * partial->cells_per_period;

  partial->places = g_new(HrPlace, problem->n_classes + 1);
  partial->under_way = g_new(guint64, (gsize)problem->n_periods * problem->class_words + 1);
  partial->taken = g_new(guint64, n_cells * problem->room_words + 1);
  partial->holders = g_new(gint16, n_cells * problem->n_rooms + 1);
  if (cohorts_are_quicker(problem))
    partial->attending = g_new(guint16, n_cells * problem->n_cohorts + 1);
  hr_partial_empty(partial);
  return partial;
}

void hr_partial_free(HrPartial *partial)
{
  g_free(partial->places);
  g_free(partial->under_way);
  g_free(partial->taken);
  g_free(partial->holders);
  g_free(partial->attending);
  g_free(partial);
}

void hr_partial_empty(HrPartial *partial)
{
  const HrProblem *problem = partial->problem;
  int words = problem->room_words;

  for (int c = 0; c < problem->n_classes; c++)
    partial->places[c] = (HrPlace){HR_NONE, HR_NONE};
  memset(partial->under_way, 0, sizeof(guint64) * problem->n_periods * problem->class_words);
  if (partial->attending != NULL)
    memset(partial->attending, 0,
           sizeof(guint16) * problem->n_cohorts * problem->n_periods * partial->cells_per_period);
  for (int cell = 0; cell < problem->n_periods * partial->cells_per_period; cell++) {
    const guint64 *closed = problem->closed_rooms + cell / partial->cells_per_period * words;

    memcpy(partial->taken + cell * words, closed, words * sizeof *closed);
    for (int r = 0; r < problem->n_rooms; r++)
      partial->holders[cell * problem->n_rooms + r] = hr_bits_have(closed, r) ? HR_CLOSED : HR_NONE;
  }
}

void hr_partial_move(HrPartial *partial, int class_index, HrPlace place)
{
  HrPlace old = partial->places[class_index];

  if (old.start != HR_NONE) {
    hr_partial_flip_time(partial, class_index, old.start);
    hr_partial_set_holder(partial, class_index, old, HR_NONE);
  }
  if (place.start != HR_NONE) {
    hr_partial_flip_time(partial, class_index, place.start);
    hr_partial_set_holder(partial, class_index, place, class_index);
  }
  partial->places[class_index] = place;
}

int hr_partial_room_mates(const HrPartial *partial, int class_index, int start, int *found,
                          int limit)
{
  const HrProblem *problem = partial->problem;
  const HrPeriod *periods = problem->term->periods;
  HrIndices constraints = problem->classes[class_index].constraints;

  for (int k = 0; k < constraints.n; k++) {
    const HrConstraint *constraint = &problem->constraints[constraints.at[k]];
    HrShape shape = constraint->rule->type->shape;
    int n = 0;

    if (shape != HR_SHAPE_EXTRA_ROOMS && shape != HR_SHAPE_SESSION_ROOMS)
      continue;
    for (int i = 0; i < constraint->classes.n && n < limit; i++) {
      int other = constraint->classes.at[i];
      HrPlace place = partial->places[other];

      if (other == class_index || place.room == HR_NONE)
        continue;
      if (shape == HR_SHAPE_EXTRA_ROOMS || (periods[place.start].day == periods[start].day &&
                                            periods[place.start].session == periods[start].session))
        found[n++] = other;
    }
    if (n > 0)
      return n;
  }
  return 0;
}
