#include "adjust/pins.h"

static const struct {
  int column;
  HrPinFlags respect;
} place_columns[] = {
    {HR_PINS_DAY, HR_PIN_TIME},
    {HR_PINS_START, HR_PIN_TIME},
    {HR_PINS_SLOT, HR_PIN_TIME},
    {HR_PINS_ROOM, HR_PIN_ROOM},
};

HrPinFlags hr_class_pins(const HrClass *class)
{
  gboolean time = class->pin.start != HR_NONE || class->pin_detail.slots.n > 0;

  return (time ? HR_PIN_TIME : 0) | (class->pin.room != HR_NONE ? HR_PIN_ROOM : 0);
}

/* The respects in which the class's pin does not say just what the booking does. */
static HrPinFlags find_differences(const HrClass *class, const HrBooking *booking)
{
  HrBooking pin = hr_booking_wanted(class->pin, &class->pin_detail);
  gboolean same_time = pin.start == booking->start && class->pin_detail.slots.n == 0;

  return (same_time ? 0 : HR_PIN_TIME) | (hr_bookings_same_rooms(&pin, booking) ? 0 : HR_PIN_ROOM);
}

/* Gives the class a row that has the booking in these respects, and its old cells in the others. */
static void rewrite(HrData *data, const HrTerm *term, int c, const HrBooking *booking,
                    HrPinFlags respects)
{
  const HrRow *old = term->classes[c].pin_row;
  int at = old != NULL ? hr_data_index_of(data, HR_SHEET_PINS, old->id) : HR_NONE;
  g_autoptr(HrRow) fresh = hr_booking_row(HR_SHEET_PINS, term, c, booking);
  HrPinFlags kept = hr_class_pins(&term->classes[c]) & ~respects;
  const char *cells[HR_MAX_SHEET_COLUMNS];
  gboolean says_anything = FALSE;

  memcpy(cells, fresh->cells, sizeof cells);
  for (gsize i = 0; i < G_N_ELEMENTS(place_columns); i++) {
    int column = place_columns[i].column;

    if (old != NULL && (kept & place_columns[i].respect))
      cells[column] = old->cells[column];
    else if (!(respects & place_columns[i].respect))
      cells[column] = "";
    says_anything |= *cells[column] != '\0';
  }
  if (old == NULL && says_anything)
    hr_data_append(data, hr_row_new(HR_SHEET_PINS, cells));
  else if (old != NULL && says_anything)
    hr_data_replace(data, at, hr_row_new_full(HR_SHEET_PINS, cells, old->id, NULL, 0));
  else if (old != NULL)
    hr_data_remove(data, HR_SHEET_PINS, at);
}

HrData *hr_pins_change(const HrTimetable *timetable, HrIndices classes, HrPinFlags flags,
                       gboolean pinned)
{
  const HrTerm *term = timetable->term;
  g_autofree HrPinFlags *changes = g_new0(HrPinFlags, term->n_classes + 1);
  g_autofree gboolean *touched = g_new0(gboolean, term->n_series + 1);
  HrData *data = NULL;

  for (int i = 0; i < classes.n; i++) {
    int c = classes.at[i];
    HrBooking booking = pinned ? hr_timetable_booking(timetable, c) : HR_NO_BOOKING;

    if (!pinned || booking.start != HR_NONE)
      changes[c] = find_differences(&term->classes[c], &booking) & flags;
    touched[term->classes[c].series] |= changes[c] != 0;
  }
  /* A row that names no meeting goes to the first that has no pin, so the rest of the series must
   * come to name theirs. */
  for (int c = 0; c < term->n_classes; c++) {
    HrBooking booking = pinned ? hr_timetable_booking(timetable, c) : HR_NO_BOOKING;

    if (!touched[term->classes[c].series])
      continue;
    if (data == NULL)
      data = hr_data_copy(term->data);
    rewrite(data, term, c, &booking, changes[c]);
  }
  return data;
}
