/* The course of an import: map each table, merge them in turn, resolve, and place timetables. */
#include "formats/import/previewer.h"

#include "formats/import/shape/shape.h"
#include "formats/sheets/sheets.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"

#include <string.h>

#define MOST_RETRIES 6 /* leaving out a row can orphan those that name it */

/* Tables that define names come before those that use them. */
static const int order[] = {
    HR_SHEET_WEEK,       HR_SHEET_SLOTS,       HR_SHEET_HOLIDAYS,     HR_SHEET_ROOMS,
    HR_SHEET_SUITES,     HR_SHEET_TRAVEL,      HR_SHEET_DESIGNATIONS, HR_SHEET_TEACHERS,
    HR_SHEET_SECTIONS,   HR_SHEET_PATTERNS,    HR_SHEET_COURSES,      HR_KIND_ALLOCATION,
    HR_SHEET_PARTS,      HR_SHEET_ENROLMENTS,  HR_SHEET_TEACHING,     HR_SHEET_CLASSES,
    HR_SHEET_ALLOTMENTS, HR_SHEET_PREFERENCES, HR_SHEET_AVAILABILITY, HR_SHEET_PINS,
    HR_SHEET_BASELINE,   HR_SHEET_OBJECTIVES,  HR_SHEET_RULES,        HR_SHEET_SETTINGS,
    HR_KIND_TIMETABLE,   HR_KIND_BOOKINGS,
};
G_STATIC_ASSERT(G_N_ELEMENTS(order) == HR_N_KINDS);

static void mapping_free(gpointer block)
{
  HrMapping *mapping = block;

  hr_table_unref(mapping->table);
  g_clear_pointer(&mapping->grid, hr_table_unref);
  g_free(mapping->fields);
  g_free(mapping);
}

static void remembered_free(gpointer block)
{
  HrRemembered *remembered = block;

  g_free(remembered->name);
  g_free(remembered->text);
  g_free(remembered);
}

static void source_free(gpointer block)
{
  HrSource *source = block;

  g_hash_table_unref(source->answers);
  g_hash_table_unref(source->lone_names);
  g_clear_pointer(&source->days, g_hash_table_unref);
  g_clear_pointer(&source->day_words, g_hash_table_unref);
  g_free(source->signature);
  g_clear_pointer(&source->placings, g_ptr_array_unref);
  g_free(source);
}

void hr_preview_free(HrPreview *preview)
{
  hr_data_unref(preview->data);
  g_clear_pointer(&preview->term, hr_term_unref);
  g_ptr_array_unref(preview->timetables);
  g_ptr_array_unref(preview->names);
  g_ptr_array_unref(preview->mappings);
  g_ptr_array_unref(preview->questions);
  g_ptr_array_unref(preview->notes);
  g_ptr_array_unref(preview->remember);
  g_strfreev(preview->receipt);
  g_clear_error(&preview->error);
  g_free(preview);
}

/* Returns the one table to read, or -1 for all. */
static int ask_sheet(HrPreviewer *previewer, const GPtrArray *tables)
{
  g_autofree HrChoice *choices = g_new0(HrChoice, tables->len + 2);
  HrMapping mapping = {tables->len > 0 ? tables->pdata[0] : NULL};
  g_autoptr(GHashTable) answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  HrSource source = {previewer, &mapping, .answers = answers};
  gboolean any_foreign = FALSE;

  choices[0] = (HrChoice){"all", _("All sheets")};
  for (guint i = 0; i < tables->len; i++) {
    const HrTable *table = tables->pdata[i];

    choices[i + 1] = (HrChoice){table->name, table->name};
    any_foreign |= !table->delimited && table->n_rows > 0 && hr_sheet_find(table->name) < 0 &&
                   !hr_name_equal(table->name, HR_GUIDE_SHEET);
  }
  if (tables->len < 2 || !any_foreign)
    return -1;
  return hr_source_offer(&source, "sheet", _("Read only one sheet"), choices, 0) - 1;
}

