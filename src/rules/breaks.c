/* Time off: between classes, at lunch and overnight. */
#include "rules/family.h"

static gint64 in_a_row(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int run = 0, longest = 0, excess = 0;

  for (int p = 0; p < use.n_periods; p++) {
    run = use.busy[p] ? run + 1 : 0;
    longest = MAX(longest, run);
    excess += run > c->rule->limit;
  }
  return HR_FAULT(c, excess,
                  hr_explain(c,
                             _("%s has too many periods in a row on %s: %d, with a limit of %d."),
                             hr_case_who(c), hr_case_day_name(c), longest, c->rule->limit));
}

static gint64 in_a_row_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                             guint64 away)
{
  for (int i = 0; i < rule->limit && busy != 0; i++)
    busy &= busy >> 1;
  return hr_units(hr_mask_count(busy));
}

/* A window that is shorter than the break asks only for itself. */
static gint64 lunch(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int window = 0, widest = 0, rest = 0, longest = 0;

  for (int p = 0; p < use.n_periods; p++) {
    gboolean inside = hr_mask_has(c->rule->times[c->day], p);
    window = inside ? window + 1 : 0;
    rest = inside && !use.busy[p] ? rest + 1 : 0;
    widest = MAX(widest, window);
    longest = MAX(longest, rest);
  }
  return HR_FAULT(
      c, MIN(c->rule->length, widest) - longest,
      hr_explain(c, _("%s has no time for the break on %s."), hr_case_who(c), hr_case_day_name(c)));
}

static gint64 lunch_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                          guint64 away)
{
  guint64 window = rule->times[day], rest = window & ~busy;
  int missing = 0;

  for (int i = 0; i < rule->length && window != 0; i++) {
    missing += rest == 0;
    window &= window >> 1;
    rest &= rest >> 1;
  }
  return hr_units(missing);
}

static gint64 rest_after(const HrCase *c, int day, int next)
{
  HrDayUse evening = hr_case_day_use(c, day), morning = hr_case_day_use(c, next);

  if (evening.last == HR_NONE || morning.first == HR_NONE)
    return 0;
  int rest = evening.n_periods - 1 - evening.last + morning.first;
  return HR_FAULT(c, c->rule->limit - rest,
                  hr_explain(c, _("%s has too little rest between %s and %s."), hr_case_who(c),
                             c->term->days[day].name, c->term->days[next].name));
}

static gint64 rest_after_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy, int day,
                               int next)
{
  if (busy[day] == 0 || busy[next] == 0)
    return 0;
  return hr_units(rule->limit + hr_mask_highest(busy[day]) + 1 - term->days[day].n_periods -
                  hr_mask_lowest(busy[next]));
}

static gint64 nightly_rest(const HrCase *c)
{
  gint64 amount = 0;

  for (int day = 0; day + 1 < c->term->n_days; day++)
    amount += rest_after(c, day, day + 1);
  return amount;
}

static gint64 nightly_rest_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                                 const guint64 *away)
{
  gint64 amount = 0;

  for (int day = 1; day < term->n_days; day++)
    amount += rest_after_masks(term, rule, busy, day - 1, day);
  return amount;
}

static gint64 weekly_rest(const HrCase *c)
{
  return c->term->n_days == 0 ? 0 : rest_after(c, c->term->n_days - 1, 0);
}

static gint64 weekly_rest_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                                const guint64 *away)
{
  return term->n_days == 0 ? 0 : rest_after_masks(term, rule, busy, term->n_days - 1, 0);
}

const HrRuleType hr_break_rules[] = {
    {
        .name = "max periods in a row",
        .title = N_("Max periods in a row"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should have at most {limit} periods in a row."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 4,
        .amount = in_a_row,
        .day_masks = in_a_row_masks,
    },
    {
        .name = "lunch break",
        .title = N_("Lunch break"),
        .family = HR_FAMILY_DAY,
        .sentence =
            N_("{for} should have a lunch break within {times}. Its length in periods: {length}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LENGTH | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "groups",
        .default_length = 1,
        .amount = lunch,
        .day_masks = lunch_masks,
    },
    {
        .name = "min rest between days",
        .title = N_("Min rest between days"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_(
            "Free periods from one day's last class to the next day's first for {for}: at least {limit}."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "teachers",
        .default_limit = 2,
        .amount = nightly_rest,
        .week_masks = nightly_rest_masks,
    },
    {
        .name = "min rest between weeks",
        .title = N_("Min rest between weeks"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_(
            "Free periods from the last day's classes to the first day's for {for}: at least {limit}."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "teachers",
        .default_limit = 2,
        .amount = weekly_rest,
        .week_masks = weekly_rest_masks,
    },
    {NULL},
};
