/* Jat's local searches. LS1, LS3 and LS5 are one descent over different neighbourhoods. LS2 is the
 * move of the worst period (N6), and LS4 is that after the repair of precedences (N5). */
#pragma once

#include "methods/papers/jat/neighbourhoods.h"

#define HR_LS1 (HR_N1 | HR_N2 | HR_N3)
#define HR_LS3 (HR_LS1 | HR_N4)
#define HR_LS5 (HR_LS1 | HR_N7)

typedef struct {
  HrNeighbourhood neighbourhoods;
  /* The thesis's smax. In a valid timetable a step is a move that is tried, and until then one that
   * is made. A move that would add a clash is not tried. */
  int most_steps;
  gboolean soft; /* go on once no must is broken */
  int shakes; /* how often, stuck with a broken must, every class makes a move that breaks no more
               */
} HrDescent;

/* Takes the first move that gains for each class with a penalty: first until no must is broken, and
 * then to lessen the cost. */
void hr_local_descend(HrCandidate *candidate, HrDescent descent);

/* Takes the worst of this share of the periods, and moves each of its classes to the best other
 * start that breaks no more musts, if all the moves together gain. */
void hr_local_empty_worst_period(HrCandidate *candidate, double share);

/* Moves or swaps each class that does not end before one that must follow it, if that gains. */
void hr_local_mend_precedences(HrCandidate *candidate);
