/* The runs of store/points.h. */
#include "store/points.h"

#include "base/i18n.h"
#include "store/journal.h"
#include "store/point-rows.h"

static void run_info_free(gpointer block)
{
  HrRunInfo *info = block;

  g_free(info->method);
  g_free(info);
}

GPtrArray *hr_store_runs(HrStore *store, gint64 term, GError **error)
{
  g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func(run_info_free);

  hr_db_read(store);
  sqlite3_stmt *query = hr_db_query(
      store,
      "SELECT id, started, method, seed, seconds, (SELECT count(*) FROM points WHERE run = r.id), "
      "finished FROM runs r WHERE term = ? ORDER BY id DESC",
      "l", term);
  while (hr_db_next(store, query)) {
    HrRunInfo info = {sqlite3_column_int64(query, 0),  sqlite3_column_int64(query, 1),
                      hr_db_column_text(query, 2),     (guint64)sqlite3_column_int64(query, 3),
                      sqlite3_column_double(query, 4), sqlite3_column_int(query, 5),
                      sqlite3_column_int(query, 6)};
    g_ptr_array_add(runs, g_memdup2(&info, sizeof info));
  }
  sqlite3_finalize(query);
  return hr_db_leave(store, error) ? g_steal_pointer(&runs) : NULL;
}

gint64 hr_store_last_run(HrStore *store, gint64 term)
{
  hr_db_read(store);

  gint64 run = hr_db_number(store, "SELECT max(id) FROM runs WHERE term = ?", "l", term);
  return hr_db_leave(store, NULL) ? run : 0;
}

static void read_points(HrStore *store, gint64 run, const HrSnapshot *snapshot, HrFront *front)
{
  g_autoptr(sqlite3_stmt) query = hr_db_query(
      store, "SELECT " HR_POINT_COLUMNS " FROM points WHERE run = ? ORDER BY position", "l", run);

  while (hr_db_next(store, query))
    g_ptr_array_add(front->points, hr_point_unpack(store, query, snapshot));
}

static void read_history(HrStore *store, gint64 run, HrFront *front)
{
  g_autoptr(sqlite3_stmt) query =
      hr_db_query(store,
                  "SELECT seconds, steps, points, best_1, best_2, best_3, best_4, best_5 "
                  "FROM milestones WHERE run = ? ORDER BY position",
                  "l", run);

  while (hr_db_next(store, query)) {
    HrMilestone milestone = {sqlite3_column_double(query, 0), sqlite3_column_int64(query, 1),
                             sqlite3_column_int(query, 2)};

    for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
      milestone.best[k] = sqlite3_column_int64(query, 3 + k);
    g_array_append_val(front->history, milestone);
  }
}

static HrFront *read_run(HrStore *store, gint64 run)
{
  g_autoptr(sqlite3_stmt) query =
      hr_db_query(store,
                  "SELECT snapshot, method, seed, seconds, first_valid_seconds, steps, "
                  "generations, first_valid_generation FROM runs WHERE id = ?",
                  "l", run);

  if (!hr_db_next(store, query)) {
    hr_db_fail(store, HR_ERROR_NOT_FOUND, _("“%s” holds no such search."), store->shown);
    return NULL;
  }

  const HrSnapshot *snapshot = hr_snapshot_load(store, sqlite3_column_int64(query, 0));
  if (snapshot == NULL) {
    hr_db_fail_damaged(store);
    return NULL;
  }

  HrFront *front = hr_front_new(snapshot->term);
  front->method = hr_db_column_text(query, 1);
  front->seed = (guint64)sqlite3_column_int64(query, 2);
  front->seconds = sqlite3_column_double(query, 3);
  front->first_valid_seconds = sqlite3_column_double(query, 4);
  front->steps = sqlite3_column_int64(query, 5);
  front->generations = sqlite3_column_int64(query, 6);
  front->first_valid_generation = sqlite3_column_int64(query, 7);
  read_points(store, run, snapshot, front);
  read_history(store, run, front);
  return front;
}

HrFront *hr_store_load_run(HrStore *store, gint64 run, GError **error)
{
  hr_db_read(store);

  g_autoptr(HrFront) front = read_run(store, run);
  return hr_db_leave(store, error) ? g_steal_pointer(&front) : NULL;
}

