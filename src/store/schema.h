/* For src/store and its tests: the formats of the file, and opening a file as one of them. */
#pragma once

#include "store/db.h"

/* Each entry holds the SQL scripts, ending with NULL, that turn the format before it into its own.
 * The first makes format 1 from nothing, and the list ends with NULL. */
typedef const char *const *HrFormat;

extern const HrFormat hr_formats[];

/* hr_store_open() with other formats than today's. */
HrStore *hr_store_open_as(const char *path, gboolean create, const HrFormat *formats,
                          GError **error);

/* Fails unless the file is a whole Horarium database of one of the formats, or holds nothing and
 * may_be_empty. Gives its format, which is 0 for an empty one. */
int hr_schema_verify(HrStore *store, const HrFormat *formats, gboolean may_be_empty);

/* If the file is older than the formats, the store goes on with a copy that is brought up to them.
 */
gboolean hr_schema_upgrade_in_memory(HrStore *store, const HrFormat *formats, GError **error);

/* An automatic backup whose name ends with the reason, made whether or not one is due. */
gboolean hr_backups_add(const char *database, const char *reason, GError **error);
