/* What the parts of the assistant share while one preview is made. */
#pragma once

#include "base/i18n.h"
#include "base/text.h"
#include "formats/import/assistant.h"
#include "formats/import/contents.h"
#include "formats/import/phrases.h"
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
  HR_ALLOCATION_PROGRAMME,
  HR_N_ALLOCATION_FIELDS,
};

/* The names of one sort that the term has. */
typedef struct {
  GStrv names;          /* before the table in hand added any */
  GHashTable *spelling; /* by hr_name_key(), added ones too */
  GHashTable *likeness; /* the same by their likeness */
} HrRoll;

typedef struct {
  HrPreview *preview;
  const HrAssistantOptions *options;
  HrData *data;
  GHashTable *answers;  /* by hr_name_key() of the key; the values point into the options */
  GHashTable *used;     /* the keys of those that something asked for */
  GHashTable *asked;    /* HrQuestion by hr_name_key() of its key */
  GHashTable *left_out; /* by origin, the set of lines to pass over */
  GHashTable *dropped;  /* by origin, why a sheet that did not go in is now left out */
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
  gboolean settled;    /* by a mapping that knows nothing of shaping */
  gboolean shaped;
  gboolean incomplete; /* it lacks a column */
  int month_first;     /* in its dates: 1 or -1, and 0 until it is known */
  gboolean surnames_first;
  gboolean absorbed;      /* another source of its file has taken it in */
  char *signature;        /* its headers before shaping */
  GHashTable *days;       /* what each text in its column of days means, as a GStrv; or NULL */
  GHashTable *day_words;  /* a word of that column to its weekday plus 1; or NULL */
  GHashTable *lone_names; /* the keys of the rooms and sections that have a cell to themselves */
  GPtrArray *placings;    /* of a timetable */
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

/* A question of yes or no. */
gboolean hr_source_confirm(HrSource *source, const char *key, const char *text, gboolean fallback);

/* As hr_source_ask(), for a question that the user need not see. */
int hr_source_offer(HrSource *source, const char *key, const char *text, const HrChoice *choices,
                    int fallback);

/* Whether an empty cell means the same as the one above it. */
gboolean hr_source_fills_down(HrSource *source);
HrRowReader hr_source_reader(const HrSource *source, const HrColumn *columns);

/* kinds.c */

int hr_kind_find(const char *name); /* or HR_KIND_SKIP */
int hr_kind_find_field(int kind, const char *name);

/* headers.c */

enum {
  HR_MATCH_NONE,
  HR_MATCH_WORD, /* a word of the header */
  HR_MATCH_SYNONYM,
  HR_MATCH_EXACT,
};

/* A header in the forms that it is compared in. */
typedef struct {
  char *key;
  char *words;           /* " room no ": no accents, marks or brackets */
  guint64 whole, within; /* the meanings that it has, and that some of its words have */
} HrHeader;

HrHeader hr_header_new(const char *text);
void hr_header_clear(HrHeader *header);
int hr_header_match(const HrHeader *header, int kind, int field);
int hr_text_match(const char *text, int kind, int field);
gboolean hr_text_is_header(const char *text); /* a usual one, for any field */

/* guess.c. A kind of HR_KIND_SKIP and a header of HR_ANY_HEADER are left to the guess. */

#define HR_ANY_HEADER (-2)
void hr_mapping_guess(HrMapping *mapping, int kind, int header);

/* meaning.c. What a column's contents say for or against its meaning. */

typedef struct {
  HrContent *of; /* by column */
  int n;
  gboolean has_day, has_time;
  gboolean names_day;     /* a header does */
  gboolean has_day_alone; /* in a column without times */
} HrContents;

gboolean hr_content_fits(const HrContents *contents, int column, const HrColumn *field, int match);

/* Gives the columns that have no field yet one that their contents call for. Returns how many. */
int hr_contents_fill(const HrContents *contents, int kind, const HrHeader *headers, int *fields);

/* evidence.c */

void hr_mapping_weigh_rows(HrMapping *mapping);

/* Whether a field stands left of the courses, and is written once for several rows. */
gboolean hr_mapping_heads_rows(const HrMapping *mapping, int field);
gboolean hr_mapping_has_marks(const HrMapping *mapping, int column); /* and nothing else */

/* mapping.c. A source is guessed, then shaped, and then finished. */

void hr_source_guess(HrSource *source);
void hr_source_continue(HrSource *source, const HrSource *before);
void hr_source_finish(HrSource *source);
const char *hr_source_column_answer(const HrSource *source, int column); /* or NULL */
gboolean hr_source_check(HrSource *source); /* notes what the mapping lacks or ignores */
gboolean hr_sources_share_file(const HrSource *a, const HrSource *b);
int hr_mapping_find_column(const HrMapping *mapping, int field); /* the first, or -1 */
char *hr_mapping_describe(const HrMapping *mapping);

/* The names of the columns that have text and no meaning. */
GStrv hr_mapping_unused_columns(const HrMapping *mapping);

/* memory.c. Mappings that were made before shaping existed fit a table as it comes, and the others
 * fit it once shaped. */

void hr_source_recall(HrSource *source, gboolean shaped);
void hr_source_recall_steps(HrSource *source);
HrRemembered *hr_source_remember(const HrSource *source);

/* days.c */

/* The days of a cell: at least one, which is the text itself if it is not understood. */
GStrv hr_source_days(HrSource *source, const char *cell);

/* It needs an answer, and gives Monday until it has one. */
int hr_source_ask_weekday(HrSource *source, const char *key, const char *text);

/* dates.c. Days count from 1 for a Monday long ago, as in GDate. */

int hr_source_read_date(HrSource *source, int column, const char *text); /* or 0 */

/* Where a timetable has a row for each date: the week of each date of the column, or "" for every
 * week, by the date's text. NULL if it has no dates. */
GHashTable *hr_source_number_weeks(HrSource *source, int column);

/* Makes one placing of those that differ only in their weeks. */
void hr_source_join_weeks(HrSource *source);

/* remarks.c. Leaves out the rows of a list that are titles, signatures or headers again. */
void hr_source_pass_over_remarks(HrSource *source);

/* names.c */

const HrRoll *hr_previewer_roll(HrPreviewer *previewer, HrNames sort);
const char *hr_previewer_spelling(HrPreviewer *previewer, HrNames sort,
                                  const char *name); /* NULL if unknown */
void hr_previewer_forget_rolls(HrPreviewer *previewer);
void hr_previewer_merge(HrPreviewer *previewer, const HrData *incoming, const guint32 *given);

/* Makes the names of a cleaned cell those of the term, asking about strangers and adding new ones.
 * FALSE means that the row is to be left out. */
gboolean hr_source_settle(HrSource *source, const HrRowReader *reader, int field, char **cell);

/* lists.c */

/* The names in a cell, however they are separated, without placeholders like TBA. */
GStrv hr_source_split(HrSource *source, HrNames sort, const char *cell);

/* A room's name may well hold a comma, so only rooms that are known or stand alone elsewhere are
 * parted by anything but `;`. */
GStrv hr_source_split_rooms(HrSource *source, const char *cell);
gboolean hr_source_is_nobody(HrSource *source, HrNames sort, const char *name);

/* Learns whether a field's people are written "Surname, Given names". */
void hr_source_learn_commas(HrSource *source, int field);

/* Learns which names stand alone in a field, so that "3A/5A" is told from "1/A". */
void hr_source_learn_names(HrSource *source, int field);

/* cohorts.c */

typedef enum {
  HR_COHORT_BY_COURSE,
  HR_COHORT_SAME,
  HR_COHORT_BY_CURRICULUM,
} HrCohortReading;

/* Whether a section's label is too short to be its whole name, as "A" and "01" are. */
gboolean hr_label_is_partial(const char *label);
HrCohortReading hr_source_ask_cohorts(HrSource *source, gboolean has_curriculum,
                                      HrCohortReading likely);

/* A list of labels, each with the prefix before it; or the prefix alone if there is none. */
char *hr_labels_qualify(HrSource *source, const char *prefix, const char *labels);

/* Takes the reading of the placings' students under which they have the fewest clashes. */
void hr_source_name_cohorts(HrSource *source);

/* How many placings overlap one of another course that has a name in common in this field. */
int hr_placings_count_clashing(const GPtrArray *placings, int field);

/* groups.c. For right after the placings' names have been settled. */
void hr_source_find_groups(HrSource *source);

/* sheet-rows.c, allocation.c, schedule.c and bookings.c: each kind of table into the data. */

void hr_source_read_sheet(HrSource *source, HrData *incoming);
void hr_source_read_allocation(HrSource *source);
void hr_source_read_placings(HrSource *source);
void hr_source_join_placings(HrSource *source, HrSource *other);
void hr_source_settle_placings(HrSource *source);
void hr_source_book(HrSource *source);

/* proposal.c and week.c: what the placings need and the term lacks. */

gboolean hr_source_wants_classes(HrSource *source);
void hr_source_propose(HrSource *source);
gboolean hr_placing_times(const HrPlacing *placing, int *start, int *end);
HrWeeks hr_placing_weeks(const HrPlacing *placing);
char *hr_placing_key(const HrPlacing *placing, guint32 fields); /* of the cells with these bits */

/* The periods from a placing's start to its end, or 0 if the week has none that begin and end so.
 */
int hr_placing_count_periods(const HrPlacing *placing, const HrData *data);

/* Returns whether the week's periods now fit every placing. */
gboolean hr_source_propose_week(HrSource *source);
void hr_source_open_blocked_periods(HrSource *source);

/* Adds to incoming the slots for classes, each an array of its placings, and gives each one's set.
 * One without a time gets the commonest. */
GStrv hr_propose_slots(const GPtrArray *classes, HrData *incoming);

/* problems.c. After an attempt, leaves out the sheets or rows that failed, if the user agrees or
 * they are few, and says so in skipped. Returns whether another attempt is called for. */
gboolean hr_sources_leave_out_problems(const GPtrArray *sources, GPtrArray *skipped);

/* receipt.c. Also puts what is implausible before the other notes. */
void hr_preview_write_receipt(HrPreview *preview, const GPtrArray *sources);
void hr_preview_doubt_skipped(HrPreview *preview, int n_rows);

/* preview.c. With a fixed term only timetables are read, and they are of that term. */
HrPreview *hr_preview_make(const HrData *base, const HrTerm *fixed, const GPtrArray *tables,
                           const HrAssistantOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrHeader, hr_header_clear)
