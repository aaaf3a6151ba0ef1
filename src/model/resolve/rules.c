/* Objectives, and the rules that are in force. */
#include "model/resolve/scope.h"

#include "model/sheets/phrase.h"

#define STRENGTH_OFF 2

static const struct {
  int column;
  HrRuleFlags flag;
  gboolean needed;
} parameters[] = {
    {HR_RULES_LIMIT, HR_RULE_TAKES_LIMIT, TRUE},
    {HR_RULES_LENGTH, HR_RULE_TAKES_LENGTH, TRUE},
    {HR_RULES_TIMES, HR_RULE_TAKES_TIMES, FALSE},
    {HR_RULES_ROOMS, HR_RULE_TAKES_ROOMS, TRUE},
    {HR_RULES_OTHER_KIND, HR_RULE_TAKES_OTHER_KIND, FALSE},
    {HR_RULES_SLOTS, HR_RULE_TAKES_SLOTS, TRUE},
};

static void read_objectives(HrResolver *resolver)
{
  int n_rows = hr_data_count(resolver->data, HR_SHEET_OBJECTIVES);
  int most = hr_data_count(resolver->data, HR_SHEET_BASELINE) > 0 ? HR_MAX_OBJECTIVES
                                                                  : HR_MAX_TERM_OBJECTIVES;
  HrTerm *term = resolver->term;

  term->objectives = resolver->objectives =
      hr_resolver_new(resolver, HrObjective, HR_MAX_OBJECTIVES);
  for (int i = 0; i < n_rows; i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_OBJECTIVES, i);
    const char *name = row->cells[HR_OBJECTIVES_OBJECTIVE];

    if (!hr_resolver_within(resolver, row, i + 1, most,
                            _("A term can have at most %d objectives.")))
      return;
    if (hr_resolver_coin(resolver, HR_DIRECTORY_OBJECTIVES, name) == term->n_objectives)
      resolver->objectives[term->n_objectives++] =
          (HrObjective){name, row, hr_row_value(row, HR_OBJECTIVES_AIM, 0) == 1};
  }
}

static guint64 span_periods(HrResolver *resolver, const HrRow *row, const HrSpan *span, int d)
{
  const HrDay *day = &resolver->term->days[d];
  guint64 open = hr_mask_first(day->n_periods) & ~day->blocked;
  int period = hr_term_find_period(resolver->term, d, span->from);

  switch (span->kind) {
  case HR_SPAN_WINDOW:
    return hr_resolver_window(resolver, row, HR_RULES_TIMES, d, span->from, span->to);
  case HR_SPAN_START:
    return period != HR_NONE ? G_GUINT64_CONSTANT(1) << (period - day->first) : 0;
  case HR_SPAN_FIRST:
    return open & -open;
  case HR_SPAN_LAST:
    return open != 0 ? G_GUINT64_CONSTANT(1) << (63 - __builtin_clzll(open)) : 0;
  default:
    return hr_mask_first(day->n_periods);
  }
}

/* Adds the span by the clock, if it has any minute on that day. A start alone is its period, or
 * where none starts then, that one minute. */
static void add_window(const HrTerm *term, const HrSpan *span, int d, guint64 periods,
                       GArray *windows)
{
  HrWindow window = {d, 0, HR_DAY_MINUTES, HR_WEEKS_EVERY, ""};

  if (span->kind == HR_SPAN_WINDOW) {
    window.from = span->from;
    window.to = span->to;
  } else if (span->kind != HR_SPAN_DAY && periods != 0) {
    const HrPeriod *period = &term->periods[term->days[d].first + __builtin_ctzll(periods)];

    window.from = period->start;
    window.to = period->end;
  } else if (span->kind == HR_SPAN_START) {
    window.from = span->from;
    window.to = span->from + 1;
  } else if (span->kind != HR_SPAN_DAY) {
    return;
  }
  g_array_append_val(windows, window);
}

