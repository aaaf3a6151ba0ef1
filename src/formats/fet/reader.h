/* What the stages of hr_fet_read() share. The first error is kept in the reader, and later stages
 * carry on harmlessly or return early. */
#pragma once

#include "base/i18n.h"
#include "formats/fet/names.h"
#include "formats/sheets/uniform-week.h"
#include "formats/tables/xml.h"
#include "model/sheets/note.h"

#define HR_FET_MUST 100.0

/* Anything in the file that has a name. */
typedef struct {
  char *name;          /* ours */
  char *title;         /* of a subject, or NULL */
  int index;           /* within its sort */
  int size;            /* of a set of students */
  gboolean used;       /* by an active activity */
  int seats;           /* of a room */
  int n_sets;          /* of a virtual room */
  int least_seats;     /* in the smallest real rooms that can stand for it */
  gboolean is_virtual; /* a room that stands for several */
  gboolean is_section; /* a year or a group */
  gboolean is_divided;
  GHashTable *atoms; /* the undivided sets within a set of students, or itself */
} HrFetItem;

typedef struct {
  const HrElement *element;
  HrDigits id;
  gboolean active;
  int duration;
  int component; /* its place in a split activity, from 1 */
  HrFetItem *subject;
  GPtrArray *teachers, *students, *tags; /* HrFetItem */
  /* Rooms as HrFetItem, or NULL while no constraint has given any. */
  GPtrArray *required; /* in every preference that is a must */
  GPtrArray *wished;   /* in any other preference */
  GPtrArray *home;     /* in every home of its only teacher or its only students */
  double home_weight;
  gboolean home_of_teacher;
  int pin;               /* its row of pins, plus 1 */
  GPtrArray *real_rooms; /* those that a lock gives its virtual room, or NULL */
} HrFetActivity;

typedef struct {
  const char *path;
  const HrElement *root;
  HrData *data;
  GPtrArray *notes;
  GError *error;
  HrUniformWeek week;
  guint64 blocked[HR_MAX_DAYS];
  GPtrArray *items[HR_FET_N_SORTS];
  GHashTable *by_name[HR_FET_N_SORTS]; /* the file's exact name to HrFetItem */
  GHashTable *taken[HR_FET_N_SORTS];   /* hr_name_key() of our names */
  GPtrArray *activities;
  GHashTable *by_id;
  GPtrArray *rules; /* see rules.c */
  GHashTable *joinable;
  GTree *unsupported;       /* the name of a kind of constraint to its count */
  GTree *with_virtual_room; /* the same */
  int n_stale;              /* constraints that name what the file does not define */
  gboolean counts_avoided_rooms;
  gint64 work;
} HrFetReader;

void hr_fet_fail(HrFetReader *reader, const HrElement *where, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* A small file can ask for every room for every activity, over and over. This counts such work
 * beforehand, and returns FALSE with an error once there is more than any real file needs. */
gboolean hr_fet_afford(HrFetReader *reader, gint64 comparisons, gint64 names_kept);

/* The number in a child that must be there. After an error it is least. */
int hr_fet_number(HrFetReader *reader, const HrElement *parent, const char *name, int least,
                  int most);

/* A child that says true or false, or the fallback without one. Any other word is an error. */
gboolean hr_fet_flag(HrFetReader *reader, const HrElement *parent, const char *name,
                     gboolean fallback);

/* What element or the child names; NULL and an error for a stranger. */
HrFetItem *hr_fet_find(HrFetReader *reader, HrFetSort sort, const HrElement *element);
HrFetItem *hr_fet_find_child(HrFetReader *reader, HrFetSort sort, const HrElement *parent,
                             const char *name);
/* NULL for a stranger, which FET passes over. */
HrFetActivity *hr_fet_find_activity(HrFetReader *reader, const HrElement *element);

/* A new item, or the one that has this name already. It is called by its long name, if that is
 * not empty and nothing else is. */
HrFetItem *hr_fet_define(HrFetReader *reader, HrFetSort sort, const char *name,
                         const char *long_name);
HrFetItem *hr_fet_define_element(HrFetReader *reader, HrFetSort sort, const HrElement *element);

gboolean hr_fet_share_students(const HrFetItem *a, const HrFetItem *b);

/* HrFetItem as a list cell; NULL is an empty list. */
GString *hr_fet_list_names(const GPtrArray *items);

/* A row of the rules sheet to be. Cells left NULL are empty. */
typedef struct {
  const char *cells[HR_MAX_SHEET_COLUMNS];
  double weight; /* FET's percentage */
  gboolean of_teachers;
  gboolean joinable; /* rows that differ only in For may become one */
} HrFetRule;

void hr_fet_rules_begin(HrFetReader *reader);
void hr_fet_add_rule(HrFetReader *reader, const HrFetRule *rule);

/* The stages, in order. */
void hr_fet_read_week(HrFetReader *reader);
void hr_fet_read_lists(HrFetReader *reader);
void hr_fet_read_activities(HrFetReader *reader);
void hr_fet_read_constraints(HrFetReader *reader);
void hr_fet_add_classes(HrFetReader *reader);
void hr_fet_rules_finish(HrFetReader *reader);
