/* What the import assistant remembers about people's own tables. The text is the assistant's, and
 * mappings serve every term of the file. */
#pragma once

#include "store/store.h"

typedef struct {
  char *name;
  char *text;
} HrSavedMapping;

/* HrSavedMapping, owned, the one last saved first. */
GPtrArray *hr_store_mappings(HrStore *store, GError **error);

/* Replaces any of that name; a NULL text forgets it. It is a step of undo, so put it in the same
 * hr_store_begin() as the import. */
gboolean hr_store_save_mapping(HrStore *store, const char *name, const char *text, GError **error);
