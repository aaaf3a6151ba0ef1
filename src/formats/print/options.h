/* What to print or export, and how. */
#pragma once

#include "formats/print/owner.h"

typedef struct {
  const char *name;  /* in the settings and on the command line: "a4" */
  const char *title; /* "A4" */
  double width;      /* in points, lying on its long side */
  double height;
  int excel;
} HrPaper;

int hr_papers_count(void);
const HrPaper *hr_papers_get(int index);

/* A timetable as it was published. */
typedef struct {
  int number;
  gint64 published; /* seconds since 1970, or 0 if that is unknown */
  HrTimetable *timetable;
} HrPrintVersion;

typedef enum {
  HR_PRINT_UNSTORED, /* it is of no stored term, and its pages say nothing of versions */
  HR_PRINT_DRAFT,
  HR_PRINT_PUBLISHED,
} HrPrintStatus;

/* Everything is owned, and no string is NULL; change one with hr_print_options_set(). */
typedef struct {
  char *institution;
  char *term;
  char *calendar;         /* the term's identity, from which its events have their UIDs */
  HrData *data;           /* for its holidays and weekdays; with NULL, the timetable's own */
  gboolean right_to_left; /* as the user's language runs */

  HrPrintStatus status;
  GArray *versions; /* HrPrintVersion, oldest first, ending with the timetable if it is published */

  /* A bit (1 << HrOwnerKind) for each kind whose weeks are wanted, and for each that gets a master
   * sheet. In a term without sections, enrolled students stand in for them. */
  guint by;
  guint masters;
  gboolean empty_weeks;         /* also those without a class */
  gboolean loads;               /* in a workbook: teaching loads and the use of rooms */
  gboolean class_lists;         /* of parallel classes, if the term has any */
  GStrv listed_courses;         /* whose class lists; owned names, or NULL for all */
  GStrv only[HR_N_OWNER_KINDS]; /* owned names; NULL for everyone of that kind */

  /* These are remembered in the term's settings, under the names in the comments. */
  gboolean days_across; /* days: across or down */
  const HrPaper *paper; /* paper */
  char *heading;        /* heading */
  char *effective;      /* effective from: any text */
  char *signatures;     /* signatures: a list, like `Head of department; Dean` */
  char *first_day;      /* first day: YYYY-MM-DD; its week is the first, so odd */
  char *last_day;       /* last day */
  char *time_zone;      /* time zone: like Asia/Dhaka */
} HrPrintOptions;

/* The names of the settings that are remembered. */
GStrv hr_print_settings(void);

/* The weeks of all sections, teachers and rooms, set out as the settings of data say. Any argument
 * may be NULL. Pass the term's present data: a timetable's own may have older settings. */
HrPrintOptions *hr_print_options_new(const HrData *data, const char *institution, const char *term);
void hr_print_options_free(HrPrintOptions *options);

/* A stored term has an identity of its own. Any other is known by its names. */
void hr_print_options_set_calendar(HrPrintOptions *options, const char *identity);

/* Appends to the versions, and takes a reference to the timetable. */
void hr_print_options_add_version(HrPrintOptions *options, int number, gint64 published,
                                  const HrTimetable *timetable);

/* The version that the timetable follows, or NULL. */
const HrPrintVersion *hr_print_options_previous(const HrPrintOptions *options);

/* "Version 2, published 2027-02-01", "Draft, not published", or "". */
char *hr_print_options_describe_version(const HrPrintOptions *options);

/* Sets one of the remembered settings by its name, or `by` or `master` from a list like
 * `section,teacher,room`, which may be `none`. A wrong value is an HR_ERROR_INPUT. */
gboolean hr_print_options_set(HrPrintOptions *options, const char *setting, const char *value,
                              GError **error);

/* Narrows the weeks to those named; `by` settles a name that several kinds have. Fails for a name
 * that nobody has. */
gboolean hr_print_options_set_only(HrPrintOptions *options, const HrTerm *term,
                                   const char *const *names, GError **error);

/* Narrows the class lists. Fails for a course that the term does not teach in parallel. */
gboolean hr_print_options_set_courses(HrPrintOptions *options, const HrTerm *term,
                                      const char *const *names, GError **error);

/* Writes what is remembered to the settings of data, and says whether that changed them. */
gboolean hr_print_options_remember(const HrPrintOptions *options, HrData *data);

/* HrOwner: those of one kind that `only` lets through. */
GArray *hr_print_options_owners(const HrPrintOptions *options, const HrTerm *term,
                                HrOwnerKind kind);

/* HrOwner: those of them who get a week of their own. */
GArray *hr_print_options_weeks(const HrPrintOptions *options, const HrTimetable *timetable,
                               HrOwnerKind kind);

/* `by`, with students in place of sections where the term has none. */
guint hr_print_options_kinds(const HrPrintOptions *options, const HrTerm *term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrPrintOptions, hr_print_options_free)
