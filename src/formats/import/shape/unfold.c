/* Grids as one table with a row for each class. */
#include "base/weekdays.h"
#include "formats/import/contents.h"
#include "formats/import/shape/entries.h"
#include "formats/import/shape/grid.h"
#include "formats/import/shape/shape.h"
#include "formats/import/shape/unfolded.h"

#include <string.h>

static const char *const headers[HR_N_UNFOLDED] = {
    N_("Day"),    N_("Time"),   N_("Row"),   N_("Column"), N_("Heading"),
    N_("Sheet"),  N_("Weeks"),  N_("Code"),  N_("Text 1"), N_("Text 2"),
    N_("Text 3"), N_("Person"), N_("Place"), N_("Group"),  N_("Kind")};

typedef struct {
  GPtrArray *cells; /* HrDrawnCell, of all the grids */
  HrLexicon *lexicon;
  int heading;    /* the line that tells the blocks apart, counted from the last */
  gboolean marks; /* the cells are ticks, so they say when someone is free */
} Unfolding;

static char *heading_line(const HrDrawnCell *cell, int from_last)
{
  g_auto(GStrv) lines = g_strsplit(cell->headings, "\n", -1);
  int n = (int)g_strv_length(lines);

  return g_strdup(from_last < n ? lines[n - 1 - from_last] : "");
}

static int find_telling_heading(const GPtrArray *cells)
{
  guint most = 0;
  int best = 0;

  for (int line = 0; line < 4; line++) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < cells->len; i++)
      g_hash_table_add(seen, heading_line(cells->pdata[i], line));
    best = g_hash_table_size(seen) > most ? line : best;
    most = MAX(most, g_hash_table_size(seen));
  }
  return best;
}

static void survey(Unfolding *unfolding)
{
  g_autoptr(GPtrArray) texts = g_ptr_array_new();
  guint n_marks = 0;

  for (guint i = 0; i < unfolding->cells->len; i++) {
    const HrDrawnCell *cell = unfolding->cells->pdata[i];

    n_marks += hr_cell_mark(cell->text) >= 0;
    g_ptr_array_add(texts, (gpointer)cell->text);
  }
  unfolding->marks = n_marks == unfolding->cells->len;
  unfolding->heading = find_telling_heading(unfolding->cells);
  unfolding->lexicon = hr_lexicon_new(texts);
}

static void add_rows(const Unfolding *unfolding, HrTable *table, const HrDrawnCell *cell)
{
  gboolean coded = hr_lexicon_has_codes(unfolding->lexicon);
  g_autofree char *time = hr_drawn_cell_time(cell);
  g_autofree char *heading = heading_line(cell, unfolding->heading);
  g_autoptr(GArray) entries = hr_cell_entries(cell->text, unfolding->lexicon);
  const char *cells[HR_N_UNFOLDED] = {hr_weekday_names[cell->weekday],
                                      time,
                                      cell->row_label,
                                      cell->column_label,
                                      heading,
                                      cell->table->name,
                                      cell->date};
  const char **own = cells + HR_UNFOLDED_PIECES;

  if (unfolding->marks && hr_cell_mark(cell->text) == 1)
    hr_table_append(table, cell->table, cell->row, cells, HR_N_UNFOLDED);
  for (guint i = 0; i < entries->len && !unfolding->marks; i++) {
    char *const *pieces = g_array_index(entries, HrCellEntry, i).pieces;
    int name = pieces[HR_PIECE_CODE] != NULL ? HR_PIECE_CODE : HR_PIECE_TEXT;

    /* Among codes, a cell without one is still a class, such as "Sports". */
    for (int piece = 0; piece < HR_PIECE_TIME; piece++)
      own[piece] = piece != name ? pieces[piece] : NULL;
    own[coded ? HR_PIECE_CODE : HR_PIECE_TEXT] = pieces[name] != NULL ? pieces[name] : cell->text;
    /* Without an edge of times, one holds until the next. */
    if (pieces[HR_PIECE_TIME] != NULL || cell->from >= 0)
      cells[HR_UNFOLDED_TIME] = pieces[HR_PIECE_TIME] != NULL ? pieces[HR_PIECE_TIME] : time;
    if (pieces[name] != NULL ? i == 0 || !hr_cell_is_break(pieces[name])
                             : i == 0 && pieces[HR_PIECE_TIME] == NULL)
      hr_table_append(table, cell->table, cell->row, cells, HR_N_UNFOLDED);
  }
}

