/* Grids are built with lanes as rows and times as columns, and turned afterwards if need be. */
#include "formats/print/grid.h"

#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"

/* Days in a row whose periods are either equal or apart, and so can share a heading of times. */
typedef struct {
  int first_day;
  int n_days;
  GArray *times; /* int: a period for each distinct time, in order */
} Band;

struct _HrLayout {
  HrTimetable *timetable;
  gboolean *clashes; /* by class */
  GArray *bands;
  int *slots; /* by period: its place among its band's times */
  int n_slots;
};

typedef struct {
  int class_index;
  int start;
  int last;
  int lane;
  int n_lanes; /* of the run of overlapping classes that it is in */
} Item;

/* One day of one owner. */
typedef struct {
  const HrLayout *layout;
  HrOwner owner;
  int day;
  HrRange range;
  gboolean master; /* its periods are side by side, with brief captions */
} Strip;

static const guint32 colours[HR_N_COLOURS] = {0xD6E6FA, 0xFDE3C8, 0xD8F0D2, 0xF3DAF0, 0xFBF3BE,
                                              0xCDEFEE, 0xFBD9D9, 0xE2DEF8, 0xE9F2C4, 0xEEE0D0};

static gboolean weeks_meet(const HrTerm *term, int a, int b)
{
  return (term->classes[a].weeks & term->classes[b].weeks) != 0;
}

static int compare_starts(gconstpointer a, gconstpointer b, gpointer places)
{
  const HrPlace *at = places;

  return at[*(const int *)a].start - at[*(const int *)b].start;
}

/* classes are those of one person or room. */
static void mark_clashes(HrLayout *layout, GArray *classes)
{
  const HrTimetable *timetable = layout->timetable;

  g_array_sort_with_data(classes, compare_starts, timetable->places);
  for (guint i = 0; i < classes->len; i++) {
    int a = g_array_index(classes, int, i);
    if (timetable->places[a].start == HR_NONE)
      continue;
    for (guint j = i + 1; j < classes->len; j++) {
      int b = g_array_index(classes, int, j);
      if (timetable->places[b].start > hr_class_last_period(timetable, a))
        break;
      if (weeks_meet(timetable->term, a, b))
        layout->clashes[a] = layout->clashes[b] = TRUE;
    }
  }
}

static void find_clashes(HrLayout *layout)
{
  const HrTerm *term = layout->timetable->term;

  layout->clashes = g_new0(gboolean, term->n_classes);
  for (int i = 0; i < term->n_people + term->n_rooms; i++) {
    HrOwner owner = i < term->n_people ? (HrOwner){HR_OWNER_GROUP, i}
                                       : (HrOwner){HR_OWNER_ROOM, i - term->n_people};
    g_autoptr(GArray) classes = hr_owner_classes(layout->timetable, owner);
    mark_clashes(layout, classes);
  }
}

static gboolean band_takes(const HrTerm *term, const Band *band, const HrDay *day)
{
  for (guint i = 0; i < band->times->len; i++) {
    const HrPeriod *a = &term->periods[g_array_index(band->times, int, i)];
    for (int p = day->first; p < day->first + day->n_periods; p++) {
      const HrPeriod *b = &term->periods[p];
      if (a->start < b->end && b->start < a->end && (a->start != b->start || a->end != b->end))
        return FALSE;
    }
  }
  return TRUE;
}

/* The place of a period's time in the band, where it is added if it is new. */
static int band_slot(const HrTerm *term, Band *band, int period)
{
  int start = term->periods[period].start;
  guint slot = 0;

  while (slot < band->times->len &&
         term->periods[g_array_index(band->times, int, slot)].start < start)
    slot++;
  if (slot == band->times->len ||
      term->periods[g_array_index(band->times, int, slot)].start != start)
    g_array_insert_val(band->times, slot, period);
  return (int)slot;
}

static void find_bands(HrLayout *layout)
{
  const HrTerm *term = layout->timetable->term;
  Band *band = NULL;

  layout->bands = g_array_new(FALSE, FALSE, sizeof(Band));
  layout->slots = g_new0(int, term->n_periods);
  for (int d = 0; d < term->n_days; d++) {
    const HrDay *day = &term->days[d];
    if (band == NULL || !band_takes(term, band, day)) {
      Band fresh = {d, 0, g_array_new(FALSE, FALSE, sizeof(int))};
      g_array_append_val(layout->bands, fresh);
      band = &g_array_index(layout->bands, Band, layout->bands->len - 1);
    }
    band->n_days++;
    int end = day->first + day->n_periods;
    for (int p = day->first; p < end; p++)
      band_slot(term, band, p);
    /* A new time moves those after it, for the band's earlier days too. */
    for (int p = term->days[band->first_day].first; p < end; p++)
      layout->slots[p] = band_slot(term, band, p);
    layout->n_slots = MAX(layout->n_slots, (int)band->times->len);
  }
}

