/* The faults of a timetable, worst first, each with a button that adds its wish and searches on
 * from there. For a timetable of that search, it then says first what was gained and what it cost.
 * It does not scroll, and examines a timetable only while in sight, off the main thread. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

#define HR_TYPE_SECOND_LOOK (hr_second_look_get_type())
G_DECLARE_FINAL_TYPE(HrSecondLook, hr_second_look, HR, SECOND_LOOK, GtkBox)

HrSecondLook *hr_second_look_new(HrWorkspace *workspace);

/* It may be of an older version of the term, and is judged by today's data. NULL hides it. */
void hr_second_look_set_timetable(HrSecondLook *self, const HrTimetable *timetable);
