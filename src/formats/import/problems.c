/* What becomes of the rows and the sheets that have errors. In someone's own table a few odd rows
 * are usual, and so is a sheet of notes. In ours, or where they are many, something is wrong. */
#include "formats/import/previewer.h"

#define ROWS_FOR_A_PROBLEM 10

static char *row_key(const char *origin, int line)
{
  return g_strdup_printf("%d %s", line, origin);
}

static GHashTable *lines_of(const HrPreviewer *previewer, const HrNote *note)
{
  return note->level == HR_NOTE_ERROR && note->row != NULL && note->row->origin != NULL
             ? g_hash_table_lookup(previewer->left_out, note->row->origin)
             : NULL;
}

/* The first HrNote by the row_key() of each row that has had an error. */
static GHashTable *index_errors(const HrPreviewer *previewer, const GPtrArray *skipped)
{
  GHashTable *errors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const GPtrArray *notes = previewer->preview->notes;

  for (guint i = notes->len + skipped->len; i-- > 0;) {
    HrNote *note = i < notes->len ? notes->pdata[i] : skipped->pdata[i - notes->len];

    if (i >= notes->len || lines_of(previewer, note) != NULL)
      g_hash_table_insert(errors, row_key(note->row->origin, note->row->line), note);
  }
  return errors;
}

typedef struct {
  HrSource *source;
  int n_bad;
  const HrNote *first;
  gboolean fails;
} Verdict;

static Verdict judge(HrSource *source, GHashTable *errors)
{
  const HrMapping *mapping = source->mapping;
  const HrTable *table = mapping->table;
  Verdict verdict = {source};

  for (int row = table->n_rows - 1; row > mapping->header && g_hash_table_size(errors) > 0; row--) {
    g_autofree char *key = row_key(hr_table_origin(table, row), hr_table_line(table, row));
    const HrNote *note = g_hash_table_lookup(errors, key);

    verdict.n_bad += note != NULL;
    verdict.first = note != NULL ? note : verdict.first;
  }
  verdict.fails = source->incomplete ||
                  ROWS_FOR_A_PROBLEM * verdict.n_bad > table->n_rows - mapping->header - 1;
  return verdict;
}

static gboolean is_only_guessed(const HrSource *source)
{
  return source->mapping->kind != HR_KIND_SKIP && source->mapping->basis == HR_BASIS_HEADERS &&
         !source->named;
}

static gboolean drop(const HrSource *source, char *reason)
{
  return g_hash_table_insert(source->previewer->dropped, g_strdup(source->mapping->table->origin),
                             reason);
}

/* A timetable has all that a term needs, so a list of courses that it does not fit gives way. */
static gboolean drop_rivals(const Verdict *verdicts, guint n)
{
  gboolean any = FALSE;

  for (const Verdict *timetable = verdicts; timetable < verdicts + n; timetable++) {
    const HrSource *source = timetable->source;

    if (source->placings == NULL || source->adds_names || source->mapping->basis == HR_BASIS_OWN ||
        (timetable->n_bad == 0 && source->previewer->n_strangers == 0))
      continue;
    for (const Verdict *other = verdicts; other < verdicts + n; other++) {
      int kind = other->source->mapping->kind;

      if (is_only_guessed(other->source) && hr_sources_share_file(source, other->source) &&
          (kind == HR_KIND_ALLOCATION || kind == HR_SHEET_COURSES))
        any |= drop(other->source,
                    g_strdup(_("This sheet does not fit the timetable beside it, so its courses "
                               "are left out.")));
    }
  }
  return any;
}

/* Whether most of the file goes in without it. */
static gboolean has_sound_neighbours(const Verdict *verdicts, guint n, const HrSource *source)
{
  int n_rows = 0;

  for (const Verdict *other = verdicts; other < verdicts + n; other++)
    if (!other->fails && other->source->mapping->kind >= HR_KIND_ALLOCATION &&
        hr_sources_share_file(source, other->source))
      n_rows += other->source->mapping->table->n_rows;
  return n_rows > 0 && n_rows >= source->mapping->table->n_rows;
}

static gboolean drop_failures(const Verdict *verdicts, guint n)
{
  gboolean any = FALSE;

  for (const Verdict *verdict = verdicts; verdict < verdicts + n; verdict++) {
    if (!verdict->fails ||
        !(is_only_guessed(verdict->source) ||
          (verdict->source->named && verdict->source->incomplete)) ||
        !has_sound_neighbours(verdicts, n, verdict->source))
      continue;

    g_autofree char *cause =
        verdict->first != NULL ? hr_note_message(verdict->first) : g_strdup("");
    /* Translators: a sentence about its first problem. */
    char *reason =
        g_strdup_printf(_("This sheet cannot be read, so all of it is left out. %s"), cause);
    any |= drop(verdict->source, g_strchomp(reason));
  }
  return any;
}

static gboolean skip_rows(HrPreviewer *previewer, GPtrArray *skipped)
{
  const GPtrArray *notes = previewer->preview->notes;
  guint before = skipped->len;

  for (guint i = 0; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];
    GHashTable *lines = lines_of(previewer, note);

    if (lines != NULL && g_hash_table_add(lines, GINT_TO_POINTER(note->row->line)))
      hr_notes_add(skipped, HR_NOTE_WARNING, note->sheet, note->row, note->column,
                   /* Translators: a sentence about what is wrong in a row. */
                   _("%s The row is skipped."), note->text);
  }
  return skipped->len > before;
}

gboolean hr_sources_leave_out_problems(const GPtrArray *sources, GPtrArray *skipped)
{
  const HrChoice choices[] = {{"stop", _("Import nothing until they are mended")},
                              {HR_ANSWER_SKIP, _("Skip these rows")},
                              {NULL}};
  HrSource *first = sources->pdata[0];
  g_autoptr(GHashTable) errors = index_errors(first->previewer, skipped);
  g_autofree Verdict *verdicts = g_new(Verdict, sources->len);
  HrSource everyone = {first->previewer, first->mapping, .general = TRUE};
  gboolean answered = hr_source_answer(&everyone, "problems") != NULL;

  for (guint i = 0; i < sources->len; i++)
    verdicts[i] = judge(sources->pdata[i], errors);
  if (drop_rivals(verdicts, sources->len) || (!answered && drop_failures(verdicts, sources->len)))
    return TRUE;
  return g_hash_table_size(errors) > 0 &&
         hr_source_ask(first, "problems", _("Some rows have problems."), choices, 0) == 1 &&
         skip_rows(first->previewer, skipped);
}
