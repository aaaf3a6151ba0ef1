/* From demands that are given up altogether to the smallest changes that do. A valid timetable
 * shows a change that is enough, and searches from nothing then try smaller ones: a fix is no use
 * if only the one timetable at hand would meet it. */
#include <string.h>

#include "diagnose/inquiry.h"
#include "rules/cases.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#define MOST_NUMBER_STEPS 64
#define MINUTES_STEP 15
/* Shares of the budget, for the first search from nothing and at least for the later ones. */
#define FIRST_SHARE 0.1
#define TRIMMING_SHARE 0.015

void hr_fix_free(HrFix *fix)
{
  g_free(fix->id);
  g_free(fix->text);
  g_clear_pointer(&fix->timetable, hr_timetable_unref);
  g_free(fix);
}

static const HrDemand *demand_of(const HrInquiry *inquiry, const HrRemedy *remedy)
{
  return inquiry->demands->pdata[remedy->subject];
}

static int number_of(const HrRule *rule)
{
  return hr_rule_number_column(rule) == HR_RULES_LIMIT ? rule->limit : rule->length;
}

static int step_of(const HrRule *rule)
{
  int usual = hr_rule_number_column(rule) == HR_RULES_LIMIT ? rule->type->default_limit
                                                            : rule->type->default_length;

  return usual >= MINUTES_STEP ? MINUTES_STEP : 1;
}

/* The number nearest to the rule's own with which the timetable keeps it, or 0. */
static int number_for(const HrRule *rule, const HrTimetable *timetable)
{
  HrRule changed = *rule;
  int *number = hr_rule_number_column(rule) == HR_RULES_LIMIT ? &changed.limit : &changed.length;

  for (int i = 2; hr_rule_number_column(rule) != HR_NONE && i < 2 * MOST_NUMBER_STEPS; i++) {
    *number = number_of(rule) + (i % 2 == 0 ? 1 : -1) * (i / 2) * step_of(rule);
    if (*number > 0 && hr_rule_sum(timetable->term, &changed, timetable->places) == 0)
      return *number;
  }
  return 0;
}

/* The remedy that gives up the whole demand. */
static HrRemedy give_up(const HrInquiry *inquiry, int position)
{
  static const HrRemedyKind kinds[] = {[HR_DEMAND_ATTENDANCE] = HR_REMEDY_CLASHES,
                                       [HR_DEMAND_RULE] = HR_REMEDY_COUNT,
                                       [HR_DEMAND_ABSENCE] = HR_REMEDY_FREE,
                                       [HR_DEMAND_PIN] = HR_REMEDY_UNPIN};
  const HrDemand *demand = inquiry->demands->pdata[position];
  /* Any students stand for all, so that the same fix has the same id. */
  HrRemedy remedy = {kinds[demand->kind], demand->kind == HR_DEMAND_ATTENDANCE ? 0 : position};

  for (guint i = 0; demand->kind == HR_DEMAND_ABSENCE && i < demand->rows->len; i++)
    remedy.amount |= HR_BIT(hr_absence_day(inquiry->term, demand->rows->pdata[i]));
  return remedy;
}

/* Makes the remedy as small as the latest valid timetable allows. */
static void fit(const HrInquiry *inquiry, HrRemedy *remedy)
{
  if (hr_remedy_is_supply(remedy))
    return;

  g_autoptr(HrTimetable) valid = hr_timetable_carry(inquiry->valid, inquiry->term);
  const HrDemand *demand = demand_of(inquiry, remedy);
  const HrRule *rule =
      demand->kind == HR_DEMAND_RULE ? &inquiry->term->rules[demand->subject] : NULL;
  HrRemedy fitted = *remedy;

  if (rule != NULL && !hr_rule_can_widen(rule))
    fitted = (HrRemedy){HR_REMEDY_NUMBER, remedy->subject, number_for(rule, valid)};
  else if (rule != NULL || demand->kind == HR_DEMAND_ABSENCE)
    fitted = (HrRemedy){rule != NULL ? HR_REMEDY_WIDEN : HR_REMEDY_FREE, remedy->subject,
                        hr_demand_broken_days(demand, valid)};
  if (fitted.amount != 0)
    *remedy = fitted;
}

static gboolean try_amount(HrInquiry *inquiry, HrRemedy *remedy, guint64 amount)
{
  guint64 before = remedy->amount;

  remedy->amount = amount;
  if (hr_inquiry_test(inquiry) == HR_OUTCOME_MET)
    return TRUE;
  remedy->amount = before;
  return FALSE;
}

static void trim_days(HrInquiry *inquiry, HrRemedy *remedy)
{
  for (int day = inquiry->term->n_days - 1; day >= 0; day--)
    if ((remedy->amount & HR_BIT(day)) && remedy->amount != HR_BIT(day) &&
        try_amount(inquiry, remedy, remedy->amount & ~HR_BIT(day)))
      fit(inquiry, remedy);
  /* A rule that holds on few of the days does less good than one that is counted. */
  if (remedy->kind == HR_REMEDY_WIDEN &&
      2 * __builtin_popcountll(remedy->amount) > inquiry->term->n_days)
    *remedy = give_up(inquiry, remedy->subject);
}

/* By halves, between the amount that it has and one that is known to fail. */
static void trim_number(HrInquiry *inquiry, HrRemedy *remedy, int failing, int step)
{
  while (ABS((int)remedy->amount - failing) > step && !inquiry->cut_short) {
    int middle = failing + ((int)remedy->amount - failing) / step / 2 * step;

    if (!try_amount(inquiry, remedy, middle))
      failing = middle;
  }
}

