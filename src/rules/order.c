/* Classes that go in order or together. */
#include "rules/family.h"

/* Classes in slots go by their first meetings. */
static gboolean out_of_order(const HrCase *c, int a, int b)
{
  return !hr_case_before(c, a, b) && hr_case_is_first(c, a) && hr_case_is_first(c, b);
}

static gint64 in_order(const HrCase *c)
{
  return hr_case_pairs(c, out_of_order, N_("%s should come before %s."));
}

static gboolean out_of_order_in_day(const HrCase *c, int a, int b)
{
  return hr_case_same_day(c, a, b) && !hr_case_before(c, a, b);
}

static gint64 in_order_in_day(const HrCase *c)
{
  return hr_case_pairs(c, out_of_order_in_day, N_("%s should come before %s."));
}

/* From a class's first entry: the one that comes first in the earliest of its weeks. */
static HrMeeting first_of_term(const HrCase *c, int entry)
{
  HrWeeks weeks = hr_case_class_weeks(c, entry);

  weeks &= -weeks;
  while (weeks != 0 && !(hr_case_meeting(c, entry).weeks & weeks))
    entry++;

  HrMeeting first = hr_case_meeting(c, entry);
  first.weeks = weeks;
  return first;
}

static gboolean out_of_order_in_term(const HrCase *c, int a, int b)
{
  HrMeeting x = first_of_term(c, a), y = first_of_term(c, b);

  if (x.weeks != y.weeks)
    return x.weeks > y.weeks;
  return x.day != y.day ? x.day > y.day : x.end > y.start;
}

static gint64 in_order_in_term(const HrCase *c)
{
  return hr_case_class_pairs(c, out_of_order_in_term, N_("%s should come before %s."));
}

static gboolean begins_later(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  if ((a->weeks & -a->weeks) != (b->weeks & -b->weeks))
    return (a->weeks & -a->weeks) > (b->weeks & -b->weeks);
  if ((a->days & -a->days) != (b->days & -b->days))
    return (a->days & -a->days) > (b->days & -b->days);
  return a->end > b->start;
}

static gboolean share_clock(const HrCase *c, int a, int b)
{
  return hr_case_meeting(c, a).start == hr_case_meeting(c, b).start;
}

static gboolean share_start(const HrCase *c, int a, int b)
{
  return hr_case_same_day(c, a, b) && share_clock(c, a, b);
}

static gint64 same_start(const HrCase *c)
{
  return hr_case_mismatches(c, share_start, N_("%s and %s should start together."));
}

static gint64 same_day(const HrCase *c)
{
  return hr_case_mismatches(c, hr_case_same_day, N_("%s and %s should be on the same day."));
}

static gint64 same_clock(const HrCase *c)
{
  return hr_case_mismatches(c, share_clock, N_("%s and %s should start at the same time of day."));
}

static gboolean days_do_not_nest(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return (a->days & ~b->days) != 0 && (b->days & ~a->days) != 0;
}

static gboolean starts_differ(const HrRule *rule, const HrFootprint *a, const HrFootprint *b)
{
  return a->start != b->start;
}

/* The periods from the end of a to the start of b that are not blocked, or HR_NONE unless b comes
 * after a on the same day. */
static int open_between(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);

  if (x.day != y.day || x.to > y.from)
    return HR_NONE;
  return hr_mask_count(hr_mask_first(y.from) & ~hr_mask_first(x.to) &
                       ~c->term->days[x.day].blocked);
}

static gboolean follows_at_once(const HrCase *c, int a, int b)
{
  if (hr_case_in_slot(c, a) || hr_case_in_slot(c, b))
    return hr_case_follows(c, a, b);
  return open_between(c, a, b) == 0;
}

