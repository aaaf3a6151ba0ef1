/* The steps that make rows of columns: a column for each day, and groups that repeat. */
#include "base/weekdays.h"
#include "formats/import/contents.h"
#include "formats/import/looks.h"
#include "formats/import/shape/entries.h"
#include "formats/import/shape/grid.h"
#include "formats/import/shape/shape.h"

#include <string.h>

#define MOST_COLUMNS 200
#define SAMPLE_ROWS 200

/* Of a header like "Monday", "Mon 9-10", "M/W/F [9:00-9:50]" or "Free times [Monday]". */
static char *day_of_header(const HrTable *table, int row, int column)
{
  const char *text = hr_table_cell(table, row, column);
  g_autoptr(GArray) spans = hr_spans_parse(text);
  const HrTimeSpan *span = spans->len == 1 ? &g_array_index(spans, HrTimeSpan, 0) : NULL;
  int weekday = hr_label_weekday(text);
  g_autofree char *days = span != NULL ? hr_find_days(span->days)
                          : g_str_has_suffix(text, "]") && strchr(text, '[') != NULL
                              ? hr_find_days(strrchr(text, '['))
                              : NULL;

  if (span != NULL && days != NULL) {
    g_autofree char *range = hr_range_format(span->from, span->to);

    return g_strjoin(" ", days, range, NULL);
  }
  if (weekday >= 0 && span == NULL)
    return g_regex_replace_literal(HR_PATTERN("\\s*\\(.*\\)"), text, -1, 0, "", 0, NULL);
  weekday = days == NULL && span == NULL ? hr_axis_weekday(table, row, column) : -1;
  return weekday >= 0 ? g_strdup(hr_weekday_names[weekday]) : g_steal_pointer(&days);
}

typedef struct {
  GPtrArray *days; /* for each column its day, or NULL */
  int header;
  int first, n;
  gboolean marks; /* the cells say only yes or no, and else they hold times */
  gboolean rooms; /* they are ticked by the room that is used on that day */
  int companion;  /* how far from each day another column is repeated, or 0 */
} DayColumns;

static gboolean is_ticked(const char *text)
{
  return hr_cell_mark(text) == 1 || hr_cell_content(text) == HR_CONTENT_DAY;
}

/* A row with several days and their times is data. */
static gboolean has_clock(const HrTable *table, int row)
{
  for (int column = 0; column < MIN(table->n_columns, MOST_COLUMNS); column++) {
    HrContent content = hr_cell_content(hr_table_cell(table, row, column));

    if (content == HR_CONTENT_CLOCK || content == HR_CONTENT_RANGE)
      return TRUE;
  }
  return FALSE;
}

static gboolean find_day_columns(const HrTable *table, DayColumns *found)
{
  int n_marks = 0, n_times = 0, n_rooms = 0, n_cells = 0;

  for (found->header = 0; found->header < MIN(table->n_rows, HR_HEADER_ROWS); found->header++) {
    g_ptr_array_set_size(found->days, 0);
    found->n = 0;
    for (int column = 0; column < MIN(table->n_columns, MOST_COLUMNS); column++) {
      g_ptr_array_add(found->days, day_of_header(table, found->header, column));
      if (found->days->pdata[column] != NULL && found->n++ == 0)
        found->first = column;
    }
    if ((found->n >= 3 || (found->n == 2 && found->header == 0)) &&
        !has_clock(table, found->header))
      break;
    found->n = 0;
  }
  for (int row = found->header + 1; found->n > 0 && row < MIN(table->n_rows, SAMPLE_ROWS); row++) {
    for (guint column = 0; column < found->days->len; column++) {
      const char *text = hr_table_cell(table, row, (int)column);

      if (found->days->pdata[column] == NULL || hr_cell_mark(text) == 0)
        continue;
      n_cells++;
      n_marks += is_ticked(text);
      n_times += hr_cell_content(text) == HR_CONTENT_RANGE;
      n_rooms += (hr_looks(text) & (HR_LOOK_ROOM | HR_LOOK_LABEL)) != 0 && !hr_cell_has_time(text);
    }
  }
  found->rooms = n_rooms > 2 * (n_marks + n_times);
  found->marks = n_marks > n_times || found->rooms;
  return 2 * (n_marks + n_times + n_rooms * found->rooms) > n_cells;
}

