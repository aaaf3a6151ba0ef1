/* A timetable without clashes, perhaps partial, that may break the musts of tracks and checks, and
 * what those breaches cost, kept up to date move by move. Each must has a weight of its own. */
#pragma once

#include "engine/evaluate/room-assignment.h"

/* One must, on one track or as one check. */
typedef struct {
  const HrRule *rule;
  HrIndices classes;
  const HrCheck *check; /* or else a charge on a track */
  const HrCharge *charge;
  const guint64 *masks; /* of the track, by day */
  gint64 *amounts;      /* by day, or NULL unless the rule is a day's */
  gint64 sum;           /* of amounts */
  gint64 excess;        /* how far it is from being kept, in HR_ONE parts */
  double weight;        /* the owner's to change */
  guint64 trial;        /* the last that looked at it */
} HrGuard;

typedef struct {
  gint64 *at;
  gint64 was;
} HrUndo;

typedef struct {
  const HrProblem *problem;
  HrBoard *board;
  HrPrices *prices; /* never set, so that to the seating all rooms are alike */
  HrSeating seating;
  guint64 *masks; /* by track, n_days each */
  HrGuard *guards;
  int n_guards;
  GArray **time_guards; /* both by class, of int */
  GArray **room_guards;
  int *broken; /* the guards with an excess */
  int n_broken;
  int *blame; /* by class, how many of those it is under */

  guint64 trial;
  guint64 days; /* that the move on trial touches */
  HrUndo *undos;
  int n_undos;
  int *turned; /* guards that it breaks or mends */
  int n_turned;
  int *scratch;
} HrBreaches;

void hr_breaches_init(HrBreaches *breaches, const HrProblem *problem, const HrPlace *places,
                      HrRandom *random);
void hr_breaches_clear(HrBreaches *breaches);

/* Makes the move if rooms are found and the sum of weight times excess, in whole units, rises by at
 * most allowance. Otherwise it changes nothing. */
gboolean hr_breaches_try(HrBreaches *breaches, HrMove *move, double allowance);

/* What the breaches that a class takes part in cost. */
double hr_breaches_of_class(const HrBreaches *breaches, int class_index);
