/* The classes that one cell of a grid lists, each taken apart into its pieces. What a piece is
 * depends on how the other cells of the grid use it. */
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

/* What all the cells of a grid say about their words. */
typedef struct _HrLexicon HrLexicon;

HrLexicon *hr_lexicon_new(const GPtrArray *texts);
void hr_lexicon_free(HrLexicon *lexicon);

/* Whether most courses go by a code. */
gboolean hr_lexicon_has_codes(const HrLexicon *lexicon);

/* HrCellEntry, owned. */
GArray *hr_cell_entries(const char *text, const HrLexicon *lexicon);

/* Like "Lunch" or "Reserved", or one letter of such a word. */
gboolean hr_cell_is_break(const char *text);

/* pieces.c */

typedef struct {
  char *text;
  HrPiece piece;   /* by its looks alone */
  gboolean label;  /* short and with a digit, so a room or a section */
  gboolean starts; /* a line */
  gboolean parted; /* by an empty line or a rule from those before it */
} HrCellWord;

/* HrCellWord, owned. subjects may be NULL. */
GArray *hr_cell_words(const char *text, GHashTable *subjects);

/* Rooms look like course codes, so those are told by the shape of the ones that cells begin with.
 * This adds it to a set that owns its keys, and says whether the text has a code. */
gboolean hr_cell_learn_subject(GHashTable *subjects, const char *text);

gboolean hr_cell_has_time(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrLexicon, hr_lexicon_free)
