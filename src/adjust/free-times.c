#include "adjust/free-times.h"

#include "model/division.h"

static void clear_free_time(gpointer time)
{
  g_array_unref(((HrFreeTime *)time)->rooms);
}

static int compare_meetings(gconstpointer a, gconstpointer b)
{
  const HrMeeting *x = a;
  const HrMeeting *y = b;

  if (x->day != y->day)
    return x->day - y->day;
  return x->start != y->start ? x->start - y->start : x->end - y->end;
}

/* HrMeeting, in order. Those of slots may repeat. */
static GArray *list_times(const HrTerm *term, int length)
{
  GArray *times = g_array_new(FALSE, FALSE, sizeof(HrMeeting));

  for (const HrPeriod *first = term->periods; first < term->periods + term->n_periods; first++) {
    const HrDay *day = &term->days[first->day];

    if (first->index + length > day->n_periods)
      continue;

    HrMeeting time = {first->day,   first->start,          first[length - 1].end,
                      first->index, first->index + length, hr_term_weeks(term)};
    if ((day->blocked & hr_meeting_mask(time)) == 0)
      g_array_append_val(times, time);
  }
  for (int s = 0; term->n_periods == 0 && s < term->n_slots; s++) {
    for (int m = 0; m < term->slots[s].n_meetings; m++) {
      HrMeeting time = term->slots[s].meetings[m];

      time.weeks = hr_term_weeks(term);
      g_array_append_val(times, time);
    }
  }
  g_array_sort(times, compare_meetings);
  return times;
}

static gboolean is_under_way(const HrTimetable *timetable, int c, const HrMeeting *time)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int start = timetable->places[c].start;
  int n = start != HR_NONE ? hr_term_meetings(timetable->term, c, start, meetings) : 0;

  for (int m = 0; m < n; m++)
    if (hr_meetings_overlap(&meetings[m], time))
      return TRUE;
  return FALSE;
}

static gboolean is_free(const HrTimetable *timetable, int person, const HrMeeting *time)
{
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices classes = hr_person_classes(timetable->term, timetable->places, person, list);

  for (int i = 0; i < classes.n; i++)
    if (is_under_way(timetable, classes.at[i], time))
      return FALSE;
  return !hr_wishes_bar(timetable->term, &timetable->term->people[person].wishes, time);
}

static int compare_seats(gconstpointer a, gconstpointer b, gpointer rooms)
{
  return ((const HrRoom *)rooms)[*(const int *)a].seats -
         ((const HrRoom *)rooms)[*(const int *)b].seats;
}

static GArray *list_free_rooms(const HrTimetable *timetable, const HrMeeting *time, int seats)
{
  const HrTerm *term = timetable->term;
  g_autofree guint8 *taken = g_new0(guint8, term->n_rooms + 1);
  GArray *rooms = hr_ints_new();

  for (int c = 0; c < term->n_classes; c++) {
    HrBooking booking =
        is_under_way(timetable, c, time) ? hr_timetable_booking(timetable, c) : HR_NO_BOOKING;

    for (int i = 0; i < booking.n_rooms; i++)
      taken[booking.rooms[i]] = TRUE;
  }
  for (int r = 0; r < term->n_rooms; r++)
    if (!taken[r] && (term->rooms[r].seats == HR_NONE || term->rooms[r].seats >= seats) &&
        !hr_wishes_bar(term, &term->rooms[r].wishes, time))
      g_array_append_val(rooms, r);
  g_array_sort_with_data(rooms, compare_seats, (gpointer)term->rooms);
  return rooms;
}

GArray *hr_find_free_times(const HrTimetable *timetable, const HrFreeQuery *query)
{
  g_autoptr(GArray) times = list_times(timetable->term, MAX(query->length, 1));
  GArray *found = g_array_new(FALSE, FALSE, sizeof(HrFreeTime));

  g_array_set_clear_func(found, clear_free_time);
  for (guint t = 0; t < times->len; t++) {
    const HrMeeting *time = &g_array_index(times, HrMeeting, t);
    gboolean wanted = t == 0 || compare_meetings(time - 1, time) != 0;

    for (int i = 0; wanted && i < query->people.n; i++)
      wanted = is_free(timetable, query->people.at[i], time);
    if (wanted)
      g_array_append_vals(found,
                          &(HrFreeTime){*time, list_free_rooms(timetable, time, query->seats)}, 1);
  }
  return found;
}
