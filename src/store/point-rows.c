#include "store/point-rows.h"

#include "store/points.h"

#define POINT_BY_ID "SELECT " HR_POINT_COLUMNS ", snapshot, revision FROM points WHERE id = ?"

enum {
  ID,
  PLACES,
  HARD,
  UNPLACED,
  VALUES,
  SNAPSHOT = VALUES + HR_MAX_OBJECTIVES,
  REVISION,
};

/* The name of each cell of a record, put into the format, with commas between. */
static char *list_cells(const char *format)
{
  GString *list = g_string_new(NULL);

  for (HrRecordCell cell = 0; cell < HR_N_RECORD_CELLS; cell++) {
    g_string_append(list, cell > 0 ? ", " : "");
    g_string_append_printf(list, format, hr_record_cell_name(cell));
  }
  return g_string_free(list, FALSE);
}

/* Rows that stay the same are left alone, so that moving one class journals one row. */
static sqlite3_stmt *prepare_put(HrStore *store)
{
  g_autofree char *columns = list_cells("\"%s\"");
  g_autofree char *marks = list_cells("nullif(?, '')");
  g_autofree char *given = list_cells("excluded.\"%s\"");
  g_autofree char *sql = g_strdup_printf(
      "INSERT INTO meetings (point, position, %s) VALUES (?, ?, %s) "
      "ON CONFLICT (point, position) DO UPDATE SET (%s) = (%s) WHERE (%s) IS NOT (%s)",
      columns, marks, columns, given, columns, given);

  return hr_db_query(store, sql, "");
}

static void hold(HrStore *store, gint64 revision, const HrPoint *point)
{
  if (hr_db_ok(store))
    g_hash_table_insert(store->kept, g_memdup2(&revision, sizeof revision), hr_point_copy(point));
}

static void write_meetings(HrStore *store, const HrPoint *point)
{
  g_autoptr(GPtrArray) records = hr_timetable_write_records(point->timetable);
  g_autoptr(sqlite3_stmt) put = prepare_put(store);

  for (guint i = 0; i < records->len && hr_db_ok(store); i++) {
    const HrRecord *record = records->pdata[i];

    hr_db_bind(store, put, "li", point->id, (int)i);
    for (int cell = 0; cell < HR_N_RECORD_CELLS; cell++)
      hr_db_check(store, sqlite3_bind_text(put, cell + 3, record->cells[cell], -1, SQLITE_STATIC));
    hr_db_next(store, put);
  }
  hr_db_run(store, "DELETE FROM meetings WHERE point = ? AND position >= ?", "li", point->id,
            (int)records->len);
  hold(store,
       hr_db_number(store,
                    "UPDATE points SET revision = random(), places = iif(run IS NULL, x'', places) "
                    "WHERE id = ? RETURNING revision",
                    "l", point->id),
       point);
}

static GPtrArray *read_meetings(HrStore *store, gint64 point)
{
  g_autofree char *columns = list_cells("\"%s\"");
  g_autofree char *sql =
      g_strdup_printf("SELECT %s FROM meetings WHERE point = ? ORDER BY position", columns);
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", point);
  GPtrArray *records = hr_records_new();

  while (hr_db_next(store, query)) {
    g_auto(GStrv) cells = g_new0(char *, HR_N_RECORD_CELLS + 1);

    for (int cell = 0; cell < HR_N_RECORD_CELLS; cell++)
      cells[cell] = hr_db_column_text(query, cell);
    hr_records_add(records, (const char *const *)cells);
  }
  return records;
}

gint64 hr_point_write(HrStore *store, const HrPointHome *home, const HrTimetable *timetable,
                      const HrTotals *totals)
{
  G_STATIC_ASSERT(HR_MAX_OBJECTIVES == 5);
  g_autoptr(GBytes) places = home->run != 0 ? hr_places_pack(timetable) : g_bytes_new(NULL, 0);
  const gint64 *values = totals->values;
  gint64 id = hr_db_number(
      store,
      "INSERT INTO points VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, FALSE, ?8, ?9, ?10, ?11, ?12, ?13, "
      "?14, ?15, NULL) ON CONFLICT (id) DO UPDATE SET snapshot = ?3, made = ?7, hard = ?8, "
      "unplaced = ?9, value_1 = ?10, value_2 = ?11, value_3 = ?12, value_4 = ?13, value_5 = ?14, "
      "places = ?15 RETURNING id",
      "rllritllilllllb", home->id, home->term, home->snapshot, home->run, home->position,
      home->origin, g_get_real_time() / G_USEC_PER_SEC, totals->hard, totals->unplaced, values[0],
      values[1], values[2], values[3], values[4], places);

  if (home->run == 0) {
    /* A copy, since the caller may go on changing its own. */
    g_autoptr(HrTimetable) copy = hr_timetable_new(timetable->term, timetable->places);
    write_meetings(store, &(HrPoint){id, copy, *totals});
  }
  return id;
}

