#include "store/db.h"

#include "base/i18n.h"
#include "base/system.h"
#include "model/front.h"
#include "store/journal.h"
#include "store/snapshots.h"

#include <errno.h>

#define PATIENCE_MS 10000

gboolean hr_db_ok(const HrStore *store)
{
  return store->failure == NULL;
}

void hr_db_fail(HrStore *store, HrErrorCode code, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  if (hr_db_ok(store))
    store->failure = g_error_new_valist(HR_ERROR, code, format, arguments);
  va_end(arguments);
}

void hr_db_take_error(HrStore *store, GError *error)
{
  if (hr_db_ok(store))
    store->failure = error;
  else
    g_clear_error(&error);
}

void hr_db_fail_damaged(HrStore *store)
{
  store->ruined |= hr_db_ok(store);
  hr_db_fail(store, HR_ERROR_STORE,
             _("“%s” is damaged. It was left as it is; restore a backup to go on."), store->shown);
}

void hr_db_fail_foreign(HrStore *store)
{
  store->ruined |= hr_db_ok(store);
  hr_db_fail(store, HR_ERROR_STORE, _("“%s” is not a Horarium database."), store->shown);
}

static void fail_because(HrStore *store, const char *cause)
{
  hr_db_fail(store, HR_ERROR_STORE, _("“%s” cannot be used, and nothing was changed: %s"),
             store->shown, cause);
}

gboolean hr_db_check(HrStore *store, int result)
{
  int cause = sqlite3_system_errno(store->db);

  switch (result & 0xff) {
  case SQLITE_OK:
  case SQLITE_ROW:
  case SQLITE_DONE:
    break;
  case SQLITE_CORRUPT:
    hr_db_fail_damaged(store);
    break;
  case SQLITE_NOTADB:
    hr_db_fail_foreign(store);
    break;
  case SQLITE_BUSY:
    fail_because(store, _("Another program is busy with it. Try again in a moment."));
    break;
  case SQLITE_READONLY:
    if (sqlite3_extended_errcode(store->db) == SQLITE_READONLY_DBMOVED)
      fail_because(store, _("It was moved, deleted or replaced while it was open, perhaps by a "
                            "program that synchronises its folder. Open it again."));
    else
      fail_because(store, _("The file or its folder is read-only."));
    break;
  case SQLITE_FULL:
    fail_because(store, g_strerror(ENOSPC));
    break;
  case SQLITE_IOERR:
  case SQLITE_CANTOPEN:
    fail_because(store, cause != 0 ? g_strerror(cause) : sqlite3_errstr(result));
    break;
  default:
    fail_because(store, sqlite3_errmsg(store->db));
  }
  return hr_db_ok(store);
}

static gboolean open_database(HrStore *store, const char *name, int flags)
{
  if (!hr_db_check(store, sqlite3_open_v2(name, &store->db, flags, NULL)))
    return FALSE;
  sqlite3_busy_timeout(store->db, PATIENCE_MS);
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, 1, NULL);
  /* Else a quoted name that is no column would be read as text. */
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_DQS_DML, 0, NULL);
  return TRUE;
}

HrStore *hr_db_connect(const char *path, int flags, GError **error)
{
  g_autoptr(HrStore) store = g_atomic_rc_box_new0(HrStore);

  g_rec_mutex_init(&store->turn);
  /* SQLite gives names like ":memory:" and "file:x" a meaning, but not absolute ones. */
  store->path = g_canonicalize_filename(path, NULL);
  store->shown = g_filename_display_name(path);
  store->snapshots = g_ptr_array_new_with_free_func((GDestroyNotify)hr_snapshot_free);
  store->kept =
      g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)hr_point_free);
  /* There SQLite can lock nothing, and its journal would not outlast a crash. */
  if (hr_path_is_in_portal(store->path)) {
    g_autofree char *name = g_filename_display_basename(path);

    g_set_error(
        error, HR_ERROR, HR_ERROR_STORE,
        _("“%s” is in a place that Horarium’s sandbox cannot reach safely. Keep databases and their backups in your home folder."),
        name);
    return NULL;
  }
  if (open_database(store, store->path, flags))
    return g_steal_pointer(&store);
  g_propagate_error(error, g_steal_pointer(&store->failure));
  return NULL;
}

gboolean hr_db_copy_from(HrStore *store, sqlite3 *source, GError **error)
{
  sqlite3_backup *backup =
      hr_db_ok(store) ? sqlite3_backup_init(store->db, "main", source, "main") : NULL;
  int result = backup != NULL ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(store->db);

  sqlite3_backup_finish(backup);
  if (hr_db_check(store, result))
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&store->failure));
  return FALSE;
}

gboolean hr_db_move_to_memory(HrStore *store, GError **error)
{
  sqlite3 *file = store->db;

  open_database(store, ":memory:", SQLITE_OPEN_READWRITE);

  gboolean copied = hr_db_copy_from(store, file, error);
  sqlite3_close(file);
  return copied;
}

HrStore *hr_store_ref(HrStore *store)
{
  return g_atomic_rc_box_acquire(store);
}

static void store_clear(gpointer block)
{
  HrStore *store = block;

  g_ptr_array_unref(store->snapshots);
  g_hash_table_unref(store->kept);
  g_clear_pointer(&store->loaded.data, hr_data_unref);
  g_clear_error(&store->failure);
  sqlite3_close(store->db);
  g_rec_mutex_clear(&store->turn);
  g_free(store->shown);
  g_free(store->path);
}

void hr_store_unref(HrStore *store)
{
  g_atomic_rc_box_release_full(store, store_clear);
}

void hr_db_read(HrStore *store)
{
  g_rec_mutex_lock(&store->turn);
  hr_db_script(store, store->depth++ == 0 ? "BEGIN" : "SAVEPOINT part");
}

