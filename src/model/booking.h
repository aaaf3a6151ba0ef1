/* A class's start with all its rooms, which an array of places keeps apart. */
#pragma once

#include "model/term.h"

typedef struct {
  int start; /* as in HrPlace */
  int n_rooms;
  int rooms[HR_MAX_CLASS_ROOMS]; /* all different; ascending once it has been read from places */
} HrBooking;

#define HR_NO_BOOKING ((HrBooking){.start = HR_NONE})

static inline HrBooking hr_booking_of_place(HrPlace place)
{
  return (HrBooking){place.start, place.room != HR_NONE, {place.room}};
}

HrBooking hr_booking_get(const HrTerm *term, const HrPlace *places, int class_index);

/* It may have no more than the class's most_rooms. */
void hr_booking_put(const HrTerm *term, HrPlace *places, int class_index, const HrBooking *booking);

static inline HrIndices hr_booking_rooms(const HrBooking *booking)
{
  return (HrIndices){booking->n_rooms, booking->rooms};
}

static inline gboolean hr_booking_has_room(const HrBooking *booking, int room)
{
  for (int i = 0; i < booking->n_rooms; i++)
    if (booking->rooms[i] == room)
      return TRUE;
  return FALSE;
}

/* In any order. */
gboolean hr_bookings_same_rooms(const HrBooking *a, const HrBooking *b);

/* The longest way from a room of one class to a room of another; 0 if they have the same. */
int hr_places_travel_minutes(const HrTerm *term, const HrPlace *places, int a, int b);

/* Whether its rooms are one from each of the suite's lists. Unless it is NULL, order then gets the
 * room for each list. */
gboolean hr_booking_fills_suite(const HrBooking *booking, const HrSuite *suite, int *order);

/* Whether its rooms, or its lack of one, are a way in which the class may be held. */
gboolean hr_booking_suits(const HrTerm *term, int class_index, const HrBooking *booking);

/* Whether it has the time and the rooms that a pin or the baseline gives, where it gives them. */
gboolean hr_booking_keeps(const HrTerm *term, const HrBooking *booking, HrPlace wanted,
                          const HrPlaceDetail *detail);

/* What a pin or the baseline gives, with no start if it fits several. */
HrBooking hr_booking_wanted(HrPlace wanted, const HrPlaceDetail *detail);

/* Its rooms as a list cell, "LabN; LabS", or as people read them, "LabN + LabS". The second says
 * "Online" for an online class that has none. */
char *hr_booking_list_rooms(const HrTerm *term, const HrBooking *booking);
char *hr_booking_describe_rooms(const HrTerm *term, int class_index, const HrBooking *booking);

/* "Monday 08:00, LabN + LabS", or as much of that as it has. */
char *hr_booking_describe(const HrTerm *term, int class_index, const HrBooking *booking);
