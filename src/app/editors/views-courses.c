/* The views of courses, and of the classes that they give. */
#include "app/editors/changes.h"
#include "app/editors/offers.h"
#include "app/editors/view.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"

#include "app/editors/wish-dialog.h"
#include "formats/print/caption.h"
#include "model/sheets/phrase.h"
#include <string.h>

static const HrLine *line_at(const GPtrArray *lines, guint i)
{
  return lines->pdata[i];
}

static char *lengths_of(const HrTerm *term, const HrSeries *series)
{
  GString *text = g_string_new(NULL);

  for (int i = 0; i < series->classes.n; i++) {
    const HrClass *class = &term->classes[series->classes.at[i]];
    g_autofree char *length = class->slots.n > 0
                                  ? hr_load_text(term, (HrIndices){1, &series->classes.at[i]})
                                  : g_strdup_printf("%d", class->length);

    g_string_append_printf(text, i > 0 ? "+%s" : "%s", length);
  }
  return g_string_free(text, FALSE);
}

static int count_meetings(const HrTerm *term, HrIndices classes)
{
  int n = 0;

  for (int i = 0; i < classes.n; i++)
    n += hr_term_count_class_meetings(term, classes.at[i]);
  return n;
}

/* Slots take the place of these, so they show only while they still hold something. */
static gboolean uses_length(const HrRow *row, int column)
{
  const char *name = hr_sheet_info(row->sheet)->columns[column].name;

  return *row->cells[column] != '\0' ||
         *row->cells[hr_sheet_find_column(row->sheet, "Slots")] == '\0' ||
         !g_strv_contains((const char *[]){"Meetings", "Periods", "Lengths", NULL}, name);
}

static void compute_course(const HrTerm *term, HrLine *line)
{
  int n =
      count_meetings(term, term->courses[hr_term_find_course(term, line->row->cells[0])].classes);

  line->texts[5] = g_strdup_printf("%d", n);
  line->summary = g_strdup_printf(
      hr_plural("It gives %d class a week in all.", "It gives %d classes a week in all.", n), n);
}

static gboolean is_one(const HrTerm *term, const GPtrArray *lines)
{
  return lines->len == 1;
}

static gboolean lacks_pattern(const HrTerm *term, const GPtrArray *lines)
{
  const HrRow *course = line_at(lines, 0)->row;

  for (int i = 0; i < hr_data_count(term->data, HR_SHEET_PATTERNS); i++) {
    const HrRow *pattern = hr_data_row(term->data, HR_SHEET_PATTERNS, i);

    if (hr_name_equal(pattern->cells[HR_PATTERNS_KIND], course->cells[HR_COURSES_KIND]) &&
        strcmp(pattern->cells[HR_PATTERNS_CREDITS], course->cells[HR_COURSES_CREDITS]) == 0)
      return FALSE;
  }
  return lines->len == 1 && *course->cells[HR_COURSES_CREDITS] != '\0' &&
         *course->cells[HR_COURSES_NO_SET_TIME] == '\0';
}

static void start_pattern(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines)
{
  const char *const *course = line_at(lines, 0)->row->cells;
  const char *cells[HR_MAX_SHEET_COLUMNS] = {
      [HR_PATTERNS_KIND] = course[HR_COURSES_KIND],
      [HR_PATTERNS_CREDITS] = course[HR_COURSES_CREDITS],
  };
  g_autoptr(HrRow) row = hr_row_new(HR_SHEET_PATTERNS, cells);

  hr_editors_start_row(from, row);
}

/* Shows the course's first part, or a new one. */
static void show_part(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines)
{
  const HrData *data = hr_workspace_get_data(workspace);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {line_at(lines, 0)->row->cells[HR_COURSES_COURSE]};
  g_autoptr(HrRow) row = hr_row_new(HR_SHEET_PARTS, cells);

  for (int i = 0; i < hr_data_count(data, HR_SHEET_PARTS); i++) {
    const HrRow *part = hr_data_row(data, HR_SHEET_PARTS, i);

    if (hr_name_equal(part->cells[HR_PARTS_COURSE], cells[HR_PARTS_COURSE])) {
      hr_workspace_show_row(workspace, HR_SHEET_PARTS, part->id, HR_PARTS_WEEKS);
      return;
    }
  }
  hr_editors_start_row(from, row);
}

