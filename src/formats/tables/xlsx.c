/* Excel's workbooks since 2007. */
#include "formats/tables/package.h"

#include "model/bounds.h"

#include <math.h>
#include <string.h>

#define DAY_SECONDS 86400
#define MOST_STYLES 100000
#define LAST_DATE 2957003 /* the end of the year 9999, whichever year the workbook counts from */
#define DAYS_FROM_1900_TO_1904 1462

/* What a number format does to the meaning of a number. A positive one is a count of digits that
 * it is padded to, as in 007. */
enum {
  SHOW_PLAIN = 0,
  SHOW_TIME = -1,
  SHOW_DATE = -2,
  SHOW_TWO_DECIMALS = -3, /* as in 8.30 */
};

typedef struct {
  HrPackage *package;
  HrTableBuilder *builder;
  GHashTable *parts; /* by the id of a relationship */
  char *workbook_part;
  char *strings_part;
  char *styles_part;
  GHashTable *formats; /* SHOW_ values by their number */
  GArray *styles;      /* SHOW_ values */
  GPtrArray *strings;
  GStringChunk *chunk;
  gint64 string_bytes;
  GArray *hidden; /* lines of the sheet in hand, as gint64 */
  gboolean from_1904;
  gboolean in_cell_styles;
  gboolean in_phonetics;
  /* The cell in hand. */
  GString *value;
  GString *formula;
  GString *sink; /* which of the two takes text, or NULL */
  gboolean has_value;
  char *type;
  int style;
  gint64 line;
  gint64 column;
} Reader;

static void on_root(gpointer data, const char *name, xmlTextReader *element)
{
  Reader *reader = data;
  g_autofree char *type = hr_xml_attribute(element, "Type");
  g_autofree char *target = hr_xml_attribute(element, "Target");

  if (reader->workbook_part == NULL && g_str_has_suffix(type, "/officeDocument"))
    reader->workbook_part = g_canonicalize_filename(target, "/");
}

static void on_relationship(gpointer data, const char *name, xmlTextReader *element)
{
  Reader *reader = data;

  if (!g_str_equal(name, "Relationship") || g_hash_table_size(reader->parts) > 5 * HR_MAX_TABLES)
    return;

  g_autofree char *type = hr_xml_attribute(element, "Type");
  g_autofree char *target = hr_xml_attribute(element, "Target");
  g_autofree char *folder = g_path_get_dirname(reader->workbook_part);
  g_autofree char *part = g_canonicalize_filename(target, folder);
  if (g_str_has_suffix(type, "/worksheet"))
    g_hash_table_insert(reader->parts, hr_xml_attribute(element, "Id"), g_strdup(part + 1));
  else if (g_str_has_suffix(type, "/sharedStrings") && reader->strings_part == NULL)
    reader->strings_part = g_strdup(part + 1);
  else if (g_str_has_suffix(type, "/styles") && reader->styles_part == NULL)
    reader->styles_part = g_strdup(part + 1);
}

static int classify_code(const char *code)
{
  g_autoptr(GString) letters = g_string_new(NULL);

  if (g_str_equal(code, "0.00"))
    return SHOW_TWO_DECIMALS;
  if (code[strspn(code, "0")] == '\0')
    return (int)MIN(strlen(code), 15);
  /* Leaves out literal text, colours and locales, but not [h]. */
  for (const char *p = code; p != NULL && *p != '\0'; p = p != NULL ? p + 1 : NULL) {
    if (*p == '"' || (*p == '[' && g_ascii_tolower(p[1]) != 'h'))
      p = strchr(p + 1, *p == '"' ? '"' : ']');
    else if (strchr("\\_*", *p) != NULL && p[1] != '\0')
      p++;
    else
      g_string_append_c(letters, g_ascii_tolower(*p));
  }
  if (strpbrk(letters->str, "dy") != NULL)
    return SHOW_DATE;
  return strpbrk(letters->str, "hs") != NULL ? SHOW_TIME : SHOW_PLAIN;
}

