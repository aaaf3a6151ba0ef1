#include "store/backups.h"

#include "base/i18n.h"
#include "base/output.h"
#include "base/system.h"
#include "store/schema.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

#define SUFFIX ".horarium"
#define AUTOMATIC "automatic"
#define SECONDS_PER_HOUR 3600
#define SECONDS_PER_DAY 86400

/* Names are the time in UTC, so that they sort by age, and then why the backup was made. */
#define STAMP_FORMAT "%Y%m%dT%H%M%S.%fZ"

static char *folder_of(const char *database)
{
  return g_strconcat(database, ".backups", NULL);
}

/* A new name among the backups, or NULL if their folder cannot be made. */
static char *new_path(const char *database, const char *reason, const char *suffix, GError **error)
{
  g_autofree char *folder = folder_of(database);
  g_autoptr(GDateTime) now = g_date_time_new_now_utc();
  g_autofree char *stamp = g_date_time_format(now, STAMP_FORMAT);

  if (g_mkdir_with_parents(folder, 0777) == 0)
    return g_strconcat(folder, G_DIR_SEPARATOR_S, stamp, "-", reason, suffix, NULL);
  hr_output_fail(folder, errno, error);
  return NULL;
}

/* A connection of its own to a database that has been found whole. */
static HrStore *open_whole(const char *path, GError **error)
{
  g_autoptr(HrStore) store = hr_db_connect(path, SQLITE_OPEN_READWRITE, error);

  if (store == NULL)
    return NULL;
  hr_db_read(store);
  hr_schema_verify(store, hr_formats, FALSE);
  return hr_db_leave(store, error) ? g_steal_pointer(&store) : NULL;
}

/* One transaction on the file at path, which messages call `shown`. */
static gboolean copy_into(HrStore *source, const char *path, const char *shown, GError **error)
{
  /* The portal is refused by the name that the user knows. */
  g_autoptr(HrStore) target =
      hr_db_connect(hr_path_is_in_portal(shown) ? shown : path, SQLITE_OPEN_READWRITE, error);

  if (target == NULL)
    return FALSE;
  g_free(target->shown);
  target->shown = g_filename_display_name(shown);
  return hr_db_copy_from(target, source->db, error);
}

static gboolean write_copy(HrStore *source, const char *path, GError **error)
{
  g_autoptr(HrOutput) output = hr_output_new(path, error);
  GStatBuf status;

  if (output == NULL)
    return FALSE;
  /* A copy is for no more readers than the database is. */
  if (g_stat(source->path, &status) == 0)
    g_chmod(hr_output_temporary(output), (int)(status.st_mode & 0666) | 0600);
  return copy_into(source, hr_output_temporary(output), path, error) &&
         hr_output_commit(output, error);
}

static gboolean differ(const char *database, const char *copy, GError **error)
{
  g_autofree char *shown = g_filename_display_name(copy);

  if (!hr_path_is_same_file(database, copy))
    return TRUE;
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is the database itself."), shown);
  return FALSE;
}

gboolean hr_store_spares(const HrStore *store, const char *path, GError **error)
{
  return differ(store->path, path, error);
}

gboolean hr_store_backup(HrStore *store, const char *path, GError **error)
{
  g_autoptr(HrStore) source =
      differ(store->path, path, error) ? open_whole(store->path, error) : NULL;
  return source != NULL && write_copy(source, path, error);
}

gboolean hr_backups_add(const char *database, const char *reason, GError **error)
{
  g_autoptr(HrStore) source = open_whole(database, error);
  g_autofree char *path = source != NULL ? new_path(database, reason, SUFFIX, error) : NULL;

  return path != NULL && write_copy(source, path, error);
}

static void backup_free(gpointer block)
{
  HrBackup *backup = block;

  g_free(backup->path);
  g_free(backup);
}

static int latest_first(gconstpointer a, gconstpointer b)
{
  return strcmp((*(HrBackup *const *)b)->path, (*(HrBackup *const *)a)->path);
}

GPtrArray *hr_backups_list(const char *database)
{
  GPtrArray *backups = g_ptr_array_new_with_free_func(backup_free);
  g_autofree char *folder = folder_of(database);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  const char *name = NULL;

  while (files != NULL && (name = g_dir_read_name(files)) != NULL) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *stamp = g_strndup(name, strcspn(name, "-"));
    g_autoptr(GDateTime) made = g_date_time_new_from_iso8601(stamp, NULL);
    GStatBuf status;

    if (made != NULL && g_str_has_suffix(name, SUFFIX) && g_stat(path, &status) == 0) {
      HrBackup backup = {g_steal_pointer(&path), g_date_time_to_unix(made), status.st_size};
      g_ptr_array_add(backups, g_memdup2(&backup, sizeof backup));
    }
  }
  g_ptr_array_sort(backups, latest_first);
  return backups;
}

