#include "adjust/figures.h"
#include "adjust/review-private.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/phrase.h"
#include "rules/draft.h"
#include "rules/score.h"

#include <math.h>

#define SHORTEST_HOUR 45 /* minutes */
#define SHORTEST_BREAK 30
#define HEAVIER 3 /* a wish that is made again weighs so many times as much */

static void free_finding(gpointer pointer)
{
  HrFinding *finding = pointer;

  g_free(finding->text);
  g_free(finding->detail);
  g_strfreev(finding->names);
  g_clear_pointer(&finding->wish, hr_row_unref);
  g_free(finding->scope);
  g_free(finding);
}

HrFinding *hr_review_add(GPtrArray *review, const char *fault, const char *scope)
{
  HrFinding *finding = g_new(HrFinding, 1);

  *finding = (HrFinding){fault, .scope = g_strdup(scope)};
  g_ptr_array_add(review, finding);
  return finding;
}

HrRow *hr_review_wish_new(const char *rule, const char *scope, const char *weight,
                          const char *limit, const char *length, const char *times)
{
  const char *cells[HR_MAX_SHEET_COLUMNS] = {
      [HR_RULES_RULE] = rule,     [HR_RULES_FOR] = scope,   [HR_RULES_STRENGTH] = "count",
      [HR_RULES_WEIGHT] = weight, [HR_RULES_LIMIT] = limit, [HR_RULES_LENGTH] = length,
      [HR_RULES_TIMES] = times,
  };

  return hr_row_new(HR_SHEET_RULES, cells);
}

gboolean hr_term_is_hourly(const HrTerm *term)
{
  for (const HrPeriod *period = term->periods; period < term->periods + term->n_periods; period++) {
    int length = period->end - period->start;

    if ((*period->blocked == '\0' && (length < SHORTEST_HOUR || length > 60)) ||
        (period->index > 0 && period->start - period[-1].end >= SHORTEST_BREAK))
      return FALSE;
  }
  return term->n_slots == 0;
}

static int compare_findings(gconstpointer a, gconstpointer b)
{
  double one = (*(const HrFinding *const *)a)->harm;
  double other = (*(const HrFinding *const *)b)->harm;

  return (one < other) - (one > other);
}

GPtrArray *hr_review_new(const HrTimetable *timetable)
{
  GPtrArray *review = g_ptr_array_new_with_free_func(free_finding);

  hr_review_faults(review, timetable);
  hr_review_fairness(review, timetable);
  g_ptr_array_sort(review, compare_findings);
  return review;
}

const HrFinding *hr_review_find(const GPtrArray *review, const HrFinding *like)
{
  for (guint i = 0; i < review->len; i++) {
    const HrFinding *finding = review->pdata[i];

    if (g_str_equal(finding->fault, like->fault) && g_str_equal(finding->scope, like->scope))
      return finding;
  }
  return NULL;
}

/* The counted row that differs from a complete wish in its weight and firmness at most, or -1. */
static int find_wish(const HrData *data, const HrRow *wish)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_RULES); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_RULES, i);
    gboolean same = hr_rule_row_is_counted(row);

    for (int column = 0; same && column < HR_MAX_SHEET_COLUMNS; column++)
      same = column == HR_RULES_WEIGHT || column == HR_RULES_STRENGTH ||
             g_str_equal(row->cells[column], wish->cells[column]);
    if (same)
      return i;
  }
  return -1;
}

gboolean hr_data_has_wish(const HrData *data, const HrFinding *finding)
{
  g_autoptr(HrData) scratch = hr_data_copy(data);
  g_autoptr(HrRow) wish = hr_row_ref(finding->wish);

  hr_rule_complete(scratch, &wish);
  return find_wish(data, wish) >= 0;
}

