#include "formats/import/allocation.h"

#include <string.h>

typedef struct {
  const HrRow *row;
  const char *semester; /* as the table has it, or "" */
  GPtrArray *courses;   /* their keys; empty unless the table names the section */
  char *curriculum;
} Section;

struct _HrCurricula {
  GHashTable *sections; /* by key */
  GHashTable *courses;  /* by key, an array of the names of its curricula */
};

static GHashTable *keyed_new(GDestroyNotify free_value)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_value);
}

static gpointer find(GHashTable *table, const char *name)
{
  g_autofree char *key = hr_name_key(name);
  return g_hash_table_lookup(table, key);
}

static void section_free(gpointer block)
{
  Section *section = block;

  g_ptr_array_unref(section->courses);
  g_free(section->curriculum);
  g_free(section);
}

static int compare_keys(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returns the sections that the lines name, in their order. */
static GPtrArray *list_sections(HrCurricula *curricula, const HrData *data, const GPtrArray *lines)
{
  GPtrArray *named = g_ptr_array_new();

  for (int i = 0; i < hr_data_count(data, HR_SHEET_SECTIONS); i++) {
    Section *section = g_new(Section, 1);

    *section = (Section){hr_data_row(data, HR_SHEET_SECTIONS, i), "",
                         g_ptr_array_new_null_terminated(0, g_free, TRUE)};
    g_hash_table_insert(curricula->sections, hr_name_key(section->row->cells[0]), section);
  }
  for (guint i = 0; i < lines->len; i++) {
    const HrAllocationLine *line = lines->pdata[i];

    for (int k = 0; line->sections[k] != NULL; k++) {
      Section *section = find(curricula->sections, line->sections[k]);

      if (section == NULL)
        continue;
      if (section->courses->len == 0)
        g_ptr_array_add(named, section);
      if (*section->semester == '\0')
        section->semester = line->cells.at[HR_ALLOCATION_CURRICULUM];
      g_ptr_array_add(section->courses, hr_name_key(line->cells.at[HR_ALLOCATION_COURSE]));
    }
  }
  return named;
}

static char *signature(Section *section)
{
  GString *text = g_string_new(section->semester);

  g_ptr_array_sort(section->courses, compare_keys);
  for (guint i = 0; i < section->courses->len; i++)
    if (i == 0 || !g_str_equal(section->courses->pdata[i - 1], section->courses->pdata[i]))
      g_string_append_printf(text, "\n%s", (const char *)section->courses->pdata[i]);
  return g_string_free(text, FALSE);
}

/* The curricula that only sections outside the table follow, such as another department's. */
static GHashTable *list_foreign(const HrCurricula *curricula, const GPtrArray *named)
{
  GHashTable *foreign = keyed_new(NULL);
  g_autoptr(GList) sections = g_hash_table_get_values(curricula->sections);

  for (const GList *link = sections; link != NULL; link = link->next)
    g_hash_table_add(foreign,
                     hr_name_key(((Section *)link->data)->row->cells[HR_SECTIONS_CURRICULUM]));
  for (guint i = 0; i < named->len; i++) {
    g_autofree char *key =
        hr_name_key(((Section *)named->pdata[i])->row->cells[HR_SECTIONS_CURRICULUM]);

    g_hash_table_remove(foreign, key);
  }
  return foreign;
}

static void name_curricula(const GPtrArray *named, GHashTable *foreign)
{
  g_autoptr(GHashTable) by_signature = keyed_new(NULL);
  g_autoptr(GHashTable) taken = keyed_new(NULL);

  for (guint i = 0; i < named->len; i++) {
    Section *section = named->pdata[i];
    const char *before = section->row->cells[HR_SECTIONS_CURRICULUM];
    g_autofree char *key = signature(section);
    const Section *twin = g_hash_table_lookup(by_signature, key);

    if (*section->semester == '\0' && *before != '\0')
      section->curriculum = g_strdup(before);
    else if (twin != NULL)
      section->curriculum = g_strdup(twin->curriculum);
    else if (*section->semester != '\0' && find(foreign, section->semester) == NULL &&
             g_hash_table_add(taken, hr_name_key(section->semester)))
      section->curriculum = g_strdup(section->semester);
    else
      section->curriculum =
          g_strstrip(g_strconcat(section->semester, " ", section->row->cells[0], NULL));
    if (twin == NULL)
      g_hash_table_insert(by_signature, g_steal_pointer(&key), section);
  }
}

static void add_line(HrCurricula *curricula, const HrAllocationLine *line, const GPtrArray *named)
{
  const char *course = line->cells.at[HR_ALLOCATION_COURSE];
  const char *semester = line->cells.at[HR_ALLOCATION_CURRICULUM];
  GPtrArray *names = find(curricula->courses, course);

  if (names == NULL) {
    names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_hash_table_insert(curricula->courses, hr_name_key(course), names);
  }
  for (int i = 0; line->sections[i] != NULL; i++)
    if (hr_curricula_of_section(curricula, line->sections[i]) != NULL)
      hr_names_add_once(names, hr_curricula_of_section(curricula, line->sections[i]));
  if (line->sections[0] != NULL || *semester == '\0')
    return;

  /* A line without sections is for the whole semester. */
  gboolean followed = FALSE;
  for (guint i = 0; i < named->len; i++) {
    const Section *section = named->pdata[i];

    if (g_str_equal(section->semester, semester)) {
      hr_names_add_once(names, section->curriculum);
      followed = TRUE;
    }
  }
  if (!followed)
    hr_names_add_once(names, semester);
}

/* A course stays in the curricula that the table says nothing about. */
static void keep_others(HrCurricula *curricula, const HrData *data, GHashTable *foreign)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_COURSES); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_COURSES, i);
    GPtrArray *names = find(curricula->courses, row->cells[HR_COURSES_COURSE]);
    g_auto(GStrv) before = hr_list_split(row->cells[HR_COURSES_CURRICULUM]);
    gboolean silent = names != NULL && names->len == 0;

    for (int k = 0; names != NULL && before[k] != NULL; k++)
      if (silent || find(foreign, before[k]) != NULL)
        hr_names_add_once(names, before[k]);
  }
}