static void trim(HrInquiry *inquiry, HrRemedy *remedy)
{
  fit(inquiry, remedy);
  if (hr_remedy_is_supply(remedy)) {
    trim_number(inquiry, remedy, 0, 1);
  } else if (remedy->kind == HR_REMEDY_NUMBER) {
    const HrRule *rule = &inquiry->term->rules[demand_of(inquiry, remedy)->subject];

    trim_number(inquiry, remedy, number_of(rule), step_of(rule));
  } else if (remedy->kind == HR_REMEDY_FREE || remedy->kind == HR_REMEDY_WIDEN) {
    trim_days(inquiry, remedy);
  }
}

/* What was given up early may have become needless by what came later. */
static void drop_needless(HrInquiry *inquiry)
{
  for (guint i = inquiry->remedies->len - 1; i-- > 0;) {
    HrRemedy remedy = g_array_index(inquiry->remedies, HrRemedy, i);

    g_array_remove_index(inquiry->remedies, i);
    if (hr_inquiry_test(inquiry) != HR_OUTCOME_MET)
      g_array_insert_val(inquiry->remedies, i, remedy);
  }
}

HrTimetable *hr_inquiry_confirm(const HrInquiry *inquiry, const GArray *remedies)
{
  g_autoptr(HrData) data = hr_remedies_apply(inquiry->term, inquiry->demands, remedies);
  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);

  if (term == NULL || inquiry->valid == NULL)
    return NULL;

  g_autoptr(HrTimetable) timetable = hr_timetable_carry(inquiry->valid, term);
  HrTotals totals = hr_score_totals(timetable);

  return hr_totals_valid(&totals) ? g_steal_pointer(&timetable) : NULL;
}

static int compare_remedies(gconstpointer first, gconstpointer second)
{
  const HrRemedy *a = first, *b = second;

  return a->kind != b->kind ? (int)a->kind - (int)b->kind : a->subject - b->subject;
}

static void add_fix(const HrInquiry *inquiry, GArray *unsorted, GPtrArray *fixes)
{
  g_autoptr(GArray) remedies = g_array_copy(unsorted);

  g_array_sort(remedies, compare_remedies);

  g_autofree char *id = hr_remedies_id(inquiry->term, remedies);

  for (guint i = 0; i < fixes->len; i++)
    if (g_str_equal(((const HrFix *)fixes->pdata[i])->id, id))
      return;

  HrFix fix = {g_steal_pointer(&id),
               hr_remedies_describe(inquiry->term, inquiry->demands, remedies),
               hr_inquiry_confirm(inquiry, remedies)};

  g_ptr_array_add(fixes, g_memdup2(&fix, sizeof fix));
}

/* Adds the same fix with its rules counted in place of loosened. */
static void add_counted_fix(const HrInquiry *inquiry, GPtrArray *fixes)
{
  g_autoptr(GArray) remedies = g_array_copy(inquiry->remedies);

  for (guint i = 0; i < remedies->len; i++) {
    HrRemedy *remedy = &g_array_index(remedies, HrRemedy, i);

    if (remedy->kind == HR_REMEDY_NUMBER || remedy->kind == HR_REMEDY_WIDEN)
      *remedy = give_up(inquiry, remedy->subject);
  }
  add_fix(inquiry, remedies, fixes);
}

/* In the order of the conflicts, so that the latest culprit is the last. */
static void turn_into_remedies(HrInquiry *inquiry)
{
  gboolean students = FALSE;
  int n_conflicts = (int)inquiry->conflicts->len;

  for (int i = -n_conflicts; i < (int)inquiry->demands->len; i++) {
    int d = i < 0 ? ((const HrConflict *)inquiry->conflicts->pdata[i + n_conflicts])->culprit : i;
    HrRemedy remedy = give_up(inquiry, d);

    if (inquiry->kept[d])
      continue;
    inquiry->kept[d] = TRUE;
    if (remedy.kind != HR_REMEDY_CLASHES || !students)
      g_array_append_val(inquiry->remedies, remedy);
    students |= remedy.kind == HR_REMEDY_CLASHES;
  }
}

void hr_inquiry_add_fixes(HrInquiry *inquiry, gboolean met, GPtrArray *fixes)
{
  g_autoptr(GArray) supplies = g_array_copy(inquiry->remedies);
  double least_share = inquiry->least_share;

  turn_into_remedies(inquiry);
  if (inquiry->remedies->len == 0)
    return;
  inquiry->least_share = TRIMMING_SHARE;
  if (met)
    drop_needless(inquiry);
  inquiry->afresh = TRUE;
  inquiry->least_share = FIRST_SHARE;

  gboolean easy = met && hr_inquiry_test(inquiry) == HR_OUTCOME_MET;

  inquiry->least_share = TRIMMING_SHARE;
  for (guint i = 0; met && i < inquiry->remedies->len; i++) {
    if (easy)
      trim(inquiry, &g_array_index(inquiry->remedies, HrRemedy, i));
    else
      fit(inquiry, &g_array_index(inquiry->remedies, HrRemedy, i));
  }
  /* A term that is hard even without the rule needs all the freedom that it can get. */
  if (!easy)
    add_counted_fix(inquiry, fixes);
  add_fix(inquiry, inquiry->remedies, fixes);
  add_counted_fix(inquiry, fixes);
  inquiry->afresh = FALSE;
  inquiry->least_share = least_share;
  g_array_unref(inquiry->remedies);
  inquiry->remedies = g_steal_pointer(&supplies);
}
