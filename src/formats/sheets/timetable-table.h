/* A timetable as a table with a row for each weekly meeting. hr_assistant_read_timetable() of
 * formats/import/assistant.h reads one from a file. */
#pragma once

#include "model/timetable.h"

typedef enum {
  HR_PLACING_COURSE,
  HR_PLACING_STUDENTS,
  HR_PLACING_DAY,
  HR_PLACING_START,
  HR_PLACING_ROOM,
  HR_PLACING_END,
  HR_PLACING_TITLE,
  HR_PLACING_TEACHERS,
  HR_PLACING_PART,
  HR_PLACING_PERIODS,
  HR_PLACING_WEEKS,
  HR_PLACING_CLASS,
  HR_PLACING_SLOT,
  HR_PLACING_NUMBER,
  /* Only people's own tables have these. */
  HR_PLACING_DURATION,
  HR_PLACING_CURRICULUM,
  HR_PLACING_SIZE,
  HR_N_PLACING_COLUMNS,
} HrPlacingColumn;

extern const HrColumn hr_placing_columns[HR_N_PLACING_COLUMNS];

/* One row of the table, with cells as hr_cell_clean() gives them. It owns them all. */
typedef struct {
  HrRow *place; /* an empty row that carries the file and the row number, for notes */
  char *cells[HR_N_PLACING_COLUMNS];
} HrPlacing;

/* An array of HrPlacing that owns them. */
GPtrArray *hr_placings_new(void);
HrPlacing *hr_placings_add(GPtrArray *placings, const HrRow *place, const char *const *cells);

/* Classes without a placing are not placed. A class with slots takes the one whose meetings its
 * placings give. A placing that fits no class, time or room is left out and gets an HR_NOTE_ERROR.
 * The table does not say who attends which parallel class, so students are divided afresh. */
HrTimetable *hr_timetable_from_placings(const HrTerm *term, const GPtrArray *placings,
                                        GPtrArray *notes);

/* Part, Periods, Weeks, Class and Number are written only if the term's classes differ in them, and
 * Slot name only if the times do not tell a slot. A class without a place has one row. */
gboolean hr_timetable_write_csv(const HrTimetable *timetable, const char *path, GError **error);