static GPtrArray *map_tables(HrPreviewer *previewer, const GPtrArray *tables)
{
  GPtrArray *sources = g_ptr_array_new_with_free_func(source_free);
  int only = ask_sheet(previewer, tables);

  previewer->only_table |= only >= 0;
  for (guint i = MAX(only, 0); i < (only >= 0 ? only + 1U : tables->len); i++) {
    const HrTable *table = tables->pdata[i];
    HrMapping *mapping = g_new(HrMapping, 1);
    HrSource *source = g_new(HrSource, 1);

    *mapping = (HrMapping){hr_table_ref(table), .fields = g_new(int, table->n_columns + 1)};
    *source =
        (HrSource){previewer, mapping,
                   .answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                   .lone_names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    g_ptr_array_add(sources, source);
    hr_source_guess(source);
  }
  hr_sources_unfold(sources);
  for (guint i = 0; i < sources->len;) {
    HrSource *source = sources->pdata[i];

    if (source->absorbed) {
      mapping_free(source->mapping);
      g_ptr_array_remove_index(sources, i);
      continue;
    }
    if (i > 0)
      hr_source_continue(source, sources->pdata[i - 1]);
    hr_source_shape(source);
    hr_source_finish(source);
    g_ptr_array_add(previewer->preview->mappings, source->mapping);
    i++;
  }
  return sources;
}

/* Beside the sheet `teachers`, one called "teachers old" is a leftover. */
static gboolean is_leftover(const HrSource *source, const GPtrArray *sources)
{
  if (source->named || hr_source_answer(source, "table") != NULL)
    return FALSE;
  for (guint i = 0; i < sources->len; i++) {
    const HrSource *other = sources->pdata[i];

    if (other->named && other->mapping->kind == source->mapping->kind &&
        other->mapping->kind < HR_N_SHEETS &&
        other->mapping->table->n_rows > other->mapping->header + 1)
      return TRUE;
  }
  return FALSE;
}

/* What only its cells suggest is no more than a remark beside a sheet that says what it holds. */
static gboolean is_aside(const HrSource *source, const GPtrArray *sources)
{
  for (guint i = 0; i < sources->len && source->mapping->basis == HR_BASIS_CONTENTS; i++) {
    const HrSource *other = sources->pdata[i];

    if (other->mapping->kind >= HR_KIND_ALLOCATION && hr_sources_share_file(source, other) &&
        (other->mapping->basis != HR_BASIS_CONTENTS))
      return TRUE;
  }
  return FALSE;
}

/* Says what is left out, and whether anything is left. */
static gboolean sort_out(HrPreviewer *previewer, const GPtrArray *sources, gboolean only_timetables)
{
  gboolean any = FALSE;

  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];
    HrMapping *mapping = source->mapping;
    const HrTable *table = mapping->table;

    const char *failure = g_hash_table_lookup(previewer->dropped, table->origin);

    if (is_aside(source, sources))
      mapping->kind = HR_KIND_SKIP;
    if (failure != NULL) {
      hr_table_note(table, previewer->preview->notes, HR_NOTE_WARNING, "%s", failure);
      mapping->kind = HR_KIND_SKIP;
    } else if (mapping->kind != HR_KIND_SKIP && is_leftover(source, sources)) {
      hr_table_note(table, previewer->preview->notes, HR_NOTE_WARNING,
                    _("This table is left out, since another is named %s."),
                    hr_table_kind(mapping->kind).name);
      mapping->kind = HR_KIND_SKIP;
    } else if (mapping->kind == HR_KIND_SKIP && mapping->basis == HR_BASIS_CONTENTS) {
      gboolean expected = hr_sheet_find(table->name) >= 0;

      hr_table_note(table, previewer->preview->notes, expected ? HR_NOTE_ERROR : HR_NOTE_WARNING,
                    expected ? _("The row with the column names is missing.")
                             : _("It is not clear what this table holds, so it is left out."));
    } else if (table->n_rows == 0 && table->delimited && sources->len > 1) {
      hr_table_note(table, previewer->preview->notes, HR_NOTE_WARNING, _("The file is empty."));
    }
    if (only_timetables && mapping->kind != HR_KIND_TIMETABLE)
      mapping->kind = HR_KIND_SKIP;
    any |= mapping->kind != HR_KIND_SKIP;
  }
  return any;
}

static guint32 given_columns(const HrMapping *mapping, const HrData *incoming)
{
  guint32 given = hr_fields_given(mapping->table, mapping->fields);

  /* Cells that were taken out of others count as given. */
  for (int i = 0; i < hr_data_count(incoming, mapping->kind); i++)
    for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++)
      given |= *hr_data_row(incoming, mapping->kind, i)->cells[column] != '\0' ? 1U << column : 0;
  return given;
}

