#include "model/sheets/sheet.h"

#include "base/i18n.h"
#include "base/text.h"

#define KEY HR_COLUMN_KEY
#define REQUIRED HR_COLUMN_REQUIRED
#define LIST HR_COLUMN_LIST
#define DEFINES HR_COLUMN_DEFINES
#define EXTRA HR_COLUMN_EXTRA
#define OWN_NAME (KEY | REQUIRED | DEFINES)

/* The middle fields of an HrColumn: its type, its sort of names, its flags and its choices. */
#define NAMES(sort, flags) HR_CELL_TEXT, HR_NAMES_##sort, flags
#define CELL(type, flags) HR_CELL_##type, HR_NAMES_NOTHING, flags
#define CHOICE(choices, flags) HR_CELL_CHOICE, HR_NAMES_NOTHING, flags, choices

/* The order of each is that of its enum in model/term.h or model/rule.h. */
#define AUDIENCES N_("section"), N_("each group"), N_("groups in turn"), N_("all together")
static const char *const pattern_audiences[] = {AUDIENCES, NULL};
static const char *const part_audiences[] = {AUDIENCES, N_("in parallel"), NULL};
static const char *const strengths[] = {N_("must"), N_("count"), N_("off"), N_("firm"), NULL};
static const char *const levels[] = {N_("preferred"), N_("avoid"), N_("unavailable"), NULL};
static const char *const weeks[] = {N_("every"), N_("odd"), N_("even"), NULL};
static const char *const aims[] = {N_("least"), N_("most"), NULL};
static const char *const weekdays[] = {N_("Monday"),   N_("Tuesday"), N_("Wednesday"),
                                       N_("Thursday"), N_("Friday"),  N_("Saturday"),
                                       N_("Sunday"),   NULL};
static const char *const yes[] = {N_("yes"), NULL};

/* Columns that several sheets share. */
/* clang-format off */
#define WEEKS_COLUMN(flags) \
  {N_("Weeks"), N_("Such as odd, even or 1-7; 9. Empty means every week."), HR_CELL_WEEKS, \
   HR_NAMES_NOTHING, EXTRA | (flags), weeks}
#define SLOTS_COLUMN \
  {N_("Slots"), N_("Standard meeting times, or sets of them, of which it takes one."), \
   NAMES(SLOT, LIST | EXTRA)}
#define ROOM_COUNT_COLUMN \
  {N_("Room count"), N_("How many of its rooms it takes at once. Their seats add up."), \
   CELL(WHOLE, EXTRA)}
#define WINDOW_COLUMNS \
  {N_("Day"), N_("A day of the week."), NAMES(DAY, REQUIRED)}, \
  {N_("From"), N_("Empty means from the start of the day."), CELL(CLOCK, 0)}, \
  {N_("To"), N_("Empty means to the end of the day."), CELL(CLOCK, 0)}, \
  {N_("Level"), N_("How welcome a class is at these times."), CHOICE(levels, REQUIRED)}, \
  WEEKS_COLUMN(0), \
  {N_("Reason"), N_("Printed in the week where it is unavailable, such as Faculty of Law."), \
   CELL(TEXT, EXTRA)}
#define COURSE_COLUMN(flags) {N_("Course"), N_("The code of the course."), NAMES(COURSE, flags)}
#define KIND_COLUMN(flags) \
  {N_("Kind"), N_("Such as Theory or Lab. A class needs a room of its kind."), NAMES(KIND, flags)}
#define TEACHERS_COLUMN \
  {N_("Teachers"), N_("All of them attend. Empty means no teacher yet."), NAMES(TEACHER, LIST)}
#define LENGTHS_COLUMN(flags) \
  {N_("Lengths"), N_("The periods of each weekly meeting, such as 2+1."), CELL(LENGTHS, flags)}
#define TAUGHT_TO_COLUMN(audiences) \
  {N_("Taught to"), N_("Who shares one class. Empty means the section."), CHOICE(audiences, 0)}
#define NUMBER_COLUMN(flags) \
  {N_("Number"), N_("Which of the parallel classes, counted from 1."), CELL(WHOLE, flags)}