void hr_data_add_wish(HrData *data, const HrFinding *finding)
{
  g_autoptr(HrRow) wish = hr_row_new(HR_SHEET_RULES, finding->wish->cells);

  hr_rule_complete(data, &wish);

  int index = find_wish(data, wish);
  if (index < 0) {
    hr_data_append(data, g_steal_pointer(&wish));
    return;
  }

  const HrRow *row = hr_data_row(data, HR_SHEET_RULES, index);
  gint64 weight = MAX(HEAVIER * hr_row_value(row, HR_RULES_WEIGHT, 1000),
                      hr_row_value(wish, HR_RULES_WEIGHT, 1000));
  g_autofree char *text = hr_decimal_format(MIN(weight, (gint64)HR_MAX_RULE_WEIGHT * 1000));
  g_autoptr(HrRow) heavier = hr_row_with(row, HR_RULES_WEIGHT, text);
  hr_data_replace(data, index,
                  hr_rule_row_is_firm(wish) ? hr_row_with(heavier, HR_RULES_STRENGTH, "firm")
                                            : hr_row_ref(heavier));
}

static char *describe_remainder(const HrFinding *finding, const HrFinding *left)
{
  if (left == NULL)
    return g_strdup(_("That is now mended."));
  if (left->count < finding->count)
    return g_strdup_printf(_("That is now down from %d to %d."), finding->count, left->count);
  return g_strdup(_("The search found no way to mend that."));
}

/* A share means more than a total, which depends on how many people there are. */
static char *describe_change(const char *objective, double before, double after)
{
  const double least_for_share = 100;
  g_autofree char *from = hr_figure_format(round(before * 10) / 10);
  g_autofree char *to = hr_figure_format(round(after * 10) / 10);
  g_autofree char *share =
      hr_figure_format(round(fabs(after - before) / MAX(before, 1) * 1000) / 10);

  if (before < least_for_share)
    /* Translators: an objective, and its values before and after. */
    return g_str_equal(from, to) ? NULL
                                 : g_strdup_printf(_("%s from %s to %s"), objective, from, to);
  if (g_str_equal(share, "0"))
    return NULL;
  /* xgettext:c-format */
  return g_strdup_printf(after > before ? _("%s up %s%%") : _("%s down %s%%"), objective, share);
}

/* format takes the list, and is left out with it if that is empty. */
G_GNUC_PRINTF(2, 0)
static void say_list(GStrvBuilder *sentences, const char *format, const GPtrArray *items)
{
  g_autofree char *list = g_strjoinv("; ", (char **)items->pdata);
  g_autofree char *sentence = g_strdup_printf(format, list);

  if (items->len > 0)
    g_strv_builder_add(sentences, sentence);
}

GStrv hr_review_describe_outcome(const HrTimetable *before, const HrFinding *finding,
                                 const HrTimetable *after, const GPtrArray *review)
{
  const HrTerm *term = before->term;
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
  g_autoptr(HrTimetable) carried = hr_timetable_carry(after, term);
  g_autoptr(GPtrArray) costs = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autoptr(GPtrArray) gains = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autofree char *remainder = describe_remainder(finding, hr_review_find(review, finding));
  HrTotals old = hr_score_totals(before);
  HrTotals new = hr_score_totals(carried);
  HrTotals shown = hr_score_totals(after);

  for (int k = 0; k < term->n_objectives; k++) {
    const char *name = term->objectives[k].name;
    g_autofree char *rest = shown.values[k] != new.values[k]
                                ? g_strdup_printf(_("%s apart from this wish"), name)
                                : NULL;
    char *change = describe_change(rest != NULL ? rest : name, hr_totals_value(&old, k),
                                   hr_totals_value(&new, k));
    gboolean better = (new.values[k] > old.values[k]) == (term->objectives[k].most != FALSE);

    if (change != NULL)
      g_ptr_array_add(better ? gains : costs, change);
  }
  g_strv_builder_add(sentences, remainder);
  if (costs->len == 0)
    g_strv_builder_add(sentences, _("It cost nothing that the other rules count."));
  say_list(sentences, _("What it cost: %s."), costs);
  say_list(sentences, _("Better as well: %s."), gains);
  return g_strv_builder_end(sentences);
}
