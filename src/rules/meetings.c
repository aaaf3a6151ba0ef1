/* The weekly meetings of one part of a course for the same students. */
#include "rules/family.h"

static gint64 spread(const HrCase *c)
{
  int days = hr_mask_count(hr_case_days(c));

  return HR_FAULT(
      c, c->rule->limit - days,
      hr_explain_series(c, _("%s meets on too few days: %d instead of %d."), days, c->rule->limit));
}

static gint64 one_room(const HrCase *c)
{
  int rooms = hr_case_count_rooms(c);

  return HR_FAULT(
      c, rooms - 1,
      hr_explain_series(c, _("%s uses too many rooms: %d, with a limit of %d."), rooms, 1));
}

static gint64 doubles(const HrCase *c)
{
  gint64 amount = 0;

  for (int i = 0; i < c->n_classes; i++) {
    gboolean company = FALSE, paired = FALSE;
    for (int j = 0; j < c->n_classes; j++) {
      if (c->classes[j] == c->classes[i] || hr_case_day(c, i) != hr_case_day(c, j))
        continue;
      company = TRUE;
      paired |= hr_case_adjacent(c, i, j) && hr_case_same_rooms(c, i, j);
    }
    if (company && !paired)
      amount += HR_FAULT(
          c, 1,
          hr_explain_time(c, _("%s (%s) is not next to another of its meetings in the same room."),
                          i));
  }
  return amount;
}

const HrRuleType hr_meeting_rules[] = {
    {
        .name = "max meetings per day",
        .title = N_("Max meetings per day"),
        .family = HR_FAMILY_COURSE,
        .sentence = N_("Meetings of a course on one day for {for}: at most {limit}."),
        .unit = HR_UNIT_SERIES,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .default_for = "classes",
        .default_limit = 1,
        .shape = HR_SHAPE_PER_DAY,
        .amount = hr_amount_per_day,
    },
    {
        .name = "spread over min days",
        .title = N_("Spread over min days"),
        .family = HR_FAMILY_COURSE,
        .sentence = N_("Days on which a course meets for {for}: at least {limit}."),
        .unit = HR_UNIT_SERIES,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_FILLABLE,
        .shape = HR_SHAPE_MIN_DAYS,
        .default_for = "classes",
        .default_limit = 2,
        .amount = spread,
    },
    {
        .name = "min days between meetings",
        .title = N_("Min days between meetings"),
        .family = HR_FAMILY_COURSE,
        .sentence =
            N_("Days from one meeting of a course to the next for {for}: at least {limit}."),
        .unit = HR_UNIT_SERIES,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .default_for = "classes",
        .default_limit = 1,
        .amount = hr_amount_days_apart,
    },
    {
        .name = "double lectures",
        .title = N_("Double lectures"),
        .family = HR_FAMILY_COURSE,
        .sentence = N_("Meetings of a course on one day follow each other in one room, for {for}."),
        .unit = HR_UNIT_SERIES,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_FILLABLE,
        .default_for = "classes",
        .amount = doubles,
    },
    {
        .name = "one room for a course",
        .title = N_("One room for a course"),
        .family = HR_FAMILY_COURSE,
        .sentence = N_("A course should always meet in the same room, for {for}."),
        .unit = HR_UNIT_SERIES,
        .flags = HR_RULE_READS_ROOM,
        .shape = HR_SHAPE_EXTRA_ROOMS,
        .default_for = "classes",
        .amount = one_room,
    },
    {NULL},
};
