#include "model/timetable.h"

#include "base/text.h"

HrTimetable *hr_timetable_new(const HrTerm *term, const HrPlace *places)
{
  HrTimetable *timetable =
      g_atomic_rc_box_alloc(sizeof(HrTimetable) + sizeof(HrPlace) * term->n_places);

  timetable->term = hr_term_ref(term);
  timetable->places = (HrPlace *)(timetable + 1);
  for (int c = 0; c < term->n_places; c++)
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

HrRow *hr_booking_row(HrSheet sheet, const HrTerm *term, int class_index, const HrBooking *booking)
{
  const HrClass *class = &term->classes[class_index];
  const char *cells[HR_MAX_SHEET_COLUMNS] = {[HR_PINS_CLASS] = class->name};
  g_autofree char *meeting = g_strdup_printf("%d", class->meeting);
  g_autofree char *rooms = hr_booking_list_rooms(term, booking);
  g_autofree char *number = g_strdup_printf("%d", term->series[class->series].number);
  g_autofree char *start = NULL;

  if (*class->name == '\0') {
    cells[HR_PINS_COURSE] = term->courses[class->course].name;
    cells[HR_PINS_STUDENTS] = term->series[class->series].students;
    cells[HR_PINS_PART] = term->series[class->series].part;
    cells[HR_PINS_MEETING] = meeting;
    cells[HR_PINS_NUMBER] = term->series[class->series].number > 0 ? number : NULL;
  }
  if (booking->start != HR_NONE) {
    const HrSlot *slot = hr_term_slot_at(term, booking->start);
    HrMeeting first = slot != NULL ? slot->meetings[0]
                                   : hr_term_period_meeting(term, class_index, booking->start);

    start = hr_clock_format(first.start);
    cells[HR_PINS_DAY] = term->days[first.day].name;
    cells[HR_PINS_START] = start;
    cells[HR_PINS_SLOT] = slot != NULL ? slot->name : NULL;
  }
  cells[HR_PINS_ROOM] = booking->n_rooms == 1 ? term->rooms[booking->rooms[0]].name : rooms;
  return hr_row_new(sheet, cells);
}

void hr_data_set_places(HrData *data, HrSheet sheet, const HrTerm *term, const HrPlace *places)
{
  g_return_if_fail(sheet == HR_SHEET_PINS || sheet == HR_SHEET_BASELINE);
  hr_data_clear(data, sheet);
  for (int c = 0; c < term->n_classes; c++) {
    HrBooking booking = hr_booking_get(term, places, c);

    if (booking.start != HR_NONE || booking.n_rooms > 0)
      hr_data_append(data, hr_booking_row(sheet, term, c, &booking));
  }
}
