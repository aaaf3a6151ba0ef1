/* A department's allocation: a row for a course with its hours, its sections and its teachers. It
 * gives rows of courses, parts, sections, teachers and teaching. */
#include "formats/import/allocation.h"

#include "model/sheets/edit.h"

#include <string.h>

#define LONGEST_PRACTICAL 3

static const char *const part_names[HR_N_PART_WORDS] = {"Lecture", "Tutorial", "Practical"};

typedef struct {
  HrSource *source;
  guint32 columns; /* that the table has */
  GPtrArray *lines;
  HrHoursReading hours;
  HrData *incoming;
  guint32 given[HR_N_SHEETS];
  GHashTable *positions; /* of the incoming rows by sheet and key, plus 1 */
  guint32 heading;       /* the fields that are written once for several rows */
  int n_weeks;           /* that its hours are for */
  GHashTable *exact;     /* the keys of the rows that a line for one section gave */
} Allocation;

static void line_free(gpointer block)
{
  HrAllocationLine *line = block;

  hr_cells_clear(&line->cells);
  hr_row_unref(line->place);
  g_strfreev(line->sections);
  g_free(line);
}

/* 3-0-2, perhaps with the credits after it. */
static gboolean unpack_hours(const HrRowReader *reader, HrCells *cells)
{
  const char *text = cells->at[HR_ALLOCATION_LTP];
  g_auto(GStrv) numbers = g_regex_split_simple("\\s*[-–+:/ ]\\s*", text, 0, 0);

  if (hr_text_is_placeholder(text))
    return TRUE;
  if (!HR_MATCHES(text, "^\\d\\d?([.,]\\d+)?(\\s*[-–+:/ ]\\s*\\d\\d?([.,]\\d+)?){2,4}$")) {
    hr_row_reader_note(reader, HR_NOTE_ERROR, _("“%s” is not three numbers like 3-0-2."), text);
    return FALSE;
  }
  for (int part = 0; part < HR_N_PART_WORDS; part++)
    hr_cells_set(cells, HR_ALLOCATION_LECTURES + part, g_strdup(numbers[part]));
  return TRUE;
}

static void fill_down(Allocation *allocation, HrCells *cells, int field)
{
  GPtrArray *lines = allocation->lines;
  const HrAllocationLine *above = lines->len > 0 ? lines->pdata[lines->len - 1] : NULL;

  if (*cells->at[field] == '\0' && above != NULL && *above->cells.at[field] != '\0' &&
      hr_source_fills_down(allocation->source))
    hr_cells_set(cells, field, g_strdup(above->cells.at[field]));
}

static gboolean read_line(Allocation *allocation, const HrRowReader *reader, HrCells *cells)
{
  HrSource *source = allocation->source;
  char **course = &cells->at[HR_ALLOCATION_COURSE];

  hr_row_reader_fill(reader, cells, HR_N_ALLOCATION_FIELDS);
  if (*cells->at[HR_ALLOCATION_TITLE] == '\0' &&
      (*cells->at[HR_ALLOCATION_SECTIONS] != '\0' || *cells->at[HR_ALLOCATION_TEACHERS] != '\0'))
    fill_down(allocation, cells, HR_ALLOCATION_COURSE);
  fill_down(allocation, cells, HR_ALLOCATION_CURRICULUM);
  fill_down(allocation, cells, HR_ALLOCATION_PROGRAMME);
  for (int field = HR_ALLOCATION_SECTIONS; field <= HR_ALLOCATION_TEACHERS; field++)
    if (allocation->heading >> field & 1)
      fill_down(allocation, cells, field);
  if (!unpack_hours(reader, cells) || !hr_row_reader_clean(reader, cells, HR_N_ALLOCATION_FIELDS))
    return FALSE;
  if (**course == '\0' && *cells->at[HR_ALLOCATION_TITLE] == '\0') {
    hr_row_reader_note(reader, HR_NOTE_WARNING, _("This row has no course, and is left out."));
    return FALSE;
  }
  if (**course == '\0') {
    hr_row_reader_note(reader, HR_NOTE_WARNING, _("“%s” has no code, so it goes by its title."),
                       cells->at[HR_ALLOCATION_TITLE]);
    hr_cells_set(cells, HR_ALLOCATION_COURSE, g_strdup(cells->at[HR_ALLOCATION_TITLE]));
  }
  if (*cells->at[HR_ALLOCATION_TITLE] == '\0' &&
      hr_previewer_spelling(source->previewer, HR_NAMES_COURSE, *course) == NULL) {
    char *title = hr_course_unpack(course);

    hr_cells_set(cells, HR_ALLOCATION_TITLE, title != NULL ? title : g_strdup(""));
  }
  return TRUE;
}