static void add_span(HrResolver *resolver, const HrRow *row, const char *item, guint64 *times,
                     GArray *windows)
{
  const HrTerm *term = resolver->term;
  g_auto(HrSpan) span = hr_term_find_day(term, item) != HR_NONE
                            ? (HrSpan){HR_SPAN_DAY, g_strdup(item)}
                            : hr_span_parse(item);
  int day = hr_resolver_find(resolver, row, HR_RULES_TIMES, HR_NAMES_DAY, span.day);
  guint n_windows = windows->len;
  guint64 any = 0;

  if (span.kind == HR_SPAN_WINDOW && span.to <= span.from) {
    g_autofree char *from = hr_clock_format(span.from);
    g_autofree char *to = hr_clock_format(span.to);

    hr_resolver_error(resolver, row, HR_RULES_TIMES, _("The end, %s, is not after the start, %s."),
                      to, from);
    return;
  }
  if (term->n_days == 0 || (day == HR_NONE && *span.day != '\0'))
    return;
  for (int d = 0; d < term->n_days; d++) {
    if (day != HR_NONE && day != d)
      continue;

    guint64 periods = span_periods(resolver, row, &span, d);
    add_window(term, &span, d, periods, windows);

    times[d] |= periods;
    any |= periods;
  }
  if (any == 0 && (term->n_slots == 0 || windows->len == n_windows))
    hr_resolver_note(resolver, HR_NOTE_WARNING, row, HR_RULES_TIMES,
                     _("The times of “%s” cover no period."), item);
}

static void read_times(HrResolver *resolver, HrRule *rule)
{
  const HrTerm *term = resolver->term;
  g_auto(GStrv) items = hr_list_split(rule->row->cells[HR_RULES_TIMES]);
  g_autoptr(GArray) windows = g_array_new(FALSE, FALSE, sizeof(HrWindow));
  guint64 *times = hr_resolver_new(resolver, guint64, term->n_days);

  for (int d = 0; items[0] == NULL && d < term->n_days; d++) {
    times[d] = hr_mask_first(term->days[d].n_periods);
    add_window(term, &(HrSpan){HR_SPAN_DAY}, d, times[d], windows);
  }
  for (int i = 0; items[i] != NULL; i++)
    add_span(resolver, rule->row, items[i], times, windows);
  rule->times = times;
  rule->windows = hr_resolver_keep_windows(resolver, windows);
}

/* Returns whether a rule in periods has any to count. */
static gboolean check_periods(HrResolver *resolver, const HrRule *rule)
{
  if (!(rule->type->flags & HR_RULE_PERIODS) || resolver->term->n_periods > 0 ||
      resolver->term->n_slots == 0)
    return TRUE;
  hr_resolver_note(
      resolver, HR_NOTE_WARNING, rule->row, HR_RULES_RULE,
      _("The rule “%s” counts periods, and the week has none, so it has no effect. Use a "
        "rule in minutes or hours."),
      rule->row->cells[HR_RULES_RULE]);
  return FALSE;
}

static void check_parameters(HrResolver *resolver, const HrRule *rule)
{
  const HrRow *row = rule->row;

  for (gsize i = 0; i < G_N_ELEMENTS(parameters); i++) {
    int column = parameters[i].column;
    const char *name = hr_sheet_info(HR_SHEET_RULES)->columns[column].name;
    gboolean taken = (rule->type->flags & parameters[i].flag) != 0;
    gboolean given = *row->cells[column] != '\0';

    if (taken && parameters[i].needed && !given)
      hr_resolver_error(resolver, row, column, _("The rule “%s” needs a value under “%s”."),
                        row->cells[HR_RULES_RULE], _(name));
    else if (given && !taken)
      hr_resolver_note(resolver, HR_NOTE_WARNING, row, column,
                       _("The rule “%s” does not use the value under “%s”."),
                       row->cells[HR_RULES_RULE], _(name));
  }
  if (rule->strength == HR_STRENGTH_COUNT && *row->cells[HR_RULES_OBJECTIVE] == '\0')
    hr_resolver_error(resolver, row, HR_RULES_OBJECTIVE,
                      _("The rule “%s” needs a value under “%s”."), row->cells[HR_RULES_RULE],
                      _("Objective"));
}

/* The rule takes the place of its enrolled students' clashes. Sections and teachers keep theirs. */
static void take_over_clashes(HrResolver *resolver, HrRule *rule)
{
  g_autoptr(GArray) students = hr_ints_new();

  for (int i = 0; i < rule->people.n; i++) {
    HrPerson *person = &resolver->people[rule->people.at[i]];

    if (person->role == HR_PERSON_STUDENT) {
      person->may_clash = TRUE;
      g_array_append_val(students, rule->people.at[i]);
    }
  }
  rule->people = hr_resolver_keep(resolver, students);
  resolver->term->by_clock |= students->len > 0;
}

