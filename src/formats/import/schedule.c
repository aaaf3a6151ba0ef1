/* An existing timetable, whose cells may each hold several days and ranges of time, as placings. */
#include "formats/import/times.h"

#include <string.h>

#define MOST_PLACINGS (5 * HR_MAX_CLASSES)
#define MOST_STUDENTS 100000

typedef struct {
  HrSource *source;
  HrRowReader reader;
  gboolean by_periods;
  gboolean days_head; /* their column comes before the courses' */
  guint first_above;  /* the first placing of the last row that gave any */
  HrCells above;      /* the row before, filled down */
  GHashTable *weeks;  /* by the text of a date; or NULL */
  int dated;          /* the field with those dates */
  gboolean weekdays;  /* its column of days names them */
  guint32 heading;    /* the fields that are written once for several rows */
} Schedule;

static gboolean is_blank(const char *text)
{
  return hr_text_is_placeholder(text) ||
         HR_MATCHES(text, "^(\\*|arranged|arr|by appointment|(tb[ad][ -]*)+)$");
}

static void tidy_room(HrPreviewer *previewer, HrCells *cells)
{
  char *room = cells->at[HR_PLACING_ROOM];

  if (hr_previewer_spelling(previewer, HR_NAMES_ROOM, room) != NULL)
    return;
  if (is_blank(room))
    *room = '\0';
  else if (hr_is_online(room))
    hr_cells_set(cells, HR_PLACING_ROOM, g_strdup(HR_ONLINE));
  else
    g_strdelimit(room, "\n", ';');
}

/* A row without a course is a further meeting of the one above, and one with only a section is a
 * further section of it. */
static void fill_down(Schedule *schedule, HrCells *cells)
{
  static const int fields[] = {HR_PLACING_COURSE,   HR_PLACING_TITLE, HR_PLACING_CURRICULUM,
                               HR_PLACING_STUDENTS, HR_PLACING_PART,  HR_PLACING_TEACHERS,
                               HR_PLACING_SIZE};
  char **at = cells->at, **above = schedule->above.at;
  /* A course without a code goes by its title. */
  if (*at[HR_PLACING_COURSE] == '\0' && *at[HR_PLACING_TITLE] != '\0' &&
      schedule->source->adds_names &&
      g_strcmp0(at[HR_PLACING_TITLE], above[HR_PLACING_TITLE]) != 0 &&
      hr_part_word(at[HR_PLACING_TITLE]) < 0)
    hr_cells_set(cells, HR_PLACING_COURSE, g_strdup(at[HR_PLACING_TITLE]));

  gboolean continues = *at[HR_PLACING_COURSE] == '\0' && *at[HR_PLACING_CLASS] == '\0' &&
                       above[HR_PLACING_COURSE] != NULL && hr_source_fills_down(schedule->source);
  gsize n = !continues ? 0 : *at[HR_PLACING_STUDENTS] != '\0' ? 3 : G_N_ELEMENTS(fields);

  for (gsize i = 0; i < n; i++)
    if (*at[fields[i]] == '\0')
      hr_cells_set(cells, fields[i], g_strdup(above[fields[i]]));
  /* A day is often written once, for all of its rows. */
  if (*at[HR_PLACING_DAY] == '\0' && above[HR_PLACING_DAY] != NULL &&
      *above[HR_PLACING_DAY] != '\0' && schedule->days_head &&
      hr_source_fills_down(schedule->source))
    hr_cells_set(cells, HR_PLACING_DAY, g_strdup(above[HR_PLACING_DAY]));
  for (int field = 0; field < HR_N_PLACING_COLUMNS; field++) {
    if (*at[field] == '\0' && (schedule->heading >> field & 1) && above[field] != NULL &&
        hr_source_fills_down(schedule->source))
      hr_cells_set(cells, field, g_strdup(above[field]));
    hr_cells_set(&schedule->above, field, g_strdup(at[field]));
  }
}

