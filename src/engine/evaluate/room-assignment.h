/* Finds rooms for the classes of a move. */
#pragma once

#include "base/random.h"
#include "engine/evaluate/cost-tables.h"
#include "engine/evaluate/matching.h"
#include "engine/evaluate/move.h"

typedef struct {
  HrPartial *partial;
  const HrCostTables *costs;
  HrRandom *random;
  HrMatching matching;
  guint8 *may_change_room; /* by class: no rule ties its room to another class's */
  guint turn;              /* which of a class's rules to look to first */
} HrRoomAssignment;

void hr_room_assignment_init(HrRoomAssignment *assignment, HrPartial *partial,
                             const HrCostTables *costs, HrRandom *random);
void hr_room_assignment_clear(HrRoomAssignment *assignment);

/* The partial timetable's places must have the move's new starts, while its rooms are still held at
 * the old ones. Afterwards the places have the rooms that were found, and classes that gave up
 * theirs for another have joined the move. Whether it succeeds or not, hr_room_assignment_undo()
 * puts all back. */
gboolean hr_room_assignment_find(HrRoomAssignment *assignment, HrMove *move);
void hr_room_assignment_undo(HrRoomAssignment *assignment, const HrMove *move);
