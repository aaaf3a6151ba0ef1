/* The week and the classes that an existing timetable implies, for a term that lacks them. Each row
 * becomes a single class, named like "ECO101 A (2)". */
#include "formats/import/previewer.h"

#include "base/weekdays.h"
#include "model/sheets/edit.h"

#include <string.h>

#define DAY_MINUTES (24 * 60)
#define SHORTEST_PERIOD 15
#define LONGEST_PERIOD 60

static gboolean is_proposed(const HrRow *class)
{
  return *class->cells[HR_CLASSES_COURSE] != '\0' && g_str_has_suffix(class->cells[0], ")") &&
         g_str_has_prefix(class->cells[0], class->cells[HR_CLASSES_COURSE]);
}

/* Whether the term has classes that no timetable gave it. */
static gboolean has_own_classes(const HrData *data)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_COURSES); i++)
    if (*hr_data_row(data, HR_SHEET_COURSES, i)->cells[HR_COURSES_CURRICULUM] != '\0')
      return TRUE;
  for (int i = 0; i < hr_data_count(data, HR_SHEET_CLASSES); i++)
    if (!is_proposed(hr_data_row(data, HR_SHEET_CLASSES, i)))
      return TRUE;
  return hr_data_count(data, HR_SHEET_ENROLMENTS) + hr_data_count(data, HR_SHEET_PARTS) > 0;
}

gboolean hr_source_wants_classes(HrSource *source)
{
  const HrChoice choices[] = {{"yes", _("Yes")}, {"no", _("No")}, {NULL}};
  const HrData *data = source->previewer->data;
  guint32 given = hr_fields_given(source->mapping->table, source->mapping->fields);

  /* A table that names its classes, as our export does, is about those that the term has. */
  if (has_own_classes(data) ||
      ((given >> HR_PLACING_CLASS & 1) && hr_data_count(data, HR_SHEET_CLASSES) > 0))
    return FALSE;
  return hr_source_ask(source, "propose",
                       _("Take the term’s courses, classes and rooms from this timetable?"),
                       choices, 0) == 0;
}

static gboolean placing_times(const HrPlacing *placing, int *start, int *end)
{
  return *placing->cells[HR_PLACING_DAY] != '\0' &&
         hr_clock_parse(placing->cells[HR_PLACING_START], start) &&
         hr_clock_parse(placing->cells[HR_PLACING_END], end) && *start < *end;
}

/* The periods from a placing's start to its end, or 0 if the week has none that begin and end so.
 */
static int count_periods(const HrData *data, const HrPlacing *placing)
{
  gboolean starts = FALSE;
  gboolean ends = FALSE;
  int start = 0;
  int end = 0;
  int n = 0;

  if (!placing_times(placing, &start, &end))
    return 0;
  for (int i = 0; i < MIN(hr_data_count(data, HR_SHEET_WEEK), HR_MAX_PERIODS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_WEEK, i);

    if (!hr_name_equal(row->cells[HR_WEEK_DAY], placing->cells[HR_PLACING_DAY]))
      continue;

    gint64 from = hr_row_value(row, HR_WEEK_START, 0);
    gint64 to = hr_row_value(row, HR_WEEK_END, 0);
    starts |= from == start;
    ends |= to == end;
    n += from >= start && to <= end;
  }
  return starts && ends ? n : 0;
}

static int greatest_divisor(int a, int b)
{
  return b == 0 ? a : greatest_divisor(b, a % b);
}

/* Marks where periods start or end, and which minutes they cover. Equal periods if the times allow
 * them; else the stretches between the times in use, without the breaks. */
static void mark_periods(const GPtrArray *placings, gboolean *edges, gboolean *covered)
{
  int first = DAY_MINUTES;
  int last = 0;
  int step = LONGEST_PERIOD;

  for (guint i = 0; i < placings->len; i++) {
    int start = 0;
    int end = 0;

    if (!placing_times(placings->pdata[i], &start, &end))
      continue;
    edges[start] = edges[end] = TRUE;
    first = MIN(first, start);
    last = MAX(last, end);
    while (start < end)
      covered[start++] = TRUE;
  }
  for (int minute = first; minute <= last; minute++)
    if (edges[minute])
      step = greatest_divisor(step, minute - first);
  if (step < SHORTEST_PERIOD || (last - first) / step > HR_MAX_DAY_PERIODS)
    return;
  for (int minute = first; minute < last; minute++) {
    edges[minute] = (minute - first) % step == 0;
    covered[minute] = TRUE;
  }
}

static int compare_days(gconstpointer a, gconstpointer b)
{
  return hr_weekday_find((*(HrPlacing *const *)a)->cells[HR_PLACING_DAY]) -
         hr_weekday_find((*(HrPlacing *const *)b)->cells[HR_PLACING_DAY]);
}

