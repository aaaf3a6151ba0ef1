/* Corrections to a guessed mapping that only the rows themselves can suggest. */
#include "formats/import/previewer.h"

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

/* A column of nothing but yes and no says whether each row's time holds. */
static void find_marks(HrMapping *mapping)
{
  for (int column = 0; column < mapping->table->n_columns &&
                       hr_mapping_find_column(mapping, HR_PREFERENCES_LEVEL) < 0;
       column++)
    if (mapping->fields[column] < 0 && hr_mapping_has_marks(mapping, column))
      mapping->fields[column] = HR_PREFERENCES_LEVEL;
}

void hr_mapping_weigh_rows(HrMapping *mapping)
{
  if (mapping->kind == HR_SHEET_ROOMS)
    join_buildings(mapping);
  if (mapping->kind == HR_SHEET_PREFERENCES && mapping->grid == NULL)
    find_marks(mapping);
  if (mapping->kind == HR_KIND_TIMETABLE) {
    tell_classes(mapping);
    order_times(mapping);
  }
}
