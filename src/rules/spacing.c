/* Classes that keep their distance. Two that never meet in the same week are never too close. */
#include "rules/family.h"

#include <stdlib.h>

static gboolean overlap(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return hr_meetings_overlap(&x, &y);
}

static gint64 not_at_once(const HrCase *c)
{
  return hr_case_pairs(c, overlap, N_("%s and %s should not be at the same time."));
}

static int days_between(const HrCase *c, int a, int b)
{
  return abs(hr_case_day(c, a) - hr_case_day(c, b));
}

static gboolean too_few_days(const HrCase *c, int a, int b)
{
  return days_between(c, a, b) < c->rule->limit && hr_case_same_weeks(c, a, b);
}

gint64 hr_amount_days_apart(const HrCase *c)
{
  return hr_case_pairs(c, too_few_days, N_("%s and %s are too close together."));
}

static gboolean near_enough(const HrCase *c, int a, int b)
{
  return days_between(c, a, b) <= c->rule->limit;
}

static gint64 max_days_apart(const HrCase *c)
{
  return hr_case_mismatches(c, near_enough, N_("%s and %s are too far apart."));
}

static gboolean too_few_periods(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return x.day == y.day && MAX(y.from - x.to, x.from - y.to) < c->rule->limit &&
         hr_case_same_weeks(c, a, b);
}

static gint64 periods_apart(const HrCase *c)
{
  return hr_case_pairs(c, too_few_periods, N_("%s and %s are too close together."));
}

static gboolean too_few_minutes(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return hr_meetings_within(&x, &y, c->rule->limit);
}

static gint64 minutes_apart(const HrCase *c)
{
  return hr_case_pairs(c, too_few_minutes, N_("%s and %s are too close together."));
}

static gboolean lie_within_limit(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return hr_footprints_within(a, b, rule->limit);
}

static gboolean span_too_much(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  return x.day == y.day && hr_case_same_weeks(c, a, b) &&
         MAX(x.end, y.end) - MIN(x.start, y.start) > c->rule->limit;
}

static gint64 max_span(const HrCase *c)
{
  return hr_case_pairs(c, span_too_much, N_("%s and %s are too far apart."));
}

static gboolean span_beyond_limit(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return hr_footprints_within(a, b, HR_DAY_MINUTES) &&
         MAX(a->end, b->end) - MIN(a->start, b->start) > rule->limit;
}

/* A slot that meets twice on the day is still one class. */
static int count_on_day(const HrCase *c, int day, HrWeeks weeks, int *last)
{
  int n = 0;

  for (int i = 0; i < c->n_classes; i++) {
    if (hr_case_day(c, i) != day)
      continue;

    gboolean fresh = (hr_case_meeting(c, i).weeks & weeks) != 0;
    for (int j = hr_case_in_slot(c, i) ? i - 1 : -1; j >= 0 && fresh; j--)
      fresh = c->classes[j] != c->classes[i] || hr_case_day(c, j) != day ||
              !(c->meetings[j].weeks & weeks);
    n += fresh;
    *last = i;
  }
  return n;
}

gint64 hr_amount_per_day(const HrCase *c)
{
  if (c->n_classes <= c->rule->limit)
    return 0;

  HrWeeks kinds[HR_MAX_WEEKS];
  int n_kinds = hr_case_kinds_of_week(c, kinds);
  gint64 amount = 0;

  for (guint64 days = hr_case_days(c); days != 0; days &= days - 1) {
    int most = 0, last = 0;
    for (int k = 0; k < n_kinds; k++) {
      int n = count_on_day(c, hr_mask_lowest(days), kinds[k], &last);
      most = MAX(most, n);
    }
    amount += HR_FAULT(c, most - c->rule->limit,
                       hr_explain_time(c, _("%s (%s) is one of too many on that day."), last));
  }
  return amount;
}

const HrRuleType hr_spacing_rules[] = {
    {
        .name = "not at once",
        .title = N_("Not at once"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These should never be at the same time: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .shape = HR_SHAPE_APART,
        .default_for = "classes",
        .amount = not_at_once,
    },
    {
        .name = "min days apart",
        .title = N_("Min days apart"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Days between any two of {for}: at least {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .default_limit = 1,
        .amount = hr_amount_days_apart,
    },
    {
        .name = "max days apart",
        .title = N_("Max days apart"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Days between any two of {for}: at most {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .default_limit = 2,
        .amount = max_days_apart,
    },
    {
        .name = "min periods apart",
        .title = N_("Min periods apart"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Periods between any two of {for} on one day: at least {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PERIODS | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .default_limit = 1,
        .amount = periods_apart,
    },
    {
        .name = "min minutes apart",
        .title = N_("Min minutes apart"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Minutes between any two of {for} on one day: at least {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .default_limit = 10,
        .amount = minutes_apart,
        .pair_breaks = lie_within_limit,
    },
    {
        .name = "max span on one day",
        .title = N_("Max span on one day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_(
            "Minutes from the first start to the last end of any two of {for} on one day: at most {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .default_limit = 360,
        .amount = max_span,
        .pair_breaks = span_beyond_limit,
    },
    {
        .name = "max on one day",
        .title = N_("Max on one day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Classes of {for} on one day: at most {limit} in all."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .default_for = "classes",
        .default_limit = 2,
        .shape = HR_SHAPE_PER_DAY,
        .amount = hr_amount_per_day,
    },
    {NULL},
};