static gboolean same_day(gconstpointer a, gconstpointer b)
{
  return hr_name_equal(((const HrPlacing *)a)->cells[HR_PLACING_DAY],
                       ((const HrPlacing *)b)->cells[HR_PLACING_DAY]);
}

static void add_day(HrData *week, const HrPlacing *placing, const gboolean *edges,
                    const gboolean *covered)
{
  for (int minute = 0, start = -1; minute <= DAY_MINUTES; minute++) {
    if (!edges[minute])
      continue;
    if (start >= 0 && covered[start]) {
      g_autofree char *from = hr_clock_format(start);
      g_autofree char *to = hr_clock_format(minute);

      HR_DATA_ADD(week, HR_SHEET_WEEK, placing->cells[HR_PLACING_DAY], from, to);
    }
    start = minute;
  }
}

void hr_source_propose_week(HrSource *source)
{
  const HrChoice choices[] = {
      {"replace", _("Make the week from the timetable")}, {"keep", _("Keep the week")}, {NULL}};
  HrPreviewer *previewer = source->previewer;
  g_autoptr(GPtrArray) days = g_ptr_array_new();
  g_autoptr(HrData) week = hr_data_new();
  gboolean edges[DAY_MINUTES + 1] = {FALSE};
  gboolean covered[DAY_MINUTES + 1] = {FALSE};
  gboolean fits = TRUE;

  for (guint i = 0; i < source->placings->len && days->len <= HR_MAX_DAYS; i++) {
    HrPlacing *placing = source->placings->pdata[i];
    int start = 0;
    int end = 0;

    if (!placing_times(placing, &start, &end))
      continue;
    fits = fits && count_periods(previewer->data, placing) > 0;
    if (!g_ptr_array_find_with_equal_func(days, placing, same_day, NULL))
      g_ptr_array_add(days, placing);
  }
  if (fits ||
      (hr_data_count(previewer->data, HR_SHEET_WEEK) > 0 &&
       hr_source_ask(source, "week", _("The timetable does not fit the periods of the week."),
                     choices, 0) != 0))
    return;
  mark_periods(source->placings, edges, covered);
  g_ptr_array_sort(days, compare_days);
  for (guint i = 0; i < days->len; i++)
    add_day(week, days->pdata[i], edges, covered);
  hr_previewer_merge(previewer, week, NULL);
}

static char *name_stem(const char *course, const char *students)
{
  return g_strstrip(
      g_strconcat(g_str_has_prefix(students, course) ? "" : course, " ", students, NULL));
}

/* The classes of an earlier import that a corrected table no longer has. */
static void drop_stale_classes(HrData *data, GHashTable *counts)
{
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(gint64));

  for (int i = 0; i < hr_data_count(data, HR_SHEET_CLASSES); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_CLASSES, i);
    g_autofree char *stem =
        name_stem(row->cells[HR_CLASSES_COURSE], row->cells[HR_CLASSES_STUDENTS]);
    int count = GPOINTER_TO_INT(g_hash_table_lookup(counts, stem));
    const char *number = strrchr(row->cells[HR_CLASSES_CLASS], '(');

    if (count > 0 && number != NULL && g_ascii_strtoll(number + 1, NULL, 10) > count)
      g_array_append_val(ids, row->id);
  }
  if (ids->len > 0)
    g_strfreev(
        hr_data_delete(data, HR_SHEET_CLASSES, &g_array_index(ids, gint64, 0), (int)ids->len));
}

/* The rooms that a placing's cell names, which has been settled. */
static GStrv list_rooms(HrPreviewer *previewer, const char *cell)
{
  if (hr_previewer_spelling(previewer, HR_NAMES_ROOM, cell) != NULL)
    return g_strdupv((char *[]){(char *)cell, NULL});
  return hr_list_split(cell);
}

static gboolean is_online(HrPreviewer *previewer, const HrPlacing *placing)
{
  return hr_name_equal(placing->cells[HR_PLACING_ROOM], HR_ONLINE) &&
         hr_previewer_spelling(previewer, HR_NAMES_ROOM, HR_ONLINE) == NULL;
}

