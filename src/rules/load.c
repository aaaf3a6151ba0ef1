/* How much a person has on one day. */
#include "rules/family.h"

static gint64 max_classes(const HrCase *c)
{
  return HR_FAULT(c, c->n_classes - c->rule->limit,
                  hr_explain(c, _("%s has too many classes on %s: %d, with a limit of %d."),
                             hr_case_who(c), hr_case_day_name(c), c->n_classes, c->rule->limit));
}

static gint64 above_limit_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                                guint64 away)
{
  return hr_units(hr_mask_count(busy) - rule->limit);
}

static gint64 max_periods(const HrCase *c)
{
  int taught = hr_case_day_use(c, c->day).taught;

  return HR_FAULT(c, taught - c->rule->limit,
                  hr_explain(c, _("%s has too many periods on %s: %d, with a limit of %d."),
                             hr_case_who(c), hr_case_day_name(c), taught, c->rule->limit));
}

static gint64 min_periods(const HrCase *c)
{
  int taught = hr_case_day_use(c, c->day).taught;

  if (taught == 0)
    return 0;
  return HR_FAULT(c, c->rule->limit - taught,
                  hr_explain(c, _("%s has too few periods on %s: %d instead of %d."),
                             hr_case_who(c), hr_case_day_name(c), taught, c->rule->limit));
}

static gint64 min_periods_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                                guint64 away)
{
  return busy == 0 ? 0 : hr_units(rule->limit - hr_mask_count(busy));
}

static gint64 single_period(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int single = use.first != HR_NONE && use.first == use.last;

  return HR_FAULT(c, single,
                  hr_explain(c, _("%s comes in for a single period on %s."), hr_case_who(c),
                             hr_case_day_name(c)));
}

static gint64 single_period_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                                  guint64 away)
{
  return hr_units(hr_mask_count(busy) == 1);
}

static gint64 single_class(const HrCase *c)
{
  return HR_FAULT(c, c->n_classes == 1,
                  hr_explain(c, _("%s comes in for a single class on %s."), hr_case_who(c),
                             hr_case_day_name(c)));
}

static gint64 hours(const HrCase *c)
{
  int minutes = hr_case_stay(c);

  if (minutes == 0)
    return 0;
  if (c->why != NULL)
    hr_explain(c, _("%s stays for %d:%02d hours on %s."), hr_case_who(c), minutes / 60,
               minutes % 60, hr_case_day_name(c));
  return minutes * HR_ONE / 60;
}

static gint64 hours_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                          guint64 away)
{
  const HrPeriod *periods = &term->periods[term->days[day].first];

  if (busy == 0)
    return 0;
  return (periods[hr_mask_highest(busy)].end - periods[hr_mask_lowest(busy)].start) * HR_ONE / 60;
}

static gint64 max_span(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int span = use.first == HR_NONE ? 0 : use.last - use.first + 1;

  return HR_FAULT(c, span - c->rule->limit,
                  hr_explain(c, _("%s stays for too many periods on %s: %d, with a limit of %d."),
                             hr_case_who(c), hr_case_day_name(c), span, c->rule->limit));
}

static gint64 max_span_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                             guint64 away)
{
  return busy == 0 ? 0 : hr_units(hr_mask_highest(busy) - hr_mask_lowest(busy) + 1 - rule->limit);
}

static int count_busy_at_times(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int periods = 0;

  for (int p = 0; p < use.n_periods; p++)
    periods += use.busy[p] && hr_mask_has(c->rule->times[c->day], p);
  return periods;
}

static gint64 max_periods_at_times(const HrCase *c)
{
  int periods = count_busy_at_times(c);

  return HR_FAULT(
      c, periods - c->rule->limit,
      hr_explain(c, _("%s has too many periods at these times on %s: %d, with a limit of %d."),
                 hr_case_who(c), hr_case_day_name(c), periods, c->rule->limit));
}

static gint64 max_periods_at_times_masks(const HrTerm *term, const HrRule *rule, int day,
                                         guint64 busy, guint64 away)
{
  return hr_units(hr_mask_count(busy & rule->times[day]) - rule->limit);
}

static gint64 avoided_times(const HrCase *c)
{
  int periods = count_busy_at_times(c);

  return HR_FAULT(c, periods,
                  hr_explain(c, _("%s has a class on %s at a time to be avoided."), hr_case_who(c),
                             hr_case_day_name(c)));
}

static gint64 avoided_times_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                                  guint64 away)
{
  return hr_units(hr_mask_count(busy & rule->times[day]));
}

const HrRuleType hr_load_rules[] = {
    {
        .name = "max classes per day",
        .title = N_("Max classes per day"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("Classes a day for {for}: at most {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_MASKS_STARTS,
        .default_for = "groups",
        .default_limit = 4,
        .amount = max_classes,
        .day_masks = above_limit_masks,
    },
    {
        .name = "max periods per day",
        .title = N_("Max periods per day"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should have at most {limit} periods a day."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 6,
        .amount = max_periods,
        .day_masks = above_limit_masks,
    },
    {
        .name = "max periods at times",
        .title = N_("Max periods at certain times"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("Periods a day for {for} within {times}: at most {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "teachers",
        .default_limit = 1,
        .amount = max_periods_at_times,
        .day_masks = max_periods_at_times_masks,
    },
    {
        .name = "min periods per day",
        .title = N_("Min periods per day"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("Periods on a day with classes for {for}: at least {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_FILLABLE | HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 2,
        .amount = min_periods,
        .day_masks = min_periods_masks,
    },
    {
        .name = "no day with a single period",
        .title = N_("No day with a single period"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("No day with a single period for {for}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_FILLABLE | HR_RULE_PERIODS,
        .default_for = "groups",
        .amount = single_period,
        .day_masks = single_period_masks,
    },
    {
        .name = "no day with a single class",
        .title = N_("No day with a single class"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should not come in for a single class."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_FILLABLE | HR_RULE_MASKS_STARTS,
        .default_for = "groups",
        .amount = single_class,
        .day_masks = single_period_masks,
    },
    {
        .name = "hours from first to last class",
        .title = N_("Hours from first to last class"),
        .family = HR_FAMILY_DAY,
        .sentence = N_(
            "The length of the day matters for {for}: the hours from the first class to the last."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_HOURS,
        .default_for = "groups",
        .amount = hours,
        .day_masks = hours_masks,
    },
    {
        .name = "max periods from first to last class",
        .title = N_("Max periods from first to last class"),
        .family = HR_FAMILY_DAY,
        .sentence =
            N_("Periods from the first to the last class of a day for {for}: at most {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 8,
        .amount = max_span,
        .day_masks = max_span_masks,
    },
    {
        .name = "avoided times",
        .title = N_("Avoided times"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} would rather have no class within {times}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "groups",
        .amount = avoided_times,
        .day_masks = avoided_times_masks,
    },
    {NULL},
};
