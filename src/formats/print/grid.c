/* Grids are built with lanes as rows and tracks as columns, and turned afterwards if need be. */
#include "formats/print/grid.h"

#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/strip.h"

/* A strip and where it goes. */
typedef struct {
  const HrLayout *layout;
  const HrStrip *strip;
  HrRange range;
  gboolean master; /* its captions are brief */
} Berth;

static const guint32 colours[HR_N_COLOURS] = {0xD6E6FA, 0xFDE3C8, 0xD8F0D2, 0xF3DAF0, 0xFBF3BE,
                                              0xCDEFEE, 0xFBD9D9, 0xE2DEF8, 0xE9F2C4, 0xEEE0D0};

static void clear_cell(gpointer cell)
{
  g_free(((HrGridCell *)cell)->text);
}

static int add_lines(GArray *lanes, GArray *minutes, int n, int n_lanes)
{
  for (int i = 0; i < n; i++)
    g_array_append_val(lanes, n_lanes);
  g_array_set_size(minutes, lanes->len);
  return (int)lanes->len;
}

/* These return the first that is new. */
static int add_rows(HrGrid *grid, int n, int lanes)
{
  grid->n_rows = add_lines(grid->row_lanes, grid->row_minutes, n, lanes);
  return grid->n_rows - n;
}

static int add_columns(HrGrid *grid, int n, int lanes)
{
  grid->n_columns = add_lines(grid->column_lanes, grid->column_minutes, n, lanes);
  return grid->n_columns - n;
}

static int add_tracks(HrGrid *grid, const GArray *times)
{
  int first = add_columns(grid, (int)times->len, 1);

  for (guint i = 0; i < times->len && grid->by_clock; i++) {
    HrTrackTime time = g_array_index(times, HrTrackTime, i);
    g_array_index(grid->column_minutes, int, first + i) = time.end - time.start;
  }
  return first;
}

static HrGrid *grid_new(const HrLayout *layout)
{
  HrGrid *grid = g_new0(HrGrid, 1);

  grid->by_clock = layout->by_clock;
  grid->row_lanes = hr_ints_new();
  grid->column_lanes = hr_ints_new();
  grid->row_minutes = g_array_new(FALSE, TRUE, sizeof(int));
  grid->column_minutes = g_array_new(FALSE, TRUE, sizeof(int));
  grid->slices = g_array_new(FALSE, FALSE, sizeof(HrGridSlice));
  grid->cells = g_array_new(FALSE, FALSE, sizeof(HrGridCell));
  g_array_set_clear_func(grid->cells, clear_cell);
  add_columns(grid, 1, 0);
  return grid;
}

static HrGridCell *add_cell(HrGrid *grid, HrRange range, HrGridRole role, const char *text)
{
  HrGridCell cell = {
      range, role, g_strdup(text), .when.day = HR_NONE, .period = HR_NONE, .class_index = HR_NONE};

  cell.bold_bytes = role == HR_GRID_HEADING ? strlen(text) : 0;
  cell.brief_bytes = strlen(text);
  g_array_append_val(grid->cells, cell);
  return &g_array_index(grid->cells, HrGridCell, grid->cells->len - 1);
}

/* A heading for each period, or by the clock for each hour. */
static void add_times(HrGrid *grid, int row, int column, const GArray *times)
{
  for (int track = 0, next = 0; track < (int)times->len; track = next) {
    HrTrackTime time = g_array_index(times, HrTrackTime, next++);
    g_autofree char *start = hr_clock_format(time.start);
    g_autofree char *end = hr_clock_format(time.end);
    g_autofree char *both = g_strdup_printf("%s – %s", start, end);

    while (grid->by_clock && next < (int)times->len &&
           g_array_index(times, HrTrackTime, next).start % 60 != 0)
      next++;

    HrGridCell *cell = add_cell(grid, (HrRange){row, column + track, 1, next - track},
                                HR_GRID_HEADING, grid->by_clock ? start : both);
    cell->brief_bytes = strlen(start);
    cell->marks_hour = grid->by_clock;
  }
}

