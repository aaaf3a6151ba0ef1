/* The names in a table's cells, matched with those that the term has. */
#include "formats/import/previewer.h"

#include "base/weekdays.h"
#include "model/sheets/edit.h"

#include <string.h>

#define MOST_QUESTIONS 50 /* further strangers wait until these are settled */
#define MOST_COMPARISONS 2000000
#define JOINERS ",/&+"

static const struct {
  HrSheet sheet;
  const char *unknown;
} sorts[] = {
    [HR_NAMES_ROOM] = {HR_SHEET_ROOMS, N_("There is no room “%s”.")},
    [HR_NAMES_TEACHER] = {HR_SHEET_TEACHERS, N_("There is no teacher “%s”.")},
    [HR_NAMES_STUDENTS] = {HR_SHEET_SECTIONS, N_("There is no section, group or student “%s”.")},
    [HR_NAMES_COURSE] = {HR_SHEET_COURSES, N_("There is no course “%s”.")},
};

/* Equal for "Lab", "Lab." and the same in full-width letters. */
static char *likeness_key(const char *name)
{
  g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);

  return hr_name_key(g_strdelimit(plain, ".,", ' '));
}

static const char *learn(HrRoll *roll, HrNames sort, const char *name)
{
  char *spelling = g_strdup(name);

  g_hash_table_insert(roll->spelling, hr_name_key(name), spelling);
  if (sort >= HR_NAMES_KIND)
    g_hash_table_insert(roll->likeness, likeness_key(name), g_strdup(name));
  return spelling;
}

/* A cross-listed course is known by each of its codes. */
static void learn_other_codes(HrRoll *roll, const HrData *data)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_COURSES); i++) {
    const char *const *cells = hr_data_row(data, HR_SHEET_COURSES, i)->cells;
    g_auto(GStrv) codes = hr_list_split(cells[HR_COURSES_ALSO_CALLED]);

    for (int k = 0; codes[k] != NULL; k++) {
      g_autofree char *key = hr_name_key(codes[k]);

      if (!g_hash_table_contains(roll->spelling, key))
        g_hash_table_insert(roll->spelling, g_steal_pointer(&key),
                            g_strdup(cells[HR_COURSES_COURSE]));
    }
  }
}

const HrRoll *hr_previewer_roll(HrPreviewer *previewer, HrNames sort)
{
  HrRoll *roll = &previewer->rolls[sort];

  if (roll->names == NULL) {
    roll->names = hr_data_names(previewer->data, sort);
    roll->spelling = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    roll->likeness = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (int i = 0; roll->names[i] != NULL; i++)
      learn(roll, sort, roll->names[i]);
    if (sort == HR_NAMES_COURSE)
      learn_other_codes(roll, previewer->data);
  }
  return roll;
}

const char *hr_previewer_spelling(HrPreviewer *previewer, HrNames sort, const char *name)
{
  g_autofree char *key = hr_name_key(name);
  return g_hash_table_lookup(hr_previewer_roll(previewer, sort)->spelling, key);
}

void hr_previewer_forget_rolls(HrPreviewer *previewer)
{
  for (gsize i = 0; i < G_N_ELEMENTS(previewer->rolls); i++) {
    g_clear_pointer(&previewer->rolls[i].names, g_strfreev);
    g_clear_pointer(&previewer->rolls[i].spelling, g_hash_table_unref);
    g_clear_pointer(&previewer->rolls[i].likeness, g_hash_table_unref);
  }
}

void hr_previewer_merge(HrPreviewer *previewer, const HrData *incoming, const guint32 *given)
{
  hr_data_merge(previewer->data, incoming, given);
  hr_previewer_forget_rolls(previewer);
}

/* What follows a surname and a comma: "R.", "J. K.", "Jr." or "PhD". */
static gboolean is_initials(const char *text)
{
  return g_regex_match_simple("^((\\p{Lu}\\.[ -]*)*\\p{Lu}\\.?|[JS]r\\.?|Ph\\.?D\\.?)$", text, 0,
                              0);
}

