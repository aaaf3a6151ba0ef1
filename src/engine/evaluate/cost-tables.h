/* A problem's rules under one weighting of its objectives, as single integers to look up.
 *
 * All the day rules of a track are folded into one table by mask, where the day is short enough.
 * What cannot be looked up is computed when one of its classes moves. */
#pragma once

#include "engine/compile/problem.h"

#include <math.h>

/* What a broken must costs: more than any move can gain. */
#define HR_BROKEN (G_GINT64_CONSTANT(1) << 46)

/* Those of a class's tracks that share their tables. */
typedef struct {
  const gint64 *const *tables; /* by day and mask; NULL if their constraints are computed */
  HrIndices tracks;
  guint64 footprint; /* the class's bits when it starts a day */
} HrTrackGroup;

/* A watched constraint that no table holds. */
typedef struct {
  HrConstraint constraint;
  int first_case; /* numbers its cases: this one, or one for each day from here */
  double factor;  /* of an amount; NAN for a must */
} HrComputed;

typedef struct {
  const gint64 *by_start;
  const gint64 *by_room; /* from index HR_NONE */
  const HrTrackGroup *groups;
  int n_groups;
  HrIndices time_watch; /* musts first */
  HrIndices room_watch;
  gboolean picky;  /* its rooms differ in cost */
  gint64 cheapest; /* of its rooms */
} HrClassCosts;

typedef struct _HrFolding HrFolding;

typedef struct {
  const HrProblem *problem;
  HrClassCosts *classes;
  HrComputed *computed;
  int n_computed;
  int n_cases;
  gboolean computes_tracks;
  double scale; /* cost = scale * weight * value */
  HrFolding *folding;
  gint64 *by_start;
  gint64 *by_room;
  GPtrArray *memory;
} HrCostTables;

HrCostTables *hr_cost_tables_new(const HrProblem *problem);
void hr_cost_tables_free(HrCostTables *costs);

/* One weight for each objective, not negative. */
void hr_cost_tables_set(HrCostTables *costs, const double *weights);

/* The sum of the tables while no class is placed. */
gint64 hr_cost_tables_of_empty_week(const HrCostTables *costs);

static inline gint64 hr_cost_of(double factor, gint64 amount)
{
  if (isnan(factor))
    return amount > 0 ? HR_BROKEN : 0;
  return (gint64)(factor * (double)amount);
}
