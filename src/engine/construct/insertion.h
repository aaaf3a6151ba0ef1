/* Putting one class, and those that start together with it, into a partial timetable by taking out
 * whatever is in the way. Every change is journalled, so that it can be tried and taken back. */
#pragma once

#include "engine/evaluate/matching.h"
#include "engine/evaluate/must-bounds.h"

typedef struct {
  const HrProblem *problem;
  HrPartial *partial;
  HrMustBounds *bounds;
  HrMatching matching;
  HrRandom *random;
  gint64 *weights;         /* by class, what taking it out costs; the owner sets them, above 0 */
  guint8 *may_change_room; /* by class, whether its room may change without asking the musts */
  GArray *journal;         /* HrClassMove, of the last insertion */
  gint64 cost;
} HrInsertion;

void hr_insertion_init(HrInsertion *insertion, const HrProblem *problem, HrRandom *random);
void hr_insertion_clear(HrInsertion *insertion);

/* Returns the weight of what was taken out. If that would reach limit, or the class cannot go
 * there at all, it changes nothing and returns limit. wanted.room is taken if it is free. */
gint64 hr_insertion_try(HrInsertion *insertion, int class_index, HrPlace wanted, gint64 limit);

/* Takes a class and those that start with it out, as an insertion of its own. */
void hr_insertion_remove(HrInsertion *insertion, int class_index);

/* Takes back the last insertion. The journal stays as it was. */
void hr_insertion_undo(HrInsertion *insertion);
void hr_insertion_redo(HrInsertion *insertion, const GArray *journal);