/* A teacher's row may list several codes, and is then so many lines. */
static void add_line(Allocation *allocation, HrAllocationLine *line)
{
  const char *course = line->cells.at[HR_ALLOCATION_COURSE];
  gboolean lists = *line->cells.at[HR_ALLOCATION_TITLE] == '\0' &&
                   HR_MATCHES(course, "^(\\pL{0,8} ?\\d[\\w.-]*( ?[,;] ?|$)){2,40}$");
  g_auto(GStrv) codes = g_strsplit_set(lists ? course : "", ",;", -1);

  g_ptr_array_add(allocation->lines, line);
  for (int i = 0; codes[i] != NULL && *g_strstrip(codes[i]) != '\0'; i++) {
    HrAllocationLine *own = i == 0 ? line : g_new0(HrAllocationLine, 1);

    for (int field = 0; field < HR_N_ALLOCATION_FIELDS && i > 0; field++)
      own->cells.at[field] = g_strdup(line->cells.at[field]);
    hr_cells_set(&own->cells, HR_ALLOCATION_COURSE, g_strdup(codes[i]));
    if (i > 0) {
      own->place = hr_row_ref(line->place);
      g_ptr_array_add(allocation->lines, own);
    }
  }
}

static void read_lines(Allocation *allocation)
{
  g_auto(HrRowReader) reader =
      hr_source_reader(allocation->source, hr_table_kind(HR_KIND_ALLOCATION).fields);

  while (hr_row_reader_next(&reader)) {
    HrAllocationLine *line = g_new0(HrAllocationLine, 1);

    line->place = hr_row_ref(reader.place);
    if (!read_line(allocation, &reader, &line->cells)) {
      line_free(line);
      continue;
    }
    add_line(allocation, line);
  }
}

static void settle_lines(Allocation *allocation)
{
  HrRowReader reader =
      hr_source_reader(allocation->source, hr_table_kind(HR_KIND_ALLOCATION).fields);

  for (guint i = 0; i < allocation->lines->len;) {
    HrAllocationLine *line = allocation->lines->pdata[i];
    gboolean good = TRUE;

    reader.place = line->place;
    for (int field = HR_ALLOCATION_CURRICULUM; field < HR_N_ALLOCATION_FIELDS && good; field++)
      good = hr_source_settle(allocation->source, &reader, field, &line->cells.at[field]);
    line->sections = hr_list_split(line->cells.at[HR_ALLOCATION_SECTIONS]);
    if (good)
      i++;
    else
      g_ptr_array_remove_index(allocation->lines, i);
  }
}

/* What two lines say of one row. An exact line outranks a shared one; else the first stands. */
static HrRow *reconcile(Allocation *allocation, const HrRow *old, const HrRow *row, int precedence)
{
  g_autofree char *teachers = NULL;
  const char *cells[HR_MAX_SHEET_COLUMNS];

  for (int i = 0; i < HR_MAX_SHEET_COLUMNS; i++) {
    gboolean differ = *old->cells[i] != '\0' && *row->cells[i] != '\0' &&
                      !hr_name_equal(old->cells[i], row->cells[i]);

    cells[i] = *row->cells[i] != '\0' && (precedence > 0 || *old->cells[i] == '\0') ? row->cells[i]
                                                                                    : old->cells[i];
    if (row->sheet == HR_SHEET_TEACHING && i == HR_TEACHING_TEACHERS && precedence != 0) {
      cells[i] = (precedence > 0 ? row : old)->cells[i];
    } else if (differ && row->sheet == HR_SHEET_TEACHING && i == HR_TEACHING_TEACHERS) {
      teachers = g_strdup(old->cells[i]);
      hr_list_extend(&teachers, row->cells[i]);
      cells[i] = teachers;
    } else if (differ && precedence == 0) {
      hr_notes_add(allocation->source->previewer->preview->notes, HR_NOTE_WARNING, row->sheet, row,
                   i, _("%s has “%s” here, but keeps “%s” from row %d."), row->cells[0],
                   row->cells[i], old->cells[i], old->line);
    }
  }
  return hr_row_new_full(old->sheet, cells, old->id, old->origin, old->line);
}

