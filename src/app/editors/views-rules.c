/* The views of rules and objectives. */
#include "adjust/rule-effect.h"
#include "app/editors/changes.h"
#include "app/editors/offers.h"
#include "app/editors/view.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"
#include "model/sheets/phrase.h"
#include "rules/catalogue.h"
#include "rules/draft.h"

static void compute_rule(const HrTerm *term, HrLine *line)
{
  const char *const *cells = line->row->cells;
  gboolean weighted = hr_row_value(line->row, HR_RULES_WEIGHT, 1000) != 1000;

  line->texts[0] = hr_rule_describe(line->row);
  line->texts[2] = !hr_rule_row_is_counted(line->row) ? g_strdup("")
                   : weighted
                       ? g_strconcat(cells[HR_RULES_OBJECTIVE], " × ", cells[HR_RULES_WEIGHT], NULL)
                       : g_strdup(cells[HR_RULES_OBJECTIVE]);
  line->heading = hr_cell_show(HR_SHEET_RULES, HR_RULES_RULE, cells[HR_RULES_RULE]);
}

static gboolean rule_uses(const HrRow *row, int column)
{
  const HrRuleType *type = hr_catalogue_find(row->cells[HR_RULES_RULE]);

  if (column == HR_RULES_KIND || column == HR_RULES_PERIODS)
    return type == NULL || type->shape != HR_SHAPE_STUDENT_CLASHES;
  return (column != HR_RULES_WEIGHT && column != HR_RULES_OBJECTIVE &&
          column != HR_RULES_FURTHER_WEIGHT) ||
         hr_rule_row_is_counted(row);
}

static gboolean adjust_rule(HrData *data, HrRow **row, int column, GError **error)
{
  if (column == HR_RULES_STRENGTH)
    hr_rule_complete(data, row);
  return TRUE;
}

/* For the timetable in use, or else the one that is selected. */
static char *describe_rule(HrWorkspace *workspace, const HrRow *row)
{
  const HrPoint *point = hr_workspace_get_chosen(workspace) != NULL
                             ? hr_workspace_get_chosen(workspace)
                             : hr_workspace_get_selected(workspace);

  return hr_rule_describe_effect(hr_workspace_get_term(workspace), row,
                                 point != NULL ? point->timetable : NULL);
}

const HrView hr_rules_view = {
    HR_SHEET_RULES,
    N_("Rules"),
    N_("No Rules Yet"),
    N_("Nobody ever has two classes at once. Add whatever else you require, or wish for."),
    {{HR_COMPUTED, 48, N_("Rule")}, {HR_RULES_STRENGTH, 8}, {HR_COMPUTED, 16, N_("Objective")}},
    /* These are in the sentence. */
    .hidden = 1 << HR_RULES_RULE | 1 << HR_RULES_FOR | 1 << HR_RULES_LIMIT | 1 << HR_RULES_LENGTH |
              1 << HR_RULES_TIMES | 1 << HR_RULES_ROOMS | 1 << HR_RULES_OTHER_KIND |
              1 << HR_RULES_SLOTS,
    .compute = compute_rule,
    .uses = rule_uses,
    .adjust = adjust_rule,
    .describe = describe_rule,
};

static void compute_objective(const HrTerm *term, HrLine *line)
{
  const int most_shown = 8;
  GString *summary = g_string_new(NULL);
  int n = 0;

  for (int r = 0; r < term->n_rules; r++) {
    const HrRule *rule = &term->rules[r];

    if (rule->objective == HR_NONE || term->objectives[rule->objective].row->id != line->id ||
        ++n > most_shown)
      continue;
    g_autofree char *sentence = hr_rule_describe(rule->row);
    g_string_append_printf(summary, n > 1 ? "\n%s" : "%s", sentence);
  }
  if (n > most_shown)
    g_string_append(summary, "\n…");
  line->texts[2] = g_strdup_printf("%d", n);
  line->summary = g_string_free(summary, FALSE);
}

static gboolean adjust_objective(HrData *data, HrRow **row, int column, GError **error)
{
  if (*(*row)->cells[HR_OBJECTIVES_AIM] == '\0')
    hr_row_set(row, HR_OBJECTIVES_AIM, "least");
  return TRUE;
}

static gboolean is_later(const HrTerm *term, const GPtrArray *lines)
{
  const HrLine *line = lines->pdata[0];

  return lines->len == 1 && hr_data_index_of(term->data, HR_SHEET_OBJECTIVES, line->id) > 0;
}

static void move_up(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines)
{
  const HrLine *line = lines->pdata[0];
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(workspace));
  int index = hr_data_index_of(data, HR_SHEET_OBJECTIVES, line->id);

  hr_data_remove(data, HR_SHEET_OBJECTIVES, index);
  hr_data_insert(data, index - 1, hr_row_ref(line->row));
  hr_workspace_commit(workspace, data, _("Move Up"), NULL, NULL);
}

const HrView hr_objectives_view = {
    HR_SHEET_OBJECTIVES,
    N_("Objectives"),
    N_("No Objectives Yet"),
    N_("An objective is something to trade off, such as the hours that students spend on campus. "
       "The first two are the axes of the plot."),
    {{HR_OBJECTIVES_OBJECTIVE, 24}, {HR_OBJECTIVES_AIM, 16}, {HR_COMPUTED, 6, N_("Rules")}},
    .actions = (const HrViewAction[]){{N_("Move Up"), is_later, move_up}, {NULL}},
    .compute = compute_objective,
    .adjust = adjust_objective,
};
