/* hr_data_merge() of model/sheets/edit.h. */
#include "model/sheets/edit.h"

#include "base/text.h"
#include "model/sheets/mention.h"
#include "model/sheets/pinned.h"
#include "model/sheets/templates.h"

#include <string.h>

static GPtrArray *rows_of(const HrData *data, HrSheet sheet)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)hr_row_unref);

  for (int i = 0; i < hr_data_count(data, sheet); i++)
    g_ptr_array_add(rows, hr_row_ref(hr_data_row(data, sheet, i)));
  return rows;
}

/* One row for a course that is listed again for another curriculum, or NULL if the two disagree. */
static HrRow *join_courses(const HrRow *first, const HrRow *again)
{
  g_auto(GStrv) curricula = hr_list_split(first->cells[HR_COURSES_CURRICULUM]);
  g_auto(GStrv) more = hr_list_split(again->cells[HR_COURSES_CURRICULUM]);
  g_autofree char *joined = g_strconcat(first->cells[HR_COURSES_CURRICULUM], "; ",
                                        again->cells[HR_COURSES_CURRICULUM], NULL);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {[HR_COURSES_CURRICULUM] = joined};

  if (curricula[0] == NULL || more[0] == NULL)
    return NULL;
  for (int i = 0; curricula[i] != NULL; i++)
    for (int k = 0; more[k] != NULL; k++)
      if (hr_name_equal(curricula[i], more[k]))
        return NULL;
  for (int i = 0; i < HR_MAX_SHEET_COLUMNS; i++) {
    gboolean untitled = i == HR_COURSES_TITLE && (*first->cells[i] == 0 || *again->cells[i] == 0);

    if (i == HR_COURSES_CURRICULUM)
      continue;
    if (!untitled && !hr_name_equal(first->cells[i], again->cells[i]))
      return NULL;
    cells[i] = *first->cells[i] != '\0' ? first->cells[i] : again->cells[i];
  }
  return hr_row_new_full(HR_SHEET_COURSES, cells, first->id, first->origin, first->line);
}

static GPtrArray *incoming_rows(const HrData *incoming, HrSheet sheet)
{
  if (sheet != HR_SHEET_COURSES)
    return rows_of(incoming, sheet);

  GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)hr_row_unref);
  g_autoptr(GHashTable) positions = hr_mention_changes_new();
  for (int i = 0; i < hr_data_count(incoming, sheet); i++) {
    const HrRow *row = hr_data_row(incoming, sheet, i);
    g_autofree char *key = hr_row_key(row);
    int first = GPOINTER_TO_INT(g_hash_table_lookup(positions, key)) - 1;
    HrRow *joined = first >= 0 ? join_courses(rows->pdata[first], row) : NULL;

    if (joined != NULL) {
      hr_row_unref(rows->pdata[first]);
      rows->pdata[first] = joined;
    } else {
      g_ptr_array_add(rows, hr_row_ref(row));
      g_hash_table_insert(positions, g_steal_pointer(&key), GINT_TO_POINTER(rows->len));
    }
  }
  return rows;
}

/* The row as it is matched: with its course's own code, and a way in one direction. */
static HrRow *standardise(const HrRow *row, GHashTable *codes)
{
  int column = row->sheet != HR_SHEET_COURSES ? hr_sheet_find_column(row->sheet, "Course") : -1;
  g_autofree char *code =
      column >= 0 ? hr_mention_rewrite(row, column, HR_NAMES_COURSE, codes) : NULL;

  if (code != NULL)
    return hr_row_with(row, column, code);
  if (row->sheet != HR_SHEET_TRAVEL ||
      hr_name_compare(row->cells[HR_TRAVEL_FROM], row->cells[HR_TRAVEL_TO]) <= 0)
    return hr_row_ref(row);

  g_autoptr(HrRow) half = hr_row_with(row, HR_TRAVEL_FROM, row->cells[HR_TRAVEL_TO]);
  return hr_row_with(half, HR_TRAVEL_TO, row->cells[HR_TRAVEL_FROM]);
}

static GPtrArray *standardise_all(const GPtrArray *rows, GHashTable *codes)
{
  GPtrArray *standard = g_ptr_array_new_with_free_func((GDestroyNotify)hr_row_unref);

  for (guint i = 0; i < rows->len; i++)
    g_ptr_array_add(standard, standardise(rows->pdata[i], codes));
  return standard;
}

/* How many of a sheet's first columns each name something that its rows speak for together. */
static int count_owner_columns(HrSheet sheet)
{
  if (sheet == HR_SHEET_AVAILABILITY)
    return HR_AVAILABILITY_DAY;
  return sheet == HR_SHEET_PREFERENCES || sheet == HR_SHEET_SLOTS || sheet == HR_SHEET_SUITES ||
         sheet == HR_SHEET_HOLIDAYS;
}

