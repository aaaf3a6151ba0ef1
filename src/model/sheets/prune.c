/* Deleting, for model/sheets/edit.h: what mentions a name that has gone loses it, or goes too. */
#include "model/sheets/edit.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/rule.h"
#include "model/sheets/mention.h"
#include "model/sheets/phrase.h"

#define MOST_NAMED 5

/* In an order in which losing one can only cost later ones. */
static const HrNames sorts[] = {HR_NAMES_DAY,      HR_NAMES_ROOM,      HR_NAMES_TEACHER,
                                HR_NAMES_STUDENTS, HR_NAMES_COURSE,    HR_NAMES_PART,
                                HR_NAMES_CLASS,    HR_NAMES_OBJECTIVE, HR_NAMES_CURRICULUM};

/* Takes row. */
static HrRow *with(HrRow *row, int column, const char *text)
{
  g_autoptr(HrRow) old = row;
  return hr_row_with(old, column, text);
}

/* A pin without its time or its room may still have the other. */
static HrRow *without_place(const HrRow *pin, int column)
{
  if (*pin->cells[column == HR_PINS_ROOM ? HR_PINS_DAY : HR_PINS_ROOM] == '\0')
    return NULL;
  if (column == HR_PINS_ROOM)
    return hr_row_with(pin, column, "");
  return with(hr_row_with(pin, HR_PINS_DAY, ""), HR_PINS_START, "");
}

/* What is left of a row whose cell has lost its last name, or NULL. An empty cell often means
 * everyone, so few rows can keep one. */
static HrRow *without_cell(const HrRow *row, int column)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];

  if (row->sheet == HR_SHEET_PINS && column >= HR_PINS_DAY)
    return without_place(row, column);
  if (row->sheet == HR_SHEET_RULES && column == HR_RULES_OBJECTIVE)
    return hr_row_value(row, HR_RULES_STRENGTH, -1) == HR_STRENGTH_COUNT
               ? with(hr_row_with(row, column, ""), HR_RULES_STRENGTH, "off")
               : hr_row_with(row, column, "");
  if (row->sheet != HR_SHEET_RULES && (info->flags & HR_COLUMN_LIST) &&
      info->names != HR_NAMES_STUDENTS)
    return hr_row_with(row, column, "");
  return NULL;
}

/* Bit 0 if a For names people, and bit 1 if it names courses or classes. */
static int scope_sides(const char *cell, const HrData *data)
{
  g_autoptr(GHashTable) courses = hr_mention_defined(data, HR_NAMES_COURSE, NULL);
  g_autoptr(GHashTable) classes = hr_mention_defined(data, HR_NAMES_CLASS, NULL);
  g_auto(GStrv) items = hr_list_split(cell);
  int sides = 0;

  for (int i = 0; items[i] != NULL; i++) {
    const char *name = NULL;
    HrNames sort = hr_scope_parse(items[i], &name);
    g_autofree char *key = hr_name_key(items[i]);

    sides |= 1 << (sort == HR_NAMES_COURSE || sort == HR_NAMES_CLASS ||
                   hr_scope_every(items[i]) == HR_EVERY_CLASS ||
                   g_hash_table_contains(courses, key) || g_hash_table_contains(classes, key));
  }
  return sides;
}

static HrRow *prune_row(const HrRow *row, HrNames sort, GHashTable *gone, const HrData *before)
{
  HrRow *pruned = hr_row_ref(row);

  for (int column = 0; pruned != NULL && column < hr_sheet_info(row->sheet)->n_columns; column++) {
    g_autofree char *cell = hr_mention_rewrite(pruned, column, sort, gone);

    if (cell == NULL)
      continue;

    g_autoptr(HrRow) old = pruned;
    pruned = *cell != '\0' ? hr_row_with(old, column, cell) : without_cell(old, column);
    /* Courses narrow a rule about people; with either side gone it would cover more than it did. */
    if (pruned != NULL && row->sheet == HR_SHEET_RULES && column == HR_RULES_FOR &&
        scope_sides(cell, before) != scope_sides(old->cells[column], before))
      pruned = with(pruned, HR_RULES_STRENGTH, "off");
  }
  return pruned;
}

/* Takes row, which may be NULL. */
static void settle(HrData *data, HrSheet sheet, int index, HrRow *row)
{
  if (row != NULL)
    hr_data_replace(data, index, row);
  else
    hr_data_remove(data, sheet, index);
}

