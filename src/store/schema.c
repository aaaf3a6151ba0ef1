/* The tables. What has been released here never changes: a change is a new format, with the scripts
 * that bring the one before up to it. Further sheets and their columns need no script, since
 * sheet-tables.c adds them. */
#include "store/schema.h"

#include "store/sheet-tables.h"

/* clang-format off */
#define OF_TERM "term INTEGER NOT NULL REFERENCES terms ON DELETE CASCADE"
#define OF_STEP "step INTEGER NOT NULL REFERENCES steps ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED"
#define OWN_ID "id INTEGER PRIMARY KEY AUTOINCREMENT"
#define NAME "name TEXT NOT NULL CHECK (name <> '')"
#define FLAG(c) #c " INTEGER NOT NULL CHECK (" #c " IN (0, 1))"
#define VALUES(c) #c "_1 INTEGER NOT NULL, " #c "_2 INTEGER NOT NULL, " #c "_3 INTEGER NOT NULL, " \
                  #c "_4 INTEGER NOT NULL, " #c "_5 INTEGER NOT NULL"

/* A sheet's cells are text in the form that model/sheets/sheet.h describes, and NULL where empty. */
#define SHEET(name, columns) HR_SHEET_TABLE(#name, columns)
#define CELL(c, check) ", \"" #c "\" TEXT CHECK (\"" #c "\" " check ")"
#define NEEDED " NOT NULL"
#define TEXT(c) CELL(c, "<> ''")
#define WHOLE(c) CELL(c, "NOT GLOB '*[^0-9]*'")
#define DECIMAL(c) CELL(c, "NOT GLOB '*[^0-9.]*'")
#define CLOCK(c) CELL(c, "GLOB '[0-2][0-9]:[0-5][0-9]'")
#define LENGTHS CELL(lengths, "NOT GLOB '*[^0-9+]*'")
#define TAUGHT_TO CELL(taught_to, "IN ('section', 'each group', 'groups in turn', 'all together')")
#define WEEKS CELL(weeks, "IN ('every', 'odd', 'even')")
#define WINDOW TEXT(day) NEEDED CLOCK(from) CLOCK(to) \
               CELL(level, "IN ('preferred', 'avoid', 'unavailable')") NEEDED
#define NEEDS WEEKS TEXT(rooms) TEXT(features) WHOLE(size) TEXT(tags)
#define PLACE TEXT(course) TEXT(students) TEXT(part) WHOLE(meeting) TEXT(class) \
              TEXT(day) CLOCK(start) TEXT(room)

#define FIRST_SHEETS \
  SHEET(week, TEXT(day) NEEDED CLOCK(start) NEEDED CLOCK(end) NEEDED TEXT(session) TEXT(blocked)), \
  SHEET(rooms, TEXT(room) NEEDED TEXT(kind) WHOLE(seats) TEXT(features) TEXT(campus)), \
  SHEET(designations, TEXT(designation) NEEDED DECIMAL(weight)), \
  SHEET(teachers, TEXT(teacher) NEEDED TEXT(designation) DECIMAL(weight)), \
  SHEET(preferences, TEXT(teacher) NEEDED WINDOW), \
  SHEET(sections, TEXT(section) NEEDED TEXT(curriculum) WHOLE(students) TEXT(groups)), \
  SHEET(patterns, TEXT(kind) DECIMAL(credits) WHOLE(meetings) NEEDED WHOLE(periods) NEEDED \
        TAUGHT_TO), \
  SHEET(courses, TEXT(course) NEEDED TEXT(title) TEXT(curriculum) TEXT(kind) DECIMAL(credits) \
        CELL(elective, "= 'yes'")), \
  SHEET(parts, TEXT(course) NEEDED TEXT(part) TEXT(kind) LENGTHS TAUGHT_TO NEEDS), \
  SHEET(enrolments, TEXT(student) NEEDED TEXT(courses)), \
  SHEET(teaching, TEXT(course) NEEDED TEXT(students) TEXT(teachers) TEXT(part) LENGTHS WEEKS \
        TEXT(rooms)), \
  SHEET(classes, TEXT(class) NEEDED TEXT(course) TEXT(students) TEXT(teachers) TEXT(kind) \
        WHOLE(periods) NEEDS), \
  SHEET(availability, TEXT(room) TEXT(students) TEXT(course) WINDOW), \
  SHEET(pins, PLACE), \
  SHEET(baseline, PLACE), \
  SHEET(objectives, TEXT(objective) NEEDED CELL(aim, "IN ('least', 'most')") NEEDED), \
  SHEET(rules, TEXT(rule) NEEDED TEXT(for) TEXT(kind) WHOLE(limit) \
        CELL(strength, "IN ('must', 'count', 'off')") NEEDED DECIMAL(weight) TEXT(objective) \
        WHOLE(periods) WHOLE(length) TEXT(times) TEXT(rooms) TEXT(other_kind)), \
  SHEET(settings, TEXT(setting) NEEDED TEXT(value))

