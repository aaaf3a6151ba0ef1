#include "adjust/room-use.h"

/* A stretch of a day in which classes can be held. Stretches do not overlap. */
typedef struct {
  HrMeeting when;
  double amount; /* in periods or hours */
} Stretch;

static double share_of(const HrTerm *term, HrWeeks weeks)
{
  return (double)hr_weeks_count(weeks & hr_term_weeks(term)) / term->n_weeks;
}

static void list_open_periods(const HrTerm *term, GArray *stretches)
{
  for (const HrPeriod *period = term->periods; period < term->periods + term->n_periods; period++) {
    Stretch stretch = {{period->day, period->start, period->end, .weeks = HR_WEEKS_EVERY}, 1};

    if (*period->blocked == '\0')
      g_array_append_val(stretches, stretch);
  }
}

/* The minutes of a day that some slot or period has, and that are not blocked. */
static void list_open_minutes(const HrTerm *term, int day, GArray *stretches)
{
  HrWeeks weeks[HR_DAY_MINUTES] = {0};

  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++)
    for (const HrMeeting *one = slot->meetings; one < slot->meetings + slot->n_meetings; one++)
      for (int minute = one->start; one->day == day && minute < one->end; minute++)
        weeks[minute] |= one->weeks;
  for (int p = 0; p < term->days[day].n_periods; p++) {
    const HrPeriod *period = &term->periods[term->days[day].first + p];

    for (int minute = period->start; minute < period->end; minute++)
      weeks[minute] = *period->blocked == '\0' ? HR_WEEKS_EVERY : 0;
  }
  for (int minute = 0; minute < HR_DAY_MINUTES; minute++) {
    Stretch stretch = {{day, minute, minute + 1, .weeks = weeks[minute]}, 1.0 / 60};

    if (weeks[minute] != 0)
      g_array_append_val(stretches, stretch);
  }
}

static double measure_open(const HrTerm *term, const GArray *stretches, HrWindows closures)
{
  double open = 0;

  for (guint i = 0; i < stretches->len; i++) {
    const Stretch *stretch = &g_array_index(stretches, Stretch, i);
    HrWeeks weeks = stretch->when.weeks;

    for (const HrWindow *closure = closures.at; closure < closures.at + closures.n; closure++)
      if (closure->day == stretch->when.day && closure->from < stretch->when.end &&
          stretch->when.start < closure->to)
        weeks &= ~closure->weeks;
    open += stretch->amount * share_of(term, weeks);
  }
  return open;
}

static double measure_meeting(const HrTerm *term, int start, const HrMeeting *meeting)
{
  if (!hr_figures_count_hours(term))
    return meeting->to - meeting->from;
  return hr_term_minutes_in_class(term, start, meeting) / 60.0;
}

/* A class fills each of its rooms alike. */
static void add_class(const HrTimetable *timetable, int c, HrRoomFigures *rooms)
{
  const HrTerm *term = timetable->term;
  HrBooking booking = hr_timetable_booking(timetable, c);
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = booking.start != HR_NONE ? hr_term_meetings(term, c, booking.start, meetings) : 0;
  double used = 0;
  int seats = 0;

  for (int i = 0; i < n; i++)
    used += measure_meeting(term, booking.start, &meetings[i]) * share_of(term, meetings[i].weeks);
  for (int i = 0; i < booking.n_rooms; i++)
    seats += MAX(term->rooms[booking.rooms[i]].seats, 0);
  for (int i = 0; i < booking.n_rooms; i++) {
    rooms[booking.rooms[i]].used += used;
    if (term->rooms[booking.rooms[i]].seats > 0)
      rooms[booking.rooms[i]].fill += used * term->classes[c].size / seats;
  }
}

double hr_room_use_measure(const HrTimetable *timetable, HrRoomFigures *rooms)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(Stretch));
  double used = 0;
  double open = 0;

  if (!hr_figures_count_hours(term))
    list_open_periods(term, stretches);
  for (int day = 0; hr_figures_count_hours(term) && day < term->n_days; day++)
    list_open_minutes(term, day, stretches);
  for (int c = 0; c < term->n_classes; c++)
    add_class(timetable, c, rooms);

  double all = measure_open(term, stretches, (HrWindows){0});
  for (int r = 0; r < term->n_rooms; r++) {
    HrWindows closures = term->rooms[r].wishes.windows[HR_LEVEL_UNAVAILABLE];

    rooms[r].open = closures.n > 0 ? measure_open(term, stretches, closures) : all;
    if (rooms[r].used > 0)
      rooms[r].fill /= rooms[r].used;
    used += rooms[r].used;
    open += rooms[r].open;
  }
  return open > 0 ? used / open : 0;
}
