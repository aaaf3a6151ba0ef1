#include "jobs/import.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "store/backups.h"

#include "cli/import-forms.h"
#include "formats/fet/fet.h"
#include "formats/forms/forms.h"
#include <glib/gstdio.h>
#include <string.h>

static char *formulation;
static gboolean skip_unsupported;
static char *encoding;
static char *delimiter;
static char *mapping;
static GStrv answers;

static const GOptionEntry options[] = {
    {"formulation", 0, 0, G_OPTION_ARG_STRING, &formulation,
     N_("The rules for a .ctt or .ectt file (default: UD2)"), "UD1..UD5"},
    {"skip-unsupported", 0, 0, G_OPTION_ARG_NONE, &skip_unsupported,
     N_("Go on without what Horarium cannot express")},
    {"answer", 0, 0, G_OPTION_ARG_STRING_ARRAY, &answers,
     N_("Say what a table or a column means, or answer a question; may be repeated"), "KEY=VALUE"},
    {"mapping", 0, 0, G_OPTION_ARG_STRING, &mapping, N_("Read the tables with this saved mapping"),
     "NAME"},
    {"encoding", 0, 0, G_OPTION_ARG_STRING, &encoding,
     N_("The encoding of text files (default: detected)"), "NAME"},
    {"delimiter", 0, 0, G_OPTION_ARG_STRING, &delimiter,
     N_("What separates the cells of text files (default: detected)"), ",|;|tab"},
    G_OPTION_ENTRY_NULL,
};

/* Finds the term and its data if they exist. The database is made only once the sources have been
 * read, so that a refused import leaves nothing behind. */
static gboolean load_base(HrCall *call, HrData **base, GError **error)
{
  g_autoptr(GError) failure = NULL;
  GStatBuf status;

  if (g_stat(call->database, &status) != 0 || status.st_size == 0)
    return TRUE;
  if ((call->store = hr_store_open(call->database, TRUE, error)) == NULL)
    return FALSE;
  call->term = hr_store_find_term(call->store, call->institution_name, call->term_name, &failure);
  if (call->term != NULL)
    *base = hr_store_load(call->store, call->term->id, &failure);
  if (failure == NULL || (call->term == NULL && failure->code == HR_ERROR_NOT_FOUND))
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&failure));
  return FALSE;
}

static gboolean read_delimiter(HrTableOptions *text, GError **error)
{
  if (delimiter == NULL)
    return TRUE;
  if (strcmp(delimiter, "tab") == 0 || strcmp(delimiter, "\\t") == 0)
    text->delimiter = '\t';
  else if (strlen(delimiter) == 1)
    text->delimiter = *delimiter;
  else
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("--delimiter needs one character, or the word tab, not “%s”."), delimiter);
  return text->delimiter != '\0';
}

static HrImport *read_sources(HrCall *call, const HrData *base, GPtrArray *notes, GError **error)
{
  g_auto(GStrv) mappings = hr_import_load_mappings(call->store, mapping, error);
  HrImportOptions wanted = {formulation,
                            skip_unsupported,
                            {.text.encoding = encoding, .answers = (const char *const *)answers}};

  if (mappings == NULL || !read_delimiter(&wanted.tables.text, error))
    return NULL;
  if (mapping != NULL)
    wanted.tables.mapping = mappings[0];
  else
    wanted.tables.remembered = (const char *const *)mappings;
  return hr_import_read(base, call->arguments, &wanted, notes, error);
}

static gboolean apply(HrCall *call, const HrImport *import, gint64 *point, GError **error)
{
  g_autofree char *institution =
      hr_open_for_new_term(call, hr_fet_institution(import->term->data), error);

  if (institution == NULL || !hr_store_begin(call->store, _("Import"), error))
    return FALSE;
  if (call->term == NULL) {
    const char *name = call->term_name != NULL ? call->term_name : _("Term 1");
    gint64 term = hr_store_add_term(call->store, institution, name, NULL, error);

    call->term = term != 0 ? hr_store_term(call->store, term, error) : NULL;
  }

  gboolean ok =
      call->term != NULL && hr_import_apply(import, call->store, call->term->id, point, error);
  return hr_store_end(call->store, ok, error);
}

static void add_advice(GError *error, const char *advice)
{
  g_autofree char *message = error->message;
  error->message = g_strconcat(message, "\n", advice, NULL);
}

/* An import is the one command that overwrites much at once. */
static void back_up(HrCall *call, GPtrArray *notes)
{
  g_autoptr(GError) error = NULL;

  if (call->term != NULL && !hr_store_backup_if_due(call->store, &error))
    hr_notes_add(notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1, "%s", error->message);
}

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(HrData) base = NULL;
  gint64 point = 0;

  if (!load_base(call, &base, error))
    return HR_EXIT_REFUSED;
  if (hr_forms_are_among(call->arguments))
    return hr_import_forms(call, base, error);

  g_autoptr(HrImport) import = read_sources(call, base, notes, error);
  if (import == NULL) {
    if (!skip_unsupported && hr_notes_count(notes, HR_NOTE_UNSUPPORTED) > 0) {
      hr_report_notes(call, notes, HR_NOTE_UNSUPPORTED);
      add_advice(*error, _("To import the rest, add --skip-unsupported."));
    }
    return HR_EXIT_REFUSED;
  }
  back_up(call, notes);
  if (!apply(call, import, &point, error))
    return HR_EXIT_REFUSED;

  int n_classes = hr_term_count_meetings(import->term);
  hr_report_term(call, call->term);
  json_object_set_int_member(call->json, "classes", n_classes);
  hr_say(call, hr_plural("The term has %d class.", "The term has %d classes.", n_classes),
         n_classes);
  if (point != 0) {
    json_object_set_int_member(call->json, "point", point);
    hr_say(call, _("The timetable is kept as number %lld."), (long long)point);
  }
  hr_report_notes(call, notes, HR_NOTE_WARNING);
  if (import->receipt != NULL && import->receipt[0] != NULL) {
    JsonArray *lines = hr_json_array(call->json, "receipt");

    hr_say(call, "%s", _("What was understood:"));
    for (int i = 0; import->receipt[i] != NULL; i++)
      hr_report_sentence(call, lines, import->receipt[i]);
  }
  hr_report_notes(call, notes, HR_NOTE_UNSUPPORTED);
  return HR_EXIT_DONE;
}

static char *describe(void)
{
  return hr_describe_formats(HR_FOR_IMPORT);
}

const HrCommand hr_command_import = {
    .name = "import",
    .usage = "DB SOURCE…",
    .summary = N_("Import spreadsheets, timetables, or the files of other programs"),
    .needs = HR_NEEDS_PATH,
    .least_arguments = 1,
    .most_arguments = G_MAXINT,
    .run = run,
    .options = options,
    .describe = describe,
};
