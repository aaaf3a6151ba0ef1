/* A table whose rows are those of one sheet, under whatever headers. */
#include "formats/import/previewer.h"

#include <string.h>

typedef struct {
  HrSource *source;
  HrSheet sheet;
  HrData *incoming;
  gboolean own;
  int day;            /* the column of the day, or -1 */
  char *above;        /* the first cell of the row before */
  GHashTable *listed; /* the position of each enrolled student's row, plus 1 */
  gboolean marks;     /* its Level is yes or no */
} Sheet;

static gboolean has_windows(HrSheet sheet)
{
  return sheet == HR_SHEET_WEEK || sheet == HR_SHEET_SLOTS || sheet == HR_SHEET_PREFERENCES ||
         sheet == HR_SHEET_AVAILABILITY;
}

static void ask_level(Sheet *sheet, HrCells *cells)
{
  const char *const *levels = hr_sheet_info(sheet->sheet)->columns[HR_PREFERENCES_LEVEL].choices;
  const HrChoice choices[] = {
      {levels[0], _(levels[0])}, {levels[1], _(levels[1])}, {levels[2], _(levels[2])}, {NULL}};
  g_autofree char *text = g_strdup_printf(_("%s: %s"), sheet->source->mapping->table->origin,
                                          _("What are these times to the teachers?"));
  int level = hr_source_ask(sheet->source, "level", text, choices, -1);

  /* The opposite of a time that is wanted is one that is barred. Other opposites are no wish. */
  gboolean denied = *cells->at[HR_PREFERENCES_LEVEL] != '\0' &&
                    hr_cell_mark(cells->at[HR_PREFERENCES_LEVEL]) == 0;
  hr_cells_set(cells, HR_PREFERENCES_LEVEL,
               g_strdup(!denied      ? levels[MAX(level, 0)]
                        : level <= 0 ? levels[2]
                                     : ""));
}

/* Takes apart cells that say several things, and fills those that go without saying. */
static void unpack(Sheet *sheet, HrCells *cells, const HrTimeSpan *span)
{
  HrSource *source = sheet->source;
  guint32 given = hr_fields_given(source->mapping->table, source->mapping->fields);
  char **at = cells->at;

  if (span != NULL) {
    hr_cells_set(cells, sheet->day,
                 g_strstrip(g_strjoin(" ", *at[sheet->day + 1] != '\0' ? at[sheet->day] : "",
                                      span->days, NULL)));
    hr_cells_set(cells, sheet->day + 1, hr_clock_format(span->from));
    hr_cells_set(cells, sheet->day + 2, hr_clock_format(span->to));
  }
  if (sheet->sheet == HR_SHEET_PREFERENCES &&
      (!(given >> HR_PREFERENCES_LEVEL & 1) || (sheet->marks && *at[HR_PREFERENCES_LEVEL] != '\0')))
    ask_level(sheet, cells);
  if (sheet->own)
    return;
  if (sheet->sheet == HR_SHEET_COURSES && !(given >> HR_COURSES_TITLE & 1))
    hr_cells_set(cells, HR_COURSES_TITLE, hr_course_unpack(&at[HR_COURSES_COURSE]));
  if (*at[0] == '\0' && sheet->above != NULL &&
      (sheet->sheet == HR_SHEET_WEEK || sheet->sheet == HR_SHEET_PREFERENCES ||
       sheet->sheet == HR_SHEET_ENROLMENTS) &&
      hr_source_fills_down(source))
    hr_cells_set(cells, 0, g_strdup(sheet->above));
  g_free(sheet->above);
  sheet->above = g_strdup(at[0]);
}

static gboolean read_cells(Sheet *sheet, const HrRowReader *reader, HrCells *cells,
                           const HrTimeSpan *span)
{
  int n = hr_sheet_info(sheet->sheet)->n_columns;

  hr_row_reader_fill(reader, cells, n);
  unpack(sheet, cells, span);
  if (sheet->marks && *cells->at[HR_PREFERENCES_LEVEL] == '\0')
    return FALSE;

  gboolean good = hr_row_reader_clean(reader, cells, n);
  /* Rules name things in their own way, and a baseline may name what is gone. */
  if (sheet->sheet == HR_SHEET_RULES || sheet->sheet == HR_SHEET_BASELINE)
    return good;
  for (int field = 0; field < n && good; field++)
    good = hr_source_settle(sheet->source, reader, field, &cells->at[field]);
  return good;
}