/* Returns whether the rule is in force. */
static gboolean read_rule(HrResolver *resolver, HrScopes *scopes, const HrRow *row, HrRule *rule)
{
  const char *name = row->cells[HR_RULES_RULE];
  int strength = hr_row_value(row, HR_RULES_STRENGTH, STRENGTH_OFF);
  gint64 weight = hr_resolver_weight(resolver, row, HR_RULES_WEIGHT, 1000, HR_MAX_RULE_WEIGHT);

  *rule = (HrRule){resolver->lookup(name),   row, HR_STRENGTH_MUST, 1000, HR_NONE,
                   .further_weight = HR_NONE};
  if (rule->type == NULL) {
    if (*name != '\0')
      hr_resolver_error(resolver, row, HR_RULES_RULE, _("There is no rule “%s”."), name);
    return FALSE;
  }
  if (hr_rule_row_is_counted(row)) {
    rule->strength = HR_STRENGTH_COUNT;
    rule->weight = weight;
    rule->further_weight =
        hr_resolver_weight(resolver, row, HR_RULES_FURTHER_WEIGHT, HR_NONE, HR_MAX_RULE_WEIGHT);
    if (rule->further_weight * weight > (gint64)HR_MAX_RULE_WEIGHT * 1000 * 1000)
      hr_resolver_error(resolver, row, HR_RULES_FURTHER_WEIGHT,
                        _("The two weights multiply to more than %d."), HR_MAX_RULE_WEIGHT);
    resolver->term->by_clock |= rule->further_weight != HR_NONE;
    rule->objective = hr_resolver_find(resolver, row, HR_RULES_OBJECTIVE, HR_NAMES_OBJECTIVE,
                                       row->cells[HR_RULES_OBJECTIVE]);
  }
  if (strength != STRENGTH_OFF)
    check_parameters(resolver, rule);
  rule->limit = hr_row_value(row, HR_RULES_LIMIT, 0);
  rule->length = hr_row_value(row, HR_RULES_LENGTH, 0);
  if (rule->type->flags & HR_RULE_TAKES_TIMES)
    read_times(resolver, rule);
  if (rule->type->flags & HR_RULE_TAKES_ROOMS) {
    const HrRoomList *list = hr_resolver_room_list(resolver, row, HR_RULES_ROOMS);

    rule->rooms = list->rooms;
    rule->suites = list->suites;
  }
  if (rule->type->flags & HR_RULE_TAKES_SLOTS)
    rule->slots = hr_resolver_slots(resolver, row, HR_RULES_SLOTS);
  resolver->term->by_clock |= strength != STRENGTH_OFF && (rule->type->flags & HR_RULE_DAILY_SET);
  rule->unit = (rule->type->flags & HR_RULE_PAIRS) && resolver->term->n_slots > 0
                   ? HR_UNIT_WEEK
                   : rule->type->unit;
  hr_scopes_resolve(scopes, rule);
  if (strength != HR_STRENGTH_MUST && rule->objective == HR_NONE)
    return FALSE;
  if (rule->type->shape == HR_SHAPE_STUDENT_CLASHES)
    take_over_clashes(resolver, rule);
  return check_periods(resolver, rule);
}

static void describe_objective(HrResolver *resolver, int k)
{
  const HrTerm *term = resolver->term;
  HrObjective *objective = &resolver->objectives[k];
  int n_rules = 0;
  int n_hours = 0;

  for (int r = 0; r < term->n_rules; r++) {
    n_rules += term->rules[r].objective == k;
    n_hours += term->rules[r].objective == k && (term->rules[r].type->flags & HR_RULE_HOURS);
  }
  objective->hours = n_rules > 0 && n_hours == n_rules;
  if (n_rules == 0)
    hr_resolver_note(resolver, HR_NOTE_WARNING, objective->row, HR_OBJECTIVES_OBJECTIVE,
                     _("No rule is counted toward “%s”, so it is always 0."), objective->name);
}

void hr_resolve_rules(HrResolver *resolver)
{
  int n_rows = hr_data_count(resolver->data, HR_SHEET_RULES);
  g_autoptr(HrScopes) scopes = hr_scopes_new(resolver);
  HrRule *rules = hr_resolver_new(resolver, HrRule, n_rows);
  HrTerm *term = resolver->term;

  read_objectives(resolver);
  term->rules = rules;
  for (int i = 0; i < n_rows && !resolver->too_large; i++)
    term->n_rules += read_rule(resolver, scopes, hr_data_row(resolver->data, HR_SHEET_RULES, i),
                               &rules[term->n_rules]);
  for (int k = 0; k < term->n_objectives; k++)
    describe_objective(resolver, k);
}