static int classify_format(const Reader *reader, int id)
{
  gpointer own = NULL;

  if (g_hash_table_lookup_extended(reader->formats, GINT_TO_POINTER(id), NULL, &own))
    return GPOINTER_TO_INT(own);
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47))
    return SHOW_TIME;
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 31))
    return SHOW_DATE;
  return id == 2 ? SHOW_TWO_DECIMALS : SHOW_PLAIN;
}

static void on_style(gpointer data, const char *name, xmlTextReader *element)
{
  Reader *reader = data;

  if (g_str_equal(name, "numFmt") && reader->styles->len == 0 &&
      g_hash_table_size(reader->formats) < MOST_STYLES) {
    g_autofree char *code = hr_xml_attribute(element, "formatCode");

    g_hash_table_insert(reader->formats, GINT_TO_POINTER(hr_xml_count(element, "numFmtId", 0)),
                        GINT_TO_POINTER(classify_code(code)));
  } else if (g_str_has_suffix(name, "Xfs")) {
    reader->in_cell_styles = g_str_equal(name, "cellXfs");
  } else if (g_str_equal(name, "xf") && reader->in_cell_styles &&
             reader->styles->len < MOST_STYLES) {
    int show = classify_format(reader, hr_xml_count(element, "numFmtId", 0));

    g_array_append_val(reader->styles, show);
  }
}

/* Excel writes control characters, and the underscore of such a code, as _x000D_. */
static char *unescape(const char *text)
{
  GString *plain = g_string_new(NULL);

  for (const char *p = text; *p != '\0'; p++) {
    if (p[0] == '_' && p[1] == 'x' && strspn(p + 2, "0123456789abcdefABCDEF") == 4 && p[6] == '_') {
      gunichar c = (gunichar)g_ascii_strtoull(p + 2, NULL, 16);

      if (c != 0)
        g_string_append_unichar(plain, c);
      p += strlen("x000D_");
    } else {
      g_string_append_c(plain, *p);
    }
  }
  return g_string_free(plain, FALSE);
}

static char *format_date(const Reader *reader, double days)
{
  g_autoptr(GDateTime) start = g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
  g_autoptr(GDateTime) date = g_date_time_add_seconds(
      start, round((days + (reader->from_1904 ? DAYS_FROM_1900_TO_1904 : 0)) * DAY_SECONDS));

  return g_date_time_format(date, days == floor(days) ? "%F" : "%F %R");
}

static char *format_number(const Reader *reader, const char *value)
{
  int show = (guint)reader->style < reader->styles->len
                 ? g_array_index(reader->styles, int, reader->style)
                 : SHOW_PLAIN;
  char *end = NULL;
  double number = g_ascii_strtod(value, &end);
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (end == value || *end != '\0')
    return g_strdup(value);
  if (!(number >= 0 && number < LAST_DATE))
    return hr_table_number(number);
  /* 8.3 typed into a cell for times is no time of day. */
  if ((show == SHOW_TIME || show == SHOW_DATE) && number <= 1)
    return hr_table_time(number * DAY_SECONDS);
  if (show == SHOW_DATE)
    return format_date(reader, number);
  if (show == SHOW_TWO_DECIMALS && fabs(number * 100 - round(number * 100)) < 1e-6)
    return g_strdup(g_ascii_formatd(text, sizeof text, "%.2f", number));
  if (show > 0 && number == floor(number))
    return g_strdup_printf("%0*d", show, (int)number);
  return hr_table_number(number);
}