/* The sheets of one file are parts of one timetable, unless they are our own tables. */
static void read_timetables(const GPtrArray *sources, int kind, gboolean may_propose)
{
  HrSource *first = NULL;

  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];

    if (source->mapping->kind != kind || !hr_source_check(source))
      continue;
    source->adds_names =
        kind == HR_KIND_TIMETABLE && may_propose && hr_source_wants_classes(source);
    hr_source_read_placings(source);
    if (first != NULL && hr_sources_share_file(first, source) &&
        (kind == HR_KIND_BOOKINGS ||
         (source->adds_names && source->mapping->basis != HR_BASIS_OWN)))
      hr_source_join_placings(first, source);
    else
      first = source;
  }
  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];

    if (source->mapping->kind != kind || source->placings == NULL)
      continue;
    if (kind == HR_KIND_BOOKINGS)
      hr_source_book(source);
    else
      hr_source_settle_placings(source);
    if (source->adds_names)
      hr_source_propose(source);
  }
}

/* Rows with a key update table by table. Others replace, so their tables must arrive as one. */
static void read_kind(HrPreviewer *previewer, const GPtrArray *sources, int kind)
{
  gboolean as_one =
      kind < HR_N_SHEETS &&
      (hr_sheet_info(kind)->ordered || !(hr_sheet_info(kind)->columns[0].flags & HR_COLUMN_KEY));
  g_autoptr(HrData) incoming = hr_data_new();
  guint32 given[HR_N_SHEETS] = {0};

  for (guint i = 0; i < sources->len; i++) {
    HrSource *source = sources->pdata[i];

    if (source->mapping->kind != kind || !hr_source_check(source))
      continue;
    if (kind == HR_KIND_ALLOCATION) {
      hr_source_read_allocation(source);

    } else {
      hr_source_read_sheet(source, incoming);
      given[kind] = (as_one ? given[kind] : 0) | given_columns(source->mapping, incoming);
      if (!as_one) {
        hr_previewer_merge(previewer, incoming, given);
        hr_data_clear(incoming, kind);
      }
    }
  }
  if (as_one && hr_data_count(incoming, kind) > 0)
    hr_previewer_merge(previewer, incoming, given);
}

static const HrQuestion *open_question(const HrPreview *preview)
{
  for (guint i = 0; i < preview->questions->len; i++)
    if (((const HrQuestion *)preview->questions->pdata[i])->choice < 0)
      return preview->questions->pdata[i];
  return NULL;
}

static void resolve(HrPreview *preview, const HrTerm *fixed, const GPtrArray *sources)
{
  g_autoptr(GPtrArray) errors = hr_notes_new();
  g_autoptr(HrTerm) term = fixed != NULL
                               ? hr_term_ref(fixed)
                               : hr_term_from_data(preview->data, errors, &preview->error);

  hr_notes_copy(preview->notes, errors, HR_NOTE_ERROR);
  for (guint i = 0; term != NULL && i < sources->len; i++) {
    const HrSource *source = sources->pdata[i];

    if (source->placings == NULL)
      continue;
    g_ptr_array_add(preview->timetables,
                    hr_timetable_from_placings(term, source->placings, preview->notes));
    g_ptr_array_add(preview->names, g_strdup(source->mapping->table->origin));
  }
  if (term != NULL && hr_notes_check(preview->notes, &preview->error))
    preview->term = g_steal_pointer(&term);
}

static void conclude(HrPreviewer *previewer, const HrTerm *fixed, const GPtrArray *sources)
{
  HrPreview *preview = previewer->preview;
  const HrQuestion *open = open_question(preview);

  if (fixed == NULL)
    hr_data_add_default_rules(preview->data);
  if (!hr_notes_check(preview->notes, &preview->error))
    return;
  if (open != NULL)
    g_set_error_literal(&preview->error, HR_ERROR, HR_ERROR_AMBIGUOUS, open->text);
  else
    resolve(preview, fixed, sources);
  if (preview->term != NULL)
    hr_preview_write_receipt(preview, sources);
  for (guint i = 0; preview->term != NULL && i < sources->len; i++) {
    const HrSource *source = sources->pdata[i];

    /* All grids unfold to the same headers, so a guess about one is no guide to the next. */
    if (source->mapping->kind != HR_KIND_SKIP && source->mapping->kind != HR_KIND_BOOKINGS &&
        source->mapping->basis != HR_BASIS_OWN &&
        (source->mapping->grid == NULL || source->mapping->basis != HR_BASIS_HEADERS))
      g_ptr_array_add(preview->remember, hr_source_remember(source));
  }
}

