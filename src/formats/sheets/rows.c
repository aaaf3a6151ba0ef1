#include "formats/sheets/rows.h"

#include "base/i18n.h"
#include "base/text.h"

#include <string.h>

#define DIGITS "0123456789"
#define MOST_NOTES 1000
#define MOST_FOOTNOTES 5

static const char *const totals[] = {
    "total",  "totals", "grand total",  "subtotal", "sub total",   "sum", "summe",
    "gesamt", "toplam", "genel toplam", "মোট",      "total geral", NULL};
static const char *const errors[] = {"#N/A",   "#REF!", "#VALUE!", "#NAME?",  "#DIV/0!",
                                     "#NULL!", "#NUM!", "#SPILL!", "#ERROR!", NULL};
static const char *const placeholders[] = {"tba",
                                           "tbd",
                                           "tbc",
                                           "t.b.a.",
                                           "t.b.d.",
                                           "n/a",
                                           "na",
                                           "n.n.",
                                           "nn",
                                           "staff",
                                           "vacant",
                                           "null",
                                           "to be announced",
                                           "unknown",
                                           "nil",
                                           "a definir",
                                           "por asignar",
                                           "nan",
                                           "nan nan",
                                           "to be assigned",
                                           "to be decided",
                                           NULL};

gboolean hr_text_is_error(const char *text)
{
  return *text == '#' && g_strv_contains(errors, text);
}

static gboolean is_dash(const char *text)
{
  return text[strspn(text, "-?")] == '\0' || g_str_equal(text, "–") || g_str_equal(text, "—");
}

gboolean hr_text_is_placeholder(const char *text)
{
  g_autofree char *key = hr_name_key(text);
  return is_dash(text) || hr_text_is_error(text) || g_strv_contains(placeholders, key);
}

void hr_row_reader_note(const HrRowReader *reader, HrNoteLevel level, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  /* Warnings must not crowd out the errors, which refuse the import. */
  if (reader->notes->len < (level == HR_NOTE_ERROR ? 2 * MOST_NOTES : MOST_NOTES))
    hr_notes_add(reader->notes, level, HR_N_SHEETS, reader->place, -1, "%s", text);
}

void hr_table_note(const HrTable *table, GPtrArray *notes, HrNoteLevel level, const char *format,
                   ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  hr_notes_add(notes, level, HR_N_SHEETS, NULL, -1, _("%s: %s"), table->origin, text);
}

gboolean hr_notes_check(const GPtrArray *notes, GError **error)
{
  for (guint i = 0; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];

    if (note->level == HR_NOTE_ERROR) {
      g_autofree char *message = hr_note_message(note);

      g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT, message);
      return FALSE;
    }
  }
  return TRUE;
}

guint32 hr_fields_given(const HrTable *table, const int *fields)
{
  guint32 given = 0;

  for (int column = 0; column < table->n_columns; column++)
    if (fields[column] >= 0)
      given |= 1U << fields[column];
  return given;
}

void hr_cells_set(HrCells *cells, int field, char *text)
{
  g_free(cells->at[field]);
  cells->at[field] = text;
}

void hr_cells_clear(HrCells *cells)
{
  for (gsize i = 0; i < G_N_ELEMENTS(cells->at); i++)
    hr_cells_set(cells, (int)i, NULL);
}

static const char *cell(const HrRowReader *reader, int column)
{
  return hr_table_cell(reader->table, reader->row, column);
}

static int count_texts(const HrTable *table, int row, const int *fields)
{
  int n = 0;

  for (int column = 0; column < hr_table_width(table, row); column++)
    n += *hr_table_cell(table, row, column) != '\0' && (fields == NULL || fields[column] >= 0);
  return n;
}

/* A label like Total, and otherwise only numbers. */
static gboolean is_total(const HrRowReader *reader)
{
  gboolean labelled = FALSE;
  gboolean has_number = FALSE;

  for (int column = 0; column < hr_table_width(reader->table, reader->row); column++) {
    const char *text = cell(reader, column);
    gint64 number = 0;

    if (*text == '\0')
      continue;
    if (hr_decimal_parse(text, &number) || hr_number_is_ambiguous(text, ",") ||
        g_str_has_prefix(text, "=SUM(")) {
      has_number = TRUE;
      continue;
    }

    g_autofree char *key = hr_name_key(text);
    if (labelled || !g_strv_contains(totals, g_strchomp(g_strdelimit(key, ":", ' '))))
      return FALSE;
    labelled = TRUE;
  }
  return labelled && (has_number || reader->row == reader->table->n_rows - 1);
}

