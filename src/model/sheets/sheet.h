/* The sheets of a term and their columns. The store, the sheet files, the import assistant and
 * the editor all follow this table. */
#pragma once

#include <glib.h>

typedef enum {
  HR_SHEET_WEEK,
  HR_SHEET_ROOMS,
  HR_SHEET_DESIGNATIONS,
  HR_SHEET_TEACHERS,
  HR_SHEET_PREFERENCES,
  HR_SHEET_SECTIONS,
  HR_SHEET_PATTERNS,
  HR_SHEET_COURSES,
  HR_SHEET_PARTS,
  HR_SHEET_ENROLMENTS,
  HR_SHEET_TEACHING,
  HR_SHEET_CLASSES,
  HR_SHEET_AVAILABILITY,
  HR_SHEET_PINS,
  HR_SHEET_BASELINE,
  HR_SHEET_OBJECTIVES,
  HR_SHEET_RULES,
  HR_SHEET_SETTINGS,
  HR_SHEET_SLOTS,
  HR_SHEET_HOLIDAYS,
  HR_SHEET_SUITES,
  HR_SHEET_TRAVEL,
  HR_SHEET_ALLOTMENTS,
  HR_N_SHEETS,
} HrSheet;

/* clang-format off */
enum { HR_WEEK_DAY, HR_WEEK_START, HR_WEEK_END, HR_WEEK_SESSION, HR_WEEK_BLOCKED, HR_WEEK_WEEKDAY };
/* Kind and Features are lists. Empty Seats are unknown, and enough for any class. */
enum { HR_ROOMS_ROOM, HR_ROOMS_KIND, HR_ROOMS_SEATS, HR_ROOMS_FEATURES, HR_ROOMS_CAMPUS };
/* The weight of teachers of that designation who have none of their own. */
enum { HR_DESIGNATIONS_DESIGNATION, HR_DESIGNATIONS_WEIGHT };
enum { HR_TEACHERS_TEACHER, HR_TEACHERS_DESIGNATION, HR_TEACHERS_WEIGHT };
enum { HR_PREFERENCES_TEACHER, HR_PREFERENCES_DAY, HR_PREFERENCES_FROM, HR_PREFERENCES_TO,
       HR_PREFERENCES_LEVEL, HR_PREFERENCES_WEEKS, HR_PREFERENCES_REASON };
/* Sections overlap by naming the same group. A section without Groups is its own group, so other
 * sections may name it among theirs. Curriculum may be empty. */
enum { HR_SECTIONS_SECTION, HR_SECTIONS_CURRICULUM, HR_SECTIONS_STUDENTS, HR_SECTIONS_GROUPS };
enum { HR_PATTERNS_KIND, HR_PATTERNS_CREDITS, HR_PATTERNS_MEETINGS, HR_PATTERNS_PERIODS,
       HR_PATTERNS_TAUGHT_TO, HR_PATTERNS_SLOTS };
/* Curriculum is a list. An Elective (yes or empty) is taught once, to its enrolled students and
 * not to whole sections, so electives may run at the same time unless a rule says otherwise. */
enum { HR_COURSES_COURSE, HR_COURSES_TITLE, HR_COURSES_CURRICULUM, HR_COURSES_KIND,
       HR_COURSES_CREDITS, HR_COURSES_ELECTIVE, HR_COURSES_BASKET, HR_COURSES_ALSO_CALLED,
       HR_COURSES_NO_SET_TIME };
/* Parts take the place of their course's pattern; a course's only part needs no name. Lengths is
 * like 2+1. Rooms, if given, are allowed in place of the rooms of the Kind; `none` among them
 * lets the class go without one. Size overrules the number of students. Rules take Tags as
 * further kinds. A part that is taught `in parallel` has so many Parallel classes of at most Size
 * students, and a student attends the parts of one Variant and those that have none. */
enum { HR_PARTS_COURSE, HR_PARTS_PART, HR_PARTS_KIND, HR_PARTS_LENGTHS, HR_PARTS_TAUGHT_TO,
       HR_PARTS_WEEKS, HR_PARTS_ROOMS, HR_PARTS_FEATURES, HR_PARTS_SIZE, HR_PARTS_TAGS,
       HR_PARTS_SLOTS, HR_PARTS_ROOM_COUNT, HR_PARTS_PARALLEL, HR_PARTS_VARIANT };
