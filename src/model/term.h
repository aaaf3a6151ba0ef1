/* A term resolved for use: names have become indices, and curricula have become classes. It never
 * changes, so threads share it freely. Every array and string lives as long as the term.
 *
 * A set of periods is an array with one mask per day; bit i is that day's period i. */
#pragma once

#include "model/bounds.h"
#include "model/rule.h"
#include "model/sheets/note.h"

typedef struct {
  const char *name;
  int first; /* in HrTerm.periods */
  int n_periods;
  guint64 blocked;
} HrDay;

typedef struct {
  int day;
  int index; /* within its day */
  int start; /* minutes after midnight */
  int end;
  int session; /* equal for the periods of a day that have the same session name */
  const char *session_name;
  const char *blocked; /* the label, or "" for an open period */
  const HrRow *row;
} HrPeriod;

/* A period has a level if it lies wholly in a window of that level and in none of a stronger one.
 * The three are never NULL. */
typedef struct {
  const guint64 *unavailable;
  const guint64 *avoid;
  const guint64 *preferred;
  gboolean has_preferred;
} HrWishes;

typedef struct {
  const char *name;
  const HrRow *row;
  int seats;  /* HR_NONE if unknown */
  int campus; /* in HrTerm.campuses, or HR_NONE */
  HrIndices kinds;
  HrIndices features;
  HrWishes wishes;
} HrRoom;

typedef enum {
  HR_PERSON_TEACHER,
  HR_PERSON_GROUP,
  HR_PERSON_STUDENT, /* enrolled alone; `groups` in a rule covers these too */
} HrPersonRole;

/* Whoever cannot be in two classes at once. */
typedef struct {
  const char *name;
  const HrRow *row; /* for a group, its first section's */
  HrPersonRole role;
  gint64 weight; /* in thousandths; 1000 for all but teachers */
  int size;      /* students; 0 for a teacher */
  HrWishes wishes;
  HrIndices classes;
} HrPerson;

typedef struct {
  const char *name;
  const HrRow *row;
  const char *curriculum;
  int size;
  HrIndices groups;  /* people, in the order of the Groups cell */
  HrIndices classes; /* those that any of its groups attends */
} HrSection;

typedef struct {
  const char *name;
  const char *title;
  const HrRow *row;
  gboolean elective;
  HrWishes wishes;
  HrIndices classes;
} HrCourse;

typedef enum {
  HR_WEEKS_ODD = 1,
  HR_WEEKS_EVEN = 2,
  HR_WEEKS_EVERY = 3,
} HrWeeks;

typedef enum {
  HR_TAUGHT_TO_SECTION,
  HR_TAUGHT_TO_EACH_GROUP,
  HR_TAUGHT_TO_GROUPS_IN_TURN,
  HR_TAUGHT_TO_ALL_TOGETHER, /* one class for every section and student that takes the course */
} HrTaughtTo;

/* The weekly meetings of one part of a course for the same students. Rows of the classes sheet
 * with the same course, students and kind form one too. */
typedef struct {
  int course;           /* HR_NONE for a single class without one */
  const char *part;     /* or "" */
  const char *students; /* the Students cell of a timetable table: a list, "" if all together */
  HrTaughtTo taught_to;
  const HrRow *teaching; /* the row that gives its teachers, or NULL */
  HrIndices classes;
} HrSeries;

typedef struct {
  const char *name; /* from the classes sheet, or "" */
  const HrRow *row; /* the row of classes, parts or courses that it comes from */
  int series;
  int course;  /* or HR_NONE */
  int meeting; /* within its series, from 1 */
  int length;  /* in periods */
  int size;    /* seats needed */
  int kind;    /* in HrTerm.kinds, or HR_NONE */
  HrWeeks weeks;
  HrIndices tags; /* in HrTerm.kinds */
  HrIndices features;
  HrIndices teachers; /* people */
  HrIndices groups;   /* people: groups and enrolled students */
  HrIndices rooms;    /* where it may be held, pin aside */
  gboolean roomless;  /* it may go without a room */
  HrPlace pin;
  HrPlace baseline;
  const HrRow *pin_row; /* or NULL */
  /* Unique in the term, and made of names alone, so no order of rows or of classes bears on it:
   * "cse101|tutorial|1a;1b|2", or a single class's name. Stored timetables go by it. */
  const char *key;
} HrClass;

