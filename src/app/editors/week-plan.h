/* A regular week, as it is described in a few numbers, and the periods that follow from them. */
#pragma once

#include "model/term.h"

typedef struct {
  char *name;
  int start; /* minutes after midnight */
  int n_periods;
} HrSessionPlan;

typedef struct {
  GPtrArray *days;  /* owned names, in order */
  int length;       /* of a period, in minutes */
  int pause;        /* between two periods of a session */
  GArray *sessions; /* HrSessionPlan, which own their names */
} HrWeekPlan;

/* The plan nearest to a term's week, taken from its fullest day; for no week, a usual day. */
HrWeekPlan *hr_week_plan_new(const HrTerm *term);
void hr_week_plan_free(HrWeekPlan *plan);

/* When the last period of a session ends. */
int hr_week_plan_end(const HrWeekPlan *plan, int session);

gboolean hr_week_plan_check(const HrWeekPlan *plan, GError **error);

/* Replaces the week by that of a plan that passes the check. A period that starts when an old one
 * did stays blocked if that was, and other blocked periods stay where there is room for them.
 * Returns sentences on what went with the old periods, as hr_data_delete() does. */
GStrv hr_week_plan_apply(const HrWeekPlan *plan, HrData *data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrWeekPlan, hr_week_plan_free)