/* Cells that are NULL keep the values that the term has. */
static void put(Allocation *allocation, const HrAllocationLine *line, HrSheet sheet,
                const char *const *cells, gboolean exact)
{
  g_autoptr(HrRow) row = hr_row_new_full(sheet, cells, 0, line->place->origin, line->place->line);
  g_autofree char *own_key = hr_row_key(row);
  g_autofree char *key = g_strdup_printf("%d %s", sheet, own_key);
  int index = GPOINTER_TO_INT(g_hash_table_lookup(allocation->positions, key)) - 1;
  int precedence = exact - g_hash_table_contains(allocation->exact, key);

  for (int i = 0; i < HR_MAX_SHEET_COLUMNS; i++)
    allocation->given[sheet] |= cells[i] != NULL ? 1U << i : 0;
  if (exact)
    g_hash_table_add(allocation->exact, g_strdup(key));
  if (index >= 0) {
    hr_data_replace(
        allocation->incoming, index,
        reconcile(allocation, hr_data_row(allocation->incoming, sheet, index), row, precedence));
    return;
  }
  hr_data_append(allocation->incoming, g_steal_pointer(&row));
  g_hash_table_insert(allocation->positions, g_steal_pointer(&key),
                      GINT_TO_POINTER(hr_data_count(allocation->incoming, sheet)));
}

#define PUT(allocation, line, sheet, exact, ...) \
  put(allocation, line, sheet, (const char *[HR_MAX_SHEET_COLUMNS]){__VA_ARGS__}, exact)

static const char *given_cell(const Allocation *allocation, const HrAllocationLine *line, int field)
{
  return allocation->columns >> field & 1 ? line->cells.at[field] : NULL;
}

/* The term's own word for the kind of room that a part needs. */
static const char *room_kind(const Allocation *allocation, int part)
{
  static const char *const words[][5] = {{"Lecture", "Theory", "Classroom", "Lecture hall"},
                                         {"Lab", "Laboratory", "Practical", "Labor"}};
  const char *const *own = words[part == HR_PART_PRACTICAL];
  HrPreviewer *previewer = allocation->source->previewer;

  for (int r = 0; r < hr_data_count(previewer->data, HR_SHEET_ROOMS); r++)
    for (int i = 0; own[i] != NULL; i++)
      if (hr_name_equal(hr_data_row(previewer->data, HR_SHEET_ROOMS, r)->cells[HR_ROOMS_KIND],
                        own[i]))
        return hr_previewer_spelling(previewer, HR_NAMES_KIND, own[i]);
  for (int i = 0; own[i] != NULL; i++)
    if (hr_previewer_spelling(previewer, HR_NAMES_KIND, own[i]) != NULL)
      return hr_previewer_spelling(previewer, HR_NAMES_KIND, own[i]);
  return own[0];
}

/* Lectures and tutorials last a period. Practicals are blocks, as even as can be. */
static char *part_lengths(int part, int periods)
{
  int meetings =
      part == HR_PART_PRACTICAL ? (periods + LONGEST_PRACTICAL - 1) / LONGEST_PRACTICAL : periods;
  GString *lengths = g_string_new(NULL);

  for (int i = 0; i < meetings; i++)
    g_string_append_printf(lengths, i > 0 ? "+%d" : "%d",
                           periods / meetings + (i < periods % meetings));
  return g_string_free(lengths, FALSE);
}

