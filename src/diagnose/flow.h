/* Whether some needs can all be met from slots of limited capacity: a maximum flow, found by
 * augmenting paths. Private to src/diagnose. */
#pragma once

#include <glib.h>

typedef struct {
  const guint64 *slots; /* a set of those that it may use */
  int need;
  int most_per_slot;
  int got;         /* result */
  gboolean blamed; /* result: it is among needs that together get less than they need */
} HrNeed;

/* Returns by how much the needs fall short. work is lowered by the effort; if it runs out the
 * answer is 0, so a shortfall is always a proof. */
int hr_flow_shortfall(HrNeed *needs, int n_needs, const int *capacities, int n_slots, gint64 *work);
