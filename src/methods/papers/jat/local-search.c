#include "methods/papers/jat/local-search.h"

#include "methods/papers/shared/genes.h"

#include <math.h>

/* Keeps the move if it gains, or with sideways if it breaks no more musts. Most moves fail one of
 * the two cheap tests that come before any cost is computed. */
static gboolean try_move(HrCandidate *candidate, const HrShift *move, int most_clashes,
                         gboolean sideways)
{
  HrPenalty before = candidate->penalty;
  gint64 most_hard = sideways ? before.hard : MAX(0, before.hard - 1);

  candidate->worker->steps++;
  if (!hr_shift_is_possible(candidate, move) || hr_shift_clashes(candidate, move) > most_clashes)
    return FALSE;
  candidate->descent_steps += before.hard == 0;
  hr_candidate_make(candidate, move);
  if (candidate->clashes + hr_state_hard_counts(candidate->worker->state).bad_rooms <= most_hard) {
    HrPenalty after = hr_candidate_assess(candidate);

    if (after.hard <= most_hard && (sideways || hr_penalty_less(after, before))) {
      hr_candidate_keep(candidate);
      return TRUE;
    }
  }
  hr_candidate_undo(candidate);
  return FALSE;
}

/* A class whose trouble is a clash must lessen the clashes, and any other must not add to them. */
static int most_new_clashes(const HrWorker *worker, int class_index)
{
  HrPlace place = worker->places[class_index];

  if (place.start == HR_NONE ||
      (place.room == HR_NONE && !worker->problem->classes[class_index].roomless))
    return 0;
  return hr_state_rivals_at(worker->state, class_index, place.start, NULL) > 0 ? -1 : 0;
}

static gboolean has_steps_left(const HrCandidate *candidate, const HrDescent *descent)
{
  return candidate->descent_steps < descent->most_steps && !hr_worker_must_stop(candidate->worker);
}

static gboolean improve_class(HrCandidate *candidate, const HrDescent *descent, const int *list,
                              int position)
{
  int most_clashes = most_new_clashes(candidate->worker, list[position]);

  for (guint64 rest = descent->neighbourhoods; rest != 0;) {
    HrNeighbourhood neighbourhood = 1 << hr_bits_pop(&rest);
    int n = hr_shifts_count(candidate, neighbourhood);

    for (int i = 0; i < n && has_steps_left(candidate, descent); i++) {
      HrShift move = hr_shifts_get(candidate, neighbourhood, list, position, i);

      if (try_move(candidate, &move, most_clashes, FALSE))
        return TRUE;
    }
  }
  return FALSE;
}

static void step_sideways(HrCandidate *candidate, const int *list, int position)
{
  int n_moves = hr_shifts_count(candidate, HR_N1);
  int n = n_moves + hr_shifts_count(candidate, HR_N2);
  int from = hr_worker_below(candidate->worker, n);

  for (int i = 0; i < n && !hr_worker_must_stop(candidate->worker); i++) {
    int index = (from + i) % n;
    HrShift move = index < n_moves
                       ? hr_shifts_get(candidate, HR_N1, list, position, index)
                       : hr_shifts_get(candidate, HR_N2, list, position, index - n_moves);

    if (try_move(candidate, &move, 0, TRUE))
      return;
  }
}

void hr_local_descend(HrCandidate *candidate, HrDescent descent)
{
  HrWorker *worker = candidate->worker;
  int n = worker->problem->n_classes;
  g_autofree int *list = hr_worker_permutation(worker, n);

  candidate->descent_steps = 0;
  for (int i = 0, in_vain = 0; in_vain < n && has_steps_left(candidate, &descent);
       i = (i + 1) % n) {
    gboolean valid = candidate->penalty.hard == 0;
    HrPenalty penalty;

    if (valid && (!descent.soft || worker->first_valid))
      return;
    penalty = hr_class_penalty(worker, list[i]);
    if ((valid ? penalty.soft : penalty.hard) != 0 && improve_class(candidate, &descent, list, i)) {
      in_vain = 0;
      candidate->descent_steps += !valid;
    } else if (++in_vain == n && !valid && descent.shakes-- > 0) {
      for (int position = 0; position < n; position++)
        step_sideways(candidate, list, position);
      in_vain = 0;
    }
  }
}

