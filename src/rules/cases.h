/* The cases of a rule in a timetable, as model/rule.h defines them.
 *
 * A "sum" is an amount added up over the term's weeks, so that its mean is rounded only once. */
#pragma once

#include "model/front.h"

/* Entries of cases. It grows as needed, and starts out as {0}. */
typedef struct {
  int *classes;
  HrMeeting *meetings;
  int n;
  int capacity; /* both arrays have as much again, for one kind of week */
} HrEntries;

void hr_entries_clear(HrEntries *entries);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrEntries, hr_entries_clear)

/* Replaces them with the meetings of those of the classes that are placed. */
void hr_entries_gather(HrEntries *entries, const HrTerm *term, const HrPlace *places,
                       HrIndices classes);

/* Whether its cases are in order of time, and not in that of For. */
static inline gboolean hr_rule_goes_by_time(const HrRule *rule)
{
  return rule->unit != HR_UNIT_SET || (rule->type->flags & HR_RULE_DAILY_SET);
}

/* Into order of time. Those that start together keep their order. */
void hr_entries_sort(HrEntries *entries);

/* The case lasts for the call, and its `why` is NULL. It holds in these of the term's weeks. */
typedef void (*HrCaseFunc)(const HrCase *c, HrWeeks weeks, gpointer user_data);

/* A series is a case if the rule covers any of its classes, placed or not. */
void hr_rule_foreach_case(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                          HrCaseFunc func, gpointer user_data);

/* The sum of the cases of one class, person, series or set. `subject` says which, and has no
 * entries and no day. The entries are in the order that the rule's unit asks for. */
gint64 hr_entries_sum(HrEntries *entries, const HrCase *subject);

gint64 hr_rule_sum(const HrTerm *term, const HrRule *rule, const HrPlace *places);

/* In HR_ONE parts and before the rule's weight. */
static inline gint64 hr_sum_mean(const HrTerm *term, gint64 sum)
{
  /* The usual number of weeks needs no division. */
  return term->n_weeks == 2 ? (sum + 1) >> 1 : (sum + term->n_weeks / 2) / term->n_weeks;
}

static inline gint64 hr_rule_amount(const HrTerm *term, const HrRule *rule, const HrPlace *places)
{
  return hr_sum_mean(term, hr_rule_sum(term, rule, places));
}

/* What a counted rule adds to its objective. */
static inline gint64 hr_rule_value(const HrTerm *term, const HrRule *rule, gint64 sum)
{
  if (rule->further_weight == HR_NONE)
    return hr_sum_mean(term, sum) * rule->weight;

  gint64 charge =
      sum / term->n_weeks * rule->weight + sum % term->n_weeks * rule->weight / term->n_weeks;
  return charge / HR_VALUE_ONE * rule->further_weight * HR_ONE;
}

static inline void hr_totals_add_rule(HrTotals *totals, const HrTerm *term, const HrRule *rule,
                                      gint64 sum, int sign)
{
  if (rule->strength == HR_STRENGTH_MUST)
    totals->hard += sign * ((hr_sum_mean(term, sum) + HR_ONE - 1) / HR_ONE);
  else
    totals->values[rule->objective] += sign * hr_rule_value(term, rule, sum);
}
