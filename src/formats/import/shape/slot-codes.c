/* A list that gives each course codes like "A1, A2", and a grid that says when each code meets. */
#include "base/weekdays.h"
#include "formats/import/shape/grid.h"
#include "formats/import/shape/shape.h"
#include "formats/import/shape/unfolded.h"

#include <string.h>

#define MOST_COLUMNS 60
#define LONGEST_CELL 200
#define WORDS "[^\\pL\\d]+"

/* From each code to its HrDrawnCells. It is empty unless most cells hold nothing but codes. */
static GHashTable *index_codes(const HrDrawnWeek *grid)
{
  GHashTable *codes =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
  guint n = 0;

  for (guint i = 0; i < grid->cells->len; i++) {
    const HrDrawnCell *cell = &g_array_index(grid->cells, HrDrawnCell, i);
    gboolean coded = cell->from >= 0 &&
                     HR_MATCHES(cell->text, "(?-i)^(\\p{Lu}{1,3}\\d{0,2}($|" WORDS ")){1,4}$");
    g_auto(GStrv) words = g_regex_split(HR_PATTERN(WORDS), coded ? cell->text : "", 0);

    n += coded;
    for (int k = 0; words[k] != NULL && *words[k] != '\0'; k++) {
      if (!g_hash_table_contains(codes, words[k]))
        g_hash_table_insert(codes, g_strdup(words[k]), g_ptr_array_new());
      g_ptr_array_add(g_hash_table_lookup(codes, words[k]), (gpointer)cell);
    }
  }
  if (3 * n < 2 * grid->cells->len)
    g_hash_table_remove_all(codes);
  return codes;
}

/* The HrDrawnCells of the codes before a cell's brackets. */
static GPtrArray *find_times(GHashTable *codes, const char *text)
{
  g_autofree char *start = g_strndup(text, MIN(strcspn(text, "("), LONGEST_CELL));
  g_auto(GStrv) words = g_regex_split(HR_PATTERN(WORDS), start, 0);
  GPtrArray *times = g_ptr_array_new();

  for (int i = 0; words[i] != NULL; i++)
    if (g_hash_table_contains(codes, words[i]))
      g_ptr_array_extend(times, g_hash_table_lookup(codes, words[i]), NULL, NULL);
  return times;
}

/* A bit for each column that mostly holds codes, if together they use much of the grid. */
static guint64 find_columns(const HrMapping *mapping, GHashTable *codes)
{
  g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
  guint64 columns = 0;

  for (int column = 0; column < MIN(mapping->table->n_columns, MOST_COLUMNS); column++) {
    const char *header = hr_table_cell(mapping->table, mapping->header, column);
    int n_texts = 0, n_coded = 0;

    if (mapping->fields[column] == 0 ||
        hr_text_match(header, HR_KIND_TIMETABLE, HR_PLACING_STUDENTS) ||
        hr_text_match(header, HR_KIND_TIMETABLE, HR_PLACING_TEACHERS) ||
        hr_text_match(header, HR_KIND_TIMETABLE, HR_PLACING_ROOM))
      continue;
    for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
      const char *text = hr_table_cell(mapping->table, row, column);
      g_autoptr(GPtrArray) times = find_times(codes, text);

      n_texts += !hr_text_is_placeholder(text);
      n_coded += times->len > 0;
      for (guint i = 0; i < times->len; i++)
        g_hash_table_add(used, (gpointer)((const HrDrawnCell *)times->pdata[i])->text);
    }
    columns |= n_coded > 1 && 3 * n_coded > 2 * n_texts ? (guint64)1 << column : 0;
  }
  return 3 * g_hash_table_size(used) >= g_hash_table_size(codes) ? columns : 0;
}

enum {
  DAY,
  TIME,
  PLACE,
  PART,
  N_ADDED
};

static void add_rows(HrTable *table, const HrMapping *mapping, int row, guint64 columns,
                     GHashTable *codes)
{
  const HrTable *from = mapping->table;
  g_autofree const char **cells = hr_table_copy_row(from, row, N_ADDED);
  const char **added = cells + from->n_columns;
  int before = table->n_rows;

  for (int column = 0; column < MIN(from->n_columns, MOST_COLUMNS); column++)
    cells[column] = columns >> column & 1 ? NULL : cells[column];
  for (int column = 0; column < MOST_COLUMNS && row > mapping->header; column++) {
    const char *text = columns >> column & 1 ? hr_table_cell(from, row, column) : "";
    const char *bracket = strchr(text, '(');
    g_autofree char *place =
        bracket != NULL ? g_strndup(bracket + 1, strcspn(bracket + 1, ")")) : NULL;
    g_autoptr(GPtrArray) times = find_times(codes, text);

    for (guint i = 0; i < times->len; i++) {
      g_autofree char *time = hr_drawn_cell_time(times->pdata[i]);

      added[DAY] = hr_weekday_names[((const HrDrawnCell *)times->pdata[i])->weekday];
      added[TIME] = time;
      added[PLACE] = place != NULL ? g_strdelimit(place, ",", ';') : NULL;
      added[PART] =
          (columns & (columns - 1)) != 0 ? hr_table_cell(from, mapping->header, column) : NULL;
      hr_table_append(table, from, row, cells, from->n_columns + N_ADDED);
    }
  }
  if (row == mapping->header)
    memcpy(added, (const char *[]){"Day", "Start", "Venue", "Part"}, N_ADDED * sizeof(char *));
  if (table->n_rows == before)
    hr_table_append(table, from, row, cells,
                    from->n_columns + (row == mapping->header ? N_ADDED : 0));
}

static gboolean read_list(HrSource *source, GHashTable *codes)
{
  const HrMapping *mapping = source->mapping;
  guint64 columns = mapping->basis == HR_BASIS_HEADERS && mapping->kind != HR_KIND_SKIP &&
                            (mapping->kind != HR_KIND_TIMETABLE ||
                             hr_mapping_find_column(mapping, HR_PLACING_DAY) < 0)
                        ? find_columns(mapping, codes)
                        : 0;

  if (columns == 0 ||
      !hr_source_confirm(
          source, "codes",
          _("Courses have codes for their times. Look them up in the grid of codes?"), TRUE))
    return FALSE;

  HrTable *table = hr_table_derive(mapping->table);
  for (int row = mapping->header; row < mapping->table->n_rows; row++)
    add_rows(table, mapping, row, columns, codes);
  hr_source_take_table(source, table);
  hr_mapping_guess(source->mapping, HR_KIND_TIMETABLE, 0);
  source->mapping->basis = HR_BASIS_HEADERS;
  return TRUE;
}

gboolean hr_sources_read_slot_codes(const GPtrArray *sources, const GPtrArray *grids)
{
  for (guint g = 0; g < grids->len; g++) {
    g_autoptr(GHashTable) codes = grids->pdata[g] != NULL ? index_codes(grids->pdata[g]) : NULL;
    gboolean any = FALSE;

    for (guint i = 0; i < sources->len && codes != NULL && g_hash_table_size(codes) > 0; i++)
      any |= grids->pdata[i] == NULL && read_list(sources->pdata[i], codes);
    if (!any)
      continue;
    for (guint i = 0; i < sources->len; i++) {
      HrSource *source = sources->pdata[i];

      source->absorbed = i == g;
    }
    return TRUE;
  }
  return FALSE;
}
