/* What the readers of this folder fill tables through. It holds each file to the limits, and keeps
 * the first failure, after which it takes nothing more. */
#pragma once

#include "base/error.h"
#include "formats/tables/table.h"

typedef struct {
  const char *file_name;
  GPtrArray *tables;
  HrTable *table; /* the one begun last */
  gint64 n_cells;
  gint64 n_bytes;
  GError *error;
} HrTableBuilder;

/* worksheet is NULL for a file that is one table. */
gboolean hr_table_builder_begin(HrTableBuilder *builder, const char *worksheet);

/* Lines count from 1 and must not go back. */
gboolean hr_table_builder_put(HrTableBuilder *builder, gint64 line, gint64 column,
                              const char *text);

typedef struct {
  gint64 line;
  gint64 last_line;
  gint64 column;
  gint64 last_column;
} HrMerge;

/* For after the last cell of a sheet. */
void hr_table_builder_merge(HrTableBuilder *builder, HrMerge merge);

/* Adds to the caveat of the table in hand. */
void hr_table_builder_warn(HrTableBuilder *builder, const char *sentence);

/* For after the last cell of a sheet. lines (gint64) are those that it hides. */
void hr_table_builder_note_hidden(HrTableBuilder *builder, const GArray *lines);

/* These put the file's name before a sentence, and return FALSE. */
gboolean hr_table_builder_fail(HrTableBuilder *builder, HrErrorCode code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
gboolean hr_table_builder_damaged(HrTableBuilder *builder);
gboolean hr_table_builder_too_large(HrTableBuilder *builder, long bytes);

/* As a spreadsheet shows a number: to 15 digits, but with a point in every locale. */
char *hr_table_number(double number);

/* HH:MM, and the seconds if there are any. */
char *hr_table_time(double seconds);

/* The readers. A failure is left in the builder. */
void hr_read_delimited(HrTableBuilder *builder, const char *text, char delimiter);
void hr_read_xls(HrTableBuilder *builder, const char *path, const char *bytes, gsize size);
void hr_read_zipped(HrTableBuilder *builder, const char *bytes, gsize size);

/* What FreeXL does not tell of a sheet. */
typedef struct {
  guint32 offset; /* of its first record */
  gboolean hidden;
  gboolean has_formulas;
  GArray *merges; /* HrMerge */
} HrXlsSheet;

/* HrXlsSheet, owned, if an .xls file can be opened within the limits; else NULL. Only a limit
 * leaves a failure. */
GArray *hr_survey_xls(HrTableBuilder *builder, const char *bytes, gsize size);

/* UTF-8 without a byte order mark, or NULL. guessed gets the encoding if that is in doubt. */
char *hr_decode_text(HrTableBuilder *builder, const char *bytes, gsize size, const char *encoding,
                     char **guessed);
