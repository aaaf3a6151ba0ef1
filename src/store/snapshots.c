#include "store/snapshots.h"

#include "base/i18n.h"
#include "rules/catalogue.h"
#include "store/journal.h"
#include "store/pack.h"

#define CACHED_SNAPSHOTS 4

/* For each sheet its name, its columns' names, and each row's id and cells. With the names, a later
 * version that has more columns still reads it. */
#define SHEETS_TYPE "a(sasa(xas))"

static GVariant *encode_sheet(const HrData *data, HrSheet sheet)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);
  const char *names[HR_MAX_SHEET_COLUMNS + 1] = {NULL};
  GVariantBuilder rows;

  for (int i = 0; i < info->n_columns; i++)
    names[i] = info->columns[i].name;
  g_variant_builder_init(&rows, G_VARIANT_TYPE("a(xas)"));
  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    const HrRow *row = hr_data_row(data, sheet, i);
    GVariant *entry =
        g_variant_new("(x@as)", row->id, g_variant_new_strv(row->cells, info->n_columns));

    /* Serialising it frees the many small values that it was made of. */
    g_variant_get_data(entry);
    g_variant_builder_add_value(&rows, entry);
  }
  return g_variant_new("(s^asa(xas))", info->name, names, &rows);
}

static GBytes *encode(const HrData *data)
{
  GVariantBuilder sheets;

  g_variant_builder_init(&sheets, G_VARIANT_TYPE(SHEETS_TYPE));
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    g_variant_builder_add_value(&sheets, encode_sheet(data, sheet));
  return hr_pack(g_variant_builder_end(&sheets));
}

/* Returns whether the sheet and all its columns are known. */
static gboolean decode_sheet(const char *name, const char **names, GVariantIter *rows, HrData *data)
{
  int sheet = hr_sheet_find(name);
  int n_columns = (int)g_strv_length((char **)names);
  g_autofree int *columns = g_new0(int, n_columns + 1);
  gboolean known = TRUE;
  const char **texts = NULL;
  gint64 id = 0;

  if (sheet < 0)
    return FALSE;
  for (int i = 0; i < n_columns; i++) {
    columns[i] = hr_sheet_find_column(sheet, names[i]);
    known &= columns[i] >= 0;
  }
  while (g_variant_iter_loop(rows, "(x^a&s)", &id, &texts)) {
    const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

    for (int i = 0; i < n_columns && texts[i] != NULL; i++)
      if (columns[i] >= 0)
        cells[columns[i]] = texts[i];
    hr_data_append(data, hr_row_new_full(sheet, cells, id, NULL, 0));
  }
  return known;
}

/* The blob that sql selects, inflated. NULL if it is damaged or absent. */
static GBytes *read_blob(HrStore *store, const char *sql, gint64 snapshot)
{
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", snapshot);
  g_autoptr(GBytes) packed = hr_db_next(store, query) ? hr_db_column_bytes(query, 0) : NULL;

  return packed != NULL && g_bytes_get_size(packed) > 0 ? hr_inflate(packed) : NULL;
}

HrData *hr_snapshot_sheets(HrStore *store, gint64 snapshot, gboolean *whole)
{
  g_autoptr(GBytes) bytes = read_blob(store, "SELECT sheets FROM snapshots WHERE id = ?", snapshot);

  *whole = bytes != NULL;
  if (bytes == NULL)
    return NULL;

  g_autoptr(GVariant) sheets = hr_unpack(bytes, SHEETS_TYPE);
  HrData *data = hr_data_new();
  for (gsize i = 0; i < g_variant_n_children(sheets); i++) {
    const char *name = NULL;
    g_autofree const char **names = NULL;
    g_autoptr(GVariantIter) rows = NULL;

    g_variant_get_child(sheets, i, "(&s^a&sa(xas))", &name, &names, &rows);
    *whole &= decode_sheet(name, names, rows, data);
  }
  return data;
}

void hr_snapshot_free(HrSnapshot *snapshot)
{
  g_free(snapshot->digest);
  hr_term_unref(snapshot->term);
  hr_legend_map_free(snapshot->map);
  g_free(snapshot);
}

