/* Renaming and listing names; see prune.c and merge.c for the rest of model/sheets/edit.h. */
#include "model/sheets/edit.h"

#include "base/text.h"
#include "model/sheets/mention.h"
#include "model/sheets/phrase.h"
#include "model/sheets/pinned.h"

#include <string.h>

static gboolean has_name(const HrData *data, HrNames sort, const char *name)
{
  g_autoptr(GHashTable) defined = hr_mention_defined(data, sort, NULL);
  GHashTableIter iter;
  gpointer other = NULL;

  g_hash_table_iter_init(&iter, defined);
  while (g_hash_table_iter_next(&iter, NULL, &other))
    if (hr_name_equal(name, other))
      return TRUE;
  return FALSE;
}

/* source is the row of the part, if sort is that of parts. */
static void rewrite(HrData *data, const HrRow *source, HrNames sort, const char *from,
                    const char *to)
{
  g_autoptr(GHashTable) changes = hr_mention_changes_new();

  g_hash_table_insert(changes, hr_mention_key(source, sort, from), (gpointer)to);
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    for (int column = 0; column < hr_sheet_info(sheet)->n_columns; column++)
      hr_mention_rewrite_column(data, sheet, column, sort, changes);
}

/* Where rules name something of another sort than `sort` by this name alone, gives them its prefix,
 * so that they keep their meaning when a second thing has or loses that name. */
static void prefix_others(HrData *data, HrNames sort, const char *name)
{
  for (const HrNames *other = hr_scope_sorts; *other != HR_NAMES_NOTHING; other++) {
    if (*other == sort || !has_name(data, *other, name))
      continue;

    g_autofree char *prefixed = hr_scope_format(*other, name);
    for (int i = 0; i < hr_data_count(data, HR_SHEET_RULES); i++) {
      const HrRow *row = hr_data_row(data, HR_SHEET_RULES, i);
      g_auto(GStrv) items = hr_list_split(row->cells[HR_RULES_FOR]);
      gboolean changed = FALSE;

      for (int k = 0; items[k] != NULL; k++) {
        if (hr_scope_every(items[k]) == HR_EVERY_NOTHING && hr_name_equal(items[k], name)) {
          g_free(items[k]);
          items[k] = g_strdup(prefixed);
          changed = TRUE;
        }
      }

      g_autofree char *cell = hr_list_join((const char *const *)items);
      if (changed)
        hr_data_replace(data, i, hr_row_with(row, HR_RULES_FOR, cell));
    }
    return;
  }
}

static gboolean is_scope_sort(HrNames sort)
{
  for (const HrNames *other = hr_scope_sorts; *other != HR_NAMES_NOTHING; other++)
    if (*other == sort)
      return TRUE;
  return FALSE;
}

static void rename_in_scopes(HrData *data, HrNames sort, const char *from, const char *to)
{
  if (sort == HR_NAMES_CURRICULUM)
    prefix_others(data, sort, from);
  prefix_others(data, sort, to);
  for (const HrNames *other = hr_scope_sorts; *other != HR_NAMES_NOTHING; other++) {
    if (*other != sort && has_name(data, *other, to)) {
      prefix_others(data, *other, from);
      return;
    }
  }
}

/* A rule's Kind may name a part. It follows once no part has the old name. */
static void rename_part_in_rules(HrData *data, const char *from, const char *to)
{
  g_autoptr(GHashTable) changes = hr_mention_changes_new();

  if (has_name(data, HR_NAMES_PART, from) || has_name(data, HR_NAMES_KIND, from))
    return;
  g_hash_table_insert(changes, hr_name_key(from), (gpointer)to);
  hr_mention_rewrite_column(data, HR_SHEET_RULES, HR_RULES_KIND, HR_NAMES_KIND, changes);
  hr_mention_rewrite_column(data, HR_SHEET_RULES, HR_RULES_OTHER_KIND, HR_NAMES_KIND, changes);
}

