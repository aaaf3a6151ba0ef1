/* Repair's own moves, which leave classes unplaced. Classes that start together
 * are all unplaced or all placed. As in engine/search/moves.h, FALSE means that there is no such
 * move.
 */
#pragma once

#include "engine/search/moves.h"

/* The class takes that start, and all that is in its way is unplaced. */
gboolean hr_mover_eject(HrMover *mover, int class_index, int start, HrMove *move);

/* The class, which is placed, is unplaced, and so are those tied to it. */
gboolean hr_mover_leave(HrMover *mover, int class_index, HrMove *move);