#define PLACE_COLUMNS \
  WEEKS_COLUMN(0), \
  {N_("Rooms"), \
   N_("Allowed in place of the rooms of its kind. Write “online” or “none” if it needs no room."), \
   NAMES(ROOM, LIST | EXTRA)}
#define NEED_COLUMNS(size_hint) \
  {N_("Features"), N_("What its room should have."), NAMES(FEATURE, LIST | EXTRA)}, \
  {N_("Size"), size_hint, CELL(WHOLE, EXTRA)}, \
  {N_("Tags"), N_("Further kinds, for rules to name."), NAMES(KIND, LIST | EXTRA)}

static const HrColumn week[] = {
  {N_("Day"), N_("A day of the week."), NAMES(DAY, OWN_NAME)},
  {N_("Start"), N_("When the period starts."), CELL(CLOCK, KEY | REQUIRED)},
  {N_("End"), N_("When the period ends."), CELL(CLOCK, REQUIRED)},
  {N_("Session"), N_("A part of the day, such as Morning."), NAMES(SESSION, 0)},
  {N_("Blocked"), N_("A text such as Lunch closes the period and is printed in it."), CELL(TEXT, 0)},
  {N_("Weekday"), N_("Which weekday it is, if its name does not say."), CHOICE(weekdays, EXTRA)},
};

static const HrColumn rooms[] = {
  {N_("Room"), N_("The name of the room."), NAMES(ROOM, OWN_NAME)},
  KIND_COLUMN(LIST),
  {N_("Seats"), N_("Empty means enough for any class."), CELL(WHOLE, 0)},
  {N_("Features"), N_("What it has, such as a projector."), NAMES(FEATURE, LIST | EXTRA)},
  {N_("Campus"), N_("Its campus or building."), NAMES(CAMPUS, EXTRA)},
};

static const HrColumn designations[] = {
  {N_("Designation"), N_("A rank, such as Professor."), NAMES(DESIGNATION, OWN_NAME)},
  {N_("Weight"), N_("How much these teachers’ wishes count. Empty means 1."), CELL(DECIMAL, 0)},
};

static const HrColumn teachers[] = {
  {N_("Teacher"), N_("The name of the teacher."), NAMES(TEACHER, OWN_NAME)},
  {N_("Designation"), N_("A rank, such as Professor."), NAMES(DESIGNATION, 0)},
  {N_("Weight"), N_("How much this teacher’s wishes count. Empty means as the designation says."),
   CELL(DECIMAL, 0)},
};

static const HrColumn preferences[] = {
  {N_("Teacher"), N_("The name of the teacher."), NAMES(TEACHER, REQUIRED)},
  WINDOW_COLUMNS,
};

static const HrColumn sections[] = {
  {N_("Section"), N_("Students who take the same courses."), NAMES(STUDENTS, OWN_NAME)},
  {N_("Curriculum"), N_("The section takes every course of this curriculum."), NAMES(CURRICULUM, 0)},
  {N_("Students"), N_("How many students it has."), CELL(WHOLE, 0)},
  {N_("Groups"), N_("Its equal parts, such as 1A1; 1A2."), NAMES(STUDENTS, LIST | DEFINES)},
};

static const HrColumn patterns[] = {
  KIND_COLUMN(KEY),
  {N_("Credits"), N_("Kind and credits decide a course’s weekly classes."), CELL(DECIMAL, KEY)},
  {N_("Meetings"), N_("How many classes a week."), CELL(WHOLE, 0)},
  {N_("Periods"), N_("How many periods in a row a class lasts."), CELL(WHOLE, 0)},
  TAUGHT_TO_COLUMN(pattern_audiences),
  SLOTS_COLUMN,
};

static const HrColumn courses[] = {
  COURSE_COLUMN(OWN_NAME),
  {N_("Title"), N_("The full name of the course."), CELL(TEXT, 0)},
  {N_("Curriculum"), N_("Every section of these curricula takes it."), NAMES(CURRICULUM, LIST)},
  KIND_COLUMN(0),
  {N_("Credits"), N_("Kind and credits decide a course’s weekly classes."), CELL(DECIMAL, 0)},
  {N_("Elective"), N_("Taught once, to its enrolled students only."), CHOICE(yes, EXTRA)},
  {N_("Basket"), N_("Each student takes one course of a basket, so its courses may run at once."),
   NAMES(BASKET, EXTRA)},
  {N_("Also called"), N_("Its other codes, if it is cross-listed."), CELL(TEXT, LIST | EXTRA)},
  {N_("No set time"), N_("It takes no place in the week, and is listed under it."),
   CHOICE(yes, EXTRA)},
};

