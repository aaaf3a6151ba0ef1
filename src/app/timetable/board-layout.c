#include "app/timetable/board-layout.h"

#include "base/text.h"
#include "formats/print/caption.h"

#include <string.h>

static void add_hours(GArray *columns, const HrTerm *term, int day)
{
  const HrDay *own = &term->days[day];
  int start = own->n_periods > 0 ? term->periods[own->first].start : HR_DAY_MINUTES;
  int end = own->n_periods > 0 ? term->periods[own->first + own->n_periods - 1].end : 0;

  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++) {
    for (const HrMeeting *meeting = slot->meetings; meeting < slot->meetings + slot->n_meetings;
         meeting++) {
      if (meeting->day == day) {
        start = MIN(start, meeting->start);
        end = MAX(end, meeting->end);
      }
    }
  }
  for (int hour = start / 60 * 60; hour < end; hour += 60) {
    HrBoardColumn column = {day, hour, hour + 60,
                            hr_term_blocked_minutes(term, own, hour, hour + 60) > 30};

    g_array_append_val(columns, column);
  }
}

static GArray *list_columns(const HrTerm *term)
{
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(HrBoardColumn));

  for (int day = 0; term->n_slots > 0 && day < term->n_days; day++)
    add_hours(columns, term, day);
  for (int p = 0; term->n_slots == 0 && p < term->n_periods; p++) {
    const HrPeriod *period = &term->periods[p];
    HrBoardColumn column = {period->day, period->start, period->end, *period->blocked != '\0'};

    g_array_append_val(columns, column);
  }
  return columns;
}

/* A minute between two columns lies on their common edge. */
static double position(const HrBoardLayout *layout, int day, int minute)
{
  int low = 0;
  int high = (int)layout->columns->len;

  while (low < high) {
    int middle = (low + high) / 2;
    const HrBoardColumn *column = hr_board_column(layout, middle);

    if (column->day < day || (column->day == day && column->end <= minute))
      low = middle + 1;
    else
      high = middle;
  }
  if (low == (int)layout->columns->len || hr_board_column(layout, low)->day != day)
    return low;

  const HrBoardColumn *column = hr_board_column(layout, low);
  return low + (double)MAX(minute - column->start, 0) / (column->end - column->start);
}

HrBoardSpan hr_board_span(const HrBoardLayout *layout, int day, int start, int end)
{
  return (HrBoardSpan){position(layout, day, start), position(layout, day, end)};
}

static int compare_numbers(double a, double b)
{
  return (a > b) - (a < b);
}

static int compare_blocks(gconstpointer a, gconstpointer b)
{
  const HrBoardSpan *x = &((const HrBoardBlock *)a)->span;
  const HrBoardSpan *y = &((const HrBoardBlock *)b)->span;

  return x->from != y->from ? compare_numbers(x->from, y->from) : compare_numbers(y->to, x->to);
}

static void assign_lanes(HrBoardRow *row)
{
  g_autofree double *ends = g_new0(double, row->blocks->len + 1);

  row->n_lanes = 1;
  for (guint i = 0; i < row->blocks->len; i++) {
    HrBoardBlock *block = &g_array_index(row->blocks, HrBoardBlock, i);

    while (ends[block->lane] > block->span.from)
      block->lane++;
    ends[block->lane] = block->span.to;
    row->n_lanes = MAX(row->n_lanes, block->lane + 1);
  }
}

static HrBoardRow make_row(const HrBoardLayout *layout, HrOwner owner, const GArray *classes,
                           HrWeeks weeks)
{
  HrBoardRow row = {owner, layout->n_lanes, 0, g_array_new(FALSE, FALSE, sizeof(HrBoardBlock))};

  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int n = hr_class_meetings(layout->timetable, c, meetings);

    for (const HrMeeting *when = meetings; when < meetings + n; when++) {
      HrBoardBlock block = {c, *when, hr_board_span(layout, when->day, when->start, when->end)};

      if ((when->weeks & weeks) != 0)
        g_array_append_val(row.blocks, block);
    }
  }
  g_array_sort(row.blocks, compare_blocks);
  assign_lanes(&row);
  return row;
}

static gboolean contains(const char *text, const char *key)
{
  g_autofree char *folded = hr_name_key(text);

  return strstr(folded, key) != NULL;
}

static guint8 *find_classes(const HrTerm *term, const char *key)
{
  guint8 *found = g_new0(guint8, term->n_classes + 1);

  for (int c = 0; c < term->n_classes; c++) {
    g_autofree char *name = hr_term_describe_class(term, c);
    g_autofree char *teachers = hr_class_teachers(term, c, G_MAXINT);

    found[c] =
        contains(name, key) || contains(hr_class_title(term, c), key) || contains(teachers, key);
  }
  return found;
}

static gboolean has_any(const GArray *classes, const guint8 *flags)
{
  for (guint i = 0; i < classes->len; i++)
    if (flags[g_array_index(classes, int, i)])
      return TRUE;
  return FALSE;
}

static void clear_row(gpointer row)
{
  g_array_unref(((HrBoardRow *)row)->blocks);
}

/* HrOwner. Where no name has the key, that is all of them, and the layout gets the classes found.
 */
