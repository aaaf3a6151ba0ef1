#include "methods/papers/jat/local-search.h"

#include "methods/papers/shared/genes.h"

#include <math.h>

/* Keeps the move if it breaks fewer musts or, in a valid timetable, costs less. */
static gboolean try_move(HrDraft *draft, const HrShift *move)
{
  HrPenalty before = draft->penalty;
  gboolean valid = before.hard == 0;
  /* New clashes can be paid for only with other faults, and a class seldom mends more than one. */
  gint64 most_clashes = valid ? 0 : MIN(before.hard - draft->clashes, move->n) - 1;

  draft->worker->steps++;
  if (!hr_shift_is_possible(draft, move) || hr_shift_clashes(draft, move) > most_clashes)
    return FALSE;
  if (hr_draft_make(draft, move) || !valid) {
    HrPenalty after = hr_draft_assess(draft);

    if (valid ? hr_penalty_less(after, before) : after.hard < before.hard) {
      hr_draft_keep(draft);
      return TRUE;
    }
  }
  hr_draft_undo(draft);
  return FALSE;
}

static gboolean improve_class(HrDraft *draft, HrNeighbourhood neighbourhoods, const int *list,
                              int position)
{
  for (guint64 rest = neighbourhoods; rest != 0;) {
    HrNeighbourhood neighbourhood = 1 << hr_bits_pop(&rest);
    int n = hr_shifts_count(draft, neighbourhood);

    for (int i = 0; i < n && !hr_worker_must_stop(draft->worker); i++) {
      HrShift move = hr_shifts_get(draft, neighbourhood, list, position, i);

      if (try_move(draft, &move))
        return TRUE;
    }
  }
  return FALSE;
}

void hr_local_descend(HrDraft *draft, HrNeighbourhood neighbourhoods, gboolean soft, int most_moves)
{
  HrWorker *worker = draft->worker;
  int n = worker->problem->n_classes;
  g_autofree int *list = hr_worker_permutation(worker, n);

  for (int i = 0, in_vain = 0; in_vain < n && most_moves > 0; i = (i + 1) % n) {
    HrPenalty penalty;

    if (hr_worker_must_stop(worker) || (draft->penalty.hard == 0 && (!soft || worker->first_valid)))
      return;
    penalty = hr_class_penalty(worker, list[i]);
    in_vain++;
    if ((draft->penalty.hard > 0 ? penalty.hard : penalty.soft) != 0 &&
        improve_class(draft, neighbourhoods, list, i)) {
      in_vain = 0;
      most_moves--;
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
