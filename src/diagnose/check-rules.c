/* Musts that the classes they cover cannot keep, however they are placed. */
#include "diagnose/checker.h"

#include <string.h>

/* One case of a rule in one week: a person's classes, a series or the whole set. */
typedef struct {
  const HrRule *rule;
  int person;
  HrIndices classes;
  int open[HR_MAX_DAYS]; /* the periods that they could take, by day */
  int n_open_days;
  const GPtrArray *day_limits; /* HrRule: every must on the periods of a day */
} Case;

static char *case_name(const HrChecker *checker, const Case *c)
{
  if (c->person != HR_NONE)
    return g_strdup(checker->term->people[c->person].name);
  return hr_bar_name_classes(checker->term, c->classes);
}

/* format takes the name of the case, need, the rule's title and have. */
static gboolean report(HrChecker *checker, const Case *c, const char *format, int need, int have)
{
  g_autofree char *name = case_name(checker, c);

  hr_checker_obstacle(checker, c->rule->row,
                      c->rule->type->flags & HR_RULE_TAKES_LIMIT ? HR_RULES_LIMIT : -1, format,
                      name, need, _(c->rule->type->title), have);
  return TRUE;
}

static gboolean too_many_periods(HrChecker *checker, const Case *c, int have)
{
  int need = hr_checker_periods(checker, c->classes);

  return need > have &&
         report(checker, c,
                hr_plural("%s: %d period a week is needed, but the rule “%s” leaves only %d.",
                          "%s: %d periods a week are needed, but the rule “%s” leaves only %d.",
                          need),
                need, have);
}

static gboolean check_classes_a_day(HrChecker *checker, const Case *c)
{
  int have = 0;

  for (int d = 0; d < checker->term->n_days; d++)
    have +=
        c->person != HR_NONE ? MIN(c->open[d], c->rule->limit) : (c->open[d] > 0) * c->rule->limit;
  return c->classes.n > have &&
         report(checker, c,
                hr_plural("%s: %d class a week is needed, but the rule “%s” leaves only %d.",
                          "%s: %d classes a week are needed, but the rule “%s” leaves only %d.",
                          c->classes.n),
                c->classes.n, have);
}

static gboolean check_longest(HrChecker *checker, const Case *c)
{
  for (int i = 0; i < c->classes.n; i++) {
    int length = checker->term->classes[c->classes.at[i]].length;
    Case one = {c->rule, HR_NONE, {1, &c->classes.at[i]}};

    if (length > c->rule->limit)
      return report(checker, &one,
                    hr_plural("%s lasts %d period, but the rule “%s” allows only %d.",
                              "%s lasts %d periods, but the rule “%s” allows only %d.", length),
                    length, c->rule->limit);
  }
  return FALSE;
}

static gboolean check_periods_a_day(HrChecker *checker, const Case *c)
{
  int have = 0;

  for (int d = 0; d < checker->term->n_days; d++)
    have += MIN(c->open[d], c->rule->limit);
  return check_longest(checker, c) || too_many_periods(checker, c, have);
}

static int tightest_day_limit(const Case *c)
{
  int limit = HR_MAX_DAY_PERIODS;

  for (guint r = 0; r < c->day_limits->len; r++) {
    const HrRule *rule = c->day_limits->pdata[r];
    gboolean applies = rule->limit < limit && hr_indices_have(rule->people, c->person);

    for (int i = 0; i < c->classes.n && applies; i++)
      applies = hr_indices_have(rule->covers, c->classes.at[i]);
    if (applies)
      limit = rule->limit;
  }
  return limit;
}

static gboolean check_days(HrChecker *checker, const Case *c, int most_days)
{
  int n_days = checker->term->n_days;
  int limit = tightest_day_limit(c);
  int open[HR_MAX_DAYS];
  int have = 0;

  memcpy(open, c->open, sizeof open);
  qsort(open, n_days, sizeof(int), hr_ints_compare);
  for (int d = MAX(n_days - most_days, 0); d < n_days; d++)
    have += MIN(open[d], limit);
  return most_days < c->n_open_days && too_many_periods(checker, c, have);
}

static gboolean check_most_days(HrChecker *checker, const Case *c)
{
  return check_days(checker, c, c->rule->limit);
}

static gboolean check_free_days(HrChecker *checker, const Case *c)
{
  return check_days(checker, c, checker->term->n_days - c->rule->limit);
}

static gboolean too_few_days(HrChecker *checker, const Case *c, int need, int have)
{
  return need > have &&
         report(checker, c,
                hr_plural("%s: %d day is needed for the rule “%s”, but only %d can be had.",
                          "%s: %d days are needed for the rule “%s”, but only %d can be had.",
                          need),
                need, have);
}

static gboolean check_least_days(HrChecker *checker, const Case *c)
{
  return too_few_days(checker, c, c->rule->limit, MIN(c->classes.n, c->n_open_days));
}

static gboolean check_days_apart(HrChecker *checker, const Case *c)
{
  int have = 0;

  for (int d = 0; d<checker->term->n_days; d += c->open[d]> 0 ? MAX(c->rule->limit, 1) : 1)
    have += c->open[d] > 0;
  return c->rule->limit > 0 && too_few_days(checker, c, c->classes.n, have);
}

static gboolean check_apart(HrChecker *checker, const Case *c)
{
  g_autoptr(GArray) blamed = hr_ints_new();
  HrShortage shortage = {blamed};

  if (!hr_checker_find_shortage(checker, c->classes, NULL, &shortage))
    return FALSE;
  return too_many_periods(checker, &(Case){c->rule, HR_NONE, hr_indices_of(blamed)}, shortage.have);
}

