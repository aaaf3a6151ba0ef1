/* Who and what is busy when, in a timetable that may have clashes, and the violations against what
 * is always in force. It is the part of engine/evaluate/state.h that needs no rule. */
#pragma once

#include "engine/evaluate/state.h"

/* Classes in one period, in odd and in even weeks. */
typedef struct {
  guint16 in[2];
} HrUse;

typedef struct {
  const HrProblem *problem;
  guint64 *under_way; /* by period, class_words each */
  HrUse *cohorts;     /* by cohort, n_periods each */
  HrUse *rooms;       /* by room, n_periods each */
  HrHardCounts violations;
} HrOccupancy;

void hr_occupancy_init(HrOccupancy *occupancy, const HrProblem *problem);
void hr_occupancy_clear(HrOccupancy *occupancy);

/* Enters a placed class (sign 1) or takes it out again (sign -1). */
void hr_occupancy_count(HrOccupancy *occupancy, int class_index, HrPlace place, int sign);

/* The violations that a class which has been entered takes part in. */
gint64 hr_occupancy_class_violations(const HrOccupancy *occupancy, int class_index, HrPlace place);

/* A person's clashes, and classes at times when they are unavailable. */
gint64 hr_occupancy_person_violations(const HrOccupancy *occupancy, int person,
                                      const HrPlace *places);