/* One student, who attends what these courses teach `all together` or `in parallel`. */
enum { HR_ENROLMENTS_STUDENT, HR_ENROLMENTS_COURSES };
/* Several Students in a cell share joint classes; empty Students means everyone who takes the
 * course, and an empty Part every part, unless a more exact row exists. Lengths, Weeks and Rooms
 * are exceptions for these students. A Number picks one of the parallel classes. */
enum { HR_TEACHING_COURSE, HR_TEACHING_STUDENTS, HR_TEACHING_TEACHERS, HR_TEACHING_PART,
       HR_TEACHING_LENGTHS, HR_TEACHING_WEEKS, HR_TEACHING_ROOMS, HR_TEACHING_SLOTS,
       HR_TEACHING_ROOM_COUNT,
       HR_TEACHING_NUMBER, HR_TEACHING_SIZE, HR_TEACHING_GOES_WITH, HR_TEACHING_GOES_WITH_NUMBER,
       HR_TEACHING_CODE };
/* A single named class that no curriculum gives. Course, Students and Teachers may be empty. */
enum { HR_CLASSES_CLASS, HR_CLASSES_COURSE, HR_CLASSES_STUDENTS, HR_CLASSES_TEACHERS,
       HR_CLASSES_KIND, HR_CLASSES_PERIODS, HR_CLASSES_WEEKS, HR_CLASSES_ROOMS,
       HR_CLASSES_FEATURES, HR_CLASSES_SIZE, HR_CLASSES_TAGS, HR_CLASSES_SLOTS,
       HR_CLASSES_ROOM_COUNT };
/* A window like those of preferences, for exactly one of Room, Students and Course. */
enum { HR_AVAILABILITY_ROOM, HR_AVAILABILITY_STUDENTS, HR_AVAILABILITY_COURSE,
       HR_AVAILABILITY_DAY, HR_AVAILABILITY_FROM, HR_AVAILABILITY_TO, HR_AVAILABILITY_LEVEL,
       HR_AVAILABILITY_WEEKS, HR_AVAILABILITY_REASON };
/* The columns of both pins and baseline. A row names a class, by Class or by the first four, and
 * gives a time, a room or both. The baseline is what the rule `classes moved` compares with. */
enum { HR_PINS_COURSE, HR_PINS_STUDENTS, HR_PINS_PART, HR_PINS_MEETING, HR_PINS_CLASS,
       HR_PINS_DAY, HR_PINS_START, HR_PINS_ROOM, HR_PINS_SLOT, HR_PINS_NUMBER };
enum { HR_OBJECTIVES_OBJECTIVE, HR_OBJECTIVES_AIM };
/* See HrRule in model/rule.h. Rules have no key: two rows of one rule both count. */
enum { HR_RULES_RULE, HR_RULES_FOR, HR_RULES_KIND, HR_RULES_LIMIT, HR_RULES_STRENGTH,
       HR_RULES_WEIGHT, HR_RULES_OBJECTIVE, HR_RULES_PERIODS, HR_RULES_LENGTH, HR_RULES_TIMES,
       HR_RULES_ROOMS, HR_RULES_OTHER_KIND, HR_RULES_SLOTS, HR_RULES_FURTHER_WEIGHT };
/* The term's dates, time zone, page heading and so on. Only its number of weeks bears on solving. */
enum { HR_SETTINGS_SETTING, HR_SETTINGS_VALUE };

/* The rows of one Slot are its meetings, one for each Day. A Slots cell names slots or sets. */
enum { HR_SLOTS_SLOT, HR_SLOTS_SET, HR_SLOTS_DAY, HR_SLOTS_START, HR_SLOTS_END, HR_SLOTS_WEEKS };

enum { HR_HOLIDAYS_FROM, HR_HOLIDAYS_TO, HR_HOLIDAYS_NAME };

/* A suite stands among a class's Rooms like a room. The class then takes one room from each of
 * the suite's rows. */
enum { HR_SUITES_SUITE, HR_SUITES_ROOMS };

/* Between rooms or campuses, both ways. */
enum { HR_TRAVEL_FROM, HR_TRAVEL_TO, HR_TRAVEL_MINUTES };

