#include "formats/print/strip.h"

#include "base/text.h"

/* A trimmed grid keeps so many minutes, so that a lone class does not fill its page. */
#define SHORTEST_DAY (6 * 60)

static void clear_strip(gpointer strip)
{
  g_array_unref(((HrStrip *)strip)->items);
}

static void add_meetings(HrStrip *strips, int n_days, const HrLayout *layout, int class_index,
                         const guint64 *clashes)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_class_meetings(layout->timetable, class_index, meetings);

  for (int m = 0; m < n; m++) {
    int at = meetings[m].day - strips->day;
    HrStripItem item = {meetings[m], class_index, .clash = (clashes[class_index] >> m & 1) != 0};

    if (at >= 0 && at < n_days)
      g_array_append_val(strips[at].items, item);
  }
}

static void add_windows(HrStrip *strips, int n_days, const GArray *windows)
{
  for (guint i = 0; i < windows->len; i++) {
    const HrWindow *window = g_array_index(windows, const HrWindow *, i);
    int at = window->day - strips->day;
    HrStripItem item = {
        {window->day, window->from, window->to, .weeks = window->weeks}, HR_NONE, window};

    if (at >= 0 && at < n_days)
      g_array_append_val(strips[at].items, item);
  }
}

/* A window from or until midnight stands for the rest of the day, however long that is. */
static void take_in(HrTrackTime *time, const HrStripItem *item, HrTrackTime hours)
{
  int start = item->when.start;
  int end = item->when.end;

  if (item->window != NULL && start == 0 && end == HR_DAY_MINUTES)
    return;
  if (item->window != NULL && start == 0)
    start = MAX(MIN(hours.start, end - 60), 0);
  if (item->window != NULL && end == HR_DAY_MINUTES)
    end = MIN(MAX(hours.end, start + 60), HR_DAY_MINUTES);
  hr_track_time_widen(time, start, end);
}

static HrTrackTime find_hours(const GArray *strips, const HrLayout *layout, int day)
{
  HrTrackTime all = layout->hours;
  HrTrackTime time = layout->trimmed ? (HrTrackTime){0} : all;

  for (guint s = 0; s < strips->len; s++) {
    const HrStrip *strip = &g_array_index(strips, HrStrip, s);
    for (guint i = 0; i < strip->items->len && (day == HR_NONE || strip->day == day); i++)
      take_in(&time, &g_array_index(strip->items, HrStripItem, i), all);
  }
  if (time.start == time.end)
    time = (HrTrackTime){all.start, all.start + 60};
  time = hr_hours_around(time);
  time.start = MIN(time.start, MAX(time.end - SHORTEST_DAY, all.start));
  time.end = MAX(time.end, MIN(time.start + SHORTEST_DAY, all.end));
  return time;
}

static int compare_classes(const HrTerm *term, int a, int b)
{
  if (a == HR_NONE || b == HR_NONE)
    return (a == HR_NONE) - (b == HR_NONE);
  return hr_name_compare(term->series[term->classes[a].series].students,
                         term->series[term->classes[b].series].students);
}

static int first_week(HrWeeks weeks)
{
  return weeks == HR_WEEKS_EVERY || weeks == 0 ? HR_MAX_WEEKS : __builtin_ctzll(weeks);
}

static int compare_items(gconstpointer a, gconstpointer b, gpointer term)
{
  const HrStripItem *x = a;
  const HrStripItem *y = b;

  if (x->first != y->first)
    return x->first - y->first;

  int by_students = compare_classes(term, x->class_index, y->class_index);
  return by_students != 0 ? by_students : first_week(x->when.weeks) - first_week(y->when.weeks);
}

/* Gives lanes to the run of overlapping items that begins at `first`, and returns its end. */
static guint assign_lanes(GArray *items, guint first)
{
  g_autoptr(GArray) lane_ends = g_array_new(FALSE, TRUE, sizeof(int));
  int reach = g_array_index(items, HrStripItem, first).last;
  guint end = first;

  for (; end < items->len && g_array_index(items, HrStripItem, end).first <= reach; end++) {
    HrStripItem *item = &g_array_index(items, HrStripItem, end);
    while (item->lane < (int)lane_ends->len &&
           g_array_index(lane_ends, int, item->lane) >= item->first)
      item->lane++;
    g_array_set_size(lane_ends, MAX((int)lane_ends->len, item->lane + 1));
    g_array_index(lane_ends, int, item->lane) = item->last;
    reach = MAX(reach, item->last);
  }
  for (guint i = first; i < end; i++)
    g_array_index(items, HrStripItem, i).n_lanes = (int)lane_ends->len;
  return end;
}

