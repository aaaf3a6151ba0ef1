/* Which trade-off each anneal of the default method goes for, from where, and for how long. */
#pragma once

#include "base/random.h"
#include "methods/search.h"

typedef struct {
  double weights[HR_MAX_OBJECTIVES];
  double least_weights[HR_MAX_OBJECTIVES]; /* to which a limited one sinks while it is within */
  double share;                            /* of the whole budget of one thread */
  double warmth;       /* 1 melts the timetable that it starts from; near 0 only polishes it */
  const HrPlace *from; /* in the archive */
  int edge; /* an objective whose weight is to rise until it is back at edge_cost, or HR_NONE */
  gint64 edge_cost;
} HrGoal;

typedef struct {
  const HrSearch *search;
  const HrProblem *problem;
  HrRandom random;
  int threads;
  int live[HR_MAX_OBJECTIVES]; /* the objectives that some rule counts toward */
  int n_live;
  gboolean single; /* there is only one weighting to be had */
  gboolean replanning;
  gboolean resuming; /* it has a front to go on from */
  int n_goals;
  int n_edge_goals;
} HrPlanner;

/* The search has a valid timetable. */
void hr_planner_init(HrPlanner *planner, const HrSearch *search);
HrGoal hr_planner_next(HrPlanner *planner);
