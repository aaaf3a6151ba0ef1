/* The faults that a rule can count. Each is found by scoring that very rule, so the wish that mends
 * a finding means exactly what the finding says. */
#include "adjust/review-private.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/division.h"
#include "rules/cases.h"
#include "rules/catalogue.h"

#include <string.h>

#define LUNCH_FROM (11 * 60 + 30)
#define LUNCH_TO (14 * 60 + 30)
#define FIRST_OF_ALL 1e6

typedef struct {
  const char *rule;
  const char *limit;
  const char *length;
  gboolean at_lunch; /* its Times */
  int allowed;       /* a case whose amount is no more than this is no fault */
} Measure;

typedef struct {
  const char *fault;
  const char *scope;
  double gravity; /* the harm if every case were one */
  const char *strength;
  const char *weight;
  Measure hourly;
  Measure by_clock; /* unless its rule is NULL, for a term that is not hourly */
  char *(*describe)(int n, int of, gboolean teachers);
  gboolean (*excused)(const HrCase *c); /* no timetable could avoid it; may be NULL */
} Probe;

/* One person, series or class that is hit. */
typedef struct {
  char *name;
  char *example; /* of a class */
  guint64 days;
  guint64 days_hit;
  gint64 amount;
  gboolean may_fit;
} Victim;

typedef struct {
  const Probe *probe;
  const Measure *measure;
  GArray *victims; /* by person, series or class */
} Tally;

static char *say_overfull(int n, int of, gboolean teachers)
{
  return g_strdup_printf(hr_plural("%d class has more students than seats.",
                                   "%d classes have more students than seats.", n),
                         n);
}

static char *say_twice(int n, int of, gboolean teachers)
{
  return g_strdup_printf(hr_plural("%d course meets twice or more on one day.",
                                   "%d courses meet twice or more on one day.", n),
                         n);
}

static char *say_scattered(int n, int of, gboolean teachers)
{
  return g_strdup_printf(hr_plural("%d course is scattered over three rooms or more.",
                                   "%d courses are scattered over three rooms or more.", n),
                         n);
}

static char *say_no_lunch(int n, int of, gboolean teachers)
{
  return g_strdup_printf(teachers ? _("Teachers have no time for lunch on %d of their %d days.")
                                  : _("Students have no time for lunch on %d of their %d days."),
                         n, of);
}

static char *say_single(int n, int of, gboolean teachers)
{
  return g_strdup_printf(teachers
                             ? _("Teachers come in for a single class on %d of their %d days.")
                             : _("Students come in for a single class on %d of their %d days."),
                         n, of);
}

static char *say_long_run(int n, int of, gboolean teachers)
{
  return g_strdup_printf(
      teachers ? _("Teachers go over four hours without a break on %d of their %d days.")
               : _("Students go over four hours without a break on %d of their %d days."),
      n, of);
}

static char *say_long_gap(int n, int of, gboolean teachers)
{
  return g_strdup_printf(teachers ? _("Teachers wait three hours or more on %d of their %d days.")
                                  : _("Students wait three hours or more on %d of their %d days."),
                         n, of);
}

static gboolean is_one_class(const HrCase *c)
{
  return c->n_classes == 1;
}

/* The meetings of one course belong on different days. */
static gboolean has_one_series(const HrCase *c)
{
  const HrPerson *person = &c->term->people[c->person];

  for (int i = 1; i < person->classes.n; i++)
    if (c->term->classes[person->classes.at[i]].series !=
        c->term->classes[person->classes.at[0]].series)
      return FALSE;
  return person->enrolments.n == 0;
}

static gboolean has_too_many_meetings(const HrCase *c)
{
  return c->n_classes > c->term->n_days;
}

/* clang-format off */
#define LUNCH {"lunch break", NULL, "1", TRUE}, {"lunch break in minutes", NULL, "30", TRUE}, say_no_lunch, is_one_class
#define RUN {"max periods in a row", "4"}, {"max minutes without a break", "240", "30"}, say_long_run, is_one_class
#define GAP {"longest gap", "2"}, {"hours free between classes", .allowed = 3 * HR_ONE - 1}, say_long_gap
#define SINGLE {"no day with a single class"}, {NULL}, say_single, has_one_series