static void add_placing(Schedule *schedule, const HrCells *cells, const char *day,
                        const HrTimeSpan *span)
{
  HrTimeSpan times = span != NULL ? *span : (HrTimeSpan){0};

  if (span != NULL && schedule->by_periods && *day != '\0' &&
      !hr_span_find_periods(&times, schedule->source->previewer->data, day)) {
    hr_row_reader_note(&schedule->reader, HR_NOTE_ERROR, _("The week has no period %d on %s."),
                       span->to, day);
    return;
  }

  if (schedule->weekdays && *day != '\0' && hr_label_weekday(day) < 0 &&
      hr_previewer_spelling(schedule->source->previewer, HR_NAMES_DAY, day) == NULL) {
    hr_row_reader_note(&schedule->reader, HR_NOTE_ERROR, _("“%s” is not a day."), day);
    return;
  }

  g_autofree char *from = hr_clock_format(times.from);
  g_autofree char *to = hr_clock_format(times.to);
  const char *row[HR_N_PLACING_COLUMNS];
  memcpy(row, cells->at, sizeof row);
  row[HR_PLACING_DAY] = day;
  if (span != NULL && *day != '\0') {
    row[HR_PLACING_START] = from;
    row[HR_PLACING_END] = to;
  }
  if (*day == '\0' && (span != NULL || *row[HR_PLACING_START] != '\0'))
    hr_row_reader_note(&schedule->reader, HR_NOTE_WARNING,
                       _("Without a day, this class is not placed."));
  hr_placings_add(schedule->source->placings, schedule->reader.place, row);
}

static void add_placings(Schedule *schedule, const HrCells *cells, const HrTimeSpan *span)
{
  g_auto(GStrv) days =
      hr_source_days(schedule->source, span != NULL ? span->days : cells->at[HR_PLACING_DAY]);

  for (int i = 0; days[i] != NULL; i++)
    add_placing(schedule, cells, days[i], span);
}

/* A row with nothing but a teacher names one more for the class above. */
static gboolean adds_teacher(Schedule *schedule, const HrCells *cells)
{
  GPtrArray *placings = schedule->source->placings;

  for (int field = 0; field < HR_N_PLACING_COLUMNS; field++)
    if ((*cells->at[field] != '\0') != (field == HR_PLACING_TEACHERS))
      return FALSE;
  if (placings->len == 0 || !hr_source_fills_down(schedule->source))
    return FALSE;
  for (guint i = schedule->first_above; i < placings->len; i++)
    hr_list_extend(&((HrPlacing *)placings->pdata[i])->cells[HR_PLACING_TEACHERS],
                   cells->at[HR_PLACING_TEACHERS]);
  return TRUE;
}

/* A list that goes day by day may have a row for every period, used or not. */
static gboolean is_free_period(Schedule *schedule, const HrCells *cells)
{
  for (int field = 0; field < HR_N_PLACING_COLUMNS; field++)
    if (*cells->at[field] != '\0' && field != HR_PLACING_DAY && field != HR_PLACING_START &&
        field != HR_PLACING_END)
      return FALSE;
  if (schedule->days_head && *cells->at[HR_PLACING_DAY] != '\0')
    hr_cells_set(&schedule->above, HR_PLACING_DAY, g_strdup(cells->at[HR_PLACING_DAY]));
  return schedule->days_head;
}

/* The number that a cell begins with, as in "40.0" or "40 (38)". A class without one is as large as
 * its sections. */
static void tidy_size(Schedule *schedule, HrCells *cells)
{
  const char *text = cells->at[HR_PLACING_SIZE];

  if (hr_text_is_placeholder(text) || text[strspn(text, "0123456789")] == '\0')
    return;

  g_autofree char *narrow = hr_text_narrow(text);
  double size = g_ascii_strtod(narrow != NULL ? narrow : text, NULL);
  gboolean sound =
      size >= 1 && size < MOST_STUDENTS && size == (int)size && !hr_number_is_ambiguous(text, ",.");

  if (!sound && *text != '0')
    hr_row_reader_note(&schedule->reader, HR_NOTE_WARNING,
                       _("“%s” in the column %s is read as empty."), text, _("Size"));
  hr_cells_set(cells, HR_PLACING_SIZE, sound ? g_strdup_printf("%d", (int)size) : g_strdup(""));
}

/* Rooms may stand among the times. */
static void take_out_rooms(Schedule *schedule, HrCells *cells, int field)
{
  g_autoptr(GString) places = g_string_new(NULL);
  char *bare = hr_times_without_places(cells->at[field], places);

  if (bare == NULL)
    return;
  g_strstrip(bare);
  if (*cells->at[HR_PLACING_ROOM] == '\0')
    hr_cells_set(cells, HR_PLACING_ROOM, g_strdup(places->str));
  else if (places->len > 0)
    hr_row_reader_note(&schedule->reader, HR_NOTE_WARNING,
                       _("“%s” in the column %s is read as %s."), cells->at[field],
                       _(hr_placing_columns[field].name), bare);
  hr_cells_set(cells, field, bare);
}

