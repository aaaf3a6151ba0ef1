/* Deleting, for model/sheets/edit.h: what mentions a name that has gone loses it, or goes too. */
#include "model/sheets/edit.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/weekdays.h"
#include "model/sheets/mention.h"
#include "model/sheets/phrase.h"
#include "model/sheets/pinned.h"

#define MOST_NAMED 5

/* In an order in which losing one can only cost later ones. Lost rooms can cost a suite, which is
 * itself named among rooms. */
static const HrNames sorts[] = {HR_NAMES_DAY,      HR_NAMES_SLOT,      HR_NAMES_ROOM,
                                HR_NAMES_ROOM,     HR_NAMES_SITE,      HR_NAMES_TEACHER,
                                HR_NAMES_STUDENTS, HR_NAMES_COURSE,    HR_NAMES_PART,
                                HR_NAMES_CLASS,    HR_NAMES_OBJECTIVE, HR_NAMES_CURRICULUM};

/* Takes row. */
static HrRow *with(HrRow *row, int column, const char *text)
{
  g_autoptr(HrRow) old = row;
  return hr_row_with(old, column, text);
}

/* A pin without its day, its slot or its room may still have another of them. The time of a slot
 * goes with it. */
static HrRow *without_place(const HrRow *pin, int column)
{
  g_autoptr(HrRow) rest = hr_row_with(pin, column, "");
  const char *const *cells = NULL;

  if (column != HR_PINS_ROOM)
    rest = with(with(rest, HR_PINS_DAY, ""), HR_PINS_START, "");
  cells = rest->cells;
  if (*cells[HR_PINS_DAY] == '\0' && *cells[HR_PINS_ROOM] == '\0' && *cells[HR_PINS_SLOT] == '\0')
    return NULL;
  return g_steal_pointer(&rest);
}

/* What is left of a row whose cell has lost its last name, or NULL. An empty cell often means
 * everyone, so few rows can keep one. */
static HrRow *without_cell(const HrRow *row, int column)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];

  if (row->sheet == HR_SHEET_PINS &&
      (column == HR_PINS_DAY || column == HR_PINS_ROOM || column == HR_PINS_SLOT))
    return without_place(row, column);
  if (row->sheet == HR_SHEET_TEACHING && column == HR_TEACHING_GOES_WITH)
    return with(hr_row_with(row, column, ""), HR_TEACHING_GOES_WITH_NUMBER, "");
  if (row->sheet == HR_SHEET_PATTERNS &&
      (*row->cells[HR_PATTERNS_MEETINGS] == '\0' || *row->cells[HR_PATTERNS_PERIODS] == '\0'))
    return NULL;
  if (row->sheet == HR_SHEET_RULES && column == HR_RULES_OBJECTIVE)
    return hr_rule_row_is_counted(row)
               ? with(hr_row_with(row, column, ""), HR_RULES_STRENGTH, "off")
               : hr_row_with(row, column, "");
  if (row->sheet != HR_SHEET_RULES && (info->flags & HR_COLUMN_LIST) &&
      !(info->flags & HR_COLUMN_REQUIRED) && info->names != HR_NAMES_STUDENTS)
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

/* The name that a day still has, if it had two such as Mon and Monday, or else "". */
static const char *other_name_of_day(GHashTable *days, const char *name)
{
  int weekday = hr_weekday_find(name);
  GHashTableIter iter;
  gpointer other = NULL;

  g_hash_table_iter_init(&iter, days);
  while (weekday >= 0 && g_hash_table_iter_next(&iter, NULL, &other))
    if (hr_weekday_find(other) == weekday)
      return other;
  return "";
}

/* In a week of periods each name is a day of its own, as in a week that repeats after ten days. */
static gboolean has_day(const HrData *data, const char *name)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++)
    if (hr_name_equal(hr_data_row(data, HR_SHEET_WEEK, i)->cells[HR_WEEK_DAY], name))
      return TRUE;
  return FALSE;
}

static void prune_sort(HrData *data, const HrData *before, HrNames sort)
{
  g_autoptr(GHashTable) had = hr_mention_defined(before, sort, NULL);
  g_autoptr(GHashTable) has = hr_mention_defined(data, sort, NULL);
  g_autoptr(GHashTable) gone = hr_mention_changes_new();
  GHashTableIter iter;
  gpointer key = NULL;
  gpointer name = NULL;

  g_hash_table_iter_init(&iter, had);
  while (g_hash_table_iter_next(&iter, &key, &name)) {
    if (g_hash_table_contains(has, key))
      continue;

    const char *other = sort == HR_NAMES_DAY ? other_name_of_day(has, name) : "";
    g_hash_table_insert(gone, g_strdup(key),
                        (gpointer)(has_day(before, other) && has_day(before, name) ? "" : other));
  }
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

/* Whether the pin's class, or failing one the week, has no such time. */
static gboolean lacks_time(const HrPinned *pinned, const HrData *data, const HrRow *pin)
{
  const HrClass *class = hr_pinned_class(pinned, pin);

  if (*pin->cells[HR_PINS_START] == '\0' && *pin->cells[HR_PINS_SLOT] == '\0')
    return FALSE;
  if (class != NULL)
    return class->pin.start == HR_NONE && class->pin_detail.slots.n == 0;
  return hr_data_count(data, HR_SHEET_SLOTS) == 0 && !has_period(data, pin);
}

static void prune_pins(HrData *data, const HrData *before)
{
  g_auto(HrPinned) was = hr_pinned_find(before, FALSE);
  g_auto(HrPinned) is = hr_pinned_find(data, was.term != NULL);

  for (int i = hr_data_count(data, HR_SHEET_PINS) - 1; i >= 0; i--) {
    g_autoptr(HrRow) pin = hr_row_ref(hr_data_row(data, HR_SHEET_PINS, i));
    const HrClass *class = hr_pinned_class(&is, pin);
    HrRow *left = lacks_time(&is, data, pin) && !lacks_time(&was, before, pin)
                      ? without_place(pin, HR_PINS_SLOT)
                      : hr_row_ref(pin);

    if (left != NULL && class != NULL && class->pin_detail.rooms.n > class->most_rooms) {
      g_autoptr(HrRow) crowded = left;
      left = without_place(crowded, HR_PINS_ROOM);
    }
    settle(data, HR_SHEET_PINS, i, left);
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
  prune_pins(data, before);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    describe(sentences, sheet, asked, data);
  return g_strv_builder_end(sentences);
}

GStrv hr_data_delete(HrData *data, HrSheet sheet, const gint64 *ids, int n_ids)
{
  g_autoptr(GHashTable) doomed = g_hash_table_new(g_int64_hash, g_int64_equal);

  for (int i = 0; i < n_ids; i++)
    g_hash_table_add(doomed, (gpointer)&ids[i]);
  if (sheet == HR_SHEET_COURSES || sheet == HR_SHEET_PARTS)
    hr_mention_use_own_code(data, NULL);

  g_autoptr(HrData) before = hr_data_copy(data);
  hr_data_clear(data, sheet);
  for (int i = 0; i < hr_data_count(before, sheet); i++)
    if (!g_hash_table_contains(doomed, &hr_data_row(before, sheet, i)->id))
      hr_data_append(data, hr_row_ref(hr_data_row(before, sheet, i)));
  if (sheet == HR_SHEET_SLOTS)
    hr_pins_follow_slots(data, before);
  return prune(data, before);
}

GStrv hr_data_put_and_prune(HrData *data, HrRow *row)
{
  g_autoptr(HrData) before = hr_data_copy(data);

  hr_data_put(data, row);
  return prune(data, before);
}
