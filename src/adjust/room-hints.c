/* Hints for a class in given rooms: hr_adviser_hint_in() and hr_adviser_room_hints(). */
#include "adjust/adviser.h"

static void add_once(GArray *hints, const HrBooking *booking)
{
  for (guint i = 0; i < hints->len; i++)
    if (hr_bookings_same_rooms(&g_array_index(hints, HrRoomHint, i).booking, booking))
      return;

  HrRoomHint hint = {*booking, {HR_HINT_REFUSED}};
  qsort(hint.booking.rooms, hint.booking.n_rooms, sizeof(int), hr_ints_compare);
  g_array_append_val(hints, hint);
}

/* Any set can be reached by exchanging one room at a time, however many sets there are. */
static void add_sets(HrAdviser *adviser, int c, const HrBooking *home, GArray *hints)
{
  const HrTerm *term = adviser->term;
  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, c, home->start, HR_ROOMS_FREE);

  if (home->n_rooms > 0)
    add_once(hints, home);
  for (int room = 0; room < term->n_rooms; room++) {
    for (int i = 0; i < home->n_rooms && !hr_booking_has_room(home, room); i++) {
      HrBooking exchanged = *home;

      exchanged.rooms[i] = room;
      if (hr_booking_suits(term, c, &exchanged))
        add_once(hints, &exchanged);
    }
  }
  for (guint i = 0; i < choices->len; i++)
    if (g_array_index(choices, HrBooking, i).n_rooms > 0)
      add_once(hints, &g_array_index(choices, HrBooking, i));
}

/* Whether it could have the rooms if no other class did. */
static gboolean is_allowed(const HrAdviser *adviser, int c, const HrBooking *booking)
{
  const HrCompiledClass *compiled = &adviser->problem->classes[c];

  for (int i = 0; i < booking->n_rooms; i++)
    if (!hr_bits_have(compiled->room_bits, booking->rooms[i]) ||
        hr_adviser_closure(adviser, c, booking->start, booking->rooms[i]) != NULL)
      return FALSE;
  return (booking->n_rooms > 0 || compiled->roomless) &&
         hr_adviser_keeps_room_pin(adviser, c, booking);
}

/* int: the classes that have its rooms, and at another time than its own also its people. A class
 * that clashes where it is may still be given other rooms there. */
static GArray *find_obstacles(HrAdviser *adviser, int c, const HrBooking *booking)
{
  GArray *obstacles = hr_ints_new();

  if (booking->start != adviser->timetable->places[c].start) {
    int n = hr_state_rivals_at(adviser->state, c, booking->start, adviser->found);

    g_array_append_vals(obstacles, adviser->found, n);
  }
  hr_adviser_find_holders(adviser, c, booking, obstacles);
  return obstacles;
}

/* If one class is in the way, it takes other rooms at its own time, or else the time that is left.
 */
static void judge(HrAdviser *adviser, int c, const HrBooking *booking, HrHint *hint)
{
  g_autoptr(GArray) obstacles = find_obstacles(adviser, c, booking);
  int home = adviser->timetable->places[c].start;

  if (obstacles->len > 1)
    return;

  int partner = obstacles->len == 1 ? g_array_index(obstacles, int, 0) : HR_NONE;
  if (partner != HR_NONE)
    hr_adviser_lift(adviser, partner);
  hr_state_book(adviser->state, c, booking);
  if (hr_adviser_worse_must(adviser, 0) == HR_NONE &&
      (partner == HR_NONE ||
       hr_adviser_seat(adviser, partner, adviser->timetable->places[partner].start) ||
       (home != HR_NONE && home != booking->start && hr_adviser_seat(adviser, partner, home))))
    hr_adviser_write_hint(adviser, hint, c, partner);
  if (partner != HR_NONE)
    hr_adviser_restore(adviser, partner);
  hr_adviser_restore(adviser, c);
}

HrHint hr_adviser_hint_in(HrAdviser *adviser, int class_index, const HrBooking *booking)
{
  HrBooking home = hr_timetable_booking(adviser->timetable, class_index);
  gboolean stays = booking->start == home.start;
  HrHint hint = {HR_HINT_REFUSED};

  if (stays && hr_bookings_same_rooms(booking, &home))
    hint.kind = HR_HINT_HERE;
  else if ((stays || hr_problem_may_start(adviser->problem, class_index, booking->start)) &&
           hr_booking_suits(adviser->term, class_index, booking) &&
           is_allowed(adviser, class_index, booking))
    judge(adviser, class_index, booking, &hint);
  return hint;
}

GArray *hr_adviser_room_hints(HrAdviser *adviser, int class_index)
{
  const HrClass *class = &adviser->term->classes[class_index];
  HrBooking home = hr_timetable_booking(adviser->timetable, class_index);
  GArray *hints = g_array_new(FALSE, FALSE, sizeof(HrRoomHint));

  g_return_val_if_fail(home.start != HR_NONE, hints);

  for (int i = 0; class->room_count == 1 && i < class->rooms.n; i++)
    add_once(hints, &(HrBooking){home.start, 1, {class->rooms.at[i]}});
  if (hr_class_takes_several(class))
    add_sets(adviser, class_index, &home, hints);
  if (class->online)
    add_once(hints, &(HrBooking){home.start});

  for (guint i = 0; i < hints->len; i++) {
    HrRoomHint *offer = &g_array_index(hints, HrRoomHint, i);

    offer->hint = hr_adviser_hint_in(adviser, class_index, &offer->booking);
  }
  return hints;
}
