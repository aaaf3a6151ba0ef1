#include "store/journal.h"

#include "base/i18n.h"
#include "store/format-1.h"
#include "store/pack.h"

#define TABLES_SQL                                                                         \
  "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' " \
  "AND name NOT IN ('steps', 'journal', 'holds')"

/* hr_step() in SQL. */
static void sql_step(sqlite3_context *context, int n_values, sqlite3_value **values)
{
  const HrStore *store = sqlite3_user_data(context);
  sqlite3_result_int64(context, store->journal.step);
}

static GVariant *to_variant(sqlite3_value *value)
{
  switch (sqlite3_value_type(value)) {
  case SQLITE_INTEGER:
    return g_variant_new_int64(sqlite3_value_int64(value));
  case SQLITE_FLOAT:
    return g_variant_new_double(sqlite3_value_double(value));
  case SQLITE_TEXT:
    return g_variant_new_take_string(g_utf8_make_valid((char *)sqlite3_value_text(value), -1));
  case SQLITE_BLOB: {
    const void *blob = sqlite3_value_blob(value);
    return g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, blob, sqlite3_value_bytes(value), 1);
  }
  default:
    return g_variant_new_tuple(NULL, 0);
  }
}

/* hr_cells(a, b, ...) in SQL. */
static void sql_cells(sqlite3_context *context, int n_values, sqlite3_value **values)
{
  GVariantBuilder cells;

  g_variant_builder_init(&cells, G_VARIANT_TYPE("av"));
  for (int i = 0; i < n_values; i++)
    g_variant_builder_add(&cells, "v", to_variant(values[i]));

  g_autoptr(GBytes) bytes = hr_pack(g_variant_builder_end(&cells));
  sqlite3_result_blob64(context, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                        SQLITE_TRANSIENT);
}

static int bind_variant(sqlite3_stmt *query, int index, GVariant *value)
{
  gsize size = g_variant_get_size(value);

  if (g_variant_is_of_type(value, G_VARIANT_TYPE_INT64))
    return sqlite3_bind_int64(query, index, g_variant_get_int64(value));
  if (g_variant_is_of_type(value, G_VARIANT_TYPE_DOUBLE))
    return sqlite3_bind_double(query, index, g_variant_get_double(value));
  if (g_variant_is_of_type(value, G_VARIANT_TYPE_STRING))
    return sqlite3_bind_text(query, index, g_variant_get_string(value, NULL), -1, SQLITE_TRANSIENT);
  if (g_variant_is_of_type(value, G_VARIANT_TYPE_BYTESTRING))
    return sqlite3_bind_blob64(query, index, size > 0 ? g_variant_get_data(value) : "", size,
                               SQLITE_TRANSIENT);
  return sqlite3_bind_null(query, index);
}

/* The table's columns, or its key's, each put into an sqlite3_mprintf() format up to twice. */
static char *list_columns(HrStore *store, const char *table, gboolean key, const char *format)
{
  return hr_db_text(store,
                    "SELECT group_concat(printf(?3, name, name), ', ') FROM "
                    "(SELECT name FROM pragma_table_info(?1) WHERE pk > 0 OR NOT ?2 ORDER BY cid)",
                    "tit", table, key, format);
}

static void watch(HrStore *store, const char *table, const char *event, gboolean put)
{
  g_autofree char *cells = list_columns(store, table, !put, put ? "old.\"%w\"" : "new.\"%w\"");
  char *sql = sqlite3_mprintf(
      "CREATE TEMP TRIGGER \"%w %s\" AFTER %s ON main.\"%w\" WHEN hr_step() > 0 BEGIN "
      "INSERT INTO journal (step, of_table, put, cells) VALUES (hr_step(), %Q, %d, hr_cells(%s)); "
      "END",
      table, event, event, table, table, put, cells);

  hr_db_script(store, sql);
  sqlite3_free(sql);
}

/* Undo may bring back a point, so the data that it was made for must not be pruned until then. */
#define HOLD_SNAPSHOT(event)                                           \
  "CREATE TEMP TRIGGER hold_" event " AFTER " event " ON main.points " \
  "WHEN hr_step() > 0 AND old.run IS NULL "                            \
  "BEGIN INSERT INTO holds (step, snapshot) VALUES (hr_step(), old.snapshot); END;"

