/* The moves of annealing by the clock. One class takes another time or room, and those in its way
 * take the time that it left, or any that is free. That covers moves, swaps and Kempe chains. */
#pragma once

#include "engine/clock/cost.h"
#include "engine/clock/room-picker.h"

#define HR_LONGEST_CHAIN 48

/* A class that has been lifted. */
typedef struct {
  int class_index;
  HrBooking before;
  int pusher;        /* the link that pushed it out, or HR_NONE */
  gboolean for_room; /* its time is still free */
} HrChainLink;

typedef struct {
  HrSchedule *schedule;
  const HrClockCost *cost;
  HrRandom *random;
  HrRoomPicker picker;
  double *weights; /* by class: 1, or HUGE_VAL while it is in the chain */
  gboolean rooms_matter;

  HrChainLink links[HR_LONGEST_CHAIN];
  int n_links;
  int limit;
} HrEjectionChain;

void hr_ejection_chain_init(HrEjectionChain *chain, const HrClockCost *cost, HrRandom *random);
void hr_ejection_chain_clear(HrEjectionChain *chain);

/* Leaves a move in the journal of the cost's schedule, as hr_clock_cost_decide() takes it. Returns
 * FALSE, with nothing changed, if it found none. */
gboolean hr_ejection_chain_propose(HrEjectionChain *chain, int class_index);
