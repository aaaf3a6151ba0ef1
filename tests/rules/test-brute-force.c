/* The plain scorer against one that knows nothing of meetings, masks or kinds of week. It writes
 * out every minute of every week of a random timetable, from the cells of the sheets, and counts.
 */
#include "../model/fixture.h"
#include "../support/random-term.h"
#include "../support/terms.h"

#include "base/text.h"
#include "rules/cases.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#define WEEKS 7
#define DAYS 4
#define MINUTES (24 * 60)

/* When something is under way. */
typedef struct {
  guint8 at[WEEKS][DAYS][MINUTES];
} Diary;

typedef struct {
  const HrTerm *term;
  const HrTimetable *timetable;
  Diary *classes;
} Expansion;

static gboolean has_week(const char *cell, int week)
{
  g_auto(GStrv) items = g_strsplit(cell, ";", -1);

  if (*cell == '\0' || g_str_equal(cell, "every"))
    return TRUE;
  if (g_str_equal(cell, "odd") || g_str_equal(cell, "even"))
    return (week % 2 == 0) == g_str_equal(cell, "odd");
  for (int i = 0; items[i] != NULL; i++) {
    char *end = NULL;
    gint64 first = g_ascii_strtoll(items[i], &end, 10);
    gint64 last = *end == '-' ? g_ascii_strtoll(end + 1, NULL, 10) : first;

    if (first <= week + 1 && week + 1 <= last)
      return TRUE;
  }
  return FALSE;
}

/* The row has Day, From and To in three columns that follow each other. */
static void enter(const HrTerm *term, Diary *diary, const HrRow *row, int column, const char *weeks,
                  HrWeeks own)
{
  g_auto(GStrv) days = hr_list_split(row->cells[column]);
  gint64 from = hr_row_value(row, column + 1, 0);
  gint64 to = hr_row_value(row, column + 2, MINUTES);

  for (int i = 0; days[i] != NULL; i++)
    for (int week = 0; week < term->n_weeks; week++)
      if (has_week(weeks, week) && (own >> week & 1))
        memset(&diary->at[week][hr_term_find_day(term, days[i])][from], 1, to - from);
}

static void expand_class(const HrTerm *term, int c, int start, Diary *diary)
{
  const HrClass *class = &term->classes[c];

  if (start >= term->n_periods) {
    for (int i = 0; i < hr_data_count(term->data, HR_SHEET_SLOTS); i++) {
      const HrRow *row = hr_data_row(term->data, HR_SHEET_SLOTS, i);

      if (g_str_equal(row->cells[HR_SLOTS_SLOT], term->slots[start - term->n_periods].name))
        enter(term, diary, row, HR_SLOTS_DAY, row->cells[HR_SLOTS_WEEKS], class->weeks);
    }
  } else if (start != HR_NONE) {
    const HrPeriod *first = &term->periods[start];
    int n = MIN(class->length, term->days[first->day].n_periods - first->index);
    g_autoptr(HrRow) row =
        hr_row_with(first->row, HR_WEEK_END, first[n - 1].row->cells[HR_WEEK_END]);

    enter(term, diary, row, HR_WEEK_DAY, "", class->weeks);
  }
}

static gboolean meet(const Diary *a, const Diary *b)
{
  const guint8 *one = (const guint8 *)a, *other = (const guint8 *)b;
  guint8 both = 0;

  for (gsize i = 0; i < sizeof *a; i++)
    both |= one[i] & other[i];
  return both != 0;
}

static gboolean in_one_basket(const HrTerm *term, int a, int b)
{
  int one = term->classes[a].course, other = term->classes[b].course;

  return one != other && one != HR_NONE && other != HR_NONE &&
         *term->courses[one].row->cells[HR_COURSES_BASKET] != '\0' &&
         g_str_equal(term->courses[one].row->cells[HR_COURSES_BASKET],
                     term->courses[other].row->cells[HR_COURSES_BASKET]);
}

static gboolean attends_one_of(const HrTerm *term, int person, int a, int b)
{
  return term->people[person].role == HR_PERSON_GROUP && in_one_basket(term, a, b);
}

static gint64 found_by_scorer(const HrScore *score, const char *name)
{
  gint64 amount = 0;

  for (guint i = 0; i < score->violations->len; i++)
    if (g_str_equal(((const HrViolation *)score->violations->pdata[i])->name, name))
      amount += ((const HrViolation *)score->violations->pdata[i])->amount;
  return amount / HR_ONE;
}

