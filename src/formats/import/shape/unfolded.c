#include "formats/import/shape/unfolded.h"

#include "formats/import/roles.h"

#define PIECE(name) (HR_UNFOLDED_PIECES + HR_PIECE_##name)

/* More than so many of a section's classes never overlap, even with options and lab groups. */
#define MOST_CLASHING 0.4

static gboolean assign(HrMapping *mapping, int column, int field)
{
  if (mapping->fields[column] >= 0 || hr_mapping_find_column(mapping, field) >= 0)
    return FALSE;
  mapping->fields[column] = field;
  return TRUE;
}

static gboolean names_days(const HrMapping *mapping, int column)
{
  return hr_label_weekday(hr_table_cell(mapping->table, 1, column)) >= 0;
}

/* What heads a row, a column or a block is students, unless something else speaks against it. */
static void assign_label(HrMapping *mapping, int column, const char *corner)
{
  HrProfile profile = hr_column_profile(mapping, column);
  HrProfile places = hr_column_profile(mapping, PIECE(PLACE));
  gboolean on_edge = column == HR_UNFOLDED_ROW || column == HR_UNFOLDED_COLUMN;
  gboolean has_students = hr_mapping_find_column(mapping, HR_PLACING_STUDENTS) >= 0;
  gboolean in_rooms = places.filled > 0.5 && hr_profile_share(&places, HR_LOOK_ROOM) > 0.3;
  gboolean of_students = hr_text_match(corner, HR_KIND_TIMETABLE, HR_PLACING_STUDENTS) ||
                         hr_text_match(corner, HR_KIND_TIMETABLE, HR_PLACING_CURRICULUM);
  int field = HR_PLACING_STUDENTS;

  if (hr_text_match(corner, HR_KIND_TIMETABLE, HR_PLACING_ROOM) ||
      (!in_rooms && !of_students &&
       (hr_profile_share(&profile, HR_LOOK_ROOM) > 0.5 || (on_edge && has_students))))
    field = HR_PLACING_ROOM;
  else if (hr_profile_share(&profile, HR_LOOK_PERSON) > 0.5 ||
           hr_text_match(corner, HR_KIND_TIMETABLE, HR_PLACING_TEACHERS))
    field = HR_PLACING_TEACHERS;
  /* Bare numbers down the side only count the rows. */
  else if (column == HR_UNFOLDED_ROW && profile.numbers > 0.9 && !of_students)
    return;
  if (profile.filled >= 0.5 && !names_days(mapping, column) &&
      (on_edge || profile.clashing < MOST_CLASHING))
    assign(mapping, column, field);
}

/* Whether few rows fill both columns. */
static gboolean are_alternatives(const HrTable *table, int one, int other)
{
  int n_both = 0, n_one = 0, n_other = 0;

  for (int row = 1; row < table->n_rows; row++) {
    n_one += *hr_table_cell(table, row, one) != '\0';
    n_other += *hr_table_cell(table, row, other) != '\0';
    n_both += *hr_table_cell(table, row, one) != '\0' && *hr_table_cell(table, row, other) != '\0';
  }
  return 3 * n_both < MIN(n_one, n_other);
}

static void assign_texts(HrMapping *mapping, int text, gboolean coded)
{
  HrProfile profile = hr_column_profile(mapping, text);
  double titled = hr_column_profile(mapping, PIECE(PERSON)).filled;
  gboolean teachers_follow = titled >= 0.5 || hr_column_profile(mapping, text + 1).filled >= 0.5;

  if (coded && hr_profile_fit(&profile, HR_ROLE_TITLE) > (teachers_follow ? 0 : 0.8)) {
    assign(mapping, text++, HR_PLACING_TITLE);
    profile = hr_column_profile(mapping, text);
  }

  /* Some teachers have a title and some have none. */
  if (hr_profile_fit(&profile, HR_ROLE_TEACHERS) > 0 &&
      ((profile.filled >= 0.15 && titled < profile.filled / 2) ||
       (titled > 0 && are_alternatives(mapping->table, text, PIECE(PERSON)))))
    mapping->fields[text] = HR_PLACING_TEACHERS;
}

static void assign_blocks(HrMapping *mapping)
{
  HrProfile sheets = hr_column_profile(mapping, HR_UNFOLDED_SHEET);
  HrProfile headings = hr_column_profile(mapping, HR_UNFOLDED_HEADING);
  /* Sheets' names are short, so they serve unless the headings tell more apart. */
  int block = headings.n_distinct > sheets.n_distinct ? HR_UNFOLDED_HEADING : HR_UNFOLDED_SHEET;
  gboolean several = MAX(headings.n_distinct, sheets.n_distinct) > 1;

  if (several || (mapping->fields[HR_UNFOLDED_ROW] < 0 && mapping->fields[HR_UNFOLDED_COLUMN] < 0))
    assign_label(mapping, block, "");
  if (several && !names_days(mapping, block))
    assign(mapping, block, HR_PLACING_CURRICULUM);
}

void hr_mapping_assign_unfolded(HrMapping *mapping, const char *corner, gboolean coded)
{
  mapping->fields[HR_UNFOLDED_DAY] = HR_PLACING_DAY;
  mapping->fields[HR_UNFOLDED_TIME] = HR_PLACING_START;
  mapping->fields[coded ? PIECE(CODE) : PIECE(TEXT)] = HR_PLACING_COURSE;
  mapping->fields[PIECE(KIND)] = HR_PLACING_PART;
  if (hr_mapping_has_text(mapping, HR_UNFOLDED_WEEKS))
    mapping->fields[HR_UNFOLDED_WEEKS] = HR_PLACING_WEEKS;
  if (hr_column_profile(mapping, PIECE(GROUP)).filled >= 0.5)
    assign(mapping, PIECE(GROUP), HR_PLACING_STUDENTS);
  assign_label(mapping, HR_UNFOLDED_ROW, corner);
  assign_label(mapping, HR_UNFOLDED_COLUMN, "");
  if (hr_mapping_has_text(mapping, PIECE(PERSON)))
    assign(mapping, PIECE(PERSON), HR_PLACING_TEACHERS);

  /* Under a room, a label in the cell is that of its students. */
  HrProfile places = hr_column_profile(mapping, PIECE(PLACE));
  gboolean rooms = hr_profile_share(&places, HR_LOOK_ROOM) >= 0.3;
  if (places.filled >= 0.2 && (rooms || places.clashing < MOST_CLASHING / 2))
    assign(mapping, PIECE(PLACE), HR_PLACING_ROOM);
  if (places.filled >= 0.5 && !rooms)
    assign(mapping, PIECE(PLACE), HR_PLACING_STUDENTS);
  assign_texts(mapping, PIECE(TEXT) + !coded, coded);
  assign_blocks(mapping);
}
