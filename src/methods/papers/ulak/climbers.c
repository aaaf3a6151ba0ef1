#include "methods/papers/ulak/climbers.h"

#include "methods/papers/ulak/colours.h"

/* Keeps the moves made since before if they gain, and else takes them back. */
static gboolean settle(HrWorker *worker, HrClimb climb, const HrTotals *before)
{
  HrTotals after = hr_state_totals(worker->state);
  gint64 hard = after.hard - before->hard;
  gint64 soft =
      hr_problem_total(worker->problem, &after) - hr_problem_total(worker->problem, before);
  gboolean gains = climb == HR_CLIMB_HARD   ? hard < 0
                   : climb == HR_CLIMB_SOFT ? soft < 0
                                            : hard <= 0 && soft <= 0 && hard + soft < 0;

  worker->steps++;
  if (gains)
    hr_worker_keep(worker);
  else
    hr_worker_undo(worker);
  return gains;
}

/* Returns whether it found a gain. */
static gboolean climb_gene(HrWorker *worker, HrClimb climb, int class_index, gboolean room)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  HrIndices values = room ? compiled->rooms : compiled->starts;
  HrTotals before = hr_state_totals(worker->state);
  int from = hr_worker_below(worker, values.n);

  for (int i = 0; i < values.n && !hr_worker_must_stop(worker); i++) {
    HrPlace place = worker->places[class_index];
    gint16 *gene = room ? &place.room : &place.start;
    int value = values.at[(from + i) % values.n];

    if (*gene == value)
      continue;
    *gene = value;
    hr_worker_move(worker, class_index, place);
    if (settle(worker, climb, &before))
      return TRUE;
  }
  return FALSE;
}

/* The thesis's conflict vector, as running sums: each class's share of the broken musts or, if
 * there are none or only soft violations matter, of the costs. */
static void sum_conflicts(HrWorker *worker, HrClimb climb, double *sums)
{
  gboolean hard = climb != HR_CLIMB_SOFT && hr_state_totals(worker->state).hard > 0;
  double sum = 0;

  for (int c = 0; c < worker->problem->n_classes; c++) {
    HrTotals share = hr_state_class_share(worker->state, c);

    sum += (double)(hard ? share.hard : ABS(hr_problem_total(worker->problem, &share)));
    sums[c] = sum;
  }
}

/* With a chance in proportion to its conflicts. */
static int draw_in_conflict(HrWorker *worker, const double *sums)
{
  int n = worker->problem->n_classes;
  double drawn = hr_random_unit(&worker->random) * sums[n - 1];

  for (int c = 0; c < n; c++)
    if (drawn < sums[c])
      return c;
  return hr_worker_below(worker, n);
}

static gboolean has_nothing_to_gain(HrWorker *worker, HrClimb climb)
{
  return climb == HR_CLIMB_NONE || hr_worker_must_stop(worker) ||
         (climb == HR_CLIMB_HARD && hr_state_totals(worker->state).hard == 0);
}

void hr_climb_singly(HrWorker *worker, HrClimb climb, int n, double at_random)
{
  g_autofree double *sums = g_new0(double, worker->problem->n_classes + 1);
  gboolean stale = TRUE;

  for (int i = 0; i < n && !has_nothing_to_gain(worker, climb); i++) {
    /* With the start always first, a room clash would never end in an exchange of rooms. */
    gboolean room_first = hr_worker_chance(worker, 0.5);
    int c;

    if (hr_worker_chance(worker, at_random)) {
      c = hr_worker_below(worker, worker->problem->n_classes);
    } else {
      if (stale)
        sum_conflicts(worker, climb, sums);
      stale = FALSE;
      c = draw_in_conflict(worker, sums);
    }
    stale |= climb_gene(worker, climb, c, room_first);
    stale |= climb_gene(worker, climb, c, !room_first);
  }
}

void hr_climb_by_groups(HrWorker *worker, HrClimb climb, int n)
{
  int n_classes = worker->problem->n_classes;
  HrTotals before = hr_state_totals(worker->state);

  for (int i = 0; i < n && !has_nothing_to_gain(worker, climb); i++) {
    g_autofree HrPlace *places = g_memdup2(worker->places, n_classes * sizeof *places);

    hr_colours_mutate(worker, HR_MUTATION_GROUP + hr_worker_below(worker, HR_N_MUTATIONS - 1),
                      places);
    for (int c = 0; c < n_classes; c++)
      if (places[c].start != worker->places[c].start)
        hr_worker_move(worker, c, places[c]);
    if (settle(worker, climb, &before))
      return;
  }
}
