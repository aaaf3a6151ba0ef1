#include "store/snapshots.h"

#include "rules/catalogue.h"
#include "store/journal.h"
#include "store/pack.h"

#include <string.h>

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

static gboolean decode_sheet(const char *name, const char **names, GVariantIter *rows, HrData *data)
{
  int sheet = hr_sheet_find(name);
  int columns[HR_MAX_SHEET_COLUMNS];
  int n_columns = 0;
  const char **texts = NULL;
  gint64 id = 0;

  for (; sheet >= 0 && n_columns < HR_MAX_SHEET_COLUMNS && names[n_columns] != NULL; n_columns++) {
    columns[n_columns] = hr_sheet_find_column(sheet, names[n_columns]);
    if (columns[n_columns] < 0)
      return FALSE;
  }
  while (sheet >= 0 && g_variant_iter_loop(rows, "(x^a&s)", &id, &texts)) {
    const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

    for (int i = 0; i < n_columns && texts[i] != NULL; i++)
      cells[columns[i]] = texts[i];
    hr_data_append(data, hr_row_new_full(sheet, cells, id, NULL, 0));
  }
  return sheet >= 0;
}

static HrData *decode(GBytes *bytes)
{
  g_autoptr(GVariant) sheets = hr_unpack(bytes, SHEETS_TYPE);
  g_autoptr(HrData) data = hr_data_new();

  for (gsize i = 0; i < g_variant_n_children(sheets); i++) {
    const char *name = NULL;
    g_autofree const char **names = NULL;
    g_autoptr(GVariantIter) rows = NULL;

    g_variant_get_child(sheets, i, "(&s^a&sa(xas))", &name, &names, &rows);
    if (!decode_sheet(name, names, rows, data))
      return NULL;
  }
  return g_steal_pointer(&data);
}

static void remember(HrStore *store, const char *digest, const HrTerm *resolved)
{
  int last = HR_CACHED_SNAPSHOTS - 1;

  g_free(store->snapshots[last].digest);
  g_clear_pointer(&store->snapshots[last].term, hr_term_unref);
  memmove(store->snapshots + 1, store->snapshots, last * sizeof store->snapshots[0]);
  store->snapshots[0].digest = g_strdup(digest);
  store->snapshots[0].term = hr_term_ref(resolved);
}

static gint64 find(HrStore *store, gint64 term, const char *digest)
{
  return hr_db_number(store, "SELECT id FROM snapshots WHERE term = ? AND digest = ?", "lt", term,
                      digest);
}

gint64 hr_snapshot_save(HrStore *store, gint64 term, const HrTerm *resolved)
{
  gint64 snapshot = 0;

  for (int i = 0; i < HR_CACHED_SNAPSHOTS && snapshot == 0; i++)
    if (store->snapshots[i].term == resolved)
      snapshot = find(store, term, store->snapshots[i].digest);
  if (snapshot != 0)
    return snapshot;

  g_autoptr(GBytes) bytes = encode(resolved->data);
  g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  remember(store, digest, resolved);
  snapshot = find(store, term, digest);
  if (snapshot != 0)
    return snapshot;

  /* Undo must leave it, since a run may come to share it. */
  g_autoptr(GBytes) packed = hr_deflate(bytes);
  gint64 paused = hr_journal_pause(store);
  snapshot = hr_db_number(
      store, "INSERT INTO snapshots (term, digest, sheets) VALUES (?, ?, ?) RETURNING id", "ltb",
      term, digest, packed);
  hr_journal_resume(store, paused);
  return snapshot;
}

