#include "store/points.h"

#include "base/i18n.h"
#include "rules/score.h"
#include "store/journal.h"
#include "store/names.h"
#include "store/point-rows.h"

#include <string.h>

#define POINT_NAMES "SELECT point, name FROM point_names JOIN points ON id = point WHERE term = ?"
#define HAS_ROLE(role) "id IN (SELECT point FROM choices WHERE role = '" role "')"
/* clang-format off */
#define POINT_INFOS \
  "SELECT id, term, run, origin, name, made, " HAS_ROLE("chosen") " AS chosen, " \
  HAS_ROLE("published") " AS published, " \
  "id IN (SELECT point FROM versions WHERE point IS NOT NULL) AS frozen, coalesce(source, id) " \
  "FROM points LEFT JOIN point_names n ON n.point = id LEFT JOIN sources s ON s.point = id "

/* Format 1 kept no versions, so what it published has no row until the next is published. */
#define FIRST_VERSION \
  "SELECT term, 1, point, NULL FROM choices WHERE term = ?1 AND role = 'published' " \
  "AND NOT EXISTS (SELECT 1 FROM versions WHERE term = ?1)"
/* clang-format on */

static const char *const origins[] = {
    [HR_ORIGIN_SEARCH] = "search",
    [HR_ORIGIN_IMPORT] = "import",
    [HR_ORIGIN_HAND] = "hand",
};

void hr_point_info_free(HrPointInfo *info)
{
  if (info == NULL)
    return;
  g_free(info->name);
  g_free(info);
}

static GPtrArray *read_infos(HrStore *store, const char *sql, gint64 parameter)
{
  GPtrArray *infos = g_ptr_array_new_with_free_func((GDestroyNotify)hr_point_info_free);
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", parameter);

  while (hr_db_next(store, query)) {
    g_autofree char *origin = hr_db_column_text(query, 3);
    HrPointInfo info = {.id = sqlite3_column_int64(query, 0),
                        .term = sqlite3_column_int64(query, 1),
                        .run = sqlite3_column_int64(query, 2),
                        .name = hr_db_column_text(query, 4),
                        .made = sqlite3_column_int64(query, 5),
                        .chosen = sqlite3_column_int(query, 6),
                        .published = sqlite3_column_int(query, 7),
                        .frozen = sqlite3_column_int(query, 7) || sqlite3_column_int(query, 8),
                        .source = sqlite3_column_int64(query, 9)};

    for (HrOrigin i = 0; i < G_N_ELEMENTS(origins); i++)
      if (strcmp(origin, origins[i]) == 0)
        info.origin = i;
    g_ptr_array_add(infos, g_memdup2(&info, sizeof info));
  }
  return infos;
}

GPtrArray *hr_store_timetables(HrStore *store, gint64 term, GError **error)
{
  hr_db_read(store);

  g_autoptr(GPtrArray) infos =
      read_infos(store,
                 POINT_INFOS "WHERE term = ? AND (origin <> 'search' OR name IS NOT NULL OR "
                             "chosen OR published OR frozen) ORDER BY id",
                 term);
  hr_points_forget_others(store, infos);
  return hr_db_leave(store, error) ? g_steal_pointer(&infos) : NULL;
}

/* Never NULL, so that callers need not check: after a failure it is blank. */
static HrPointInfo *need_point(HrStore *store, gint64 point)
{
  g_autoptr(GPtrArray) infos = read_infos(store, POINT_INFOS "WHERE id = ?", point);

  if (infos->len > 0)
    return g_ptr_array_steal_index(infos, 0);
  hr_db_fail(store, HR_ERROR_NOT_FOUND, _("“%s” has no timetable number %lld."), store->shown,
             (long long)point);
  return g_new0(HrPointInfo, 1);
}

HrPointInfo *hr_store_point_info(HrStore *store, gint64 point, GError **error)
{
  hr_db_read(store);

  g_autoptr(HrPointInfo) info = need_point(store, point);
  return hr_db_leave(store, error) ? g_steal_pointer(&info) : NULL;
}

HrPoint *hr_store_load_point(HrStore *store, gint64 point, GError **error)
{
  hr_db_read(store);
  hr_point_info_free(need_point(store, point));

  g_autoptr(HrPoint) loaded = hr_point_read(store, point);
  return hr_db_leave(store, error) ? g_steal_pointer(&loaded) : NULL;
}

gint64 hr_store_add_point(HrStore *store, gint64 term, const HrTimetable *timetable,
                          HrOrigin origin, const char *label, GError **error)
{
  HrTotals totals = hr_score_totals(timetable);
  HrPointHome home = {.term = term, .origin = origins[origin]};

  hr_journal_enter(store, term, label);
  hr_db_need_term(store, term);
  home.snapshot = hr_snapshot_save(store, term, timetable->term);

  gint64 point = hr_point_write(store, &home, timetable, &totals);
  return hr_db_leave(store, error) ? point : 0;
}

/* Opens a step about a point that is not the search's. */
static HrPointInfo *enter_own_point(HrStore *store, gint64 point, const char *label)
{
  hr_journal_enter(store, 0, label);

  HrPointInfo *info = need_point(store, point);
  if (info->origin == HR_ORIGIN_SEARCH)
    hr_db_fail(
        store, HR_ERROR_INPUT,
        _("Only a timetable that was imported or edited by hand can be deleted or replaced."));
  hr_journal_describe(store, info->term, NULL);
  return info;
}

