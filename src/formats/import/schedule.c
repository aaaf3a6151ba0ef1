/* An existing timetable, whose cells may each hold several days and a range of time, as placings.
 */
#include "formats/import/previewer.h"

#include <string.h>

static gboolean is_blank(const char *text)
{
  return hr_text_is_placeholder(text) || g_ascii_strcasecmp(text, "arranged") == 0;
}

/* Section 1 of one course need not be the students of section 1 of the next. */
static void name_sections(HrSource *source, HrCells *cells)
{
  const HrChoice choices[] = {{"course", _("Other students in each course")},
                              {"same", _("The same students in every course")},
                              {NULL}};
  const char *students = cells->at[HR_PLACING_STUDENTS];
  g_autofree char *own = g_strconcat(cells->at[HR_PLACING_COURSE], " ", students, NULL);

  if (*students == '\0' || students[strspn(students, "0123456789")] != '\0' ||
      hr_previewer_spelling(source->previewer, HR_NAMES_STUDENTS, students) != NULL)
    return;
  if (hr_previewer_spelling(source->previewer, HR_NAMES_STUDENTS, own) != NULL ||
      (source->adds_names &&
       hr_source_ask(source, "numbers", _("Who is in a section that has only a number?"), choices,
                     0) == 0))
    hr_cells_set(cells, HR_PLACING_STUDENTS, hr_list_join((const char *[]){own, NULL}));
}

static gboolean settle(HrSource *source, const HrRowReader *reader, HrCells *cells)
{
  char **course = &cells->at[HR_PLACING_COURSE];

  if (source->mapping->basis != HR_BASIS_OWN && *cells->at[HR_PLACING_TITLE] == '\0' &&
      hr_previewer_spelling(source->previewer, HR_NAMES_COURSE, *course) == NULL)
    hr_cells_set(cells, HR_PLACING_TITLE, hr_course_unpack(course));
  name_sections(source, cells);
  if (**course == '\0' && *cells->at[HR_PLACING_CLASS] == '\0') {
    hr_row_reader_note(reader, HR_NOTE_ERROR, _("“%s” must be filled in."), _("Course"));
    return FALSE;
  }
  /* The term says who teaches, unless the table is where its classes come from. */
  if (source->adds_names)
    return hr_source_settle(source, reader, HR_PLACING_COURSE, course) &&
           hr_source_settle(source, reader, HR_PLACING_STUDENTS, &cells->at[HR_PLACING_STUDENTS]) &&
           hr_source_settle(source, reader, HR_PLACING_ROOM, &cells->at[HR_PLACING_ROOM]) &&
           hr_source_settle(source, reader, HR_PLACING_TEACHERS, &cells->at[HR_PLACING_TEACHERS]);

  g_auto(GStrv) students =
      hr_source_split(source, HR_NAMES_STUDENTS, cells->at[HR_PLACING_STUDENTS]);
  hr_cells_set(cells, HR_PLACING_STUDENTS, hr_list_join((const char *const *)students));
  return TRUE;
}

static void add_placings(HrSource *source, const HrRowReader *reader, HrCells *cells)
{
  char **at = cells->at;

  if (hr_previewer_spelling(source->previewer, HR_NAMES_DAY, at[HR_PLACING_DAY]) == NULL ||
      *at[HR_PLACING_START] != '\0')
    hr_times_unpack(&at[HR_PLACING_DAY], &at[HR_PLACING_START], &at[HR_PLACING_END]);
  for (int field = HR_PLACING_DAY; field <= HR_PLACING_END; field++)
    if (is_blank(at[field]) &&
        hr_previewer_spelling(source->previewer,
                              field == HR_PLACING_ROOM ? HR_NAMES_ROOM : HR_NAMES_DAY,
                              at[field]) == NULL)
      *at[field] = '\0';
  if (!hr_row_reader_clean(reader, cells, HR_N_PLACING_COLUMNS) || !settle(source, reader, cells))
    return;
  if (*at[HR_PLACING_DAY] == '\0' && *at[HR_PLACING_START] != '\0')
    hr_row_reader_note(reader, HR_NOTE_WARNING, _("Without a day, this class is not placed."));

  g_auto(GStrv) days = hr_source_days(source, at[HR_PLACING_DAY]);
  for (int i = 0; days[i] != NULL; i++) {
    hr_cells_set(cells, HR_PLACING_DAY, g_strdup(days[i]));
    hr_placings_add(source->placings, reader->place, (const char *const *)at);
  }
}

static gboolean has_range(const char *text)
{
  g_auto(HrCells) cells = {{g_strdup(text), g_strdup(""), g_strdup("")}};
  return hr_times_unpack(&cells.at[0], &cells.at[1], &cells.at[2]);
}

/* "Mon 9-10; Wed 2-3" is read as two rows. */
static void read_row(HrSource *source, const HrRowReader *reader)
{
  g_auto(HrCells) whole = {0};

  hr_row_reader_fill(reader, &whole, HR_N_PLACING_COLUMNS);

  int field = *whole.at[HR_PLACING_DAY] != '\0' ? HR_PLACING_DAY : HR_PLACING_START;
  g_auto(GStrv) spans = g_strsplit_set(whole.at[field], ";\n", HR_MAX_DAYS);
  if (g_strv_length(spans) < 2 || !has_range(spans[0])) {
    add_placings(source, reader, &whole);
    return;
  }
  for (int i = 0; spans[i] != NULL; i++) {
    g_auto(HrCells) cells = {0};

    hr_row_reader_fill(reader, &cells, HR_N_PLACING_COLUMNS);
    hr_cells_set(&cells, field, g_strstrip(g_strdup(spans[i])));
    if (*cells.at[field] != '\0')
      add_placings(source, reader, &cells);
  }
}

void hr_source_read_timetable(HrSource *source, gboolean may_propose)
{
  g_auto(HrRowReader) reader = hr_source_reader(source, hr_placing_columns);

  source->placings = hr_placings_new();
  source->adds_names = may_propose && hr_source_wants_classes(source);
  while (hr_row_reader_next(&reader)) {
    read_row(source, &reader);
    if (source->placings->len > HR_MAX_CLASSES) {
      hr_table_note(reader.table, reader.notes, HR_NOTE_ERROR,
                    _("A term can have at most %d classes."), HR_MAX_CLASSES);
      return;
    }
  }
  if (source->adds_names) {
    hr_source_propose_week(source);
    hr_source_propose_classes(source);
  }
}
