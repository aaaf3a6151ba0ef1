/* Several names in one cell, however people separate them. */
#include "formats/import/looks.h"
#include "formats/import/previewer.h"

#include <string.h>

#define JOINERS ",/&+"
#define MOST_IN_A_RANGE 12

/* What follows a name and a comma: "R.", "J. K.", "Jr.", "PhD", "M.Sc." or "Dr (visiting)". */
static gboolean is_initials(const char *text)
{
  return HR_MATCHES(
             text,
             "(?-i)^((\\p{Lu}\\.[ -]*)*\\p{Lu}\\.?|[JS]r\\.?|Ph\\.?D\\.?|[BMS]\\.\\pL{1,4}\\.?)$") ||
         HR_MATCHES(text, "^(" HR_TITLE_WORDS ")\\.?( ?\\(.*\\))?$");
}

static gboolean commas_separate(HrSource *source, const char *text, const GPtrArray *parts)
{
  const HrChoice choices[] = {{"one", _("One name")}, {"several", _("Several names")}, {NULL}};
  gboolean all_full = TRUE;

  for (guint i = 0; i < parts->len; i++)
    all_full &= strchr(parts->pdata[i], ' ') != NULL ||
                HR_MATCHES(parts->pdata[i], "(?-i)^\\p{Lu}{2,4}$") ||
                hr_previewer_spelling(source->previewer, HR_NAMES_TEACHER, parts->pdata[i]) != NULL;
  if (all_full && !(source->surnames_first && parts->len == 2))
    return TRUE;

  g_autofree char *question = g_strdup_printf(_("What is a text with a comma, like “%s”?"), text);
  return hr_source_ask(source, "commas", question, choices, 0) == 1;
}

static void split_at_commas(HrSource *source, HrNames sort, const char *text, GPtrArray *names)
{
  g_auto(GStrv) pieces = g_strsplit(text, ",", -1);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);

  for (int i = 0; pieces[i] != NULL; i++) {
    g_strstrip(pieces[i]);
    if (sort == HR_NAMES_TEACHER && parts->len > 0 && is_initials(pieces[i])) {
      g_autofree char *surname = g_ptr_array_steal_index(parts, parts->len - 1);

      g_ptr_array_add(parts, g_strconcat(surname, ", ", pieces[i], NULL));
    } else if (*pieces[i] != '\0') {
      g_ptr_array_add(parts, g_strdup(pieces[i]));
    }
  }
  if (parts->len > 1 && (sort != HR_NAMES_TEACHER || commas_separate(source, text, parts)))
    g_ptr_array_extend_and_steal(names, g_steal_pointer(&parts));
  else if (parts->len > 0)
    g_ptr_array_add(names, g_strdup(text));
}

void hr_source_learn_names(HrSource *source, int field)
{
  const HrMapping *mapping = source->mapping;
  int column = hr_mapping_find_column(mapping, field);

  for (int row = mapping->header + 1; row < mapping->table->n_rows && column >= 0; row++) {
    g_auto(GStrv) names = hr_list_split(hr_table_cell(mapping->table, row, column));

    for (int i = 0; names[i] != NULL; i++)
      if (strpbrk(names[i], JOINERS) == NULL)
        g_hash_table_add(source->lone_names, hr_name_key(names[i]));
  }
}

void hr_source_learn_commas(HrSource *source, int field)
{
  const HrMapping *mapping = source->mapping;
  int column = hr_mapping_find_column(mapping, field);
  int n = 0, n_pairs = 0;

  for (int row = mapping->header + 1; row < mapping->table->n_rows && column >= 0; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);

    n += *text != '\0';
    n_pairs += strchr(text, ',') != NULL && strchr(text, ',') == strrchr(text, ',');
  }
  source->surnames_first = n > 3 && 5 * n_pairs > 4 * n;
}

static gboolean stands_alone(HrSource *source, HrNames sort, const char *name)
{
  g_autofree char *key = hr_name_key(name);

  return g_hash_table_contains(source->lone_names, key) ||
         hr_previewer_spelling(source->previewer, sort, name) != NULL;
}

/* "CS-3B" from "CS-3A" and "B"; or NULL. */
static char *complete(const char *first, const char *ending)
{
  glong n = g_utf8_strlen(first, -1) - g_utf8_strlen(ending, -1);
  g_autofree char *stem = n > 0 ? g_utf8_substring(first, 0, n) : NULL;

  return stem != NULL ? g_strconcat(stem, ending, NULL) : NULL;
}

/* The names in a text like "3A/5A", "CS-3A/B" or "G(1+2)", if one of them is a name by itself; else
 * NULL. */
static GPtrArray *split_joined(HrSource *source, HrNames sort, const char *item)
{
  g_autoptr(GMatchInfo) match = NULL;
  gboolean bracketed = g_regex_match(HR_PATTERN("^([^(]*)\\((\\w{1,3}(?: ?[,/&+] ?\\w{1,3})+)\\)$"),
                                     item, 0, &match);
  g_autofree char *stem = bracketed ? g_match_info_fetch(match, 1) : g_strdup("");
  g_autofree char *list = bracketed ? g_match_info_fetch(match, 2) : g_strdup(item);
  g_auto(GStrv) pieces = g_strsplit_set(list, JOINERS, -1);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  gboolean any = FALSE, all = TRUE, short_one = FALSE;

  for (int i = 0; pieces[i] != NULL; i++) {
    g_autofree char *name = g_strconcat(stem, g_strstrip(pieces[i]), NULL);
    g_autofree char *whole = i > 0 ? complete(pieces[0], name) : NULL;

    if (*pieces[i] == '\0')
      continue;
    if (!stands_alone(source, sort, name) && whole != NULL && stands_alone(source, sort, whole))
      g_ptr_array_add(names, g_steal_pointer(&whole));
    else
      g_ptr_array_add(names, g_steal_pointer(&name));

    const char *added = names->pdata[names->len - 1];
    gboolean lone = stands_alone(source, sort, added);
    any |= lone;
    all &= lone;
    short_one |= strlen(added) < 2 || strlen(added) + 1 < strlen(pieces[0]);
  }
  return any && (all || !short_one) ? g_steal_pointer(&names) : NULL;
}

