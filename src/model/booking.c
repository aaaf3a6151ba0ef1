#include "model/booking.h"

#include "base/i18n.h"
#include "base/text.h"

/* Keeps the rooms ascending. */
static void add_room(HrBooking *booking, int room)
{
  if (room == HR_NONE || hr_booking_has_room(booking, room))
    return;

  int at = booking->n_rooms++;
  for (; at > 0 && booking->rooms[at - 1] > room; at--)
    booking->rooms[at] = booking->rooms[at - 1];
  booking->rooms[at] = room;
}

HrBooking hr_booking_get(const HrTerm *term, const HrPlace *places, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  HrBooking booking = hr_booking_of_place(places[class_index]);

  for (int i = 1; i < class->most_rooms; i++)
    add_room(&booking, places[class->more_places + i - 1].room);
  return booking;
}

void hr_booking_put(const HrTerm *term, HrPlace *places, int class_index, const HrBooking *booking)
{
  const HrClass *class = &term->classes[class_index];

  g_return_if_fail(booking->n_rooms <= class->most_rooms);

  if (class->most_rooms == 1) {
    places[class_index] =
        (HrPlace){booking->start, booking->n_rooms > 0 ? booking->rooms[0] : HR_NONE};
    return;
  }

  HrBooking sorted = {0};
  for (int i = 0; i < booking->n_rooms; i++)
    add_room(&sorted, booking->rooms[i]);
  places[class_index] = (HrPlace){booking->start, sorted.n_rooms > 0 ? sorted.rooms[0] : HR_NONE};
  for (int i = 1; i < class->most_rooms; i++)
    places[class->more_places + i - 1] =
        (HrPlace){HR_NONE, i < sorted.n_rooms ? sorted.rooms[i] : HR_NONE};
}

gboolean hr_bookings_same_rooms(const HrBooking *a, const HrBooking *b)
{
  for (int i = 0; i < a->n_rooms; i++)
    if (!hr_booking_has_room(b, a->rooms[i]))
      return FALSE;
  return a->n_rooms == b->n_rooms;
}

int hr_places_travel_minutes(const HrTerm *term, const HrPlace *places, int a, int b)
{
  if (places[a].room == HR_NONE || places[b].room == HR_NONE)
    return 0;
  if (term->classes[a].most_rooms + term->classes[b].most_rooms == 2)
    return hr_term_travel_minutes(term, places[a].room, places[b].room);

  HrBooking from = hr_booking_get(term, places, a);
  HrBooking to = hr_booking_get(term, places, b);
  int longest = 0;

  for (int i = 0; i < from.n_rooms; i++)
    for (int j = 0; j < to.n_rooms; j++)
      longest = MAX(longest, hr_term_travel_minutes(term, from.rooms[i], to.rooms[j]));
  return hr_bookings_same_rooms(&from, &to) ? 0 : longest;
}

/* Looks for an augmenting path. lists holds, for each of the rooms, the list that has it. */
static gboolean serve_list(const HrBooking *booking, const HrSuite *suite, int list, int *lists,
                           guint *seen)
{
  for (int i = 0; i < booking->n_rooms; i++) {
    if ((*seen & (1U << i)) || !hr_indices_have(suite->lists[list], booking->rooms[i]))
      continue;
    *seen |= 1U << i;
    if (lists[i] == HR_NONE || serve_list(booking, suite, lists[i], lists, seen)) {
      lists[i] = list;
      return TRUE;
    }
  }
  return FALSE;
}

gboolean hr_booking_fills_suite(const HrBooking *booking, const HrSuite *suite, int *order)
{
  int lists[HR_MAX_CLASS_ROOMS];

  if (booking->n_rooms != suite->n_lists)
    return FALSE;
  for (int i = 0; i < HR_MAX_CLASS_ROOMS; i++)
    lists[i] = HR_NONE;
  for (int list = 0; list < suite->n_lists; list++)
    if (!serve_list(booking, suite, list, lists, &(guint){0}))
      return FALSE;
  for (int i = 0; order != NULL && i < booking->n_rooms; i++)
    order[lists[i]] = booking->rooms[i];
  return TRUE;
}

gboolean hr_booking_suits(const HrTerm *term, int class_index, const HrBooking *booking)
{
  const HrClass *class = &term->classes[class_index];
  int own = 0;

  if (booking->n_rooms == 0)
    return class->roomless;
  for (int i = 0; i < class->suites.n; i++)
    if (hr_booking_fills_suite(booking, &term->suites[class->suites.at[i]], NULL))
      return TRUE;
  for (int i = 0; i < booking->n_rooms; i++)
    own += hr_indices_have(class->rooms, booking->rooms[i]);
  return own == booking->n_rooms && own == class->room_count;
}

gboolean hr_booking_keeps(const HrTerm *term, const HrBooking *booking, HrPlace wanted,
                          const HrPlaceDetail *detail)
{
  for (int i = 0; i < detail->rooms.n; i++)
    if (!hr_booking_has_room(booking, detail->rooms.at[i]))
      return FALSE;
  return (wanted.start == HR_NONE || wanted.start == booking->start) &&
         (detail->slots.n == 0 ||
          hr_indices_have(detail->slots, booking->start - term->n_periods)) &&
         (wanted.room == HR_NONE || hr_booking_has_room(booking, wanted.room));
}

HrBooking hr_booking_wanted(HrPlace wanted, const HrPlaceDetail *detail)
{
  HrBooking booking = hr_booking_of_place(wanted);

  for (int i = 0; i < detail->rooms.n; i++)
    add_room(&booking, detail->rooms.at[i]);
  return booking;
}

static void name_rooms(const HrTerm *term, const HrBooking *booking, const char **names)
{
  for (int i = 0; i < booking->n_rooms; i++)
    names[i] = term->rooms[booking->rooms[i]].name;
}

char *hr_booking_list_rooms(const HrTerm *term, const HrBooking *booking)
{
  const char *names[HR_MAX_CLASS_ROOMS + 1] = {NULL};

  name_rooms(term, booking, names);
  return hr_list_join(names);
}

char *hr_booking_describe_rooms(const HrTerm *term, int class_index, const HrBooking *booking)
{
  const char *names[HR_MAX_CLASS_ROOMS + 1] = {NULL};

  if (booking->n_rooms == 0 && term->classes[class_index].online)
    return g_strdup(_("Online"));
  name_rooms(term, booking, names);
  return g_strjoinv(" + ", (char **)names);
}

char *hr_booking_describe(const HrTerm *term, int class_index, const HrBooking *booking)
{
  g_autofree char *rooms = hr_booking_describe_rooms(term, class_index, booking);

  if (booking->start == HR_NONE)
    return booking->n_rooms > 0 ? g_steal_pointer(&rooms) : g_strdup("");

  g_autofree char *when = hr_term_describe_period(term, booking->start);
  return g_strconcat(when, *rooms != '\0' ? ", " : "", rooms, NULL);
}
