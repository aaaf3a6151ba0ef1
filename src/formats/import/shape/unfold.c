/* Grids as one table with a row for each class, and what its columns most likely mean. */
#include "base/weekdays.h"
#include "formats/import/contents.h"
#include "formats/import/shape/entries.h"
#include "formats/import/shape/grid.h"
#include "formats/import/shape/shape.h"

#include <string.h>

#define SHORTEST_TITLE 10

enum {
  DAY,
  TIME,
  ROW,
  COLUMN,
  HEADING,
  SHEET,
  PIECES,
  N_COLUMNS = PIECES + HR_PIECE_TIME
};

static const char *const headers[N_COLUMNS] = {
    N_("Day"),    N_("Time"),   N_("Row"),    N_("Column"), N_("Heading"), N_("Sheet"), N_("Code"),
    N_("Text 1"), N_("Text 2"), N_("Text 3"), N_("Person"), N_("Place"),   N_("Group"), N_("Kind")};

typedef struct {
  GPtrArray *cells; /* HrDrawnCell, of all the grids */
  GHashTable *subjects;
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
  guint n_marks = 0, n_coded = 0, n_classes = 0;

  for (guint i = 0; i < unfolding->cells->len; i++) {
    const HrDrawnCell *cell = unfolding->cells->pdata[i];

    n_marks += hr_cell_mark(cell->text) >= 0;
    n_classes += !hr_cell_is_break(cell->text);
    n_coded += hr_cell_learn_subject(unfolding->subjects, cell->text);
  }
  unfolding->marks = n_marks == unfolding->cells->len;
  unfolding->heading = find_telling_heading(unfolding->cells);
  if (2 * n_coded < n_classes)
    g_hash_table_remove_all(unfolding->subjects);
}

static void add_rows(const Unfolding *unfolding, HrTable *table, const HrDrawnCell *cell)
{
  gboolean coded = g_hash_table_size(unfolding->subjects) > 0;
  g_autofree char *time = hr_drawn_cell_time(cell);
  g_autofree char *heading = heading_line(cell, unfolding->heading);
  g_autoptr(GArray) entries = hr_cell_entries(cell->text, coded ? unfolding->subjects : NULL);
  const char *cells[N_COLUMNS] = {hr_weekday_names[cell->weekday],
                                  time,
                                  cell->row_label,
                                  cell->column_label,
                                  heading,
                                  cell->table->name};

  if (unfolding->marks && hr_cell_mark(cell->text) == 1)
    hr_table_append(table, cell->table, cell->row, cells, N_COLUMNS);
  for (guint i = 0; i < entries->len && !unfolding->marks; i++) {
    char *const *pieces = g_array_index(entries, HrCellEntry, i).pieces;
    int name = coded && pieces[HR_PIECE_CODE] != NULL ? HR_PIECE_CODE : HR_PIECE_TEXT;

    /* Among codes, a cell without one is still a class, such as "Sports". */
    for (int piece = 0; piece < HR_PIECE_TIME; piece++)
      cells[PIECES + piece] = pieces[piece];
    cells[PIECES + name] = NULL;
    cells[PIECES + (coded ? HR_PIECE_CODE : HR_PIECE_TEXT)] = pieces[name] != NULL ? pieces[name]
                                                              : i == 0             ? cell->text
                                                                                   : NULL;
    cells[TIME] = pieces[HR_PIECE_TIME] != NULL ? pieces[HR_PIECE_TIME] : time;
    if (pieces[name] != NULL || i == 0)
      hr_table_append(table, cell->table, cell->row, cells, N_COLUMNS);
  }
}