static void read_row(Schedule *schedule)
{
  HrSource *source = schedule->source;
  g_auto(HrCells) cells = {0};
  char **at = cells.at;

  hr_row_reader_fill(&schedule->reader, &cells, HR_N_PLACING_COLUMNS);
  if (is_free_period(schedule, &cells) || adds_teacher(schedule, &cells))
    return;
  schedule->first_above = source->placings->len;
  fill_down(schedule, &cells);
  if (schedule->weeks != NULL)
    hr_cells_set(&cells, HR_PLACING_WEEKS,
                 g_strdup(g_hash_table_lookup(schedule->weeks, at[schedule->dated])));
  else if (source->mapping->basis != HR_BASIS_OWN)
    hr_cells_set(&cells, HR_PLACING_WEEKS, hr_weeks_tidy(at[HR_PLACING_WEEKS]));
  if (*at[HR_PLACING_ROOM] == '\0' &&
      (hr_is_online(at[HR_PLACING_START]) || hr_is_online(at[HR_PLACING_DAY])))
    hr_cells_set(&cells, HR_PLACING_ROOM, g_strdup(HR_ONLINE));
  for (int field = HR_PLACING_DAY; field <= HR_PLACING_END; field++)
    if (field != HR_PLACING_ROOM && (is_blank(at[field]) || hr_is_online(at[field])) &&
        hr_previewer_spelling(source->previewer, HR_NAMES_DAY, at[field]) == NULL)
      *at[field] = '\0';

  take_out_rooms(schedule, &cells,
                 *at[HR_PLACING_START] != '\0' ? HR_PLACING_START : HR_PLACING_DAY);

  g_autoptr(GArray) spans = hr_source_read_spans(source, at, schedule->by_periods);
  g_auto(GStrv) rooms = g_strsplit(at[HR_PLACING_ROOM], "\n", -1);
  if (spans->len > 0)
    *at[HR_PLACING_DAY] = *at[HR_PLACING_START] = *at[HR_PLACING_END] = '\0';
  tidy_size(schedule, &cells);
  tidy_room(source->previewer, &cells);
  if (source->mapping->basis != HR_BASIS_OWN)
    g_strdelimit(at[HR_PLACING_TEACHERS], "\n", ';');
  if (!hr_row_reader_clean(&schedule->reader, &cells, HR_N_PLACING_COLUMNS))
    return;
  if (spans->len == 0)
    add_placings(schedule, &cells, NULL);
  for (guint i = 0; i < spans->len; i++) {
    /* As many lines of rooms as of times go together. */
    if (spans->len > 1 && g_strv_length(rooms) == spans->len) {
      hr_cells_set(&cells, HR_PLACING_ROOM, g_strdup(g_strstrip(rooms[i])));
      tidy_room(source->previewer, &cells);
    }
    add_placings(schedule, &cells, &g_array_index(spans, HrTimeSpan, i));
  }
}

void hr_source_read_placings(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  Schedule schedule = {source, hr_source_reader(source, hr_placing_columns),
                       hr_source_counts_periods(source)};

  int day = hr_mapping_find_column(mapping, HR_PLACING_DAY);

  schedule.days_head = mapping->basis != HR_BASIS_OWN && day >= 0 &&
                       day < hr_mapping_find_column(mapping, HR_PLACING_COURSE);
  schedule.weekdays =
      source->adds_names &&
      hr_content_has_day(hr_column_content(
          mapping->table, day >= 0 ? day : hr_mapping_find_column(mapping, HR_PLACING_START),
          mapping->header + 1));
  for (int field = 0; field < HR_N_PLACING_COLUMNS; field++)
    schedule.heading |=
        (guint32)(field != HR_PLACING_CLASS && hr_mapping_heads_rows(mapping, field)) << field;
  schedule.dated =
      hr_mapping_find_column(mapping, HR_PLACING_WEEKS) >= 0 ? HR_PLACING_WEEKS : HR_PLACING_DAY;

  g_autoptr(GHashTable) weeks =
      hr_source_number_weeks(source, hr_mapping_find_column(mapping, schedule.dated));
  schedule.weeks = weeks;
  source->placings = hr_placings_new();
  hr_source_learn_names(source, HR_PLACING_STUDENTS);
  hr_source_learn_names(source, HR_PLACING_ROOM);
  hr_source_learn_commas(source, HR_PLACING_TEACHERS);
  while (source->placings->len <= MOST_PLACINGS && hr_row_reader_next(&schedule.reader))
    read_row(&schedule);
  if (source->placings->len > MOST_PLACINGS)
    hr_table_note(mapping->table, schedule.reader.notes, HR_NOTE_ERROR,
                  _("A term can have at most %d classes."), HR_MAX_CLASSES);
  if (weeks != NULL && source->adds_names)
    hr_source_join_weeks(source);
  hr_row_reader_clear(&schedule.reader);
  hr_cells_clear(&schedule.above);
}

