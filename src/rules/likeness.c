/* Classes that are alike or that differ: in their hours, days, weeks or rooms. */
#include "rules/family.h"

static gboolean hours_nest(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return (x.start <= y.start && y.end <= x.end) || (y.start <= x.start && x.end <= y.end);
}

static gint64 same_hours(const HrCase *c)
{
  return hr_case_mismatches(c, hours_nest, N_("%s and %s should be in the same hours of the day."));
}

static gboolean hours_do_not_nest(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return (a->start - b->start) * (a->end - b->end) > 0;
}

static gboolean share_hours(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return x.start < y.end && y.start < x.end;
}

static gint64 different_hours(const HrCase *c)
{
  return hr_case_pairs(c, share_hours, N_("%s and %s should be in different hours of the day."));
}

static gboolean hours_meet(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return a->start < b->end && b->start < a->end;
}

static gint64 different_days(const HrCase *c)
{
  return hr_case_pairs(c, hr_case_same_day, N_("%s and %s should be on different days."));
}

static gboolean days_meet(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return (a->days & b->days) != 0;
}

static gboolean weeks_do_not_nest(const HrCase *c, int a, int b)
{
  HrWeeks one = hr_case_class_weeks(c, a), other = hr_case_class_weeks(c, b);

  return (one & ~other) != 0 && (other & ~one) != 0;
}

static gint64 same_weeks(const HrCase *c)
{
  return hr_case_class_pairs(c, weeks_do_not_nest, N_("%s and %s should be in the same weeks."));
}

static gint64 different_weeks(const HrCase *c)
{
  return hr_case_pairs(c, hr_case_same_weeks, N_("%s and %s should be in different weeks."));
}

static gboolean rooms_differ(const HrCase *c, int a, int b)
{
  return !hr_case_same_rooms(c, a, b);
}

static gint64 same_room(const HrCase *c)
{
  return hr_case_class_pairs(c, rooms_differ, N_("%s and %s should be in the same room."));
}

static gint64 different_rooms(const HrCase *c)
{
  return hr_case_class_pairs(c, hr_case_same_rooms, N_("%s and %s should be in different rooms."));
}

static gboolean never_overlap(const HrCase *c, int a, int b)
{
  int one = c->classes[a], other = c->classes[b];
  HrMeeting overlap;

  return !hr_term_find_overlap(c->term, one, c->places[one].start, other, c->places[other].start,
                               &overlap);
}

static gint64 at_once(const HrCase *c)
{
  return hr_case_class_pairs(c, never_overlap, N_("%s and %s should be at the same time."));
}

static gboolean do_not_meet(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return !hr_footprints_within(a, b, 0);
}

const HrRuleType hr_likeness_rules[] = {
    {
        .name = "same hours",
        .title = N_("Same hours"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These are in the same hours, on whatever days: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = same_hours,
        .pair_breaks = hours_do_not_nest,
    },
    {
        .name = "different hours",
        .title = N_("Different hours"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These are in different hours, on whatever days: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = different_hours,
        .pair_breaks = hours_meet,
    },
    {
        .name = "different days",
        .title = N_("Different days"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These are on different days of the week: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = different_days,
        .pair_breaks = days_meet,
    },
    {
        .name = "same weeks",
        .title = N_("Same weeks"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These are in the same weeks: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = same_weeks,
    },
    {
        .name = "different weeks",
        .title = N_("Different weeks"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These have no week in common: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = different_weeks,
    },
    {
        .name = "at once",
        .title = N_("At once"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These overlap in time: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = at_once,
        .pair_breaks = do_not_meet,
    },
    {
        .name = "same room",
        .title = N_("Same room"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("These are in the same room: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_ROOM | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = same_room,
    },
    {
        .name = "different rooms",
        .title = N_("Different rooms"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("These are in different rooms: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_ROOM | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = different_rooms,
    },
    {NULL},
};