static gboolean repeats_header(const HrRowReader *reader)
{
  int width = hr_table_width(reader->table, reader->header);

  for (int column = 0; column < width; column++)
    if (reader->fields[column] >= 0 &&
        !g_str_equal(cell(reader, column), hr_table_cell(reader->table, reader->header, column)))
      return FALSE;
  return width > 1 && count_texts(reader->table, reader->row, reader->fields) > 0;
}

/* Right below the header, with words or dashes where numbers and times belong, and nothing else. */
static gboolean is_units(const HrRowReader *reader)
{
  if (reader->header < 0 || reader->row != reader->header + 1)
    return FALSE;
  for (int column = 0; column < hr_table_width(reader->table, reader->row); column++) {
    const char *text = cell(reader, column);
    int field = reader->fields[column];

    if (field >= 0 && !is_dash(text) &&
        (reader->columns[field].type == HR_CELL_TEXT ||
         reader->columns[field].type == HR_CELL_CHOICE || strpbrk(text, DIGITS) != NULL))
      return FALSE;
  }
  return TRUE;
}

/* Single cells at the end, after an empty row, below a table whose rows have several. */
static gboolean is_footnote(const HrRowReader *reader)
{
  const HrTable *table = reader->table;
  int first = table->n_rows;

  if (reader->row < table->n_rows - MOST_FOOTNOTES)
    return FALSE;
  while (first > MAX(reader->header + 1, table->n_rows - MOST_FOOTNOTES) &&
         count_texts(table, first - 1, NULL) == 1)
    first--;
  if (first > reader->row || first <= reader->header + 1 ||
      hr_table_line(table, first) == hr_table_line(table, first - 1) + 1)
    return FALSE;
  /* The first row may be one of units. */
  for (int row = MIN(reader->header + 2, first - 1); row < first; row++)
    if (count_texts(table, row, NULL) == 1)
      return FALSE;
  return TRUE;
}

static gboolean holds_data(const HrRowReader *reader)
{
  const HrTable *table = reader->table;
  int line = hr_table_line(table, reader->row);
  GHashTable *lines = reader->left_out != NULL
                          ? g_hash_table_lookup(reader->left_out, reader->place->origin)
                          : NULL;

  if ((lines != NULL && g_hash_table_contains(lines, GINT_TO_POINTER(line))) ||
      repeats_header(reader))
    return FALSE;
  if (count_texts(table, reader->row, reader->fields) == 0 || is_total(reader) ||
      is_units(reader) || is_footnote(reader)) {
    hr_row_reader_note(reader, HR_NOTE_WARNING,
                       _("This row looks like a total or a remark, and is left out."));
    return FALSE;
  }

  int last = hr_table_width(table, reader->row) - 1;
  if (!table->delimited || reader->header < 0 || last < hr_table_width(table, reader->header) ||
      reader->fields[last] >= 0)
    return TRUE;
  hr_row_reader_note(reader, HR_NOTE_ERROR,
                     _("“%s” is beyond the last column. A name or a number that holds the "
                       "separator needs quotation marks around it."),
                     cell(reader, last));
  return FALSE;
}

gboolean hr_row_reader_next(HrRowReader *reader)
{
  const HrTable *table = reader->table;

  for (reader->row = reader->place == NULL ? reader->header + 1 : reader->row + 1;
       reader->row < table->n_rows; reader->row++) {
    hr_row_reader_clear(reader);
    reader->place =
        hr_row_new_full(HR_SHEET_SETTINGS, (const char *[]){NULL, NULL}, 1,
                        hr_table_origin(table, reader->row), hr_table_line(table, reader->row));
    if (holds_data(reader))
      return TRUE;
  }
  return FALSE;
}

void hr_row_reader_clear(HrRowReader *reader)
{
  g_clear_pointer(&reader->place, hr_row_unref);
}

