#include "store/sheet-tables.h"

char *hr_sheet_tables_column(const HrColumn *column)
{
  return g_strdelimit(g_ascii_strdown(column->name, -1), " ", '_');
}

/* The set of the columns that hold cells, each as "sheet_rooms.seats". */
static GHashTable *list_stored(HrStore *store)
{
  GHashTable *columns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(sqlite3_stmt) query = hr_db_query(
      store,
      "SELECT t.name || '.' || c.name FROM main.sqlite_schema t, pragma_table_info(t.name) c "
      "WHERE t.type = 'table' AND t.name GLOB 'sheet_*' "
      "AND c.name NOT IN ('term', 'id', 'position')",
      "");

  while (hr_db_next(store, query))
    g_hash_table_add(columns, hr_db_column_text(query, 0));
  return columns;
}

/* The statements that add what the file lacks. n_strangers gets how many columns it has besides. */
static char *compare(HrStore *store, guint *n_strangers)
{
  g_autoptr(GHashTable) stored = list_stored(store);
  GString *script = g_string_new(NULL);

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    const HrSheetInfo *info = hr_sheet_info(sheet);

    if (hr_db_number(store, "SELECT 1 FROM main.sqlite_schema WHERE name = 'sheet_' || ?", "t",
                     info->name) == 0)
      g_string_append_printf(script, HR_SHEET_TABLE("%s", "") ";", info->name);
    for (int i = 0; i < info->n_columns; i++) {
      g_autofree char *column = hr_sheet_tables_column(&info->columns[i]);
      g_autofree char *full_name = g_strdup_printf("sheet_%s.%s", info->name, column);

      if (!g_hash_table_remove(stored, full_name))
        g_string_append_printf(script, "ALTER TABLE sheet_%s ADD COLUMN \"%s\" TEXT;", info->name,
                               column);
    }
  }
  if (n_strangers != NULL)
    *n_strangers = g_hash_table_size(stored);
  return g_string_free(script, FALSE);
}

gboolean hr_sheet_tables_lack(HrStore *store)
{
  g_autofree char *script = compare(store, NULL);
  return *script != '\0';
}

gboolean hr_sheet_tables_exceed(HrStore *store)
{
  guint n_strangers = 0;

  g_free(compare(store, &n_strangers));
  return n_strangers > 0;
}

void hr_sheet_tables_complete(HrStore *store)
{
  g_autofree char *script = compare(store, NULL);
  hr_db_script(store, script);
}
