/* On which days, and in which part of them, a person comes in. */
#include "rules/family.h"

static int count_days(const HrCase *c)
{
  return hr_mask_count(hr_case_days(c));
}

static int count_busy(const HrTerm *term, const guint64 *busy)
{
  int days = 0;

  for (int day = 0; day < term->n_days; day++)
    days += busy[day] != 0;
  return days;
}

static gint64 days_above(const HrCase *c, int limit)
{
  int days = count_days(c);

  return HR_FAULT(c, days - limit,
                  hr_explain(c, _("%s has classes on too many days: %d, with a limit of %d."),
                             hr_case_who(c), days, limit));
}

static gint64 max_days(const HrCase *c)
{
  return days_above(c, c->rule->limit);
}

static gint64 max_days_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                             const guint64 *away)
{
  return hr_units(count_busy(term, busy) - rule->limit);
}

static gint64 free_days(const HrCase *c)
{
  return days_above(c, MAX(0, c->term->n_days - c->rule->limit));
}

static gint64 free_days_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                              const guint64 *away)
{
  return hr_units(MIN(rule->limit, term->n_days) - (term->n_days - count_busy(term, busy)));
}

static gint64 min_days(const HrCase *c)
{
  int days = count_days(c);

  return HR_FAULT(c, c->rule->limit - days,
                  hr_explain(c, _("%s has classes on too few days: %d instead of %d."),
                             hr_case_who(c), days, c->rule->limit));
}

static gint64 min_days_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                             const guint64 *away)
{
  return hr_units(rule->limit - count_busy(term, busy));
}

static gint64 present(const HrCase *c)
{
  return HR_FAULT(c, MIN(1, c->n_classes),
                  hr_explain(c, _("%s comes in on %s."), hr_case_who(c), hr_case_day_name(c)));
}

static gint64 present_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                            guint64 away)
{
  return hr_units(busy != 0);
}

static int periods_at_times(const HrCase *c, int day, gboolean inside)
{
  HrDayUse use = hr_case_day_use(c, day);
  int periods = 0;

  for (int p = 0; p < use.n_periods; p++)
    periods += use.busy[p] && hr_mask_has(c->rule->times[day], p) == inside;
  return periods;
}

static gint64 days_at_times(const HrCase *c)
{
  guint64 met = 0;

  for (int i = 0; i < c->n_classes; i++)
    if (hr_case_touches_times(c, i))
      met |= HR_BIT(hr_case_day(c, i));

  int days = hr_mask_count(met);
  return HR_FAULT(
      c, days - c->rule->limit,
      hr_explain(c, _("%s has classes at these times on too many days: %d, with a limit of %d."),
                 hr_case_who(c), days, c->rule->limit));
}

static gint64 days_at_times_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                                  const guint64 *away)
{
  int days = 0;

  for (int day = 0; day < term->n_days; day++)
    days += (busy[day] & rule->times[day]) != 0;
  return hr_units(days - rule->limit);
}

static gint64 one_shift(const HrCase *c)
{
  int inside = 0, outside = 0;

  for (int day = 0; day < c->term->n_days; day++) {
    inside += periods_at_times(c, day, TRUE);
    outside += periods_at_times(c, day, FALSE);
  }
  return HR_FAULT(c, MIN(inside, outside),
                  hr_explain(c, _("%s has classes in both shifts."), hr_case_who(c)));
}

static gint64 one_shift_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                              const guint64 *away)
{
  int inside = 0, all = 0;

  for (int day = 0; day < term->n_days; day++) {
    inside += hr_mask_count(busy[day] & rule->times[day]);
    all += hr_mask_count(busy[day]);
  }
  return hr_units(MIN(inside, all - inside));
}

static gint64 long_days(const HrCase *c)
{
  int days = 0;

  for (int day = 0; day < c->term->n_days; day++) {
    HrDayUse use = hr_case_day_use(c, day);
    days += use.first != HR_NONE && use.last - use.first + 1 > c->rule->length;
  }
  return HR_FAULT(c, days - c->rule->limit,
                  hr_explain(c, _("%s has too many long days: %d, with a limit of %d."),
                             hr_case_who(c), days, c->rule->limit));
}

static gint64 long_days_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                              const guint64 *away)
{
  int days = 0;

  for (int day = 0; day < term->n_days; day++)
    days += busy[day] != 0 &&
            (busy[day] >> hr_mask_lowest(busy[day]) & ~hr_mask_first(rule->length)) != 0;
  return hr_units(days - rule->limit);
}

const HrRuleType hr_presence_rules[] = {
    {
        .name = "max days per week",
        .title = N_("Max days per week"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("{for} should come in on at most {limit} days a week."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .shape = HR_SHAPE_MAX_DAYS,
        .default_for = "teachers",
        .default_limit = 4,
        .amount = max_days,
        .week_masks = max_days_masks,
    },
    {
        .name = "min days per week",
        .title = N_("Min days per week"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("Days with classes for {for}: at least {limit} a week."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_FILLABLE,
        .default_for = "teachers",
        .default_limit = 2,
        .amount = min_days,
        .week_masks = min_days_masks,
    },
    {
        .name = "min free days",
        .title = N_("Min free days"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("{for} should have at least {limit} of the week’s days free."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .shape = HR_SHAPE_MAX_DAYS,
        .default_for = "teachers",
        .default_limit = 1,
        .amount = free_days,
        .week_masks = free_days_masks,
    },
    {
        .name = "days present",
        .title = N_("Days present"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("The days with classes, for {for}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME,
        .default_for = "teachers",
        .amount = present,
        .day_masks = present_masks,
    },
    {
        .name = "max days at times",
        .title = N_("Max days at times"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("Days with a class within {times} for {for}: at most {limit} a week."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .shape = HR_SHAPE_MAX_DAYS,
        .default_for = "teachers",
        .default_limit = 2,
        .amount = days_at_times,
        .week_masks = days_at_times_masks,
    },
    {
        .name = "one shift",
        .title = N_("One shift"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("The classes of {for} are all within {times}, or all outside."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "groups",
        .amount = one_shift,
        .week_masks = one_shift_masks,
    },
    {
        .name = "max long days per week",
        .title = N_("Max long days per week"),
        .family = HR_FAMILY_WEEK,
        .sentence =
            N_("Days that span more than {length} periods for {for}: at most {limit} a week."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_TAKES_LENGTH | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "teachers",
        .default_limit = 1,
        .default_length = 6,
        .amount = long_days,
        .week_masks = long_days_masks,
    },
    {NULL},
};
