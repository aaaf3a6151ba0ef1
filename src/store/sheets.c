/* A term's data in the tables sheet_*: hr_store_load() and hr_store_save() of store/terms.h. */
#include "store/terms.h"

#include "base/i18n.h"
#include "store/journal.h"
#include "store/sheet-tables.h"

#include <string.h>

/* Positions leave room, so that a row put between two others is the only one written. */
#define SPACING 1024

/* Each of the sheet's columns by its name in SQL, put into the format. */
static char *list_columns(HrSheet sheet, const char *format)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);
  GString *list = g_string_new(NULL);

  for (int i = 0; i < info->n_columns; i++) {
    g_autofree char *name = hr_sheet_tables_column(&info->columns[i]);
    g_string_append_printf(list, format, name, name);
  }
  return g_string_free(list, FALSE);
}

static void load_sheet(HrStore *store, gint64 term, HrSheet sheet, HrData *data)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);
  g_autofree char *columns = list_columns(sheet, ", \"%s\"");
  g_autofree char *sql = g_strdup_printf(
      "SELECT id%s FROM sheet_%s WHERE term = ? ORDER BY position", columns, info->name);
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", term);

  while (hr_db_next(store, query)) {
    const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

    for (int i = 0; i < info->n_columns; i++)
      cells[i] = (const char *)sqlite3_column_text(query, i + 1);
    hr_data_append(data, hr_row_new_full(sheet, cells, sqlite3_column_int64(query, 0), NULL, 0));
  }
}

static gint64 read_revision(HrStore *store, gint64 term)
{
  return hr_db_number(store, "SELECT revision FROM terms WHERE id = ?", "l", term);
}

static void remember(HrStore *store, gint64 revision, const HrData *data)
{
  if (!hr_db_ok(store))
    return;
  g_clear_pointer(&store->loaded.data, hr_data_unref);
  store->loaded.data = hr_data_ref(data);
  store->loaded.revision = revision;
}

static HrData *load(HrStore *store, gint64 term)
{
  hr_db_need_term(store, term);

  gint64 revision = read_revision(store, term);
  if (store->loaded.data != NULL && store->loaded.revision == revision)
    return hr_data_ref(store->loaded.data);

  HrData *data = hr_data_new();
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    load_sheet(store, term, sheet, data);
  remember(store, revision, data);
  return data;
}

HrData *hr_store_load(HrStore *store, gint64 term, GError **error)
{
  hr_db_read(store);

  g_autoptr(HrData) data = load(store, term);
  return hr_db_leave(store, error) ? g_steal_pointer(&data) : NULL;
}

static char *stored_cell(const HrColumn *column, const char *text, GError **error)
{
  gboolean as_typed = column->type == HR_CELL_TEXT || column->type == HR_CELL_TIMES;
  g_autofree char *cell =
      as_typed || *text == '\0' ? g_strdup(text) : hr_cell_clean(column, text, error);

  if (cell != NULL && *cell == '\0' && (column->flags & HR_COLUMN_REQUIRED)) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” must be filled in."), _(column->name));
    return NULL;
  }
  return g_steal_pointer(&cell);
}

/* The row as loading will give it back. */
static HrRow *stored_row(HrStore *store, const HrRow *row)
{
  const HrSheetInfo *info = hr_sheet_info(row->sheet);
  g_auto(GStrv) cells = g_new0(char *, HR_MAX_SHEET_COLUMNS + 1);
  gboolean same = row->origin == NULL;

  for (int i = 0; i < info->n_columns; i++) {
    g_autoptr(GError) error = NULL;

    cells[i] = stored_cell(&info->columns[i], row->cells[i], &error);
    if (cells[i] == NULL) {
      g_autofree char *place = hr_row_place(row);
      hr_db_fail(store, error->code, "%s: %s", place, error->message);
      return hr_row_ref(row);
    }
    same = same && strcmp(cells[i], row->cells[i]) == 0;
  }
  return same ? hr_row_ref(row)
              : hr_row_new_full(row->sheet, (const char *const *)cells, row->id, NULL, 0);
}

static gboolean same_sheet(HrStore *store, const HrData *stored, const HrData *data, HrSheet sheet)
{
  if (hr_data_count(stored, sheet) != hr_data_count(data, sheet))
    return FALSE;
  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    const HrRow *old = hr_data_row(stored, sheet, i);
    const HrRow *row = hr_data_row(data, sheet, i);

    if (old->id != row->id)
      return FALSE;
    if (!hr_row_equal(old, row)) {
      g_autoptr(HrRow) clean = stored_row(store, row);
      if (!hr_row_equal(old, clean))
        return FALSE;
    }
  }
  return TRUE;
}

typedef struct {
  const HrRow *row;
  gint64 position;
  gboolean stays;
} OldRow;

/* OldRow by id. */
static GHashTable *index_rows(HrStore *store, gint64 term, const HrData *stored, HrSheet sheet)
{
  GHashTable *rows = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free);
  g_autofree char *sql = g_strdup_printf(
      "SELECT position FROM sheet_%s WHERE term = ? ORDER BY position", hr_sheet_info(sheet)->name);
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", term);

  for (int i = 0; i < hr_data_count(stored, sheet) && hr_db_next(store, query); i++) {
    OldRow old = {hr_data_row(stored, sheet, i), sqlite3_column_int64(query, 0), FALSE};
    g_hash_table_insert(rows, (gpointer)&old.row->id, g_memdup2(&old, sizeof old));
  }
  return rows;
}

