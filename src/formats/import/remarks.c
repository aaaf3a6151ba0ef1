/* The rows of someone's list that are no data, though they have text in its columns. */
#include "formats/import/previewer.h"

#include <string.h>

#define MOST_COLUMNS 100
#define MOST_AT_THE_END 8
#define FEWEST_ROWS 3

typedef struct {
  const HrMapping *mapping;
  int n_columns;
  HrContent contents[MOST_COLUMNS]; /* of those with a meaning, where it is more than text */
} List;

/* Whether any cell holds a number, a code, a day or a time where its column does. */
static gboolean has_data(const List *list, int row)
{
  for (int column = 0; column < list->n_columns; column++) {
    const char *text = hr_table_cell(list->mapping->table, row, column);

    if (list->contents[column] > HR_CONTENT_TEXT && *text != '\0' &&
        (strpbrk(text, "0123456789") != NULL
             ? g_ascii_isdigit(*text) || list->contents[column] != HR_CONTENT_NUMBER
             : hr_cell_content(text) == list->contents[column]))
      return TRUE;
  }
  return FALSE;
}

static gboolean is_header(const List *list, int row)
{
  const HrTable *table = list->mapping->table;
  int n = 0, n_headers = 0;

  for (int column = 0; column < list->n_columns; column++) {
    const char *text = hr_table_cell(table, row, column);

    if (list->mapping->fields[column] < 0 || *text == '\0')
      continue;
    n++;
    n_headers += g_str_equal(text, hr_table_cell(table, list->mapping->header, column)) ||
                 hr_text_is_header(text);
  }
  return n_headers >= 2 && 2 * n_headers > n;
}

/* The columns are often numbered below their names. */
static gboolean numbers_columns(const List *list, int row)
{
  int last = -1, n = 0;

  for (int column = 0; column < list->n_columns; column++) {
    const char *text = hr_table_cell(list->mapping->table, row, column);
    int number = HR_MATCHES(text, "^\\(?\\d\\d?\\)?$")
                     ? (int)g_ascii_strtoll(text + (*text == '('), NULL, 10)
                     : -1;

    if (*text != '\0' && number <= last)
      return FALSE;
    last = MAX(last, number);
    n += *text != '\0';
  }
  return n >= 4;
}

static gboolean is_signature(const List *list, int row)
{
  for (int column = 0; column < list->n_columns; column++)
    if (HR_MATCHES(
            hr_table_cell(list->mapping->table, row, column),
            "^(\\W*notes?\\b|nb\\b|\\*|copy to|(prepared|approved|checked) by|sign)|___|"
            "\\b(hod|h\\.o\\.d|head of|dean|principal|registrar|director|chairman|in-?charge)\\b"))
      return TRUE;
  return FALSE;
}

/* The first row of the notes and signatures below the data. */
static int find_foot(const List *list)
{
  const HrTable *table = list->mapping->table;
  int foot = table->n_rows;

  for (int row = table->n_rows - 1;
       row > MAX(list->mapping->header + 1, table->n_rows - MOST_AT_THE_END) &&
       !has_data(list, row);
       row--)
    if (is_signature(list, row) ||
        (hr_table_line(table, row) > hr_table_line(table, row - 1) + 1 && has_data(list, row - 1) &&
         list->mapping->kind >= HR_KIND_ALLOCATION))
      foot = row;
  return foot;
}

/* A total may stand beside the name of the teacher whose it is. */
static gboolean note_total(const HrSource *source, int row)
{
  const HrTable *table = source->mapping->table;

  if (!HR_MATCHES(
          hr_table_cell(table, row, hr_mapping_find_column(source->mapping, 0)),
          "^((sub|grand) ?)?(total|итого|всего|toplam|jumlah|tổng|合计)( (load|hours|credits?))?:?$"))
    return FALSE;

  g_auto(HrRowReader) reader = hr_source_reader(source, NULL);
  reader.place = hr_row_new_full(HR_SHEET_SETTINGS, (const char *[]){NULL, NULL}, 1,
                                 hr_table_origin(table, row), hr_table_line(table, row));
  hr_row_reader_note(&reader, HR_NOTE_WARNING,
                     _("This row looks like a total or a remark, and is left out."));
  return TRUE;
}

static gboolean is_remark(const List *list, int row)
{
  const HrMapping *mapping = list->mapping;
  int key = hr_mapping_find_column(mapping, 0);

  if (row <= mapping->header + 2 && numbers_columns(list, row))
    return TRUE;
  if (has_data(list, row))
    return FALSE;
  /* A title over a further table, or words alone where a code belongs. */
  return is_header(list, row) || (!has_data(list, row + 1) && is_header(list, row + 1)) ||
         (mapping->kind >= HR_KIND_ALLOCATION && key >= 0 && key < list->n_columns &&
          list->contents[key] == HR_CONTENT_CODE && hr_table_width(mapping->table, row) == key + 1);
}

void hr_source_pass_over_remarks(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  const HrTable *table = mapping->table;
  GHashTable *left_out = g_hash_table_lookup(source->previewer->left_out, table->origin);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  List list = {mapping, MIN(table->n_columns, MOST_COLUMNS)};
  gboolean typed = FALSE;

  if (mapping->kind == HR_KIND_SKIP || mapping->basis == HR_BASIS_OWN || mapping->grid != NULL ||
      left_out == NULL || table->n_rows - mapping->header <= FEWEST_ROWS)
    return;
  for (int column = 0; column < list.n_columns; column++) {
    if (mapping->fields[column] >= 0)
      list.contents[column] = hr_column_content(table, column, mapping->header + 1);
    typed |= list.contents[column] > HR_CONTENT_TEXT;
  }
  for (int row = mapping->header + 1, foot = find_foot(&list); row < table->n_rows && typed;
       row++) {
    gboolean total = note_total(source, row);

    if (!total && row < foot && !is_remark(&list, row))
      continue;
    g_hash_table_add(left_out, GINT_TO_POINTER(hr_table_line(table, row)));
    if (!total && !is_header(&list, row))
      g_ptr_array_add(lines, g_strdup_printf("%d", hr_table_line(table, row)));
  }
  if (lines->len > 0) {
    g_autofree char *numbers = hr_names_enumerate((const char *const *)lines->pdata, 10);

    hr_table_note(table, source->previewer->preview->notes, HR_NOTE_WARNING,
                  _("These rows look like titles, notes or signatures, and are left out: %s"),
                  numbers);
  }
}