static HrRow *propose_class(HrPreviewer *previewer, HrPlacing *placing, GHashTable *counts)
{
  const HrData *data = previewer->data;
  char **cells = placing->cells;
  char *stem = name_stem(cells[HR_PLACING_COURSE], cells[HR_PLACING_STUDENTS]);
  int number = GPOINTER_TO_INT(g_hash_table_lookup(counts, stem)) + 1;
  g_autofree char *periods = g_strdup_printf("%d", MAX(count_periods(data, placing), 1));
  g_auto(GStrv) names = list_rooms(previewer, cells[HR_PLACING_ROOM]);
  g_autofree char *rooms = hr_list_join((const char *const *)names);
  guint n_rooms = g_strv_length(names);
  g_autofree char *room_count = n_rooms > 1 ? g_strdup_printf("%u", n_rooms) : NULL;
  gboolean keeps_rooms = is_online(previewer, placing);

  /* The table tells no kinds, so where rooms have them a class keeps to its own. */
  for (int i = 0; i < hr_data_count(data, HR_SHEET_ROOMS); i++)
    keeps_rooms |= *hr_data_row(data, HR_SHEET_ROOMS, i)->cells[HR_ROOMS_KIND] != '\0';
  if (*cells[HR_PLACING_CLASS] == '\0') {
    g_free(cells[HR_PLACING_CLASS]);
    cells[HR_PLACING_CLASS] = g_strdup_printf("%s (%d)", stem, number);
  }
  g_hash_table_insert(counts, stem, GINT_TO_POINTER(number));

  gboolean roomless = n_rooms == 0 && *cells[HR_PLACING_DAY] != '\0';
  const char *row[HR_MAX_SHEET_COLUMNS] = {
      cells[HR_PLACING_CLASS],
      cells[HR_PLACING_COURSE],
      cells[HR_PLACING_STUDENTS],
      cells[HR_PLACING_TEACHERS],
      [HR_CLASSES_PERIODS] =
          *cells[HR_PLACING_PERIODS] != '\0' ? cells[HR_PLACING_PERIODS] : periods,
      [HR_CLASSES_WEEKS] = cells[HR_PLACING_WEEKS],
      [HR_CLASSES_ROOMS] = roomless      ? HR_NO_ROOM
                           : keeps_rooms ? rooms
                                         : "",
      [HR_CLASSES_ROOM_COUNT] = room_count,
  };
  return hr_row_new_full(HR_SHEET_CLASSES, row, 0, placing->place->origin, placing->place->line);
}

/* An online row without a day is a course with no set time, and no class. Rows of the teaching
 * sheet keep its teachers. */
static void propose_untimed(HrPreviewer *previewer, const HrPlacing *placing)
{
  g_autoptr(HrData) incoming = hr_data_new();
  const guint32 given[HR_N_SHEETS] = {[HR_SHEET_COURSES] =
                                          1U << HR_COURSES_ELECTIVE | 1U << HR_COURSES_NO_SET_TIME,
                                      [HR_SHEET_TEACHING] = 1U << HR_TEACHING_TEACHERS};
  char *const *cells = placing->cells;

  HR_DATA_ADD(
      incoming, HR_SHEET_COURSES,
      cells[HR_PLACING_COURSE], [HR_COURSES_ELECTIVE] = "yes", [HR_COURSES_NO_SET_TIME] = "yes");
  if (*cells[HR_PLACING_TEACHERS] != '\0')
    HR_DATA_ADD(incoming, HR_SHEET_TEACHING, cells[HR_PLACING_COURSE], cells[HR_PLACING_STUDENTS],
                cells[HR_PLACING_TEACHERS]);
  hr_previewer_merge(previewer, incoming, given);
}

void hr_source_propose_classes(HrSource *source)
{
  guint32 columns = hr_fields_given(source->mapping->table, source->mapping->fields);
  g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) titled = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(HrData) incoming = hr_data_new();
  const guint32 given[HR_N_SHEETS] = {
      [HR_SHEET_COURSES] = 1U << HR_COURSES_TITLE,
      [HR_SHEET_CLASSES] = 1U << HR_CLASSES_PERIODS | 1U << HR_CLASSES_ROOMS |
                           1U << HR_CLASSES_ROOM_COUNT |
                           (columns >> HR_PLACING_TEACHERS & 1) << HR_CLASSES_TEACHERS |
                           (columns >> HR_PLACING_WEEKS & 1) << HR_CLASSES_WEEKS,
  };

  for (guint i = 0; i < source->placings->len; i++) {
    HrPlacing *placing = source->placings->pdata[i];
    char *course = placing->cells[HR_PLACING_COURSE];

    if (*course != '\0' && *placing->cells[HR_PLACING_DAY] == '\0' &&
        is_online(source->previewer, placing))
      propose_untimed(source->previewer, placing);
    else
      hr_data_append(incoming, propose_class(source->previewer, placing, counts));
    if (*course != '\0' && *placing->cells[HR_PLACING_TITLE] != '\0' &&
        g_hash_table_add(titled, course))
      HR_DATA_ADD(incoming, HR_SHEET_COURSES, course, placing->cells[HR_PLACING_TITLE]);
  }
  drop_stale_classes(source->previewer->data, counts);
  hr_previewer_merge(source->previewer, incoming, given);
}
