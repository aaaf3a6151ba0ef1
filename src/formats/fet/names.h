/* FET tells names apart by case and spacing, and gives its periods names instead of clock times.
 * A name that a term cannot hold as it is goes into the settings, so that an export gives it back.
 */
#pragma once

#include "model/sheets/data.h"

typedef enum {
  HR_FET_DAY,
  HR_FET_HOUR, /* ours is the clock time of its start */
  HR_FET_SUBJECT,
  HR_FET_TAG,
  HR_FET_TEACHER,
  HR_FET_STUDENTS,
  HR_FET_BUILDING,
  HR_FET_ROOM,
  HR_FET_N_SORTS,
} HrFetSort;

void hr_fet_keep_name(HrData *data, HrFetSort sort, const char *ours, const char *theirs);

/* The name that was kept, or else a copy of ours. */
char *hr_fet_recall_name(const HrData *data, HrFetSort sort, const char *ours);

/* Passes over the name that FET gives every new file. */
void hr_fet_keep_institution(HrData *data, const char *name);