static void put_part(Allocation *allocation, const HrAllocationLine *line, const char *name,
                     int field, const char *const *kinds)
{
  char *const *cells = line->cells.at;
  int part = MAX(hr_part_word(name), 0);
  gint64 hours = 0;

  if (!hr_decimal_parse(cells[field], &hours) || hours == 0)
    return;

  gint64 weekly = allocation->hours.n_weeks > 1
                      ? MAX((hours / allocation->hours.n_weeks + 500) / 1000, 1)
                      : (hours + 999) / 1000;
  g_autofree char *lengths = part_lengths(part, (int)MIN(weekly, HR_MAX_PERIODS));
  if (hours % 1000 != 0 && allocation->hours.n_weeks == 1)
    hr_notes_add(allocation->source->previewer->preview->notes, HR_NOTE_WARNING, HR_N_SHEETS,
                 line->place, -1, _("“%s” in the column %s is read as %s."), cells[field],
                 _(hr_table_kind(HR_KIND_ALLOCATION).fields[field].name), lengths);
  PUT(allocation, line, HR_SHEET_PARTS, FALSE, cells[HR_ALLOCATION_COURSE], name,
      kinds[part == HR_PART_PRACTICAL], lengths);
}

static void put_parts(Allocation *allocation, const HrAllocationLine *line,
                      const char *const *kinds)
{
  if (allocation->hours.by_part)
    put_part(allocation, line, line->cells.at[HR_ALLOCATION_KIND], HR_ALLOCATION_CREDITS, kinds);
  for (int part = 0; part < HR_N_PART_WORDS; part++)
    put_part(allocation, line, part_names[part], HR_ALLOCATION_LECTURES + part, kinds);
}

static gboolean ask_each(Allocation *allocation, const HrAllocationLine *line, GStrv teachers)
{
  const char *course = line->cells.at[HR_ALLOCATION_COURSE];
  const HrChoice choices[] = {{"together", _("Together")}, {"each", _("A section each")}, {NULL}};
  g_autofree char *names = hr_names_enumerate((const char *const *)teachers, 4);
  g_autofree char *key = g_strconcat("teachers:", course, NULL);
  /* Translators: the names of several teachers, and the code of a course. */
  g_autofree char *text = g_strdup_printf(_("How do %s teach %s?"), names, course);

  return hr_source_ask(allocation->source, key, text, choices, 0) == 1;
}

static gboolean ask_joint(Allocation *allocation)
{
  const HrChoice choices[] = {{"separate", _("Each has its own classes")},
                              {"joint", _("They share their classes")},
                              {NULL}};

  return hr_source_ask(allocation->source, "sections",
                       _("What does it mean when a row lists several sections?"), choices, 0) == 1;
}

static void put_teaching(Allocation *allocation, const HrAllocationLine *line)
{
  const char *course = line->cells.at[HR_ALLOCATION_COURSE];
  const char *all = given_cell(allocation, line, HR_ALLOCATION_TEACHERS);
  g_auto(GStrv) teachers = hr_list_split(line->cells.at[HR_ALLOCATION_TEACHERS]);
  const char *part = allocation->hours.by_part ? line->cells.at[HR_ALLOCATION_KIND] : NULL;
  guint n = g_strv_length(line->sections);
  gboolean each = n > 1 && g_strv_length(teachers) == n && ask_each(allocation, line, teachers);

  if ((n == 0 && teachers[0] != NULL) || (n > 1 && !each && ask_joint(allocation))) {
    PUT(allocation, line, HR_SHEET_TEACHING, FALSE, course, line->cells.at[HR_ALLOCATION_SECTIONS],
        all, part);
    return;
  }
  for (guint i = 0; i < n && all != NULL; i++) {
    g_autofree char *section = hr_list_join((const char *[]){line->sections[i], NULL});
    g_autofree char *own = each ? hr_list_join((const char *[]){teachers[i], NULL}) : NULL;

    PUT(allocation, line, HR_SHEET_TEACHING, n == 1, course, section, each ? own : all, part);
  }
}