static HrTable *write_table(const Unfolding *unfolding, const HrTable *first, GPtrArray *notes)
{
  HrTable *table = hr_table_derive(first);
  g_autoptr(GPtrArray) breaks = g_ptr_array_new_null_terminated(0, NULL, TRUE);

  hr_table_append(table, first, 0, headers, N_COLUMNS);
  if (((const HrDrawnCell *)unfolding->cells->pdata[unfolding->cells->len - 1])->table != first) {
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

typedef struct {
  int n_filled, n_distinct, n_rooms, n_people, n_days, n_letters;
} Tally;

static Tally tally(const HrTable *table, int column)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  Tally found = {0};

  for (int row = 1; row < table->n_rows; row++) {
    const char *text = hr_table_cell(table, row, column);

    found.n_filled += *text != '\0';
    if (*text == '\0' || !g_hash_table_add(seen, (gpointer)text))
      continue;
    found.n_distinct++;
    found.n_rooms += hr_is_room_like(text);
    found.n_people += hr_is_titled_person(text);
    found.n_days += hr_label_weekday(text) >= 0;
    found.n_letters += (int)g_utf8_strlen(text, -1);
  }
  return found;
}

static gboolean assign(HrMapping *mapping, int column, int field)
{
  if (hr_fields_given(mapping->table, mapping->fields) >> field & 1)
    return FALSE;
  mapping->fields[column] = field;
  return TRUE;
}

static void assign_label(HrMapping *mapping, int column, const char *corner, int least_distinct)
{
  Tally found = tally(mapping->table, column);
  g_auto(HrHeader) header = hr_header_new(corner);
  int field = HR_PLACING_STUDENTS;

  if (2 * found.n_rooms > found.n_distinct ||
      (column == ROW && hr_mapping_find_column(mapping, HR_PLACING_STUDENTS) >= 0) ||
      hr_header_match(&header, HR_KIND_TIMETABLE, HR_PLACING_ROOM))
    field = HR_PLACING_ROOM;
  else if (2 * found.n_people > found.n_distinct ||
           hr_header_match(&header, HR_KIND_TIMETABLE, HR_PLACING_TEACHERS))
    field = HR_PLACING_TEACHERS;
  if (found.n_distinct >= least_distinct && found.n_days == 0 &&
      2 * found.n_filled >= mapping->table->n_rows - 1)
    assign(mapping, column, field);
}

/* A title is long and belongs to one course, and a teacher is short or has several. */
static gboolean are_titles(const HrTable *table, int column)
{
  g_autoptr(GHashTable) courses = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) shared = g_hash_table_new(g_str_hash, g_str_equal);
  Tally found = tally(table, column);

  for (int row = 1; row < table->n_rows; row++) {
    const char *text = hr_table_cell(table, row, column);
    const char *course = hr_table_cell(table, row, PIECES + HR_PIECE_CODE);
    const char *other = g_hash_table_lookup(courses, text);

    if (*text != '\0' && other != NULL && !g_str_equal(other, course))
      g_hash_table_add(shared, (gpointer)text);
    g_hash_table_insert(courses, (gpointer)text, (gpointer)course);
  }
  return found.n_letters >= SHORTEST_TITLE * found.n_distinct &&
         5 * (int)g_hash_table_size(shared) < found.n_distinct;
}

/* Whether few rows fill both columns. */
static gboolean are_alternatives(const HrTable *table, int one, int other)
{
  int n_both = 0;

  for (int row = 1; row < table->n_rows; row++)
    n_both += *hr_table_cell(table, row, one) != '\0' && *hr_table_cell(table, row, other) != '\0';
  return 5 * n_both < MIN(tally(table, one).n_filled, tally(table, other).n_filled);
}

static void assign_classes(HrMapping *mapping, const Unfolding *unfolding)
{
  const HrTable *table = mapping->table;
  const char *corner = ((const HrDrawnCell *)unfolding->cells->pdata[0])->corner;
  gboolean coded = g_hash_table_size(unfolding->subjects) > 0;
  int text = PIECES + HR_PIECE_TEXT;
  int person = PIECES + HR_PIECE_PERSON;
  int enough = MAX((table->n_rows - 1) / 4, 1);

  mapping->fields[DAY] = HR_PLACING_DAY;
  mapping->fields[TIME] = HR_PLACING_START;
  mapping->fields[coded ? PIECES + HR_PIECE_CODE : text++] = HR_PLACING_COURSE;
  mapping->fields[PIECES + HR_PIECE_KIND] = HR_PLACING_PART;
  if (tally(table, PIECES + HR_PIECE_GROUP).n_filled >= 2 * enough)
    assign(mapping, PIECES + HR_PIECE_GROUP, HR_PLACING_STUDENTS);
  assign_label(mapping, ROW, corner, 1);
  assign_label(mapping, COLUMN, "", 1);
  if (tally(table, person).n_filled >= enough)
    assign(mapping, person, HR_PLACING_TEACHERS);
  if (tally(table, PIECES + HR_PIECE_PLACE).n_filled >= enough)
    assign(mapping, PIECES + HR_PIECE_PLACE, HR_PLACING_ROOM);
  if (coded && are_titles(table, text))
    assign(mapping, text++, HR_PLACING_TITLE);
  if (tally(table, text).n_filled >= 2 * enough)
    assign(mapping, text, HR_PLACING_TEACHERS);
  /* Some teachers have a title and some have none. */
  if (are_alternatives(table, text, person) && (mapping->fields[text] == HR_PLACING_TEACHERS ||
                                                mapping->fields[person] == HR_PLACING_TEACHERS))
    mapping->fields[text] = mapping->fields[person] = HR_PLACING_TEACHERS;

  /* Sheets' names are short, so they serve unless the headings tell more apart. */
  int n_sheets = tally(table, SHEET).n_distinct;
  int block = tally(table, HEADING).n_distinct > n_sheets ? HEADING : SHEET;
  gboolean one_week = mapping->fields[ROW] < 0 && mapping->fields[COLUMN] < 0;
  if (one_week || tally(table, block).n_distinct > 1)
    assign_label(mapping, block, "", 1);
  if (mapping->fields[block] < 0 && tally(table, block).n_distinct > 1 &&
      tally(table, block).n_days == 0)
    assign(mapping, block, HR_PLACING_CURRICULUM);
}

