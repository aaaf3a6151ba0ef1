#include "engine/construct/seating.h"

#define MOST_TRIES 200000 /* what is left is for the annealing to mend */

static gboolean is_no_worse(const HrProblem *problem, const HrTotals *after, const HrTotals *before)
{
  for (int k = 0; k < problem->n_objectives; k++)
    if (hr_problem_cost(problem, after, k) > hr_problem_cost(problem, before, k))
      return FALSE;
  return after->hard <= before->hard;
}

/* Returns how many rooms it tried. */
static int seat(const HrProblem *problem, HrState *state, int c)
{
  HrIndices rooms = problem->classes[c].rooms;
  HrPlace best = hr_state_places(state)[c];
  HrTotals best_totals = hr_state_totals(state);

  for (int i = 0; i < rooms.n; i++) {
    HrPlace place = {best.start, rooms.at[i]};

    if (!hr_state_room_is_free(state, c, place.start, place.room))
      continue;
    hr_state_move(state, c, place);

    HrTotals totals = hr_state_totals(state);
    if (is_no_worse(problem, &totals, &best_totals) &&
        (best.room == HR_NONE ||
         hr_problem_total(problem, &totals) < hr_problem_total(problem, &best_totals))) {
      best = place;
      best_totals = totals;
    }
  }
  hr_state_move(state, c, best);
  return rooms.n;
}

void hr_seat_roomless(const HrProblem *problem, HrState *state)
{
  int tries = 0;

  for (int c = 0; c < problem->n_classes && tries < MOST_TRIES; c++) {
    const HrClass *class = &problem->term->classes[c];
    HrPlace place = hr_state_places(state)[c];

    if (place.start != HR_NONE && place.room == HR_NONE && problem->classes[c].rooms.n > 0 &&
        class->room_count == 1 && !class->online)
      tries += seat(problem, state, c);
  }
}
