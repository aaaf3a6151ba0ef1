/* For src/store alone: keeping the tables sheet_* in step with model/sheets/sheet.c, so that a new
 * sheet or column needs nothing here. */
#pragma once

#include "store/db.h"

#define HR_SHEET_TABLE(name, columns)                                                       \
  "CREATE TABLE sheet_" name " (term INTEGER NOT NULL REFERENCES terms ON DELETE CASCADE, " \
  "id INTEGER NOT NULL CHECK (id > 0), position INTEGER NOT NULL" columns                   \
  ", PRIMARY KEY (term, id)) STRICT, WITHOUT ROWID"

/* "taught_to" for "Taught to". */
char *hr_sheet_tables_column(const HrColumn *column);

/* Whether the file lacks a sheet or a column, and whether it has one that this version lacks. */
gboolean hr_sheet_tables_lack(HrStore *store);
gboolean hr_sheet_tables_exceed(HrStore *store);

/* Adds what is lacking. Columns go at the end, as the journal requires. */
void hr_sheet_tables_complete(HrStore *store);
