/* A rule in force in a term, and what a kind of rule must provide. The kinds are in src/rules. */
#pragma once

#include "base/indices.h"
#include "model/sheets/data.h"
#include "model/time.h"

typedef struct _HrTerm HrTerm;
typedef struct _HrRule HrRule;

/* Amounts are integers, in parts small enough for a minute of an hour, a thousandth of a
 * teacher's weight and the mean of two weeks. Values are amounts times weights in thousandths. */
#define HR_ONE G_GINT64_CONSTANT(6000)
#define HR_VALUE_ONE (HR_ONE * 1000)

/* Where a class is. start is its first period in HrTerm.periods, or for a class in a slot,
 * n_periods plus the slot's index. Either may be HR_NONE.
 *
 * An array of places has HrTerm.n_places: one for each class, and after those the further rooms of
 * classes that take several, and who attends which parallel class. Read and write those through
 * model/booking.h and model/division.h. */
typedef struct {
  gint16 start;
  gint16 room;
} HrPlace;

/* A rule's amount is a sum over cases. The unit says what one case is. */
typedef enum {
  HR_UNIT_CLASS,  /* one class */
  HR_UNIT_DAY,    /* one person's classes on one day; days without a class too */
  HR_UNIT_WEEK,   /* one person's classes */
  HR_UNIT_SERIES, /* the meetings of one HrSeries */
  HR_UNIT_SET,    /* all the classes that the rule covers, in the order of its For */
} HrUnit;

/* The classes of a case are those of its unit that the rule covers and that are placed, in order
 * of time except in a set. They may clash, lack a room, or run past the end of their day.
 *
 * A class in a slot is there once for each of its meetings, and functions that take an "entry" mean
 * a position in this list. A person whose weeks differ is scored once for each kind of week, and
 * the amount is the mean over the term's weeks. Courses of a basket that run at once are one entry
 * of a group's, unless the rule is about rooms or about which classes they are. */
typedef struct {
  const HrTerm *term;
  const HrRule *rule;
  const HrPlace *places; /* by class */
  const int *classes;
  int n_classes;
  int person; /* HR_NONE unless the unit is a day or a week */
  int day;    /* HR_NONE unless the unit is a day */
  int series; /* HR_NONE unless the unit is a series */
  /* If not NULL and the amount is not 0, gets a translated sentence with names and numbers. With
   * NULL, an amount must not allocate: the engine calls it in its inner loop. */
  GString *why;

  /* By entry. A search leaves it NULL unless the term goes by the clock. */
  const HrMeeting *meetings;
} HrCase;

typedef enum {
  /* The columns that it takes. */
  HR_RULE_TAKES_LIMIT = 1 << 0,
  HR_RULE_TAKES_LENGTH = 1 << 1,
  HR_RULE_TAKES_TIMES = 1 << 2,
  HR_RULE_TAKES_ROOMS = 1 << 3,
  HR_RULE_TAKES_OTHER_KIND = 1 << 4,
  /* What its amount depends on, of a class's place. */
  HR_RULE_READS_TIME = 1 << 5,
  HR_RULE_READS_ROOM = 1 << 6,
  /* Its cases hold all the person's classes, and it looks at HrRule.covers itself. */
  HR_RULE_SEES_ALL = 1 << 7,
  /* Its masks have a bit for each class's first period only. */
  HR_RULE_MASKS_STARTS = 1 << 8,
  /* Its masks function reads `away`. */
  HR_RULE_MASKS_AWAY = 1 << 9,
  /* Placing more classes can lower its amount: gaps get filled, minimums get reached. */
  HR_RULE_FILLABLE = 1 << 10,
  /* Its amount is a measure, in hours, and no violation of a timetable. */
  HR_RULE_HOURS = 1 << 11,
  HR_RULE_TAKES_SLOTS = 1 << 12,
  /* It counts periods, so it can say nothing in a week that has none. */
  HR_RULE_PERIODS = 1 << 13,
  /* It counts a person's pairs of classes on one day. Two slots are one pair on however many days,
   * so in a term with slots its unit is the week. */
  HR_RULE_PAIRS = 1 << 14,
  /* Of a class's several rooms, any one can break it alone, unless it names suites. */
  HR_RULE_EACH_ROOM = 1 << 15,
  /* The amount of a set is the sum of those of every two of its classes. */
  HR_RULE_PAIRWISE = 1 << 16,
  /* A person's case is scored once, with the classes of all weeks. */
  HR_RULE_ALL_WEEKS = 1 << 17,
  /* A set is scored as a person's day is: day by day, and as the mean over the weeks. */
  HR_RULE_DAILY_SET = 1 << 18,
  /* The amount of a parallel class can depend on how many attend it, or on their wishes. */
  HR_RULE_READS_SIZE = 1 << 19,
  HR_RULE_READS_WISHES = 1 << 20,
} HrRuleFlags;