/* Of a share of the periods in which classes start, or HR_NONE. */
static int worst_period(HrWorker *worker, double share)
{
  const HrProblem *problem = worker->problem;
  g_autofree int *periods = hr_worker_permutation(worker, problem->n_periods);
  int wanted = (int)ceil(share * problem->n_periods);
  HrPenalty most = {-1, 0};
  int worst = HR_NONE;

  for (int i = 0; i < problem->n_periods && wanted > 0; i++) {
    HrPenalty sum = {0, 0};
    gboolean occupied = FALSE;

    for (int c = 0; c < problem->n_classes; c++)
      if (worker->places[c].start == periods[i]) {
        HrPenalty penalty = hr_class_penalty(worker, c);

        sum = (HrPenalty){sum.hard + penalty.hard, sum.soft + penalty.soft};
        occupied = TRUE;
      }
    wanted -= occupied;
    if (occupied && hr_penalty_less(most, sum)) {
      most = sum;
      worst = periods[i];
    }
  }
  return worst;
}

/* Makes the best move of N1 that breaks no more musts, even at a loss, if there is one. */
static void move_out(HrCandidate *candidate, int class_index)
{
  HrWorker *worker = candidate->worker;
  int starts[HR_MAX_PERIODS];
  int n = hr_genes_calmest_starts(worker, class_index, worker->places[class_index].start, starts);
  HrPenalty least = {candidate->penalty.hard, G_MAXINT64};
  HrShift best = {0};

  hr_random_shuffle(&worker->random, starts, n);
  for (int i = 0; i < n && !hr_worker_must_stop(worker); i++) {
    HrShift move = {1, {class_index}, {starts[i]}};
    HrPenalty penalty;

    hr_candidate_make(candidate, &move);
    penalty = hr_candidate_assess(candidate);
    hr_candidate_undo(candidate);
    worker->steps++;
    if (hr_penalty_less(penalty, least)) {
      least = penalty;
      best = move;
    }
  }
  hr_candidate_make(candidate, &best);
  hr_candidate_keep(candidate);
}

void hr_local_empty_worst_period(HrCandidate *candidate, double share)
{
  HrWorker *worker = candidate->worker;
  int n = worker->problem->n_classes;
  int worst = hr_worker_must_stop(worker) ? HR_NONE : worst_period(worker, share);
  g_autofree HrPlace *places =
      g_memdup2(worker->places, worker->problem->term->n_places * sizeof *places);
  HrPenalty before = candidate->penalty;

  if (worst == HR_NONE)
    return;
  for (int c = 0; c < n; c++)
    if (places[c].start == worst)
      move_out(candidate, c);
  if (!hr_penalty_less(candidate->penalty, before)) {
    hr_worker_load(worker, places);
    *candidate = hr_candidate_open(worker, candidate->unrestricted);
  }
}

static void keep_if_better(HrCandidate *candidate)
{
  if (hr_penalty_less(hr_candidate_assess(candidate), candidate->penalty))
    hr_candidate_keep(candidate);
  else
    hr_candidate_undo(candidate);
}

static gboolean ends_in_time(const HrWorker *worker, int class_index, int start, int follower)
{
  return start + worker->problem->classes[class_index].length <= worker->places[follower].start;
}

static void mend_precedence(HrCandidate *candidate, const int *list, int position, int follower)
{
  HrWorker *worker = candidate->worker;
  int c = list[position];

  for (HrNeighbourhood neighbourhood = HR_N1; neighbourhood <= HR_N2; neighbourhood <<= 1)
    for (int i = 0; i < hr_shifts_count(candidate, neighbourhood); i++) {
      HrShift move = hr_shifts_get(candidate, neighbourhood, list, position, i);

      if (ends_in_time(worker, c, worker->places[c].start, follower) || hr_worker_must_stop(worker))
        return;
      worker->steps++;
      if (ends_in_time(worker, c, move.starts[0], follower) &&
          hr_shift_is_possible(candidate, &move)) {
        hr_candidate_make(candidate, &move);
        keep_if_better(candidate);
      }
    }
}

void hr_local_mend_precedences(HrCandidate *candidate)
{
  const HrProblem *problem = candidate->worker->problem;
  g_autofree int *list = hr_worker_permutation(candidate->worker, problem->n_classes);

  for (int i = 0; i < problem->n_classes && candidate->penalty.hard > 0; i++) {
    HrIndices followers = problem->classes[list[i]].after;

    for (int j = 0; j < followers.n; j++)
      mend_precedence(candidate, list, i, followers.at[j]);
  }
}
