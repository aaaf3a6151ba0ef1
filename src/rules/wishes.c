/* The preferred and avoided windows of people, courses and rooms. */
#include "rules/family.h"

typedef gboolean (*Unmet)(const HrWishes *wishes, int day, guint64 periods);

static gboolean outside_preferred(const HrWishes *wishes, int day, guint64 periods)
{
  return wishes->has_preferred && (periods & ~wishes->preferred[day]) != 0;
}

static gboolean inside_avoided(const HrWishes *wishes, int day, guint64 periods)
{
  return (periods & wishes->avoid[day]) != 0;
}

static gint64 cost(const HrCase *c, Unmet unmet, const HrWishes *wishes, const char *owner,
                   gint64 weight)
{
  int class_index = c->classes[0];

  if (weight == 0 ||
      !unmet(wishes, hr_case_extent(c, class_index).day, hr_case_mask(c, class_index)))
    return 0;
  if (c->why != NULL) {
    g_autofree char *name = hr_term_describe_class(c->term, class_index);
    g_autofree char *when = hr_term_describe_period(c->term, c->places[class_index].start);
    hr_explain(c,
               unmet == inside_avoided ? _("%s (%s) is at a time to be avoided for %s.")
                                       : _("%s (%s) is outside the preferred times of %s."),
               name, when, owner);
  }
  return weight * HR_ONE / 1000;
}

static gint64 people_cost(const HrCase *c, Unmet unmet, HrIndices people)
{
  gint64 amount = 0;

  for (int i = 0; i < people.n; i++) {
    const HrPerson *person = &c->term->people[people.at[i]];
    if (hr_indices_have(c->rule->people, people.at[i]))
      amount += cost(c, unmet, &person->wishes, person->name, person->weight);
  }
  return amount;
}

static gint64 class_cost(const HrCase *c, Unmet unmet)
{
  const HrClass *class = &c->term->classes[c->classes[0]];

  if (c->rule->people.n > 0)
    return people_cost(c, unmet, class->teachers) + people_cost(c, unmet, class->groups);
  if (class->course == HR_NONE)
    return 0;
  const HrCourse *course = &c->term->courses[class->course];
  return cost(c, unmet, &course->wishes, course->name, 1000);
}

static gint64 room_cost(const HrCase *c, Unmet unmet)
{
  int room = c->places[c->classes[0]].room;

  if (room == HR_NONE)
    return 0;
  return cost(c, unmet, &c->term->rooms[room].wishes, c->term->rooms[room].name, 1000);
}

static gint64 class_outside(const HrCase *c)
{
  return class_cost(c, outside_preferred);
}

static gint64 class_avoided(const HrCase *c)
{
  return class_cost(c, inside_avoided);
}

static gint64 room_outside(const HrCase *c)
{
  return room_cost(c, outside_preferred);
}

static gint64 room_avoided(const HrCase *c)
{
  return room_cost(c, inside_avoided);
}

const HrRuleType hr_wish_rules[] = {
    {
        .name = "class outside preferred times",
        .title = N_("Class outside preferred times"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Classes lie within the preferred times of {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME,
        .default_for = "teachers",
        .amount = class_outside,
    },
    {
        .name = "class in avoided times",
        .title = N_("Class in avoided times"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Classes stay out of the avoided times of {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME,
        .default_for = "teachers",
        .amount = class_avoided,
    },
    {
        .name = "room outside preferred times",
        .title = N_("Room outside preferred times"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms are used within their preferred times, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = room_outside,
    },
    {
        .name = "room in avoided times",
        .title = N_("Room in avoided times"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms are not used in their avoided times, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = room_avoided,
    },
    {NULL},
};