/* A run that was pruned while it went on is simply added again. */
static gint64 write_run(HrStore *store, const HrPointHome *home, const HrFront *front,
                        gboolean finished)
{
  gint64 started = g_get_real_time() / G_USEC_PER_SEC - (gint64)front->seconds;

  return hr_db_number(
      store,
      "INSERT INTO runs VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12) "
      "ON CONFLICT (id) DO UPDATE SET seconds = ?7, first_valid_seconds = ?8, steps = ?9, "
      "generations = ?10, first_valid_generation = ?11, finished = ?12 RETURNING id",
      "rllltlddllli", home->run, home->term, home->snapshot, started,
      front->method != NULL ? front->method : "", (gint64)front->seed, front->seconds,
      front->first_valid_seconds, front->steps, front->generations, front->first_valid_generation,
      finished != FALSE);
}

static void write_history(HrStore *store, gint64 run, const GArray *history)
{
  hr_db_run(store, "DELETE FROM milestones WHERE run = ?", "l", run);

  g_autoptr(sqlite3_stmt) insert =
      hr_db_query(store, "INSERT INTO milestones VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "");
  for (guint i = 0; i < history->len; i++) {
    const HrMilestone *m = &g_array_index(history, HrMilestone, i);

    hr_db_bind(store, insert, "lidlilllll", run, (int)i, m->seconds, m->steps, m->n_points,
               m->best[0], m->best[1], m->best[2], m->best[3], m->best[4]);
    hr_db_next(store, insert);
  }
}

/* The ids of the run's points by their places. */
static GHashTable *index_points(HrStore *store, gint64 run)
{
  GHashTable *ids =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
  g_autoptr(sqlite3_stmt) query =
      hr_db_query(store, "SELECT places, id FROM points WHERE run = ?", "l", run);

  while (hr_db_next(store, query)) {
    gint64 id = sqlite3_column_int64(query, 1);
    g_hash_table_insert(ids, hr_db_column_bytes(query, 0), g_memdup2(&id, sizeof id));
  }
  return ids;
}

/* Takes from the run its points from this position on. Those that someone chose stay in the term.
 */
static void drop_points(HrStore *store, gint64 run, int from)
{
  hr_db_run(store, "DELETE FROM points WHERE run = ? AND position >= ? AND NOT kept", "li", run,
            from);
  hr_db_run(store, "UPDATE points SET run = NULL WHERE run = ? AND position >= ?", "li", run, from);
}

static void write_points(HrStore *store, HrPointHome home, const GPtrArray *points, gint64 *ids)
{
  g_autoptr(GHashTable) known = index_points(store, home.run);

  hr_db_run(store, "UPDATE points SET position = ? WHERE run = ?", "il", G_MAXINT, home.run);
  for (guint i = 0; i < points->len; i++) {
    const HrPoint *point = points->pdata[i];
    g_autoptr(GBytes) places = hr_places_pack(point->timetable);
    const gint64 *id = g_hash_table_lookup(known, places);

    home.position = (int)i;
    ids[i] = id != NULL ? *id : hr_point_write(store, &home, point->timetable, &point->totals);
    if (id != NULL)
      hr_db_run(store, "UPDATE points SET position = ? WHERE id = ?", "il", home.position, *id);
    g_hash_table_remove(known, places);
  }
  drop_points(store, home.run, G_MAXINT);
}

static void prune(HrStore *store, const HrPointHome *home)
{
  gint64 old = 0;

  while ((old = hr_db_number(store,
                             "SELECT id FROM runs WHERE term = ? AND id <> ? "
                             "ORDER BY id DESC LIMIT 1 OFFSET ?",
                             "lli", home->term, home->run, HR_KEPT_RUNS - 1)) != 0) {
    drop_points(store, old, 0);
    hr_db_run(store, "DELETE FROM runs WHERE id = ?", "l", old);
  }
  hr_snapshots_prune(store);
}

gboolean hr_store_save_run(HrStore *store, gint64 term, gint64 *run, const HrFront *front,
                           gboolean finished, GError **error)
{
  g_autofree gint64 *ids = g_new0(gint64, front->points->len);
  HrPointHome home = {.term = term, .run = *run, .origin = "search"};

  hr_db_write(store);
  hr_db_need_term(store, term);

  gint64 paused = hr_journal_pause(store);
  home.snapshot = hr_snapshot_save(store, term, front->term);
  home.run = write_run(store, &home, front, finished);
  write_history(store, home.run, front->history);
  write_points(store, home, front->points, ids);
  prune(store, &home);
  hr_journal_resume(store, paused);
  if (!hr_db_leave(store, error))
    return FALSE;

  *run = home.run;
  for (guint i = 0; finished && i < front->points->len; i++)
    ((HrPoint *)front->points->pdata[i])->id = ids[i];
  return TRUE;
}