void hr_db_write(HrStore *store)
{
  g_rec_mutex_lock(&store->turn);
  if (store->read_only)
    hr_db_check(store, SQLITE_READONLY);
  hr_db_script(store, store->depth++ == 0 ? "BEGIN IMMEDIATE" : "SAVEPOINT part");
}

gboolean hr_db_leave(HrStore *store, GError **error)
{
  hr_journal_leave(store);

  gboolean outermost = --store->depth == 0;
  hr_db_script(store, outermost ? "COMMIT" : "RELEASE part");

  gboolean ok = hr_db_ok(store);
  if (!ok) {
    /* On a full disk SQLite gives up the whole transaction, and then its other parts fail too. */
    gboolean whole_lost = !outermost && sqlite3_get_autocommit(store->db);

    sqlite3_exec(store->db, outermost ? "ROLLBACK" : "ROLLBACK TO part; RELEASE part", NULL, NULL,
                 NULL);
    g_propagate_error(error,
                      whole_lost ? g_error_copy(store->failure) : g_steal_pointer(&store->failure));
  }
  g_rec_mutex_unlock(&store->turn);
  return ok;
}

static int bind_id(sqlite3_stmt *query, int index, gint64 id)
{
  return id != 0 ? sqlite3_bind_int64(query, index, id) : sqlite3_bind_null(query, index);
}

static int bind_bytes(sqlite3_stmt *query, int index, GBytes *bytes)
{
  gsize size = 0;
  const void *data = g_bytes_get_data(bytes, &size);

  return sqlite3_bind_blob64(query, index, size > 0 ? data : "", size, SQLITE_TRANSIENT);
}

static void bind_all(HrStore *store, sqlite3_stmt *query, const char *types, va_list values)
{
  sqlite3_reset(query);
  for (int i = 1; hr_db_ok(store) && *types != '\0'; i++, types++) {
    int result = SQLITE_MISUSE;

    if (*types == 'i')
      result = sqlite3_bind_int(query, i, va_arg(values, int));
    else if (*types == 'l')
      result = sqlite3_bind_int64(query, i, va_arg(values, gint64));
    else if (*types == 'r')
      result = bind_id(query, i, va_arg(values, gint64));
    else if (*types == 'd')
      result = sqlite3_bind_double(query, i, va_arg(values, double));
    else if (*types == 't')
      result = sqlite3_bind_text(query, i, va_arg(values, const char *), -1, SQLITE_TRANSIENT);
    else if (*types == 'b')
      result = bind_bytes(query, i, va_arg(values, GBytes *));
    hr_db_check(store, result);
  }
}

static sqlite3_stmt *prepare(HrStore *store, const char *sql, const char *types, va_list values)
{
  sqlite3_stmt *query = NULL;

  if (hr_db_ok(store) && hr_db_check(store, sqlite3_prepare_v2(store->db, sql, -1, &query, NULL)))
    bind_all(store, query, types, values);
  return query;
}

#define PREPARE(query, store, sql, types)       \
  va_list values;                               \
  va_start(values, types);                      \
  (query) = prepare(store, sql, types, values); \
  va_end(values)

sqlite3_stmt *hr_db_query(HrStore *store, const char *sql, const char *types, ...)
{
  sqlite3_stmt *query = NULL;

  PREPARE(query, store, sql, types);
  return query;
}

void hr_db_bind(HrStore *store, sqlite3_stmt *query, const char *types, ...)
{
  va_list values;

  va_start(values, types);
  bind_all(store, query, types, values);
  va_end(values);
}

gboolean hr_db_next(HrStore *store, sqlite3_stmt *query)
{
  if (!hr_db_ok(store))
    return FALSE;

  int result = sqlite3_step(query);
  return hr_db_check(store, result) && result == SQLITE_ROW;
}

gint64 hr_db_number(HrStore *store, const char *sql, const char *types, ...)
{
  g_autoptr(sqlite3_stmt) query = NULL;

  PREPARE(query, store, sql, types);
  if (!hr_db_next(store, query))
    return 0;

  gint64 number = sqlite3_column_int64(query, 0);
  /* A statement with RETURNING has succeeded only once it has ended. */
  hr_db_check(store, sqlite3_reset(query));
  return number;
}

char *hr_db_text(HrStore *store, const char *sql, const char *types, ...)
{
  g_autoptr(sqlite3_stmt) query = NULL;

  PREPARE(query, store, sql, types);
  return hr_db_next(store, query) ? hr_db_column_text(query, 0) : NULL;
}

void hr_db_run(HrStore *store, const char *sql, const char *types, ...)
{
  g_autoptr(sqlite3_stmt) query = NULL;

  PREPARE(query, store, sql, types);
  hr_db_next(store, query);
}

void hr_db_script(HrStore *store, const char *sql)
{
  if (hr_db_ok(store))
    hr_db_check(store, sqlite3_exec(store->db, sql, NULL, NULL, NULL));
}

char *hr_db_column_text(sqlite3_stmt *query, int column)
{
  const char *text = (const char *)sqlite3_column_text(query, column);
  return g_utf8_make_valid(text != NULL ? text : "", -1);
}

GBytes *hr_db_column_bytes(sqlite3_stmt *query, int column)
{
  const void *data = sqlite3_column_blob(query, column);
  return g_bytes_new(data, sqlite3_column_bytes(query, column));
}

void hr_db_need_term(HrStore *store, gint64 term)
{
  if (hr_db_number(store, "SELECT 1 FROM terms WHERE id = ?", "l", term) == 0)
    hr_db_fail(store, HR_ERROR_NOT_FOUND, _("The term has been deleted."));
}