/* Three letters, if they tell the days apart. Other scripts cannot be cut just anywhere. */
static gsize brief_day(const HrTerm *term, int day)
{
  const char *name = term->days[day].name;
  const char *end = name;

  for (int i = 0; i < 3 && *end != '\0'; i++, end = g_utf8_next_char(end))
    if (g_unichar_get_script(g_utf8_get_char(end)) != G_UNICODE_SCRIPT_LATIN)
      return strlen(name);
  for (int other = 0; other < term->n_days; other++)
    if (other != day && strncmp(name, term->days[other].name, end - name) == 0)
      return strlen(name);
  return end - name;
}

static int period_at(const HrTerm *term, int day, int minute)
{
  const HrDay *within = &term->days[day];

  for (int p = within->first; p < within->first + within->n_periods; p++)
    if (term->periods[p].start <= minute && minute < term->periods[p].end)
      return p;
  return HR_NONE;
}

static HrTrackTime track_time(const HrStrip *strip, int track)
{
  return g_array_index(strip->times, HrTrackTime, track);
}

static HrGridCell *add_class(HrGrid *grid, const Berth *berth, const HrStripItem *item,
                             HrRange range)
{
  const HrTimetable *timetable = berth->layout->timetable;
  HrCaptionFlags flags =
      (berth->master ? HR_CAPTION_BRIEF : 0) | (grid->by_clock ? HR_CAPTION_TIMES : 0);
  gsize bold_bytes = 0;
  g_autofree char *caption = hr_class_caption(timetable, item->class_index, &item->when,
                                              berth->strip->owner, flags, &bold_bytes);
  g_autofree char *text = g_strjoin("\n", caption, item->clash ? _("Clash!") : NULL, NULL);
  HrGridCell *cell = add_cell(grid, range, HR_GRID_CLASS, text);

  cell->bold_bytes = cell->brief_bytes = bold_bytes;
  cell->class_index = item->class_index;
  cell->colour = hr_class_colour(timetable->term, item->class_index);
  cell->clash = item->clash;
  return cell;
}

static HrGridCell *add_window(HrGrid *grid, const Berth *berth, const HrStripItem *item,
                              HrRange range)
{
  g_autofree char *text =
      hr_window_caption(berth->layout->timetable->term, item->window, berth->strip->owner);
  HrGridCell *cell = add_cell(grid, range, HR_GRID_UNAVAILABLE, text);

  cell->brief_bytes = strlen(item->window->reason);
  return cell;
}

static HrRange add_item(HrGrid *grid, const Berth *berth, const HrStripItem *item)
{
  int top = item->lane * berth->range.n_rows / item->n_lanes;
  int bottom = (item->lane + 1) * berth->range.n_rows / item->n_lanes;
  HrRange range = {berth->range.row + top, berth->range.column + item->first, bottom - top,
                   item->last - item->first + 1};
  HrGridCell *cell = item->window != NULL ? add_window(grid, berth, item, range)
                                          : add_class(grid, berth, item, range);

  cell->when = item->when;
  cell->period = period_at(berth->layout->timetable->term, item->when.day,
                           track_time(berth->strip, item->first).start);
  return range;
}

/* What a track of a day is where nothing lies in it. Its text is borrowed. */
static HrGridCell describe_gap(const HrGrid *grid, const Berth *berth, int track)
{
  const HrTerm *term = berth->layout->timetable->term;
  const HrStrip *strip = berth->strip;
  HrGridCell gap = {
      .role = HR_GRID_CLOSED, .text = (char *)"", .when.day = HR_NONE, .period = HR_NONE};

  if (track >= (int)strip->times->len)
    return gap;

  HrTrackTime time = track_time(strip, track);
  gap.period = period_at(term, strip->day, time.start);
  if (gap.period == HR_NONE && !grid->by_clock)
    return gap;
  if (gap.period != HR_NONE)
    gap.text = (char *)term->periods[gap.period].blocked;
  gap.role = *gap.text != '\0' ? HR_GRID_BLOCKED : HR_GRID_FREE;
  gap.when = (HrMeeting){strip->day, time.start, time.end, .weeks = HR_WEEKS_EVERY};
  return gap;
}

/* A gap joins its like just before it, among the cells from `first`. Free ones stay periods or
 * hours. */
