/* The assistant for the command line, where questions become messages about --answer. */
#include "formats/import/previewer.h"

static char *list_options(const HrQuestion *question, int except)
{
  GString *options = g_string_new(NULL);

  for (int i = 0; question->values[i] != NULL; i++) {
    g_autofree char *answer = g_strconcat(question->key, "=", question->values[i], NULL);
    g_autofree char *quoted = g_shell_quote(answer);

    if (i != except)
      g_string_append_printf(options, "%s--answer %s", options->len > 0 ? ", " : "", quoted);
  }
  return g_string_free(options, FALSE);
}

static void report_choices(const HrPreview *preview, GPtrArray *notes)
{
  for (guint i = 0; i < preview->mappings->len; i++) {
    const HrMapping *mapping = preview->mappings->pdata[i];

    if (mapping->kind == HR_KIND_SKIP || (mapping->basis != HR_BASIS_HEADERS && !mapping->inferred))
      continue;

    g_autofree char *columns = hr_mapping_describe(mapping);
    /* Translators: a kind of table, and a list of its columns with their meanings. */
    hr_table_note(mapping->table, notes, HR_NOTE_WARNING, _("Read as “%s”, with %s."),
                  hr_table_kind(mapping->kind).name, columns);
  }
  for (guint i = 0; i < preview->questions->len; i++) {
    const HrQuestion *question = preview->questions->pdata[i];
    g_autofree char *others = list_options(question, question->choice);

    if (!question->answered && !question->optional && question->choice >= 0 &&
        preview->term != NULL)
      /* Translators: a question, the answer that was assumed, and command-line options. */
      hr_notes_add(notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
                   _("%s Assumed: “%s”. Otherwise add %s."), question->text,
                   question->labels[question->choice], others);
  }
}

static gboolean check_guesses(const HrPreview *preview, GError **error)
{
  const HrMapping *unknown = NULL;
  gboolean any = FALSE;

  for (guint i = 0; i < preview->mappings->len; i++) {
    const HrMapping *mapping = preview->mappings->pdata[i];

    any |= mapping->kind != HR_KIND_SKIP;
    if (mapping->basis != HR_BASIS_CONTENTS)
      continue;
    if (mapping->kind == HR_KIND_SKIP) {
      unknown =
          unknown == NULL || mapping->table->n_rows > unknown->table->n_rows ? mapping : unknown;
      continue;
    }

    g_autofree char *columns = hr_mapping_describe(mapping);
    g_set_error(error, HR_ERROR, HR_ERROR_AMBIGUOUS,
                /* Translators: a file, a kind of table, its columns, and the kind again. */
                _("%s has no known column names, but looks like “%s” with %s. Confirm that with "
                  "--answer table=%s, and correct it with --answer column:LETTER=FIELD."),
                mapping->table->origin, _(hr_table_kind(mapping->kind).title), columns,
                hr_table_kind(mapping->kind).name);
    return FALSE;
  }
  if (any || unknown == NULL)
    return TRUE;
  g_set_error(
      error, HR_ERROR, HR_ERROR_AMBIGUOUS,
      _("%s has no known column names. Say what it holds with --answer table=KIND, such as "
        "rooms, teachers, allocation or timetable, and what its columns mean with --answer "
        "column:NAME=FIELD. If it is a grid with times down its side, add --answer grid=yes."),
      unknown->table->origin);
  return FALSE;
}

static gboolean has_foreign_table(const HrPreview *preview)
{
  for (guint i = 0; i < preview->mappings->len; i++)
    if (((const HrMapping *)preview->mappings->pdata[i])->basis != HR_BASIS_OWN)
      return TRUE;
  return FALSE;
}

static gboolean check(const HrPreview *preview, GError **error)
{
  gboolean may_skip = FALSE;

  if (preview->error == NULL)
    return TRUE;
  for (guint i = 0; i < preview->questions->len; i++) {
    const HrQuestion *question = preview->questions->pdata[i];
    g_autofree char *options = list_options(question, -1);

    may_skip |= g_str_equal(question->key, "problems") && question->choice == 0;
    if (question->choice < 0 && preview->error->code == HR_ERROR_AMBIGUOUS) {
      /* Translators: a question, and the command-line options that answer it. */
      g_set_error(error, HR_ERROR, HR_ERROR_AMBIGUOUS, _("%s Add one of these: %s"), question->text,
                  options);
      return FALSE;
    }
  }
  if (may_skip && has_foreign_table(preview))
    g_set_error(
        error, HR_ERROR, preview->error->code, "%s\n%s", preview->error->message,
        _("To import the other rows, add --answer problems=skip. If a column is misread, correct it with --answer column:NAME=FIELD."));
  else
    g_propagate_error(error, g_error_copy(preview->error));
  return FALSE;
}

static HrPreview *read_paths(const HrData *base, const HrTerm *fixed, const char *const *paths,
                             const HrAssistantOptions *options, GError **error)
{
  HrAssistantOptions own = options != NULL ? *options : (HrAssistantOptions){0};
  g_autoptr(GPtrArray) tables = hr_tables_new();

  for (int i = 0; paths[i] != NULL; i++)
    if (!hr_tables_read(tables, paths[i], &own.text, error))
      return NULL;
  own.reports_unused = TRUE;
  return hr_preview_make(base, fixed, tables, &own);
}

/* What stops an import may lie in a sheet that the user does not want. */
static void mention_sheets(const HrPreview *preview, GError **error)
{
  for (guint i = 0; i < preview->questions->len && error != NULL && *error != NULL; i++) {
    const HrQuestion *question = preview->questions->pdata[i];

    if (!g_str_equal(question->key, "sheet") || question->answered)
      continue;

    g_autofree char *message = (*error)->message;
    (*error)->message =
        g_strjoin("\n", message, _("To read only one sheet, add --answer sheet=NAME."), NULL);
  }
}

HrPreview *hr_assistant_import(const HrData *base, const char *const *paths,
                               const HrAssistantOptions *options, GPtrArray *notes, GError **error)
{
  g_autoptr(HrPreview) preview = read_paths(base, NULL, paths, options, error);

  if (preview == NULL)
    return NULL;
  if (check_guesses(preview, error)) {
    hr_notes_copy(notes, preview->notes, HR_NOTE_ERROR);
    hr_notes_copy(notes, preview->notes, HR_NOTE_WARNING);
    report_choices(preview, notes);
    if (check(preview, error))
      return g_steal_pointer(&preview);
  }
  mention_sheets(preview, error);
  return NULL;
}

HrTimetable *hr_assistant_read_timetable(const HrTerm *term, const char *path,
                                         const HrAssistantOptions *options, GError **error)
{
  g_autoptr(HrPreview) preview =
      read_paths(term->data, term, (const char *[]){path, NULL}, options, error);

  if (preview == NULL || !check(preview, error))
    return NULL;
  return hr_timetable_ref(preview->timetables->pdata[0]);
}
