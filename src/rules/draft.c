#include "rules/draft.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"
#include "model/sheets/phrase.h"
#include "rules/catalogue.h"

static void fill(HrRow **row, int column, const char *text)
{
  if (*(*row)->cells[column] != '\0')
    return;

  g_autoptr(HrRow) old = *row;
  *row = hr_row_with(old, column, text);
}

static void fill_numbers(HrRow **row, const HrRuleType *type)
{
  g_autofree char *limit = g_strdup_printf("%d", type->default_limit);
  g_autofree char *length = g_strdup_printf("%d", type->default_length);

  if (type->flags & HR_RULE_TAKES_LIMIT)
    fill(row, HR_RULES_LIMIT, limit);
  if (type->flags & HR_RULE_TAKES_LENGTH)
    fill(row, HR_RULES_LENGTH, length);
}

HrRow *hr_rule_draft(const char *name, const char *scope)
{
  const HrRuleType *type = hr_catalogue_find(name);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {
      [HR_RULES_RULE] = name,
      [HR_RULES_FOR] = scope != NULL ? scope : type->default_for,
      [HR_RULES_STRENGTH] = "count",
  };
  HrRow *row = hr_row_new(HR_SHEET_RULES, cells);

  fill_numbers(&row, type);
  return row;
}

/* How well a rule goes into an objective; 0 if it would spoil a plain figure, such as the hours of
 * students. An objective that is a mixture of wishes takes one more, best if they are about the
 * same people. */
static int rate_objective(const HrData *data, const HrRow *objective, const HrRow *rule)
{

  const HrRuleType *first = NULL;
  gboolean mixed = FALSE;
  gboolean same_people = FALSE;

  for (int i = 0; i < hr_data_count(data, HR_SHEET_RULES); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_RULES, i);
    const HrRuleType *type = hr_catalogue_find(row->cells[HR_RULES_RULE]);

    if (type == NULL || !hr_rule_row_is_counted(row) ||
        !hr_name_equal(row->cells[HR_RULES_OBJECTIVE], objective->cells[HR_OBJECTIVES_OBJECTIVE]))
      continue;

    first = first != NULL ? first : type;
    mixed |= type != first || (type->flags & HR_RULE_READS_WISHES);
    same_people |= hr_name_equal(row->cells[HR_RULES_FOR], rule->cells[HR_RULES_FOR]);
  }
  if (hr_row_value(objective, HR_OBJECTIVES_AIM, 0) != 0)
    return 0;
  if (first == NULL)
    return 1;
  return mixed ? 2 + same_people : 0;
}

static const char *choose_objective(const HrData *data, const HrRow *rule)
{
  int n = hr_data_count(data, HR_SHEET_OBJECTIVES);
  const char *best = n < HR_MAX_TERM_OBJECTIVES ? _("Unmet wishes") : NULL;
  int best_rate = best != NULL;

  for (int i = 0; i < n; i++) {
    const HrRow *objective = hr_data_row(data, HR_SHEET_OBJECTIVES, i);
    int rate = rate_objective(data, objective, rule);

    if (rate >= best_rate && (best == NULL || hr_row_value(objective, HR_OBJECTIVES_AIM, 0) == 0)) {
      best = objective->cells[HR_OBJECTIVES_OBJECTIVE];
      best_rate = rate;
    }
  }
  return best;
}

void hr_rule_complete(HrData *data, HrRow **row)
{
  fill_numbers(row, hr_catalogue_find((*row)->cells[HR_RULES_RULE]));
  if (!hr_rule_row_is_counted(*row))
    return;
  fill(row, HR_RULES_OBJECTIVE, choose_objective(data, *row));

  const char *objective = (*row)->cells[HR_RULES_OBJECTIVE];
  for (int i = 0; i < hr_data_count(data, HR_SHEET_OBJECTIVES); i++)
    if (hr_name_equal(hr_data_row(data, HR_SHEET_OBJECTIVES, i)->cells[HR_OBJECTIVES_OBJECTIVE],
                      objective))
      return;
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, objective, "least");
}

const char *hr_rule_lacks(const HrRow *row)
{
  const HrRuleType *type = hr_catalogue_find(row->cells[HR_RULES_RULE]);
  const char *const *cells = row->cells;
  gboolean for_all =
      *cells[HR_RULES_FOR] == '\0' || hr_scope_every(cells[HR_RULES_FOR]) != HR_EVERY_NOTHING;
  gboolean compares = type->unit == HR_UNIT_SET && !(type->flags & HR_RULE_TAKES_TIMES);
  gboolean picks = compares || (type->flags & (HR_RULE_TAKES_ROOMS | HR_RULE_TAKES_SLOTS));
  gboolean against_others =
      (type->flags & HR_RULE_SEES_ALL) && type->shape != HR_SHAPE_STUDENT_CLASHES;

  if (picks && for_all && *cells[HR_RULES_KIND] == '\0')
    return _("Choose whom or which courses it is for, or a kind of class.");
  if (against_others && *cells[HR_RULES_KIND] == '\0')
    return _("Choose the kind of class that it is about.");
  /* A limit on a set makes sense for the whole week. */
  if ((type->flags & HR_RULE_TAKES_TIMES) && type->unit != HR_UNIT_SET &&
      *cells[HR_RULES_TIMES] == '\0')
    return _("Choose the times.");
  if ((type->flags & HR_RULE_TAKES_ROOMS) && *cells[HR_RULES_ROOMS] == '\0')
    return _("Choose the rooms.");
  if ((type->flags & HR_RULE_TAKES_SLOTS) && *cells[HR_RULES_SLOTS] == '\0')
    return _("Choose the slots.");
  if ((type->flags & HR_RULE_TAKES_OTHER_KIND) && *cells[HR_RULES_OTHER_KIND] == '\0')
    return _("Choose the other kind of class.");
  return NULL;
}

char *hr_scope_cell(const HrData *data, HrNames sort, const char *const *names)
{
  g_auto(GStrv) offered = hr_data_names(data, HR_NAMES_SCOPE);
  g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(1, g_free, TRUE);

  for (int i = 0; names[i] != NULL; i++) {
    g_autofree char *prefixed = hr_scope_format(sort, names[i]);

    g_ptr_array_add(
        items,
        g_strdup(g_strv_contains((const char *const *)offered, prefixed) ? prefixed : names[i]));
  }
  return hr_list_join((const char *const *)items->pdata);
}
