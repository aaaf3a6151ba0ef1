/* The steps for rows that are no data: a header of two rows, and headings between the others. */
#include "formats/import/shape/shape.h"

#include <string.h>

#define MOST_COLUMNS 100

static gboolean is_header_word(const char *text)
{
  return hr_text_is_header(text) || HR_MATCHES(text, "^[ltp]$");
}

/* Whether a row has only words, and among them a usual header that the other row lacks there. */
static gboolean adds_to_header(const HrTable *table, int row, int header)
{
  gboolean any = FALSE;

  for (int column = 0; column < MIN(hr_table_width(table, row), MOST_COLUMNS); column++) {
    const char *text = hr_table_cell(table, row, column);

    if (HR_MATCHES(text, "^\\d|\\d{3}") && !g_str_equal(text, hr_table_cell(table, header, column)))
      return FALSE;
    any |= is_header_word(text) && (*hr_table_cell(table, header, column) == '\0' ||
                                    *hr_table_cell(table, row, column + 1) == '\0' || row < header);
  }
  return any;
}

static HrTable *join_header_rows(const HrTable *from, int upper)
{
  HrTable *table = hr_table_derive(from);

  for (int row = upper + 1; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, 0);

    for (int column = 0; column < from->n_columns && row == upper + 1; column++)
      cells[column] = *cells[column] != '\0' ? cells[column] : hr_table_cell(from, upper, column);
    hr_table_append(table, from, row, cells, from->n_columns);
  }
  return table;
}

static int count_fields(const HrMapping *mapping)
{
  return mapping->kind != HR_KIND_SKIP && mapping->basis != HR_BASIS_CONTENTS
             ? __builtin_popcount(hr_fields_given(mapping->table, mapping->fields))
             : 0;
}

void hr_source_shape_header(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  int header = mapping->header;
  int upper = adds_to_header(from, header + 1, header) ? header : header - 1;

  if (header < 0 || upper < 0 || (upper < header && !adds_to_header(from, upper, header)) ||
      hr_source_answer(source, "header") != NULL)
    return;

  g_autoptr(HrTable) table = join_header_rows(from, upper);
  g_autofree int *fields = g_new(int, table->n_columns + 1);
  HrMapping trial = {table, .fields = fields};
  hr_mapping_guess(&trial, HR_KIND_SKIP, 0);
  if (count_fields(&trial) > count_fields(mapping) &&
      hr_source_confirm(source, "subheader",
                        _("The column names seem to take two rows. Join them?"), TRUE))
    hr_source_take_and_guess(source, g_steal_pointer(&table));
}

/* The one text of a row, or NULL. */
static const char *lone_text(const HrTable *table, int row)
{
  int last = hr_table_width(table, row) - 1;

  for (int column = 0; column < last; column++)
    if (*hr_table_cell(table, row, column) != '\0')
      return NULL;
  return last >= 0 ? hr_table_cell(table, row, last) : NULL;
}

static gboolean begin_alike(const char *one, const char *other)
{
  g_autofree char *a =
      g_regex_replace_literal(HR_PATTERN("\\d+\\pL{0,2}|\\b[ivx]+\\b"), one, -1, 0, "", 0, NULL);
  g_autofree char *b =
      g_regex_replace_literal(HR_PATTERN("\\d+\\pL{0,2}|\\b[ivx]+\\b"), other, -1, 0, "", 0, NULL);

  return hr_name_equal(a, b) || (hr_label_weekday(one) >= 0 && hr_label_weekday(other) >= 0);
}

/* The row of the first heading, or -1. One above the header is a title, unless more like it follow.
 */
static int find_first_heading(const HrMapping *mapping)
{
  const HrTable *table = mapping->table;
  const char *above = lone_text(table, mapping->header - 1);
  int last = hr_table_width(table, mapping->header) - 1;

  if (lone_text(table, mapping->header + 1) != NULL)
    return mapping->header + 1;
  for (int row = mapping->header + 2; row + 1 < table->n_rows && above != NULL; row++) {
    const char *text = lone_text(table, row);

    if (text != NULL && !g_str_equal(text, above) &&
        (begin_alike(text, above) || g_str_equal(hr_table_cell(table, row + 1, last),
                                                 hr_table_cell(table, mapping->header, last))))
      return mapping->header - 1;
  }
  return -1;
}

/* The name of the column that the table's headings would make, or NULL if they are none. */
static const char *name_headings(const HrMapping *mapping, int row)
{
  const HrTable *table = mapping->table;
  const char *first = lone_text(table, row);

  if (mapping->header < 0 || first == NULL || hr_table_width(table, mapping->header) < 3 ||
      hr_text_is_placeholder(first) || mapping->header + 2 >= table->n_rows)
    return NULL;
  if (hr_label_weekday(first) >= 0)
    return "Day";
  if (mapping->kind != HR_KIND_ALLOCATION && mapping->kind != HR_KIND_TIMETABLE &&
      mapping->kind != HR_SHEET_COURSES)
    return NULL;
  if (hr_mapping_find_column(mapping, 0) == hr_table_width(table, row) - 1 &&
      hr_cell_content(first) ==
          hr_column_content(table, hr_mapping_find_column(mapping, 0), mapping->header + 2) &&
      hr_is_course_code(first))
    return NULL;
  return hr_mapping_find_column(mapping, hr_kind_find_field(mapping->kind, "Curriculum")) < 0
             ? "Curriculum"
             : "Heading";
}

void hr_source_shape_headings(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  int first = find_first_heading(mapping);
  const char *name = name_headings(mapping, first);
  const char *heading = lone_text(from, first);

  if (name == NULL ||
      !hr_source_confirm(source, "headings",
                         _("Some rows have a single cell. Are they headings for the rows below?"),
                         TRUE))
    return;

  HrTable *table = hr_table_derive(from);
  int place = hr_table_width(from, first);
  for (int row = mapping->header; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, 1);

    /* What is alone in another column continues the row above. */
    if (lone_text(from, row) != NULL && hr_table_width(from, row) <= place &&
        row + 1 < from->n_rows) {
      heading = lone_text(from, row);
      continue;
    }
    cells[from->n_columns] = row == mapping->header                                   ? name
                             : lone_text(from, row) == NULL || row + 1 < from->n_rows ? heading
                                                                                      : NULL;
    hr_table_append(table, from, row, cells, from->n_columns + 1);
  }
  hr_source_take_and_guess(source, table);
}
