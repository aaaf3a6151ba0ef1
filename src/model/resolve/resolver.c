#include "model/resolve/resolver.h"

#include "base/error.h"

#include <string.h>

/* Looking for a likely spelling reads every name, so only the first errors get one. */
#define MOST_SUGGESTIONS 30

/* With this many, the later stages would find little but their echoes. */
#define PLENTY_OF_ERRORS 1000

/* clang-format off */
static const struct {
  HrDirectoryId directory;
  HrSheet sheet;
  int (*find)(const HrTerm *term, const char *name);
  const char *unknown;
} sorts[] = {
  [HR_NAMES_DAY] = {HR_DIRECTORY_DAYS, HR_SHEET_WEEK, hr_term_find_day,
                    N_("The week has no day “%s”.")},
  [HR_NAMES_ROOM] = {HR_DIRECTORY_ROOMS, HR_SHEET_ROOMS, hr_term_find_room,
                     N_("There is no room “%s”.")},
  [HR_NAMES_TEACHER] = {HR_DIRECTORY_TEACHERS, HR_SHEET_TEACHERS, hr_term_find_teacher,
                        N_("There is no teacher “%s”.")},
  [HR_NAMES_STUDENTS] = {HR_DIRECTORY_GROUPS, HR_SHEET_SECTIONS, NULL,
                         N_("There is no section, group or student “%s”.")},
  [HR_NAMES_COURSE] = {HR_DIRECTORY_COURSES, HR_SHEET_COURSES, hr_term_find_course,
                       N_("There is no course “%s”.")},
  [HR_NAMES_PART] = {HR_DIRECTORY_PARTS, HR_SHEET_PARTS, NULL,
                     N_("The course has no part “%s”.")},
  [HR_NAMES_CLASS] = {HR_DIRECTORY_CLASSES, HR_SHEET_CLASSES, hr_term_find_class,
                      N_("There is no single or parallel class “%s”.")},
  [HR_NAMES_OBJECTIVE] = {HR_DIRECTORY_OBJECTIVES, HR_SHEET_OBJECTIVES, NULL,
                          N_("There is no objective “%s”.")},
  [HR_NAMES_SCOPE] = {HR_DIRECTORY_TEACHERS, HR_SHEET_COURSES, NULL,
                      N_("No teacher, section, group, curriculum, course or class is called “%s”.")},
  [HR_NAMES_SLOT] = {HR_DIRECTORY_SLOTS, HR_SHEET_SLOTS, hr_term_find_slot,
                     N_("There is no slot or set of slots “%s”.")},
  [HR_NAMES_SITE] = {HR_DIRECTORY_CAMPUSES, HR_SHEET_ROOMS, NULL,
                     N_("There is no room or campus “%s”.")},
  [HR_NAMES_CURRICULUM] = {HR_DIRECTORY_CURRICULA, HR_SHEET_COURSES, NULL,
                           N_("There is no curriculum “%s”.")},
};
/* clang-format on */

static const char *suggest_from(HrResolver *resolver, HrDirectoryId id, const char *name)
{
  const char *best =
      hr_name_suggest(name, (const char *const *)hr_resolver_directory(resolver, id)->names->pdata);
  return best != NULL && !hr_name_equal(best, name) ? best : NULL;
}

static const char *suggest(HrResolver *resolver, HrNames sort, const char *name)
{
  static const char *const everyone[] = {"groups", "teachers", "classes", NULL};
  const char *found[6] = {NULL};
  int n = 0;

  if (resolver->errors->len >= MOST_SUGGESTIONS)
    return NULL;
  if (sort == HR_NAMES_STUDENTS || sort == HR_NAMES_SCOPE)
    n += (found[n] = suggest_from(resolver, HR_DIRECTORY_SECTIONS, name)) != NULL;
  if (sort == HR_NAMES_SCOPE) {
    n += (found[n] = hr_name_suggest(name, everyone)) != NULL;
    n += (found[n] = suggest_from(resolver, HR_DIRECTORY_GROUPS, name)) != NULL;
    n += (found[n] = suggest_from(resolver, HR_DIRECTORY_COURSES, name)) != NULL;
  }
  if (sort == HR_NAMES_SLOT || sort == HR_NAMES_SITE)
    n += (found[n] = suggest_from(
              resolver, sort == HR_NAMES_SLOT ? HR_DIRECTORY_SLOT_SETS : HR_DIRECTORY_ROOMS,
              name)) != NULL;
  found[n] = suggest_from(resolver, sorts[sort].directory, name);
  return hr_name_suggest(name, found);
}

