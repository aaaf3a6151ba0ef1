#include "rules/cases.h"

#include "model/division.h"
#include "rules/family.h"

void hr_entries_clear(HrEntries *entries)
{
  g_free(entries->classes);
  g_free(entries->meetings);
}

void hr_entries_gather(HrEntries *entries, const HrTerm *term, const HrPlace *places,
                       HrIndices classes)
{
  entries->n = 0;
  for (int i = 0; i < classes.n; i++) {
    int c = classes.at[i];

    if (places[c].start == HR_NONE)
      continue;
    if (entries->n + HR_MAX_SLOT_MEETINGS > entries->capacity) {
      entries->capacity = 2 * entries->n + HR_MAX_SLOT_MEETINGS;
      entries->classes = g_renew(int, entries->classes, 2 * entries->capacity);
      entries->meetings = g_renew(HrMeeting, entries->meetings, 2 * entries->capacity);
    }
    for (int n = hr_term_meetings(term, c, places[c].start, entries->meetings + entries->n); n > 0;
         n--)
      entries->classes[entries->n++] = c;
  }
}

static inline int week_minute(const HrMeeting *meeting)
{
  return meeting->day * HR_DAY_MINUTES + meeting->start;
}

void hr_entries_sort(HrEntries *entries)
{
  for (int i = 1; i < entries->n; i++) {
    HrMeeting meeting = entries->meetings[i];
    int class_index = entries->classes[i];
    int at = i;

    for (; at > 0 && week_minute(&entries->meetings[at - 1]) > week_minute(&meeting); at--) {
      entries->meetings[at] = entries->meetings[at - 1];
      entries->classes[at] = entries->classes[at - 1];
    }
    entries->meetings[at] = meeting;
    entries->classes[at] = class_index;
  }
}

static gboolean joins_baskets(const HrCase *c)
{
  return c->term->n_baskets > 0 && c->person != HR_NONE &&
         c->term->people[c->person].role == HR_PERSON_GROUP &&
         !(c->rule->type->flags & (HR_RULE_READS_ROOM | HR_RULE_SEES_ALL | HR_RULE_PAIRS));
}

/* The case as it is in one kind of week, written to the spare half of the entries. */
static HrCase narrow_to_weeks(HrEntries *entries, const HrCase *all, HrWeeks weeks)
{
  int *classes = entries->classes + entries->capacity;
  HrMeeting *meetings = entries->meetings + entries->capacity;
  gboolean joins = joins_baskets(all);
  HrCase c = *all;
  int n = 0;

  for (int i = 0; i < all->n_classes; i++) {
    const HrMeeting *next = &all->meetings[i];

    if (!(next->weeks & weeks))
      continue;

    int basket = joins ? hr_term_class_basket(c.term, all->classes[i]) : HR_NONE;
    int last = basket != HR_NONE ? n - 1 : HR_NONE;

    while (last >= 0 && hr_term_class_basket(c.term, classes[last]) != basket)
      last--;
    if (last >= 0 && hr_meetings_overlap(&meetings[last], next)) {
      meetings[last].end = MAX(meetings[last].end, next->end);
      meetings[last].to = MAX(meetings[last].to, next->to);
    } else {
      classes[n] = all->classes[i];
      meetings[n++] = *next;
    }
  }
  c.classes = classes;
  c.meetings = meetings;
  c.n_classes = n;
  return c;
}

static inline void visit_weeks(HrEntries *entries, const HrCase *all, HrCaseFunc func,
                               gpointer user_data)
{
  HrWeeks kinds[HR_MAX_WEEKS];
  int n_kinds = hr_case_kinds_of_week(all, kinds);

  if (all->n_classes == 0 || (n_kinds == 1 && !all->term->weeks_numbered && !joins_baskets(all))) {
    func(all, kinds[0], user_data);
    return;
  }
  for (int k = 0; k < n_kinds; k++) {
    HrCase c = narrow_to_weeks(entries, all, kinds[k]);
    func(&c, kinds[k], user_data);
  }
}

