/* Guessing a table's kind, its header row and the meaning of its columns. */
#include "formats/import/previewer.h"
#include "formats/import/roles.h"

#include <string.h>

#define MOST_COLUMNS 100  /* that are looked at */
#define TIMETABLE_BONUS 4 /* for a course, a day and a time, which no other kind has together */

/* One row, taken for the header of one kind. */
typedef struct {
  int kind;
  int header;
  int fields[MOST_COLUMNS];
  int score;
  int content_score; /* the part of it that the headers did not earn */
  int n_matched;
  int n_exact;
  int n_headers;
  guint32 given;
  guint32 exact;
} Reading;

static guint32 fields_flagged(int kind, HrColumnFlags flag)
{
  HrTableKind info = hr_table_kind(kind);
  guint32 mask = 0;

  for (int field = 0; field < info.n_fields; field++)
    mask |= info.fields[field].flags & flag ? 1U << field : 0;
  return mask;
}

/* A sheet's plain columns, all there under their own names. */
static gboolean is_complete(const Reading *reading)
{
  guint32 all = (1U << hr_table_kind(reading->kind).n_fields) - 1;
  return (reading->exact | fields_flagged(reading->kind, HR_COLUMN_EXTRA)) == all;
}

static void match_at_level(Reading *reading, const HrHeader *headers, int n, int level,
                           int (*matches)[HR_MAX_FIELDS])
{
  HrTableKind info = hr_table_kind(reading->kind);

  for (int column = 0; column < n; column++) {
    gboolean numbered = strpbrk(headers[column].key, "123456789") != NULL;

    for (int field = 0; field < info.n_fields && reading->fields[column] < 0; field++) {
      gboolean again = reading->given >> field & 1;

      if (matches[column][field] != level ||
          (again && !(numbered && (info.fields[field].flags & HR_COLUMN_LIST))))
        continue;
      reading->fields[column] = field;
      reading->given |= 1U << field;
      reading->exact |= level == HR_MATCH_EXACT ? 1U << field : 0;
      reading->score += again ? 0 : level;
      reading->n_matched += !again;
      reading->n_exact += level == HR_MATCH_EXACT;
    }
  }
}

static void weigh_contents(Reading *reading, const HrHeader *headers, const HrContents *contents)
{
  int n_filled = hr_contents_fill(contents, reading->kind, headers, reading->fields);
  gboolean has_day = contents->names_day, has_time = FALSE;

  reading->content_score = n_filled;
  reading->n_matched += n_filled;
  reading->given = 0;
  for (int column = 0; column < contents->n; column++) {
    int field = reading->fields[column];

    reading->given |= field >= 0 ? 1U << field : 0;
    has_day |= field >= 0 && hr_content_has_day(contents->of[column]);
    has_time |=
        field >= 0 && (hr_content_has_time(contents->of[column]) || field == HR_PLACING_START);
  }
  if (reading->kind == HR_KIND_TIMETABLE && has_day && has_time &&
      (reading->given >> HR_PLACING_COURSE & 1))
    reading->content_score += TIMETABLE_BONUS;
  reading->score += reading->content_score;
}

static Reading read_as(int kind, int row, const HrHeader *headers, const HrContents *contents)
{
  Reading reading = {kind, row};
  int matches[MOST_COLUMNS][HR_MAX_FIELDS] = {{0}};
  int n = contents->n;

  memset(reading.fields, -1, sizeof reading.fields);
  for (int column = 0; column < n; column++) {
    reading.n_headers += *headers[column].key != '\0';
    for (int field = 0; field < hr_table_kind(kind).n_fields && *headers[column].key != '\0';
         field++) {
      int match = hr_header_match(&headers[column], kind, field);

      if (match == HR_MATCH_EXACT ||
          hr_content_fits(contents, column, &hr_table_kind(kind).fields[field], match))
        matches[column][field] = match;
    }
  }
  match_at_level(&reading, headers, n, HR_MATCH_EXACT, matches);
  /* Beside our own columns, another is the user's own remark. */
  if (!is_complete(&reading)) {
    match_at_level(&reading, headers, n, HR_MATCH_SYNONYM, matches);
    match_at_level(&reading, headers, n, HR_MATCH_WORD, matches);
    if (reading.score >= HR_MATCH_SYNONYM &&
        (reading.n_exact < reading.n_headers || kind == HR_KIND_TIMETABLE))
      weigh_contents(&reading, headers, contents);
  }
  return reading;
}

