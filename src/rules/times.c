/* When a class may be held. */
#include "rules/family.h"

typedef gboolean (*MeetingTest)(const HrCase *c, int entry);

static gboolean any_meeting(const HrCase *c, MeetingTest test)
{
  for (int i = 0; i < c->n_classes; i++)
    if (test(c, i))
      return TRUE;
  return FALSE;
}

static gboolean crosses_sessions(const HrCase *c, int entry)
{
  HrMeeting span = hr_case_meeting(c, entry);
  const HrPeriod *periods = &c->term->periods[c->term->days[span.day].first];

  for (int p = span.from + 1; p < span.to; p++)
    if (periods[p].session != periods[span.from].session)
      return TRUE;
  return FALSE;
}

static gint64 one_session(const HrCase *c)
{
  int crosses = any_meeting(c, crosses_sessions);

  return HR_FAULT(c, crosses,
                  hr_explain_time(c, _("%s (%s) runs from one session into the next."), 0));
}

static gint64 wrong_time(const HrCase *c, int wrong)
{
  return HR_FAULT(c, wrong, hr_explain_time(c, _("%s should not be held at this time (%s)."), 0));
}

static gboolean starts_outside(const HrCase *c, int entry)
{
  HrMeeting meeting = hr_case_meeting(c, entry);

  if (!hr_case_in_slot(c, entry))
    return !hr_mask_has(c->rule->times[meeting.day], meeting.from);
  meeting.end = meeting.start + 1;
  return hr_windows_overlapping(c->rule->windows, &meeting) == NULL;
}

static gint64 allowed_starts(const HrCase *c)
{
  return wrong_time(c, any_meeting(c, starts_outside));
}

static gboolean reaches_outside(const HrCase *c, int entry)
{
  if (hr_case_in_slot(c, entry))
    return !hr_windows_contain(c->rule->windows, &c->meetings[entry], HR_WEEKS_EVERY);
  return (hr_case_mask(c, entry) & ~c->rule->times[hr_case_day(c, entry)]) != 0;
}

static gint64 allowed_times(const HrCase *c)
{
  return wrong_time(c, any_meeting(c, reaches_outside));
}

static gint64 closed_times(const HrCase *c)
{
  return wrong_time(c, any_meeting(c, hr_case_touches_times));
}

static gboolean in_listed_slot(const HrCase *c)
{
  return hr_indices_have(c->rule->slots, c->places[c->classes[0]].start - c->term->n_periods);
}

static gint64 preferred_slots(const HrCase *c)
{
  return wrong_time(c, hr_case_in_slot(c, 0) && !in_listed_slot(c));
}

static gint64 unsuitable_slots(const HrCase *c)
{
  return wrong_time(c, in_listed_slot(c));
}

const HrRuleType hr_time_rules[] = {
    {
        .name = "within one session",
        .title = N_("Within one session"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("No class crosses from one session into the next, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_PERIODS,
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
        .sentence = N_("The times for {for} should lie only within {times}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = allowed_times,
    },
    {
        .name = "times kept free",
        .title = N_("Times kept free"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Keep {times} free for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = closed_times,
    },
    {
        .name = "preferred slots",
        .title = N_("Preferred slots"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Preferred slots for {for}: {slots}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_SLOTS | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = preferred_slots,
    },
    {
        .name = "unsuitable slots",
        .title = N_("Unsuitable slots"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Unsuitable slots for {for}: {slots}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_TAKES_SLOTS | HR_RULE_READS_TIME,
        .default_for = "classes",
        .amount = unsuitable_slots,
    },
    {NULL},
};
