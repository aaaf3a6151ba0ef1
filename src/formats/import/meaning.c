/* What a column's contents say for or against a meaning that its header suggests. */
#include "formats/import/previewer.h"

#include <string.h>

gboolean hr_content_fits(const HrContents *contents, int column, const HrColumn *field, int match)
{
  HrContent content = contents->of[column];
  gboolean named = match >= HR_MATCH_SYNONYM;

  if (content == HR_CONTENT_NOTHING)
    return named;
  if (content == HR_CONTENT_PART || content == HR_CONTENT_TRUTH)
    return content == HR_CONTENT_PART
               ? field->names == HR_NAMES_PART || field->names == HR_NAMES_KIND
               : field->type == HR_CELL_CHOICE;
  if (field->type == HR_CELL_CLOCK)
    return content == HR_CONTENT_NUMBER
               ? contents->has_day || contents->names_day || !g_str_equal(field->name, "Start") ||
                     match == HR_MATCH_EXACT
           : content == HR_CONTENT_TEXT          ? named
           : content == HR_CONTENT_DAY_AND_RANGE ? named || contents->has_day_alone
                                                 : hr_content_has_time(content);
  if (field->names == HR_NAMES_DAY)
    return hr_content_has_day(content) || (named && content <= HR_CONTENT_NUMBER);
  if (field->type == HR_CELL_WHOLE || field->type == HR_CELL_DECIMAL)
    return content == HR_CONTENT_NUMBER || (named && content == HR_CONTENT_TEXT);
  if (content == HR_CONTENT_NUMBER)
    return named || field->names != HR_NAMES_TEACHER;
  return named || content == HR_CONTENT_TEXT || content == HR_CONTENT_CODE;
}

typedef struct {
  const HrContents *contents;
  int kind;
  int *fields;
  int n_filled;
} Filling;

static int column_of(const Filling *filling, int field)
{
  for (int column = 0; column < filling->contents->n && field >= 0; column++)
    if (filling->fields[column] == field)
      return column;
  return -1;
}

/* contents has a bit for each HrContent that will do. */
static void fill(Filling *filling, const char *name, guint contents)
{
  int field = hr_kind_find_field(filling->kind, name);

  for (int column = 0; column < filling->contents->n && field >= 0 && column_of(filling, field) < 0;
       column++) {
    if (filling->fields[column] < 0 && (contents >> filling->contents->of[column] & 1)) {
      filling->fields[column] = field;
      filling->n_filled++;
    }
  }
}

/* Of two columns that could be the course, it is the one with codes. */
static void prefer_codes(Filling *filling, const HrHeader *headers)
{
  const HrContent *of = filling->contents->of;
  int course = column_of(filling, 0);
  int title = hr_kind_find_field(filling->kind, "Title");

  for (int column = 0; column < filling->contents->n && course >= 0; column++) {
    if (filling->fields[column] >= 0 ||
        hr_header_match(&headers[column], filling->kind, 0) == HR_MATCH_NONE)
      continue;
    if (of[column] == HR_CONTENT_CODE && of[course] != HR_CONTENT_CODE) {
      filling->fields[course] =
          of[course] == HR_CONTENT_TEXT && column_of(filling, title) < 0 ? title : -1;
      filling->fields[course = column] = 0;
    } else if (of[column] == HR_CONTENT_TEXT && of[course] != HR_CONTENT_TEXT &&
               column_of(filling, title) < 0) {
      filling->fields[column] = title;
    }
  }
}

/* A course goes by its code where it has one, and else by its title. */
static void find_course(Filling *filling, const HrHeader *headers)
{
  const HrContent *of = filling->contents->of;
  int course = column_of(filling, HR_PLACING_COURSE);
  int title = column_of(filling, HR_PLACING_TITLE);
  int students = column_of(filling, HR_PLACING_STUDENTS);

  if (course >= 0 && of[course] == HR_CONTENT_TEXT && course + 1 < filling->contents->n &&
      of[course + 1] == HR_CONTENT_NUMBER &&
      HR_MATCHES(headers[course].words, "^ subj(ect)? (code )?$") &&
      HR_MATCHES(headers[course + 1].words, " (number|num|no|nbr|catalog|crse|course) "))
    filling->fields[course + 1] = HR_PLACING_COURSE;
  fill(filling, "Course", 1U << HR_CONTENT_CODE);
  /* In Portuguese a "curso" is a programme, and in Spanish it may be a course. */
  int curriculum = column_of(filling, HR_PLACING_CURRICULUM);
  if (column_of(filling, HR_PLACING_COURSE) < 0 && title < 0 && curriculum >= 0 &&
      strstr(headers[curriculum].words, " curso ") != NULL)
    filling->fields[curriculum] = HR_PLACING_COURSE;
  if (column_of(filling, HR_PLACING_COURSE) >= 0 || title < 0)
    return;
  if (students >= 0 && of[students] == HR_CONTENT_CODE &&
      strstr(headers[students].words, " section ") != NULL)
    filling->fields[students] = HR_PLACING_COURSE;
  else if (column_of(filling, HR_PLACING_TEACHERS) >= 0 ||
           HR_MATCHES(headers[title].words, " (course|subject|module|title|titel|ders) "))
    filling->fields[title] = HR_PLACING_COURSE;
}

