#include "formats/tables/builder.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/bounds.h"

#include <math.h>
#include <string.h>

#define LETTERS 26
#define LONGEST_NAME 128

typedef struct {
  int line;
  int width;
  const char *origin; /* or NULL for the table's */
  const char **cells; /* NULL where empty */
  GArray *merged;     /* the HrCellRange that cross it, or NULL */
} Row;

typedef struct {
  HrTable table;
  GArray *rows;
  GStringChunk *texts;
  gint64 n_appended; /* cells */
} Box;

static void box_clear(gpointer block)
{
  Box *box = block;

  for (guint i = 0; i < box->rows->len; i++) {
    Row *row = &g_array_index(box->rows, Row, i);

    g_free(row->cells);
    g_clear_pointer(&row->merged, g_array_unref);
  }
  g_array_unref(box->rows);
  g_string_chunk_free(box->texts);
  g_free(box->table.name);
  g_free(box->table.origin);
  g_free(box->table.caveat);
}

static Row *row_at(const HrTable *table, int row)
{
  return &g_array_index(((const Box *)table)->rows, Row, row);
}

static Box *box_new(void)
{
  Box *box = g_atomic_rc_box_new0(Box);

  box->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  box->texts = g_string_chunk_new(4096);
  return box;
}

HrTable *hr_table_ref(const HrTable *table)
{
  return g_atomic_rc_box_acquire((gpointer)table);
}

void hr_table_unref(HrTable *table)
{
  g_atomic_rc_box_release_full(table, box_clear);
}

int hr_table_width(const HrTable *table, int row)
{
  return row >= 0 && row < table->n_rows ? row_at(table, row)->width : 0;
}

const char *hr_table_cell(const HrTable *table, int row, int column)
{
  if (column < 0 || column >= hr_table_width(table, row))
    return "";

  const char *text = row_at(table, row)->cells[column];
  return text != NULL ? text : "";
}

int hr_table_line(const HrTable *table, int row)
{
  return row >= 0 && row < table->n_rows ? row_at(table, row)->line : 1;
}

char *hr_table_file(const HrTable *table)
{
  g_autofree char *sheet = g_strdup_printf(" [%s]", table->name);

  return g_strndup(table->origin, strlen(table->origin) -
                                      (g_str_has_suffix(table->origin, sheet) ? strlen(sheet) : 0));
}

const char *hr_table_origin(const HrTable *table, int row)
{
  const char *own = row >= 0 && row < table->n_rows ? row_at(table, row)->origin : NULL;

  return own != NULL ? own : table->origin;
}

HrTable *hr_table_derive(const HrTable *from)
{
  Box *box = box_new();

  box->table = (HrTable){g_strdup(from->name), g_strdup(from->origin), g_strdup(from->caveat),
                         .delimited = from->delimited, .overflows = from->overflows};
  return &box->table;
}

HrTable *hr_table_crop(const HrTable *table, int begin, int end)
{
  Box *box = (Box *)hr_table_derive(table);

  box->table.n_rows = table->n_rows;
  box->table.n_columns = end - begin;
  for (int r = 0; r < table->n_rows; r++) {
    const Row *from = row_at(table, r);
    Row row = {from->line, .cells = g_new0(const char *, end - begin + 1),
               .merged = g_array_new(FALSE, FALSE, sizeof(HrCellRange))};

    for (int column = begin; column < MIN(end, from->width); column++) {
      HrCellRange range = hr_table_merged(table, r, column);

      if (from->cells[column] == NULL)
        continue;
      row.cells[column - begin] = g_string_chunk_insert_const(box->texts, from->cells[column]);
      row.width = column - begin + 1;
      range.n_columns = MIN(range.n_columns, end - column);
      range.column -= begin;
      if (range.n_rows * range.n_columns > 1)
        g_array_append_val(row.merged, range);
    }
    g_array_append_val(box->rows, row);
  }
  return &box->table;
}

const char **hr_table_copy_row(const HrTable *table, int row, int n_more)
{
  const char **cells = g_new0(const char *, table->n_columns + n_more + 1);

  for (int column = 0; column < table->n_columns; column++)
    cells[column] = hr_table_cell(table, row, column);
  return cells;
}

