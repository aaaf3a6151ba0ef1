/* How a table is read: the guess, overruled by what is remembered, overruled by answers. */
#include "formats/import/previewer.h"

#include "formats/import/roles.h"
#include "formats/sheets/sheets.h"

#include <string.h>

static void refuse(const HrSource *source, const char *value, const char *const *allowed)
{
  g_autofree char *list = hr_names_enumerate(allowed, G_MAXINT);

  hr_table_note(source->mapping->table, source->previewer->preview->notes, HR_NOTE_ERROR,
                _("“%s” is not one of these: %s."), value, list);
}

static int answered_header(const HrSource *source, const char *value)
{
  const HrTable *table = source->mapping->table;

  if (hr_name_equal(value, "none"))
    return -1;
  for (int row = 0; row < table->n_rows; row++)
    if (hr_table_line(table, row) == g_ascii_strtoll(value, NULL, 10))
      return row;
  hr_table_note(table, source->previewer->preview->notes, HR_NOTE_ERROR,
                _("There are no column names in row %s."), value);
  return HR_ANY_HEADER;
}

/* Once a table is shaped, its header is its first row. */
static void answer_table(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const char *name = hr_source_answer(source, "table");
  const char *line = source->shaped ? NULL : hr_source_answer(source, "header");
  int kind = name != NULL ? hr_kind_find(name) : mapping->kind;
  int header = line != NULL ? answered_header(source, line) : source->shaped ? 0 : HR_ANY_HEADER;

  if (name != NULL && kind == HR_KIND_SKIP) {
    const char *names[HR_N_KINDS + 2] = {HR_ANSWER_SKIP};

    for (int i = 0; i < HR_N_KINDS; i++)
      names[i + 1] = hr_table_kind(i).name;
    if (!hr_name_equal(name, HR_ANSWER_SKIP))
      refuse(source, name, names);
    mapping->kind = HR_KIND_SKIP;
  } else if (kind >= HR_KIND_TIMETABLE && mapping->kind >= HR_KIND_TIMETABLE &&
             (line == NULL || header == mapping->header)) {
    mapping->kind = kind;
  } else if (kind != mapping->kind || (line != NULL && header != mapping->header)) {
    hr_mapping_guess(mapping, name != NULL ? kind : HR_KIND_SKIP, header);
  }
  if (name != NULL && (mapping->basis != HR_BASIS_OWN || mapping->kind == HR_KIND_SKIP))
    mapping->basis = HR_BASIS_ANSWERS;
}

static gboolean has_header(const HrMapping *mapping, const char *text)
{
  for (int column = 0; column < mapping->table->n_columns; column++)
    if (g_ascii_strcasecmp(hr_table_cell(mapping->table, mapping->header, column), text) == 0)
      return TRUE;
  return FALSE;
}

/* A header like L, T or P outranks the column of that letter. */
const char *hr_source_column_answer(const HrSource *source, int column)
{
  const HrMapping *mapping = source->mapping;
  g_autofree char *number = g_strdup_printf("#%d", column + 1);
  g_autofree char *letters = hr_column_letters(column);
  const char *names[] = {number, hr_table_cell(mapping->table, mapping->header, column),
                         has_header(mapping, letters) ? "" : letters};
  const char *value = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(names) && value == NULL; i++) {
    g_autofree char *key = g_strconcat("column:", names[i], NULL);

    value = *names[i] != '\0' ? hr_source_answer(source, key) : NULL;
  }
  return value;
}

static void answer_columns(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  HrTableKind kind = hr_table_kind(mapping->kind);
  g_autofree gboolean *answered = g_new0(gboolean, mapping->table->n_columns + 1);
  const char *names[HR_MAX_FIELDS + 2] = {HR_ANSWER_SKIP};
  guint32 claimed = 0;

  for (int field = 0; field < kind.n_fields; field++)
    names[field + 1] = kind.fields[field].name;
  for (int column = 0; column < mapping->table->n_columns; column++) {
    const char *value = hr_source_column_answer(source, column);
    int field = value != NULL ? hr_kind_find_field(mapping->kind, value) : -1;

    if (value == NULL)
      continue;
    if (field < 0 && !hr_name_equal(value, HR_ANSWER_SKIP))
      refuse(source, value, names);
    if (field >= 0 && !(kind.fields[field].flags & HR_COLUMN_LIST))
      claimed |= 1U << field;
    answered[column] = TRUE;
    mapping->fields[column] = field;
    mapping->basis = HR_BASIS_ANSWERS;
  }
  for (int column = 0; column < mapping->table->n_columns; column++)
    if (!answered[column] && mapping->fields[column] >= 0 && claimed >> mapping->fields[column] & 1)
      mapping->fields[column] = -1;
}