/* An enrolled student's fixed Number in a part of a course, or the Section whose classes of the
 * course they join. The row enrols them in the course. */
enum { HR_ALLOTMENTS_STUDENT, HR_ALLOTMENTS_COURSE, HR_ALLOTMENTS_PART, HR_ALLOTMENTS_NUMBER,
       HR_ALLOTMENTS_SECTION };
/* clang-format on */

#define HR_MAX_SHEET_COLUMNS 14

/* Among the Rooms of a class: it may go without one. */
#define HR_NO_ROOM "none"
/* The same, and it is then printed as online. A room of either name comes first. */
#define HR_ONLINE "online"

typedef enum {
  HR_CELL_TEXT,
  HR_CELL_WHOLE,   /* digits */
  HR_CELL_DECIMAL, /* with a point, to three places, no trailing zeros */
  HR_CELL_CLOCK,   /* HH:MM */
  HR_CELL_CHOICE,  /* one of HrColumn.choices */
  HR_CELL_LENGTHS, /* 2+1 */
  HR_CELL_TIMES,   /* a list like `Monday; Tuesday 08:00-10:00; 13:00-14:00; last period` */
  HR_CELL_WEEKS,   /* one of HrColumn.choices, or numbers like `1-7; 9` */
  HR_CELL_DATE,    /* 2027-01-31 */
} HrCellType;

/* What the names in a column are names of. */
typedef enum {
  HR_NAMES_NOTHING,
  HR_NAMES_DAY,
  HR_NAMES_ROOM,
  HR_NAMES_TEACHER,
  HR_NAMES_STUDENTS, /* a section, a group or an enrolled student */
  HR_NAMES_COURSE,
  HR_NAMES_PART, /* of the row's course */
  HR_NAMES_CLASS,
  HR_NAMES_OBJECTIVE,
  HR_NAMES_RULE,
  HR_NAMES_SCOPE, /* the For of a rule */
  HR_NAMES_SLOT,  /* or a set of slots */
  HR_NAMES_SITE,  /* a room or a campus */
  /* These exist by being used. */
  HR_NAMES_KIND,
  HR_NAMES_CURRICULUM,
  HR_NAMES_DESIGNATION,
  HR_NAMES_FEATURE,
  HR_NAMES_CAMPUS,
  HR_NAMES_BASKET,
  HR_NAMES_SESSION,
} HrNames;

typedef enum {
  HR_COLUMN_KEY = 1 << 0,      /* the key columns together tell a row from the others */
  HR_COLUMN_REQUIRED = 1 << 1, /* the cell may not be empty */
  HR_COLUMN_LIST = 1 << 2,     /* several names; see hr_list_split() */
  HR_COLUMN_DEFINES = 1 << 3,  /* its names are made here, and referred to elsewhere */
  HR_COLUMN_EXTRA = 1 << 4,    /* few terms need it */
  HR_COLUMN_LINES = 1 << 5,    /* its text may have several lines */
  HR_COLUMN_MAY_LIST = 1 << 6, /* one name, or if nothing has that name, a list */
} HrColumnFlags;

typedef struct {
  const char *name; /* the header in files; translate it for a label */
  const char *hint; /* one untranslated sentence for a form */
  HrCellType type;
  HrNames names;
  HrColumnFlags flags;
  const char *const *choices; /* ends with NULL; stored in English, translated for display */
} HrColumn;

typedef struct {
  const char *name;  /* of the file or the worksheet */
  const char *title; /* untranslated */
  int n_columns;
  const HrColumn *columns;
  gboolean ordered; /* the order of its rows has meaning */
} HrSheetInfo;

const HrSheetInfo *hr_sheet_info(HrSheet sheet);

/* Both match as names do, and return -1 for a stranger. */
int hr_sheet_find(const char *name);
int hr_sheet_find_column(HrSheet sheet, const char *name);

/* Turns what a person typed or a spreadsheet saved ("8.30 am", "1,5", " MUST ") into the stored
 * form. The error gives the cause alone; the caller adds the place. */
char *hr_cell_clean(const HrColumn *column, const char *text, GError **error);

/* The position of text among the column's choices, or -1. */
int hr_cell_choice(const HrColumn *column, const char *text);
