#include "diagnose/remedies.h"

#include <string.h>

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "diagnose/explain.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"

/* A rule that was a must weighs more than the wishes beside it. */
#define COUNTED_WEIGHT "10"
#define SEAL_LENGTH 6
#define MOST_NUMBER 1000000

/* By HrRemedyKind, in an id. */
static const char letters[] = "cnwfusrtpd";
G_STATIC_ASSERT(sizeof letters == HR_N_REMEDIES + 1);

int hr_rule_number_column(const HrRule *rule)
{
  if (rule->type->flags & HR_RULE_TAKES_LIMIT)
    return HR_RULES_LIMIT;
  return rule->type->flags & HR_RULE_TAKES_LENGTH ? HR_RULES_LENGTH : HR_NONE;
}

gboolean hr_rule_can_widen(const HrRule *rule)
{
  return g_str_equal(rule->type->name, "allowed times") ||
         g_str_equal(rule->type->name, "allowed start times");
}

void hr_data_set_cell(HrData *data, const HrRow *row, int column, const char *text)
{
  int index = hr_data_index_of(data, row->sheet, row->id);

  if (index >= 0)
    hr_data_replace(data, index, hr_row_with(hr_data_row(data, row->sheet, index), column, text));
}

static void remove_row(HrData *data, const HrRow *row)
{
  int index = hr_data_index_of(data, row->sheet, row->id);

  if (index >= 0)
    hr_data_remove(data, row->sheet, index);
}

/* The last objective that is to be made least, and no measure of hours if there is a choice.
 * Failing that, a new one. */
static const char *objective_for_wishes(const HrTerm *term, HrData *data)
{
  const HrObjective *found = NULL;
  g_autoptr(HrRow) row = hr_row_new(
      HR_SHEET_OBJECTIVES, (const char *[HR_MAX_SHEET_COLUMNS]){_("Unmet wishes"), "least"});

  for (const HrObjective *own = term->objectives; own < term->objectives + term->n_objectives;
       own++)
    if (!own->most && (found == NULL || found->hours || !own->hours))
      found = own;
  if (found != NULL)
    return found->name;
  if (hr_data_count(data, HR_SHEET_OBJECTIVES) == term->n_objectives)
    hr_data_append(data, g_steal_pointer(&row));
  return _("Unmet wishes");
}

static void widen(const HrTerm *term, const HrRow *row, guint64 days, HrData *data)
{
  g_autofree char *times = g_strdup(row->cells[HR_RULES_TIMES]);

  while (days != 0) {
    g_autofree char *day =
        hr_list_join((const char *[]){term->days[hr_bits_pop(&days)].name, NULL});

    hr_list_extend(&times, day);
  }
  hr_data_set_cell(data, row, HR_RULES_TIMES, times);
}

static void apply(const HrTerm *term, const HrDemand *demand, const HrRemedy *remedy, HrData *data)
{
  const HrRow *row = demand->rows->pdata[0];
  g_autofree char *number = g_strdup_printf("%" G_GUINT64_FORMAT, remedy->amount);

  switch (remedy->kind) {
  case HR_REMEDY_COUNT:
    hr_data_set_cell(data, row, HR_RULES_STRENGTH, "count");
    hr_data_set_cell(data, row, HR_RULES_WEIGHT, COUNTED_WEIGHT);
    hr_data_set_cell(data, row, HR_RULES_OBJECTIVE, objective_for_wishes(term, data));
    break;
  case HR_REMEDY_NUMBER:
    hr_data_set_cell(data, row, hr_rule_number_column(&term->rules[demand->subject]), number);
    break;
  case HR_REMEDY_WIDEN:
    widen(term, row, remedy->amount, data);
    break;
  case HR_REMEDY_CLASHES:
    hr_data_count_student_clashes(data, "groups");
    break;
  default:
    for (guint i = 0; i < demand->rows->len; i++)
      if (remedy->kind == HR_REMEDY_UNPIN ||
          (remedy->amount & HR_BIT(hr_absence_day(term, demand->rows->pdata[i]))))
        remove_row(data, demand->rows->pdata[i]);
  }
}