static gboolean commas_separate(HrSource *source, const char *text, const GPtrArray *parts)
{
  const HrChoice choices[] = {{"one", _("One name")}, {"several", _("Several names")}, {NULL}};
  gboolean all_full = TRUE;

  for (guint i = 0; i < parts->len; i++)
    all_full &= strchr(parts->pdata[i], ' ') != NULL ||
                g_regex_match_simple("^\\p{Lu}{2,4}$", parts->pdata[i], 0, 0) ||
                hr_previewer_spelling(source->previewer, HR_NAMES_TEACHER, parts->pdata[i]) != NULL;
  if (all_full)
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

  const char *between =
      sort == HR_NAMES_TEACHER ? "\\s*/\\s*|\\s+(?:[&+]|and)\\s+" : "\\s+(?:[/&+]|and)\\s+";
  g_auto(GStrv) pieces = g_regex_split_simple(between, item, 0, 0);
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

static gboolean is_nobody(HrSource *source, HrNames sort, const char *name)
{
  return (sort == HR_NAMES_TEACHER || source->mapping->basis != HR_BASIS_OWN ||
          (sort == HR_NAMES_ROOM && source->mapping->kind == HR_KIND_TIMETABLE)) &&
         (hr_text_is_placeholder(name) ||
          (sort == HR_NAMES_FEATURE && hr_name_equal(name, "none"))) &&
         hr_previewer_spelling(source->previewer, sort, name) == NULL;
}

GStrv hr_source_split(HrSource *source, HrNames sort, const char *cell)
{
  g_auto(GStrv) items = hr_list_split(cell);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (int i = 0; items[i] != NULL; i++) {
    g_autoptr(GPtrArray) parts = NULL;

    if (is_nobody(source, sort, items[i]))
      continue;
    if ((strpbrk(items[i], JOINERS) == NULL && strstr(items[i], " and ") == NULL) ||
        hr_previewer_spelling(source->previewer, sort, items[i]) != NULL)
      g_strv_builder_add(names, items[i]);
    else
      parts = (source->mapping->basis == HR_BASIS_OWN ? split_own_item : split_item)(source, sort,
                                                                                     items[i]);
    for (guint k = 0; parts != NULL && k < parts->len; k++)
      g_strv_builder_add(names, parts->pdata[k]);
  }
  return g_strv_builder_end(names);
}

static char *digits_of(const char *name)
{
  GString *digits = g_string_new(NULL);

  for (const char *p = name; *p != '\0'; p++)
    if (g_ascii_isdigit(*p))
      g_string_append_c(digits, *p);
  return g_string_free(digits, FALSE);
}

/* Where new names are expected, only a person's is taken for a slip, and not "Guest 2" for
 * "Guest 1": codes and numbers differ by one sign on purpose. */
static const char *suggest(HrSource *source, HrNames sort, const char *name)
{
  const HrRoll *roll = hr_previewer_roll(source->previewer, sort);

  if ((source->adds_names && sort != HR_NAMES_TEACHER) ||
      (source->previewer->n_comparisons += g_strv_length(roll->names)) > MOST_COMPARISONS)
    return NULL;

  const char *likely = hr_name_suggest(name, (const char *const *)roll->names);
  g_autofree char *digits = digits_of(name);
  g_autofree char *other = digits_of(likely != NULL ? likely : "");
  return !source->adds_names || g_str_equal(digits, other) ? likely : NULL;
}

/* Kinds, curricula and the like exist by being used, so a slip would make a second one unseen. */
static const char *coin(HrPreviewer *previewer, const HrRow *place, HrNames sort, const char *name)
{
  g_autofree char *key = likeness_key(name);
  const char *alike = g_hash_table_lookup(previewer->rolls[sort].likeness, key);

  if (alike != NULL)
    hr_notes_add(previewer->preview->notes, HR_NOTE_WARNING, HR_N_SHEETS, place, -1,
                 _("“%s” and “%s” are taken for two different things."), name, alike);
  return learn(&previewer->rolls[sort], sort, name);
}

static const char *add_name(HrPreviewer *previewer, const HrRow *place, HrNames sort,
                            const char *name)
{
  hr_data_append(previewer->data,
                 hr_row_new_full(sorts[sort].sheet, (const char *[HR_MAX_SHEET_COLUMNS]){name}, 0,
                                 place->origin, place->line));
  return learn(&previewer->rolls[sort], sort, name);
}

static const char *ask_about(HrSource *source, const HrRow *place, HrNames sort, const char *name,
                             const char *likely)
{
  g_autofree char *where = hr_row_place(place);
  g_autofree char *unknown = g_strdup_printf(_(sorts[sort].unknown), name);
  g_autofree char *cause = likely != NULL
                               ? g_strdup_printf(_("%s Did you mean “%s”?"), unknown, likely)
                               : g_strdup(unknown);
  g_autofree char *text = g_strdup_printf(_("%s: %s"), where, cause);
  g_autofree char *key = g_strconcat("name:", name, NULL);
  HrSource everyone = {source->previewer, source->mapping, .general = TRUE};
  const char *given = hr_source_answer(&everyone, key);
  const char *meant = given != NULL ? hr_previewer_spelling(source->previewer, sort, given) : NULL;

  if (meant != NULL)
    likely = meant;

  const HrChoice choices[] = {{likely, likely},
                              {HR_ANSWER_SKIP, _("Skip the row")},
                              {"new", _("Add it as a new name")},
                              {NULL}};
  int first = likely == NULL;
  int choice = hr_source_ask(source, key, text, choices + first, -1);
  source->previewer->n_strangers += choice < 0;
  if (choice < 0 || choice + first == 1)
    return NULL;
  return choice + first == 0 ? likely : add_name(source->previewer, place, sort, name);
}

/* The name to use, or NULL to leave the row out. */
static const char *settle_name(HrSource *source, const HrRow *place, HrNames sort, const char *name)
{
  HrPreviewer *previewer = source->previewer;
  const char *known = hr_previewer_spelling(previewer, sort, name);

  if (known != NULL)
    return source->named ? name : known;
  if (sort >= HR_NAMES_KIND)
    return coin(previewer, place, sort, name);
  if (sort == HR_NAMES_TEACHER && previewer->lists_teachers)
    return add_name(previewer, place, sort, name);
  /* A sheet may arrive before the one that lists its names. */
  if ((sort == HR_NAMES_ROOM &&
       (hr_name_equal(name, HR_NO_ROOM) || hr_name_equal(name, HR_ONLINE))) ||
      (!source->adds_names && hr_previewer_roll(previewer, sort)->names[0] == NULL))
    return name;
  if (previewer->n_strangers >= MOST_QUESTIONS)
    return NULL;

  const char *likely = suggest(source, sort, name);
  return source->adds_names && likely == NULL ? add_name(previewer, place, sort, name)
                                              : ask_about(source, place, sort, name, likely);
}

/* A room's name may well hold a comma, so only rooms that are known or stand alone elsewhere are
 * parted by anything but `;`. */
static GStrv rooms_in(HrSource *source, const char *cell)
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

static GStrv names_in(HrSource *source, const HrColumn *column, char *cell)
{
  HrNames sort = column->names;

  if ((column->flags & HR_COLUMN_MAY_LIST) && !is_nobody(source, sort, cell) &&
      hr_previewer_spelling(source->previewer, sort, cell) == NULL)
    return rooms_in(source, cell);
  if (!(column->flags & HR_COLUMN_LIST))
    return g_strdupv((char *[]){is_nobody(source, sort, cell) ? NULL : cell, NULL});
  if (sort < HR_NAMES_KIND || (sort == HR_NAMES_FEATURE && source->mapping->basis != HR_BASIS_OWN))
    return hr_source_split(source, sort, cell);
  return hr_list_split(cell);
}

gboolean hr_source_settle(HrSource *source, const HrRowReader *reader, int field, char **cell)
{
  const HrColumn *column = &reader->columns[field];
  HrNames sort = column->names;
  gboolean listed = sort < G_N_ELEMENTS(sorts) && sorts[sort].unknown != NULL;
  gboolean list = (column->flags & HR_COLUMN_LIST) != 0;
  gboolean defines = (column->flags & HR_COLUMN_DEFINES) != 0;

  if (**cell == '\0' || (!listed && sort < HR_NAMES_KIND) || (defines && !list) ||
      (source->mapping->basis == HR_BASIS_OWN && defines))
    return TRUE;

  g_auto(GStrv) names = names_in(source, column, *cell);
  g_autofree const char **settled = g_new0(const char *, g_strv_length(names) + 1);
  for (int i = 0; names[i] != NULL; i++)
    if ((settled[i] = defines ? names[i] : settle_name(source, reader->place, sort, names[i])) ==
        NULL)
      return FALSE;
  g_free(*cell);
  *cell = list || g_strv_length(names) > 1 ? hr_list_join(settled)
                                           : g_strdup(settled[0] != NULL ? settled[0] : "");
  return TRUE;
}
