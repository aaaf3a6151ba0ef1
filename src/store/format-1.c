/* Format 1 had no legends: its blobs go by the order in which release 1 derived classes. That order
 * is worked out here from the sheets, so it does not matter what today's is. */
#include "store/format-1.h"

#include "base/text.h"
#include "rules/catalogue.h"
#include "store/point-rows.h"

#include <stdlib.h>

#define N_RANKS 5

typedef struct {
  int ranks[N_RANKS]; /* the first counts most */
  HrRecord *record;
} Ranked;

typedef struct {
  const HrTerm *term;
  GHashTable *positions; /* of each HrRow in its sheet */
} Order;

static int position_of(const Order *order, const HrRow *row)
{
  return GPOINTER_TO_INT(g_hash_table_lookup(order->positions, row));
}

static gboolean takes(const HrSection *section, const HrCourse *course)
{
  g_auto(GStrv) curricula = hr_list_split(course->row->cells[HR_COURSES_CURRICULUM]);

  for (int i = 0; curricula[i] != NULL; i++)
    if (hr_name_equal(curricula[i], section->curriculum))
      return TRUE;
  return FALSE;
}

static void lower(int *section, int *group, int other_section, int other_group)
{
  if (other_section < *section || (other_section == *section && other_group < *group)) {
    *section = other_section;
    *group = other_group;
  }
}

/* The first of the class's audiences: its section's row, and its place among that one's groups. */
static void rank_audience(const Order *order, const HrClass *class, int *section, int *group)
{
  const HrTerm *term = order->term;
  const HrSeries *series = &term->series[class->series];
  gboolean by_group = series->taught_to == HR_TAUGHT_TO_EACH_GROUP;
  g_auto(GStrv) names = hr_list_split(series->students);

  *section = *group = G_MAXINT;
  for (int i = 0; !by_group && names[i] != NULL; i++) {
    int s = hr_term_find_section(term, names[i]);

    if (s != HR_NONE)
      lower(section, group, position_of(order, term->sections[s].row), 0);
  }
  for (int s = 0; by_group && s < term->n_sections; s++)
    for (int g = 0; g < term->sections[s].groups.n; g++)
      if (hr_indices_have(class->groups, term->sections[s].groups.at[g]) &&
          takes(&term->sections[s], &term->courses[class->course]))
        lower(section, group, position_of(order, term->sections[s].row), g);
}

/* By course, part, audience and meeting, and then the single classes. */
static void rank_class(const Order *order, int c, const HrRecord *record, int *ranks)
{
  const HrClass *class = &order->term->classes[c];
  gboolean single = *class->name != '\0';

  ranks[0] = single ? G_MAXINT : position_of(order, order->term->courses[class->course].row);
  ranks[1] = position_of(order, class->row);
  if (!single)
    rank_audience(order, class, &ranks[2], &ranks[3]);
  ranks[4] = class->meeting;
}

/* By the first row that names the day, and then by the clock. */
static void rank_time(const Order *order, int index, const HrRecord *record, int *ranks)
{
  const HrData *data = order->term->data;

  while (ranks[0] < hr_data_count(data, HR_SHEET_WEEK) &&
         !hr_name_equal(hr_data_row(data, HR_SHEET_WEEK, ranks[0])->cells[HR_WEEK_DAY],
                        record->cells[HR_RECORD_DAY]))
    ranks[0]++;
  hr_clock_parse(record->cells[HR_RECORD_START], &ranks[1]);
}

static void rank_room(const Order *order, int r, const HrRecord *record, int *ranks)
{
  ranks[0] = position_of(order, order->term->rooms[r].row);
}

static int compare_ranked(const void *a, const void *b)
{
  const Ranked *one = a;
  const Ranked *other = b;

  for (int i = 0; i < N_RANKS; i++)
    if (one->ranks[i] != other->ranks[i])
      return one->ranks[i] < other->ranks[i] ? -1 : 1;
  return 0;
}

static void sort(const Order *order, GPtrArray *records,
                 void (*rank)(const Order *order, int index, const HrRecord *record, int *ranks))
{
  g_autofree Ranked *ranked = g_new0(Ranked, records->len + 1);

  for (guint i = 0; i < records->len; i++) {
    ranked[i].record = records->pdata[i];
    rank(order, (int)i, ranked[i].record, ranked[i].ranks);
  }
  qsort(ranked, records->len, sizeof *ranked, compare_ranked);
  for (guint i = 0; i < records->len; i++)
    records->pdata[i] = ranked[i].record;
}

static GBytes *pack_legend(const HrTerm *term)
{
  g_autoptr(HrLegend) legend = hr_legend_new(term);
  g_autoptr(GHashTable) positions = g_hash_table_new(NULL, NULL);
  Order order = {term, positions};

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    for (int i = 0; i < hr_data_count(term->data, sheet); i++)
      g_hash_table_insert(positions, (gpointer)hr_data_row(term->data, sheet, i),
                          GINT_TO_POINTER(i));
  sort(&order, legend->lists[HR_LEGEND_CLASSES], rank_class);
  sort(&order, legend->lists[HR_LEGEND_TIMES], rank_time);
  sort(&order, legend->lists[HR_LEGEND_ROOMS], rank_room);
  return hr_legend_pack(legend);
}

static void describe_snapshot(HrStore *store, gint64 snapshot)
{
  gboolean whole = FALSE;
  g_autoptr(HrData) sheets = hr_snapshot_sheets(store, snapshot, &whole);
  g_autoptr(HrTerm) term = sheets != NULL ? hr_term_new_lenient(sheets, hr_catalogue_find) : NULL;
  g_autoptr(GBytes) legend = term != NULL ? pack_legend(term) : NULL;

  if (legend != NULL)
    hr_snapshot_describe(store, snapshot, legend, term);
}

/* Read to the end first, since what follows changes the rows that sql selects. */
static GArray *select_ids(HrStore *store, const char *sql)
{
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(gint64));
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "");

  while (hr_db_next(store, query)) {
    gint64 id = sqlite3_column_int64(query, 0);
    g_array_append_val(ids, id);
  }
  return ids;
}

void hr_format_1_complete(HrStore *store)
{
  g_autoptr(GArray) snapshots = select_ids(store, "SELECT id FROM snapshots WHERE legend IS NULL");
  g_autoptr(GArray) points = select_ids(
      store,
      "SELECT id FROM points WHERE (kept OR run IS NULL) AND revision IS NULL ORDER BY snapshot");

  /* Release 1 made its UIDs from these two names. */
  hr_db_run(store,
            "INSERT INTO calendars SELECT t.id, i.name || char(10) || t.name "
            "FROM terms t JOIN institutions i ON i.id = t.institution "
            "WHERE t.id NOT IN (SELECT term FROM calendars)",
            "");
  for (guint i = 0; i < snapshots->len; i++)
    describe_snapshot(store, g_array_index(snapshots, gint64, i));
  for (guint i = 0; i < points->len; i++)
    hr_point_spell_out(store, g_array_index(points, gint64, i));
}
