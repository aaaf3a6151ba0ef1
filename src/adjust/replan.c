#include "adjust/replan.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "rules/catalogue.h"

#define RULE "classes moved"

static gboolean feeds(const HrRow *rule, const char *objective)
{
  return hr_name_equal(rule->cells[HR_RULES_OBJECTIVE], objective);
}

/* The last objective, if it counts the classes moved and nothing else. */
static int find_objective(const HrData *data)
{
  int last = hr_data_count(data, HR_SHEET_OBJECTIVES) - 1;
  int n_rules = 0;

  for (int i = 0; last >= 0 && i < hr_data_count(data, HR_SHEET_RULES); i++) {
    const HrRow *rule = hr_data_row(data, HR_SHEET_RULES, i);

    if (!feeds(rule, hr_data_row(data, HR_SHEET_OBJECTIVES, last)->cells[HR_OBJECTIVES_OBJECTIVE]))
      continue;
    if (!hr_name_equal(rule->cells[HR_RULES_RULE], RULE))
      return HR_NONE;
    n_rules++;
  }
  return n_rules > 0 ? last : HR_NONE;
}

int hr_replan_objective(const HrTerm *term)
{
  return find_objective(term->data);
}

int hr_replan_nearest(const HrFront *front)
{
  int objective = hr_replan_objective(front->term);

  return objective != HR_NONE ? hr_front_best(front, objective) : hr_front_balanced(front);
}

HrData *hr_replan_strip(const HrData *data)
{
  HrData *plain = hr_data_copy(data);
  int objective = find_objective(data);

  hr_data_clear(plain, HR_SHEET_BASELINE);
  if (objective == HR_NONE)
    return plain;

  const HrRow *row = hr_data_row(data, HR_SHEET_OBJECTIVES, objective);
  for (int i = hr_data_count(plain, HR_SHEET_RULES) - 1; i >= 0; i--)
    if (feeds(hr_data_row(plain, HR_SHEET_RULES, i), row->cells[HR_OBJECTIVES_OBJECTIVE]))
      hr_data_remove(plain, HR_SHEET_RULES, i);
  hr_data_remove(plain, HR_SHEET_OBJECTIVES, objective);
  return plain;
}

static char *unused_name(const HrTerm *term)
{
  for (int n = 1;; n++) {
    g_autofree char *name =
        n == 1 ? g_strdup(_("Classes moved")) : g_strdup_printf("%s %d", _("Classes moved"), n);
    int k = 0;

    while (k < term->n_objectives && !hr_name_equal(term->objectives[k].name, name))
      k++;
    if (k == term->n_objectives)
      return g_steal_pointer(&name);
  }
}

HrTerm *hr_replan_term(const HrData *data, const HrTimetable *near, HrTimetable **start,
                       GError **error)
{
  g_autoptr(HrData) changed = hr_replan_strip(data);
  g_autoptr(HrTerm) plain = hr_term_from_data(changed, NULL, error);

  if (plain == NULL)
    return NULL;

  g_autofree HrPlace *places = hr_timetable_carry_places(near, plain);
  g_autofree char *name = unused_name(plain);
  hr_data_set_places(changed, HR_SHEET_BASELINE, plain, places);
  if (hr_data_count(changed, HR_SHEET_BASELINE) == 0) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("That timetable places none of this term’s classes, so there is nothing to stay "
                  "near."));
    return NULL;
  }
  HR_DATA_ADD(changed, HR_SHEET_OBJECTIVES, name, "least");
  HR_DATA_ADD(changed, HR_SHEET_RULES, [HR_RULES_RULE] = RULE, [HR_RULES_FOR] = "classes",
              [HR_RULES_STRENGTH] = "count", [HR_RULES_OBJECTIVE] = name);

  HrTerm *term = hr_term_from_data(changed, NULL, error);
  if (term != NULL && start != NULL)
    *start = hr_timetable_carry(near, term);
  return term;
}