static const Probe probes[] = {
    {"overfull",     "classes",  FIRST_OF_ALL, "firm", "10", {"seats short"}, {NULL}, say_overfull},
    {"twice-a-day",  "classes",  6, "firm", "5", {"max meetings per day", "1"}, {NULL}, say_twice, has_too_many_meetings},
    {"no-lunch",     "groups",   8, "firm", "5", LUNCH},
    {"no-lunch",     "teachers", 6, "firm", "5", LUNCH},
    {"long-run",     "groups",   4, "firm", "3", RUN},
    {"long-run",     "teachers", 5, "firm", "3", RUN},
    {"long-gap",     "groups",   4, "count", "3", GAP},
    {"long-gap",     "teachers", 3, "count", "3", GAP},
    {"single-class", "groups",   3, "count", "3", SINGLE},
    {"single-class", "teachers", 2, "count", "3", SINGLE},
    {"scattered",    "classes",  0.3, "count", "1", {"one room for a course", .allowed = HR_ONE}, {NULL}, say_scattered},
};
/* clang-format on */

static void clear_victim(gpointer victim)
{
  g_free(((Victim *)victim)->name);
  g_free(((Victim *)victim)->example);
}

static gboolean may_fit(const HrCase *c)
{
  const HrClass *class = &c->term->classes[c->classes[0]];
  int size = hr_class_seats_needed(c->term, c->places, c->classes[0]);

  for (int i = 0; i < class->rooms.n; i++)
    if (c->term->rooms[class->rooms.at[i]].seats == HR_NONE ||
        c->term->rooms[class->rooms.at[i]].seats >= size)
      return TRUE;
  return class->most_rooms > 1 || hr_class_is_parallel(c->term, c->classes[0]);
}

static void name_victim(Victim *victim, const HrCase *c)
{
  HrCase spoken = *c;

  victim->name = c->person != HR_NONE ? g_strdup(c->term->people[c->person].name)
                                      : hr_term_describe_class(c->term, c->classes[0]);
  victim->may_fit = TRUE;
  if (c->rule->unit != HR_UNIT_CLASS)
    return;
  spoken.why = g_string_new(NULL);
  c->rule->type->amount(&spoken);
  victim->example = g_string_free(spoken.why, FALSE);
  victim->may_fit = may_fit(c);
}

static void tally_case(const HrCase *c, HrWeeks weeks, gpointer data)
{
  const Tally *tally = data;

  if (c->n_classes == 0)
    return;

  guint index = c->person != HR_NONE ? c->person : c->series != HR_NONE ? c->series : c->classes[0];
  if (index >= tally->victims->len)
    g_array_set_size(tally->victims, index + 1);

  Victim *victim = &g_array_index(tally->victims, Victim, index);
  guint64 day = G_GUINT64_CONSTANT(1) << MAX(c->day, 0);
  gint64 amount = c->rule->type->amount(c);

  victim->days |= day;
  if (amount <= tally->measure->allowed ||
      (tally->probe->excused != NULL && tally->probe->excused(c)))
    return;
  victim->days_hit |= day;
  victim->amount += amount * hr_weeks_count(weeks);
  if (victim->name == NULL)
    name_victim(victim, c);
}

static int compare_victims(gconstpointer a, gconstpointer b)
{
  gint64 one = ((const Victim *)a)->amount;
  gint64 other = ((const Victim *)b)->amount;

  return (one < other) - (one > other);
}

/* "Ada (Monday, Friday)" */
static char *name_with_days(const HrTerm *term, const HrRule *rule, const Victim *victim)
{
  g_autoptr(GString) days = g_string_new(NULL);

  for (guint64 rest = rule->unit == HR_UNIT_DAY ? victim->days_hit : 0; rest != 0;) {
    const char *name = term->days[hr_bits_pop(&rest)].name;

    g_string_append_printf(days, days->len > 0 ? ", %s" : "%s", name);
  }
  return days->len > 0 ? g_strdup_printf("%s (%s)", victim->name, days->str)
                       : g_strdup(victim->name);
}

static char *describe_victims(const HrTerm *term, const HrRule *rule, const Victim *victims, int n)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(n, g_free, TRUE);
  int hopeless = 0;

  for (int i = 0; i < n; i++) {
    g_ptr_array_add(names, name_with_days(term, rule, &victims[i]));
    hopeless += !victims[i].may_fit;
  }
  if (victims[0].example == NULL)
    return hr_names_enumerate((const char *const *)names->pdata, HR_REVIEW_NAMES);

  GString *text = g_string_new(NULL);
  for (int i = 0; i < MIN(n, HR_REVIEW_NAMES); i++)
    g_string_append_printf(text, i > 0 ? " %s" : "%s", victims[i].example);
  if (hopeless > 0) {
    g_string_append_c(text, ' ');
    g_string_append_printf(text,
                           hr_plural("%d class has no room of its kind that is large enough.",
                                     "%d classes have no room of their kind that is large enough.",
                                     hopeless),
                           hopeless);
  }
  return g_string_free(text, FALSE);
}

