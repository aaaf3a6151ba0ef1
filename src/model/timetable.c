#include "model/timetable.h"

#include "base/text.h"

HrTimetable *hr_timetable_new(const HrTerm *term, const HrPlace *places)
{
  HrTimetable *timetable =
      g_atomic_rc_box_alloc(sizeof(HrTimetable) + sizeof(HrPlace) * term->n_classes);

  timetable->term = hr_term_ref(term);
  timetable->places = (HrPlace *)(timetable + 1);
  for (int c = 0; c < term->n_classes; c++)
    timetable->places[c] = places != NULL ? places[c] : (HrPlace){HR_NONE, HR_NONE};
  return timetable;
}

HrTimetable *hr_timetable_ref(const HrTimetable *timetable)
{
  return g_atomic_rc_box_acquire((HrTimetable *)timetable);
}

static void timetable_clear(gpointer block)
{
  hr_term_unref((HrTerm *)((HrTimetable *)block)->term);
}

void hr_timetable_unref(HrTimetable *timetable)
{
  g_atomic_rc_box_release_full(timetable, timetable_clear);
}

static gboolean is_empty(HrPlace place)
{
  return place.start == HR_NONE && place.room == HR_NONE;
}

static HrRow *place_row(HrSheet sheet, const HrTerm *term, int class_index, HrPlace place)
{
  const HrClass *class = &term->classes[class_index];
  const char *cells[HR_MAX_SHEET_COLUMNS] = {[HR_PINS_CLASS] = class->name};
  g_autofree char *meeting = g_strdup_printf("%d", class->meeting);
  g_autofree char *start = NULL;

  if (*class->name == '\0') {
    cells[HR_PINS_COURSE] = term->courses[class->course].name;
    cells[HR_PINS_STUDENTS] = term->series[class->series].students;
    cells[HR_PINS_PART] = term->series[class->series].part;
    cells[HR_PINS_MEETING] = meeting;
  }
  if (place.start != HR_NONE) {
    start = hr_clock_format(term->periods[place.start].start);
    cells[HR_PINS_DAY] = term->days[term->periods[place.start].day].name;
    cells[HR_PINS_START] = start;
  }
  if (place.room != HR_NONE)
    cells[HR_PINS_ROOM] = term->rooms[place.room].name;
  return hr_row_new(sheet, cells);
}

void hr_data_set_places(HrData *data, HrSheet sheet, const HrTerm *term, const HrPlace *places)
{
  g_return_if_fail(sheet == HR_SHEET_PINS || sheet == HR_SHEET_BASELINE);
  hr_data_clear(data, sheet);
  for (int c = 0; c < term->n_classes; c++)
    if (!is_empty(places[c]))
      hr_data_append(data, place_row(sheet, term, c, places[c]));
}
