/* A workbook that Horarium printed has each class in its list, and again in several weeks. Someone
 * may have moved a class in any one of them. */
#include "base/weekdays.h"
#include "formats/import/contents.h"
#include "formats/import/shape/entries.h"
#include "formats/import/shape/grid.h"
#include "formats/import/shape/shape.h"

#include <string.h>

typedef struct {
  int row; /* of the list */
  const HrDrawnCell *cell;
  const char *room;
  int start;
} Move;

typedef struct {
  HrSource *list;
  int columns[HR_N_PLACING_COLUMNS];
  GHashTable *rooms;
  GHashTable *by_course; /* the rows of the list, as an array of int */
  int *shown;            /* by row: in how many weeks it is where the list has it */
  GArray *moves;
} Comparison;

static const char *listed(const Comparison *comparison, int row, int field)
{
  return hr_table_cell(comparison->list->mapping->table, row, comparison->columns[field]);
}

static gboolean names_any(const char *cell, char **words, gboolean or_section)
{
  g_auto(GStrv) names = hr_list_split(cell);

  for (int i = 0; names[i] != NULL; i++)
    for (int k = 0; words[k] != NULL; k++)
      if (*words[k] != '\0' &&
          (or_section ? g_str_has_prefix(names[i], words[k]) : g_str_equal(names[i], words[k])))
        return TRUE;
  return FALSE;
}

static int likeness(const Comparison *comparison, int row, char **words)
{
  const char *students = listed(comparison, row, HR_PLACING_STUDENTS);

  return 2 * names_any(students, words, TRUE) + 2 * names_any(students, words, FALSE) +
         names_any(listed(comparison, row, HR_PLACING_TEACHERS), words, FALSE);
}

/* What one cell of a week says. */
typedef struct {
  const HrDrawnCell *cell;
  GArray *rows;     /* those of the list that it may be */
  const char *room; /* or NULL */
  int start;
} Sighting;

static void clear_sighting(gpointer sighting)
{
  g_array_unref(((Sighting *)sighting)->rows);
}

/* The first line is the course, and perhaps its part and number. */
static const GArray *rows_of_course(const Comparison *comparison, const char *line)
{
  g_autofree char *course = g_strdup(line);
  const GArray *rows = NULL;

  while ((rows = g_hash_table_lookup(comparison->by_course, course)) == NULL &&
         strrchr(course, ' ') != NULL)
    *strrchr(course, ' ') = '\0';
  return rows;
}

/* A week by the clock is headed by hours, and its cells have their own times. */
static int find_start(const HrDrawnCell *cell, const char *text)
{
  g_autoptr(GArray) spans = hr_spans_parse(strchr(text, '\n') != NULL ? strchr(text, '\n') : "");
  int own = spans->len > 0 && HR_MATCHES(text, "\\n\\d\\d:\\d\\d")
                ? g_array_index(spans, HrTimeSpan, 0).from
                : -1;

  return own >= cell->from && own < cell->to ? own : cell->from;
}

static void add_sighting(const Comparison *comparison, GArray *sightings, const HrDrawnCell *cell,
                         const char *text)
{
  g_autofree char *all =
      g_strjoin("\n", text, cell->row_label, cell->column_label, cell->headings, NULL);
  g_auto(GStrv) words = g_regex_split(HR_PATTERN("\\n| · |, "), all, 0);
  const GArray *rows = rows_of_course(comparison, words[0]);
  Sighting sighting = {cell, hr_ints_new(), NULL, find_start(cell, text)};
  int best = 0;

  for (guint i = 0; i < rows->len; i++) {
    int row = g_array_index(rows, int, i);
    int own = likeness(comparison, row, words);

    if (own > best)
      g_array_set_size(sighting.rows, 0);
    if (own >= best)
      g_array_append_val(sighting.rows, row);
    best = MAX(best, own);
  }
  for (int i = 1; words[i] != NULL && sighting.room == NULL; i++)
    sighting.room = g_hash_table_lookup(comparison->rooms, words[i]);
  g_array_append_val(sightings, sighting);
}

/* A cell has a class for each line that begins with a course. Other cells are no class. */
static void add_sightings(const Comparison *comparison, GArray *sightings, const HrDrawnCell *cell)
{
  g_auto(GStrv) lines = g_strsplit(cell->text, "\n", -1);
  g_autoptr(GString) text = g_string_new(NULL);

  for (int i = 0;; i++) {
    gboolean begins = lines[i] == NULL || rows_of_course(comparison, lines[i]) != NULL;

    if (begins && text->len > 0)
      add_sighting(comparison, sightings, cell, text->str);
    if (lines[i] == NULL)
      return;
    if (begins)
      g_string_assign(text, lines[i]);
    else if (text->len > 0)
      g_string_append_printf(text, "\n%s", lines[i]);
  }
}