/* FALSE if it touches none. */
static gboolean find_tracks(HrStripItem *item, const HrStrip *strip, const HrLayout *layout)
{
  item->first = HR_NONE;
  for (int track = 0; track < (int)strip->times->len; track++) {
    HrTrackTime time = g_array_index(strip->times, HrTrackTime, track);

    if (time.end <= item->when.start || time.start >= item->when.end)
      continue;
    if (!layout->by_clock &&
        hr_term_find_period(layout->timetable->term, strip->day, time.start) == HR_NONE)
      continue;
    if (item->first == HR_NONE)
      item->first = track;
    item->last = track;
  }
  return item->first != HR_NONE;
}

GArray *hr_strips_new(void)
{
  GArray *strips = g_array_new(FALSE, FALSE, sizeof(HrStrip));

  g_array_set_clear_func(strips, clear_strip);
  return strips;
}

void hr_strips_add(GArray *strips, const HrLayout *layout, HrOwner owner, int first_day, int n_days)
{
  if (n_days == 0)
    return;
  for (int day = first_day; day < first_day + n_days; day++) {
    HrStrip strip = {owner, day, g_array_new(FALSE, FALSE, sizeof(HrStripItem))};
    g_array_append_val(strips, strip);
  }

  HrStrip *added = &g_array_index(strips, HrStrip, strips->len - n_days);
  g_autoptr(GArray) classes = hr_owner_classes(layout->timetable, owner);
  g_autoptr(GArray) windows = hr_owner_windows(layout->timetable->term, owner);

  g_autofree guint64 *own = NULL;

  /* A student's page shows their clashes and nobody else's. */
  if (owner.kind == HR_OWNER_STUDENT) {
    own = g_new0(guint64, layout->timetable->term->n_classes);
    hr_layout_mark_clashes(layout, owner, own);
  }
  for (guint i = 0; i < classes->len; i++)
    add_meetings(added, n_days, layout, g_array_index(classes, int, i),
                 own != NULL ? own : layout->clashes);
  add_windows(added, n_days, windows);
}

GArray *hr_strips_cut(const GArray *strips, const HrLayout *layout, int day)
{
  const HrTerm *term = layout->timetable->term;
  HrTrackTime hours = find_hours(strips, layout, day);
  gboolean cuts[HR_DAY_MINUTES + 1] = {0};
  GArray *times = g_array_new(FALSE, FALSE, sizeof(HrTrackTime));

  for (guint s = 0; s < strips->len; s++) {
    const HrStrip *strip = &g_array_index(strips, HrStrip, s);
    for (guint i = 0; i < strip->items->len && (day == HR_NONE || strip->day == day); i++) {
      const HrMeeting *when = &g_array_index(strip->items, HrStripItem, i).when;
      cuts[when->start] = cuts[when->end] = TRUE;
    }
  }
  for (int p = 0; p < term->n_periods; p++) {
    const HrPeriod *period = &term->periods[p];
    if (*period->blocked != '\0' && (day == HR_NONE || period->day == day))
      cuts[period->start] = cuts[period->end] = TRUE;
  }
  for (HrTrackTime time = {hours.start, hours.start + 1}; time.end <= hours.end; time.end++)
    if (cuts[time.end] || time.end % 60 == 0) {
      g_array_append_val(times, time);
      time.start = time.end;
    }
  return times;
}

void hr_strip_arrange(HrStrip *strip, const HrLayout *layout, const GArray *times)
{
  strip->times = times;
  strip->n_lanes = 1;
  for (guint i = strip->items->len; i-- > 0;)
    if (!find_tracks(&g_array_index(strip->items, HrStripItem, i), strip, layout))
      g_array_remove_index(strip->items, i);
  g_array_sort_with_data(strip->items, compare_items, (gpointer)layout->timetable->term);
  for (guint i = 0; i < strip->items->len;) {
    i = assign_lanes(strip->items, i);
    strip->n_lanes = MAX(strip->n_lanes, g_array_index(strip->items, HrStripItem, i - 1).n_lanes);
  }
}