static int compare_items(gconstpointer a, gconstpointer b, gpointer data)
{
  const HrTerm *term = data;
  const Item *x = a;
  const Item *y = b;
  const HrClass *first = &term->classes[x->class_index];
  const HrClass *second = &term->classes[y->class_index];

  if (x->start != y->start)
    return x->start - y->start;

  int by_students =
      hr_name_compare(term->series[first->series].students, term->series[second->series].students);
  return by_students != 0 ? by_students : (int)(first->weeks & 3) - (int)(second->weeks & 3);
}

/* Gives lanes to the run of overlapping items that begins at `first`, and returns its end. */
static guint assign_lanes(GArray *items, guint first)
{
  g_autoptr(GArray) lane_ends = g_array_new(FALSE, TRUE, sizeof(int));
  int reach = g_array_index(items, Item, first).last;
  guint end = first;

  for (; end < items->len && g_array_index(items, Item, end).start <= reach; end++) {
    Item *item = &g_array_index(items, Item, end);
    while (item->lane < (int)lane_ends->len &&
           g_array_index(lane_ends, int, item->lane) >= item->start)
      item->lane++;
    g_array_set_size(lane_ends, MAX((int)lane_ends->len, item->lane + 1));
    g_array_index(lane_ends, int, item->lane) = item->last;
    reach = MAX(reach, item->last);
  }
  for (guint i = first; i < end; i++)
    g_array_index(items, Item, i).n_lanes = (int)lane_ends->len;
  return end;
}

/* Item: the placed classes, in order of time. */
static GArray *items_of(const HrTimetable *timetable, HrOwner owner)
{
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
  GArray *items = g_array_new(FALSE, FALSE, sizeof(Item));

  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);
    if (timetable->places[c].start == HR_NONE)
      continue;
    Item item = {c, timetable->places[c].start, hr_class_last_period(timetable, c)};
    g_array_append_val(items, item);
  }
  g_array_sort_with_data(items, compare_items, (gpointer)timetable->term);
  for (guint i = 0; i < items->len;)
    i = assign_lanes(items, i);
  return items;
}

static int count_lanes(const HrTerm *term, const GArray *items, int first_day, int n_days)
{
  int lanes = 1;

  for (guint i = 0; i < items->len; i++) {
    const Item *item = &g_array_index(items, Item, i);
    int day = term->periods[item->start].day;
    if (day >= first_day && day < first_day + n_days)
      lanes = MAX(lanes, item->n_lanes);
  }
  return lanes;
}

static void clear_cell(gpointer cell)
{
  g_free(((HrGridCell *)cell)->text);
}

static int add_tracks(GArray *tracks, int n, int lanes)
{
  for (int i = 0; i < n; i++)
    g_array_append_val(tracks, lanes);
  return (int)tracks->len;
}

/* Returns the first of the new rows. */
static int add_rows(HrGrid *grid, int n, int lanes)
{
  grid->n_rows = add_tracks(grid->row_lanes, n, lanes);
  return grid->n_rows - n;
}

static HrGrid *grid_new(int n_slots)
{
  HrGrid *grid = g_new0(HrGrid, 1);

  grid->row_lanes = g_array_new(FALSE, FALSE, sizeof(int));
  grid->column_lanes = g_array_new(FALSE, FALSE, sizeof(int));
  grid->cells = g_array_new(FALSE, FALSE, sizeof(HrGridCell));
  g_array_set_clear_func(grid->cells, clear_cell);
  add_tracks(grid->column_lanes, 1, 0);
  grid->n_columns = add_tracks(grid->column_lanes, n_slots, 1);
  return grid;
}

static HrGridCell *add_cell(HrGrid *grid, HrRange range, HrGridRole role, const char *text)
{
  HrGridCell cell = {range, role, g_strdup(text), .period = HR_NONE, .class_index = HR_NONE};

  cell.bold_bytes = role == HR_GRID_HEADING ? strlen(text) : 0;
  cell.brief_bytes = strlen(text);
  g_array_append_val(grid->cells, cell);
  return &g_array_index(grid->cells, HrGridCell, grid->cells->len - 1);
}

