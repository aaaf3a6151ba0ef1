/* Amounts of the shapes in engine/compile/problem.h, for everything that scores incrementally. */
#pragma once

#include "engine/compile/problem.h"

/* The amount of one case of a rule over those of the classes that are placed, and on that day
 * unless it is HR_NONE. scratch has room for the classes. */
gint64 hr_check_amount(const HrProblem *problem, const HrCheck *check, const HrPlace *places,
                       int day, int *scratch);

static inline gboolean hr_check_is_daily(const HrCheck *check)
{
  return check->rule->type->unit == HR_UNIT_DAY;
}

static inline gboolean hr_charge_is_daily(const HrCharge *charge)
{
  return charge->rule->type->unit == HR_UNIT_DAY;
}

/* Whether a search that keeps to the starts and the relations must still watch it. */
static inline gboolean hr_check_needs_guard(const HrCheck *check)
{
  return check->rule->strength == HR_STRENGTH_MUST && !check->related;
}

static inline gboolean hr_charge_needs_guard(const HrCharge *charge)
{
  return charge->rule->strength == HR_STRENGTH_MUST && !charge->certain;
}

/* These and hr_check_amount() are for one person and one week; the caller applies the halves. */
static inline gint64 hr_charge_day(const HrTerm *term, const HrCharge *charge, int day,
                                   guint64 busy)
{
  return charge->rule->type->day_masks(term, charge->rule, day, busy, charge->away[day]);
}

static inline gint64 hr_charge_week(const HrTerm *term, const HrCharge *charge, const guint64 *busy)
{
  return charge->rule->type->week_masks(term, charge->rule, busy, charge->away);
}
