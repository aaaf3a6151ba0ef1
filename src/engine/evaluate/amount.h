/* Amounts of the shapes in engine/compile/problem.h, for everything that scores incrementally. */
#pragma once

#include "engine/compile/problem.h"

/* The amount of one case of a rule over those of the classes that are placed, and on that day
 * unless it is HR_NONE. scratch has room for the classes. */
gint64 hr_amount_on_places(const HrProblem *problem, const HrConstraint *constraint,
                           const HrPlace *places, int day, int *scratch);

/* These and hr_amount_on_places() are for one person and one week; the caller applies the copies.
 */
static inline gint64 hr_amount_of_day(const HrTerm *term, const HrConstraint *constraint, int day,
                                      guint64 busy)
{
  return constraint->rule->type->day_masks(term, constraint->rule, day, busy,
                                           constraint->away[day]);
}

static inline gint64 hr_amount_of_week(const HrTerm *term, const HrConstraint *constraint,
                                       const guint64 *busy)
{
  return constraint->rule->type->week_masks(term, constraint->rule, busy, constraint->away);
}
