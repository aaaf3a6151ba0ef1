/* The order of the steps of shaping, and the two that are only offered: splitting and keeping. */
#include "formats/import/contents.h"
#include "formats/import/shape/shape.h"

#include <string.h>

#define MOST_VALUES 60 /* to keep one of */
#define MOST_TERMS 12
#define MOST_PIECES 4
#define MOST_COLUMNS 100

void hr_source_take_table(HrSource *source, HrTable *table)
{
  HrMapping *mapping = source->mapping;

  hr_table_unref(mapping->table);
  mapping->table = table;
  mapping->header = 0;
  mapping->fields = g_renew(int, mapping->fields, table->n_columns + 1);
  source->shaped = TRUE;
}

void hr_source_take_and_guess(HrSource *source, HrTable *table)
{
  hr_source_take_table(source, table);
  hr_mapping_guess(source->mapping, HR_KIND_SKIP, 0);
  if (source->mapping->basis == HR_BASIS_OWN)
    source->mapping->basis = HR_BASIS_HEADERS;
}

/* Offers each column that has a header, after `none`. Returns the column, or -1. */
static int ask_column(HrSource *source, const char *key, const char *text, const char *none,
                      int suggested)
{
  const HrMapping *mapping = source->mapping;
  HrChoice choices[MOST_COLUMNS + 2] = {{"none", none}};
  int columns[MOST_COLUMNS + 1] = {-1};
  int n = 1, fallback = 0;

  for (int column = 0; column < MIN(mapping->table->n_columns, MOST_COLUMNS); column++) {
    const char *header = hr_table_cell(mapping->table, mapping->header, column);

    if (*header == '\0')
      continue;
    fallback = column == suggested ? n : fallback;
    choices[n] = (HrChoice){header, mapping->grid != NULL ? _(header) : header};
    columns[n++] = column;
  }
  return columns[hr_source_offer(source, key, text, choices, fallback)];
}

/* The position among the marks of the one that most cells have, of which a space is the last
 * resort. */
static int likely_mark(const HrMapping *mapping, int column)
{
  static const char *const signs[] = {NULL, " - ", "/", ",", "(", "\n"};
  int counts[G_N_ELEMENTS(signs)] = {0};
  int n = 0, best = 0;

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);

    n += *text != '\0';
    for (gsize i = 1; i < G_N_ELEMENTS(signs); i++)
      counts[i] += strstr(text, signs[i]) != NULL || (i == 1 && strstr(text, " – ") != NULL);
  }
  for (int i = 1; i < (int)G_N_ELEMENTS(signs); i++)
    best = 2 * counts[i] > n && counts[i] > counts[best] ? i : best;
  return best;
}

static void shape_split(HrSource *source)
{
  const HrChoice marks[] = {
      {"space", _("A space")},   {"dash", "-"}, {"slash", "/"}, {"comma", ","}, {"bracket", "( )"},
      {"line", _("A new line")}, {NULL}};
  const GRegex *patterns[] = {HR_PATTERN("\\s+"),         HR_PATTERN("\\s*[-–]\\s*"),
                              HR_PATTERN("\\s*/\\s*"),    HR_PATTERN("\\s*,\\s*"),
                              HR_PATTERN("\\s*[()]\\s*"), HR_PATTERN("\\n")};
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  int column = ask_column(source, "split", _("Split a column into several"), _("No"), -1);
  int n = from->n_columns, n_pieces = 0;

  if (column < 0)
    return;

  const GRegex *pattern = patterns[hr_source_offer(source, "split-at", _("Where to split it"),
                                                   marks, likely_mark(mapping, column))];
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  g_auto(GStrv) names = g_new0(char *, MOST_PIECES + 1);
  for (int row = mapping->header + 1; row < from->n_rows; row++) {
    const char *text = hr_table_cell(from, row, column);
    /* Beside a dash between spaces, one within a name is part of it. */
    gboolean spaced = pattern == patterns[1] && HR_MATCHES(text, " [-–] ");

    g_ptr_array_add(rows, g_regex_split_full(spaced ? HR_PATTERN("\\s+[-–]\\s+") : pattern, text,
                                             -1, 0, 0, MOST_PIECES, NULL));
    for (GStrv pieces = rows->pdata[rows->len - 1];
         n_pieces < (int)g_strv_length(pieces) && *pieces[n_pieces] != '\0'; n_pieces++)
      names[n_pieces] =
          g_strdup_printf("%s %d", hr_table_cell(from, mapping->header, column), n_pieces + 1);
  }

  HrTable *table = hr_table_derive(from);
  for (int row = mapping->header; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, MOST_PIECES);
    GStrv pieces = row > mapping->header ? rows->pdata[row - mapping->header - 1] : names;

    cells[column] = NULL;
    for (int i = 0; pieces[i] != NULL; i++)
      cells[n + i] = pieces[i];
    hr_table_append(table, from, row, cells, n + MOST_PIECES);
  }
  hr_source_take_table(source, table);
  for (int i = n; i < table->n_columns; i++)
    mapping->fields[i] = i == n ? mapping->fields[column] : -1;
  mapping->fields[column] = -1;
}

