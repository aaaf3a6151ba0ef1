/* Free periods between a person's classes, and before the first. */
#include "rules/family.h"

static int count_gaps(const HrCase *c, int day, guint64 closed)
{
  HrDayUse use = hr_case_day_use(c, day);
  int gaps = 0;

  for (int p = use.first + 1; p < use.last; p++)
    gaps += !use.busy[p] && !hr_mask_has(closed, p);
  return gaps;
}

static guint64 gap_mask(guint64 busy, guint64 closed)
{
  if (busy == 0)
    return 0;
  return hr_mask_first(hr_mask_highest(busy)) & ~hr_mask_first(hr_mask_lowest(busy)) & ~busy &
         ~closed;
}

static gint64 free_periods(const HrCase *c)
{
  int gaps = count_gaps(c, c->day, c->term->days[c->day].blocked);

  return HR_FAULT(c, gaps,
                  hr_explain(c, _("%s has free periods between classes on %s: %d."), hr_case_who(c),
                             hr_case_day_name(c), gaps));
}

static gint64 free_periods_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                                 guint64 away)
{
  return hr_units(hr_mask_count(gap_mask(busy, term->days[day].blocked)));
}

static gint64 daily_gaps(const HrCase *c)
{
  int gaps = count_gaps(c, c->day, hr_case_closed(c, c->day));

  return HR_FAULT(
      c, gaps - c->rule->limit,
      hr_explain(c,
                 _("%s has too many free periods between classes on %s: %d, with a limit of %d."),
                 hr_case_who(c), hr_case_day_name(c), gaps, c->rule->limit));
}

static gint64 daily_gaps_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                               guint64 away)
{
  return hr_units(hr_mask_count(gap_mask(busy, term->days[day].blocked | away)) - rule->limit);
}

static gint64 weekly_gaps(const HrCase *c)
{
  int gaps = 0;

  for (int day = 0; day < c->term->n_days; day++)
    gaps += count_gaps(c, day, hr_case_closed(c, day));
  return HR_FAULT(
      c, gaps - c->rule->limit,
      hr_explain(
          c, _("%s has too many free periods between classes in the week: %d, with a limit of %d."),
          hr_case_who(c), gaps, c->rule->limit));
}

static gint64 weekly_gaps_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                                const guint64 *away)
{
  int gaps = 0;

  for (int day = 0; day < term->n_days; day++)
    gaps += hr_mask_count(gap_mask(busy[day], term->days[day].blocked | away[day]));
  return hr_units(gaps - rule->limit);
}

static gint64 longest_gap(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int gap = 0, excess = 0;

  for (int p = use.first + 1; p < use.last; p++) {
    if (use.busy[p])
      gap = 0;
    else if (!hr_mask_has(c->term->days[c->day].blocked, p))
      excess += ++gap > c->rule->limit;
  }
  return HR_FAULT(c, excess,
                  hr_explain(c, _("%s waits too long between two classes on %s."), hr_case_who(c),
                             hr_case_day_name(c)));
}

static gint64 longest_gap_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                                guint64 away)
{
  guint64 gaps = gap_mask(busy, term->days[day].blocked);
  int excess = 0;

  for (; gaps != 0; busy &= busy - 1) {
    guint64 before = hr_mask_first(hr_mask_lowest(busy));
    excess += MAX(0, hr_mask_count(gaps & before) - rule->limit);
    gaps &= ~before;
  }
  return hr_units(excess);
}

static gint64 isolated(const HrCase *c)
{
  HrDayUse use = hr_case_day_use(c, c->day);
  int alone = 0;

  for (int i = 0; i < c->n_classes; i++) {
    int p = hr_case_meeting(c, i).from;
    alone += hr_case_mask(c, i) != 0 && !(p > 0 && use.busy[p - 1]) &&
             !(p + 1 < use.n_periods && use.busy[p + 1]);
  }
  return HR_FAULT(c, alone,
                  hr_explain(c, _("%s has a class on %s with none just before or after it."),
                             hr_case_who(c), hr_case_day_name(c)));
}

static gint64 isolated_masks(const HrTerm *term, const HrRule *rule, int day, guint64 busy,
                             guint64 away)
{
  return hr_units(hr_mask_count(busy & ~(busy << 1) & ~(busy >> 1)));
}

static gint64 late_starts(const HrCase *c)
{
  int late_days = 0, too_late = 0;

  for (int day = 0; day < c->term->n_days; day++) {
    int first = hr_case_day_use(c, day).first, late = 0;
    for (int p = 0; p < first; p++)
      late += !hr_mask_has(hr_case_closed(c, day), p);
    late_days += late > 0;
    too_late += MAX(0, late - 1);
  }
  return HR_FAULT(
      c, too_late + MAX(0, late_days - c->rule->limit),
      hr_explain(c, _("%s starts the day too late, or late too often."), hr_case_who(c)));
}

static gint64 late_starts_masks(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                                const guint64 *away)
{
  int late_days = 0, periods = 0;

  for (int day = 0; day < term->n_days; day++) {
    if (busy[day] == 0)
      continue;
    guint64 missed = (busy[day] - 1) & ~(busy[day] | away[day] | term->days[day].blocked);
    late_days += missed != 0;
    periods += hr_mask_count(missed);
  }
  return hr_units(periods - MIN(late_days, rule->limit));
}

const HrRuleType hr_gap_rules[] = {
    {
        .name = "free periods between classes",
        .title = N_("Free periods between classes"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should have no gaps between classes."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_FILLABLE | HR_RULE_PERIODS,
        .default_for = "groups",
        .amount = free_periods,
        .day_masks = free_periods_masks,
    },
    {
        .name = "max gaps per day",
        .title = N_("Max gaps per day"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("Free periods between classes for {for}: at most {limit} a day."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_MASKS_AWAY | HR_RULE_FILLABLE |
                 HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 1,
        .amount = daily_gaps,
        .day_masks = daily_gaps_masks,
    },
    {
        .name = "longest gap",
        .title = N_("Longest gap"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("Free periods between one class and the next for {for}: at most {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_FILLABLE | HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 2,
        .amount = longest_gap,
        .day_masks = longest_gap_masks,
    },
    {
        .name = "no isolated class",
        .title = N_("No isolated class"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("No class of one period stands alone, for {for}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_FILLABLE | HR_RULE_PERIODS,
        .default_for = "groups",
        .amount = isolated,
        .day_masks = isolated_masks,
    },
    {
        .name = "max gaps per week",
        .title = N_("Max gaps per week"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_("Free periods between classes for {for}: at most {limit} a week."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_MASKS_AWAY | HR_RULE_FILLABLE |
                 HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 4,
        .amount = weekly_gaps,
        .week_masks = weekly_gaps_masks,
    },
    {
        .name = "max late starts per week",
        .title = N_("Max late starts per week"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_(
            "Days start in the first period for {for}. Days that may start in the second: {limit}."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_MASKS_AWAY | HR_RULE_FILLABLE |
                 HR_RULE_PERIODS,
        .default_for = "groups",
        .default_limit = 1,
        .amount = late_starts,
        .week_masks = late_starts_masks,
    },
    {NULL},
};
