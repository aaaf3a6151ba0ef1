/* The cases of a rule in a timetable, as model/rule.h defines them. */
#pragma once

#include "model/term.h"

/* The case lasts for the call, and its `why` is NULL. If weeks is not HR_WEEKS_EVERY, the case is
 * one of two, and its amount counts half. */
typedef void (*HrCaseFunc)(const HrCase *c, HrWeeks weeks, gpointer user_data);

/* Classes that start together are in the order of their indices. A series is a case if the rule
 * covers any of its classes, placed or not. */
void hr_rule_foreach_case(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                          HrCaseFunc func, gpointer user_data);

/* The sum over its cases, in HR_ONE parts and before the rule's weight. */
gint64 hr_rule_amount(const HrTerm *term, const HrRule *rule, const HrPlace *places);

/* What a case adds to that sum. */
static inline gint64 hr_case_amount(const HrCase *c, HrWeeks weeks)
{
  return c->rule->type->amount(c) / (weeks == HR_WEEKS_EVERY ? 1 : 2);
}
