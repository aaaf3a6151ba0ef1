/* A timetable with a row for each date. */
#include "formats/import/previewer.h"

#include <string.h>

static gboolean read_date(const char *text, int *numbers)
{
  const char *p = text;

  for (int i = 0; i < 3; i++) {
    char *end = NULL;

    numbers[i] = (int)CLAMP(g_ascii_strtoll(p, &end, 10), 0, 9999);
    if (end == p || (i < 2 && strchr("/.-", *end) == NULL) || (i < 2 && *end == '\0'))
      return FALSE;
    p = end + (i < 2);
  }
  return TRUE;
}

static gboolean month_comes_first(HrSource *source, int column)
{
  const HrChoice choices[] = {{"day", _("The day")}, {"month", _("The month")}, {NULL}};
  const HrMapping *mapping = source->mapping;
  int numbers[3];

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++)
    if (read_date(hr_table_cell(mapping->table, row, column), numbers) && numbers[0] <= 31 &&
        (numbers[0] > 12 || numbers[1] > 12))
      return numbers[1] > 12;
  return hr_source_ask(source, "dates", _("What comes first in a date?"), choices, 0) == 1;
}

int hr_source_read_date(HrSource *source, int column, const char *text)
{
  int n[3];

  if (!read_date(text, n))
    return 0;
  if (n[0] <= 31 && source->month_first == 0)
    source->month_first = month_comes_first(source, column) ? 1 : -1;

  int year = n[0] > 31 ? n[0] : n[2] < 100 ? 2000 + n[2] : n[2];
  int month = n[0] > 31 ? n[1] : n[source->month_first < 0];
  int day = n[0] > 31 ? n[2] : n[source->month_first > 0];
  GDate date;

  if (day > 31 || month > 12 || !g_date_valid_dmy(day, month, year))
    return 0;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, day, month, year);
  return (int)g_date_get_julian(&date);
}

GHashTable *hr_source_number_weeks(HrSource *source, int column)
{
  const HrMapping *mapping = source->mapping;
  g_autoptr(GHashTable) dates = g_hash_table_new(g_str_hash, g_str_equal);
  int first = G_MAXINT, last = 0;

  for (int row = mapping->header + 1; row < mapping->table->n_rows; row++) {
    const char *text = hr_table_cell(mapping->table, row, column);
    int date = !g_hash_table_contains(dates, text) && hr_cell_content(text) == HR_CONTENT_DATE
                   ? hr_source_read_date(source, column, text)
                   : 0;

    if (date == 0)
      continue;
    g_hash_table_insert(dates, (gpointer)text, GINT_TO_POINTER((date - 1) / 7));
    first = MIN(first, (date - 1) / 7);
    last = MAX(last, (date - 1) / 7);
  }
  if (last == 0)
    return NULL;

  gboolean counts =
      source->adds_names && first < last && last - first < HR_MAX_WEEKS &&
      hr_source_confirm(
          source, "dated",
          _("The rows have dates. Does each class meet only in the weeks of its dates?"), TRUE);
  GHashTable *weeks = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  GHashTableIter iter;
  gpointer text = NULL, week = NULL;

  for (g_hash_table_iter_init(&iter, dates); g_hash_table_iter_next(&iter, &text, &week);)
    g_hash_table_insert(weeks, text,
                        counts ? g_strdup_printf("%d", GPOINTER_TO_INT(week) - first + 1)
                               : g_strdup(""));
  return weeks;
}

void hr_source_join_weeks(HrSource *source)
{
  g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) all = g_steal_pointer(&source->placings);

  source->placings = hr_placings_new();
  for (guint i = 0; i < all->len; i++) {
    HrPlacing *placing = g_steal_pointer(&all->pdata[i]);
    char *key = hr_placing_key(placing, ~(1U << HR_PLACING_WEEKS));
    HrPlacing *first = g_hash_table_lookup(firsts, key);

    g_hash_table_insert(firsts, key, first != NULL ? first : placing);
    if (first == NULL) {
      g_ptr_array_add(source->placings, placing);
      continue;
    }

    HrWeeks weeks = hr_placing_weeks(first) | hr_placing_weeks(placing);
    g_free(first->cells[HR_PLACING_WEEKS]);
    first->cells[HR_PLACING_WEEKS] =
        weeks != HR_WEEKS_EVERY ? hr_weeks_format(weeks) : g_strdup("");
    all->pdata[i] = placing;
  }
}