/* A parallel class is called after its course and its part, so its name changes with theirs. */
static void follow_parallel(HrData *data, const HrData *before)
{
  g_autoptr(GHashTable) changes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  for (int i = 0; i < hr_data_count(before, HR_SHEET_PARTS); i++) {
    const HrRow *old = hr_data_row(before, HR_SHEET_PARTS, i);
    const HrRow *now = hr_data_row(data, HR_SHEET_PARTS, i);

    for (int number = old != now ? hr_mention_count_parallel(before, old) : 0; number > 0;
         number--) {
      g_autofree char *name =
          hr_parallel_name(old->cells[HR_PARTS_COURSE], old->cells[HR_PARTS_PART], number);

      g_hash_table_insert(
          changes, hr_name_key(name),
          hr_parallel_name(now->cells[HR_PARTS_COURSE], now->cells[HR_PARTS_PART], number));
    }
  }
  if (g_hash_table_size(changes) == 0)
    return;
  hr_mention_rewrite_column(data, HR_SHEET_RULES, HR_RULES_FOR, HR_NAMES_CLASS, changes);
  hr_mention_rewrite_column(data, HR_SHEET_PINS, HR_PINS_CLASS, HR_NAMES_CLASS, changes);
}

void hr_data_rename(HrData *data, HrNames names, const char *from, const char *to)
{
  /* Either may be a cell of a row that is about to go. */
  g_autofree char *old_name = g_strdup(from);
  g_autofree char *new_name = g_strdup(to);

  if (*old_name == '\0' || *new_name == '\0' || strcmp(old_name, new_name) == 0)
    return;
  if (is_scope_sort(names))
    rename_in_scopes(data, names, old_name, new_name);
  /* In travel, a name that both have means the campus. */
  if (names == HR_NAMES_CAMPUS ||
      (names == HR_NAMES_ROOM && !has_name(data, HR_NAMES_CAMPUS, old_name)))
    rewrite(data, NULL, HR_NAMES_SITE, old_name, new_name);

  g_autoptr(HrData) before = hr_data_copy(data);
  if (names != HR_NAMES_PART)
    rewrite(data, NULL, names, old_name, new_name);
  for (int i = 0; names == HR_NAMES_PART && i < hr_data_count(data, HR_SHEET_PARTS); i++) {
    g_autoptr(HrRow) part = hr_row_ref(hr_data_row(data, HR_SHEET_PARTS, i));

    if (hr_name_equal(part->cells[HR_PARTS_PART], old_name))
      rewrite(data, part, names, old_name, new_name);
  }
  if (names == HR_NAMES_PART)
    rename_part_in_rules(data, old_name, new_name);
  follow_parallel(data, before);
}

static gboolean lists(char **names, const char *name)
{
  for (int i = 0; names[i] != NULL; i++)
    if (hr_name_equal(names[i], name))
      return TRUE;
  return FALSE;
}

static gboolean is_section(const HrData *data, const char *name)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_SECTIONS); i++)
    if (hr_name_equal(hr_data_row(data, HR_SHEET_SECTIONS, i)->cells[HR_SECTIONS_SECTION], name))
      return TRUE;
  return FALSE;
}

/* A group is renamed if a name that the term did not have takes its position. */
static void rename_groups(HrData *data, const HrRow *old, const HrRow *row)
{
  g_auto(GStrv) before = hr_list_split(old->cells[HR_SECTIONS_GROUPS]);
  g_auto(GStrv) after = hr_list_split(row->cells[HR_SECTIONS_GROUPS]);

  for (int i = 0; before[i] != NULL && after[i] != NULL; i++)
    if (!lists(after, before[i]) && !is_section(data, before[i]) &&
        !has_name(data, HR_NAMES_STUDENTS, after[i]))
      hr_data_rename(data, HR_NAMES_STUDENTS, before[i], after[i]);
}

