/* Reading one form. Its week is found by its headings, so rows and columns may have been added. */
#include "formats/forms/form.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

/* In the font Wingdings, a tick is the letter ü and a cross is û. */
static const char *const signs[HR_N_LEVELS] = {
    [HR_LEVEL_PREFERRED] = "✓✔☑✅√🗸ü",
    [HR_LEVEL_AVOID] = "",
    [HR_LEVEL_UNAVAILABLE] = "xX×✕✖✗✘❌☒хХｘＸû",
};

typedef struct {
  const HrTable *table;
  const HrTerm *week;
  HrStamp stamp;
  GRegex *times;
  int header; /* the row of days */
  int last;   /* row of times */

  gboolean has_sign[HR_N_LEVELS];
  HrAnswer *answer;
  GPtrArray *remarks;
} Reader;

static void reader_clear(Reader *reader)
{
  hr_stamp_clear(&reader->stamp);
  g_regex_unref(reader->times);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean fail(const Reader *reader, const char *cause, GError **error)
{
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("%s: %s"), reader->table->origin, cause);
  return FALSE;
}

static gboolean fail_at(const Reader *reader, int row, int column, const char *format,
                        const char *text, GError **error)
{
  g_autofree char *letters = hr_column_letters(column);
  g_autofree char *cause = g_strdup_printf(format, text);
  g_autofree char *file = hr_table_file(reader->table);

  /* Translators: a file, a cell's column and row as in B12, and a sentence. */
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("%s, cell %s%d: %s"), file, letters,
              hr_table_line(reader->table, row), cause);
  return FALSE;
}

static gboolean read_times(const Reader *reader, int row, int column, int *start, int *end)
{
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_regex_match(reader->times, hr_table_cell(reader->table, row, column), 0, &match))
    return FALSE;

  g_autofree char *from = g_match_info_fetch(match, 1);
  g_autofree char *to = g_match_info_fetch(match, 2);
  return hr_clock_parse(from, start) && hr_clock_parse(to, end);
}

static gboolean find_week(Reader *reader)
{
  int start = 0, end = 0;

  reader->header = reader->last = HR_NONE;
  for (int row = 1; row < reader->stamp.row; row++) {
    /* The times are in the stamp's column, wherever that has been moved. */
    if (!read_times(reader, row, reader->stamp.column, &start, &end))
      continue;
    if (reader->header == HR_NONE)
      reader->header = row - 1;
    reader->last = row;
  }
  return reader->header != HR_NONE;
}

/* The name at the top counts if somebody has written another there, as on a colleague's copy. */
static gboolean find_teacher(Reader *reader, const HrTerm *term, const char *identity,
                             GError **error)
{
  int stamped = HR_NONE;
  int named = HR_NONE;
  const char *own_name = NULL;
  int n_columns = reader->table->n_columns;

  for (int t = 0; t < term->n_teachers && stamped == HR_NONE; t++) {
    g_autofree char *token = hr_form_token(identity, term->people[t].row);

    stamped = g_str_equal(token, reader->stamp.token) ? t : HR_NONE;
  }
  for (int cell = reader->header * n_columns - 1; cell >= 0; cell--) {
    const char *text = hr_table_cell(reader->table, cell / n_columns, cell % n_columns);
    g_autofree char *digest = hr_form_name_digest(text);

    if (g_str_equal(digest, reader->stamp.name_digest))
      own_name = text;
    if (hr_term_find_teacher(term, text) != HR_NONE)
      named = hr_term_find_teacher(term, text);
  }
  reader->answer->teacher = own_name == NULL     ? named
                            : stamped != HR_NONE ? stamped
                                                 : hr_term_find_teacher(term, own_name);
  if (reader->answer->teacher == HR_NONE)
    return fail_at(
        reader, 0, reader->stamp.column, _("There is no teacher “%s”."),
        own_name != NULL ? own_name : hr_table_cell(reader->table, 0, reader->stamp.column), error);
  if (stamped == HR_NONE)
    g_ptr_array_add(
        reader->remarks,
        g_strdup(_(
            "This form was not made for this term’s teachers. It is taken by the name at its top.")));
  else if (stamped != reader->answer->teacher)
    g_ptr_array_add(
        reader->remarks,
        g_strdup_printf(_("This form was made for %s. It is taken by the name at its top."),
                        term->people[stamped].name));
  return TRUE;
}

/* HR_SHADE_UNASKED for a text that is no mark. */
static int read_mark(Reader *reader, const char *text)
{
  if (*text == '\0')
    return HR_SHADE_NEUTRAL;

  /* A phone follows a sign with a character that asks for its coloured form. */
  const char *rest = g_utf8_next_char(text);
  gboolean is_one = *rest == '\0' || g_str_equal(rest, "\uFE0F") || g_str_equal(rest, "\uFE0E");

  for (int level = 0; level < HR_N_LEVELS; level++) {
    if (is_one && g_utf8_strchr(signs[level], -1, g_utf8_get_char(text)) != NULL) {
      reader->has_sign[level] = TRUE;
      return level;
    }
    if (hr_name_equal(text, reader->stamp.words[level]) ||
        hr_name_equal(text, hr_form_level_name(level)))
      return level;
  }
  return HR_SHADE_UNASKED;
}