/* Those made before a migration or a restore are never rotated out. */
static void rotate(const char *database)
{
  g_autoptr(GPtrArray) backups = hr_backups_list(database);
  gint64 last_day = -1;
  int n_kept = 0;

  for (guint i = 0; i < backups->len; i++) {
    const HrBackup *backup = backups->pdata[i];
    gint64 day = backup->made / SECONDS_PER_DAY;

    if (!g_str_has_suffix(backup->path, AUTOMATIC SUFFIX))
      continue;
    if (n_kept < HR_KEPT_BACKUPS || (n_kept < 2 * HR_KEPT_BACKUPS && day != last_day))
      n_kept++;
    else
      g_unlink(backup->path);
    last_day = day;
  }
}

static gboolean is_due(const char *database)
{
  g_autoptr(GPtrArray) backups = hr_backups_list(database);
  gint64 now = g_get_real_time() / G_USEC_PER_SEC;
  GStatBuf status;

  /* One from the future, made while the clock was wrong, must not stop all further ones. */
  for (guint i = 0; i < backups->len; i++) {
    gint64 made = ((const HrBackup *)backups->pdata[i])->made;

    if (made <= now)
      return now - made >= SECONDS_PER_HOUR && g_stat(database, &status) == 0 &&
             status.st_mtime >= made;
  }
  return TRUE;
}

gboolean hr_store_backup_if_due(HrStore *store, GError **error)
{
  hr_db_read(store);

  gboolean has_terms = hr_db_number(store, "SELECT count(*) FROM terms", "") > 0;
  if (!hr_db_leave(store, error))
    return FALSE;
  if (!has_terms || store->read_only || !is_due(store->path))
    return TRUE;
  if (!hr_backups_add(store->path, AUTOMATIC, error))
    return FALSE;
  rotate(store->path);
  return TRUE;
}

/* Unlike renaming, this also works from one disk to another. */
static gboolean move_if_there(const char *path, const char *to, const char *suffix, GError **error)
{
  g_autofree char *old_name = g_strconcat(path, suffix, NULL);
  g_autofree char *new_name = g_strconcat(to, suffix, NULL);
  g_autoptr(GFile) source = g_vfs_get_file_for_path(g_vfs_get_local(), old_name);
  g_autoptr(GFile) target = g_vfs_get_file_for_path(g_vfs_get_local(), new_name);

  return !g_file_test(old_name, G_FILE_TEST_EXISTS) ||
         g_file_move(source, target, G_FILE_COPY_NONE, NULL, NULL, NULL, error);
}

/* What moves is the file that any links lead to, since that is the one to be replaced. SQLite would
 * play a journal that was left behind into the new file, so that goes along. */
static gboolean set_aside(const char *database, GError **error)
{
  g_autofree char *aside = new_path(database, "damaged", "", error);
  g_autofree char *path = hr_path_follow_links(database);

  return aside != NULL && move_if_there(path, aside, "", error) &&
         move_if_there(path, aside, "-journal", error);
}

/* As against one that is locked or unreadable just now, which must stay where it is. */
static gboolean is_beyond_use(const char *database)
{
  g_autoptr(HrStore) store = hr_db_connect(database, SQLITE_OPEN_READWRITE, NULL);

  if (store == NULL)
    return !g_file_test(database, G_FILE_TEST_EXISTS);
  hr_db_read(store);
  hr_schema_verify(store, hr_formats, FALSE);
  hr_db_leave(store, NULL);
  return store->ruined;
}

gboolean hr_backups_restore(const char *database, const char *backup, GError **error)
{
  g_autoptr(HrStore) source = differ(database, backup, error) ? open_whole(backup, error) : NULL;

  /* Other programs that have the database open must not find an older format in it. */
  if (source == NULL || !hr_schema_upgrade_in_memory(source, hr_formats, error))
    return FALSE;
  if (is_beyond_use(database)) {
    g_autoptr(HrOutput) output = hr_output_new(database, error);

    return output != NULL && copy_into(source, hr_output_temporary(output), database, error) &&
           set_aside(database, error) && hr_output_commit(output, error);
  }
  /* Written through SQLite, so that other programs with the file open see it as one change. */
  return hr_backups_add(database, "before-restore", error) &&
         copy_into(source, database, database, error);
}
