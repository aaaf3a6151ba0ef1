/* A term resolved for use: names have become indices, and curricula have become classes. It never
 * changes, so threads share it freely. Every array and string lives as long as the term.
 *
 * A set of periods is an array with one mask per day; bit i is that day's period i. */
#pragma once

#include "base/bits.h"
#include "model/bounds.h"
#include "model/rule.h"
#include "model/sheets/note.h"

typedef struct {
  const char *name;
  int first; /* in HrTerm.periods */
  int n_periods;
  guint64 blocked;
  int weekday; /* from 0 for Monday; HR_NONE if it cannot be told */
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

/* The windows, and the same as sets of periods, which are never NULL. A period is unavailable if
 * such a window overlaps it. It has another level if it lies wholly in a window of that level and
 * has no stronger one. The sets leave out windows that hold in some weeks only. */
typedef struct {
  const guint64 *unavailable;
  const guint64 *avoid;
  const guint64 *preferred;
  gboolean has_preferred;
  HrWindows windows[HR_N_LEVELS];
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

/* Rooms that a class takes together: a different one from each list. */
typedef struct {
  const char *name;
  const HrRow *row; /* its first */
  const HrIndices *lists;
  int n_lists;
} HrSuite;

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
  HrIndices classes;    /* theirs in every timetable; see model/division.h for the others */
  HrIndices enrolments; /* in HrTerm.enrolments */
  gboolean may_clash;   /* a rule `student clashes` judges their overlaps, so they are no clash */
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
  int basket;         /* equal for the courses of one basket, or HR_NONE */
  HrIndices parallel; /* in HrTerm.parallel_parts */
  int n_variants;
  HrIndices enrolments; /* in HrTerm.enrolments */
} HrCourse;

typedef enum {
  HR_TAUGHT_TO_SECTION,
  HR_TAUGHT_TO_EACH_GROUP,
  HR_TAUGHT_TO_GROUPS_IN_TURN,
  HR_TAUGHT_TO_ALL_TOGETHER, /* one class for every section and student that takes the course */
  HR_TAUGHT_TO_PARALLEL,     /* several, over which the enrolled students are divided */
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

  int number;       /* among parallel classes, from 1; else 0, and the rest means nothing */
  int limit;        /* the most students, or HR_NONE */
  int parallel;     /* in HrTerm.parallel_parts */
  int goes_with;    /* a series of another part that its students attend too, or HR_NONE */
  const char *code; /* or "" */
} HrSeries;

/* A part of a course that is taught in parallel. */
typedef struct {
  int course;
  int position; /* in HrCourse.parallel */
  int variant;  /* of its course, from 1; 0 if it is in all of them */
  HrIndices series;
} HrParallelPart;

/* A student in a course that has parallel parts. */
typedef struct {
  int student; /* a person */
  int course;
  int first_place;  /* it has one of the places for each parallel part */
  const int *fixed; /* by part, the series that it must be or HR_NONE; NULL if there is none */
} HrEnrolment;

/* What would be a series, of a course that has no set time. */
typedef struct {
  int course;
  const char *part;
  const char *students;
  HrIndices teachers;
  HrIndices groups;
  const HrRow *teaching; /* or NULL */
} HrUntimed;

/* What a pin or the baseline says beyond one start and one room. */
typedef struct {
  HrIndices slots; /* if it fits several: any of these will do, and the place has no start */
  HrIndices rooms; /* if it names several: all of them, and the place has the first */
} HrPlaceDetail;

typedef struct {
  const char *name; /* from the classes sheet, or "" */
  const HrRow *row; /* the row of classes, parts or courses that it comes from */
  int series;
  int course;  /* or HR_NONE */
  int meeting; /* within its series, from 1 */
  int length;  /* in periods; it means nothing with slots */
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

  HrIndices slots;  /* if there are any, it takes one of these and not periods */
  int room_count;   /* how many of `rooms` it takes at once */
  HrIndices suites; /* it may take one of these in their place */
  int most_rooms;   /* in any of those ways; at least 1 */
  int more_places;  /* where its most_rooms - 1 further places are */
  gboolean online;  /* without a room, it is online */
  HrPlaceDetail pin_detail;
  HrPlaceDetail baseline_detail;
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
  const HrSlot *slots;
  const HrSuite *suites;
  const HrUntimed *untimed;
  const HrParallelPart *parallel_parts;
  const HrEnrolment *enrolments; /* course by course */

  int n_slots, n_suites, n_untimed, n_baskets, n_parallel_parts, n_enrolments;
  int n_starts; /* periods and slots */
  int n_places; /* see HrPlace */

  /* Unless a Weeks cell names a week by number, there are two: an odd and an even one. */
  int n_weeks;
  gboolean weeks_numbered;

  /* It has something that periods in odd and even weeks cannot express: slots, numbered weeks,
   * windows for some weeks, several rooms at once, baskets, further weights, parallel classes or
   * a rule on the clashes of students. */
  gboolean by_clock;

  /* See hr_term_travel_minutes(). Rooms that the travel sheet cannot tell apart are one site. */
  const int *sites;      /* by room; NULL if there is no travel */
  const guint16 *travel; /* n_sites by n_sites */
  int n_sites;
  int longest_way; /* in minutes */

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
int hr_term_find_slot(const HrTerm *term, const char *name);
int hr_term_find_room(const HrTerm *term, const char *name);
int hr_term_find_teacher(const HrTerm *term, const char *name);
int hr_term_find_group(const HrTerm *term, const char *name); /* or enrolled student */
int hr_term_find_section(const HrTerm *term, const char *name);
int hr_term_find_course(const HrTerm *term, const char *name); /* by any of its codes */
/* A single class, or the first meeting of a parallel one such as "CHEM Lab 2". */
int hr_term_find_class(const HrTerm *term, const char *name);

/* The series of a course for a list of students. Failing an exact match, an empty part or list, or
 * some of the students of a joint class, will do if only one series fits. */
int hr_term_find_series(const HrTerm *term, int course, const char *students, const char *part);

/* The series of a parallel class. An empty part will do if only one has that number. */
int hr_term_find_parallel(const HrTerm *term, int course, const char *part, int number);

/* "CSE101 Tutorial for 1A" and "Monday 08:00", for sentences. The second takes any start of a
 * place, and words a slot like "Monday, Wednesday 09:00". */
char *hr_term_describe_class(const HrTerm *term, int class_index);
char *hr_term_describe_period(const HrTerm *term, int start);

/* The periods of its day that a class takes from start, cut off at the end of the day. */
static inline guint64 hr_term_class_mask(const HrTerm *term, int class_index, int start)
{
  const HrPeriod *period = &term->periods[start];
  return (hr_mask_first(term->classes[class_index].length) << period->index) &
         hr_mask_first(term->days[period->day].n_periods);
}

static inline HrWeeks hr_term_weeks(const HrTerm *term)
{
  return hr_mask_first(term->n_weeks);
}

/* The slot that a start stands for, or NULL for a period or HR_NONE. */
static inline const HrSlot *hr_term_slot_at(const HrTerm *term, int start)
{
  return start >= term->n_periods ? &term->slots[start - term->n_periods] : NULL;
}

/* The one meeting of a class that starts in a period, cut off at the end of the day. */
static inline HrMeeting hr_term_period_meeting(const HrTerm *term, int class_index, int start)
{
  const HrClass *class = &term->classes[class_index];
  const HrPeriod *first = &term->periods[start];
  int to = MIN(first->index + class->length, term->days[first->day].n_periods);

  return (HrMeeting){first->day,   first->start, first[to - 1 - first->index].end,
                     first->index, to,           class->weeks};
}

/* Fills in the meetings of a class from any start, in order of time, and returns how many they are:
 * at most HR_MAX_SLOT_MEETINGS. It has none in a slot with which it shares no week. */
int hr_term_meetings(const HrTerm *term, int class_index, int start, HrMeeting *meetings);

/* The minutes of class in a meeting from this start. Breaks within a run of periods are none. */
int hr_term_minutes_in_class(const HrTerm *term, int start, const HrMeeting *meeting);

/* How many minutes from one time of a day to another lie in blocked periods. */
static inline int hr_term_blocked_minutes(const HrTerm *term, const HrDay *day, int from, int to)
{
  int minutes = 0;

  for (guint64 blocked = day->blocked; blocked != 0;) {
    const HrPeriod *period = &term->periods[day->first + hr_bits_pop(&blocked)];

    minutes += MAX(MIN(to, period->end) - MAX(from, period->start), 0);
  }
  return minutes;
}

/* "Wednesday 09:30, Weeks 1–7", for sentences. */
char *hr_term_describe_meeting(const HrTerm *term, const HrMeeting *meeting);

/* Whether a class has the very same meetings from both starts. */
gboolean hr_term_starts_agree(const HrTerm *term, int class_index, int start, int other_start);

/* Whether two classes from these starts are ever under way together. If so, overlap gets the first
 * such time. */
gboolean hr_term_find_overlap(const HrTerm *term, int a, int a_start, int b, int b_start,
                              HrMeeting *overlap);

/* Whether the owner of the wishes is unavailable during the meeting. */
static inline gboolean hr_wishes_bar(const HrTerm *term, const HrWishes *wishes,
                                     const HrMeeting *meeting)
{
  if (term->by_clock)
    return hr_windows_overlapping(wishes->windows[HR_LEVEL_UNAVAILABLE], meeting) != NULL;
  return (wishes->unavailable[meeting->day] & hr_meeting_mask(*meeting)) != 0;
}

/* Whether the start is of the class's own sort: one of its slots, or a period if it has none. */
gboolean hr_term_is_own_start(const HrTerm *term, int class_index, int start);

/* The weekly meetings of one class and of all: the fewest, where a class's slots differ. */
int hr_term_count_class_meetings(const HrTerm *term, int class_index);
int hr_term_count_meetings(const HrTerm *term);

static inline int hr_term_class_basket(const HrTerm *term, int class_index)
{
  int course = term->classes[class_index].course;

  return course != HR_NONE ? term->courses[course].basket : HR_NONE;
}

/* Whether a person attends only one of two classes, which are of different courses of a basket. */
static inline gboolean hr_term_are_alternatives(const HrTerm *term, int person, int a, int b)
{
  int one = term->classes[a].course;
  int other = term->classes[b].course;

  return one != other && one != HR_NONE && other != HR_NONE &&
         term->courses[one].basket != HR_NONE &&
         term->courses[one].basket == term->courses[other].basket &&
         term->people[person].role == HR_PERSON_GROUP;
}

static inline int hr_term_travel_minutes(const HrTerm *term, int from_room, int to_room)
{
  if (term->sites == NULL || from_room == to_room)
    return 0;
  return term->travel[term->sites[from_room] * term->n_sites + term->sites[to_room]];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrTerm, hr_term_unref)