static void add_gap(HrGrid *grid, guint first, const HrGridCell *gap)
{
  gboolean may_join = gap->role != HR_GRID_FREE || (grid->by_clock && gap->when.start % 60 != 0);

  for (guint i = grid->cells->len; may_join && i-- > first;) {
    HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);

    if (cell->role == gap->role && cell->range.row == gap->range.row &&
        cell->range.n_rows == gap->range.n_rows &&
        cell->range.column + cell->range.n_columns == gap->range.column &&
        g_str_equal(cell->text, gap->text)) {
      cell->range.n_columns++;
      cell->when.end = gap->when.end;
      return;
    }
  }

  HrGridCell *cell = add_cell(grid, gap->range, gap->role, gap->text);
  cell->when = gap->when;
  cell->period = gap->period;
}

static void add_strip(HrGrid *grid, const Berth *berth)
{
  const GArray *items = berth->strip->items;
  HrRange area = berth->range;
  g_autofree gboolean *taken = g_new0(gboolean, (gsize)area.n_rows * area.n_columns);

  for (guint i = 0; i < items->len; i++) {
    HrRange range = add_item(grid, berth, &g_array_index(items, HrStripItem, i));
    for (int column = range.column; column < range.column + range.n_columns; column++)
      for (int row = range.row; row < range.row + range.n_rows; row++)
        taken[(column - area.column) * area.n_rows + row - area.row] = TRUE;
  }

  guint first_gap = grid->cells->len;
  for (int track = 0; track < area.n_columns; track++) {
    HrGridCell gap = describe_gap(grid, berth, track);
    HrGridSlice slice = {gap.when.day,
                         gap.when.start,
                         gap.when.end,
                         {area.row, area.column + track, area.n_rows, 1}};
    const gboolean *lanes = &taken[track * area.n_rows];

    for (int top = 0; top < area.n_rows; top++) {
      int bottom = top;
      while (bottom < area.n_rows && !lanes[bottom])
        bottom++;
      gap.range = (HrRange){area.row + top, area.column + track, bottom - top, 1};
      if (bottom > top)
        add_gap(grid, first_gap, &gap);
      top = bottom;
    }
    if (slice.day != HR_NONE && !berth->master)
      g_array_append_val(grid->slices, slice);
  }
}

static void add_band(HrGrid *grid, const HrLayout *layout, const HrBand *band, GArray *strips)
{
  const HrTerm *term = layout->timetable->term;
  int row = add_rows(grid, 1, 0);
  int n_tracks = grid->n_columns - 1;
  int n_times = (int)band->times->len;

  add_cell(grid, (HrRange){row, 0, 1, 1}, HR_GRID_HEADING, "");
  add_times(grid, row, 1, band->times);
  if (n_times < n_tracks)
    add_cell(grid, (HrRange){row, 1 + n_times, 1, n_tracks - n_times}, HR_GRID_HEADING, "");

  for (int day = band->first_day; day < band->first_day + band->n_days; day++) {
    HrStrip *strip = &g_array_index(strips, HrStrip, day);

    hr_strip_arrange(strip, layout, band->times);
    row = add_rows(grid, strip->n_lanes, strip->n_lanes);
    add_cell(grid, (HrRange){row, 0, strip->n_lanes, 1}, HR_GRID_HEADING, term->days[day].name)
        ->brief_bytes = brief_day(term, day);
    add_strip(grid, &(Berth){layout, strip, {row, 1, strip->n_lanes, n_tracks}});
  }
}

static void add_bands(HrGrid *grid, const HrLayout *layout, GArray *strips)
{
  int longest = 0;

  for (guint i = 0; i < layout->bands->len; i++)
    longest = MAX(longest, (int)g_array_index(layout->bands, HrBand, i).times->len);
  add_columns(grid, longest, 1);
  for (guint i = 0; i < layout->bands->len; i++)
    add_band(grid, layout, &g_array_index(layout->bands, HrBand, i), strips);
}

static HrRange turned(HrRange range)
{
  return (HrRange){range.column, range.row, range.n_columns, range.n_rows};
}

static void turn(HrGrid *grid)
{
  HrGrid before = *grid;

  grid->days_across = TRUE;
  grid->n_rows = before.n_columns;
  grid->n_columns = before.n_rows;
  grid->row_lanes = before.column_lanes;
  grid->column_lanes = before.row_lanes;
  grid->row_minutes = before.column_minutes;
  grid->column_minutes = before.row_minutes;
  for (guint i = 0; i < grid->cells->len; i++) {
    HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);
    cell->range = turned(cell->range);
  }
  for (guint i = 0; i < grid->slices->len; i++) {
    HrGridSlice *slice = &g_array_index(grid->slices, HrGridSlice, i);
    slice->range = turned(slice->range);
  }
}

