/* A timetable as plain text, one record for each weekly meeting. Records name everything and refer
 * to no index, so they mean the same whatever becomes of the way that terms are resolved. */
#pragma once

#include "model/timetable.h"

typedef enum {
  /* The class. Its meetings follow each other, and have these cells in common. */
  HR_RECORD_KEY,
  HR_RECORD_COURSE,
  HR_RECORD_PART,
  HR_RECORD_TITLE,
  HR_RECORD_CLASS,
  HR_RECORD_NUMBER,     /* among parallel classes */
  HR_RECORD_MEETING,    /* HrClass.meeting */
  HR_RECORD_PERIODS,    /* empty for a class in a slot */
  HR_RECORD_MOST_ROOMS, /* empty for 1 */
  HR_RECORD_TEACHERS,
  HR_RECORD_STUDENTS, /* HrSeries.students */
  HR_RECORD_TAUGHT_TO,
  HR_RECORD_SECTIONS,  /* those of which a group attends */
  HR_RECORD_ATTENDEES, /* the groups and enrolled students who do */
  /* The meeting. That of a class without a place has no time. */
  HR_RECORD_SLOT,
  HR_RECORD_DAY,
  HR_RECORD_DAY_NUMBER, /* in the week, from 1 */
  HR_RECORD_START,
  HR_RECORD_END,
  HR_RECORD_WEEKS,
  HR_RECORD_ROOMS, /* or HR_ONLINE */
  HR_N_RECORD_CELLS,
} HrRecordCell;

typedef struct {
  const char *cells[HR_N_RECORD_CELLS]; /* as in a sheet; "" when empty, never NULL */
} HrRecord;

/* "day_number", as it is stored. */
const char *hr_record_cell_name(HrRecordCell cell);

/* HrRecord, owned. Adding copies the cells, in which NULL stands for "". */
GPtrArray *hr_records_new(void);
void hr_records_add(GPtrArray *records, const char *const *cells);

/* Whether both say the same, in whatever order they give classes and the names in a list. */
gboolean hr_records_agree(const GPtrArray *these, const GPtrArray *those);

/* In the order of the term's classes. */
GPtrArray *hr_timetable_write_records(const HrTimetable *timetable);

/* NULL unless the term has just these classes, and every time and room that they name. */
HrTimetable *hr_timetable_read_records(const HrTerm *term, const GPtrArray *records);

/* For each of the records, the class with its key, or HR_NONE. Free with g_free(). */
int *hr_records_find_classes(const GPtrArray *records, const HrTerm *term);

/* Records without a class for the values of HrPlace.start: one for each period, and then one for
 * each meeting of each slot. And the value that a record names, or HR_NONE. */
GPtrArray *hr_term_write_times(const HrTerm *term);
int hr_record_find_time(const HrRecord *record, const HrTerm *term);

/* The same for HrTerm.enrolments: a record has the course, and the student as its one attendee. */
GPtrArray *hr_term_write_enrolments(const HrTerm *term);
int hr_record_find_enrolment(const HrRecord *record, const HrTerm *term);

/* A plain term with the classes of the records, and with every time and room that one names. It is
 * for a timetable whose own sheets no longer give its classes. Those sheets, unless NULL, lend it
 * their week, rooms and people. NULL if it would be too large. */
HrTerm *hr_term_from_records(const GPtrArray *records, const HrData *sheets,
                             const HrObjective *objectives, int n_objectives);
