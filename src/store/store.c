/* Opening a file: telling what it is, and bringing it up to today's format. */
#include "store/store.h"

#include "base/i18n.h"
#include "base/system.h"
#include "store/format-1.h"
#include "store/schema.h"
#include "store/sheet-tables.h"

#include <errno.h>
#include <glib/gstdio.h>

char *hr_store_default_path(void)
{
  return g_build_filename(g_get_user_data_dir(), "horarium", "timetables.horarium", NULL);
}

static int count_formats(const HrFormat *formats)
{
  int n = 0;

  while (formats[n] != NULL)
    n++;
  return n;
}

static gboolean has_bytes(const char *path)
{
  GStatBuf status;
  return g_stat(path, &status) == 0 && status.st_size > 0;
}

static int identify(HrStore *store, const HrFormat *formats, gboolean may_be_empty)
{
  gint64 application = hr_db_number(store, "PRAGMA application_id", "");
  gint64 format = hr_db_number(store, "PRAGMA user_version", "");

  if (may_be_empty && !has_bytes(store->path) && format == 0)
    return 0;
  if (application != HR_APPLICATION_ID || format < 1)
    hr_db_fail_foreign(store);
  else if (format > count_formats(formats) || hr_sheet_tables_exceed(store))
    hr_db_fail(store, HR_ERROR_STORE,
               _("“%s” was saved by a newer version of Horarium, and needs that version."),
               store->shown);
  return (int)format;
}

int hr_schema_verify(HrStore *store, const HrFormat *formats, gboolean may_be_empty)
{
  int format = identify(store, formats, may_be_empty);
  g_autofree char *verdict = hr_db_text(store, "PRAGMA quick_check(1)", "");

  if (g_strcmp0(verdict, "ok") != 0)
    hr_db_fail_damaged(store);
  return format;
}

/* Merely reading a file in SQLite's WAL mode, which ours are not in, folds its log into it on
 * closing. That must not happen to a file that we refuse. */
static void spare_log(HrStore *store)
{
  g_autofree char *log = g_strconcat(store->path, "-wal", NULL);
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_bytes(log), NULL);
}

static void upgrade(HrStore *store, const HrFormat *formats)
{
  /* Another program may have done it since we looked. */
  int from = identify(store, formats, TRUE);
  int to = count_formats(formats);
  g_autofree char *sql = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                         HR_APPLICATION_ID, to);

  for (int format = from; format < to && hr_db_ok(store); format++)
    for (HrFormat script = formats[format]; *script != NULL; script++)
      hr_db_script(store, *script);
  hr_sheet_tables_complete(store);
  hr_format_1_complete(store);
  if (hr_db_number(store, "SELECT 1 FROM pragma_foreign_key_check", "") != 0)
    hr_db_fail_damaged(store);
  hr_db_script(store, sql);
}

/* With foreign keys on, a script that rebuilds a table would delete all that refers to it. They can
 * be turned off only outside a transaction. */
static gboolean migrate(HrStore *store, const HrFormat *formats, GError **error)
{
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, 0, NULL);
  hr_db_write(store);
  upgrade(store, formats);

  gboolean done = hr_db_leave(store, error);
  sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, 1, NULL);
  return done;
}

static gboolean is_behind(HrStore *store, const HrFormat *formats, int format)
{
  return format < count_formats(formats) || hr_sheet_tables_lack(store);
}

static gboolean migrate_in_memory(HrStore *store, const HrFormat *formats, GError **error)
{
  gboolean read_only = store->read_only;

  store->read_only = FALSE;

  gboolean done = hr_db_move_to_memory(store, error) && migrate(store, formats, error);
  store->read_only = read_only;
  return done;
}

gboolean hr_schema_upgrade_in_memory(HrStore *store, const HrFormat *formats, GError **error)
{
  hr_db_read(store);

  gboolean behind = is_behind(store, formats, identify(store, formats, FALSE));
  return hr_db_leave(store, error) && (!behind || migrate_in_memory(store, formats, error));
}

static gboolean make_current(HrStore *store, const HrFormat *formats, gboolean create,
                             GError **error)
{
  hr_db_read(store);

  int format = hr_schema_verify(store, formats, create);
  gboolean behind = is_behind(store, formats, format);
  if (!hr_db_leave(store, error))
    return FALSE;

  /* A temporary file could be what fills up, and a commit should outlast a power cut. */
  hr_db_script(store, "PRAGMA temp_store = MEMORY; PRAGMA synchronous = EXTRA");
  if (!behind)
    return TRUE;
  if (format > 0 && store->read_only)
    return migrate_in_memory(store, formats, error);

  g_autofree char *reason = g_strdup_printf("format-%d", format);
  return (format == 0 || hr_backups_add(store->path, reason, error)) &&
         migrate(store, formats, error);
}

static int inspect_path(const char *path, const char *folder, gboolean create)
{
  GStatBuf status;

  if (g_stat(path, &status) == 0)
    return S_ISREG(status.st_mode) ? 0 : S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP;
  if (errno != ENOENT || !create)
    return errno;
  return g_mkdir_with_parents(folder, 0777) == 0 ? hr_path_test_writable(folder) : errno;
}

HrStore *hr_store_open_as(const char *path, gboolean create, const HrFormat *formats,
                          GError **error)
{
  g_autofree char *folder = g_path_get_dirname(path);
  int cause = inspect_path(path, folder, create);

  if (cause != 0) {
    g_autofree char *shown = g_filename_display_name(path);
    g_set_error(error, HR_ERROR, cause == ENOENT ? HR_ERROR_NOT_FOUND : HR_ERROR_STORE,
                _("“%s” cannot be opened: %s"), shown, g_strerror(cause));
    return NULL;
  }

  int flags = SQLITE_OPEN_READWRITE | (create ? SQLITE_OPEN_CREATE : 0);
  g_autoptr(HrStore) store = hr_db_connect(path, flags, error);
  if (store == NULL)
    return NULL;

  /* SQLite keeps its own journal beside the file that any links lead to. */
  g_autofree char *home = g_path_get_dirname(sqlite3_db_filename(store->db, "main"));
  store->read_only =
      sqlite3_db_readonly(store->db, "main") == 1 || hr_path_test_writable(home) != 0;
  spare_log(store);
  if (!make_current(store, formats, create, error))
    return NULL;
  hr_store_changed_elsewhere(store);
  return g_steal_pointer(&store);
}

HrStore *hr_store_open(const char *path, gboolean create, GError **error)
{
  return hr_store_open_as(path, create, hr_formats, error);
}

const char *hr_store_path(const HrStore *store)
{
  return store->path;
}

gboolean hr_store_is_read_only(const HrStore *store)
{
  return store->read_only;
}

gboolean hr_store_changed_elsewhere(HrStore *store)
{
  /* Another thread may be waiting for the file, and a timer must not wait with it. */
  if (!g_rec_mutex_trylock(&store->turn))
    return FALSE;
  hr_db_read(store);
  g_rec_mutex_unlock(&store->turn);

  gint64 version = hr_db_number(store, "PRAGMA data_version", "");
  gboolean changed = hr_db_ok(store) && version != store->data_version;
  if (changed)
    store->data_version = version;
  hr_db_leave(store, NULL);
  return changed;
}
