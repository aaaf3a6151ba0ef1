/* Corrections to a guessed mapping that only the rows themselves can suggest. */
#include "formats/import/previewer.h"
#include "formats/import/roles.h"

#include <string.h>

#define MOST_COLUMNS 100

/* How many distinct pairs the rows have in two columns; `other` may be -1. n_rows gets how many
 * have text in the first. */
static int count_distinct(const HrMapping *mapping, int column, int other, int *n_rows)
{
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const char *header = hr_table_cell(mapping->table, mapping->header, column);

  *n_rows = 0;
  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);

    if (*text == '\0' || g_str_equal(text, header))
      continue;
    ++*n_rows;
    g_hash_table_add(seen, g_strjoin("\n", text, hr_table_cell(mapping->table, row, other), NULL));
  }
  return (int)g_hash_table_size(seen);
}

/* Where two buildings each have a room 101, the building is part of the name. */
static void join_buildings(HrMapping *mapping)
{
  int room = hr_mapping_find_column(mapping, HR_ROOMS_ROOM);
  int n = 0;

  if (room < 0 || count_distinct(mapping, room, -1, &n) == n)
    return;
  for (int column = room - 1; column >= 0; column--) {
    int n_named = 0;

    if ((mapping->fields[column] < 0 || mapping->fields[column] == HR_ROOMS_CAMPUS) &&
        count_distinct(mapping, room, column, &n) == n &&
        count_distinct(mapping, column, -1, &n_named) < n_named) {
      mapping->fields[column] = HR_ROOMS_ROOM;
      return;
    }
  }
}

/* A "class" that takes several courses is a set of students. */
static void tell_classes(HrMapping *mapping)
{
  int class = hr_mapping_find_column(mapping, HR_PLACING_CLASS);
  int course = hr_mapping_find_column(mapping, HR_PLACING_COURSE);
  int n = 0;

  if (class >= 0 && course >= 0 && hr_mapping_find_column(mapping, HR_PLACING_STUDENTS) < 0 &&
      count_distinct(mapping, class, course, &n) > count_distinct(mapping, class, -1, &n))
    mapping->fields[class] = HR_PLACING_STUDENTS;
}

/* Headers like "Time to" and "Time from" share their telling word. */
static void order_times(HrMapping *mapping)
{
  int start = hr_mapping_find_column(mapping, HR_PLACING_START);
  int end = hr_mapping_find_column(mapping, HR_PLACING_END);
  int balance = 0;

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    int from = 0, to = 0;

    if (hr_clock_parse(hr_table_cell(mapping->table, row, start), &from) &&
        hr_clock_parse(hr_table_cell(mapping->table, row, end), &to))
      balance += to > from ? 2 : -1;
  }
  if (balance < -1) {
    mapping->fields[start] = HR_PLACING_END;
    mapping->fields[end] = HR_PLACING_START;
  }
}

gboolean hr_mapping_has_marks(const HrMapping *mapping, int column)
{
  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++)
    if (hr_cell_mark(hr_table_cell(mapping->table, row, column)) < 0)
      return FALSE;
  return hr_mapping_has_text(mapping, column);
}

gboolean hr_mapping_heads_rows(const HrMapping *mapping, int field)
{
  int column = hr_mapping_find_column(mapping, field), course = hr_mapping_find_column(mapping, 0);
  int n = 0, n_filled = 0;

  for (int row = mapping->header + 1;
       row < mapping->table->n_rows && column >= 0 && column < course; row++) {
    if (*hr_table_cell(mapping->table, row, course) == '\0')
      continue;
    n_filled += *hr_table_cell(mapping->table, row, column) != '\0';
    if (++n == 1 && n_filled == 0)
      return FALSE;
  }
  return mapping->basis != HR_BASIS_OWN && mapping->grid == NULL && 3 * n_filled <= 2 * n && n > 0;
}

/* A column of nothing but yes and no says whether each row's time holds. */
static void find_marks(HrMapping *mapping)
{
  for (int column = 0; column < mapping->table->n_columns &&
                       hr_mapping_find_column(mapping, HR_PREFERENCES_LEVEL) < 0;
       column++)
    if (mapping->fields[column] < 0 && hr_mapping_has_marks(mapping, column))
      mapping->fields[column] = HR_PREFERENCES_LEVEL;
}

/* The same for the rooms of a timetable, which repeat. */
static void join_buildings_of_classes(HrMapping *mapping)
{
  int room = hr_mapping_find_column(mapping, HR_PLACING_ROOM);
  int n = 0;

  for (int column = 0; column < room; column++)
    if (mapping->fields[column] < 0 &&
        hr_text_match(hr_table_cell(mapping->table, mapping->header, column), HR_SHEET_ROOMS,
                      HR_ROOMS_CAMPUS) != HR_MATCH_NONE &&
        hr_column_profile(mapping, room).numbers > 0.3 &&
        (count_distinct(mapping, column, -1, &n) > 1))
      mapping->fields[column] = HR_PLACING_ROOM;
}

