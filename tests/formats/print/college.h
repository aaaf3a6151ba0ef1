/* The small term that the printouts are tested on. */
#pragma once

#include "model/timetable.h"

/* Tuesday is short, and Friday's periods are not the other days'. */
HrData *hr_test_college(void);

/* ETH stays unplaced. */
HrTimetable *hr_test_college_timetable(void);

HrTimetable *hr_test_empty_timetable(const HrData *data);
void hr_test_place(HrTimetable *timetable, const char *course, int nth, int start, int room);