/* Whether a table that is not named after the kind can be taken for it. */
static gboolean is_credible(const Reading *reading, const HrTable *table)
{
  guint32 needed = fields_flagged(reading->kind, HR_COLUMN_REQUIRED);

  switch (reading->kind) {
  case HR_KIND_BOOKINGS:
  case HR_SHEET_PINS:
  case HR_SHEET_BASELINE:
    return FALSE;
  case HR_SHEET_SLOTS:
  case HR_SHEET_HOLIDAYS:
  case HR_SHEET_SUITES:
  case HR_SHEET_TRAVEL:
  case HR_SHEET_ALLOTMENTS:
  case HR_SHEET_PARTS:
  case HR_SHEET_TEACHING:
  case HR_SHEET_CLASSES:
  case HR_SHEET_DESIGNATIONS:
    /* Under other headers, these are a timetable, an allocation or a list of people. */
    if (reading->n_exact < reading->n_headers)
      return FALSE;
    break;
  case HR_SHEET_PREFERENCES:
    needed &= ~(1U << HR_PREFERENCES_LEVEL);
    break;
  case HR_SHEET_WEEK:
    needed &= ~(1U << HR_WEEK_END);
    break;
  case HR_KIND_TIMETABLE:
    needed = 1U << HR_PLACING_COURSE |
             1U << (reading->given >> HR_PLACING_START & 1 ? HR_PLACING_START : HR_PLACING_DAY);
    break;
  default:
    break;
  }
  return (reading->given & needed) == needed &&
         (reading->n_matched > 1 ||
          (table->n_columns == 1 && reading->header == 0 && reading->score >= HR_MATCH_SYNONYM));
}

/* A row with codes, days or times where the other rows have them is no header, whatever its words.
 */
static gboolean holds_data(const HrTable *table, int row, const HrContents *contents)
{
  int n = 0;

  for (int column = 0; column < contents->n; column++)
    n += contents->of[column] > HR_CONTENT_NUMBER && contents->of[column] <= HR_CONTENT_CODE &&
         hr_cell_content(hr_table_cell(table, row, column)) == contents->of[column] &&
         contents->of[column] != HR_CONTENT_DAY;
  return n >= 2;
}

/* Fills in the best row for each kind. */
static void read_rows(const HrTable *table, int header, HrContents *contents, Reading *best)
{
  for (int row = MAX(header, 0);
       row < (header >= 0 ? header + 1 : MIN(table->n_rows, HR_HEADER_ROWS)); row++) {
    int n = contents->n;
    HrHeader headers[MOST_COLUMNS];

    if (header < 0 && holds_data(table, row, contents))
      continue;
    contents->names_day = FALSE;
    for (int column = 0; column < n; column++) {
      headers[column] = hr_header_new(hr_table_cell(table, row, column));
      contents->names_day |=
          contents->of[column] == HR_CONTENT_NUMBER &&
          hr_header_match(&headers[column], HR_KIND_TIMETABLE, HR_PLACING_DAY) >= HR_MATCH_SYNONYM;
    }
    for (int kind = 0; kind < HR_KIND_BOOKINGS; kind++) {
      Reading reading = read_as(kind, row, headers, contents);

      if (reading.score > best[kind].score)
        best[kind] = reading;
    }
    for (int column = 0; column < n; column++)
      hr_header_clear(&headers[column]);

    int named = hr_sheet_find(table->name);
    if (named >= 0 && best[named].score > 0 && is_complete(&best[named]))
      return;
  }
}