/* The stored values stand, whatever today's rules would make of the timetable. */
static HrPoint *point_of(sqlite3_stmt *query, const HrTimetable *timetable)
{
  HrTotals totals = {sqlite3_column_int64(query, HARD), sqlite3_column_int(query, UNPLACED)};

  if (timetable == NULL)
    return NULL;
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    totals.values[k] = sqlite3_column_int64(query, VALUES + k);

  HrPoint *point = hr_point_new(timetable, &totals);
  point->id = sqlite3_column_int64(query, ID);
  return point;
}

static HrPoint *from_places(sqlite3_stmt *query, const HrSnapshot *snapshot)
{
  g_autoptr(GBytes) places = hr_db_column_bytes(query, PLACES);
  g_autoptr(HrTimetable) timetable =
      snapshot != NULL ? hr_places_unpack(places, snapshot->map, snapshot->term) : NULL;

  return point_of(query, timetable);
}

/* NULL unless in this term the records mean just what they say. */
static HrTimetable *read_exactly(const HrTerm *term, const GPtrArray *records)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_read_records(term, records);
  g_autoptr(GPtrArray) again = timetable != NULL ? hr_timetable_write_records(timetable) : NULL;

  return again != NULL && hr_records_agree(records, again) ? g_steal_pointer(&timetable) : NULL;
}

static HrPoint *from_meetings(HrStore *store, sqlite3_stmt *query)
{
  gint64 id = sqlite3_column_int64(query, SNAPSHOT);
  const HrSnapshot *snapshot = hr_snapshot_load(store, id);
  g_autoptr(GPtrArray) records = read_meetings(store, sqlite3_column_int64(query, ID));
  g_autoptr(HrTimetable) timetable =
      snapshot != NULL ? read_exactly(snapshot->term, records) : NULL;

  if (timetable != NULL)
    return point_of(query, timetable);

  /* Rows that have gone missing must not pass for a smaller timetable. */
  g_autoptr(HrTerm) plain = hr_snapshot_plain_term(store, id, records);
  if (plain != NULL && (snapshot == NULL || snapshot->term->n_classes == plain->n_classes))
    timetable = hr_timetable_read_records(plain, records);
  return point_of(query, timetable);
}

static HrPoint *need(HrStore *store, HrPoint *point)
{
  if (point == NULL)
    hr_db_fail_damaged(store);
  return point;
}

HrPoint *hr_point_unpack(HrStore *store, sqlite3_stmt *query, const HrSnapshot *snapshot)
{
  return need(store, from_places(query, snapshot));
}

HrPoint *hr_point_read(HrStore *store, gint64 id)
{
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, POINT_BY_ID, "l", id);

  if (!hr_db_next(store, query))
    return NULL;
  if (sqlite3_column_type(query, REVISION) == SQLITE_NULL)
    return hr_point_unpack(store, query,
                           hr_snapshot_load(store, sqlite3_column_int64(query, SNAPSHOT)));

  gint64 revision = sqlite3_column_int64(query, REVISION);
  const HrPoint *held = g_hash_table_lookup(store->kept, &revision);
  if (held != NULL && held->id == id)
    return hr_point_copy(held);

  HrPoint *point = need(store, from_meetings(store, query));
  hold(store, revision, point);
  return point;
}

gboolean hr_point_spell_out(HrStore *store, gint64 id)
{
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, POINT_BY_ID " AND revision IS NULL", "l", id);

  if (!hr_db_next(store, query))
    return TRUE;

  g_autoptr(HrPoint) point =
      from_places(query, hr_snapshot_load(store, sqlite3_column_int64(query, SNAPSHOT)));
  sqlite3_reset(query);
  if (point != NULL)
    write_meetings(store, point);
  return point != NULL;
}

void hr_points_forget_others(HrStore *store, const GPtrArray *infos)
{
  g_autoptr(GHashTable) wanted = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr(sqlite3_stmt) query =
      hr_db_query(store, "SELECT revision FROM points WHERE id = ?", "");
  GHashTableIter held;
  gpointer key = NULL;

  for (guint i = 0; i < infos->len; i++) {
    hr_db_bind(store, query, "l", ((const HrPointInfo *)infos->pdata[i])->id);

    gint64 revision = hr_db_next(store, query) ? sqlite3_column_int64(query, 0) : 0;
    g_hash_table_add(wanted, g_memdup2(&revision, sizeof revision));
  }
  g_hash_table_iter_init(&held, store->kept);
  while (g_hash_table_iter_next(&held, &key, NULL))
    if (!g_hash_table_contains(wanted, key))
      g_hash_table_iter_remove(&held);
}