static HrTable *write_table(const Unfolding *unfolding, const HrTable *first, GPtrArray *notes)
{
  HrTable *table = hr_table_derive(first);
  const HrDrawnCell *last = unfolding->cells->pdata[unfolding->cells->len - 1];
  g_autoptr(GPtrArray) breaks = g_ptr_array_new_null_terminated(0, NULL, TRUE);

  hr_table_append(table, first, 0, headers, HR_N_UNFOLDED);
  if (!g_str_equal(last->table->origin, first->origin)) {
    g_free(table->origin);
    table->origin = hr_table_file(first);
    g_free(table->name);
    table->name = g_strdup(table->origin);
  }
  for (guint i = 0; i < unfolding->cells->len; i++) {
    const HrDrawnCell *cell = unfolding->cells->pdata[i];

    if (unfolding->marks || !hr_cell_is_break(cell->text))
      add_rows(unfolding, table, cell);
    else if (breaks->len < 20 &&
             !g_ptr_array_find_with_equal_func(breaks, cell->text, g_str_equal, NULL))
      g_ptr_array_add(breaks, (gpointer)cell->text);
  }
  if (breaks->len > 0) {
    g_autofree char *list = hr_names_enumerate((const char *const *)breaks->pdata, 5);

    hr_table_note(first, notes, HR_NOTE_WARNING,
                  _("These cells are taken for breaks, and left out: %s"),
                  g_strdelimit(list, "\n", ' '));
  }
  return table;
}

static void unfold(HrSource *source, const GPtrArray *grids)
{
  g_autoptr(GPtrArray) cells = g_ptr_array_new();
  Unfolding unfolding = {cells};
  HrMapping *mapping = source->mapping;

  for (guint g = 0; g < grids->len; g++) {
    const HrDrawnWeek *grid = grids->pdata[g];

    for (guint i = 0; grid != NULL && i < grid->cells->len; i++)
      g_ptr_array_add(cells, &g_array_index(grid->cells, HrDrawnCell, i));
  }
  survey(&unfolding);

  g_autoptr(HrLexicon) lexicon = unfolding.lexicon;
  mapping->grid = hr_table_ref(mapping->table);
  hr_source_take_table(source,
                       write_table(&unfolding, mapping->grid, source->previewer->preview->notes));
  memset(mapping->fields, -1, HR_N_UNFOLDED * sizeof(int));
  mapping->kind = unfolding.marks ? HR_SHEET_PREFERENCES : HR_KIND_TIMETABLE;
  mapping->basis = HR_BASIS_HEADERS;
  hr_source_recall_steps(source);
  if (!unfolding.marks) {
    hr_mapping_assign_unfolded(mapping, ((const HrDrawnCell *)cells->pdata[0])->corner,
                               hr_lexicon_has_codes(lexicon));
    return;
  }
  mapping->fields[HR_UNFOLDED_DAY] = HR_PREFERENCES_DAY;
  mapping->fields[HR_UNFOLDED_TIME] = HR_PREFERENCES_FROM;
  mapping->fields[hr_mapping_has_text(mapping, HR_UNFOLDED_ROW) ? HR_UNFOLDED_ROW
                                                                : HR_UNFOLDED_SHEET] =
      HR_PREFERENCES_TEACHER;
}

static gboolean ask_grid(HrSource *source)
{
  return hr_source_confirm(
      source, "grid",
      _("This looks like a week drawn as a grid. Read each of its cells as a class?"), TRUE);
}

static void offer_grid(HrSource *source)
{
  const HrChoice choices[] = {{"yes", _("Yes")}, {"no", _("No")}, {NULL}};
  const HrTable *table = source->mapping->table;
  gboolean by_periods = FALSE;

  if (source->mapping->basis != HR_BASIS_OWN && !source->settled &&
      hr_find_time_column(table, 0, table->n_columns, &by_periods) >= 0)
    hr_source_offer(source, "grid", _("Read it as a grid, with rooms or sections across"), choices,
                    1);
}