const HrView hr_courses_view = {
    HR_SHEET_COURSES,
    N_("Courses"),
    N_("No Courses Yet"),
    N_("Give each course a curriculum, such as Year 1, and every section of that curriculum takes "
       "it. Its kind and credits decide its weekly classes."),
    {{HR_COURSES_COURSE, 9},
     {HR_COURSES_TITLE, 20},
     {HR_COURSES_CURRICULUM, 16},
     {HR_COURSES_KIND, 7},
     {HR_COURSES_CREDITS, 4},
     {HR_COMPUTED, 4, N_("Classes")}},
    .inherited = 1 << HR_COURSES_CURRICULUM | 1 << HR_COURSES_KIND,
    .facet = HR_COURSES_CURRICULUM,
    .paints = TRUE,
    .actions = (const HrViewAction[]){{N_("Add a Pattern for It"), lacks_pattern, start_pattern},
                                      {N_("Weeks, Rooms, Online or Parts…"), is_one, show_part},
                                      {N_("Add a Wish…"), NULL, hr_wish_dialog_present},
                                      {NULL}},
    .compute = compute_course,
};

static gboolean is_in_parallel(const HrRow *part)
{
  return hr_row_value(part, HR_PARTS_TAUGHT_TO, HR_NONE) == HR_TAUGHT_TO_PARALLEL;
}

static gboolean part_uses(const HrRow *row, int column)
{
  if (column == HR_PARTS_PARALLEL || column == HR_PARTS_VARIANT)
    return *row->cells[column] != '\0' || is_in_parallel(row);
  return uses_length(row, column);
}

/* Too many look for these to leave them under More. */
static gboolean is_weeks_or_rooms(const HrRow *row, int column)
{
  return column == hr_sheet_find_column(row->sheet, "Weeks") ||
         column == hr_sheet_find_column(row->sheet, "Rooms");
}

static gboolean part_needs(const HrRow *row, int column)
{
  return is_weeks_or_rooms(row, column) ||
         ((column == HR_PARTS_PARALLEL || column == HR_PARTS_SIZE) && is_in_parallel(row));
}

/* The rarer cells, which the list would otherwise not show. */
static void compute_part(const HrTerm *term, HrLine *line)
{
  const HrSheetInfo *info = hr_sheet_info(HR_SHEET_PARTS);
  GString *text = g_string_new(NULL);

  for (int column = 0; column < info->n_columns; column++) {
    if (!(info->columns[column].flags & HR_COLUMN_EXTRA) || *line->row->cells[column] == '\0')
      continue;

    g_autofree char *value = hr_cell_show(HR_SHEET_PARTS, column, line->row->cells[column]);
    g_autofree char *item = g_strdup_printf(_("%s: %s"), _(info->columns[column].name), value);
    hr_text_add(text, " · ", item);
  }
  line->texts[5] = g_string_free(text, FALSE);
}

static void compute_pattern(const HrTerm *term, HrLine *line)
{
  const char *const *cells = line->row->cells;
  int periods = (int)hr_row_value(line->row, HR_PATTERNS_PERIODS, 1);

  line->texts[2] = *cells[HR_PATTERNS_SLOTS] != '\0'
                       ? g_strdup(cells[HR_PATTERNS_SLOTS])
                       : g_strdup_printf(hr_plural("%s × %d period", "%s × %d periods", periods),
                                         cells[HR_PATTERNS_MEETINGS], periods);
}

const HrView hr_patterns_view = {
    HR_SHEET_PATTERNS,
    N_("Credit Patterns"),
    N_("No Patterns Yet"),
    N_("A pattern turns credits into classes. For example, a Theory course of 3 credits has 3 "
       "meetings a week of 1 period each."),
    {{HR_PATTERNS_KIND, 12},
     {HR_PATTERNS_CREDITS, 6},
     {HR_COMPUTED, 14, N_("Meetings")},
     {HR_PATTERNS_TAUGHT_TO, 22}},
    .compute = compute_pattern,
    .uses = uses_length,
};

const HrView hr_parts_view = {
    HR_SHEET_PARTS,
    N_("Parts and Exceptions"),
    N_("Every Course Follows Its Pattern"),
    N_("Add a part to give a course its own lengths, slots, weeks or rooms, or to teach it online. Add several for a lecture "
       "and a tutorial, or to divide enrolled students over parallel labs. A course’s parts take the place of its pattern."),
    {{HR_PARTS_COURSE, 8},
     {HR_PARTS_PART, 8},
     {HR_PARTS_KIND, 9},
     {HR_PARTS_LENGTHS, 7},
     {HR_PARTS_TAUGHT_TO, 18},
     {HR_COMPUTED, 20, N_("Exceptions")}},
    .compute = compute_part,
    .uses = part_uses,
    .needs = part_needs,
};