/* NOLINTBEGIN(bugprone-suspicious-missing-comma) */
static const char *const format_1[] = {
  "CREATE TABLE institutions (" OWN_ID ", " NAME " UNIQUE) STRICT",

  /* revision is drawn at random whenever a sheet of the term changes. */
  "CREATE TABLE terms (" OWN_ID ", "
  "institution INTEGER NOT NULL REFERENCES institutions ON DELETE CASCADE, " NAME ", "
  "revision INTEGER NOT NULL, UNIQUE (institution, name)) STRICT",

  /* The term with the highest turn was used last. */
  "CREATE TABLE visits (" OF_TERM " PRIMARY KEY, turn INTEGER NOT NULL) STRICT",

  FIRST_SHEETS,

  "CREATE TABLE snapshots (" OWN_ID ", " OF_TERM ", digest TEXT NOT NULL, sheets BLOB NOT NULL, "
  "UNIQUE (term, digest)) STRICT",

  "CREATE TABLE runs (" OWN_ID ", " OF_TERM ", snapshot INTEGER NOT NULL REFERENCES snapshots, "
  "started INTEGER NOT NULL, method TEXT NOT NULL, seed INTEGER NOT NULL, "
  "seconds REAL NOT NULL, first_valid_seconds REAL NOT NULL, steps INTEGER NOT NULL, "
  "generations INTEGER NOT NULL, first_valid_generation INTEGER NOT NULL, " FLAG(finished) ") STRICT",

  "CREATE TABLE milestones (run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, "
  "position INTEGER NOT NULL, seconds REAL NOT NULL, steps INTEGER NOT NULL, "
  "points INTEGER NOT NULL, " VALUES(best) ", PRIMARY KEY (run, position)) STRICT, WITHOUT ROWID",

  /* A kept point outlives its run. */
  "CREATE TABLE points (" OWN_ID ", " OF_TERM ", snapshot INTEGER NOT NULL REFERENCES snapshots, "
  "run INTEGER REFERENCES runs, position INTEGER NOT NULL, "
  "origin TEXT NOT NULL CHECK (origin IN ('search', 'import', 'hand')), made INTEGER NOT NULL, "
  FLAG(kept) ", hard INTEGER NOT NULL CHECK (hard >= 0), "
  "unplaced INTEGER NOT NULL CHECK (unplaced >= 0), " VALUES(value) ", "
  "places BLOB NOT NULL CHECK (length(places) % 4 = 0)) STRICT",
  "CREATE INDEX points_by_term ON points (term)",
  "CREATE INDEX points_by_run ON points (run, position)",
  "CREATE INDEX points_by_snapshot ON points (snapshot)",

  "CREATE TABLE point_names (point INTEGER PRIMARY KEY REFERENCES points ON DELETE CASCADE, "
  NAME ") STRICT",

  "CREATE TABLE choices (" OF_TERM ", role TEXT NOT NULL CHECK (role IN ('chosen', 'published')), "
  "point INTEGER NOT NULL REFERENCES points ON DELETE CASCADE, "
  "PRIMARY KEY (term, role)) STRICT, WITHOUT ROWID",

  "CREATE TABLE mappings (" OWN_ID ", " NAME " UNIQUE, text TEXT NOT NULL) STRICT",

  /* A step's term is no foreign key, since the step may be what deleted it. */
  "CREATE TABLE steps (id INTEGER PRIMARY KEY, label TEXT NOT NULL, term INTEGER, "
  FLAG(undone) ") STRICT",

  /* To reverse a step, go through its entries backwards: put the row with these cells, or remove
   * the one with this key. */
  "CREATE TABLE journal (id INTEGER PRIMARY KEY, " OF_STEP ", of_table TEXT NOT NULL, "
  FLAG(put) ", cells BLOB NOT NULL) STRICT",
  "CREATE INDEX journal_by_step ON journal (step)",

  /* The snapshots that reversing a step needs. */
  "CREATE TABLE holds (" OF_STEP ", snapshot INTEGER NOT NULL) STRICT",
  NULL,
};

