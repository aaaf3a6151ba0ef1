/* Importing tables of any shape. The assistant works out what each table holds and what its columns
 * mean, and merges the result into a copy of the term's data. Our own sheets need no answers.
 *
 * It keeps no state: all that a user can correct or decide is an answer, KEY=VALUE, and a preview
 * depends on the data, the tables and the answers alone. Any thread may make one. Besides the keys
 * of its questions there are these, each of which may follow a table's name or origin and a `/`:
 *   table=KIND          the name of an HrTableKind, or `skip`
 *   header=ROW          the row with the column names, from 1, or `none`
 *   column:NAME=FIELD   by header, letter or #number; the name of a field of the kind, or `skip` */
#pragma once

#include "formats/tables/table.h"
#include "model/timetable.h"

#define HR_ANSWER_SKIP "skip"

typedef struct {
  HrTableOptions text;
  const char *const *answers;    /* KEY=VALUE, ending with NULL; or NULL. The last one counts. */
  const char *const *remembered; /* texts of HrRemembered, each used where it fits; or NULL */
  const char *mapping;           /* one such text to use whatever the headers are; or NULL */
  gboolean reports_unused;       /* an answer that fits no question gets a warning */
} HrAssistantOptions;

/* What a table can be: each sheet, in their order, and then those that span several sheets. */
typedef struct {
  const char *name;
  const char *title; /* untranslated */
  int n_fields;
  const HrColumn *fields;
} HrTableKind;

enum {
  HR_KIND_SKIP = -1,
  HR_KIND_ALLOCATION = HR_N_SHEETS, /* courses with their hours, sections and teachers */
  HR_KIND_TIMETABLE,
  HR_KIND_BOOKINGS, /* a timetable that bars the rooms and teachers that it uses */
  HR_N_KINDS,
};

HrTableKind hr_table_kind(int kind);

typedef enum {
  HR_BASIS_OWN,        /* it has the column names of our own format */
  HR_BASIS_REMEMBERED, /* a mapping fits it */
  HR_BASIS_ANSWERS,
  HR_BASIS_HEADERS,  /* guessed from its column names */
  HR_BASIS_CONTENTS, /* guessed from its cells, which the command line wants confirmed */
} HrBasis;

/* How one table is read. */
typedef struct {
  HrTable *table; /* after shaping, which leaves empty the columns that it has used up */
  int kind;
  int header;  /* a row of the table, or -1 */
  int *fields; /* for each column a field of the kind, or -1 */
  HrBasis basis;
  HrTable *grid;     /* the first of those that it was unfolded from, or NULL */
  gboolean inferred; /* some column has its meaning from its cells alone */
} HrMapping;

/* Its header, or else its letters. */
char *hr_mapping_column_name(const HrMapping *mapping, int column);
gboolean hr_mapping_has_text(const HrMapping *mapping, int column); /* below the header */

/* Something that the tables leave open. */
typedef struct {
  char *key;
  char *text;   /* translated */
  GStrv values; /* the answers that it takes */
  GStrv labels; /* translated, one for each value */
  int choice;   /* the answer or else the default; -1 while one is needed */
  gboolean answered;
  gboolean optional; /* it offers a step of shaping that nothing suggests */
} HrQuestion;

/* A mapping to keep for the next table with the same headers. */
typedef struct {
  char *name; /* after the table */
  char *text; /* JSON */
} HrRemembered;

typedef enum {
  HR_ROW_ADDED,
  HR_ROW_CHANGED,
  HR_ROW_REMOVED,
} HrRowChangeKind;

typedef struct {
  HrRowChangeKind kind;
  HrSheet sheet;
  HrRow *before; /* NULL if added */
  HrRow *after;  /* NULL if removed */
} HrRowChange;

/* It owns all that it holds. */
typedef struct {
  HrData *data;          /* the term's data as it would be, default rules included */
  HrTerm *term;          /* of data; NULL while there is an error or an answer is needed */
  GPtrArray *timetables; /* HrTimetable of term */
  GPtrArray *names;      /* for each of them, the origin of its table */
  GPtrArray *mappings;   /* HrMapping, one for each table; the grids of a file share one */
  GPtrArray *questions;  /* HrQuestion */
  GPtrArray *notes;      /* HrNote: errors and warnings about the tables, by row */
  GPtrArray *remember;   /* HrRemembered, for the tables that are not our own sheets */
  int n_doubts;          /* the first so many notes say what is hard to believe */
  GStrv receipt;         /* translated lines on what was understood, if there is a term */
  GError *error;         /* why there is no term */
} HrPreview;

/* base is NULL for a new term, and options may be NULL. */
HrPreview *hr_preview_new(const HrData *base, const GPtrArray *tables,
                          const HrAssistantOptions *options);
void hr_preview_free(HrPreview *preview);

/* Whether there is nothing to ask or to show: only our own sheets, and no error. */
gboolean hr_preview_is_plain(const HrPreview *preview);

/* HrRowChange, owned, in the order of the sheets. */
GPtrArray *hr_row_changes(const HrData *before, const HrData *after);

/* All in one, for the command line: reads files and folders, and gives a preview that has a term,
 * or fails. Errors and warnings, among them each guess and default that was taken, are added to
 * notes, which may be NULL. Where an answer is needed the error is HR_ERROR_AMBIGUOUS, and its
 * message gives the `--answer` options to choose from. */
HrPreview *hr_assistant_import(const HrData *base, const char *const *paths,
                               const HrAssistantOptions *options, GPtrArray *notes, GError **error);

/* The timetable table in a file, for a term that stays as it is. */
HrTimetable *hr_assistant_read_timetable(const HrTerm *term, const char *path,
                                         const HrAssistantOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrPreview, hr_preview_free)
