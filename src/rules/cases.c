#include "rules/cases.h"

typedef struct {
  HrCase c;
  HrCaseFunc func;
  gpointer user_data;
  int *chosen; /* both have space for every class */
  int *one_week;
} Walk;

static void visit(Walk *walk, const int *classes, int n, HrWeeks weeks)
{
  walk->c.classes = classes;
  walk->c.n_classes = n;
  walk->func(&walk->c, weeks, walk->user_data);
}

static gboolean is_placed(const Walk *walk, int class_index)
{
  return walk->c.places[class_index].start != HR_NONE;
}

/* Puts the placed classes among candidates into chosen, in order of time. */
static int choose(Walk *walk, HrIndices candidates, gboolean covered_only)
{
  const HrPlace *places = walk->c.places;
  int n = 0;

  for (int i = 0; i < candidates.n; i++) {
    int class_index = candidates.at[i];
    if (!is_placed(walk, class_index) ||
        (covered_only && !hr_indices_have(walk->c.rule->covers, class_index)))
      continue;
    int at = n++;
    for (; at > 0 && places[walk->chosen[at - 1]].start > places[class_index].start; at--)
      walk->chosen[at] = walk->chosen[at - 1];
    walk->chosen[at] = class_index;
  }
  return n;
}

static void visit_weeks(Walk *walk, const int *classes, int n)
{
  const HrClass *all = walk->c.term->classes;
  gboolean alternates = FALSE;

  for (int i = 0; i < n; i++)
    alternates |= all[classes[i]].weeks != HR_WEEKS_EVERY;
  if (!alternates) {
    visit(walk, classes, n, HR_WEEKS_EVERY);
    return;
  }
  for (HrWeeks week = HR_WEEKS_ODD; week <= HR_WEEKS_EVEN; week++) {
    int kept = 0;
    for (int i = 0; i < n; i++)
      if (all[classes[i]].weeks & week)
        walk->one_week[kept++] = classes[i];
    visit(walk, walk->one_week, kept, week);
  }
}

static void visit_days(Walk *walk, int n)
{
  const HrTerm *term = walk->c.term;
  int to = 0;

  for (int day = 0; day < term->n_days; day++) {
    int from = to;
    while (to < n && term->periods[walk->c.places[walk->chosen[to]].start].day == day)
      to++;
    walk->c.day = day;
    visit_weeks(walk, walk->chosen + from, to - from);
  }
}

static void walk_people(Walk *walk)
{
  const HrRule *rule = walk->c.rule;

  for (int i = 0; i < rule->people.n; i++) {
    walk->c.person = rule->people.at[i];
    int n = choose(walk, walk->c.term->people[walk->c.person].classes,
                   !(rule->type->flags & HR_RULE_SEES_ALL));
    if (rule->type->unit == HR_UNIT_DAY)
      visit_days(walk, n);
    else
      visit_weeks(walk, walk->chosen, n);
  }
}

static void walk_series(Walk *walk)
{
  const HrTerm *term = walk->c.term;
  HrIndices covers = walk->c.rule->covers;
  g_autofree guint8 *seen = g_new0(guint8, term->n_series);

  for (int i = 0; i < covers.n; i++) {
    int series = term->classes[covers.at[i]].series;
    if (seen[series])
      continue;
    seen[series] = TRUE;
    walk->c.series = series;
    visit(walk, walk->chosen, choose(walk, term->series[series].classes, TRUE), HR_WEEKS_EVERY);
  }
}

static void walk_classes(Walk *walk)
{
  HrIndices covers = walk->c.rule->covers;

  for (int i = 0; i < covers.n; i++)
    if (is_placed(walk, covers.at[i]))
      visit(walk, &covers.at[i], 1, HR_WEEKS_EVERY);
}

static void walk_set(Walk *walk)
{
  HrIndices ordered = walk->c.rule->ordered;
  int n = 0;

  for (int i = 0; i < ordered.n; i++)
    if (is_placed(walk, ordered.at[i]))
      walk->chosen[n++] = ordered.at[i];
  visit(walk, walk->chosen, n, HR_WEEKS_EVERY);
}

void hr_rule_foreach_case(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                          HrCaseFunc func, gpointer user_data)
{
  static void (*const walks[])(Walk *) = {
      [HR_UNIT_CLASS] = walk_classes, [HR_UNIT_DAY] = walk_people, [HR_UNIT_WEEK] = walk_people,
      [HR_UNIT_SERIES] = walk_series, [HR_UNIT_SET] = walk_set,
  };
  g_autofree int *space = g_new(int, 2 * term->n_classes + 1);
  Walk walk = {
      .c = {.term = term,
            .rule = rule,
            .places = places,
            .person = HR_NONE,
            .day = HR_NONE,
            .series = HR_NONE},
      .func = func,
      .user_data = user_data,
      .chosen = space,
      .one_week = space + term->n_classes,
  };

  walks[rule->type->unit](&walk);
}

static void add_amount(const HrCase *c, HrWeeks weeks, gpointer user_data)
{
  gint64 *sum = user_data;

  *sum += hr_case_amount(c, weeks);
}

gint64 hr_rule_amount(const HrTerm *term, const HrRule *rule, const HrPlace *places)
{
  gint64 sum = 0;

  hr_rule_foreach_case(term, rule, places, add_amount, &sum);
  return sum;
}
