#include "adjust/trade-offs.h"

#include <math.h>
#include <string.h>

#include "adjust/figures.h"
#include "base/i18n.h"

/* How much more a pick's own objective counts than each of the others. */
#define FAVOUR 30
/* What a person would give to save a journey, or a class at an unwanted time. */
#define HOURS_FOR_A_DAY 2
#define HOURS_FOR_A_WISH 2
#define LEAST_GAIN 0.05

/* Rules whose amounts mean something for one person. */
static const struct {
  const char *rule;
  const char *units[2]; /* for students and for teachers */
} personal[] = {
    {"hours from first to last class",
     {N_("hours a week for a student"), N_("hours a week for a teacher")}},
    {"hours free between classes",
     {N_("free hours a week for a student"), N_("free hours a week for a teacher")}},
    {"free periods between classes",
     {N_("free periods a week for a student"), N_("free periods a week for a teacher")}},
    {"days present", {N_("days a week for a student"), N_("days a week for a teacher")}},
};

/* What the rules of one objective have in common. */
typedef struct {
  const HrRuleType *type; /* NULL if they differ, or some have a weight */
  int n_rules;
  int n_people[2];   /* students and teachers who are covered and have a class */
  gboolean personal; /* all count by person */
  int n_wishes;      /* rules that count classes against people's own wishes */
} Makeup;

static Makeup find_makeup(const HrTerm *term, int objective)
{
  g_autofree gboolean *covered = g_new0(gboolean, term->n_people + 1);
  Makeup makeup = {.personal = TRUE};

  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++) {
    if (rule->objective != objective || rule->weight == 0)
      continue;

    gboolean plain = rule->weight == 1000 && rule->further_weight == HR_NONE;

    makeup.n_wishes += (rule->type->flags & HR_RULE_READS_WISHES) != 0;
    makeup.type = plain && (makeup.n_rules == 0 || makeup.type == rule->type) ? rule->type : NULL;
    makeup.n_rules++;
    makeup.personal &= rule->unit == HR_UNIT_DAY || rule->unit == HR_UNIT_WEEK;

    for (int i = 0; i < rule->people.n; i++)
      covered[rule->people.at[i]] = TRUE;
  }
  for (int p = 0; p < term->n_people; p++)
    makeup.n_people[p < term->n_teachers] +=
        covered[p] && term->people[p].classes.n + term->people[p].enrolments.n > 0;
  return makeup;
}

HrFigureUnit hr_measure_of(const HrTerm *term, int objective)
{
  Makeup makeup = find_makeup(term, objective);
  gboolean teachers = makeup.n_people[1] > 0;
  gboolean one_sort = teachers != (makeup.n_people[0] > 0);
  const char *rule = makeup.type != NULL ? makeup.type->name : "";
  HrFigureUnit measure = {1, _("penalty points")};

  if (makeup.n_rules == 0 || g_str_equal(rule, "classes moved"))
    return (HrFigureUnit){1, ""};
  if (makeup.n_wishes == makeup.n_rules || (makeup.n_wishes > 0 && !one_sort))
    measure.motto = _("More wishes met");
  else if (one_sort)
    measure.motto = teachers ? _("Better for teachers") : _("Better for students");
  if (g_str_equal(rule, "student clashes"))
    measure.unit = _("clashes");
  else if (term->objectives[objective].hours)
    measure.unit = _("hours a week in all");
  else if (term->objectives[objective].most)
    measure.unit = _("points");
  else if (makeup.personal && one_sort && makeup.type == NULL)
    measure = (HrFigureUnit){makeup.n_people[teachers],
                             teachers ? _("penalty points for a teacher")
                                      : _("penalty points for a student"),
                             measure.motto};
  for (gsize i = 0; i < G_N_ELEMENTS(personal) && one_sort; i++)
    if (g_str_equal(rule, personal[i].rule))
      measure =
          (HrFigureUnit){makeup.n_people[teachers], _(personal[i].units[teachers]), measure.motto};
  return measure;
}

static const HrTotals *totals_at(const HrFront *front, int point)
{
  return &((const HrPoint *)front->points->pdata[point])->totals;
}

/* By point and objective: how far from the best it is, as a share of the range. */
static double *find_shortfalls(const HrFront *front)
{
  double *shortfalls = g_new0(double, (gsize)front->points->len *HR_MAX_OBJECTIVES);

  for (int k = 0; k < front->term->n_objectives; k++) {
    gint64 best = totals_at(front, hr_front_best(front, k))->values[k];
    gint64 range = 1;

    for (int i = 0; i < (int)front->points->len; i++)
      range = MAX(range, ABS(totals_at(front, i)->values[k] - best));
    for (int i = 0; i < (int)front->points->len; i++)
      shortfalls[i * HR_MAX_OBJECTIVES + k] =
          (double)ABS(totals_at(front, i)->values[k] - best) / (double)range;
  }
  return shortfalls;
}

static gboolean is_picked(const GArray *picks, int point)
{
  for (guint i = 0; i < picks->len; i++)
    if (g_array_index(picks, HrPick, i).point == point)
      return TRUE;
  return FALSE;
}

/* Of the points that beat the balanced one in the objective, or HR_NONE. */
static int favour(const HrFront *front, const double *shortfalls, const GArray *picks,
                  int objective)
{
  double to_beat =
      shortfalls[g_array_index(picks, HrPick, 0).point * HR_MAX_OBJECTIVES + objective];
  double least = INFINITY;
  int best = HR_NONE;

  for (int i = 0; i < (int)front->points->len; i++) {
    const double *own = shortfalls + i * HR_MAX_OBJECTIVES;
    double distance = 0;

    for (int k = 0; k < front->term->n_objectives; k++)
      distance += (k == objective ? FAVOUR : 1) * own[k] * own[k];
    if (own[objective] < to_beat && distance < least && !is_picked(picks, i)) {
      least = distance;
      best = i;
    }
  }
  return best;
}

