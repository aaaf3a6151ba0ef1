#include "methods/papers/jat/neighbourhoods.h"

#include "methods/papers/jat/rooms.h"

#define MUTATION_TRIES 50

HrCandidate hr_candidate_open(HrWorker *worker, HrIndices unrestricted)
{
  HrCandidate candidate = {worker, unrestricted};

  for (int c = 0; c < worker->problem->n_classes; c++)
    if (worker->places[c].start != HR_NONE)
      candidate.clashes += hr_state_rivals_at(worker->state, c, worker->places[c].start, NULL);
  candidate.clashes /= 2;
  hr_candidate_keep(&candidate);
  return candidate;
}

HrPenalty hr_candidate_assess(const HrCandidate *candidate)
{
  HrTotals totals = hr_state_totals(candidate->worker->state);
  HrHardCounts violations = hr_state_hard_counts(candidate->worker->state);
  gint64 others = totals.hard - violations.group_clashes - violations.teacher_clashes;

  return (HrPenalty){candidate->clashes + others + totals.unplaced,
                     hr_problem_total(candidate->worker->problem, &totals)};
}

void hr_candidate_keep(HrCandidate *candidate)
{
  hr_worker_keep(candidate->worker);
  hr_worker_count_rivals(candidate->worker);
  candidate->kept_clashes = candidate->clashes;
  candidate->penalty = hr_candidate_assess(candidate);
}

void hr_candidate_undo(HrCandidate *candidate)
{
  hr_worker_undo(candidate->worker);
  candidate->clashes = candidate->kept_clashes;
}

void hr_candidate_take(const HrCandidate *candidate, HrIndividual *individual)
{
  hr_individual_take(individual, candidate->worker);
  individual->violation = candidate->penalty.hard;
  individual->fitness = (double)candidate->penalty.soft;
}

HrPenalty hr_class_penalty(HrWorker *worker, int class_index)
{
  HrTotals share = hr_state_class_share(worker->state, class_index);

  return (HrPenalty){share.hard + share.unplaced, hr_problem_total(worker->problem, &share)};
}

/* Each class takes the start of the one so many further on, round the end. */
static HrShift rotation(const HrCandidate *candidate, const int *classes, int n, int by)
{
  HrShift move = {n};

  for (int i = 0; i < n; i++) {
    move.classes[i] = classes[i];
    move.starts[i] = candidate->worker->places[classes[(i + by) % n]].start;
  }
  return move;
}

static HrShift scattering(const HrCandidate *candidate, HrIndices classes, int n)
{
  HrWorker *worker = candidate->worker;
  HrShift move = {classes.n > 0 ? n : 0};

  for (int i = 0; i < move.n; i++) {
    move.classes[i] = hr_worker_pick(worker, classes);
    move.starts[i] = hr_worker_pick(worker, worker->problem->classes[move.classes[i]].starts);
  }
  return move;
}

int hr_shifts_count(const HrCandidate *candidate, HrNeighbourhood neighbourhood)
{
  const HrProblem *problem = candidate->worker->problem;

  switch (neighbourhood) {
  case HR_N1:
    return problem->n_periods - 1;
  case HR_N2:
    return problem->n_classes - 1;
  case HR_N3:
    return 2 * MAX(0, problem->n_classes - 2);
  case HR_N4:
    return candidate->unrestricted.n / 2;
  case HR_N7:
    return MAX(0, problem->n_classes - 3);
  }
  g_return_val_if_reached(0);
}

HrShift hr_shifts_get(const HrCandidate *candidate, HrNeighbourhood neighbourhood, const int *list,
                      int position, int index)
{
  const HrWorker *worker = candidate->worker;
  int n = worker->problem->n_classes;
  int c = list[position];
  int next = position + 1;

  switch (neighbourhood) {
  case HR_N1:
    return (HrShift){1, {c}, {(worker->places[c].start + 1 + index) % worker->problem->n_periods}};
  case HR_N2:
    return rotation(candidate, (int[]){c, list[(next + index) % n]}, 2, 1);
  case HR_N3:
    next += index / 2;
    return rotation(candidate, (int[]){c, list[next % n], list[(next + 1) % n]}, 3, 1 + index % 2);
  case HR_N4:
    return scattering(candidate, candidate->unrestricted, 2);
  case HR_N7:
    return rotation(
        candidate,
        (int[]){c, list[next % n], list[(next + 1 + index) % n], list[(next + 2 + index) % n]}, 4,
        2);
  }
  g_return_val_if_reached((HrShift){0});
}

