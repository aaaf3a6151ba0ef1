/* The periods of the week. */
#include "model/resolve/resolver.h"

static int compare_periods(gconstpointer a, gconstpointer b)
{
  const HrPeriod *one = a;
  const HrPeriod *other = b;

  return one->day != other->day ? one->day - other->day : one->start - other->start;
}

/* In a list that runs 11:00, 12:00, 1:00, sorting would put the afternoon before the morning. */
static void check_afternoon(HrResolver *resolver, const HrPeriod *before, const HrPeriod *period)
{
  if (period->row->origin != NULL && before->day == period->day && period->start < HR_DAWN &&
      before->start >= HR_DAWN)
    hr_resolver_error(resolver, period->row, HR_WEEK_START,
                      _("“%s” would be at night. Write afternoon times like 13:00 or 1:00 pm."),
                      period->row->cells[HR_WEEK_START]);
}

static GArray *read_periods(HrResolver *resolver)
{
  GArray *periods = g_array_new(FALSE, FALSE, sizeof(HrPeriod));

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_WEEK, i);
    HrPeriod period = {
        .day = hr_term_find_day(resolver->term, row->cells[HR_WEEK_DAY]),
        .start = hr_row_value(row, HR_WEEK_START, HR_NONE),
        .end = hr_row_value(row, HR_WEEK_END, HR_NONE),
        .session_name = row->cells[HR_WEEK_SESSION],
        .blocked = row->cells[HR_WEEK_BLOCKED],
        .row = row,
    };

    if (!hr_resolver_within(resolver, row, i + 1, HR_MAX_PERIODS,
                            _("A week can have at most %d periods.")))
      break;
    if (period.day == HR_NONE || period.start == HR_NONE || period.end == HR_NONE)
      continue;
    if (period.end == 0)
      period.end = HR_DAY_MINUTES;
    if (period.end <= period.start)
      hr_resolver_error(resolver, row, HR_WEEK_END, _("The end, %s, is not after the start, %s."),
                        row->cells[HR_WEEK_END], row->cells[HR_WEEK_START]);
    if (periods->len > 0)
      check_afternoon(resolver, &g_array_index(periods, HrPeriod, periods->len - 1), &period);
    g_array_append_val(periods, period);
  }
  g_array_sort(periods, compare_periods);
  return periods;
}

/* The periods of its day before it are in place. */
static void add_to_day(HrResolver *resolver, HrDay *day, HrPeriod *period)
{
  const HrPeriod *first = period - day->n_periods;

  period->index = day->n_periods++;
  if (*period->blocked != '\0')
    day->blocked |= G_GUINT64_CONSTANT(1) << period->index;
  for (const HrPeriod *other = first; other < period; other++) {
    if (hr_name_equal(other->session_name, period->session_name)) {
      period->session = other->session;
      break;
    }
    period->session = MAX(period->session, other->session + 1);
  }
  /* Equal starts have been reported as a repeated row. */
  if (period > first && period[-1].end > period->start && period[-1].start != period->start)
    hr_resolver_error(resolver, period->row, HR_WEEK_START,
                      _("On %s, the period from %s starts before the one from %s has ended."),
                      day->name, period->row->cells[HR_WEEK_START],
                      period[-1].row->cells[HR_WEEK_START]);
}

void hr_resolve_week(HrResolver *resolver)
{
  g_autoptr(GArray) read = read_periods(resolver);
  HrTerm *term = resolver->term;
  HrDay *days = (HrDay *)term->days;
  HrPeriod *periods = hr_resolver_new(resolver, HrPeriod, read->len);
  const guint64 *never = hr_resolver_new(resolver, guint64, HR_MAX_DAYS);

  term->periods = periods;
  term->n_periods = (int)read->len;
  resolver->no_wishes = (HrWishes){never, never, never};
  for (int p = 0; p < term->n_periods; p++) {
    periods[p] = g_array_index(read, HrPeriod, p);

    HrDay *day = &days[periods[p].day];
    if (!hr_resolver_within(resolver, periods[p].row, day->n_periods + 1, HR_MAX_DAY_PERIODS,
                            _("A day can have at most %d periods.")))
      return;
    add_to_day(resolver, day, &periods[p]);
  }
  for (int d = 1; d < term->n_days; d++)
    days[d].first = days[d - 1].first + days[d - 1].n_periods;
  if (term->n_days == 0) {
    hr_notes_add(resolver->box->notes, HR_NOTE_OBSTACLE, HR_SHEET_WEEK, NULL, -1,
                 _("The week has no periods yet."));
    resolver->awaited |= 1U << HR_SHEET_WEEK;
  }
}

HrMeeting hr_resolver_meeting(const HrResolver *resolver, int day, int start, int end,
                              HrWeeks weeks)
{
  const HrDay *info = &resolver->term->days[day];
  HrMeeting meeting = {day, start, end, .weeks = weeks};

  for (int p = info->first; p < info->first + info->n_periods; p++) {
    meeting.from += resolver->term->periods[p].end <= start;
    meeting.to += resolver->term->periods[p].start < end;
  }
  return meeting;
}
