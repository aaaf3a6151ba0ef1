/* Jat's neighbourhoods, and the penalty that moves are judged by. A move is a shift of a few
 * classes to new starts, and rooms follow by matching. */
#pragma once

#include "methods/papers/shared/population.h"

#define HR_MOST_MOVED 4

/* N5 and N6 are procedures of the local search. */
typedef enum {
  HR_N1 = 1 << 0, /* one class to another start */
  HR_N2 = 1 << 1, /* two swap */
  HR_N3 = 1 << 2, /* three go round, one way or the other */
  HR_N4 = 1 << 3, /* two unrestricted classes to random starts */
  HR_N7 = 1 << 4, /* two that are neighbours in the list swap with two others that are */
} HrNeighbourhood;

typedef struct {
  int n;
  int classes[HR_MOST_MOVED];
  int starts[HR_MOST_MOVED];
} HrShift;

/* The thesis's C × hcv + scv. A clash counts once for a pair of classes, however many attend. */
typedef struct {
  gint64 hard;
  gint64 soft;
} HrPenalty;

static inline gboolean hr_penalty_less(HrPenalty a, HrPenalty b)
{
  return a.hard < b.hard || (a.hard == b.hard && a.soft < b.soft);
}

/* A worker's timetable, whose rooms are matched, while moves are tried on it. */
typedef struct {
  HrWorker *worker;
  HrIndices unrestricted; /* the classes that N4 moves */
  HrPenalty penalty;      /* as last kept */
  gint64 kept_clashes, clashes;
  int descent_steps; /* so far, as HrDescent counts them */
} HrCandidate;

HrCandidate hr_candidate_open(HrWorker *worker, HrIndices unrestricted);

/* hr_individual_take() with the hard penalty as the violation and the soft one as the fitness. */
void hr_candidate_take(const HrCandidate *candidate, HrIndividual *individual);

/* The share of the penalty that one class takes part in. */
HrPenalty hr_class_penalty(HrWorker *worker, int class_index);

/* How many moves a neighbourhood has for the class at a position in a list of all classes, and the
 * one with an index, in the thesis's order: the next start, the next class in the list, and so on.
 */
int hr_shifts_count(const HrCandidate *candidate, HrNeighbourhood neighbourhood);
HrShift hr_shifts_get(const HrCandidate *candidate, HrNeighbourhood neighbourhood, const int *list,
                      int position, int index);

/* A move of one neighbourhood with all its classes drawn at random. It may not be possible. */
HrShift hr_shifts_draw(const HrCandidate *candidate, HrNeighbourhood neighbourhood);

/* Whether it changes something, and gives different classes starts that they may have. A placed
 * class that swaps with one that is out goes out. */
gboolean hr_shift_is_possible(const HrCandidate *candidate, const HrShift *move);

/* By how many the clashing pairs would grow. It costs far less than making the move. */
int hr_shift_clashes(const HrCandidate *candidate, const HrShift *move);

/* Makes a possible move, to be kept or undone. Returns whether all its classes found rooms. */
gboolean hr_candidate_make(HrCandidate *candidate, const HrShift *move);
HrPenalty hr_candidate_assess(const HrCandidate *candidate);
void hr_candidate_keep(HrCandidate *candidate);
void hr_candidate_undo(HrCandidate *candidate);

/* The thesis's mutation: one random move from one of these neighbourhoods. */
void hr_candidate_mutate(HrCandidate *candidate, HrNeighbourhood neighbourhoods);