static void watch_all(HrStore *store)
{
  g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, TABLES_SQL, "");

  while (hr_db_next(store, query))
    g_ptr_array_add(tables, hr_db_column_text(query, 0));
  sqlite3_create_function(store->db, "hr_step", 0, SQLITE_UTF8, store, sql_step, NULL, NULL);
  sqlite3_create_function(store->db, "hr_cells", -1, SQLITE_UTF8, NULL, sql_cells, NULL, NULL);
  for (guint i = 0; i < tables->len; i++) {
    watch(store, tables->pdata[i], "INSERT", FALSE);
    watch(store, tables->pdata[i], "UPDATE", TRUE);
    watch(store, tables->pdata[i], "DELETE", TRUE);
  }
  hr_db_script(store, HOLD_SNAPSHOT("UPDATE") HOLD_SNAPSHOT("DELETE"));
}

/* The triggers are made on first use, as programs that only read need none. They go again if that
 * transaction is taken back. */
static void record_in(HrStore *store, gint64 step)
{
  if (hr_db_number(store, "SELECT count(*) FROM temp.sqlite_schema", "") == 0)
    watch_all(store);
  store->journal.step = step;
}

void hr_journal_enter(HrStore *store, gint64 term, const char *label)
{
  hr_db_write(store);
  if (store->journal.depth == 0) {
    store->journal.depth = store->depth;
    record_in(store, hr_db_number(store, "SELECT max(id) FROM steps", "") + 1);
  }
  hr_journal_describe(store, term, g_strdup(label));
}

void hr_journal_describe(HrStore *store, gint64 term, char *label)
{
  if (term != 0)
    store->journal.term = term;
  if (store->journal.label == NULL)
    store->journal.label = label;
  else
    g_free(label);
}

gint64 hr_journal_pause(HrStore *store)
{
  gint64 step = store->journal.step;

  store->journal.step = 0;
  return step;
}

void hr_journal_resume(HrStore *store, gint64 paused)
{
  store->journal.step = paused;
}

void hr_journal_leave(HrStore *store)
{
  if (store->journal.depth != store->depth)
    return;

  gint64 step = hr_journal_pause(store);
  if (hr_db_number(store, "SELECT 1 FROM journal WHERE step = ?", "l", step) != 0) {
    hr_db_run(store, "DELETE FROM steps WHERE undone", "");
    hr_db_run(store, "INSERT INTO steps (id, label, term, undone) VALUES (?, ?, ?, FALSE)", "ltr",
              step, store->journal.label != NULL ? store->journal.label : "", store->journal.term);
    hr_db_run(store,
              "DELETE FROM steps WHERE id IN "
              "(SELECT id FROM steps ORDER BY id DESC LIMIT -1 OFFSET ?)",
              "i", HR_KEPT_UNDO_STEPS);
  }
  g_clear_pointer(&store->journal.label, g_free);
  store->journal.term = 0;
  store->journal.depth = 0;
}

gboolean hr_store_begin(HrStore *store, const char *label, GError **error)
{
  hr_journal_enter(store, 0, label);
  return hr_db_ok(store) || hr_db_leave(store, error);
}

gboolean hr_store_end(HrStore *store, gboolean ok, GError **error)
{
  if (!ok)
    hr_db_fail(store, HR_ERROR_STORE, "%s", "");
  return hr_db_leave(store, ok ? error : NULL);
}

/* The statement that puts a row of the table back, or that removes one by its key. */
static sqlite3_stmt *prepare_change(HrStore *store, const char *table, gboolean put)
{
  if (hr_db_number(store, "SELECT ? IN (" TABLES_SQL ")", "t", table) == 0)
    hr_db_fail_damaged(store);

  g_autofree char *key = list_columns(store, table, TRUE, "\"%w\"");
  g_autofree char *marks = list_columns(store, table, !put, "?");
  g_autofree char *updates = list_columns(store, table, FALSE, "\"%w\" = excluded.\"%w\"");
  char *sql =
      put ? sqlite3_mprintf("INSERT INTO \"%w\" VALUES (%s) ON CONFLICT (%s) DO UPDATE SET %s",
                            table, marks, key, updates)
          : sqlite3_mprintf("DELETE FROM \"%w\" WHERE (%s) = (%s)", table, key, marks);
  sqlite3_stmt *query = hr_db_query(store, sql, "");

  sqlite3_free(sql);
  return query;
}

