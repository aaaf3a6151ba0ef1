#include "adjust/windows.h"

#include "base/text.h"
#include "model/sheets/phrase.h"
#include "rules/catalogue.h"

#include <string.h>

#define MARKING_MINUTES 30

enum {
  FROM = 1,
  TO,
  LEVEL,
  WEEKS,
  REASON
};

static const HrWindowHome homes[] = {
    {HR_SHEET_TEACHERS, HR_SHEET_PREFERENCES, HR_PREFERENCES_TEACHER, HR_PREFERENCES_DAY},
    {HR_SHEET_ROOMS, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_ROOM, HR_AVAILABILITY_DAY},
    {HR_SHEET_SECTIONS, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_STUDENTS, HR_AVAILABILITY_DAY},
    {HR_SHEET_ENROLMENTS, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_STUDENTS, HR_AVAILABILITY_DAY},
    {HR_SHEET_COURSES, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_COURSE, HR_AVAILABILITY_DAY},
};

const HrWindowHome *hr_window_home(HrSheet owners)
{
  for (gsize i = 0; i < G_N_ELEMENTS(homes); i++)
    if (homes[i].owners == owners)
      return &homes[i];
  return NULL;
}

/* For each owner, a GPtrArray of its windows. */
static GPtrArray *collect(const HrData *data, const HrWindowHome *home, const GPtrArray *owners)
{
  g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);

  for (guint i = 0; i < owners->len; i++) {
    g_ptr_array_add(lists, g_ptr_array_new());
    g_hash_table_insert(by_key, hr_name_key(((const HrRow *)owners->pdata[i])->cells[0]),
                        lists->pdata[i]);
  }
  for (int i = 0; i < hr_data_count(data, home->sheet); i++) {
    const HrRow *row = hr_data_row(data, home->sheet, i);
    g_autofree char *key = hr_name_key(row->cells[home->owner_column]);
    GPtrArray *list = g_hash_table_lookup(by_key, key);

    if (list != NULL)
      g_ptr_array_add(list, (gpointer)row);
  }
  return lists;
}

static int day_of(const HrTerm *week, const HrWindowHome *home, const HrRow *window)
{
  return hr_term_find_day(week, window->cells[home->day_column]);
}

static HrWindow read_window(const HrTerm *week, const HrWindowHome *home, const HrRow *row)
{
  HrWindow window = {day_of(week, home, row),
                     hr_row_value(row, home->day_column + FROM, 0),
                     hr_row_value(row, home->day_column + TO, 0),
                     HR_WEEKS_EVERY,
                     row->cells[home->day_column + REASON],
                     row};

  window.to = window.to == 0 ? HR_DAY_MINUTES : window.to;
  hr_weeks_parse(row->cells[home->day_column + WEEKS], &window.weeks, NULL);
  return window;
}

static gboolean touches(const HrWindow *window, const HrPeriod *period)
{
  return period->day == window->day && window->from < period->end && period->start < window->to;
}

static int *read_levels(const HrTerm *week, const HrWindowHome *home, const GPtrArray *windows)
{
  int *levels = g_new(int, week->n_periods + 1);

  for (int p = 0; p < week->n_periods; p++)
    levels[p] = HR_SHADE_NEUTRAL;
  for (guint i = 0; i < windows->len; i++) {
    HrWindow window = read_window(week, home, windows->pdata[i]);
    int level = hr_row_value(window.row, home->day_column + LEVEL, HR_SHADE_NEUTRAL);

    for (int p = 0; p < week->n_periods; p++) {
      const HrPeriod *period = &week->periods[p];
      gboolean whole = window.from <= period->start && period->end <= window.to;

      if (!touches(&window, period) || (!whole && level != HR_SHADE_UNAVAILABLE))
        continue;
      if (window.weeks != HR_WEEKS_EVERY)
        levels[p] = levels[p] == HR_SHADE_NEUTRAL ? HR_SHADE_MIXED : levels[p];
      else
        levels[p] = levels[p] == HR_SHADE_MIXED ? level : MAX(levels[p], level);
    }
  }
  return levels;
}

/* Whether painting the periods may rewrite the window without loss. One whose times are not those
 * of periods is rewritten only if the paint touches it. */
