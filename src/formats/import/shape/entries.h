/* The classes that one cell of a grid lists, each taken apart into its pieces. */
#pragma once

#include <glib.h>

typedef enum {
  HR_PIECE_CODE,
  HR_PIECE_TEXT, /* the first of three that nothing else fits */
  HR_PIECE_LAST_TEXT = HR_PIECE_TEXT + 2,
  HR_PIECE_PERSON,
  HR_PIECE_PLACE,
  HR_PIECE_GROUP,
  HR_PIECE_KIND,
  HR_PIECE_TIME,
  HR_N_PIECES,
} HrPiece;

typedef struct {
  char *pieces[HR_N_PIECES]; /* NULL where it has none */
} HrCellEntry;

/* Rooms look like course codes, so those are told by the letters that cells begin with. This adds
 * them to a set that owns its keys, and says whether the text has a code. */
gboolean hr_cell_learn_subject(GHashTable *subjects, const char *text);

/* HrCellEntry, owned. Without subjects, courses go by name and an empty line parts two. */
GArray *hr_cell_entries(const char *text, GHashTable *subjects);

/* Like "Lunch", or one of its letters. */
gboolean hr_cell_is_break(const char *text);
