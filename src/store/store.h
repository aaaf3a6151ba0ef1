/* One SQLite file: institutions, their terms, and what was done with them. This header opens it and
 * holds undo; see also terms.h, points.h, mappings.h and backups.h. docs/storage.md has the format.
 *
 * Every function that writes is one transaction, on disk when it returns; if it fails, nothing has
 * changed. Those that take a label are a step of undo. A label is a translated text such as
 * "Delete room", stored as it is. Ids are positive and never used again, and 0 is none or failure.
 *
 * Threads: any thread may call any function on the same store. Calls take turns, and none holds its
 * turn for longer than its own reading or writing, so the window can edit while a search saves.
 * Other programs may have the file open too; a call waits some seconds for them and then fails. */
#pragma once

#include <glib.h>

typedef struct _HrStore HrStore;

/* In the user's data folder. */
char *hr_store_default_path(void);

/* With create, a missing file is made, and so is its folder. A file that is foreign, damaged or of
 * a newer format is refused untouched; an older one is backed up and migrated. A file that cannot
 * be written opens for reading, whatever its age, and each write says why it fails. */
HrStore *hr_store_open(const char *path, gboolean create, GError **error);
HrStore *hr_store_ref(HrStore *store);
void hr_store_unref(HrStore *store);

const char *hr_store_path(const HrStore *store);
gboolean hr_store_is_read_only(const HrStore *store);

/* Whether another program has written since this was last asked. Cheap enough for a timer: while
 * another thread uses the store it says no, and leaves the news for the next time. */
gboolean hr_store_changed_elsewhere(HrStore *store);

/* Makes the writes up to hr_store_end() one transaction and one step with this label; their own
 * labels are ignored. Pairs may nest. Other threads wait meanwhile, so do no long work inside.
 *
 *   if (!hr_store_begin(store, _("Pin class"), error))
 *     return FALSE;
 *   gboolean ok = hr_store_save(..., error) && hr_store_choose(..., error);
 *   return hr_store_end(store, ok, error);
 *
 * With ok FALSE it takes everything back, leaves error alone and returns FALSE. */
gboolean hr_store_begin(HrStore *store, const char *label, GError **error);
gboolean hr_store_end(HrStore *store, gboolean ok, GError **error);

/* The file has one history, which outlasts the program. These give the label of the step that would
 * be undone or redone, or NULL if there is none. */
char *hr_store_undo_label(HrStore *store);
char *hr_store_redo_label(HrStore *store);

/* term, unless NULL, gets the term that the step was about, or 0 if none or if that is gone now.
 * Anything may have changed: read again whatever is shown. */
gboolean hr_store_undo(HrStore *store, gint64 *term, GError **error);
gboolean hr_store_redo(HrStore *store, gint64 *term, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrStore, hr_store_unref)