static void add_remark(Reader *reader, int row, int column)
{
  const char *text = hr_table_cell(reader->table, row, column);
  g_autofree char *letters = hr_column_letters(column);

  if (*text != '\0' && hr_table_merged(reader->table, row, column).row == row)
    /* Translators: a cell's column and row as in B12, and what a teacher wrote there. */
    g_ptr_array_add(reader->remarks, g_strdup_printf(_("Written in %s%d: %s"), letters,
                                                     hr_table_line(reader->table, row), text));
}

static int find_period(const HrTerm *week, int day, int start, int end)
{
  int p = hr_term_find_period(week, day, start);

  return p != HR_NONE && week->periods[p].end == end ? p : HR_NONE;
}

static gboolean any_day_has(const HrTerm *week, int start, int end)
{
  for (int day = 0; day < week->n_days; day++)
    if (find_period(week, day, start, end) != HR_NONE)
      return TRUE;
  return FALSE;
}

static gboolean read_cell(Reader *reader, int row, int column, GError **error)
{
  const HrTerm *week = reader->week;
  const char *day_name = hr_table_cell(reader->table, reader->header, column);
  HrCellRange merged = hr_table_merged(reader->table, row, column);
  const char *text = hr_table_cell(reader->table, merged.row, merged.column);
  int day = hr_term_find_day(week, day_name);
  int mark = read_mark(reader, text);
  int start = 0, end = 0;
  gboolean timed = read_times(reader, row, reader->stamp.column, &start, &end);
  int p = timed && day != HR_NONE ? find_period(week, day, start, end) : HR_NONE;

  if (p != HR_NONE && *week->periods[p].blocked != '\0') {
    if (mark == HR_SHADE_UNASKED && !hr_name_equal(text, week->periods[p].blocked))
      add_remark(reader, row, column);
  } else if (p != HR_NONE) {
    if (mark == HR_SHADE_UNASKED)
      return fail_at(reader, row, column,
                     _("“%s” is no mark. Pick from the cell’s list, or type ✓ or x."), text, error);
    if (reader->answer->marks[p] != HR_SHADE_UNASKED && reader->answer->marks[p] != mark)
      return fail_at(reader, row, column,
                     _("This time on %s is in the form twice, with different marks."), day_name,
                     error);
    reader->answer->marks[p] = mark;
  } else if (mark == HR_SHADE_NEUTRAL || mark == HR_SHADE_UNASKED ||
             (day != HR_NONE && timed && any_day_has(week, start, end))) {
    add_remark(reader, row, column);
  } else if (day == HR_NONE) {
    return fail_at(reader, reader->header, column,
                   _("There are marks under “%s”, which is no day of the term’s week."), day_name,
                   error);
  } else {
    return fail_at(reader, row, reader->stamp.column,
                   _("There are marks beside “%s”, which is no period of the term’s week."),
                   hr_table_cell(reader->table, row, reader->stamp.column), error);
  }
  return TRUE;
}

/* The form's own words are in two columns above the week, and in one label above the stamp. */
static void read_remarks(Reader *reader)
{
  int label = reader->stamp.row - 1;

  while (label > reader->last && *hr_table_cell(reader->table, label, reader->stamp.column) == '\0')
    label--;
  for (int row = 0; row < reader->header; row++)
    for (int column = reader->stamp.column + 2; column < hr_table_width(reader->table, row);
         column++)
      add_remark(reader, row, column);
  for (int row = reader->last + 1; row < reader->table->n_rows; row++)
    for (int column = 0; column < hr_table_width(reader->table, row); column++)
      if (column != reader->stamp.column || (row != label && row != reader->stamp.row))
        add_remark(reader, row, column);
}

gboolean hr_form_read_answer(const HrTable *table, const HrTerm *term, const HrTerm *week,
                             const char *identity, HrAnswer *answer, GPtrArray *remarks,
                             GError **error)
{
  g_auto(Reader) reader = {
      table, week, .times = g_regex_new("^(\\d\\d?:\\d\\d)\\D{1,5}(\\d\\d?:\\d\\d)$", 0, 0, NULL),
      .answer = answer, .remarks = remarks};
  gboolean fits = FALSE;

  answer->marks = g_new(int, week->n_periods + 1);
  for (int p = 0; p < week->n_periods; p++)
    answer->marks[p] = HR_SHADE_UNASKED;
  if (!hr_stamp_find(table, &reader.stamp) || !find_week(&reader))
    return fail(&reader, _("The form has lost the times of its week."), error);
  if (!find_teacher(&reader, term, identity, error))
    return FALSE;
  for (int row = reader.header + 1; row <= reader.last; row++)
    for (int column = 0; column < table->n_columns; column++)
      if (column != reader.stamp.column && !read_cell(&reader, row, column, error))
        return FALSE;
  for (int p = 0; p < week->n_periods; p++)
    fits |= answer->marks[p] != HR_SHADE_UNASKED;
  if (!fits)
    return fail(&reader, _("The form is for another week than the term has."), error);
  /* Many people mark what they want with a cross. */
  if (reader.has_sign[HR_LEVEL_UNAVAILABLE] && !reader.has_sign[HR_LEVEL_PREFERRED])
    g_ptr_array_add(remarks, g_strdup(_("Each x is read as unavailable, as the form says.")));
  read_remarks(&reader);
  return TRUE;
}
