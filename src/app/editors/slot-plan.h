/* Regular slots, as they are described in a few numbers. */
#pragma once

#include "model/sheets/data.h"

typedef struct {
  const char *set;
  const char *const *days; /* ends with NULL */
  gboolean on_each;        /* a slot meets on one of the days, and not on all */
  int length;              /* of a meeting, in minutes */
  int pause;               /* before the next slot starts */
  int from;                /* the first start */
  int until;               /* the latest end */
} HrSlotPlan;

/* Adds the plan's slots and returns their number. One that the data has already joins the set. */
int hr_slot_plan_apply(const HrSlotPlan *plan, HrData *data);
