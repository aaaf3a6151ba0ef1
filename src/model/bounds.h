/* The largest term and the largest file that Horarium takes. */
#pragma once

#define HR_MAX_DAYS 64
#define HR_MAX_DAY_PERIODS 64 /* a day is one 64-bit mask */
#define HR_MAX_PERIODS 1024
#define HR_MAX_WEEKS 64 /* a set of weeks is one 64-bit mask */
#define HR_MAX_SLOTS 30000
#define HR_MAX_SLOT_MEETINGS 64
#define HR_MAX_CLASS_ROOMS 12 /* at once */
#define HR_MAX_ROOMS 5000
#define HR_MAX_CLASSES 30000
#define HR_MAX_COURSE_PARTS 100
#define HR_MAX_PARALLEL 1000 /* classes of one part */
#define HR_MAX_PEOPLE 200000
#define HR_MAX_PERSON_CLASSES (2 * HR_MAX_PERIODS) /* as many as odd and even weeks can hold */
#define HR_MAX_WHOLE 1000000                       /* in any cell */
#define HR_MAX_TERM_BYTES (256L << 20)             /* who attends what, and what each rule covers */
#define HR_MAX_SEARCH_BYTES (1L << 30)             /* as model/resolve/density.c estimates them */
#define HR_MAX_SPLIT_SET 100 /* classes of a rule that a search takes pair by pair */
#define HR_MAX_TERM_OBJECTIVES 4
#define HR_MAX_OBJECTIVES 5 /* re-planning adds one, the classes moved */

/* With these, no sum of costs overflows 64 bits. */
#define HR_MAX_TEACHER_WEIGHT 1000
#define HR_MAX_RULE_WEIGHT 10000

#define HR_MAX_FILE_BYTES (64L << 20)
#define HR_MAX_UNPACKED_BYTES (256L << 20)
#define HR_MAX_NESTING 64
#define HR_MAX_ROWS 500000
#define HR_MAX_COLUMNS 1024