gboolean hr_store_replace_point(HrStore *store, gint64 point, const HrTimetable *timetable,
                                const char *label, GError **error)
{
  HrTotals totals = hr_score_totals(timetable);
  g_autoptr(HrPointInfo) info = enter_own_point(store, point, label);
  HrPointHome home = {.id = point, .term = info->term, .origin = origins[info->origin]};

  home.snapshot = hr_snapshot_save(store, info->term, timetable->term);
  hr_point_write(store, &home, timetable, &totals);
  return hr_db_leave(store, error);
}

gboolean hr_store_delete_point(HrStore *store, gint64 point, GError **error)
{
  hr_point_info_free(enter_own_point(store, point, _("Delete timetable")));
  hr_db_run(store, "DELETE FROM points WHERE id = ?", "l", point);
  return hr_db_leave(store, error);
}

/* Undo leaves the mark, so that redo always finds the point. */
static void keep(HrStore *store, gint64 point)
{
  gint64 paused = hr_journal_pause(store);

  hr_db_run(store, "UPDATE points SET kept = TRUE WHERE id = ? AND NOT kept", "l", point);
  if (!hr_point_spell_out(store, point))
    hr_db_fail_damaged(store);
  hr_journal_resume(store, paused);
}

static gboolean set_role(HrStore *store, gint64 term, const char *role, gint64 point,
                         const char *label, GError **error)
{
  hr_journal_enter(store, term, label);
  hr_db_need_term(store, term);
  if (point == 0) {
    hr_db_run(store, "DELETE FROM choices WHERE term = ? AND role = ?", "lt", term, role);
    return hr_db_leave(store, error);
  }

  g_autoptr(HrPointInfo) info = need_point(store, point);
  if (info->term != term)
    hr_db_fail(store, HR_ERROR_INPUT, _("Timetable number %lld belongs to another term."),
               (long long)point);
  keep(store, point);
  hr_db_run(store,
            "INSERT INTO choices VALUES (?1, ?2, ?3) "
            "ON CONFLICT (term, role) DO UPDATE SET point = ?3 WHERE point <> ?3",
            "ltl", term, role, point);
  return hr_db_leave(store, error);
}

gboolean hr_store_choose(HrStore *store, gint64 term, gint64 point, GError **error)
{
  return set_role(store, term, "chosen", point, _("Choose timetable"), error);
}

gboolean hr_store_publish(HrStore *store, gint64 term, gint64 point, GError **error)
{
  hr_journal_enter(store, term, _("Publish timetable"));
  if (hr_store_published(store, term) != point)
    hr_db_run(store, "INSERT INTO versions " FIRST_VERSION, "l", term);

  gboolean is_latest =
      hr_store_published(store, term) == point ||
      hr_db_number(store, "SELECT point FROM versions WHERE term = ? ORDER BY number DESC", "l",
                   term) == point;

  set_role(store, term, "published", point, NULL, NULL);
  if (point != 0 && !is_latest)
    hr_db_run(store,
              "INSERT INTO versions SELECT ?1, coalesce(max(number), 0) + 1, ?2, ?3 "
              "FROM versions WHERE term = ?1",
              "lll", term, point, g_get_real_time() / G_USEC_PER_SEC);
  return hr_db_leave(store, error);
}

GArray *hr_store_versions(HrStore *store, gint64 term, GError **error)
{
  g_autoptr(GArray) versions = g_array_new(FALSE, FALSE, sizeof(HrVersion));

  hr_db_read(store);
  sqlite3_stmt *query =
      hr_db_query(store,
                  "SELECT term, number, point, published FROM versions "
                  "WHERE term = ?1 AND point IS NOT NULL UNION ALL " FIRST_VERSION " ORDER BY 2",
                  "l", term);
  while (hr_db_next(store, query)) {
    HrVersion version = {sqlite3_column_int(query, 1), sqlite3_column_int64(query, 2),
                         sqlite3_column_int64(query, 3)};

    g_array_append_val(versions, version);
  }
  sqlite3_finalize(query);
  return hr_db_leave(store, error) ? g_steal_pointer(&versions) : NULL;
}

gboolean hr_store_set_source(HrStore *store, gint64 point, gint64 source, GError **error)
{
  hr_journal_enter(store, 0, NULL);
  hr_db_run(store, "INSERT INTO sources VALUES (?, ?)", "ll", point, source);
  return hr_db_leave(store, error);
}

gboolean hr_store_name_point(HrStore *store, gint64 point, const char *name, GError **error)
{
  hr_journal_enter(store, 0, _("Name timetable"));

  g_autoptr(HrPointInfo) info = need_point(store, point);
  hr_journal_describe(store, info->term, NULL);
  if (*name == '\0') {
    hr_db_run(store, "DELETE FROM point_names WHERE point = ?", "l", point);
    return hr_db_leave(store, error);
  }

  g_autofree char *tidy = hr_names_claim(store, POINT_NAMES, info->term, point, name);
  keep(store, point);
  hr_db_run(store,
            "INSERT INTO point_names VALUES (?1, ?2) "
            "ON CONFLICT (point) DO UPDATE SET name = ?2 WHERE name <> ?2",
            "lt", point, tidy);
  return hr_db_leave(store, error);
}

static gint64 get_role(HrStore *store, gint64 term, const char *role)
{
  hr_db_read(store);

  gint64 point = hr_db_number(store, "SELECT point FROM choices WHERE term = ? AND role = ?", "lt",
                              term, role);
  return hr_db_leave(store, NULL) ? point : 0;
}

gint64 hr_store_chosen(HrStore *store, gint64 term)
{
  return get_role(store, term, "chosen");
}

gint64 hr_store_published(HrStore *store, gint64 term)
{
  return get_role(store, term, "published");
}
