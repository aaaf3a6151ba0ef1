/* How a table is read: the guess, overruled by what is remembered, overruled by answers. */
#include "formats/import/previewer.h"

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

static void answer_table(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  const char *name = hr_source_answer(source, "table");
  const char *line = hr_source_answer(source, "header");
  int kind = name != NULL ? hr_kind_find(name) : mapping->kind;
  int header = line != NULL ? answered_header(source, line) : HR_ANY_HEADER;

  if (name != NULL && kind == HR_KIND_SKIP) {
    const char *names[HR_N_KINDS + 2] = {HR_ANSWER_SKIP};

    for (int i = 0; i < HR_N_KINDS; i++)
      names[i + 1] = hr_table_kind(i).name;
    if (!hr_name_equal(name, HR_ANSWER_SKIP))
      refuse(source, name, names);
    mapping->kind = HR_KIND_SKIP;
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
static const char *column_answer(const HrSource *source, int column)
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
  const char *names[HR_MAX_SHEET_COLUMNS + 2] = {HR_ANSWER_SKIP};
  guint32 claimed = 0;

  for (int field = 0; field < kind.n_fields; field++)
    names[field + 1] = kind.fields[field].name;
  for (int column = 0; column < mapping->table->n_columns; column++) {
    const char *value = column_answer(source, column);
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

void hr_source_map(HrSource *source, const HrAssistantOptions *options)
{
  HrMapping *mapping = source->mapping;
  const HrTable *table = mapping->table;
  gboolean idle = table->hidden || table->n_rows == 0 ||
                  (!table->delimited && hr_name_equal(table->name, HR_GUIDE_SHEET));

  hr_mapping_guess(mapping, HR_KIND_SKIP, HR_ANY_HEADER);
  source->named = mapping->kind != HR_KIND_SKIP && hr_kind_find(table->name) == mapping->kind;

  gboolean own = source->named && mapping->basis == HR_BASIS_OWN;
  source->general = source->previewer->only_table || (!own && !idle && table->n_rows > 1);
  if (options->mapping != NULL && source->general &&
      !hr_source_recall(source, options->mapping, TRUE) && source->previewer->only_table)
    hr_table_note(table, source->previewer->preview->notes, HR_NOTE_ERROR,
                  _("The mapping is damaged, or was made for a table with other columns."));
  for (int i = 0; !own && options->remembered != NULL && options->remembered[i] != NULL; i++)
    if (mapping->basis == HR_BASIS_REMEMBERED ||
        hr_source_recall(source, options->remembered[i], FALSE))
      break;
  if (idle) {
    mapping->kind = HR_KIND_SKIP;
    mapping->basis = HR_BASIS_OWN;
  }
  answer_table(source);
  if (mapping->kind != HR_KIND_SKIP)
    answer_columns(source);
}

char *hr_mapping_describe(const HrMapping *mapping)
{
  GString *text = g_string_new(NULL);

  for (int column = 0; column < mapping->table->n_columns; column++) {
    const char *header = hr_table_cell(mapping->table, mapping->header, column);
    g_autofree char *letters = hr_column_letters(column);

    if (mapping->fields[column] >= 0)
      g_string_append_printf(text, "%s%s = %s", text->len > 0 ? ", " : "",
                             *header != '\0' ? header : letters,
                             hr_table_kind(mapping->kind).fields[mapping->fields[column]].name);
  }
  return g_string_free(text, FALSE);
}

static void note_unused_columns(const HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  HrTableKind kind = hr_table_kind(mapping->kind);
  g_autoptr(GPtrArray) unused = g_ptr_array_new_null_terminated(0, NULL, TRUE);

  for (int column = 0; column < mapping->table->n_columns; column++) {
    const char *header = hr_table_cell(mapping->table, mapping->header, column);

    if (mapping->fields[column] >= 0 || *header == '\0')
      continue;
    /* Two columns of one name: either could be the right one. */
    if (mapping->basis != HR_BASIS_ANSWERS && mapping->basis != HR_BASIS_REMEMBERED &&
        hr_kind_find_field(mapping->kind, header) >= 0)
      hr_table_note(mapping->table, source->previewer->preview->notes, HR_NOTE_ERROR,
                    _("The column %s appears twice."),
                    kind.fields[hr_kind_find_field(mapping->kind, header)].name);
    g_ptr_array_add(unused, (gpointer)header);
  }
  if (unused->len > 0 && (mapping->basis == HR_BASIS_OWN || mapping->basis == HR_BASIS_HEADERS)) {
    g_autofree char *list = hr_names_enumerate((const char *const *)unused->pdata, 10);

    hr_table_note(mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
                  _("These columns are left out: %s"), list);
  }
}

/* Those that a question or another cell can supply are not needed. */
static gboolean is_needed(const HrMapping *mapping, int field, guint32 given)
{
  if (mapping->kind == HR_KIND_TIMETABLE)
    return field == HR_PLACING_COURSE ? !(given >> HR_PLACING_CLASS & 1)
                                      : field == HR_PLACING_DAY && !(given >> HR_PLACING_START & 1);
  if ((mapping->kind == HR_SHEET_PREFERENCES && field == HR_PREFERENCES_LEVEL) ||
      (mapping->kind == HR_SHEET_WEEK && field == HR_WEEK_END))
    return FALSE;
  return (hr_table_kind(mapping->kind).fields[field].flags & HR_COLUMN_REQUIRED) != 0;
}

gboolean hr_source_check(const HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  HrTableKind kind = hr_table_kind(mapping->kind);
  guint32 given = hr_fields_given(mapping->table, mapping->fields);
  GPtrArray *notes = source->previewer->preview->notes;
  gboolean complete = TRUE;

  if (mapping->table->caveat != NULL)
    hr_table_note(mapping->table, notes, HR_NOTE_WARNING, "%s", mapping->table->caveat);
  note_unused_columns(source);
  for (int field = 0; field < kind.n_fields; field++) {
    if (is_needed(mapping, field, given) && !(given >> field & 1)) {
      hr_table_note(mapping->table, notes, HR_NOTE_ERROR, _("The column %s is missing."),
                    kind.fields[field].name);
      complete = FALSE;
    }
  }
  return complete;
}