static void note_unused_answers(const HrPreviewer *previewer, const char *const *answers)
{
  for (int i = 0; answers != NULL && answers[i] != NULL; i++) {
    g_autoptr(GHashTable) keys = hr_answers_parse((const char *[]){answers[i], NULL});
    g_autoptr(GList) list = g_hash_table_get_keys(keys);
    gboolean used = FALSE;

    for (const GList *key = list; key != NULL; key = key->next)
      used |= g_hash_table_contains(previewer->used, key->data);
    if (!used)
      hr_notes_add(previewer->preview->notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
                   _("The answer “%s” fits no question."), answers[i]);
  }
}

static HrPreview *preview_new(const HrData *base)
{
  HrPreview *preview = g_new(HrPreview, 1);

  *preview = (HrPreview){
      .data = base != NULL ? hr_data_copy(base) : hr_data_new(),
      .timetables = g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref),
      .names = g_ptr_array_new_with_free_func(g_free),
      .mappings = g_ptr_array_new_with_free_func(mapping_free),
      .questions = g_ptr_array_new_with_free_func(hr_question_free),
      .notes = hr_notes_new(),
      .remember = g_ptr_array_new_with_free_func(remembered_free),
  };
  return preview;
}

/* One attempt. Returns whether another, with more rows left out, is called for. */
static gboolean attempt(HrPreviewer *previewer, const HrTerm *fixed, const GPtrArray *tables,
                        GPtrArray *skipped)
{
  g_autoptr(GPtrArray) sources = map_tables(previewer, tables);

  if (!sort_out(previewer, sources, fixed != NULL))
    hr_notes_add(
        previewer->preview->notes, HR_NOTE_ERROR, HR_N_SHEETS, NULL, -1, _("%s: %s"),
        tables->len > 0 ? ((HrTable *)tables->pdata[0])->origin : "",
        fixed != NULL
            ? _("There is no timetable in it, with the columns Course, Students, Day, Start and Room.")
            : _("There is no table to import."));
  for (int i = 0; i < HR_N_KINDS; i++) {
    if (order[i] >= HR_KIND_TIMETABLE)
      read_timetables(sources, order[i], fixed == NULL);
    else
      read_kind(previewer, sources, order[i]);
    if (order[i] == HR_SHEET_TEACHERS)
      previewer->lists_teachers = hr_data_count(previewer->data, HR_SHEET_TEACHERS) == 0;
  }
  hr_previewer_forget_rolls(previewer);
  conclude(previewer, fixed, sources);
  return sources->len > 0 && hr_sources_leave_out_problems(sources, skipped);
}

HrPreview *hr_preview_make(const HrData *base, const HrTerm *fixed, const GPtrArray *tables,
                           const HrAssistantOptions *options)
{
  const HrAssistantOptions *own = options != NULL ? options : &(HrAssistantOptions){0};
  g_autoptr(GHashTable) answers = hr_answers_parse(own->answers);
  g_autoptr(GHashTable) used = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) left_out =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_hash_table_unref);
  g_autoptr(GHashTable) dropped = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GPtrArray) skipped = hr_notes_new();

  for (guint i = 0; i < tables->len; i++)
    g_hash_table_insert(left_out, ((HrTable *)tables->pdata[i])->origin,
                        g_hash_table_new(NULL, NULL));
  for (int tries = 0;; tries++) {
    g_autoptr(HrPreview) preview = preview_new(base);
    g_autoptr(GHashTable) asked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    HrPreviewer previewer = {preview, own,      preview->data, answers,         used,
                             asked,   left_out, dropped,       tables->len == 1};

    if (attempt(&previewer, fixed, tables, skipped) && tries < MOST_RETRIES)
      continue;
    if (skipped->len > 0 && preview->term != NULL)
      hr_preview_doubt_skipped(preview, (int)skipped->len);
    hr_notes_copy(preview->notes, skipped, HR_NOTE_WARNING);
    if (own->reports_unused && preview->term != NULL)
      note_unused_answers(&previewer, own->answers);
    return g_steal_pointer(&preview);
  }
}

HrPreview *hr_preview_new(const HrData *base, const GPtrArray *tables,
                          const HrAssistantOptions *options)
{
  return hr_preview_make(base, NULL, tables, options);
}

gboolean hr_preview_is_plain(const HrPreview *preview)
{
  for (guint i = 0; i < preview->mappings->len; i++) {
    const HrMapping *mapping = preview->mappings->pdata[i];

    if (mapping->basis != HR_BASIS_OWN || mapping->table->caveat != NULL)
      return FALSE;
  }
  for (guint i = 0; i < preview->questions->len; i++)
    if (!((const HrQuestion *)preview->questions->pdata[i])->optional)
      return FALSE;
  return preview->term != NULL;
}
