/* Something to tell the user about a term's data, with the cell that it leads to. */
#pragma once

#include "model/sheets/data.h"

typedef enum {
  HR_NOTE_ERROR,       /* the data is wrong, and is refused */
  HR_NOTE_OBSTACLE,    /* it can be stored, but has no valid timetable as it stands */
  HR_NOTE_WARNING,     /* it may not be what was meant */
  HR_NOTE_UNSUPPORTED, /* a file holds something that Horarium cannot express */
} HrNoteLevel;

typedef struct {
  HrNoteLevel level;
  char *text;    /* a translated sentence, without the place */
  HrSheet sheet; /* HR_N_SHEETS if it concerns none */
  HrRow *row;    /* or NULL */
  int column;    /* or -1 */
} HrNote;

/* An array of HrNote that owns them. */
GPtrArray *hr_notes_new(void);

/* Does nothing if notes is NULL. */
void hr_notes_add(GPtrArray *notes, HrNoteLevel level, HrSheet sheet, const HrRow *row, int column,
                  const char *format, ...) G_GNUC_PRINTF(6, 7);
/* Adds the notes of from that have this level. */
void hr_notes_copy(GPtrArray *notes, const GPtrArray *from, HrNoteLevel level);
int hr_notes_count(const GPtrArray *notes, HrNoteLevel level);

/* The text, after the file and row if it has them. */
char *hr_note_message(const HrNote *note);