HrData *hr_remedies_apply(const HrTerm *term, const GPtrArray *demands, const GArray *remedies)
{
  HrData *data = hr_data_copy(term->data);

  for (guint i = 0; i < remedies->len; i++) {
    const HrRemedy *remedy = &g_array_index(remedies, HrRemedy, i);

    if (hr_remedy_is_supply(remedy))
      hr_supply_apply(term, remedy, data);
    else
      apply(term, demands->pdata[remedy->subject], remedy, data);
  }
  /* The window that names the last week may be gone. */
  if (term->weeks_numbered && *hr_data_setting(data, "weeks") == '\0') {
    g_autoptr(HrTerm) changed = hr_term_from_data(data, NULL, NULL);
    g_autofree char *weeks = g_strdup_printf("%d", term->n_weeks);

    if (changed == NULL || changed->n_weeks != term->n_weeks)
      hr_data_set_setting(data, "weeks", weeks);
  }
  return data;
}

static char *describe_for_rule(const HrTerm *term, const HrRule *rule, const HrRemedy *remedy)
{
  const char *title = _(rule->type->title);

  if (remedy->kind == HR_REMEDY_NUMBER) {
    int column = hr_rule_number_column(rule);
    int old = column == HR_RULES_LIMIT ? rule->limit : rule->length;
    g_autofree char *number = g_strdup_printf("%d", (int)remedy->amount);
    g_autoptr(HrRow) row = hr_row_with(rule->row, column, number);
    g_autofree char *sentence = hr_rule_describe(row);

    /* Translators: the title of a rule, two numbers, and the changed rule as a sentence. */
    return g_strdup_printf((int)remedy->amount > old ? _("Raise “%s” from %d to %d: %s")
                                                     : _("Lower “%s” from %d to %d: %s"),
                           title, old, (int)remedy->amount, sentence);
  }

  g_autofree char *sentence = hr_rule_describe(rule->row);
  g_autofree char *days = hr_days_describe(term, remedy->amount);

  if (remedy->kind == HR_REMEDY_WIDEN)
    /* Translators: a list of days, and a rule as a sentence. */
    return g_strdup_printf(_("Allow any time on %s in this rule: %s"), days, sentence);
  /* Translators: the title of a rule, and the rule as a sentence. */
  return g_strdup_printf(_("Make “%s” a wish, which is counted and kept where possible: %s"), title,
                         sentence);
}

static char *describe(const HrTerm *term, const HrDemand *demand, const HrRemedy *remedy)
{
  if (demand->kind == HR_DEMAND_RULE)
    return describe_for_rule(term, &term->rules[demand->subject], remedy);
  if (demand->kind == HR_DEMAND_ATTENDANCE)
    return g_strdup(
        _("Allow clashes of enrolled students, and count them so as to have as few as possible."));

  g_autofree char *what = demand->kind == HR_DEMAND_PIN
                              ? hr_term_describe_class(term, demand->subject)
                              : hr_days_describe(term, remedy->amount);

  if (demand->kind == HR_DEMAND_PIN)
    return g_strdup_printf(_("Unpin %s."), what);
  /* Translators: a person, room or course, and a list of days. */
  return g_strdup_printf(_("Make %s available on %s."), demand->who, what);
}

char *hr_remedies_describe(const HrTerm *term, const GPtrArray *demands, const GArray *remedies)
{
  g_auto(GStrv) sentences = g_new0(char *, remedies->len + 1);

  for (guint i = 0; i < remedies->len; i++) {
    const HrRemedy *remedy = &g_array_index(remedies, HrRemedy, i);

    sentences[i] = hr_remedy_is_supply(remedy)
                       ? hr_supply_describe(term, remedy)
                       : describe(term, demands->pdata[remedy->subject], remedy);
  }
  return g_strjoinv(" ", sentences);
}