static gboolean settle(HrSource *source, HrPlacing *placing)
{
  HrRowReader reader = hr_source_reader(source, hr_placing_columns);
  char **cells = placing->cells;

  reader.place = placing->place;
  if (*cells[HR_PLACING_COURSE] == '\0' && *cells[HR_PLACING_CLASS] == '\0') {
    hr_row_reader_note(&reader, HR_NOTE_ERROR, _("“%s” must be filled in."), _("Course"));
    return FALSE;
  }
  /* The term says who teaches, unless the table is where its classes come from. */
  if (source->adds_names)
    return hr_source_settle(source, &reader, HR_PLACING_COURSE, &cells[HR_PLACING_COURSE]) &&
           hr_source_settle(source, &reader, HR_PLACING_STUDENTS, &cells[HR_PLACING_STUDENTS]) &&
           hr_source_settle(source, &reader, HR_PLACING_ROOM, &cells[HR_PLACING_ROOM]) &&
           hr_source_settle(source, &reader, HR_PLACING_TEACHERS, &cells[HR_PLACING_TEACHERS]);

  /* A column of kinds like LEC is no guide to parts that the term calls otherwise. */
  if (source->mapping->basis == HR_BASIS_HEADERS &&
      hr_previewer_spelling(source->previewer, HR_NAMES_PART, cells[HR_PLACING_PART]) == NULL)
    *cells[HR_PLACING_PART] = '\0';

  g_auto(GStrv) students = hr_source_split(source, HR_NAMES_STUDENTS, cells[HR_PLACING_STUDENTS]);
  g_free(cells[HR_PLACING_STUDENTS]);
  cells[HR_PLACING_STUDENTS] = hr_list_join((const char *const *)students);
  return TRUE;
}

/* A sheet that names no students may be that of one set of them. */
static void take_sheet_for_curriculum(const HrSource *source)
{
  guint32 given = hr_fields_given(source->mapping->table, source->mapping->fields);

  for (guint i = 0; i < source->placings->len && !(given >> HR_PLACING_STUDENTS & 1); i++) {
    char **cell = &((HrPlacing *)source->placings->pdata[i])->cells[HR_PLACING_CURRICULUM];

    if (**cell == '\0' && hr_label_weekday(source->mapping->table->name) < 0 &&
        !HR_MATCHES(source->mapping->table->name,
                    "^(table|sheet|page|hoja|feuil|planilha|tabelle|sayfa|лист) ?\\d+$")) {
      g_free(*cell);
      *cell = g_strdup(source->mapping->table->name);
    }
  }
}

void hr_source_join_placings(HrSource *source, HrSource *other)
{
  take_sheet_for_curriculum(source);
  take_sheet_for_curriculum(other);
  g_ptr_array_extend_and_steal(source->placings, g_steal_pointer(&other->placings));
}

void hr_source_settle_placings(HrSource *source)
{
  GPtrArray *settled = hr_placings_new();

  for (guint i = 0; i < source->placings->len && source->mapping->basis != HR_BASIS_OWN; i++) {
    char **cells = ((HrPlacing *)source->placings->pdata[i])->cells;
    char *title = *cells[HR_PLACING_TITLE] == '\0' &&
                          hr_previewer_spelling(source->previewer, HR_NAMES_COURSE,
                                                cells[HR_PLACING_COURSE]) == NULL
                      ? hr_course_unpack(&cells[HR_PLACING_COURSE])
                      : NULL;

    if (title != NULL) {
      g_free(cells[HR_PLACING_TITLE]);
      cells[HR_PLACING_TITLE] = title;
    }
  }
  hr_source_name_cohorts(source);
  for (guint i = 0; i < source->placings->len; i++) {
    HrPlacing *placing = source->placings->pdata[i];

    if (settle(source, placing))
      g_ptr_array_add(settled, g_steal_pointer(&source->placings->pdata[i]));
  }
  g_ptr_array_unref(source->placings);
  source->placings = settled;
}