/* Rising positions, in which as many rows keep theirs as one pass can tell. */
static gint64 *plan_positions(GHashTable *old_rows, const HrData *data, HrSheet sheet)
{
  int n = hr_data_count(data, sheet);
  gint64 *positions = g_new0(gint64, n + 1);
  gint64 last = 0;
  int waiting = 0; /* the first row that has no position yet */

  for (int i = 0; i <= n; i++) {
    const OldRow *old =
        i < n ? g_hash_table_lookup(old_rows, &hr_data_row(data, sheet, i)->id) : NULL;
    gint64 gaps = i - waiting + 1;
    gint64 next = i == n ? last + gaps * SPACING : old != NULL ? old->position : 0;

    if (next - last < gaps)
      continue;
    for (int k = waiting; k < i; k++)
      positions[k] = last + (next - last) / gaps * (k - waiting + 1);
    positions[i] = last = next;
    waiting = i + 1;
  }
  return positions;
}

static sqlite3_stmt *prepare_put(HrStore *store, HrSheet sheet)
{
  g_autofree char *columns = list_columns(sheet, ", \"%s\"");
  g_autofree char *marks = list_columns(sheet, ", nullif(?, '')");
  g_autofree char *updates = list_columns(sheet, ", \"%s\" = excluded.\"%s\"");
  g_autofree char *sql =
      g_strdup_printf("INSERT INTO sheet_%s (term, id, position%s) VALUES (?, ?, ?%s) "
                      "ON CONFLICT (term, id) DO UPDATE SET position = excluded.position%s",
                      hr_sheet_info(sheet)->name, columns, marks, updates);

  return hr_db_query(store, sql, "");
}

static void put_row(HrStore *store, sqlite3_stmt *put, gint64 term, const HrRow *row,
                    gint64 position)
{
  hr_db_bind(store, put, "lll", term, row->id, position);
  for (int i = 0; i < hr_sheet_info(row->sheet)->n_columns && hr_db_ok(store); i++)
    hr_db_check(store, sqlite3_bind_text(put, i + 4, row->cells[i], -1, SQLITE_TRANSIENT));
  hr_db_next(store, put);
}

static void remove_rows(HrStore *store, gint64 term, HrSheet sheet, GHashTable *old_rows)
{
  g_autofree char *sql =
      g_strdup_printf("DELETE FROM sheet_%s WHERE term = ? AND id = ?", hr_sheet_info(sheet)->name);
  g_autoptr(sqlite3_stmt) removal = hr_db_query(store, sql, "");
  g_autoptr(GList) rows = g_hash_table_get_values(old_rows);

  for (const GList *link = rows; link != NULL; link = link->next) {
    const OldRow *old = link->data;

    if (!old->stays) {
      hr_db_bind(store, removal, "ll", term, old->row->id);
      hr_db_next(store, removal);
    }
  }
}

/* Adds the rows, as they are stored, to saved. */
static void save_sheet(HrStore *store, gint64 term, HrSheet sheet, const HrData *stored,
                       const HrData *data, HrData *saved)
{
  g_autoptr(GHashTable) old_rows = index_rows(store, term, stored, sheet);
  g_autoptr(GHashTable) ids = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autofree gint64 *positions = plan_positions(old_rows, data, sheet);
  g_autoptr(sqlite3_stmt) put = prepare_put(store, sheet);

  for (int i = 0; i < hr_data_count(data, sheet) && hr_db_ok(store); i++) {
    const HrRow *given = hr_data_row(data, sheet, i);
    OldRow *old = g_hash_table_lookup(old_rows, &given->id);
    gboolean same = old != NULL && hr_row_equal(old->row, given);
    HrRow *row = same ? hr_row_ref(old->row) : stored_row(store, given);

    hr_data_append(saved, row);
    /* One of the two would silently replace the other. */
    if (!g_hash_table_add(ids, (gpointer)&row->id))
      hr_db_fail(store, HR_ERROR_STORE, "Two rows of %s have one id.", hr_sheet_info(sheet)->name);
    if (!same || old->position != positions[i])
      put_row(store, put, term, row, positions[i]);
    if (old != NULL)
      old->stays = TRUE;
  }
  remove_rows(store, term, sheet, old_rows);
}

gboolean hr_store_save(HrStore *store, gint64 term, const HrData *base, const HrData *data,
                       const char *label, GError **error)
{
  hr_journal_enter(store, term, label);

  g_autoptr(HrData) stored = load(store, term);
  g_autoptr(HrData) saved = hr_data_new();
  gboolean changed = FALSE;

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS && hr_db_ok(store); sheet++) {
    if (base != NULL && !same_sheet(store, stored, base, sheet)) {
      hr_db_fail(store, HR_ERROR_STORE,
                 _("The term was changed elsewhere in the meantime, so this change was not saved. "
                   "Please make it again."));
    } else if (same_sheet(store, stored, data, sheet)) {
      for (int i = 0; i < hr_data_count(stored, sheet); i++)
        hr_data_append(saved, hr_row_ref(hr_data_row(stored, sheet, i)));
    } else {
      save_sheet(store, term, sheet, stored, data, saved);
      changed = TRUE;
    }
  }
  if (changed) {
    hr_db_run(store, "UPDATE terms SET revision = random() WHERE id = ?", "l", term);
    remember(store, read_revision(store, term), saved);
  }
  return hr_db_leave(store, error);
}
