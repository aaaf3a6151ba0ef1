#include "model/sheets/mention.h"

#include "base/indices.h"
#include "base/text.h"
#include "base/weekdays.h"
#include "model/bounds.h"
#include "model/sheets/phrase.h"

#include <string.h>

char *hr_mention_key(const HrRow *row, HrNames sort, const char *name)
{
  if (sort != HR_NAMES_PART || row == NULL)
    return hr_name_key(name);

  g_autofree char *course =
      hr_name_key(row->cells[row->sheet == HR_SHEET_ALLOTMENTS ? HR_ALLOTMENTS_COURSE : 0]);
  g_autofree char *part = hr_name_key(name);
  return g_strconcat(course, "\t", part, NULL);
}

static GStrv cell_names(const HrColumn *column, const char *cell)
{
  if (column->flags & HR_COLUMN_LIST)
    return hr_list_split(cell);
  return g_strdupv((char *[]){*cell != '\0' ? (char *)cell : NULL, NULL});
}

static gboolean defines(HrSheet sheet, const HrColumn *column, HrNames sort)
{
  if (sort == HR_NAMES_SITE)
    return sheet == HR_SHEET_ROOMS &&
           (column->names == HR_NAMES_ROOM || column->names == HR_NAMES_CAMPUS);
  if (column->names != sort)
    return FALSE;
  return sort >= HR_NAMES_KIND ? sheet != HR_SHEET_RULES : (column->flags & HR_COLUMN_DEFINES) != 0;
}

static void define_cell(GHashTable *defined, const HrData *data, const HrRow *row, int column,
                        GPtrArray *listed)
{
  /* Beside a week of periods, a slot can add a weekday but no day of another name. */
  gboolean only_weekdays = row->sheet == HR_SHEET_SLOTS && column == HR_SLOTS_DAY &&
                           hr_data_count(data, HR_SHEET_WEEK) > 0;
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];
  g_auto(GStrv) names = cell_names(info, row->cells[column]);

  for (int i = 0; names[i] != NULL; i++) {
    g_autofree char *key = hr_mention_key(row, info->names, names[i]);

    if (g_hash_table_contains(defined, key) || (only_weekdays && hr_weekday_find(names[i]) < 0))
      continue;

    char *name = g_strdup(names[i]);
    g_hash_table_insert(defined, g_steal_pointer(&key), name);
    if (listed != NULL)
      g_ptr_array_add(listed, name);
  }
}

int hr_mention_count_parallel(const HrData *data, const HrRow *part)
{
  int n = hr_row_value(part, HR_PARTS_PARALLEL, HR_NONE);

  if (strcmp(part->cells[HR_PARTS_TAUGHT_TO], "in parallel") != 0)
    return 0;
  for (int i = 0;
       *part->cells[HR_PARTS_PARALLEL] == '\0' && i < hr_data_count(data, HR_SHEET_TEACHING); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_TEACHING, i);
    int number = hr_row_value(row, HR_TEACHING_NUMBER, HR_NONE);

    if (number > n && hr_name_equal(row->cells[HR_TEACHING_COURSE], part->cells[HR_PARTS_COURSE]) &&
        (*row->cells[HR_TEACHING_PART] == '\0' ||
         hr_name_equal(row->cells[HR_TEACHING_PART], part->cells[HR_PARTS_PART])))
      n = number;
  }
  return CLAMP(n, 1, HR_MAX_PARALLEL);
}

static void define_parallel(GHashTable *defined, const HrData *data, GPtrArray *listed)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_PARTS); i++) {
    const HrRow *part = hr_data_row(data, HR_SHEET_PARTS, i);

    for (int number = hr_mention_count_parallel(data, part); number > 0; number--) {
      g_autofree char *name =
          hr_parallel_name(part->cells[HR_PARTS_COURSE], part->cells[HR_PARTS_PART], number);
      g_autofree char *key = hr_name_key(name);

      if (g_hash_table_contains(defined, key))
        continue;
      if (listed != NULL)
        g_ptr_array_add(listed, name);
      g_hash_table_insert(defined, g_steal_pointer(&key), g_steal_pointer(&name));
    }
  }
}

GHashTable *hr_mention_defined(const HrData *data, HrNames sort, GPtrArray *listed)
{
  GHashTable *defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    const HrSheetInfo *info = hr_sheet_info(sheet);

    for (int column = 0; column < info->n_columns; column++)
      for (int i = 0;
           defines(sheet, &info->columns[column], sort) && i < hr_data_count(data, sheet); i++)
        define_cell(defined, data, hr_data_row(data, sheet, i), column, listed);
  }
  if (sort == HR_NAMES_CLASS)
    define_parallel(defined, data, listed);
  return defined;
}

GHashTable *hr_mention_changes_new(void)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static char *rewrite_name(const HrRow *row, HrNames sort, const char *name, GHashTable *changes)
{
  g_autofree char *key = hr_mention_key(row, sort, name);
  return g_strdup(g_hash_table_lookup(changes, key));
}

