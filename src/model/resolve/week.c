/* Days and periods, and the windows of time that people, rooms and courses have in them. */
#include "model/resolve/resolver.h"

#define DAY_MINUTES (24 * 60)
#define DAWN (6 * 60)

enum {
  PREFERRED,
  AVOID,
  UNAVAILABLE,
  N_LEVELS
};

static int compare_periods(gconstpointer a, gconstpointer b)
{
  const HrPeriod *one = a;
  const HrPeriod *other = b;

  return one->day != other->day ? one->day - other->day : one->start - other->start;
}

/* In a list that runs 11:00, 12:00, 1:00, sorting would put the afternoon before the morning. */
static void check_afternoon(HrResolver *resolver, const HrPeriod *before, const HrPeriod *period)
{
  if (period->row->origin != NULL && before->day == period->day && period->start < DAWN &&
      before->start >= DAWN)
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
        .day = hr_resolver_coin(resolver, HR_DIRECTORY_DAYS, row->cells[HR_WEEK_DAY]),
        .start = hr_row_value(row, HR_WEEK_START, HR_NONE),
        .end = hr_row_value(row, HR_WEEK_END, HR_NONE),
        .session_name = row->cells[HR_WEEK_SESSION],
        .blocked = row->cells[HR_WEEK_BLOCKED],
        .row = row,
    };

    if (!hr_resolver_within(resolver, row, period.day + 1, HR_MAX_DAYS,
                            _("A week can have at most %d days.")) ||
        !hr_resolver_within(resolver, row, i + 1, HR_MAX_PERIODS,
                            _("A week can have at most %d periods.")))
      break;
    if (period.day == HR_NONE || period.start == HR_NONE || period.end == HR_NONE)
      continue;
    if (period.end == 0)
      period.end = DAY_MINUTES;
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
  const HrDirectory *names = hr_resolver_directory(resolver, HR_DIRECTORY_DAYS);
  HrTerm *term = resolver->term;
  HrDay *days = hr_resolver_new(resolver, HrDay, hr_directory_count(names));
  HrPeriod *periods = hr_resolver_new(resolver, HrPeriod, read->len);
  const guint64 *never = hr_resolver_new(resolver, guint64, HR_MAX_DAYS);

  term->days = days;
  term->n_days = hr_directory_count(names);
  term->periods = periods;
  term->n_periods = (int)read->len;
  resolver->no_wishes = (HrWishes){never, never, never};
  for (int d = 0; d < term->n_days; d++)
    days[d].name = names->names->pdata[d];
  for (int p = 0; p < term->n_periods; p++) {
    periods[p] = g_array_index(read, HrPeriod, p);

    HrDay *day = &days[periods[p].day];
    if (!hr_resolver_within(resolver, periods[p].row, day->n_periods + 1, HR_MAX_DAY_PERIODS,
                            _("A day can have at most %d periods.")))
      return;
    if (day->n_periods == 0)
      day->first = p;
    add_to_day(resolver, day, &periods[p]);
  }
  if (term->n_periods == 0) {
    hr_notes_add(resolver->box->notes, HR_NOTE_OBSTACLE, HR_SHEET_WEEK, NULL, -1,
                 _("The week has no periods yet."));
    resolver->awaited |= 1U << HR_SHEET_WEEK;
  }
}

guint64 hr_resolver_window(HrResolver *resolver, const HrRow *row, int column, int day, int from,
                           int to)
{
  const HrDay *info = &resolver->term->days[day];
  const GPtrArray *notes = resolver->box->notes;
  guint64 inside = 0;

  for (int i = 0; i < info->n_periods; i++) {
    const HrPeriod *period = &resolver->term->periods[info->first + i];

    if (from <= period->start && period->end <= to) {
      inside |= G_GUINT64_CONSTANT(1) << i;
    } else if (from < period->end && period->start < to && *period->blocked == '\0' &&
               (notes->len == 0 || ((const HrNote *)notes->pdata[notes->len - 1])->row != row)) {
      g_autofree char *name = hr_row_name(row);
      g_autofree char *start = hr_term_describe_period(resolver->term, info->first + i);

      hr_resolver_note(resolver, HR_NOTE_WARNING, row, column,
                       _("The times of “%s” cover only part of the period on %s, so they do not "
                         "apply to it."),
                       name, start);
    }
  }
  return inside;
}

