/* Which room suits a class. */
#include "rules/family.h"

static int room_of(const HrCase *c)
{
  return c->places[c->classes[0]].room;
}

static int count_standing(const HrCase *c)
{
  int size = c->term->classes[c->classes[0]].size;

  if (room_of(c) == HR_NONE)
    return 0;
  const HrRoom *room = &c->term->rooms[room_of(c)];
  if (room->seats == HR_NONE || size <= room->seats)
    return 0;
  if (c->why != NULL) {
    g_autofree char *name = hr_term_describe_class(c->term, c->classes[0]);
    hr_explain(c, _("%s has too few seats in %s: %d instead of %d."), name, room->name, room->seats,
               size);
  }
  return size - room->seats;
}

static gint64 enough_seats(const HrCase *c)
{
  return hr_units(count_standing(c) > 0);
}

static gint64 seats_short(const HrCase *c)
{
  return hr_units(count_standing(c));
}

static gint64 features(const HrCase *c)
{
  HrIndices needed = c->term->classes[c->classes[0]].features;
  int lacking = FALSE;

  for (int i = 0; i < needed.n && room_of(c) != HR_NONE; i++) {
    const HrRoom *room = &c->term->rooms[room_of(c)];
    if (hr_indices_have(room->features, needed.at[i]))
      continue;
    lacking = TRUE;
    if (c->why != NULL) {
      g_autofree char *name = hr_term_describe_class(c->term, c->classes[0]);
      hr_explain(c, _("%s needs %s, which %s lacks."), name, c->term->features[needed.at[i]],
                 room->name);
    }
  }
  return hr_units(lacking);
}

static gint64 preferred(const HrCase *c)
{
  if (room_of(c) == HR_NONE)
    return HR_FAULT(c, 1, hr_explain_time(c, _("%s (%s) has no room."), c->classes[0]));
  int elsewhere = !hr_indices_have(c->rule->rooms, room_of(c));
  return HR_FAULT(
      c, elsewhere,
      hr_explain_room(c, _("%s is in %s, which is not a preferred room."), c->classes[0]));
}

static gint64 unsuitable(const HrCase *c)
{
  int listed = room_of(c) != HR_NONE && hr_indices_have(c->rule->rooms, room_of(c));

  return HR_FAULT(c, listed,
                  hr_explain_room(c, _("%s is in %s, which does not suit it."), c->classes[0]));
}

const HrRuleType hr_room_rules[] = {
    {
        .name = "enough seats",
        .title = N_("Enough seats"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms have enough seats, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = enough_seats,
    },
    {
        .name = "seats short",
        .title = N_("Seats short"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Every student has a seat, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = seats_short,
    },
    {
        .name = "needed features",
        .title = N_("Needed features"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms have the features that classes need, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = features,
    },
    {
        .name = "preferred rooms",
        .title = N_("Preferred rooms"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Preferred rooms for {for}: {rooms}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_ROOMS | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = preferred,
    },
    {
        .name = "unsuitable rooms",
        .title = N_("Unsuitable rooms"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Unsuitable rooms for {for}: {rooms}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_ROOMS | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = unsuitable,
    },
    {NULL},
};
