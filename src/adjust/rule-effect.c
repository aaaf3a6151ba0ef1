#include "adjust/rule-effect.h"

#include "adjust/figures.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"
#include "rules/cases.h"
#include "rules/catalogue.h"

#define NAMES_SHOWN 4

typedef struct {
  int cases;
  gint64 sum;
  GString *example;
} Tally;

static const HrRule *find_rule(const HrTerm *term, const HrRow *row)
{
  for (int r = 0; r < term->n_rules; r++)
    if (term->rules[r].row->id == row->id)
      return &term->rules[r];
  return NULL;
}

/* A term in which the row is in force. */
static HrTerm *term_with(const HrTerm *term, const HrRow *row, GError **error)
{
  if (find_rule(term, row) != NULL && find_rule(term, row)->row == row)
    return hr_term_ref(term);

  g_autoptr(HrData) data = hr_data_copy(term->data);
  hr_data_put(data, hr_row_with(row, HR_RULES_STRENGTH, "must"));
  return hr_term_from_data(data, NULL, error);
}

static void describe_reach(const HrTerm *term, const HrRule *rule, GString *text)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  int n = rule->covers.n;

  for (int i = 0; i < rule->people.n; i++)
    g_ptr_array_add(names, (gpointer)term->people[rule->people.at[i]].name);
  if (n == 0) {
    g_string_append(text, _("It covers no class, so it has no effect."));
  } else if (names->len == 0) {
    g_string_append_printf(text, hr_plural("It covers %d class.", "It covers %d classes.", n), n);
  } else {
    g_autofree char *people = hr_names_enumerate((const char *const *)names->pdata, NAMES_SHOWN);

    g_string_append_printf(
        text, hr_plural("It covers %s, with %d class.", "It covers %s, with %d classes.", n),
        people, n);
  }
}

static void tally_case(const HrCase *c, HrWeeks weeks, gpointer data)
{
  Tally *tally = data;
  HrCase spoken = *c;

  spoken.why = tally->cases == 0 ? tally->example : NULL;

  gint64 amount = c->rule->type->amount(&spoken);
  tally->cases += amount > 0;
  tally->sum += amount * hr_weeks_count(weeks);
}

static void describe_breaches(const HrTimetable *timetable, const HrRule *rule, GString *text)
{
  g_autoptr(GString) example = g_string_new(NULL);
  Tally tally = {.example = example};

  hr_rule_foreach_case(timetable->term, rule, timetable->places, tally_case, &tally);

  gint64 amount = hr_sum_mean(timetable->term, tally.sum);
  /* A set is one case, however many of its pairs are wrong. */
  int n = rule->unit == HR_UNIT_SET ? (int)((amount + HR_ONE - 1) / HR_ONE) : tally.cases;
  g_autofree char *hours = hr_figure_format((double)amount / HR_ONE);

  g_string_append_c(text, '\n');
  if (rule->type->flags & HR_RULE_HOURS)
    g_string_append_printf(text, _("In the current timetable these are %s hours in all."), hours);
  else if (n == 0)
    g_string_append(text, _("The current timetable keeps it."));
  else
    g_string_append_printf(text,
                           hr_plural("The current timetable breaks it %d time.",
                                     "The current timetable breaks it %d times.", n),
                           n);
  if (n > 0 && rule->unit != HR_UNIT_SET && !(rule->type->flags & HR_RULE_HOURS)) {
    g_string_append_c(text, ' ');
    g_string_append_printf(text, _("For example: %s"), example->str);
  }
}

char *hr_rule_describe_effect(const HrTerm *term, const HrRow *row, const HrTimetable *timetable)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(HrTerm) with = term_with(term, row, &error);
  const HrRule *rule = with != NULL ? find_rule(with, row) : NULL;

  if (rule == NULL)
    return g_strdup(error != NULL ? error->message : _("It covers no class, so it has no effect."));

  GString *text = g_string_new(NULL);
  describe_reach(with, rule, text);
  if (timetable != NULL && rule->covers.n > 0) {
    g_autoptr(HrTimetable) carried = hr_timetable_carry(timetable, with);

    describe_breaches(carried, rule, text);
  }
  return g_string_free(text, FALSE);
}