typedef struct {
  const char *name;
  const HrRow *row;
  gboolean most; /* the aim is most, not least */
  gboolean hours;
} HrObjective;

/* Everything is in the order of its sheet. Derived classes follow their courses, and single
 * classes come after them. Teachers are the first n_teachers people. */
struct _HrTerm {
  const HrData *data; /* its own copy */
  const HrDay *days;
  const HrPeriod *periods;
  const HrRoom *rooms;
  const HrPerson *people;
  const HrSection *sections;
  const HrCourse *courses;
  const HrSeries *series;
  const HrClass *classes;
  const HrObjective *objectives;
  const HrRule *rules;
  const char *const *kinds;
  const char *const *features;
  const char *const *campuses;
  int n_days, n_periods, n_rooms, n_people, n_teachers, n_sections, n_courses, n_series, n_classes;
  int n_objectives, n_rules, n_kinds, n_features, n_campuses;
  /* Warnings, and as obstacles what the term still lacks: a week, a course's pattern. */
  const GPtrArray *notes;
  /* Made by hr_term_from_records(). It has no rules, so it serves to show and not to score. */
  gboolean plain;
};

typedef const HrRuleType *(*HrRuleLookup)(const char *name);

/* Use hr_term_from_data() of rules/catalogue.h, which supplies the lookup. If the data is wrong
 * this returns NULL, with the first error and its place in error, and all of them added to errors
 * unless that is NULL. Data that is merely incomplete resolves. */
HrTerm *hr_term_new(const HrData *data, HrRuleLookup lookup, GPtrArray *errors, GError **error);
/* For data that an earlier version took: what is wrong with it today is passed over. The classes
 * can be relied on, the rules not. NULL if it is too large. */
HrTerm *hr_term_new_lenient(const HrData *data, HrRuleLookup lookup);
HrTerm *hr_term_ref(const HrTerm *term);
void hr_term_unref(HrTerm *term);

/* These match as names do, and return HR_NONE for a stranger. */
int hr_term_find_day(const HrTerm *term, const char *name);
int hr_term_find_period(const HrTerm *term, int day, int start_minutes);
int hr_term_find_room(const HrTerm *term, const char *name);
int hr_term_find_teacher(const HrTerm *term, const char *name);
int hr_term_find_group(const HrTerm *term, const char *name); /* or enrolled student */
int hr_term_find_section(const HrTerm *term, const char *name);
int hr_term_find_course(const HrTerm *term, const char *name);
int hr_term_find_class(const HrTerm *term, const char *name);

/* The series of a course for a list of students. Failing an exact match, an empty part or list, or
 * some of the students of a joint class, will do if only one series fits. */
int hr_term_find_series(const HrTerm *term, int course, const char *students, const char *part);

/* "CSE101 Tutorial for 1A" and "Monday 08:00", for sentences. */
char *hr_term_describe_class(const HrTerm *term, int class_index);
char *hr_term_describe_period(const HrTerm *term, int period);

/* "Monday 08:00, 101", or as much of that as the place has. */
char *hr_term_describe_place(const HrTerm *term, HrPlace place);

/* The first n bits. */
static inline guint64 hr_mask_first(int n)
{
  return n >= 64 ? G_MAXUINT64 : (G_GUINT64_CONSTANT(1) << n) - 1;
}

/* The periods of its day that a class takes from start, cut off at the end of the day. */
static inline guint64 hr_term_class_mask(const HrTerm *term, int class_index, int start)
{
  const HrPeriod *period = &term->periods[start];
  return (hr_mask_first(term->classes[class_index].length) << period->index) &
         hr_mask_first(term->days[period->day].n_periods);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrTerm, hr_term_unref)
