#include "rules/score.h"

#include "base/i18n.h"
#include "rules/always.h"
#include "rules/cases.h"
#include "rules/catalogue.h"

static void violation_free(gpointer data)
{
  HrViolation *violation = data;

  g_array_unref(violation->classes);
  g_free(violation->text);
  g_free(violation);
}

static void add_to_totals(HrTotals *totals, const HrRule *rule, gint64 amount)
{
  if (rule->strength == HR_STRENGTH_MUST)
    totals->hard += (amount + HR_ONE - 1) / HR_ONE;
  else
    totals->values[rule->objective] += amount * rule->weight;
}

static char *explain(const HrCase *c, HrWeeks weeks)
{
  HrCase spoken = *c;

  spoken.why = g_string_new(NULL);
  c->rule->type->amount(&spoken);
  if (c->person != HR_NONE)
    hr_rule_describe_narrowing(c->rule->row, spoken.why);
  if (weeks != HR_WEEKS_EVERY)
    g_string_append_printf(spoken.why, " %s",
                           weeks == HR_WEEKS_ODD ? _("This is in odd weeks.")
                                                 : _("This is in even weeks."));
  return g_string_free(spoken.why, FALSE);
}

static void score_case(const HrCase *c, HrWeeks weeks, gpointer user_data)
{
  HrScore *score = user_data;
  gint64 amount = hr_case_amount(c, weeks);
  int rule = (int)(c->rule - c->term->rules);

  if (amount == 0)
    return;
  score->amounts[rule] += amount;

  HrViolation *violation = g_new(HrViolation, 1);
  *violation = (HrViolation){
      .name = c->rule->type->name,
      .title = _(c->rule->type->title),
      .rule = rule,
      .strength = c->rule->strength,
      .amount = amount,
      .person = c->person,
      .classes =
          g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), c->classes, c->n_classes),
      .text = explain(c, weeks),
  };
  g_ptr_array_add(score->violations, violation);
}

static void score_rules(HrScore *score, const HrTimetable *timetable, HrStrength strength)
{
  const HrTerm *term = timetable->term;

  for (int i = 0; i < term->n_rules; i++) {
    if (term->rules[i].strength != strength)
      continue;
    hr_rule_foreach_case(term, &term->rules[i], timetable->places, score_case, score);
    add_to_totals(&score->totals, &term->rules[i], score->amounts[i]);
  }
}

HrScore *hr_score_new(const HrTimetable *timetable)
{
  HrScore *score = g_new0(HrScore, 1);

  score->amounts = g_new0(gint64, timetable->term->n_rules + 1);
  score->violations = g_ptr_array_new_with_free_func(violation_free);
  score->totals = hr_always_score(timetable, score->violations);
  score_rules(score, timetable, HR_STRENGTH_MUST);
  score_rules(score, timetable, HR_STRENGTH_COUNT);
  return score;
}

void hr_score_free(HrScore *score)
{
  if (score == NULL)
    return;
  g_ptr_array_unref(score->violations);
  g_free(score->amounts);
  g_free(score);
}

HrTotals hr_score_totals(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  HrTotals totals = hr_always_score(timetable, NULL);

  for (int i = 0; i < term->n_rules; i++)
    add_to_totals(&totals, &term->rules[i],
                  hr_rule_amount(term, &term->rules[i], timetable->places));
  return totals;
}
