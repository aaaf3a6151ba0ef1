/* What keeps a timetable from being valid, counted as a registrar would. */
#pragma once

#include "rules/score.h"

/* What a placed class is part of, the graver last. */
enum {
  HR_MARK_NONE,
  HR_MARK_BROKEN_RULE,
  HR_MARK_CLASH
};

typedef struct {
  HrScore *score; /* of the musts */
  guint8 *marked; /* by class */
  int n_clashing; /* classes that are where they cannot be, whatever the rules */
  int n_broken;   /* other violations */
  int n_unplaced;
} HrTroubles;

HrTroubles *hr_troubles_new(const HrTimetable *timetable);
void hr_troubles_free(HrTroubles *troubles);

static inline gboolean hr_troubles_any(const HrTroubles *troubles)
{
  return !hr_totals_valid(&troubles->score->totals);
}

/* "4 classes clash · 1 class to place", or "No rule is broken". With `lately`, they "now clash". */
char *hr_troubles_describe(const HrTroubles *troubles, gboolean lately);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrTroubles, hr_troubles_free)
