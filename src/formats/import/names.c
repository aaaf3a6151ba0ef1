/* The names in a table's cells, matched with those that the term has. */
#include "formats/import/previewer.h"

#include "base/weekdays.h"
#include "formats/import/looks.h"
#include "model/sheets/edit.h"

#include <string.h>

#define MOST_QUESTIONS 50 /* further strangers wait until these are settled */
#define MOST_COMPARISONS 2000000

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

/* Equal for "1A" and the same in full-width signs. */
static char *width_key(const char *name)
{
  g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);

  return hr_name_key(plain);
}

static const char *learn(HrRoll *roll, HrNames sort, const char *name)
{
  char *spelling = g_strdup(name);

  g_hash_table_insert(roll->spelling, hr_name_key(name), spelling);
  if (sort >= HR_NAMES_KIND)
    g_hash_table_insert(roll->likeness, likeness_key(name), g_strdup(name));
  else
    g_hash_table_insert(roll->likeness, width_key(name), g_strdup(name));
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

/* "Dr. A. B. Vale" and "A B Vale" are one person. Mr and Ms Vale are two, and so may two Vales be.
 */
static const char *add_person(HrPreviewer *previewer, const HrRow *place, const char *name)
{
  GHashTable *likeness = previewer->rolls[HR_NAMES_TEACHER].likeness;
  g_autofree char *bare = g_regex_replace_literal(
      HR_PATTERN("^((?!m[rs]s?\\b|miss|sir|madam|mme)(" HR_TITLE_WORDS ")[. ]+)+"), name, -1, 0, "",
      0, NULL);
  g_autofree char *key = likeness_key(bare);
  const char *alike = strchr(key, ' ') != NULL || g_str_equal(bare, name)
                          ? g_hash_table_lookup(likeness, key)
                          : NULL;

  if (alike == NULL) {
    if (strchr(key, ' ') != NULL || g_str_equal(bare, name))
      g_hash_table_insert(likeness, g_steal_pointer(&key), g_strdup(name));
    return add_name(previewer, place, HR_NAMES_TEACHER, name);
  }
  hr_notes_add(previewer->preview->notes, HR_NOTE_WARNING, HR_N_SHEETS, place, -1,
               _("“%s” is taken for “%s”."), name, alike);
  g_hash_table_insert(previewer->rolls[HR_NAMES_TEACHER].spelling, hr_name_key(name),
                      g_strdup(alike));
  return alike;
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

  g_autofree char *narrow = width_key(name);
  if (source->mapping->basis != HR_BASIS_OWN && sort != HR_NAMES_TEACHER &&
      (known = g_hash_table_lookup(previewer->rolls[sort].likeness, narrow)) != NULL)
    return known;
  if (sort == HR_NAMES_TEACHER && previewer->lists_teachers)
    return source->mapping->basis == HR_BASIS_OWN ? add_name(previewer, place, sort, name)
                                                  : add_person(previewer, place, name);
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

static GStrv names_in(HrSource *source, const HrColumn *column, char *cell)
{
  HrNames sort = column->names;

  if ((column->flags & HR_COLUMN_MAY_LIST) && !hr_source_is_nobody(source, sort, cell) &&
      hr_previewer_spelling(source->previewer, sort, cell) == NULL)
    return hr_source_split_rooms(source, cell);
  if (!(column->flags & HR_COLUMN_LIST))
    return g_strdupv((char *[]){hr_source_is_nobody(source, sort, cell) ? NULL : cell, NULL});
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