/* The three masks of a level are one block, in the order of the levels. */
static void add_wish(HrResolver *resolver, HrWishes *wishes, int level, int day, guint64 periods)
{
  int n_days = resolver->term->n_days;

  if (wishes->preferred == resolver->no_wishes.preferred) {
    const guint64 *block = hr_resolver_new(resolver, guint64, N_LEVELS * n_days);

    *wishes = (HrWishes){.preferred = block + PREFERRED * n_days,
                         .avoid = block + AVOID * n_days,
                         .unavailable = block + UNAVAILABLE * n_days};
  }

  guint64 *masks = (guint64 *)wishes->preferred + day;
  masks[level * n_days] |= periods;
  masks[AVOID * n_days] &= ~masks[UNAVAILABLE * n_days];
  masks[PREFERRED * n_days] &= ~(masks[AVOID * n_days] | masks[UNAVAILABLE * n_days]);
  wishes->has_preferred |= level == PREFERRED;
}

/* Day, From, To and Level follow each other from day_column. */
static void read_window(HrResolver *resolver, const HrRow *row, int day_column,
                        const GPtrArray *owners)
{
  int day = hr_resolver_find(resolver, row, day_column, HR_NAMES_DAY, row->cells[day_column]);
  int from = hr_row_value(row, day_column + 1, 0);
  int to = hr_row_value(row, day_column + 2, DAY_MINUTES);
  int level = hr_row_value(row, day_column + 3, HR_NONE);

  if (to == 0)
    to = DAY_MINUTES;
  if (to <= from)
    hr_resolver_error(resolver, row, day_column + 2, _("The end, %s, is not after the start, %s."),
                      row->cells[day_column + 2], row->cells[day_column + 1]);
  if (to <= from || day == HR_NONE || level == HR_NONE)
    return;

  guint n_notes = resolver->box->notes->len;
  guint64 periods = hr_resolver_window(resolver, row, day_column + 1, day, from, to);
  if (periods == 0 && n_notes == resolver->box->notes->len) {
    g_autofree char *name = hr_row_name(row);

    hr_resolver_note(resolver, HR_NOTE_WARNING, row, day_column + 1,
                     _("The times of “%s” cover no period."), name);
  }
  for (guint i = 0; i < owners->len && !resolver->too_large; i++)
    add_wish(resolver, owners->pdata[i], level, day, periods);
}

static void find_owners(HrResolver *resolver, const HrRow *row, GPtrArray *owners)
{
  const char *const *cells = row->cells;
  const char *students = cells[HR_AVAILABILITY_STUDENTS];
  int room = hr_resolver_find(resolver, row, HR_AVAILABILITY_ROOM, HR_NAMES_ROOM,
                              cells[HR_AVAILABILITY_ROOM]);
  int course = hr_resolver_find(resolver, row, HR_AVAILABILITY_COURSE, HR_NAMES_COURSE,
                                cells[HR_AVAILABILITY_COURSE]);
  g_autoptr(GArray) people = hr_ints_new();

  if ((*cells[HR_AVAILABILITY_ROOM] != '\0') + (*students != '\0') +
          (*cells[HR_AVAILABILITY_COURSE] != '\0') !=
      1)
    hr_resolver_error(resolver, row, HR_AVAILABILITY_ROOM,
                      _("Fill in exactly one of Room, Students and Course."));
  if (*students != '\0' && hr_resolver_add_students(resolver, students, people) == HR_NONE)
    hr_resolver_unknown(resolver, row, HR_AVAILABILITY_STUDENTS, HR_NAMES_STUDENTS, students);
  if (room != HR_NONE)
    g_ptr_array_add(owners, &resolver->rooms[room].wishes);
  if (course != HR_NONE)
    g_ptr_array_add(owners, &resolver->courses[course].wishes);
  for (guint i = 0; i < people->len; i++)
    g_ptr_array_add(owners, &resolver->people[g_array_index(people, int, i)].wishes);
}

void hr_resolve_windows(HrResolver *resolver)
{
  g_autoptr(GPtrArray) owners = g_ptr_array_new();

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_PREFERENCES); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_PREFERENCES, i);
    int teacher = hr_resolver_find(resolver, row, HR_PREFERENCES_TEACHER, HR_NAMES_TEACHER,
                                   row->cells[HR_PREFERENCES_TEACHER]);

    g_ptr_array_set_size(owners, 0);
    if (teacher != HR_NONE)
      g_ptr_array_add(owners, &resolver->people[teacher].wishes);
    read_window(resolver, row, HR_PREFERENCES_DAY, owners);
  }
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_AVAILABILITY); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_AVAILABILITY, i);

    g_ptr_array_set_size(owners, 0);
    find_owners(resolver, row, owners);
    read_window(resolver, row, HR_AVAILABILITY_DAY, owners);
  }
}