/* Teachers have names and not numbers, and a room has one class at a time. */
static gboolean is_better(const HrProfile *rival, const HrProfile *holder, HrRole role)
{
  if (role == HR_ROLE_TEACHERS)
    return hr_profile_fit(holder, role) == 0 && hr_profile_fit(rival, role) > 0;
  return rival->filled > 0.3 && rival->n_distinct > holder->n_distinct &&
         (holder->filled < 0.1 ||
          (role == HR_ROLE_ROOM && 2 * rival->clashing + 0.05 < holder->clashing));
}

/* Among the columns whose headers suggest one field. */
static void choose_column(HrMapping *mapping, const char *name, HrRole role)
{
  int field = hr_kind_find_field(mapping->kind, name);

  for (int column = 0; column < MIN(mapping->table->n_columns, MOST_COLUMNS) && field >= 0;
       column++) {
    int taken = hr_mapping_find_column(mapping, field);

    if (mapping->fields[column] >= 0 || taken < 0 ||
        !hr_text_match(hr_table_cell(mapping->table, mapping->header, column), mapping->kind,
                       field))
      continue;

    HrProfile holder = hr_column_profile(mapping, taken),
              rival = hr_column_profile(mapping, column);
    if (is_better(&rival, &holder, role)) {
      mapping->fields[taken] = -1;
      mapping->fields[column] = field;
    }
  }
}

/* Under a header like "Week" may as well be a count, or words. */
static void check_weeks(HrMapping *mapping)
{
  int column = hr_mapping_find_column(mapping, HR_PLACING_WEEKS);
  int n = 0, n_ranges = 0, n_bad = 0;

  if (hr_text_match(hr_table_cell(mapping->table, mapping->header, column), mapping->kind,
                    HR_PLACING_WEEKS) == HR_MATCH_EXACT)
    return;
  for (int row = mapping->header + 1; row < mapping->table->n_rows && column >= 0; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);
    g_autofree char *plain = hr_weeks_tidy(text);
    g_autofree char *clean = hr_cell_clean(&hr_placing_columns[HR_PLACING_WEEKS], plain, NULL);

    n += *text != '\0';
    n_ranges += strpbrk(text, "-,;") != NULL;
    n_bad += clean == NULL;
  }
  if (column >= 0 && (3 * n_ranges < n || 20 * n_bad > n))
    mapping->fields[column] = -1;
}

/* A date that falls on each row's day says in which week it meets. */
static void find_dates(HrMapping *mapping)
{
  const HrTable *table = mapping->table;
  int day = hr_mapping_find_column(mapping, HR_PLACING_DAY);
  int date = -1, n = 0;

  for (int column = 0; column < MIN(table->n_columns, MOST_COLUMNS); column++)
    if (hr_column_content(table, column, mapping->header + 1) == HR_CONTENT_DATE)
      date = date < 0 ? column : G_MAXINT;
  if (date >= 0 && date < G_MAXINT && mapping->fields[date] < 0 && day >= 0 &&
      hr_mapping_find_column(mapping, HR_PLACING_WEEKS) < 0 &&
      10 * count_distinct(mapping, date, day, &n) <= 11 * count_distinct(mapping, date, -1, &n) &&
      count_distinct(mapping, date, -1, &n) > count_distinct(mapping, day, -1, &n) &&
      !HR_MATCHES(hr_table_cell(table, mapping->header, date),
                  "exam|start|begin|end|first|last|in[ií]cio"))
    mapping->fields[date] = HR_PLACING_WEEKS;
}

/* Codes like E5 that nothing explains leave only who teaches what. */
static gboolean has_only_codes_for_times(const HrMapping *mapping)
{
  int start = hr_mapping_find_column(mapping, HR_PLACING_START);
  int n_codes = 0, n_unknown = 0, n = 0;

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    const char *text = hr_table_cell(mapping->table, row, start);

    n += *text != '\0';
    n_codes += HR_MATCHES(text, "^\\pL{1,3}\\d{0,2}([ ,+/]+\\pL{1,3}\\d{0,2})*$");
    n_unknown += HR_MATCHES(text, "^[A-EG-L]");
  }
  return hr_mapping_find_column(mapping, HR_PLACING_DAY) < 0 && 2 * n_codes > n &&
         5 * n_unknown > n;
}

void hr_mapping_weigh_rows(HrMapping *mapping)
{
  if (mapping->kind == HR_SHEET_ROOMS)
    join_buildings(mapping);
  if (mapping->kind == HR_SHEET_PREFERENCES && mapping->grid == NULL)
    find_marks(mapping);
  if (mapping->kind == HR_KIND_TIMETABLE && mapping->grid == NULL &&
      has_only_codes_for_times(mapping))
    hr_mapping_guess(mapping, HR_KIND_ALLOCATION, mapping->header);
  if (mapping->kind >= HR_KIND_ALLOCATION && mapping->grid == NULL)
    choose_column(mapping, "Teachers", HR_ROLE_TEACHERS);
  if (mapping->kind == HR_KIND_TIMETABLE && mapping->grid == NULL) {
    check_weeks(mapping);
    find_dates(mapping);
    choose_column(mapping, "Room", HR_ROLE_ROOM);
    choose_column(mapping, "Students", HR_ROLE_STUDENTS);
    join_buildings_of_classes(mapping);
    tell_classes(mapping);
    order_times(mapping);
  }
}