/* Takes map. */
static const HrSnapshot *remember(HrStore *store, const char *digest, const HrTerm *resolved,
                                  HrLegendMap *map)
{
  HrSnapshot snapshot = {g_strdup(digest), hr_term_ref(resolved), map};

  if (store->snapshots->len == CACHED_SNAPSHOTS)
    g_ptr_array_remove_index(store->snapshots, 0);
  g_ptr_array_add(store->snapshots, g_memdup2(&snapshot, sizeof snapshot));
  return store->snapshots->pdata[store->snapshots->len - 1];
}

static gint64 find(HrStore *store, gint64 term, const char *digest)
{
  return hr_db_number(store, "SELECT id FROM snapshots WHERE term = ? AND digest = ?", "lt", term,
                      digest);
}

static gint64 find_cached(HrStore *store, gint64 term, const HrTerm *resolved)
{
  gint64 id = 0;

  for (guint i = 0; i < store->snapshots->len && id == 0; i++) {
    const HrSnapshot *snapshot = store->snapshots->pdata[i];

    if (snapshot->term == resolved && hr_legend_map_is_own(snapshot->map, resolved))
      id = find(store, term, snapshot->digest);
  }
  return id;
}

static char *digest_of(GBytes *sheets, GBytes *legend)
{
  g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);

  g_checksum_update(digest, g_bytes_get_data(sheets, NULL), (gssize)g_bytes_get_size(sheets));
  g_checksum_update(digest, g_bytes_get_data(legend, NULL), (gssize)g_bytes_get_size(legend));
  return g_strdup(g_checksum_get_string(digest));
}

void hr_snapshot_describe(HrStore *store, gint64 snapshot, GBytes *legend, const HrTerm *resolved)
{
  g_autoptr(GBytes) packed = hr_deflate(legend);

  hr_db_run(store, "UPDATE snapshots SET legend = ? WHERE id = ?", "bl", packed, snapshot);
  for (int k = 0; k < resolved->n_objectives; k++) {
    const HrObjective *objective = &resolved->objectives[k];

    hr_db_run(store, "INSERT INTO objectives VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
              "litti", snapshot, k + 1, objective->name, objective->most ? "most" : "least",
              objective->hours != FALSE);
  }
}

gint64 hr_snapshot_save(HrStore *store, gint64 term, const HrTerm *resolved)
{
  if (resolved->plain) {
    hr_db_fail(store, HR_ERROR_INPUT,
               _("This timetable can be shown and printed as it was kept. To change it, first "
                 "bring it up to date with the term."));
    return 0;
  }

  gint64 snapshot = find_cached(store, term, resolved);
  if (snapshot != 0)
    return snapshot;

  g_autoptr(HrLegend) legend = hr_legend_new(resolved);
  g_autoptr(GBytes) legend_bytes = hr_legend_pack(legend);
  g_autoptr(GBytes) sheets = encode(resolved->data);
  g_autofree char *digest = digest_of(sheets, legend_bytes);
  remember(store, digest, resolved, hr_legend_map_new_own(legend));
  snapshot = find(store, term, digest);
  if (snapshot != 0)
    return snapshot;

  /* Undo must leave it, since a run may come to share it. */
  g_autoptr(GBytes) packed = hr_deflate(sheets);
  gint64 paused = hr_journal_pause(store);
  snapshot = hr_db_number(
      store, "INSERT INTO snapshots (term, digest, sheets) VALUES (?, ?, ?) RETURNING id", "ltb",
      term, digest, packed);
  hr_snapshot_describe(store, snapshot, legend_bytes, resolved);
  hr_journal_resume(store, paused);
  return snapshot;
}

