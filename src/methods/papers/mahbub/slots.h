/* Mahbub's chromosome: a permutation with a position for each slot of each room. The numbers below
 * the count of classes are classes, and the others stand for free slots.
 *
 * The paper's vector has a theory part and a lab part. Here there is a part for each length of
 * class and each set of rooms that classes of that length share. */
#pragma once

#include "methods/papers/shared/worker.h"

typedef struct {
  HrPlace place;
  int part;
  int block; /* for a session head, how many slots it leads; else 0 */
} HrGeneSlot;

typedef struct {
  const HrProblem *problem;
  HrGeneSlot *at;
  int n;
  int *part_of;    /* by class */
  int *part_first; /* the first slot of each part, and then n; short classes come first */
  int n_parts;
} HrSlots;

/* block is the most slots that a session head leads. */
HrSlots *hr_slots_new(const HrProblem *problem, int block);
void hr_slots_free(HrSlots *slots);

gboolean hr_slots_fit(const HrSlots *slots, int class_index, int slot);

void hr_slots_decode(const HrSlots *slots, const int *vector, HrPlace *places);

/* Two-point crossover of permutations of n. The child has a's numbers from first to last, and
 * around them the others in b's order. */
void hr_slots_cross(const int *a, const int *b, int n, int first, int last, int *child);

/* The paper's algorithm 1: a class in a slot that does not fit it changes places with another such
 * class, or else with a free slot. */
void hr_slots_repair(const HrSlots *slots, HrRandom *random, int *vector);

/* The paper's algorithm 2: sessions are filled with classes of one section, where that breaks no
 * must other than a teacher's clash. */
void hr_slots_start_smartly(const HrSlots *slots, HrWorker *worker, int individual, int *vector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrSlots, hr_slots_free)
