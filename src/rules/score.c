#include "rules/score.h"

#include "base/i18n.h"
#include "rules/always.h"
#include "rules/cases.h"
#include "rules/catalogue.h"
#include "rules/family.h"

static void violation_free(gpointer data)
{
  HrViolation *violation = data;

  g_array_unref(violation->classes);
  g_free(violation->text);
  g_free(violation);
}

static void name_weeks(const HrTerm *term, HrWeeks weeks, GString *text)
{
  g_autofree char *numbers = hr_weeks_describe(weeks);

  if (weeks == (HR_WEEKS_ODD & hr_term_weeks(term)) && (weeks != 1 || !term->weeks_numbered))
    g_string_append_printf(text, " %s", _("This is in odd weeks."));
  else if (weeks == (HR_WEEKS_EVEN & hr_term_weeks(term)) && (weeks != 2 || !term->weeks_numbered))
    g_string_append_printf(text, " %s", _("This is in even weeks."));
  else
    g_string_append_printf(text, " (%s)", numbers);
}

static GArray *list_classes(const HrCase *c)
{
  GArray *classes = hr_ints_new();

  for (int i = 0; i < c->n_classes; i++)
    if (hr_case_is_first(c, i))
      g_array_append_val(classes, c->classes[i]);
  return classes;
}

static char *explain(const HrCase *c, HrWeeks weeks)
{
  HrCase spoken = *c;

  spoken.why = g_string_new(NULL);
  c->rule->type->amount(&spoken);
  if (c->person != HR_NONE)
    hr_rule_describe_narrowing(c->rule->row, spoken.why);
  if (weeks != hr_term_weeks(c->term))
    name_weeks(c->term, weeks, spoken.why);
  return g_string_free(spoken.why, FALSE);
}

static void score_case(const HrCase *c, HrWeeks weeks, gpointer user_data)
{
  HrScore *score = user_data;
  gint64 sum = c->rule->type->amount(c) * hr_weeks_count(weeks);
  int rule = (int)(c->rule - c->term->rules);

  if (sum == 0)
    return;
  /* It becomes the mean once all the cases are in. */
  score->amounts[rule] += sum;

  HrViolation *violation = g_new(HrViolation, 1);
  *violation = (HrViolation){
      .name = c->rule->type->name,
      .title = _(c->rule->type->title),
      .rule = rule,
      .strength = c->rule->strength,
      .amount = hr_sum_mean(c->term, sum),
      .person = c->person,
      .classes = list_classes(c),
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
    hr_totals_add_rule(&score->totals, term, &term->rules[i], score->amounts[i], 1);
    score->amounts[i] = hr_sum_mean(term, score->amounts[i]);
  }
}

HrScore *hr_score_new_musts(const HrTimetable *timetable)
{
  HrScore *score = g_new0(HrScore, 1);

  score->amounts = g_new0(gint64, timetable->term->n_rules + 1);
  score->violations = g_ptr_array_new_with_free_func(violation_free);
  score->totals = hr_always_score(timetable, score->violations);
  score_rules(score, timetable, HR_STRENGTH_MUST);
  return score;
}

HrScore *hr_score_new(const HrTimetable *timetable)
{
  HrScore *score = hr_score_new_musts(timetable);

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
    hr_totals_add_rule(&totals, term, &term->rules[i],
                       hr_rule_sum(term, &term->rules[i], timetable->places), 1);
  return totals;
}
