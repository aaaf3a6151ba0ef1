/* Registrars' systems give each class a first and a last date. Where those differ, classes that
 * seem to clash meet in different parts of the term. */
#include "formats/import/shape/shape.h"

#define MOST_COLUMNS 100

static int find_dates(const HrMapping *mapping, int field)
{
  for (int column = 0; column < MIN(mapping->table->n_columns, MOST_COLUMNS); column++)
    if (mapping->fields[column] < 0 &&
        hr_text_match(hr_table_cell(mapping->table, mapping->header, column), HR_KIND_TIMETABLE,
                      field) &&
        hr_column_content(mapping->table, column, mapping->header + 1) == HR_CONTENT_DATE)
      return column;
  return -1;
}

/* Counted from a Monday long ago, or -1. */
static int week_of(HrSource *source, int row, int column)
{
  int date =
      hr_source_read_date(source, column, hr_table_cell(source->mapping->table, row, column));

  return date > 0 ? (date - 1) / 7 : -1;
}

void hr_source_shape_date_ranges(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  int starts = find_dates(mapping, HR_PLACING_START), ends = find_dates(mapping, HR_PLACING_END);
  int first = G_MAXINT, last = 0, latest_start = 0, earliest_end = G_MAXINT, n = from->n_columns;

  if (starts < 0 || ends < 0 || starts == ends ||
      hr_mapping_find_column(mapping, HR_PLACING_WEEKS) >= 0)
    return;
  for (int row = mapping->header + 1; row < from->n_rows; row++) {
    int start = week_of(source, row, starts), end = week_of(source, row, ends);

    if (start < 0 || end < start)
      continue;
    first = MIN(first, start);
    last = MAX(last, end);
    latest_start = MAX(latest_start, start);
    earliest_end = MIN(earliest_end, end);
  }
  /* If all have a week in common, the dates part none. */
  if (latest_start <= earliest_end || last - first >= HR_MAX_WEEKS ||
      !hr_source_confirm(
          source, "dated",
          _("The rows have dates. Does each class meet only in the weeks of its dates?"), TRUE))
    return;

  HrTable *table = hr_table_derive(from);
  for (int row = mapping->header; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, 1);
    int start = week_of(source, row, starts), end = week_of(source, row, ends);
    g_autofree char *weeks = g_strdup_printf("%d-%d", start - first + 1, end - first + 1);

    cells[n] = row == mapping->header ? "Weeks" : start >= 0 && end >= start ? weeks : NULL;
    cells[starts] = cells[ends] = NULL;
    hr_table_append(table, from, row, cells, n + 1);
  }
  hr_source_take_table(source, table);
  mapping->fields[n] = HR_PLACING_WEEKS;
}
