/* The days in a table, read in the one way that fits its whole column. */
#include "base/weekdays.h"
#include "formats/import/previewer.h"

#include <string.h>

#define MOST_WORDS 21

static int day_column(const HrMapping *mapping)
{
  return hr_mapping_find_column(mapping, hr_kind_find_field(mapping->kind, "Day"));
}

/* SA is Saturday beside MO, and Tuesday beside the Turkish PE. */
static void learn_words(HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
  int column = day_column(mapping);
  int weekdays[MOST_WORDS];

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);
    gboolean fresh = g_hash_table_add(seen, (gpointer)text) && !hr_text_is_placeholder(text) &&
                     !g_str_equal(text, hr_table_cell(mapping->table, mapping->header, column));
    g_auto(GStrv) own = fresh ? hr_days_split(text) : NULL;

    for (int i = 0; own != NULL && own[i] != NULL; i++)
      if (*own[i] != '\0')
        hr_names_add_once(words, own[i]);
    if (words->len > MOST_WORDS)
      return;
  }
  if (words->len > 1 &&
      hr_weekdays_match((const char *const *)words->pdata, (int)words->len, weekdays))
    for (guint i = 0; i < words->len; i++)
      g_hash_table_insert(source->day_words, hr_name_key(words->pdata[i]),
                          GINT_TO_POINTER(weekdays[i] + 1));
}

static int weekday_of_number(HrSource *source, int number)
{
  const HrChoice choices[] = {{"monday", _("Monday")}, {"sunday", _("Sunday")}, {NULL}};
  const HrMapping *mapping = source->mapping;
  gboolean has_one = FALSE;

  for (int row = mapping->header + 1; row < mapping->table->n_rows && !has_one; row++)
    has_one = strchr(hr_table_cell(mapping->table, row, day_column(mapping)), '1') != NULL;
  return (number + 6 -
          hr_source_ask(source, "weekdays", _("The days are numbers. Which day is 1?"), choices,
                        !has_one)) %
         7;
}

/* With each word that the column has taught in English. */
static char *translate(HrSource *source, const char *cell)
{
  GStrv words = hr_days_split(cell);
  int date = source->mapping->kind >= HR_KIND_TIMETABLE
                 ? hr_source_read_date(source, day_column(source->mapping), cell)
                 : 0;
  int weekday = date > 0 ? (date - 1) % 7 : -1;

  for (int i = 0; words[i] != NULL && weekday < 0; i++) {
    g_autofree char *key = hr_name_key(words[i]);
    int own = GPOINTER_TO_INT(g_hash_table_lookup(source->day_words, key)) - 1;

    if (source->adds_names && HR_MATCHES(cell, "^[1-7]([, ]+[1-7])*$"))
      own = weekday_of_number(source, *words[i] - '0');
    if (own >= 0) {
      g_free(words[i]);
      words[i] = g_strdup(hr_weekday_names[own]);
    }
  }

  char *text = weekday >= 0 ? g_strdup(hr_weekday_names[weekday]) : g_strjoinv(" ", words);
  g_strfreev(words);
  return text;
}

int hr_source_ask_weekday(HrSource *source, const char *key, const char *text)
{
  HrChoice choices[G_N_ELEMENTS(hr_weekday_names) + 1] = {{NULL}};

  for (gsize day = 0; day < G_N_ELEMENTS(hr_weekday_names); day++)
    choices[day] = (HrChoice){hr_weekday_names[day], _(hr_weekday_names[day])};
  return MAX(hr_source_ask(source, key, text, choices, -1), 0);
}

/* Another word can be a day's own name, like "Day 1", but a letter or two stand for a weekday. */
static GStrv ask_about_letters(HrSource *source, const char *cell, const char *const *week)
{
  g_autofree char *key = g_strconcat("day:", cell, NULL);
  g_autofree char *text = g_strdup_printf(_("Which day is “%s”?"), cell);

  if (!source->adds_names || source->mapping->basis == HR_BASIS_OWN ||
      !HR_MATCHES(cell, "^\\pL\\pL?$"))
    return NULL;
  return hr_days_parse(hr_weekday_names[hr_source_ask_weekday(source, key, text)], week);
}

static GStrv read_days(HrSource *source, const char *cell)
{
  const char *const *week =
      (const char *const *)hr_previewer_roll(source->previewer, HR_NAMES_DAY)->names;
  const char *known = hr_previewer_spelling(source->previewer, HR_NAMES_DAY, cell);
  gboolean as_it_is =
      known != NULL || (week[0] == NULL && source->named && hr_weekday_find(cell) >= 0);
  g_autofree char *english = as_it_is ? NULL : translate(source, cell);
  GStrv days = as_it_is ? NULL : hr_days_parse(english, week);

  if (days == NULL && !as_it_is && source->mapping->basis != HR_BASIS_OWN &&
      hr_label_weekday(cell) >= 0)
    days = hr_days_parse(hr_weekday_names[hr_label_weekday(cell)], week);
  if (days == NULL && !as_it_is)
    days = ask_about_letters(source, cell, week);
  if (known != NULL && !source->named)
    cell = known;
  return days != NULL ? days : g_strdupv((char *[]){(char *)cell, NULL});
}

GStrv hr_source_days(HrSource *source, const char *cell)
{
  if (source->days == NULL) {
    source->days =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
    source->day_words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    learn_words(source);
  }
  if (!g_hash_table_contains(source->days, cell))
    g_hash_table_insert(source->days, g_strdup(cell), read_days(source, cell));
  return g_strdupv(g_hash_table_lookup(source->days, cell));
}