static char *cell_text(Reader *reader)
{
  const char *value = reader->value->str;
  guint64 index = 0;

  /* A formula that no spreadsheet has worked out must not pass for an empty cell. */
  if (*value == '\0' && reader->formula->len > 0 &&
      !(reader->has_value && g_str_equal(reader->type, "str")))
    return g_strconcat("=", reader->formula->str, NULL);
  if (*value == '\0' || g_str_equal(reader->type, "d"))
    return g_strdup(value + (*value == 'T'));
  if (*reader->type == '\0' || g_str_equal(reader->type, "n"))
    return format_number(reader, value);
  if (g_str_equal(reader->type, "b"))
    return g_strdup(*value == '0' ? "FALSE" : "TRUE");
  if (!g_str_equal(reader->type, "s"))
    return unescape(value);
  if (g_ascii_string_to_unsigned(value, 10, 0, G_MAXINT, &index, NULL) &&
      index < reader->strings->len)
    return g_strdup(reader->strings->pdata[index]);
  hr_table_builder_damaged(reader->builder);
  return g_strdup("");
}

/* Reads a reference like B12, and returns what follows it. */
static const char *parse_reference(const char *text, gint64 *line, gint64 *column)
{
  *line = *column = 0;
  for (; g_ascii_isalpha(*text); text++)
    *column = MIN(*column * 26 + g_ascii_toupper(*text) - 'A' + 1, G_MAXINT);
  for (; g_ascii_isdigit(*text); text++)
    *line = MIN(*line * 10 + *text - '0', G_MAXINT);
  --*column;
  return text;
}

static void begin_cell(Reader *reader, xmlTextReader *element)
{
  g_autofree char *reference = hr_xml_attribute(element, "r");

  if (*reference != '\0')
    parse_reference(reference, &reader->line, &reader->column);
  else
    reader->column++;
  g_free(reader->type);
  reader->type = hr_xml_attribute(element, "t");
  reader->style = hr_xml_count(element, "s", 0);
  reader->has_value = FALSE;
  g_string_truncate(reader->value, 0);
  g_string_truncate(reader->formula, 0);
}

static void merge(Reader *reader, xmlTextReader *element)
{
  g_autofree char *range = hr_xml_attribute(element, "ref");
  gint64 lines[2];
  gint64 columns[2];
  const char *rest = parse_reference(range, &lines[0], &columns[0]);

  parse_reference(rest + (*rest == ':'), &lines[1], &columns[1]);
  hr_table_builder_merge(reader->builder, (HrMerge){lines[0], lines[1], columns[0], columns[1]});
}

static void on_string_start(gpointer data, const char *name, xmlTextReader *element)
{
  Reader *reader = data;

  if (g_str_equal(name, "rPh"))
    reader->in_phonetics = TRUE;
  else if (g_str_equal(name, "t") && !reader->in_phonetics)
    reader->sink = reader->value;
}

static void on_string_end(gpointer data, const char *name)
{
  Reader *reader = data;

  reader->sink = NULL;
  if (g_str_equal(name, "rPh"))
    reader->in_phonetics = FALSE;
  if (!g_str_equal(name, "si"))
    return;

  g_autofree char *text = unescape(reader->value->str);
  reader->string_bytes += (gint64)(reader->value->len + G_MEM_ALIGN);
  if (reader->string_bytes > HR_MAX_FILE_BYTES)
    hr_table_builder_too_large(reader->builder, HR_MAX_FILE_BYTES);
  else
    g_ptr_array_add(reader->strings, g_string_chunk_insert(reader->chunk, text));
  g_string_truncate(reader->value, 0);
}

static void on_text(gpointer data, const char *text)
{
  Reader *reader = data;

  if (reader->sink != NULL && g_string_append(reader->sink, text)->len > HR_MAX_FILE_BYTES / 4)
    hr_table_builder_too_large(reader->builder, HR_MAX_FILE_BYTES / 4);
}

static void on_sheet_start(gpointer data, const char *name, xmlTextReader *element)
{
  Reader *reader = data;

  if (g_str_equal(name, "c")) {
    begin_cell(reader, element);
  } else if (g_str_equal(name, "is")) {
    /* Some programs write the text both ways. */
    g_string_truncate(reader->value, 0);
  } else if (g_str_equal(name, "v")) {
    reader->sink = reader->value->len == 0 ? reader->value : NULL;
    reader->has_value = TRUE;
  } else if (g_str_equal(name, "f")) {
    reader->sink = reader->formula;
  } else if (g_str_equal(name, "row")) {
    reader->line = hr_xml_count(element, "r", (int)MIN(reader->line + 1, G_MAXINT));
    reader->column = -1;
    if (reader->hidden->len < HR_MAX_ROWS && (hr_xml_attribute_is(element, "hidden", "1") ||
                                              hr_xml_attribute_is(element, "hidden", "true")))
      g_array_append_val(reader->hidden, reader->line);
  } else if (g_str_equal(name, "mergeCell")) {
    merge(reader, element);
  } else {
    on_string_start(data, name, element);
  }
}

