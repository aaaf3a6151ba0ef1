#include "model/timetable.h"

#include "model/text.h"

#include <string.h>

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

static HrRow *place_row(HrSheet sheet, const HrTerm *term, int class_index, HrPlace place,
                        gint64 id)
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
  return hr_row_new_full(sheet, cells, id, NULL, 0);
}

/* A pin without a Meeting takes the first that is free, so it would slip when another goes. This
 * writes the pins of a series out in full. */
static void spell_out_pins(HrData *data, const HrTerm *term, int series)
{
  HrIndices classes = term->series[series].classes;

  for (int i = 0; i < classes.n; i++) {
    const HrClass *class = &term->classes[classes.at[i]];
    int index =
        class->pin_row != NULL ? hr_data_index_of(data, HR_SHEET_PINS, class->pin_row->id) : -1;

    if (index < 0 || hr_data_row(data, HR_SHEET_PINS, index) != class->pin_row)
      continue;

    g_autoptr(HrRow) row =
        place_row(HR_SHEET_PINS, term, classes.at[i], class->pin, class->pin_row->id);
    if (!hr_row_equal(row, class->pin_row))
      hr_data_replace(data, index, g_steal_pointer(&row));
  }
}

static int find_place_row(const HrData *data, const HrRow *like)
{
  g_autofree char *key = hr_row_key(like);

  for (int i = 0; i < hr_data_count(data, like->sheet); i++) {
    const HrRow *row = hr_data_row(data, like->sheet, i);

    if (!hr_name_equal(row->cells[HR_PINS_COURSE], like->cells[HR_PINS_COURSE]))
      continue;

    g_autofree char *other = hr_row_key(row);
    if (strcmp(key, other) == 0)
      return i;
  }
  return -1;
}

void hr_data_set_place(HrData *data, HrSheet sheet, const HrTerm *term, int class_index,
                       HrPlace place)
{
  g_return_if_fail(sheet == HR_SHEET_PINS || sheet == HR_SHEET_BASELINE);
  if (sheet == HR_SHEET_PINS)
    spell_out_pins(data, term, term->classes[class_index].series);

  g_autoptr(HrRow) row = place_row(sheet, term, class_index, place, 0);
  int index = find_place_row(data, row);
  if (index >= 0 && is_empty(place))
    hr_data_remove(data, sheet, index);
  else if (index >= 0)
    hr_data_replace(
        data, index,
        place_row(sheet, term, class_index, place, hr_data_row(data, sheet, index)->id));
  else if (!is_empty(place))
    hr_data_append(data, g_steal_pointer(&row));
}

void hr_data_set_places(HrData *data, HrSheet sheet, const HrTerm *term, const HrPlace *places)
{
  g_return_if_fail(sheet == HR_SHEET_PINS || sheet == HR_SHEET_BASELINE);
  hr_data_clear(data, sheet);
  for (int c = 0; c < term->n_classes; c++)
    if (!is_empty(places[c]))
      hr_data_append(data, place_row(sheet, term, c, places[c], 0));
}