static inline void visit(HrEntries *entries, const HrCase *subject, HrCaseFunc func,
                         gpointer user_data)
{
  HrCase c = *subject;

  c.classes = entries->classes;
  c.meetings = entries->meetings;
  c.n_classes = entries->n;
  if (c.rule->unit == HR_UNIT_WEEK && !(c.rule->type->flags & HR_RULE_ALL_WEEKS)) {
    visit_weeks(entries, &c, func, user_data);
  } else if (c.rule->unit == HR_UNIT_DAY || (c.rule->type->flags & HR_RULE_DAILY_SET)) {
    int to = 0;

    for (c.day = 0; c.day < c.term->n_days; c.day++) {
      int from = to;

      while (to < entries->n && entries->meetings[to].day == c.day)
        to++;
      c.n_classes = to - from;
      if (to > from) {
        c.classes = entries->classes + from;
        c.meetings = entries->meetings + from;
      }
      visit_weeks(entries, &c, func, user_data);
    }
  } else if (c.rule->unit != HR_UNIT_CLASS || entries->n > 0) {
    func(&c, hr_term_weeks(c.term), user_data);
  }
}

typedef struct {
  HrCase subject;
  HrEntries entries;
  GArray *covered; /* int */
  HrCaseFunc func;
  gpointer user_data;
} Walk;

static void visit_classes(Walk *walk, HrIndices classes)
{
  hr_entries_gather(&walk->entries, walk->subject.term, walk->subject.places, classes);
  if (hr_rule_goes_by_time(walk->subject.rule))
    hr_entries_sort(&walk->entries);
  visit(&walk->entries, &walk->subject, walk->func, walk->user_data);
}

static HrIndices select_covered(Walk *walk, HrIndices classes)
{
  g_array_set_size(walk->covered, 0);
  for (int i = 0; i < classes.n; i++)
    if (hr_indices_have(walk->subject.rule->covers, classes.at[i]))
      g_array_append_val(walk->covered, classes.at[i]);
  return hr_indices_of(walk->covered);
}

static void walk_people(Walk *walk)
{
  const HrRule *rule = walk->subject.rule;
  g_autoptr(GArray) list = hr_ints_new();

  for (int i = 0; i < rule->people.n; i++) {
    HrIndices classes =
        hr_person_classes(walk->subject.term, walk->subject.places, rule->people.at[i], list);

    walk->subject.person = rule->people.at[i];
    visit_classes(walk,
                  (rule->type->flags & HR_RULE_SEES_ALL) ? classes : select_covered(walk, classes));
  }
}

static void walk_series(Walk *walk)
{
  const HrTerm *term = walk->subject.term;
  HrIndices covers = walk->subject.rule->covers;
  g_autofree guint8 *seen = g_new0(guint8, term->n_series);

  for (int i = 0; i < covers.n; i++) {
    int series = term->classes[covers.at[i]].series;
    if (seen[series])
      continue;
    seen[series] = TRUE;
    walk->subject.series = series;
    visit_classes(walk, select_covered(walk, term->series[series].classes));
  }
}

static void walk_classes(Walk *walk)
{
  HrIndices covers = walk->subject.rule->covers;

  for (int i = 0; i < covers.n; i++)
    visit_classes(walk, (HrIndices){1, &covers.at[i]});
}

static void walk_set(Walk *walk)
{
  visit_classes(walk, walk->subject.rule->ordered);
}

void hr_rule_foreach_case(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                          HrCaseFunc func, gpointer user_data)
{
  static void (*const walks[])(Walk *) = {
      [HR_UNIT_CLASS] = walk_classes, [HR_UNIT_DAY] = walk_people, [HR_UNIT_WEEK] = walk_people,
      [HR_UNIT_SERIES] = walk_series, [HR_UNIT_SET] = walk_set,
  };
  g_autoptr(GArray) covered = hr_ints_new();
  Walk walk = {
      .subject = {term, rule, places, .person = HR_NONE, .day = HR_NONE, .series = HR_NONE},
      .covered = covered,
      .func = func,
      .user_data = user_data,
  };

  walks[rule->unit](&walk);
  hr_entries_clear(&walk.entries);
}

static inline void add_to_sum(const HrCase *c, HrWeeks weeks, gpointer user_data)
{
  gint64 amount = c->rule->type->amount(c);

  if (amount != 0)
    *(gint64 *)user_data += amount * hr_weeks_count(weeks);
}

gint64 hr_entries_sum(HrEntries *entries, const HrCase *subject)
{
  gint64 sum = 0;

  visit(entries, subject, add_to_sum, &sum);
  return sum;
}

gint64 hr_rule_sum(const HrTerm *term, const HrRule *rule, const HrPlace *places)
{
  gint64 sum = 0;

  hr_rule_foreach_case(term, rule, places, add_to_sum, &sum);
  return sum;
}
