/* What the stages of hr_term_new() share. Private to this folder.
 *
 * A stage that meets an error notes it and carries on with what it can, so that one pass finds
 * every error. A term with an error is then thrown away. */
#pragma once

#include "base/i18n.h"
#include "base/text.h"
#include "model/term.h"

/* A start before this is more likely an afternoon's. */
#define HR_DAWN (6 * 60)

/* Names to indices, matching as names do. */
typedef struct {
  GHashTable *indices; /* key to index + 1 */
  GPtrArray *names;    /* as first written, ending with NULL */
} HrDirectory;

typedef enum {
  HR_DIRECTORY_DAYS,
  HR_DIRECTORY_ROOMS,
  HR_DIRECTORY_TEACHERS,
  HR_DIRECTORY_GROUPS, /* and enrolled students; indices count from the first after the teachers */
  HR_DIRECTORY_SECTIONS,
  HR_DIRECTORY_COURSES,
  HR_DIRECTORY_CLASSES, /* single and parallel ones; see hr_class_maker_name() */
  HR_DIRECTORY_OBJECTIVES,
  HR_DIRECTORY_CURRICULA,
  HR_DIRECTORY_KINDS,
  HR_DIRECTORY_PARTS,
  HR_DIRECTORY_FEATURES,
  HR_DIRECTORY_CAMPUSES,
  HR_DIRECTORY_SLOTS,
  HR_DIRECTORY_SLOT_SETS,
  HR_DIRECTORY_SUITES,
  HR_DIRECTORY_BASKETS,
  HR_N_DIRECTORIES,
} HrDirectoryId;

/* A term with what it owns. */
typedef struct {
  HrTerm term;
  HrDirectory directories[HR_N_DIRECTORIES];
  GHashTable *series; /* hr_series_key() of derived classes to index + 1 */
  GPtrArray *blocks;
  GPtrArray *notes;
} HrTermBox;

HrTermBox *hr_term_box_new(const HrData *data);
char *hr_series_key(int course, const char *students, const char *part);

int hr_directory_find(const HrDirectory *directory, const char *name); /* or HR_NONE */
int hr_directory_add(HrDirectory *directory, const char *name);        /* its old or new index */
void hr_directory_add_alias(HrDirectory *directory, const char *alias, int index);
int hr_directory_count(const HrDirectory *directory);

typedef struct {
  HrTermBox *box;
  HrTerm *term;
  const HrData *data;
  HrRuleLookup lookup;
  GPtrArray *errors;
  int first_error_code;
  gboolean too_large;       /* a limit is passed: stop at once */
  gboolean lenient;         /* no other error counts */
  const GPtrArray *records; /* HrRecord, which give the classes of a plain term; or NULL */
  gboolean weeks_fixed;     /* by the setting, so that other dates cannot add one */
  gsize bytes;
  guint32 awaited; /* a bit for each empty sheet that has been missed already */

  /* The term's arrays, while they can still be written. */
  HrRoom *rooms;
  HrPerson *people;
  HrSection *sections;
  HrCourse *courses;
  HrSeries *series;
  HrClass *classes;
  HrObjective *objectives;
  HrWishes no_wishes;

  const HrIndices *curriculum_sections;
  const HrIndices *curriculum_courses;
  const HrIndices *course_curricula;
  const HrIndices *course_students;   /* people who are enrolled in it */
  const HrIndices *course_allotments; /* rows of that sheet */
  const HrIndices *kind_rooms;        /* at kind + 1 */
  int n_room_kinds;                   /* kinds that come later have no room */
  GHashTable *room_lists;             /* a Rooms cell to HrRoomList */
  const HrIndices *set_slots;
  GHashTable *slot_lists; /* a Slots cell to HrIndices */
} HrResolver;

typedef struct {
  HrIndices rooms;
  HrIndices suites;
  gboolean roomless;
  gboolean online;
} HrRoomList;

/* hr_term_new_lenient(), with the classes of records unless that is NULL. */
HrTerm *hr_resolve_leniently(const HrData *data, HrRuleLookup lookup, const GPtrArray *records);

/* The stages, in order. */
void hr_resolve_cells(HrResolver *resolver);
void hr_resolve_days(HrResolver *resolver);
void hr_resolve_week(HrResolver *resolver);
void hr_resolve_weeks(HrResolver *resolver);
void hr_resolve_slots(HrResolver *resolver);
void hr_resolve_rooms(HrResolver *resolver);
void hr_resolve_suites(HrResolver *resolver);
void hr_resolve_travel(HrResolver *resolver);
void hr_resolve_people(HrResolver *resolver);
void hr_resolve_courses(HrResolver *resolver);
void hr_resolve_windows(HrResolver *resolver);
void hr_resolve_classes(HrResolver *resolver);
void hr_resolve_parallel(HrResolver *resolver);
void hr_resolve_pins(HrResolver *resolver);
void hr_resolve_rules(HrResolver *resolver);