static void put_line(Allocation *allocation, const HrAllocationLine *line,
                     const HrCurricula *curricula, gboolean titled)
{
  char *const *cells = line->cells.at;
  g_autofree char *of_course = hr_curricula_of_course(curricula, cells[HR_ALLOCATION_COURSE]);

  PUT(allocation, line, HR_SHEET_COURSES, FALSE, cells[HR_ALLOCATION_COURSE],
      titled ? cells[HR_ALLOCATION_TITLE] : NULL, of_course,
      allocation->hours.by_part ? NULL : given_cell(allocation, line, HR_ALLOCATION_KIND),
      allocation->hours.by_part ? NULL : given_cell(allocation, line, HR_ALLOCATION_CREDITS));
  for (int i = 0; line->sections[i] != NULL; i++) {
    const char *curriculum = hr_curricula_of_section(curricula, line->sections[i]);

    if (curriculum != NULL)
      PUT(allocation, line, HR_SHEET_SECTIONS, line->sections[1] == NULL, line->sections[i],
          curriculum, given_cell(allocation, line, HR_ALLOCATION_SIZE));
  }
  put_teaching(allocation, line);
}

/* A corrected table takes away the tutorial that it gave before. */
static void drop_stale_parts(Allocation *allocation)
{
  HrData *data = allocation->source->previewer->data;
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(gint64));
  g_autoptr(GHashTable) courses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < hr_data_count(allocation->incoming, HR_SHEET_PARTS); i++)
    g_hash_table_add(courses,
                     hr_name_key(hr_data_row(allocation->incoming, HR_SHEET_PARTS, i)->cells[0]));
  for (int i = 0; i < hr_data_count(data, HR_SHEET_PARTS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_PARTS, i);
    g_autofree char *course = hr_name_key(row->cells[HR_PARTS_COURSE]);
    g_autofree char *own_key = hr_row_key(row);
    g_autofree char *key = g_strdup_printf("%d %s", HR_SHEET_PARTS, own_key);

    if (g_hash_table_contains(courses, course) &&
        !g_hash_table_contains(allocation->positions, key))
      g_array_append_val(ids, row->id);
  }
  if (ids->len > 0)
    g_strfreev(hr_data_delete(data, HR_SHEET_PARTS, &g_array_index(ids, gint64, 0), (int)ids->len));
}

void hr_source_read_allocation(HrSource *source)
{
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(line_free);
  g_autoptr(HrData) incoming = hr_data_new();
  g_autoptr(GHashTable) positions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) exact = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Allocation allocation = {
      source,        hr_fields_given(source->mapping->table, source->mapping->fields),
      lines,         {0},
      incoming,      .positions = positions,
      .exact = exact};
  gboolean titled = FALSE;

  source->adds_names = TRUE;
  hr_source_learn_names(source, HR_ALLOCATION_SECTIONS);
  hr_source_learn_commas(source, HR_ALLOCATION_TEACHERS);
  for (int field = HR_ALLOCATION_SECTIONS; field <= HR_ALLOCATION_TEACHERS; field++)
    allocation.heading |= (guint32)hr_mapping_heads_rows(source->mapping, field) << field;
  read_lines(&allocation);
  hr_allocation_name_cohorts(source, lines);
  settle_lines(&allocation);
  allocation.hours = hr_allocation_read_hours(source, lines);

  g_autoptr(HrCurricula) curricula = hr_curricula_new(source->previewer->data, lines);
  const char *kinds[] = {room_kind(&allocation, 0), room_kind(&allocation, HR_PART_PRACTICAL)};
  for (guint i = 0; i < lines->len; i++)
    titled |= *((HrAllocationLine *)lines->pdata[i])->cells.at[HR_ALLOCATION_TITLE] != '\0';
  for (guint i = 0; i < lines->len; i++) {
    put_line(&allocation, lines->pdata[i], curricula, titled);
    put_parts(&allocation, lines->pdata[i], kinds);
  }
  drop_stale_parts(&allocation);
  hr_previewer_merge(source->previewer, incoming, allocation.given);
}