/* Each class goes as early as the one before it lets it. */
static gboolean check_order(HrChecker *checker, const Case *c)
{
  int earliest = 0;

  for (int i = 0; i < c->classes.n; i++) {
    const HrCompiledClass *compiled = &checker->problem->classes[c->classes.at[i]];
    int k = 0;

    while (k < compiled->starts.n && compiled->starts.at[k] < earliest)
      k++;
    if (k == compiled->starts.n) {
      g_autofree char *name = hr_term_describe_class(checker->term, c->classes.at[i]);
      g_autofree char *names = hr_bar_name_classes(checker->term, (HrIndices){i, c->classes.at});

      hr_checker_obstacle(checker, c->rule->row, HR_RULES_FOR,
                          _("%s must come after %s, but has no possible time that late."), name,
                          names);
      return TRUE;
    }
    earliest = compiled->starts.at[k] + compiled->length;
  }
  return FALSE;
}

static gboolean check_together(HrChecker *checker, const Case *c)
{
  for (int i = 0; i < c->classes.n && checker->work > 0; i++) {
    checker->work -= 10 * i;
    for (int k = 0; k < i; k++) {
      int person = hr_bar_shared_person(checker->term, c->classes.at[k], c->classes.at[i]);

      if (person == HR_NONE)
        continue;

      g_autofree char *one = hr_term_describe_class(checker->term, c->classes.at[k]);
      g_autofree char *other = hr_term_describe_class(checker->term, c->classes.at[i]);
      hr_checker_obstacle(checker, c->rule->row, HR_RULES_FOR,
                          _("%s and %s must start together, but both need %s."), one, other,
                          checker->term->people[person].name);
      return TRUE;
    }
  }
  return FALSE;
}

typedef struct {
  const char *rule;
  gboolean (*check)(HrChecker *checker, const Case *c);
  gboolean minimum; /* leaving a class out of the count could make it fail */
} Argument;

static const Argument arguments[] = {
    {"max classes per day", check_classes_a_day},
    {"max meetings per day", check_classes_a_day},
    {"max on one day", check_classes_a_day},
    {"max periods per day", check_periods_a_day},
    {"max periods from first to last class", check_periods_a_day},
    {"max periods in a row", check_longest},
    {"max days per week", check_most_days},
    {"min free days", check_free_days},
    {"min days per week", check_least_days, TRUE},
    {"spread over min days", check_least_days, TRUE},
    {"min days between meetings", check_days_apart},
    {"min days apart", check_days_apart},
    {"not at once", check_apart},
    {"in order", check_order},
    {"same start", check_together},
};

static gboolean check_case(HrChecker *checker, const Argument *argument, Case *c, HrIndices all)
{
  for (HrWeeks weeks = checker->weeks; weeks != 0;) {
    g_autoptr(GArray) classes = hr_checker_select(checker, all, hr_bits_pop(&weeks), c->rule);
    int n_covered = 0;

    for (int i = 0; i < all.n && argument->minimum; i++)
      n_covered += hr_indices_have(c->rule->covers, all.at[i]);
    if (classes->len == 0 || (argument->minimum && n_covered != (int)classes->len))
      continue;
    c->classes = hr_indices_of(classes);
    hr_checker_open_by_day(checker, c->classes, c->open);
    c->n_open_days = 0;
    for (int d = 0; d < checker->term->n_days; d++)
      c->n_open_days += c->open[d] > 0;
    if (argument->check(checker, c))
      return TRUE;
  }
  return FALSE;
}

/* A limit that is too low for everyone is one thing to mend, so a few cases of a rule will do. */
static void check_rule(HrChecker *checker, const Argument *argument, Case *c)
{
  const HrTerm *term = checker->term;
  const HrRule *rule = c->rule;
  g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
  int left = 3;

  if (rule->type->unit == HR_UNIT_SET) {
    check_case(checker, argument, c, rule->ordered);
  } else if (rule->type->unit == HR_UNIT_SERIES) {
    for (int i = 0; i < rule->covers.n && left > 0; i++) {
      const HrSeries *series = &term->series[term->classes[rule->covers.at[i]].series];

      if (g_hash_table_add(done, (gpointer)series))
        left -= check_case(checker, argument, c, series->classes);
    }
  } else {
    for (int i = 0; i < rule->people.n && left > 0; i++) {
      const HrPerson *person = &term->people[rule->people.at[i]];

      /* The counts take a person's classes to be all that they have, and one at a time. */
      if (person->may_clash || (argument->minimum && person->enrolments.n > 0))
        continue;
      c->person = rule->people.at[i];
      if (!g_hash_table_contains(done, person->row) &&
          check_case(checker, argument, c, person->classes))
        left -= g_hash_table_add(done, (gpointer)person->row);
    }
  }
}

static const Argument *find_argument(const HrRule *rule)
{
  for (gsize i = 0; i < G_N_ELEMENTS(arguments) && rule->strength == HR_STRENGTH_MUST; i++)
    if (strcmp(arguments[i].rule, rule->type->name) == 0)
      return &arguments[i];
  return NULL;
}

void hr_checker_try_rules(HrChecker *checker)
{
  const HrTerm *term = checker->term;
  g_autoptr(GPtrArray) day_limits = g_ptr_array_new();

  for (int r = 0; r < term->n_rules; r++) {
    const Argument *argument = find_argument(&term->rules[r]);

    if (argument != NULL && argument->check == check_periods_a_day)
      g_ptr_array_add(day_limits, (gpointer)&term->rules[r]);
  }
  for (int r = 0; r < term->n_rules && !hr_checker_is_full(checker); r++) {
    const Argument *argument = find_argument(&term->rules[r]);

    if (argument != NULL)
      check_rule(checker, argument, &(Case){&term->rules[r], HR_NONE, .day_limits = day_limits});
  }
}