/* Student systems export a row for each student and course. */
static gboolean join_enrolment(Sheet *sheet, const HrCells *cells)
{
  char *key = hr_name_key(cells->at[HR_ENROLMENTS_STUDENT]);
  int index = GPOINTER_TO_INT(g_hash_table_lookup(sheet->listed, key)) - 1;
  int count = hr_data_count(sheet->incoming, sheet->sheet);

  g_hash_table_insert(sheet->listed, key, GINT_TO_POINTER((index >= 0 ? index : count) + 1));
  if (index < 0)
    return FALSE;

  const HrRow *row = hr_data_row(sheet->incoming, sheet->sheet, index);
  const char *before = row->cells[HR_ENROLMENTS_COURSES];
  const char *more = cells->at[HR_ENROLMENTS_COURSES];
  if (strlen(before) > G_MAXUINT16)
    return FALSE;

  g_autofree char *courses =
      g_strconcat(before, *before != '\0' && *more != '\0' ? "; " : "", more, NULL);
  hr_data_replace(sheet->incoming, index, hr_row_with(row, HR_ENROLMENTS_COURSES, courses));
  return TRUE;
}

/* The days of a slot stay in one cell, however they were written: "MWF", or "Mon, Wed". */
static char *list_days(HrSource *source, const char *cell)
{
  g_auto(GStrv) items = hr_list_split(cell);
  g_autoptr(GStrvBuilder) all = g_strv_builder_new();

  for (int i = 0; items[i] != NULL; i++) {
    g_auto(GStrv) days = hr_source_days(source, items[i]);

    g_strv_builder_addv(all, (const char **)days);
  }

  g_auto(GStrv) names = g_strv_builder_end(all);
  return hr_list_join((const char *const *)names);
}

static void add_rows(Sheet *sheet, const HrRow *place, HrCells *cells)
{
  gboolean expands = sheet->day >= 0 && sheet->sheet != HR_SHEET_BASELINE &&
                     sheet->sheet != HR_SHEET_SLOTS &&
                     !(sheet->sheet == HR_SHEET_WEEK && sheet->own);
  g_auto(GStrv) days = expands ? hr_source_days(sheet->source, cells->at[sheet->day]) : NULL;

  if (sheet->sheet == HR_SHEET_ENROLMENTS && join_enrolment(sheet, cells))
    return;
  if (sheet->sheet == HR_SHEET_SLOTS)
    hr_cells_set(cells, sheet->day, list_days(sheet->source, cells->at[sheet->day]));
  for (int i = 0; expands ? days[i] != NULL : i == 0; i++) {
    if (expands)
      hr_cells_set(cells, sheet->day, g_strdup(days[i]));
    hr_data_append(sheet->incoming, hr_row_new_full(sheet->sheet, (const char *const *)cells->at, 0,
                                                    place->origin, place->line));
  }
}

/* A cell with several ranges of time is read as so many rows. */
static void read_row(Sheet *sheet, const HrRowReader *reader)
{
  g_auto(HrCells) whole = {0};
  const char *text = "";

  if (has_windows(sheet->sheet)) {
    char *const *when = whole.at + sheet->day;

    hr_row_reader_fill(reader, &whole, sheet->day + 3);
    /* In a list of everyone, some have given no times. */
    if (sheet->sheet == HR_SHEET_PREFERENCES && !sheet->own && hr_text_is_placeholder(when[0]) &&
        *when[1] == '\0' && *when[2] == '\0')
      return;
    if (*when[2] == '\0' &&
        (*when[1] != '\0' ||
         hr_previewer_spelling(sheet->source->previewer, HR_NAMES_DAY, when[0]) == NULL))
      text = when[*when[1] != '\0'];
  }

  g_autoptr(GArray) spans = hr_spans_parse(text);
  for (guint i = 0; i < MAX(spans->len, 1); i++) {
    g_auto(HrCells) cells = {0};

    if (read_cells(sheet, reader, &cells,
                   i < spans->len ? &g_array_index(spans, HrTimeSpan, i) : NULL))
      add_rows(sheet, reader->place, &cells);
  }
}

void hr_source_read_sheet(HrSource *source, HrData *incoming)
{
  HrSheet which = source->mapping->kind;
  g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Sheet sheet = {source,
                 which,
                 incoming,
                 source->mapping->basis == HR_BASIS_OWN,
                 hr_sheet_find_column(which, "Day"),
                 NULL,
                 listed};
  g_auto(HrRowReader) reader = hr_source_reader(source, hr_sheet_info(which)->columns);

  sheet.marks = which == HR_SHEET_PREFERENCES && !sheet.own &&
                hr_mapping_has_marks(source->mapping,
                                     hr_mapping_find_column(source->mapping, HR_PREFERENCES_LEVEL));
  /* Past the limit, resolving refuses the sheet. */
  while (hr_data_count(incoming, which) <= HR_MAX_ROWS && hr_row_reader_next(&reader))
    read_row(&sheet, &reader);
  g_free(sheet.above);
}