/* Whether a column beside the days' has one of the two. */
static gboolean has_beside(const HrTable *table, const DayColumns *found,
                           gboolean (*test)(HrContent))
{
  for (guint column = 0; column < found->days->len; column++)
    if (found->days->pdata[column] == NULL &&
        test(hr_column_content(table, (int)column, found->header + 1)))
      return TRUE;
  return FALSE;
}

/* A room's column before or after each day's. */
static int find_companion(const HrTable *table, const DayColumns *found)
{
  for (int side = -1; side <= 1 && !found->marks; side += 2) {
    int n = 0;

    for (int column = 0; column < (int)found->days->len; column++)
      n += found->days->pdata[column] != NULL &&
           hr_text_match(hr_table_cell(table, found->header, column + side), HR_KIND_TIMETABLE,
                         HR_PLACING_ROOM) != HR_MATCH_NONE;
    if (n == found->n)
      return side;
  }
  return 0;
}

/* With `joins`, the days that are ticked share a row. */
static void add_day_rows(HrTable *table, const HrTable *from, int row, const DayColumns *found,
                         gboolean joins)
{
  g_autofree const char **cells = hr_table_copy_row(from, row, 3);
  g_autoptr(GString) days = g_string_new(NULL);
  int n = from->n_columns, before = table->n_rows;
  gboolean heads = row == found->header;

  for (int column = 0; column < (int)found->days->len; column++)
    if (found->days->pdata[column] != NULL)
      cells[column] = cells[column + found->companion] = NULL;
  for (int column = 0; column < (int)found->days->len && !heads; column++) {
    const char *text = hr_table_cell(from, row, column);

    if (found->days->pdata[column] == NULL || hr_cell_mark(text) == 0 ||
        hr_text_is_placeholder(text))
      continue;
    cells[n] = found->days->pdata[column];
    cells[n + 1] = is_ticked(text) || found->rooms ? NULL : text;
    cells[n + 2] = found->rooms || found->companion != 0
                       ? hr_table_cell(from, row, column + found->companion)
                       : NULL;
    g_string_append_printf(days, "%s%s", days->len > 0 ? ", " : "", cells[n]);
    if (!joins)
      hr_table_append(table, from, row, cells, n + 3);
  }
  cells[n] = heads ? "Day" : days->str;
  cells[n + 1] = heads && !found->marks ? "Time" : NULL;
  cells[n + 2] = heads && (found->rooms || found->companion != 0) ? "Room" : NULL;
  if (heads || (table->n_rows == before && (joins || found->rooms || found->companion != 0)))
    hr_table_append(table, from, row, cells, n + 3);
}

gboolean hr_source_shape_day_columns(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  g_autoptr(GPtrArray) days = g_ptr_array_new_with_free_func(g_free);
  DayColumns found = {days};
  int n = from->n_columns;

  if (!find_day_columns(from, &found))
    return FALSE;
  found.companion = find_companion(from, &found);
  if ((found.marks && has_beside(from, &found, hr_content_has_day)) ||
      (found.rooms && !has_beside(from, &found, hr_content_has_time)) ||
      !hr_source_confirm(source, "days",
                         _("There is a column for each day. Make them one column of days?"), TRUE))
    return FALSE;

  gboolean joins = found.marks && !found.rooms && has_beside(from, &found, hr_content_has_time);
  HrTable *table = hr_table_derive(from);
  for (int row = found.header; row < from->n_rows; row++)
    add_day_rows(table, from, row, &found, joins);
  hr_source_take_and_guess(source, table);

  /* Any other times, such as those of exams, are not the classes'. */
  for (int column = 0; column < n && mapping->kind == HR_KIND_TIMETABLE && !found.marks; column++)
    if (mapping->fields[column] == HR_PLACING_START || mapping->fields[column] == HR_PLACING_END)
      mapping->fields[column] = -1;
  if (mapping->kind == HR_KIND_TIMETABLE && !found.marks)
    mapping->fields[n + 1] = HR_PLACING_START;
  return TRUE;
}

