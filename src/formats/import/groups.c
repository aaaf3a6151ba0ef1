/* Sections of an imported timetable that are really the groups of another, as 1A1 is of 1A. */
#include "formats/import/previewer.h"

#include <string.h>

#define LONGEST_ENDING 3

/* The section whose name this one goes on from, or NULL. G11 does not go on from G1. */
static const char *find_parent(GHashTable *sections, const char *name)
{
  gsize length = strlen(name);

  for (gsize n = length - 1; n > 0 && n + LONGEST_ENDING >= length; n--) {
    g_autofree char *stem = g_strndup(name, n);
    const char *parent = g_hash_table_lookup(sections, stem);

    if (parent != NULL && g_ascii_isalnum(name[n - 1]) &&
        !(g_ascii_isdigit(name[n - 1]) && g_ascii_isdigit(name[n])))
      return parent;
  }
  return NULL;
}

/* By their parent, arrays of names. A group of a group is left as it is. */
static GHashTable *list_families(const HrData *data, GHashTable *sections)
{
  GHashTable *families =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);

  for (int i = 0; i < hr_data_count(data, HR_SHEET_SECTIONS); i++) {
    const char *name = hr_data_row(data, HR_SHEET_SECTIONS, i)->cells[HR_SECTIONS_SECTION];
    const char *parent = g_hash_table_contains(sections, name) ? find_parent(sections, name) : NULL;

    if (parent == NULL || find_parent(sections, parent) != NULL)
      continue;
    if (!g_hash_table_contains(families, parent))
      g_hash_table_insert(families, g_strdup(parent),
                          g_ptr_array_new_null_terminated(0, g_free, TRUE));
    g_ptr_array_add(g_hash_table_lookup(families, parent), g_strdup(name));
  }
  return families;
}

static gboolean confirm(HrSource *source, const char *group, const char *section)
{
  g_autofree char *text = g_strdup_printf(
      _("Are the students of %s a part of %s, and so for others like them?"), group, section);

  return hr_source_confirm(source, "groups", text, TRUE);
}

void hr_source_find_groups(HrSource *source)
{
  HrData *data = source->previewer->data;
  g_autoptr(GHashTable) sections = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);

  /* Those that the term had before keep their shape. */
  for (int i = 0; i < hr_data_count(data, HR_SHEET_SECTIONS); i++) {
    const char *name = hr_data_row(data, HR_SHEET_SECTIONS, i)->cells[HR_SECTIONS_SECTION];

    if (*name != '\0' &&
        !g_strv_contains(
            (const char *const *)hr_previewer_roll(source->previewer, HR_NAMES_STUDENTS)->names,
            name))
      g_hash_table_add(sections, g_strdup(name));
  }

  g_autoptr(GHashTable) families = list_families(data, sections);
  for (int i = 0; i < hr_data_count(data, HR_SHEET_SECTIONS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_SECTIONS, i);
    const GPtrArray *family = g_hash_table_lookup(families, row->cells[HR_SECTIONS_SECTION]);

    if (family == NULL || family->len < 2 ||
        !confirm(source, family->pdata[0], row->cells[HR_SECTIONS_SECTION]))
      continue;

    g_autofree char *list = hr_list_join((const char *const *)family->pdata);
    hr_data_replace(data, i, hr_row_with(row, HR_SECTIONS_GROUPS, list));
    for (guint k = 0; k < family->len; k++)
      g_hash_table_add(groups, family->pdata[k]);
  }
  for (int i = hr_data_count(data, HR_SHEET_SECTIONS) - 1; i >= 0; i--)
    if (g_hash_table_contains(groups,
                              hr_data_row(data, HR_SHEET_SECTIONS, i)->cells[HR_SECTIONS_SECTION]))
      hr_data_remove(data, HR_SHEET_SECTIONS, i);
}
