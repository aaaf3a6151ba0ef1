/* A random walk over valid timetables at a given temperature, under one weighting of the
 * objectives. Temperatures and rises are in the units of weight times value. */
#pragma once

#include "base/random.h"
#include "engine/compile/problem.h"

typedef struct _HrAnnealer HrAnnealer;

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random);
void hr_annealer_free(HrAnnealer *annealer);

/* places is a valid timetable, and there is one weight for each objective. NULL keeps the weights.
 * The best timetable and the rises are forgotten. */
void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights);

/* Tries that many moves. Penalties are adjusted once a call, so keep to a few thousand. */
void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature);

/* Of the small moves tried that would raise the cost by more than above, the rise that this share
 * stayed below. 0 if there were none. */
double hr_annealer_rise_quantile(const HrAnnealer *annealer, double share, double above);
void hr_annealer_forget_rises(HrAnnealer *annealer);

/* Lets about that many classes be unplaced, without a place, for a penalty that adjusts itself. The
 * holes that they leave let a tightly packed timetable flow. With 0 the penalty rises until all are
 * back. It takes a term whose costs are all in tables: other rules distort what an absence is
 * worth. */
gboolean hr_annealer_can_relax(const HrAnnealer *annealer);
void hr_annealer_relax(HrAnnealer *annealer, double classes);

/* Where the walk is, or NULL while a class is unplaced. */
const HrPlace *hr_annealer_places(const HrAnnealer *annealer);

/* The cheapest complete timetable since the last load, or NULL if it has been taken already. */
const HrPlace *hr_annealer_take_best(HrAnnealer *annealer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrAnnealer, hr_annealer_free)