static void add_time(HrGrid *grid, int row, int column, const HrPeriod *period)
{
  g_autofree char *start = hr_clock_format(period->start);
  g_autofree char *end = hr_clock_format(period->end);
  g_autofree char *text = g_strdup_printf("%s – %s", start, end);

  add_cell(grid, (HrRange){row, column, 1, 1}, HR_GRID_HEADING, text)->brief_bytes = strlen(start);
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

static int slot_of(const Strip *strip, int period)
{
  const HrLayout *layout = strip->layout;

  return strip->master ? layout->timetable->term->periods[period].index : layout->slots[period];
}

static HrRange add_class(HrGrid *grid, const Strip *strip, const Item *item)
{
  const HrTimetable *timetable = strip->layout->timetable;
  const HrClass *class = &timetable->term->classes[item->class_index];
  int top = item->lane * strip->range.n_rows / item->n_lanes;
  int bottom = (item->lane + 1) * strip->range.n_rows / item->n_lanes;
  int slot = slot_of(strip, item->start);
  HrRange range = {strip->range.row + top, strip->range.column + slot, bottom - top,
                   slot_of(strip, item->last) - slot + 1};
  gsize bold_bytes = 0;
  g_autofree char *caption =
      hr_class_caption(timetable, item->class_index, strip->owner, strip->master, &bold_bytes);
  gboolean clash = strip->layout->clashes[item->class_index];
  g_autofree char *text = g_strjoin("\n", caption, clash ? _("Clash!") : NULL, NULL);
  HrGridCell *cell = add_cell(grid, range, HR_GRID_CLASS, text);

  cell->bold_bytes = cell->brief_bytes = bold_bytes;
  cell->period = item->start;
  cell->class_index = item->class_index;
  cell->colour = (class->course != HR_NONE ? class->course : class->series) % HR_N_COLOURS;
  cell->clash = clash;
  return range;
}

/* A cell without a class. A blocked or closed one joins its like just before it. */
static void add_gap(HrGrid *grid, const HrTerm *term, HrRange range, int period, gboolean may_join)
{
  const char *text = period != HR_NONE ? term->periods[period].blocked : "";
  HrGridRole role = period == HR_NONE ? HR_GRID_CLOSED
                    : *text != '\0'   ? HR_GRID_BLOCKED
                                      : HR_GRID_FREE;
  HrGridCell *last = &g_array_index(grid->cells, HrGridCell, grid->cells->len - 1);

  if (may_join && role != HR_GRID_FREE && last->role == role && g_str_equal(last->text, text) &&
      last->range.row == range.row && last->range.n_rows == range.n_rows &&
      last->range.column + last->range.n_columns == range.column)
    last->range.n_columns++;
  else
    add_cell(grid, range, role, text)->period = period;
}

static void add_strip(HrGrid *grid, const Strip *strip, const GArray *items)
{
  const HrTerm *term = strip->layout->timetable->term;
  const HrDay *day = &term->days[strip->day];
  HrRange area = strip->range;
  g_autofree gboolean *taken = g_new0(gboolean, (gsize)area.n_rows * area.n_columns);

  for (guint i = 0; i < items->len; i++) {
    const Item *item = &g_array_index(items, Item, i);
    if (term->periods[item->start].day != strip->day)
      continue;
    HrRange range = add_class(grid, strip, item);
    for (int column = range.column; column < range.column + range.n_columns; column++)
      for (int row = range.row; row < range.row + range.n_rows; row++)
        taken[(column - area.column) * area.n_rows + row - area.row] = TRUE;
  }

  for (int slot = 0, next = day->first; slot < area.n_columns; slot++) {
    gboolean exists = next < day->first + day->n_periods && slot_of(strip, next) == slot;
    int period = exists ? next++ : HR_NONE;
    const gboolean *lanes = &taken[slot * area.n_rows];
    for (int top = 0; top < area.n_rows; top++) {
      int bottom = top;
      while (bottom < area.n_rows && !lanes[bottom])
        bottom++;
      if (bottom > top)
        add_gap(grid, term, (HrRange){area.row + top, area.column + slot, bottom - top, 1}, period,
                slot > 0);
      top = bottom;
    }
    if (exists && grid->periods != NULL)
      grid->periods[period] = (HrRange){area.row, area.column + slot, area.n_rows, 1};
  }
}

static void add_band(HrGrid *grid, const HrLayout *layout, const Band *band, HrOwner owner,
                     const GArray *items)
{
  const HrTerm *term = layout->timetable->term;
  int row = add_rows(grid, 1, 0);
  int n_times = (int)band->times->len;

  add_cell(grid, (HrRange){row, 0, 1, 1}, HR_GRID_HEADING, "");
  for (int slot = 0; slot < n_times; slot++)
    add_time(grid, row, 1 + slot, &term->periods[g_array_index(band->times, int, slot)]);
  if (n_times < layout->n_slots)
    add_cell(grid, (HrRange){row, 1 + n_times, 1, layout->n_slots - n_times}, HR_GRID_HEADING, "");

  for (int day = band->first_day; day < band->first_day + band->n_days; day++) {
    int lanes = count_lanes(term, items, day, 1);
    row = add_rows(grid, lanes, lanes);
    add_cell(grid, (HrRange){row, 0, lanes, 1}, HR_GRID_HEADING, term->days[day].name)
        ->brief_bytes = brief_day(term, day);
    add_strip(grid, &(Strip){layout, owner, day, {row, 1, lanes, layout->n_slots}}, items);
  }
}

static HrRange turned(HrRange range)
{
  return (HrRange){range.column, range.row, range.n_columns, range.n_rows};
}

static void turn(HrGrid *grid, int n_periods)
{
  *grid = (HrGrid){grid->n_columns, grid->n_rows, grid->column_lanes,
                   grid->row_lanes, grid->cells,  grid->periods};
  for (guint i = 0; i < grid->cells->len; i++) {
    HrGridCell *cell = &g_array_index(grid->cells, HrGridCell, i);
    cell->range = turned(cell->range);
  }
  for (int p = 0; p < n_periods; p++)
    grid->periods[p] = turned(grid->periods[p]);
}

guint32 hr_grid_colour(int colour)
{
  return colours[colour];
}

HrLayout *hr_layout_new(const HrTimetable *timetable)
{
  HrLayout *layout = g_new0(HrLayout, 1);

  layout->timetable = hr_timetable_ref(timetable);
  find_clashes(layout);
  find_bands(layout);
  return layout;
}

void hr_layout_free(HrLayout *layout)
{
  for (guint i = 0; i < layout->bands->len; i++)
    g_array_unref(g_array_index(layout->bands, Band, i).times);
  g_array_unref(layout->bands);
  g_free(layout->slots);
  g_free(layout->clashes);
  hr_timetable_unref(layout->timetable);
  g_free(layout);
}

HrGrid *hr_grid_new_week(const HrLayout *layout, HrOwner owner, gboolean days_across)
{
  const HrTerm *term = layout->timetable->term;
  g_autoptr(GArray) items = items_of(layout->timetable, owner);
  HrGrid *grid = grid_new(layout->n_slots);

  grid->periods = g_new0(HrRange, term->n_periods);
  for (guint i = 0; i < layout->bands->len; i++)
    add_band(grid, layout, &g_array_index(layout->bands, Band, i), owner, items);
  if (grid->n_rows == 0)
    add_cell(grid, (HrRange){add_rows(grid, 1, 0), 0, 1, 1}, HR_GRID_HEADING, "");
  if (days_across)
    turn(grid, term->n_periods);
  return grid;
}

HrGrid *hr_grid_new_master(const HrLayout *layout, const GArray *owners, int first_day, int n_days)
{
  const HrTerm *term = layout->timetable->term;
  const HrDay *days = &term->days[first_day];
  int before = days[0].first - 1;
  HrGrid *grid = grid_new(days[n_days - 1].first + days[n_days - 1].n_periods - days[0].first);

  add_cell(grid, (HrRange){add_rows(grid, 2, 0), 0, 2, 1}, HR_GRID_HEADING, "");
  for (const HrDay *day = days; day < days + n_days; day++) {
    add_cell(grid, (HrRange){0, day->first - before, 1, day->n_periods}, HR_GRID_HEADING,
             day->name);
    for (int p = day->first; p < day->first + day->n_periods; p++)
      add_time(grid, 1, p - before, &term->periods[p]);
  }

  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    g_autoptr(GArray) items = items_of(layout->timetable, owner);
    int lanes = count_lanes(term, items, first_day, n_days);
    int row = add_rows(grid, lanes, lanes);
    add_cell(grid, (HrRange){row, 0, lanes, 1}, HR_GRID_HEADING, hr_owner_name(term, owner));
    for (int d = 0; d < n_days; d++) {
      HrRange range = {row, days[d].first - before, lanes, days[d].n_periods};
      add_strip(grid, &(Strip){layout, owner, first_day + d, range, .master = TRUE}, items);
    }
  }
  return grid;
}

void hr_grid_free(HrGrid *grid)
{
  g_array_unref(grid->row_lanes);
  g_array_unref(grid->column_lanes);
  g_array_unref(grid->cells);
  g_free(grid->periods);
  g_free(grid);
}
