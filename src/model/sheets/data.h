/* A term as its user wrote it: rows of text in the sheets of model/sheets/sheet.h. Readers make it,
 * the store keeps it, the editor changes a copy, and model/term.h resolves it.
 *
 * Rows never change and are shared between copies, so a copy is cheap and two versions of a term
 * can be compared by pointer. Change an HrData only while you hold its sole reference. */
#pragma once

#include "model/sheets/sheet.h"

typedef struct {
  gint64 id; /* random and positive; it survives edits, renaming and storage */
  HrSheet sheet;
  const char *origin;                      /* the file or worksheet it was read from, or NULL */
  int line;                                /* its row there, from 1 */
  const char *cells[HR_MAX_SHEET_COLUMNS]; /* valid UTF-8; "" when empty, never NULL */
} HrRow;

/* cells has one entry per column of the sheet; NULL stands for "". An id of 0 draws a new one. */
HrRow *hr_row_new(HrSheet sheet, const char *const *cells);
HrRow *hr_row_new_full(HrSheet sheet, const char *const *cells, gint64 id, const char *origin,
                       int line);
/* The same row, id included, with one other cell. */
HrRow *hr_row_with(const HrRow *row, int column, const char *text);
HrRow *hr_row_ref(const HrRow *row);
void hr_row_unref(HrRow *row);
gboolean hr_row_equal(const HrRow *a, const HrRow *b); /* by cells */

/* The value of a cell by its column's type: a whole number, thousandths, minutes, a date, or the
 * position among the choices. An empty or unreadable cell gives the fallback. */
gint64 hr_row_value(const HrRow *row, int column, gint64 fallback);

/* Equal for rows of a sheet whose key columns match as names do. In a sheet without key columns,
 * every column counts. */
char *hr_row_key(const HrRow *row);

/* What tells the row from others, for a sentence: "CSE101, 1A". */
char *hr_row_name(const HrRow *row);

/* "teachers.csv, row 4", or the sheet's title and the row's name if it came from no file. */
char *hr_row_place(const HrRow *row);

typedef struct _HrData HrData;

HrData *hr_data_new(void);
HrData *hr_data_copy(const HrData *data);
HrData *hr_data_ref(const HrData *data);
void hr_data_unref(HrData *data);

int hr_data_count(const HrData *data, HrSheet sheet);
const HrRow *hr_data_row(const HrData *data, HrSheet sheet, int index);
int hr_data_index_of(const HrData *data, HrSheet sheet, gint64 id); /* or -1 */

/* These take the row. They check nothing and touch no other row; see model/sheets/edit.h for that.
 */
void hr_data_append(HrData *data, HrRow *row);
void hr_data_insert(HrData *data, int index, HrRow *row);
void hr_data_replace(HrData *data, int index, HrRow *row);
void hr_data_remove(HrData *data, HrSheet sheet, int index);
void hr_data_clear(HrData *data, HrSheet sheet);

/* HR_DATA_ADD(data, HR_SHEET_ROOMS, [HR_ROOMS_ROOM] = "101", [HR_ROOMS_SEATS] = "40") */
#define HR_DATA_ADD(data, sheet, ...) \
  hr_data_append(data, hr_row_new(sheet, (const char *[HR_MAX_SHEET_COLUMNS]){__VA_ARGS__}))

/* The value in the settings sheet, or "". An empty value removes the row. */
const char *hr_data_setting(const HrData *data, const char *setting);
void hr_data_set_setting(HrData *data, const char *setting, const char *value);

/* Equal for two terms that pose the same problem: it ignores ids, the order of rows where that has
 * no meaning, and of the settings, holidays and weekdays whatever does not number the weeks. */
char *hr_data_fingerprint(const HrData *data);

/* Whether one is an unchanged copy of the other, as a term's data is of what it was made from. It
 * compares pointers, so it is fast. */
gboolean hr_data_shares_rows(const HrData *a, const HrData *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrRow, hr_row_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrData, hr_data_unref)