static void compare_clashes(const Expansion *x, const HrScore *score)
{
  const HrTerm *term = x->term;
  int teachers = 0, groups = 0, rooms = 0;

  for (int a = 0; a < term->n_classes; a++) {
    HrBooking one = hr_timetable_booking(x->timetable, a);

    for (int b = 0; b < a; b++) {
      HrBooking other = hr_timetable_booking(x->timetable, b);

      if (!meet(&x->classes[a], &x->classes[b]))
        continue;
      for (int p = 0; p < term->n_people; p++)
        if (hr_indices_have(term->people[p].classes, a) &&
            hr_indices_have(term->people[p].classes, b) && !attends_one_of(term, p, a, b))
          ++*(p < term->n_teachers ? &teachers : &groups);
      for (int r = 0; r < term->n_rooms; r++)
        rooms += hr_booking_has_room(&one, r) && hr_booking_has_room(&other, r);
    }
  }
  g_assert_cmpint(found_by_scorer(score, "teacher clash"), ==, teachers);
  g_assert_cmpint(found_by_scorer(score, "group clash"), ==, groups);
  g_assert_cmpint(found_by_scorer(score, "room clash"), ==, rooms);
}

/* The owner's name is in the first column of the sheet. */
static Diary *absences(const HrTerm *term, HrSheet sheet, const char *owner)
{
  Diary *diary = g_new0(Diary, 1);
  int day = hr_sheet_find_column(sheet, "Day");

  for (int i = 0; i < hr_data_count(term->data, sheet); i++) {
    const HrRow *row = hr_data_row(term->data, sheet, i);

    if (g_str_equal(row->cells[0], owner) && g_str_equal(row->cells[day + 3], "unavailable"))
      enter(term, diary, row, day, row->cells[day + 4], HR_WEEKS_EVERY);
  }
  return diary;
}

static void compare_bars(const Expansion *x, const HrScore *score)
{
  const HrTerm *term = x->term;
  g_autofree Diary *lunch = g_new0(Diary, 1);
  int teachers = 0, rooms = 0, blocked = 0;

  for (int t = 0; t < term->n_teachers; t++) {
    g_autofree Diary *away = absences(term, HR_SHEET_PREFERENCES, term->people[t].name);

    for (int i = 0; i < term->people[t].classes.n; i++)
      teachers += meet(away, &x->classes[term->people[t].classes.at[i]]);
  }
  for (int r = 0; r < term->n_rooms; r++) {
    g_autofree Diary *away = absences(term, HR_SHEET_AVAILABILITY, term->rooms[r].name);

    for (int c = 0; c < term->n_classes; c++) {
      HrBooking booking = hr_timetable_booking(x->timetable, c);

      rooms += hr_booking_has_room(&booking, r) && meet(away, &x->classes[c]);
    }
  }
  for (int p = 0; p < term->n_periods; p++)
    if (*term->periods[p].blocked != '\0')
      enter(term, lunch, term->periods[p].row, HR_WEEK_DAY, "", HR_WEEKS_EVERY);
  for (int c = 0; c < term->n_classes; c++)
    blocked += meet(lunch, &x->classes[c]);
  g_assert_cmpint(found_by_scorer(score, "teacher unavailable"), ==, teachers);
  g_assert_cmpint(found_by_scorer(score, "room unavailable"), ==, rooms);
  g_assert_cmpint(found_by_scorer(score, "blocked period"), ==, blocked);
}

/* One person's day in one week: how many of the covered classes are under way in each minute. */
typedef struct {
  const HrTerm *term;
  const HrRule *rule;
  int day;
  int load[MINUTES];
  int first, last; /* busy minutes, or HR_NONE */
} Day;

static gint64 hours(int minutes)
{
  return MAX(minutes, 0) * HR_ONE / 60;
}

static gint64 day_present(const Day *day)
{
  return day->first != HR_NONE ? HR_ONE : 0;
}

static gint64 day_stay(const Day *day)
{
  return day->first != HR_NONE ? hours(day->last + 1 - day->first) : 0;
}

static gint64 day_too_long(const Day *day)
{
  return MAX(day_stay(day) - hours(day->rule->limit), 0);
}

static gint64 day_too_full(const Day *day)
{
  int minutes = 0;

  for (int m = 0; m < MINUTES; m++)
    minutes += day->load[m];
  return hours(minutes - day->rule->limit);
}

static gint64 day_without_break(const Day *day)
{
  gint64 amount = 0;

  for (int m = day->first, start = m, end = m; m != HR_NONE && m <= day->last + day->rule->length;
       m++) {
    if (day->load[m] > 0 && start == HR_NONE)
      start = m;
    if (day->load[m] > 0)
      end = m + 1;
    if (start != HR_NONE && m + 1 - end >= day->rule->length) {
      amount += hours(end - start - day->rule->limit);
      start = HR_NONE;
    }
  }
  return amount;
}

