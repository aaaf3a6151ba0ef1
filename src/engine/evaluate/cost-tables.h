/* A problem's rules under one weighting of its objectives, as single integers to look up.
 *
 * All the day rules of a track are folded into one table by mask, where the day is short enough.
 * What cannot be looked up is a probe, computed when one of its classes moves. */
#pragma once

#include "engine/compile/problem.h"

#include <math.h>

/* What a broken must costs: more than any move can gain. */
#define HR_BROKEN (G_GINT64_CONSTANT(1) << 46)

/* Those of a class's tracks that share their tables. */
typedef struct {
  const gint64 *const *tables; /* by day and mask; NULL if only probes read these tracks */
  HrIndices tracks;
  guint64 footprint; /* the class's bits when it starts a day */
} HrTrackGroup;

typedef struct {
  const HrCheck *check; /* or else a charge on a track */
  const HrCharge *charge;
  int track;
  gboolean daily;
  int slot;      /* numbers its cases: this one, or one for each day from here */
  double factor; /* of an amount; NAN for a must */
} HrProbe;

typedef struct {
  const gint64 *by_start;
  const gint64 *by_room; /* from index HR_NONE */
  const HrTrackGroup *runs;
  int n_runs;
  HrIndices time_probes; /* musts first */
  HrIndices room_probes;
  gboolean picky;  /* its rooms differ in price */
  gint64 cheapest; /* of its rooms */
} HrClassPrices;

typedef struct _HrFolding HrFolding;

typedef struct {
  const HrProblem *problem;
  HrClassPrices *classes;
  HrProbe *probes;
  int n_probes;
  int n_slots;
  gboolean probes_read_tracks;
  double scale; /* price = scale * weight * value */
  HrFolding *folding;
  gint64 *by_start;
  gint64 *by_room;
  GPtrArray *memory;
} HrPrices;

HrPrices *hr_prices_new(const HrProblem *problem);
void hr_prices_free(HrPrices *prices);

/* One weight for each objective, not negative. */
void hr_prices_set(HrPrices *prices, const double *weights);

/* The sum of the tables while no class is placed. */
gint64 hr_prices_of_empty_week(const HrPrices *prices);

static inline gint64 hr_price(double factor, gint64 amount)
{
  if (isnan(factor))
    return amount > 0 ? HR_BROKEN : 0;
  return (gint64)(factor * (double)amount);
}
