/* A timetable as a table with a row for each class. hr_assistant_read_timetable() of
 * formats/assistant/assistant.h reads one from a file. */
#pragma once

#include "model/timetable.h"

typedef enum {
  HR_ENTRY_COURSE,
  HR_ENTRY_STUDENTS,
  HR_ENTRY_DAY,
  HR_ENTRY_START,
  HR_ENTRY_ROOM,
  HR_ENTRY_END,
  HR_ENTRY_TITLE,
  HR_ENTRY_TEACHERS,
  HR_ENTRY_PART,
  HR_ENTRY_PERIODS,
  HR_ENTRY_WEEKS,
  HR_ENTRY_CLASS,
  HR_N_ENTRY_COLUMNS,
} HrEntryColumn;

extern const HrColumn hr_entry_columns[HR_N_ENTRY_COLUMNS];

/* One row of the table, with cells as hr_cell_clean() gives them. It owns them all. */
typedef struct {
  HrRow *place; /* an empty row that carries the file and the row number, for notes */
  char *cells[HR_N_ENTRY_COLUMNS];
} HrEntry;

/* An array of HrEntry that owns them. */
GPtrArray *hr_entries_new(void);
HrEntry *hr_entries_add(GPtrArray *entries, const HrRow *place, const char *const *cells);

/* Classes without an entry are not placed. An entry that fits no class, period or room is left out
 * and gets an HR_NOTE_ERROR. */
HrTimetable *hr_timetable_from_entries(const HrTerm *term, const GPtrArray *entries,
                                       GPtrArray *notes);

/* Part, Periods, Weeks and Class are written only if the term's classes differ in them. */
gboolean hr_timetable_write_csv(const HrTimetable *timetable, const char *path, GError **error);