static HrTerm *plain_term(HrStore *store, gint64 snapshot, const GPtrArray *records,
                          const HrData *sheets)
{
  HrObjective objectives[HR_MAX_OBJECTIVES];
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(sqlite3_stmt) query = hr_db_query(
      store, "SELECT name, aim = 'most', hours FROM objectives WHERE snapshot = ? ORDER BY number",
      "l", snapshot);

  for (int k = 0; k < HR_MAX_OBJECTIVES && hr_db_next(store, query); k++) {
    g_ptr_array_add(names, hr_db_column_text(query, 0));
    objectives[k] = (HrObjective){.name = names->pdata[k],
                                  .most = sqlite3_column_int(query, 1),
                                  .hours = sqlite3_column_int(query, 2)};
  }
  return hr_term_from_records(records, sheets, objectives, (int)names->len);
}

static gboolean has_times(const HrTerm *term, const GPtrArray *records)
{
  for (guint i = 0; i < records->len; i++) {
    const HrRecord *record = records->pdata[i];

    if (*record->cells[HR_RECORD_DAY] != '\0' && hr_record_find_time(record, term) == HR_NONE)
      return FALSE;
  }
  return TRUE;
}

static HrLegend *read_legend(HrStore *store, gint64 snapshot)
{
  g_autoptr(GBytes) bytes = read_blob(store, "SELECT legend FROM snapshots WHERE id = ?", snapshot);
  return bytes != NULL ? hr_legend_unpack(bytes) : NULL;
}

/* The week comes from the sheets, else from the legend, else from the meetings alone. */
HrTerm *hr_snapshot_plain_term(HrStore *store, gint64 snapshot, const GPtrArray *records)
{
  gboolean whole = FALSE;
  g_autoptr(HrData) sheets = hr_snapshot_sheets(store, snapshot, &whole);
  g_autoptr(HrLegend) legend = read_legend(store, snapshot);
  g_autoptr(GPtrArray) all = g_ptr_array_new();

  g_ptr_array_extend(all, (GPtrArray *)records, NULL, NULL);
  if (legend != NULL) {
    g_ptr_array_extend(all, legend->lists[HR_LEGEND_TIMES], NULL, NULL);
    g_ptr_array_extend(all, legend->lists[HR_LEGEND_ROOMS], NULL, NULL);
    g_ptr_array_extend(all, legend->lists[HR_LEGEND_ENROLMENTS], NULL, NULL);
  }

  g_autoptr(HrTerm) term = sheets != NULL ? plain_term(store, snapshot, all, sheets) : NULL;
  if (term != NULL && has_times(term, all))
    return g_steal_pointer(&term);
  return plain_term(store, snapshot, all, NULL);
}

static HrTerm *resolve_sheets(HrStore *store, gint64 snapshot)
{
  gboolean whole = FALSE;
  g_autoptr(HrData) sheets = hr_snapshot_sheets(store, snapshot, &whole);

  return whole ? hr_term_from_data(sheets, NULL, NULL) : NULL;
}

const HrSnapshot *hr_snapshot_load(HrStore *store, gint64 snapshot)
{
  g_autofree char *digest =
      hr_db_text(store, "SELECT digest FROM snapshots WHERE id = ?", "l", snapshot);

  for (guint i = 0; i < store->snapshots->len; i++)
    if (g_strcmp0(((const HrSnapshot *)store->snapshots->pdata[i])->digest, digest) == 0)
      return store->snapshots->pdata[i];

  g_autoptr(HrLegend) legend = read_legend(store, snapshot);
  if (legend == NULL)
    return NULL;

  g_autoptr(HrTerm) term = resolve_sheets(store, snapshot);
  g_autoptr(HrLegendMap) map = term != NULL ? hr_legend_map_new(legend, term) : NULL;
  if (map == NULL) {
    g_clear_pointer(&term, hr_term_unref);
    term = hr_snapshot_plain_term(store, snapshot, legend->lists[HR_LEGEND_CLASSES]);
    map = term != NULL ? hr_legend_map_new(legend, term) : NULL;
  }
  if (map == NULL || !hr_db_ok(store))
    return NULL;
  return remember(store, digest, term, g_steal_pointer(&map));
}

void hr_snapshots_prune(HrStore *store)
{
  hr_db_run(store,
            "DELETE FROM snapshots WHERE id NOT IN (SELECT snapshot FROM runs UNION "
            "SELECT snapshot FROM points UNION SELECT snapshot FROM holds)",
            "");
}
