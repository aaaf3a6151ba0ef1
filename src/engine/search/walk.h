/* What engine/search/annealer.h needs of an inner loop. There is one for terms made of periods and
 * one for those that go by the clock. Each embeds an HrAnnealer as its first member. */
#pragma once

#include "engine/search/annealer.h"

#define HR_RISE_BINS (48 * 8) /* eight to a doubling */
#define HR_SMALLEST_RISE 64   /* less is only the rounding of costs */

typedef struct {
  void (*free)(HrAnnealer *annealer);
  void (*load)(HrAnnealer *annealer, const HrPlace *places, const double *weights);
  void (*walk)(HrAnnealer *annealer, int steps, double temperature);
  const HrPlace *(*places)(const HrAnnealer *annealer);
} HrWalk;

struct _HrAnnealer {
  const HrWalk *walk;
  const HrProblem *problem;
  HrRandom random;
  gboolean can_relax;
  double relaxation;

  double scale; /* of the rises that it counts, to those that callers speak of */
  gint64 rises[HR_RISE_BINS];
  gint64 n_rises;

  HrPlace *best;
  gboolean best_is_new;
};

HrAnnealer *hr_period_walk_new(const HrProblem *problem, HrRandom random);
HrAnnealer *hr_clock_walk_new(const HrProblem *problem, HrRandom random);

void hr_annealer_keep_best(HrAnnealer *annealer, const HrPlace *places);

/* The rise is scaled, at least 1 and below 2 to the 48th. */
static inline void hr_annealer_count_rise(HrAnnealer *annealer, float rise)
{
  annealer->rises[(hr_float_bits(rise) >> 20) - 127 * 8]++;
  annealer->n_rises++;
}