static void unfold(HrSource *source, const GPtrArray *grids)
{
  g_autoptr(GPtrArray) cells = g_ptr_array_new();
  g_autoptr(GHashTable) subjects = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Unfolding unfolding = {cells, subjects};
  HrMapping *mapping = source->mapping;

  for (guint g = 0; g < grids->len; g++) {
    const HrDrawnWeek *grid = grids->pdata[g];

    for (guint i = 0; grid != NULL && i < grid->cells->len; i++)
      g_ptr_array_add(cells, &g_array_index(grid->cells, HrDrawnCell, i));
  }
  survey(&unfolding);
  mapping->grid = hr_table_ref(mapping->table);
  hr_source_take_table(source,
                       write_table(&unfolding, mapping->grid, source->previewer->preview->notes));
  memset(mapping->fields, -1, N_COLUMNS * sizeof(int));
  mapping->kind = unfolding.marks ? HR_SHEET_PREFERENCES : HR_KIND_TIMETABLE;
  mapping->basis = HR_BASIS_HEADERS;
  hr_source_recall_steps(source);
  if (!unfolding.marks) {
    assign_classes(mapping, &unfolding);
    return;
  }
  mapping->fields[DAY] = HR_PREFERENCES_DAY;
  mapping->fields[TIME] = HR_PREFERENCES_FROM;
  mapping->fields[tally(mapping->table, ROW).n_filled > 0 ? ROW : SHEET] = HR_PREFERENCES_TEACHER;
}

static gboolean ask_grid(HrSource *source)
{
  return hr_source_confirm(
      source, "grid",
      _("This looks like a week drawn as a grid. Read each of its cells as a class?"), TRUE);
}

static HrDrawnWeek *read_grid(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  const char *answer = hr_source_answer(source, "table");

  if (mapping->basis == HR_BASIS_OWN && (source->named || mapping->kind == HR_KIND_SKIP))
    return NULL;
  if (source->settled || (answer != NULL && hr_name_equal(answer, HR_ANSWER_SKIP)))
    return NULL;

  guint32 bare = 1U << HR_PLACING_COURSE | 1U << HR_PLACING_DAY | 1U << HR_PLACING_START |
                 1U << HR_PLACING_END;
  gboolean lenient = mapping->kind != HR_KIND_TIMETABLE || mapping->basis == HR_BASIS_CONTENTS ||
                     (hr_fields_given(mapping->table, mapping->fields) & ~bare) == 0;
  int weekday = hr_label_weekday(mapping->table->name);
  HrDrawnWeek *grid =
      hr_drawn_week_read(mapping->table, lenient ? HR_DRAWN_LENIENT : HR_DRAWN_STRICT, weekday);
  g_autoptr(HrDrawnWeek) of_one_day = grid == NULL && weekday < 0 &&
                                              source->previewer->only_table &&
                                              mapping->kind != HR_KIND_TIMETABLE
                                          ? hr_drawn_week_read(mapping->table, HR_DRAWN_STRICT, 0)
                                          : NULL;

  if (of_one_day != NULL && of_one_day->cells->len > 0 && ask_grid(source))
    return hr_drawn_week_read(
        mapping->table, HR_DRAWN_STRICT,
        hr_source_ask_weekday(source, "day",
                              _("This grid has times but no day. Which day is it?")));
  return grid;
}

static void free_grid(gpointer grid)
{
  if (grid != NULL)
    hr_drawn_week_free(grid);
}

static void unfold_file(const GPtrArray *sources)
{
  g_autoptr(GPtrArray) grids = g_ptr_array_new_with_free_func(free_grid);
  int first = -1;

  if (hr_sources_read_own_workbook(sources))
    return;
  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];

    g_ptr_array_add(grids, read_grid(source));
    if (first < 0 && grids->pdata[i] != NULL && ((HrDrawnWeek *)grids->pdata[i])->cells->len > 0)
      first = (int)i;
  }
  if (first < 0 || !ask_grid(sources->pdata[first]))
    return;
  for (guint i = 0; i < sources->len; i++) {
    const HrDrawnWeek *grid = grids->pdata[i];
    HrSource *source = sources->pdata[i];
    const HrTable *table = source->mapping->table;

    if (grid != NULL && grid->n_outside > 0)
      hr_table_note(
          table, source->previewer->preview->notes, HR_NOTE_WARNING,
          _("Cells without a day and a time are left out. %d rows have some, and the first is row %d."),
          grid->n_outside, hr_table_line(table, grid->first_outside));
    source->absorbed = grid != NULL && (int)i != first;
  }
  unfold(sources->pdata[first], grids);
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