static gboolean is_single(const HrTerm *term, const HrSeries *series)
{
  return series->classes.n == 0 ||
         term->classes[series->classes.at[0]].row->sheet == HR_SHEET_CLASSES;
}

/* A new row of teaching that says for these students what is now true of a series. */
static HrRow *row_for(const HrTerm *term, const HrSeries *series, const char *students)
{
  g_autofree char *number = g_strdup_printf("%d", series->number);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

  if (series->teaching != NULL)
    memcpy(cells, series->teaching->cells, sizeof cells);
  cells[HR_TEACHING_COURSE] = term->courses[series->course].name;
  cells[HR_TEACHING_STUDENTS] = students;
  cells[HR_TEACHING_PART] = series->part;
  cells[HR_TEACHING_NUMBER] = series->number > 0 ? number : NULL;
  return hr_row_new(HR_SHEET_TEACHING, cells);
}

/* A row that serves several series is left alone, so that an edit reaches only those selected. */
static HrLine *add_series(const HrView *view, const HrTerm *term, GPtrArray *lines,
                          const HrSeries *series, HrIndices teachers, GHashTable *shared)
{
  const HrCourse *course = &term->courses[series->course];
  const char *students = *series->students != '\0' ? series->students
                         : series->number > 0      ? _("Enrolled students")
                                                   : _("Everyone together");
  gboolean has_own_row =
      series->teaching != NULL && !g_hash_table_contains(shared, series->teaching) &&
      (series->number == 0 || *series->teaching->cells[HR_TEACHING_NUMBER] != '\0');
  HrLine *line = hr_lines_add(lines, view,
                              has_own_row ? hr_row_ref(series->teaching)
                                          : row_for(term, series, series->students));

  line->id = course->row->id ^ (gint64)((guint64)g_str_hash(series->part) << 31 ^
                                        g_str_hash(series->students) ^ (guint)series->number);
  line->index = HR_NONE;
  line->texts[0] = series->number > 0
                       ? hr_parallel_name(course->name, series->part, series->number)
                       : g_strstrip(g_strconcat(course->name, " ", series->part, NULL));
  line->texts[1] = g_strdup(course->title);
  line->texts[2] = g_strdup(students);
  line->texts[3] = series->classes.n > 0 ? lengths_of(term, series) : g_strdup(_("No set time"));
  line->heading = g_strdup_printf("%s – %s", line->texts[0], students);
  line->summary = g_strdup(course->title);
  line->wanting = teachers.n == 0;
  if (line->wanting) {
    g_free(line->texts[4]);
    line->texts[4] = g_strdup(_("No teacher yet"));
  }
  return line;
}

/* A line's index is that of its series, or HR_NONE for a course with no set time. */
static void list_series(const HrView *view, const HrTerm *term, GPtrArray *lines)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) shared = g_hash_table_new(NULL, NULL);

  for (int s = 0; s < term->n_series + term->n_untimed; s++) {
    const HrRow *row =
        s < term->n_series ? term->series[s].teaching : term->untimed[s - term->n_series].teaching;

    if (!g_hash_table_add(seen, (gpointer)row))
      g_hash_table_add(shared, (gpointer)row);
  }
  for (int s = 0; s < term->n_series; s++) {
    const HrSeries *series = &term->series[s];

    if (!is_single(term, series))
      add_series(view, term, lines, series, term->classes[series->classes.at[0]].teachers, shared)
          ->index = s;
  }
  for (const HrUntimed *untimed = term->untimed; untimed < term->untimed + term->n_untimed;
       untimed++) {
    HrSeries series = {untimed->course, untimed->part, untimed->students,
                       .teaching = untimed->teaching};

    add_series(view, term, lines, &series, untimed->teachers, shared);
  }
}

static gboolean are_timed(const GPtrArray *lines)
{
  for (guint i = 0; i < lines->len; i++)
    if (line_at(lines, i)->index == HR_NONE)
      return FALSE;
  return TRUE;
}

static gboolean is_one_timed(const HrTerm *term, const GPtrArray *lines)
{
  return lines->len == 1 && are_timed(lines);
}