/* Any sheet may arrive before the one that defines its names. Teachers are the exception: an
 * import that brings no list of them makes one. */
static gboolean is_awaited(const HrResolver *resolver, HrNames sort)
{
  const HrTerm *term = resolver->term;

  switch (sort) {
  case HR_NAMES_TEACHER:
    return FALSE;
  case HR_NAMES_DAY:
    return term->n_days == 0;
  case HR_NAMES_STUDENTS:
    return term->n_people == term->n_teachers;
  case HR_NAMES_SCOPE:
    return term->n_classes == 0 || term->n_teachers == 0;
  default:
    return hr_data_count(resolver->data, sorts[sort].sheet) == 0;
  }
}

void hr_resolver_unknown(HrResolver *resolver, const HrRow *row, int column, HrNames sort,
                         const char *name)
{
  g_autofree char *text = g_strdup_printf(_(sorts[sort].unknown), name);

  if (is_awaited(resolver, sort)) {
    guint32 bit = 1U << sorts[sort].sheet;

    if (!(resolver->awaited & bit))
      hr_resolver_note(resolver, HR_NOTE_OBSTACLE, row, column, "%s", text);
    resolver->awaited |= bit;
    return;
  }

  const char *likely = suggest(resolver, sort, name);
  if (likely != NULL)
    /* Translators: a sentence about an unknown name, and the name that may have been meant. */
    hr_resolver_error(resolver, row, column, _("%s Did you mean “%s”?"), text, likely);
  else
    hr_resolver_error(resolver, row, column, "%s", text);
}

int hr_resolver_find(HrResolver *resolver, const HrRow *row, int column, HrNames sort,
                     const char *name)
{
  if (*name == '\0')
    return HR_NONE;

  int index = sorts[sort].find != NULL
                  ? sorts[sort].find(resolver->term, name)
                  : hr_directory_find(hr_resolver_directory(resolver, sorts[sort].directory), name);
  if (index == HR_NONE)
    hr_resolver_unknown(resolver, row, column, sort, name);
  return index;
}

HrIndices hr_resolver_find_all(HrResolver *resolver, const HrRow *row, int column, HrNames sort)
{
  g_auto(GStrv) names = hr_list_split(row->cells[column]);
  g_autoptr(GArray) indices = hr_ints_new();

  for (int i = 0; names[i] != NULL; i++) {
    int index = hr_resolver_find(resolver, row, column, sort, names[i]);

    if (index != HR_NONE)
      g_array_append_val(indices, index);
  }
  return hr_resolver_keep_set(resolver, indices);
}

int hr_resolver_coin(HrResolver *resolver, HrDirectoryId id, const char *name)
{
  return *name != '\0' ? hr_directory_add(hr_resolver_directory(resolver, id), name) : HR_NONE;
}

int hr_resolver_define(HrResolver *resolver, HrDirectoryId id, const HrRow *row)
{
  int next = hr_directory_count(hr_resolver_directory(resolver, id));
  return hr_resolver_coin(resolver, id, row->cells[0]) == next ? next : HR_NONE;
}

HrIndices hr_resolver_coin_all(HrResolver *resolver, HrDirectoryId id, const char *cell)
{
  if (*cell == '\0')
    return (HrIndices){0};

  g_auto(GStrv) names = hr_list_split(cell);
  g_autoptr(GArray) indices = hr_ints_new();
  for (int i = 0; names[i] != NULL; i++) {
    int index = hr_resolver_coin(resolver, id, names[i]);
    g_array_append_val(indices, index);
  }
  return hr_resolver_keep_set(resolver, indices);
}

