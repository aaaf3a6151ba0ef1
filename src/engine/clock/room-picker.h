/* Picks the rooms for a class at a given time, where the classes that it would push out weigh
 * least. It is greedy, so where rules bear on the rooms together, pick several times with noise. */
#pragma once

#include "base/random.h"
#include "engine/clock/schedule.h"

typedef struct {
  const HrSchedule *schedule;
  HrRandom *random;
  const double *weights; /* by class, at least 1; HUGE_VAL for one that must stay */
  HrFootprint when;
  double *demand; /* all three by room */
  double *prices;
  guint64 *priced;
  guint64 stamp;
  int *holders;
} HrRoomPicker;

void hr_room_picker_init(HrRoomPicker *picker, const HrSchedule *schedule, const double *weights,
                         HrRandom *random);
void hr_room_picker_clear(HrRoomPicker *picker);

/* Call it again when the schedule has changed. */
void hr_room_picker_begin(HrRoomPicker *picker, HrFootprint when);

/* Sets the booking's rooms, and returns the weight of their holders; HUGE_VAL if it found none.
 * Without noise, it takes of equal rooms those that fewest other classes could use. Noise adds up
 * to so much to each room's price, and half of the time less to larger rooms. */
double hr_room_picker_pick(HrRoomPicker *picker, double noise, HrBooking *booking);

/* Writes to picker->holders the classes that hold any of the booking's rooms then, each once, and
 * returns how many they are. None of the rooms may be closed. */
int hr_room_picker_find_holders(HrRoomPicker *picker, const HrBooking *booking);
