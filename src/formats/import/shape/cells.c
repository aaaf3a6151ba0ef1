/* The steps that make one more column out of others, and leave all other meanings as they are. */
#include "formats/import/looks.h"
#include "formats/import/shape/shape.h"

#include <string.h>

#define MOST_COLUMNS 100
#define SAMPLE_ROWS 300
#define MOST_APART 2 /* columns, for the parts of a name */

/* Gives the new cell of a row, and may change the others. What it makes goes into texts. */
typedef const char *(*Maker)(const char **cells, const int *columns, const HrMapping *mapping,
                             GPtrArray *texts);

static const char *keep(GPtrArray *texts, char *text)
{
  g_ptr_array_add(texts, text);
  return text;
}

/* The new column takes the field from any other. used are the columns that it is made of, up to -1;
 * unless `stay` they are emptied. */
static void add_column(HrSource *source, const char *header, int field, Maker make, const int *used,
                       gboolean stay)
{
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  HrTable *table = hr_table_derive(from);
  int n = from->n_columns;

  for (int row = mapping->header; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, 1);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);

    cells[n] = row == mapping->header ? header : make(cells, used, mapping, texts);
    for (int i = 0; used[i] >= 0 && !stay; i++)
      cells[used[i]] = NULL;
    hr_table_append(table, from, row, cells, n + 1);
  }
  hr_source_take_table(source, table);
  for (int column = 0; column < n; column++)
    mapping->fields[column] = mapping->fields[column] != field ? mapping->fields[column] : -1;
  for (int i = 0; used[i] >= 0 && !stay; i++)
    mapping->fields[used[i]] = -1;
  mapping->fields[n] = field;
}

static int find_header(const HrMapping *mapping, int from, const GRegex *pattern)
{
  for (int column = MAX(from, 0); column < MIN(mapping->table->n_columns, MOST_COLUMNS); column++) {
    g_auto(HrHeader) header = hr_header_new(hr_table_cell(mapping->table, mapping->header, column));

    if (g_regex_match(pattern, header.words, 0, NULL) && hr_mapping_has_text(mapping, column))
      return column;
  }
  return -1;
}

static const char *make_name(const char **cells, const int *columns, const HrMapping *mapping,
                             GPtrArray *texts)
{
  g_auto(GStrv) firsts = g_strsplit(cells[columns[0]], "\n", -1);
  g_auto(GStrv) lasts = g_strsplit(cells[columns[1]], "\n", -1);
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < MAX(g_strv_length(firsts), g_strv_length(lasts)); i++)
    g_string_append_printf(names, "%s%s %s", i > 0 ? "; " : "",
                           i < g_strv_length(firsts) ? firsts[i] : "",
                           i < g_strv_length(lasts) ? lasts[i] : "");
  return keep(texts, g_strstrip(g_string_free(names, FALSE)));
}

static void join_names(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  int last = find_header(mapping, 0,
                         HR_PATTERN(" (last ?name|surname|family name|apellidos?|paterno|"
                                    "sobrenome|nachname|soyadi?|cognome|nazwisko|фамилия) "));
  int first = find_header(mapping, last - MOST_APART,
                          HR_PATTERN("^(?!.* (last|family) ).* (first ?name|given name|forename|"
                                     "nombres?|vorname|imie|имя) |^ (name|nome|ad) $| adi $"));
  gboolean of_teachers = mapping->kind == HR_KIND_SKIP || mapping->kind == HR_SHEET_TEACHERS ||
                         mapping->kind == HR_SHEET_PREFERENCES;
  int field = of_teachers ? 0 : hr_kind_find_field(mapping->kind, "Teachers");

  if (first < 0 || last < 0 || ABS(first - last) > MOST_APART || field < 0 ||
      hr_source_column_answer(source, first) != NULL ||
      hr_source_column_answer(source, last) != NULL ||
      !hr_source_confirm(source, "names", _("Join first and last names into one?"), TRUE))
    return;
  add_column(source, "Teacher", field, make_name, (int[]){first, last, -1}, FALSE);
  if (mapping->kind == HR_KIND_SKIP)
    hr_mapping_guess(mapping, HR_KIND_SKIP, 0);
}

/* Where the last brackets of a text begin, if they end it and hold sections; else NULL. */
static const char *find_sections(const char *text)
{
  const char *bracket = g_str_has_suffix(text, ")") ? strrchr(text, '(') : NULL;
  g_autofree char *first =
      bracket != NULL ? g_strndup(bracket + 1, strcspn(bracket + 1, ",;/&)")) : NULL;

  return bracket != NULL && bracket > text && hr_is_group_like(g_strstrip(first)) ? bracket : NULL;
}

static const char *make_sections(const char **cells, const int *columns, const HrMapping *mapping,
                                 GPtrArray *texts)
{
  const char *text = cells[*columns];
  const char *bracket = find_sections(text);

  if (bracket == NULL)
    return NULL;
  cells[*columns] = keep(texts, g_strchomp(g_strndup(text, bracket - text)));
  return keep(texts, g_strndup(bracket + 1, strlen(bracket) - 2));
}

