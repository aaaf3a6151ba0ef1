#include "formats/print/loads.h"

#include "adjust/figures.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/list.h"

#include <math.h>

static const HrListColumn teacher_columns[] = {
    {N_("Teacher"), 22},
    {N_("Designation"), 16},
    {N_("Hours a week"), 10, TRUE},
    {N_("Classes"), 10, TRUE},
    {N_("Days a week"), 10, TRUE},
    {N_("Hours present"), 10, TRUE},
    {N_("Classes against wishes"), 10, TRUE},
    {N_("Courses"), 24},
};

static const HrListColumn room_columns[] = {
    {N_("Room"), 14},
    {N_("Kind"), 14},
    {N_("Seats"), 10, TRUE},
    {N_("Hours a week"), 10, TRUE},
    {N_("Classes"), 10, TRUE},
    /* xgettext:no-c-format */
    {N_("Open time used (%)"), 10, TRUE},
    /* xgettext:no-c-format */
    {N_("Seats filled (%)"), 10, TRUE},
};

static void add_number(GPtrArray *cells, double number)
{
  g_ptr_array_add(cells, hr_decimal_format(llround(number * 100) * 10));
}

static void add_percentage(GPtrArray *cells, gboolean known, double share)
{
  g_ptr_array_add(cells, known ? g_strdup_printf("%ld", lround(100 * share)) : g_strdup(""));
}

static void add_hours_and_classes(GPtrArray *cells, const HrTimetable *timetable, HrOwner owner)
{
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = 0;

  for (guint i = 0; i < classes->len; i++)
    n += hr_class_meetings(timetable, g_array_index(classes, int, i), meetings);
  add_number(cells, hr_owner_weekly_hours(timetable, owner));
  add_number(cells, n);
}

void hr_loads_write_teachers(HrWorksheet *sheet, const HrTimetable *timetable,
                             const HrPrintOptions *options)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);
  g_autoptr(GArray) owners = hr_owners_list(term, HR_OWNER_TEACHER);
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    const HrPersonFigures *own = &figures->people[owner.index];
    g_autoptr(GArray) courses = hr_teacher_courses(term, owner.index);
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    for (guint k = 0; k < courses->len; k++)
      g_ptr_array_add(names, (gpointer)term->courses[g_array_index(courses, int, k)].name);
    g_ptr_array_add(cells, g_strdup(hr_owner_name(term, owner)));
    g_ptr_array_add(cells, g_strdup(term->people[owner.index].row->cells[HR_TEACHERS_DESIGNATION]));
    add_hours_and_classes(cells, timetable, owner);
    add_number(cells, own->days);
    add_number(cells, own->present_hours);
    add_number(cells, own->unmet);
    g_ptr_array_add(cells, hr_names_join(names, G_MAXINT));
  }
  hr_list_write_sheet(
      &(HrList){_("Teaching loads"), teacher_columns, G_N_ELEMENTS(teacher_columns), cells}, sheet,
      options);
}

void hr_loads_write_rooms(HrWorksheet *sheet, const HrTimetable *timetable,
                          const HrPrintOptions *options)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);
  g_autoptr(GArray) owners = hr_owners_list(term, HR_OWNER_ROOM);
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    const HrRoom *room = &term->rooms[owner.index];
    const HrRoomFigures *own = &figures->rooms[owner.index];

    g_ptr_array_add(cells, g_strdup(room->name));
    g_ptr_array_add(cells, g_strdup(room->row->cells[HR_ROOMS_KIND]));
    g_ptr_array_add(cells, g_strdup(room->row->cells[HR_ROOMS_SEATS]));
    add_hours_and_classes(cells, timetable, owner);
    add_percentage(cells, own->open > 0, own->open > 0 ? own->used / own->open : 0);
    add_percentage(cells, own->fill > 0, own->fill);
  }
  hr_list_write_sheet(&(HrList){_("Room use"), room_columns, G_N_ELEMENTS(room_columns), cells},
                      sheet, options);
}