static gint64 day_waiting(const Day *day)
{
  gint64 amount = 0;

  for (int m = day->first, idle = 0; m != HR_NONE && m <= day->last; m++) {
    gboolean blocked = FALSE;

    for (const HrPeriod *p = day->term->periods; p < day->term->periods + day->term->n_periods; p++)
      blocked |= p->day == day->day && p->start <= m && m < p->end && *p->blocked != '\0';
    amount += day->load[m] > 0 && idle > 20 ? hours(idle) : 0;
    idle = day->load[m] > 0 ? 0 : idle + !blocked;
  }
  return amount;
}

static gint64 day_avoided(const Day *day)
{
  const HrDay *info = &day->term->days[day->day];
  gint64 amount = 0;

  for (int p = 0; p < info->n_periods; p++) {
    const HrPeriod *period = &day->term->periods[info->first + p];
    int load = 0;

    for (int m = period->start; m < period->end; m++)
      load += day->load[m];
    amount += load > 0 && (day->rule->times[day->day] >> p & 1) ? HR_ONE : 0;
  }
  return amount;
}

typedef struct Counter Counter;
struct Counter {
  const char *rule;
  gint64 (*count)(const Expansion *x, const HrRule *rule, const Counter *counter);
  gint64 (*of_day)(const Day *day);
};

/* Where a basket's courses run at once, a group is in one of them. */
static Day fill_day(const Expansion *x, const HrRule *rule, int person, int week, int d)
{
  HrIndices classes = x->term->people[person].classes;
  Day day = {x->term, rule, d, .first = HR_NONE, .last = HR_NONE};
  guint8 in_basket[MINUTES] = {0};

  for (int i = 0; i < classes.n; i++) {
    int course = x->term->classes[classes.at[i]].course;
    gboolean shares = x->term->people[person].role == HR_PERSON_GROUP && course != HR_NONE &&
                      *x->term->courses[course].row->cells[HR_COURSES_BASKET] != '\0';

    for (int m = 0; m < MINUTES && hr_indices_have(rule->covers, classes.at[i]); m++) {
      if (!x->classes[classes.at[i]].at[week][d][m] || (shares && in_basket[m]++ > 0))
        continue;
      day.load[m]++;
      day.first = day.first == HR_NONE ? m : MIN(day.first, m);
      day.last = MAX(day.last, m);
    }
  }
  return day;
}

static gint64 mean(const HrTerm *term, gint64 sum)
{
  return (2 * sum + term->n_weeks) / (2 * term->n_weeks);
}

static gint64 count_days(const Expansion *x, const HrRule *rule, const Counter *counter)
{
  gint64 sum = 0;

  for (int i = 0; i < rule->people.n; i++) {
    for (int week = 0; week < x->term->n_weeks; week++) {
      gint64 amount = 0;

      for (int d = 0; d < DAYS; d++) {
        Day day = fill_day(x, rule, rule->people.at[i], week, d);

        amount += counter->of_day(&day);
      }
      sum += g_str_equal(counter->rule, "max days per week") ? MAX(amount - rule->limit * HR_ONE, 0)
                                                             : amount;
    }
  }
  return mean(x->term, sum);
}

/* The way between the farthest rooms of two classes, by the rows of the travel sheet. */
static int way(const Expansion *x, int a, int b)
{
  HrBooking from = hr_timetable_booking(x->timetable, a);
  HrBooking to = hr_timetable_booking(x->timetable, b);
  int longest = 0;

  for (int i = 0; i < from.n_rooms * to.n_rooms && !hr_bookings_same_rooms(&from, &to); i++) {
    const char *const *one = x->term->rooms[from.rooms[i / to.n_rooms]].row->cells;
    const char *const *other = x->term->rooms[to.rooms[i % to.n_rooms]].row->cells;
    int minutes = 0;

    /* A row for the rooms themselves comes before one for their campuses. */
    for (int column = HR_ROOMS_CAMPUS; column >= 0; column -= HR_ROOMS_CAMPUS) {
      for (int k = 0; k < hr_data_count(x->term->data, HR_SHEET_TRAVEL); k++) {
        const HrRow *row = hr_data_row(x->term->data, HR_SHEET_TRAVEL, k);

        for (int side = 0; side < 2; side++)
          if (g_str_equal(row->cells[side], one[column]) &&
              g_str_equal(row->cells[1 - side], other[column]))
            minutes = (int)hr_row_value(row, HR_TRAVEL_MINUTES, 0);
      }
    }
    longest = MAX(longest, minutes);
  }
  return longest;
}

/* Whether in that week a meeting of b starts less than so many minutes after one of a ends. */
static gboolean follows_within(const Expansion *x, int a, int b, int week, int minutes)
{
  for (int d = 0; d < DAYS; d++) {
    const guint8 *one = x->classes[a].at[week][d], *other = x->classes[b].at[week][d];

    for (int end = 1; end < MINUTES; end++)
      for (int start = end; one[end - 1] && !one[end] && start < MIN(end + minutes, MINUTES);
           start++)
        if (other[start] && !other[start - 1])
          return TRUE;
  }
  return FALSE;
}