gboolean hr_resolver_within(HrResolver *resolver, const HrRow *row, gint64 count, int limit,
                            const char *format)
{
  if (count <= limit)
    return TRUE;
  if (resolver->too_large)
    return FALSE;
  if (resolver->errors->len == 0)
    resolver->first_error_code = HR_ERROR_LIMIT;
  hr_notes_add(resolver->errors, HR_NOTE_ERROR, row != NULL ? row->sheet : HR_N_SHEETS, row, -1,
               format, limit);
  resolver->too_large = TRUE;
  return FALSE;
}

gint64 hr_resolver_weight(HrResolver *resolver, const HrRow *row, int column, gint64 fallback,
                          int limit)
{
  gint64 weight = hr_row_value(row, column, fallback);

  if (weight > (gint64)limit * 1000)
    hr_resolver_error(resolver, row, column, _("“%s” is more than %d."), row->cells[column], limit);
  return weight;
}

void hr_resolver_spend(HrResolver *resolver, gsize bytes)
{
  resolver->bytes += bytes;
  hr_resolver_within(resolver, NULL, (gint64)(resolver->bytes >> 20), HR_MAX_TERM_BYTES >> 20,
                     _("The term would take more than %d MB of memory."));
}

gpointer hr_resolver_alloc(HrResolver *resolver, gsize n, gsize size)
{
  gpointer block = g_malloc0_n(MAX(n, 1), size);

  g_ptr_array_add(resolver->box->blocks, block);
  hr_resolver_spend(resolver, n * size);
  return block;
}

const char *hr_resolver_keep_text(HrResolver *resolver, char *text)
{
  g_ptr_array_add(resolver->box->blocks, text);
  hr_resolver_spend(resolver, strlen(text));
  return text;
}

gpointer hr_resolver_adopt(HrResolver *resolver, GArray *array)
{
  gpointer items = g_array_free(array, FALSE);

  /* C allows no arithmetic on a null pointer, not even for the end of an empty array. */
  if (items == NULL)
    return hr_resolver_alloc(resolver, 0, 1);
  g_ptr_array_add(resolver->box->blocks, items);
  return items;
}

HrIndices hr_resolver_keep(HrResolver *resolver, const GArray *indices)
{
  if (indices->len == 0)
    return (HrIndices){0};

  int *at = hr_resolver_new(resolver, int, indices->len);
  memcpy(at, indices->data, sizeof(int) * indices->len);
  return (HrIndices){(int)indices->len, at};
}

HrIndices hr_resolver_keep_set(HrResolver *resolver, GArray *indices)
{
  int *at = (int *)indices->data;
  guint n = 1;

  while (n < indices->len && at[n - 1] < at[n])
    n++;
  if (n < indices->len) {
    g_array_sort(indices, hr_ints_compare);
    n = 1;
    for (guint i = 1; i < indices->len; i++)
      if (at[i] != at[n - 1])
        at[n++] = at[i];
    g_array_set_size(indices, n);
  }
  return hr_resolver_keep(resolver, indices);
}

HrIndices *hr_resolver_group(HrResolver *resolver, const GArray *pairs, int n_owners)
{
  const int *pair = (const int *)pairs->data;
  HrIndices *lists = hr_resolver_new(resolver, HrIndices, n_owners);
  int *next = hr_resolver_new(resolver, int, pairs->len / 2);

  for (guint i = 0; i < pairs->len; i += 2)
    lists[pair[i]].n++;
  for (int owner = 0; owner < n_owners; owner++) {
    lists[owner].at = next;
    next += lists[owner].n;
    lists[owner].n = 0;
  }
  for (guint i = 0; i < pairs->len; i += 2) {
    HrIndices *list = &lists[pair[i]];

    if (list->n == 0 || list->at[list->n - 1] != pair[i + 1])
      ((int *)list->at)[list->n++] = pair[i + 1];
  }
  return lists;
}

const HrIndices *hr_resolver_rows_by_name(HrResolver *resolver, HrSheet sheet, int *n_names)
{
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) pairs = hr_ints_new();

  for (int i = 0; i < hr_data_count(resolver->data, sheet); i++) {
    g_autofree char *key = hr_name_key(hr_data_row(resolver->data, sheet, i)->cells[0]);

    if (*key == '\0')
      continue;
    if (!g_hash_table_contains(numbers, key))
      g_hash_table_insert(numbers, g_strdup(key), GINT_TO_POINTER(g_hash_table_size(numbers)));
    hr_pairs_add(pairs, GPOINTER_TO_INT(g_hash_table_lookup(numbers, key)), i);
  }
  *n_names = (int)g_hash_table_size(numbers);
  return hr_resolver_group(resolver, pairs, *n_names);
}