HrCurricula *hr_curricula_new(const HrData *data, const GPtrArray *lines)
{
  HrCurricula *curricula = g_new(HrCurricula, 1);

  *curricula = (HrCurricula){keyed_new(section_free), keyed_new((GDestroyNotify)g_ptr_array_unref)};

  g_autoptr(GPtrArray) named = list_sections(curricula, data, lines);
  g_autoptr(GHashTable) foreign = list_foreign(curricula, named);
  name_curricula(named, foreign);
  for (guint i = 0; i < lines->len; i++)
    add_line(curricula, lines->pdata[i], named);
  /* A table without sections speaks for every curriculum that it names. */
  for (guint i = 0; i < lines->len && named->len == 0; i++) {
    g_autofree char *key =
        hr_name_key(((HrAllocationLine *)lines->pdata[i])->cells.at[HR_ALLOCATION_CURRICULUM]);

    g_hash_table_remove(foreign, key);
  }
  keep_others(curricula, data, foreign);
  return curricula;
}

void hr_curricula_free(HrCurricula *curricula)
{
  g_hash_table_unref(curricula->sections);
  g_hash_table_unref(curricula->courses);
  g_free(curricula);
}

const char *hr_curricula_of_section(const HrCurricula *curricula, const char *name)
{
  const Section *section = find(curricula->sections, name);
  return section != NULL ? section->curriculum : NULL;
}

char *hr_curricula_of_course(const HrCurricula *curricula, const char *name)
{
  const GPtrArray *names = find(curricula->courses, name);
  return names->len > 0 ? hr_list_join((const char *const *)names->pdata) : g_strdup("");
}