/* What a row speaks for: the owner of a window, a slot, a suite, the first day of a holiday, or a
 * course's part for each of some students. An old row gives way when new ones speak for all that
 * it did. */
static GStrv subjects(const HrRow *row)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

  if (row->sheet == HR_SHEET_TEACHING) {
    g_auto(GStrv) students = hr_list_split(row->cells[HR_TEACHING_STUDENTS]);
    g_autofree char *part = hr_mention_key(row, HR_NAMES_PART, row->cells[HR_TEACHING_PART]);

    for (int i = 0; students[i] != NULL; i++) {
      g_autofree char *name = hr_name_key(students[i]);
      g_autofree char *subject = g_strconcat(part, "\t", name, NULL);
      g_strv_builder_add(builder, subject);
    }
  }

  for (int column = 0; column < count_owner_columns(row->sheet); column++) {
    g_autofree char *name = hr_name_key(row->cells[column]);
    g_autofree char *subject = g_strdup_printf("%d\t%s", column, name);

    if (*name != '\0')
      g_strv_builder_add(builder, subject);
  }
  return g_strv_builder_end(builder);
}

static GHashTable *all_subjects(const GPtrArray *rows)
{
  GHashTable *all = hr_mention_changes_new();

  for (guint i = 0; i < rows->len; i++) {
    g_autofree char **own = subjects(rows->pdata[i]);

    for (int k = 0; own[k] != NULL; k++)
      g_hash_table_add(all, own[k]);
  }
  return all;
}

static gboolean gives_way(const HrRow *old, GHashTable *spoken_for)
{
  g_auto(GStrv) own = subjects(old);

  for (int i = 0; own[i] != NULL; i++)
    if (!g_hash_table_contains(spoken_for, own[i]))
      return FALSE;
  return own[0] != NULL;
}

/* For each new row, the old one with its key, or -1. No old row is given twice. */
static int *match_keys(const GPtrArray *old, const GPtrArray *rows)
{
  g_autoptr(GHashTable) firsts = hr_mention_changes_new();
  g_autofree int *nexts = g_new0(int, old->len + 1);
  int *matches = g_new0(int, rows->len + 1);

  for (guint i = old->len; i > 0; i--) {
    char *key = hr_row_key(old->pdata[i - 1]);

    nexts[i] = GPOINTER_TO_INT(g_hash_table_lookup(firsts, key));
    g_hash_table_insert(firsts, key, GINT_TO_POINTER(i));
  }
  for (guint i = 0; i < rows->len; i++) {
    char *key = hr_row_key(rows->pdata[i]);
    int first = GPOINTER_TO_INT(g_hash_table_lookup(firsts, key));

    g_hash_table_insert(firsts, key, GINT_TO_POINTER(nexts[first]));
    matches[i] = first - 1;
  }
  return matches;
}

static HrRow *update(const HrRow *old, const HrRow *row, guint32 given)
{
  const char *cells[HR_MAX_SHEET_COLUMNS];

  for (int i = 0; i < HR_MAX_SHEET_COLUMNS; i++)
    cells[i] = given >> i & 1 ? row->cells[i] : old->cells[i];
  return hr_row_new_full(row->sheet, cells, old->id, row->origin, row->line);
}

/* A slot at new times keeps what the source has no column for, where its old rows agree on it. */
static HrRow *inherit(const GPtrArray *old, const HrRow *row, guint32 given)
{
  static const int columns[] = {HR_SLOTS_SET, HR_SLOTS_WEEKS};
  const char *cells[HR_MAX_SHEET_COLUMNS];

  memcpy(cells, row->cells, sizeof cells);
  for (gsize k = 0; k < G_N_ELEMENTS(columns); k++) {
    const char *shared = NULL;

    for (guint i = 0; !(given >> columns[k] & 1) && i < old->len; i++) {
      const char *const *own = ((const HrRow *)old->pdata[i])->cells;
      const char *cell = own[columns[k]];

      /* One row is enough to put its slot in a set. */
      if (hr_name_equal(own[HR_SLOTS_SLOT], cells[HR_SLOTS_SLOT]) &&
          (*cell != '\0' || columns[k] != HR_SLOTS_SET))
        shared =
            shared == NULL || columns[k] == HR_SLOTS_SET || strcmp(shared, cell) == 0 ? cell : "";
    }
    if (shared != NULL)
      cells[columns[k]] = shared;
  }
  return hr_row_new_full(row->sheet, cells, row->id, row->origin, row->line);
}

static void complete_slots(const HrData *data, GPtrArray *rows, guint32 given)
{
  g_autoptr(GPtrArray) old = rows_of(data, HR_SHEET_SLOTS);

  for (guint i = 0; i < rows->len; i++) {
    g_autoptr(HrRow) row = rows->pdata[i];
    rows->pdata[i] = inherit(old, row, given);
  }
}