#define hr_resolver_error(resolver, row, column, ...) \
  hr_notes_add((resolver)->errors, HR_NOTE_ERROR, (row)->sheet, row, column, __VA_ARGS__)
#define hr_resolver_note(resolver, level, row, column, ...) \
  hr_notes_add((resolver)->box->notes, level, (row)->sheet, row, column, __VA_ARGS__)

/* Whether count is at most limit. If not, this is an error; format takes the limit. */
gboolean hr_resolver_within(HrResolver *resolver, const HrRow *row, gint64 count, int limit,
                            const char *format);

/* A weight in thousandths, with an error if it is above limit. */
gint64 hr_resolver_weight(HrResolver *resolver, const HrRow *row, int column, gint64 fallback,
                          int limit);

static inline HrDirectory *hr_resolver_directory(HrResolver *resolver, HrDirectoryId id)
{
  return &resolver->box->directories[id];
}

/* Reports a name that a cell uses and nothing defines. If the sheet that would define it is still
 * empty, that is an obstacle and no error. */
void hr_resolver_unknown(HrResolver *resolver, const HrRow *row, int column, HrNames sort,
                         const char *name);

/* The index in the term of a day, room, teacher, course, class or objective, reporting a stranger.
 * An empty name gives HR_NONE and no report. */
int hr_resolver_find(HrResolver *resolver, const HrRow *row, int column, HrNames sort,
                     const char *name);
HrIndices hr_resolver_find_all(HrResolver *resolver, const HrRow *row, int column, HrNames sort);

/* The new index of the name in the row's first cell; HR_NONE if it is empty or a repeat. */
int hr_resolver_define(HrResolver *resolver, HrDirectoryId id, const HrRow *row);

/* The indices of a cell's kinds, features or curricula, which exist by being used. */
int hr_resolver_coin(HrResolver *resolver, HrDirectoryId id, const char *name);
HrIndices hr_resolver_coin_all(HrResolver *resolver, HrDirectoryId id, const char *cell);

/* Appends the people that a name of students stands for, and returns their number of students; or
 * HR_NONE for a stranger. */
int hr_resolver_add_students(const HrResolver *resolver, const char *name, GArray *people);

const HrRoomList *hr_resolver_room_list(HrResolver *resolver, const HrRow *row, int column);

/* The slots that a cell names, by themselves or by their sets. */
HrIndices hr_resolver_slots(HrResolver *resolver, const HrRow *row, int column);

/* Those of the term's weeks that a cell names. All of a fixed number are HR_WEEKS_EVERY. */
HrWeeks hr_resolver_weeks(const HrResolver *resolver, const HrRow *row, int column);

/* A meeting at these times, with the periods that it touches. */
HrMeeting hr_resolver_meeting(const HrResolver *resolver, int day, int start, int end,
                              HrWeeks weeks);

/* The periods of a day that lie wholly between two times. If a period lies partly there, row gets
 * a warning. */
guint64 hr_resolver_window(HrResolver *resolver, const HrRow *row, int column, int day, int from,
                           int to);

/* Sorts an array of HrWindow, and copies it into the term. */
HrWindows hr_resolver_keep_windows(HrResolver *resolver, GArray *windows);

/* Counts toward HR_MAX_TERM_BYTES. A few short rows can stand for a vast term. */
void hr_resolver_spend(HrResolver *resolver, gsize bytes);

/* About how much memory compiling the term for a search takes; above HR_MAX_SEARCH_BYTES, it stops
 * counting. culprit gets the row that accounts for the most. */
gint64 hr_estimate_search_bytes(const HrTerm *term, const HrRow **culprit);

/* Zeroed memory that lives as long as the term. */
gpointer hr_resolver_alloc(HrResolver *resolver, gsize n, gsize size);
#define hr_resolver_new(resolver, Type, n) ((Type *)hr_resolver_alloc(resolver, n, sizeof(Type)))
const char *hr_resolver_keep_text(HrResolver *resolver, char *text); /* takes it */
gpointer hr_resolver_adopt(HrResolver *resolver, GArray *array);     /* takes it; gives its items */

/* Copies an array of int into the term, as it is or ascending and without repeats. */
HrIndices hr_resolver_keep(HrResolver *resolver, const GArray *indices);
HrIndices hr_resolver_keep_set(HrResolver *resolver, GArray *indices);

/* Turns pairs of int, an owner and then an item, into a list for each owner. Items keep their
 * order, and one that follows itself is dropped. */
HrIndices *hr_resolver_group(HrResolver *resolver, const GArray *pairs, int n_owners);

/* For each name in a sheet's first column, in the order in which they first come, its rows. */
const HrIndices *hr_resolver_rows_by_name(HrResolver *resolver, HrSheet sheet, int *n_names);

static inline void hr_pairs_add(GArray *pairs, int owner, int item)
{
  g_array_append_vals(pairs, (int[]){owner, item}, 2);
}