/* A sheet that has its own name or only its own headers is not outbid by what its cells hold. */
static int bid(const Reading *reading, const Reading *holder, int named)
{
  gboolean own = holder != NULL && (holder->kind == named || holder->n_exact == holder->n_headers);

  return reading->score - (own ? reading->content_score : 0);
}

static const Reading *choose(const HrTable *table, const Reading *readings)
{
  int named = hr_kind_find(table->name);
  const Reading *best =
      named != HR_KIND_SKIP && readings[named].score > 0 ? &readings[named] : NULL;

  if (best != NULL && is_complete(best))
    return best;
  for (const Reading *reading = readings; reading < readings + HR_N_KINDS; reading++)
    if (bid(reading, best, named) > (best != NULL ? best->score : 0) && is_credible(reading, table))
      best = reading;
  return best;
}

/* The first column of codes, or else the one that most looks like subjects; or -1. */
static int find_courses(const HrMapping *mapping, const HrContents *contents)
{
  double most = 0;
  int best = -1;

  for (int column = 0; column < contents->n; column++) {
    HrContent content = contents->of[column];
    HrProfile profile = content == HR_CONTENT_TEXT || content == HR_CONTENT_CODE
                            ? hr_column_profile(mapping, column)
                            : (HrProfile){0};
    double subjects = hr_profile_share(&profile, HR_LOOK_SUBJECT);

    if (content == HR_CONTENT_CODE && (best < 0 || hr_profile_share(&profile, HR_LOOK_ROOM) < 0.5))
      return column;
    best = subjects > MAX(most, 0.4) ? column : best;
    most = MAX(most, subjects);
  }
  return best;
}

/* A course, then perhaps its students, then when, then where. */
static gboolean guess_timetable(HrMapping *mapping, const HrContents *contents, int course)
{
  int *fields = mapping->fields;
  guint32 given = 0;

  for (int column = 0; column < contents->n; column++) {
    HrContent content = contents->of[column];
    gboolean timed = (given & (1U << HR_PLACING_DAY | 1U << HR_PLACING_START)) != 0;
    int field = timed ? HR_PLACING_ROOM : HR_PLACING_STUDENTS;

    if (content == HR_CONTENT_DAY)
      field = HR_PLACING_DAY;
    else if (hr_content_has_time(content))
      field = given >> HR_PLACING_START & 1 ? HR_PLACING_END : HR_PLACING_START;
    else if (column == course)
      field = HR_PLACING_COURSE;
    else if (given == 0 || (content != HR_CONTENT_TEXT && content != HR_CONTENT_CODE &&
                            (content != HR_CONTENT_NUMBER || (!timed && column > course + 1))))
      continue;
    fields[column] = given >> field & 1 ? -1 : field;
    given |= 1U << field;
  }
  if (course < 0 || !(given >> HR_PLACING_START & 1))
    return FALSE;
  hr_mapping_doubt_roles(mapping);
  return TRUE;
}

/* Courses beside people. */
static gboolean guess_allocation(HrMapping *mapping, const HrContents *contents, int course)
{
  for (int column = 0; column < contents->n; column++)
    mapping->fields[column] = column == course                           ? HR_ALLOCATION_COURSE
                              : contents->of[column] == HR_CONTENT_HOURS ? HR_ALLOCATION_LTP
                                                                         : -1;
  for (int column = 0; column < contents->n && course >= 0; column++) {
    HrProfile profile = hr_column_profile(mapping, column);

    if (column != course && profile.filled > 0.5 &&
        hr_profile_fit(&profile, HR_ROLE_TEACHERS) >=
            (contents->of[course] == HR_CONTENT_CODE ? 0.8 : 1))
      return TRUE;
  }
  return FALSE;
}