static void check_density(HrResolver *resolver)
{
  if (resolver->lenient)
    return;

  const HrRow *culprit = NULL;
  gint64 bytes = hr_estimate_search_bytes(resolver->term, &culprit);

  hr_resolver_within(resolver, culprit, (bytes + (1 << 20) - 1) >> 20, HR_MAX_SEARCH_BYTES >> 20,
                     _("Too many classes share people, rooms or rules: a search would take more "
                       "than %d MB of memory."));
}

static void publish_names(HrResolver *resolver, HrDirectoryId id, const char *const **names, int *n)
{
  *names = (const char *const *)hr_resolver_directory(resolver, id)->names->pdata;
  *n = hr_directory_count(hr_resolver_directory(resolver, id));
}

static void report(const HrResolver *resolver, GPtrArray *errors, GError **error)
{
  const HrNote *first = resolver->errors->pdata[0];
  g_autofree char *place = first->row != NULL ? hr_row_place(first->row) : NULL;

  g_set_error(error, HR_ERROR, resolver->first_error_code, "%s%s%s", place != NULL ? place : "",
              place != NULL ? ": " : "", first->text);
  hr_notes_copy(errors, resolver->errors, HR_NOTE_ERROR);
}

/* resolver has only what its caller chooses: lookup, lenient and records. */
static HrTerm *resolve(HrResolver resolver, const HrData *data, GPtrArray *errors, GError **error)
{
  static void (*const stages[])(HrResolver *) = {
      hr_resolve_cells,    hr_resolve_days,    hr_resolve_week,    hr_resolve_weeks,
      hr_resolve_slots,    hr_resolve_rooms,   hr_resolve_suites,  hr_resolve_travel,
      hr_resolve_people,   hr_resolve_courses, hr_resolve_windows, hr_resolve_classes,
      hr_resolve_parallel, hr_resolve_pins,    hr_resolve_rules,   check_density,
  };
  HrTermBox *box = hr_term_box_new(data);
  g_autoptr(HrTerm) term = &box->term;
  g_autoptr(GPtrArray) found = hr_notes_new();
  g_autoptr(GHashTable) slot_lists = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) room_lists = g_hash_table_new(g_str_hash, g_str_equal);

  resolver.box = box;
  resolver.term = term;
  resolver.data = term->data;
  resolver.errors = found;
  resolver.first_error_code = HR_ERROR_INPUT;
  resolver.room_lists = room_lists;
  resolver.slot_lists = slot_lists;
  for (gsize i = 0; i < G_N_ELEMENTS(stages) && !resolver.too_large; i++)
    if (resolver.lenient || found->len < PLENTY_OF_ERRORS)
      stages[i](&resolver);
  if (resolver.lenient ? resolver.too_large : found->len > 0) {
    report(&resolver, errors, error);
    return NULL;
  }
  publish_names(&resolver, HR_DIRECTORY_KINDS, &term->kinds, &term->n_kinds);
  publish_names(&resolver, HR_DIRECTORY_FEATURES, &term->features, &term->n_features);
  publish_names(&resolver, HR_DIRECTORY_CAMPUSES, &term->campuses, &term->n_campuses);
  term->n_baskets = hr_directory_count(hr_resolver_directory(&resolver, HR_DIRECTORY_BASKETS));
  return g_steal_pointer(&term);
}

HrTerm *hr_term_new(const HrData *data, HrRuleLookup lookup, GPtrArray *errors, GError **error)
{
  return resolve((HrResolver){.lookup = lookup}, data, errors, error);
}

HrTerm *hr_resolve_leniently(const HrData *data, HrRuleLookup lookup, const GPtrArray *records)
{
  return resolve((HrResolver){.lookup = lookup, .lenient = TRUE, .records = records}, data, NULL,
                 NULL);
}

HrTerm *hr_term_new_lenient(const HrData *data, HrRuleLookup lookup)
{
  return hr_resolve_leniently(data, lookup, NULL);
}