static char *field_text(const HrRowReader *reader, int field)
{
  const char *between = reader->columns[field].flags & HR_COLUMN_LIST ? "; " : " ";
  GString *text = g_string_new(NULL);

  for (int column = 0; column < hr_table_width(reader->table, reader->row); column++)
    if (reader->fields[column] == field && *cell(reader, column) != '\0')
      g_string_append(g_string_append(text, text->len > 0 ? between : ""), cell(reader, column));
  return g_string_free(text, FALSE);
}

/* 1.5E+00, which a narrow column shows and a CSV file then keeps. */
static char *without_exponent(const char *text)
{
  g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');
  char plain[G_ASCII_DTOSTR_BUF_SIZE];
  char *end = NULL;
  double number = g_ascii_strtod(pointed, &end);

  if (*end != '\0' || strpbrk(text, "eE") == NULL || pointed[strspn(pointed, DIGITS ".eE+-")] != 0)
    return NULL;
  return g_strdup(g_ascii_formatd(plain, sizeof plain, "%.15g", number));
}

/* The number before a remark, as in "34 (36)" and "40 seats", but not in "30 to 40". */
static char *without_remark(const char *text)
{
  gsize n = strspn(text, DIGITS ".,");
  const char *rest = text + n + strspn(text + n, " ");

  if (*rest == '(' ||
      (rest > text + n && g_unichar_isalpha(g_utf8_get_char(rest)) && !strpbrk(rest, DIGITS)))
    return n > 0 ? g_strndup(text, n) : NULL;
  return NULL;
}

static char *rescue_number(const HrRowReader *reader, const HrColumn *column, const char *text)
{
  g_autofree char *plain = without_exponent(text);

  if (plain != NULL)
    return hr_cell_clean(column, plain, NULL);

  g_autofree char *start = without_remark(text);
  char *clean = start != NULL ? hr_cell_clean(column, start, NULL) : NULL;
  if (clean != NULL)
    hr_row_reader_note(reader, HR_NOTE_WARNING, _("“%s” in the column %s is read as %s."), text,
                       _(column->name), clean);
  return clean;
}

static char *clean_field(const HrRowReader *reader, int field, const char *text)
{
  const HrColumn *column = &reader->columns[field];
  gboolean optional = !(column->flags & HR_COLUMN_REQUIRED);
  gboolean number = column->type == HR_CELL_WHOLE || column->type == HR_CELL_DECIMAL;
  gboolean broken = hr_text_is_error(text);
  g_autoptr(GError) error = NULL;
  char *clean = broken ? NULL : hr_cell_clean(column, text, &error);

  if (clean == NULL && number)
    clean = rescue_number(reader, column, text);
  if (clean != NULL)
    return clean;
  if (optional && number && *text == '=') {
    hr_row_reader_note(
        reader, HR_NOTE_WARNING,
        _("The formula in the column %s has no stored result, so it is read as empty. Saving the file in a spreadsheet program stores it."),
        _(column->name));
    return g_strdup("");
  }
  /* A formula that failed to find a teacher means none; any other may hide a real value. */
  if (optional && (broken ? column->names == HR_NAMES_TEACHER
                          : hr_text_is_placeholder(text) || hr_name_equal(text, "none"))) {
    if (!is_dash(text))
      hr_row_reader_note(reader, HR_NOTE_WARNING, _("“%s” in the column %s is read as empty."),
                         text, _(column->name));
    return g_strdup("");
  }
  if (broken)
    hr_row_reader_note(reader, HR_NOTE_ERROR, _("The column %s holds the spreadsheet error %s."),
                       _(column->name), text);
  else
    hr_row_reader_note(reader, HR_NOTE_ERROR, _("%s: %s"), _(column->name), error->message);
  return NULL;
}

void hr_row_reader_fill(const HrRowReader *reader, HrCells *cells, int n)
{
  for (int field = 0; field < n; field++)
    hr_cells_set(cells, field, field_text(reader, field));
}

gboolean hr_row_reader_clean(const HrRowReader *reader, HrCells *cells, int n)
{
  gboolean good = TRUE;

  for (int field = 0; field < n; field++) {
    const char *text = cells->at[field] != NULL ? cells->at[field] : "";

    hr_cells_set(cells, field, *text != '\0' ? clean_field(reader, field, text) : g_strdup(""));
    good &= cells->at[field] != NULL;
  }
  return good;
}