static const HrColumn parts[] = {
  COURSE_COLUMN(KEY | REQUIRED),
  {N_("Part"), N_("Such as Lecture or Lab. It may be empty if the course has just one."),
   NAMES(PART, KEY | DEFINES)},
  KIND_COLUMN(0),
  LENGTHS_COLUMN(0),
  TAUGHT_TO_COLUMN(part_audiences),
  PLACE_COLUMNS,
  NEED_COLUMNS(N_("Seats needed, or the most students in each parallel class. Empty means one for each student.")),
  SLOTS_COLUMN,
  ROOM_COUNT_COLUMN,
  {N_("Parallel"), N_("How many parallel classes the enrolled students are divided over."),
   CELL(WHOLE, EXTRA)},
  {N_("Variant"),
   N_("A name for one way of taking the course. A student attends the parts of one variant."),
   CELL(TEXT, EXTRA)},
};

static const HrColumn enrolments[] = {
  {N_("Student"), N_("The name or number of one student."), NAMES(STUDENTS, OWN_NAME)},
  {N_("Courses"), N_("The courses that the student takes."), NAMES(COURSE, LIST)},
};

static const HrColumn teaching[] = {
  COURSE_COLUMN(KEY | REQUIRED),
  {N_("Students"), N_("A section or group. Several share a joint class; empty means everyone."),
   NAMES(STUDENTS, KEY | LIST)},
  TEACHERS_COLUMN,
  {N_("Part"), N_("Empty means every part of the course."), NAMES(PART, KEY | EXTRA)},
  LENGTHS_COLUMN(EXTRA),
  PLACE_COLUMNS,
  SLOTS_COLUMN,
  ROOM_COUNT_COLUMN,
  NUMBER_COLUMN(KEY | EXTRA),
  {N_("Size"), N_("In place of the part’s size. A parallel class of size 0 admits nobody."),
   CELL(WHOLE, EXTRA)},
  {N_("Goes with"), N_("Another parallel part, in which its students all attend the same class."),
   NAMES(PART, EXTRA)},
  {N_("Goes with number"), N_("Which class of that part. Empty means the same number."),
   CELL(WHOLE, EXTRA)},
  {N_("Class code"), N_("What your other systems call this parallel class."), CELL(TEXT, EXTRA)},
};

static const HrColumn classes[] = {
  {N_("Class"), N_("The name of a single class."), NAMES(CLASS, OWN_NAME)},
  COURSE_COLUMN(0),
  {N_("Students"), N_("Sections, groups or students."), NAMES(STUDENTS, LIST)},
  TEACHERS_COLUMN,
  KIND_COLUMN(0),
  {N_("Periods"), N_("How many periods in a row a class lasts."), CELL(WHOLE, 0)},
  PLACE_COLUMNS,
  NEED_COLUMNS(N_("Seats needed. Empty means one for each student.")),
  SLOTS_COLUMN,
  ROOM_COUNT_COLUMN,
};

static const HrColumn availability[] = {
  {N_("Room"), N_("The name of the room."), NAMES(ROOM, 0)},
  {N_("Students"), N_("A section, a group or a student."), NAMES(STUDENTS, 0)},
  COURSE_COLUMN(0),
  WINDOW_COLUMNS,
};

static const HrColumn pins[] = {
  COURSE_COLUMN(KEY),
  {N_("Students"), N_("Sections, groups or students."), NAMES(STUDENTS, KEY | LIST)},
  {N_("Part"), N_("Needed if the course has several parts."), NAMES(PART, KEY | EXTRA)},
  {N_("Meeting"), N_("Which of the weekly meetings, counted from 1."), CELL(WHOLE, KEY)},
  {N_("Class"), N_("The name of a single class."), NAMES(CLASS, KEY | EXTRA)},
  {N_("Day"), N_("A day of the week."), NAMES(DAY, 0)},
  {N_("Start"), N_("When the period starts."), CELL(CLOCK, 0)},
  {N_("Room"), N_("The name of the room."), NAMES(ROOM, HR_COLUMN_MAY_LIST)},
  {N_("Slot"), N_("Needed only if several of its slots have a meeting that starts then."),
   NAMES(SLOT, EXTRA)},
  NUMBER_COLUMN(KEY | EXTRA),
};

