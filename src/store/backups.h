/* Copies of a database. Each is a whole database, and a damaged one is never copied. Automatic ones
 * go to a folder beside the file, named like it with ".backups" added. All of this reads the whole
 * file, so keep it off the main thread. Writes wait while it is read. */
#pragma once

#include "store/store.h"

#define HR_KEPT_BACKUPS 10

/* Fails if path is the database itself, so that nothing is written over it. */
gboolean hr_store_spares(const HrStore *store, const char *path, GError **error);

gboolean hr_store_backup(HrStore *store, const char *path, GError **error);

/* Makes an automatic backup if the file has a term, has changed since the last one, and that one is
 * older than an hour. Call it after opening and now and then. It keeps the latest HR_KEPT_BACKUPS,
 * and the last of each of as many days before them. */
gboolean hr_store_backup_if_due(HrStore *store, GError **error);

typedef struct {
  char *path;
  gint64 made; /* seconds since 1970 */
  gint64 size;
} HrBackup;

/* These go by path, so they also serve a database that no longer opens. */

/* HrBackup, owned, the latest first. */
GPtrArray *hr_backups_list(const char *database);

/* Gives the database the contents of backup, which may be any Horarium file. What it held is first
 * put among the automatic backups, or if it is damaged, moved to their folder. Open it again
 * afterwards. */
gboolean hr_backups_restore(const char *database, const char *backup, GError **error);
