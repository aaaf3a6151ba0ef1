/* A random walk over valid timetables at a given temperature, under one weighting of the
 * objectives. Temperatures and costs are in the units of weight times value. It spends its work on
 * the kinds of move that have lately been getting somewhere, so no kind of term needs its own mix.
 */
#pragma once

#include "engine/problem.h"
#include "engine/random.h"

typedef struct _HrAnnealer HrAnnealer;

/* What the moves that would raise the cost did during a walk. */
typedef struct {
  gint64 tried;
  gint64 taken;
  double tried_rise; /* sums */
  double taken_rise;
} HrUphill;

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random);
void hr_annealer_free(HrAnnealer *annealer);

/* places is a valid timetable, and there is one weight for each objective. NULL keeps either. The
 * best is forgotten. */
void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights);

/* Tries that many moves, and adds to uphill. */
void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature, HrUphill *uphill);

const HrPlace *hr_annealer_places(const HrAnnealer *annealer);
double hr_annealer_cost(const HrAnnealer *annealer);

/* The cheapest timetable since the last load, if it is cheaper than when this was last asked, or
 * else NULL. */
const HrPlace *hr_annealer_take_best(HrAnnealer *annealer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrAnnealer, hr_annealer_free)
