/* A timetable without clashes, perhaps partial, that may break the watched musts, and
 * what those violations cost, kept up to date move by move. Each must has a weight of its own. */
#pragma once

#include "engine/evaluate/room-assignment.h"

/* How a watched must stands. */
typedef struct {
  HrConstraint constraint;
  const guint64 *masks; /* of the track, by day */
  gint64 *amounts;      /* by day, or NULL unless the rule is a day's */
  gint64 sum;           /* of amounts */
  gint64 excess;        /* how far it is from being kept, in HR_ONE parts */
  double weight;        /* the owner's to change */
  guint64 trial;        /* the last that looked at it */
} HrWeightedMust;

typedef struct {
  gint64 *at;
  gint64 was;
} HrUndo;

typedef struct {
  const HrProblem *problem;
  HrPartial *partial;
  HrCostTables *costs; /* never set, so that to room assignment all rooms are alike */
  HrRoomAssignment assignment;
  guint64 *masks; /* by track, n_days each */
  HrWeightedMust *musts;
  int n_musts;
  HrIndices *time_musts; /* both by class */
  HrIndices *room_musts;
  int *broken; /* the musts with an excess */
  int n_broken;
  int *blame; /* by class, how many of those it is under */

  guint64 trial;
  guint64 days; /* that the move on trial touches */
  HrUndo *undos;
  int n_undos;
  int *turned; /* musts that it breaks or mends */
  int n_turned;
  int *scratch;
} HrWeightedViolations;

void hr_weighted_violations_init(HrWeightedViolations *violations, const HrProblem *problem,
                                 const HrPlace *places, HrRandom *random);
void hr_weighted_violations_clear(HrWeightedViolations *violations);

/* Makes the move if rooms are found and the sum of weight times excess, in whole units, rises by at
 * most allowance. Otherwise it changes nothing. */
gboolean hr_weighted_violations_try(HrWeightedViolations *violations, HrMove *move,
                                    double allowance);

/* What the violations that a class takes part in cost. */
double hr_weighted_violations_of_class(const HrWeightedViolations *violations, int class_index);
