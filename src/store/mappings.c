#include "store/mappings.h"

#include "base/i18n.h"
#include "store/journal.h"
#include "store/names.h"

#define MAPPING_NAMES "SELECT id, name FROM mappings WHERE ? = 0"

static void mapping_free(gpointer block)
{
  HrSavedMapping *mapping = block;

  g_free(mapping->name);
  g_free(mapping->text);
  g_free(mapping);
}

GPtrArray *hr_store_mappings(HrStore *store, GError **error)
{
  g_autoptr(GPtrArray) mappings = g_ptr_array_new_with_free_func(mapping_free);

  hr_db_read(store);
  sqlite3_stmt *query = hr_db_query(store, "SELECT name, text FROM mappings ORDER BY id DESC", "");
  while (hr_db_next(store, query)) {
    HrSavedMapping mapping = {hr_db_column_text(query, 0), hr_db_column_text(query, 1)};
    g_ptr_array_add(mappings, g_memdup2(&mapping, sizeof mapping));
  }
  sqlite3_finalize(query);
  return hr_db_leave(store, error) ? g_steal_pointer(&mappings) : NULL;
}

gboolean hr_store_save_mapping(HrStore *store, const char *name, const char *text, GError **error)
{
  hr_journal_enter(store, 0, NULL);
  hr_db_run(store, "DELETE FROM mappings WHERE id = ?", "l",
            hr_names_find(store, MAPPING_NAMES, 0, name));

  g_autofree char *tidy = hr_names_claim(store, MAPPING_NAMES, 0, 0, name);
  hr_journal_describe(store, 0,
                      g_strdup_printf(text != NULL ? _("Add “%s”") : _("Delete “%s”"), tidy));
  if (text != NULL)
    hr_db_run(store, "INSERT INTO mappings (name, text) VALUES (?, ?)", "tt", tidy, text);
  return hr_db_leave(store, error);
}