/* Pins stay with their period. Its day is renamed only if it was all there was of that day. */
static void move_period(HrData *data, const HrRow *old, const HrRow *row)
{
  g_auto(HrPinned) pinned = hr_pinned_find(data, FALSE);
  int n_that_day = 0;

  for (HrSheet sheet = HR_SHEET_PINS; sheet <= HR_SHEET_BASELINE; sheet++) {
    for (int i = 0; i < hr_data_count(data, sheet); i++) {
      const HrRow *pin = hr_data_row(data, sheet, i);
      const HrClass *class = hr_pinned_class(&pinned, pin);

      if (hr_mention_is_at(pin, old) && !hr_mention_is_at(pin, row) &&
          (class == NULL || class->slots.n == 0)) {
        g_autoptr(HrRow) moved = hr_row_with(pin, HR_PINS_DAY, row->cells[HR_WEEK_DAY]);
        hr_data_replace(data, i, hr_row_with(moved, HR_PINS_START, row->cells[HR_WEEK_START]));
      }
    }
  }
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++)
    n_that_day += hr_name_equal(hr_data_row(data, HR_SHEET_WEEK, i)->cells[HR_WEEK_DAY],
                                old->cells[HR_WEEK_DAY]);
  if (n_that_day == 1)
    hr_data_rename(data, HR_NAMES_DAY, old->cells[HR_WEEK_DAY], row->cells[HR_WEEK_DAY]);
}

static void rename_part(HrData *data, const HrRow *old, const HrRow *row)
{
  const char *from = old->cells[HR_PARTS_PART];
  const char *to = row->cells[HR_PARTS_PART];

  if (*from == '\0' || !hr_name_equal(old->cells[HR_PARTS_COURSE], row->cells[HR_PARTS_COURSE]))
    return;
  rewrite(data, old, HR_NAMES_PART, from, to);
  if (*to != '\0')
    rename_part_in_rules(data, from, to);
}

/* Whether a cell that can only refer to such a name has this one. */
static gboolean is_referred_to(const HrData *data, HrNames sort, const char *name)
{
  g_autoptr(GHashTable) changes = hr_mention_changes_new();

  g_hash_table_insert(changes, hr_name_key(name), (gpointer) "");
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    for (int column = 0; sheet != HR_SHEET_SLOTS && column < hr_sheet_info(sheet)->n_columns;
         column++) {
      for (int i = 0; i < hr_data_count(data, sheet); i++) {
        g_autofree char *cell =
            hr_mention_rewrite(hr_data_row(data, sheet, i), column, sort, changes);

        if (cell != NULL)
          return TRUE;
      }
    }
  }
  return FALSE;
}

/* A set or a campus has no row of its own. It is renamed when its last member changes to a name
 * that nothing refers to yet. */
static void follow_last_member(HrData *data, HrNames sort, const char *from, const char *to)
{
  if (*from != '\0' && *to != '\0' && !hr_name_equal(from, to) && !has_name(data, sort, from) &&
      !is_referred_to(data, sort, to))
    rewrite(data, NULL, sort, from, to);
}

static void follow_slot(HrData *data, const HrData *before, const HrRow *old, const HrRow *row)
{
  g_auto(GStrv) was = hr_list_split(old->cells[HR_SLOTS_SET]);
  g_auto(GStrv) is = hr_list_split(row->cells[HR_SLOTS_SET]);

  for (int i = 0; was[i] != NULL && is[i] != NULL; i++)
    if (!lists(was, is[i]))
      follow_last_member(data, HR_NAMES_SLOT, was[i], is[i]);
  hr_pins_follow_slots(data, before);
}

/* Weekday is the day's, so all its periods get what one does. */
static void spread_weekday(HrData *data, const HrRow *row)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++) {
    const HrRow *other = hr_data_row(data, HR_SHEET_WEEK, i);

    if (other != row && hr_name_equal(other->cells[HR_WEEK_DAY], row->cells[HR_WEEK_DAY]))
      hr_data_replace(data, i, hr_row_with(other, HR_WEEK_WEEKDAY, row->cells[HR_WEEK_WEEKDAY]));
  }
}

