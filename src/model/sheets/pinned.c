#include "model/sheets/pinned.h"

#include "base/text.h"

static const HrRuleType *no_rule(const char *name)
{
  return NULL;
}

HrPinned hr_pinned_find(const HrData *data, gboolean always)
{
  HrPinned pinned = {NULL, g_hash_table_new(g_int64_hash, g_int64_equal)};

  if (hr_data_count(data, HR_SHEET_PINS) > 0 &&
      (always || hr_data_count(data, HR_SHEET_SLOTS) + hr_data_count(data, HR_SHEET_SUITES) > 0))
    pinned.term = hr_term_new_lenient(data, no_rule);
  for (int c = 0; pinned.term != NULL && c < pinned.term->n_classes; c++) {
    const HrClass *class = &pinned.term->classes[c];

    if (class->pin_row != NULL)
      g_hash_table_insert(pinned.classes, (gpointer) & class->pin_row->id, (gpointer) class);
  }
  return pinned;
}

void hr_pinned_clear(HrPinned *pinned)
{
  g_clear_pointer(&pinned->classes, g_hash_table_unref);
  g_clear_pointer(&pinned->term, hr_term_unref);
}

const HrClass *hr_pinned_class(const HrPinned *pinned, const HrRow *pin)
{
  return g_hash_table_lookup(pinned->classes, &pin->id);
}

/* The pin at the slot's meeting on the same day, or else at its first. */
static HrRow *move_pin(const HrTerm *term, const HrRow *pin, const HrSlot *slot)
{
  int day = hr_term_find_day(term, pin->cells[HR_PINS_DAY]);
  const HrMeeting *meeting = slot->meetings;

  for (int i = slot->n_meetings - 1; i >= 0; i--)
    if (slot->meetings[i].day == day)
      meeting = &slot->meetings[i];

  g_autofree char *start = hr_clock_format(meeting->start);
  g_autoptr(HrRow) moved = hr_row_with(pin, HR_PINS_DAY, term->days[meeting->day].name);
  return hr_row_with(moved, HR_PINS_START, start);
}

static gboolean meets_at(const HrTerm *term, const HrSlot *slot, const HrRow *pin)
{
  int day = hr_term_find_day(term, pin->cells[HR_PINS_DAY]);

  for (int i = 0; i < slot->n_meetings; i++)
    if (slot->meetings[i].day == day &&
        slot->meetings[i].start == hr_row_value(pin, HR_PINS_START, HR_NONE))
      return TRUE;
  return FALSE;
}

void hr_pins_follow_slots(HrData *data, const HrData *before)
{
  g_auto(HrPinned) old = hr_pinned_find(before, FALSE);
  g_autoptr(HrTerm) term = old.term != NULL ? hr_term_new_lenient(data, no_rule) : NULL;

  for (int i = 0; term != NULL && i < hr_data_count(data, HR_SHEET_PINS); i++) {
    const HrRow *pin = hr_data_row(data, HR_SHEET_PINS, i);
    const HrClass *class = hr_pinned_class(&old, pin);
    const HrSlot *was = class != NULL ? hr_term_slot_at(old.term, class->pin.start) : NULL;
    int slot = was != NULL ? hr_term_find_slot(term, was->name) : HR_NONE;

    /* A pin that has itself been given another time is left as it was given. */
    if (slot != HR_NONE && meets_at(old.term, was, pin) && !meets_at(term, &term->slots[slot], pin))
      hr_data_replace(data, i, move_pin(term, pin, &term->slots[slot]));
  }
}
