/* What the user types: read as a cell, completed, or searched for. */
#pragma once

#include "model/term.h"

/* The stored form of what was typed. A name may be given by any piece that only it has. */
char *hr_cell_read(const HrTerm *term, const HrRow *row, int column, const char *text,
                   GError **error);

/* Whether each word of a search occurs in a text. Both come from hr_name_key(). */
gboolean hr_key_matches(const char *key, const char *search);

/* How a text holds a search as one phrase, the best first. */
typedef enum {
  HR_FIT_ALL,
  HR_FIT_WORDS, /* as whole words */
  HR_FIT_START, /* from the start of a word */
  HR_FIT_PIECE,
  HR_FIT_NONE,
} HrFit;

HrFit hr_key_fit(const char *key, const char *search);

/* What is lacking from the one name on offer that starts as the last item of text does, or NULL. */
char *hr_cell_complete(const HrTerm *term, const HrRow *row, int column, const char *text);