static gboolean is_then(const Comparison *comparison, int row, const Sighting *sighting)
{
  int start = 0;

  return hr_label_weekday(listed(comparison, row, HR_PLACING_DAY)) == sighting->cell->weekday &&
         hr_clock_parse(listed(comparison, row, HR_PLACING_START), &start) &&
         start == sighting->start;
}

static gboolean is_there(const Comparison *comparison, int row, const Sighting *sighting)
{
  return sighting->room == NULL ||
         strstr(listed(comparison, row, HR_PLACING_ROOM), sighting->room) != NULL;
}

/* Marks the rows that it shows where the list has them, and says whether there is one. */
static gboolean confirm(Comparison *comparison, const Sighting *sighting, gboolean *seen)
{
  gboolean any = FALSE;

  for (guint i = 0; i < sighting->rows->len; i++) {
    int row = g_array_index(sighting->rows, int, i);

    if (is_then(comparison, row, sighting) && is_there(comparison, row, sighting)) {
      comparison->shown[row]++;
      any = seen[row] = TRUE;
    }
  }
  return any;
}

/* It is the class that this week lacks: at best one at the same time, or else in the same room. */
static void explain(Comparison *comparison, const Sighting *sighting, gboolean *seen)
{
  const HrDrawnCell *cell = sighting->cell;
  Move move = {-1, cell, sighting->room, sighting->start};
  int best = -1;

  for (guint i = 0; i < sighting->rows->len; i++) {
    int row = g_array_index(sighting->rows, int, i);
    int own = 2 * is_then(comparison, row, sighting) + is_there(comparison, row, sighting);

    if (!seen[row] && own > best) {
      best = own;
      move.row = row;
    }
  }
  if (move.row >= 0) {
    seen[move.row] = TRUE;
    g_array_append_val(comparison->moves, move);
    return;
  }
  hr_table_note(cell->table, comparison->list->previewer->preview->notes, HR_NOTE_WARNING,
                _("Row %d has a class that the list of all classes lacks, so it is left out."),
                hr_table_line(cell->table, cell->row));
}

static void compare_week(Comparison *comparison, const HrDrawnWeek *grid)
{
  g_autoptr(GArray) sightings = g_array_new(FALSE, FALSE, sizeof(Sighting));
  g_autofree gboolean *seen = g_new0(gboolean, comparison->list->mapping->table->n_rows);

  g_array_set_clear_func(sightings, clear_sighting);
  for (guint i = 0; i < grid->cells->len; i++)
    add_sightings(comparison, sightings, &g_array_index(grid->cells, HrDrawnCell, i));
  for (guint i = sightings->len; i-- > 0;)
    if (confirm(comparison, &g_array_index(sightings, Sighting, i), seen))
      g_array_remove_index(sightings, i);
  for (guint i = 0; i < sightings->len; i++)
    explain(comparison, &g_array_index(sightings, Sighting, i), seen);
}

/* The change is what stands alone: one week against the list, or the list against all weeks. */
static gboolean weeks_count(const Comparison *comparison)
{
  const HrChoice choices[] = {{"weeks", _("The weeks")}, {"list", _("The list")}, {NULL}};
  g_autofree int *elsewhere = g_new0(int, comparison->list->mapping->table->n_rows);
  gboolean in_weeks = FALSE;

  for (guint i = 0; i < comparison->moves->len; i++)
    elsewhere[g_array_index(comparison->moves, Move, i).row]++;
  for (guint i = 0; i < comparison->moves->len; i++) {
    int row = g_array_index(comparison->moves, Move, i).row;

    in_weeks |= comparison->shown[row] > 0 || elsewhere[row] == 1;
  }
  return hr_source_ask(
             comparison->list, "moves",
             _("The weeks in this workbook differ from its list of all classes. Which is right?"),
             choices, !in_weeks) == 0;
}

static void add_moved_row(const Comparison *comparison, HrTable *table, const Move *move,
                          const char **cells)
{
  const int *at = comparison->columns;
  int start = 0, end = 0;

  hr_clock_parse(cells[at[HR_PLACING_START]], &start);
  hr_clock_parse(cells[at[HR_PLACING_END]], &end);

  g_autofree char *from = hr_clock_format(move->start);
  g_autofree char *to = hr_clock_format(
      move->start == move->cell->from ? move->cell->to : move->start + MAX(end - start, 0));
  cells[at[HR_PLACING_DAY]] = hr_weekday_names[move->cell->weekday];
  cells[at[HR_PLACING_START]] = from;
  cells[at[HR_PLACING_END]] = to;
  if (move->room != NULL && strstr(cells[at[HR_PLACING_ROOM]], move->room) == NULL)
    cells[at[HR_PLACING_ROOM]] = move->room;
  hr_table_note(move->cell->table, comparison->list->previewer->preview->notes, HR_NOTE_WARNING,
                _("%s has been moved to %s %s, %s."), cells[at[HR_PLACING_COURSE]],
                _(cells[at[HR_PLACING_DAY]]), from, cells[at[HR_PLACING_ROOM]]);
  hr_table_append(table, move->cell->table, move->cell->row, cells, table->n_columns);
}