typedef struct {
  char *stem;  /* its header without the number or the first word */
  char *group; /* that number or word */
  int base;    /* the column of the first group that it repeats, or -1 */
  HrContent content;
} Repeat;

static Repeat read_header(const char *text)
{
  g_auto(HrHeader) header = hr_header_new(text);
  g_autoptr(GMatchInfo) match = NULL;

  if (g_regex_match(HR_PATTERN("^\\D+?[ _#.-]*(\\d)$"), text, 0, &match))
    return (Repeat){g_strdup(header.words), g_match_info_fetch(match, 1), -1};

  g_autoptr(GMatchInfo) part = NULL;
  if (g_regex_match(
          HR_PATTERN("^ (laboratory|lab|tutorial|tut|practical|seminar|recitation) ?(\\pL.+)$"),
          header.words, 0, &part)) {
    g_autofree char *rest = g_match_info_fetch(part, 2);
    char *word = g_match_info_fetch(part, 1);

    *word = g_ascii_toupper(*word);
    return (Repeat){g_strconcat(" ", rest, NULL), word, -1};
  }
  return (Repeat){g_strdup(header.words), g_strdup(""), -1};
}

static void clear_repeat(gpointer repeat)
{
  g_free(((Repeat *)repeat)->stem);
  g_free(((Repeat *)repeat)->group);
}

static gboolean is_when(HrContent content)
{
  return hr_content_has_day(content) || hr_content_has_time(content);
}

static int count_namesakes(const Repeat *repeats, int n)
{
  int count = 0;

  for (int column = 1; column < n; column++) {
    int other = 0;

    while (!g_str_equal(repeats[other].stem, repeats[column].stem))
      other++;
    count += other < column && *repeats[column].group == '\0' && strlen(repeats[column].stem) > 1;
  }
  return count;
}

/* Columns with one name count as if they were numbered. */
static void number_namesakes(Repeat *repeats, int n)
{
  for (int column = n - 1; column > 0; column--) {
    int count = 1;

    for (int other = 0; other < column && *repeats[column].group == '\0'; other++)
      count +=
          *repeats[other].group == '\0' && g_str_equal(repeats[other].stem, repeats[column].stem);
    if (count > 1 && count <= 9 && strlen(repeats[column].stem) > 1) {
      g_free(repeats[column].group);
      repeats[column].group = g_strdup_printf("%d", count);
    }
  }
}

/* The first group has no number or word, or the number 1. */
static int find_base(const Repeat *repeats, int n, int column)
{
  int by_content = -1;

  for (int base = 0; base < n && strcmp(repeats[column].group, "1") > 0; base++) {
    if (strcmp(repeats[base].group, "1") > 0)
      continue;
    if (g_str_equal(repeats[base].stem, repeats[column].stem))
      return base;
    if (by_content < 0 && hr_content_has_time(repeats[base].content) &&
        hr_content_has_time(repeats[column].content))
      by_content = base;
  }
  return by_content;
}

/* Only a further time or course makes a further row: "Teacher 2" is one more in a list. Returns
 * the first column of such a group, or -1. */
static int keep_groups_of_rows(const HrMapping *mapping, Repeat *repeats, int n)
{
  int first = -1;

  for (int column = 0; column < n; column++) {
    gboolean makes_row = FALSE;

    for (int other = 0; other < n && repeats[column].base >= 0; other++) {
      g_auto(HrHeader) header = hr_header_new(repeats[other].stem);

      makes_row |= repeats[other].base >= 0 &&
                   g_str_equal(repeats[other].group, repeats[column].group) &&
                   (is_when(repeats[other].content) ||
                    (mapping->kind == HR_SHEET_ROOMS &&
                     repeats[other].base == hr_mapping_find_column(mapping, 0)) ||
                    (mapping->kind != HR_SHEET_ENROLMENTS &&
                     hr_header_match(&header, HR_KIND_ALLOCATION, HR_ALLOCATION_COURSE) >=
                         HR_MATCH_SYNONYM));
    }
    repeats[column].base = makes_row ? repeats[column].base : -1;
    first = first < 0 && makes_row ? column : first;
  }
  return first;
}