static gboolean is_repaintable(const HrTerm *week, const HrWindow *window, HrIndices periods)
{
  gboolean starts = window->from == 0;
  gboolean ends = window->to == HR_DAY_MINUTES;
  gboolean touched = FALSE;

  for (const HrPeriod *period = week->periods; period < week->periods + week->n_periods; period++) {
    starts |= period->day == window->day && period->start == window->from;
    ends |= period->day == window->day && period->end == window->to;
  }
  for (int i = 0; i < periods.n; i++)
    touched |= touches(window, &week->periods[periods.at[i]]);
  return window->day != HR_NONE && window->weeks == HR_WEEKS_EVERY && *window->reason == '\0' &&
         (touched || (starts && ends));
}

HrTerm *hr_marking_week_new(const HrTerm *term)
{
  g_autoptr(HrData) data = hr_data_new();
  int first = HR_DAY_MINUTES;
  int last = 0;

  if (term->n_periods > 0 || term->n_slots == 0)
    return hr_term_ref(term);
  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++) {
    for (int m = 0; m < slot->n_meetings; m++) {
      first = MIN(first, slot->meetings[m].start / MARKING_MINUTES * MARKING_MINUTES);
      last = MAX(last, slot->meetings[m].end);
    }
  }
  for (int d = 0; d < term->n_days; d++) {
    for (int minute = first; minute < last; minute += MARKING_MINUTES) {
      g_autofree char *start = hr_clock_format(minute);
      g_autofree char *end = hr_clock_format(minute + MARKING_MINUTES);

      HR_DATA_ADD(data, HR_SHEET_WEEK, term->days[d].name, start, end);
    }
  }

  HrTerm *week = hr_term_from_data(data, NULL, NULL);

  return week != NULL ? week : hr_term_ref(term);
}

int *hr_windows_read(const HrTerm *week, const HrData *data, const GPtrArray *owners)
{
  const HrWindowHome *home = hr_window_home(((const HrRow *)owners->pdata[0])->sheet);
  g_autoptr(GPtrArray) lists = collect(data, home, owners);
  int *levels = read_levels(week, home, lists->pdata[0]);

  for (guint i = 1; i < lists->len; i++) {
    g_autofree int *own = read_levels(week, home, lists->pdata[i]);

    for (int p = 0; p < week->n_periods; p++)
      if (own[p] != levels[p])
        levels[p] = HR_SHADE_MIXED;
  }
  return levels;
}

/* The last period of the day that has the value of first, as do all between. */
static int run_end(const HrTerm *week, const int *values, int first)
{
  int last = first;

  while (last + 1 < week->n_periods && week->periods[last + 1].day == week->periods[first].day &&
         values[last + 1] == values[first])
    last++;
  return last;
}

static void write_day(HrData *data, const HrTerm *week, const HrRow *owner, const HrDay *day,
                      const int *levels)
{
  const HrWindowHome *home = hr_window_home(owner->sheet);
  const HrColumn *level = &hr_sheet_info(home->sheet)->columns[home->day_column + LEVEL];

  for (int p = day->first; p < day->first + day->n_periods; p = run_end(week, levels, p) + 1) {
    const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};
    int last = run_end(week, levels, p);

    if (levels[p] == HR_SHADE_NEUTRAL)
      continue;
    cells[home->owner_column] = owner->cells[0];
    cells[home->day_column] = day->name;
    cells[home->day_column + LEVEL] = level->choices[levels[p]];
    /* A whole day stays whole when the week gets other periods. */
    if (last - p + 1 < day->n_periods) {
      cells[home->day_column + FROM] = week->periods[p].row->cells[HR_WEEK_START];
      cells[home->day_column + TO] = week->periods[last].row->cells[HR_WEEK_END];
    }
    hr_data_append(data, hr_row_new(home->sheet, cells));
  }
}

/* A blocked period takes no paint of its own, but does not cut a window in two either. */
static void bridge_blocked(const HrTerm *week, const HrDay *day, int *levels)
{
  int end = day->first + day->n_periods;

  for (int p = day->first; p < end; p++) {
    int next = p;

    while (next < end && *week->periods[next].blocked != '\0')
      next++;
    if (next == p)
      continue;
    int before = p > day->first ? levels[p - 1] : next < end ? levels[next] : HR_SHADE_NEUTRAL;
    levels[p] = next == end || levels[next] == before ? before : HR_SHADE_NEUTRAL;
  }
}

static GPtrArray *select_repaintable(const HrTerm *week, const HrWindowHome *home,
                                     const GPtrArray *windows, const GArray *periods)
{
  GPtrArray *selected = g_ptr_array_new();

  for (guint i = 0; i < windows->len; i++) {
    HrWindow window = read_window(week, home, windows->pdata[i]);

    if (is_repaintable(week, &window, hr_indices_of(periods)))
      g_ptr_array_add(selected, windows->pdata[i]);
  }
  return selected;
}

