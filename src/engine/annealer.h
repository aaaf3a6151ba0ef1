/* A random walk over valid timetables at a given temperature, under one weighting of the
 * objectives. Temperatures and costs are in the units of weight times value. It spends its work on
 * the kinds of move that have lately been getting somewhere, so no kind of term needs its own mix.
 */
#pragma once

#include "engine/problem.h"
#include "engine/random.h"

typedef struct _HrAnnealer HrAnnealer;

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random);
void hr_annealer_free(HrAnnealer *annealer);

/* places is a valid timetable, and there is one weight for each objective. NULL keeps either. The
 * best is forgotten. */
void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights);

/* Tries that many moves. */
void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature);

/* The rise in cost that this share of the small uphill moves stayed below, among those above
 * a given rise that were tried since the count was last reset. 0 if there were none. */
double hr_annealer_rise_quantile(const HrAnnealer *annealer, double share, double above);
void hr_annealer_reset_rises(HrAnnealer *annealer);

/* Lets about that many classes go without a place, for a fee that adjusts itself. The gaps that
 * they leave let a tightly packed timetable flow. With 0 the fee rises until all are back. It has
 * no effect unless all costs are in tables, since other rules distort what an absence is worth. */
void hr_annealer_loosen(HrAnnealer *annealer, double classes);
gboolean hr_annealer_is_complete(const HrAnnealer *annealer);

const HrPlace *hr_annealer_places(const HrAnnealer *annealer);
double hr_annealer_cost(const HrAnnealer *annealer);

/* The cheapest timetable since the last load, if it is cheaper than when this was last asked, or
 * else NULL. */
const HrPlace *hr_annealer_take_best(HrAnnealer *annealer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrAnnealer, hr_annealer_free)