/* A meaning that the engine has its own fast code or reasoning for. */
typedef enum {
  HR_SHAPE_GENERAL,
  HR_SHAPE_APART,     /* set: 0 exactly when no two classes overlap */
  HR_SHAPE_REACHABLE, /* set: one for each two classes that overlap or leave no time for the way */
  HR_SHAPE_STUDENT_CLASHES, /* week: the same, in place of the clashes that are always in force */
  HR_SHAPE_IN_ORDER,        /* set: 0 exactly when each class ends before all later ones start */
  HR_SHAPE_SAME_START,      /* set: 0 exactly when all start in one period */
  HR_SHAPE_TIED,     /* set: stays 0 when all shift alike, and seldom when one shifts alone */
  HR_SHAPE_MAX_DAYS, /* week: days with a class, within Times if it takes them, that are too many */
  HR_SHAPE_CAMPUSES, /* day or week: 0 when each day's classes are on one campus */
  HR_SHAPE_MIN_DAYS, /* series: days with a class, short of the limit */
  HR_SHAPE_PER_DAY,  /* series or set: 0 while no day has more classes than the limit */
  HR_SHAPE_EXTRA_ROOMS,   /* series: rooms beyond the first */
  HR_SHAPE_SESSION_ROOMS, /* day: per session, rooms beyond the first */
} HrShape;

typedef struct {
  const char *name;     /* in the rules sheet */
  const char *title;    /* untranslated, for a menu */
  const char *family;   /* untranslated heading that groups it in a menu */
  const char *sentence; /* untranslated, with {for}, {limit}, {length}, {times}, {rooms}, {other},
                           {slots} */
  HrUnit unit;
  HrRuleFlags flags;
  HrShape shape;
  const char *default_for; /* what an empty For means */
  int default_limit;       /* offered by a form; a sheet must give its own */
  int default_length;

  /* The plain, obviously right amount of one case, in HR_ONE parts. Never negative. */
  gint64 (*amount)(const HrCase *c);

  /* The same amount from bit masks of periods, for a day or week without clashes whose amount
   * does not depend on the person otherwise. away is when the person is unavailable. Optional:
   * without it the engine calls amount. */
  gint64 (*day_masks)(const HrTerm *term, const HrRule *rule, int day, guint64 busy, guint64 away);
  gint64 (*week_masks)(const HrTerm *term, const HrRule *rule, const guint64 *busy,
                       const guint64 *away);

  /* For a pairwise rule on times alone: whether two classes break it, where neither is uneven. a
   * is the earlier in For. Optional like the above. */
  gboolean (*pair_breaks)(const HrRule *rule, const HrFootprint *a, const HrFootprint *b);
} HrRuleType;

typedef enum {
  HR_STRENGTH_MUST,
  HR_STRENGTH_COUNT,
} HrStrength;

/* A row of the rules sheet, resolved. Rows that are off are checked and then left out.
 *
 * For lists `groups`, `teachers`, `classes`, or names of teachers, sections, groups, students,
 * curricula, courses and single classes. A name that is ambiguous takes a prefix: `teacher:`,
 * `students:`, `curriculum:`, `course:` or `class:`. A rule about days or weeks covers the people
 * named, and courses or classes named with them narrow it. Any other rule covers the classes of
 * whatever is named. Kind (kinds, tags or parts) and Periods (a length of class) narrow both. */
struct _HrRule {
  const HrRuleType *type;
  const HrRow *row;
  HrStrength strength;
  gint64 weight; /* in thousandths */
  int objective; /* HR_NONE for a must */
  int limit;
  int length;
  HrUnit unit;           /* its type's, but see HR_RULE_PAIRS */
  gint64 further_weight; /* in thousandths, or HR_NONE; see hr_rule_value() */
  const guint64 *times;  /* a mask per day, if it takes them */
  HrWindows windows;     /* the same times by the clock */
  HrIndices rooms;
  HrIndices suites;
  HrIndices slots;
  HrIndices other;   /* the classes of Other kind */
  HrIndices people;  /* whom For names, for every unit; empty for `classes` and courses */
  HrIndices covers;  /* the classes that it covers */
  HrIndices ordered; /* the same classes, in the order of For */
};