/* The list words them for a reader. Groups in turn meet in every week. */
static char *plain_weeks(const char *text)
{
  if (*text == '\0')
    return g_strdup("every");
  if (hr_name_equal(text, _("Odd weeks")) || hr_name_equal(text, "Odd weeks"))
    return g_strdup("odd");
  if (hr_name_equal(text, _("Even weeks")) || hr_name_equal(text, "Even weeks"))
    return g_strdup("even");

  g_autofree char *dashed = g_regex_replace_literal(
      HR_PATTERN("–"), strchr(text, ':') == NULL ? text : "", -1, 0, "-", 0, NULL);
  return g_strdelimit(g_regex_replace_literal(HR_PATTERN("[^\\d,-]"), dashed, -1, 0, "", 0, NULL),
                      ",", ';');
}

static void rewrite_list(const Comparison *comparison)
{
  const HrTable *list = comparison->list->mapping->table;
  HrTable *table = hr_table_derive(list);
  g_autofree const Move **by_row = g_new0(const Move *, list->n_rows);

  for (guint i = 0; i < comparison->moves->len; i++)
    by_row[g_array_index(comparison->moves, Move, i).row] =
        &g_array_index(comparison->moves, Move, i);
  for (int row = 0; row < list->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(list, row, 0);
    g_autofree char *weeks = plain_weeks(listed(comparison, row, HR_PLACING_WEEKS));

    if (row > 0 && comparison->columns[HR_PLACING_WEEKS] >= 0)
      cells[comparison->columns[HR_PLACING_WEEKS]] = weeks;
    if (by_row[row] != NULL)
      add_moved_row(comparison, table, by_row[row], cells);
    else
      hr_table_append(table, list, row, cells, list->n_columns);
  }
  hr_source_take_table(comparison->list, table);
  comparison->list->mapping->basis =
      hr_data_count(comparison->list->previewer->data, HR_SHEET_COURSES) > 0 ? HR_BASIS_OWN
                                                                             : HR_BASIS_HEADERS;
}

/* Its headers are in the user's language, but always in this order. */
static gboolean is_own_list(const HrMapping *mapping)
{
  for (int field = 0; field <= HR_PLACING_PART; field++)
    if (hr_mapping_find_column(mapping, field) != field)
      return FALSE;
  return mapping->kind == HR_KIND_TIMETABLE && mapping->header == 0;
}

static gboolean is_week(const HrTable *table)
{
  g_autoptr(HrDrawnWeek) week = hr_drawn_week_read(table, HR_DRAWN_APART, -1);

  return week != NULL;
}

static void index_list(Comparison *comparison)
{
  const HrMapping *mapping = comparison->list->mapping;

  for (int field = 0; field < HR_N_PLACING_COLUMNS; field++)
    comparison->columns[field] = hr_mapping_find_column(mapping, field);
  for (int row = 1; row < mapping->table->n_rows; row++) {
    const char *course = listed(comparison, row, HR_PLACING_COURSE);
    const char *name = *course != '\0' ? course : listed(comparison, row, HR_PLACING_CLASS);

    if (!g_hash_table_contains(comparison->by_course, name))
      g_hash_table_insert(comparison->by_course, (gpointer)name, hr_ints_new());
    g_array_append_val(g_hash_table_lookup(comparison->by_course, name), row);
    g_hash_table_add(comparison->rooms, (gpointer)listed(comparison, row, HR_PLACING_ROOM));
  }
  g_hash_table_remove(comparison->rooms, "");
  g_hash_table_remove(comparison->by_course, "");
}

gboolean hr_sources_read_own_workbook(const GPtrArray *sources)
{
  g_autoptr(GHashTable) rooms = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) by_course =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(Move));
  g_autoptr(GPtrArray) weeks = g_ptr_array_new_with_free_func((GDestroyNotify)hr_drawn_week_free);
  Comparison comparison = {.rooms = rooms, .by_course = by_course, .moves = moves};
  gboolean has_week = FALSE;

  for (guint i = 0; i < sources->len; i++) {
    const HrMapping *mapping = ((HrSource *)sources->pdata[i])->mapping;

    has_week = has_week || is_week(mapping->table);
    if (is_own_list(mapping))
      comparison.list = sources->pdata[i];
  }
  if (comparison.list == NULL || !has_week)
    return FALSE;

  g_autofree int *shown = g_new0(int, comparison.list->mapping->table->n_rows);
  comparison.shown = shown;
  index_list(&comparison);
  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];
    HrDrawnWeek *week = hr_drawn_week_read(source->mapping->table, HR_DRAWN_APART, -1);

    source->absorbed = source != comparison.list && !source->named;
    if (week == NULL)
      continue;
    g_ptr_array_add(weeks, week);
    compare_week(&comparison, week);
  }
  if (moves->len > 0 && !weeks_count(&comparison))
    g_array_set_size(moves, 0);
  rewrite_list(&comparison);
  return TRUE;
}
