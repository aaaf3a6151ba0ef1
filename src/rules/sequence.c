/* Which of a person's classes follow which. These cases hold all the person's classes. */
#include "rules/family.h"

static gboolean covered(const HrCase *c, int entry)
{
  return hr_indices_have(c->rule->covers, c->classes[entry]);
}

static gint64 last_of_day(const HrCase *c)
{
  gint64 amount = 0;

  for (int i = 0, last = c->n_classes - 1; i < last; i++)
    if (hr_case_meeting(c, last).start > hr_case_meeting(c, i).start && covered(c, i) &&
        c->classes[i] != c->classes[last] &&
        !hr_term_are_alternatives(c->term, c->person, c->classes[i], c->classes[last]))
      amount +=
          HR_FAULT(c, 1, hr_explain_pair(c, _("%s should end the day, but %s follows."), i, last));
  return amount;
}

static gboolean follows_too_soon(const HrCase *c, int a, int b)
{
  int gap = hr_case_periods_between(c, a, b);

  return gap >= 0 && gap < c->rule->length && covered(c, a) &&
         hr_indices_have(c->rule->other, c->classes[b]);
}

static gint64 gap_before_other(const HrCase *c)
{
  return hr_case_pairs(c, follows_too_soon, N_("%s and %s are too close together."));
}

static gint64 after_other(const HrCase *c)
{
  const HrClass *classes = c->term->classes;
  gint64 amount = 0;

  for (int i = 0; i < c->n_classes; i++) {
    int late = c->classes[i];
    if (classes[late].course == HR_NONE || !covered(c, i) || !hr_case_is_first(c, i))
      continue;
    for (int j = 0; j < c->n_classes; j++) {
      int early = c->classes[j];
      if (j != i && classes[early].course == classes[late].course &&
          hr_indices_have(c->rule->other, early) && !hr_case_before(c, j, i) &&
          hr_case_is_first(c, j))
        amount += HR_FAULT(c, 1, hr_explain_pair(c, _("%s should come before %s."), j, i));
    }
  }
  return amount;
}

const HrRuleType hr_sequence_rules[] = {
    {
        .name = "last class of the day",
        .title = N_("Last class of the day"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("No other class follows these on the same day, for {for}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_SEES_ALL,
        .default_for = "groups",
        .amount = last_of_day,
    },
    {
        .name = "gap before other kind",
        .title = N_("Gap before other kind"),
        .family = HR_FAMILY_DAY,
        .sentence = N_(
            "Periods between these classes and a later one of kind {other} for {for}: at least {length}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LENGTH | HR_RULE_TAKES_OTHER_KIND | HR_RULE_READS_TIME |
                 HR_RULE_SEES_ALL | HR_RULE_PERIODS | HR_RULE_PAIRS,
        .default_for = "groups",
        .default_length = 1,
        .amount = gap_before_other,
    },
    {
        .name = "after other kind",
        .title = N_("After other kind"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_(
            "A course’s classes of this kind should come after those of kind {other}, for {for}."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_OTHER_KIND | HR_RULE_READS_TIME | HR_RULE_SEES_ALL,
        .default_for = "groups",
        .amount = after_other,
    },
    {NULL},
};