static const char **first_group_row(const HrTable *from, int row, const Repeat *repeats)
{
  const char **cells = hr_table_copy_row(from, row, 1);

  for (int column = 0; column < from->n_columns; column++)
    cells[column] = repeats[column].base >= 0 ? NULL : cells[column];
  return cells;
}

/* The row of the group that begins with this column, if it has anything. */
static void add_group_row(HrTable *table, const HrTable *from, int row, const Repeat *repeats,
                          int first)
{
  g_autofree const char **cells = first_group_row(from, row, repeats);
  const char *group = repeats[first].group;
  gboolean any = FALSE, has_day = FALSE;

  for (int column = 0; column < from->n_columns; column++) {
    if (repeats[column].base < 0 || !g_str_equal(repeats[column].group, group))
      continue;
    if (column < first)
      return;
    has_day |= hr_content_has_day(repeats[column].content);
  }
  for (int column = 0; column < from->n_columns && has_day; column++)
    cells[column] = is_when(repeats[column].content) ? NULL : cells[column];
  for (int column = first; column < from->n_columns; column++) {
    if (repeats[column].base >= 0 && g_str_equal(repeats[column].group, group)) {
      cells[repeats[column].base] = hr_table_cell(from, row, column);
      any |= !hr_text_is_placeholder(cells[repeats[column].base]);
    }
  }
  cells[from->n_columns] = g_ascii_isdigit(*group) ? NULL : group;
  if (any)
    hr_table_append(table, from, row, cells, from->n_columns + 1);
}

static void add_header_row(HrTable *table, const HrTable *from, int row, const Repeat *repeats)
{
  g_autofree const char **cells = first_group_row(from, row, repeats);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

  for (int column = 0; column < from->n_columns; column++) {
    if (repeats[column].base < 0)
      continue;
    g_ptr_array_add(names,
                    g_regex_replace_literal(HR_PATTERN("[ _#.-]*1$"), cells[repeats[column].base],
                                            -1, 0, "", 0, NULL));
    cells[repeats[column].base] = names->pdata[names->len - 1];
    if (!g_ascii_isdigit(*repeats[column].group))
      cells[from->n_columns] = "Part";
  }
  hr_table_append(table, from, row, cells, from->n_columns + 1);
}

void hr_source_shape_repeated_columns(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(Repeat));

  if (mapping->header < 0 || from->n_columns > MOST_COLUMNS)
    return;
  g_array_set_clear_func(array, clear_repeat);
  for (int column = 0; column < from->n_columns; column++) {
    Repeat repeat = read_header(hr_table_cell(from, mapping->header, column));

    repeat.content = hr_column_content(from, column, mapping->header + 1);
    g_array_append_val(array, repeat);
  }

  Repeat *repeats = &g_array_index(array, Repeat, 0);
  if (count_namesakes(repeats, from->n_columns) > 1)
    number_namesakes(repeats, from->n_columns);
  for (int column = 0; column < from->n_columns; column++)
    repeats[column].base = find_base(repeats, from->n_columns, column);

  int first = keep_groups_of_rows(mapping, repeats, from->n_columns);
  /* An answer about such a column means that it is to stay. */
  if (first < 0 || !hr_source_confirm(source, "repeats",
                                      _("Some columns repeat others. Read them as further rows?"),
                                      hr_source_column_answer(source, first) == NULL))
    return;

  HrTable *table = hr_table_derive(from);
  gboolean timed = FALSE;
  add_header_row(table, from, mapping->header, repeats);
  for (int column = 0; column < from->n_columns; column++)
    timed |= is_when(repeats[column].content);
  for (int row = mapping->header + 1; row < from->n_rows; row++) {
    g_autofree const char **cells = first_group_row(from, row, repeats);
    int n_before = table->n_rows;

    if (timed || !hr_text_is_placeholder(cells[repeats[first].base]))
      hr_table_append(table, from, row, cells, from->n_columns);
    for (int column = first; column < from->n_columns; column++)
      if (repeats[column].base >= 0)
        add_group_row(table, from, row, repeats, column);
    if (table->n_rows == n_before)
      hr_table_note(from, source->previewer->preview->notes, HR_NOTE_WARNING,
                    _("Row %d has no course, and is left out."), hr_table_line(from, row));
  }
  hr_source_take_and_guess(source, table);
}