static gboolean can_join(const HrTerm *term, const GPtrArray *lines)
{
  if (!are_timed(lines))
    return FALSE;

  const HrSeries *first = &term->series[line_at(lines, 0)->index];

  for (guint i = 1; i < lines->len; i++) {
    const HrSeries *series = &term->series[line_at(lines, i)->index];

    if (series->course != first->course || strcmp(series->part, first->part) != 0 ||
        series->number > 0)
      return FALSE;
  }
  return lines->len > 1;
}

static void remove_own_rows(HrData *data, const GPtrArray *lines)
{
  for (guint i = 0; i < lines->len; i++) {
    int index = hr_data_index_of(data, HR_SHEET_TEACHING, line_at(lines, i)->row->id);

    if (index >= 0)
      hr_data_remove(data, HR_SHEET_TEACHING, index);
  }
}

/* The joint class keeps the teachers of the first that has any. */
static void join(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines)
{
  const HrTerm *term = hr_workspace_get_term(workspace);
  g_autoptr(HrData) data = hr_data_copy(term->data);
  g_autoptr(GString) students = g_string_new(NULL);
  const HrLine *model = line_at(lines, 0);

  for (guint i = 0; i < lines->len; i++) {
    g_string_append_printf(students, i > 0 ? "; %s" : "%s",
                           term->series[line_at(lines, i)->index].students);
    if (model->wanting)
      model = line_at(lines, i);
  }
  remove_own_rows(data, lines);
  hr_data_append(data, row_for(term, &term->series[model->index], students->str));
  hr_workspace_commit(workspace, data, _("Teach Together"), NULL, NULL);
}

static gboolean can_split(const HrTerm *term, const GPtrArray *lines)
{
  if (!is_one_timed(term, lines))
    return FALSE;

  g_auto(GStrv) students = hr_list_split(term->series[line_at(lines, 0)->index].students);
  return g_strv_length(students) > 1;
}

static void split(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines)
{
  const HrTerm *term = hr_workspace_get_term(workspace);
  const HrSeries *series = &term->series[line_at(lines, 0)->index];
  g_autoptr(HrData) data = hr_data_copy(term->data);
  g_auto(GStrv) students = hr_list_split(series->students);

  remove_own_rows(data, lines);
  for (int i = 0; students[i] != NULL; i++) {
    g_autofree char *cell = hr_list_join((const char *[]){students[i], NULL});
    hr_data_append(data, row_for(term, series, cell));
  }
  hr_workspace_commit(workspace, data, _("Teach Separately"), NULL, NULL);
}

static void start_pin(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines)
{
  const HrTerm *term = hr_workspace_get_term(workspace);
  const HrSeries *series = &term->series[line_at(lines, 0)->index];
  int meeting = 0;

  while (meeting + 1 < series->classes.n &&
         term->classes[series->classes.at[meeting]].pin_row != NULL)
    meeting++;

  g_autofree char *number = g_strdup_printf("%d", meeting + 1);
  g_autofree char *parallel = g_strdup_printf("%d", series->number);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {
      [HR_PINS_COURSE] = term->courses[series->course].name,
      [HR_PINS_STUDENTS] = series->students,
      [HR_PINS_PART] = series->part,
      [HR_PINS_MEETING] = number,
      [HR_PINS_NUMBER] = series->number > 0 ? parallel : NULL,
  };
  g_autoptr(HrRow) row = hr_row_new(HR_SHEET_PINS, cells);
  hr_editors_start_row(from, row);
}

static gboolean series_uses(const HrRow *row, int column)
{
  return *row->cells[column] != '\0' || *row->cells[HR_TEACHING_NUMBER] != '\0' ||
         (column != HR_TEACHING_GOES_WITH && column != HR_TEACHING_GOES_WITH_NUMBER &&
          column != HR_TEACHING_CODE);
}

const HrView hr_series_view = {
    HR_SHEET_TEACHING,
    N_("Classes"),
    N_("No Classes Yet"),
    N_("Classes appear here by themselves once a section follows a curriculum that has courses. "
       "Then choose who teaches each."),
    {{HR_COMPUTED, 10, N_("Course")},
     {HR_COMPUTED, 18, N_("Title")},
     {HR_COMPUTED, 8, N_("Students")},
     {HR_COMPUTED, 6, N_("Length")},
     {HR_TEACHING_TEACHERS, 20}},
    .hidden = 1 << HR_TEACHING_COURSE | 1 << HR_TEACHING_STUDENTS | 1 << HR_TEACHING_PART |
              1 << HR_TEACHING_NUMBER,
    .wanting = N_("Without a teacher (%d)"),
    .actions = (const HrViewAction[]){{N_("Teach Together"), can_join, join},
                                      {N_("Teach Separately"), can_split, split},
                                      {N_("Pin a Time or Room"), is_one_timed, start_pin},
                                      {NULL}},
    .list = list_series,
    .uses = series_uses,
    .needs = is_weeks_or_rooms,
};