static void on_sheet_end(gpointer data, const char *name)
{
  Reader *reader = data;

  on_string_end(data, name);
  if (g_str_equal(name, "c")) {
    g_autofree char *text = cell_text(reader);

    hr_table_builder_put(reader->builder, reader->line, reader->column, text);
  }
}

static void on_workbook(gpointer data, const char *name, xmlTextReader *element)
{
  static const HrXmlHandlers handlers = {on_sheet_start, on_sheet_end, on_text};
  Reader *reader = data;

  if (g_str_equal(name, "workbookPr"))
    reader->from_1904 |= hr_xml_attribute_is(element, "date1904", "1") ||
                         hr_xml_attribute_is(element, "date1904", "true");
  if (!g_str_equal(name, "sheet"))
    return;

  g_autofree char *id = hr_xml_attribute(element, "id");
  g_autofree char *title = hr_xml_attribute(element, "name");
  g_autofree char *state = hr_xml_attribute(element, "state");
  const char *part = g_hash_table_lookup(reader->parts, id);
  /* A sheet without such a part is a chart. */
  if (part == NULL || !hr_table_builder_begin(reader->builder, title))
    return;
  reader->builder->table->hidden = g_str_has_suffix(state, "idden");
  reader->line = 0;
  if (!hr_package_walk(reader->package, part, &handlers, reader))
    hr_table_builder_damaged(reader->builder);
  hr_table_builder_note_hidden(reader->builder, reader->hidden);
  g_array_set_size(reader->hidden, 0);
}

gboolean hr_read_xlsx(HrPackage *package)
{
  g_autoptr(GHashTable) parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) formats = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(int));
  g_autoptr(GPtrArray) strings = g_ptr_array_new();
  g_autoptr(GStringChunk) chunk = g_string_chunk_new(65536);
  g_autoptr(GString) value = g_string_new(NULL);
  g_autoptr(GString) formula = g_string_new(NULL);
  g_autoptr(GArray) hidden = g_array_new(FALSE, FALSE, sizeof(gint64));
  Reader reader = {package,
                   package->builder,
                   parts,
                   .formats = formats,
                   .styles = styles,
                   .strings = strings,
                   .chunk = chunk,
                   .value = value,
                   .formula = formula,
                   .hidden = hidden};

  hr_package_walk(package, "_rels/.rels", &(HrXmlHandlers){on_root}, &reader);
  if (reader.workbook_part == NULL)
    reader.workbook_part = g_strdup("/xl/workbook.xml");

  const char *name = strrchr(reader.workbook_part, '/') + 1;
  g_autofree char *relationships = g_strdup_printf(
      "%.*s_rels/%s.rels", (int)(name - reader.workbook_part), reader.workbook_part, name);
  hr_package_walk(package, relationships + 1, &(HrXmlHandlers){on_relationship}, &reader);
  if (reader.styles_part != NULL)
    hr_package_walk(package, reader.styles_part, &(HrXmlHandlers){on_style}, &reader);
  if (reader.strings_part != NULL)
    hr_package_walk(package, reader.strings_part,
                    &(HrXmlHandlers){on_string_start, on_string_end, on_text}, &reader);

  gboolean found =
      hr_package_walk(package, reader.workbook_part + 1, &(HrXmlHandlers){on_workbook}, &reader);

  g_free(reader.workbook_part);
  g_free(reader.strings_part);
  g_free(reader.styles_part);
  g_free(reader.type);
  return found;
}
