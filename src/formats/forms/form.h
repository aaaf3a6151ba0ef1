/* What the writer and the reader of forms share. Private to this folder. */
#pragma once

#include "adjust/windows.h"
#include "formats/forms/forms.h"
#include "formats/tables/table.h"

/* stamp.c */

/* The small print at the foot of a form. It says whose the form is, and which words stand for the
 * levels in the language that it was written in. */
typedef struct {
  char *token;       /* of the teacher's row in this term, so it outlasts a renaming */
  char *name_digest; /* of the name at the top, to tell whether somebody has put another there */
  char *words[HR_N_LEVELS];
  int row; /* of the table in which it was found */
  int column;
} HrStamp;

char *hr_stamp_write(const char *identity, const HrRow *teacher);
gboolean hr_stamp_find(const HrTable *table, HrStamp *stamp);
void hr_stamp_clear(HrStamp *stamp);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrStamp, hr_stamp_clear)

char *hr_form_token(const char *identity, const HrRow *teacher);
char *hr_form_name_digest(const char *name);
const char *hr_form_level_name(HrLevel level); /* untranslated */

gboolean hr_form_is_returned(const HrData *data, const char *identity, const HrRow *teacher);
void hr_form_add_returned(HrData *data, const char *identity,
                          GHashTable *teachers); /* a set of their rows */

/* files.c */

/* Paths, owned: those given, with each folder replaced by its spreadsheets. */
GPtrArray *hr_form_list_files(const char *const *paths);

gboolean hr_table_is_form(const HrTable *table);

/* read.c */

/* The form has no cell for the period. */
#define HR_SHADE_UNASKED HR_SHADE_MIXED

typedef struct {
  int teacher;
  int *marks; /* an HrShade for each period of the marking week */
} HrAnswer;

/* week is hr_marking_week_new() of the term. Sentences are added to remarks. Free the marks with
 * g_free(), also after a failure. */
gboolean hr_form_read_answer(const HrTable *table, const HrTerm *term, const HrTerm *week,
                             const char *identity, HrAnswer *answer, GPtrArray *remarks,
                             GError **error);