static void list_loads(const HrView *view, const HrTerm *term, GPtrArray *lines)
{
  for (int t = 0; t < term->n_teachers; t++) {
    HrIndices classes = term->people[t].classes;
    HrLine *line = hr_lines_add(lines, view, hr_row_ref(term->people[t].row));
    GString *summary = g_string_new(NULL);

    for (int i = 0; i < classes.n; i++) {
      if (term->classes[classes.at[i]].meeting > 1)
        continue;
      const HrSeries *series = &term->series[term->classes[classes.at[i]].series];
      g_autofree char *name = hr_term_describe_class(term, classes.at[i]);
      g_autofree char *lengths = lengths_of(term, series);
      g_string_append_printf(summary, "%s%s (%s)", summary->len > 0 ? "\n" : "", name, lengths);
    }
    line->texts[2] = g_strdup_printf("%d", count_meetings(term, classes));
    line->texts[3] = hr_load_text(term, classes);
    line->summary = g_string_free(summary, FALSE);
    line->wanting = classes.n == 0;
  }
}

const HrView hr_loads_view = {
    HR_SHEET_TEACHERS,
    N_("Load"),
    N_("No Teachers Yet"),
    N_("How much each teacher teaches in a week, in periods or hours. A class in half of the weeks counts half."),
    {{HR_TEACHERS_TEACHER, 20},
     {HR_TEACHERS_DESIGNATION, 16},
     {HR_COMPUTED, 6, N_("Classes")},
     {HR_COMPUTED, 6, N_("Load")}},
    .hidden = G_MAXUINT,
    .wanting = N_("Without classes (%d)"),
    .list = list_loads,
};

static void compute_single(const HrTerm *term, HrLine *line)
{
  line->wanting = *line->row->cells[HR_CLASSES_TEACHERS] == '\0';
}

const HrView hr_singles_view = {
    HR_SHEET_CLASSES,
    N_("Single Classes"),
    N_("No Single Classes"),
    N_("For a weekly class or meeting that no curriculum gives, such as a seminar."),
    {{HR_CLASSES_CLASS, 14},
     {HR_CLASSES_COURSE, 9},
     {HR_CLASSES_STUDENTS, 12},
     {HR_CLASSES_TEACHERS, 18},
     {HR_CLASSES_PERIODS, 6}},
    .wanting = N_("Without a teacher (%d)"),
    .inherited = 1 << HR_CLASSES_KIND,
    .needs = is_weeks_or_rooms,
    .compute = compute_single,
    .uses = uses_length,
};

static void compute_pin(const HrTerm *term, HrLine *line)
{
  const char *const *cells = line->row->cells;

  line->texts[0] = *cells[HR_PINS_CLASS] != '\0'
                       ? g_strdup(cells[HR_PINS_CLASS])
                       : g_strstrip(g_strjoin(" ", cells[HR_PINS_COURSE], cells[HR_PINS_PART],
                                              cells[HR_PINS_NUMBER], NULL));
}

const HrView hr_pins_view = {
    HR_SHEET_PINS,
    N_("Pins"),
    N_("Nothing Is Pinned"),
    N_("A pin holds a class at a time, in a room, or both, in every timetable. Classes can also be "
       "pinned on the Timetable page."),
    {{HR_COMPUTED, 12, N_("Class")},
     {HR_PINS_STUDENTS, 9},
     {HR_PINS_MEETING, 5},
     {HR_PINS_DAY, 10},
     {HR_PINS_START, 5},
     {HR_PINS_ROOM, 9}},
    .compute = compute_pin,
};

const HrView hr_assignments_view = {
    HR_SHEET_TEACHING,
    N_("Assignments"),
    N_("No Assignments Yet"),
    N_("The teachers chosen on the first tab are listed here. One without students gives a teacher "
       "every class of a course."),
    {{HR_TEACHING_COURSE, 10},
     {HR_TEACHING_STUDENTS, 12},
     {HR_TEACHING_TEACHERS, 24},
     {HR_TEACHING_PART, 9},
     {HR_TEACHING_NUMBER, 5}},
};
