#include "formats/import/shape/scan.h"
#include "model/bounds.h"
#include "model/time.h"

#define SHORTEST_PERIOD 10
#define LONGEST_PAUSE 15 /* minutes between the periods of one class */

/* The commonest distance between the starts that stand alone, or an hour. */
static int usual_length(const gboolean *starts)
{
  int counts[HR_DAY_MINUTES + 1] = {0};
  int usual = 60;

  for (int minute = 0, last = -1; minute <= HR_DAY_MINUTES; minute++) {
    if (starts[minute] && last >= 0 && minute - last >= SHORTEST_PERIOD &&
        ++counts[minute - last] > counts[usual])
      usual = minute - last;
    last = starts[minute] ? minute : last;
  }
  return usual;
}

/* Gives a time that is only a start its end: the next start, unless a break comes before that. */
static void find_ends(HrDrawnWeek *grid, const HrTable *table)
{
  gboolean starts[HR_DAY_MINUTES + 1] = {FALSE};
  gboolean any = FALSE;

  for (guint i = 0; i < grid->cells->len; i++)
    any |= g_array_index(grid->cells, HrDrawnCell, i).to == 0;
  for (int row = 0; row < table->n_rows && any; row++) {
    for (int column = 0; column < hr_table_width(table, row); column++) {
      HrAxisTime time = hr_axis_time(hr_table_cell(table, row, column));

      starts[CLAMP(time.from, 0, HR_DAY_MINUTES)] |= time.from > 0 && time.to == 0;
    }
  }

  int length = usual_length(starts);
  for (guint i = 0; i < grid->cells->len; i++) {
    HrDrawnCell *cell = &g_array_index(grid->cells, HrDrawnCell, i);

    if (cell->to > 0 || cell->from < 0)
      continue;
    cell->to = cell->from + 1;
    while (cell->to < MIN(cell->from + length, HR_DAY_MINUTES) && !starts[cell->to])
      cell->to++;
    grid->guessed_length = length;
  }
}

static void join_runs(GArray *cells)
{
  g_autoptr(GHashTable) last = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  HrDrawnCell *at = &g_array_index(cells, HrDrawnCell, 0);
  guint n = 0;

  for (guint i = 0; i < cells->len; i++) {
    char *key =
        g_strdup_printf("%d %d %s\n%s\n%s\n%s\n%s", at[i].identity, at[i].weekday, at[i].date,
                        at[i].row_label, at[i].column_label, at[i].headings, at[i].text);
    HrDrawnCell *run = g_hash_table_lookup(last, key);

    if (run != NULL && at[i].from > run->from &&
        at[i].from - run->to <= (run->by_periods ? 1 : LONGEST_PAUSE)) {
      run->to = MAX(run->to, at[i].to);
    } else {
      run = &at[n++];
      *run = at[i];
    }
    g_hash_table_insert(last, key, run);
  }
  g_array_set_size(cells, n);
}

void hr_drawn_week_join(HrDrawnWeek *grid, const HrTable *table)
{
  if (grid->cells->len == 0)
    return;
  find_ends(grid, table);
  join_runs(grid->cells);
}
