/* What the deriving of classes from curricula and enrolments shares. Private to this folder. */
#pragma once

#include "model/resolve/classes.h"

/* A row of the teaching sheet. */
typedef struct {
  const HrRow *row;
  HrIndices sections; /* those that Students names */
  HrIndices groups;
  int n_names;
  int number; /* or HR_NONE */
  HrIndices teachers;
  gboolean used;
  gboolean in_parallel; /* a parallel class has used it */
} HrTeaching;

/* A section or a group that would have a class of its own, unless it is joined with others. */
typedef struct {
  const char *name;
  HrIndices groups;
  int size;
  HrTeaching *teaching;
  int rank; /* how exactly teaching fits */
  gboolean joint;
  int next; /* the next audience of the same joint class, or 0 */
  gboolean follows;
} HrAudience;

typedef struct {
  int course;
  const char *name;
  HrTaughtTo taught_to;
  GArray *lengths; /* NULL if it has slots, or no set time */
  HrClass class;   /* what its classes have in common */
} HrPart;

typedef struct {
  HrClassMaker *maker;
  HrResolver *resolver;
  GHashTable *patterns; /* hr_pattern_key() to HrRow; NULL for one that has been missed */
  HrTeaching *teaching;
  const HrIndices *course_teaching;
  const HrIndices *course_parts; /* rows of the parts sheet */
  gboolean *has_singles;         /* by course */
  GArray *takers;                /* the sections that take the course in hand */
  GArray *audiences;             /* HrAudience, of the part in hand */
  int *by_section;               /* the index of an audience plus 1, or 0 */
  int *by_group;
} HrDeriver;

/* audiences.c. Adds the series that a part has for each of its audiences. */
void hr_deriver_add_part(HrDeriver *deriver, const HrPart *part);

/* Whether the row can apply to a class of the part. */
gboolean hr_teaching_is_for(const HrTeaching *teaching, const HrPart *part);

/* curricula.c. number is that of a parallel class, or 0. teaching may be NULL. */
void hr_deriver_add_series(HrDeriver *deriver, const HrPart *part, const char *students, int number,
                           GArray *people, gint64 size, HrTeaching *teaching);
