#include "engine/search/walk.h"

#include <math.h>
#include <string.h>

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random)
{
  HrAnnealer *annealer =
      (problem->term->by_clock ? hr_clock_walk_new : hr_period_walk_new)(problem, random);

  annealer->best = g_new(HrPlace, problem->term->n_places + 1);
  return annealer;
}

void hr_annealer_free(HrAnnealer *annealer)
{
  g_free(annealer->best);
  annealer->walk->free(annealer);
}

void hr_annealer_keep_best(HrAnnealer *annealer, const HrPlace *places)
{
  annealer->best_is_new = TRUE;
  memcpy(annealer->best, places, annealer->problem->term->n_places * sizeof *places);
}

void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights)
{
  annealer->relaxation = 0;
  annealer->walk->load(annealer, places, weights);
  hr_annealer_forget_rises(annealer);
}

void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature)
{
  annealer->walk->walk(annealer, steps, temperature);
}

static double rise_of_bin(const HrAnnealer *annealer, int bin)
{
  return ldexp(1 + (bin % 8 + 0.5) / 8, bin >> 3) / annealer->scale;
}

double hr_annealer_rise_quantile(const HrAnnealer *annealer, double share, double above)
{
  int bin = HR_RISE_BINS;
  gint64 sum = 0;

  while (bin > 0 && rise_of_bin(annealer, bin - 1) > above)
    sum += annealer->rises[--bin];
  for (gint64 below = 0; sum > 0 && bin < HR_RISE_BINS; bin++) {
    below += annealer->rises[bin];
    if ((double)below > share * (double)sum)
      return rise_of_bin(annealer, bin);
  }
  return 0;
}

void hr_annealer_forget_rises(HrAnnealer *annealer)
{
  memset(annealer->rises, 0, sizeof annealer->rises);
  annealer->n_rises = 0;
}

gboolean hr_annealer_can_relax(const HrAnnealer *annealer)
{
  return annealer->can_relax;
}

void hr_annealer_relax(HrAnnealer *annealer, double classes)
{
  annealer->relaxation = classes;
}

const HrPlace *hr_annealer_places(const HrAnnealer *annealer)
{
  return annealer->walk->places(annealer);
}

const HrPlace *hr_annealer_take_best(HrAnnealer *annealer)
{
  gboolean is_new = annealer->best_is_new;

  annealer->best_is_new = FALSE;
  return is_new ? annealer->best : NULL;
}