void hr_data_put(HrData *data, HrRow *row)
{
  const HrColumn *first = &hr_sheet_info(row->sheet)->columns[0];
  int index = hr_data_index_of(data, row->sheet, row->id);

  if (index < 0) {
    if ((first->flags & HR_COLUMN_DEFINES) && is_scope_sort(first->names) &&
        hr_data_count(data, HR_SHEET_RULES) > 0 && !has_name(data, first->names, row->cells[0]))
      prefix_others(data, first->names, row->cells[0]);
    hr_data_append(data, row);
    return;
  }

  g_autoptr(HrRow) old = hr_row_ref(hr_data_row(data, row->sheet, index));
  g_autoptr(HrRow) new = hr_row_ref(row); /* outlives a rewriting of its own cells */
  g_autoptr(HrData) before =
      row->sheet == HR_SHEET_SLOTS || row->sheet == HR_SHEET_PARTS ? hr_data_copy(data) : NULL;

  if (row->sheet == HR_SHEET_COURSES || row->sheet == HR_SHEET_PARTS)
    hr_mention_use_own_code(data, old->cells[0]);
  if (row->sheet == HR_SHEET_WEEK)
    move_period(data, old, row);
  else if (row->sheet == HR_SHEET_PARTS)
    rename_part(data, old, row);
  else if (first->flags & HR_COLUMN_DEFINES)
    hr_data_rename(data, first->names, old->cells[0], row->cells[0]);
  if (row->sheet == HR_SHEET_SECTIONS)
    rename_groups(data, old, row);
  hr_data_replace(data, index, row);
  if (row->sheet == HR_SHEET_SLOTS)
    follow_slot(data, before, old, new);
  else if (row->sheet == HR_SHEET_PARTS)
    follow_parallel(data, before);
  else if (row->sheet == HR_SHEET_ROOMS)
    follow_last_member(data, HR_NAMES_SITE, old->cells[HR_ROOMS_CAMPUS],
                       row->cells[HR_ROOMS_CAMPUS]);
  else if (row->sheet == HR_SHEET_WEEK &&
           strcmp(old->cells[HR_WEEK_WEEKDAY], row->cells[HR_WEEK_WEEKDAY]) != 0)
    spread_weekday(data, row);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
  return hr_name_compare(*(const char *const *)a, *(const char *const *)b);
}

static void add_scope_names(const HrData *data, GStrvBuilder *builder)
{
  g_autoptr(GHashTable) counts = hr_mention_changes_new();
  g_autoptr(GPtrArray) sorts = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);

  g_strv_builder_add_many(builder, "groups", "teachers", "classes", NULL);
  for (const HrNames *sort = hr_scope_sorts; *sort != HR_NAMES_NOTHING; sort++) {
    GStrv names = hr_data_names(data, *sort);

    g_ptr_array_add(sorts, names);
    for (int i = 0; names[i] != NULL; i++) {
      char *key = hr_name_key(names[i]);
      g_hash_table_insert(counts, key, GINT_TO_POINTER(g_hash_table_contains(counts, key)));
    }
  }
  for (guint s = 0; s < sorts->len; s++) {
    for (char **name = sorts->pdata[s]; *name != NULL; name++) {
      g_autofree char *key = hr_name_key(*name);
      g_autofree char *prefixed = hr_scope_format(hr_scope_sorts[s], *name);
      const char *rest = NULL;
      gboolean doubtful = g_hash_table_lookup(counts, key) != NULL ||
                          hr_scope_every(*name) != HR_EVERY_NOTHING ||
                          hr_scope_parse(*name, &rest) != HR_NAMES_NOTHING;

      g_strv_builder_add(builder, doubtful ? prefixed : *name);
    }
  }
}

GStrv hr_data_names(const HrData *data, HrNames names)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

  if (names == HR_NAMES_SCOPE) {
    add_scope_names(data, builder);
    return g_strv_builder_end(builder);
  }

  g_autoptr(GPtrArray) listed = g_ptr_array_new();
  g_autoptr(GHashTable) defined = hr_mention_defined(data, names, listed);
  if (names != HR_NAMES_DAY && names != HR_NAMES_SESSION && names != HR_NAMES_OBJECTIVE)
    g_ptr_array_sort(listed, compare_names);
  /* Several courses may each have a part of one name. */
  for (guint i = 0; i < g_hash_table_size(defined); i++)
    if (names != HR_NAMES_PART || i == 0 || !hr_name_equal(listed->pdata[i - 1], listed->pdata[i]))
      g_strv_builder_add(builder, listed->pdata[i]);
  return g_strv_builder_end(builder);
}
