/* A grid often has only a short name in each cell, and a list beside it, below it or on another
 * sheet that says what the course is called and who teaches it. */
#include "formats/import/looks.h"
#include "formats/import/shape/grid.h"
#include "formats/import/shape/shape.h"
#include "formats/import/shape/unfolded.h"

#include <string.h>

#define MOST_COLUMNS 60
#define MOST_ROWS 3000

/* One row of a legend, about one course. */
typedef struct {
  const HrTable *table;
  int line;
  const char *title, *teachers, *section;
} Gloss;

/* The columns of the last header, each with its field or -1. */
typedef struct {
  int fields[MOST_COLUMNS];
  int first; /* with a field, or the one before it */
  gboolean any;
} Heads;

static gboolean read_heads(const HrTable *table, int row, Heads *heads)
{
  static const int wanted[] = {HR_PLACING_TEACHERS, HR_PLACING_TITLE, HR_PLACING_STUDENTS,
                               HR_PLACING_COURSE};
  Heads found = {.any = TRUE};
  guint32 given = 0;

  for (int column = 0; column < MOST_COLUMNS; column++) {
    const char *text = hr_table_cell(table, row, column);
    g_auto(HrHeader) header = hr_header_new(
        strpbrk(text, "0123456789\n") == NULL && !hr_is_titled_person(text) ? text : "");
    int best = HR_MATCH_NONE;

    found.fields[column] = -1;
    for (gsize i = 0; i < G_N_ELEMENTS(wanted) && *header.key != '\0'; i++) {
      int match = hr_header_match(&header, HR_KIND_TIMETABLE, wanted[i]);

      found.fields[column] = match > best ? wanted[i] : found.fields[column];
      best = MAX(best, match);
    }
    /* What stands left of a grid's days or times heads its rows. */
    if (given != 0 && (hr_label_weekday(text) >= 0 || hr_axis_time(text).from >= 0))
      given = 0;
    found.first = given == 0 ? MAX(column - 1, 0) : found.first;
    given |= found.fields[column] >= 0 ? 1U << found.fields[column] : 0;
  }
  if (!(given >> HR_PLACING_TEACHERS & 1) || given == 1U << HR_PLACING_TEACHERS)
    return FALSE;
  *heads = found;
  return TRUE;
}

/* The nearest cell of a field, to the right if there is one. */
static const char *cell_of(const HrTable *table, int row, int from, const Heads *heads, int field)
{
  for (int column = from + 1; column < MOST_COLUMNS; column++)
    if (heads->fields[column] == field)
      return hr_table_cell(table, row, column);
  for (int column = from - 1; column >= 0; column--)
    if (heads->fields[column] == field)
      return hr_table_cell(table, row, column);
  return "";
}

static Gloss read_gloss(const HrTable *table, int row, int column, const Heads *heads)
{
  Gloss gloss = {table, hr_table_line(table, row), "", "", ""};

  if (heads->any) {
    gloss.teachers = cell_of(table, row, column, heads, HR_PLACING_TEACHERS);
    gloss.section = cell_of(table, row, column, heads, HR_PLACING_STUDENTS);
    gloss.title = cell_of(table, row, column, heads, HR_PLACING_TITLE);
    if (*gloss.section == '\0' && HR_MATCHES(gloss.title, "\\(\\pL{2,6}-\\d[^(]*\\)$"))
      gloss = (Gloss){table, gloss.line, "", gloss.teachers, strrchr(gloss.title, '(')};
    return gloss;
  }
  g_autoptr(GMatchInfo) match = NULL;
  int joint = 0;
  if (g_regex_match(HR_PATTERN("\\S ?[:–-] *(?=(" HR_TITLE_WORDS ")[. ].*$)"),
                    hr_table_cell(table, row, column), 0, &match) &&
      g_match_info_fetch_pos(match, 0, NULL, &joint)) {
    gloss.teachers = hr_table_cell(table, row, column) + joint;
    return gloss;
  }
  /* Without a header, a person follows the course, perhaps after its title. */
  for (int next = column + 1, n = 0; next < hr_table_width(table, row) && n < 2; next++) {
    const char *text = hr_table_cell(table, row, next);

    if (hr_is_titled_person(text) && strchr(text, '\n') == NULL) {
      gloss.teachers = text;
      return gloss;
    }
    n += *text != '\0';
    gloss.title = *text != '\0' ? text : gloss.title;
  }
  return (Gloss){.teachers = ""};
}

/* Equal for "CS 101" and "cs-101". */
static char *course_key(const char *text)
{
  g_autofree char *tight = g_regex_replace_literal(HR_PATTERN("[\\s.-]"), text, -1, 0, "", 0, NULL);

  return hr_name_key(tight);
}

/* The glosses of the course that a cell names: whole, as in "Data Stores (DS)", or by the
 * initials of its title. Else NULL. */
static GArray *find_course(GHashTable *courses, const char *text)
{
  g_auto(GStrv) pieces = g_regex_split(HR_PATTERN("[()\\[\\]:]| [-–] "), text, 0);
  g_autofree char *whole = course_key(text);
  GArray *glosses = g_hash_table_lookup(courses, whole);

  for (int i = 0; glosses == NULL && i < 2 && pieces[i] != NULL; i++) {
    g_autofree char *key = course_key(pieces[i]);

    glosses = g_hash_table_lookup(courses, key);
  }
  if (glosses == NULL && pieces[0] != NULL && HR_MATCHES(pieces[0], "\\p{Ll} .*\\p{Ll}")) {
    g_autofree char *initials =
        g_regex_replace_literal(HR_PATTERN("(?-i)\\P{Lu}"), pieces[0], -1, 0, "", 0, NULL);
    g_autofree char *key = course_key(initials);

    glosses = strlen(key) > 1 ? g_hash_table_lookup(courses, key) : NULL;
  }
  return glosses;
}