/* A programme and a semester make a curriculum together, in whichever order they come. */
static void pair_semester(Filling *filling, const HrHeader *headers)
{
  int field = hr_kind_find_field(filling->kind, "Curriculum");
  int first = column_of(filling, field);

  for (int column = first + 1; column < filling->contents->n && first >= 0; column++) {
    if (filling->fields[column] >= 0 ||
        hr_header_match(&headers[column], filling->kind, field) != HR_MATCH_SYNONYM)
      continue;
    filling->fields[column] = field;
    if (filling->kind == HR_KIND_ALLOCATION && column_of(filling, HR_ALLOCATION_PROGRAMME) < 0)
      filling->fields[first] = HR_ALLOCATION_PROGRAMME;
    return;
  }
}

/* Beside seats, a plain name or number is a room's. */
static void find_rooms(Filling *filling, const HrHeader *headers)
{
  for (int column = 0; column < filling->contents->n && column_of(filling, HR_ROOMS_SEATS) >= 0 &&
                       column_of(filling, HR_ROOMS_ROOM) < 0;
       column++) {
    if (filling->fields[column] < 0 &&
        HR_MATCHES(
            headers[column].words,
            "^ (name|nome|nombre|nom|nama|ad|number|numero|code|codigo|space|espacio|espaco) $")) {
      filling->fields[column] = HR_ROOMS_ROOM;
      filling->n_filled++;
    }
  }
}

int hr_contents_fill(const HrContents *contents, int kind, const HrHeader *headers, int *fields)
{
  guint both = 1U << HR_CONTENT_DAY_AND_RANGE | 1U << HR_CONTENT_DAY_AND_PERIOD;
  gboolean timetable = kind == HR_KIND_TIMETABLE;
  Filling filling = {contents, kind, fields};

  if (kind == HR_KIND_ALLOCATION) {
    int programme = column_of(&filling, HR_ALLOCATION_PROGRAMME);

    fill(&filling, "L-T-P", 1U << HR_CONTENT_HOURS);
    fill(&filling, "Kind", 1U << HR_CONTENT_PART);
    /* Without a semester beside it, a department is as likely the teacher's. */
    if (programme >= 0 && column_of(&filling, HR_ALLOCATION_CURRICULUM) < 0)
      fields[programme] = -1;
  }
  if (kind == HR_SHEET_ROOMS)
    find_rooms(&filling, headers);
  if (timetable || kind == HR_KIND_ALLOCATION) {
    prefer_codes(&filling, headers);
    pair_semester(&filling, headers);
  }
  if (!timetable && kind != HR_SHEET_PREFERENCES)
    return filling.n_filled;
  fill(&filling, "Day", 1U << HR_CONTENT_DAY_AND_RANGE);
  fill(&filling, "Day", 1U << HR_CONTENT_DAY | both);
  fill(&filling, timetable ? "Start" : "From", 1U << HR_CONTENT_CLOCK | 1U << HR_CONTENT_RANGE);

  int start = column_of(&filling, timetable ? HR_PLACING_START : HR_PREFERENCES_FROM);
  int end = timetable ? column_of(&filling, HR_PLACING_END) : -1;
  /* A column of ends goes with one of starts, and not with one of ranges. */
  if (start >= 0 && end >= 0 && contents->of[start] > HR_CONTENT_CLOCK) {
    fields[start] = -1;
    fill(&filling, "Start", 1U << HR_CONTENT_CLOCK);
    start =
        column_of(&filling, HR_PLACING_START) >= 0 ? column_of(&filling, HR_PLACING_START) : start;
    fields[start] = HR_PLACING_START;
  }
  if (timetable)
    fill(&filling, "Part", 1U << HR_CONTENT_PART);
  if (start >= 0 && contents->of[start] == HR_CONTENT_CLOCK)
    fill(&filling, timetable ? "End" : "To", 1U << HR_CONTENT_CLOCK);
  if (timetable && start >= 0 && !hr_content_has_day(contents->of[start]))
    fill(&filling, "Day", 1U << HR_CONTENT_DATE);
  if (timetable && (contents->has_day || contents->has_time))
    find_course(&filling, headers);
  return filling.n_filled;
}
