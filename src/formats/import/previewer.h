/* What the parts of the assistant share while one preview is made. */
#pragma once

#include "base/i18n.h"
#include "base/text.h"
#include "formats/import/assistant.h"
#include "formats/sheets/rows.h"
#include "formats/sheets/timetable-table.h"

/* The fields of HR_KIND_ALLOCATION. */
enum {
  HR_ALLOCATION_COURSE,
  HR_ALLOCATION_TITLE,
  HR_ALLOCATION_CURRICULUM,
  HR_ALLOCATION_KIND,
  HR_ALLOCATION_CREDITS,
  HR_ALLOCATION_LTP,
  HR_ALLOCATION_LECTURES,
  HR_ALLOCATION_TUTORIALS,
  HR_ALLOCATION_PRACTICALS,
  HR_ALLOCATION_SECTIONS,
  HR_ALLOCATION_TEACHERS,
  HR_ALLOCATION_SIZE,
  HR_N_ALLOCATION_FIELDS,
};

/* The names of one sort that the term has. */
typedef struct {
  GStrv names;          /* before the table in hand added any */
  GHashTable *spelling; /* by hr_name_key(), added ones too */
  GHashTable *likeness; /* the same by their likeness, for sorts that exist by being used */
} HrRoll;

typedef struct {
  HrPreview *preview;
  HrData *data;
  GHashTable *answers;  /* by hr_name_key() of the key; the values point into the options */
  GHashTable *used;     /* the keys of those that something asked for */
  GHashTable *asked;    /* HrQuestion by hr_name_key() of its key */
  GHashTable *left_out; /* by origin, the set of lines to pass over */
  gboolean only_table;
  gboolean lists_teachers; /* the term has no list of them, so every name is new */
  int n_strangers;         /* cells whose name awaits an answer */
  gint64 n_comparisons;    /* spent on looking for misspellings */
  HrRoll rolls[HR_NAMES_SESSION + 1];
} HrPreviewer;

/* One table on its way in. */
typedef struct {
  HrPreviewer *previewer;
  HrMapping *mapping;
  gboolean named;      /* its name is that of its sheet */
  gboolean general;    /* answers that name no table apply to it */
  gboolean adds_names; /* a name unlike any in the term is new, and no mistake */
  GHashTable *answers; /* remembered or given for it, to remember */
  GPtrArray *placings; /* of a timetable */
} HrSource;

/* answers.c */

typedef struct {
  const char *value;
  const char *label;
} HrChoice;

GHashTable *hr_answers_parse(const char *const *answers);
const char *hr_source_answer(const HrSource *source, const char *key); /* or NULL */

/* The position of the answer among the choices, which end with a NULL value; else the fallback,
 * which is -1 if an answer is needed. A key like `teachers:X` also takes the answer to `teachers`.
 */
int hr_source_ask(HrSource *source, const char *key, const char *text, const HrChoice *choices,
                  int fallback);
void hr_question_free(gpointer block);

/* Whether an empty cell means the same as the one above it. */
gboolean hr_source_fills_down(HrSource *source);
HrRowReader hr_source_reader(const HrSource *source, const HrColumn *columns);

/* kinds.c */

enum {
  HR_MATCH_NONE,
  HR_MATCH_WORD, /* a word of the header */
  HR_MATCH_SYNONYM,
  HR_MATCH_EXACT,
};

/* A header in the forms that it is compared in. */
typedef struct {
  char *key;
  char *words; /* " room no ": no accents, marks or brackets */
} HrHeader;

HrHeader hr_header_new(const char *text);
void hr_header_clear(HrHeader *header);
int hr_header_match(const HrHeader *header, int kind, int field);
int hr_kind_find(const char *name); /* or HR_KIND_SKIP */
int hr_kind_find_field(int kind, const char *name);

/* guess.c. A kind of HR_KIND_SKIP and a header of HR_ANY_HEADER are left to the guess. */

#define HR_ANY_HEADER (-2)
void hr_mapping_guess(HrMapping *mapping, int kind, int header);

/* "time", "day", "code", "number" or "text", by most of a column's first cells. */
const char *hr_column_shape(const HrTable *table, int column);

/* mapping.c */

void hr_source_map(HrSource *source, const HrAssistantOptions *options);
gboolean hr_source_check(const HrSource *source); /* notes what the mapping lacks or ignores */
char *hr_mapping_describe(const HrMapping *mapping);

/* memory.c */

/* Takes the mapping in json if it fits the table, or with force as far as it can. */
gboolean hr_source_recall(HrSource *source, const char *json, gboolean force);
HrRemembered *hr_source_remember(const HrSource *source);

/* phrases.c */

/* The days in a text like "Mon, Wed", "Sun-Tue" or "TR", named as in the week where that has them;
 * NULL if it is no such text. */
GStrv hr_days_parse(const char *text, const char *const *week);

/* Moves a range like "1:00-2:30 PM" out of day or from, into from and to, if to is empty. */
gboolean hr_times_unpack(char **day, char **from, char **to);

/* Cuts "CS301 - Data Structures" down to the code, and returns the title or NULL. */
char *hr_course_unpack(char **course);
gboolean hr_is_course_code(const char *text);

/* names.c */

const HrRoll *hr_previewer_roll(HrPreviewer *previewer, HrNames sort);
const char *hr_previewer_spelling(HrPreviewer *previewer, HrNames sort,
                                  const char *name); /* NULL if unknown */
void hr_previewer_forget_rolls(HrPreviewer *previewer);
void hr_previewer_merge(HrPreviewer *previewer, const HrData *incoming, const guint32 *given);

/* The names in a cell, however they are separated, without placeholders like TBA. */
GStrv hr_source_split(HrSource *source, HrNames sort, const char *cell);

/* Makes the names of a cleaned cell those of the term, asking about strangers and adding new ones.
 * FALSE means that the row is to be left out. */
gboolean hr_source_settle(HrSource *source, const HrRowReader *reader, int field, char **cell);

/* The days of a cell: at least one, which is the text itself if it is not understood. */
GStrv hr_source_days(HrSource *source, const char *cell);

/* sheet-rows.c, allocation.c, schedule.c and proposal.c: each kind of table into the data. */

void hr_source_read_sheet(HrSource *source, HrData *incoming);
void hr_source_read_allocation(HrSource *source);
void hr_source_read_timetable(HrSource *source, gboolean may_propose);

/* The week, and then the classes, that the placings need and the term lacks. */
gboolean hr_source_wants_classes(HrSource *source);
void hr_source_propose_week(HrSource *source);
void hr_source_propose_classes(HrSource *source);

/* preview.c. With a fixed term only timetables are read, and they are of that term. */
HrPreview *hr_preview_make(const HrData *base, const HrTerm *fixed, const GPtrArray *tables,
                           const HrAssistantOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrHeader, hr_header_clear)
