/* Classes that one person cannot attend both of: they overlap, or leave no time for the way. */
#include "rules/family.h"

static gboolean out_of_reach(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return hr_meetings_within(&x, &y, c->term->longest_way) &&
         hr_meetings_within(
             &x, &y, hr_places_travel_minutes(c->term, c->places, c->classes[a], c->classes[b]));
}

static gint64 student_clashes(const HrCase *c)
{
  gint64 amount = hr_case_pairs(c, out_of_reach, N_("%s clashes with %s."));

  if (amount > 0 && c->why != NULL)
    hr_explain(c, _("%s has both."), hr_case_who(c));
  return amount;
}

static gint64 same_attendees(const HrCase *c)
{
  return hr_case_pairs(c, out_of_reach, N_("Nobody can attend both %s and %s."));
}

const HrRuleType hr_reach_rules[] = {
    {
        .name = "student clashes",
        .title = N_("Student clashes"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("Enrolled students can attend all their classes, for {for}."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_SEES_ALL | HR_RULE_ALL_WEEKS,
        .shape = HR_SHAPE_STUDENT_CLASHES,
        .default_for = "groups",
        .amount = student_clashes,
    },
    {
        .name = "same attendees",
        .title = N_("Same attendees"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("One person can attend all of these, with time for the way: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_PAIRWISE,
        .shape = HR_SHAPE_REACHABLE,
        .default_for = "classes",
        .amount = same_attendees,
    },
    {NULL},
};
