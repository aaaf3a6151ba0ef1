/* Pinning classes where a timetable has them. */
#pragma once

#include "model/timetable.h"

typedef enum {
  HR_PIN_TIME = 1 << 0,
  HR_PIN_ROOM = 1 << 1, /* all of its rooms */
} HrPinFlags;

/* In which respects the class is pinned. */
HrPinFlags hr_class_pins(const HrClass *class);

/* A copy of the timetable's data with the classes (in any order) pinned where they are, or
 * unpinned, in these respects; NULL if that changes nothing. All other pins keep their meaning. */
HrData *hr_pins_change(const HrTimetable *timetable, HrIndices classes, HrPinFlags flags,
                       gboolean pinned);