HrData *hr_windows_paint(const HrTerm *week, const HrData *data, const GPtrArray *owners,
                         const GArray *periods, HrShade level)
{
  const HrWindowHome *home = hr_window_home(((const HrRow *)owners->pdata[0])->sheet);
  g_autoptr(GPtrArray) lists = collect(data, home, owners);
  g_autoptr(GHashTable) replaced = g_hash_table_new(NULL, NULL);
  HrData *painted = hr_data_copy(data);

  for (guint i = 0; i < owners->len; i++) {
    g_autoptr(GPtrArray) windows = select_repaintable(week, home, lists->pdata[i], periods);
    g_autofree int *levels = read_levels(week, home, windows);
    gboolean touched[HR_MAX_DAYS] = {FALSE};

    for (guint k = 0; k < periods->len; k++) {
      int p = g_array_index(periods, int, k);

      if (*week->periods[p].blocked == '\0' && levels[p] != level) {
        touched[week->periods[p].day] = TRUE;
        levels[p] = level;
      }
    }
    for (guint k = 0; k < windows->len; k++) {
      int day = day_of(week, home, windows->pdata[k]);

      if (day != HR_NONE && touched[day])
        g_hash_table_add(replaced, windows->pdata[k]);
    }
    for (int d = 0; d < week->n_days; d++) {
      if (touched[d]) {
        bridge_blocked(week, &week->days[d], levels);
        write_day(painted, week, owners->pdata[i], &week->days[d], levels);
      }
    }
  }
  for (int i = hr_data_count(painted, home->sheet) - 1; i >= 0; i--)
    if (g_hash_table_contains(replaced, hr_data_row(painted, home->sheet, i)))
      hr_data_remove(painted, home->sheet, i);
  return painted;
}

/* A rule that is off is not in the term, so the cell is resolved in a term of its own. */
gboolean *hr_times_read(const HrTerm *week, const char *cell)
{
  g_autoptr(HrData) data = hr_data_new();
  gboolean *periods = g_new0(gboolean, week->n_periods + 1);
  int type = 0;

  while (!(hr_catalogue_get(type)->flags & HR_RULE_TAKES_TIMES))
    type++;
  for (int p = 0; p < week->n_periods; p++)
    hr_data_append(data, hr_row_ref(week->periods[p].row));
  HR_DATA_ADD(
      data, HR_SHEET_RULES, [HR_RULES_RULE] = hr_catalogue_get(type)->name, [HR_RULES_LIMIT] = "1",
      [HR_RULES_STRENGTH] = "must", [HR_RULES_LENGTH] = "1", [HR_RULES_TIMES] = cell);

  g_autoptr(HrTerm) alone = *cell != '\0' ? hr_term_from_data(data, NULL, NULL) : NULL;
  for (int p = 0; alone != NULL && p < week->n_periods; p++)
    periods[p] = (alone->rules[0].times[alone->periods[p].day] >> week->periods[p].index & 1) != 0;
  return periods;
}

static char *write_spans(const HrTerm *week, const HrDay *day, const gboolean *periods,
                         const char *day_name)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(1, g_free, TRUE);

  for (int p = day->first; p < day->first + day->n_periods; p = run_end(week, periods, p) + 1) {
    int last = run_end(week, periods, p);
    gboolean whole = last - p + 1 == day->n_periods && *day_name != '\0';
    HrSpan span = {whole ? HR_SPAN_DAY : HR_SPAN_WINDOW, (char *)day_name, week->periods[p].start,
                   week->periods[last].end};

    if (periods[p])
      g_ptr_array_add(items, hr_span_format(&span));
  }
  return hr_list_join((const char *const *)items->pdata);
}

char *hr_times_write(const HrTerm *week, const gboolean *periods)
{
  g_autoptr(GString) by_day = g_string_new(NULL);
  g_autofree char *daily = NULL;
  gboolean alike = week->n_days > 0;

  for (int d = 0; d < week->n_days; d++) {
    g_autofree char *named = write_spans(week, &week->days[d], periods, week->days[d].name);
    g_autofree char *bare = write_spans(week, &week->days[d], periods, "");

    if (*named != '\0')
      g_string_append_printf(by_day, by_day->len > 0 ? "; %s" : "%s", named);
    if (daily == NULL)
      daily = g_steal_pointer(&bare);
    else
      alike &= strcmp(daily, bare) == 0;
  }
  return g_strdup(alike ? daily : by_day->str);
}