void hr_table_append(HrTable *table, const HrTable *from, int row, const char *const *cells, int n)
{
  Box *box = (Box *)table;

  while (n > 0 && (cells[n - 1] == NULL || *cells[n - 1] == '\0'))
    n--;
  box->n_appended += n;
  table->overflows |= box->n_appended > HR_MAX_CELLS || table->n_rows > HR_MAX_ROWS;
  if (n == 0 || table->overflows)
    return;

  Row added = {hr_table_line(from, row), n,
               g_string_chunk_insert_const(box->texts, hr_table_origin(from, row)),
               g_new0(const char *, n)};
  for (int i = 0; i < n; i++)
    if (cells[i] != NULL && *cells[i] != '\0')
      added.cells[i] = g_string_chunk_insert_const(box->texts, cells[i]);
  g_array_append_val(box->rows, added);
  table->n_rows++;
  table->n_columns = MAX(table->n_columns, n);
}

HrCellRange hr_table_merged(const HrTable *table, int row, int column)
{
  const GArray *merged = row >= 0 && row < table->n_rows ? row_at(table, row)->merged : NULL;

  for (guint i = 0; merged != NULL && i < merged->len; i++) {
    HrCellRange range = g_array_index(merged, HrCellRange, i);

    if (column >= range.column && column < range.column + range.n_columns)
      return range;
  }
  return (HrCellRange){row, column, 1, 1};
}

char *hr_column_letters(int column)
{
  GString *letters = g_string_new(NULL);

  for (; column >= 0; column = column / LETTERS - 1)
    g_string_prepend_c(letters, (char)('A' + column % LETTERS));
  return g_string_free(letters, FALSE);
}

GPtrArray *hr_tables_new(void)
{
  return g_ptr_array_new_with_free_func((GDestroyNotify)hr_table_unref);
}

gboolean hr_table_builder_fail(HrTableBuilder *builder, HrErrorCode code, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (builder->error == NULL)
    g_set_error(&builder->error, HR_ERROR, code, _("%s: %s"), builder->file_name, cause);
  return FALSE;
}

gboolean hr_table_builder_damaged(HrTableBuilder *builder)
{
  return hr_table_builder_fail(builder, HR_ERROR_INPUT, _("The file is damaged."));
}

gboolean hr_table_builder_too_large(HrTableBuilder *builder, long bytes)
{
  return hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("The file unpacks to more than %d MB."),
                               (int)(bytes >> 20));
}

gboolean hr_table_builder_begin(HrTableBuilder *builder, const char *worksheet)
{
  const char *file = builder->file_name;
  const char *dot = strrchr(file, '.');

  if (builder->tables->len >= HR_MAX_TABLES)
    hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("An import can have at most %d sheets."),
                          HR_MAX_TABLES);
  if (builder->error != NULL)
    return FALSE;

  Box *box = box_new();
  if (worksheet != NULL) {
    /* Every row that is read keeps a copy of the origin. */
    g_autofree char *start = g_strndup(worksheet, LONGEST_NAME);

    box->table.name = hr_text_tidy(start, FALSE);
    box->table.origin = g_strdup_printf("%s [%s]", file, box->table.name);
  } else {
    box->table.name = dot != NULL ? g_strndup(file, dot - file) : g_strdup(file);
    box->table.origin = g_strdup(file);
  }
  builder->table = &box->table;
  g_ptr_array_add(builder->tables, box);
  return TRUE;
}

static gboolean spend(HrTableBuilder *builder, gint64 cells, gsize bytes)
{
  builder->n_cells += cells;
  builder->n_bytes += (gint64)bytes;
  if (builder->n_cells > HR_MAX_CELLS)
    hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("A file can have at most %d cells."),
                          HR_MAX_CELLS);
  if (builder->n_bytes > HR_MAX_FILE_BYTES)
    hr_table_builder_too_large(builder, HR_MAX_FILE_BYTES);
  return builder->error == NULL;
}

static gboolean widen(HrTableBuilder *builder, Row *row, int column, gsize bytes)
{
  if (!spend(builder, MAX(column + 1 - row->width, 1), bytes))
    return FALSE;
  if (column >= row->width) {
    row->cells = g_renew(const char *, row->cells, column + 1);
    while (row->width <= column)
      row->cells[row->width++] = NULL;
  }
  builder->table->n_columns = MAX(builder->table->n_columns, row->width);
  return TRUE;
}

/* Most cells are, and this is much quicker than tidying them. */
static gboolean is_tidy(const char *text)
{
  const char *p = text;

  while (g_ascii_isprint(*p))
    p++;
  return *p == '\0' && p > text && *text != ' ' && p[-1] != ' ';
}

