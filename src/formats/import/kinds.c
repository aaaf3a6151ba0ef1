/* The kinds of table. */
#include "formats/import/previewer.h"

static const HrColumn allocation_fields[HR_N_ALLOCATION_FIELDS] = {
    {N_("Course"), NULL, HR_CELL_TEXT, HR_NAMES_COURSE, HR_COLUMN_REQUIRED},
    {N_("Title"), NULL, HR_CELL_TEXT},
    {N_("Curriculum"), NULL, HR_CELL_TEXT, HR_NAMES_CURRICULUM},
    {N_("Kind"), NULL, HR_CELL_TEXT, HR_NAMES_KIND},
    {N_("Credits"), NULL, HR_CELL_DECIMAL},
    /* Translators: weekly periods of lectures, tutorials and practicals, as in 3-0-2. */
    {N_("L-T-P"), NULL, HR_CELL_TEXT},
    {N_("Lectures"), NULL, HR_CELL_DECIMAL},
    {N_("Tutorials"), NULL, HR_CELL_DECIMAL},
    {N_("Practicals"), NULL, HR_CELL_DECIMAL},
    {N_("Sections"), NULL, HR_CELL_TEXT, HR_NAMES_STUDENTS, HR_COLUMN_LIST},
    {N_("Teachers"), NULL, HR_CELL_TEXT, HR_NAMES_TEACHER, HR_COLUMN_LIST},
    {N_("Size"), NULL, HR_CELL_WHOLE},
    {N_("Programme"), NULL, HR_CELL_TEXT},
};

HrTableKind hr_table_kind(int kind)
{
  if (kind == HR_KIND_ALLOCATION)
    return (HrTableKind){"allocation", N_("Courses with their sections and teachers"),
                         HR_N_ALLOCATION_FIELDS, allocation_fields};
  if (kind == HR_KIND_TIMETABLE)
    return (HrTableKind){"timetable", N_("Timetable"), HR_N_PLACING_COLUMNS, hr_placing_columns};

  if (kind == HR_KIND_BOOKINGS)
    return (HrTableKind){"bookings", N_("Another department’s timetable"), HR_N_PLACING_COLUMNS,
                         hr_placing_columns};

  const HrSheetInfo *info = hr_sheet_info(kind);
  return (HrTableKind){info->name, info->title, info->n_columns, info->columns};
}

int hr_kind_find(const char *name)
{
  for (int kind = 0; kind < HR_N_KINDS; kind++)
    if (hr_name_equal(name, hr_table_kind(kind).name))
      return kind;
  return HR_KIND_SKIP;
}

int hr_kind_find_field(int kind, const char *name)
{
  HrTableKind info = hr_table_kind(kind);

  for (int field = 0; field < info.n_fields; field++)
    if (hr_name_equal(name, info.fields[field].name))
      return field;
  return -1;
}