static const HrColumn objectives[] = {
  {N_("Objective"), N_("A quantity to trade off against the others."), NAMES(OBJECTIVE, OWN_NAME)},
  {N_("Aim"), N_("Whether less or more of it is better."), CHOICE(aims, REQUIRED)},
};

static const HrColumn rules[] = {
  {N_("Rule"), N_("What is asked for."), NAMES(RULE, REQUIRED)},
  {N_("For"), N_("Write groups, teachers, classes, or names."), NAMES(SCOPE, LIST)},
  {N_("Kind"), N_("Only classes of these kinds, tags or parts."), NAMES(KIND, LIST)},
  {N_("Limit"), N_("The number in the rule."), CELL(WHOLE, 0)},
  {N_("Strength"), N_("Never broken, counted toward an objective, off, or firm: broken only if nothing else fits."),
   CHOICE(strengths, REQUIRED)},
  {N_("Weight"), N_("How much each breach counts. Empty means 1."), CELL(DECIMAL, 0)},
  {N_("Objective"), N_("What the rule is counted toward."), NAMES(OBJECTIVE, 0)},
  {N_("Periods"), N_("Only classes that last this many periods."), CELL(WHOLE, EXTRA)},
  {N_("Length"), N_("The second number in the rule."), CELL(WHOLE, EXTRA)},
  {N_("Times"), N_("Such as Monday; 13:00-14:00; last period. Empty means all times."),
   CELL(TIMES, LIST | EXTRA)},
  {N_("Rooms"), N_("The rooms that the rule is about."), NAMES(ROOM, LIST | EXTRA)},
  {N_("Other kind"), N_("The second kind of class in the rule."), NAMES(KIND, LIST | EXTRA)},
  {N_("Slots"), N_("The slots that the rule is about."), NAMES(SLOT, LIST | EXTRA)},
  {N_("Further weight"), N_("The weighted count is rounded down, and then multiplied by this."),
   CELL(DECIMAL, EXTRA)},
};

static const HrColumn settings[] = {
  {N_("Setting"), N_("The name of the setting."), CELL(TEXT, KEY | REQUIRED)},
  {N_("Value"), N_("What it is set to."), CELL(TEXT, HR_COLUMN_LINES)},
};

static const HrColumn slots[] = {
  {N_("Slot"), N_("The name of a standard meeting time, such as MWF 9."), NAMES(SLOT, OWN_NAME)},
  {N_("Set"), N_("Slots that can stand in for each other, such as Three hours."),
   NAMES(SLOT, LIST | DEFINES)},
  {N_("Day"), N_("The days on which it meets at these times."), NAMES(DAY, OWN_NAME | LIST)},
  {N_("Start"), N_("When the meeting starts."), CELL(CLOCK, KEY | REQUIRED)},
  {N_("End"), N_("When the meeting ends."), CELL(CLOCK, REQUIRED)},
  WEEKS_COLUMN(KEY),
};

static const HrColumn holidays[] = {
  {N_("From"), N_("The first day without classes, such as 2027-03-26."), CELL(DATE, KEY | REQUIRED)},
  {N_("To"), N_("The last day without classes. Empty means the same day."), CELL(DATE, KEY)},
  {N_("Name"), N_("Such as Spring break."), CELL(TEXT, KEY)},
};

static const HrColumn suites[] = {
  {N_("Suite"), N_("A name for rooms that a class takes together."), NAMES(ROOM, REQUIRED | DEFINES)},
  {N_("Rooms"), N_("The class takes one of these, and one from each other row of the suite."),
   NAMES(ROOM, LIST | REQUIRED)},
};