HrShift hr_shifts_draw(const HrCandidate *candidate, HrNeighbourhood neighbourhood)
{
  HrWorker *worker = candidate->worker;
  int n = worker->problem->n_classes;
  int a = hr_worker_below(worker, n);
  int b = hr_worker_below(worker, n);

  switch (neighbourhood) {
  case HR_N1:
    return scattering(candidate, (HrIndices){1, &a}, 1);
  case HR_N2:
    return rotation(candidate, (int[]){a, b}, 2, 1);
  case HR_N3:
    return rotation(candidate, (int[]){a, b, hr_worker_below(worker, n)}, 3, 1);
  case HR_N4:
    return scattering(candidate, candidate->unrestricted, 2);
  case HR_N7:
    return rotation(candidate, (int[]){a, (a + 1) % n, b, (b + 1) % n}, 4, 2);
  }
  g_return_val_if_reached((HrShift){0});
}

gboolean hr_shift_is_possible(const HrCandidate *candidate, const HrShift *move)
{
  const HrWorker *worker = candidate->worker;

  for (int i = 0; i < move->n; i++) {
    int c = move->classes[i];

    if (move->starts[i] == worker->places[c].start ||
        (move->starts[i] != HR_NONE && !hr_problem_may_start(worker->problem, c, move->starts[i])))
      return FALSE;
    for (int j = 0; j < i; j++)
      if (move->classes[j] == c)
        return FALSE;
  }
  return move->n > 0;
}

static inline int overlap(const HrCompiledClass *a, int a_start, const HrCompiledClass *b,
                          int b_start)
{
  return a_start != HR_NONE && b_start != HR_NONE && a_start < b_start + b->length &&
         b_start < a_start + a->length;
}

/* The worker's counts are those of the timetable as last kept. */
static inline int rivals_at(const HrWorker *worker, int class_index, int start)
{
  if (start == HR_NONE)
    return 0;
  if (worker->journal->len > 0)
    return hr_state_rivals_at(worker->state, class_index, start, NULL);
  return worker->rivals[start * worker->problem->n_classes + class_index];
}

int hr_shift_clashes(const HrCandidate *candidate, const HrShift *move)
{
  const HrWorker *worker = candidate->worker;
  int change = 0;

  for (int i = 0; i < move->n; i++) {
    int c = move->classes[i];
    const HrCompiledClass *a = &worker->problem->classes[c];
    int a_old = worker->places[c].start;
    int a_new = move->starts[i];

    change += rivals_at(worker, c, a_new) - rivals_at(worker, c, a_old);
    /* The move's other classes have been counted where they are now. */
    for (int j = 0; j < i; j++) {
      const HrCompiledClass *b = &worker->problem->classes[move->classes[j]];
      int b_old = worker->places[move->classes[j]].start;
      int b_new = move->starts[j];
      int correction = overlap(a, a_new, b, b_new) + overlap(a, a_old, b, b_old) -
                       overlap(a, a_new, b, b_old) - overlap(a, a_old, b, b_new);

      if (correction != 0 && hr_problem_are_rivals(worker->problem, c, move->classes[j]))
        change += correction;
    }
  }
  return change;
}

gboolean hr_candidate_make(HrCandidate *candidate, const HrShift *move)
{
  HrWorker *worker = candidate->worker;
  HrPlace was[HR_MOST_MOVED];
  gboolean seated = TRUE;

  candidate->clashes += hr_shift_clashes(candidate, move);
  for (int i = 0; i < move->n; i++) {
    was[i] = worker->places[move->classes[i]];
    hr_worker_move(worker, move->classes[i], (HrPlace){move->starts[i], HR_NONE});
  }
  for (int i = 0; i < move->n; i++)
    seated &= hr_rooms_seat(worker, move->classes[i], was[i].room);
  /* In a valid timetable nobody is waiting for a room. */
  for (int i = 0; candidate->penalty.hard > 0 && i < move->n; i++)
    if (was[i].start != HR_NONE)
      hr_rooms_reseat(worker, was[i].start, worker->problem->classes[move->classes[i]].length);
  return seated;
}

void hr_candidate_mutate(HrCandidate *candidate, HrNeighbourhood neighbourhoods)
{
  guint64 rest = neighbourhoods;
  int chosen = 0;

  for (int n = hr_worker_below(candidate->worker, __builtin_popcountll(rest)); n >= 0; n--)
    chosen = hr_bits_pop(&rest);
  for (int tries = 0; tries < MUTATION_TRIES; tries++) {
    HrShift move = hr_shifts_draw(candidate, 1 << chosen);

    if (hr_shift_is_possible(candidate, &move)) {
      hr_candidate_make(candidate, &move);
      hr_candidate_keep(candidate);
      return;
    }
  }
}
