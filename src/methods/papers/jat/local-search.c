#include "methods/papers/jat/local-search.h"

#include "methods/papers/shared/genes.h"

#include <math.h>

/* Keeps the move if it gains, or with sideways if it breaks no more musts. Most moves fail one of
 * the two cheap tests that come before any cost is computed. */
static gboolean try_move(HrDraft *draft, const HrShift *move, int most_clashes, gboolean sideways)
{
  HrPenalty before = draft->penalty;
  gint64 most_hard = sideways ? before.hard : MAX(0, before.hard - 1);

  draft->worker->steps++;
  if (!hr_shift_is_possible(draft, move) || hr_shift_clashes(draft, move) > most_clashes)
    return FALSE;
  hr_draft_make(draft, move);
  if (draft->clashes + hr_state_faults(draft->worker->state).bad_rooms <= most_hard) {
    HrPenalty after = hr_draft_assess(draft);

    if (after.hard <= most_hard && (sideways || hr_penalty_less(after, before))) {
      hr_draft_keep(draft);
      return TRUE;
    }
  }
  hr_draft_undo(draft);
  return FALSE;
}

/* A class whose trouble is a clash must lessen the clashes, and any other must not add to them. */
static int most_new_clashes(const HrWorker *worker, int class_index)
{
  HrPlace place = worker->places[class_index];

  if (place.start == HR_NONE ||
      (place.room == HR_NONE && !worker->problem->lessons[class_index].roomless))
    return 0;
  return hr_state_rivals_at(worker->state, class_index, place.start, NULL) > 0 ? -1 : 0;
}

static gboolean improve_class(HrDraft *draft, HrNeighbourhood neighbourhoods, const int *list,
                              int position)
{
  int most_clashes = most_new_clashes(draft->worker, list[position]);

  for (guint64 rest = neighbourhoods; rest != 0;) {
    HrNeighbourhood neighbourhood = 1 << hr_bits_pop(&rest);
    int n = hr_shifts_count(draft, neighbourhood);

    for (int i = 0; i < n && !hr_worker_must_stop(draft->worker); i++) {
      HrShift move = hr_shifts_get(draft, neighbourhood, list, position, i);

      if (try_move(draft, &move, most_clashes, FALSE))
        return TRUE;
    }
  }
  return FALSE;
}

static void step_sideways(HrDraft *draft, const int *list, int position)
{
  int n_moves = hr_shifts_count(draft, HR_N1);
  int n = n_moves + hr_shifts_count(draft, HR_N2);
  int from = hr_worker_below(draft->worker, n);

  for (int i = 0; i < n && !hr_worker_must_stop(draft->worker); i++) {
    int index = (from + i) % n;
    HrShift move = index < n_moves ? hr_shifts_get(draft, HR_N1, list, position, index)
                                   : hr_shifts_get(draft, HR_N2, list, position, index - n_moves);

    if (try_move(draft, &move, 0, TRUE))
      return;
  }
}

void hr_local_descend(HrDraft *draft, HrDescent descent)
{
  HrWorker *worker = draft->worker;
  int n = worker->problem->n_classes;
  g_autofree int *list = hr_worker_permutation(worker, n);

  for (int i = 0, in_vain = 0; in_vain < n && descent.most_moves > 0; i = (i + 1) % n) {
    gboolean valid = draft->penalty.hard == 0;
    HrPenalty penalty;

    if (hr_worker_must_stop(worker) || (valid && (!descent.soft || worker->first_valid)))
      return;
    penalty = hr_class_penalty(worker, list[i]);
    if ((valid ? penalty.soft : penalty.hard) != 0 &&
        improve_class(draft, descent.neighbourhoods, list, i)) {
      in_vain = 0;
      descent.most_moves--;
    } else if (++in_vain == n && !valid && descent.shakes-- > 0) {
      for (int position = 0; position < n; position++)
        step_sideways(draft, list, position);
      in_vain = 0;
    }
  }
}

static void keep_if_better(HrDraft *draft)
{
  if (hr_penalty_less(hr_draft_assess(draft), draft->penalty))
    hr_draft_keep(draft);
  else
    hr_draft_undo(draft);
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

void hr_local_empty_worst_period(HrDraft *draft, double share)
{
  HrWorker *worker = draft->worker;
  int worst = hr_worker_must_stop(worker) ? HR_NONE : worst_period(worker, share);
  int starts[HR_MAX_PERIODS];

  if (worst == HR_NONE)
    return;
  for (int c = 0; c < worker->problem->n_classes; c++) {
    int n =
        worker->places[c].start == worst ? hr_genes_calmest_starts(worker, c, worst, starts) : 0;

    if (n > 0) {
      hr_draft_make(draft, &(HrShift){1, {c}, {starts[hr_worker_below(worker, n)]}});
      worker->steps++;
    }
  }
  keep_if_better(draft);
}

static gboolean ends_in_time(const HrWorker *worker, int class_index, int start, int follower)
{
  return start + worker->problem->lessons[class_index].length <= worker->places[follower].start;
}

static void mend_precedence(HrDraft *draft, const int *list, int position, int follower)
{
  HrWorker *worker = draft->worker;
  int c = list[position];

  for (HrNeighbourhood neighbourhood = HR_N1; neighbourhood <= HR_N2; neighbourhood <<= 1)
    for (int i = 0; i < hr_shifts_count(draft, neighbourhood); i++) {
      HrShift move = hr_shifts_get(draft, neighbourhood, list, position, i);

      if (ends_in_time(worker, c, worker->places[c].start, follower) || hr_worker_must_stop(worker))
        return;
      worker->steps++;
      if (ends_in_time(worker, c, move.starts[0], follower) && hr_shift_is_possible(draft, &move)) {
        hr_draft_make(draft, &move);
        keep_if_better(draft);
      }
    }
}

void hr_local_mend_precedences(HrDraft *draft)
{
  const HrProblem *problem = draft->worker->problem;
  g_autofree int *list = hr_worker_permutation(draft->worker, problem->n_classes);

  for (int i = 0; i < problem->n_classes && draft->penalty.hard > 0; i++) {
    HrIndices followers = problem->lessons[list[i]].after;

    for (int j = 0; j < followers.n; j++)
      mend_precedence(draft, list, i, followers.at[j]);
  }
}
