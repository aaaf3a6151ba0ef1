/* Which trade-off each anneal of the default method goes for, from where, and for how long. */
#pragma once

#include "base/random.h"
#include "engine/search/archive.h"

typedef struct {
  double weights[HR_MAX_OBJECTIVES];
  double share;        /* of the whole budget of one thread */
  double warmth;       /* 1 melts the timetable that it starts from; near 0 only polishes it */
  const HrPlace *from; /* in the archive */
  int edge; /* an objective whose weight is to rise until it is back at edge_cost, or HR_NONE */
  gint64 edge_cost;
} HrGoal;

typedef struct {
  const HrProblem *problem;
  HrRandom random;
  int threads;
  int live[HR_MAX_OBJECTIVES]; /* the objectives that some rule counts toward */
  int n_live;
  gboolean single; /* there is only one weighting to be had */
  gboolean replanning;
  int n_goals;
  int n_edge_goals;
} HrPlanner;

void hr_planner_init(HrPlanner *planner, const HrProblem *problem, gboolean total,
                     gboolean replanning, int threads, HrRandom random);

/* The archive is not empty, and spent is the share of the budget that is gone. */
HrGoal hr_planner_next(HrPlanner *planner, const HrArchive *archive, double spent);
