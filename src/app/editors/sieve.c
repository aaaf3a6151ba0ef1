#include "app/editors/sieve.h"

#include "app/editors/typed.h"
#include "base/text.h"

static gboolean has_facet(const HrSieve *sieve, const HrLine *line)
{
  const char *cell = line->row->cells[sieve->view->facet];
  g_auto(GStrv) names = hr_list_split(cell);

  for (int i = 0; names[i] != NULL; i++)
    if (hr_name_equal(names[i], sieve->facet))
      return TRUE;
  return hr_name_equal(cell, sieve->facet);
}

gboolean hr_sieve_passes(const HrSieve *sieve, HrLine *line)
{
  const HrSheetInfo *info = hr_sheet_info(line->row->sheet);

  if ((sieve->only_wanting && !line->wanting) || (*sieve->facet != '\0' && !has_facet(sieve, line)))
    return FALSE;
  if (*sieve->search == '\0')
    return TRUE;
  if (line->key == NULL) {
    g_autofree char *shown = hr_line_join(line);
    g_autoptr(GString) text = g_string_new(shown);

    for (int i = 0; i < info->n_columns; i++)
      if (info->columns[i].flags & HR_COLUMN_LIST)
        g_string_append_printf(text, " %s", line->row->cells[i]);
    line->key = hr_name_key(text->str);
  }
  return hr_key_matches(line->key, sieve->search);
}

/* Of two cells that fit equally well, the one further left is more likely the line's name. */
static int rank_of(const HrSieve *sieve, const HrLine *line)
{
  int best = G_MAXINT;

  for (int i = 0; i < hr_view_count_columns(sieve->view); i++) {
    g_autofree char *key = hr_name_key(hr_line_text(line, i));
    HrFit fit = hr_key_fit(key, sieve->search);

    if (fit != HR_FIT_NONE)
      best = MIN(best, (int)fit * HR_MAX_LIST_COLUMNS + i);
  }
  return best;
}

static int compare_cells(const HrSieve *sieve, const char *one, const char *other)
{
  gint64 x = 0;
  gint64 y = 0;
  gboolean one_counts = hr_decimal_parse(one, &x);
  gboolean other_counts = hr_decimal_parse(other, &y);

  /* As in a spreadsheet: numbers before texts, and empty cells last either way. */
  if (*one == '\0' || *other == '\0')
    return (*one == '\0') - (*other == '\0');
  if (one_counts != other_counts)
    return sieve->sort_sign * (other_counts - one_counts);
  return sieve->sort_sign * (one_counts ? (x > y) - (x < y) : hr_name_compare(one, other));
}

static int compare_lines(gconstpointer a, gconstpointer b, gpointer data)
{
  const HrSieve *sieve = data;
  const HrLine *one = *(const HrLine *const *)a;
  const HrLine *other = *(const HrLine *const *)b;

  if (one->rank != other->rank)
    return one->rank < other->rank ? -1 : 1;
  if (sieve->sort_position < 0)
    return 0;
  return compare_cells(sieve, hr_line_text(one, sieve->sort_position),
                       hr_line_text(other, sieve->sort_position));
}

void hr_sieve_sort(const HrSieve *sieve, GPtrArray *lines)
{
  for (guint i = 0; i < lines->len; i++) {
    HrLine *line = lines->pdata[i];

    line->rank = *sieve->search != '\0' ? rank_of(sieve, line) : 0;
  }
  g_ptr_array_sort_with_data(lines, compare_lines, (gpointer)sieve);
}