static gint64 count_close_pairs(const Expansion *x, const HrRule *rule, const Counter *counter)
{
  gint64 sum = 0;

  for (int i = 0; i < rule->covers.n; i++) {
    for (int k = 0; k < i; k++) {
      int a = rule->covers.at[i], b = rule->covers.at[k];
      int minutes = g_str_equal(counter->rule, "time to travel") ? way(x, a, b) : rule->limit;
      int n_people = 0;

      for (const int *p = rule->people.at; p < rule->people.at + rule->people.n; p++)
        n_people += hr_indices_have(x->term->people[*p].classes, a) &&
                    hr_indices_have(x->term->people[*p].classes, b) &&
                    !attends_one_of(x->term, *p, a, b);
      for (int week = 0; week < x->term->n_weeks && n_people > 0; week++)
        if (follows_within(x, a, b, week, minutes) || follows_within(x, b, a, week, minutes))
          sum += n_people * HR_ONE;
    }
  }
  return mean(x->term, sum);
}

static gint64 count_overlaps(const Expansion *x, const HrRule *rule, const Counter *counter)
{
  gint64 amount = 0;

  for (int i = 0; i < rule->covers.n; i++)
    for (int k = 0; k < i; k++)
      amount += meet(&x->classes[rule->covers.at[i]], &x->classes[rule->covers.at[k]]) * HR_ONE;
  return amount;
}

static const Counter counters[] = {
    {"days present", count_days, day_present},
    {"max days per week", count_days, day_present},
    {"hours from first to last class", count_days, day_stay},
    {"max minutes from first to last class", count_days, day_too_long},
    {"max minutes per day", count_days, day_too_full},
    {"max minutes without a break", count_days, day_without_break},
    {"hours free between classes", count_days, day_waiting},
    {"avoided times", count_days, day_avoided},
    {"min minutes between classes", count_close_pairs},
    {"time to travel", count_close_pairs},
    {"not at once", count_overlaps},
};

static void test_random_timetables(void)
{
  gboolean seen[G_N_ELEMENTS(counters)] = {FALSE};

  for (int seed = 0; seed < (g_test_slow() ? 500 : 20); seed++) {
    HrRandom random = hr_random_new(seed, 0);
    g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);

    hr_test_add_clock_features(data, &random);
    for (gsize i = 0; i < G_N_ELEMENTS(counters); i++)
      hr_test_add_random_rule(data, hr_catalogue_find(counters[i].rule), "count", &random);

    g_autoptr(HrTerm) term = hr_test_resolve(data);
    g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
    g_autofree Diary *diaries = g_new0(Diary, term->n_classes);
    Expansion x = {term, timetable, diaries};

    g_assert_true(term->n_weeks <= WEEKS && term->n_days == DAYS);
    for (int c = 0; c < term->n_classes; c++) {
      HrBooking booking = hr_test_random_booking(term, c, &random);

      hr_booking_put(term, timetable->places, c, &booking);
      expand_class(term, c, booking.start, &diaries[c]);
    }

    g_autoptr(HrScore) score = hr_score_new(timetable);
    compare_clashes(&x, score);
    compare_bars(&x, score);
    for (gsize i = 0; i < G_N_ELEMENTS(counters); i++) {
      g_test_message("seed %d, %s", seed, counters[i].rule);
      g_assert_cmpint(score->amounts[i], ==, counters[i].count(&x, &term->rules[i], &counters[i]));
      seen[i] |= score->amounts[i] > 0;
    }
  }
  for (gsize i = 0; i < G_N_ELEMENTS(counters); i++)
    g_assert_true(seen[i]);
}

/* A group that takes either X or Y is in class from 09:00 to 11:30, and in one at a time. */
static void test_basket_of_chained_meetings(void)
{
  g_autoptr(HrTerm) term = term_from(
      "slots: Twice,,Mon,09:00,10:00 | Twice,,Mon,10:30,11:30 | Once,,Mon,09:30,11:00\n"
      "sections: A,First\ncourses: X,,First,,,,Options | Y,,First,,,,Options\n"
      "parts: X,,,,,,none,,,,Twice | Y,,,,,,none,,,,Once\nrules: max minutes per day,groups,,90,must");
  HrPlace places[] = {{0, HR_NONE}, {1, HR_NONE}};

  g_assert_cmpint(hr_rule_amount(term, &term->rules[0], places), ==, HR_ONE);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/score/equals-a-count-of-every-minute", test_random_timetables);
  g_test_add_func("/score/chained-meetings-of-a-basket-are-one", test_basket_of_chained_meetings);
  return g_test_run();
}
