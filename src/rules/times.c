/* When a class may be held. */
#include "rules/family.h"

static gint64 one_session(const HrCase *c)
{
  int class_index = c->classes[0];
  const HrPeriod *periods = &c->term->periods[c->places[class_index].start];
  HrExtent span = hr_case_extent(c, class_index);
  int crosses = FALSE;

  for (int i = 1; i < span.to - span.from; i++)
    crosses |= periods[i].session != periods[0].session;
  return HR_FAULT(
      c, crosses,
      hr_explain_time(c, _("%s (%s) runs from one session into the next."), class_index));
}

static gint64 wrong_time(const HrCase *c, int wrong)
{
  return HR_FAULT(c, wrong,
                  hr_explain_time(c, _("%s should not be held at this time (%s)."), c->classes[0]));
}

static guint64 times_of_day(const HrCase *c)
{
  return c->rule->times[hr_case_extent(c, c->classes[0]).day];
}

static gint64 allowed_starts(const HrCase *c)
{
  return wrong_time(c, !hr_mask_has(times_of_day(c), hr_case_extent(c, c->classes[0]).from));
}

static gint64 allowed_times(const HrCase *c)
{
  return wrong_time(c, (hr_case_mask(c, c->classes[0]) & ~times_of_day(c)) != 0);
}

static gint64 closed_times(const HrCase *c)
{
  return wrong_time(c, (hr_case_mask(c, c->classes[0]) & times_of_day(c)) != 0);
}

const HrRuleType hr_time_rules[] = {
    {
        .name = "within one session",
        .title = N_("Within one session"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("No class crosses from one session into the next, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = one_session,
    },
    {
        .name = "allowed start times",
        .title = N_("Allowed start times"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Classes start within {times}, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = allowed_starts,
    },
    {
        .name = "allowed times",
        .title = N_("Allowed times"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Classes lie wholly within {times}, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = allowed_times,
    },
    {
        .name = "times kept free",
        .title = N_("Times kept free"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("No class within {times}, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = closed_times,
    },
    {NULL},
};