static char *rewrite_span(const char *item, GHashTable *changes)
{
  char *whole = rewrite_name(NULL, HR_NAMES_DAY, item, changes);

  if (whole != NULL)
    return whole;

  g_auto(HrSpan) span = hr_span_parse(item);
  char *day = rewrite_name(NULL, HR_NAMES_DAY, span.day, changes);
  if (day == NULL || *day == '\0')
    return day;
  g_free(span.day);
  span.day = day;
  return hr_span_format(&span);
}

/* In a term that resolves, a name without a prefix is of one sort only. */
static char *rewrite_scope(HrNames sort, const char *item, GHashTable *changes)
{
  const char *name = NULL;
  HrNames own = hr_scope_parse(item, &name);

  if (hr_scope_every(item) != HR_EVERY_NOTHING || (own != HR_NAMES_NOTHING && own != sort))
    return NULL;

  g_autofree char *changed = rewrite_name(NULL, sort, name, changes);
  if (changed == NULL || *changed == '\0' ||
      (own == HR_NAMES_NOTHING && hr_scope_every(changed) == HR_EVERY_NOTHING &&
       hr_scope_parse(changed, &name) == HR_NAMES_NOTHING))
    return g_steal_pointer(&changed);
  return hr_scope_format(sort, changed);
}

static gboolean may_mention(const HrColumn *column, HrNames sort)
{
  for (int i = 0; column->names == HR_NAMES_SCOPE && hr_scope_sorts[i] != HR_NAMES_NOTHING; i++)
    if (hr_scope_sorts[i] == sort)
      return TRUE;
  return column->names == sort || (column->type == HR_CELL_TIMES && sort == HR_NAMES_DAY);
}

char *hr_mention_rewrite(const HrRow *row, int column, HrNames sort, GHashTable *changes)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];

  if (*row->cells[column] == '\0' || !may_mention(info, sort))
    return NULL;
  if (!(info->flags & HR_COLUMN_LIST)) {
    char *whole = rewrite_name(row, sort, row->cells[column], changes);

    if (whole != NULL || !(info->flags & HR_COLUMN_MAY_LIST))
      return whole;
  }

  g_auto(GStrv) items = hr_list_split(row->cells[column]);
  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  gboolean changed = FALSE;
  for (int i = 0; items[i] != NULL; i++) {
    char *item = info->type == HR_CELL_TIMES     ? rewrite_span(items[i], changes)
                 : info->names == HR_NAMES_SCOPE ? rewrite_scope(sort, items[i], changes)
                                                 : rewrite_name(row, sort, items[i], changes);

    if (item != NULL) {
      g_free(items[i]);
      items[i] = item;
      changed = TRUE;
    }
    if (*items[i] != '\0')
      g_ptr_array_add(kept, items[i]);
  }
  g_ptr_array_add(kept, NULL);
  return changed ? hr_list_join((const char *const *)kept->pdata) : NULL;
}

GHashTable *hr_mention_other_codes(const HrData *data, const char *course)
{
  GHashTable *codes = hr_mention_changes_new();

  for (int i = 0; i < hr_data_count(data, HR_SHEET_COURSES); i++) {
    const char *const *cells = hr_data_row(data, HR_SHEET_COURSES, i)->cells;

    if (*cells[HR_COURSES_ALSO_CALLED] == '\0' ||
        (course != NULL && !hr_name_equal(course, cells[HR_COURSES_COURSE])))
      continue;

    g_auto(GStrv) others = hr_list_split(cells[HR_COURSES_ALSO_CALLED]);
    for (int k = 0; others[k] != NULL; k++)
      g_hash_table_insert(codes, hr_name_key(others[k]), (gpointer)cells[HR_COURSES_COURSE]);
  }
  return codes;
}

void hr_mention_rewrite_column(HrData *data, HrSheet sheet, int column, HrNames sort,
                               GHashTable *changes)
{
  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    const HrRow *row = hr_data_row(data, sheet, i);
    g_autofree char *cell = hr_mention_rewrite(row, column, sort, changes);

    if (cell != NULL && strcmp(cell, row->cells[column]) != 0)
      hr_data_replace(data, i, hr_row_with(row, column, cell));
  }
}

void hr_mention_use_own_code(HrData *data, const char *course)
{
  g_autoptr(GHashTable) codes = hr_mention_other_codes(data, course);

  for (HrSheet sheet = 0; g_hash_table_size(codes) > 0 && sheet < HR_N_SHEETS; sheet++)
    for (int column = 0; sheet != HR_SHEET_COURSES && column < hr_sheet_info(sheet)->n_columns;
         column++)
      hr_mention_rewrite_column(data, sheet, column, HR_NAMES_COURSE, codes);
}

gboolean hr_mention_is_at(const HrRow *pin, const HrRow *period)
{
  return hr_row_value(pin, HR_PINS_START, -1) == hr_row_value(period, HR_WEEK_START, -2) &&
         hr_name_equal(pin->cells[HR_PINS_DAY], period->cells[HR_WEEK_DAY]);
}