static char *row_key(const HrTable *table, int row)
{
  return g_strdup_printf("%d %s", hr_table_line(table, row), hr_table_origin(table, row));
}

/* drawn has the rows that hold classes, where only a header tells a legend from them. */
static void read_table(GHashTable *courses, const HrTable *table, GHashTable *drawn)
{
  Heads heads = {0};

  for (int row = 0; row < MIN(table->n_rows, MOST_ROWS) && !table->hidden; row++) {
    if (read_heads(table, row, &heads))
      continue;
    heads.any &= hr_row_axis(table, row) == HR_GRID_AXIS_NONE;

    g_autofree char *key = row_key(table, row);
    gboolean has_classes = g_hash_table_contains(drawn, key);
    for (int column = has_classes ? heads.first : 0;
         column < MIN(hr_table_width(table, row), MOST_COLUMNS) &&
         (!has_classes || (heads.any && heads.first > 0));
         column++) {
      const char *text = hr_table_cell(table, row, column);
      GArray *glosses = *text != '\0' ? find_course(courses, text) : NULL;
      Gloss gloss =
          glosses != NULL ? read_gloss(table, row, column, &heads) : (Gloss){.teachers = ""};

      if (*gloss.teachers != '\0' && gloss.teachers != text && glosses->len < MOST_ROWS)
        g_array_append_val(glosses, gloss);
    }
  }
}

static gboolean lists(const char *sections, const char *students)
{
  g_auto(GStrv) names = g_strsplit_set(sections, "(),;", -1);
  g_autofree char *first = g_strndup(students, strcspn(students, ";"));

  for (int i = 0; names[i] != NULL; i++)
    if (hr_name_equal(g_strstrip(names[i]), first))
      return TRUE;
  return FALSE;
}

/* That of its section, or else the first below it in its sheet, or else the only one; or NULL. */
static const Gloss *choose(const GArray *glosses, const HrMapping *mapping, int row)
{
  const HrTable *table = mapping->table;
  const char *students =
      hr_table_cell(table, row, hr_mapping_find_column(mapping, HR_PLACING_STUDENTS));
  const Gloss *below = NULL, *only = NULL;
  gboolean agree = TRUE;

  for (guint i = 0; i < glosses->len; i++) {
    const Gloss *gloss = &g_array_index(glosses, Gloss, i);

    if (*students != '\0' && lists(gloss->section, students))
      return gloss;
    if (*gloss->section != '\0' && *students != '\0')
      continue;
    if (g_str_equal(gloss->table->origin, hr_table_origin(table, row)) &&
        (below == NULL || below->line < hr_table_line(table, row)))
      below = gloss;
    agree &= only == NULL || g_str_equal(only->teachers, gloss->teachers);
    only = gloss;
  }
  return below != NULL ? below : agree ? only : NULL;
}

static const GArray *glosses_of(GHashTable *courses, const HrMapping *mapping, int row)
{
  g_autofree char *key = course_key(
      hr_table_cell(mapping->table, row, hr_mapping_find_column(mapping, HR_PLACING_COURSE)));

  if (!g_hash_table_contains(courses, key))
    g_hash_table_insert(courses, g_strdup(key), g_array_new(FALSE, FALSE, sizeof(Gloss)));
  return g_hash_table_lookup(courses, key);
}

static gboolean has_teacher(const HrMapping *mapping, int row)
{
  for (int column = 0; column < mapping->table->n_columns; column++)
    if (mapping->fields[column] == HR_PLACING_TEACHERS &&
        *hr_table_cell(mapping->table, row, column) != '\0')
      return TRUE;
  return FALSE;
}

void hr_source_read_legends(HrSource *source, const GPtrArray *tables)
{
  HrMapping *mapping = source->mapping;
  const HrTable *from = mapping->table;
  g_autoptr(GHashTable) courses =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
  g_autoptr(GHashTable) drawn = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  int n = from->n_columns, n_found = 0;

  if (mapping->kind != HR_KIND_TIMETABLE)
    return;
  for (int row = 1; row < from->n_rows; row++) {
    glosses_of(courses, mapping, row);
    g_hash_table_add(drawn, row_key(from, row));
  }
  for (guint i = 0; i < tables->len; i++)
    read_table(courses, tables->pdata[i], drawn);

  g_autoptr(HrTable) table = hr_table_derive(from);
  for (int row = 0; row < from->n_rows; row++) {
    g_autofree const char **cells = hr_table_copy_row(from, row, 2);
    const Gloss *gloss = row > 0 ? choose(glosses_of(courses, mapping, row), mapping, row) : NULL;

    cells[n] = row == 0 ? N_("Legend title") : gloss != NULL ? gloss->title : NULL;
    cells[n + 1] = row == 0                                      ? N_("Legend teacher")
                   : gloss != NULL && !has_teacher(mapping, row) ? gloss->teachers
                                                                 : NULL;
    n_found += gloss != NULL;
    hr_table_append(table, from, row, cells, n + 2);
  }
  if (10 * n_found < from->n_rows ||
      !hr_source_confirm(source, "legend",
                         _("Take titles and teachers from the list of courses beside the grid?"),
                         TRUE))
    return;

  gboolean titled = hr_mapping_find_column(mapping, HR_PLACING_TITLE) >= 0;
  hr_source_take_table(source, g_steal_pointer(&table));
  mapping->fields[n] = titled ? -1 : HR_PLACING_TITLE;
  mapping->fields[n + 1] = HR_PLACING_TEACHERS;
}