static void apply(HrStore *store, sqlite3_stmt *change, GBytes *packed)
{
  if (change == NULL)
    return;

  g_autoptr(GVariant) cells = hr_unpack(packed, "av");
  int n_cells = (int)g_variant_n_children(cells);

  sqlite3_reset(change);
  /* A row from before its table gained columns has them empty. */
  sqlite3_clear_bindings(change);
  if (n_cells == 0 || n_cells > sqlite3_bind_parameter_count(change))
    hr_db_fail_damaged(store);
  for (int i = 0; i < n_cells && hr_db_ok(store); i++) {
    g_autoptr(GVariant) cell = NULL;

    g_variant_get_child(cells, i, "v", &cell);
    hr_db_check(store, bind_variant(change, i + 1, cell));
  }
  hr_db_next(store, change);
}

static void finalize(gpointer query)
{
  sqlite3_finalize(query);
}

static void replay(HrStore *store, gint64 step, gint64 last)
{
  g_autoptr(GHashTable) changes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, finalize);
  g_autoptr(sqlite3_stmt) entries =
      hr_db_query(store,
                  "SELECT of_table, put, cells, put || of_table FROM journal "
                  "WHERE step = ? AND id <= ? ORDER BY id DESC",
                  "ll", step, last);

  while (hr_db_next(store, entries)) {
    g_autofree char *table = hr_db_column_text(entries, 0);
    g_autoptr(GBytes) cells = hr_db_column_bytes(entries, 2);
    g_autofree char *kind = hr_db_column_text(entries, 3);

    if (!g_hash_table_contains(changes, kind))
      g_hash_table_insert(changes, g_strdup(kind),
                          prepare_change(store, table, sqlite3_column_int(entries, 1)));
    apply(store, g_hash_table_lookup(changes, kind), cells);
  }
}

static gint64 next_step(HrStore *store, gboolean redo)
{
  return hr_db_number(store, "SELECT iif(?1, min(id), max(id)) FROM steps WHERE undone = ?1", "i",
                      redo);
}

static gboolean reverse(HrStore *store, gboolean redo, gint64 *term, GError **error)
{
  hr_db_write(store);

  gint64 step = next_step(store, redo);
  gint64 last = hr_db_number(store, "SELECT max(id) FROM journal", "");
  if (step == 0)
    hr_db_fail(store, HR_ERROR_NOT_FOUND, "%s",
               redo ? _("There is nothing to redo.") : _("There is nothing to undo."));

  /* A deletion that cascaded may be replayed with children before their parents. */
  hr_db_script(store, "PRAGMA defer_foreign_keys = ON");
  record_in(store, step);
  replay(store, step, last);
  hr_format_1_complete(store);
  hr_journal_pause(store);
  hr_db_run(store, "DELETE FROM journal WHERE step = ? AND id <= ?", "ll", step, last);
  hr_db_run(store, "UPDATE steps SET undone = ? WHERE id = ?", "il", !redo, step);
  if (term != NULL)
    *term = hr_db_number(
        store, "SELECT term FROM steps s JOIN terms t ON t.id = term WHERE s.id = ?", "l", step);
  return hr_db_leave(store, error);
}

gboolean hr_store_undo(HrStore *store, gint64 *term, GError **error)
{
  return reverse(store, FALSE, term, error);
}

gboolean hr_store_redo(HrStore *store, gint64 *term, GError **error)
{
  return reverse(store, TRUE, term, error);
}

static char *next_label(HrStore *store, gboolean redo)
{
  hr_db_read(store);

  char *label =
      hr_db_text(store, "SELECT label FROM steps WHERE id = ?", "l", next_step(store, redo));
  hr_db_leave(store, NULL);
  return label;
}

char *hr_store_undo_label(HrStore *store)
{
  return next_label(store, FALSE);
}

char *hr_store_redo_label(HrStore *store)
{
  return next_label(store, TRUE);
}