/* An id names things by their positions, so it is sealed with the rows that give those. */
char *hr_remedies_id(const HrTerm *term, const GArray *remedies)
{
  g_autoptr(GChecksum) seal = g_checksum_new(G_CHECKSUM_SHA256);
  GString *id = g_string_new(NULL);

  for (guint i = 0; i < remedies->len; i++) {
    const HrRemedy *remedy = &g_array_index(remedies, HrRemedy, i);

    g_string_append_printf(id, "%c%d.%" G_GUINT64_FORMAT "-", letters[remedy->kind],
                           remedy->subject, remedy->amount);
  }
  g_checksum_update(seal, (const guchar *)id->str, (gssize)id->len);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    for (int i = 0; sheet != HR_SHEET_SETTINGS && i < hr_data_count(term->data, sheet); i++) {
      const char *const *cells = hr_data_row(term->data, sheet, i)->cells;

      for (int column = 0; column < hr_sheet_info(sheet)->n_columns; column++)
        g_checksum_update(seal, (const guchar *)cells[column], (gssize)strlen(cells[column]) + 1);
    }
  }
  g_string_append_len(id, g_checksum_get_string(seal), SEAL_LENGTH);
  return g_string_free(id, FALSE);
}

static gboolean fits(const HrTerm *term, const GPtrArray *demands, const HrRemedy *remedy)
{
  static const HrDemandKind kinds[] = {
      [HR_REMEDY_COUNT] = HR_DEMAND_RULE, [HR_REMEDY_NUMBER] = HR_DEMAND_RULE,
      [HR_REMEDY_WIDEN] = HR_DEMAND_RULE, [HR_REMEDY_FREE] = HR_DEMAND_ABSENCE,
      [HR_REMEDY_UNPIN] = HR_DEMAND_PIN,  [HR_REMEDY_CLASHES] = HR_DEMAND_ATTENDANCE,
  };

  if (hr_remedy_is_supply(remedy))
    return remedy->amount > 0 &&
           remedy->amount <= (guint64)hr_supply_most(term, remedy->kind, remedy->subject);

  const HrDemand *demand =
      (guint)remedy->subject < demands->len ? demands->pdata[remedy->subject] : NULL;

  if (demand == NULL || demand->kind != kinds[remedy->kind])
    return FALSE;
  if (remedy->kind == HR_REMEDY_NUMBER)
    return hr_rule_number_column(&term->rules[demand->subject]) != HR_NONE &&
           remedy->amount <= MOST_NUMBER;
  return (remedy->amount & ~hr_mask_first(term->n_days)) == 0;
}

/* It stops at what it cannot read. The caller finds that out, as the list then has another id. */
static GArray *parse(const HrTerm *term, const GPtrArray *demands, const char *id)
{
  g_auto(GStrv) items = g_strsplit(id, "-", -1);
  GArray *remedies = g_array_new(FALSE, FALSE, sizeof(HrRemedy));

  for (GStrv item = items; *item != NULL && **item != '\0' && strchr(letters, **item) != NULL;
       item++) {
    char *end = NULL;
    guint64 subject = g_ascii_strtoull(*item + 1, &end, 10);
    HrRemedy remedy = {(HrRemedyKind)(strchr(letters, **item) - letters),
                       (int)MIN(subject, G_MAXINT)};

    if (*end != '.')
      break;
    remedy.amount = g_ascii_strtoull(end + 1, NULL, 10);
    if (!fits(term, demands, &remedy))
      break;
    g_array_append_val(remedies, remedy);
  }
  return remedies;
}

HrData *hr_fix_apply(const HrTerm *term, const char *id, char **text, GError **error)
{
  g_autoptr(GPtrArray) demands = hr_demands_list(term);
  g_autoptr(GArray) remedies = parse(term, demands, id);
  g_autofree char *own_id = hr_remedies_id(term, remedies);

  if (remedies->len == 0 || !g_str_equal(id, own_id)) {
    g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
                _("There is no fix “%s” for the term as it is now. Search again to get new fixes."),
                id);
    return NULL;
  }

  g_autoptr(HrData) data = hr_remedies_apply(term, demands, remedies);
  g_autoptr(HrTerm) fixed = hr_term_from_data(data, NULL, error);

  if (fixed == NULL)
    return NULL;
  if (text != NULL)
    *text = hr_remedies_describe(term, demands, remedies);
  return g_steal_pointer(&data);
}