static gint64 back_to_back(const HrCase *c)
{
  const int *listed = c->rule->ordered.at;
  gint64 amount = 0;

  for (int a = 0, b = 0; a < c->n_classes && (b = hr_case_next_class(c, a)) < c->n_classes; a = b) {
    while (*listed != c->classes[a])
      listed++;
    /* Otherwise the class between them has no place yet. */
    if (listed[1] == c->classes[b] && !hr_case_match(c, follows_at_once, a, b))
      amount += HR_FAULT(c, 1, hr_explain_pair(c, _("%s should be followed at once by %s."), a, b));
  }
  return amount;
}

static gboolean in_block_by_clock(const HrCase *c, int a, int b)
{
  int between = MAX(hr_case_minutes_between(c, a, b), hr_case_minutes_between(c, b, a));
  int others = HR_PASSING_MINUTES;

  for (int i = 0; i < c->n_classes; i++)
    if (c->classes[i] != c->classes[a] && c->classes[i] != c->classes[b] &&
        hr_case_same_day(c, i, a))
      others += hr_case_meeting(c, i).end - hr_case_meeting(c, i).start + HR_PASSING_MINUTES;
  return between >= 0 && between <= others;
}

/* A block is whole if no two of its classes are further apart than the others can fill. */
static gboolean in_block(const HrCase *c, int a, int b)
{
  const HrClass *classes = c->term->classes;
  int between = MAX(open_between(c, a, b), open_between(c, b, a));
  int others = -classes[c->classes[a]].length - classes[c->classes[b]].length;

  for (int i = 0; i < c->rule->covers.n; i++) {
    if (classes[c->rule->covers.at[i]].slots.n > 0)
      return in_block_by_clock(c, a, b);
    others += classes[c->rule->covers.at[i]].length;
  }
  return between != HR_NONE && between <= others;
}

static gint64 one_block(const HrCase *c)
{
  return hr_case_mismatches(c, in_block, N_("%s and %s should be next to each other."));
}

static gboolean apart_in_day(const HrCase *c, int a, int b)
{
  return hr_case_same_day(c, a, b) && !hr_case_adjacent(c, a, b);
}

static gint64 adjacent_in_day(const HrCase *c)
{
  return hr_case_pairs(c, apart_in_day, N_("%s and %s should be next to each other."));
}

const HrRuleType hr_order_rules[] = {
    {
        .name = "in order",
        .title = N_("In order"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These come in this order in the week: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .shape = HR_SHAPE_IN_ORDER,
        .default_for = "classes",
        .amount = in_order,
    },
    {
        .name = "in order if on one day",
        .title = N_("In order if on one day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These come in this order if they share a day: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = in_order_in_day,
    },
    {
        .name = "in order in the term",
        .title = N_("In order in the term"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These first meet in this order, counting the weeks: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = in_order_in_term,
        .pair_breaks = begins_later,
    },
    {
        .name = "same start",
        .title = N_("Same start"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These should start at the same time: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .shape = HR_SHAPE_SAME_START,
        .default_for = "classes",
        .amount = same_start,
    },
    {
        .name = "same day",
        .title = N_("Same day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These are on the same day: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .shape = HR_SHAPE_TIED,
        .default_for = "classes",
        .amount = same_day,
        .pair_breaks = days_do_not_nest,
    },
    {
        .name = "same time of day",
        .title = N_("Same time of day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These start at the same time of day: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = same_clock,
        .pair_breaks = starts_differ,
    },
    {
        .name = "back to back",
        .title = N_("Back to back"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These should follow each other at once, in this order: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME,
        .shape = HR_SHAPE_TIED,
        .default_for = "classes",
        .amount = back_to_back,
    },
    {
        .name = "in one block",
        .title = N_("In one block"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These follow each other at once, in any order: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME,
        .shape = HR_SHAPE_TIED,
        .default_for = "classes",
        .amount = one_block,
    },
    {
        .name = "adjacent if on one day",
        .title = N_("Adjacent if on one day"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("These are next to each other if they share a day: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = adjacent_in_day,
    },
    {NULL},
};