static gboolean is_idle(const HrTable *table)
{
  return table->hidden || table->n_rows == 0 ||
         (!table->delimited && hr_name_equal(table->name, HR_GUIDE_SHEET));
}

static gboolean is_own(const HrSource *source)
{
  return source->named && source->mapping->basis == HR_BASIS_OWN;
}

void hr_source_guess(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const HrTable *table = mapping->table;

  hr_mapping_guess(mapping, HR_KIND_SKIP, HR_ANY_HEADER);
  source->named = mapping->kind != HR_KIND_SKIP && hr_kind_find(table->name) == mapping->kind;
  source->general =
      source->previewer->only_table || (!is_own(source) && !is_idle(table) && table->n_rows > 1);
  hr_source_recall_steps(source);
  if (!is_own(source) || source->previewer->options->mapping != NULL)
    hr_source_recall(source, FALSE);
  source->settled = mapping->basis == HR_BASIS_REMEMBERED;
  if (is_idle(table)) {
    mapping->kind = HR_KIND_SKIP;
    mapping->basis = HR_BASIS_OWN;
  }
  if (is_idle(table) || hr_source_answer(source, "header") != NULL)
    answer_table(source);
}

void hr_source_continue(HrSource *source, const HrSource *before)
{
  HrMapping *mapping = source->mapping;
  const HrMapping *model = before->mapping;
  int n = mapping->table->n_columns, n_alike = 0, n_telling = 0;

  if (mapping->basis != HR_BASIS_CONTENTS || mapping->header >= 0 || model->kind == HR_KIND_SKIP ||
      model->basis == HR_BASIS_OWN || before->shaped || n != model->table->n_columns ||
      !hr_sources_share_file(source, before))
    return;
  for (int column = 0; column < n; column++) {
    HrContent content = hr_column_content(mapping->table, column, 0);
    gboolean alike = content == hr_column_content(model->table, column, model->header + 1);

    n_alike += alike || content == HR_CONTENT_NOTHING;
    n_telling += alike && content > HR_CONTENT_TEXT;
  }
  if (n_telling < 2 || n_alike + 1 < n)
    return;
  memcpy(mapping->fields, model->fields, n * sizeof(int));
  mapping->kind = model->kind;
  mapping->basis = HR_BASIS_HEADERS;
}

void hr_source_finish(HrSource *source)
{
  HrMapping *mapping = source->mapping;

  if (mapping->basis == HR_BASIS_HEADERS)
    hr_mapping_weigh_rows(mapping);
  if (!source->settled && !is_idle(mapping->table) &&
      (!is_own(source) || source->previewer->options->mapping != NULL))
    hr_source_recall(source, TRUE);

  gboolean guessed = mapping->basis != HR_BASIS_REMEMBERED && mapping->basis != HR_BASIS_OWN;
  answer_table(source);
  if (mapping->kind != HR_KIND_SKIP)
    answer_columns(source);
  if (guessed && mapping->kind >= HR_KIND_ALLOCATION && mapping->grid == NULL)
    hr_source_find_roles(source);
}

gboolean hr_sources_share_file(const HrSource *a, const HrSource *b)
{
  g_autofree char *one = hr_table_file(a->mapping->table);
  g_autofree char *other = hr_table_file(b->mapping->table);

  return g_str_equal(one, other);
}

int hr_mapping_find_column(const HrMapping *mapping, int field)
{
  for (int column = 0; column < mapping->table->n_columns && field >= 0; column++)
    if (mapping->fields[column] == field)
      return column;
  return -1;
}

gboolean hr_mapping_has_text(const HrMapping *mapping, int column)
{
  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++)
    if (*hr_table_cell(mapping->table, row, column) != '\0')
      return TRUE;
  return FALSE;
}

char *hr_mapping_column_name(const HrMapping *mapping, int column)
{
  const char *header = hr_table_cell(mapping->table, mapping->header, column);

  if (*header == '\0')
    return hr_column_letters(column);
  return g_strdelimit(g_strdup(mapping->grid != NULL ? _(header) : header), "\n", ' ');
}

/* The name of a grid's sheet is none of its cells. */
static gboolean has_content(const HrMapping *mapping, int column)
{
  return hr_mapping_has_text(mapping, column) &&
         (mapping->grid == NULL || !g_str_equal(hr_table_cell(mapping->table, 0, column), "Sheet"));
}