static void take_out_sections(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  int field = mapping->kind == HR_KIND_ALLOCATION ? HR_ALLOCATION_SECTIONS : HR_PLACING_STUDENTS;
  int title = hr_mapping_find_column(mapping, hr_kind_find_field(mapping->kind, "Title"));
  int column = title >= 0 ? title : hr_mapping_find_column(mapping, 0);
  int n = 0, n_texts = 0;

  for (int row = mapping->header + 1; row < MIN(mapping->table->n_rows, SAMPLE_ROWS); row++) {
    n_texts += *hr_table_cell(mapping->table, row, column) != '\0';
    n += find_sections(hr_table_cell(mapping->table, row, column)) != NULL;
  }
  if (2 * n > n_texts && hr_mapping_find_column(mapping, field) < 0 &&
      hr_source_confirm(source, "brackets",
                        _("Are the names in brackets after a course its sections?"), TRUE))
    add_column(source, "Section", field, make_sections, (int[]){column, -1}, TRUE);
}

/* "2-4" from "234", and "8-10" from "8910" or "890"; or NULL. */
static char *read_run(const char *text)
{
  int first = g_ascii_digit_value(*text), last = first;
  const char *p = text + 1;

  if (first < 1)
    return NULL;
  while (*p != '\0') {
    g_autofree char *next = g_strdup_printf("%d", last + 1);

    if (g_str_has_prefix(p, next))
      p += strlen(next);
    else if (*p++ != '0' + (last + 1) % 10)
      return NULL;
    last++;
  }
  return g_strdup_printf("%d-%d", first, last);
}

static const char *make_periods(const char **cells, const int *columns, const HrMapping *mapping,
                                GPtrArray *texts)
{
  char *run = read_run(cells[*columns]);

  return run != NULL ? keep(texts, run) : cells[*columns];
}

static void part_periods(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  int column = hr_mapping_find_column(mapping, HR_PLACING_START);
  int n = 0, n_texts = 0;

  for (int row = mapping->header + 1; row < MIN(mapping->table->n_rows, SAMPLE_ROWS); row++) {
    const char *text = hr_table_cell(mapping->table, row, column);
    g_autofree char *run = strlen(text) > 1 ? read_run(text) : NULL;

    n_texts += g_ascii_isdigit(*text);
    n += run != NULL;
  }
  if (3 * n > 2 * n_texts &&
      hr_source_confirm(source, "runs", _("Is a time like 345 the periods 3, 4 and 5?"), TRUE)) {
    add_column(source, "Time", HR_PLACING_START, make_periods, (int[]){column, -1}, FALSE);
    g_hash_table_insert(source->answers, g_strdup("times"), g_strdup("periods"));
  }
}

static const char *make_day(const char **cells, const int *columns, const HrMapping *mapping,
                            GPtrArray *texts)
{
  return mapping->table->name;
}

static void take_day_from_name(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  int start = hr_mapping_find_column(mapping, HR_PLACING_START);

  if (hr_mapping_find_column(mapping, HR_PLACING_DAY) < 0 &&
      hr_label_weekday(mapping->table->name) >= 0 &&
      !hr_content_has_day(hr_column_content(mapping->table, start, mapping->header + 1)))
    add_column(source, "Day", HR_PLACING_DAY, make_day, (int[]){-1}, TRUE);
}

static const char *make_features(const char **cells, const int *columns, const HrMapping *mapping,
                                 GPtrArray *texts)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);

  for (; *columns >= 0; columns++)
    if (hr_cell_mark(cells[*columns]) == 1)
      g_ptr_array_add(names, (gpointer)hr_table_cell(mapping->table, mapping->header, *columns));
  return keep(texts, hr_list_join((const char *const *)names->pdata));
}

static void gather_features(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  int columns[MOST_COLUMNS + 1];
  int n = 0;

  for (int column = 0; column < MIN(mapping->table->n_columns, MOST_COLUMNS); column++)
    if (mapping->fields[column] < 0 &&
        *hr_table_cell(mapping->table, mapping->header, column) != '\0' &&
        hr_mapping_has_marks(mapping, column) && hr_source_column_answer(source, column) == NULL)
      columns[n++] = column;
  columns[n] = -1;
  if (n > 1 && hr_mapping_find_column(mapping, HR_ROOMS_FEATURES) < 0 &&
      hr_source_confirm(source, "ticks", _("Are the columns of yes and no what the rooms have?"),
                        TRUE))
    add_column(source, "Features", HR_ROOMS_FEATURES, make_features, columns, FALSE);
}

void hr_source_shape_cells(HrSource *source)
{
  const HrMapping *mapping = source->mapping;

  if (mapping->header < 0)
    return;
  join_names(source);
  if (mapping->kind >= HR_KIND_ALLOCATION)
    take_out_sections(source);
  if (mapping->kind == HR_KIND_TIMETABLE) {
    part_periods(source);
    take_day_from_name(source);
    hr_source_shape_date_ranges(source);
  }
  if (mapping->kind == HR_SHEET_ROOMS)
    gather_features(source);
}