/* Where no header is known: the first of the widest rows, if it holds only words. */
static int likely_header(const HrTable *table, const HrContents *contents)
{
  int best = 0;

  for (int row = 1; row < MIN(table->n_rows, HR_HEADER_ROWS); row++)
    if (hr_table_width(table, row) > hr_table_width(table, best) + 1)
      best = row;
  for (int column = 0; column < contents->n; column++) {
    const char *text = hr_table_cell(table, best, column);
    HrContent content =
        HR_MATCHES(text, "^\\pL{4,}[ _]?\\d$") ? HR_CONTENT_TEXT : hr_cell_content(text);

    /* A header may look like a code or a day, but then the cells below it do not. */
    if (content > HR_CONTENT_TEXT && ((content != HR_CONTENT_CODE && content != HR_CONTENT_DAY) ||
                                      content == contents->of[column]))
      return -1;
  }
  return table->n_rows > 1 && table->n_columns > 1 ? best : -1;
}

static void guess_from_contents(HrMapping *mapping, int kind, int header,
                                const HrContents *contents)
{
  mapping->header = header == HR_ANY_HEADER ? likely_header(mapping->table, contents) : header;
  mapping->basis = HR_BASIS_CONTENTS;
  mapping->kind = HR_KIND_TIMETABLE;

  int course = find_courses(mapping, contents);
  if ((kind == HR_KIND_SKIP || kind == HR_KIND_TIMETABLE) &&
      guess_timetable(mapping, contents, course))
    return;
  mapping->kind = HR_KIND_ALLOCATION;
  if ((kind == HR_KIND_SKIP || kind == HR_KIND_ALLOCATION) &&
      guess_allocation(mapping, contents, course))
    return;
  mapping->kind = kind;
  for (int column = 0; column < mapping->table->n_columns; column++)
    mapping->fields[column] =
        kind != HR_KIND_SKIP && mapping->header < 0 && column < hr_table_kind(kind).n_fields
            ? column
            : -1;
}

static void read_contents(const HrTable *table, int header, HrContents *contents)
{
  for (int column = 0; column < contents->n; column++) {
    HrContent content =
        hr_column_content(table, column, header == HR_ANY_HEADER ? table->n_rows > 1 : header + 1);

    contents->of[column] = content;
    contents->has_day |= hr_content_has_day(content);
    contents->has_time |= hr_content_has_time(content);
    contents->has_day_alone |= content == HR_CONTENT_DAY;
  }
}

static void guess(HrMapping *mapping, int kind, int header)
{
  const HrTable *table = mapping->table;
  g_autofree Reading *readings = g_new0(Reading, HR_N_KINDS);

  HrContent of[MOST_COLUMNS];
  HrContents contents = {of, MIN(table->n_columns, MOST_COLUMNS)};

  read_contents(table, header, &contents);
  if (header != -1)
    read_rows(table, header, &contents, readings);

  const Reading *best = kind == HR_KIND_SKIP ? choose(table, readings) : &readings[kind];
  for (int column = 0; column < table->n_columns; column++)
    mapping->fields[column] = -1;
  if (best == NULL || best->score < HR_MATCH_SYNONYM) {
    guess_from_contents(mapping, kind, header, &contents);
    return;
  }
  memcpy(mapping->fields, best->fields, MIN(table->n_columns, MOST_COLUMNS) * sizeof(int));
  mapping->kind = best->kind;
  mapping->header = best->header;

  gboolean own = best->kind != HR_KIND_ALLOCATION && best->n_exact == best->n_matched &&
                 (best->n_exact == best->n_headers || hr_kind_find(table->name) == best->kind);
  mapping->basis = own ? HR_BASIS_OWN : HR_BASIS_HEADERS;
}

void hr_mapping_guess(HrMapping *mapping, int kind, int header)
{
  guess(mapping, kind == HR_KIND_BOOKINGS ? HR_KIND_TIMETABLE : kind, header);
  if (kind == HR_KIND_BOOKINGS)
    mapping->kind = kind;
}