static void merge_sheet(HrData *data, const GPtrArray *rows, HrSheet sheet, guint32 given)
{
  gboolean whole =
      hr_sheet_info(sheet)->ordered || sheet == HR_SHEET_RULES || sheet == HR_SHEET_BASELINE;
  g_autoptr(GPtrArray) old = rows_of(data, sheet);
  g_autoptr(GHashTable) codes = hr_mention_other_codes(data, NULL);
  g_autoptr(GPtrArray) standard_old = standardise_all(old, codes);
  g_autoptr(GPtrArray) standard_new = standardise_all(rows, codes);
  g_autofree int *matches = match_keys(standard_old, standard_new);
  g_autofree const HrRow **updates = g_new0(const HrRow *, old->len + 1);
  g_autoptr(GHashTable) spoken_for = all_subjects(standard_new);
  g_autoptr(GHashTable) ids = g_hash_table_new(g_int64_hash, g_int64_equal);

  hr_data_clear(data, sheet);
  for (guint i = 0; i < rows->len; i++)
    if (matches[i] >= 0)
      updates[matches[i]] = rows->pdata[i];
  for (guint i = 0; i < old->len; i++) {
    HrRow *row = old->pdata[i];

    g_hash_table_add(ids, &row->id);
    if (!whole && (updates[i] != NULL || !gives_way(standard_old->pdata[i], spoken_for)))
      hr_data_append(data, updates[i] != NULL ? update(row, updates[i], given) : hr_row_ref(row));
  }
  for (guint i = 0; i < rows->len; i++) {
    const HrRow *row = rows->pdata[i];

    if (matches[i] < 0 && g_hash_table_contains(ids, &row->id))
      hr_data_append(data, hr_row_new_full(sheet, row->cells, 0, row->origin, row->line));
    else if (matches[i] < 0)
      hr_data_append(data, hr_row_ref(row));
    else if (whole)
      hr_data_append(data, update(old->pdata[matches[i]], row, given));
  }
}

static void list_teachers(HrData *data, GHashTable *seen, HrSheet sheet, int column)
{
  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    const char *cell = hr_data_row(data, sheet, i)->cells[column];
    g_auto(GStrv) names = sheet != HR_SHEET_PREFERENCES ? hr_list_split(cell)
                                                        : g_strdupv((char *[]){(char *)cell, NULL});

    for (int k = 0; names[k] != NULL; k++)
      if (*names[k] != '\0' && g_hash_table_add(seen, hr_name_key(names[k])))
        HR_DATA_ADD(data, HR_SHEET_TEACHERS, names[k]);
  }
}

static gboolean objectives_suffice(const HrData *objectives, const HrData *rules)
{
  g_autoptr(GHashTable) defined = hr_mention_defined(objectives, HR_NAMES_OBJECTIVE, NULL);

  for (int i = 0; i < hr_data_count(rules, HR_SHEET_RULES); i++) {
    g_autofree char *key =
        hr_name_key(hr_data_row(rules, HR_SHEET_RULES, i)->cells[HR_RULES_OBJECTIVE]);

    if (*key != '\0' && !g_hash_table_contains(defined, key))
      return FALSE;
  }
  return TRUE;
}

/* Otherwise a term that was given the defaults could take neither its own rules before its own
 * objectives, nor the other way round. */
static void drop_defaults(HrData *data, const HrData *incoming)
{
  gboolean has_rules = hr_data_count(incoming, HR_SHEET_RULES) > 0;
  gboolean has_objectives = hr_data_count(incoming, HR_SHEET_OBJECTIVES) > 0;

  if (has_rules == has_objectives ||
      objectives_suffice(has_rules ? data : incoming, has_rules ? incoming : data) ||
      !hr_data_has_default_rules(data))
    return;
  hr_data_clear(data, HR_SHEET_RULES);
  hr_data_clear(data, HR_SHEET_OBJECTIVES);
}

void hr_data_merge(HrData *data, const HrData *incoming, const guint32 *given)
{
  g_autoptr(HrData) before = hr_data_copy(data);

  drop_defaults(data, incoming);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_autoptr(GPtrArray) rows = incoming_rows(incoming, sheet);

    if (sheet == HR_SHEET_SLOTS && given != NULL)
      complete_slots(data, rows, given[sheet]);
    if (rows->len > 0)
      merge_sheet(data, rows, sheet, given != NULL ? given[sheet] : G_MAXUINT32);
  }
  if (hr_data_count(incoming, HR_SHEET_SLOTS) > 0)
    hr_pins_follow_slots(data, before);
  if (hr_data_count(data, HR_SHEET_TEACHERS) == 0) {
    g_autoptr(GHashTable) seen = hr_mention_changes_new();

    list_teachers(data, seen, HR_SHEET_PREFERENCES, HR_PREFERENCES_TEACHER);
    list_teachers(data, seen, HR_SHEET_TEACHING, HR_TEACHING_TEACHERS);
    list_teachers(data, seen, HR_SHEET_CLASSES, HR_CLASSES_TEACHERS);
  }
}