static GArray *search_owners(HrBoardLayout *layout, const char *key)
{
  const HrTerm *term = layout->timetable->term;
  g_autoptr(GArray) all = hr_owners_list(term, layout->kind);
  g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(HrOwner));

  if (*key == '\0')
    return g_steal_pointer(&all);
  for (guint i = 0; i < all->len; i++)
    if (contains(hr_owner_name(term, g_array_index(all, HrOwner, i)), key))
      g_array_append_val(named, g_array_index(all, HrOwner, i));
  if (named->len > 0)
    return g_steal_pointer(&named);
  layout->found = find_classes(term, key);
  return g_steal_pointer(&all);
}

HrBoardLayout *hr_board_layout_new(const HrTimetable *timetable, const HrBoardQuery *query)
{
  HrBoardLayout *layout = g_new0(HrBoardLayout, 1);
  g_autofree char *key = hr_name_key(query->search);

  layout->timetable = hr_timetable_ref(timetable);
  layout->kind = query->kind;
  layout->columns = list_columns(timetable->term);
  layout->rows = g_array_new(FALSE, FALSE, sizeof(HrBoardRow));
  g_array_set_clear_func(layout->rows, clear_row);

  g_autoptr(GArray) owners = search_owners(layout, key);
  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);

    if ((query->filter == HR_BOARD_WITH_CLASSES && classes->len == 0) ||
        (query->filter == HR_BOARD_WITH_TROUBLES && !has_any(classes, query->troubled)) ||
        (layout->found != NULL && !has_any(classes, layout->found)))
      continue;

    HrBoardRow row = make_row(layout, owner, classes, query->weeks);
    g_array_append_val(layout->rows, row);
    layout->n_lanes += row.n_lanes;
  }
  return layout;
}

void hr_board_layout_free(HrBoardLayout *layout)
{
  g_array_unref(layout->rows);
  g_array_unref(layout->columns);
  g_free(layout->found);
  hr_timetable_unref(layout->timetable);
  g_free(layout);
}

int hr_board_row_at(const HrBoardLayout *layout, double lane)
{
  int low = 0;
  int high = (int)layout->rows->len;

  if (lane < 0 || lane >= layout->n_lanes)
    return HR_NONE;
  while (high - low > 1) {
    int middle = (low + high) / 2;

    if (hr_board_row(layout, middle)->top <= lane)
      low = middle;
    else
      high = middle;
  }
  return low;
}

int hr_board_block_at(const HrBoardRow *row, double column, int lane)
{
  for (int i = 0; i < (int)row->blocks->len; i++) {
    const HrBoardBlock *block = hr_board_block(row, i);

    if (block->span.from <= column && column < block->span.to && (lane < 0 || block->lane == lane))
      return i;
  }
  return HR_NONE;
}

int hr_board_find_block(const HrBoardRow *row, int class_index)
{
  for (int i = 0; i < (int)row->blocks->len; i++)
    if (hr_board_block(row, i)->class_index == class_index)
      return i;
  return HR_NONE;
}

int hr_board_find_row(const HrBoardLayout *layout, HrOwner owner)
{
  for (int i = 0; owner.kind == layout->kind && i < (int)layout->rows->len; i++)
    if (hr_board_row(layout, i)->owner.index == owner.index)
      return i;
  return HR_NONE;
}

gboolean hr_board_row_has(const HrBoardLayout *layout, int row, int class_index)
{
  if (layout->timetable->places[class_index].start != HR_NONE)
    return hr_board_find_block(hr_board_row(layout, row), class_index) != HR_NONE;

  g_autoptr(GArray) classes = hr_owner_classes(layout->timetable, hr_board_row(layout, row)->owner);
  for (guint i = 0; i < classes->len; i++)
    if (g_array_index(classes, int, i) == class_index)
      return TRUE;
  return FALSE;
}

static int compare_targets(gconstpointer a, gconstpointer b)
{
  return compare_numbers(((const HrBoardTarget *)a)->tab.from,
                         ((const HrBoardTarget *)b)->tab.from);
}

GArray *hr_board_targets(const HrBoardLayout *layout, int class_index)
{
  const HrTerm *term = layout->timetable->term;
  GArray *targets = g_array_new(FALSE, FALSE, sizeof(HrBoardTarget));

  for (int start = 0; start < term->n_starts; start++) {
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int n = hr_term_is_own_start(term, class_index, start)
                ? hr_term_meetings(term, class_index, start, meetings)
                : 0;

    for (const HrMeeting *when = meetings; when < meetings + n; when++) {
      HrBoardSpan span = hr_board_span(layout, when->day, when->start, when->end);

      g_array_append_vals(targets, &(HrBoardTarget){start, span, span}, 1);
    }
  }
  g_array_sort(targets, compare_targets);

  HrBoardTarget *all = (HrBoardTarget *)targets->data;
  for (int first = 0, next = 0; first < (int)targets->len; first = next) {
    while (next < (int)targets->len && all[next].tab.from == all[first].tab.from)
      next++;
    for (int i = first; i < next; i++) {
      all[i].lane = i - first;
      all[i].n_lanes = next - first;
      if (next < (int)targets->len)
        all[i].tab.to = MIN(all[i].tab.to, all[next].tab.from);
    }
  }
  return targets;
}