HrTerm *hr_snapshot_load(HrStore *store, gint64 snapshot)
{
  g_autoptr(sqlite3_stmt) query =
      hr_db_query(store, "SELECT digest, sheets FROM snapshots WHERE id = ?", "l", snapshot);

  if (!hr_db_next(store, query)) {
    hr_db_fail_damaged(store);
    return NULL;
  }

  g_autofree char *digest = hr_db_column_text(query, 0);
  for (int i = 0; i < HR_CACHED_SNAPSHOTS; i++)
    if (g_strcmp0(store->snapshots[i].digest, digest) == 0)
      return hr_term_ref(store->snapshots[i].term);

  g_autoptr(GBytes) packed = hr_db_column_bytes(query, 1);
  g_autoptr(GBytes) bytes = hr_inflate(packed);
  g_autoptr(HrData) data = bytes != NULL ? decode(bytes) : NULL;
  HrTerm *resolved = data != NULL ? hr_term_from_data(data, NULL, NULL) : NULL;

  if (resolved != NULL)
    remember(store, digest, resolved);
  else
    hr_db_fail_damaged(store);
  return resolved;
}

void hr_snapshots_prune(HrStore *store)
{
  hr_db_run(store,
            "DELETE FROM snapshots WHERE id NOT IN (SELECT snapshot FROM runs UNION "
            "SELECT snapshot FROM points UNION SELECT snapshot FROM holds)",
            "");
}

GBytes *hr_places_pack(const HrTimetable *timetable)
{
  gsize n = timetable->term->n_classes;
  HrPlace *places = g_new(HrPlace, n);

  for (gsize i = 0; i < n; i++)
    places[i] = (HrPlace){GINT16_TO_LE(timetable->places[i].start),
                          GINT16_TO_LE(timetable->places[i].room)};
  return g_bytes_new_take(places, n * sizeof *places);
}

static HrTimetable *unpack_places(GBytes *bytes, const HrTerm *resolved)
{
  G_STATIC_ASSERT(sizeof(HrPlace) == 4);

  if (g_bytes_get_size(bytes) != resolved->n_classes * sizeof(HrPlace))
    return NULL;

  g_autoptr(HrTimetable) timetable = hr_timetable_new(resolved, g_bytes_get_data(bytes, NULL));
  for (int i = 0; i < resolved->n_classes; i++) {
    HrPlace *place = &timetable->places[i];

    *place = (HrPlace){GINT16_FROM_LE(place->start), GINT16_FROM_LE(place->room)};
    if (place->start < HR_NONE || place->start >= resolved->n_periods || place->room < HR_NONE ||
        place->room >= resolved->n_rooms)
      return NULL;
  }
  return g_steal_pointer(&timetable);
}

HrPoint *hr_point_read(HrStore *store, sqlite3_stmt *query, const HrTerm *resolved)
{
  g_autoptr(GBytes) places = hr_db_column_bytes(query, 1);
  g_autoptr(HrTimetable) timetable = resolved != NULL ? unpack_places(places, resolved) : NULL;
  HrTotals totals = {sqlite3_column_int64(query, 2), sqlite3_column_int(query, 3)};

  if (timetable == NULL) {
    hr_db_fail_damaged(store);
    return NULL;
  }
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    totals.values[k] = sqlite3_column_int64(query, 4 + k);

  HrPoint *point = hr_point_new(timetable, &totals);
  point->id = sqlite3_column_int64(query, 0);
  return point;
}

gint64 hr_point_write(HrStore *store, const HrPointHome *home, const HrTimetable *timetable,
                      const HrTotals *totals)
{
  G_STATIC_ASSERT(HR_MAX_OBJECTIVES == 5);
  g_autoptr(GBytes) places = hr_places_pack(timetable);
  const gint64 *values = totals->values;

  return hr_db_number(
      store,
      "INSERT INTO points VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, FALSE, ?8, ?9, ?10, ?11, ?12, ?13, "
      "?14, ?15) ON CONFLICT (id) DO UPDATE SET snapshot = ?3, made = ?7, hard = ?8, "
      "unplaced = ?9, value_1 = ?10, value_2 = ?11, value_3 = ?12, value_4 = ?13, value_5 = ?14, "
      "places = ?15 RETURNING id",
      "rllritllilllllb", home->id, home->term, home->snapshot, home->run, home->position,
      home->origin, g_get_real_time() / G_USEC_PER_SEC, totals->hard, totals->unplaced, values[0],
      values[1], values[2], values[3], values[4], places);
}
