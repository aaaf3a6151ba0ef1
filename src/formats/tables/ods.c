/* OpenDocument spreadsheets. Equal cells and rows are written once with a count, and the counts of
 * the empty ones at the edges run into millions. */
#include "formats/tables/package.h"

#include "model/bounds.h"

#include <string.h>

#define MOST_SPACES 1000

typedef struct {
  gint64 column;
  int repeats;
  int n_lines; /* that it is merged over */
  int n_columns;
  char *text;
} Cell;

typedef struct {
  HrTableBuilder *builder;
  GHashTable *hidden_styles;
  char *style; /* the one being defined */
  gboolean is_spreadsheet;
  gboolean in_table;
  int skipped_depth; /* within a comment or a drawing */
  GArray *cells;     /* those with text in the row in hand */
  GArray *hidden;    /* lines, as gint64 */
  GArray *merges;
  gint64 line;
  gint64 column;
  gsize row_bytes;
  int row_repeats;
  Cell cell;
  GString *shown;
  gboolean in_paragraph;
} Reader;

/* A duration like PT08H30M00S. */
static char *format_duration(const char *text)
{
  double seconds = 0;

  for (const char *p = text; *p != '\0'; p++) {
    char *end = NULL;
    double count = g_ascii_isdigit(*p) ? g_ascii_strtod(p, &end) : 0;

    if (end == NULL || *end == '\0')
      continue;
    seconds += count * (*end == 'D' ? 86400 : *end == 'H' ? 3600 : *end == 'M' ? 60 : 1);
    p = end;
  }
  return hr_table_time(seconds);
}

/* The cell's value where what it shows depends on the language or is rounded; else NULL. */
static char *typed_value(xmlTextReader *element)
{
  g_autofree char *type = hr_xml_attribute(element, "value-type");
  g_autofree char *attribute = g_strconcat(type, "-value", NULL);
  g_autofree char *value = hr_xml_attribute(element, attribute);
  g_autofree char *number = hr_xml_attribute(element, "value");

  if (g_str_equal(type, "string") || *type == '\0')
    return NULL;
  if (*number != '\0')
    return hr_table_number(g_ascii_strtod(number, NULL));
  if (g_str_equal(type, "time"))
    return format_duration(value);
  return *value != '\0' ? g_strdelimit(g_steal_pointer(&value), "T", ' ') : NULL;
}

static void end_cell(Reader *reader)
{
  Cell cell = reader->cell;
  const char *shown = reader->shown->str;

  reader->cell.text = NULL;
  /* What is shown counts if it only adds zeros, as in 007 and 8.30. */
  if (cell.text == NULL || (*shown != '\0' && shown[strspn(shown, "0123456789.")] == '\0' &&
                            strchr(cell.text, ':') == NULL &&
                            g_ascii_strtod(shown, NULL) == g_ascii_strtod(cell.text, NULL))) {
    g_free(cell.text);
    cell.text = g_strdup(shown);
  }
  cell.column = reader->column;
  reader->column += cell.repeats;
  reader->row_bytes += strlen(cell.text);
  if (*cell.text == '\0' || reader->cells->len > HR_MAX_COLUMNS)
    g_free(cell.text);
  else
    g_array_append_val(reader->cells, cell);
  g_string_truncate(reader->shown, 0);
}

static void end_row(Reader *reader)
{
  HrTableBuilder *builder = reader->builder;

  for (int r = 0; r < reader->row_repeats && reader->cells->len > 0 && builder->error == NULL;
       r++) {
    for (guint i = 0; i < reader->cells->len; i++) {
      const Cell *cell = &g_array_index(reader->cells, Cell, i);
      HrMerge merge = {reader->line + r, reader->line + r + cell->n_lines - 1, cell->column,
                       cell->column + cell->n_columns - 1};

      for (int c = 0; c < cell->repeats && builder->error == NULL; c++)
        hr_table_builder_put(builder, merge.line, cell->column + c, cell->text);
      if ((cell->n_lines > 1 || cell->n_columns > 1) && builder->error == NULL)
        g_array_append_val(reader->merges, merge);
    }
  }
  reader->line += reader->row_repeats;
  reader->column = 0;
  reader->row_bytes = 0;
  g_array_set_size(reader->cells, 0);
}

static void begin_table(Reader *reader, xmlTextReader *element)
{
  g_autofree char *name = hr_xml_attribute(element, "name");
  g_autofree char *style = hr_xml_attribute(element, "style-name");

  if (hr_table_builder_begin(reader->builder, name))
    reader->builder->table->hidden = g_hash_table_contains(reader->hidden_styles, style);
  reader->in_table = TRUE;
  reader->line = 1;
}

