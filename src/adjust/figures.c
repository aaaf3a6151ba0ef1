#include "adjust/figures.h"

#include <math.h>

static gboolean is_unmet(const HrWishes *wishes, int day, guint64 periods)
{
  return (periods & (wishes->avoid[day] | wishes->unavailable[day])) != 0 ||
         (wishes->has_preferred && (periods & ~wishes->preferred[day]) != 0);
}

/* One day of one of the two weeks. */
static void add_day(const HrTerm *term, const HrDay *day, guint64 busy, HrPersonFigures *figures)
{
  const HrPeriod *periods = &term->periods[day->first];
  int first = __builtin_ctzll(busy);
  int last = 63 - __builtin_clzll(busy);

  figures->days += 0.5;
  figures->present_hours += (periods[last].end - periods[first].start) / 120.0;
  for (int i = first; i <= last; i++) {
    if (busy >> i & 1)
      figures->class_hours += (periods[i].end - periods[i].start) / 120.0;
    else if (!(day->blocked >> i & 1))
      figures->free_periods += 0.5;
  }
}

static HrPersonFigures measure_person(const HrTimetable *timetable, const HrPerson *person)
{
  const HrTerm *term = timetable->term;
  guint64 busy[2][HR_MAX_DAYS] = {{0}};
  HrPersonFigures figures = {0};

  for (int i = 0; i < person->classes.n; i++) {
    int c = person->classes.at[i];
    int start = timetable->places[c].start;

    if (start == HR_NONE)
      continue;

    int day = term->periods[start].day;
    guint64 periods = hr_term_class_mask(term, c, start);
    figures.unmet += is_unmet(&person->wishes, day, periods);
    for (int week = 0; week < 2; week++)
      if (term->classes[c].weeks & (1U << week))
        busy[week][day] |= periods;
  }
  for (int week = 0; week < 2; week++)
    for (int d = 0; d < term->n_days; d++)
      if (busy[week][d] != 0)
        add_day(term, &term->days[d], busy[week][d], &figures);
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
    sum.free_periods += person->free_periods;
    sum.days += person->days;
    sum.unmet += person->unmet;
  }
  n = MAX(n, 1);
  return (HrPersonFigures){sum.class_hours / n, sum.present_hours / n, sum.free_periods / n,
                           sum.days / n, sum.unmet};
}

static void measure_rooms(const HrTimetable *timetable, HrFigures *figures)
{
  const HrTerm *term = timetable->term;
  double used = 0;
  int open = 0;

  for (int c = 0; c < term->n_classes; c++) {
    const HrClass *class = &term->classes[c];
    HrPlace place = timetable->places[c];

    if (place.start == HR_NONE || place.room == HR_NONE)
      continue;

    double periods = __builtin_popcountll(hr_term_class_mask(term, c, place.start)) *
                     (class->weeks == HR_WEEKS_EVERY ? 1 : 0.5);
    figures->rooms[place.room].used += periods;
    if (term->rooms[place.room].seats > 0)
      figures->rooms[place.room].fill += periods * class->size / term->rooms[place.room].seats;
  }
  for (int r = 0; r < term->n_rooms; r++) {
    HrRoomFigures *room = &figures->rooms[r];

    for (int d = 0; d < term->n_days; d++)
      room->open +=
          __builtin_popcountll(hr_mask_first(term->days[d].n_periods) & ~term->days[d].blocked &
                               ~term->rooms[r].wishes.unavailable[d]);
    if (room->used > 0)
      room->fill /= room->used;
    used += room->used;
    open += room->open;
  }
  figures->room_use = open > 0 ? used / open : 0;
}

HrFigures *hr_figures_new(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  HrFigures *figures = g_new0(HrFigures, 1);

  figures->people = g_new0(HrPersonFigures, term->n_people + 1);
  figures->rooms = g_new0(HrRoomFigures, term->n_rooms + 1);
  for (int p = 0; p < term->n_people; p++) {
    figures->people[p] = measure_person(timetable, &term->people[p]);
    figures->n_unmet_teachers += p < term->n_teachers && figures->people[p].unmet > 0;
  }
  figures->teachers = average(figures->people, 0, term->n_teachers);
  figures->groups = average(figures->people, term->n_teachers, term->n_people);
  measure_rooms(timetable, figures);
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
  if (one->free_periods != other->free_periods)
    return other->free_periods > one->free_periods ? 1 : -1;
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