GStrv hr_mapping_unused_columns(const HrMapping *mapping)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (int column = 0; column < mapping->table->n_columns; column++) {
    g_autofree char *name = hr_mapping_column_name(mapping, column);

    if (mapping->fields[column] < 0 && has_content(mapping, column))
      g_strv_builder_add(names, name);
  }
  return g_strv_builder_end(names);
}

char *hr_mapping_describe(const HrMapping *mapping)
{
  GString *text = g_string_new(NULL);

  for (int column = 0; column < mapping->table->n_columns; column++) {
    const char *header = hr_table_cell(mapping->table, mapping->header, column);
    g_autofree char *letters = hr_column_letters(column);

    if (mapping->fields[column] >= 0 &&
        (mapping->grid == NULL || hr_mapping_has_text(mapping, column)))
      g_string_append_printf(text, "%s%s = %s", text->len > 0 ? ", " : "",
                             *header != '\0' ? header : letters,
                             hr_table_kind(mapping->kind).fields[mapping->fields[column]].name);
  }
  return g_string_free(text, FALSE);
}

static void note_unused_columns(const HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  gboolean guessed = mapping->basis != HR_BASIS_ANSWERS && mapping->basis != HR_BASIS_REMEMBERED;
  g_autoptr(GPtrArray) unused = g_ptr_array_new_null_terminated(0, g_free, TRUE);

  for (int column = 0; column < mapping->table->n_columns; column++) {
    const char *header = hr_table_cell(mapping->table, mapping->header, column);
    int field = hr_kind_find_field(mapping->kind, header);
    int rival = hr_mapping_find_column(mapping, field);

    if (mapping->fields[column] >= 0)
      continue;
    /* Two columns of one name: either could be the right one. */
    if (guessed && rival >= 0 &&
        hr_name_equal(header, hr_table_cell(mapping->table, mapping->header, rival)))
      hr_table_note(mapping->table, source->previewer->preview->notes, HR_NOTE_ERROR,
                    _("The column %s appears twice."),
                    hr_table_kind(mapping->kind).fields[field].name);
    if (hr_source_column_answer(source, column) == NULL && mapping->basis != HR_BASIS_REMEMBERED &&
        ((mapping->grid == NULL && *header != '\0') || has_content(mapping, column)))
      g_ptr_array_add(unused, hr_mapping_column_name(mapping, column));
  }
  if (unused->len > 0) {
    g_autofree char *list = hr_names_enumerate((const char *const *)unused->pdata, 10);

    hr_table_note(mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
                  _("These columns are left out: %s"), list);
  }
}

/* Those that a question or another cell can supply are not needed. */
static gboolean is_needed(const HrMapping *mapping, int field, guint32 given)
{
  if (mapping->kind == HR_KIND_BOOKINGS)
    return field == HR_PLACING_DAY && !(given >> HR_PLACING_START & 1);
  if (mapping->kind == HR_KIND_TIMETABLE)
    return field == HR_PLACING_COURSE ? !(given >> HR_PLACING_CLASS & 1)
                                      : field == HR_PLACING_DAY && !(given >> HR_PLACING_START & 1);
  if ((mapping->kind == HR_SHEET_PREFERENCES && field == HR_PREFERENCES_LEVEL) ||
      (mapping->kind == HR_SHEET_WEEK && field == HR_WEEK_END))
    return FALSE;
  return (hr_table_kind(mapping->kind).fields[field].flags & HR_COLUMN_REQUIRED) != 0;
}

gboolean hr_source_check(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  HrTableKind kind = hr_table_kind(mapping->kind);
  guint32 given = hr_fields_given(mapping->table, mapping->fields);
  GPtrArray *notes = source->previewer->preview->notes;

  if (mapping->table->caveat != NULL)
    hr_table_note(mapping->table, notes, HR_NOTE_WARNING, "%s", mapping->table->caveat);
  if (mapping->table->overflows)
    hr_table_note(mapping->table, notes, HR_NOTE_ERROR, _("A file can have at most %d cells."),
                  HR_MAX_CELLS);
  note_unused_columns(source);
  hr_source_pass_over_remarks(source);
  for (int field = 0; field < kind.n_fields; field++) {
    if (is_needed(mapping, field, given) && !(given >> field & 1)) {
      hr_table_note(mapping->table, notes, HR_NOTE_ERROR, _("The column %s is missing."),
                    kind.fields[field].name);
      source->incomplete = TRUE;
    }
  }
  return !source->incomplete;
}
