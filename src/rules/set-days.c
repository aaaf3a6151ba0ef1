/* The days of a set of classes, judged as if one person had them all. */
#include "rules/family.h"

static gint64 max_days(const HrCase *c)
{
  int days = hr_mask_count(hr_case_days(c));

  return HR_FAULT(
      c, days - c->rule->limit,
      hr_explain_set(
          c, _("%s and the classes that go with it take too many days: %d, with a limit of %d."),
          days));
}

static gint64 max_minutes(const HrCase *c)
{
  int minutes = hr_case_minutes(c);

  if (minutes > c->rule->limit && c->why != NULL)
    hr_explain_set(
        c,
        _("%s and the classes that go with it take too many minutes of one day: %d, with a limit of %d."),
        minutes);
  return hr_in_hours(minutes - c->rule->limit);
}

/* A block is classes with at most Length minutes between them. Returns the entry after the block
 * that begins at `first`, and sets how long it lasts. */
static int pass_block(const HrCase *c, int first, int *minutes)
{
  int end = hr_case_meeting(c, first).end;
  int next = first + 1;

  for (; next < c->n_classes && hr_case_meeting(c, next).start <= end + c->rule->length; next++)
    end = MAX(end, hr_case_meeting(c, next).end);
  *minutes = end - hr_case_meeting(c, first).start;
  return next;
}

static gint64 max_breaks(const HrCase *c)
{
  int breaks = -1;

  for (int i = 0, minutes = 0; i < c->n_classes; i = pass_block(c, i, &minutes))
    breaks++;
  return HR_FAULT(
      c, breaks - c->rule->limit,
      hr_explain_set(
          c,
          _("%s and the classes that go with it have too many breaks on one day: %d, with a limit of %d."),
          breaks));
}

static gint64 max_block(const HrCase *c)
{
  gint64 amount = 0;

  for (int first = 0, next = 0, minutes = 0; first < c->n_classes; first = next) {
    next = pass_block(c, first, &minutes);
    if (next - first > 1 && minutes > c->rule->limit)
      amount += HR_FAULT(
          c, 1,
          hr_explain_set(
              c,
              _("%s and the classes that go with it run for too many minutes in a block: %d, with a limit of %d."),
              minutes));
  }
  return amount;
}

const HrRuleType hr_set_day_rules[] = {
    {
        .name = "max days used",
        .title = N_("Max days used"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Days of the week that are taken by {for}: at most {limit} in all."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .default_for = "classes",
        .default_limit = 3,
        .amount = max_days,
    },
    {
        .name = "max minutes on one day",
        .title = N_("Max minutes on one day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Minutes of {for} on one day: at most {limit} in all."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_DAILY_SET,
        .default_for = "classes",
        .default_limit = 360,
        .amount = max_minutes,
    },
    {
        .name = "max breaks on one day",
        .title = N_("Max breaks on one day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence =
            N_("Breaks of more than {length} minutes between {for} on one day: at most {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_DAILY_SET |
                 HR_RULE_TAKES_LENGTH | HR_RULE_FILLABLE,
        .default_for = "classes",
        .default_limit = 1,
        .default_length = 30,
        .amount = max_breaks,
    },
    {
        .name = "max minutes in a block",
        .title = N_("Max minutes in a block"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_(
            "Minutes that several of {for} run without a break of more than {length} minutes: at most {limit}."),
        .unit = HR_UNIT_SET,
        .flags =
            HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_DAILY_SET | HR_RULE_TAKES_LENGTH,
        .default_for = "classes",
        .default_limit = 240,
        .default_length = 30,
        .amount = max_block,
    },
    {NULL},
};