/* Slashes and ampersands part people, but within "1/A" and "R&D" they spell a name. */
static GPtrArray *split_item(HrSource *source, HrNames sort, const char *item)
{
  GPtrArray *joined = sort == HR_NAMES_STUDENTS ? split_joined(source, sort, item) : NULL;

  if (joined != NULL)
    return joined;

  const GRegex *between =
      sort == HR_NAMES_TEACHER ? HR_PATTERN("\\s*/\\s*|\\s+(?:[&+]|(?-i)and)\\s+")
      /* "Art & Design 2" is one section. */
      : sort == HR_NAMES_STUDENTS && HR_MATCHES(item, "^\\D*\\pL{3} (&|and) \\pL{3,}.*\\d")
          ? HR_PATTERN("\\s+[/+]\\s+")
          : HR_PATTERN("\\s+(?:[/&+]|(?-i)and)\\s+");
  g_auto(GStrv) pieces = g_regex_split(between, item, 0);
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

  for (int i = 0; pieces[i] != NULL; i++) {
    if (hr_previewer_spelling(source->previewer, sort, pieces[i]) != NULL)
      g_ptr_array_add(names, g_strdup(pieces[i]));
    else if (!hr_text_is_placeholder(pieces[i]))
      split_at_commas(source, sort, pieces[i], names);
  }
  return names;
}

/* Our own sheets separate by semicolons, so there other marks count only between known names. */
static GPtrArray *split_own_item(HrSource *source, HrNames sort, const char *item)
{
  g_auto(GStrv) pieces = g_strsplit_set(item, JOINERS, -1);
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

  for (int i = 0; pieces[i] != NULL; i++) {
    if (hr_previewer_spelling(source->previewer, sort, pieces[i]) == NULL) {
      g_ptr_array_set_size(names, 0);
      g_ptr_array_add(names, g_strdup(item));
      break;
    }
    g_ptr_array_add(names, g_strstrip(g_strdup(pieces[i])));
  }
  return names;
}

gboolean hr_source_is_nobody(HrSource *source, HrNames sort, const char *name)
{
  return (sort == HR_NAMES_TEACHER || source->mapping->basis != HR_BASIS_OWN ||
          (sort == HR_NAMES_ROOM && source->mapping->kind == HR_KIND_TIMETABLE)) &&
         (hr_text_is_placeholder(name) ||
          (sort == HR_NAMES_FEATURE && hr_name_equal(name, "none"))) &&
         hr_previewer_spelling(source->previewer, sort, name) == NULL;
}

/* Adds the name, or those of a range like "B11-B14". */
static void add_name(HrSource *source, HrNames sort, const char *name, GStrvBuilder *names)
{
  g_autoptr(GMatchInfo) match = NULL;

  if (sort != HR_NAMES_STUDENTS || source->mapping->basis == HR_BASIS_OWN ||
      strchr(name, '-') == NULL ||
      !g_regex_match(HR_PATTERN("^(\\pL{1,4})([1-9][0-9]?) ?- ?\\1([0-9][0-9]?)$"), name, 0,
                     &match) ||
      hr_previewer_spelling(source->previewer, sort, name) != NULL) {
    g_strv_builder_add(names, name);
    return;
  }

  g_autofree char *stem = g_match_info_fetch(match, 1);
  g_autofree char *end = g_match_info_fetch(match, 3);
  gint64 first = g_ascii_strtoll(name + strlen(stem), NULL, 10),
         last = g_ascii_strtoll(end, NULL, 10);
  gboolean counts = first < last && last - first < MOST_IN_A_RANGE;

  for (gint64 number = first; number <= (counts ? last : first); number++) {
    g_autofree char *own = g_strdup_printf("%s%d", stem, (int)number);

    g_strv_builder_add(names, counts ? own : name);
  }
}

GStrv hr_source_split(HrSource *source, HrNames sort, const char *cell)
{
  g_auto(GStrv) items = hr_list_split(cell);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (int i = 0; items[i] != NULL; i++) {
    g_autoptr(GPtrArray) parts = NULL;

    if (hr_source_is_nobody(source, sort, items[i]))
      continue;
    if ((strpbrk(items[i], JOINERS) == NULL && strstr(items[i], " and ") == NULL) ||
        hr_previewer_spelling(source->previewer, sort, items[i]) != NULL)
      add_name(source, sort, items[i], names);
    else
      parts = (source->mapping->basis == HR_BASIS_OWN ? split_own_item : split_item)(source, sort,
                                                                                     items[i]);
    for (guint k = 0; parts != NULL && k < parts->len; k++)
      add_name(source, sort, parts->pdata[k], names);
  }
  return g_strv_builder_end(names);
}

GStrv hr_source_split_rooms(HrSource *source, const char *cell)
{
  g_auto(GStrv) items = hr_list_split(cell);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (int i = 0; items[i] != NULL; i++) {
    g_autoptr(GPtrArray) parts = split_joined(source, HR_NAMES_ROOM, items[i]);

    if (parts == NULL || hr_previewer_spelling(source->previewer, HR_NAMES_ROOM, items[i]) != NULL)
      g_strv_builder_add(names, items[i]);
    else
      for (guint k = 0; k < parts->len; k++)
        g_strv_builder_add(names, parts->pdata[k]);
  }
  return g_strv_builder_end(names);
}
