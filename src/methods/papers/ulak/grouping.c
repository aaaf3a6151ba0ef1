#include "methods/papers/ulak/grouping.h"

/* The thesis (6.1) sets room capacity and minimum working days against compactness and room
 * stability: what a class or the spread of a course needs, against what is to be kept together. */
static gboolean keeps_together(const HrRuleType *type)
{
  if (type->unit == HR_UNIT_SERIES)
    return (type->flags & HR_RULE_READS_ROOM) != 0;
  return type->unit != HR_UNIT_CLASS;
}

HrGrouping *hr_grouping_new(const HrTerm *term, HrGroupingLevel level)
{
  static const int hard_costs[] = {1, 1, 2, 4};
  HrGrouping *grouping = g_malloc0(sizeof *grouping + term->n_rules * sizeof(int));
  g_autoptr(GPtrArray) kinds = g_ptr_array_new();
  int n_soft;

  for (int r = 0; r < term->n_rules; r++) {
    guint kind = kinds->len;

    grouping->cost_of_rule[r] = HR_NONE;
    if (term->rules[r].strength == HR_STRENGTH_MUST)
      continue;
    if (!g_ptr_array_find(kinds, term->rules[r].type, &kind))
      g_ptr_array_add(kinds, (gpointer)term->rules[r].type);
    grouping->cost_of_rule[r] = (int)kind;
  }
  grouping->level = level;
  grouping->n_hard = hard_costs[level];
  n_soft = level == HR_GROUPING_EACH ? MIN((int)kinds->len, HR_MAX_COSTS - grouping->n_hard)
                                     : (int)level;
  grouping->n_costs = grouping->n_hard + n_soft;
  for (int r = 0; r < term->n_rules; r++) {
    int *cost = &grouping->cost_of_rule[r];

    if (*cost == HR_NONE)
      continue;
    if (level == HR_GROUPING_FOUR)
      *cost = grouping->n_hard + keeps_together(term->rules[r].type);
    else
      *cost = n_soft == 0 ? 0 : grouping->n_hard + *cost * n_soft / (int)kinds->len;
  }
  return grouping;
}

void hr_grouping_take(const HrGrouping *grouping, HrIndividual *individual, HrWorker *worker)
{
  const HrTerm *term = worker->problem->term;
  gint64 costs[HR_MAX_COSTS] = {0};
  HrHardCounts violations;

  hr_individual_take(individual, worker);
  violations = hr_state_hard_counts(worker->state);
  if (grouping->level >= HR_GROUPING_FOUR)
    costs[0] = (violations.room_clashes + violations.bad_rooms) * HR_VALUE_ONE;
  if (grouping->level == HR_GROUPING_EACH) {
    costs[1] = violations.group_clashes * HR_VALUE_ONE;
    costs[2] = violations.teacher_clashes * HR_VALUE_ONE;
  }
  costs[grouping->n_hard - 1] =
      individual->violation * HR_VALUE_ONE - costs[0] - costs[1] - costs[2];
  for (int r = 0; r < term->n_rules; r++) {
    const HrRule *rule = &term->rules[r];

    if (grouping->cost_of_rule[r] != HR_NONE)
      costs[grouping->cost_of_rule[r]] += hr_state_rule_amount(worker->state, r) * rule->weight *
                                          (term->objectives[rule->objective].most ? -1 : 1);
  }
  individual->violation = 0;
  individual->n_costs = grouping->n_costs;
  for (int k = 0; k < grouping->n_costs; k++)
    individual->costs[k] = (double)costs[k] / HR_VALUE_ONE;
}
