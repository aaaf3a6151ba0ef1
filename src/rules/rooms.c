/* Which room suits a class. */
#include "model/division.h"
#include "rules/family.h"

static int count_standing(const HrCase *c)
{
  HrBooking booking = hr_case_booking(c, 0);
  int size = hr_class_seats_needed(c->term, c->places, c->classes[0]);
  int seats = 0;

  for (int i = 0; i < booking.n_rooms; i++)
    seats += c->term->rooms[booking.rooms[i]].seats != HR_NONE
                 ? c->term->rooms[booking.rooms[i]].seats
                 : size;
  if (booking.n_rooms == 0 || size <= seats)
    return 0;
  if (c->why != NULL) {
    g_autofree char *name = hr_term_describe_class(c->term, c->classes[0]);
    g_autofree char *rooms = hr_booking_describe_rooms(c->term, c->classes[0], &booking);
    hr_explain(c, _("%s has too few seats in %s: %d instead of %d."), name, rooms, seats, size);
  }
  return size - seats;
}

static gint64 enough_seats(const HrCase *c)
{
  return hr_units(count_standing(c) > 0);
}

static gint64 seats_short(const HrCase *c)
{
  return hr_units(count_standing(c));
}

static gboolean lacks_features(const HrCase *c, const HrRoom *room)
{
  HrIndices needed = c->term->classes[c->classes[0]].features;
  gboolean lacking = FALSE;

  for (int i = 0; i < needed.n; i++) {
    if (hr_indices_have(room->features, needed.at[i]))
      continue;
    lacking = TRUE;
    if (c->why != NULL) {
      g_autofree char *name = hr_term_describe_class(c->term, c->classes[0]);
      hr_explain(c, _("%s needs %s, which %s lacks."), name, c->term->features[needed.at[i]],
                 room->name);
    }
  }
  return lacking;
}

static gint64 features(const HrCase *c)
{
  HrBooking booking = hr_case_booking(c, 0);
  gboolean lacking = FALSE;

  for (int i = 0; i < booking.n_rooms; i++)
    lacking |= lacks_features(c, &c->term->rooms[booking.rooms[i]]);
  return hr_units(lacking);
}

/* How many of its rooms the rule names, by themselves or as a suite. */
static int count_listed(const HrCase *c, const HrBooking *booking)
{
  int listed = 0;

  for (int i = 0; i < c->rule->suites.n; i++)
    if (hr_booking_fills_suite(booking, &c->term->suites[c->rule->suites.at[i]], NULL))
      return booking->n_rooms;
  for (int i = 0; i < booking->n_rooms; i++)
    listed += hr_indices_have(c->rule->rooms, booking->rooms[i]);
  return listed;
}

static gint64 preferred(const HrCase *c)
{
  HrBooking booking = hr_case_booking(c, 0);

  if (booking.n_rooms == 0)
    return HR_FAULT(c, 1, hr_explain_time(c, _("%s (%s) has no room."), 0));

  int elsewhere = count_listed(c, &booking) < booking.n_rooms;
  return HR_FAULT(c, elsewhere,
                  hr_explain_room(c, _("%s is in %s, which is not a preferred room."), 0));
}

static gint64 unsuitable(const HrCase *c)
{
  HrBooking booking = hr_case_booking(c, 0);
  int listed = count_listed(c, &booking) > 0;

  return HR_FAULT(c, listed, hr_explain_room(c, _("%s is in %s, which does not suit it."), 0));
}

const HrRuleType hr_room_rules[] = {
    {
        .name = "enough seats",
        .title = N_("Enough seats"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms should have enough seats for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_ROOM | HR_RULE_READS_SIZE,
        .default_for = "classes",
        .amount = enough_seats,
    },
    {
        .name = "seats short",
        .title = N_("Seats short"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Every student has a seat, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_ROOM | HR_RULE_READS_SIZE,
        .default_for = "classes",
        .amount = seats_short,
    },
    {
        .name = "needed features",
        .title = N_("Needed features"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms have the features that classes need, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_ROOM | HR_RULE_EACH_ROOM,
        .default_for = "classes",
        .amount = features,
    },
    {
        .name = "preferred rooms",
        .title = N_("Preferred rooms"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("The room for {for} should be {rooms}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_ROOMS | HR_RULE_READS_ROOM | HR_RULE_EACH_ROOM,
        .default_for = "classes",
        .amount = preferred,
    },
    {
        .name = "unsuitable rooms",
        .title = N_("Unsuitable rooms"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Unsuitable rooms for {for}: {rooms}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_ROOMS | HR_RULE_READS_ROOM | HR_RULE_EACH_ROOM,
        .default_for = "classes",
        .amount = unsuitable,
    },
    {NULL},
};