static const HrColumn travel[] = {
  {N_("From"), N_("A room or a campus."), NAMES(SITE, KEY | REQUIRED)},
  {N_("To"), N_("A room or a campus."), NAMES(SITE, KEY | REQUIRED)},
  {N_("Minutes"), N_("How long the way takes, in either direction."), CELL(WHOLE, REQUIRED)},
};

static const HrColumn allotments[] = {
  {N_("Student"), N_("The name or number of one student."), NAMES(STUDENTS, KEY | REQUIRED)},
  COURSE_COLUMN(KEY | REQUIRED),
  {N_("Part"), N_("Needed if the course has several parallel parts."), NAMES(PART, KEY)},
  NUMBER_COLUMN(0),
  {N_("Section"), N_("For a retake: the section or group whose classes the student joins."),
   NAMES(STUDENTS, 0)},
};
/* clang-format on */

#define COLUMNS(columns) G_N_ELEMENTS(columns), columns

static const HrSheetInfo sheets[HR_N_SHEETS] = {
    [HR_SHEET_WEEK] = {"week", N_("Week"), COLUMNS(week), TRUE},
    [HR_SHEET_ROOMS] = {"rooms", N_("Rooms"), COLUMNS(rooms)},
    [HR_SHEET_DESIGNATIONS] = {"designations", N_("Designations"), COLUMNS(designations)},
    [HR_SHEET_TEACHERS] = {"teachers", N_("Teachers"), COLUMNS(teachers)},
    [HR_SHEET_PREFERENCES] = {"preferences", N_("Preferences"), COLUMNS(preferences)},
    [HR_SHEET_SECTIONS] = {"sections", N_("Sections"), COLUMNS(sections)},
    [HR_SHEET_PATTERNS] = {"patterns", N_("Patterns"), COLUMNS(patterns)},
    [HR_SHEET_COURSES] = {"courses", N_("Courses"), COLUMNS(courses)},
    [HR_SHEET_PARTS] = {"parts", N_("Parts"), COLUMNS(parts)},
    [HR_SHEET_ENROLMENTS] = {"enrolments", N_("Enrolments"), COLUMNS(enrolments)},
    [HR_SHEET_TEACHING] = {"teaching", N_("Teaching"), COLUMNS(teaching)},
    [HR_SHEET_CLASSES] = {"classes", N_("Single classes"), COLUMNS(classes)},
    [HR_SHEET_AVAILABILITY] = {"availability", N_("Availability"), COLUMNS(availability)},
    [HR_SHEET_PINS] = {"pins", N_("Pins"), COLUMNS(pins)},
    [HR_SHEET_BASELINE] = {"baseline", N_("Earlier timetable"), COLUMNS(pins)},
    [HR_SHEET_OBJECTIVES] = {"objectives", N_("Objectives"), COLUMNS(objectives), TRUE},
    [HR_SHEET_RULES] = {"rules", N_("Rules"), COLUMNS(rules)},
    [HR_SHEET_SETTINGS] = {"settings", N_("Settings"), COLUMNS(settings)},
    [HR_SHEET_SLOTS] = {"slots", N_("Slots"), COLUMNS(slots)},
    [HR_SHEET_HOLIDAYS] = {"holidays", N_("Holidays"), COLUMNS(holidays)},
    [HR_SHEET_SUITES] = {"suites", N_("Suites"), COLUMNS(suites)},
    [HR_SHEET_TRAVEL] = {"travel", N_("Travel"), COLUMNS(travel)},
    [HR_SHEET_ALLOTMENTS] = {"allotments", N_("Fixed classes and retakes"), COLUMNS(allotments)},
};

const HrSheetInfo *hr_sheet_info(HrSheet sheet)
{
  g_assert(sheet < HR_N_SHEETS);
  return &sheets[sheet];
}

int hr_sheet_find(const char *name)
{
  for (int sheet = 0; sheet < HR_N_SHEETS; sheet++)
    if (hr_name_equal(name, sheets[sheet].name))
      return sheet;
  return -1;
}

int hr_sheet_find_column(HrSheet sheet, const char *name)
{
  const HrSheetInfo *info = hr_sheet_info(sheet);

  for (int column = 0; column < info->n_columns; column++)
    if (hr_name_equal(name, info->columns[column].name))
      return column;
  return -1;
}
