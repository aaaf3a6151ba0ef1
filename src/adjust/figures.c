#include "adjust/figures.h"

#include "adjust/room-use.h"
#include "model/division.h"
#include "rules/cases.h"
#include "rules/family.h"
#include "rules/wishes.h"

#include <math.h>

/* One person's day in one kind of week, built up from its meetings in order of time. */
typedef struct {
  const HrTerm *term;
  const HrDay *day;
  int first; /* minutes; HR_NONE before the first meeting */
  int last;
  int in_class;
  int waiting;
  guint64 busy; /* periods */
} Day;

/* Time that several classes share, as those of a basket do, counts once. */
static void add_stretch(Day *day, int from, int to)
{
  if (day->first == HR_NONE)
    day->first = day->last = from;

  int gap = from - day->last - hr_term_blocked_minutes(day->term, day->day, day->last, from);
  day->waiting += gap > HR_PASSING_MINUTES ? gap : 0;
  day->in_class += MAX(0, to - MAX(from, day->last));
  day->last = MAX(day->last, to);
}

/* The breaks within a run of periods are no time in class. */
static void add_meeting(Day *day, const HrMeeting *meeting, gboolean in_slot)
{
  const HrPeriod *periods = day->term->periods + day->day->first;

  day->busy |= hr_meeting_mask(*meeting);
  if (in_slot)
    add_stretch(day, meeting->start, meeting->end);
  for (int p = meeting->from; !in_slot && p < meeting->to; p++)
    add_stretch(day, periods[p].start, periods[p].end);
}

static int count_free_periods(const Day *day)
{
  if (day->busy == 0)
    return 0;

  guint64 span =
      hr_mask_first(64 - __builtin_clzll(day->busy)) & ~hr_mask_first(hr_mask_lowest(day->busy));
  return __builtin_popcountll(span & ~day->busy & ~day->day->blocked);
}

/* Adds minutes, periods and days, once for each of the weeks. */
static void add_weeks(const HrTimetable *timetable, const HrEntries *entries, HrWeeks weeks,
                      HrPersonFigures *sums)
{
  const HrTerm *term = timetable->term;
  int n_weeks = hr_weeks_count(weeks);

  for (int i = 0; i < entries->n;) {
    int d = entries->meetings[i].day;
    Day day = {term, &term->days[d], HR_NONE};

    for (; i < entries->n && entries->meetings[i].day == d; i++)
      if (entries->meetings[i].weeks & weeks)
        add_meeting(&day, &entries->meetings[i],
                    hr_term_slot_at(term, timetable->places[entries->classes[i]].start) != NULL);
    if (day.first == HR_NONE)
      continue;
    sums->days += n_weeks;
    sums->class_hours += n_weeks * day.in_class;
    sums->present_hours += n_weeks * (day.last - day.first);
    sums->waiting +=
        n_weeks * (hr_figures_count_hours(term) ? day.waiting : count_free_periods(&day));
  }
}

static gboolean is_unwanted(const HrTimetable *timetable, const HrWishes *wishes, int c)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int start = timetable->places[c].start;

  if (start == HR_NONE)
    return FALSE;
  for (int i = hr_term_meetings(timetable->term, c, start, meetings); i-- > 0;)
    if (hr_wishes_bar(timetable->term, wishes, &meetings[i]))
      return TRUE;
  return hr_wishes_are_unmet(wishes, timetable, c);
}

static HrPersonFigures measure_person(const HrTimetable *timetable, int p, HrEntries *entries)
{
  const HrTerm *term = timetable->term;
  HrPersonFigures figures = {0};
  HrWeeks kinds[HR_MAX_WEEKS];
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices classes = hr_person_classes(term, timetable->places, p, list);

  hr_entries_gather(entries, term, timetable->places, classes);
  hr_entries_sort(entries);

  HrCase week = {
      term, NULL, timetable->places, entries->classes, entries->n, .meetings = entries->meetings};
  for (int k = hr_case_kinds_of_week(&week, kinds); k-- > 0;)
    add_weeks(timetable, entries, kinds[k], &figures);
  figures.days /= term->n_weeks;
  figures.class_hours /= 60 * term->n_weeks;
  figures.present_hours /= 60 * term->n_weeks;
  figures.waiting /= (hr_figures_count_hours(term) ? 60 : 1) * term->n_weeks;
  for (int i = 0; i < classes.n; i++)
    figures.unmet += is_unwanted(timetable, &term->people[p].wishes, classes.at[i]);
  return figures;
}

static HrPersonFigures average(const HrPersonFigures *people, int from, int to)
{
  HrPersonFigures sum = {0};
  int n = 0;

  for (const HrPersonFigures *person = people + from; person < people + to; person++) {
    n += person->days > 0;
    sum.class_hours += person->class_hours;
    sum.present_hours += person->present_hours;
    sum.waiting += person->waiting;
    sum.days += person->days;
    sum.unmet += person->unmet;
  }
  n = MAX(n, 1);
  return (HrPersonFigures){sum.class_hours / n, sum.present_hours / n, sum.waiting / n,
                           sum.days / n, sum.unmet};
}

HrFigures *hr_figures_new(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  HrFigures *figures = g_new0(HrFigures, 1);
  g_auto(HrEntries) entries = {0};

  figures->people = g_new0(HrPersonFigures, term->n_people + 1);
  figures->rooms = g_new0(HrRoomFigures, term->n_rooms + 1);
  for (int p = 0; p < term->n_people; p++) {
    figures->people[p] = measure_person(timetable, p, &entries);
    figures->n_unmet_teachers += p < term->n_teachers && figures->people[p].unmet > 0;
  }
  figures->teachers = average(figures->people, 0, term->n_teachers);
  figures->groups = average(figures->people, term->n_teachers, term->n_people);
  figures->room_use = hr_room_use_measure(timetable, figures->rooms);
  return figures;
}

void hr_figures_free(HrFigures *figures)
{
  g_free(figures->people);
  g_free(figures->rooms);
  g_free(figures);
}

static int compare_lots(gconstpointer a, gconstpointer b, gpointer user_data)
{
  const HrPersonFigures *one = (const HrPersonFigures *)user_data + *(const int *)a;
  const HrPersonFigures *other = (const HrPersonFigures *)user_data + *(const int *)b;
  double idle = other->present_hours - other->class_hours - one->present_hours + one->class_hours;

  if (one->unmet != other->unmet)
    return other->unmet - one->unmet;
  if (one->waiting != other->waiting)
    return other->waiting > one->waiting ? 1 : -1;
  return (int)lround(idle * 120);
}

GArray *hr_figures_worst_off(const HrFigures *figures, const HrTerm *term, gboolean teachers)
{
  GArray *people = hr_ints_new();

  for (int p = 0; p < term->n_people; p++)
    if ((p < term->n_teachers) == (teachers != FALSE) && figures->people[p].days > 0)
      g_array_append_val(people, p);
  g_array_sort_with_data(people, compare_lots, figures->people);
  return people;
}