static void examine(GPtrArray *review, const HrTimetable *timetable, const HrRule *rule,
                    Tally *tally)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  gboolean mendable = FALSE;
  int cases = 0;
  int faults = 0;
  int n = 0;

  hr_rule_foreach_case(timetable->term, rule, timetable->places, tally_case, tally);
  g_array_sort(tally->victims, compare_victims);

  const Victim *victims = (const Victim *)tally->victims->data;
  for (guint i = 0; i < tally->victims->len; i++) {
    cases += __builtin_popcountll(victims[i].days);
    faults += __builtin_popcountll(victims[i].days_hit);
    mendable |= victims[i].may_fit;
    if (victims[i].name != NULL)
      g_strv_builder_add(names, victims[n++].name);
  }
  if (faults == 0)
    return;

  const Probe *probe = tally->probe;
  HrFinding *finding = hr_review_add(review, probe->fault, probe->scope);
  finding->text = probe->describe(faults, cases, g_str_equal(probe->scope, "teachers"));
  finding->detail = describe_victims(timetable->term, rule, victims, n);
  finding->names = g_strv_builder_end(names);
  finding->count = faults;
  finding->harm = probe->gravity * faults / cases;
  finding->wish = mendable ? hr_row_with(rule->row, HR_RULES_STRENGTH, probe->strength) : NULL;
}

static const Measure *measure_of(const Probe *probe, gboolean hourly)
{
  return hourly || probe->by_clock.rule == NULL ? &probe->hourly : &probe->by_clock;
}

/* A time within a period moves to the nearer of its edges, and from the middle toward `inward`. */
static char *format_edge(const HrTerm *term, int minutes, int inward)
{
  for (const HrPeriod *period = term->periods; period < term->periods + term->n_periods; period++) {
    int lean = (minutes - period->start) - (period->end - minutes);

    if (period->start < minutes && minutes < period->end)
      return hr_clock_format((lean != 0 ? lean : inward) > 0 ? period->end : period->start);
  }
  return hr_clock_format(minutes);
}

/* Times that cut a period would give the wish a warning. */
static char *find_lunch_time(const HrTerm *term)
{
  g_autofree char *from = format_edge(term, LUNCH_FROM, 1);
  g_autofree char *to = format_edge(term, LUNCH_TO, -1);

  return strcmp(from, to) < 0 ? g_strconcat(from, "-", to, NULL) : g_strdup("11:30-14:30");
}

/* The term with the probes in place of its rules. They are musts, which need no objective. */
static HrTerm *probing_term(const HrTerm *term, gboolean hourly)
{
  g_autoptr(HrData) data = hr_data_copy(term->data);
  g_autofree char *lunch = find_lunch_time(term);

  hr_data_clear(data, HR_SHEET_RULES);
  for (const Probe *probe = probes; probe < probes + G_N_ELEMENTS(probes); probe++) {
    const Measure *measure = measure_of(probe, hourly);
    g_autoptr(HrRow) wish =
        hr_review_wish_new(measure->rule, probe->scope, probe->weight, measure->limit,
                           measure->length, measure->at_lunch ? lunch : NULL);

    hr_data_append(data, hr_row_with(wish, HR_RULES_STRENGTH, "must"));
  }
  return hr_term_new_lenient(data, hr_catalogue_find);
}

void hr_review_faults(GPtrArray *review, const HrTimetable *timetable)
{
  gboolean hourly = hr_term_is_hourly(timetable->term);
  g_autoptr(HrTerm) term = probing_term(timetable->term, hourly);

  g_return_if_fail(term != NULL && term->n_rules == G_N_ELEMENTS(probes));

  g_autoptr(HrTimetable) carried = hr_timetable_carry(timetable, term);
  for (int i = 0; i < term->n_rules; i++) {
    g_autoptr(GArray) victims = g_array_new(FALSE, TRUE, sizeof(Victim));

    g_array_set_clear_func(victims, clear_victim);
    examine(review, carried, &term->rules[i],
            &(Tally){&probes[i], measure_of(&probes[i], hourly), victims});
  }
}