/* HrTrackTime: the tracks of one day of a master sheet. */
static GArray *master_times(const HrLayout *layout, const GArray *strips, int day)
{
  const HrTerm *term = layout->timetable->term;

  if (layout->by_clock)
    return hr_strips_cut(strips, layout, day);

  GArray *times = g_array_new(FALSE, FALSE, sizeof(HrTrackTime));
  for (int i = 0; i < term->days[day].n_periods; i++) {
    const HrPeriod *period = &term->periods[term->days[day].first + i];
    HrTrackTime time = {period->start, period->end};
    g_array_append_val(times, time);
  }
  return times;
}

/* One owner's days, which have these times. */
static void add_master_row(HrGrid *grid, const HrLayout *layout, HrStrip *strips,
                           const GPtrArray *times)
{
  const HrTerm *term = layout->timetable->term;
  int lanes = 1;

  for (guint d = 0; d < times->len; d++) {
    hr_strip_arrange(&strips[d], layout, times->pdata[d]);
    lanes = MAX(lanes, strips[d].n_lanes);
  }

  HrRange range = {add_rows(grid, lanes, lanes), 0, lanes, 1};
  add_cell(grid, range, HR_GRID_HEADING, hr_owner_name(term, strips->owner));
  for (guint d = 0; d < times->len; d++) {
    range.column += range.n_columns;
    range.n_columns = (int)strips[d].times->len;
    add_strip(grid, &(Berth){layout, &strips[d], range, .master = TRUE});
  }
}

guint32 hr_grid_colour(int colour)
{
  return colours[colour];
}

HrGrid *hr_grid_new_week(const HrLayout *layout, HrOwner owner, gboolean days_across)
{
  const HrTerm *term = layout->timetable->term;
  g_autoptr(GArray) strips = hr_strips_new();
  HrGrid *grid = grid_new(layout);

  hr_strips_add(strips, layout, owner, 0, term->n_days);
  if (layout->by_clock) {
    g_autoptr(GArray) times = hr_strips_cut(strips, layout, HR_NONE);
    add_tracks(grid, times);
    add_band(grid, layout, &(HrBand){0, term->n_days, times}, strips);
  } else {
    add_bands(grid, layout, strips);
  }
  if (grid->n_rows == 0)
    add_cell(grid, (HrRange){add_rows(grid, 1, 0), 0, 1, 1}, HR_GRID_HEADING, "");
  if (days_across)
    turn(grid);

  grid->periods = g_new0(HrRange, term->n_periods);
  for (int p = 0; p < term->n_periods; p++) {
    const HrPeriod *period = &term->periods[p];
    grid->periods[p] =
        hr_grid_meeting_range(grid, &(HrMeeting){period->day, period->start, period->end});
  }
  return grid;
}

HrGrid *hr_grid_new_master(const HrLayout *layout, const GArray *owners, int first_day, int n_days)
{
  const HrTerm *term = layout->timetable->term;
  g_autoptr(GArray) strips = hr_strips_new();
  g_autoptr(GPtrArray) times = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  HrGrid *grid = grid_new(layout);

  for (guint i = 0; i < owners->len; i++)
    hr_strips_add(strips, layout, g_array_index(owners, HrOwner, i), first_day, n_days);

  add_cell(grid, (HrRange){add_rows(grid, 2, 0), 0, 2, 1}, HR_GRID_HEADING, "");
  for (int day = first_day; day < first_day + n_days; day++) {
    GArray *own = master_times(layout, strips, day);
    int column = add_tracks(grid, own);

    g_ptr_array_add(times, own);
    if (own->len > 0)
      add_cell(grid, (HrRange){0, column, 1, (int)own->len}, HR_GRID_HEADING, term->days[day].name);
    add_times(grid, 1, column, own);
  }
  for (guint first = 0; first < strips->len; first += n_days)
    add_master_row(grid, layout, &g_array_index(strips, HrStrip, first), times);
  return grid;
}

void hr_grid_free(HrGrid *grid)
{
  g_array_unref(grid->row_lanes);
  g_array_unref(grid->column_lanes);
  g_array_unref(grid->row_minutes);
  g_array_unref(grid->column_minutes);
  g_array_unref(grid->cells);
  g_array_unref(grid->slices);
  g_free(grid->periods);
  g_free(grid);
}