/* The distinct texts of a column, in their order; none if there are more than `most`. */
static GPtrArray *list_values(const HrMapping *mapping, int column, guint most, int *counts)
{
  GPtrArray *values = g_ptr_array_new();
  const char *header = hr_table_cell(mapping->table, mapping->header, column);

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);
    guint at = values->len;

    if (*text == '\0' || g_str_equal(text, header))
      continue;
    if (!g_ptr_array_find_with_equal_func(values, text, g_str_equal, &at))
      g_ptr_array_add(values, (gpointer)text);
    if (values->len > most) {
      g_ptr_array_set_size(values, 0);
      break;
    }
    counts[at]++;
  }
  return values;
}

/* A column that tells several terms apart, by its header or by the seasons in it; or -1. */
static int find_term_column(const HrMapping *mapping)
{
  for (int column = 0;
       column < MIN(mapping->table->n_columns, MOST_COLUMNS) && mapping->kind >= HR_N_SHEETS;
       column++) {
    int counts[MOST_TERMS + 1] = {0};
    g_autoptr(GPtrArray) values = list_values(mapping, column, MOST_TERMS, counts);
    gboolean seasons = TRUE;
    gboolean counted = TRUE; /* like 1 to 4, so they are years of study */

    for (guint i = 0; i < values->len; i++)
      counted &=
          strlen(values->pdata[i]) < 3 || HR_MATCHES(values->pdata[i], "^[iv]+$|^\\d\\pL|year");
    for (guint i = 0; i < values->len; i++)
      seasons &= HR_MATCHES(
          values->pdata[i],
          "^[\\d /-]*(fall|autumn|winter|spring|summer|fa|sp|güz|bahar|[ws]s|wise|sose)[\\d /-]*$");
    if (values->len > 1 && !counted &&
        (seasons || HR_MATCHES(hr_table_cell(mapping->table, mapping->header, column),
                               "^(academic[ _]?(term|year)|term([ _]?(code|name|id))?|strm)$")))
      return column;
  }
  return -1;
}

static void shape_keep(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  int term = find_term_column(mapping);
  int column =
      ask_column(source, "keep", _("Keep only some rows, by a column"), _("Keep all"), term);
  int counts[MOST_VALUES + 1] = {0};
  HrChoice choices[MOST_VALUES + 2] = {{NULL}};
  guint commonest = 0;

  if (column < 0)
    return;

  const char *header = hr_table_cell(from, mapping->header, column);
  g_autoptr(GPtrArray) values = list_values(mapping, column, MOST_VALUES, counts);
  for (guint i = 0; i < values->len; i++) {
    choices[i] = (HrChoice){values->pdata[i], values->pdata[i]};
    commonest = counts[i] > counts[commonest] ? i : commonest;
  }
  choices[values->len] = (HrChoice){"all", _("Keep all")};

  g_autofree char *key = g_strconcat("keep:", header, NULL);
  g_autofree char *text =
      g_strdup_printf(column == term ? _("The column %s names several terms. Which one is this?")
                                     : _("Which rows are kept, by the column %s?"),
                      header);
  guint choice = hr_source_ask(source, key, text, choices, (int)commonest);
  if (choice >= values->len)
    return;

  HrTable *table = hr_table_derive(from);
  gboolean keeps = TRUE;
  for (int row = mapping->header; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, 0);

    keeps = row == mapping->header ||
            (*cells[column] != '\0' ? g_str_equal(cells[column], values->pdata[choice]) : keeps);
    if (keeps)
      hr_table_append(table, from, row, cells, from->n_columns);
  }
  hr_source_take_table(source, table);
  if (column == term)
    mapping->fields[column] = -1;
}

void hr_source_shape(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  const char *answer = hr_source_answer(source, "table");

  if (source->settled || mapping->basis == HR_BASIS_OWN ||
      (answer != NULL && hr_name_equal(answer, HR_ANSWER_SKIP)))
    return;
  if (mapping->grid == NULL) {
    hr_source_shape_header(source);

    gboolean by_days = hr_source_shape_day_columns(source);
    hr_source_shape_headings(source);
    if (!by_days)
      hr_source_shape_repeated_columns(source);
    hr_source_shape_cells(source);
  }
  if (mapping->header >= 0) {
    shape_split(source);
    shape_keep(source);
  }
}