/* The same sheets without their checks, which would bar every new choice and spelling. */
#undef CELL
#undef NEEDED
#undef SHEET
#define CELL(c, check) ", \"" #c "\" TEXT"
#define NEEDED ""
#define SHEET(name, columns) \
  "ALTER TABLE sheet_" #name " RENAME TO checked; " HR_SHEET_TABLE(#name, columns) "; " \
  "INSERT INTO sheet_" #name " SELECT * FROM checked; DROP TABLE checked"

/* Rows of format 1 lack what is added here until format-1.c has seen them. */
static const char *const format_2[] = {
  FIRST_SHEETS,

  /* What the UIDs of the term's events are made from. */
  "CREATE TABLE calendars (" OF_TERM " PRIMARY KEY, identity TEXT NOT NULL) STRICT",

  "ALTER TABLE snapshots ADD COLUMN legend BLOB",

  /* What value_1 and so on of the snapshot's points are. */
  "CREATE TABLE objectives (snapshot INTEGER NOT NULL REFERENCES snapshots ON DELETE CASCADE, "
  "number INTEGER NOT NULL, " NAME ", aim TEXT NOT NULL CHECK (aim IN ('least', 'most')), "
  FLAG(hours) ", PRIMARY KEY (snapshot, number)) STRICT, WITHOUT ROWID",

  /* Drawn at random whenever the point's meetings are written, and NULL while it has only places.
   * A point that has meetings needs places only as long as it is in a run. */
  "ALTER TABLE points ADD COLUMN revision INTEGER",

  /* The cells of model/record.h. */
  "CREATE TABLE meetings (point INTEGER NOT NULL REFERENCES points ON DELETE CASCADE, "
  "position INTEGER NOT NULL, key TEXT NOT NULL, course TEXT, part TEXT, title TEXT, class TEXT, "
  "number INTEGER, meeting INTEGER, periods INTEGER, most_rooms INTEGER, teachers TEXT, "
  "students TEXT, "
  "taught_to TEXT, sections TEXT, slot TEXT, day TEXT, day_number INTEGER, start TEXT, "
  "\"end\" TEXT, weeks TEXT, rooms TEXT, attendees TEXT, PRIMARY KEY (point, position)) STRICT",

  /* The row of a deleted point stays, so that its number is not given again. */
  "CREATE TABLE versions (" OF_TERM ", number INTEGER NOT NULL, "
  "point INTEGER REFERENCES points ON DELETE SET NULL, published INTEGER, "
  "PRIMARY KEY (term, number)) STRICT, WITHOUT ROWID",
  "CREATE INDEX versions_by_point ON versions (point)",

  /* The first of the timetables from which a point was edited. It need not exist any more. */
  "CREATE TABLE sources (point INTEGER PRIMARY KEY REFERENCES points ON DELETE CASCADE, "
  "source INTEGER NOT NULL) STRICT",
  NULL,
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */
/* clang-format on */

const HrFormat hr_formats[] = {format_1, format_2, NULL};