static char *word_change(const HrFront *front, int point, int balanced, int k)
{
  double per = hr_measure_of(front->term, k).per;
  g_autofree char *own = hr_figure_format(hr_totals_value(totals_at(front, point), k) / per);
  g_autofree char *usual = hr_figure_format(hr_totals_value(totals_at(front, balanced), k) / per);

  /* Translators: an objective, and two of its values. */
  return g_strdup_printf(_("%s %s instead of %s"), front->term->objectives[k].name, own, usual);
}

static char *word_pick(const HrFront *front, const double *shortfalls, int point, int balanced,
                       int objective)
{
  const double *own = shortfalls + point * HR_MAX_OBJECTIVES;
  const double *usual = shortfalls + balanced * HR_MAX_OBJECTIVES;
  int price = objective;

  for (int k = 0; k < front->term->n_objectives; k++)
    if (own[k] - usual[k] > own[price] - usual[price])
      price = k;

  g_autofree char *gain = word_change(front, point, balanced, objective);
  g_autofree char *loss = word_change(front, point, balanced, price);

  /* Translators: what a timetable gains and what it loses, each like "Student hours 21 instead of
   * 23". */
  return g_strdup_printf(_("%s, but %s."), gain, loss);
}

/* Two objectives may have the same motto, which then tells nothing. */
static char *title_pick(const HrTerm *term, int objective)
{
  const char *motto = hr_measure_of(term, objective).motto;

  for (int k = 0; k < term->n_objectives; k++)
    if (k != objective && g_strcmp0(motto, hr_measure_of(term, k).motto) == 0)
      motto = NULL;
  /* Translators: the name of an objective. */
  return motto != NULL ? g_strdup(motto)
                       : g_strdup_printf(_("Better in “%s”"), term->objectives[objective].name);
}

static void pick_clear(gpointer block)
{
  g_free(((HrPick *)block)->title);
  g_free(((HrPick *)block)->text);
}

GArray *hr_picks_new(const HrFront *front)
{
  GArray *picks = g_array_new(FALSE, FALSE, sizeof(HrPick));

  g_array_set_clear_func(picks, pick_clear);
  if (front->points->len < 2)
    return picks;

  g_autofree double *shortfalls = find_shortfalls(front);
  HrPick balanced = {hr_front_balanced(front), g_strdup(_("Balanced")),
                     g_strdup(_("The middle way. If in doubt, take this one."))};

  g_array_append_val(picks, balanced);
  for (int k = 0; k < front->term->n_objectives && picks->len < HR_MAX_PICKS; k++) {
    HrPick pick = {favour(front, shortfalls, picks, k)};

    if (pick.point == HR_NONE)
      continue;
    pick.title = title_pick(front->term, k);
    pick.text = word_pick(front, shortfalls, pick.point, balanced.point, k);
    g_array_append_val(picks, pick);
  }
  return picks;
}

static void gain_clear(gpointer block)
{
  g_free(((HrGain *)block)->text);
}

static int compare_gains(gconstpointer a, gconstpointer b)
{
  return (((const HrGain *)a)->gain < ((const HrGain *)b)->gain) -
         (((const HrGain *)a)->gain > ((const HrGain *)b)->gain);
}

/* Some institutions want their teachers on campus. */
static gboolean wants_presence(const HrTerm *term, int person)
{
  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++)
    if (rule->objective != HR_NONE && term->objectives[rule->objective].most &&
        (rule->type->flags & HR_RULE_HOURS) && hr_indices_have(rule->people, person))
      return TRUE;
  return FALSE;
}

static void add_difference(GString *text, const char *format, double from, double to)
{
  g_autofree char *before = hr_figure_format(round(from * 10) / 10);
  g_autofree char *after = hr_figure_format(round(to * 10) / 10);

  if (g_str_equal(before, after))
    return;
  g_string_append(text, text->len > 0 ? " " : "");
  g_string_append_printf(text, format, after, before);
}

GArray *hr_gains_new(const HrTimetable *from, const HrTimetable *to)
{
  g_autoptr(HrFigures) before = hr_figures_new(from);
  g_autoptr(HrFigures) after = hr_figures_new(to);
  GArray *gains = g_array_new(FALSE, FALSE, sizeof(HrGain));

  g_array_set_clear_func(gains, gain_clear);
  for (int p = 0; p < to->term->n_people; p++) {
    const char *name = to->term->people[p].name;
    int old = from->term == to->term     ? p
              : p < to->term->n_teachers ? hr_term_find_teacher(from->term, name)
                                         : hr_term_find_group(from->term, name);

    if (old == HR_NONE)
      continue;

    const HrPersonFigures *a = &before->people[old];
    const HrPersonFigures *b = &after->people[p];
    double hours = a->present_hours - b->present_hours;
    HrGain gain = {
        p,
        HOURS_FOR_A_WISH * (a->unmet - b->unmet) +
            (wants_presence(to->term, p) ? -hours : hours + HOURS_FOR_A_DAY * (a->days - b->days))};

    if (fabs(gain.gain) < LEAST_GAIN)
      continue;

    GString *text = g_string_new(NULL);

    add_difference(text, _("Hours present: %s instead of %s."), a->present_hours, b->present_hours);
    add_difference(text, _("Days: %s instead of %s."), a->days, b->days);
    add_difference(text, _("Classes at unwanted times: %s instead of %s."), a->unmet, b->unmet);
    gain.text = g_string_free(text, FALSE);
    g_array_append_val(gains, gain);
  }
  g_array_sort(gains, compare_gains);
  return gains;
}