gboolean hr_table_builder_put(HrTableBuilder *builder, gint64 line, gint64 column, const char *text)
{
  HrTable *table = builder->table;

  if (*text == '\0' || builder->error != NULL)
    return builder->error == NULL;

  g_autofree char *tidied = is_tidy(text) ? NULL : hr_text_tidy(text, TRUE);
  const char *tidy = tidied != NULL ? tidied : text;
  int last_line = table->n_rows > 0 ? hr_table_line(table, table->n_rows - 1) : 0;
  if (*tidy == '\0')
    return spend(builder, 1, strlen(text));
  if (line < MAX(last_line, 1) || line > G_MAXINT || column < 0)
    return hr_table_builder_damaged(builder);
  if (column >= HR_MAX_COLUMNS)
    return hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("A sheet can have at most %d columns."),
                                 HR_MAX_COLUMNS);
  if (line > last_line) {
    Row row = {(int)line};

    if (table->n_rows > HR_MAX_ROWS)
      return hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("A sheet can have at most %d rows."),
                                   HR_MAX_ROWS);
    g_array_append_val(((Box *)table)->rows, row);
    table->n_rows++;
  }

  Row *row = row_at(table, table->n_rows - 1);
  if (!widen(builder, row, (int)column, strlen(text)))
    return FALSE;
  row->cells[column] = g_string_chunk_insert(((Box *)table)->texts, tidy);
  return TRUE;
}

static int compare_line(const void *line, const void *row)
{
  gint64 difference = *(const gint64 *)line - ((const Row *)row)->line;
  return (difference > 0) - (difference < 0);
}

/* Text that lies under merged cells is never shown, and so is no part of the table. */
static void cover(HrTableBuilder *builder, Row *row, HrCellRange range, const char *text)
{
  if (!widen(builder, row, range.column, strlen(text)) || !spend(builder, range.n_columns - 1, 0))
    return;
  for (int column = range.column; column < MIN(range.column + range.n_columns, row->width);
       column++)
    row->cells[column] = column == range.column ? text : NULL;
  while (row->cells[row->width - 1] == NULL)
    row->width--;
  if (row->merged == NULL)
    row->merged = g_array_new(FALSE, FALSE, sizeof(HrCellRange));
  if (row->merged->len < HR_MAX_COLUMNS)
    g_array_append_val(row->merged, range);
}

void hr_table_builder_merge(HrTableBuilder *builder, HrMerge merge)
{
  const HrTable *table = builder->table;

  if (builder->error != NULL || table->n_rows == 0)
    return;

  Row *top = bsearch(&merge.line, row_at(table, 0), table->n_rows, sizeof(Row), compare_line);
  if (top == NULL || merge.column < 0 || merge.column >= top->width ||
      top->cells[merge.column] == NULL)
    return;

  const char *text = top->cells[merge.column];
  gint64 last_column = CLAMP(merge.last_column, merge.column, table->n_columns - 1);
  HrCellRange range = {(int)(top - row_at(table, 0)), (int)merge.column, 1,
                       (int)(last_column - merge.column + 1)};
  while (range.row + range.n_rows < table->n_rows && top[range.n_rows].line <= merge.last_line)
    range.n_rows++;
  for (int i = 0; i < range.n_rows; i++)
    cover(builder, top + i, range, text);
}

void hr_table_builder_warn(HrTableBuilder *builder, const char *sentence)
{
  HrTable *table = builder->table;
  g_autofree char *before = table->caveat;

  table->caveat = before != NULL ? g_strjoin(" ", before, sentence, NULL) : g_strdup(sentence);
}

void hr_table_builder_note_hidden(HrTableBuilder *builder, const GArray *lines)
{
  const HrTable *table = builder->table;
  gint64 first = 0;
  int n = 0;

  for (guint i = lines->len; i-- > 0 && builder->error == NULL && table->n_rows > 0;) {
    if (bsearch(&g_array_index(lines, gint64, i), row_at(table, 0), table->n_rows, sizeof(Row),
                compare_line) != NULL) {
      first = g_array_index(lines, gint64, i);
      n++;
    }
  }
  if (n == 0)
    return;

  g_autofree char *sentence = g_strdup_printf(
      _("Hidden rows are read like the others. There are %d, and the first is row %d."), n,
      (int)first);
  hr_table_builder_warn(builder, sentence);
}

char *hr_table_number(double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup(g_ascii_formatd(text, sizeof text, "%.15g", number));
}

char *hr_table_time(double seconds)
{
  if (!(seconds >= 0 && seconds < G_MAXINT - 1))
    return hr_table_number(seconds);

  int whole = (int)lround(seconds);
  g_autofree char *clock = hr_clock_format(whole / 60);
  return whole % 60 == 0 ? g_steal_pointer(&clock) : g_strdup_printf("%s:%02d", clock, whole % 60);
}