static void prune_sort(HrData *data, const HrData *before, HrNames sort)
{
  g_autoptr(GHashTable) had = hr_mention_defined(before, sort, NULL);
  g_autoptr(GHashTable) has = hr_mention_defined(data, sort, NULL);
  g_autoptr(GHashTable) gone = hr_mention_changes_new();
  GHashTableIter iter;
  gpointer key = NULL;

  g_hash_table_iter_init(&iter, had);
  while (g_hash_table_iter_next(&iter, &key, NULL))
    if (!g_hash_table_contains(has, key))
      g_hash_table_insert(gone, g_strdup(key), (gpointer) "");
  /* The baseline is a record of the past, and may name what is no more. */
  for (HrSheet sheet = 0; g_hash_table_size(gone) > 0 && sheet < HR_N_SHEETS; sheet++)
    for (int i = hr_data_count(data, sheet) - 1; sheet != HR_SHEET_BASELINE && i >= 0; i--)
      settle(data, sheet, i, prune_row(hr_data_row(data, sheet, i), sort, gone, before));
}

static gboolean has_period(const HrData *data, const HrRow *pin)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++)
    if (hr_mention_is_at(pin, hr_data_row(data, HR_SHEET_WEEK, i)))
      return TRUE;
  return FALSE;
}

static void prune_pins(HrData *data, const HrData *before)
{
  for (int i = hr_data_count(data, HR_SHEET_PINS) - 1; i >= 0; i--) {
    const HrRow *pin = hr_data_row(data, HR_SHEET_PINS, i);

    if (!has_period(data, pin) && has_period(before, pin))
      settle(data, HR_SHEET_PINS, i, without_place(pin, HR_PINS_DAY));
  }
}

static void add_sentence(GStrvBuilder *sentences, HrSheet sheet, GPtrArray *names, gboolean deleted)
{
  int n = (int)names->len;

  if (n == 0)
    return;
  g_ptr_array_add(names, NULL);

  g_autofree char *some = hr_names_enumerate((const char *const *)names->pdata, MOST_NAMED);
  g_autofree char *sentence = g_strdup_printf(
      /* Translators: the title of a sheet, a number of its rows, and their names. */
      deleted ? hr_plural("%s: %d entry is deleted (%s).", "%s: %d entries are deleted (%s).", n)
              : hr_plural("%s: %d entry is changed (%s).", "%s: %d entries are changed (%s).", n),
      _(hr_sheet_info(sheet)->title), n, some);
  g_strv_builder_add(sentences, sentence);
}

/* Pruning keeps the order of rows, so one walk finds the differences. */
static void describe(GStrvBuilder *sentences, HrSheet sheet, const HrData *asked,
                     const HrData *data)
{
  g_autoptr(GPtrArray) deleted = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) changed = g_ptr_array_new_with_free_func(g_free);
  int kept = 0;

  for (int i = 0; i < hr_data_count(asked, sheet); i++) {
    const HrRow *row = hr_data_row(asked, sheet, i);
    const HrRow *now = kept < hr_data_count(data, sheet) ? hr_data_row(data, sheet, kept) : NULL;
    gboolean stays = now != NULL && now->id == row->id;

    kept += stays;
    if (now != row) {
      g_autofree char *name = hr_row_name(row);
      g_ptr_array_add(stays ? changed : deleted, g_strdup_printf(_("“%s”"), name));
    }
  }
  add_sentence(sentences, sheet, deleted, TRUE);
  add_sentence(sentences, sheet, changed, FALSE);
}

static GStrv prune(HrData *data, const HrData *before)
{
  g_autoptr(HrData) asked = hr_data_copy(data);
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();

  for (gsize i = 0; i < G_N_ELEMENTS(sorts); i++)
    prune_sort(data, before, sorts[i]);
  if (hr_data_count(data, HR_SHEET_WEEK) < hr_data_count(before, HR_SHEET_WEEK))
    prune_pins(data, before);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    describe(sentences, sheet, asked, data);
  return g_strv_builder_end(sentences);
}

GStrv hr_data_delete(HrData *data, HrSheet sheet, const gint64 *ids, int n_ids)
{
  g_autoptr(HrData) before = hr_data_copy(data);
  g_autoptr(GHashTable) doomed = g_hash_table_new(g_int64_hash, g_int64_equal);

  for (int i = 0; i < n_ids; i++)
    g_hash_table_add(doomed, (gpointer)&ids[i]);
  hr_data_clear(data, sheet);
  for (int i = 0; i < hr_data_count(before, sheet); i++)
    if (!g_hash_table_contains(doomed, &hr_data_row(before, sheet, i)->id))
      hr_data_append(data, hr_row_ref(hr_data_row(before, sheet, i)));
  return prune(data, before);
}

GStrv hr_data_put_and_prune(HrData *data, HrRow *row)
{
  g_autoptr(HrData) before = hr_data_copy(data);

  hr_data_put(data, row);
  return prune(data, before);
}