static void end_table(Reader *reader)
{
  hr_table_builder_note_hidden(reader->builder, reader->hidden);
  g_array_set_size(reader->hidden, 0);
  for (guint i = 0; i < reader->merges->len; i++)
    hr_table_builder_merge(reader->builder, g_array_index(reader->merges, HrMerge, i));
  g_array_set_size(reader->merges, 0);
  reader->in_table = FALSE;
}

static void on_text(gpointer data, const char *text)
{
  Reader *reader = data;

  if (reader->in_paragraph && reader->skipped_depth == 0 &&
      reader->row_bytes + g_string_append(reader->shown, text)->len > HR_MAX_FILE_BYTES / 4)
    hr_table_builder_too_large(reader->builder, HR_MAX_FILE_BYTES / 4);
}

static void start_outside_table(Reader *reader, const char *name, xmlTextReader *element)
{
  if (g_str_equal(name, "spreadsheet")) {
    reader->is_spreadsheet = TRUE;
  } else if (g_str_equal(name, "style")) {
    g_free(reader->style);
    reader->style = hr_xml_attribute(element, "name");
  } else if (g_str_equal(name, "table-properties") && reader->style != NULL &&
             hr_xml_attribute_is(element, "display", "false") &&
             g_hash_table_size(reader->hidden_styles) < HR_MAX_TABLES) {
    g_hash_table_add(reader->hidden_styles, g_steal_pointer(&reader->style));
  } else if (g_str_equal(name, "table") && reader->is_spreadsheet) {
    begin_table(reader, element);
  }
}

static gboolean is_no_content(const char *name, xmlTextReader *element)
{
  const char *space = (const char *)xmlTextReaderConstNamespaceUri(element);

  return g_str_equal(name, "annotation") || g_str_equal(name, "table") ||
         (space != NULL && strstr(space, ":drawing:") != NULL);
}

static void on_start(gpointer data, const char *name, xmlTextReader *element)
{
  Reader *reader = data;

  if (!reader->in_table) {
    start_outside_table(reader, name, element);
  } else if (reader->skipped_depth > 0 || is_no_content(name, element)) {
    reader->skipped_depth++;
  } else if (g_str_equal(name, "table-row")) {
    reader->row_repeats = hr_xml_count(element, "number-rows-repeated", 1);
    if (reader->hidden->len < HR_MAX_ROWS &&
        (hr_xml_attribute_is(element, "visibility", "collapse") ||
         hr_xml_attribute_is(element, "visibility", "filter")))
      g_array_append_vals(reader->hidden, &(gint64){reader->line}, 1);
  } else if (g_str_has_suffix(name, "table-cell")) {
    int repeats = hr_xml_count(element, "number-columns-repeated", 1);

    g_free(reader->cell.text);
    reader->cell = (Cell){0, MAX(repeats, 1), hr_xml_count(element, "number-rows-spanned", 1),
                          hr_xml_count(element, "number-columns-spanned", 1), typed_value(element)};
    reader->row_bytes += reader->cell.text != NULL ? strlen(reader->cell.text) : 0;
  } else if (g_str_equal(name, "p") || g_str_equal(name, "line-break")) {
    reader->in_paragraph = TRUE;
    on_text(reader, reader->shown->len > 0 ? "\n" : "");
  } else if (g_str_equal(name, "s") || g_str_equal(name, "tab")) {
    int count = hr_xml_count(element, "c", 1);
    g_autofree char *spaces = g_strnfill(MIN(count, MOST_SPACES), ' ');

    on_text(reader, spaces);
  }
}

static void on_end(gpointer data, const char *name)
{
  Reader *reader = data;

  if (!reader->in_table)
    return;
  if (reader->skipped_depth > 0)
    reader->skipped_depth--;
  else if (g_str_equal(name, "p"))
    reader->in_paragraph = FALSE;
  else if (g_str_has_suffix(name, "table-cell"))
    end_cell(reader);
  else if (g_str_equal(name, "table-row"))
    end_row(reader);
  else if (g_str_equal(name, "table"))
    end_table(reader);
}

static void clear_cell(gpointer cell)
{
  g_free(((Cell *)cell)->text);
}

gboolean hr_read_ods(HrPackage *package)
{
  g_autoptr(GHashTable) hidden = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  g_autoptr(GArray) merges = g_array_new(FALSE, FALSE, sizeof(HrMerge));
  g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(gint64));
  g_autoptr(GString) shown = g_string_new(NULL);
  Reader reader = {package->builder, hidden,         .cells = cells, .merges = merges,
                   .hidden = lines,  .cell = {0, 1}, .shown = shown};

  g_array_set_clear_func(cells, clear_cell);
  hr_package_walk(package, "content.xml", &(HrXmlHandlers){on_start, on_end, on_text}, &reader);
  g_free(reader.style);
  g_free(reader.cell.text);
  return reader.is_spreadsheet;
}