/* Beside other grids, a sheet needs less to be taken for one. */
static HrDrawnWeek *read_grid(HrSource *source, gboolean among_grids)
{
  const HrMapping *mapping = source->mapping;
  const char *answer = hr_source_answer(source, "table");

  if (mapping->basis == HR_BASIS_OWN &&
      (mapping->kind == HR_KIND_SKIP ||
       (source->named && __builtin_popcount(hr_fields_given(mapping->table, mapping->fields)) > 1)))
    return NULL;
  if (source->settled || (answer != NULL && hr_name_equal(answer, HR_ANSWER_SKIP)))
    return NULL;

  guint32 given = hr_fields_given(mapping->table, mapping->fields);
  guint32 bare = 1U << HR_PLACING_COURSE | 1U << HR_PLACING_DAY | 1U << HR_PLACING_START |
                 1U << HR_PLACING_END;
  gboolean lenient = mapping->kind != HR_KIND_TIMETABLE || mapping->basis == HR_BASIS_CONTENTS ||
                     (given & ~bare) == 0 ||
                     3 * __builtin_popcount(given) < mapping->table->n_columns;
  const char *wish = hr_source_answer(source, "grid");
  HrDrawnReading reading = (wish != NULL && hr_name_equal(wish, "yes")) || (lenient && among_grids)
                               ? HR_DRAWN_FORCED
                           : lenient ? HR_DRAWN_LENIENT
                                     : HR_DRAWN_STRICT;
  int weekday = hr_label_weekday(mapping->table->name);
  HrDrawnWeek *grid = hr_drawn_week_read(mapping->table, reading, weekday);
  g_autoptr(HrDrawnWeek) of_one_day =
      grid == NULL && weekday < 0 && source->previewer->only_table && lenient
          ? hr_drawn_week_read(mapping->table, reading, 0)
          : NULL;

  if (of_one_day != NULL && of_one_day->cells->len > 0 && ask_grid(source))
    return hr_drawn_week_read(
        mapping->table, reading,
        hr_source_ask_weekday(source, "day",
                              _("This grid has times but no day. Which day is it?")));
  return grid;
}

static void free_grid(gpointer grid)
{
  if (grid != NULL)
    hr_drawn_week_free(grid);
}

static void note_assumptions(const HrSource *source, const HrDrawnWeek *grid)
{
  const HrTable *table = source->mapping->table;
  GPtrArray *notes = source->previewer->preview->notes;

  if (grid->n_outside > 0)
    hr_table_note(
        table, notes, HR_NOTE_WARNING,
        _("Cells without a day and a time are left out, with any classes in them. %d rows have some, and the first is row %d."),
        grid->n_outside, grid->first_outside);
  if (grid->halved)
    hr_table_note(
        table, notes, HR_NOTE_WARNING,
        _("A class in the upper half of a cell is taken to meet in odd weeks, and one in the lower half in even weeks. If that is not so, leave out the column Weeks."));
  if (grid->guessed_length > 0 && grid->guessed_length != 60)
    hr_table_note(table, notes, HR_NOTE_WARNING,
                  _("Its periods have only a start, and are taken to last %d minutes."),
                  grid->guessed_length);
}

static void unfold_file(const GPtrArray *sources)
{
  g_autoptr(GPtrArray) grids = g_ptr_array_new_with_free_func(free_grid);
  g_autoptr(GPtrArray) tables = hr_tables_new();
  int first = -1;

  if (hr_sources_read_own_workbook(sources))
    return;
  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];

    g_ptr_array_add(tables, hr_table_ref(source->mapping->table));
    g_ptr_array_add(grids, read_grid(source, FALSE));
    if (first < 0 && grids->pdata[i] != NULL && ((HrDrawnWeek *)grids->pdata[i])->cells->len > 0)
      first = (int)i;
  }
  if (first < 0)
    offer_grid(sources->pdata[0]);
  if (first < 0 || !ask_grid(sources->pdata[first]) || hr_sources_read_slot_codes(sources, grids))
    return;
  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];

    if (grids->pdata[i] == NULL)
      grids->pdata[i] = read_grid(source, TRUE);
    if (grids->pdata[i] != NULL)
      note_assumptions(source, grids->pdata[i]);

    source->absorbed = grids->pdata[i] != NULL && (int)i != first;
  }
  unfold(sources->pdata[first], grids);
  hr_source_read_legends(sources->pdata[first], tables);
}

void hr_sources_unfold(const GPtrArray *sources)
{
  for (guint i = 0; i < sources->len;) {
    g_autoptr(GPtrArray) of_file = g_ptr_array_new();

    do
      g_ptr_array_add(of_file, sources->pdata[i++]);
    while (i < sources->len && hr_sources_share_file(of_file->pdata[0], sources->pdata[i]));
    unfold_file(of_file);
  }
}
